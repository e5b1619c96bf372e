//! The basic tree as the enhancements read it, whether the parser or a file gave it.

use std::borrow::Cow;
use std::iter::successors;

use crate::error::Result;
use crate::morph::{Grammemes, grammemes, grammemes_of};
use crate::text::Sentence;
use crate::text::known::analyses;
use crate::text::lists::usual_lemma;
use crate::text::spelling::fold;
use crate::tree::{Tree, annotated_rows, base_relation, gold_heads};

pub(super) const CASE: Grammemes = grammemes!("Case=");

fn folded(word: &str) -> Cow<'_, str> {
    if word.chars().all(|letter| matches!(letter, 'а'..='я')) { word.into() } else { fold(word).into() }
}

pub(super) struct Word<'a> {
    form: &'a str,
    lemma: &'a str,
    pub grammemes: Grammemes,
    pub head: Option<usize>,
    pub relation: &'a str,
    /// The relation without its subtype.
    pub base: &'a str,
    first_dependent: Option<usize>,
    next_sibling: Option<usize>,
}

impl<'a> Word<'a> {
    fn new(
        form: &'a str,
        lemma: &'a str,
        grammemes: Grammemes,
        head: Option<usize>,
        relation: &'a str,
    ) -> Self {
        let base = base_relation(relation);
        Self { form, lemma, grammemes, head, relation, base, first_dependent: None, next_sibling: None }
    }

    /// The lemma as lists spell it.
    pub(super) fn lemma(&self) -> Cow<'a, str> {
        folded(self.lemma)
    }

    pub(super) fn form(&self) -> Cow<'a, str> {
        folded(self.form)
    }

    pub(super) fn has(&self, any: Grammemes) -> bool {
        self.grammemes.has_any(any)
    }

    /// Whether it has one of these values of `Valency` or `Use`. CoNLL-U holds neither, so for a word from
    /// a file the dictionary is asked.
    pub(super) fn is_known_as(&self, any: Grammemes) -> bool {
        let is_from_file = !self.has(grammemes!("Source=Dictionary", "Source=Rule", "Source=Guess"));
        self.has(any)
            || is_from_file
                && analyses(self.lemma)
                    .iter()
                    .map(grammemes_of)
                    .any(|known| known.has_any(any) && known.has_any(self.grammemes & grammemes!("POS=")))
    }
}

/// A word for each token. The heads have no cycle.
pub(super) struct Basic<'a> {
    pub words: Vec<Word<'a>>,
    /// Each word after its head, and after the siblings on its left.
    pub top_down: Vec<usize>,
}

impl<'a> Basic<'a> {
    fn new(mut words: Vec<Word<'a>>) -> Self {
        for word in (0..words.len()).rev() {
            if let Some(head) = words[word].head {
                words[word].next_sibling = words[head].first_dependent.replace(word);
            }
        }
        let (mut order, mut visited) = (Vec::with_capacity(words.len()), 0);
        let tree = Self { words, top_down: Vec::new() };
        order.extend(tree.roots());
        while let Some(&head) = order.get(visited) {
            order.extend(tree.dependents(head));
            visited += 1;
        }
        Self { top_down: order, ..tree }
    }

    pub(super) fn of_tree(tree: &'a Tree) -> Self {
        let word = |(index, link): (usize, crate::tree::Link<'a>)| {
            Word::new(
                &tree.nodes[index].word.spelling,
                &link.reading.lemma,
                link.reading.grammemes,
                link.head,
                link.relation,
            )
        };
        Self::new(tree.links().enumerate().map(word).collect())
    }

    pub(super) fn of_rows(sentence: &'a Sentence) -> Result<Self> {
        let rows = annotated_rows(sentence)?.iter().zip(gold_heads(sentence)?).enumerate();
        let words = rows.map(|(index, (row, head))| {
            let lemma = if row.lemma == "_" { sentence.form(index) } else { &row.lemma };
            let grammemes = Grammemes::parse(&row.upos, &row.feats).0;
            Word::new(sentence.form(index), usual_lemma(lemma, &row.upos), grammemes, head, &row.relation)
        });
        Ok(Self::new(words.collect()))
    }

    pub(super) fn roots(&self) -> impl Iterator<Item = usize> {
        (0..self.words.len()).filter(|&word| self.words[word].head.is_none())
    }

    pub(super) fn dependents(&self, word: usize) -> impl Iterator<Item = usize> {
        successors(self.words[word].first_dependent, |&word| self.words[word].next_sibling)
    }

    /// The dependents that have one of these relations, subtypes aside.
    pub(super) fn with(&self, word: usize, bases: &[&str]) -> impl Iterator<Item = usize> {
        self.dependents(word).filter(|&dependent| bases.contains(&self.words[dependent].base))
    }

    pub(super) fn has(&self, word: usize, bases: &[&str]) -> bool {
        self.with(word, bases).next().is_some()
    }

    /// The conjuncts after this word, less those that stand for a clause whose verb is left out.
    pub(super) fn conjuncts(&self, word: usize) -> impl Iterator<Item = usize> {
        self.with(word, &["conj"]).filter(|&conjunct| !self.has(conjunct, &["orphan"]))
    }

    pub(super) fn governing_numeral(&self, word: usize) -> Option<usize> {
        self.dependents(word).find(|&numeral| self.words[numeral].relation == "nummod:gov")
    }

    /// The case of a word's phrase, which in *пять столов* is the numeral's. Empty if it shows none.
    pub(super) fn case(&self, word: usize) -> Grammemes {
        self.words[self.governing_numeral(word).unwrap_or(word)].grammemes & CASE
    }

    pub(super) fn is_passive(&self, word: usize) -> bool {
        self.words[word].has(grammemes!("Voice=Pass"))
            || self.dependents(word).any(|dependent| self.words[dependent].relation == "aux:pass")
    }
}
