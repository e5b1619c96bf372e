//! Any CoNLL-U that is read must be written so that it reads again, with the same tokens.
#![no_main]

use std::sync::{LazyLock, Mutex};

use hurma::{InputFormat, Parser, Reader, Worker};

static WORKER: LazyLock<Mutex<Worker>> = LazyLock::new(|| Mutex::new(Parser::new().worker()));

libfuzzer_sys::fuzz_target!(|text: &str| {
    for sentence in Reader::from_text(text, InputFormat::Conllu).flatten() {
        let parse = WORKER.lock().unwrap().parse(sentence);
        let again = Reader::from_text(&parse.to_conllu(), InputFormat::Conllu).next().unwrap().unwrap();
        assert!(again.tokens().eq(parse.sentence().tokens()));
    }
});
