//! Finding the best trees and proving that they are the best.
//!
//! A beam finds some tree quickly, raising its allowance until it does. That tree's regret B then
//! bounds an exact pass: whatever has more regret than B cannot be part of a better tree.
//! If the exact pass runs over its budget, the beam's tree stands.

use super::bounds::Bounds;
use crate::chart::guide::Guide;
use crate::chart::passes::Passes;
use crate::chart::table::Limits;
use crate::forest::Derivation;
use crate::tree::Proof;
use crate::weight::Weights;

/// How hard to look. Regrets are in [units](Weights::unit).
#[derive(Clone, Copy)]
struct Effort {
    /// The beam at first, and when it runs again, guided by what links really cost.
    first: Beam,
    again: Beam,
    /// How far from a word's best a link may be in the first.
    margin: f32,
    /// The work that the exact pass may do, in a sentence of any usual length.
    work: usize,
    /// With more regret than this that the bounds did not foresee, the exact pass is not begun.
    hopeless: f32,
    /// How often the beam may run again, while that finds better trees.
    rounds: usize,
}

/// The [`Limits`] of the same names, with `trail` as a share of `step`.
#[derive(Clone, Copy)]
struct Beam {
    step: f32,
    trail: f32,
    width: usize,
    cells: usize,
    pairs: usize,
}

/// With the network's sharp weights the exact pass nearly always ends well within its budget. With flat ones it
/// either ends at once or never, so the effort goes into the beam.
const WITH_CONTEXT: Effort = Effort {
    first: Beam { step: 2.5, trail: 1.0, width: 6, cells: 16, pairs: 12 },
    again: Beam { step: 2.5, trail: 1.0, width: 12, cells: 16, pairs: 48 },
    margin: 3.0,
    work: 2_000_000,
    hopeless: 12.0,
    rounds: 2,
};
const WITHOUT_CONTEXT: Effort = Effort {
    first: Beam { step: 3.5, trail: 0.35, width: 5, cells: 40, pairs: 8 },
    again: Beam { step: 5.5, trail: 0.3, width: 10, cells: 24, pairs: 16 },
    margin: 5.0,
    work: 190_000,
    hopeless: 6.0,
    rounds: 3,
};

/// What the beam's allowance grows by when there is no tree, and how often before it has none.
const GROWTH: f32 = 1.7;
const ATTEMPTS: usize = 4;
/// What a link that no rule made is taken to cost in the next beam, in units.
const REFUSAL: f32 = 6.0;
/// A tree that is better by less than this, in units, is no reason to run the beam again.
const SLIGHT: f32 = 0.15;
/// What the pairs of a beam grow by with its allowance.
const MORE_PAIRS: usize = 6;
/// The length from which a beam keeps fewer constituents in a cell, and the fewest.
pub(in crate::chart) const LONG: usize = 80;
const NARROWEST: usize = 3;
/// With more regret than this that they did not foresee, in units, it pays the bounds to tell readings apart.
const SHARP: f32 = 8.0;
/// The margin within which the bounds weigh links properly, in units, and the same where any tree will do.
const WEIGHED: f32 = 7.0;
const WEIGHED_IN_HASTE: f32 = 2.0;
/// About the work of the bounds for each pair of words.
const WORK_OF_BOUNDS: usize = 100;
/// The least work that the exact pass may do for each word.
const WORK_FOR_A_WORD: usize = 3000;
/// What it may do where any tree would do, and the beam found none.
const HASTY_WORK: usize = 250_000;
/// Up to this length the exact pass is always begun.
const SHORT: usize = 12;
/// A short sentence can afford a cell of this many over the square of its length, where trees are summed.
const SHORT_WIDTH: usize = 2000;
/// The work after which `--exact` gives up on a sentence: a few seconds.
const MOST_WORK: usize = 400_000_000;

/// The bounds' memory, which is made when a sentence first needs it.
#[derive(Default)]
pub(in crate::chart) struct Exact {
    bounds: Option<Bounds>,
}

/// One sentence's search.
struct Search<'a, 'w> {
    passes: &'a mut Passes,
    bounds: &'a mut Bounds,
    weights: &'a mut Weights<'w>,
    effort: Effort,
    /// The best trees so far, and how many are wanted.
    trees: Vec<Derivation>,
    wanted: usize,
}

