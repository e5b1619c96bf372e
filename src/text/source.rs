//! Bytes from a file or a pipe, with gzip undone.

use std::fs::{self, File};
use std::io::{self, Cursor, Read};
use std::path::Path;
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread;
use std::time::Duration;

use super::gzip::Gunzip;
use crate::error::{Error, Result};

const CHUNK: usize = 1 << 16;
const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];

/// A named stream of bytes that can tell whether its writer has paused.
pub(crate) struct Source {
    pub name: String,
    stream: Stream,
    /// A fault that waits until the bytes before it have been handed out.
    failure: Option<io::Error>,
}

enum Stream {
    Stored(Box<dyn Read + Send>),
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

impl Read for Stream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let pipe = match self {
            Self::Stored(reader) => return reader.read(buffer),
            Self::Live(pipe) => pipe,
        };
        let Some(chunk) = pipe.next.take().or_else(|| pipe.chunks.recv().ok()) else { return Ok(0) };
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
        let file = File::open(path).map_err(|error| Error::io(&name, error))?;
        let kind = file.metadata().map_err(|error| Error::io(&name, error))?;
        if kind.is_dir() {
            return Err(Error::file(name, "this is a folder; name the files in it"));
        }
        Self::new(&name, file, !kind.is_file())
    }

    /// A `live` reader is one whose writer may be waiting for an answer.
    pub(crate) fn new(name: &str, mut reader: impl Read + Send + 'static, live: bool) -> Result<Self> {
        // A byte at a time, so that a lone line break is not kept waiting for a second byte.
        let mut start = Vec::new();
        while start.len() < GZIP_MAGIC.len() && GZIP_MAGIC.starts_with(&start) {
            if reader.by_ref().take(1).read_to_end(&mut start).map_err(|error| Error::io(name, error))? == 0 {
                break;
            }
        }
        let (gzip, ended) = (start == GZIP_MAGIC, start.is_empty());
        let reader = Cursor::new(start).chain(reader);
        let stream = if ended {
            Stream::Stored(Box::new(io::empty()))
        } else if gzip {
            Stream::Stored(Box::new(Gunzip::new(reader)))
        } else if live {
            Stream::Live(Pipe::new(reader))
        } else {
            Stream::Stored(Box::new(reader))
        };
        Ok(Self { name: name.to_owned(), stream, failure: None })
    }

    /// Whether no bytes, and no end either, arrive within `patience`.
    pub(crate) fn is_idle(&mut self, patience: Duration) -> bool {
        let Stream::Live(pipe @ Pipe { next: None, .. }) = &mut self.stream else { return false };
        match pipe.chunks.recv_timeout(patience) {
            Ok(chunk) => pipe.next = Some(chunk),
            Err(reason) => return reason == RecvTimeoutError::Timeout,
        }
        false
    }

    /// Appends the next bytes to `bytes`, and returns `false` at the end.
    pub(crate) fn read_more(&mut self, bytes: &mut Vec<u8>) -> Result<bool> {
        let before = bytes.len();
        let result = if let Some(failure) = self.failure.take() {
            Err(failure)
        } else if let Stream::Stored(reader) = &mut self.stream {
            reader.take(CHUNK as u64).read_to_end(bytes)
        } else {
            bytes.resize(before + CHUNK, 0);
            let result = self.stream.read(&mut bytes[before..]);
            bytes.truncate(before + result.as_ref().map_or(0, |length| *length));
            result
        };
        match result {
            Ok(length) => Ok(length > 0),
            Err(error) if bytes.len() > before => {
                self.failure = Some(error);
                Ok(true)
            }
            Err(error) if error.raw_os_error().is_some() => Err(Error::io(&self.name, error)),
            Err(error) => Err(Error::file(&self.name, format!("the file is damaged or cut short: {error}"))),
        }
    }
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.failure.take().map_or_else(|| self.stream.read(buffer), Err)
    }
}

/// The whole of a binary file, which may be gzipped.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    const MOST: usize = 1 << 31;
    let (mut source, mut bytes) = (Source::open(path)?, Vec::new());
    while source.read_more(&mut bytes)? {
        if bytes.len() > MOST {
            return Err(Error::file(source.name, "the file is over the limit of 2 GiB"));
        }
    }
    Ok(bytes)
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
