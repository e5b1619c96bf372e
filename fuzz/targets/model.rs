//! Any model or table that loads must work. The header is mended first, so that damage gets past the checksum.
#![no_main]

use std::sync::LazyLock;

use hurma::{Chunker, Criterion, Grammar, Lexcomb, Model, Parser, Sentence};

static GRAMMAR: LazyLock<Grammar> =
    LazyLock::new(|| Grammar::from_yaml(include_str!("../../grammars/tiny.yaml"), "tiny").unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.to_vec();
    if let Some((header, payload)) = bytes.split_at_mut_checked(24) {
        header[12..20].copy_from_slice(&(payload.len() as u64).to_le_bytes());
        header[20..].copy_from_slice(&crc32fast::hash(payload).to_le_bytes());
    }
    if let Ok(chunker) = Chunker::from_bytes(&bytes, "fuzz") {
        let sentence = Sentence::from_tokens(["В", "новом", "доме", "отца"]).unwrap();
        assert!(chunker.chunk(&sentence).iter().all(|chunk| chunk.tokens.contains(&chunk.head)));
    }
    let builder = match (Model::from_bytes(&bytes, "fuzz"), Lexcomb::from_bytes(&bytes, "fuzz")) {
        (Ok(model), _) => Parser::builder().model(model).k(Criterion::Context, 1.0),
        (_, Ok(table)) => {
            Parser::builder().lexcomb(table).k(Criterion::Lexical, 1.0).k(Criterion::Preposition, 1.0)
        }
        _ => return,
    };
    let parses = builder
        .grammar(GRAMMAR.clone())
        .build()
        .unwrap()
        .parse("Мальчик в городе читает новую книгу.")
        .unwrap();
    assert!(parses[0].tree().weight().is_finite());
});
