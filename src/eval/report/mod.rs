//! One HTML page about a run, or about two side by side, that needs no other file. The tables of scores are
//! written here. The page's script makes the confusion matrices and draws the trees, from data in the page.

mod tables;

use serde_json::{Value, json};

use super::gold::Gold;
use super::run::{Record, Run};
use crate::render::escape::xml;

/// A run with the name that the page calls it by.
#[derive(Clone, Copy)]
pub(crate) struct Side<'a> {
    pub name: &'a str,
    pub run: &'a Run,
}

/// A gold sentence, by its place, with each side's record of it.
struct Case<'a> {
    index: usize,
    records: Vec<&'a Record>,
}

struct Report<'a> {
    gold: &'a Gold,
    /// The run that is reported on is last.
    names: Vec<&'a str>,
    cases: Vec<Case<'a>>,
}

impl Report<'_> {
    /// The sentences in which some side errs, as the script takes them.
    fn data(&self) -> String {
        let errs =
            |case: &&Case<'_>| case.records.iter().any(|record| record.right() < record.scored_words());
        let sentence = |Case { index, records }: &Case<'_>| {
            let (sentence, words) = (&self.gold.sentences[*index], &self.gold.trees[*index].words);
            let gold = words.iter().map(|word| {
                json!([word.head.map_or(0, |head| head + 1), self.gold.scoring.relation(word), word.upos])
            });
            let sides = records.iter().map(|record| json!({"marks": record.marks, "words": record.words}));
            json!({
                "id": sentence.id(),
                "file": &*sentence.origin.file,
                "text": sentence.text(),
                "forms": records[0].forms,
                "gold": Value::from_iter(gold),
                "sides": Value::from_iter(sides),
            })
        };
        let sentences = Value::from_iter(self.cases.iter().filter(errs).map(sentence));
        // Without a `<`, no text can end the element that holds it.
        json!({"names": self.names, "sentences": sentences}).to_string().replace('<', "\\u003c")
    }

    fn preface(&self) -> String {
        let (sentences, all) = (self.cases.len(), self.gold.sentences.len());
        let words: usize = self.cases.iter().map(|case| case.records[0].scored_words()).sum();
        let part = if sentences < all {
            format!(" (those of the {all} that both runs have)")
        } else {
            String::new()
        };
        format!(
            "<p>{sentences} sentences{part} and {words} words, scored {}. Scores are in percent. \
             A range is a 95% bootstrap interval over sentences: other text of the same kind could give \
             a score anywhere in it.</p>\n",
            self.gold.scoring
        )
    }
}

/// The page about `main`, beside `other` if there is one.
pub(crate) fn html_report(gold: &Gold, main: Side<'_>, other: Option<Side<'_>>) -> String {
    let cases = match other {
        Some(other) => main.run.beside(other.run).into_iter().map(|(at, both)| (at, both.to_vec())).collect(),
        None => main.run.sentences.iter().map(|record| vec![record]).enumerate().collect::<Vec<_>>(),
    };
    let report = Report {
        gold,
        names: other.iter().chain([&main]).map(|side| side.name).collect(),
        cases: cases.into_iter().map(|(index, records)| Case { index, records }).collect(),
    };
    let verdict = other.and_then(|other| main.run.compare(other.run, gold)).map_or(String::new(), |change| {
        let (las, p) = (change.las_change, change.p_value);
        let meaning = match (change.may_be_chance(), change.links() > 0) {
            (true, _) => "The difference may be chance.".to_owned(),
            (false, is_better) => format!("{} is the better.", xml(report.names[usize::from(is_better)])),
        };
        format!("<p class=\"verdict\">LAS differs by {las}, <i>p</i> = {p:.4}. {meaning}</p>\n")
    });
    format!(
        include_str!("report.html"),
        title = xml(&report.names.iter().rev().copied().collect::<Vec<_>>().join(" against ")),
        style = include_str!("report.css"),
        preface = report.preface() + &verdict,
        tables = report.tables(),
        data = report.data(),
        script = concat!(include_str!("tree.js"), include_str!("report.js")),
    )
}
