//! Finding the best tree and proving that it is the best.
//!
//! A beam finds some tree quickly, raising its allowance until it does. That tree's regret B then
//! bounds an exact pass: whatever has more regret than B cannot be part of a better tree. If the beam
//! lost nothing below B, it was exact already. If the exact pass runs over its budget, the beam's tree stands.

mod odds;

use std::ops::Range;
use std::sync::Arc;

use super::bounds::Bounds;
use super::cell::Limits;
use super::count::count_trees;
use super::projective::Matrix;
use super::read_off::{Derivation, Goal};
use super::states::States;
use super::table::{Inputs, Table};
use crate::grammar::State;
use crate::weight::{Criteria, Weights};

/// How hard to look. Regrets are in [units](Weights::unit).
#[derive(Clone, Copy)]
struct Effort {
    /// The regret that the beam first allows one step.
    step: f32,
    /// How far from a word's best a link may be in that beam.
    margin: f32,
    /// The beam's [`Limits`] of the same names.
    cells: usize,
    pairs: usize,
    /// The work that the exact pass may do, in a sentence of any usual length.
    work: usize,
    /// With more regret than this that the bounds did not foresee, the exact pass is not begun.
    hopeless: f32,
    /// How often the beam may run again, while that finds better trees.
    rounds: usize,
}

/// With the network's sharp weights the exact pass nearly always ends well within its budget. With flat ones it
/// either ends at once or never, so the effort goes into the beam.
const WITH_CONTEXT: Effort =
    Effort { step: 2.5, margin: 3.0, cells: 16, pairs: 12, work: 2_000_000, hopeless: 12.0, rounds: 2 };
const WITHOUT_CONTEXT: Effort =
    Effort { step: 3.5, margin: 5.0, cells: 24, pairs: 8, work: 120_000, hopeless: 6.0, rounds: 3 };

/// What the beam's allowance grows by when there is no tree, and how often before it has none.
const GROWTH: f32 = 1.7;
const ATTEMPTS: usize = 4;
/// What a link that no rule made is taken to cost in the next beam, in units.
const REFUSAL: f32 = 6.0;
/// How many times wider the beam is when it runs again.
const WIDER: usize = 2;
/// The constituents that a beam keeps in a cell, the length from which it keeps fewer, and the fewest.
const WIDTH: usize = 6;
const LONG: usize = 80;
const NARROWEST: usize = 3;
/// With more regret than this that they did not foresee, in units, it pays the bounds to tell readings apart.
const SHARP: f32 = 8.0;
/// The least work that the exact pass may do for each word.
const WORK_FOR_A_WORD: usize = 3000;
/// Up to this length the exact pass is always begun.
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
    /// The limits under which it was filled.
    limits: Limits,
    /// What links cost in the last beam.
    tried: Matrix,
}

/// A constituent, for those who look into the chart.
pub(crate) struct Kept<'a> {
    pub span: Range<usize>,
    pub head: usize,
    pub state: &'a State,
    pub weight: f32,
}

/// The best trees so far.
struct Harvest {
    wanted: usize,
    trees: Vec<Derivation>,
}

impl Harvest {
    fn new(wanted: usize) -> Self {
        Self { wanted, trees: Vec::new() }
    }

    /// The weight that a tree must reach to be among them.
    fn bar(&self) -> f32 {
        self.trees.get(self.wanted - 1).map_or(f32::NEG_INFINITY, |last| last.weight)
    }
}

impl Chart {
    pub(crate) fn new(criteria: &Criteria) -> Self {
        Self {
            states: States::new(criteria.grammar.clone(), criteria.strict),
            bounds: Bounds::default(),
            table: Table::default(),
            spare: Table::default(),
            limits: Limits::NONE,
            tried: Matrix::default(),
        }
    }

    fn prepare(&mut self, criteria: &Criteria) {
        if !Arc::ptr_eq(&self.states.grammar, &criteria.grammar) || self.states.strict != criteria.strict {
            self.states = States::new(criteria.grammar.clone(), criteria.strict);
        }
        self.states.trim();
        self.table.trim();
        self.spare.trim();
    }

    /// Gives back what the last sentence took.
    pub(crate) fn release(&mut self) {
        (self.bounds, self.table, self.spare, self.tried) = Default::default();
    }

