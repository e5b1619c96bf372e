//! A stream of sentences in any input format.

use std::collections::VecDeque;
use std::fmt;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::Arc;

use super::encoding::Encoding;
use super::lines::{Line, Lines, PAUSE};
use super::paragraph::{Paragraph, ends_sentence, paragraphs};
use super::segment::{self, Ready};
use super::sentence::Sentence;
use super::source::Source;
use super::{conllu, given};
use crate::error::{Error, Result, suggest};

/// Raw text is looked at in windows of about this many lines or characters, to see if it is wrapped.
const WINDOW_LINES: usize = 200;
const WINDOW_CHARACTERS: usize = 1 << 14;

/// What the input holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// Raw text.
    Text,
    /// A sentence a line.
    Lines,
    /// A sentence a line, with spaces between its tokens.
    Tokens,
    /// CoNLL-U.
    Conllu,
    /// JSON Lines with the user's own readings of each token.
    Readings,
}

impl InputFormat {
    pub(crate) const NAMES: [&str; 5] = ["text", "lines", "tokens", "conllu", "readings"];
}

impl FromStr for InputFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let all = [Self::Text, Self::Lines, Self::Tokens, Self::Conllu, Self::Readings];
        let known = Self::NAMES.iter().position(|known| *known == name).map(|at| all[at]);
        known.ok_or_else(|| {
            Error::Argument(format!("unknown input format `{name}`; {}", suggest(name, Self::NAMES)))
        })
    }
}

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
    waiting: VecDeque<PathBuf>,
    current: Option<Document>,
    ready: VecDeque<Sentence>,
    failure: Option<Error>,
    count: usize,
}

impl Reader {
    /// Reads files one after another, opening each when its turn comes. `-` is standard input.
    pub fn from_files<P: AsRef<Path>>(paths: impl IntoIterator<Item = P>, options: ReadOptions) -> Self {
        let waiting = paths.into_iter().map(|path| path.as_ref().to_owned()).collect();
        Self { options, waiting, current: None, ready: VecDeque::new(), failure: None, count: 0 }
    }

    /// Reads a stream of bytes, which errors will call `name`.
    pub fn from_stream(name: &str, stream: impl Read + Send + 'static, options: ReadOptions) -> Self {
        let mut reader = Self::from_files::<&str>([], options);
        match Source::new(name, stream, false) {
            Ok(source) => {
                reader.current = Some(Document::new(Lines::new(source, options.encoding), options.format))
            }
            Err(error) => reader.failure = Some(error),
        }
        reader
    }

