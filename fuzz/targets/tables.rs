//! Any bytes, read as a table, are refused or give sentences with an id. Any text in a cell that is
//! quoted as it should be comes out with all its letters.
#![no_main]

use std::io::Cursor;

use hurma::InputFormat::{Csv, Jsonl, Tsv};
use hurma::Reader;

fn letters(text: &str) -> String {
    text.chars().filter(|letter| letter.is_alphanumeric()).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for format in [Csv, Tsv, Jsonl] {
        let reader = || Reader::from_stream("fuzz", Cursor::new(bytes.to_vec()), format.into());
        for sentence in reader().chain(reader().with_column("1").with_id_column("id")).flatten() {
            assert!(sentence.document().is_some_and(|id| !id.is_empty()));
        }
    }
    let cell = String::from_utf8_lossy(bytes).replace(['<', '&'], " ");
    let table = format!("id,text\n7,\"{}\"\n", cell.replace('"', "\"\""));
    let sentences = Reader::from_text(&table, Csv).with_column("text").map(Result::unwrap);
    assert_eq!(sentences.map(|sentence| letters(sentence.text())).collect::<String>(), letters(&cell));
});
