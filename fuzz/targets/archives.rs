//! Any DOCX, ODT, EPUB, XLSX or zipped FB2 is refused or read. The input is tried as the parts of an
//! archive, so that its checksums hold, and as the archive itself.
#![no_main]

use std::io::Cursor;

use hurma::{ReadOptions, Reader};

#[path = "../../tests/documents/zip.rs"]
mod zip;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let whole = zip::zip_parts(&String::from_utf8_lossy(bytes));
    let mut damaged = whole.clone();
    if let [low, high, byte, ..] = *bytes {
        damaged[usize::from(u16::from_le_bytes([low, high])) % whole.len()] = byte;
    }
    for archive in [whole, damaged, [b"PK\x03\x04", bytes].concat()] {
        for sentence in Reader::from_stream("fuzz", Cursor::new(archive), ReadOptions::default()).flatten() {
            assert!(sentence.tokens().len() > 0);
        }
    }
});
