//! The sentence that every stage works on.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::block::{Block, GivenReading, PARTS_OF_SPEECH, Row};
use super::lexicon::Lexicon;
use super::tokens::Tokens;
use crate::error::{Error, Result};

/// The most bytes in one token.
const LONGEST_TOKEN: usize = 1 << 16;

/// A tokenised sentence, with whatever else its file said about it.
#[derive(Clone, Debug, Default)]
pub struct Sentence {
    pub(super) text: String,
    pub(super) places: Vec<Place>,
    pub(crate) id: Option<String>,
    /// Whether the next sentence follows it with no space.
    pub(super) is_glued_to_next: bool,
    pub(crate) origin: Origin,
    /// The rows and comments, if it was read from CoNLL-U.
    pub(crate) block: Option<Box<Block>>,
    /// The user's own readings of each token; empty if the dictionary is to supply them.
    pub(crate) given: Vec<Vec<GivenReading>>,
    /// The lexicon that it was read with, if not the built-in one.
    pub(crate) lexicon: Option<Arc<Lexicon>>,
}

/// Where a sentence was read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    pub file: Arc<str>,
    pub line: usize,
    /// The characters before it on that line, and the tokens that start its later lines.
    pub(super) margin: usize,
    pub(super) wraps: Vec<Wrap>,
    /// Its place among all the sentences read, from 1.
    pub number: usize,
    /// The id of its document, if the input gives one.
    pub document: Option<Arc<str>>,
    /// Whether output should name its document here, or with no document its file.
    pub opens_document: bool,
    /// Whether it is the first of a paragraph of raw text.
    pub(super) opens_paragraph: bool,
}

/// A token that is the first of its sentence on a line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wrap {
    token: usize,
    line: usize,
    margin: usize,
}

impl Origin {
    /// Notes that a token stands on this line after so many characters. Tokens must come in order.
    pub(super) fn place(&mut self, token: usize, line: usize, margin: usize) {
        if token == 0 {
            (self.line, self.margin) = (line, margin);
            self.wraps.clear();
        } else if line != self.wraps.last().map_or(self.line, |last| last.line) {
            self.wraps.push(Wrap { token, line, margin });
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Place {
    /// In the sentence's text.
    pub bytes: Range<usize>,
    /// In the source.
    pub characters: Range<usize>,
}

/// One token of a [`Sentence`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// The token as it was written.
    pub form: &'a str,
    /// Its place in characters: in the whole source for raw text, in its cell for a table, and in
    /// [`Sentence::text`] for documents with markup, CoNLL-U, readings and [`Sentence::from_tokens`].
    pub offsets: Range<usize>,
    /// Whether a space or the end of the paragraph follows.
    pub space_after: bool,
}

impl Sentence {
    /// A sentence of ready tokens, joined by spaces.
    ///
    /// # Errors
    /// If there is no token, or one is blank, too long, or holds a tab or a line break.
    pub fn from_tokens<S: AsRef<str>>(tokens: impl IntoIterator<Item = S>) -> Result<Self> {
        let mut sentence = Self::default();
        for token in tokens {
            sentence.push(token.as_ref(), true).map_err(Error::Argument)?;
        }
        if sentence.places.is_empty() {
            return Err(Error::Argument("a sentence needs at least one token".to_owned()));
        }
        Ok(sentence)
    }

    pub(super) fn check_form(form: &str) -> Result<(), String> {
        if form.len() > LONGEST_TOKEN {
            return Err(format!("a token of {} bytes is over the limit of {LONGEST_TOKEN}", form.len()));
        }
        Ok(())
    }

    pub(super) fn push(&mut self, form: &str, space_before: bool) -> Result<(), String> {
        Self::check_form(form)?;
        if form.trim().is_empty() || form.contains(['\t', '\n', '\r']) {
            return Err(format!("the token {form:?} is blank, or holds a tab or a line break"));
        }
        let mut offset = self.places.last().map_or(0, |last| last.characters.end);
        if space_before && !self.places.is_empty() {
            self.text.push(' ');
            offset += 1;
        }
        let bytes = self.text.len()..self.text.len() + form.len();
        self.text.push_str(form);
        self.places.push(Place { bytes, characters: offset..offset + form.chars().count() });
        Ok(())
    }

    /// The sentence's text, on one line.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The `sent_id` that the input gave, or else the sentence's number in it.
    pub fn id(&self) -> String {
        self.id.clone().unwrap_or_else(|| self.origin.number.max(1).to_string())
    }

    /// The id of the document that it is part of: a row of a table, the last `# newdoc id` of CoNLL-U, or
    /// what [`Reader::with_document`](crate::Reader::with_document) gave.
    pub fn document(&self) -> Option<&str> {
        self.origin.document.as_deref()
    }

    /// The tokens in order; there is at least one.
    pub fn tokens(&self) -> impl ExactSizeIterator<Item = Token<'_>> {
        (0..self.len()).map(|index| self.token(index))
    }

    /// The line and the column where a token, counted from 0, starts in its file. Both count from 1.
    ///
    /// Columns count characters: in a document, without its markup, and in a table, from the start of the
    /// cell. In DOCX, ODT and EPUB a paragraph is a line. In CoNLL-U the place is the start of the token's row.
    ///
    /// # Panics
    /// If the sentence has no such token.
    pub fn position(&self, token: usize) -> (usize, usize) {
        if let Some(block) = &self.block {
            return (block.rows[token].line, 1);
        }
        let first = Wrap { token: 0, line: self.origin.line.max(1), margin: self.origin.margin };
        let wrap = self.origin.wraps.iter().rfind(|wrap| wrap.token <= token).unwrap_or(&first);
        let start = |token: usize| self.places[token].characters.start;
        (wrap.line, wrap.margin + start(token) - start(wrap.token) + 1)
    }

    pub(crate) fn token(&self, index: usize) -> Token<'_> {
        let offsets = self.places[index].characters.clone();
        Token { form: self.form(index), offsets, space_after: self.space_after(index) }
    }

