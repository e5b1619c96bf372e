//! The least regret of any tree that holds a given constituent.
//!
//! The sentence is relaxed to one cost for each pair of senses, the least over readings and rules.
//! The cheapest projective trees under those costs bound the real ones, as in Klein and Manning's factored A*.

use std::ops::Range;

use super::ceilings::Ceilings;
use super::eisner::Eisner;
use crate::chart::crossings::Crossings;
use crate::chart::guide::{Estimate, Guide};
use crate::chart::matrix::{Matrix, least, most};
use crate::chart::states::States;
use crate::weight::Weights;

const NEVER: f32 = f32::INFINITY;

/// What a leaf adds to the bounds of its sense.
#[derive(Clone, Copy, Default)]
struct LeafBound {
    /// The least by which its link costs more than that of the sense.
    extra: f32,
    /// The least regret of any tree that has it.
    floor: f32,
}

pub(super) struct Bounds {
    pub ceilings: Ceilings,
    crossings: Crossings,
    /// `[dependent][head]`, by sense.
    costs: Matrix,
    /// The same by word.
    links: Matrix,
    /// By sense, the least regret that a link got in the last beam; NaN if it was not tried.
    tried: Matrix,
    trees: Eisner,
    leaves: Vec<LeafBound>,
    /// Whether a constituent is judged as part of a whole tree. Fragments are not.
    guided: bool,
    /// Whether they are true bounds and not guesses.
    are_true: bool,
    /// The regret up to which they know of links, and of crossing links.
    margin: f32,
    crossing: f32,
    /// The widest margin, in units, within which links are weighed properly.
    pub worth_weighing: f32,
}

impl Bounds {
    pub(super) fn new(states: &States) -> Self {
        let (crossings, costs, links, tried, trees, leaves) = Default::default();
        let ceilings = Ceilings::new(states);
        Self {
            ceilings,
            crossings,
            costs,
            links,
            tried,
            trees,
            leaves,
            guided: true,
            are_true: false,
            margin: 0.0,
            crossing: 0.0,
            worth_weighing: 0.0,
        }
    }

    /// Starts on a sentence. `sharp` bounds tell a word's readings apart, and cost several times more.
    pub(super) fn read(&mut self, states: &mut States, weights: &Weights<'_>, sharp: bool) {
        self.ceilings.read(states, weights, sharp);
        self.are_true = false;
        self.forget_tried();
    }

    /// Links further than `margin` from their word's best are left out, and so are crossing links further than
    /// `crossing`.
    pub(super) fn compute(&mut self, states: &States, weights: &mut Weights<'_>, margin: f32, crossing: f32) {
        (self.are_true, self.margin, self.crossing) = (true, margin, crossing);
        // Links that are far less likely stay so whatever their rule.
        self.ceilings.weigh(states, weights, margin.min(self.worth_weighing * weights.unit()));
        self.ceilings.costs(margin, &mut self.costs);
        self.links.reset(weights.words(), weights.words());
        for word in (0..weights.words()).filter(|_| crossing >= 0.0) {
            for costs in self.ceilings.senses_of(word).map(|sense| self.costs.row(sense)) {
                for (head, link) in self.links.row_mut(word)[..weights.words()].iter_mut().enumerate() {
                    *link = costs[self.ceilings.senses_of(head)].iter().copied().fold(*link, least);
                }
            }
        }
        self.crossings.find(&self.links, &(&self.ceilings, states), weights, crossing);
        for (leaf, holder, regret) in self.crossings.lifted() {
            for sense in self.ceilings.senses_of(holder) {
                let cost = self.costs.at_mut(self.ceilings.leaves[leaf].sense, sense);
                *cost = least(*cost, regret);
            }
        }
        self.solve();
    }

    /// Makes them true bounds that hold up to `margin`, unless they are.
    pub(super) fn extend_to(&mut self, states: &States, weights: &mut Weights<'_>, margin: f32) {
        let is_crossed = self.crossing >= margin || states.lowering().next().is_none();
        if !self.are_true || self.margin < margin || !is_crossed {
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
        self.trees.solve(&self.costs, &self.ceilings.firsts);
        self.guided = true;
        self.leaves.clear();
        for (leaf, own) in self.ceilings.leaves.iter().enumerate() {
            let mut bound = LeafBound { extra: NEVER, floor: NEVER };
            if self.ceilings.counts(leaf, self.margin) {
                let links = self.ceilings.regrets(leaf).zip(self.costs.row(own.sense));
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
            let (sense, bound) = (self.ceilings.leaves[leaf].sense, &mut self.leaves[leaf]);
            for head in self.ceilings.senses_of(head) {
                bound.extra = least(most(regret - self.costs.at(sense, head), 0.0), bound.extra);
                bound.floor = least(self.trees.around_links(sense)[head] + regret, bound.floor);
            }
        }
    }

    /// Takes the least that links did cost in a beam for what they must. That guides the next beam
    /// better, but bounds nothing. A link that no rule made rises by `refusal`.
    pub(super) fn learn(&mut self, refusal: f32) {
        for sense in 0..self.senses() {
            for (cost, &tried) in self.costs.row_mut(sense).iter_mut().zip(self.tried.row(sense)) {
                *cost = most(if tried == NEVER { *cost + refusal } else { tried }, *cost);
            }
        }
        self.solve();
        self.are_true = false;
        self.forget_tried();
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

    fn senses(&self) -> usize {
        self.ceilings.firsts.last().copied().unwrap_or(0)
    }

    pub(super) fn forget_tried(&mut self) {
        self.tried.fill(self.senses(), self.senses(), f32::NAN);
    }
}

impl Guide for Bounds {
    #[inline]
    fn regret(&self, leaf: usize, link: f32) -> f32 {
        self.ceilings.regret(leaf, link)
    }

    #[inline]
    fn least(&self) -> f32 {
        if self.guided { self.trees.best } else { 0.0 }
    }

    #[inline]
    fn through(&self, span: Range<usize>) -> f32 {
        if self.guided { self.trees.through_span(span) } else { 0.0 }
    }

    #[inline]
    fn estimate(&self, leaf: usize, word: usize, span: Range<usize>) -> Estimate {
        let (sense, LeafBound { extra, floor }) = (self.ceilings.leaves[leaf].sense, self.leaves[leaf]);
        if !self.guided {
            return Estimate { floor, within: 0.0 };
        }
        Estimate {
            floor: most(self.trees.through(sense, word, span.clone()) + extra, floor),
            within: self.trees.within(sense, span),
        }
    }

    #[inline]
    fn under(&self, leaf: usize, head: usize, head_word: usize) -> f32 {
        let (own, sense) = (self.ceilings.leaves[leaf].sense, self.ceilings.leaves[head].sense);
        let regret = least(self.ceilings.under(leaf, sense), self.crossings.regret(leaf, head_word));
        most(regret, self.costs.at(own, sense))
    }

    fn crossings(&self) -> &Crossings {
        &self.crossings
    }

    #[inline]
    fn note(&mut self, head: usize, leaf: usize, link: f32) {
        let tried = self.tried.at_mut(self.ceilings.leaves[leaf].sense, self.ceilings.leaves[head].sense);
        *tried = least(*tried, self.ceilings.regret(leaf, link));
    }
}
