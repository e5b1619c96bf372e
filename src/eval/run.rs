//! Saved runs, and what changed between two of them.

use std::collections::VecDeque;
use std::fmt;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::annotated::{Annotated, Outcome, describe_link, match_words, words_produced};
use super::gold::Gold;
use super::scores::{percent, two_digits};
use crate::error::{Error, Result, newer_version};
use crate::hash::FastMap;
use crate::render::escape::printable;
use crate::render::json::to_line;
use crate::text::{Decoding, read_text};

const FORMAT: &str = "hurma run";
const VERSION: u32 = 1;
const MOST_BYTES: usize = 1 << 30;
const SHUFFLES: usize = 10_000;

/// What one parser made of each gold word.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Run {
    format: String,
    version: u32,
    sentences: Vec<Record>,
}

#[derive(Clone, Serialize, Deserialize)]
struct Record {
    sent_id: String,
    forms: Vec<String>,
    /// Each word's link, in words.
    links: Vec<String>,
    /// For each word: 0 wrong, 1 right head, 2 right head and relation.
    marks: Vec<u8>,
    /// The number of the parser's words, where it had other tokens than gold.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    produced: Option<u32>,
}

impl Record {
    fn right(&self) -> usize {
        self.marks.iter().filter(|&&mark| mark == 2).count()
    }

    /// The two sides of the fraction that LAS is: an F1 score, as in the main table.
    fn share(&self) -> [usize; 2] {
        [2 * self.right(), self.forms.len() + self.produced.map_or(self.forms.len(), |words| words as usize)]
    }
}

impl Run {
    pub(crate) fn new(gold: &Gold, system: &[Annotated]) -> Self {
        let link = |outcome: &Outcome<'_>| {
            outcome.word.map_or("other tokens".to_owned(), |word| describe_link(&word.relation, outcome.head))
        };
        let matched = match_words(&gold.trees, system).into_iter().zip(words_produced(&gold.trees, system));
        let sentences = gold.sentences.iter().zip(matched).map(|(sentence, (outcomes, produced))| Record {
            produced: (produced != sentence.len()).then_some(produced as u32),
            sent_id: sentence.id(),
            forms: sentence.tokens().map(|token| token.form.to_owned()).collect(),
            links: outcomes.iter().map(link).collect(),
            marks: outcomes
                .iter()
                .map(|outcome| u8::from(outcome.attached) + u8::from(outcome.labelled))
                .collect(),
        });
        Self { format: FORMAT.to_owned(), version: VERSION, sentences: sentences.collect() }
    }

    pub(crate) fn read(path: &Path) -> Result<Self> {
        let (name, text) = (path.display(), read_text(path, Decoding::Guess, MOST_BYTES)?);
        let broken = |error: serde_json::Error| {
            Error::line(
                &name,
                error.line().max(1),
                format!("this is not a whole saved run ({error}); save one with `hurma eval --save`"),
            )
        };
        let header: serde_json::Value = serde_json::from_str(&text).map_err(broken)?;
        if let Some(version) = header["version"].as_u64().filter(|&version| version > VERSION.into()) {
            return Err(Error::file(name, newer_version("saved run", version, VERSION)));
        }
        let run: Self = serde_json::from_str(&text).map_err(broken)?;
        let sound = |record: &Record| {
            record.links.len() == record.forms.len() && record.marks.len() == record.forms.len()
        };
        if run.format != FORMAT || !run.sentences.iter().all(sound) {
            return Err(Error::file(name, "the saved run is damaged"));
        }
        Ok(run)
    }

    pub(crate) fn to_json(&self) -> String {
        to_line(self) + "\n"
    }

    /// Compares the sentences that both runs have; `None` if there are none.
    pub(crate) fn compare(&self, baseline: &Self, gold: &Gold) -> Option<Comparison> {
        let mut earlier: FastMap<&[String], VecDeque<&Record>> = FastMap::default();
        baseline
            .sentences
            .iter()
            .for_each(|record| earlier.entry(&record.forms).or_default().push_back(record));
        let (mut comparison, mut gains, mut totals) = (Comparison::default(), Vec::new(), [[0; 2]; 2]);
        for (index, (now, sentence)) in self.sentences.iter().zip(&gold.sentences).enumerate() {
            let Some(before) = earlier.get_mut(&now.forms[..]).and_then(VecDeque::pop_front) else {
                continue;
            };
            comparison.sentences += 1;
            for (total, [part, whole]) in totals.iter_mut().zip([before.share(), now.share()]) {
                *total = [total[0] + part, total[1] + whole];
            }
            let links = now.right() as i64 - before.right() as i64;
            if links != 0 {
                let changed =
                    (0..now.forms.len()).filter(|&word| (now.marks[word] == 2) != (before.marks[word] == 2));
                let words = changed
                    .map(|word| format!("{}: {} -> {}", now.forms[word], before.links[word], now.links[word]))
                    .collect();
                let change = Change {
                    index,
                    sent_id: now.sent_id.clone(),
                    text: sentence.text().to_owned(),
                    links,
                    words,
                };
                if links > 0 { &mut comparison.fixed } else { &mut comparison.broken }.push(change);
                gains.push(links);
            }
        }
        [comparison.las_before, comparison.las_after] = totals.map(|[part, whole]| percent(part, whole));
        comparison.p_value = p_value(&gains);
        (comparison.sentences > 0).then_some(comparison)
    }
}

