//! What a noun phrase is in a tree, and phrases as labels.

use std::ops::Range;

use crate::error::Result;
use crate::morph::grammemes;
use crate::text::Sentence;
use crate::tree::{Tree, annotated_rows, base_relation, gold_heads};

/// Outside; the beginning and the inside of a phrase; and the same for its head.
pub(super) const LABELS: [&str; 5] = ["", "B", "I", "BH", "IH"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// A noun with the unbroken run of its adjectives, determiners, name parts and bare genitive nouns,
    /// their own such dependents and their adverbs. It holds no punctuation.
    Base,
    /// That with numerals, prepositional groups, appositions and conjuncts too, and the signs between them.
    Recursive,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Phrase {
    pub tokens: Range<usize>,
    pub head: usize,
}

struct TreeWord<'a> {
    upos: &'a str,
    genitive: bool,
    head: Option<usize>,
    relation: &'a str,
}

fn is_noun(word: &TreeWord<'_>) -> bool {
    matches!(word.upos, "NOUN" | "PROPN")
}

/// For each word, its head if the two may be in one phrase.
fn joins(words: &[TreeWord<'_>], kind: Kind) -> Vec<Option<usize>> {
    let mut has_preposition = vec![false; words.len()];
    words
        .iter()
        .filter(|word| word.relation == "case")
        .filter_map(|word| word.head)
        .for_each(|head| has_preposition[head] = true);
    let join = |(word, has_preposition): (&TreeWord<'_>, bool)| {
        let (relation, head) = (base_relation(word.relation), word.head?);
        let joins = match kind {
            Kind::Base if is_noun(word) => {
                is_noun(&words[head])
                    && (relation == "flat" || relation == "nmod" && word.genitive && !has_preposition)
            }
            Kind::Base => matches!(relation, "amod" | "det") || relation == "advmod" && word.upos == "ADV",
            Kind::Recursive if relation == "conj" || relation == "appos" => {
                is_noun(word) == is_noun(&words[head]) && word.upos != "VERB"
            }
            Kind::Recursive => {
                matches!(
                    relation,
                    "amod"
                        | "det"
                        | "nummod"
                        | "compound"
                        | "nmod"
                        | "flat"
                        | "fixed"
                        | "case"
                        | "cc"
                        | "punct"
                ) || relation == "advmod" && !is_noun(&words[head])
            }
        };
        joins.then_some(head)
    };
    words.iter().zip(has_preposition).map(join).collect()
}

fn phrases(words: &[TreeWord<'_>], kind: Kind) -> Vec<Phrase> {
    let joins = joins(words, kind);
    let chain = |word: usize| std::iter::successors(Some(word), |&word| joins[word]);
    let mut nouns: Vec<usize> = (0..words.len()).filter(|&word| is_noun(&words[word])).collect();
    nouns.sort_by_cached_key(|&noun| chain(noun).count());
    let (mut free, mut found) = (vec![true; words.len()], Vec::new());
    for head in nouns {
        if !free[head] {
            continue;
        }
        // The head's own preposition and conjunction are outside its phrase.
        let introduces =
            |word: usize| joins[word] == Some(head) && matches!(words[word].relation, "case" | "cc");
        let belongs = |word: &usize| {
            free[*word] && chain(*word).take_while(|&link| !introduces(link)).any(|link| link == head)
        };
        let (mut first, mut last) = (
            (0..head).rev().take_while(belongs).last().unwrap_or(head),
            (head + 1..words.len()).take_while(belongs).last().unwrap_or(head),
        );
        let is_edge_sign = |word: usize| kind == Kind::Recursive && words[word].upos == "PUNCT";
        while is_edge_sign(first) {
            first += 1;
        }
        while is_edge_sign(last) {
            last -= 1;
        }
        free[first..=last].fill(false);
        found.push(Phrase { tokens: first..last + 1, head });
    }
    found.sort_by_key(|phrase| phrase.head);
    found
}

/// The phrases of a sentence's CoNLL-U tree.
pub(crate) fn of_rows(sentence: &Sentence, kind: Kind) -> Result<Vec<Phrase>> {
    let rows = annotated_rows(sentence)?.iter().zip(gold_heads(sentence)?);
    let words = rows.map(|(row, head)| TreeWord {
        upos: &row.upos,
        genitive: row.feats.contains("Case=Gen"),
        head,
        relation: &row.relation,
    });
    Ok(phrases(&words.collect::<Vec<_>>(), kind))
}

pub(super) fn of_tree(tree: &Tree, kind: Kind) -> Vec<Phrase> {
    let words = tree.links().map(|link| TreeWord {
        upos: link.reading.upos(),
        genitive: link.reading.has(grammemes!("Case=Gen")),
        head: link.head,
        relation: link.relation,
    });
    phrases(&words.collect::<Vec<_>>(), kind)
}

/// Each word's place in [`LABELS`].
pub(super) fn label_numbers<'a>(phrases: impl IntoIterator<Item = &'a Phrase>, words: usize) -> Vec<u8> {
    let mut labels = vec![0; words];
    for phrase in phrases {
        phrase.tokens.clone().for_each(|word| {
            labels[word] = 1 + u8::from(word > phrase.tokens.start) + 2 * u8::from(word == phrase.head)
        });
    }
    labels
}

/// Each word's label; empty outside phrases.
pub(crate) fn labels<'a>(phrases: impl IntoIterator<Item = &'a Phrase>, words: usize) -> Vec<&'static str> {
    label_numbers(phrases, words).into_iter().map(|label| LABELS[usize::from(label)]).collect()
}
