//! Numbers for the states of constituents, and what is known of each.

mod joining;

use std::collections::hash_map::Entry;
use std::sync::Arc;

use super::agreement::Agreements;
use crate::grammar::masks::{BLOCK, Block, Masks, blocks, both};
use crate::grammar::{Atom, Flags, Force, Grammar, Program, Side, Sparse, Start, State};
use crate::hash::FastMap;

pub(super) use joining::Meeting;

pub(super) type StateId = u32;

const UNKNOWN: StateId = StateId::MAX;

/// Past this many states or transitions the table starts afresh, so that it stays in the processor's cache.
const MOST_STATES: usize = 600;
const MOST_TRANSITIONS: usize = 1_800;

const AS_HEAD: usize = 0;
const AS_DEPENDENT: usize = 1;

/// Sets of rules: those in use, and of them those that neither insist, forbid nor lower; that insist
/// or forbid; and that lower.
const IN_USE: usize = 0;
const PLAIN: usize = 1;
const DECIDING: usize = 2;
const LOWERING: usize = 3;

/// What most joins ask of a state, in one line of the cache.
#[repr(align(64))]
struct Known {
    /// Its values of the agreeing features, as a head and as a dependent.
    agreement: [u128; 2],
    /// The rules that insist or forbid and take it in each role, with the words of their mask laid over each other.
    deciding: [u64; 2],
    /// The first of its two sets in `States::turns`.
    turn: u32,
    /// What it is as an end of a lowered link, once that is known.
    as_end: StateId,
    is_usable: Option<bool>,
}

/// Of a block of rules, those whose condition has not failed on a state, and those where it has not been tested.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Answers {
    open: Block,
    untested: Block,
}

pub(super) struct States {
    pub grammar: Arc<Grammar>,
    pub strict: bool,
    /// With the relaxed rules or without, as `strict` says; and the other way.
    sets: Masks,
    other_sets: Masks,
    /// The conditions that have been tested so far, and where each starts, by rule and role.
    program: Program,
    starts: Vec<[Option<Start>; 2]>,
    pub agreements: Agreements,
    /// For each rule, the flags of the dependent that go into its result.
    reads: Vec<Sparse>,
    /// Each rule's relation, and for each relation, the last look at a pair that found a rule for it.
    relations: Vec<usize>,
    stamps: Vec<u64>,
    stamp: u64,
    /// The rules that may fit the pair at hand.
    open: Vec<Block>,
    /// The flags that any rule reads of a dependent.
    of_dependents: Flags,
    of_ends: Flags,
    of_phrases: Flags,
    states: Vec<State>,
    known: Vec<Known>,
    /// By the state's hash, or if that is taken, the next one free.
    numbers: FastMap<u64, StateId>,
    /// `[state][block of rules][role]`.
    answers: Vec<[Answers; 2]>,
    /// For each layer and whether the head has turned, the rules that are in turn on each side.
    turns: Masks,
    turn_places: Vec<Option<u32>>,
    transitions: FastMap<(StateId, StateId, u32), StateId>,
}

impl States {
    pub(super) fn new(grammar: Arc<Grammar>) -> Self {
        let [sets, other_sets] = [false, true].map(|strict| {
            let mut sets = Masks::new(grammar.rules.len(), LOWERING + 1);
            for (index, rule) in
                grammar.rules.iter().enumerate().filter(|(_, rule)| !(strict && rule.relaxed))
            {
                let kind = match rule.force {
                    Force::Insist | Force::Forbid => DECIDING,
                    Force::Allow if rule.lowering.is_some() => LOWERING,
                    Force::Allow => PLAIN,
                };
                [IN_USE, kind].into_iter().for_each(|set| sets.set(set, index, true));
            }
            sets
        });
        Self {
            program: Program::default(),
            starts: vec![[None; 2]; grammar.rules.len()],
            agreements: Agreements::new(&grammar.rules),
            reads: grammar.rules.iter().map(|rule| Sparse::from(rule.effect.reads())).collect(),
            relations: grammar.rules.iter().map(|rule| rule.relation).collect(),
            stamps: vec![0; grammar.relations.len()],
            stamp: 0,
            open: vec![[0; BLOCK]; sets.width / BLOCK],
            of_phrases: grammar.flags_of_phrases(),
            of_ends: grammar.flags_of_ends(),
            of_dependents: grammar.flags_of_dependents(),
            turns: Masks::new(grammar.rules.len(), 0),
            grammar,
            sets,
            other_sets,
            strict: false,
            states: Vec::new(),
            known: Vec::new(),
            numbers: FastMap::default(),
            answers: Vec::new(),
            turn_places: vec![None; 2 << u8::BITS],
            transitions: FastMap::default(),
        }
    }

    /// To be called between searches only, since it may make every number void.
    pub(super) fn prepare(&mut self, strict: bool) {
        self.set_strict(strict);
        if self.known.len() > MOST_STATES {
            self.states.clear();
            self.known.clear();
            self.answers.clear();
            self.numbers.clear();
            self.numbers.shrink_to(MOST_STATES);
        } else if self.transitions.len() <= MOST_TRANSITIONS {
            return;
        }
        self.transitions.clear();
        self.transitions.shrink_to(MOST_TRANSITIONS);
    }

    pub(super) fn set_strict(&mut self, strict: bool) {
        if std::mem::replace(&mut self.strict, strict) != strict {
            std::mem::swap(&mut self.sets, &mut self.other_sets);
        }
    }

    pub(super) fn all(&self) -> &[State] {
        &self.states
    }

