//! One filling of the CYK table.
//!
//! **Invariant.** A cell is a span. It holds at most one constituent for each head (a token with its
//! lemma) and state (category, grammemes and marks), and that constituent has the greatest weight
//! `W(left) + W(right) + W(link)` of all its splits that the [`Limits`] let through.
//!
//! **Cost.** With no limits, O(n⁵) pairs of constituents. With them, O(n²) plus the pairs tried:
//! empty cells are never visited.

use std::ops::Range;

use super::bounds::Bounds;
use super::states::{StateId, States};
use crate::grammar::Side;
use crate::hash::FastMap;
use crate::weight::Weights;

pub(super) const NONE: u32 = u32::MAX;

/// The work of trying the rules on a pair and of offering a constituent, beside a glance at a pair.
const JOIN: usize = 12;
const OFFER: usize = 12;

/// How a constituent is made of two others.
#[derive(Clone, Copy)]
pub(super) struct Split {
    /// [`NONE`] in a one-word constituent.
    pub head: u32,
    pub dependent: u32,
    pub rule: u32,
    pub link: f32,
}

#[derive(Clone, Copy)]
pub(super) struct Constituent {
    pub start: u16,
    pub end: u16,
    /// The head word, and its reading in the best split.
    pub word: u16,
    pub leaf: u32,
    pub state: StateId,
    /// Whether the head has taken the preposition that the three-word weight sees.
    pub sees_preposition: bool,
    pub weight: f32,
    /// How far its words other than the head fall short of their bounds.
    pub regret: f32,
    /// The least regret of any tree that holds it.
    pub outlook: f32,
    pub split: Split,
    /// The start of its list in [`Table::splits`], if all splits are kept.
    pub splits: u32,
}

impl Constituent {
    pub(super) fn span(&self) -> Range<usize> {
        self.start.into()..self.end.into()
    }
}

/// What may be left out.
pub(super) struct Limits {
    /// The most regret in a whole tree. This alone keeps the search exact.
    pub total: f32,
    /// The most regret that one step may add.
    pub step: f32,
    /// If not empty, a constituent may have `step` more regret than the sum of this over its words.
    pub usual: Vec<f32>,
    /// The most constituents in a cell.
    pub width: usize,
    /// The most work to do before giving up, counted in glances at a pair.
    pub work: usize,
    pub keep_all_splits: bool,
}

#[derive(Default)]
pub(super) struct Table {
    /// The constituents of finished cells. Parts stand before what they are parts of.
    pub constituents: Vec<Constituent>,
    /// For each end, the non-empty cells that end there, shortest first, each sorted by outlook.
    pub cells: Vec<Vec<Cell>>,
    /// Linked lists of every split of each constituent.
    pub splits: Vec<(Split, u32)>,
    /// The least regret of any tree that was lost to the limits.
    least_lost: f32,
    any_lost: bool,
    work: usize,
    /// For each start, the growing cell that ends at the current end.
    growing: Vec<Growing>,
    places: FastMap<(u32, StateId, u32), u32>,
    rules: Vec<usize>,
}

/// A finished cell.
#[derive(Clone)]
pub(super) struct Cell {
    start: usize,
    pub constituents: Range<usize>,
    /// The least regret that its words can have in any tree, its head included.
    floor: f32,
}

/// A cell that is still being filled.
#[derive(Default)]
struct Growing {
    constituents: Vec<Constituent>,
    /// The best outlooks that its constituents came in with, as many as a beam has room for.
    outlooks: Vec<f32>,
    /// No constituent with a greater outlook can stay in it.
    cutoff: f32,
}

impl Growing {
    fn clear(&mut self) {
        self.constituents.clear();
        self.outlooks.clear();
    }

    fn push(&mut self, constituent: Constituent, limits: &Limits) {
        self.constituents.push(constituent);
        if limits.width < usize::MAX {
            self.outlooks.insert(
                self.outlooks.partition_point(|&better| better <= constituent.outlook),
                constituent.outlook,
            );
            self.outlooks.truncate(limits.width);
            let crowded_out =
                self.outlooks.get(limits.width - 1).map_or(f32::INFINITY, |last| last.next_down());
            self.cutoff = self.cutoff.min(crowded_out).min(self.outlooks[0] + limits.step);
        }
    }
}

