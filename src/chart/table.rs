//! One filling of the CYK table, less what the [`Limits`] leave out. `plain.rs` is its plain twin.
//!
//! **Invariant.** A cell is a span. It holds at most one constituent for each head (a token with its
//! lemma) and state (category, grammemes and marks), and that constituent has the greatest weight
//! `W(left) + W(right) + W(link)` of all its splits that the limits let through.
//!
//! **Cost.** With no limits, O(n⁵) pairs of constituents. With them, O(n²) plus the pairs tried:
//! empty cells are never visited.

mod crossing;
mod join;

use std::ops::Range;

use super::bounds::{Bounds, Estimate};
use super::cell::{Cell, Constituent, Growing, Limits, NONE, Split};
use super::lowering::{Held, Host, Lifted};
use super::projective::{Matrix, least};
use super::states::States;
use crate::grammar::Side;
use crate::hash::FastMap;
use crate::interrupt::Interrupt;
use crate::weight::Weights;

/// A table gives up at this many constituents or splits, which take about 1 GB.
const MOST_ENTRIES: usize = 12_000_000;
/// In a larger cell it pays to look for dependents that rules cannot tell apart.
const FEW: usize = 6;

/// What constituents of cells with one end are merged by.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    /// The head's lemma, the start, and whether it sees its preposition.
    place: u64,
    /// The state, and what it holds.
    kind: u64,
}

impl Key {
    #[inline]
    fn new(constituent: &Constituent, lemma: usize, state: u32) -> Self {
        let Constituent { start, sees_preposition, held, .. } = *constituent;
        Self {
            place: (lemma as u64) << 17 | u64::from(start) << 1 | u64::from(sees_preposition),
            kind: u64::from(held) << 32 | u64::from(state),
        }
    }
}

#[derive(Default)]
pub(super) struct Table {
    /// The constituents of finished cells. Parts stand before what they are parts of.
    pub constituents: Vec<Constituent>,
    /// For each end, the non-empty cells that end there, shortest first.
    pub cells: Vec<Vec<Cell>>,
    /// Linked lists of every split of each constituent.
    pub splits: Vec<(Split, u32)>,
    /// The crossing links that splits settle.
    pub lowered: Vec<(Lifted, Host)>,
    /// In a beam, `[dependent][head]` by sense: the least regret that the link got; NaN if it was not tried.
    pub tried: Matrix,
    dependents: Vec<u32>,
    held: Vec<Held>,
    held_places: FastMap<Held, u32>,
    /// The least regret of any tree that was lost to the limits.
    least_lost: f32,
    work: usize,
    /// For each start, the growing cell that ends at the current end.
    growing: Vec<Growing>,
    places: FastMap<Key, u32>,
    alike: FastMap<Key, usize>,
    rules: Vec<usize>,
    links: Vec<f32>,
    floors: Vec<f32>,
}

/// What filling needs to consult.
pub(super) struct Inputs<'a, 'w> {
    pub states: &'a mut States,
    pub weights: &'a mut Weights<'w>,
    pub bounds: &'a Bounds,
    pub limits: &'a Limits,
}

/// Two neighbouring constituents, as head and dependent.
struct Pair {
    head: Constituent,
    dependent: Constituent,
    places: [u32; 2],
    side: Side,
    estimate: Estimate,
}

/// One way to join a pair.
#[derive(Clone, Copy)]
struct Step {
    rule: usize,
    link: f32,
    held: u32,
    lowered: u32,
    /// No tree that takes this step has less regret.
    floor: f32,
}

