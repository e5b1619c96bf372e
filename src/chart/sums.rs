//! Each link's probability, from a table that kept all its splits: a tree is as likely as e to its weight.
//!
//! This is the inside-outside algorithm. Sums are kept as multiples of the best way, so they stay near 1.

use super::cell::{NONE, Split};
use super::read_off::Derivation;
use super::states::States;
use super::table::Table;
use crate::grammar::Grammar;
use crate::hash::FastMap;
use crate::tree::base_relation;
use crate::weight::Weights;

/// A dependent, its head and its relation. The root is its own head, with no relation.
pub(super) type Arc = (usize, usize, Option<usize>);

/// The probabilities of a sentence's links.
#[derive(Default)]
pub(crate) struct Odds(FastMap<Arc, f64>);

impl Odds {
    /// The probability that a word has this head and relation, of whatever subtype.
    pub(crate) fn of(&self, grammar: &Grammar, word: usize, head: usize, relation: &str) -> f32 {
        let alike = grammar
            .relations
            .iter()
            .enumerate()
            .filter(|(_, own)| base_relation(own) == base_relation(relation));
        let relations = alike.map(|(index, _)| Some(index)).chain([None]);
        (relations
            .filter_map(|relation| self.0.get(&(word, head, relation)))
            .fold(0.0, |sum, share| sum + share) as f32)
            .min(1.0)
    }

    pub(super) fn add(&mut self, arc: Arc, share: f64) {
        *self.0.entry(arc).or_default() += share;
    }

    pub(super) fn add_tree(&mut self, tree: &Derivation, grammar: &Grammar, share: f64) {
        for (word, step) in tree.steps.iter().enumerate() {
            let relation = step.rule.filter(|_| step.head != word).map(|rule| grammar.rules[rule].relation);
            self.add((word, step.head, relation), share);
        }
    }
}

impl Table {
    /// The links that a split makes: none if it only lifts a word, and two if it also settles a crossing one.
    pub(super) fn arcs(
        &self,
        split: &Split,
        states: &States,
        weights: &Weights<'_>,
    ) -> impl Iterator<Item = Arc> + use<> {
        let relation = |rule: u32| Some(states.grammar.rules[rule as usize].relation);
        let [head, word] =
            [split.head, split.dependent].map(|part| self.constituents[part as usize].word.into());
        let own = (!states.lowers(split.rule as usize)).then(|| (word, head, relation(split.rule)));
        let lowered = self.lowered.get(split.lowered as usize).map(|(lifted, host)| {
            let [word, head] = [lifted.leaf, host.leaf].map(|leaf| weights.leaves()[leaf as usize].word);
            (word, head, relation(lifted.rule))
        });
        own.into_iter().chain(lowered)
    }

    fn term(&self, whole: usize, split: &Split, inside: &[f64]) -> f64 {
        let (head, dependent) = (split.head as usize, split.dependent as usize);
        let weight = self.constituents[head].weight + self.constituents[dependent].weight + split.link;
        f64::from((weight - self.constituents[whole].weight).exp()) * inside[head] * inside[dependent]
    }

    /// For each constituent, the sum over its ways as a multiple of its best.
    pub(super) fn inside(&self) -> Vec<f64> {
        let mut inside = Vec::with_capacity(self.constituents.len());
        for (index, constituent) in self.constituents.iter().enumerate() {
            let terms = self.splits_of(index).map(|split| self.term(index, &split, &inside));
            inside.push(if constituent.split.head == NONE { 1.0 } else { terms.sum::<f64>().min(1e300) });
        }
        inside
    }

    /// Shares each constituent's probability out among its splits. `shares` starts with those of the topmost.
    pub(super) fn share_out(
        &self,
        inside: &[f64],
        mut shares: Vec<f64>,
        states: &States,
        weights: &Weights<'_>,
        odds: &mut Odds,
    ) {
        for index in (0..shares.len()).rev() {
            if shares[index] < 1e-7 {
                continue;
            }
            for split in self.splits_of(index) {
                let share = shares[index] * (self.term(index, &split, inside) / inside[index]).min(1.0);
                shares[split.head as usize] += share;
                shares[split.dependent as usize] += share;
                self.arcs(&split, states, weights).for_each(|arc| odds.add(arc, share));
            }
        }
    }
}
