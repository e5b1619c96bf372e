//! Errors sorted into the kinds of the Hurma paper (section 3.4).

use std::fmt;

use serde::Serialize;

use super::alignment::{Aligned, Alignment, Outcome};
use super::annotated::{describe_link, is_strictly_gold};
use super::gold::Gold;
use super::measures::percent;
use super::scores::two_digits;
use crate::parser::Parser;
use crate::render::table::{align, row};

/// An error is of the first kind that fits it.
const KINDS: [&str; 5] =
    ["not in the grammar", "prepositional attachment", "label only", "wrong reading", "other"];

#[derive(Serialize)]
#[serde(transparent)]
pub(crate) struct ErrorKinds(Vec<Kind>);

#[derive(Serialize)]
struct Kind {
    kind: &'static str,
    count: usize,
    #[serde(serialize_with = "two_digits")]
    share: f64,
    /// From the shortest sentences, where an error is easiest to see.
    examples: Vec<Example>,
}

#[derive(Serialize)]
struct Example {
    sent_id: String,
    text: String,
    word: String,
    gold: String,
    found: String,
}

/// The kind's place in [`KINDS`]. `allowed` is whether a strict rule can make the gold link.
fn kind(sentence: &Aligned<'_>, word: usize, allowed: bool) -> usize {
    let misread = |word: usize| {
        let Outcome { gold, word: found, .. } = sentence.outcomes[word];
        found.is_some_and(|found| !gold.is_read_like(found))
    };
    let outcome = sentence.outcomes[word];
    let tests = [
        !allowed,
        !outcome.attached && sentence.is_prepositional(word),
        outcome.attached,
        misread(word) || outcome.gold.head.is_some_and(misread),
    ];
    tests.iter().position(|&fits| fits).filter(|_| outcome.word.is_some()).unwrap_or(tests.len())
}

impl ErrorKinds {
    pub(crate) fn new(gold: &Gold, parser: &Parser, alignment: &Alignment<'_>, examples: usize) -> Self {
        let Alignment { sentences, scoring, .. } = alignment;
        let mut wrong: Vec<usize> = (0..sentences.len())
            .filter(|&index| sentences[index].outcomes.iter().any(Outcome::is_wrong))
            .collect();
        wrong.sort_by_key(|&index| sentences[index].outcomes.len().max(5));
        let oracle = gold
            .oracle(parser, &wrong.iter().map(|&index| gold.sentences[index].clone()).collect::<Vec<_>>());
        let mut kinds: Vec<Kind> =
            KINDS.iter().map(|kind| Kind { kind, count: 0, share: 0.0, examples: Vec::new() }).collect();
        for (index, best) in wrong.into_iter().zip(oracle) {
            let (sentence, words, outcomes) =
                (&gold.sentences[index], &gold.trees[index].words, &sentences[index].outcomes);
            for (word, link) in best.tree().links().enumerate().filter(|(word, _)| outcomes[*word].is_wrong())
            {
                let kind = &mut kinds[kind(&sentences[index], word, is_strictly_gold(&link, &words[word]))];
                kind.count += 1;
                if kind.examples.len() < examples
                    && kind.examples.last().is_none_or(|last| last.text != sentence.text())
                {
                    kind.examples.push(Example {
                        sent_id: sentence.id(),
                        text: sentence.text().to_owned(),
                        word: words[word].form.clone(),
                        gold: describe_link(
                            scoring.relation(&words[word]),
                            words[word].head.map(|head| &words[head]),
                        ),
                        found: outcomes[word].word.map_or("other tokens".to_owned(), |found| {
                            describe_link(scoring.relation(found), outcomes[word].head)
                        }),
                    });
                }
            }
        }
        let total = kinds.iter().map(|kind| kind.count).sum();
        kinds.iter_mut().for_each(|kind| kind.share = percent(kind.count, total));
        Self(kinds)
    }
}

impl fmt::Display for ErrorKinds {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rows = vec![row!["kind of error", "links", "share"]];
        rows.extend(self.0.iter().map(|kind| row![kind.kind, kind.count, format!("{:.1}%", kind.share)]));
        out.write_str(&align(&rows))?;
        for kind in self.0.iter().filter(|kind| !kind.examples.is_empty()) {
            let line = |example: &Example| {
                row!["", format!("{}: {}, not {}", example.word, example.gold, example.found), example.text]
            };
            write!(out, "\n{}:\n{}", kind.kind, align(&kind.examples.iter().map(line).collect::<Vec<_>>()))?;
        }
        Ok(())
    }
}
