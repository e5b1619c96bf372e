//! Finding a sentence's trees.
//!
//! The table is filled once over the candidates. If the grammar refuses what the arcs favour, some link comes out
//! far lighter than was foretold; the candidates around that word are then widened, and the table is filled again.

use std::ops::Range;
use std::sync::Arc;

use super::candidates::Candidates;
use super::count::count_trees;
use super::exact::{Exact, LONG};
use super::passes::Passes;
use super::table::Limits;
use crate::forest::{Derivation, Forest, Odds};
use crate::grammar::State;
use crate::tree::Proof;
use crate::weight::{Criteria, Weights};

/// How much the table keeps.
#[derive(Clone, Copy)]
pub(crate) struct Breadth {
    /// How far a tree may trail the best by its arcs and readings, in [units](Weights::unit).
    pub margin: f32,
    /// The [`Limits`] of the same names.
    pub width: usize,
    pub pairs: usize,
}

const MARGIN: f32 = 2.4;
const WIDTH: usize = 4;
const PAIRS: usize = 6;
/// In margins, the [`Limits`] of the same names.
const STEP: f32 = 1.5;
const TRAIL: f32 = 1.2;
const RELATIONS: f32 = 0.8;
/// The table is filled at most so often, with this much work for each word and each place in a cell.
const ROUNDS: usize = 3;
const WORK: usize = 5_000;
/// Work that takes some tens of milliseconds.
const HARD: usize = 1_500_000;
/// What the probability of the heads and of the relations that were left out counts for, beside that of those kept.
/// The grammar would have refused the rest.
const LOST_HEADS: f32 = 0.55;
const LOST_RELATIONS: f32 = 0.03;

/// Where the table is filled again for probabilities, it leaves out trees that are e to this power times less likely
/// than the best.
const UNLIKELY: f32 = 6.0;

impl Breadth {
    fn limits(&self, weights: &Weights<'_>, round: usize, slack: f32) -> Limits {
        let margin = self.margin * weights.unit();
        Limits {
            total: f32::INFINITY,
            step: STEP * margin,
            trail: TRAIL * margin + 0.5 * slack,
            relations: RELATIONS * margin,
            width: self.width + 2 * round,
            cells: 8 * self.width,
            pairs: self.pairs,
            work: WORK * self.width * weights.words(),
            keep_all_splits: true,
        }
    }
}

/// The chart's memory, reused from sentence to sentence.
pub(crate) struct Chart {
    passes: Passes,
    candidates: Candidates,
    exact: Exact,
    /// Whether the table was filled over the candidates.
    is_sparse: bool,
    /// Whether [`Self::best`] took so long that it should not be asked about the same sentence again and again.
    pub was_hard: bool,
}

/// A constituent, for those who look into the chart.
pub(crate) struct Kept<'a> {
    pub span: Range<usize>,
    pub head: usize,
    pub state: &'a State,
    pub weight: f32,
}

impl Chart {
    pub(crate) fn new(criteria: &Criteria) -> Self {
        Self {
            passes: Passes::new(criteria),
            candidates: Candidates::default(),
            exact: Exact::default(),
            is_sparse: false,
            was_hard: false,
        }
    }

    fn prepare(&mut self, criteria: &Criteria) {
        if !Arc::ptr_eq(&self.passes.states.grammar, &criteria.grammar) {
            *self = Self::new(criteria);
        }
        self.passes.prepare(criteria.strict);
    }

    /// Gives back what the last sentence took.
    pub(crate) fn release(&mut self) {
        (self.candidates, self.exact) = Default::default();
        self.passes.release();
    }

    /// The best tree that is found, or the best cover by fragments if there is no tree.
    pub(crate) fn best(&mut self, weights: &mut Weights<'_>) -> Derivation {
        self.passes.work = 0;
        let sparse = if weights.is_foretold() {
            self.sparse(weights, &Breadth { margin: MARGIN, width: WIDTH, pairs: PAIRS })
        } else {
            self.prepare(weights.criteria);
            None
        };
        // What the user forces may have its best tree far from anything that the network thought of.
        let is_forced = |tree: &Derivation| {
            self.candidates.is_beyond_reach(tree)
                && tree.steps.iter().any(|step| weights.may_be_forced(step.leaf))
        };
        self.is_sparse = !weights.criteria.exact && sparse.as_ref().is_some_and(|tree| !is_forced(tree));
        let best = match sparse {
            Some(tree) if self.is_sparse => tree,
            known => {
                // What the user asks for deserves the proof, where that can be had.
                let is_asked =
                    || known.is_some() || weights.is_narrowed() || self.candidates.is_overruled(weights);
                let any_will_do = weights.is_foretold()
                    && !weights.criteria.exact
                    && (weights.words() > LONG || !is_asked());
                self.exact.search(&mut self.passes, weights, 1, known, any_will_do).swap_remove(0)
            }
        };
        self.was_hard = !weights.criteria.exact && weights.words() > LONG / 2 && self.passes.work > HARD;
        best
    }

