//! Filling the cells in order.

use std::ops::Range;

use super::cell::{Cell, Constituent, Goal, Growing, Inputs, Key, Limits, NONE, Split, Table};
use super::lowering::Held;
use crate::chart::guide::Guide;
use crate::chart::matrix::least;
use crate::interrupt::Interrupt;

/// A table gives up at this many constituents or splits, which take about 1 GB.
const MOST_ENTRIES: usize = 12_000_000;
/// In a larger cell it pays to look for dependents that rules cannot tell apart.
const FEW: usize = 6;

impl Table {
    /// Returns `false` if it gave up.
    pub(in crate::chart) fn fill(&mut self, inputs: &mut Inputs<'_, '_, impl Guide>) -> bool {
        let (words, limits) = (inputs.weights.words(), inputs.limits);
        self.reset(words);
        for end in 1..=words {
            Interrupt::check();
            self.open_cells(end, inputs);
            self.add_leaves(end - 1, inputs);
            // A cell is complete once every shorter cell with the same end has been joined leftwards.
            for start in (0..end).rev() {
                if self.growing[start].constituents.is_empty() {
                    continue;
                }
                let right = self.finish_cell(start, end, inputs);
                for index in 0..self.cells[start].len() {
                    let left = self.cells[start][index].clone();
                    self.work += 1;
                    let (floor, excess) = (inputs.guide.through(left.start..end), left.excess + right.excess);
                    if self.admits(left.start, floor + excess - inputs.guide.headroom(), excess, 0.0, inputs)
                    {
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
        self.find_goals(inputs);
        true
    }

    /// A constituent that covers the sentence and holds nothing is a tree, if a root rule takes it.
    fn find_goals(&mut self, Inputs { states, weights, guide, .. }: &mut Inputs<'_, '_, impl Guide>) {
        let cell = self.cells[weights.words()].last().filter(|cell| cell.start == 0);
        for constituent in cell.map_or(0..0, |cell| cell.constituents.clone()) {
            let Constituent { word, leaf, state, held: NONE, .. } = self.constituents[constituent] else {
                continue;
            };
            let rule = states.grammar.rooting(states.state(state), states.strict);
            let link = rule.map_or(f32::NEG_INFINITY, |rule| weights.root(word.into(), rule));
            guide.note(leaf as usize, leaf as usize, link);
            let goal = |rule| Goal { constituent, rule, link };
            self.goals.extend(rule.filter(|_| link.is_finite()).map(goal));
        }
    }

    fn reset(&mut self, words: usize) {
        self.constituents.clear();
        self.dependents.clear();
        self.splits.clear();
        self.lowered.clear();
        self.goals.clear();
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
        self.work = 0;
    }

    fn open_cells(&mut self, end: usize, Inputs { guide, limits, .. }: &Inputs<'_, '_, impl Guide>) {
        if !limits.is_beam() {
            self.places.clear();
        }
        self.growing[..end].iter_mut().for_each(|cell| cell.cutoff = limits.total.min(f32::MAX));
        if end <= limits.cells {
            return;
        }
        // Among equals the shorter span stays, and so does the one from the first word, which a tree needs.
        let floor = |start: usize| guide.through(start..end) + (end - start) as f32 * 1e-4;
        if (0..end).filter(|&start| guide.through(start..end) < f32::INFINITY).count() <= limits.cells {
            return;
        }
        self.floors.clear();
        self.floors.extend((0..end).map(floor));
        let worst = *self.floors.select_nth_unstable_by(limits.cells - 1, f32::total_cmp).1;
        for start in (1..end - 1).filter(|&start| floor(start) > worst) {
            self.growing[start].cutoff = f32::NEG_INFINITY;
        }
    }

    /// Whether the limits let into the cell at `start` a constituent with this outlook, made of parts with this excess
    /// by words with this slack.
    #[inline]
    pub(super) fn admits(
        &self,
        start: usize,
        outlook: f32,
        excess: f32,
        slack: f32,
        inputs: &Inputs<'_, '_, impl Guide>,
    ) -> bool {
        outlook <= self.growing[start].cutoff
            && outlook - excess - inputs.guide.least() <= inputs.limits.step + slack
    }

    fn add_leaves(&mut self, word: usize, inputs: &mut Inputs<'_, '_, impl Guide>) {
        for leaf in inputs.weights.leaves_of(word) {
            let outlook = inputs.guide.estimate(leaf, word, word..word + 1).floor;
            if self.admits(word, outlook, 0.0, inputs.guide.slack(word), inputs) {
                let reading = &inputs.weights.leaves()[leaf];
                let constituent = Constituent {
                    start: word as u16,
                    end: word as u16 + 1,
                    word: word as u16,
                    leaf: leaf as u32,
                    lemma: reading.head as u32,
                    state: inputs.states.number(&inputs.weights.atom(leaf).state),
                    sees_preposition: false,
                    held: NONE,
                    is_usable: true,
                    weight: reading.weight,
                    regret: 0.0,
                    excess: 0.0,
                    outlook,
                    split: Split {
                        head: NONE,
                        dependent: leaf as u32,
                        rule: NONE,
                        link: reading.weight,
                        lowered: NONE,
                    },
                    splits: NONE,
                };
                self.offer(
                    constituent,
                    &Limits {
                        trail: f32::INFINITY,
                        width: inputs.limits.width.saturating_mul(2),
                        ..*inputs.limits
                    },
                );
            }
        }
    }

    fn finish_cell(&mut self, start: usize, end: usize, inputs: &Inputs<'_, '_, impl Guide>) -> Cell {
        self.growing[start].constituents.sort_by(|one, other| one.outlook.total_cmp(&other.outlook));
        // Readings are few, and losing one costs far more than it saves.
        let width = inputs.limits.width.saturating_mul(if end - start == 1 { 2 } else { 1 });
        let (first, mut room) = (self.constituents.len(), [width.div_ceil(2), width]);
        let Growing { constituents: own, .. } = &self.growing[start];
        // Those that came before a far better one are dropped now.
        let last = own
            .iter()
            .find(|own| own.is_usable && end - start > 1)
            .map_or(f32::INFINITY, |best| best.outlook + inputs.limits.trail);
        for own in own.iter().take_while(|own| own.outlook <= last) {
            let room = &mut room[usize::from(own.is_usable)];
            if *room > 0 && (own.is_usable || self.constituents.len() - first < width) {
                *room -= 1;
                self.constituents.push(*own);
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
        cell
    }

    /// Rules read less of a dependent than of a head, so of those that they cannot tell apart the heaviest will do.
    fn list_dependents(
        &mut self,
        constituents: Range<usize>,
        inputs: &Inputs<'_, '_, impl Guide>,
    ) -> Range<usize> {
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
            if merges && !inputs.states.decides(own.state) {
                let seen = inputs.states.as_dependent(own.state);
                let key = Key::new(own, seen.digest() as u32);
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
    #[inline(always)]
    pub(super) fn offer(&mut self, mut new: Constituent, limits: &Limits) {
        let cell = &mut self.growing[usize::from(new.start)];
        let next = cell.constituents.len();
        // A beam's cells are so small that a look at each constituent beats a hash.
        let place = if limits.is_beam() {
            let rest = |own: &Constituent| (own.lemma, own.held, own.sees_preposition);
            cell.constituents
                .iter()
                .position(|old| old.state == new.state && rest(old) == rest(&new))
                .unwrap_or(next)
        } else {
            *self.places.entry(Key::new(&new, new.state)).or_insert(next as u32) as usize
        };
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

    /// Gives back the memory of a table that grew large.
    pub(in crate::chart) fn trim(&mut self) {
        if self.constituents.capacity().max(self.splits.capacity()) > 1 << 14 {
            *self = Self::default();
        }
    }
}
