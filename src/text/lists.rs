//! The word lists of `grammars/lexicon/lists.tsv`, which says what each is for.

use std::sync::LazyLock;

use crate::hash::{FastMap, FastSet};

type List = FastSet<&'static str>;

pub(crate) struct Lists {
    pub lettered: List,
    pub openers: List,
    pub closers: List,
    pub numbering: List,
    pub numbered: List,
    pub documents: List,
    pub label_links: List,
    pub round_numbers: List,
    pub ordinals: List,
    pub thousands: List,
    pub of_thousands: List,
    pub womens_names: List,
    pub like_adjectives: List,
    pub like_pronouns: List,
    pub mostly_pronouns: List,
    pub variants: FastMap<&'static str, &'static str>,
    /// Longest first.
    pub adjective_endings: Vec<&'static str>,
    pub case_endings: Vec<&'static str>,
}

/// The rows of a built-in table with `N` columns and no header.
pub(crate) fn rows<const N: usize>(table: &'static str) -> impl Iterator<Item = [&'static str; N]> {
    table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).map(|line| {
        let cells: Vec<&str> = line.split('\t').collect();
        cells.try_into().expect("the built-in tables are tested")
    })
}

fn list<T: FromIterator<&'static str>>(name: &str) -> T {
    static ROWS: LazyLock<Vec<[&str; 2]>> =
        LazyLock::new(|| rows(include_str!("../../grammars/lexicon/lists.tsv")).collect());
    assert!(ROWS.iter().any(|row| row[0] == name), "there is no list `{name}`");
    ROWS.iter().filter(|row| row[0] == name).flat_map(|row| row[1].split(' ')).collect()
}

pub(crate) static LISTS: LazyLock<Lists> = LazyLock::new(|| Lists {
    lettered: list("lettered"),
    openers: list("openers"),
    closers: list("closers"),
    numbering: list("numbering"),
    numbered: list("numbered"),
    documents: list("documents"),
    label_links: list("label-links"),
    round_numbers: list("round-numbers"),
    ordinals: list("ordinals"),
    thousands: list("thousands"),
    of_thousands: list("of-thousands"),
    womens_names: list("womens-names"),
    like_adjectives: list("like-adjectives"),
    like_pronouns: list("like-pronouns"),
    mostly_pronouns: list("mostly-pronouns"),
    variants: list::<List>("variants").into_iter().filter_map(|pair| pair.split_once('=')).collect(),
    adjective_endings: list("adjective-endings"),
    case_endings: list("case-endings"),
});

/// The lemma by which rules, patterns and counts know a word that has this one in a treebank: *в* for *во*.
pub(crate) fn usual_lemma<'a>(lemma: &'a str, upos: &str) -> &'a str {
    let variant = matches!(upos, "ADP" | "SCONJ" | "PART").then(|| LISTS.variants.get(lemma));
    variant.flatten().unwrap_or(&lemma)
}
