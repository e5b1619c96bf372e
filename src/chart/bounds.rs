//! The least regret of any tree that holds a given constituent.
//!
//! The sentence is relaxed to one cost for each pair of senses, the least over readings and rules.
//! The cheapest projective trees under those costs bound the real ones, as in Klein and Manning's factored A*.

use std::ops::Range;

use super::crossings::Crossings;
use super::optimism::Optimism;
use super::projective::{Matrix, Projective, least, most};
use super::states::States;
use crate::weight::Weights;

const NEVER: f32 = f32::INFINITY;

/// The widest margin, in units, within which links are weighed properly.
const WORTH_WEIGHING: f32 = 7.0;

/// What a leaf adds to the bounds of its sense.
#[derive(Clone, Copy, Default)]
struct LeafBound {
    /// The least by which its link costs more than that of the sense.
    extra: f32,
    /// The least regret of any tree that has it.
    floor: f32,
}

/// What the bounds know of a head over a span.
#[derive(Clone, Copy)]
pub(super) struct Estimate {
    /// The least regret of a tree that is built through it.
    pub floor: f32,
    /// The part of that which falls on its other words.
    pub within: f32,
}

#[derive(Default)]
pub(super) struct Bounds {
    pub optimism: Optimism,
    pub crossings: Crossings,
    /// `[dependent][head]`, by sense.
    costs: Matrix,
    trees: Projective,
    leaves: Vec<LeafBound>,
    /// Whether a constituent is judged as part of a whole tree. Fragments are not.
    guided: bool,
    /// Whether they are true bounds and not guesses.
    are_true: bool,
    /// The regret up to which they know of links, and of crossing links.
    margin: f32,
    crossing: f32,
}

impl Bounds {
    /// Starts on a sentence. `sharp` bounds tell a word's readings apart, and cost several times more.
    pub(super) fn read(&mut self, states: &mut States, weights: &Weights<'_>, sharp: bool) {
        self.optimism.read(states, weights, sharp);
        self.are_true = false;
    }

    /// Links further than `margin` from their word's best are left out, and so are crossing links further than
    /// `crossing`.
    pub(super) fn compute(&mut self, states: &States, weights: &mut Weights<'_>, margin: f32, crossing: f32) {
        (self.are_true, self.margin, self.crossing) = (true, margin, crossing);
        // Links that are far less likely stay so whatever their rule.
        self.optimism.weigh(states, weights, margin.min(WORTH_WEIGHING * weights.unit()));
        self.optimism.costs(margin, &mut self.costs);
        self.crossings.find(&self.optimism, &mut self.costs, states, weights, crossing);
        self.solve();
    }

    /// Makes them true bounds that hold up to `margin`, unless they are.
    pub(super) fn extend_to(&mut self, states: &States, weights: &mut Weights<'_>, margin: f32) {
        if self.overlooked() < margin {
            self.compute(states, weights, margin, margin);
        }
    }

    /// The same, but with no more crossing links than they have.
    pub(super) fn widen_to(&mut self, states: &States, weights: &mut Weights<'_>, margin: f32) {
        if !self.are_true || self.margin < margin {
            self.compute(states, weights, margin, self.crossing);
        }
    }

    fn solve(&mut self) {
        self.trees.solve(&self.costs, &self.optimism.firsts);
        self.guided = true;
        self.leaves.clear();
        for (leaf, own) in self.optimism.leaves.iter().enumerate() {
            let mut bound = LeafBound { extra: NEVER, floor: NEVER };
            if self.optimism.is_likely(leaf) || self.margin > self.optimism.margin {
                let links = self.optimism.regrets(leaf).zip(self.costs.row(own.sense));
                for ((regret, &cost), around) in links.zip(self.trees.around_links(own.sense)) {
                    if cost < NEVER {
                        bound.extra = least(regret - cost, bound.extra);
                        bound.floor = least(around + most(regret, cost), bound.floor);
                    }
                }
            }
            self.leaves.push(LeafBound { extra: most(bound.extra, 0.0), ..bound });
        }
        for (leaf, head, regret) in self.crossings.lifted() {
            let (sense, bound) = (self.optimism.leaves[leaf].sense, &mut self.leaves[leaf]);
            for head in self.optimism.senses_of(head) {
                bound.extra = least(most(regret - self.costs.at(sense, head), 0.0), bound.extra);
                bound.floor = least(self.trees.around_links(sense)[head] + regret, bound.floor);
            }
        }
    }

    /// Takes the least that links did cost in a beam for what they must. That guides the next beam
    /// better, but bounds nothing. `tried` is NaN for links that were not tried, and a link that no rule
    /// made rises by `refusal`.
    pub(super) fn learn(&mut self, tried: &Matrix, refusal: f32) {
        for sense in 0..self.senses() {
            for (cost, &tried) in self.costs.row_mut(sense).iter_mut().zip(tried.row(sense)) {
                *cost = most(if tried == NEVER { *cost + refusal } else { tried }, *cost);
            }
        }
        self.solve();
        self.are_true = false;
    }

    /// Stops asking how a constituent would fit into a tree, for a sentence that may have none.
    pub(super) fn allow_fragments(&mut self, weights: &Weights<'_>) {
        self.guided = false;
        for word in 0..weights.words() {
            let leaves = &weights.leaves()[weights.leaves_of(word)];
            let best = leaves.iter().map(|leaf| leaf.weight).fold(f32::NEG_INFINITY, most);
            for (bound, leaf) in self.leaves[weights.leaves_of(word)].iter_mut().zip(leaves) {
                bound.floor = best - leaf.weight;
            }
        }
    }

    pub(super) fn senses(&self) -> usize {
        self.optimism.firsts.last().copied().unwrap_or(0)
    }

    /// No tree has less regret.
    #[inline]
    pub(super) fn least(&self) -> f32 {
        if self.guided { self.trees.best } else { 0.0 }
    }

    /// No tree that these bounds overlook has less regret.
    pub(super) fn overlooked(&self) -> f32 {
        match (self.are_true, self.crossings.any_dropped()) {
            (false, _) => f32::NEG_INFINITY,
            (true, false) => self.margin,
            (true, true) => least(self.margin, self.crossing),
        }
    }

    /// The least regret of the link from `head` to `leaf`, which may be lowered to another word.
    #[inline]
    pub(super) fn under(&self, leaf: usize, head: usize, head_word: usize) -> f32 {
        let (own, sense) = (self.optimism.leaves[leaf].sense, self.optimism.leaves[head].sense);
        let regret = least(self.optimism.under(leaf, sense), self.crossings.regret(leaf, head_word));
        most(regret, self.costs.at(own, sense))
    }

    #[inline]
    pub(super) fn estimate(&self, leaf: usize, word: usize, span: Range<usize>) -> Estimate {
        let (sense, LeafBound { extra, floor }) = (self.optimism.leaves[leaf].sense, self.leaves[leaf]);
        if !self.guided {
            return Estimate { floor, within: 0.0 };
        }
        Estimate {
            floor: most(self.trees.through(sense, word, span.clone()) + extra, floor),
            within: self.trees.within(sense, span),
        }
    }

    /// The least regret of a tree that is built through a span.
    #[inline]
    pub(super) fn through(&self, span: Range<usize>) -> f32 {
        if self.guided { self.trees.through_span(span) } else { 0.0 }
    }
}
