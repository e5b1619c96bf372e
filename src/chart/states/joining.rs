//! The rules that join two states.
//!
//! A rule's condition is tested on a state when that first matters, and the answer is kept as a bit.
//! `Grammar::joining` is the plain twin.

use super::{AS_DEPENDENT, AS_HEAD, Answers, DECIDING, IN_USE, Joined, LOWERING, PLAIN, StateId, States};
use crate::grammar::masks::{BLOCK, bits, blocks, both, for_members, is_empty};
use crate::grammar::{Force, Roles, Rule, Side, folded};
use crate::weight::LinkWeights;

/// How many pairs of states are kept with their rules.
const JOINED: usize = 1 << 14;

/// Two neighbouring constituents, with what their head words may become.
#[derive(Clone, Copy)]
pub(in crate::chart) struct Meeting<'a> {
    pub head: StateId,
    pub dependent: StateId,
    pub side: Side,
    pub roles: [&'a Roles; 2],
}

impl<'a> Meeting<'a> {
    /// The rules that the head's word may take the other by, and that the other may depend by.
    #[inline(always)]
    fn possible(&self) -> (&'a [u64], &'a [u64]) {
        (self.roles[AS_HEAD].taking(self.side), self.roles[AS_DEPENDENT].depending())
    }

    fn reversed(&self) -> Self {
        let [head, dependent] = self.roles;
        Self { head: self.dependent, dependent: self.head, side: self.side.other(), roles: [dependent, head] }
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

    /// Those of these rules, all in one word of the masks, that fit the two but for agreement.
    #[inline(always)]
    fn taking(&mut self, meeting: &Meeting<'_>, word: usize, rules: u64) -> u64 {
        let turn = self.known[meeting.head as usize].turn as usize + meeting.side as usize;
        let rules =
            self.accepting(meeting.dependent, AS_DEPENDENT, word, rules & self.turns.word(turn, word));
        self.accepting(meeting.head, AS_HEAD, word, rules)
    }

    #[inline(always)]
    fn shared_values(&self, meeting: &Meeting<'_>) -> u128 {
        self.known[meeting.head as usize].agreement[AS_HEAD]
            & self.known[meeting.dependent as usize].agreement[AS_DEPENDENT]
    }

    /// Adds to `found` the rules that fit the two, of those that are in a set.
    /// With `firsts_only`, one that has the relation of an earlier one is left out.
    #[inline(always)]
    fn fitting(&mut self, meeting: &Meeting<'_>, set: usize, firsts_only: bool, found: &mut Vec<usize>) {
        let shared = self.shared_values(meeting);
        let (taking, depending) = meeting.possible();
        self.stamp += 1;
        let turn = self.known[meeting.head as usize].turn as usize + meeting.side as usize;
        let possible = blocks(taking).iter().zip(blocks(depending));
        for (block, (taking, depending)) in possible.enumerate() {
            let head = self.answers(meeting.head, AS_HEAD, block);
            let dependent = self.answers(meeting.dependent, AS_DEPENDENT, block);
            let allowed = both(&blocks(self.turns.get(turn))[block], &blocks(self.sets.get(set))[block]);
            let open = both(&both(&head.open, &dependent.open), &allowed);
            let mut rules = both(&both(taking, depending), &open);
            if !is_empty(&std::array::from_fn(|word| {
                rules[word] & (head.untested[word] | dependent.untested[word])
            })) {
                for (word, rules) in (block * BLOCK..).zip(&mut rules) {
                    *rules = self.taking(meeting, word, *rules);
                }
            }
            for_members(&rules, |rule| {
                let rule = 64 * BLOCK * block + rule;
                let stamp = &mut self.stamps[self.relations[rule]];
                if !(firsts_only && *stamp == self.stamp) && self.agreements.hold(rule, shared) {
                    *stamp = self.stamp;
                    found.push(rule);
                }
            });
        }
    }

    /// Leaves in `found` the rules that join the two, less those that lower their link.
    pub(in crate::chart) fn joining(&mut self, meeting: &Meeting<'_>, found: &mut Vec<usize>) {
        let key = (u64::from(meeting.head) + 1) << 33
            | u64::from(meeting.dependent) << 2
            | (meeting.side as u64) << 1
            | u64::from(self.strict);
        let place = (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize % JOINED;
        self.joined.resize(JOINED, Joined::default());
        let known = &self.joined[place];
        if known.key == key {
            found.clear();
            return found.extend(known.rules[..known.count.into()].iter().map(|&rule| usize::from(rule)));
        }
        if !self.is_decided(meeting, found) {
            self.fitting(meeting, PLAIN, true, found);
        }
        let known = &mut self.joined[place];
        if found.len() <= known.rules.len() && self.relations.len() <= u16::MAX.into() {
            (known.key, known.count) = (key, found.len() as u8);
            known.rules.iter_mut().zip(found).for_each(|(own, rule)| *own = *rule as u16);
        }
    }

    /// The same, but it may leave out those by which the link weighs less than `needed`, or trails another by
    /// over `margin`. Returns the most that it can weigh by one that was left out.
    #[inline]
    pub(in crate::chart) fn likely(
        &mut self,
        meeting: &Meeting<'_>,
        link: &LinkWeights<'_>,
        mut needed: f32,
        margin: f32,
        found: &mut Vec<usize>,
    ) -> f32 {
        if link.is_ranked() && (margin < f32::INFINITY || link.arc + link.rest < needed) {
            if self.is_decided(meeting, found) {
                return f32::NEG_INFINITY;
            }
            let (shared, (taking, depending)) = (self.shared_values(meeting), meeting.possible());
            let turn = self.known[meeting.head as usize].turn as usize + meeting.side as usize;
            for column in link.ranked {
                if link.arc + column.ceiling < needed {
                    return link.arc + column.ceiling;
                }
                let first = link.rules_of(column).iter().find_map(|&(word, rules)| {
                    let rules = rules
                        & taking[word]
                        & depending[word]
                        & self.sets.word(PLAIN, word)
                        & self.turns.word(turn, word);
                    let open = |id, role| self.answers(id, role, word / BLOCK).open[word % BLOCK];
                    let rules = rules & open(meeting.head, AS_HEAD) & open(meeting.dependent, AS_DEPENDENT);
                    let fits = |&bit: &usize| {
                        self.agreements.hold(64 * word + bit, shared)
                            && self.accepting(meeting.dependent, AS_DEPENDENT, word, 1 << bit) != 0
                            && self.accepting(meeting.head, AS_HEAD, word, 1 << bit) != 0
                    };
                    bits(rules).find(fits).map(|bit| 64 * word + bit)
                });
                found.extend(first.inspect(|&rule| needed = needed.max(link.by(rule) - margin)));
            }
            if link.arc + link.rest < needed {
                return link.arc + link.rest;
            }
        }
        self.joining(meeting, found);
        f32::NEG_INFINITY
    }

    /// The folded rules that insist or forbid and take a state in a role. They are among its word's `roles`.
    #[inline]
    fn deciding(&mut self, id: StateId, role: usize, roles: &Roles) -> u64 {
        let known = &mut self.known[id as usize];
        if !known.has_deciding[role] {
            known.has_deciding[role] = true;
            for bit in bits(roles.deciding[role]) {
                for rank in (bit..self.grammar.deciding.len()).step_by(64) {
                    let rule = self.grammar.deciding[rank];
                    if self.accepting(id, role, rule / 64, 1 << (rule % 64)) != 0 {
                        self.known[id as usize].deciding[role] |= folded(bit);
                    }
                }
            }
        }
        self.known[id as usize].deciding[role]
    }

    #[inline]
    fn may_be_decided(&mut self, meeting: &Meeting<'_>) -> bool {
        let [head, dependent] = meeting.roles;
        head.deciding[AS_HEAD] & dependent.deciding[AS_DEPENDENT] != 0
            && self.deciding(meeting.dependent, AS_DEPENDENT, dependent) != 0
            && self.deciding(meeting.head, AS_HEAD, head)
                & self.deciding(meeting.dependent, AS_DEPENDENT, dependent)
                != 0
    }

    /// Whether a rule that insists or forbids fits the two, one way round or the other.
    /// If so, `found` has the rules that join them, and else nothing.
    #[inline]
    fn is_decided(&mut self, meeting: &Meeting<'_>, found: &mut Vec<usize>) -> bool {
        found.clear();
        (self.may_be_decided(meeting) || self.may_be_decided(&meeting.reversed()))
            && self.decide(meeting, found)
    }

    /// Adds to `found` the rules that would lift the dependent.
    pub(in crate::chart) fn lifting(&mut self, meeting: &Meeting<'_>, found: &mut Vec<usize>) {
        self.fitting(meeting, LOWERING, false, found);
    }

    #[cold]
    fn decide(&mut self, meeting: &Meeting<'_>, found: &mut Vec<usize>) -> bool {
        self.fitting(meeting, DECIDING, false, found);
        self.fitting(&meeting.reversed(), DECIDING, false, found);
        if found.is_empty() {
            return false;
        }
        let mut applying = |meeting: &Meeting<'_>, found: &mut Vec<usize>| {
            found.clear();
            self.fitting(meeting, IN_USE, false, found);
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
