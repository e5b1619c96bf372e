//! The grammar against the project's own sentences.

use hurma::{Criterion, InputFormat, Parser, Reader};

use crate::common::*;

fn score(arguments: &[&str], name: &str) -> f64 {
    json(&[arguments, &["--json", "testset"]].concat(), "")[0][name].as_f64().unwrap()
}

#[test]
fn the_constructions_are_covered_and_found() {
    assert!(score(&["grammar", "coverage"], "allowed_by_strict_rules") >= 99.0);
    assert_eq!(score(&["eval", "--oracle"], "las"), 100.0);
    assert!(score(&["eval"], "las") >= 95.0);
    assert!(score(&["eval", "--k", "context=0"], "las") >= 90.0);
}

#[test]
fn the_first_words_of_a_fixed_expression_may_do_without_the_rest() {
    let text = "В конце марта снег растаял.\nМы жили в том доме.\nОн стоял во главе партии.\nОн живёт в самом центре.\n\
        Он пришёл в первую неделю.\nВ общей комнате тихо.\nОн рассказал обо всём.";
    let mut worker = Parser::builder().strict(true).build().unwrap().worker();
    for sentence in Reader::from_text(text, InputFormat::Lines) {
        let parse = worker.parse(sentence.unwrap());
        assert!(
            parse.tree().is_full() && parse.tree().links().all(|link| link.relation != "fixed"),
            "{parse}"
        );
    }
}

#[test]
fn strict_rules_reject_ungrammatical_phrases() {
    let mut worker = Parser::builder().strict(true).k(Criterion::Context, 0.0).build().unwrap().worker();
    let phrases: Vec<String> = read("testset/reject.txt")
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .map(str::to_owned)
        .collect();
    assert!(phrases.len() >= 50);
    for sentence in Reader::from_text(&phrases.join("\n"), InputFormat::Lines) {
        let parse = worker.parse(sentence.unwrap());
        assert!(!parse.tree().is_full(), "{parse}");
    }
}
