//! Sentences from strings and from files.

use std::path::PathBuf;
use std::sync::Mutex;

use hurma::{Interrupt, ReadOptions, Sentence};
use pyo3::prelude::*;

use crate::raise;
use crate::threads::{SHARE, in_parallel, lock, on_text, take};

#[pyclass(frozen)]
pub struct Reader(Mutex<hurma::Reader>);

/// The format, the encoding, and a table's columns of texts and of ids.
#[derive(FromPyObject)]
pub struct FileOptions(Option<String>, Option<String>, Option<String>, Option<String>);

pub struct Text {
    content: String,
    /// What output calls its document; empty if it has no name.
    id: String,
}

/// A reader that knows the words of a parser's lexicon.
fn under(parser: Option<&hurma::Parser>, reader: hurma::Reader) -> hurma::Reader {
    parser.into_iter().fold(reader, |reader, parser| parser.grammar().apply_lexicon(reader))
}

pub fn sentences(text: &Text, input: &str, parser: Option<&hurma::Parser>) -> hurma::Result<Vec<Sentence>> {
    let reader = hurma::Reader::from_text(&text.content, input.parse()?).with_document(&text.id);
    under(parser, reader).inspect(|_| Interrupt::check()).collect()
}

/// What was made of each text up to the first bad one, and that one's error.
pub type UpToError<T> = (Vec<T>, Option<PyErr>);

/// A list of strings with their ids, up to one that has no UTF-8 as it holds a lone surrogate.
pub struct Texts(UpToError<Text>);

impl<'py> FromPyObject<'_, 'py> for Texts {
    type Error = PyErr;

    fn extract(texts: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        Ok(Self(up_to_error(
            texts.try_iter()?.map(|text| text?.extract().map(|(content, id)| Text { content, id })),
        )))
    }
}

fn up_to_error<T>(results: impl Iterator<Item = PyResult<T>>) -> UpToError<T> {
    let mut failure = None;
    (results.map_while(|result| result.map_err(|error| failure = Some(error)).ok()).collect(), failure)
}

impl Texts {
    /// Runs `work` on as many of `threads` threads as the texts are worth.
    pub fn work<T: Send + 'static>(
        self,
        py: Python<'_>,
        threads: usize,
        work: impl FnOnce(Self) -> T + Send + 'static,
    ) -> PyResult<T> {
        on_text(py, self.0.0.iter().map(|text| text.content.len()).sum(), threads, move || work(self))
    }

    pub fn each<T: Send>(self, task: impl Fn(&Text) -> hurma::Result<T> + Sync) -> UpToError<T> {
        let (texts, unread) = self.0;
        let (made, failure) = up_to_error(in_parallel(texts, |text| task(&text).map_err(raise)).into_iter());
        (made, failure.or(unread))
    }
}

impl Reader {
    /// Enough sentences to keep some threads busy, and the error that ended the files, if one did.
    pub fn next(&self, threads: usize) -> (Vec<Sentence>, Option<hurma::Error>) {
        let (mut reader, mut failure) = (lock(&self.0), None);
        let mut sentences =
            reader.by_ref().map_while(|sentence| sentence.map_err(|error| failure = Some(error)).ok());
        (take(&mut sentences, 16 * SHARE * threads), failure)
    }

    pub fn open(paths: Vec<PathBuf>, options: FileOptions, parser: Option<&hurma::Parser>) -> PyResult<Self> {
        let FileOptions(input, encoding, column, id_column) = options;
        let mut options = ReadOptions::default();
        options.format = input.as_deref().map(str::parse).transpose().map_err(raise)?;
        options.encoding = encoding.as_deref().map(str::parse).transpose().map_err(raise)?;
        let reader = hurma::Reader::from_files(paths, options);
        let reader = column.as_deref().into_iter().fold(reader, hurma::Reader::with_column);
        let reader = id_column.as_deref().into_iter().fold(reader, hurma::Reader::with_id_column);
        Ok(Self(Mutex::new(under(parser, reader))))
    }
}
