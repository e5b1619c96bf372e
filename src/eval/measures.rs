//! What each measure counts in one sentence.

use std::iter::Sum;

use serde::{Deserialize, Serialize};

use super::alignment::{Aligned, Outcome};
use super::annotated::Labelled;
use crate::text::spelling::{fold, is_listed};

/// The features that the official scorer compares.
const UNIVERSAL_FEATURES: &str = "PronType NumType Poss Reflex Foreign Abbr Gender Animacy \
    Number Case Definite Degree VerbForm Mood Tense Aspect Voice Evident Polarity Person Polite";

pub(crate) fn percent(part: usize, whole: usize) -> f64 {
    if whole == 0 { 0.0 } else { 100.0 * (part as f64 / whole as f64) }
}

/// A part and a whole. Those of several sentences add up side by side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Fraction(pub u32, pub u32);

impl Fraction {
    pub(super) fn new(part: usize, whole: usize) -> Self {
        Self(part as u32, whole as u32)
    }

    pub(super) fn f1(right: usize, gold: usize, produced: usize) -> Self {
        Self::new(2 * right, gold + produced)
    }

    pub(super) fn percent(self) -> f64 {
        percent(self.0 as usize, self.1 as usize)
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0), self.1.saturating_add(other.1))
    }
}

impl Sum for Fraction {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::default(), Self::plus)
    }
}

/// Saved runs hold these names, which are those of `eval --json`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Measure {
    Uas,
    Las,
    Clas,
    Mlas,
    Blex,
    WholeTrees,
    Tokens,
    Upos,
    UposCase,
    Feats,
    Lemmas,
    LemmasFolded,
    Prepositional,
}

fn same_features(gold: &Labelled, found: &Labelled) -> bool {
    fn universal(feats: &str) -> Vec<&str> {
        let known = |feature: &&str| {
            feature.split_once('=').is_some_and(|(name, _)| is_listed(UNIVERSAL_FEATURES, name))
        };
        let mut features: Vec<&str> = feats.split('|').filter(known).collect();
        features.sort_unstable();
        features
    }
    gold.feats == found.feats || universal(&gold.feats) == universal(&found.feats)
}

fn same_lemma(gold: &Labelled, found: &Labelled) -> bool {
    gold.lemma == "_" || gold.lemma == found.lemma
}

impl Aligned<'_> {
    /// Whether a gold word is a noun group that a preposition marks.
    pub(super) fn is_prepositional(&self, word: usize) -> bool {
        let marks = |Outcome { gold, .. }: &Outcome<'_>| {
            gold.head == Some(word) && gold.relation == "case" && gold.upos == "ADP"
        };
        matches!(self.outcomes[word].gold.relation.as_str(), "obl" | "nmod")
            && self.outcomes.iter().any(marks)
    }

    /// Whether a word has the right link and tags, and so have all its function words and no others.
    fn has_right_morphology(&self, word: usize) -> bool {
        let is_right = |outcome: &Outcome<'_>| {
            let tagged =
                |found: &Labelled| outcome.gold.upos == found.upos && same_features(outcome.gold, found);
            outcome.labelled && outcome.word.is_some_and(tagged)
        };
        let function_words = || {
            self.outcomes
                .iter()
                .filter(|other| other.gold.head == Some(word) && other.gold.is_function_word())
        };
        is_right(&self.outcomes[word])
            && function_words().count() == self.outcomes[word].function_words
            && function_words().all(is_right)
    }

    /// The F1 score of the words of one `kind` that are `right`, given their place and the system's word.
    fn f1(
        &self,
        kind: fn(&Labelled) -> bool,
        right: impl Fn(usize, &Outcome<'_>, &Labelled) -> bool,
    ) -> Fraction {
        let gold = || self.outcomes.iter().enumerate().filter(|(_, one)| one.counts && kind(one.gold));
        let right = gold().filter(|(word, one)| one.word.is_some_and(|found| right(*word, one, found)));
        Fraction::f1(right.count(), gold().count(), self.produced().filter(|word| kind(word)).count())
    }

    pub(super) fn measure(&self, measure: Measure) -> Fraction {
        let (all, content) = (|_: &Labelled| true, Labelled::is_content_word);
        match measure {
            Measure::Uas => self.f1(all, |_, one, _| one.attached),
            Measure::Las => self.f1(all, |_, one, _| one.labelled),
            Measure::Clas => self.f1(content, |_, one, _| one.labelled),
            Measure::Mlas => self.f1(content, |word, _, _| self.has_right_morphology(word)),
            Measure::Blex => self.f1(content, |_, one, found| one.labelled && same_lemma(one.gold, found)),
            Measure::WholeTrees => Fraction(self.scored().all(|one| one.labelled).into(), 1),
            Measure::Tokens => self.f1(all, |_, _, _| true),
            Measure::Upos => self.f1(all, |_, one, found| one.gold.upos == found.upos),
            Measure::UposCase => self.f1(all, |_, one, found| one.gold.is_read_like(found)),
            Measure::Feats => self.f1(all, |_, one, found| same_features(one.gold, found)),
            Measure::Lemmas => self.f1(all, |_, one, found| same_lemma(one.gold, found)),
            Measure::LemmasFolded => self.f1(all, |_, one, found| {
                one.gold.lemma == found.lemma || fold(&one.gold.lemma) == fold(&found.lemma)
            }),
            Measure::Prepositional => {
                let groups = (0..self.outcomes.len()).filter(|&word| self.is_prepositional(word));
                groups.map(|word| Fraction(self.outcomes[word].attached.into(), 1)).sum()
            }
        }
    }
}

impl Measure {
    /// Each with its title, and what it is the share of.
    pub(super) const ALL: [(Self, &str, &str); 13] = [
        (Self::Uas, "UAS", "Words with the right head"),
        (Self::Las, "LAS", "Words with the right head and relation"),
        (Self::Clas, "CLAS", "The same over content words"),
        (Self::Mlas, "MLAS", "CLAS, with the right tags and function words too"),
        (Self::Blex, "BLEX", "CLAS, with the right lemma too"),
        (Self::WholeTrees, "whole trees", "Sentences with every link right"),
        (Self::Tokens, "tokens", "Words that are cut as in gold"),
        (Self::Upos, "UPOS", "Words with the right part of speech"),
        (Self::UposCase, "UPOS+Case", "The same, with the right case too"),
        (Self::Feats, "features", "Words with all universal features right"),
        (Self::Lemmas, "lemmas", "Words with the right lemma"),
        (Self::LemmasFolded, "lemmas, folded", "The same, with letter case and ё ignored"),
        (Self::Prepositional, "prepositional groups", "Nouns with a preposition that have the right head"),
    ];
}