    /// The `count` best trees, or the best cover by fragments if there is no tree.
    pub(crate) fn search(&mut self, weights: &mut Weights<'_>, count: usize) -> Found {
        let (words, unit) = (weights.words(), weights.unit());
        let effort = if weights.has_context() { WITH_CONTEXT } else { WITHOUT_CONTEXT };
        self.prepare(weights.criteria);
        // With flat weights, only the readings' own rules tell them apart.
        self.bounds.read(&mut self.states, weights, !weights.has_context());
        let width = WIDTH.max(count.min(4 * WIDTH));
        let mut beam = Limits {
            step: effort.step * unit,
            width: (width * LONG / words).clamp(NARROWEST, width),
            cells: effort.cells,
            pairs: effort.pairs * count,
            keep_all_splits: count > 1,
            ..Limits::NONE
        };
        let mut best = Harvest::new(count);
        let work = effort.work.max(WORK_FOR_A_WORD * words);
        let exact = Limits { work, keep_all_splits: count > 1, ..Limits::NONE };
        let proved = self.beam(weights, &effort, &mut beam, &mut best);
        if best.trees.is_empty() {
            let work = if weights.criteria.exact { usize::MAX } else { work };
            return self.fragments(weights, beam, Limits { work, ..exact }, best);
        }
        let proved = proved || self.improve(weights, &effort, &beam, exact, &mut best);
        Found { trees: best.trees, exact: proved }
    }

    fn bound_for_beam(&mut self, weights: &mut Weights<'_>, effort: &Effort, beam: &Limits) {
        let (margin, is_flat) = (beam.step * effort.margin / effort.step, !weights.has_context());
        // With flat weights, halves of crossing links that never close would crowd the beam, so it leaves them to
        // the exact pass.
        let crossing = if is_flat { f32::NEG_INFINITY } else { effort.margin * weights.unit() };
        self.bounds.compute(&self.states, weights, margin, crossing);
    }

    /// The most regret that a tree as good as those found can have.
    fn total(&self, best: &Harvest) -> f32 {
        self.bounds.optimism.regret_of(best.bar()) + self.bounds.optimism.rounding() + 1e-5 * best.bar().abs()
    }

    /// The part of that which the bounds did not foresee. The exact pass grows fast with it.
    fn slack(&self, best: &Harvest) -> f32 {
        self.total(best) - self.bounds.least()
    }

    /// Widens a beam until it has enough trees, and returns whether they are proved best already.
    fn beam(
        &mut self,
        weights: &mut Weights<'_>,
        effort: &Effort,
        beam: &mut Limits,
        best: &mut Harvest,
    ) -> bool {
        for attempt in 0..=ATTEMPTS {
            if attempt > 0 {
                beam.step = if attempt == ATTEMPTS { f32::INFINITY } else { GROWTH * beam.step };
                beam.pairs += WIDTH;
            }
            self.bound_for_beam(weights, effort, beam);
            if self.bounds.least() == f32::INFINITY {
                continue;
            }
            let lost =
                self.pass(weights, beam, best).unwrap_or(f32::NEG_INFINITY).min(self.bounds.overlooked());
            if lost == f32::INFINITY || best.trees.len() == best.wanted {
                return lost == f32::INFINITY || lost > self.total(best);
            }
        }
        false
    }

    /// Tries to prove the beam's trees best, by ever dearer means, and may find better ones on the way.
    fn improve(
        &mut self,
        weights: &mut Weights<'_>,
        effort: &Effort,
        beam: &Limits,
        exact: Limits,
        best: &mut Harvest,
    ) -> bool {
        let (unit, slack, bar) = (weights.unit(), self.slack(best), best.bar());
        let is_tried = weights.words() <= SHORT || slack <= effort.hopeless * unit;
        let is_sharpened = is_tried && weights.has_context() && slack > SHARP * unit;
        if is_sharpened {
            self.sharpen(weights, best);
        }
        if is_tried && self.prove(weights, exact, best) {
            return true;
        }
        // The beam runs again, guided by what links really cost in it.
        if is_sharpened {
            self.bounds.read(&mut self.states, weights, false);
        }
        if is_tried {
            self.bound_for_beam(weights, effort, beam);
        }
        for _ in 0..effort.rounds {
            self.bounds.learn(&self.tried, REFUSAL * unit);
            // The tree so far rules out so much that this beam can be wider.
            let (before, total) = (best.bar(), self.total(best));
            let (width, pairs) = (WIDER * beam.width, WIDER * WIDER * beam.pairs);
            self.pass(weights, &Limits { total, width, pairs, ..*beam }, best);
            if best.bar() == before {
                break;
            }
        }
        if weights.criteria.exact {
            self.sharpen(weights, best);
            return self.prove(weights, Limits { work: usize::MAX, ..exact }, best);
        }
        let gain = best.bar() - bar;
        gain > unit && slack - gain <= effort.hopeless * unit && self.prove(weights, exact, best)
    }

