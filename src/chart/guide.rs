//! What the table asks about the rest of the sentence, to know which constituents are worth making.
//!
//! Each word has a best weight in view, for its reading and its link together. The *regret* of a reading
//! with a link is how far they fall short of that, and a tree's regret is the sum over its words.

use std::ops::Range;

use super::crossings::Crossings;

/// What is foreseen for a head over a span.
#[derive(Clone, Copy)]
pub(super) struct Estimate {
    /// The least regret of a tree that is built through it.
    pub floor: f32,
    /// The part of that which falls on its other words.
    pub within: f32,
}

/// An infinite regret leaves a thing out.
pub(super) trait Guide {
    /// The regret of a leaf whose link has this weight. It is a constant less the weight, so it also turns a
    /// regret back into a weight.
    fn regret(&self, leaf: usize, link: f32) -> f32;

    /// The least regret of any tree.
    fn least(&self) -> f32;

    /// The least regret of a tree that is built through a span.
    fn through(&self, span: Range<usize>) -> f32;

    /// The same with this leaf of this word as the span's head.
    fn estimate(&self, leaf: usize, word: usize, span: Range<usize>) -> Estimate;

    /// The least regret of a leaf that a head takes, to keep or to lower.
    fn under(&self, leaf: usize, head: usize, head_word: usize) -> f32;

    fn crossings(&self) -> &Crossings;

    /// By how much some link may beat the estimates.
    fn headroom(&self) -> f32 {
        0.0
    }

    /// By how much the limits on a step are wider for this word.
    fn slack(&self, _word: usize) -> f32 {
        0.0
    }

    /// Whether the tree of least regret has this link, made so. It is then worth making at any cost.
    fn is_favourite(&self, _word: usize, _head: usize, _estimate: &Estimate) -> bool {
        false
    }

    /// Hears that a link between two leaves was tried, and got this weight at best.
    fn note(&mut self, _head: usize, _leaf: usize, _link: f32) {}
}