impl Table {
    /// Returns `false` if it gave up.
    pub(super) fn fill(&mut self, inputs: &mut Inputs<'_, '_>) -> bool {
        let (words, limits) = (inputs.weights.words(), inputs.limits);
        self.reset(words, inputs);
        for end in 1..=words {
            Interrupt::check();
            self.open_cells(end, inputs);
            self.add_leaves(end - 1, inputs);
            // A cell is complete once every shorter cell with the same end has been joined leftwards.
            for start in (0..end).rev() {
                let Some(right) = self.finish_cell(start, end, inputs) else { continue };
                for index in 0..self.cells[start].len() {
                    let left = self.cells[start][index].clone();
                    self.work += 1;
                    let (floor, excess) =
                        (inputs.bounds.through(left.start..end), left.excess + right.excess);
                    if self.admits(left.start, floor + excess, excess, inputs) {
                        self.join_cells(&left, &right, end, inputs);
                    }
                    if self.work > limits.work
                        || self.places.len() + self.constituents.len().max(self.splits.len()) > MOST_ENTRIES
                    {
                        return false;
                    }
                }
            }
        }
        true
    }

    fn reset(&mut self, words: usize, inputs: &Inputs<'_, '_>) {
        self.constituents.clear();
        self.dependents.clear();
        self.splits.clear();
        self.lowered.clear();
        self.held.clear();
        self.held_places.clear();
        self.cells.resize_with(self.cells.len().max(words + 1), Vec::new);
        self.growing.resize_with(self.growing.len().max(words), Growing::default);
        self.cells[..=words].iter_mut().for_each(Vec::clear);
        self.growing[..words].iter_mut().for_each(Growing::clear);
        // A map that one hard sentence made large would be slow to clear ever after.
        self.places.clear();
        self.places.shrink_to(512);
        self.alike.clear();
        self.alike.shrink_to(64);
        (self.least_lost, self.work) = (f32::INFINITY, 0);
        if inputs.limits.is_beam() {
            self.tried.fill(inputs.bounds.senses(), inputs.bounds.senses(), f32::NAN);
        }
    }

    /// The least regret that a tree left out could have.
    pub(super) fn least_lost(&self) -> f32 {
        self.least_lost
    }

    fn open_cells(&mut self, end: usize, Inputs { bounds, limits, .. }: &Inputs<'_, '_>) {
        self.places.clear();
        self.growing[..end].iter_mut().for_each(|cell| cell.cutoff = limits.total.min(f32::MAX));
        if end <= limits.cells {
            return;
        }
        // Among equals the shorter span stays, and so does the one from the first word, which a tree needs.
        let floor = |start: usize| bounds.through(start..end) + (end - start) as f32 * 1e-4;
        self.floors.clear();
        self.floors.extend((0..end).map(floor));
        let worst = *self.floors.select_nth_unstable_by(limits.cells - 1, f32::total_cmp).1;
        for start in (1..end - 1).filter(|&start| floor(start) > worst) {
            self.growing[start].cutoff = f32::NEG_INFINITY;
        }
    }

    /// Whether the limits let into the cell at `start` a constituent with this outlook, made of parts with this excess.
    #[inline]
    fn admits(&mut self, start: usize, outlook: f32, excess: f32, inputs: &Inputs<'_, '_>) -> bool {
        if outlook <= self.growing[start].cutoff
            && outlook - excess - inputs.bounds.least() <= inputs.limits.step
        {
            return true;
        }
        self.lose(outlook);
        false
    }

    #[inline]
    fn lose(&mut self, outlook: f32) {
        self.least_lost = least(outlook, self.least_lost);
    }

    fn add_leaves(&mut self, word: usize, inputs: &mut Inputs<'_, '_>) {
        for leaf in inputs.weights.leaves_of(word) {
            let outlook = inputs.bounds.estimate(leaf, word, word..word + 1).floor;
            if self.admits(word, outlook, 0.0, inputs) {
                let reading = &inputs.weights.leaves()[leaf];
                let constituent = Constituent {
                    start: word as u16,
                    end: word as u16 + 1,
                    word: word as u16,
                    leaf: leaf as u32,
                    state: inputs.states.number_atom(inputs.weights.atom(leaf)),
                    sees_preposition: false,
                    held: NONE,
                    is_usable: true,
                    weight: reading.weight,
                    regret: 0.0,
                    excess: 0.0,
                    outlook,
                    split: Split { head: NONE, dependent: NONE, rule: NONE, link: 0.0, lowered: NONE },
                    splits: NONE,
                };
                self.offer(constituent, reading.head, &Limits::NONE);
            }
        }
    }

