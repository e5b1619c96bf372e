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
    /// Its likeliest lemma if the model sees forms, and else its class.
    lemma: u64,
    role: Role,
}

/// What a word most likely is to the phrases around it.
#[derive(Clone, Copy, Default, PartialEq)]
enum Role {
    Noun,
    /// It stands between a noun and what governs that.
    Modifier,
    Preposition,
    Verb,
    #[default]
    Other,
}

impl Role {
    fn of(class: Grammemes) -> Self {
        match class.upos() {
            "NOUN" | "PROPN" => Self::Noun,
            "ADJ" | "DET" | "NUM" | "ADV" => Self::Modifier,
            "VERB"
                if class.has_any(grammemes!("VerbForm=Part"))
                    && !class.has_any(grammemes!("Variant=Short")) =>
            {
                Self::Modifier
            }
            "VERB" | "AUX" => Self::Verb,
            "ADP" => Self::Preposition,
            _ => Self::Other,
        }
    }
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
    profile.role = Role::of(pos | kind);
    profile.lemma = match word.own_readings().next() {
        Some(reading) if with_forms => stable_hash(&[&reading.lemma]),
        _ => profile.class,
    };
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

pub(super) const CONJUNCTIONS: usize = 27;
/// How far a word looks for the nearest noun, preposition or verb.
const FARTHEST: usize = 8;

/// The features of a word that depend on its neighbours too.
pub(super) fn conjunctions<'a>(
    profile: impl Fn(usize) -> Option<&'a Profile>,
    word: usize,
) -> [u64; CONJUNCTIONS] {
    const NOWHERE: Profile = Profile {
        class: 0,
        classes: 0,
        cases: 0,
        genitive: 0,
        as_attribute: 0,
        as_noun: 0,
        lemma: 0,
        role: Role::Other,
    };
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
    let nearest = |step: isize, is_it: fn(Role) -> bool| {
        let mut words =
            (1..=FARTHEST as isize).map_while(|far| profile(word.wrapping_add_signed(far * step)));
        words.find(|other| is_it(other.role)).unwrap_or(&NOWHERE)
    };
    let [left, right] = [-1, 1].map(|step| nearest(step, |role| role != Role::Modifier));
    let [last_noun, next_noun] = [-1, 1].map(|step| nearest(step, |role| role == Role::Noun));
    let [last_verb, next_verb] = [-1, 1].map(|step| nearest(step, |role| role == Role::Verb));
    let governor = nearest(-1, |role| matches!(role, Role::Preposition | Role::Verb));
    let noun = if own.role == Role::Noun { own } else { next_noun };
    // The four bits of each case are folded into its lowest.
    let cases = |noun: &Profile| (0..4).fold(0, |cases, form| cases | noun.as_noun >> form) & 0x11_1111;
    let alike =
        u64::from(cases(last_noun) & cases(noun) != 0) + 2 * u64::from(last_noun.classes == noun.classes);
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
        all(&[15, before.lemma, own.class, own.genitive]),
        all(&[16, own.lemma, after.class, after.genitive]),
        all(&[17, before.lemma, own.lemma]),
        all(&[18, left.classes, own.class, own.cases]),
        all(&[19, before.class, own.class, right.class, right.genitive, agreement(own, right)]),
        all(&[20, before.class, own.classes, after.class, alike]),
        all(&[21, governor.classes, before.class, own.class, noun.cases]),
        all(&[22, own.classes, right.lemma]),
        all(&[23, before.classes, own.classes, after.classes]),
        all(&[24, left.lemma, own.class, noun.genitive]),
        all(&[25, before.class, own.classes, last_verb.class, next_verb.class]),
        all(&[26, own.classes, last_verb.lemma]),
        all(&[27, left.class, own.class, right.class, noun.genitive, alike, agreement(last_noun, own)]),
    ]
}
