//! The manual's recipes, and its glossary.

use crate::common::*;

#[test]
fn each_example_of_the_glossary_has_its_relation() {
    let page = read("docs/relations.md");
    let rows = page.lines().filter(|line| line.starts_with("| `"));
    let rows = rows.map(|row| row.split('|').map(str::trim).collect::<Vec<_>>());
    let examples: Vec<_> = rows.map(|cells| (cells[1].trim_matches('`'), cells[3])).collect();
    let examples: Vec<_> = examples.into_iter().filter(|(_, example)| !example.is_empty()).collect();
    let lines: String = examples.iter().map(|(_, example)| example.replace('*', "") + "\n").collect();
    let sentences = json(&["parse", "--input", "lines", "--format", "json"], &lines);
    assert!(examples.len() > 30 && sentences.len() == examples.len());
    let mut wrong = Vec::new();
    for ((relation, example), sentence) in examples.into_iter().zip(sentences) {
        let bold = example.split("**").nth(1).unwrap();
        let italic = example.replace("**", "").split('*').nth(1).map(str::to_owned);
        let tokens = sentence["tokens"].as_array().unwrap();
        let word = tokens.iter().find(|token| token["form"] == bold).unwrap();
        let head = tokens.iter().find(|token| token["id"] == word["head"]);
        if word["deprel"] != relation || head.and_then(|head| head["form"].as_str()) != italic.as_deref() {
            wrong.push(format!("{example}: {} of {}", word["deprel"], word["head"]));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}
