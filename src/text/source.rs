//! Bytes from a file or a pipe, with gzip undone.

use std::fs::{self, File};
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread;
use std::time::Duration;

use super::gzip::Gunzip;
use crate::error::{Error, Result};
use crate::interrupt::Interrupt;

const CHUNK: usize = 1 << 16;
const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];
/// The bytes that a format or an encoding is guessed from, unless the writer pauses sooner.
pub(super) const SAMPLE: usize = 1 << 12;
/// How long a pipe must be silent before what came so far is answered.
pub(super) const PAUSE: Duration = Duration::from_millis(25);

pub(super) fn ends_line(bytes: &[u8]) -> bool {
    matches!(bytes, [.., b'\n' | b'\r'] | [.., b'\n', 0])
}

/// A named stream of bytes that can tell whether its writer has paused.
pub(crate) struct Source {
    pub name: String,
    /// A file on disk that holds just these bytes, if there is one.
    pub(super) path: Option<PathBuf>,
    stream: Stream,
    /// Bytes that were looked at and have yet to be handed out.
    peeked: Vec<u8>,
    /// A fault that waits until the bytes before it have been handed out.
    failure: Option<io::Error>,
}

enum Stream {
    Stored(Box<dyn Read + Send>),
    Unpacked(Box<dyn Read + Send>),
    Live(Pipe),
}

/// A thread reads the pipe, because a blocking read cannot be given a time limit.
struct Pipe {
    chunks: Receiver<io::Result<Vec<u8>>>,
    next: Option<io::Result<Vec<u8>>>,
}

impl Pipe {
    fn new(mut reader: impl Read + Send + 'static) -> Self {
        let (sender, chunks) = sync_channel(4);
        thread::spawn(move || {
            loop {
                let mut chunk = vec![0; CHUNK];
                let result = match reader.read(&mut chunk) {
                    Ok(0) => return,
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                    Err(error) => Err(error),
                    Ok(length) => Ok(chunk[..length].to_vec()),
                };
                let failed = result.is_err();
                if sender.send(result).is_err() || failed {
                    return;
                }
            }
        });
        Self { chunks, next: None }
    }
}

/// A reader that may be a pipe, and so block for any length of time.
struct Waited<R>(R);

impl<R: Read> Read for Waited<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Interrupt::waiting(|| self.0.read(buffer))
    }
}

impl Read for Stream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let pipe = match self {
            Self::Stored(reader) | Self::Unpacked(reader) => return reader.read(buffer),
            Self::Live(pipe) => pipe,
        };
        let Some(chunk) = pipe.next.take().or_else(|| Interrupt::waiting(|| pipe.chunks.recv().ok())) else {
            return Ok(0);
        };
        let chunk = chunk?;
        let (now, later) = chunk.split_at(chunk.len().min(buffer.len()));
        buffer[..now.len()].copy_from_slice(now);
        pipe.next = (!later.is_empty()).then(|| Ok(later.to_vec()));
        Ok(now.len())
    }
}

