//! What a terminal asks of one word, and how agreement is decided across a match.

use super::names::Class;
use super::spelling::Spellings;
use crate::morph::{Grammemes, Reading, Word, grammemes};

/// `[a & b]`: the word must have a reading for each description.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Terminal {
    pub descriptions: Vec<Description>,
}

/// `lemma;pos;features`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Description {
    pub spellings: Spellings,
    pub classes: Vec<Class>,
    /// Sets of which the reading must have one value each, and values that it must not have.
    pub required: Vec<Grammemes>,
    pub forbidden: Grammemes,
    /// All the values of the features marked `+`, and of those marked `-`.
    pub agreeing: Grammemes,
    pub differing: Grammemes,
    /// `!` on the lemma, on the part of speech, and on the whole.
    pub only_lemma: bool,
    pub only_class: bool,
    pub only: bool,
}

/// A reading as patterns see it.
pub(super) struct Seen<'a> {
    pub lemma: &'a str,
    /// Its lemma in a treebank, which is nearly always the same.
    pub cited: &'a str,
    /// The token as it is written.
    pub form: &'a str,
    pub grammemes: Grammemes,
}

impl<'a> Seen<'a> {
    pub(super) fn new(reading: &'a Reading, word: &Word, form: &'a str) -> Self {
        Self {
            lemma: &reading.lemma,
            cited: reading.lemma(),
            form,
            grammemes: reading.grammemes | word.traits,
        }
    }
}

pub(super) fn readings<'a>(word: &'a Word, form: &'a str) -> Vec<Seen<'a>> {
    kept_readings(word).map(|reading| Seen::new(reading, word, form)).collect()
}

/// A word's readings, less the remote ones by which `в` is an abbreviation and `ли` a name.
/// With those, `!` would hold of hardly any short word.
pub(super) fn kept_readings(word: &Word) -> impl Iterator<Item = &Reading> {
    let remote = |reading: &Reading| {
        reading.probability() < 0.005
            && reading.has(grammemes!("Abbr=Yes", "POS=PROPN"))
            && !reading.has(grammemes!("Source=User"))
    };
    let main = word.own_readings().next().filter(|main| !main.has(grammemes!("Abbr=Yes", "POS=PROPN")));
    word.own_readings().filter(move |reading| main.is_none() || !remote(reading))
}

impl Description {
    /// Every value that it names, or agrees or differs in.
    pub(super) fn named(&self) -> Grammemes {
        self.required
            .iter()
            .fold(self.forbidden | self.agreeing | self.differing, |all, &values| all | values)
    }

    fn is_spelled(&self, seen: &Seen<'_>) -> bool {
        self.spellings.allow(seen.lemma, seen.cited, seen.form)
    }

    fn has_class(&self, seen: &Seen<'_>) -> bool {
        self.classes.is_empty() || self.classes.iter().any(|class| class.holds(seen.grammemes))
    }

    /// Whether one reading fits, leaving agreement and `!` aside.
    pub(super) fn fits(&self, seen: &Seen<'_>) -> bool {
        self.has_class(seen)
            && !seen.grammemes.has_any(self.forbidden)
            && self.required.iter().all(|&any| seen.grammemes.has_any(any))
            && self.is_spelled(seen)
    }

    /// The readings that fit; none if a `!` fails.
    pub(super) fn fitting<'a>(&'a self, readings: &'a [Seen<'a>]) -> impl Iterator<Item = &'a Seen<'a>> {
        let unique = |seen: &Seen<'_>| {
            (!self.only_class || self.has_class(seen))
                && (!self.only_lemma || self.is_spelled(seen))
                && (!self.only || self.fits(seen))
        };
        let allowed = !(self.only_class || self.only_lemma || self.only) || readings.iter().all(unique);
        readings.iter().filter(move |seen| allowed && self.fits(seen))
    }

    /// Whether a reading can stand in a match whose `+` features have the values of `choice`.
    /// A feature that the reading lacks blocks `-` and does not block `+`.
    pub(super) fn allows(&self, seen: &Seen<'_>, features: &[Grammemes], choice: Grammemes) -> bool {
        let own = merge_minor_cases(seen.grammemes);
        features.iter().all(|&feature| {
            let (lacking, shared) = (!own.has_any(feature), own.has_any(feature & choice));
            (!self.agreeing.has_any(feature) || lacking || shared)
                && (!self.differing.has_any(feature) || !(lacking || shared))
        })
    }
}

/// The partitive agrees as a genitive, and the vocative as a nominative.
fn merge_minor_cases(set: Grammemes) -> Grammemes {
    let minor =
        [(grammemes!("Case=Par"), grammemes!("Case=Gen")), (grammemes!("Case=Voc"), grammemes!("Case=Nom"))];
    minor
        .into_iter()
        .fold(set, |set, (minor, main)| if set.has_any(minor) { set.with(minor, main) } else { set })
}

/// Every way to give a value to each feature that a pattern agrees in. A match is valid if one
/// choice suits all its words, so the automaton carries a bit for each.
#[derive(Debug)]
pub(super) struct Choices {
    pub features: Vec<Grammemes>,
    pub all: Vec<Grammemes>,
}

impl Choices {
    pub(super) const MOST: usize = 1024;

    /// `None` if there would be more than [`Self::MOST`].
    pub(super) fn new(features: Vec<Grammemes>) -> Option<Self> {
        let mut all = vec![Grammemes::EMPTY];
        for &feature in &features {
            all = all
                .iter()
                .flat_map(|&choice| merge_minor_cases(feature).members().map(move |value| choice | value))
                .collect();
            if all.len() > Self::MOST {
                return None;
            }
        }
        Some(Self { features, all })
    }

    /// The words in a mask of choices.
    pub(super) fn width(&self) -> usize {
        self.all.len().div_ceil(64)
    }

    /// Adds to `mask` the choices under which a word matches a terminal.
    pub(super) fn add_to_mask(&self, terminal: &Terminal, readings: &[Seen<'_>], mask: &mut [u64]) {
        let fits = |description: &Description| description.fitting(readings).next().is_some();
        if !terminal.descriptions.iter().all(fits) {
            return;
        } else if self.features.is_empty() {
            return mask.fill(u64::MAX);
        }
        let mut shared = [u64::MAX; Self::MOST / 64];
        for description in &terminal.descriptions {
            let mut allowed = [0u64; Self::MOST / 64];
            for seen in description.fitting(readings) {
                if (description.agreeing | description.differing).is_empty() {
                    allowed.fill(u64::MAX);
                    break;
                }
                for (bit, &choice) in self.all.iter().enumerate() {
                    allowed[bit / 64] |=
                        u64::from(description.allows(seen, &self.features, choice)) << (bit % 64);
                }
            }
            shared.iter_mut().zip(allowed).for_each(|(shared, allowed)| *shared &= allowed);
        }
        mask.iter_mut().zip(shared).for_each(|(mask, shared)| *mask |= shared);
    }
}
