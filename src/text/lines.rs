//! Decoded lines, whatever the encoding and the line ends.

use std::path::Path;
use std::time::Duration;

use encoding_rs::{Decoder, DecoderResult};

use super::encoding::{Decoding, Guess, foreign_format, guess};
use super::source::{PAUSE, SAMPLE, Source, ends_line};
use crate::error::{Error, Result};

/// A longer line comes in parts, so that memory does not depend on line length.
const LONGEST_LINE: usize = 1 << 22;
/// A guess waits for this many bytes past ASCII, or for this many bytes in all.
const TELLING: usize = 64;
const LONGEST_SAMPLE: usize = 1 << 22;
const UTF_8_MARK: &[u8] = b"\xef\xbb\xbf";

pub(crate) struct Line {
    pub text: String,
    /// Counted from 1.
    pub number: usize,
    /// Characters before this line.
    pub offset: usize,
}

pub(crate) struct Lines {
    source: Option<Source>,
    name: String,
    decoding: Decoding,
    /// `None` while all has been ASCII, which decides nothing.
    decoder: Option<Decoder>,
    /// Decoded text; what is not yet handed out starts at `start` and has no line end before `scanned`.
    text: String,
    start: usize,
    scanned: usize,
    /// A fault in the bytes after `text`, reported once the lines before it are read.
    malformed: bool,
    /// The same for a source that could not be read to its end.
    failure: Option<Error>,
    /// Whether no byte has been read yet.
    fresh: bool,
    /// Whether the last line ended with CR, so that an LF next is part of that end.
    after_return: bool,
    /// Whether CR LF counts as two characters in offsets, as it must for a string that the caller holds.
    verbatim: bool,
    number: usize,
    offset: usize,
}

impl Lines {
    pub(crate) fn open(path: &Path, decoding: Decoding) -> Result<Self> {
        Ok(Self::new(Source::open(path)?, decoding))
    }

    pub(crate) fn new(source: Source, decoding: Decoding) -> Self {
        let name = source.name.clone();
        Self { source: Some(source), decoding, verbatim: false, ..Self::of_text(&name, "") }
    }

    pub(crate) fn of_text(name: &str, text: impl Into<String>) -> Self {
        Self {
            source: None,
            name: name.to_owned(),
            decoding: Decoding::Guess,
            decoder: None,
            text: text.into(),
            start: 0,
            scanned: 0,
            malformed: false,
            failure: None,
            fresh: true,
            after_return: false,
            verbatim: true,
            number: 1,
            offset: 0,
        }
    }

    /// Has the first line bear this number.
    pub(super) fn starting_at(self, number: usize) -> Self {
        Self { number, ..self }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Whether every line that has come is read and the writer stays silent for `patience`.
    pub(super) fn is_idle(&mut self, patience: Duration) -> bool {
        let rest = &self.text[self.start..];
        let drained = rest.is_empty() || (self.after_return && rest == "\n");
        drained && self.source.as_mut().is_some_and(|source| source.is_idle(patience))
    }

    pub(crate) fn next(&mut self) -> Result<Option<Line>> {
        loop {
            if self.after_return && self.start < self.text.len() {
                self.after_return = false;
                if self.text.as_bytes()[self.start] == b'\n' {
                    self.start += 1;
                    self.offset += usize::from(self.verbatim);
                }
            }
            self.scanned = self.scanned.max(self.start);
            let unseen = &self.text.as_bytes()[self.scanned..];
            if let Some(at) = memchr::memchr2(b'\n', b'\r', unseen) {
                self.after_return = unseen[at] == b'\r';
                return Ok(Some(self.take(self.scanned + at, true)));
            }
            self.scanned = self.text.len();
            let rest = &self.text[self.start..];
            if rest.len() > LONGEST_LINE {
                let cut = rest.rfind(". ").map(|at| at + 1).or(rest.rfind(' ')).filter(|&at| at > 0);
                return Ok(Some(self.take(self.start + cut.unwrap_or(rest.len()), false)));
            }
            if self.malformed {
                let encoding = self.decoder.as_ref().map_or("text", |decoder| decoder.encoding().name());
                let other = if matches!(self.decoding, Decoding::Named(_)) { "another" } else { "the" };
                let cause = format!(
                    "bytes that are not valid {encoding}; mend them, or name {other} encoding with --encoding"
                );
                return Err(Error::line(&self.name, self.number, cause));
            }
            if self.failure.is_some() {
                // Of a line that is cut short, the whole sentences are kept.
                return match [". ", "! ", "? "]
                    .iter()
                    .filter_map(|end| rest.rfind(end))
                    .max()
                    .filter(|_| !rest.contains('\t') && !rest.starts_with('{'))
                {
                    Some(end) => Ok(Some(self.take(self.start + end + 1, false))),
                    None => self.failure.take().map_or(Ok(None), Err),
                };
            }
            if self.source.is_none() {
                return Ok((!rest.is_empty()).then(|| self.take(self.text.len(), false)));
            }
            self.decode_more()?;
        }
    }

    /// The next line in one piece.
    pub(super) fn next_whole(&mut self, most_bytes: usize) -> Result<Option<Line>> {
        let Some(mut line) = self.next()? else { return Ok(None) };
        while self.number == line.number
            && let Some(part) = self.next()?
        {
            line.text.push_str(&part.text);
            if line.text.len() > most_bytes {
                let cause = format!("the line is over the limit of {most_bytes} bytes");
                return Err(Error::line(&self.name, line.number, cause));
            }
        }
        Ok(Some(line))
    }

    fn take(&mut self, end: usize, ends_line: bool) -> Line {
        let text = &self.text[self.start..end];
        // Files joined with `cat` have byte-order marks in the middle too.
        let bare = text.trim_start_matches('\u{feff}');
        let offset = self.offset + (text.len() - bare.len()) / '\u{feff}'.len_utf8();
        let line = Line { text: bare.to_owned(), number: self.number, offset };
        self.offset += text.chars().count() + usize::from(ends_line);
        self.number += usize::from(ends_line);
        self.start = end + usize::from(ends_line);
        line
    }

    fn decode_more(&mut self) -> Result<()> {
        let Some(source) = &mut self.source else { return Ok(()) };
        self.text.drain(..self.start);
        self.scanned -= self.start;
        self.start = 0;
        let (mut bytes, mut telling) = (Vec::new(), 0);
        let guessing = self.decoder.is_none() && !matches!(self.decoding, Decoding::Named(_));
        let more = loop {
            let before = bytes.len();
            match source.read_more(&mut bytes) {
                Ok(true) => {}
                Ok(false) => break false,
                Err(error) => {
                    self.failure = Some(error);
                    break false;
                }
            }
            if guessing {
                telling += bytes[before..].iter().filter(|byte| !byte.is_ascii()).count();
            }
            let wanted = if (1..TELLING).contains(&telling) { LONGEST_SAMPLE } else { SAMPLE };
            if self.decoder.is_some() || bytes.len() >= wanted || ends_line(&bytes) && source.is_idle(PAUSE) {
                break true;
            }
        };
        if self.fresh {
            check_text(&self.name, &bytes)?;
        }
        if self.decoder.is_none() {
            self.decoder = self.choose_decoder(&mut bytes);
        }
        self.fresh = false;
        if let Some(decoder) = &mut self.decoder {
            self.text.reserve(decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0));
            let is_last = !more && self.failure.is_none();
            let (result, _) = decoder.decode_to_string_without_replacement(&bytes, &mut self.text, is_last);
            self.malformed = matches!(result, DecoderResult::Malformed(..));
        } else {
            self.text.push_str(&String::from_utf8_lossy(&bytes));
        }
        if !more {
            self.source = None;
        }
        Ok(())
    }