    #[inline]
    pub(super) fn state(&self, id: StateId) -> &State {
        &self.states[id as usize]
    }

    /// The rules in use that lower their link.
    pub(super) fn lowering(&self) -> impl Iterator<Item = usize> {
        self.grammar.lowering.iter().copied().filter(|&rule| self.lowers(rule))
    }

    pub(super) fn lowering_mask(&self) -> &[u64] {
        self.sets.get(LOWERING)
    }

    pub(super) fn in_use(&self) -> &[u64] {
        self.sets.get(IN_USE)
    }

    #[inline]
    pub(super) fn lowers(&self, rule: usize) -> bool {
        self.sets.has(LOWERING, rule)
    }

    pub(super) fn number(&mut self, state: &State) -> StateId {
        self.number_beside(state, None)
    }

    /// What is the same in a `kindred` state is not worked out again.
    #[inline]
    fn number_beside(&mut self, state: &State, kindred: Option<StateId>) -> StateId {
        let mut hash = state.digest();
        loop {
            match self.numbers.entry(hash) {
                Entry::Occupied(found) if self.states[*found.get() as usize] == *state => {
                    return *found.get();
                }
                Entry::Occupied(_) => hash = hash.wrapping_add(1),
                Entry::Vacant(place) => {
                    let id = *place.insert(self.known.len() as StateId);
                    self.add(state, kindred);
                    return id;
                }
            }
        }
    }

    fn add(&mut self, state: &State, kindred: Option<StateId>) {
        let (id, turn) = (self.known.len() as StateId, self.turn_of(state));
        let kindred =
            kindred.filter(|&other| self.agreements.are_alike(&self.state(other).flags, &state.flags));
        let agreement = kindred.map_or_else(
            || self.agreements.values(&state.flags),
            |other| self.known[other as usize].agreement,
        );
        self.states.push(*state);
        for block in 0..self.sets.width / BLOCK {
            self.answers.push(Default::default());
            for (Answers { open, untested }, filter) in
                self.answers.last_mut().into_iter().flatten().zip(self.grammar.filters())
            {
                *open = blocks(filter.taking(state.category.into()))[block];
                filter.sift(&state.flags, block, open);
                *untested = both(open, &blocks(&filter.doubtful)[block]);
            }
        }
        let deciding = [self.deciding(id, AS_HEAD), self.deciding(id, AS_DEPENDENT)];
        self.known.push(Known { agreement, deciding, turn, as_end: UNKNOWN, is_usable: None });
    }

    /// The first of a state's two sets in `turns`.
    fn turn_of(&mut self, state: &State) -> u32 {
        *self.turn_places[2 * usize::from(state.layer) + usize::from(state.turned)].get_or_insert_with(|| {
            let first = self.turns.grow(Side::BOTH.len());
            for (index, rule) in self.grammar.rules.iter().enumerate() {
                for side in Side::BOTH {
                    self.turns.set(
                        first + side as usize,
                        index,
                        rule.allows(side) && rule.is_in_turn(state, side),
                    );
                }
            }
            first as u32
        })
    }

    /// The values of the agreeing features that an atom may come to have, as a head and as a dependent.
    pub(super) fn possible_values(&self, atom: &Atom, steady: bool) -> [u128; 2] {
        self.agreements.possible(self.agreements.values(&atom.state.flags), steady)
    }

    /// Whether a constituent in this state could be both a root and a dependent as it stands. One that could
    /// not may be waiting for a word that never comes.
    #[inline]
    pub(super) fn is_usable(&mut self, id: StateId) -> bool {
        if self.known[id as usize].is_usable.is_none() {
            // The rules that ask least stand last.
            let is_root = self.grammar.roots.iter().rev().any(|root| root.part.accepts(self.state(id)));
            self.known[id as usize].is_usable = Some(is_root && self.may_depend(id));
        }
        self.known[id as usize].is_usable == Some(true)
    }

    /// Whether it is the head of some rule that insists or forbids.
    #[inline]
    pub(super) fn decides(&self, id: StateId) -> bool {
        self.known[id as usize].deciding[AS_HEAD] != 0
    }

    /// All that matters of a state when it is an end of a lowered link. Ends that differ in no more are one.
    pub(super) fn as_end(&mut self, id: StateId) -> StateId {
        if self.known[id as usize].as_end == UNKNOWN {
            let State { flags, category, .. } = *self.state(id);
            let end = State { flags: flags & self.of_ends, category, layer: 0, turned: false };
            self.known[id as usize].as_end = self.number(&end);
        }
        self.known[id as usize].as_end
    }

    /// All that rules can see of a state when it is a dependent.
    pub(super) fn as_dependent(&self, id: StateId) -> State {
        let state = self.state(id);
        State { flags: state.flags & self.of_dependents, category: state.category, layer: 0, turned: false }
    }

    /// The state of the constituent that `rule` makes.
    #[inline]
    pub(super) fn after(&mut self, rule: usize, head: StateId, dependent: StateId, side: Side) -> StateId {
        let reads = &self.reads[rule];
        let source =
            if !reads.is_empty() && reads.meets(&self.state(dependent).flags) { dependent } else { UNKNOWN };
        let key = (head, source, 2 * rule as u32 + side as u32);
        if let Some(&known) = self.transitions.get(&key) {
            return known;
        }
        let mut state = self.grammar.rules[rule].apply(self.state(head), self.state(dependent), side);
        state.flags = state.flags & self.of_phrases;
        let id = self.number_beside(&state, Some(head));
        self.transitions.insert(key, id);
        id
    }
}