    /// The best tree over the candidates; `None` if they have none, or are no good guide.
    pub(super) fn sparse(&mut self, weights: &mut Weights<'_>, breadth: &Breadth) -> Option<Derivation> {
        self.prepare(weights.criteria);
        self.candidates.read(weights, breadth.margin * weights.unit(), None);
        let mut best = Vec::new();
        for round in 0..ROUNDS {
            if !self.candidates.choose(weights) || round == 0 && self.candidates.is_overruled(weights) {
                break;
            }
            let limits = breadth.limits(weights, round, self.candidates.widest());
            if !self.passes.grow(weights, &mut self.candidates, &limits, 1, &mut best) {
                break;
            }
            let is_widened = match best.first() {
                Some(tree) => self.candidates.widen(tree, weights),
                None => self
                    .passes
                    .fragments(weights)
                    .is_some_and(|pieces| self.candidates.widen(&pieces, weights)),
            };
            if !is_widened {
                break;
            }
        }
        best.pop()
    }

    /// The `count` heaviest trees other than `first`, and what is now known of that one. A search for many looks
    /// further, so it may find some that are heavier.
    pub(crate) fn runners_up(
        &mut self,
        weights: &mut Weights<'_>,
        first: &Derivation,
        count: usize,
    ) -> (Vec<Derivation>, Proof) {
        if !first.is_full() {
            return (Vec::new(), first.proof);
        }
        self.prepare(weights.criteria);
        self.is_sparse = false;
        let (mut trees, grammar) =
            (self.exact.search(&mut self.passes, weights, count + 1, None, false), &weights.criteria.grammar);
        let proof = if trees[0].outweighs(first.weight) || first.proof == Proof::Found {
            first.proof
        } else {
            trees[0].proof
        };
        trees.retain(|tree| tree.is_full() && !tree.links(grammar).eq(first.links(grammar)));
        trees.truncate(count);
        (trees, proof)
    }

    /// The probabilities of the links, given the tree that the last search found.
    pub(crate) fn odds(&mut self, weights: &mut Weights<'_>, best: &Derivation) -> Odds {
        if !self.is_sparse {
            let wide = Breadth { margin: UNLIKELY / weights.unit(), width: 12, pairs: usize::MAX };
            return self.around(weights, best, &wide, false).odds(&weights.criteria.grammar, best);
        }
        let mut odds = self.forest(weights, best).odds(&weights.criteria.grammar, best);
        let unit = weights.unit();
        for (word, step) in best.steps.iter().enumerate() {
            let relations = weights.link(step.head, word).beyond(RELATIONS * MARGIN * unit);
            let lost = LOST_HEADS * self.candidates.left_out(word) + LOST_RELATIONS * relations;
            odds.scale(word, 1.0 / (1.0 + lost));
        }
        odds
    }

    /// The trees that trail `best`, which the last search found, by no more than the margin, as far as a beam of this
    /// breadth holds them. With `strict`, those that use no relaxed rule. Its states are in [`Self::states`].
    pub(crate) fn around(
        &mut self,
        weights: &mut Weights<'_>,
        best: &Derivation,
        breadth: &Breadth,
        strict: bool,
    ) -> Forest {
        let margin = breadth.margin * weights.unit();
        let relations = RELATIONS * MARGIN * weights.unit();
        let limits = Limits {
            total: margin,
            step: margin,
            trail: margin,
            relations: relations.max(0.4 * margin),
            ..breadth.limits(weights, 0, 0.0)
        };
        self.passes.states.set_strict(strict || weights.criteria.strict);
        let is_filled = if weights.is_foretold() && best.is_full() {
            self.is_sparse = false;
            self.candidates.read(weights, margin, Some(best));
            self.candidates.choose(weights) && self.passes.fill(weights, &mut self.candidates, &limits)
        } else {
            self.exact.fill_around(&mut self.passes, weights, best, limits)
        };
        if is_filled { self.passes.spare.forest(weights, best) } else { self.forest(weights, best) }
    }

    /// The trees that the last search kept beside `best`, which it found.
    pub(crate) fn forest(&self, weights: &Weights<'_>, best: &Derivation) -> Forest {
        self.passes.table.forest(weights, best)
    }

    pub(crate) fn states(&self) -> &[State] {
        self.passes.states.all()
    }

    /// The number of trees; `None` if there are too many ways to count in about a second.
    pub(crate) fn count(&mut self, weights: &mut Weights<'_>) -> Option<f64> {
        self.prepare(weights.criteria);
        weights.prepare_all();
        count_trees(&mut self.passes.states, weights)
    }

    /// The constituents that the last search kept.
    pub(crate) fn constituents(&self) -> impl Iterator<Item = Kept<'_>> {
        self.passes.table.constituents.iter().map(|constituent| Kept {
            span: constituent.span(),
            head: constituent.word.into(),
            state: self.passes.states.state(constituent.state),
            weight: constituent.weight,
        })
    }
}