    fn finish_cell(&mut self, start: usize, end: usize, inputs: &Inputs<'_, '_>) -> Option<Cell> {
        if self.growing[start].constituents.is_empty() {
            return None;
        }
        self.growing[start].constituents.sort_by(|one, other| one.outlook.total_cmp(&other.outlook));
        // Readings are few, and losing one costs far more than it saves.
        let width = inputs.limits.width.saturating_mul(if end - start == 1 { 2 } else { 1 });
        let (first, mut room) = (self.constituents.len(), [width.div_ceil(2), width]);
        for own in &self.growing[start].constituents {
            let room = &mut room[usize::from(own.is_usable)];
            if *room > 0 && (own.is_usable || self.constituents.len() - first < width) {
                *room -= 1;
                self.constituents.push(*own);
            } else {
                self.least_lost = least(own.outlook, self.least_lost);
            }
        }
        self.growing[start].clear();
        let constituents = first..self.constituents.len();
        let cell = Cell {
            start,
            excess: self.constituents[first..].iter().map(|one| one.excess).fold(f32::INFINITY, least),
            dependents: self.list_dependents(constituents.clone(), inputs),
            constituents,
        };
        self.cells[end].push(cell.clone());
        Some(cell)
    }

    /// Rules read less of a dependent than of a head, so of those that they cannot tell apart the heaviest will do.
    fn list_dependents(&mut self, constituents: Range<usize>, inputs: &Inputs<'_, '_>) -> Range<usize> {
        let first = self.dependents.len();
        let merges = constituents.len() > FEW && !inputs.limits.keep_all_splits;
        if merges {
            self.alike.clear();
        }
        for index in constituents {
            let own = &self.constituents[index];
            if matches!(self.held.get(own.held as usize), Some(Held::Lifted(_))) {
                continue;
            }
            // What it could insist on as a head bars other rules from the pair, so there all of its state counts.
            if merges && !inputs.weights.roles(own.leaf as usize).decides() {
                let seen = inputs.states.as_dependent(own.state);
                let key =
                    Key::new(own, inputs.weights.leaves()[own.leaf as usize].head, seen.digest() as u32);
                let place = *self.alike.entry(key).or_insert(self.dependents.len());
                if let Some(old) = self.dependents.get_mut(place)
                    && let rival = &self.constituents[*old as usize]
                    && inputs.states.as_dependent(rival.state) == seen
                {
                    *old = if own.weight > rival.weight { index as u32 } else { *old };
                    continue;
                }
            }
            self.dependents.push(index as u32);
        }
        first..self.dependents.len()
    }

    /// Puts a constituent in its cell, or merges it with its equal there. The earlier wins a tie.
    #[inline]
    fn offer(&mut self, mut new: Constituent, lemma: usize, limits: &Limits) {
        let cell = &mut self.growing[usize::from(new.start)];
        let place =
            *self.places.entry(Key::new(&new, lemma, new.state)).or_insert(cell.constituents.len() as u32)
                as usize;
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

    /// The constituents that cover the whole sentence and hold nothing.
    pub(super) fn whole(&self, words: usize) -> impl Iterator<Item = usize> {
        let cell = self.cells[words].last().filter(|cell| cell.start == 0);
        cell.map_or(0..0, |cell| cell.constituents.clone())
            .filter(|&index| self.constituents[index].held == NONE)
    }

    pub(super) fn splits_of(&self, constituent: usize) -> impl Iterator<Item = Split> {
        let entry = |at: u32| self.splits.get(at as usize);
        std::iter::successors(entry(self.constituents[constituent].splits), move |(_, next)| entry(*next))
            .map(|(split, _)| *split)
    }

    /// Gives back the memory of a table that grew large.
    pub(super) fn trim(&mut self) {
        if self.constituents.capacity().max(self.splits.capacity()) > 1 << 14 {
            *self = Self::default();
        }
    }
}
