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
        before.filter_map(own).last()
    })
}

/// How many conjuncts are looked through for the preposition that a later one shares.
const MOST_BEFORE: usize = 100;

/// An `obl` or an `nmod` with the preposition and the case of the word `marked`; any other relation as it is.
pub(super) fn extended<'a>(tree: &Basic<'a>, relation: &'a str, marked: usize) -> Cow<'a, str> {
    if !matches!(base_relation(relation), "obl" | "nmod") {
        return relation.into();
    }
    let (mut label, mut case) = (String::with_capacity(32), tree.case(marked));
    label.push_str(relation);
    if let Some(marker) = preposition(tree, marked) {
        for (index, part) in once(marker).chain(tree.with(marker, &["fixed"])).enumerate() {
            // UD allows only small letters here, so *из-за* is `изза`.
            let lemma = tree.words[part].lemma();
            let mut letters = lemma.chars().filter(|letter| matches!(letter, 'а'..='я')).peekable();
            if letters.peek().is_some() {
                label.push(if index == 0 || label.len() == relation.len() { ':' } else { '_' });
                label.extend(letters);
            }
        }
        let (word, is_simple) = (&tree.words[marker], !tree.has(marker, &["fixed"]));
        match LISTS.governed.get(&*word.lemma()) {
            Some(&governed) if is_simple && !case.has_any(grammemes!("Case=Par")) => case = governed,
            // A conjunction such as *как* governs no case.
            _ if is_simple && word.has(grammemes!("POS=SCONJ", "POS=CCONJ", "POS=PART")) => {
                case = Grammemes::EMPTY
            }
            _ => {}
        }
    } else if tree.words[marked].has(grammemes!("POS=DET")) && tree.words[marked].base == "det" {
        // The case of *чей* is that of what is owned.
        case = Grammemes::EMPTY;
    }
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
