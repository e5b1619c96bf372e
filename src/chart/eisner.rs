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

#[inline(always)]
fn item(words: usize, kind: usize, word: usize, other: usize) -> usize {
    (kind * words + word) * words + other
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
    lists: Vec<Lists>,
    /// `[last word][first word]`: the cheapest tree that is built through this span.
    spans: Matrix,
}

/// What exists for one word.
#[derive(Default)]
struct Lists {
    /// The far ends of its halves on each side.
    starts: Vec<usize>,
    ends: Vec<usize>,
    /// The later words that it has an arc with, and those of them that can be its head.
    partners: Vec<usize>,
    heads: Vec<usize>,
}

/// The inside pass.
struct Inside<'a> {
    words: usize,
    costs: &'a mut [f32],
    steps: &'a mut Vec<Step>,
    /// The most that an item may cost.
    dearest: f32,
}

impl Inside<'_> {
    /// Returns whether the item is new.
    #[inline(always)]
    fn make(&mut self, item: usize, parts: [usize; 2], cost: f32) -> bool {
        let new = self.costs[parts[0]] + self.costs[parts[1]] + cost;
        if new > self.dearest {
            return false;
        }
        let old = self.costs[item];
        self.costs[item] = least(old, new);
        self.steps.push(Step { item: item as u32, parts: parts.map(|part| part as u32), cost });
        old == NEVER
    }

    /// The arcs between a word and those after it, nearest first, and the halves that those which it heads make.
    fn make_right_halves(&mut self, word: usize, arcs: &Matrix, lists: &mut [Lists]) {
        let words = self.words;
        let item = |kind, word, other| item(words, kind, word, other);
        let Some((Lists { ends, partners, heads, .. }, later)) = lists[word..].split_first_mut() else {
            return;
        };
        (self.costs[item(LEFT, word, word)], self.costs[item(RIGHT, word, word)]) = (0.0, 0.0);
        ends.push(word);
        for &other in &*partners {
            let (leftward, rightward) = (arcs.at(word, other), arcs.at(other, word));
            for &end in ends.iter().filter(|&&end| leftward < NEVER && end < other) {
                if self.make(
                    item(ARC, word, other),
                    [item(RIGHT, word, end), item(LEFT, other, end + 1)],
                    leftward,
                ) {
                    heads.push(other);
                }
            }
            if rightward == NEVER {
                continue;
            }
            let arc = item(ARC, other, word);
            for &end in ends.iter().filter(|&&end| end < other) {
                self.make(arc, [item(RIGHT, word, end), item(WHOLE_LEFT, other, end + 1)], rightward);
            }
            for &end in &later[other - word - 1].ends {
                if self.make(item(RIGHT, word, end), [arc, item(RIGHT, other, end)], 0.0) {
                    ends.push(end);
                }
            }
        }
    }

    /// The left halves that start at a word, shortest first.
    fn make_left_halves(&mut self, start: usize, lists: &mut [Lists]) {
        let (words, mut word, mut furthest) = (self.words, start, start);
        let item = |kind, word, other| item(words, kind, word, other);
        while word <= furthest {
            let (half, whole) = (item(LEFT, word, start), item(WHOLE_LEFT, word, start));
            // A word alone costs nothing, so it can stand in for the second part.
            if self.make(whole, [half, item(RIGHT, word, word)], 0.0) {
                lists[word].starts.push(start);
                for &head in &lists[word].heads {
                    self.make(item(LEFT, head, start), [whole, item(ARC, word, head)], 0.0);
                    furthest = furthest.max(head);
                }
            }
            word += 1;
        }
    }
}

impl Eisner {
    #[inline(always)]
    fn item(&self, kind: usize, word: usize, other: usize) -> usize {
        item(self.words, kind, word, other)
    }

    /// `arcs` is `[dependent][head]`, and the root is its own head. Parts of trees that cost over `dearest` are left out,
    /// and so are spans that only trees over `margin` dearer than the best are built through.
    pub(super) fn solve(&mut self, arcs: &Matrix, words: usize, dearest: f32, margin: f32) {
        self.words = words;
        for items in [&mut self.inside, &mut self.through] {
            items.clear();
            items.resize((ARC + 1) * words * words, NEVER);
        }
        self.steps.clear();
        self.list_partners(arcs);
        let mut inside = Inside { words, costs: &mut self.inside, steps: &mut self.steps, dearest };
        for start in (0..words).rev() {
            inside.make_right_halves(start, arcs, &mut self.lists);
            inside.make_left_halves(start, &mut self.lists);
        }
        (self.best, inside.dearest) = (NEVER, f32::MAX);
        for root in 0..words {
            let halves = [item(words, WHOLE_LEFT, root, 0), item(words, RIGHT, root, words - 1)];
            let arc = item(words, ARC, root, root);
            inside.make(arc, halves, arcs.at(root, root));
            (self.through[arc], self.best) = (inside.costs[arc], least(self.best, inside.costs[arc]));
        }
        let (inside, through) = (&self.inside[..], &mut self.through[..self.inside.len()]);
        for &Step { item, parts, cost } in self.steps.iter().rev() {
            let ([one, other], item) = (parts.map(|part| part as usize), item as usize);
            let tree = through[item] + (inside[one] + inside[other] + cost - inside[item]);
            through[one] = least(through[one], tree);
            through[other] = least(through[other], tree);
        }
        self.find_spans((self.best + margin).min(f32::MAX));
    }

    fn list_partners(&mut self, arcs: &Matrix) {
        self.lists.resize_with(self.lists.len().max(self.words), Lists::default);
        for Lists { starts, ends, partners, heads } in &mut self.lists[..self.words] {
            [starts, ends, partners, heads].into_iter().for_each(Vec::clear);
        }
        for word in 0..self.words {
            arcs.for_within(word, NEVER, |head| {
                let (partners, later) = (&mut self.lists[word.min(head)].partners, word.max(head));
                let place = partners.iter().rposition(|&other| other <= later);
                if head != word && place.is_none_or(|place| partners[place] != later) {
                    partners.insert(place.map_or(0, |place| place + 1), later);
                }
            });
        }
    }

    fn find_spans(&mut self, limit: f32) {
        self.spans.reset(self.words, self.words);
        for word in 0..self.words {
            for &start in self.lists[word]
                .starts
                .iter()
                .filter(|&&start| self.through[(LEFT * self.words + word) * self.words + start] <= limit)
            {
                for &end in &self.lists[word].ends {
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
