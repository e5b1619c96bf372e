//! A stream of sentences in any input format.

use std::collections::VecDeque;
use std::fmt;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::encoding::Encoding;
use super::file::{Content, OpenFile, Settings};
use super::format::{Columns, InputFormat};
use super::ids::Ids;
use super::lexicon::Lexicon;
use super::sentence::Sentence;
use super::source::Source;
use crate::error::{Error, Result};

/// How to read a file. By default both the format and the encoding are guessed.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format; `None` guesses from the file's name and first lines.
    pub format: Option<InputFormat>,
    /// The encoding; `None` guesses from the first bytes.
    pub encoding: Option<Encoding>,
}

impl From<InputFormat> for ReadOptions {
    fn from(format: InputFormat) -> Self {
        Self { format: Some(format), encoding: None }
    }
}

/// Reads sentences from files, a stream or a string, in memory that does not grow with their size.
/// It ends after its first error.
pub struct Reader {
    options: ReadOptions,
    columns: Columns,
    waiting: VecDeque<Waiting>,
    current: Option<OpenFile>,
    ready: VecDeque<Sentence>,
    failure: Option<Error>,
    count: usize,
    ids: Ids,
    /// Whether there are several files, and whether the one that is open has yet to be named in output.
    several: bool,
    unnamed: bool,
    /// The id that the caller gave to all of the input.
    document: Option<Arc<str>>,
    lexicon: Option<Arc<Lexicon>>,
}

/// Input whose turn has not come.
enum Waiting {
    /// A file that the user named, or one that was found in a folder.
    File {
        path: PathBuf,
        is_found: bool,
    },
    Content(Content),
}

impl Reader {
    /// Reads files one after another, opening each when its turn comes. `-` is standard input.
    pub fn from_files<P: AsRef<Path>>(paths: impl IntoIterator<Item = P>, options: ReadOptions) -> Self {
        Self::from_listing(paths.into_iter().map(|path| (path.as_ref().to_owned(), false)), options)
    }

    /// Reads files, each with whether it was only found in a folder. Such a one is skipped if it is not text.
    pub(crate) fn from_listing(
        files: impl IntoIterator<Item = (PathBuf, bool)>,
        options: ReadOptions,
    ) -> Self {
        Self::new(
            files.into_iter().map(|(path, is_found)| Waiting::File { path, is_found }).collect(),
            options,
        )
    }

    fn new(waiting: VecDeque<Waiting>, options: ReadOptions) -> Self {
        Self {
            options,
            columns: Columns::default(),
            several: waiting.len() > 1,
            unnamed: false,
            ids: Ids::default(),
            waiting,
            current: None,
            ready: VecDeque::new(),
            failure: None,
            count: 0,
            document: None,
            lexicon: None,
        }
    }

    /// Reads a stream of bytes, which errors will call `name`.
    pub fn from_stream(name: &str, stream: impl Read + Send + 'static, options: ReadOptions) -> Self {
        match Source::new(name, stream, false) {
            Ok(source) => Self::new([Waiting::Content(Content::Bytes(source))].into(), options),
            Err(error) => Self { failure: Some(error), ..Self::new(VecDeque::new(), options) },
        }
    }

    /// Reads a string. In raw text, offsets count its characters.
    pub fn from_text(text: &str, format: InputFormat) -> Self {
        Self::new([Waiting::Content(Content::Text(text.to_owned()))].into(), format.into())
    }

    /// Takes the texts of a table from the column with this name, or with this number counted from 1.
    /// By default it is the one column of prose.
    ///
    /// ```
    /// use hurma::{InputFormat, Reader};
    ///
    /// let table = "sku,review\nK-7,\"Красивый, но течёт.\"";
    /// let mut reviews = Reader::from_text(table, InputFormat::Csv).with_column("review").with_id_column("sku");
    /// let sentence = reviews.next().unwrap()?;
    /// assert_eq!((sentence.document(), sentence.text()), (Some("K-7"), "Красивый, но течёт."));
    /// # Ok::<(), hurma::Error>(())
    /// ```
    #[must_use]
    pub fn with_column(mut self, name: &str) -> Self {
        self.columns.text = Some(name.to_owned());
        self
    }

    /// Takes the ids of a table's rows from this column. By default they are in the column `id`, or else
    /// they are the numbers of the rows.
    #[must_use]
    pub fn with_id_column(mut self, name: &str) -> Self {
        self.columns.id = Some(name.to_owned());
        self
    }