    /// Reads a string. Offsets count its characters.
    pub fn from_text(text: &str, format: InputFormat) -> Self {
        let current = Some(Document::new(Lines::of_text("<text>", text), Some(format)));
        Self { current, ..Self::from_files::<&str>([], format.into()) }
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
            if self.ready.is_empty() && self.current.as_mut().is_some_and(Document::is_paused) {
                break;
            }
        }
        Ok(batch)
    }

    /// Reads on, and returns `false` when all is read.
    fn advance(&mut self) -> Result<bool> {
        let Some(document) = &mut self.current else {
            let Some(path) = self.waiting.pop_front() else { return Ok(false) };
            self.current =
                Some(Document::new(Lines::open(&path, self.options.encoding)?, self.options.format));
            return Ok(true);
        };
        let more = document.read(&mut self.ready);
        for sentence in &mut self.ready {
            self.count += 1;
            sentence.origin.number = self.count;
            sentence.origin.file = document.name.clone();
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

/// One open file.
struct Document {
    name: Arc<str>,
    lines: Lines,
    format: Option<InputFormat>,
    /// Lines that were read and put back.
    ahead: VecDeque<Line>,
    paused: bool,
}

impl Document {
    fn new(lines: Lines, format: Option<InputFormat>) -> Self {
        Self { name: lines.name().into(), lines, format, ahead: VecDeque::new(), paused: false }
    }

    fn line(&mut self) -> Result<Option<Line>> {
        self.paused = false;
        self.ahead.pop_front().map_or_else(|| self.lines.next(), |line| Ok(Some(line)))
    }

    fn is_paused(&mut self) -> bool {
        self.paused || (self.ahead.is_empty() && self.lines.is_idle(PAUSE))
    }

    fn guess_format(&mut self) -> Result<InputFormat> {
        let name = self.name.to_lowercase();
        match name.trim_end_matches(".gz").rsplit_once('.') {
            Some((_, "conllu" | "conll")) => return Ok(InputFormat::Conllu),
            Some((_, "jsonl")) => return Ok(InputFormat::Readings),
            _ => {}
        }
        while let Some(line) = self.lines.next()? {
            let text = line.text.trim();
            let format = if conllu::looks_like_row(&line.text) || text.starts_with("# sent_id =") {
                Some(InputFormat::Conllu)
            } else if text.starts_with('{') && text.contains("\"tokens\"") && text.contains("\"readings\"") {
                Some(InputFormat::Readings)
            } else {
                (!text.is_empty() && !conllu::is_comment(&line)).then_some(InputFormat::Text)
            };
            self.ahead.push_back(line);
            if format.is_some() || self.ahead.len() > WINDOW_LINES || self.lines.is_idle(PAUSE * 8) {
                return Ok(format.unwrap_or(InputFormat::Text));
            }
        }
        Ok(InputFormat::Text)
    }

    /// Adds the next sentences to `found`, and returns `false` at the end of the file.
    fn read(&mut self, found: &mut VecDeque<Sentence>) -> Result<bool> {
        let format = match self.format {
            Some(format) => format,
            None => self.guess_format()?,
        };
        self.format = Some(format);
        let ready = match format {
            InputFormat::Text => return self.read_text(found),
            InputFormat::Conllu => return self.read_conllu(found),
            InputFormat::Tokens => Ready::Tokens,
            InputFormat::Lines | InputFormat::Readings => Ready::Sentences,
        };
        let Some(line) = self.line()? else { return Ok(false) };
        if format != InputFormat::Readings {
            segment::sentences(&Paragraph::of(&[line]), ready, &self.name, found)?;
        } else if !line.text.trim().is_empty() {
            let mut sentence =
                given::parse(&line.text).map_err(|cause| Error::line(&self.name, line.number, cause))?;
            sentence.origin.line = line.number;
            found.push_back(sentence);
        }
        Ok(true)
    }

    fn read_conllu(&mut self, found: &mut VecDeque<Sentence>) -> Result<bool> {
        let (mut block, mut has_rows) = (Vec::new(), false);
        while let Some(line) = self.line()? {
            if !line.text.trim().is_empty() {
                has_rows |= !conllu::is_comment(&line);
                block.push(line);
            } else if has_rows {
                break;
            }
        }
        if has_rows {
            let mut sentence = conllu::parse(&block, &self.name)?;
            sentence.origin.line = block[0].number;
            found.push_back(sentence);
        } else if let Some(first) = block.first() {
            log::warn!("{}:{}: comments with no sentence after them are left out", self.name, first.number);
        }
        Ok(has_rows)
    }

    fn read_text(&mut self, found: &mut VecDeque<Sentence>) -> Result<bool> {
        let mut window: Vec<Line> = Vec::new();
        let more = loop {
            let line = match self.line() {
                Ok(Some(line)) => line,
                other => break other.map(|_| false),
            };
            // A line that stops in mid-sentence is more likely to be continued, so it is given longer.
            let patience = if ends_sentence(&line.text) { PAUSE } else { PAUSE * 6 };
            let span = line.offset - window.first().map_or(line.offset, |first| first.offset);
            window.push(line);
            self.paused = self.ahead.is_empty() && self.lines.is_idle(patience);
            if self.paused || window.len() >= WINDOW_LINES || span > WINDOW_CHARACTERS {
                break Ok(true);
            }
        };
        let mut groups = paragraphs(&window);
        // The last paragraph may go on in the next window, unless it fills this one.
        let open = window.last().is_some_and(|line| !line.text.trim().is_empty());
        let unfinished = matches!(more, Ok(true)) && !self.paused && open;
        let held = match groups.as_slice() {
            [_, .., last] if unfinished => last.len(),
            [only] if unfinished => only.iter().rev().position(|line| ends_sentence(&line.text)).unwrap_or(0),
            _ => 0,
        };
        if let Some(last) = groups.last_mut() {
            *last = &last[..last.len() - held];
        }
        for lines in groups.into_iter().filter(|lines| !lines.is_empty()) {
            segment::sentences(&Paragraph::of(lines), Ready::Nothing, &self.name, found)?;
        }
        for line in window.drain(window.len() - held..).rev() {
            self.ahead.push_front(line);
        }
        more
    }
}
