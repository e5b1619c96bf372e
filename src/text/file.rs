//! One open file, read by the reader of its format.

use std::collections::VecDeque;
use std::sync::Arc;

use super::encoding::{Decoding, Encoding};
use super::format::{Columns, InputFormat};
use super::lexicon::Lexicon;
use super::lines::{Lines, check_text};
use super::passage::{Passage, Passages};
use super::plain::Plain;
use super::sentence::Sentence;
use super::source::Source;
#[cfg(feature = "documents")]
use super::{archive::Archive, guess, markup, table};
use crate::error::{Error, Result};

pub(super) enum Content {
    Bytes(Source),
    /// A string that the caller holds.
    Text(String),
}

/// What the user has said of a file.
pub(super) struct Settings<'a> {
    pub format: Option<InputFormat>,
    pub encoding: Option<Encoding>,
    pub columns: &'a Columns,
    /// Whether it was only found in a folder, so that naming a column does not make it a table.
    pub is_found: bool,
    /// Whether other files are read with it, so that a row's number is not enough for an id.
    pub has_company: bool,
}

pub(super) struct OpenFile {
    pub name: Arc<str>,
    reading: Reading,
    /// Whether a document or a table has given a sentence.
    has_text: bool,
}

enum Reading {
    Plain(Box<Plain>),
    Passages(Box<dyn Passages>),
}

impl Reading {
    fn of_lines(lines: Lines, format: Option<InputFormat>, settings: &Settings<'_>) -> Result<Self> {
        match format {
            #[cfg(feature = "documents")]
            Some(format @ (InputFormat::Csv | InputFormat::Tsv | InputFormat::Jsonl)) => {
                Self::of_table(table::of_lines(lines, format, settings.columns)?, settings)
            }
            #[cfg(feature = "documents")]
            Some(format) if !format.is_plain() => Ok(Self::Passages(markup::of_lines(lines, format)?)),
            Some(format) if !format.is_plain() => {
                Err(Error::file(lines.name(), format!("{format} is read only with the `documents` feature")))
            }
            _ if settings.columns.are_named() && !settings.is_found => {
                Err(Error::file(lines.name(), "a column is named, but this is not read as a table"))
            }
            _ => Ok(Self::Plain(Box::new(Plain::new(lines, format)))),
        }
    }

    fn of_text(
        mut source: Source,
        decoding: Decoding,
        format: Option<InputFormat>,
        settings: &Settings<'_>,
    ) -> Result<Self> {
        if settings.is_found {
            check_text(&source.name.clone(), source.peek())?;
        }
        Self::of_lines(Lines::new(source, decoding), format, settings)
    }

    #[cfg(feature = "documents")]
    fn of_table(rows: Box<dyn table::Rows>, settings: &Settings<'_>) -> Result<Self> {
        Ok(Self::Passages(Box::new(table::Texts::new(rows, settings.columns, settings.has_company)?)))
    }

    #[cfg(feature = "documents")]
    fn of_bytes(mut source: Source, settings: &Settings<'_>) -> Result<Self> {
        if settings.format.is_some_and(InputFormat::is_plain) {
            return Self::of_text(source, settings.encoding.into(), settings.format, settings);
        }
        let name = source.name.clone();
        let start = source.peek();
        if Archive::starts(start) {
            let archive = Archive::open(source)?;
            return match (archive.format()?, settings.format) {
                (found, Some(named)) if found != named => {
                    Err(Error::file(name, format!("this is {found}, not {named}; leave --input out")))
                }
                (InputFormat::Xlsx, _) => Self::of_table(Box::new(table::Sheet::first(&archive)?), settings),
                (format, _) => Ok(Self::Passages(markup::of_archive(archive, format, settings.encoding)?)),
            };
        }
        let wants_table = settings.columns.are_named() && !settings.is_found;
        let format = settings.format.or_else(|| guess::format(&name, start, wants_table));
        let decoding = guess::decoding(start, format, settings.encoding);
        Self::of_text(source, decoding, format, settings)
    }

    #[cfg(not(feature = "documents"))]
    fn of_bytes(source: Source, settings: &Settings<'_>) -> Result<Self> {
        Self::of_text(source, settings.encoding.into(), settings.format, settings)
    }
}

impl OpenFile {
    pub(super) fn new(content: Content, settings: &Settings<'_>) -> Result<Self> {
        let (name, reading) = match content {
            Content::Bytes(source) => (source.name.as_str().into(), Reading::of_bytes(source, settings)?),
            Content::Text(text) => {
                let lines = Lines::of_text("<text>", text);
                (lines.name().into(), Reading::of_lines(lines, settings.format, settings)?)
            }
        };
        Ok(Self { name, reading, has_text: false })
    }

    /// Whether the writer has fallen silent, and may be waiting for an answer.
    pub(super) fn is_paused(&mut self) -> bool {
        match &mut self.reading {
            Reading::Plain(plain) => plain.is_paused(),
            Reading::Passages(passages) => passages.is_idle(),
        }
    }

    /// Adds the next sentences to `found`, and returns `false` at the end of the file.
    pub(super) fn read(&mut self, lexicon: &Lexicon, found: &mut VecDeque<Sentence>) -> Result<bool> {
        let passages = match &mut self.reading {
            Reading::Plain(plain) => return plain.read(lexicon, found),
            Reading::Passages(passages) => passages,
        };
        let Some(Passage { text, line, container }) = passages.next()? else {
            if !self.has_text {
                log::warn!(
                    "{}: no text was found in it; `--input text` reads a file as it stands",
                    self.name
                );
            }
            return Ok(false);
        };
        let mut plain =
            Plain::new(Lines::of_text(&self.name, text).starting_at(line), Some(InputFormat::Text));
        let (before, mut more) = (found.len(), Ok(true));
        while matches!(more, Ok(true)) {
            more = plain.read(lexicon, found);
        }
        for (index, sentence) in found.range_mut(before..).enumerate() {
            container.locate(sentence, line, index == 0);
        }
        self.has_text |= found.len() > before;
        more.map(|_| true)
    }
}
