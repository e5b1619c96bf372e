//! The cheapest projective trees when a link's cost depends on its two ends alone, by Eisner's
//! algorithm: inside and outside, in O(words · senses²).
//!
//! A word has one *sense* or more, and a tree uses one of them. A *half* is a sense with its dependents on
//! one side, and all under them.
//! A loop is skipped where what it adds is infinite, so with few possible links the cost is nearly quadratic.

use std::ops::Range;

use multiversion::multiversion;

use crate::chart::matrix::{Matrix, least, least_sum, most, relax};

const NEVER: f32 = f32::INFINITY;

#[multiversion(targets("x86_64+avx2"))]
fn solve(trees: &mut Eisner, costs: &Matrix, firsts: &[usize]) {
    trees.solve_here(costs, firsts);
}

#[derive(Default)]
pub(super) struct Eisner {
    /// The cost of the cheapest tree.
    pub best: f32,
    /// Each sense's word.
    words: Vec<usize>,
    /// `[first word][sense]` and `[sense][last word]`: the cheapest left and right halves.
    left: Matrix,
    right: Matrix,
    /// `[earlier sense][later sense]`: the two halves that face each other; and those with the earlier as the dependent.
    between: Matrix,
    leftward: Matrix,
    /// The cheapest rest of a tree around the last of those.
    around_leftward: Matrix,
    /// `[word][sense]`: the cheapest tree in which the sense's left half, at some point, starts at that word;
    /// and in which it ends up so.
    with_left: Matrix,
    with_whole_left: Matrix,
    /// `[sense][word]`: the cheapest in which its right half at some point ends there.
    with_right: Matrix,
    /// For the sense at hand, around `between` by a leftward link, by a rightward one, and by either.
    around_between: Matrix,
    /// `[dependent][head]`: the cheapest tree with the link, less the link. The root is its own head.
    around_link: Matrix,
    /// `[first word][last word]`: the cheapest tree that is built through this span.
    with_span: Matrix,
}

impl Eisner {
    /// `costs[dependent][head]` is by sense, and `firsts` has each word's first sense and then their number.
    pub(super) fn solve(&mut self, costs: &Matrix, firsts: &[usize]) {
        solve(self, costs, firsts);
    }

    /// It is inlined into a copy for each kind of processor.
    #[inline(always)]
    fn solve_here(&mut self, costs: &Matrix, firsts: &[usize]) {
        let (words, senses) = (firsts.len() - 1, firsts[firsts.len() - 1]);
        for matrix in [&mut self.left, &mut self.with_left, &mut self.with_whole_left] {
            matrix.reset(words, senses);
        }
        for matrix in
            [&mut self.between, &mut self.leftward, &mut self.around_leftward, &mut self.around_link]
        {
            matrix.reset(senses, senses);
        }
        self.right.reset(senses, words);
        self.with_right.reset(senses, words);
        self.with_span.reset(words, words);
        self.words.clear();
        self.words.extend((0..words).flat_map(|word| (firsts[word]..firsts[word + 1]).map(move |_| word)));
        self.inside(costs, firsts);
        self.best = NEVER;
        for root in 0..senses {
            let (left, right, link) =
                (self.left.at(0, root), self.right.at(root, words - 1), costs.at(root, root));
            self.best = least(self.best, left + right + link);
            *self.with_whole_left.at_mut(0, root) = right + link;
            *self.with_right.at_mut(root, words - 1) = left + link;
            *self.around_link.at_mut(root, root) = left + right;
        }
        self.outside(costs, firsts);
        self.spans(firsts);
    }

    #[inline(always)]
    fn inside(&mut self, costs: &Matrix, firsts: &[usize]) {
        let words = firsts.len() - 1;
        let senses = |word: usize| firsts[word]..firsts[word + 1];
        for start in (0..words).rev() {
            for own in senses(start) {
                (*self.left.at_mut(start, own), *self.right.at_mut(own, start)) = (0.0, 0.0);
                for end in start..words {
                    for other in senses(end).filter(|_| end > start) {
                        let (between, link) = (self.between.at(own, other), costs.at(other, own));
                        *self.leftward.at_mut(own, other) = between + costs.at(own, other);
                        if between + link < NEVER {
                            self.right.relax_from(own, other, end, between + link);
                        }
                    }
                    if end + 1 < words && self.right.at(own, end) < NEVER {
                        let next = firsts[end + 1];
                        relax(
                            self.between.tail_mut(own, next),
                            self.left.tail(end + 1, next),
                            self.right.at(own, end),
                        );
                    }
                }
            }
            for dependent in firsts[start]..firsts[words - 1] {
                let half = self.left.at(start, dependent);
                if half < NEVER {
                    let next = firsts[self.words[dependent] + 1];
                    relax(self.left.tail_mut(start, next), self.leftward.tail(dependent, next), half);
                }
            }
        }
    }

