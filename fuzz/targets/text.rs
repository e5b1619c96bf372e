//! Any bytes are refused, or give trees that can be written in every format.
#![no_main]

use std::sync::{LazyLock, Mutex};

use hurma::{Chunker, InputFormat, Parser, ReadOptions, Reader, Worker};

static WORKER: LazyLock<Mutex<Worker>> = LazyLock::new(|| Mutex::new(Parser::new().worker()));
static CHUNKER: LazyLock<Chunker> = LazyLock::new(Chunker::new);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for sentence in Reader::from_stream("fuzz", std::io::Cursor::new(bytes.to_vec()), ReadOptions::default()).flatten() {
        CHUNKER.chunk(&sentence);
        let parse = WORKER.lock().unwrap().parse(sentence);
        let again = Reader::from_text(&parse.to_conllu(), InputFormat::Conllu).next().unwrap().unwrap();
        assert_eq!(again.tokens().len(), parse.tree().links().len());
        assert!([parse.to_json(), parse.to_svg(), parse.to_dot(), parse.to_string()].iter().all(|text| !text.is_empty()));
    }
});
