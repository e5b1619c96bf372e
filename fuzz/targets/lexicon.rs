//! Any table is refused, or gives a grammar that parses its own words without losing a letter, and
//! that can be exported and read again.
#![no_main]

use hurma::{Criterion, Grammar, Lexcomb, Parser};

const RULES: &str = "rules: [{rule: NOUN -> ADJ NOUN, head: right, relation: amod}]";

fn letters(text: &str) -> String {
    text.chars().filter(|letter| letter.is_alphanumeric()).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let table = std::env::temp_dir().join(format!("hurma-fuzz-{}.csv", std::process::id()));
    std::fs::write(&table, bytes).unwrap();
    let grammar = Grammar::from_yaml(&format!("lexicon: [{table:?}]\n{RULES}"), "fuzz");
    std::fs::remove_file(&table).unwrap();
    let Ok(grammar) = grammar else { return };
    let text = String::from_utf8_lossy(bytes).replace([';', ',', '\t'], " ");
    let parse = |grammar| {
        let builder = Parser::builder().grammar(grammar).lexcomb(Lexcomb::default());
        let parses = builder.k(Criterion::Context, 0.0).build().unwrap().parse(&text).unwrap();
        let tokens = parses.iter().flat_map(|parse| parse.sentence().tokens());
        assert_eq!(tokens.map(|token| letters(token.form)).collect::<String>(), letters(&text));
        parses.iter().map(|parse| parse.to_conllu()).collect::<String>()
    };
    let exported = Grammar::from_yaml(&grammar.to_string(), "exported").unwrap();
    assert_eq!(parse(grammar), parse(exported));
});
