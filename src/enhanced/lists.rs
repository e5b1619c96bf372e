//! The word lists of `grammars/enhanced.tsv`, which says what each is for.

use std::sync::LazyLock;

use crate::hash::{FastMap, FastSet};
use crate::morph::{Grammemes, grammemes};
use crate::text::lists::rows;

pub(super) struct Lists {
    /// The case of the object that a verb passes on to its infinitive.
    pub control: FastMap<&'static str, Grammemes>,
    pub naming: FastSet<&'static str>,
    pub objectless: FastSet<&'static str>,
    pub relative: FastSet<&'static str>,
    /// The cases that a preposition governs.
    pub governed: FastMap<&'static str, Grammemes>,
}

fn list(name: &str) -> impl Iterator<Item = &'static str> {
    let rows = rows(include_str!("../../grammars/enhanced.tsv"));
    rows.filter(move |[own, _]| *own == name).flat_map(|[_, words]| words.split(' '))
}

fn by_case(lists: &[(&str, Grammemes)]) -> FastMap<&'static str, Grammemes> {
    let mut cases = FastMap::default();
    for (word, case) in lists.iter().flat_map(|&(name, case)| list(name).map(move |word| (word, case))) {
        cases.entry(word).and_modify(|known| *known = *known | case).or_insert(case);
    }
    cases
}

pub(super) static LISTS: LazyLock<Lists> = LazyLock::new(|| Lists {
    control: by_case(&[
        ("dative-control", grammemes!("Case=Dat")),
        ("accusative-control", grammemes!("Case=Acc")),
    ]),
    naming: list("naming").collect(),
    objectless: list("objectless").collect(),
    relative: list("relative").collect(),
    governed: by_case(&[
        ("genitive", grammemes!("Case=Gen")),
        ("dative", grammemes!("Case=Dat")),
        ("accusative", grammemes!("Case=Acc")),
        ("instrumental", grammemes!("Case=Ins")),
        ("locative", grammemes!("Case=Loc")),
    ]),
});