impl Source {
    /// Opens a file; `-` is standard input.
    pub(crate) fn open(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            let stored = fs::metadata("/dev/stdin").is_ok_and(|file| file.is_file());
            return Self::new("<stdin>", io::stdin(), !stored);
        }
        let name = path.display().to_string();
        let file = Interrupt::waiting(|| File::open(path)).map_err(|error| Error::io(&name, error))?;
        let kind = file.metadata().map_err(|error| Error::io(&name, error))?;
        if kind.is_dir() {
            return Err(Error::file(name, "this is a folder; name the files in it"));
        }
        let source = Self::new(&name, file, !kind.is_file())?;
        let is_as_stored = kind.is_file() && matches!(source.stream, Stream::Stored(_));
        Ok(Self { path: is_as_stored.then(|| path.to_owned()), ..source })
    }

    /// A `live` reader is one whose writer may be waiting for an answer.
    pub(crate) fn new(name: &str, mut reader: impl Read + Send + 'static, live: bool) -> Result<Self> {
        // A byte at a time, so that a lone line break is not kept waiting for a second byte.
        let mut start = Vec::new();
        while start.len() < GZIP_MAGIC.len() && GZIP_MAGIC.starts_with(&start) {
            if Waited(&mut reader).take(1).read_to_end(&mut start).map_err(|error| Error::io(name, error))?
                == 0
            {
                break;
            }
        }
        let (gzip, ended) = (start == GZIP_MAGIC, start.is_empty());
        let reader = Cursor::new(start).chain(reader);
        let stream = if ended {
            Stream::Stored(Box::new(io::empty()))
        } else if gzip {
            Stream::Unpacked(Box::new(Gunzip::new(Waited(reader))))
        } else if live {
            Stream::Live(Pipe::new(reader))
        } else {
            Stream::Stored(Box::new(reader))
        };
        Ok(Self::of_stream(name, stream))
    }

    /// Bytes that have come out of an archive, and are not unpacked again.
    pub(super) fn unpacked(name: &str, reader: impl Read + Send + 'static) -> Self {
        Self::of_stream(name, Stream::Unpacked(Box::new(reader)))
    }

    fn of_stream(name: &str, stream: Stream) -> Self {
        Self { name: name.to_owned(), path: None, stream, peeked: Vec::new(), failure: None }
    }

    /// The first bytes, which are still there to be read. A fault after them waits too.
    pub(super) fn peek(&mut self) -> &[u8] {
        let mut start = std::mem::take(&mut self.peeked);
        while start.len() < SAMPLE && self.failure.is_none() && !(ends_line(&start) && self.is_idle(PAUSE)) {
            match self.read_chunk(&mut start) {
                Ok(0) => break,
                Ok(_) => {}
                Err(error) => self.failure = Some(error),
            }
        }
        self.peeked = start;
        &self.peeked
    }

    /// Whether no bytes, and no end either, arrive within `patience`.
    pub(crate) fn is_idle(&mut self, patience: Duration) -> bool {
        if !self.peeked.is_empty() {
            return false;
        }
        let Stream::Live(pipe @ Pipe { next: None, .. }) = &mut self.stream else { return false };
        match pipe.chunks.recv_timeout(patience) {
            Ok(chunk) => pipe.next = Some(chunk),
            Err(reason) => return reason == RecvTimeoutError::Timeout,
        }
        false
    }

    fn read_chunk(&mut self, bytes: &mut Vec<u8>) -> io::Result<usize> {
        let before = bytes.len();
        if !self.peeked.is_empty() {
            bytes.append(&mut self.peeked);
            Ok(bytes.len() - before)
        } else if let Some(failure) = self.failure.take() {
            Err(failure)
        } else if let Stream::Stored(reader) | Stream::Unpacked(reader) = &mut self.stream {
            reader.take(CHUNK as u64).read_to_end(bytes)
        } else {
            bytes.resize(before + CHUNK, 0);
            let result = self.stream.read(&mut bytes[before..]);
            bytes.truncate(before + result.as_ref().map_or(0, |length| *length));
            result
        }
    }

    /// Appends the next bytes to `bytes`, and returns `false` at the end.
    pub(crate) fn read_more(&mut self, bytes: &mut Vec<u8>) -> Result<bool> {
        let before = bytes.len();
        match self.read_chunk(bytes) {
            Ok(length) => Ok(length > 0),
            Err(error) if bytes.len() > before => {
                self.failure = Some(error);
                Ok(true)
            }
            Err(error) if error.raw_os_error().is_some() => Err(Error::io(&self.name, error)),
            Err(error) => Err(Error::file(&self.name, format!("the file is damaged or cut short: {error}"))),
        }
    }

    pub(super) fn into_bytes(mut self) -> Result<Vec<u8>> {
        const MOST: usize = 1 << 31;
        let mut bytes = Vec::new();
        while self.read_more(&mut bytes)? {
            if bytes.len() > MOST {
                return Err(Error::file(self.name, "the file is over the limit of 2 GiB"));
            }
        }
        Ok(bytes)
    }
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !self.peeked.is_empty() {
            let length = self.peeked.as_slice().read(buffer)?;
            self.peeked.drain(..length);
            return Ok(length);
        }
        self.failure.take().map_or_else(|| self.stream.read(buffer), Err)
    }
}

/// The whole of a binary file, which may be gzipped.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    Source::open(path)?.into_bytes()
}

/// A name with its `%20` and the like undone.
pub(super) fn unescape_url(name: &str) -> String {
    let mut parts = name.split('%');
    let mut bytes = Vec::from(parts.next().unwrap_or(""));
    for part in parts {
        match part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(part.bytes().skip(2))),
            None => bytes.extend("%".bytes().chain(part.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
