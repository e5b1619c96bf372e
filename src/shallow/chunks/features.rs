//! The CRF's features: the paper's part of speech, case, number, gender and capital letter, of a word
//! and its neighbours, and their conjunctions. A word here has a set of readings, so each feature
//! comes as the set of its values and as the likeliest one.
//!
//! Models store hashes of these, so they can be added to but never changed.

use crate::morph::{Grammemes, Word, grammemes};
use crate::storage::stable_hash;

/// A word's own features count for the labels up to this far from it.
pub(super) const REACH: usize = 2;

/// What is known of a word form whatever its neighbours.
#[derive(Clone, Default)]
pub(super) struct Profile {
    /// The likeliest part of speech, or the word itself if it is a common function word or sign.
    class: u64,
    /// The likely parts of speech, with the capital letter.
    classes: u64,
    /// The likely cases, and whether the genitive is impossible, possible, likely or certain.
    cases: u64,
    genitive: u64,
    /// A bit for each case, number and gender in which it can be an attribute, and a noun.
    as_attribute: u64,
    as_noun: u64,
}

fn hash(title: &str, set: Grammemes) -> u64 {
    set.names().fold(stable_hash(&[title]), |sum, name| sum.wrapping_add(mix(stable_hash(&[name]), 1)))
}

fn mix(one: u64, other: u64) -> u64 {
    let product = (one.rotate_left(23) ^ other).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 29
}

/// A bit for each combination of case, number and gender that a reading is compatible with.
fn declension(reading: Grammemes) -> u64 {
    const CASES: [Grammemes; 6] = [
        grammemes!("Case=Nom", "Case=Voc"),
        grammemes!("Case=Gen", "Case=Par"),
        grammemes!("Case=Dat"),
        grammemes!("Case=Acc"),
        grammemes!("Case=Ins"),
        grammemes!("Case=Loc"),
    ];
    let open = |feature: Grammemes, value: Grammemes| reading.has_any(value) || !reading.has_any(feature);
    let singular = |gender: Grammemes| {
        open(grammemes!("Number="), grammemes!("Number=Sing")) && open(grammemes!("Gender="), gender)
    };
    let forms = [
        singular(grammemes!("Gender=Masc")),
        singular(grammemes!("Gender=Fem")),
        singular(grammemes!("Gender=Neut")),
        open(grammemes!("Number="), grammemes!("Number=Plur")),
    ];
    let forms = forms.into_iter().fold(0, |bits, form| bits << 1 | u64::from(form));
    CASES
        .into_iter()
        .fold(0, |bits, case| bits << 4 | if open(grammemes!("Case="), case) { forms } else { 0 })
}

