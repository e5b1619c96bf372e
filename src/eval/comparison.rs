//! What changed between two runs, and whether chance could have done it.

use std::fmt;

use serde::Serialize;

use super::gold::Gold;
use super::measures::{Fraction, Measure};
use super::run::{RIGHT, Run};
use super::scores::two_digits;
use super::statistics::{Estimate, p_value};
use crate::render::escape::printable;

/// A change whose *p* is not below this may be chance.
const USUAL_LEVEL: f64 = 0.05;

#[derive(Clone, Serialize)]
pub(crate) struct Comparison {
    pub sentences: usize,
    #[serde(serialize_with = "two_digits")]
    pub las_before: f64,
    #[serde(serialize_with = "two_digits")]
    pub las_after: f64,
    pub las_change: Estimate,
    pub p_value: f64,
    /// Sentences with more right links than before, and with fewer.
    fixed: Vec<Change>,
    broken: Vec<Change>,
}

#[derive(Clone, Serialize)]
struct Change {
    /// Its place among the gold sentences, from 0.
    index: usize,
    sent_id: String,
    text: String,
    links: i64,
    words: Vec<String>,
}

impl Run {
    /// Compares the sentences that both runs have; `None` if there are none.
    pub(crate) fn compare(&self, baseline: &Self, gold: &Gold) -> Option<Comparison> {
        let pairs = Some(self.beside(baseline)).filter(|pairs| !pairs.is_empty())?;
        let changes = pairs.iter().filter(|(_, [before, now])| before.right() != now.right());
        let changes = changes.map(|&(index, [before, now])| Change {
            index,
            sent_id: now.sent_id.clone(),
            text: gold.sentences[index].text().to_owned(),
            links: now.right() as i64 - before.right() as i64,
            words: (0..now.forms.len())
                .filter(|&word| (now.marks[word] == RIGHT) != (before.marks[word] == RIGHT))
                .map(|word| format!("{}: {} -> {}", now.forms[word], before.links[word], now.links[word]))
                .collect(),
        });
        let changes: Vec<_> = changes.collect();
        let p_value = p_value(&changes.iter().map(|change| change.links).collect::<Vec<_>>());
        let (fixed, broken) = changes.into_iter().partition(|change| change.links > 0);
        let las = || pairs.iter().map(|(_, records)| records.map(|record| record.measure(Measure::Las)));
        let [las_before, las_after] =
            [0, 1].map(|side| las().map(|pair| pair[side]).sum::<Fraction>().percent());
        let las_change = Estimate::of_change(las());
        Some(Comparison { sentences: pairs.len(), las_before, las_after, las_change, p_value, fixed, broken })
    }
}

impl Comparison {
    /// The right links that were gained, less those that were lost.
    pub(crate) fn links(&self) -> i64 {
        self.fixed.iter().chain(&self.broken).map(|change| change.links).sum()
    }

    pub(crate) fn may_be_chance(&self) -> bool {
        self.p_value >= USUAL_LEVEL
    }

    /// The change in one line.
    pub(crate) fn summary(&self) -> String {
        format!("LAS changed by {}, p = {:.4}", self.las_change, self.p_value)
    }

    /// Says so if links were lost, and chance would lose as many less often than `level`.
    pub(crate) fn significant_loss(&self, level: f64) -> Option<String> {
        let Self { las_before, las_after, p_value, .. } = self;
        (self.links() < 0 && *p_value < level).then(|| {
            format!("LAS fell from {las_before:.2} to {las_after:.2}, and p = {p_value:.4} is below {level}")
        })
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (title, changes) in [("fixed", &self.fixed), ("broken", &self.broken)] {
            for Change { links, sent_id, text, words, .. } in changes {
                writeln!(out, "{title} ({links:+}) {}: {}", printable(sent_id), printable(text))?;
                words.iter().try_for_each(|word| writeln!(out, "    {}", printable(word)))?;
            }
        }
        let Self { sentences, las_before, las_after, las_change, p_value, fixed, broken } = self;
        let (fixed, broken) = (fixed.len(), broken.len());
        writeln!(
            out,
            "against the baseline on {sentences} sentences: LAS {las_before:.2} -> {las_after:.2}, \
             {fixed} fixed, {broken} broken, p = {p_value:.4}\nthe change is {las_change}"
        )
    }
}
