//! Decoded lines as the stream of bytes that a tokeniser asks for.

use std::collections::VecDeque;
use std::fmt::Display;
use std::io::{self, BufRead, Read};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::error::Error;
use crate::text::lines::Lines;

/// The most bytes that a tokeniser may hold at once.
const LONGEST_PIECE: usize = 64 << 20;

pub(super) struct Feed {
    lines: Lines,
    buffer: Vec<u8>,
    /// The bytes handed out of the buffer, and in all.
    at: usize,
    pub consumed: usize,
    /// The number of the line in the buffer.
    line: usize,
    pub position: Position,
}

/// How far the reading has come. It is shared, because a tokeniser keeps its feed to itself.
#[derive(Clone)]
pub(super) struct Position(Arc<Mutex<Progress>>);

struct Progress {
    name: String,
    /// The byte that was last asked about, its line, and the line breaks from there on.
    byte: usize,
    line: usize,
    breaks: VecDeque<usize>,
    failure: Option<Error>,
}

impl Position {
    fn progress(&self) -> MutexGuard<'_, Progress> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The line of a byte. Bytes must be asked about in order.
    pub(super) fn line_at(&self, byte: usize) -> usize {
        let mut progress = self.progress();
        let passed = progress.breaks.partition_point(|&at| at < byte);
        progress.breaks.drain(..passed);
        (progress.byte, progress.line) = (byte, progress.line + passed);
        progress.line
    }

    /// Why the feed failed, or else `cause` at the line that was last asked about.
    pub(super) fn error(&self, cause: impl Display) -> Error {
        let mut progress = self.progress();
        progress.failure.take().unwrap_or_else(|| Error::line(&progress.name, progress.line, cause))
    }

    pub(super) fn warn(&self, what: impl Display) {
        let progress = self.progress();
        log::warn!("{}:{}: {what}", progress.name, progress.line);
    }
}

impl Feed {
    pub(super) fn new(lines: Lines) -> Self {
        let progress = Progress {
            name: lines.name().to_owned(),
            byte: 0,
            line: 1,
            breaks: VecDeque::new(),
            failure: None,
        };
        let position = Position(Arc::new(Mutex::new(progress)));
        Self { lines, buffer: Vec::new(), at: 0, consumed: 0, line: 1, position }
    }

    /// Loads a line, after the break that comes before it. Returns `false` at the end.
    fn load(&mut self) -> Result<bool, Error> {
        let Some(line) = self.lines.next()? else { return Ok(false) };
        let mut progress = self.position.progress();
        if self.consumed.saturating_sub(progress.byte) > LONGEST_PIECE {
            let cause = format!("a tag, a comment or a text here is over the limit of {LONGEST_PIECE} bytes");
            return Err(Error::line(&progress.name, progress.line, cause));
        }
        self.buffer.clear();
        if line.number > self.line {
            progress.breaks.push_back(self.consumed);
            self.buffer.push(b'\n');
        }
        self.buffer.extend(line.text.as_bytes());
        (self.at, self.line) = (0, line.number);
        Ok(true)
    }
}

impl BufRead for Feed {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.at == self.buffer.len() {
            match self.load() {
                Ok(true) => {}
                Ok(false) => break,
                Err(error) => {
                    self.position.progress().failure = Some(error);
                    return Err(io::ErrorKind::Other.into());
                }
            }
        }
        Ok(&self.buffer[self.at..])
    }

    fn consume(&mut self, amount: usize) {
        self.at += amount;
        self.consumed += amount;
    }
}

impl Read for Feed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(buffer)?;
        self.consume(length);
        Ok(length)
    }
}
