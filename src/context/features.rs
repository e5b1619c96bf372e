//! What the network sees of a word. Models store these keys, so they can be added to but never changed.

use std::sync::LazyLock;

use crate::morph::{Grammemes, Word, grammemes};
use crate::storage::stable_hash;
use crate::text::spelling::folded;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Kind {
    /// Grammemes, their combinations and the token's shape.
    Grammar,
    Ending,
    Form,
    Lemma,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Feature {
    pub key: u64,
    pub kind: Kind,
    pub value: f32,
}

/// For each grammeme, the keys of its presence and of its probability.
static GRAMMEME_KEYS: LazyLock<Vec<[u64; 2]>> = LazyLock::new(|| {
    Grammemes::all_names()
        .iter()
        .map(|name| [stable_hash(&["has", name]), stable_hash(&["share", name])])
        .collect()
});

fn combination(set: Grammemes) -> u64 {
    set.indices().fold(1, |key: u64, index| key.wrapping_add(GRAMMEME_KEYS[index][0].rotate_left(17)))
}

pub(super) fn features(word: &Word) -> Vec<Feature> {
    let mut found: Vec<Feature> = Vec::with_capacity(48);
    let mut shares = [0.0f32; Grammemes::COUNT];
    let mut present = word.traits;
    let mut accumulate = |key, kind, value: f32| match found.iter_mut().find(|other| other.key == key) {
        Some(other) => other.value += value,
        None => found.push(Feature { key, kind, value }),
    };
    for reading in word.own_readings() {
        // A corrected word is seen as the word that was meant.
        let unseen = if reading.meant.is_some() {
            grammemes!("Source=User", "Typo=Yes")
        } else {
            grammemes!("Source=User")
        };
        let set = reading.grammemes - unseen;
        present = present | set;
        set.indices().for_each(|index| shares[index] += reading.probability);
        let declension = set & grammemes!("POS=", "Case=", "Number=");
        accumulate(combination(declension), Kind::Grammar, reading.probability);
        if reading.has(grammemes!("Case=")) {
            accumulate(
                !combination(set & grammemes!("Case=", "Number=", "Gender=")),
                Kind::Grammar,
                reading.probability,
            );
        }
        if reading.probability > 0.02 && !word.traits.has_any(grammemes!("Shape=Digits")) {
            accumulate(stable_hash(&["lemma", &folded(&reading.lemma)]), Kind::Lemma, reading.probability);
        }
    }
    // An unlikely combination is still a possible one, so it keeps some weight.
    for feature in found.iter_mut().filter(|feature| feature.kind == Kind::Grammar) {
        feature.value = 0.3 + 0.4 * feature.value.min(1.0);
    }
    for index in present.indices() {
        let [has, share] = GRAMMEME_KEYS[index];
        found.push(Feature { key: has, kind: Kind::Grammar, value: 0.5 });
        if shares[index] > 0.01 {
            found.push(Feature { key: share, kind: Kind::Grammar, value: 0.5 * shares[index].min(1.0) });
        }
    }
    let form: String =
        word.spelling.chars().map(|letter| if letter.is_ascii_digit() { '0' } else { letter }).collect();
    for (start, _) in form.char_indices().rev().take(4) {
        found.push(Feature { key: stable_hash(&["ending", &form[start..]]), kind: Kind::Ending, value: 0.5 });
    }
    found.push(Feature { key: stable_hash(&["form", &form]), kind: Kind::Form, value: 1.0 });
    found
}
