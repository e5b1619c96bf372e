//! The probability of each edge and link: a tree is as likely as e to its weight.
//!
//! This is the inside-outside algorithm. Sums are kept as multiples of the best way, so they stay near 1.

use super::derivation::Derivation;
use super::graph::{Arc, Forest};
use crate::grammar::Grammar;
use crate::tree::base_relation;

/// A head and a relation of some word, with their probability.
#[derive(Clone, Copy)]
struct Share {
    head: usize,
    relation: Option<usize>,
    share: f64,
    /// The place of the word's next one.
    next: usize,
}

/// The probabilities of a sentence's links.
pub(crate) struct Odds {
    /// For each word, the place of its first share.
    firsts: Vec<usize>,
    shares: Vec<Share>,
}

impl Odds {
    fn new(words: usize) -> Self {
        Self { firsts: vec![usize::MAX; words], shares: Vec::with_capacity(3 * words) }
    }

    fn places(&self, word: usize) -> impl Iterator<Item = usize> {
        let known = |place: usize| Some(place).filter(|&place| place < self.shares.len());
        std::iter::successors(known(self.firsts[word]), move |&place| known(self.shares[place].next))
    }

    /// The probability that a word has this head and relation, of whatever subtype.
    pub(crate) fn of(&self, grammar: &Grammar, word: usize, head: usize, relation: &str) -> f32 {
        let is_alike = |own: usize| base_relation(&grammar.relations[own]) == base_relation(relation);
        let shares = self.places(word).map(|place| self.shares[place]);
        let alike = shares.filter(|own| own.head == head && own.relation.is_none_or(is_alike));
        (alike.fold(0.0, |sum, own| sum + own.share) as f32).min(1.0)
    }

    fn add(&mut self, (word, head, relation): Arc, share: f64) {
        let known = self
            .places(word)
            .find(|&place| (self.shares[place].head, self.shares[place].relation) == (head, relation));
        match known {
            Some(place) => self.shares[place].share += share,
            None => {
                let next = std::mem::replace(&mut self.firsts[word], self.shares.len());
                self.shares.push(Share { head, relation, share, next });
            }
        }
    }

    /// Multiplies the probabilities of a word's links.
    pub(crate) fn scale(&mut self, word: usize, factor: f32) {
        let mut place = self.firsts[word];
        while let Some(own) = self.shares.get_mut(place) {
            (own.share, place) = (own.share * f64::from(factor), own.next);
        }
    }
}

impl Forest {
    /// The share of the trees that have each edge, and the logarithm of the sum over all trees.
    pub(crate) fn shares(&self) -> (Vec<f64>, f64) {
        let (maxima, mut inside) = (self.maxima(|_, edge| edge.weight), vec![0.0; self.nodes.len()]);
        inside[0] = 1.0;
        let mut shares = Vec::with_capacity(self.edges.len());
        for (at, edge) in self.edges.iter().enumerate() {
            let ([one, other], shortfall) =
                (edge.parts.map(|part| inside[part as usize]), maxima.shortfall(at));
            let term: f64 = if shortfall > 0.0 { f64::from((-shortfall).exp()) } else { 1.0 } * one * other;
            shares.push(term.min(1e150));
            inside[edge.whole as usize] += shares[at];
        }
        let (mut of_nodes, top) = (vec![0.0; inside.len()], inside.len() - 1);
        of_nodes[top] = 1.0;
        for (share, edge) in shares.iter_mut().zip(&self.edges).rev() {
            *share *= of_nodes[edge.whole as usize] / inside[edge.whole as usize];
            edge.parts.into_iter().for_each(|part| of_nodes[part as usize] += *share);
        }
        (shares, f64::from(maxima.weight()) + inside[top].ln())
    }

    /// The share of each link among its trees and `best`, which a narrow forest may lack.
    pub(crate) fn odds(&self, grammar: &Grammar, best: &Derivation) -> Odds {
        let ((shares, total), mut odds) = (self.shares(), Odds::new(self.words));
        let is_missing = best.is_full() && best.outweighs(total as f32);
        let missed = if is_missing { 1.0 / (1.0 + (total - f64::from(best.weight)).exp()) } else { 0.0 };
        for (edge, share) in self.edges.iter().zip(shares).filter(|(_, share)| *share > 1e-6) {
            self.arcs(edge, grammar).for_each(|arc| odds.add(arc, share * (1.0 - missed)));
        }
        for (word, (head, relation)) in best.links(grammar).enumerate().filter(|_| is_missing) {
            odds.add((word, head, relation), missed);
        }
        odds
    }
}
