//! The cheapest projective trees over a few arcs, by Eisner's algorithm, inside and outside.
//!
//! A *half* is a word with its dependents on one side, and all under them. Two halves that face each other make an
//! arc, and an arc with its dependent's other half makes a longer half. Only those that exist are visited, so the
//! cost is nearly linear. `exact/eisner.rs` is the twin for all arcs at once.

use std::ops::Range;

use super::matrix::{Matrix, least, most};

const NEVER: f32 = f32::INFINITY;

/// The kinds of item. A left half is *whole* once its word takes no more on that side.
const LEFT: usize = 0;
const WHOLE_LEFT: usize = 1;
const RIGHT: usize = 2;
const ARC: usize = 3;

/// An item as two others, at a cost.
#[derive(Clone, Copy)]
struct Step {
    item: u32,
    parts: [u32; 2],
    cost: f32,
}

#[derive(Default)]
pub(super) struct Eisner {
    /// The cost of the cheapest tree.
    pub best: f32,
    words: usize,
    /// `[kind][word][the far end of its half, or its head]`: the cheapest way to make the item, and the cheapest
    /// tree that has it.
    inside: Vec<f32>,
    through: Vec<f32>,
    steps: Vec<Step>,
    /// For each word, the far ends of its halves on each side, and the heads on its right.
    starts: Vec<Vec<usize>>,
    ends: Vec<Vec<usize>>,
    heads: Vec<Vec<usize>>,
    /// `[last word][first word]`: the cheapest tree that is built through this span.
    spans: Matrix,
}

impl Eisner {
    #[inline(always)]
    fn item(&self, kind: usize, word: usize, other: usize) -> usize {
        (kind * self.words + word) * self.words + other
    }

    /// Returns whether the item is new.
    #[inline(always)]
    fn make(&mut self, item: usize, parts: [usize; 2], cost: f32) -> bool {
        let (old, new) = (self.inside[item], self.inside[parts[0]] + self.inside[parts[1]] + cost);
        if new < NEVER {
            self.inside[item] = least(old, new);
            self.steps.push(Step { item: item as u32, parts: parts.map(|part| part as u32), cost });
        }
        old == NEVER && new < NEVER
    }

    /// `costs` is `[dependent][head]`, and the root is its own head. Spans that only trees over `margin` dearer than the
    /// best are built through are left out.
    pub(super) fn solve(&mut self, costs: &Matrix, words: usize, margin: f32) {
        self.words = words;
        for items in [&mut self.inside, &mut self.through] {
            items.clear();
            items.resize((ARC + 1) * words * words, NEVER);
        }
        for lists in [&mut self.starts, &mut self.ends, &mut self.heads] {
            lists.resize_with(lists.len().max(words), Vec::new);
            lists[..words].iter_mut().for_each(Vec::clear);
        }
        self.steps.clear();
        for start in (0..words).rev() {
            self.make_right_halves(start, costs);
            self.make_left_halves(start);
        }
        self.best = NEVER;
        for root in 0..words {
            let halves = [self.item(WHOLE_LEFT, root, 0), self.item(RIGHT, root, words - 1)];
            let arc = self.item(ARC, root, root);
            self.make(arc, halves, costs.at(root, root));
            (self.through[arc], self.best) = (self.inside[arc], least(self.best, self.inside[arc]));
        }
        for &Step { item, parts, cost } in self.steps.iter().rev() {
            let ([one, other], item) = (parts.map(|part| part as usize), item as usize);
            let tree =
                self.through[item] + (self.inside[one] + self.inside[other] + cost - self.inside[item]);
            self.through[one] = least(self.through[one], tree);
            self.through[other] = least(self.through[other], tree);
        }
        self.find_spans((self.best + margin).min(f32::MAX));
    }

    /// The arcs between a word and those after it, nearest first, and the halves that those which it heads make.
    fn make_right_halves(&mut self, word: usize, costs: &Matrix) {
        for kind in [LEFT, RIGHT] {
            let alone = self.item(kind, word, word);
            self.inside[alone] = 0.0;
        }
        self.ends[word].push(word);
        for other in word + 1..self.words {
            let (leftward, rightward) = (costs.at(word, other), costs.at(other, word));
            if least(leftward, rightward) == NEVER {
                continue;
            }
            for at in 0..self.ends[word].len() {
                let end = self.ends[word][at];
                if end < other {
                    let half = self.item(RIGHT, word, end);
                    if self.make(
                        self.item(ARC, word, other),
                        [half, self.item(LEFT, other, end + 1)],
                        leftward,
                    ) {
                        self.heads[word].push(other);
                    }
                    self.make(
                        self.item(ARC, other, word),
                        [half, self.item(WHOLE_LEFT, other, end + 1)],
                        rightward,
                    );
                }
            }
            for at in (0..self.ends[other].len()).filter(|_| rightward < NEVER) {
                let (arc, end) = (self.item(ARC, other, word), self.ends[other][at]);
                if self.make(self.item(RIGHT, word, end), [arc, self.item(RIGHT, other, end)], 0.0) {
                    self.ends[word].push(end);
                }
            }
        }
    }

    /// The left halves that start at a word, shortest first.
    fn make_left_halves(&mut self, start: usize) {
        let (mut word, mut furthest) = (start, start);
        while word <= furthest {
            let (half, whole) = (self.item(LEFT, word, start), self.item(WHOLE_LEFT, word, start));
            // A word alone costs nothing, so it can stand in for the second part.
            if self.make(whole, [half, self.item(RIGHT, word, word)], 0.0) {
                self.starts[word].push(start);
                for at in 0..self.heads[word].len() {
                    let head = self.heads[word][at];
                    self.make(self.item(LEFT, head, start), [whole, self.item(ARC, word, head)], 0.0);
                    furthest = furthest.max(head);
                }
            }
            word += 1;
        }
    }

    fn find_spans(&mut self, limit: f32) {
        self.spans.reset(self.words, self.words);
        for word in 0..self.words {
            for &start in self.starts[word]
                .iter()
                .filter(|&&start| self.through[(LEFT * self.words + word) * self.words + start] <= limit)
            {
                for &end in &self.ends[word] {
                    let tree = self.through(word, start..end + 1);
                    if tree <= limit {
                        *self.spans.at_mut(end, start) = least(self.spans.at(end, start), tree);
                    }
                }
            }
        }
    }

    /// The cheapest way to fill a span under one of its words.
    #[inline]
    pub(super) fn within(&self, word: usize, span: Range<usize>) -> f32 {
        self.inside[self.item(LEFT, word, span.start)] + self.inside[self.item(RIGHT, word, span.end - 1)]
    }

    /// No tree that is built through this span under this word costs less. A head takes its left side first.
    #[inline]
    pub(super) fn through(&self, word: usize, span: Range<usize>) -> f32 {
        if word + 1 == span.end {
            return self.through[self.item(LEFT, word, span.start)];
        }
        most(
            self.through[self.item(WHOLE_LEFT, word, span.start)],
            self.through[self.item(RIGHT, word, span.end - 1)],
        )
    }

    /// The same under any word.
    #[inline]
    pub(super) fn through_span(&self, span: Range<usize>) -> f32 {
        self.spans.at(span.end - 1, span.start)
    }

    /// For each head, the cheapest tree in which it has this dependent.
    #[inline]
    pub(super) fn with_arcs(&self, dependent: usize) -> &[f32] {
        &self.through[self.item(ARC, dependent, 0)..][..self.words]
    }
}
