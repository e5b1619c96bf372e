//! The rules that join two states.
//!
//! A filter rules most rules out for a new state at once. The rest are tested on it when that first matters, and
//! the answer is kept as a bit. `Grammar::joining` is the plain twin.

use super::{AS_DEPENDENT, AS_HEAD, Answers, DECIDING, IN_USE, LOWERING, PLAIN, StateId, States};
use crate::chart::matrix::most;
use crate::grammar::masks::{BLOCK, bits, blocks, both, for_members, is_empty};
use crate::grammar::{Force, Rule, Side};
use crate::weight::LinkWeights;

/// Two neighbouring constituents.
#[derive(Clone, Copy)]
pub(in crate::chart) struct Meeting {
    pub head: StateId,
    pub dependent: StateId,
    pub side: Side,
}

impl Meeting {
    fn reversed(&self) -> Self {
        Self { head: self.dependent, dependent: self.head, side: self.side.other() }
    }
}

impl States {
    #[inline(always)]
    fn answers(&self, id: StateId, role: usize, block: usize) -> &Answers {
        &self.answers[id as usize * (self.sets.width / BLOCK) + block][role]
    }

    /// Tests on a state, in a role, these rules of one word of the masks.
    fn test(&mut self, id: StateId, role: usize, word: usize, rules: u64) {
        let answers = &mut self.answers[id as usize * (self.sets.width / BLOCK) + word / BLOCK][role];
        let flags = &self.states[id as usize].flags;
        for bit in bits(rules) {
            let start = *self.starts[64 * word + bit][role].get_or_insert_with(|| {
                let Rule { head, dependent, .. } = &self.grammar.rules[64 * word + bit];
                self.program.add(&if role == AS_HEAD { head } else { dependent }.condition)
            });
            answers.open[word % BLOCK] &= !(u64::from(!self.program.run(start, flags, flags)) << bit);
        }
        answers.untested[word % BLOCK] &= !rules;
    }

    /// Those of these rules, all in one word of the masks, that take the state in a role.
    #[inline(always)]
    fn accepting(&mut self, id: StateId, role: usize, word: usize, rules: u64) -> u64 {
        let untested = rules & self.answers(id, role, word / BLOCK).untested[word % BLOCK];
        if untested != 0 {
            self.test(id, role, word, untested);
        }
        self.answers(id, role, word / BLOCK).open[word % BLOCK] & rules
    }

    #[inline(always)]
    fn shared_values(&self, meeting: &Meeting) -> u128 {
        self.known[meeting.head as usize].agreement[AS_HEAD]
            & self.known[meeting.dependent as usize].agreement[AS_DEPENDENT]
    }

    /// Whether a rule that is still open for both fits them.
    #[inline(always)]
    fn fits(&mut self, meeting: &Meeting, rule: usize, shared: u128) -> bool {
        self.agreements.hold(rule, shared)
            && self.accepting(meeting.dependent, AS_DEPENDENT, rule / 64, 1 << (rule % 64)) != 0
            && self.accepting(meeting.head, AS_HEAD, rule / 64, 1 << (rule % 64)) != 0
    }

    /// Leaves in `open` the rules of a set that are in turn, and still open for both.
    #[inline(always)]
    fn open_rules(&mut self, meeting: &Meeting, set: usize) {
        let turn = self.known[meeting.head as usize].turn as usize + meeting.side as usize;
        let count = self.open.len();
        let [head, dependent] =
            [meeting.head, meeting.dependent].map(|id| &self.answers[id as usize * count..][..count]);
        let (turn, set) = (&blocks(self.turns.get(turn))[..count], &blocks(self.sets.get(set))[..count]);
        for (block, open) in self.open.iter_mut().enumerate() {
            let own = both(&head[block][AS_HEAD].open, &dependent[block][AS_DEPENDENT].open);
            *open = both(&own, &both(&turn[block], &set[block]));
        }
    }

    /// Adds to `found` those of them that are wanted and fit. With `firsts_only`, one that has the relation of an
    /// earlier one is left out.
    #[inline(always)]
    fn take_open(
        &mut self,
        meeting: &Meeting,
        firsts_only: bool,
        is_wanted: impl Fn(usize) -> bool,
        found: &mut Vec<usize>,
    ) {
        let shared = self.shared_values(meeting);
        self.stamp += 1;
        for block in 0..self.open.len() {
            for_members(&{ self.open[block] }, |rule| {
                let rule = 64 * BLOCK * block + rule;
                let is_first = !firsts_only || self.stamps[self.relations[rule]] != self.stamp;
                if is_first & is_wanted(rule) && self.fits(meeting, rule, shared) {
                    self.stamps[self.relations[rule]] = self.stamp;
                    found.push(rule);
                }
            });
        }
    }

