//! The CoNLL 2018 measures, and a few more.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Serialize, Serializer};

use super::annotated::{Annotated, Labelled, Outcome, match_words};
use crate::render::json::{round, versioned};
use crate::render::table::{align, row};
use crate::text::spelling::{fold, is_listed};

/// The features that the official scorer compares.
const UNIVERSAL_FEATURES: &str = "PronType NumType Poss Reflex Foreign Abbr Gender Animacy \
    Number Case Definite Degree VerbForm Mood Tense Aspect Voice Evident Polarity Person Polite";
const CONFIDENCE_LEVELS: [f32; 7] = [0.0, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99];

pub(crate) fn two_digits<S: Serializer>(value: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    // Through the text, so that JSON and the printed table cannot round differently.
    serializer.serialize_f64(format!("{value:.2}").parse().unwrap_or(*value))
}

pub(crate) fn percent(part: usize, whole: usize) -> f64 {
    if whole == 0 { 0.0 } else { 100.0 * (part as f64 / whole as f64) }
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

fn universal(feats: &str) -> Vec<&str> {
    let known =
        |feature: &&str| feature.split_once('=').is_some_and(|(name, _)| is_listed(UNIVERSAL_FEATURES, name));
    let mut features: Vec<&str> = feats.split('|').filter(known).collect();
    features.sort_unstable();
    features
}

/// Whether a word is a noun group that a preposition marks.
pub(super) fn is_prepositional(words: &[Labelled], word: usize) -> bool {
    let marks =
        |other: &Labelled| other.head == Some(word) && other.relation == "case" && other.upos == "ADP";
    matches!(words[word].relation.as_str(), "obl" | "nmod") && words.iter().any(marks)
}

impl Scores {
    pub(crate) fn new(gold: &[Annotated], system: &[Annotated]) -> Self {
        let outcomes = match_words(gold, system);
        let pairs: Vec<(&Labelled, &Outcome<'_>)> =
            gold.iter().flat_map(|sentence| &sentence.words).zip(outcomes.iter().flatten()).collect();
        let produced: Vec<&Labelled> = system.iter().flat_map(|sentence| &sentence.words).collect();
        let f1 = |right: &dyn Fn(&Labelled, &Labelled, &Outcome<'_>) -> bool| {
            let count = pairs
                .iter()
                .filter(|(gold, outcome)| outcome.word.is_some_and(|found| right(gold, found, outcome)))
                .count();
            percent(2 * count, pairs.len() + produced.len())
        };
        let groups = gold.iter().zip(&outcomes).flat_map(|(gold, outcomes)| {
            outcomes.iter().enumerate().filter(|(word, _)| is_prepositional(&gold.words, *word))
        });
        let groups: Vec<bool> = groups.map(|(_, outcome)| outcome.attached).collect();
        let threshold = |least: f32| {
            let kept = |word: &Labelled| word.confidence.is_some_and(|confidence| confidence >= least);
            let count = produced.iter().filter(|word| kept(word)).count();
            let right = pairs
                .iter()
                .filter(|(_, outcome)| outcome.labelled && outcome.word.is_some_and(kept))
                .count();
            (count > 0).then(|| Threshold {
                at_least: round(least.into(), 2),
                kept: percent(count, produced.len()),
                precision: percent(right, count),
            })
        };
        Self {
            sentences: gold.len(),
            words: pairs.len(),
            uas: f1(&|_, _, outcome| outcome.attached),
            las: f1(&|_, _, outcome| outcome.labelled),
            whole_trees: percent(
                outcomes.iter().filter(|words| words.iter().all(|word| word.labelled)).count(),
                gold.len(),
            ),
            full_parses: percent(system.iter().filter(|sentence| sentence.full).count(), system.len()),
            exact_search: percent(system.iter().filter(|sentence| sentence.exact).count(), system.len()),
            tokens: f1(&|_, _, _| true),
            upos: f1(&|gold, found, _| gold.upos == found.upos),
            upos_case: f1(&|gold, found, _| gold.is_read_like(found)),
            feats: f1(&|gold, found, _| {
                gold.feats == found.feats || universal(&gold.feats) == universal(&found.feats)
            }),
            lemmas: f1(&|gold, found, _| gold.lemma == "_" || gold.lemma == found.lemma),
            lemmas_folded: f1(&|gold, found, _| fold(&gold.lemma) == fold(&found.lemma)),
            prepositional: percent(groups.iter().filter(|&&attached| attached).count(), groups.len()),
            relations: by_relation(&pairs, &produced),
            confidence: CONFIDENCE_LEVELS.into_iter().filter_map(threshold).collect(),
        }
    }

    /// The scores as one line of JSON, as `hurma eval --json` names them.
    pub fn to_json(&self) -> String {
        versioned(self)
    }

    /// Each overall measure with its JSON key and its title.
    pub(crate) fn measures(&self) -> [(&'static str, &'static str, f64); 12] {
        [
            ("uas", "UAS", self.uas),
            ("las", "LAS", self.las),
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

fn by_relation(pairs: &[(&Labelled, &Outcome<'_>)], produced: &[&Labelled]) -> Vec<RelationScores> {
    let mut counts: BTreeMap<&str, [usize; 3]> = BTreeMap::new();
    for (gold, outcome) in pairs {
        let [in_gold, _, right] = counts.entry(&gold.relation).or_default();
        *in_gold += 1;
        *right += usize::from(outcome.labelled);
    }
    produced.iter().for_each(|word| counts.entry(&word.relation).or_default()[1] += 1);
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
