//! The ZIP archives that e-books and office documents are.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::fs::File;
use std::sync::Arc;

use flate2::read::DeflateDecoder;
use rawzip::{CompressionMethod, FileReader, RangeReader, ReaderAt, ZipArchive, ZipArchiveEntryWayfinder};

use super::encoding::Encoding;
use super::format::InputFormat;
use super::guess;
use super::lines::Lines;
use super::source::{Source, unescape_url};
use crate::error::{Error, Result};

/// An archive may unpack to this many bytes, and so many more for each of its own.
const FREE_BYTES: u64 = 32 << 20;
const MOST_RATIO: u64 = 100;

type Store = Arc<dyn ReaderAt + Send + Sync>;

pub(super) struct Archive {
    pub name: String,
    zip: ZipArchive<Store>,
    parts: BTreeMap<String, (ZipArchiveEntryWayfinder, CompressionMethod)>,
}

fn damaged(name: &str, cause: impl Display) -> Error {
    let kinds = ".docx, .odt, .xlsx, .epub";
    Error::file(name, format!("this ZIP archive or document ({kinds}) is damaged or cut short: {cause}"))
}

/// The part that a link in the part `from` leads to.
pub(super) fn resolve(from: &str, link: &str) -> String {
    let mut steps: Vec<&str> = if link.starts_with('/') { Vec::new() } else { from.split('/').collect() };
    steps.pop();
    for step in link.split('#').next().unwrap_or("").split('/') {
        match step {
            ".." => drop(steps.pop()),
            "." | "" => {}
            _ => steps.push(step),
        }
    }
    unescape_url(&steps.join("/"))
}

impl Archive {
    pub(super) fn starts(bytes: &[u8]) -> bool {
        bytes.starts_with(b"PK\x03\x04")
    }

    /// The list of an archive's parts is at its end, so one that is not a file on disk is held in memory.
    pub(super) fn open(source: Source) -> Result<Self> {
        let name = source.name.clone();
        let (size, store): (u64, Store) = if let Some(path) = &source.path {
            let opened = File::open(path).and_then(|file| Ok((file.metadata()?.len(), file)));
            let (size, file) = opened.map_err(|error| Error::io(&name, error))?;
            (size, Arc::new(FileReader::from(file)))
        } else {
            let bytes = source.into_bytes()?;
            (bytes.len() as u64, Arc::new(bytes))
        };
        let mut buffer = vec![0; rawzip::MAX_CENTRAL_DIRECTORY_RECORD_SIZE];
        let located = rawzip::ZipLocator::new().locate_in_reader(store, &mut buffer, size);
        let zip = located.map_err(|(_, error)| damaged(&name, error))?;
        let (mut parts, mut unpacked, mut entries) = (BTreeMap::new(), 0u64, zip.entries(&mut buffer));
        while let Some(entry) = entries.next_entry().map_err(|error| damaged(&name, error))? {
            if entry.flags().is_encrypted() {
                return Err(Error::file(name, "the archive has a password; save it without one"));
            }
            // A part that turns out longer than it is said to be is refused as it is read.
            unpacked = unpacked.saturating_add(entry.uncompressed_size_hint());
            let part = String::from_utf8_lossy(entry.file_path().as_bytes()).replace('\\', "/");
            parts.insert(part, (entry.wayfinder(), entry.compression_method()));
        }
        let limit = FREE_BYTES + MOST_RATIO * size;
        if unpacked > limit {
            let cause =
                format!("it would unpack to {unpacked} bytes, over the limit of {limit} for its size");
            return Err(Error::file(name, cause));
        }
        Ok(Self { name, zip, parts })
    }

    pub(super) fn has(&self, part: &str) -> bool {
        self.parts.contains_key(part)
    }

    /// The parts whose names start and end so.
    pub(super) fn find(&self, start: &str, end: &str) -> Vec<String> {
        let fits = |part: &&String| {
            part.starts_with(start) && part.to_lowercase().ends_with(end) && !part.starts_with("__MACOSX")
        };
        self.parts.keys().filter(fits).cloned().collect()
    }

    pub(super) fn format(&self) -> Result<InputFormat> {
        let media = if self.has("mimetype") { self.part("mimetype")?.peek().to_vec() } else { Vec::new() };
        Ok(if !self.find("word/document", ".xml").is_empty() {
            InputFormat::Docx
        } else if self.has("xl/workbook.xml") {
            InputFormat::Xlsx
        } else if media.starts_with(b"application/vnd.oasis.opendocument.text") {
            InputFormat::Odt
        } else if media.starts_with(b"application/vnd.oasis.opendocument.spreadsheet") {
            return Err(Error::file(
                &self.name,
                "this is an OpenDocument spreadsheet; save it as .xlsx or .csv",
            ));
        } else if self.has("META-INF/container.xml") {
            InputFormat::Epub
        } else if !self.find("", ".fb2").is_empty() {
            InputFormat::Fb2
        } else {
            let cause =
                "this is a ZIP archive, but no DOCX, ODT, XLSX, EPUB or FB2; unpack it, or save it as one";
            return Err(Error::file(&self.name, cause));
        })
    }

    /// A part that is XML or HTML.
    pub(super) fn lines(&self, part: &str, encoding: Option<Encoding>) -> Result<Lines> {
        let mut source = self.part(part)?;
        let decoding = guess::decoding(source.peek(), Some(InputFormat::Xml), encoding);
        Ok(Lines::new(source, decoding))
    }

    fn part(&self, part: &str) -> Result<Source> {
        let &(place, method) =
            self.parts.get(part).ok_or_else(|| damaged(&self.name, format!("it has no `{part}`")))?;
        let entry = self.zip.get_entry(place).map_err(|error| damaged(&self.name, error))?;
        let (start, end) = entry.compressed_data_range();
        let packed = RangeReader::new(self.zip.get_ref().clone(), start..end);
        let name = format!("{} ({part})", self.name);
        match method {
            CompressionMethod::STORE => Ok(Source::unpacked(&name, entry.verifying_reader(packed))),
            CompressionMethod::DEFLATE => {
                Ok(Source::unpacked(&name, entry.verifying_reader(DeflateDecoder::new(packed))))
            }
            _ => Err(Error::file(name, format!("it is packed by the method {method}; unpack it first"))),
        }
    }
}