impl Beam {
    /// For so many trees.
    fn limits(&self, weights: &Weights<'_>, count: usize) -> Limits {
        let (step, width) = (self.step * weights.unit(), count.clamp(self.width, 4 * self.width));
        Limits {
            step,
            trail: self.trail * step,
            width: (width * LONG / weights.words()).clamp(NARROWEST, width),
            cells: self.cells,
            pairs: self.pairs * count,
            keep_all_splits: count > 1,
            ..Limits::NONE
        }
    }
}

impl Exact {
    /// The `count` best trees, or the best cover by fragments if there is no tree. None is lighter than a `known` one.
    /// If `any_will_do`, the first that is found stands.
    pub(in crate::chart) fn search(
        &mut self,
        passes: &mut Passes,
        weights: &mut Weights<'_>,
        count: usize,
        known: Option<Derivation>,
        any_will_do: bool,
    ) -> Vec<Derivation> {
        weights.prepare_all();
        let words = weights.words();
        let effort = if weights.has_context() { WITH_CONTEXT } else { WITHOUT_CONTEXT };
        let bounds = self.bounds.get_or_insert_with(|| Bounds::new(&passes.states));
        // With flat weights, only the readings' own rules tell them apart.
        bounds.read(&mut passes.states, weights, !weights.has_context());
        let is_hasty = any_will_do && words > LONG / 2;
        bounds.worth_weighing = if is_hasty { WEIGHED_IN_HASTE } else { WEIGHED };
        passes.work += WORK_OF_BOUNDS * words * words;
        let mut beam = effort.first.limits(weights, count);
        let exact = Limits {
            work: if any_will_do { HASTY_WORK } else { effort.work }.max(WORK_FOR_A_WORD * words),
            keep_all_splits: count > 1,
            ..Limits::NONE
        };
        let mut search =
            Search { passes, bounds, weights, effort, trees: known.into_iter().collect(), wanted: count };
        search.beam(&mut beam, if any_will_do && words > LONG { ATTEMPTS } else { 1 });
        if any_will_do && !search.trees.is_empty() {
            return search.trees;
        }
        let is_proved = if search.trees.is_empty() {
            search.fragments(beam, exact)
        } else {
            search.improve(&beam, exact)
        };
        search
            .trees
            .iter_mut()
            .for_each(|tree| tree.proof = if is_proved { Proof::Found } else { Proof::Failed });
        search.trees
    }

    /// Fills the spare table with trees that trail `best`, which the last search found, by at most `limits.total`.
    pub(in crate::chart) fn fill_around(
        &mut self,
        passes: &mut Passes,
        weights: &mut Weights<'_>,
        best: &Derivation,
        mut limits: Limits,
    ) -> bool {
        let Some(bounds) = &mut self.bounds else { return false };
        let (margin, words) = (limits.total, weights.words());
        limits.width =
            (limits.width * LONG / words).max(NARROWEST).min(limits.width).max(SHORT_WIDTH / words.pow(2));
        (limits.total, limits.step) = (f32::INFINITY, f32::INFINITY);
        if best.is_full() {
            // A link that cost more than the bounds foresaw has rivals that do so too.
            limits.total = bounds.ceilings.regret_of(best.weight) + margin;
            let most = if words <= SHORT { f32::INFINITY } else { 3.0 * margin };
            limits.step = (limits.total - bounds.least()).min(most).max(margin);
            bounds.widen_to(&passes.states, weights, limits.step + bounds.least());
        }
        passes.fill(
            weights,
            bounds,
            &Limits { trail: limits.step, relations: limits.relations.max(margin), ..limits },
        )
    }
}

impl Search<'_, '_> {
    fn bound_for_beam(&mut self, beam: &Limits) {
        let margin = beam.step * self.effort.margin / self.effort.first.step;
        // With flat weights, halves of crossing links that never close would crowd the beam, so it leaves them to
        // the exact pass.
        let crossing = if self.weights.has_context() {
            self.effort.margin * self.weights.unit()
        } else {
            f32::NEG_INFINITY
        };
        self.bounds.compute(&self.passes.states, self.weights, margin, crossing);
    }

    /// The weight that a tree must reach to be among the best.
    fn bar(&self) -> f32 {
        self.trees.get(self.wanted - 1).map_or(f32::NEG_INFINITY, |last| last.weight)
    }

