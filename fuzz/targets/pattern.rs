//! Any pattern that compiles must search.
#![no_main]

use hurma::{Patterns, Sentence};

libfuzzer_sys::fuzz_target!(|pattern: &str| {
    if let Ok(patterns) = Patterns::new(pattern) {
        let sentence = Sentence::from_tokens("В очень новой печи стали печь хлеб .".split(' ')).unwrap();
        assert!(patterns.find(&sentence).iter().all(|found| found.to_json().starts_with('{')));
    }
});
