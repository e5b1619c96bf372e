//! The names of parts of speech, features and values: the paper's and UD's, in any letter case.

use crate::error::suggest;
use crate::morph::{Grammemes, grammemes};

/// Readings that have one of `any`, all of `all` and none of `none`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Class {
    any: Grammemes,
    all: Grammemes,
    pub none: Grammemes,
}

impl Class {
    const fn of(any: Grammemes) -> Self {
        Self { any, all: Grammemes::EMPTY, none: Grammemes::EMPTY }
    }

    const fn with(any: Grammemes, all: Grammemes) -> Self {
        Self { all, ..Self::of(any) }
    }

    pub(super) fn holds(&self, reading: Grammemes) -> bool {
        reading.has_any(self.any) && reading.has_all(self.all) && !reading.has_any(self.none)
    }
}

const VERB: Grammemes = grammemes!("POS=VERB", "POS=AUX");
const PRONOUN: Grammemes = grammemes!("POS=PRON", "POS=DET");

/// Where the paper and UD share a name, it has the paper's sense.
const CLASSES: [(&str, Class); 14] = [
    ("noun", Class::of(grammemes!("POS=NOUN", "POS=PROPN"))),
    ("common_noun", Class::of(grammemes!("POS=NOUN"))),
    ("verb", Class { none: grammemes!("VerbForm=Part", "VerbForm=Conv"), ..Class::of(VERB) }),
    ("participle", Class::with(VERB, grammemes!("VerbForm=Part"))),
    ("deepr", Class::with(VERB, grammemes!("VerbForm=Conv"))),
    ("gerund", Class::with(VERB, grammemes!("VerbForm=Conv"))),
    ("inf", Class::with(VERB, grammemes!("VerbForm=Inf"))),
    ("prep", Class::of(grammemes!("POS=ADP"))),
    ("poss_pron", Class::with(PRONOUN, grammemes!("Poss=Yes"))),
    ("pers_pron", Class::with(grammemes!("POS=PRON"), grammemes!("PronType=Prs"))),
    ("dem_pron", Class::with(PRONOUN, grammemes!("PronType=Dem"))),
    ("conj", Class::of(grammemes!("POS=CCONJ", "POS=SCONJ"))),
    ("particle", Class::of(grammemes!("POS=PART"))),
    ("interj", Class::of(grammemes!("POS=INTJ"))),
];

const FEATURE_ALIASES: [(&str, &str); 3] = [("comp", "Degree"), ("anim", "Animacy"), ("form", "Variant")];

/// The paper's cases are the first letters of their Russian names.
const VALUE_ALIASES: [(&str, Grammemes); 19] = [
    ("i", grammemes!("Case=Nom")),
    ("r", grammemes!("Case=Gen", "Case=Par")),
    ("d", grammemes!("Case=Dat")),
    ("v", grammemes!("Case=Acc")),
    ("t", grammemes!("Case=Ins")),
    ("p", grammemes!("Case=Loc", "Number=Plur")),
    ("m", grammemes!("Gender=Masc")),
    ("f", grammemes!("Gender=Fem")),
    ("n", grammemes!("Gender=Neut")),
    ("s", grammemes!("Number=Sing")),
    ("sg", grammemes!("Number=Sing")),
    ("pl", grammemes!("Number=Plur")),
    ("singular", grammemes!("Number=Sing")),
    ("plural", grammemes!("Number=Plur")),
    ("com", grammemes!("Degree=Cmp")),
    ("comp", grammemes!("Degree=Cmp")),
    ("present", grammemes!("Tense=Pres")),
    ("future", grammemes!("Tense=Fut")),
    ("inst", grammemes!("Case=Ins")),
];

fn pairs(set: Grammemes) -> impl Iterator<Item = (&'static str, &'static str, Grammemes)> {
    set.names()
        .zip(set.members())
        .filter_map(|(name, member)| name.split_once('=').map(|(feature, value)| (feature, value, member)))
}

/// The errors below are the advice to give.
pub(super) fn class(name: &str) -> Result<Class, String> {
    let own = CLASSES.iter().find(|class| class.0.eq_ignore_ascii_case(name)).map(|class| class.1);
    let ud = || {
        pairs(grammemes!("POS=")).find(|pair| pair.1.eq_ignore_ascii_case(name)).map(|pair| Class::of(pair.2))
    };
    own.or_else(ud).ok_or_else(|| {
        suggest(name, CLASSES.iter().map(|class| class.0).chain(pairs(grammemes!("POS=")).map(|pair| pair.1)))
    })
}

/// All the values of a feature.
pub(super) fn feature(name: &str) -> Result<Grammemes, String> {
    let name =
        FEATURE_ALIASES.iter().find(|alias| alias.0.eq_ignore_ascii_case(name)).map_or(name, |alias| alias.1);
    let all = Grammemes::ALL - grammemes!("POS=", "Place=", "Glued=");
    let values = pairs(all)
        .filter(|pair| pair.0.eq_ignore_ascii_case(name))
        .fold(Grammemes::EMPTY, |values, pair| values | pair.2);
    let mut known: Vec<&str> = pairs(all).map(|pair| pair.0).collect();
    known.dedup();
    if values.is_empty() { Err(suggest(name, known)) } else { Ok(values) }
}

pub(super) fn value(feature: Grammemes, name: &str) -> Result<Grammemes, String> {
    let ud = pairs(feature).find(|pair| pair.1.eq_ignore_ascii_case(name)).map(|pair| pair.2);
    let alias = || {
        VALUE_ALIASES.iter().find(|alias| alias.0.eq_ignore_ascii_case(name)).map(|alias| alias.1 & feature)
    };
    let known =
        || format!("expected one of {}", pairs(feature).map(|pair| pair.1).collect::<Vec<_>>().join(", "));
    ud.or_else(alias).filter(|values| !values.is_empty()).ok_or_else(known)
}