    pub(crate) fn len(&self) -> usize {
        self.places.len()
    }

    pub(crate) fn form(&self, index: usize) -> &str {
        &self.text[self.places[index].bytes.clone()]
    }

    pub(crate) fn space_after(&self, index: usize) -> bool {
        self.places
            .get(index + 1)
            .map_or(!self.is_glued_to_next, |next| next.bytes.start > self.places[index].bytes.end)
    }

    /// Whether a line of the source ended inside this token.
    pub(crate) fn is_wrapped(&self, index: usize) -> bool {
        self.places[index].characters.len() > self.form(index).chars().count()
    }

    /// Has the offsets of its tokens count within its own text.
    pub(super) fn count_offsets_in_text(&mut self) {
        let (mut byte, mut offset) = (0, 0);
        for place in &mut self.places {
            let start = offset + self.text[byte..place.bytes.start].chars().count();
            (byte, offset) = (place.bytes.end, start + self.text[place.bytes.clone()].chars().count());
            place.characters = start..offset;
        }
    }

    pub(crate) fn lexicon(&self) -> &Lexicon {
        self.lexicon.as_ref().unwrap_or_else(|| Lexicon::russian())
    }

    /// The bytes of [`Self::text`] that a non-empty run of tokens covers.
    pub(crate) fn bytes(&self, tokens: Range<usize>) -> Range<usize> {
        self.places[tokens.start].bytes.start..self.places[tokens.end - 1].bytes.end
    }

    pub(crate) fn slice(&self, tokens: Range<usize>) -> &str {
        &self.text[self.bytes(tokens)]
    }

    /// The character offsets of a non-empty run of tokens.
    pub(crate) fn offsets(&self, tokens: Range<usize>) -> Range<usize> {
        self.places[tokens.start].characters.start..self.places[tokens.end - 1].characters.end
    }

    /// Makes the tags of its CoNLL-U rows the one reading of each token.
    pub(crate) fn trust_tags(&mut self) -> Result<()> {
        let Some(block) = &self.block else {
            return if self.given.is_empty() {
                Err(self.error("there are no tags to trust: the input is not CoNLL-U"))
            } else {
                Ok(())
            };
        };
        let reading = |row: &Row| {
            if !PARTS_OF_SPEECH.contains(&row.upos.as_str()) {
                return Err(Error::line(
                    &self.origin.file,
                    row.line,
                    format!("UPOS must be a UD part of speech here, found `{}`", row.upos),
                ));
            }
            Ok(vec![GivenReading {
                lemma: row.lemma.clone(),
                upos: row.upos.clone(),
                feats: row.feats.clone(),
                probability: 1.0,
            }])
        };
        self.given = block.rows.iter().map(reading).collect::<Result<_>>()?;
        Ok(())
    }

    pub(crate) fn error(&self, cause: impl ToString) -> Error {
        Error::line(&self.origin.file, self.origin.line, cause)
    }
}

impl Tokens for Sentence {
    fn source(&self) -> &str {
        &self.text
    }

    fn span(&self, index: usize) -> Option<Range<usize>> {
        self.places.get(index).map(|place| place.bytes.clone())
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}
