//! Any bytes, read as any kind of document that is one file, are refused or give sentences whose offsets
//! index their text.
#![no_main]

use std::io::Cursor;

use hurma::InputFormat::{Html, Markdown, Srt, Xml};
use hurma::Reader;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // FB2 and TEI have the reader of XML, and WebVTT that of SRT.
    for format in [Html, Markdown, Xml, Srt] {
        for sentence in Reader::from_stream("fuzz", Cursor::new(bytes.to_vec()), format.into()).flatten() {
            let letters: Vec<char> = sentence.text().chars().collect();
            assert!(sentence.tokens().all(|token| String::from_iter(&letters[token.offsets]) == token.form));
        }
    }
});
