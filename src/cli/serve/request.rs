//! The bodies of requests. Words count from 1 here, as in all JSON.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::criterion::PerCriterion;
use crate::error::{Error, Result};
use crate::pins::Pin;

/// A sentence, and what is asked about it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Request {
    pub text: Option<String>,
    /// In place of `text`: a sentence of the gold file or the corpus, with the tokens that it has there.
    pub item: Option<Item>,
    #[serde(default)]
    pub k: BTreeMap<String, f32>,
    pub kbest: Option<usize>,
    /// In place of `kbest`.
    pub analyses: Option<usize>,
    #[serde(default)]
    pub chart: bool,
    #[serde(default)]
    pub links: Vec<String>,
    #[serde(default)]
    pub pins: Vec<PinRecord>,
    /// The room for the picture, in pixels.
    pub width: Option<f32>,
    /// The pinned word that is asked about.
    pub word: Option<usize>,
    /// Which of the trees is meant, from 0.
    #[serde(default)]
    pub rank: usize,
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub(super) enum List {
    Gold,
    Corpus,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Item {
    pub list: List,
    pub index: usize,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PinRecord {
    pub word: usize,
    /// 0 is the root.
    pub head: Option<usize>,
    pub relation: Option<String>,
    pub lemma: Option<String>,
    pub upos: Option<String>,
    pub feats: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Walk {
    pub list: List,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Accept {
    pub offer: u64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Undo {}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Rescore {
    #[serde(default)]
    pub k: BTreeMap<String, f32>,
}

/// The `values` that one criterion's coefficient takes while the others stay at `k`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Curve {
    pub criterion: String,
    pub values: Vec<f32>,
    #[serde(default)]
    pub k: BTreeMap<String, f32>,
}

/// The grammar's coefficients, less those that a request names.
pub(super) fn coefficients(mut k: PerCriterion, named: &BTreeMap<String, f32>) -> Result<PerCriterion> {
    for (name, &value) in named {
        let criterion = name.parse()?;
        k.set(criterion, PerCriterion::check(criterion, value)?);
    }
    Ok(k)
}

impl PinRecord {
    pub(super) fn pin(&self) -> Result<Pin> {
        let word =
            self.word.checked_sub(1).ok_or_else(|| Error::Argument("words count from 1".to_owned()))?;
        let pin = self.head.map_or(Pin::word(word), |head| Pin::word(word).head(head.checked_sub(1)));
        let pin = self.relation.as_deref().into_iter().fold(pin, Pin::relation);
        let pin = self.lemma.as_deref().into_iter().fold(pin, Pin::lemma);
        let pin = self.upos.as_deref().into_iter().fold(pin, Pin::upos);
        Ok(self.feats.as_deref().into_iter().fold(pin, Pin::feats))
    }
}

impl Request {
    pub(super) fn pins(&self) -> Result<Vec<Pin>> {
        self.pins.iter().map(PinRecord::pin).collect()
    }

    /// The pin of the word that is asked about.
    pub(super) fn asked(&self) -> Result<&PinRecord> {
        let pin = self.pins.iter().find(|pin| Some(pin.word) == self.word);
        pin.ok_or_else(|| Error::Argument("`word` must be the number of a pinned word".to_owned()))
    }
}
