//! A word form with all its readings.

use std::cmp::Ordering;

use super::correction::Slip;
use super::grammemes::{Grammemes, grammemes};
use super::reading::Reading;
use crate::text::spelling::{fold, is_cyrillic};

#[derive(Clone, Debug)]
pub(crate) struct Word {
    /// The clean spelling, folded.
    pub spelling: String,
    /// `Shape`, `Script` and `Glued`: true of the token, whatever its reading.
    pub traits: Grammemes,
    /// At least one; the lexicon's and the dictionary's come first, likeliest first.
    pub readings: Vec<Reading>,
    /// Its place in a name from the lexicon.
    pub name: Option<NamePart>,
    /// Whether the user chose its readings.
    pub is_pinned: bool,
    /// Set if it stands in for a word that was written with a wrong ending.
    pub slip: Option<Box<Slip>>,
}

/// Where a word stands in a name, which is one subtree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NamePart {
    /// The word's place in the name, and that of the word on which the rest hang.
    pub(super) place: usize,
    pub(super) top: usize,
    pub(super) length: usize,
}

impl NamePart {
    /// Where the name's top word stands, if this word stands at `at`.
    pub(crate) fn top(self, at: usize) -> usize {
        (at + self.top).wrapping_sub(self.place)
    }

    fn holds(self, at: usize, other: usize) -> bool {
        (other + self.place).checked_sub(at).is_some_and(|place| place < self.length)
    }
}

impl Word {
    pub(super) fn new(form: &str, glue: Grammemes, readings: Vec<Reading>) -> Self {
        Self {
            spelling: fold(form),
            traits: glue | shape(form),
            readings,
            name: None,
            is_pinned: false,
            slip: None,
        }
    }

    /// The readings that were not added for the treebanks' sake.
    pub(crate) fn own_readings(&self) -> impl Iterator<Item = &Reading> {
        self.readings.iter().filter(|reading| !reading.is_added())
    }

    /// What a grammar sees of the token: its traits, and in a name, `Glued` on the side of the top word.
    pub(crate) fn seen_traits(&self) -> Grammemes {
        let name = self.name.filter(|_| !self.traits.has_any(grammemes!("Shape=Sign")));
        self.traits
            | match name.map(|part| part.place.cmp(&part.top)) {
                Some(Ordering::Less) => grammemes!("Glued=Right"),
                Some(Ordering::Greater) => grammemes!("Glued=Left"),
                _ => Grammemes::EMPTY,
            }
    }

    /// Whether names stay whole if this word, at `at`, hangs on `head`. The root is its own head.
    /// Only a name's top word has links that lead out of the name.
    pub(crate) fn may_hang(&self, at: usize, head: &Self, head_at: usize) -> bool {
        match self.name {
            Some(part) if at != head_at && part.holds(at, head_at) => part.place != part.top,
            Some(part) if part.place != part.top => false,
            _ => head.name.is_none_or(|part| part.place == part.top),
        }
    }
}

fn shape(form: &str) -> Grammemes {
    let (mut small, mut capitals, mut digits, mut russian) = (0, 0, 0, false);
    for letter in form.chars() {
        match letter {
            'а'..='я' => small += 1,
            _ if letter.is_uppercase() => capitals += 1,
            _ if letter.is_alphabetic() => small += 1,
            _ => digits += usize::from(letter.is_numeric()),
        }
        russian |= is_cyrillic(letter);
    }
    let script = if russian { grammemes!("Script=Cyrillic") } else { grammemes!("Script=Other") };
    match (small, capitals, digits) {
        (0, 0, 0) => grammemes!("Shape=Sign"),
        (0, 0, _) => grammemes!("Shape=Digits"),
        (_, _, 1..) => script | grammemes!("Shape=Mixed"),
        (0, 2.., _) => script | grammemes!("Shape=Upper"),
        _ if form.starts_with(char::is_uppercase) => script | grammemes!("Shape=Title"),
        _ => script | grammemes!("Shape=Lower"),
    }
}
