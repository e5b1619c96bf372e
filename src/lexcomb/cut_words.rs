//! word2vec cuts long words at a number of bytes, which may fall in the middle of a character.

use std::io::{self, BufRead, BufReader, Read};

use crate::text::{Encoding, Source};

/// Beyond this a line is passed on in parts.
const LONGEST_LINE: u64 = 1 << 20;

/// A text file of vectors in which U+FFFD stands for a word's cut last character, if the file is UTF-8.
pub(super) struct CutWords {
    source: BufReader<Source>,
    line: io::Cursor<Vec<u8>>,
    /// Whether the user named UTF-8 or something else.
    named_utf8: Option<bool>,
    /// Of the words outside ASCII so far, how many more were UTF-8 than were not.
    evidence: isize,
}

impl CutWords {
    pub(super) fn new(source: Source, encoding: Option<Encoding>) -> Self {
        let named_utf8 = encoding.map(|encoding| encoding.to_string().eq_ignore_ascii_case("utf-8"));
        Self { source: BufReader::new(source), line: io::Cursor::default(), named_utf8, evidence: 0 }
    }

    fn mend(&mut self, line: &mut Vec<u8>) {
        let Some(end) = line.iter().position(|byte| matches!(byte, b' ' | b'\t')) else { return };
        // The cut may also stand before a tag, as in `дом_NOUN`.
        let Some(chunk) = line[..end].utf8_chunks().next() else { return };
        let fault = chunk.valid().len()..chunk.valid().len() + chunk.invalid().len();
        let is_cut = str::from_utf8(chunk.invalid()).is_err_and(|error| error.error_len().is_none())
            && (fault.end == end || line[fault.end] == b'_');
        if fault.is_empty() || is_cut {
            self.evidence += isize::from(!chunk.valid().is_ascii());
        } else {
            self.evidence -= 1;
        }
        if is_cut && self.named_utf8.unwrap_or(self.evidence > 0) {
            line.splice(fault, "\u{fffd}".bytes());
        }
    }
}

impl Read for CutWords {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.line.fill_buf()?.is_empty() {
            let mut line = Vec::new();
            self.source.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line)?;
            self.mend(&mut line);
            self.line = io::Cursor::new(line);
        }
        self.line.read(buffer)
    }
}
