//! Filling the table again and again, and keeping the filling that gave the best trees.

use super::guide::Guide;
use super::states::States;
use super::table::{Inputs, Limits, Table};
use crate::forest::{Derivation, Forest};
use crate::weight::{Criteria, Weights};

pub(super) struct Passes {
    pub states: States,
    /// The table that the best trees were read from.
    pub table: Table,
    /// The one that is filled next.
    pub spare: Table,
    /// The work of all fillings since this was last set.
    pub work: usize,
}

impl Passes {
    pub(super) fn new(criteria: &Criteria) -> Self {
        Self {
            states: States::new(criteria.grammar.clone()),
            table: Table::default(),
            spare: Table::default(),
            work: 0,
        }
    }

    /// To be called between searches.
    pub(super) fn prepare(&mut self, strict: bool) {
        self.states.prepare(strict);
        self.table.trim();
        self.spare.trim();
    }

    pub(super) fn release(&mut self) {
        (self.table, self.spare) = Default::default();
    }

    /// Fills the spare table. Returns `false` if that is more work than the limits allow.
    pub(super) fn fill(
        &mut self,
        weights: &mut Weights<'_>,
        guide: &mut impl Guide,
        limits: &Limits,
    ) -> bool {
        let is_filled = self.spare.fill(&mut Inputs { states: &mut self.states, weights, guide, limits });
        self.work += self.spare.work;
        is_filled
    }

    /// The same, and keeps it with its `count` best trees, unless the `best` so far are better.
    pub(super) fn grow(
        &mut self,
        weights: &mut Weights<'_>,
        guide: &mut impl Guide,
        limits: &Limits,
        count: usize,
        best: &mut Vec<Derivation>,
    ) -> bool {
        if !self.fill(weights, guide, limits) {
            return false;
        }
        let forest = self.spare.trees(weights, count == 1);
        let trees: Vec<_> = match count {
            1 => self.only_tree(&forest).into_iter().collect(),
            _ => forest
                .best_trees(&self.states.grammar, count)
                .into_iter()
                .map(|edges| forest.derivation(edges, self.states.all()))
                .collect(),
        };
        let worth = |trees: &[Derivation]| {
            (trees.len(), trees.iter().map(|tree| f64::from(tree.weight)).sum::<f64>())
        };
        if worth(&trees) >= worth(best) {
            *best = trees;
            std::mem::swap(&mut self.table, &mut self.spare);
        }
        true
    }

    /// The best cover by fragments, as a tree. There is one if the limits kept a reading of every word.
    pub(super) fn fragments(&self, weights: &Weights<'_>) -> Option<Derivation> {
        self.only_tree(&self.table.fragments(weights, true))
    }

    fn only_tree(&self, forest: &Forest) -> Option<Derivation> {
        (!forest.is_empty()).then(|| forest.derivation(0..forest.edges.len(), self.states.all()))
    }
}
