//! Upper bounds on what each word can bring, and the *regret* that follows from them.
//!
//! A word's bound is the best weight that any of its readings with any link could have. A tree's
//! regret is the sum of the bounds less its weight. Every figure here is an over-estimate of a
//! weight, and so an under-estimate of regret: that is what makes pruning by regret exact.

use std::ops::Range;

use super::masks::for_common;
use super::states::{StateId, States};
use crate::grammar::Side;
use crate::weight::Weights;

const NEVER: f32 = f32::NEG_INFINITY;

// In the hot loops here a maximum is written with `if`, since `f32::max` spends time on NaN.

/// Rows of a bound for each head, with running maxima from both ends. The root is its own head,
/// and counts as lying outside every span.
#[derive(Default)]
struct Rows {
    words: usize,
    /// For each row: `words` values, then the best before each of `words + 1` places, then the best from each.
    values: Vec<f32>,
}

impl Rows {
    fn stride(&self) -> usize {
        3 * self.words + 2
    }

    /// Adds the row of `word`, and returns where it starts.
    fn push(&mut self, word: usize, row: &[f32]) -> usize {
        let (start, words) = (self.values.len(), self.words);
        self.values.resize(start + self.stride(), row[word]);
        let (values, maxima) = self.values[start..].split_at_mut(words);
        let (before, from) = maxima.split_at_mut(words + 1);
        values.copy_from_slice(row);
        let (mut left, mut right) = (row[word], row[word]);
        for head in 0..word {
            left = if row[head] > left { row[head] } else { left };
            before[head + 1] = left;
        }
        for head in (word + 1..words).rev() {
            right = if row[head] > right { row[head] } else { right };
            from[head] = right;
        }
        start
    }

    fn at(&self, row: usize, head: usize) -> f32 {
        self.values[row + head]
    }

    /// The best head outside a span that holds the row's word.
    fn outside(&self, row: usize, span: Range<usize>) -> f32 {
        let (before, from) =
            (self.values[row + self.words + span.start], self.values[row + 2 * self.words + 1 + span.end]);
        if before > from { before } else { from }
    }
}

#[derive(Default)]
pub(super) struct Bounds {
    /// The state of each leaf.
    pub states: Vec<StateId>,
    bounds: Vec<f32>,
    rows: Rows,
    /// For each leaf, its row of link weights. Unlikely leaves share a row of rough bounds.
    leaf_rows: Vec<usize>,
    /// For each leaf, its word's bound less its own weight.
    leaf_gaps: Vec<f32>,
    /// For each word, its row of reading and link weights together.
    word_rows: Vec<usize>,
    /// For each word and side, the rules that some leaf of it may head.
    head_masks: Vec<u64>,
    scratch: [Vec<f32>; 3],
    order: Vec<usize>,
}

impl Bounds {
    /// Links within `margin` of a word's bound are weighed properly; the rest get a rough ceiling.
    pub(super) fn compute(&mut self, states: &mut States, weights: &mut Weights<'_>, margin: f32) {
        let (words, width) = (weights.words(), states.mask_width());
        self.states.clear();
        self.states.extend(weights.leaves().iter().map(|leaf| states.number_leaf(&leaf.atom.state)));
        self.head_masks.clear();
        self.head_masks.resize(2 * words * width, 0);
        for (leaf, &state) in weights.leaves().iter().zip(&self.states) {
            let own = states.prospects(state).as_head.into_iter().flatten();
            self.head_masks[2 * leaf.word * width..].iter_mut().zip(own).for_each(|(all, own)| *all |= own);
        }
        self.rows.words = words;
        self.rows.values.clear();
        self.bounds.clear();
        self.word_rows.clear();
        self.leaf_rows.resize(self.states.len(), 0);
        self.leaf_gaps.resize(self.states.len(), 0.0);
        for word in 0..words {
            self.bound_word(word, states, weights, margin);
        }
    }

