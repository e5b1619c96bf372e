//! One way to read a word.

use std::fmt;

use compact_str::CompactString;

use super::correction::Meant;
use super::grammemes::{Grammemes, grammemes};
use crate::text::GivenReading;

/// The six main cases, each with its share among nouns.
pub(super) const CASES: [(Grammemes, f32); 6] = [
    (grammemes!("Case=Nom"), 0.32),
    (grammemes!("Case=Gen"), 0.28),
    (grammemes!("Case=Acc"), 0.18),
    (grammemes!("Case=Loc"), 0.1),
    (grammemes!("Case=Ins"), 0.07),
    (grammemes!("Case=Dat"), 0.05),
];

/// A lemma with a part of speech and features.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    /// What rules, patterns and tables know it by.
    pub(crate) lemma: CompactString,
    /// The lemma that treebanks give it, if that is another.
    pub(crate) cited: Option<Box<str>>,
    pub(crate) grammemes: Grammemes,
    /// `Name=Value` pairs from the user's own morphology that are not built in.
    pub(crate) foreign: Box<[String]>,
    pub(crate) probability: f32,
    /// Set if it is a reading of another form than the one that was written.
    pub(crate) meant: Option<Box<Meant>>,
}

/// How a reading was derived. Grammars see it as the feature `Source`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Derivation {
    Dictionary,
    /// Numbers, signs, Latin script and abbreviations.
    Rule,
    Guess,
    /// Added beside the dictionary's readings, because treebanks tag the word so.
    Added,
    User,
}

impl Derivation {
    fn grammeme(self) -> Grammemes {
        match self {
            Self::Dictionary => grammemes!("Source=Dictionary"),
            Self::Rule => grammemes!("Source=Rule"),
            Self::Guess => grammemes!("Source=Guess"),
            Self::Added => grammemes!("Source=Added"),
            Self::User => grammemes!("Source=User"),
        }
    }
}

impl Reading {
    pub(super) fn new(
        lemma: impl Into<CompactString>,
        grammemes: Grammemes,
        probability: f32,
        derivation: Derivation,
    ) -> Self {
        let grammemes = grammemes.with(grammemes!("Source="), derivation.grammeme());
        Self {
            lemma: lemma.into(),
            cited: None,
            grammemes,
            foreign: Box::default(),
            probability,
            meant: None,
        }
    }

    pub(super) fn given(given: &GivenReading) -> Self {
        let (grammemes, foreign) = Grammemes::parse(&given.upos, &given.feats);
        Self {
            foreign: foreign.into(),
            ..Self::new(&given.lemma, grammemes, given.probability, Derivation::User)
        }
    }

    /// The same in each of the six cases.
    pub(super) fn in_every_case(&self) -> [Self; 6] {
        CASES.map(|(case, share)| Self {
            grammemes: self.grammemes | case,
            probability: self.probability * share,
            ..self.clone()
        })
    }

    /// The dictionary form. As in the treebanks, a sign and a variant like *во* or *чтоб* are their own lemmas.
    pub fn lemma(&self) -> &str {
        self.cited.as_deref().unwrap_or(&self.lemma)
    }

    /// The UD part of speech, such as `NOUN`.
    pub fn upos(&self) -> &'static str {
        self.grammemes.upos()
    }

    /// The UD features as CoNLL-U writes them, `Case=Nom|Number=Sing`; empty if there are none.
    pub fn feats(&self) -> String {
        let mut feats = String::new();
        self.write_feats(&mut feats);
        feats
    }

    /// The reading's probability for this word form, out of context.
    pub fn probability(&self) -> f32 {
        self.probability
    }

    pub(crate) fn write_feats(&self, out: &mut String) {
        let built_in = self.grammemes.features().names();
        if self.foreign.is_empty() {
            return write_pairs(built_in, out);
        }
        let mut pairs: Vec<&str> = built_in.collect();
        pairs.extend(self.foreign.iter().map(String::as_str));
        pairs.sort_by_key(|pair| pair.to_lowercase());
        pairs.dedup();
        write_pairs(pairs.into_iter(), out);
    }

    /// Whether the two have one lemma, part of speech and case.
    pub(crate) fn has_sense_of(&self, other: &Self) -> bool {
        let sense = |own: &Self| own.grammemes & grammemes!("POS=", "Case=");
        sense(self) == sense(other)
            && self.lemma() == other.lemma()
            && self.foreign_cases().eq(other.foreign_cases())
    }

    /// Its cases that are not built in.
    pub(crate) fn foreign_cases(&self) -> impl Iterator<Item = &str> {
        self.foreign.iter().map(String::as_str).filter(|pair| pair.starts_with("Case="))
    }

    pub(crate) fn is_added(&self) -> bool {
        self.has(grammemes!("Source=Added"))
    }

    /// Whether it has any of these grammemes.
    pub(crate) fn has(&self, any: Grammemes) -> bool {
        self.grammemes.has_any(any)
    }
}

/// Joins sorted `Name=Value` pairs, with commas between the values of one feature.
fn write_pairs<'a>(pairs: impl Iterator<Item = &'a str>, out: &mut String) {
    let mut previous = "";
    for pair in pairs {
        let name = &pair[..pair.bytes().position(|byte| byte == b'=').map_or(0, |at| at + 1)];
        match previous {
            "" => out.push_str(pair),
            _ if previous == name => out.extend([",", &pair[name.len()..]]),
            _ => out.extend(["|", pair]),
        }
        previous = name;
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {}", self.lemma(), format!("{} {}", self.upos(), self.feats()).trim_end())
    }
}