    /// The same steps backwards. Until [`Self::spans`], the `with_` matrices leave out the half itself.
    #[inline(always)]
    fn outside(&mut self, costs: &Matrix, firsts: &[usize]) {
        const LEFTWARD: usize = 0;
        const RIGHTWARD: usize = 1;
        const EITHER: usize = 2;
        let (words, all) = (firsts.len() - 1, firsts[firsts.len() - 1]);
        let senses = |word: usize| firsts[word]..firsts[word + 1];
        for start in 0..words {
            relax(self.with_left.tail_mut(start, 0), self.with_whole_left.tail(start, 0), 0.0);
            for dependent in (firsts[start]..firsts[words - 1]).rev() {
                let half = self.left.at(start, dependent);
                if half < NEVER {
                    let next = firsts[self.words[dependent] + 1];
                    let heads = self.with_left.tail(start, next);
                    let around = least_sum(self.leftward.tail(dependent, next), heads);
                    relax(self.around_leftward.tail_mut(dependent, next), heads, half);
                    for matrix in [&mut self.with_left, &mut self.with_whole_left] {
                        *matrix.at_mut(start, dependent) = least(matrix.at(start, dependent), around);
                    }
                }
            }
            for own in senses(start) {
                self.around_between.reset(3, all);
                for end in (start..words).rev() {
                    if end + 1 < words && self.right.at(own, end) < NEVER {
                        let (next, half) = (firsts[end + 1], self.right.at(own, end));
                        let around =
                            least_sum(self.around_between.tail(EITHER, next), self.left.tail(end + 1, next));
                        *self.with_right.at_mut(own, end) = least(self.with_right.at(own, end), around);
                        relax(
                            self.with_left.tail_mut(end + 1, next),
                            self.around_between.tail(LEFTWARD, next),
                            half,
                        );
                        relax(
                            self.with_whole_left.tail_mut(end + 1, next),
                            self.around_between.tail(RIGHTWARD, next),
                            half,
                        );
                    }
                    for other in senses(end).filter(|_| end > start) {
                        let (between, link) = (self.between.at(own, other), costs.at(other, own));
                        let (leftward, mut rightward) = (self.around_leftward.at(own, other), NEVER);
                        if between + least(link, leftward + costs.at(own, other)) == NEVER {
                            continue;
                        }
                        if link < NEVER {
                            rightward =
                                least_sum(self.with_right.tail(own, end), self.right.tail(other, end));
                            self.with_right.relax_from(other, own, end, between + link);
                        }
                        *self.around_link.at_mut(other, own) = between + rightward;
                        *self.around_link.at_mut(own, other) = between + leftward;
                        let (leftward, rightward) = (leftward + costs.at(own, other), rightward + link);
                        *self.around_between.at_mut(LEFTWARD, other) = leftward;
                        *self.around_between.at_mut(RIGHTWARD, other) = rightward;
                        *self.around_between.at_mut(EITHER, other) = least(leftward, rightward);
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn spans(&mut self, firsts: &[usize]) {
        let words = firsts.len() - 1;
        for word in 0..words {
            for with in [&mut self.with_left, &mut self.with_whole_left] {
                with.row_mut(word).iter_mut().zip(self.left.row(word)).for_each(|(rest, half)| *rest += half);
            }
        }
        for (sense, &word) in self.words.iter().enumerate() {
            let with = self.with_right.row_mut(sense);
            with.iter_mut().zip(self.right.row(sense)).for_each(|(rest, half)| *rest += half);
            // A head that has taken nothing on its right is not yet done with its left.
            with[word] = NEVER;
        }
        for (first, &from) in firsts[..words].iter().enumerate() {
            for (sense, &word) in self.words.iter().enumerate().skip(from) {
                let (with, whole) = (self.with_left.at(first, sense), self.with_whole_left.at(first, sense));
                if with == NEVER {
                    continue;
                }
                *self.with_span.at_mut(first, word) = least(self.with_span.at(first, word), with);
                let spans = self.with_span.tail_mut(first, word).as_flattened_mut();
                for (span, &right) in spans.iter_mut().zip(self.with_right.tail(sense, word).as_flattened()) {
                    *span = least(most(whole, right), *span);
                }
            }
        }
    }

    /// The cheapest way to fill a span under one of its senses.
    #[inline]
    pub(super) fn within(&self, sense: usize, span: Range<usize>) -> f32 {
        self.left.at(span.start, sense) + self.right.at(sense, span.end - 1)
    }

    /// No tree that is built through this span under this sense of `word` costs less.
    #[inline]
    pub(super) fn through(&self, sense: usize, word: usize, span: Range<usize>) -> f32 {
        if word + 1 == span.end {
            return self.with_left.at(span.start, sense);
        }
        most(self.with_whole_left.at(span.start, sense), self.with_right.at(sense, span.end - 1))
    }

    /// The same under any sense.
    #[inline]
    pub(super) fn through_span(&self, span: Range<usize>) -> f32 {
        self.with_span.at(span.start, span.end - 1)
    }

    /// For each head, the cheapest tree that links this sense to it, less the link.
    pub(super) fn around_links(&self, dependent: usize) -> &[f32] {
        self.around_link.row(dependent)
    }
}
