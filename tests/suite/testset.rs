//! The grammar against the project's own sentences.

use hurma::{Criterion, InputFormat, Parser, Reader};
use serde_json::Value;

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

/// Whether a parsed sentence has a fact of `everyday.tsv`, such as `хлеб conj молоко` or `Мороз NOUN`.
fn holds(fact: &str, sentence: &Value) -> bool {
    let tokens = sentence["tokens"].as_array().unwrap();
    let fact: Vec<&str> = fact.split(' ').collect();
    tokens.iter().filter(|token| token["form"] == fact[0]).any(|token| {
        let relation = token["deprel"].as_str().unwrap().split(':').next().unwrap();
        let head = tokens.iter().find(|head| head["id"] == token["head"]);
        fact[1].split('|').any(|label| label == relation || token["upos"] == label)
            && fact.get(2).is_none_or(|form| head.is_some_and(|head| head["form"] == *form))
    })
}

#[test]
fn most_everyday_sentences_of_each_kind_get_their_links() {
    let file = read("testset/everyday.tsv");
    let kinds: Vec<Vec<(&str, &str)>> = file
        .split("\n\n")
        .map(|kind| kind.lines().filter_map(|line| line.split_once('\t')).collect())
        .collect();
    let texts: Vec<&str> = kinds.iter().flatten().map(|(text, _)| *text).collect();
    let parsed = json(&["parse", "--input", "lines", "--format", "json"], texts.join("\n"));
    assert!(texts.len() >= 200 && parsed.len() == texts.len());
    let (mut parsed, mut all_missed) = (parsed.iter(), Vec::new());
    for kind in &kinds {
        let missed: Vec<&str> = (kind.iter().zip(&mut parsed))
            .filter(|((_, facts), sentence)| !facts.split("; ").all(|fact| holds(fact, sentence)))
            .map(|((text, _), _)| *text)
            .collect();
        assert!(3 * missed.len() <= kind.len(), "{missed:#?}");
        all_missed.extend(missed);
    }
    assert!(8 * all_missed.len() <= texts.len(), "{all_missed:#?}");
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
