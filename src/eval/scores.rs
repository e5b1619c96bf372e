//! The CoNLL 2018 measures, and a few more.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Serialize, Serializer};

use super::alignment::{Aligned, Alignment, Scoring};
use super::annotated::{Annotated, Labelled};
use super::measures::{Fraction, Measure, percent};
use crate::render::json::{round, versioned};
use crate::render::table::{align, row};

const CONFIDENCE_LEVELS: [f32; 7] = [0.0, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99];

pub(crate) fn two_digits<S: Serializer>(value: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    // Through the text, so that JSON and the printed table cannot round differently.
    serializer.serialize_f64(format!("{value:.2}").parse().unwrap_or(*value))
}

/// Accuracy in percent. Punctuation counts and relation subtypes do not. Where the system has its own
/// tokens, the measures over words are F1 scores.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Scores {
    /// Gold sentences.
    pub sentences: usize,
    /// Gold words.
    pub words: usize,
    /// Words with the right head.
    #[serde(serialize_with = "two_digits")]
    pub uas: f64,
    /// Words with the right head and relation.
    #[serde(serialize_with = "two_digits")]
    pub las: f64,
    /// The same over content words: those that are not punctuation, prepositions, conjunctions, determiners or
    /// auxiliaries. It is an F1 score, as are the next two.
    #[serde(serialize_with = "two_digits")]
    pub clas: f64,
    /// Content words with the right link, part of speech and features, whose function words have these right too.
    #[serde(serialize_with = "two_digits")]
    pub mlas: f64,
    /// Content words with the right link and lemma.
    #[serde(serialize_with = "two_digits")]
    pub blex: f64,
    /// Sentences with every head and relation right.
    #[serde(serialize_with = "two_digits")]
    pub whole_trees: f64,
    /// Sentences that needed no fragments.
    #[serde(serialize_with = "two_digits")]
    pub full_parses: f64,
    /// Sentences whose tree was proved the best, and not found by the beam.
    #[serde(serialize_with = "two_digits")]
    pub exact_search: f64,
    /// Words that are tokenised as in gold.
    #[serde(serialize_with = "two_digits")]
    pub tokens: f64,
    /// Words with the right part of speech.
    #[serde(serialize_with = "two_digits")]
    pub upos: f64,
    /// Words with the right part of speech, and the right case where gold has one.
    #[serde(serialize_with = "two_digits")]
    pub upos_case: f64,
    /// Words with all universal features right.
    #[serde(serialize_with = "two_digits")]
    pub feats: f64,
    /// Words with the right lemma, letter for letter.
    #[serde(serialize_with = "two_digits")]
    pub lemmas: f64,
    /// Words with the right lemma, if letter case and ё do not count.
    #[serde(serialize_with = "two_digits")]
    pub lemmas_folded: f64,
    /// Nouns with a preposition that have the right head.
    #[serde(serialize_with = "two_digits")]
    pub prepositional: f64,
    /// A row for each relation, commonest in gold first.
    pub relations: Vec<RelationScores>,
    confidence: Vec<Threshold>,
}

/// How well one relation is found, with the right head, in percent.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct RelationScores {
    /// The relation.
    pub relation: String,
    /// Its links in gold.
    pub gold: usize,
    /// Its links in the system's trees.
    pub system: usize,
    /// The share of the system's that are right.
    #[serde(serialize_with = "two_digits")]
    pub precision: f64,
    /// The share of gold's that are found.
    #[serde(serialize_with = "two_digits")]
    pub recall: f64,
    /// Their harmonic mean.
    #[serde(serialize_with = "two_digits")]
    pub f1: f64,
}

/// What keeping only links of at least some confidence gives.
#[derive(Clone, Debug, Serialize)]
struct Threshold {
    at_least: f64,
    #[serde(serialize_with = "two_digits")]
    kept: f64,
    #[serde(serialize_with = "two_digits")]
    precision: f64,
}

impl Alignment<'_> {
    pub(super) fn total(&self, sentences: std::ops::Range<usize>, measure: Measure) -> f64 {
        self.sentences[sentences].iter().map(|sentence| sentence.measure(measure)).sum::<Fraction>().percent()
    }

    fn threshold(&self, least: f32) -> Option<Threshold> {
        let kept = |word: &Labelled| word.confidence.is_some_and(|confidence| confidence >= least);
        let produced = || self.sentences.iter().flat_map(Aligned::produced);
        let count = produced().filter(|word| kept(word)).count();
        let scored = self.sentences.iter().flat_map(Aligned::scored);
        (count > 0).then(|| Threshold {
            at_least: round(least.into(), 2),
            kept: percent(count, produced().count()),
            precision: percent(
                scored.filter(|one| one.labelled && one.word.is_some_and(kept)).count(),
                count,
            ),
        })
    }
}

