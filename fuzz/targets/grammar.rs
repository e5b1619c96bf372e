//! Any grammar that loads must parse.
#![no_main]

use hurma::{Criterion, Grammar, Lexcomb, Parser};

libfuzzer_sys::fuzz_target!(|yaml: &str| {
    if let Ok(grammar) = Grammar::from_yaml(yaml, "fuzz") {
        let builder =
            Parser::builder().grammar(grammar).lexcomb(Lexcomb::default()).k(Criterion::Context, 0.0);
        let parses = builder.kbest(2).build().unwrap().parse("Мать любит новую дочь.").unwrap();
        assert_eq!(parses[0].tree().links().filter(|link| link.head.is_none()).count(), 1);
    }
});