    /// Makes all that is read one document, whose id every sentence then has as its [`Sentence::document`].
    ///
    /// ```
    /// use hurma::{InputFormat, Reader};
    ///
    /// let mut review = Reader::from_text("Чайник течёт.", InputFormat::Text).with_document("r17");
    /// assert_eq!(review.next().unwrap()?.document(), Some("r17"));
    /// # Ok::<(), hurma::Error>(())
    /// ```
    #[must_use]
    pub fn with_document(self, id: &str) -> Self {
        Self { document: (!id.is_empty()).then(|| id.into()), ..self }
    }

    /// Cuts the text by a grammar's lexicon, and has the sentences take their readings from it.
    pub(crate) fn with_lexicon(self, lexicon: Option<Arc<Lexicon>>) -> Self {
        Self { lexicon: lexicon.or(self.lexicon), ..self }
    }

    /// The next sentences, up to about `words` words but fewer if the writer is waiting for an answer.
    /// Empty at the end.
    pub(crate) fn next_batch(&mut self, words: usize) -> Result<Vec<Sentence>> {
        let (mut batch, mut size) = (Vec::new(), 0);
        while size < words {
            match self.next() {
                Some(Ok(sentence)) => {
                    size += sentence.len();
                    batch.push(sentence);
                }
                Some(Err(error)) if batch.is_empty() => return Err(error),
                Some(Err(error)) => {
                    self.failure = Some(error);
                    break;
                }
                None => break,
            }
            if self.ready.is_empty() && self.current.as_mut().is_some_and(OpenFile::is_paused) {
                break;
            }
        }
        Ok(batch)
    }

    fn open(&mut self, waiting: Waiting) -> Result<()> {
        let (content, is_found) = match waiting {
            Waiting::Content(content) => (content, false),
            Waiting::File { path, is_found } => {
                self.unnamed = self.several || path != Path::new("-");
                (Content::Bytes(Source::open(&path)?), is_found)
            }
        };
        let ReadOptions { format, encoding } = self.options;
        let settings =
            Settings { format, encoding, columns: &self.columns, is_found, has_company: self.several };
        match OpenFile::new(content, &settings) {
            Err(Error::File { file, cause }) if is_found => log::warn!("{file}: skipped, as {cause}"),
            opened => {
                self.current = Some(opened?);
                self.ids.next_file();
            }
        }
        Ok(())
    }

    /// Reads on, and returns `false` when all is read.
    fn advance(&mut self) -> Result<bool> {
        let Some(file) = &mut self.current else {
            return self.waiting.pop_front().map_or(Ok(false), |waiting| self.open(waiting).map(|()| true));
        };
        let more = file.read(self.lexicon.as_ref().unwrap_or_else(|| Lexicon::russian()), &mut self.ready);
        for sentence in &mut self.ready {
            self.count += 1;
            sentence.origin.number = self.count;
            sentence.origin.file = file.name.clone();
            sentence.lexicon = self.lexicon.clone();
            // One CoNLL-U file comes back as it was.
            sentence.origin.opens_document |=
                std::mem::take(&mut self.unnamed) && (self.several || sentence.block.is_none());
            if self.document.is_some() {
                sentence.origin.document = self.document.clone();
                sentence.origin.opens_document = self.count == 1;
            }
            self.ids.settle(sentence, self.waiting.is_empty());
        }
        if !more? {
            self.current = None;
        }
        Ok(true)
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Reader")
            .field("options", &self.options)
            .field("read", &self.count)
            .finish_non_exhaustive()
    }
}

impl Iterator for Reader {
    type Item = Result<Sentence>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && self.failure.is_none() {
            match self.advance() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => {
                    (self.current, self.failure) = (None, Some(error));
                    self.waiting.clear();
                }
            }
        }
        self.ready.pop_front().map(Ok).or_else(|| self.failure.take().map(Err))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_token_knows_its_line_and_column() {
        let positions = |text, format| {
            let second = Reader::from_text(text, format).nth(1).unwrap().unwrap();
            [0, 1, 2].map(|token| second.position(token))
        };
        assert_eq!(positions("\n  Да. Мы шли\r\n  домой", InputFormat::Text), [(2, 7), (2, 10), (3, 3)]);
        if cfg!(feature = "documents") {
            let page = "\n<p>Да. Мы <b>шли</b>\nдомой";
            assert_eq!(positions(page, InputFormat::Html), [(2, 5), (2, 8), (3, 1)]);
            let table = "id,text\n7,Да. Мы шли домой";
            assert_eq!(positions(table, InputFormat::Csv), [(2, 5), (2, 8), (2, 12)]);
        }
    }
}