    /// Makes the bounds tell readings apart, for trees as good as those found.
    fn sharpen(&mut self, weights: &mut Weights<'_>, best: &Harvest) {
        let margin = self.total(best);
        self.bounds.read(&mut self.states, weights, true);
        self.bounds.compute(&self.states, weights, margin, margin);
    }

    /// Keeps everything that could be part of trees as good as those found. Returns whether it got through.
    fn prove(&mut self, weights: &mut Weights<'_>, exact: Limits, best: &mut Harvest) -> bool {
        let margin = self.total(best);
        self.bounds.extend_to(&self.states, weights, margin);
        self.pass(weights, &Limits { total: self.total(best) + 1e-4 * weights.unit(), ..exact }, best)
            .is_some()
    }

    /// For a sentence in which the beam found no tree: one that it missed, or else the best cover.
    fn fragments(
        &mut self,
        weights: &mut Weights<'_>,
        beam: Limits,
        exact: Limits,
        mut best: Harvest,
    ) -> Found {
        self.bounds.extend_to(&self.states, weights, f32::INFINITY);
        self.bounds.allow_fragments(weights);
        let proved = self.pass(weights, &exact, &mut best).is_some();
        if !proved {
            self.pass(weights, &Limits { step: f32::INFINITY, ..beam }, &mut best);
        }
        if best.trees.is_empty() {
            best.trees.push(self.table.fragments(&self.states, weights));
        }
        Found { trees: best.trees, exact: proved }
    }

    /// The same as [`Self::search`] with nothing left out, whatever that costs.
    #[cfg(test)]
    pub(super) fn search_blindly(&mut self, weights: &mut Weights<'_>, count: usize) -> Found {
        self.prepare(weights.criteria);
        self.bounds.read(&mut self.states, weights, true);
        self.bounds.compute(&self.states, weights, f32::INFINITY, f32::INFINITY);
        let limits = Limits { keep_all_splits: count > 1, ..Limits::NONE };
        self.fragments(weights, limits, limits, Harvest::new(count))
    }

    /// Fills the spare table, and returns its constituents that are trees; `None` if it ran over its budget.
    fn fill(&mut self, weights: &mut Weights<'_>, limits: &Limits) -> Option<Vec<Goal>> {
        if !self.spare.fill(&mut Inputs { states: &mut self.states, weights, bounds: &self.bounds, limits }) {
            return None;
        }
        let mut goals = Vec::new();
        for constituent in self.spare.whole(weights.words()).collect::<Vec<_>>() {
            let whole = self.spare.constituents[constituent];
            let (leaf, rule) = (
                whole.leaf as usize,
                self.states.grammar.rooting(self.states.state(whole.state), self.states.strict),
            );
            let link = rule.map_or(f32::NEG_INFINITY, |rule| weights.root(whole.word.into(), rule));
            if limits.is_beam() {
                self.spare.note(leaf, leaf, link, &self.bounds);
            }
            goals.extend(rule.filter(|_| link.is_finite()).map(|rule| Goal {
                constituent,
                rule,
                link,
                weight: whole.weight + link,
            }));
        }
        if limits.is_beam() {
            std::mem::swap(&mut self.tried, &mut self.spare.tried);
        }
        Some(goals)
    }

    /// Fills a table and keeps it, with its trees, unless those so far are better. Returns the least regret
    /// that a tree left out could have; `None` if it ran over its budget.
    fn pass(&mut self, weights: &mut Weights<'_>, limits: &Limits, best: &mut Harvest) -> Option<f32> {
        let goals = self.fill(weights, limits)?;
        let (table, lost) = (&self.spare, self.spare.least_lost());
        let trees: Vec<_> = if best.wanted > 1 {
            table.best_trees(&self.states, weights, &goals, best.wanted)
        } else {
            let goal =
                goals.into_iter().reduce(|best, next| if next.weight > best.weight { next } else { best });
            goal.map(|goal| table.best_tree(&self.states, weights, &goal)).into_iter().collect()
        };
        let worth = |trees: &[Derivation]| {
            (trees.len(), trees.iter().map(|tree| f64::from(tree.weight)).sum::<f64>())
        };
        if worth(&trees) >= worth(&best.trees) {
            best.trees = trees;
            std::mem::swap(&mut self.table, &mut self.spare);
            self.limits = *limits;
        }
        Some(lost)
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
