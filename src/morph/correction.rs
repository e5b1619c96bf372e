//! Readings of another form than the one that was written.

use std::sync::LazyLock;

use super::grammemes::{Grammemes, grammemes};
use super::reading::Reading;
use super::word::Word;
use crate::text::lists::rows;

/// The items of a list in `grammars/proofread/lists.tsv`.
pub(super) fn list(name: &str) -> impl Iterator<Item = &'static str> {
    static ROWS: LazyLock<Vec<[&str; 2]>> =
        LazyLock::new(|| rows(include_str!("../../grammars/proofread/lists.tsv")).collect());
    ROWS.iter().filter(move |row| row[0] == name).flat_map(|row| row[1].split(' '))
}

/// The form that a reading is of, if that is not the written one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Meant {
    pub form: String,
    /// What the context criterion adds for reading the word so.
    pub price: f32,
}

/// A known word in the wrong form.
#[derive(Clone, Debug)]
pub(crate) struct Slip {
    /// The readings of the form that was written, likeliest first.
    pub written: Vec<Grammemes>,
    /// Further forms that would mend the sentence as well, likeliest first.
    pub alternatives: Vec<String>,
    /// The probability that the word is wrong.
    pub confidence: f32,
    /// What the written words break in the tree that was meant.
    pub breaches: Vec<Breach>,
}

/// A link, the rule that it breaks, and how.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Breach {
    pub dependent: usize,
    pub head: usize,
    pub rule: String,
    pub reason: String,
}

impl Reading {
    /// This reading of another form, as one of the word that was written for it.
    pub(crate) fn meant_as(self, meant: Meant) -> Self {
        Self { grammemes: self.grammemes | grammemes!("Typo=Yes"), meant: Some(Box::new(meant)), ..self }
    }

    pub(crate) fn correct_form(&self) -> Option<&str> {
        self.meant.as_ref().map(|meant| meant.form.as_str())
    }

    /// Whether its features are sure enough to call a word wrong by. Those of an unknown word are a guess, and
    /// the dictionary cannot tell whose a surname is, or whether a foreign name declines.
    pub(crate) fn is_reliable(&self) -> bool {
        let is_known_name = || self.has(grammemes!("NameType=Giv", "NameType=Geo")) && !self.is_added();
        !self.has(grammemes!("Source=Guess")) && (!self.has(grammemes!("POS=PROPN")) || is_known_name())
    }

    pub(crate) fn price(&self) -> f32 {
        self.meant.as_ref().map_or(0.0, |meant| meant.price)
    }
}

impl Word {
    /// Whether it may be read as another form of its lexeme. What the user said of a word stands.
    pub(crate) fn may_be_slip(&self) -> bool {
        let is_settled =
            |reading: &Reading| reading.has(grammemes!("Source=User")) || reading.meant.is_some();
        let is_abbreviation = self.traits.has_any(grammemes!("Shape=Upper"));
        self.name.is_none() && !is_abbreviation && !self.is_pinned && !self.readings.iter().any(is_settled)
    }

    /// This word, standing in for one that was written by a slip.
    pub(crate) fn meant_by(self, slip: Slip, meant: &Meant) -> Self {
        let readings = self.readings.into_iter().map(|reading| reading.meant_as(meant.clone())).collect();
        Self { readings, slip: Some(Box::new(slip)), ..self }
    }
}
