//! The word lists of `grammars/terms.tsv`, which says what each is for.

use std::sync::LazyLock;

use crate::hash::FastSet;
use crate::text::lists::rows;

pub(super) struct Lists {
    pub plural: FastSet<&'static str>,
    pub plural_with: Vec<(&'static str, &'static str)>,
    pub plural_attributes: FastSet<&'static str>,
    pub counted: Vec<&'static str>,
    pub surname_endings: Vec<&'static str>,
    pub preferred: Vec<&'static str>,
    pub paucal: Vec<&'static str>,
}

fn list(name: &str) -> impl Iterator<Item = &'static str> {
    let rows = rows(include_str!("../../../grammars/terms.tsv"));
    rows.filter(move |[own, _]| *own == name).flat_map(|[_, words]| words.split(' '))
}

pub(super) static LISTS: LazyLock<Lists> = LazyLock::new(|| Lists {
    plural: list("plural").collect(),
    plural_with: list("plural-with").filter_map(|pair| pair.split_once('+')).collect(),
    plural_attributes: list("plural-attributes").collect(),
    counted: list("counted").collect(),
    surname_endings: list("surname-endings").collect(),
    preferred: list("preferred").collect(),
    paucal: list("paucal").collect(),
});
