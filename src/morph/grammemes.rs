//! Sets of grammemes: a part of speech, UD features, and a few traits of the written token.

use std::fmt;
use std::ops::{BitAnd, BitOr, Sub};
use std::sync::LazyLock;

use bitvec::array::BitArray;
use bitvec::order::Lsb0;

use crate::hash::FastMap;

/// Every built-in grammeme; its place is its bit. UD features stand in the order in which CoNLL-U
/// lists them. Files store names, never these places.
#[rustfmt::skip]
const NAMES: [&str; 111] = [
    "POS=NOUN", "POS=PROPN", "POS=PRON", "POS=ADJ", "POS=DET", "POS=NUM", "POS=VERB", "POS=AUX", "POS=ADV",
    "POS=ADP", "POS=CCONJ", "POS=SCONJ", "POS=PART", "POS=INTJ", "POS=PUNCT", "POS=SYM", "POS=X",
    "Abbr=Yes", "Animacy=Anim", "Animacy=Inan", "Aspect=Imp", "Aspect=Perf",
    "Case=Acc", "Case=Dat", "Case=Gen", "Case=Ins", "Case=Loc", "Case=Nom", "Case=Par", "Case=Voc",
    "Degree=Cmp", "Degree=Pos", "Degree=Sup", "Foreign=Yes", "Gender=Fem", "Gender=Masc", "Gender=Neut",
    "InflClass=Ind", "Mood=Cnd", "Mood=Imp", "Mood=Ind",
    "NameType=Com", "NameType=Geo", "NameType=Giv", "NameType=Oth", "NameType=Pat", "NameType=Pro",
    "NameType=Prs", "NameType=Sur", "NameType=Zoo", "Number=Plur", "Number=Sing",
    "NumForm=Combi", "NumForm=Digit", "NumForm=Roman", "NumForm=Word",
    "NumType=Card", "NumType=Frac", "NumType=Ord", "NumType=Sets", "Person=1", "Person=2", "Person=3",
    "Polarity=Neg", "Poss=Yes",
    "PronType=Dem", "PronType=Emp", "PronType=Exc", "PronType=Ind", "PronType=Int", "PronType=Neg",
    "PronType=Prs", "PronType=Rcp", "PronType=Rel", "PronType=Tot", "Reflex=Yes",
    "Tense=Fut", "Tense=Past", "Tense=Pres", "Typo=Yes", "Variant=Short",
    "VerbForm=Conv", "VerbForm=Fin", "VerbForm=Inf", "VerbForm=Part", "Voice=Act", "Voice=Mid", "Voice=Pass",
    // Not UD's, and never written to FEATS.
    "Valency=Tran", "Valency=Intr", "Use=Parenthetic", "Use=Predicative", "Use=Impersonal", "Use=Substantive",
    "Shape=Lower", "Shape=Title", "Shape=Upper", "Shape=Digits", "Shape=Mixed", "Shape=Sign",
    "Script=Cyrillic", "Script=Other", "Glued=Left", "Glued=Right", "Place=First", "Place=Last",
    "Source=Dictionary", "Source=Rule", "Source=Guess", "Source=Added", "Source=User",
];
const PARTS_OF_SPEECH: usize = 17;
const WRITTEN: usize = 88;

/// A set of built-in grammemes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Grammemes(BitArray<[u64; 2], Lsb0>);

/// The set of the named grammemes, checked at compile time. `"Case="` names every case.
macro_rules! grammemes {
    ($($name:literal),+) => { const { $crate::morph::Grammemes::named(&[$($name),+]) } };
}
pub(crate) use grammemes;

const fn selects(pattern: &str, name: &str) -> bool {
    let (pattern, name) = (pattern.as_bytes(), name.as_bytes());
    let mut at = 0;
    while at < pattern.len() {
        if at == name.len() || pattern[at] != name[at] {
            return false;
        }
        at += 1;
    }
    at == name.len() || (at > 0 && pattern[at - 1] == b'=')
}

impl Grammemes {
    pub(crate) const COUNT: usize = NAMES.len();
    pub(crate) const ALL: Self = Self::from_bits((1 << NAMES.len()) - 1);
    pub(crate) const EMPTY: Self = Self::from_bits(0);

    const fn from_bits(bits: u128) -> Self {
        let mut array = BitArray::ZERO;
        array.data = [bits as u64, (bits >> 64) as u64];
        Self(array)
    }

    pub(crate) const fn bits(self) -> u128 {
        self.0.data[0] as u128 | (self.0.data[1] as u128) << 64
    }