impl Scores {
    pub(crate) fn new(gold: &[Annotated], system: &[Annotated]) -> Self {
        Self::of(&Alignment::new(gold, system, Scoring::default()))
    }

    pub(crate) fn of(alignment: &Alignment<'_>) -> Self {
        let Alignment { sentences, system, .. } = alignment;
        let total = |measure| alignment.total(0..sentences.len(), measure);
        Self {
            sentences: sentences.len(),
            words: sentences.iter().flat_map(Aligned::scored).count(),
            uas: total(Measure::Uas),
            las: total(Measure::Las),
            clas: total(Measure::Clas),
            mlas: total(Measure::Mlas),
            blex: total(Measure::Blex),
            whole_trees: total(Measure::WholeTrees),
            full_parses: percent(system.iter().filter(|sentence| sentence.full).count(), system.len()),
            exact_search: percent(system.iter().filter(|sentence| sentence.exact).count(), system.len()),
            tokens: total(Measure::Tokens),
            upos: total(Measure::Upos),
            upos_case: total(Measure::UposCase),
            feats: total(Measure::Feats),
            lemmas: total(Measure::Lemmas),
            lemmas_folded: total(Measure::LemmasFolded),
            prepositional: total(Measure::Prepositional),
            relations: by_relation(alignment),
            confidence: CONFIDENCE_LEVELS
                .into_iter()
                .filter_map(|least| alignment.threshold(least))
                .collect(),
        }
    }

    /// The scores as one line of JSON, as `hurma eval --json` names them.
    pub fn to_json(&self) -> String {
        versioned(self)
    }

    /// Each overall measure with its JSON key and its title.
    pub(crate) fn measures(&self) -> [(&'static str, &'static str, f64); 15] {
        [
            ("uas", "UAS", self.uas),
            ("las", "LAS", self.las),
            ("clas", "CLAS", self.clas),
            ("mlas", "MLAS", self.mlas),
            ("blex", "BLEX", self.blex),
            ("whole_trees", "whole trees", self.whole_trees),
            ("full_parses", "full parses", self.full_parses),
            ("exact_search", "exact search", self.exact_search),
            ("tokens", "tokens", self.tokens),
            ("upos", "UPOS", self.upos),
            ("upos_case", "UPOS+Case", self.upos_case),
            ("feats", "features", self.feats),
            ("lemmas", "lemmas", self.lemmas),
            ("lemmas_folded", "lemmas, folded", self.lemmas_folded),
            ("prepositional", "prepositional groups", self.prepositional),
        ]
    }
}

/// For each relation: its links in gold, in the system's trees, and in both.
pub(super) fn count_relations<'a>(
    sentences: &[Aligned<'a>],
    scoring: Scoring,
) -> BTreeMap<&'a str, [usize; 3]> {
    let mut counts: BTreeMap<&str, [usize; 3]> = BTreeMap::new();
    for outcome in sentences.iter().flat_map(Aligned::scored) {
        let [in_gold, _, right] = counts.entry(scoring.relation(outcome.gold)).or_default();
        *in_gold += 1;
        *right += usize::from(outcome.labelled);
    }
    let produced = sentences.iter().flat_map(Aligned::produced);
    produced.for_each(|word| counts.entry(scoring.relation(word)).or_default()[1] += 1);
    counts
}

fn by_relation(alignment: &Alignment<'_>) -> Vec<RelationScores> {
    let counts = count_relations(&alignment.sentences, alignment.scoring);
    let scores = counts.into_iter().map(|(relation, [gold, system, right])| RelationScores {
        relation: relation.to_owned(),
        gold,
        system,
        precision: percent(right, system),
        recall: percent(right, gold),
        f1: percent(2 * right, gold + system),
    });
    let mut scores: Vec<_> = scores.collect();
    scores.sort_by_key(|scores| std::cmp::Reverse(scores.gold));
    scores
}

impl fmt::Display for Scores {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let two = |value: f64| format!("{value:.2}");
        let mut overall = vec![row!["sentences", self.sentences], row!["words", self.words]];
        overall.extend(self.measures().map(|(_, title, value)| row![title, two(value)]));
        let mut relations = vec![row!["relation", "gold", "system", "precision", "recall", "F1"]];
        relations.extend(self.relations.iter().map(|one| {
            row![one.relation, one.gold, one.system, two(one.precision), two(one.recall), two(one.f1)]
        }));
        write!(out, "{}\n{}", align(&overall), align(&relations))?;
        if self.confidence.is_empty() {
            return Ok(());
        }
        let mut confidence = vec![row!["confidence at least", "links kept", "precision"]];
        confidence.extend(
            self.confidence
                .iter()
                .map(|level| row![two(level.at_least), two(level.kept), two(level.precision)]),
        );
        write!(out, "\n{}", align(&confidence))
    }
}