    /// The most regret that a tree as good as those found can have.
    fn total(&self) -> f32 {
        self.bounds.ceilings.regret_of(self.bar()) + self.bounds.ceilings.rounding() + 1e-5 * self.bar().abs()
    }

    /// Returns whether it got through within its budget.
    fn pass(&mut self, limits: &Limits) -> bool {
        self.passes.grow(self.weights, self.bounds, limits, self.wanted, &mut self.trees)
    }

    /// Widens a beam until it has enough trees.
    fn beam(&mut self, beam: &mut Limits, stride: usize) {
        for attempt in (0..=ATTEMPTS).step_by(stride) {
            if attempt > 0 {
                beam.step = if attempt == ATTEMPTS { f32::INFINITY } else { GROWTH * beam.step };
                (beam.trail, beam.pairs) = (beam.step, beam.pairs + MORE_PAIRS);
            }
            self.bound_for_beam(beam);
            self.bounds.forget_tried();
            if self.bounds.least() < f32::INFINITY && self.pass(beam) && self.trees.len() == self.wanted {
                return;
            }
        }
    }

    /// Tries to prove the beam's trees best, by ever dearer means, and may find better ones on the way.
    fn improve(&mut self, beam: &Limits, exact: Limits) -> bool {
        // The exact pass grows fast with the regret that the bounds did not foresee.
        let (unit, slack, bar) = (self.weights.unit(), self.total() - self.bounds.least(), self.bar());
        let is_tried = self.weights.words() <= SHORT
            || slack <= self.effort.hopeless * unit
            || self.trees.len() < self.wanted;
        let is_sharpened = is_tried && self.weights.has_context() && slack > SHARP * unit;
        if is_sharpened {
            self.sharpen();
        }
        if is_tried && self.prove(exact) {
            return true;
        }
        // The beam runs again, guided by what links really cost in it.
        if is_sharpened {
            self.bounds.read(&mut self.passes.states, self.weights, false);
        }
        if is_tried {
            self.bound_for_beam(beam);
        }
        let again = self.effort.again.limits(self.weights, self.wanted);
        let step = again.step.max(beam.step);
        let again = Limits {
            step,
            trail: self.effort.again.trail * step,
            width: again.width.max(2 * beam.width),
            ..again
        };
        for _ in 0..self.effort.rounds + usize::from(is_sharpened) {
            self.bounds.learn(REFUSAL * unit);
            // The tree so far rules out so much that this beam can be wider.
            let (before, total) = (self.bar(), self.total());
            self.pass(&Limits { total, ..again });
            if self.bar() <= before + SLIGHT * unit && !is_sharpened {
                break;
            }
        }
        if self.weights.criteria.exact {
            self.sharpen();
            return self.prove(Limits { work: MOST_WORK, ..exact });
        }
        let gain = self.bar() - bar;
        gain > unit && slack - gain <= self.effort.hopeless * unit && self.prove(exact)
    }

    /// Makes the bounds tell readings apart, for trees as good as those found.
    fn sharpen(&mut self) {
        let margin = self.total();
        self.bounds.read(&mut self.passes.states, self.weights, true);
        self.bounds.compute(&self.passes.states, self.weights, margin, margin);
    }

    /// Keeps everything that could be part of trees as good as those found. Returns whether it got through.
    fn prove(&mut self, exact: Limits) -> bool {
        self.bounds.extend_to(&self.passes.states, self.weights, self.total());
        self.pass(&Limits { total: self.total() + 1e-4 * self.weights.unit(), ..exact })
    }

    /// For a sentence in which the beam found no tree: one that it missed, or else the best cover.
    fn fragments(&mut self, beam: Limits, exact: Limits) -> bool {
        self.bounds.extend_to(&self.passes.states, self.weights, f32::INFINITY);
        self.bounds.allow_fragments(self.weights);
        let work = if self.weights.criteria.exact { MOST_WORK } else { exact.work };
        let is_proved = self.pass(&Limits { work, ..exact });
        if !is_proved {
            self.pass(&Limits { step: f32::INFINITY, trail: f32::INFINITY, ..beam });
        }
        if self.trees.is_empty() {
            self.trees.push(
                self.passes
                    .fragments(self.weights)
                    .expect("the last pass has no limit on one-word constituents"),
            );
        }
        is_proved
    }
}
