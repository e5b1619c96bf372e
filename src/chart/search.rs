//! Finding the best tree and proving that it is the best.
//!
//! A beam finds some tree quickly, raising its allowance until it does. That tree's regret B then
//! bounds an exact pass: whatever has more regret than B cannot be part of a better tree. If the beam
//! lost nothing below B, it was exact already. If the exact pass runs over its budget, the beam's tree stands.

use std::ops::Range;
use std::sync::Arc;

use super::bounds::Bounds;
use super::count::count_trees;
use super::read_off::{Derivation, Goal};
use super::states::States;
use super::table::{Inputs, Limits, Table};
use crate::grammar::State;
use crate::weight::{Criteria, Weights};

/// The regret that the beam first allows one step, in [units](Weights::unit).
const STEP: f32 = 1.7;
/// What the allowance grows by when there is no tree, and the share of it that each fragment's head may add.
const GROWTH: f32 = 1.5;
const FOR_A_FRAGMENT: f32 = 0.8;
/// The constituents that the beam keeps in a cell: the most, and the fewest in a very long sentence.
const WIDEST: usize = 5;
const NARROWEST: usize = 3;
/// The work that the exact pass may do for each word. With the network's sharp weights it nearly always
/// ends well within this; with flat ones it either ends at once or never, so it gets less.
const WORK_WITH_CONTEXT: usize = 20_000;
const WORK_WITHOUT: usize = 1500;
/// What a short sentence may take in any case.
const LEAST_WORK: usize = 120_000;
/// Past this regret, in units, the exact pass is not begun: it would run over its budget.
const HOPELESS_WITH_CONTEXT: f32 = 20.0;
const HOPELESS_WITHOUT: f32 = 8.0;
/// Up to this length it is always begun.
const SHORT: usize = 12;

/// The trees of one sentence, best first.
pub(crate) struct Found {
    pub trees: Vec<Derivation>,
    /// Whether they are proved to be the best.
    pub exact: bool,
}

/// The chart's memory, reused from sentence to sentence.
pub(crate) struct Chart {
    states: States,
    bounds: Bounds,
    /// The table that the last result was read from.
    table: Table,
    spare: Table,
}

/// A constituent, for those who look into the chart.
pub(crate) struct Kept<'a> {
    pub span: Range<usize>,
    pub head: usize,
    pub state: &'a State,
    pub weight: f32,
}

/// What one filling of the table gave.
struct Harvest {
    trees: Vec<Derivation>,
    /// The regret of the last tree, if there are as many as were asked for.
    regret: Option<f32>,
}

impl Chart {
    pub(crate) fn new(criteria: &Criteria) -> Self {
        Self {
            states: States::new(criteria.grammar.clone(), criteria.strict),
            bounds: Bounds::default(),
            table: Table::default(),
            spare: Table::default(),
        }
    }

    fn prepare(&mut self, criteria: &Criteria) {
        if !Arc::ptr_eq(&self.states.grammar, &criteria.grammar) || self.states.strict != criteria.strict {
            self.states = States::new(criteria.grammar.clone(), criteria.strict);
        }
        self.states.trim();
    }

    /// The `count` best trees, or the best cover by fragments if there is no tree.
    pub(crate) fn search(&mut self, weights: &mut Weights<'_>, count: usize) -> Found {
        let (words, unit) = (weights.words(), weights.unit());
        self.prepare(weights.criteria);
        self.bounds.compute(&mut self.states, weights, STEP * unit);
        // A full table has words³ splits with width² pairs each, so this keeps the work per word level.
        let width = (80 * WIDEST / words).clamp(NARROWEST, WIDEST.max(count.min(4 * WIDEST)));
        let mut beam = Limits {
            total: f32::INFINITY,
            usual: Vec::new(),
            step: STEP * unit,
            width,
            work: usize::MAX,
            keep_all_splits: count > 1,
        };
        let Harvest { trees, regret } = loop {
            let harvest = self.pass(weights, &beam, count).expect("the beam has no budget to run over");
            if harvest.regret.is_some() || beam.step == f32::INFINITY {
                break harvest;
            }
            beam.usual = self.usual_regret(words, FOR_A_FRAGMENT * beam.step);
            beam.step = if beam.step < 8.0 * STEP * unit { GROWTH * beam.step } else { f32::INFINITY };
        };
        let proved = self
            .table
            .least_lost()
            .is_none_or(|lost| regret.is_some_and(|regret| lost > regret + self.bounds.rounding()));
        let (work, hopeless) = if weights.has_context() {
            (WORK_WITH_CONTEXT, HOPELESS_WITH_CONTEXT)
        } else {
            (WORK_WITHOUT, HOPELESS_WITHOUT)
        };
        if proved || words > SHORT && regret.is_some_and(|regret| regret > hopeless * unit) {
            return self.found(trees, words, proved);
        }
        std::mem::swap(&mut self.table, &mut self.spare);
        let total = regret.map_or(f32::INFINITY, |regret| regret + self.bounds.rounding() + 1e-4 * unit);
        let exact = Limits {
            total,
            step: f32::INFINITY,
            width: usize::MAX,
            work: (work * words).max(LEAST_WORK),
            usual: Vec::new(),
            ..beam
        };
        match self.pass(weights, &exact, count) {
            Some(better) if better.trees.len() >= trees.len() => self.found(better.trees, words, true),
            _ => {
                std::mem::swap(&mut self.table, &mut self.spare);
                self.found(trees, words, false)
            }
        }
    }