    /// Adds to `found` the rules of a set that fit the two: of the plain ones, the first for each relation.
    fn fitting(&mut self, meeting: &Meeting, set: usize, found: &mut Vec<usize>) {
        self.open_rules(meeting, set);
        self.take_open(meeting, set == PLAIN, |_| true, found);
    }

    /// Leaves in `found` the rules that join the two, less those that lower their link.
    pub(in crate::chart) fn joining(&mut self, meeting: &Meeting, found: &mut Vec<usize>) {
        if !self.is_decided(meeting, found) {
            self.fitting(meeting, PLAIN, found);
        }
    }

    /// The same, but it may leave out those by which the link weighs less than `needed`, or trails another by
    /// over `margin`. Where relations are ranked, returns the most that it can weigh by one that was left out.
    #[inline]
    pub(in crate::chart) fn likely(
        &mut self,
        meeting: &Meeting,
        link: &LinkWeights<'_>,
        mut needed: f32,
        margin: f32,
        found: &mut Vec<usize>,
    ) -> f32 {
        if self.is_decided(meeting, found) {
            return f32::NEG_INFINITY;
        }
        self.open_rules(meeting, PLAIN);
        if !link.is_ranked() {
            let heavy = link.down_to(needed);
            self.open.iter_mut().zip(blocks(heavy)).for_each(|(open, heavy)| *open = both(open, heavy));
            self.take_open(meeting, true, |_| true, found);
            return f32::NEG_INFINITY;
        }
        let shared = self.shared_values(meeting);
        for column in link.ranked {
            if link.arc + column.ceiling < needed {
                return link.arc + column.ceiling;
            }
            'column: for &(word, rules) in link.rules_of(column) {
                for rule in bits(rules & self.open.as_flattened()[word]).map(|bit| 64 * word + bit) {
                    if self.fits(meeting, rule, shared) {
                        found.push(rule);
                        needed = most(needed, link.by(rule) - margin);
                        break 'column;
                    }
                }
            }
        }
        if link.arc + link.rest >= needed {
            found.clear();
            self.take_open(meeting, true, |rule| link.ceiling_beside(rule) >= needed, found);
        }
        needed.min(link.arc + link.rest)
    }

    /// The rules that insist or forbid and take a state in a role, with the words of their mask laid over each other.
    pub(super) fn deciding(&mut self, id: StateId, role: usize) -> u64 {
        let mut all = 0;
        for block in 0..self.sets.width / BLOCK {
            let deciding = blocks(if self.strict { &self.other_sets } else { &self.sets }.get(DECIDING));
            let rules = both(&deciding[block], &self.answers(id, role, block).open);
            if !is_empty(&rules) {
                all = (BLOCK * block..)
                    .zip(rules)
                    .fold(all, |all, (word, rules)| all | self.accepting(id, role, word, rules));
            }
        }
        all
    }

    /// Whether any rule takes a state as its dependent.
    pub(super) fn may_depend(&mut self, id: StateId) -> bool {
        (0..self.sets.width).rev().any(|word| {
            let Answers { open, untested } = self.answers(id, AS_DEPENDENT, word / BLOCK);
            let (open, untested) = (open[word % BLOCK], untested[word % BLOCK]);
            open & !untested != 0
                || bits(open).any(|bit| self.accepting(id, AS_DEPENDENT, word, 1 << bit) != 0)
        })
    }

    /// Whether a rule that insists or forbids fits the two, one way round or the other.
    /// If so, `found` has the rules that join them, and else nothing.
    #[inline]
    fn is_decided(&mut self, meeting: &Meeting, found: &mut Vec<usize>) -> bool {
        found.clear();
        let [head, dependent] = [meeting.head, meeting.dependent].map(|id| self.known[id as usize].deciding);
        head[AS_HEAD] & dependent[AS_DEPENDENT] | head[AS_DEPENDENT] & dependent[AS_HEAD] != 0
            && self.decide(meeting, found)
    }

    /// Adds to `found` the rules that would lift the dependent.
    pub(in crate::chart) fn lifting(&mut self, meeting: &Meeting, found: &mut Vec<usize>) {
        self.fitting(meeting, LOWERING, found);
    }

    #[cold]
    fn decide(&mut self, meeting: &Meeting, found: &mut Vec<usize>) -> bool {
        self.fitting(meeting, DECIDING, found);
        self.fitting(&meeting.reversed(), DECIDING, found);
        if found.is_empty() {
            return false;
        }
        let mut applying = |meeting: &Meeting, found: &mut Vec<usize>| {
            found.clear();
            self.fitting(meeting, IN_USE, found);
            found.retain(|&rule| !self.lowers(rule));
            self.grammar.settle(found);
            found.first().is_some_and(|&rule| self.grammar.rules[rule].force == Force::Insist)
        };
        if !applying(meeting, found) && applying(&meeting.reversed(), &mut Vec::new()) {
            found.clear();
        }
        true
    }
}