/// A word's profile, and its own features.
pub(super) fn describe(word: &Word, with_forms: bool) -> (Profile, Vec<u64>) {
    let (mut shares, mut profile) = ([0.0f32; Grammemes::COUNT], Profile::default());
    for reading in word.own_readings() {
        reading.grammemes.indices().for_each(|index| shares[index] += reading.probability());
        if reading.has(grammemes!("POS=NOUN", "POS=PROPN")) {
            profile.as_noun |= declension(reading.grammemes);
        } else if reading.has(grammemes!("POS=ADJ", "POS=DET", "VerbForm=Part"))
            && !reading.has(grammemes!("Variant=Short", "Degree=Cmp"))
        {
            profile.as_attribute |= declension(reading.grammemes);
        }
    }
    let share = |value: Grammemes| shares[value.bits().trailing_zeros() as usize];
    let above = |feature: Grammemes, least: f32| {
        feature
            .members()
            .filter(|&value| share(value) > least)
            .fold(Grammemes::EMPTY, |set, value| set | value)
    };
    let pos = grammemes!("POS=")
        .members()
        .max_by(|&one, &other| share(one).total_cmp(&share(other)))
        .unwrap_or_default();
    let kind = above(grammemes!("VerbForm=", "Variant=Short", "NumForm=Digit", "Degree=Cmp"), 0.5);
    let is_function_word = pos.has_any(grammemes!("POS=ADP", "POS=CCONJ", "POS=PUNCT"));
    let shape = word.traits & grammemes!("Shape=", "Script=");
    profile.class = hash("class", pos | kind);
    profile.classes = hash(
        "classes",
        above(grammemes!("POS="), 0.03)
            | kind
            | shape
            | above(grammemes!("Animacy=Anim", "NameType=Giv", "NameType=Geo"), 0.5),
    );
    profile.cases = hash("cases", above(grammemes!("Case="), 0.01));
    profile.genitive =
        [0.0, 0.2, 0.6, 0.98].iter().filter(|&&least| share(grammemes!("Case=Gen")) > least).count() as u64;
    if is_function_word {
        profile.classes = mix(profile.classes, stable_hash(&[&word.spelling]));
    }
    let mut own = vec![
        profile.class,
        profile.classes,
        mix(profile.class, profile.cases),
        mix(profile.classes, profile.genitive),
        hash("shape", word.traits),
    ];
    own.push(hash("declension", pos | above(grammemes!("Number=", "Gender="), 0.3)));
    own.extend(
        above(grammemes!("POS=", "Valency=", "PronType=", "Abbr=Yes", "Source="), 0.0)
            .members()
            .map(|value| mix(hash("has", value), (share(value) * 3.99) as u64)),
    );
    if with_forms {
        own.push(stable_hash(&["form", &word.spelling]));
        own.extend(
            word.own_readings().take(1).map(|reading| stable_hash(&["lemma", reading.lemma.as_str()])),
        );
    }
    (profile, own)
}

/// A word's own feature as seen from the word `offset - REACH` places before it.
pub(super) fn at_offset(feature: u64, offset: usize) -> u64 {
    mix(feature, offset as u64 + 100)
}

pub(super) const CONJUNCTIONS: usize = 14;

/// The features of a word that depend on its neighbours too.
pub(super) fn conjunctions<'a>(
    profile: impl Fn(usize) -> Option<&'a Profile>,
    word: usize,
) -> [u64; CONJUNCTIONS] {
    const NOWHERE: Profile =
        Profile { class: 0, classes: 0, cases: 0, genitive: 0, as_attribute: 0, as_noun: 0 };
    let [earlier, before, own, after, later] =
        [-2, -1, 0, 1, 2].map(|offset| profile(word.wrapping_add_signed(offset)).unwrap_or(&NOWHERE));
    let agreement = |left: &Profile, right: &Profile| {
        let pairs = [
            (left.as_attribute, right.as_noun),
            (left.as_attribute, right.as_attribute),
            (left.as_noun, right.as_attribute),
            (left.as_noun, right.as_noun),
        ];
        pairs.into_iter().fold(0, |bits, (one, other)| bits << 1 | u64::from(one & other != 0))
    };
    let (backward, forward) = (agreement(before, own), agreement(own, after));
    let all = |parts: &[u64]| parts.iter().fold(0, |all, &part| mix(all, part));
    [
        all(&[1, before.classes, own.classes]),
        all(&[2, own.classes, after.classes]),
        all(&[3, before.class, own.class, after.class]),
        all(&[4, before.class, own.class, backward, own.genitive]),
        all(&[5, own.class, after.class, forward, after.genitive]),
        all(&[6, before.cases, own.cases, own.class]),
        all(&[7, own.cases, after.cases, own.class]),
        all(&[8, earlier.class, before.class, own.class, own.genitive]),
        all(&[9, own.class, after.class, later.class, forward, agreement(own, later)]),
        all(&[10, before.classes, own.class, own.genitive, backward]),
        all(&[11, own.classes, after.class, forward, backward]),
        all(&[12, before.class, own.class, own.genitive, after.class, after.genitive, forward]),
        all(&[13, earlier.class, before.class, own.class, agreement(earlier, own), backward]),
        all(&[14, before.classes, own.class, own.cases]),
    ]
}
