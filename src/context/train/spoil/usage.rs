//! What the good sentences allow, so that none is spoiled into another good one.

use super::{Token, dependents, has_dependent};
use crate::hash::FastMap;
use crate::morph::{Grammemes, grammemes};

pub(super) const CASE: Grammemes = grammemes!("Case=");
pub(super) const NOUN: Grammemes = grammemes!("POS=NOUN", "POS=PROPN", "POS=PRON");
/// A governor that was met less often tells nothing.
const FEWEST: u32 = 8;
/// A governor takes a case if this share of its nouns stand in it.
const TAKEN: f32 = 0.025;

#[derive(Default)]
pub(super) struct Usage {
    /// For each preposition, and each lemma of a head of nouns that have none, how often each case is met.
    cases: FastMap<String, Vec<(Grammemes, u32)>>,
    /// For each lemma, how often a singular subject has a plural predicate, as `большинство` has.
    collectives: FastMap<String, u32>,
}

fn lemma<'a>(token: &Token<'a>) -> &'a str {
    let pos = token.tags & grammemes!("POS=");
    let readings = &token.word.readings;
    &readings.iter().find(|reading| reading.has(pos)).unwrap_or(&readings[0]).lemma
}

/// The preposition of a word, or else its head if it is an object or a modifier: what gives it its case.
pub(super) fn governor(tokens: &[Token<'_>], word: usize) -> Option<usize> {
    let is_governed = matches!(tokens[word].relation, "obj" | "iobj" | "obl" | "nmod" | "xcomp");
    dependents(tokens, word, &["case"]).last().or(is_governed.then_some(tokens[word].head))
}

impl Usage {
    pub(super) fn count(&mut self, tokens: &[Token<'_>]) {
        for (at, token) in tokens.iter().enumerate() {
            if !token.tags.has_any(NOUN) || has_dependent(tokens, at, &["nummod"]) {
                continue;
            }
            if let Some(governor) = governor(tokens, at).filter(|_| token.tags.has_any(CASE)) {
                let counts = self.cases.entry(lemma(&tokens[governor]).to_owned()).or_default();
                match counts.iter_mut().find(|(case, _)| token.tags.has_any(*case)) {
                    Some((_, count)) => *count += 1,
                    None => counts.push((token.tags & CASE, 1)),
                }
            }
            if token.relation == "nsubj"
                && token.tags.has_all(grammemes!("POS=NOUN", "Number=Sing"))
                && tokens[token.head].tags.has_all(grammemes!("POS=VERB", "Number=Plur"))
                && !has_dependent(tokens, at, &["conj", "appos"])
                && dependents(tokens, at, &["nmod"]).all(|other| !has_dependent(tokens, other, &["case"]))
            {
                *self.collectives.entry(lemma(token).to_owned()).or_default() += 1;
            }
        }
    }

    /// The cases that a governor takes; `None` if it was met too seldom.
    pub(super) fn cases(&self, governor: &Token<'_>) -> Option<Grammemes> {
        let counts = self.cases.get(lemma(governor))?;
        let total: u32 = counts.iter().map(|(_, count)| count).sum();
        let taken = counts.iter().filter(|(_, count)| *count as f32 >= TAKEN * total as f32);
        (total >= FEWEST).then(|| taken.fold(Grammemes::EMPTY, |all, (case, _)| all | *case))
    }

    pub(super) fn is_collective(&self, subject: &Token<'_>) -> bool {
        self.collectives.get(lemma(subject)).is_some_and(|&count| count > 2)
    }
}