/// What filling needs to consult.
pub(super) struct Inputs<'a, 'w> {
    pub states: &'a mut States,
    pub weights: &'a mut Weights<'w>,
    pub bounds: &'a Bounds,
}

impl Table {
    /// Returns `false` if it gave up.
    pub(super) fn fill(&mut self, inputs: &mut Inputs<'_, '_>, limits: &Limits) -> bool {
        let words = inputs.weights.words();
        self.constituents.clear();
        self.splits.clear();
        self.cells.resize_with(self.cells.len().max(words + 1), Vec::new);
        self.growing.resize_with(self.growing.len().max(words), Growing::default);
        self.cells[..=words].iter_mut().for_each(Vec::clear);
        self.growing[..words].iter_mut().for_each(Growing::clear);
        (self.least_lost, self.any_lost, self.work) = (f32::INFINITY, false, 0);
        for end in 1..=words {
            self.places.clear();
            let mut allowed = limits.step;
            for (start, cell) in self.growing[..end].iter_mut().enumerate().rev() {
                allowed += limits.usual.get(start).unwrap_or(&f32::INFINITY);
                cell.cutoff = limits.total.min(allowed);
            }
            self.add_leaves(end - 1, inputs, limits);
            // A cell is complete once every shorter cell with the same end has been joined leftwards.
            for start in (0..end).rev() {
                let Some(right) = self.finish_cell(start, end, inputs.bounds, limits) else { continue };
                for index in 0..self.cells[start].len() {
                    let left = self.cells[start][index].clone();
                    self.work += 1;
                    if self.admits(left.start, 0.0, left.floor + right.floor, limits) {
                        self.join_cells(&left, &right, end, inputs, limits);
                    }
                }
                if self.work > limits.work {
                    return false;
                }
            }
        }
        true
    }

    /// The least regret that a tree left out could have; `None` if nothing was left out.
    pub(super) fn least_lost(&self) -> Option<f32> {
        self.any_lost.then_some(self.least_lost)
    }

    /// Whether the limits let through a step into the cell at `start` that adds `step` to make `total`.
    #[inline]
    fn admits(&mut self, start: usize, step: f32, total: f32, limits: &Limits) -> bool {
        if step > limits.step || total > self.growing[start].cutoff {
            self.lose(total);
            return false;
        }
        true
    }

    #[inline]
    fn lose(&mut self, outlook: f32) {
        self.any_lost = true;
        self.least_lost = if outlook < self.least_lost { outlook } else { self.least_lost };
    }

    fn add_leaves(&mut self, word: usize, inputs: &Inputs<'_, '_>, limits: &Limits) {
        for leaf in inputs.weights.leaves_of(word) {
            let outlook = inputs.bounds.ahead(leaf, word, word..word + 1);
            if outlook > limits.step.min(limits.total) {
                self.lose(outlook);
            } else {
                let reading = &inputs.weights.leaves()[leaf];
                let constituent = Constituent {
                    start: word as u16,
                    end: word as u16 + 1,
                    word: word as u16,
                    leaf: leaf as u32,
                    state: inputs.bounds.states[leaf],
                    sees_preposition: false,
                    weight: reading.weight,
                    regret: 0.0,
                    outlook,
                    split: Split { head: NONE, dependent: NONE, rule: NONE, link: 0.0 },
                    splits: NONE,
                };
                self.offer(
                    constituent,
                    reading.head,
                    &Limits { width: usize::MAX, keep_all_splits: false, usual: Vec::new(), ..*limits },
                );
            }
        }
    }

    fn finish_cell(&mut self, start: usize, end: usize, bounds: &Bounds, limits: &Limits) -> Option<Cell> {
        if self.growing[start].constituents.is_empty() {
            return None;
        }
        self.growing[start].constituents.sort_by(|one, other| one.outlook.total_cmp(&other.outlook));
        // Readings are few, and losing one costs far more than it saves.
        let width = if end - start == 1 { limits.width.saturating_mul(2) } else { limits.width };
        if let Some(first_lost) = self.growing[start].constituents.get(width) {
            self.lose(first_lost.outlook);
        }
        let first = self.constituents.len();
        self.constituents.extend(self.growing[start].constituents.iter().take(width));
        self.growing[start].clear();
        let floors = self.constituents[first..]
            .iter()
            .map(|one| one.regret + bounds.outside(one.leaf as usize, start..end));
        self.cells[end].push(Cell {
            start,
            constituents: first..self.constituents.len(),
            floor: floors.fold(f32::INFINITY, f32::min),
        });
        self.cells[end].last().cloned()
    }