    fn choose_decoder(&self, bytes: &mut Vec<u8>) -> Option<Decoder> {
        if let Decoding::Named(named) = self.decoding {
            // A byte-order mark tells the order of UTF-16, and is otherwise no match for the user's word.
            let marked = encoding_rs::Encoding::for_bom(bytes).map(|(marked, _)| marked);
            if named.is_wide() && !bytes.starts_with(UTF_8_MARK) {
                return Some(named.0.new_decoder());
            }
            if let Some(marked) = marked.filter(|&marked| marked != named.0) {
                log::warn!(
                    "{}: it starts with the byte-order mark of {}, and is read as {named}",
                    self.name,
                    marked.name()
                );
            }
            if bytes.starts_with(UTF_8_MARK) {
                bytes.drain(..UTF_8_MARK.len());
            }
            return Some(named.0.new_decoder_without_bom_handling());
        }
        let is_marked = self.fresh && bytes.starts_with(UTF_8_MARK);
        let guessed = guess(bytes, self.fresh);
        if is_marked {
            bytes.drain(..UTF_8_MARK.len());
        }
        let guessed = guessed?;
        let Guess { mut encoding, doubtful } = guessed;
        match self.decoding {
            Decoding::Declared(declared) if guessed.refutes(declared) => {
                log::warn!("{}: it says that it is in {declared}, but is read as {encoding}", self.name)
            }
            Decoding::Declared(declared) => encoding = declared,
            Decoding::InDoubt(named) if doubtful => encoding = named,
            _ if doubtful => {
                log::warn!(
                    "{}: the encoding is unclear and is taken to be {encoding}; set it with --encoding",
                    self.name
                )
            }
            _ => {}
        }
        // The guess has seen the mark too, and what follows it may be in another encoding.
        Some(if encoding.is_wide() {
            encoding.0.new_decoder()
        } else {
            encoding.0.new_decoder_without_bom_handling()
        })
    }
}

/// Refuses a file whose first bytes show that it is not text.
pub(super) fn check_text(name: &str, start: &[u8]) -> Result<()> {
    let kind = foreign_format(&start[..start.len().min(1 << 16)]);
    kind.map_or(Ok(()), |kind| Err(Error::file(name, format!("this is {kind}"))))
}

/// What a file is, if it can be read and is not text.
pub(crate) fn foreign_kind(path: &Path) -> Option<&'static str> {
    foreign_format(Source::open(path).ok()?.peek())
}

/// The whole of a small text file such as a grammar, with `\n` line ends.
pub(crate) fn read_text(path: &Path, decoding: Decoding, most_bytes: usize) -> Result<String> {
    whole_text(Lines::open(path, decoding)?, most_bytes)
}

pub(super) fn whole_text(mut lines: Lines, most_bytes: usize) -> Result<String> {
    let mut text = String::new();
    while let Some(line) = lines.next()? {
        text.extend([&line.text, "\n"]);
        if text.len() > most_bytes {
            return Err(Error::file(
                lines.name(),
                format!("the file is over the limit of {most_bytes} bytes"),
            ));
        }
    }
    Ok(text)
}