    /// What each word cost in the fragments of a beam that found no tree, with `extra` for their heads.
    /// Holding the next beam near this lets it join them without filling every other cell too.
    fn usual_regret(&self, words: usize, extra: f32) -> Vec<f32> {
        let Some(pieces) = self.table.cover(words).filter(|pieces| pieces.len() > 1) else {
            return Vec::new();
        };
        let mut usual = vec![0.0; words];
        for piece in pieces.into_iter().map(|piece| &self.table.constituents[piece]) {
            usual[piece.span()].fill(piece.regret / piece.span().len() as f32);
            usual[usize::from(piece.word)] += extra;
        }
        usual
    }

    /// The same with nothing left out, whatever that costs.
    #[cfg(test)]
    pub(super) fn search_blindly(&mut self, weights: &mut Weights<'_>, count: usize) -> Found {
        self.prepare(weights.criteria);
        self.bounds.compute(&mut self.states, weights, 0.0);
        let limits = Limits {
            total: f32::INFINITY,
            usual: Vec::new(),
            step: f32::INFINITY,
            width: usize::MAX,
            work: usize::MAX,
            keep_all_splits: count > 1,
        };
        let Harvest { trees, .. } = self.pass(weights, &limits, count).expect("there is no budget");
        self.found(trees, weights.words(), true)
    }

    fn pass(&mut self, weights: &mut Weights<'_>, limits: &Limits, count: usize) -> Option<Harvest> {
        if !self.table.fill(&mut Inputs { states: &mut self.states, weights, bounds: &self.bounds }, limits) {
            return None;
        }
        let goal = |constituent: usize| {
            let whole = &self.table.constituents[constituent];
            let rule = self.states.grammar.rooting(self.states.state(whole.state), self.states.strict)?;
            let link = Some(weights.root(whole.word.into(), rule)).filter(|link| link.is_finite())?;
            Some(Goal {
                constituent,
                rule,
                link,
                weight: whole.weight + link,
                regret: whole.regret + self.bounds.regret(whole.leaf as usize, link),
            })
        };
        let whole = self.table.whole(self.bounds.words());
        let goals = whole.filter_map(goal);
        if count > 1 {
            let trees = self.table.best_trees(&self.states, &goals.collect::<Vec<_>>(), count);
            let regret = trees.get(count - 1).map(|last| last.1);
            return Some(Harvest { trees: trees.into_iter().map(|tree| tree.0).collect(), regret });
        }
        let best = goals.reduce(|best, next| if next.weight > best.weight { next } else { best });
        Some(Harvest {
            trees: best.iter().map(|goal| self.table.best_tree(&self.states, goal)).collect(),
            regret: best.map(|goal| goal.regret),
        })
    }

    fn found(&self, trees: Vec<Derivation>, words: usize, exact: bool) -> Found {
        Found {
            trees: if trees.is_empty() { vec![self.table.fragments(&self.states, words)] } else { trees },
            exact,
        }
    }

    /// The number of trees; `None` if there are too many ways to count in about a second.
    pub(crate) fn count(&mut self, weights: &Weights<'_>) -> Option<f64> {
        self.prepare(weights.criteria);
        count_trees(&mut self.states, weights)
    }

    /// The constituents that the last search kept.
    pub(crate) fn constituents(&self) -> impl Iterator<Item = Kept<'_>> {
        self.table.constituents.iter().map(|constituent| Kept {
            span: constituent.span(),
            head: constituent.word.into(),
            state: self.states.state(constituent.state),
            weight: constituent.weight,
        })
    }
}
