//! Prepositions and cases in the names of relations: `obl:в:loc`, `nmod:gen`.

use std::borrow::Cow;
use std::iter::once;

use super::basic::Basic;
use super::lists::LISTS;
use crate::morph::{Grammemes, grammemes};
use crate::tree::base_relation;

const CASES: [(Grammemes, &str); 7] = [
    (grammemes!("Case=Nom"), "nom"),
    (grammemes!("Case=Gen"), "gen"),
    (grammemes!("Case=Dat"), "dat"),
    (grammemes!("Case=Acc"), "acc"),
    (grammemes!("Case=Ins"), "ins"),
    (grammemes!("Case=Loc"), "loc"),
    (grammemes!("Case=Par"), "par"),
];

/// A word's preposition, or that of the first conjunct if they share it: *в Москве и Твери*.
fn preposition(tree: &Basic<'_>, word: usize) -> Option<usize> {
    // In *как в сказке* it is the nearer one that governs.
    let own = |word: usize| {
        let is_preposition = |&marker: &usize| tree.words[marker].has(grammemes!("POS=ADP"));
        tree.with(word, &["case"]).filter(is_preposition).last().or_else(|| tree.with(word, &["case"]).last())
    };
    own(word).or_else(|| {
        let first = tree.words[word].head.filter(|_| tree.words[word].base == "conj")?;
        let before =
            once(first).chain(tree.conjuncts(first).take_while(|&other| other < word).take(MOST_BEFORE));
        let (other, marker) = before.filter_map(|other| Some((other, own(other)?))).last()?;
        let (case, others) = (tree.case(word), tree.case(other));
        (case.is_empty() || others.is_empty() || case == others).then_some(marker)
    })
}

/// How many conjuncts are looked through for the preposition that a later one shares.
const MOST_BEFORE: usize = 100;

/// A preposition as UD names it: one word by its lemma and several by their forms, in small letters alone.
fn write_marker(tree: &Basic<'_>, marker: usize, out: &mut String) {
    let (start, is_simple) = (out.len(), !tree.has(marker, &["fixed"]));
    for part in once(marker).chain(tree.with(marker, &["fixed"])).map(|part| &tree.words[part]) {
        // UD has `во_время` and `в_ходе`, but `такой_как` for *такие как* and `в_связи_с` for *в связи со*.
        let varies = if out.len() == start { grammemes!("Case=") } else { grammemes!("POS=ADP") };
        let spelling = if is_simple || part.has(varies) { part.lemma() } else { part.form() };
        let mut letters = spelling.chars().filter(|letter| matches!(letter, 'а'..='я')).peekable();
        if letters.peek().is_some() {
            out.push(if out.len() == start { ':' } else { '_' });
            out.extend(letters);
        }
    }
}

/// The case of a word's phrase after a preposition that governs one of `cases`.
fn governed_case(tree: &Basic<'_>, word: usize, cases: Grammemes) -> Grammemes {
    let own = tree.case(word);
    // The accusative looks like a nominative in *через 5 минут* and *пошёл в солдаты*.
    let is_direct = own == grammemes!("Case=Nom")
        || own.is_empty() && tree.governing_numeral(word).is_some()
        || own == grammemes!("Case=Gen") && tree.has(word, &["nummod"]);
    if own.has_any(cases) || own == grammemes!("Case=Par") && cases.has_any(grammemes!("Case=Gen")) {
        own
    } else if is_direct && cases.has_any(grammemes!("Case=Acc")) {
        grammemes!("Case=Acc")
    } else {
        cases
    }
}

/// An `obl` or an `nmod` with the preposition and the case of the word `marked`; any other relation as it is.
pub(super) fn extended<'a>(tree: &Basic<'a>, relation: &'a str, marked: usize) -> Cow<'a, str> {
    if !matches!(base_relation(relation), "obl" | "nmod") {
        return relation.into();
    }
    let mut label = String::with_capacity(32);
    label.push_str(relation);
    let case = match preposition(tree, marked) {
        Some(marker) => {
            write_marker(tree, marker, &mut label);
            let last = tree.with(marker, &["fixed"]).last().unwrap_or(marker);
            let is_conjunction = tree.words[last].has(grammemes!("POS=SCONJ", "POS=CCONJ", "POS=PART"));
            match LISTS.governed.get(label[relation.len()..].trim_start_matches(':')) {
                Some(&cases) => governed_case(tree, marked, cases),
                None if is_conjunction => Grammemes::EMPTY,
                None => tree.case(marked),
            }
        }
        // The case of *чей* is that of what is owned.
        None if tree.words[marked].base == "det" => Grammemes::EMPTY,
        // A locative has its preposition elsewhere, as the second year has in *в 1985—1990 годах*.
        None => tree.case(marked) - grammemes!("Case=Loc"),
    };
    label.extend(CASES.iter().find(|known| case == known.0).into_iter().flat_map(|known| [":", known.1]));
    label.into()
}

/// The relation that a basic tree would have: `obl` for `obl:в:loc`, `nsubj:pass` for `nsubj:pass:xsubj`.
pub(crate) fn without_extensions(relation: &str) -> &str {
    let is_extension =
        |part: &str| !part.is_ascii() || part == "xsubj" || CASES.iter().any(|case| case.1 == part);
    let mut colons = relation.match_indices(':').map(|(at, _)| at);
    let end = colons.find(|&at| is_extension(base_relation(&relation[at + 1..])));
    &relation[..end.unwrap_or(relation.len())]
}
