//! The kinds of input.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, suggest};

/// What the input holds. All after [`Self::Readings`] need the `documents` feature, which is on by default.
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
    /// A web page, or a piece of one.
    Html,
    /// Markdown, with GitHub's tables and footnotes.
    Markdown,
    /// FictionBook, zipped or not.
    Fb2,
    /// The XML of the Text Encoding Initiative.
    Tei,
    /// Any XML. Its first element tells if it is of a known kind.
    Xml,
    /// An EPUB book.
    Epub,
    /// A Word document.
    Docx,
    /// An OpenDocument text.
    Odt,
    /// SubRip subtitles.
    Srt,
    /// WebVTT subtitles.
    Vtt,
    /// A table of texts, with commas or another delimiter.
    Csv,
    /// A table of texts, with tabs or another delimiter.
    Tsv,
    /// A table of texts in an Excel workbook.
    Xlsx,
    /// A table of texts in JSON Lines, an object a row.
    Jsonl,
}

/// The columns of a table that the user has named.
#[derive(Default)]
pub(super) struct Columns {
    pub text: Option<String>,
    pub id: Option<String>,
}

impl Columns {
    pub(super) fn are_named(&self) -> bool {
        self.text.is_some() || self.id.is_some()
    }
}

impl InputFormat {
    const ALL: [(&str, Self); 19] = [
        ("text", Self::Text),
        ("lines", Self::Lines),
        ("tokens", Self::Tokens),
        ("conllu", Self::Conllu),
        ("readings", Self::Readings),
        ("html", Self::Html),
        ("markdown", Self::Markdown),
        ("fb2", Self::Fb2),
        ("tei", Self::Tei),
        ("xml", Self::Xml),
        ("epub", Self::Epub),
        ("docx", Self::Docx),
        ("odt", Self::Odt),
        ("srt", Self::Srt),
        ("vtt", Self::Vtt),
        ("csv", Self::Csv),
        ("tsv", Self::Tsv),
        ("xlsx", Self::Xlsx),
        ("jsonl", Self::Jsonl),
    ];

    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        Self::ALL.into_iter().map(|(name, _)| name)
    }

    /// Whether it is neither a document nor a table.
    pub(super) fn is_plain(self) -> bool {
        matches!(self, Self::Text | Self::Lines | Self::Tokens | Self::Conllu | Self::Readings)
    }
}

impl FromStr for InputFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.into_iter().find(|known| known.0 == name).map(|known| known.1).ok_or_else(|| {
            Error::Argument(format!("unknown input format `{name}`; {}", suggest(name, Self::names())))
        })
    }
}

impl fmt::Display for InputFormat {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(Self::ALL.into_iter().find(|known| known.1 == *self).map_or("", |known| known.0))
    }
}