    /// The grammeme `Name=Value`, or every value of `Name=`; empty if there is no such thing.
    pub(crate) const fn select(pattern: &str) -> Self {
        let (mut bits, mut bit) = (0, 0);
        while bit < NAMES.len() {
            bits |= (selects(pattern, NAMES[bit]) as u128) << bit;
            bit += 1;
        }
        Self::from_bits(bits)
    }

    /// For [`grammemes!`], which turns its panic into a compile error.
    pub(crate) const fn named(patterns: &[&str]) -> Self {
        let (mut bits, mut index) = (0, 0);
        while index < patterns.len() {
            let selected = Self::select(patterns[index]).bits();
            assert!(selected != 0, "unknown grammeme");
            bits |= selected;
            index += 1;
        }
        Self::from_bits(bits)
    }

    /// Reads UPOS and FEATS; also returns the features that are not built in.
    pub(crate) fn parse(upos: &str, feats: &str) -> (Self, Vec<String>) {
        static BY_NAME: LazyLock<FastMap<(&str, &str), Grammemes>> = LazyLock::new(|| {
            NAMES
                .iter()
                .zip(Grammemes::ALL.members())
                .filter_map(|(name, one)| Some((name.split_once('=')?, one)))
                .collect()
        });
        let find = |feature: &str, value: &str| BY_NAME.get(&(feature, value)).copied().unwrap_or_default();
        let (mut set, mut foreign) = (find("POS", upos), Vec::new());
        for (name, values) in feats.split('|').filter_map(|pair| pair.split_once('=')) {
            for value in values.split(',').filter(|value| !value.is_empty()) {
                match find(name, value).features() {
                    known if known.is_empty() => foreign.push(format!("{name}={value}")),
                    known => set = set | known,
                }
            }
        }
        (set, foreign)
    }

    pub(crate) fn all_names() -> &'static [&'static str] {
        &NAMES
    }

    pub(crate) fn is_empty(self) -> bool {
        self.bits() == 0
    }

    pub(crate) fn has_any(self, other: Self) -> bool {
        self.bits() & other.bits() != 0
    }

    pub(crate) fn has_all(self, other: Self) -> bool {
        other.bits() & !self.bits() == 0
    }

    pub(crate) fn indices(self) -> impl Iterator<Item = usize> {
        let rest = std::iter::successors(Some(self.bits()), |bits| Some(bits & bits.wrapping_sub(1)));
        rest.take_while(|&bits| bits != 0).map(|bits| bits.trailing_zeros() as usize)
    }

    /// Each member as a set of one.
    pub(crate) fn members(self) -> impl Iterator<Item = Self> {
        self.indices().map(|bit| Self::from_bits(1 << bit))
    }

    pub(crate) fn names(self) -> impl Iterator<Item = &'static str> {
        self.indices().map(|bit| NAMES[bit])
    }

    pub(crate) fn upos(self) -> &'static str {
        (self & grammemes!("POS=")).names().next().map_or("X", |name| &name["POS=".len()..])
    }

    /// The members that are UD features.
    pub(crate) fn features(self) -> Self {
        self & Self::from_bits((1 << WRITTEN) - (1 << PARTS_OF_SPEECH))
    }

    /// The set with the values of `feature` replaced by `value`.
    pub(crate) fn with(self, feature: Self, value: Self) -> Self {
        (self - feature) | value
    }
}

impl PartialEq for Grammemes {
    fn eq(&self, other: &Self) -> bool {
        self.bits() == other.bits()
    }
}

impl Eq for Grammemes {}

impl BitOr for Grammemes {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self::from_bits(self.bits() | other.bits())
    }
}

impl BitAnd for Grammemes {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self::from_bits(self.bits() & other.bits())
    }
}

impl Sub for Grammemes {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::from_bits(self.bits() & !other.bits())
    }
}

impl fmt::Debug for Grammemes {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_set().entries(self.names()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn features_stand_in_conllu_order() {
        let written = &NAMES[PARTS_OF_SPEECH..WRITTEN];
        assert!(written.is_sorted_by_key(|name| name.to_lowercase()));
        assert_eq!((written[0], NAMES[WRITTEN]), ("Abbr=Yes", "Valency=Tran"));
    }

    #[test]
    fn unknown_features_are_kept_apart() {
        let (set, foreign) = Grammemes::parse("PRON", "Case=Abl|PronType=Int,Rel");
        assert_eq!(set, grammemes!("POS=PRON", "PronType=Int", "PronType=Rel"));
        assert_eq!(foreign, ["Case=Abl"]);
    }
}