    fn bound_word(&mut self, word: usize, states: &States, weights: &mut Weights<'_>, margin: f32) {
        let [mut ceilings, mut links, mut together] = std::mem::take(&mut self.scratch);
        let (mut order, headroom) = (std::mem::take(&mut self.order), weights.headroom());
        ceilings.clear();
        ceilings.extend(weights.arcs(word).iter().map(|arc| arc + headroom));
        let likeliest = (0..ceilings.len())
            .fold(0, |best, head| if ceilings[head] > ceilings[best] { head } else { best });
        together.clear();
        together.resize(ceilings.len(), NEVER);
        order.clear();
        order.extend(weights.leaves_of(word));
        order.sort_by(|&one, &other| weights.leaves()[other].weight.total_cmp(&weights.leaves()[one].weight));
        let (mut bound, mut rough_row) = (NEVER, None);
        for &leaf in &order {
            if let Some(row) = rough_row {
                self.leaf_rows[leaf] = row;
                continue;
            }
            let reading = weights.leaves()[leaf].weight;
            links.clone_from(&ceilings);
            let is_rough = reading + ceilings[likeliest] < bound - margin;
            if !is_rough {
                for head in
                    std::iter::once(likeliest).chain((0..ceilings.len()).filter(|&head| head != likeliest))
                {
                    if reading + ceilings[head] >= bound - margin && ceilings[head] > NEVER {
                        links[head] = self.best_link(head, leaf, states, weights);
                        bound = bound.max(reading + links[head]);
                    }
                }
            }
            self.leaf_rows[leaf] = self.rows.push(word, &links);
            rough_row = is_rough.then_some(self.leaf_rows[leaf]);
            together
                .iter_mut()
                .zip(&links)
                .for_each(|(best, link)| *best = if reading + link > *best { reading + link } else { *best });
        }
        // A word that can take no link still needs a finite bound, for the fragments.
        let bound = if bound > NEVER { bound } else { weights.leaves()[order[0]].weight };
        order.iter().for_each(|&leaf| self.leaf_gaps[leaf] = bound - weights.leaves()[leaf].weight);
        self.bounds.push(bound);
        self.word_rows.push(self.rows.push(word, &together));
        (self.scratch, self.order) = ([ceilings, links, together], order);
    }

    /// The best link from any reading of `head` to `leaf`, by any rule that might ever join them.
    fn best_link(&self, head: usize, leaf: usize, states: &States, weights: &mut Weights<'_>) -> f32 {
        let (word, prospects, width) =
            (weights.leaves()[leaf].word, states.prospects(self.states[leaf]), states.mask_width());
        if head == word {
            return prospects.roots.iter().map(|&root| weights.root(word, root)).fold(NEVER, f32::max);
        }
        let heading = &self.head_masks[(2 * head + Side::of(head, word) as usize) * width..][..width];
        let best = {
            let (weight, mut best) = (weights.by_rule(head, word), NEVER);
            for_common(heading, prospects.as_dependent, |rule| {
                best = if weight(rule) > best { weight(rule) } else { best }
            });
            best
        };
        let mut lexical = NEVER;
        for other in weights.leaves_of(head) {
            if weights.leaves()[other].head == other {
                lexical = lexical.max(weights.lexical(other, leaf, false));
                if weights.preposition_of(word).is_some_and(|preposition| head < preposition || head > word) {
                    lexical = lexical.max(weights.lexical(other, leaf, true));
                }
            }
        }
        best + lexical
    }

    pub(super) fn words(&self) -> usize {
        self.bounds.len()
    }

    /// The regret of `leaf` if its link weighs `link`.
    #[inline]
    pub(super) fn regret(&self, leaf: usize, link: f32) -> f32 {
        self.leaf_gaps[leaf] - link
    }

    /// The least regret of `leaf` under `head`.
    #[inline]
    pub(super) fn under(&self, leaf: usize, head: usize) -> f32 {
        self.regret(leaf, self.rows.at(self.leaf_rows[leaf], head))
    }

    /// The least regret of `leaf` under any head outside `span`.
    #[inline]
    pub(super) fn outside(&self, leaf: usize, span: Range<usize>) -> f32 {
        self.regret(leaf, self.rows.outside(self.leaf_rows[leaf], span))
    }

    /// The least regret that a constituent forces on words whose links are still to be made: on its
    /// head, which must attach outside it, and on its two neighbours, which can reach only its head.
    #[inline]
    pub(super) fn ahead(&self, leaf: usize, head: usize, span: Range<usize>) -> f32 {
        let neighbour = |word: usize, wider: Range<usize>, may_attach: bool| {
            let row = self.word_rows[word];
            let (outside, inside) =
                (self.rows.outside(row, wider), if may_attach { self.rows.at(row, head) } else { NEVER });
            self.bounds[word] - if outside > inside { outside } else { inside }
        };
        let mut regret = self.outside(leaf, span.clone());
        if span.start > 0 {
            regret += neighbour(span.start - 1, span.start - 1..span.end, head + 1 == span.end);
        }
        if span.end < self.rows.words {
            regret += neighbour(span.end, span.start..span.end + 1, true);
        }
        regret
    }

    /// How large rounding errors in a tree's regret can be.
    pub(super) fn rounding(&self) -> f32 {
        1e-5 * self.bounds.iter().map(|bound| bound.abs()).sum::<f32>()
    }
}
