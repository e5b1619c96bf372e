//! Any bytes are refused, or give trees that can be written in every format. No letter is lost, and
//! offsets index the text.
#![no_main]

use std::io::Cursor;
use std::sync::{LazyLock, Mutex};

use hurma::{Chunker, InputFormat, Parser, ReadOptions, Reader, Sentence, Worker};

static WORKER: LazyLock<Mutex<Worker>> = LazyLock::new(|| Mutex::new(Parser::new().worker()));
static CHUNKER: LazyLock<Chunker> = LazyLock::new(Chunker::new);

fn letters(text: impl IntoIterator<Item = char>) -> String {
    text.into_iter().filter(|letter| letter.is_alphanumeric()).collect()
}

fn check_tokens(text: &str) {
    let Ok(sentences) = Reader::from_text(text, InputFormat::Text).collect::<Result<Vec<_>, _>>() else {
        return;
    };
    let (source, tokens): (Vec<char>, _) =
        (text.chars().collect(), || sentences.iter().flat_map(Sentence::tokens));
    assert_eq!(letters(tokens().flat_map(|token| token.form.chars())), letters(text.chars()));
    for token in tokens() {
        assert_eq!(letters(source[token.offsets].iter().copied()), letters(token.form.chars()));
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check_tokens(&String::from_utf8_lossy(bytes));
    for sentence in Reader::from_stream("fuzz", Cursor::new(bytes.to_vec()), ReadOptions::default()).flatten()
    {
        CHUNKER.chunk(&sentence);
        let parse = WORKER.lock().unwrap().parse(sentence);
        let again = Reader::from_text(&parse.to_conllu(), InputFormat::Conllu).next().unwrap().unwrap();
        assert_eq!(again.tokens().len(), parse.tree().links().len());
        let formats = [parse.to_json(), parse.to_svg(), parse.to_dot(), parse.to_string()];
        assert!(formats.iter().all(|text| !text.is_empty()));
    }
});
