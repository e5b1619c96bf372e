//! Sentences from strings and from files.

use std::path::PathBuf;
use std::sync::Mutex;

use hurma::{Interrupt, ReadOptions, Sentence};
use pyo3::prelude::*;

use crate::raise;
use crate::threads::{SHARE, lock, take};

#[pyclass(frozen)]
pub struct Reader(Mutex<hurma::Reader>);

/// A reader that knows the words of a parser's lexicon.
fn under(parser: Option<&hurma::Parser>, reader: hurma::Reader) -> hurma::Reader {
    parser.into_iter().fold(reader, |reader, parser| parser.grammar().apply_lexicon(reader))
}

pub fn sentences(text: &str, input: &str, parser: Option<&hurma::Parser>) -> hurma::Result<Vec<Sentence>> {
    under(parser, hurma::Reader::from_text(text, input.parse()?)).inspect(|_| Interrupt::check()).collect()
}

impl Reader {
    /// Enough sentences to keep some threads busy, and the error that ended the files, if one did.
    pub fn next(&self, threads: usize) -> (Vec<Sentence>, Option<hurma::Error>) {
        let (mut reader, mut failure) = (lock(&self.0), None);
        let mut sentences =
            reader.by_ref().map_while(|sentence| sentence.map_err(|error| failure = Some(error)).ok());
        (take(&mut sentences, 16 * SHARE * threads), failure)
    }

    pub fn open(
        paths: Vec<PathBuf>,
        input: Option<&str>,
        encoding: Option<&str>,
        parser: Option<&hurma::Parser>,
    ) -> PyResult<Self> {
        let mut options = ReadOptions::default();
        options.format = input.map(str::parse).transpose().map_err(raise)?;
        options.encoding = encoding.map(str::parse).transpose().map_err(raise)?;
        Ok(Self(Mutex::new(under(parser, hurma::Reader::from_files(paths, options)))))
    }
}