    fn join_cells(
        &mut self,
        left: &Cell,
        right: &Cell,
        end: usize,
        inputs: &mut Inputs<'_, '_>,
        limits: &Limits,
    ) {
        let span = left.start..end;
        for (heads, dependents, side) in [(right, left, Side::Left), (left, right, Side::Right)] {
            for head in heads.constituents.clone() {
                let Constituent { word, leaf, regret, end, .. } = self.constituents[head];
                if side == Side::Left && word + 1 != end {
                    continue;
                }
                self.work += 2;
                let ahead = inputs.bounds.ahead(leaf as usize, word.into(), span.clone());
                if !self.admits(span.start, ahead, regret + ahead + dependents.floor, limits) {
                    continue;
                }
                self.work += dependents.constituents.len();
                for dependent in dependents.constituents.clone() {
                    let other = &self.constituents[dependent];
                    let (link, so_far) = (
                        inputs.bounds.under(other.leaf as usize, word.into()),
                        regret + ahead + other.regret,
                    );
                    if link < f32::INFINITY && self.admits(span.start, link, so_far + link, limits) {
                        self.join(head, dependent, side, ahead, inputs, limits);
                    }
                }
            }
        }
    }

    /// Tries every rule on one pair.
    fn join(
        &mut self,
        head_index: usize,
        dependent_index: usize,
        side: Side,
        ahead: f32,
        inputs: &mut Inputs<'_, '_>,
        limits: &Limits,
    ) {
        let (head, dependent) = (self.constituents[head_index], self.constituents[dependent_index]);
        let Inputs { states, weights, bounds } = inputs;
        self.work += JOIN;
        states.joining(head.state, dependent.state, side, &mut self.rules);
        if self.rules.is_empty() {
            return;
        }
        let start = head.start.min(dependent.start);
        let lexical =
            weights.lexical(head.leaf as usize, dependent.leaf as usize, dependent.sees_preposition);
        let is_its_preposition = weights.preposition_of(head.word.into()) == Some(dependent.word.into());
        let (lemma, weight) = (
            weights.leaves()[head.leaf as usize].head,
            weights.by_rule(head.word.into(), dependent.word.into()),
        );
        for index in 0..self.rules.len() {
            let rule = self.rules[index];
            let link = weight(rule) + lexical;
            let step = bounds.regret(dependent.leaf as usize, link);
            let regret = head.regret + dependent.regret + step;
            if !self.admits(start.into(), step, regret + ahead, limits) {
                continue;
            }
            let constituent = Constituent {
                start,
                end: head.end.max(dependent.end),
                state: states.after(rule, head.state, dependent.state, side),
                sees_preposition: head.sees_preposition
                    || (is_its_preposition && states.grammar.rules[rule].preposition),
                weight: head.weight + dependent.weight + link,
                regret,
                outlook: regret + ahead,
                split: Split {
                    head: head_index as u32,
                    dependent: dependent_index as u32,
                    rule: rule as u32,
                    link,
                },
                splits: NONE,
                ..head
            };
            self.work += OFFER;
            self.offer(constituent, lemma, limits);
        }
    }

    /// Puts a constituent in its cell, or merges it with its equal there. The earlier wins a tie.
    #[inline]
    fn offer(&mut self, mut new: Constituent, lemma: usize, limits: &Limits) {
        let cell = &mut self.growing[usize::from(new.start)];
        let key = (lemma as u32, new.state, 2 * u32::from(new.start) + u32::from(new.sees_preposition));
        let place = *self.places.entry(key).or_insert(cell.constituents.len() as u32) as usize;
        if limits.keep_all_splits {
            self.splits.push((new.split, cell.constituents.get(place).map_or(NONE, |old| old.splits)));
            new.splits = self.splits.len() as u32 - 1;
        }
        match cell.constituents.get_mut(place) {
            None => cell.push(new, limits),
            Some(old) if new.weight > old.weight => *old = new,
            Some(old) => old.splits = new.splits,
        }
    }

    /// The constituents that cover the whole sentence.
    pub(super) fn whole(&self, words: usize) -> Range<usize> {
        self.cells[words].last().filter(|cell| cell.start == 0).map_or(0..0, |cell| cell.constituents.clone())
    }
}