/// A two-sided paired randomisation test: how often swapping the two runs in random sentences
/// gives a difference at least as large.
fn p_value(gains: &[i64]) -> f64 {
    let (mut random, observed) = (fastrand::Rng::with_seed(0), gains.iter().sum::<i64>().abs());
    let mut shuffled =
        || gains.iter().map(|gain| if random.bool() { *gain } else { -gain }).sum::<i64>().abs();
    let extreme = (0..SHUFFLES).filter(|_| shuffled() >= observed).count();
    (extreme + 1) as f64 / (SHUFFLES + 1) as f64
}

#[derive(Clone, Default, Serialize)]
pub(crate) struct Comparison {
    pub sentences: usize,
    #[serde(serialize_with = "two_digits")]
    las_before: f64,
    #[serde(serialize_with = "two_digits")]
    las_after: f64,
    p_value: f64,
    /// Sentences with more right links than before, and with fewer.
    fixed: Vec<Change>,
    broken: Vec<Change>,
}

impl Comparison {
    /// Says so if links were lost, and chance would lose as many less often than `level`.
    pub(crate) fn significant_loss(&self, level: f64) -> Option<String> {
        let Self { las_before, las_after, p_value, fixed, broken, .. } = self;
        let links: i64 = fixed.iter().chain(broken).map(|change| change.links).sum();
        (links < 0 && *p_value < level).then(|| {
            format!("LAS fell from {las_before:.2} to {las_after:.2}, and p = {p_value:.4} is below {level}")
        })
    }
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

impl fmt::Display for Comparison {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (title, changes) in [("fixed", &self.fixed), ("broken", &self.broken)] {
            for change in changes {
                writeln!(
                    out,
                    "{title} ({:+}) {}: {}",
                    change.links,
                    printable(&change.sent_id),
                    printable(&change.text)
                )?;
                change.words.iter().try_for_each(|word| writeln!(out, "    {}", printable(word)))?;
            }
        }
        let Self { sentences, las_before, las_after, p_value, fixed, broken } = self;
        let (fixed, broken) = (fixed.len(), broken.len());
        writeln!(
            out,
            "against the baseline on {sentences} sentences: LAS {las_before:.2} -> {las_after:.2}, \
             {fixed} fixed, {broken} broken, p = {p_value:.4}"
        )
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::p_value;

    #[test]
    fn the_test_matches_the_binomial() {
        assert_abs_diff_eq!(p_value(&[1; 5]), 2.0 / 32.0, epsilon = 0.01);
        assert_abs_diff_eq!(p_value(&[1, -1, 2, -2]), 1.0);
        assert_abs_diff_eq!(p_value(&[]), 1.0);
    }
}
