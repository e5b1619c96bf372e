//! Numbers for the states of constituents, with the rules that each can take part in.
//!
//! A rule's conditions are tested once for each state ever met; after that, finding the rules that
//! join two constituents is an AND of two bit masks. `Grammar::joining` is the plain twin.

use std::sync::Arc;

use super::masks::{Masks, Sieve, for_common};
use crate::grammar::{Agreement, Flags, Force, Grammar, Reach, Rule, Side, State};
use crate::hash::FastMap;

pub(super) type StateId = u32;

/// Past this many states or transitions the table starts afresh, so that memory is bounded.
const MOST_STATES: usize = 45_000;
const MOST_TRANSITIONS: usize = 200_000;

/// Each state has three sets of rules: those that take it as head of a left dependent, as head of
/// a right one, and as dependent.
const ROLES: usize = 3;
const AS_DEPENDENT: usize = 2;
/// A leaf has two more: the rules that lower a link which it may hold, on each side.
const LEAF_ROLES: usize = 5;
const AS_HOLDER: usize = 3;

/// What a leaf might become: an over-estimate of the rules that it can ever take part in.
pub(super) struct Prospects<'a> {
    /// As the head of the link that results, so for a rule that lowers its link, as the real head.
    pub as_head: [&'a [u64]; 2],
    pub as_dependent: &'a [u64],
    pub roots: &'a [usize],
}

struct RuleSummary {
    /// The guard bits of the features that must agree.
    guards: u128,
    relation: usize,
    copies: bool,
    is_plain: bool,
    lowers: bool,
}

pub(super) struct States {
    pub grammar: Arc<Grammar>,
    pub strict: bool,
    /// The rules in use that lower their link, and those that insist.
    pub lowering: Vec<usize>,
    insisting: Masks,
    numbers: FastMap<State, StateId>,
    states: Vec<State>,
    masks: Masks,
    /// For each layer and whether the head has turned, the rules that are in turn on each side.
    turns: FastMap<(u8, bool), Masks>,
    heads: Sieve,
    dependents: Sieve,
    /// Each state's values of the agreeing features: a field of bits for each feature, all set if
    /// it has no value, and above each field a guard bit that is clear. First as a head, then as a dependent.
    agreement: Vec<[u128; 2]>,
    /// The agreeing features: the head's values and the dependent's.
    fields: Vec<[Flags; 2]>,
    all_values: u128,
    rules: Vec<RuleSummary>,
    transitions: FastMap<(StateId, StateId, u32), StateId>,
    /// For each state, the first that is the same to every rule as a dependent; `None` if no rule takes it.
    classes: Vec<Option<StateId>>,
    class_numbers: FastMap<(Box<[u64]>, [u128; 2], Flags), StateId>,
    /// The flags of a dependent that matter after it is attached.
    lasting: Flags,
    /// For each state, its place in `reach_masks` and `reach_roots` if it has been a leaf.
    reach: Vec<Option<u32>>,
    reach_masks: Masks,
    reach_roots: Vec<Box<[usize]>>,
}

impl States {
    pub(super) fn new(grammar: Arc<Grammar>, strict: bool) -> Self {
        let (mut fields, mut guards, mut all_values, mut next) = (Vec::new(), Vec::new(), 0, 0);
        let mut guard = |pair: &Agreement| {
            let values = [pair.head.values, pair.dependent.values];
            let known = fields.iter().position(|field| *field == values).unwrap_or_else(|| {
                let width = values[0].bits().count();
                all_values |= ((1u128 << width) - 1) << next;
                guards.push(1u128 << (next + width));
                next += width + 1;
                fields.push(values);
                fields.len() - 1
            });
            guards[known]
        };
        let summary = |rule: &Rule| RuleSummary {
            guards: rule.agree.iter().fold(0, |all, feature| all | guard(feature)),
            relation: rule.relation,
            copies: rule.effect.reads() != Flags::default(),
            is_plain: rule.force == Force::Allow,
            lowers: rule.lowering.is_some(),
        };
        let rules = grammar.rules.iter().map(summary).collect();
        let masks = || Masks::new(grammar.rules.len(), 0);
        let in_use = || grammar.rules.iter().enumerate().filter(|(_, rule)| !(strict && rule.relaxed));
        let mut insisting = Masks::new(grammar.rules.len(), 1);
        in_use().for_each(|(index, rule)| insisting.set(0, index, rule.force == Force::Insist));
        Self {
            lowering: in_use().filter(|(_, rule)| rule.lowering.is_some()).map(|(index, _)| index).collect(),
            insisting,
            classes: Vec::new(),
            class_numbers: FastMap::default(),
            lasting: grammar.lasting_flags(),
            masks: masks(),
            turns: FastMap::default(),
            reach_masks: masks(),
            heads: Sieve::new(&grammar.rules, |rule| (!(strict && rule.relaxed)).then_some(&rule.head)),
            dependents: Sieve::new(&grammar.rules, |rule| Some(&rule.dependent)),
            grammar,
            strict,
            numbers: FastMap::default(),
            states: Vec::new(),
            agreement: Vec::new(),
            fields,
            all_values,
            rules,
            transitions: FastMap::default(),
            reach: Vec::new(),
            reach_roots: Vec::new(),
        }
    }

    /// To be called between sentences only, since it may make every number void.
    pub(super) fn trim(&mut self) {
        if self.states.len() > MOST_STATES {
            *self = Self::new(self.grammar.clone(), self.strict);
        } else if self.transitions.len() > MOST_TRANSITIONS {
            self.transitions.clear();
        }
    }

    pub(super) fn state(&self, id: StateId) -> &State {
        &self.states[id as usize]
    }

    pub(super) fn number(&mut self, state: &State) -> StateId {
        if let Some(&id) = self.numbers.get(state) {
            return id;
        }
        let (rules, first) = (&self.grammar.rules, ROLES * self.states.len());
        self.masks.grow(ROLES);
        // The dependent's set serves as scratch space until its turn comes.
        self.heads.sift(state, self.masks.get_mut(first + AS_DEPENDENT));
        let turns = self.turns.entry((state.layer, state.turned)).or_insert_with(|| {
            let mut turns = Masks::new(rules.len(), Side::BOTH.len());
            for (index, rule) in rules.iter().enumerate() {
                Side::BOTH.into_iter().for_each(|side| {
                    turns.set(side as usize, index, rule.allows(side) && rule.is_in_turn(state, side))
                });
            }
            turns
        });
        for side in 0..Side::BOTH.len() {
            for (word, in_turn) in turns.get(side).iter().enumerate() {
                self.masks.get_mut(first + side)[word] = self.masks.get(first + AS_DEPENDENT)[word] & in_turn;
            }
        }
        self.dependents.sift(state, self.masks.get_mut(first + AS_DEPENDENT));
        self.agreement.push([0, 1].map(|role| {
            let (mut agreement, mut next) = (0, 0);
            for values in self.fields.iter().map(|field| &field[role]) {
                let open = !state.flags.meets(values);
                for bit in values.bits() {
                    agreement |= u128::from(open || state.flags.has(bit)) << next;
                    next += 1;
                }
                next += 1;
            }
            agreement
        }));
        let (id, rules) = (self.states.len() as StateId, self.masks.get(first + AS_DEPENDENT));
        // What it could insist on as a head matters too, since that bars other rules from the pair.
        let insisted = (0..Side::BOTH.len())
            .flat_map(|side| self.masks.get(first + side).iter().zip(self.insisting.get(0)));
        let category = if self.lowering.is_empty() { 0 } else { state.category.into() };
        let sets =
            rules.iter().copied().chain([category]).chain(insisted.map(|(own, insisting)| own & insisting));
        let class = (sets.collect(), self.agreement[id as usize], state.flags & self.lasting);
        let is_taken = rules.iter().any(|&rules| rules != 0);
        self.classes.push(is_taken.then(|| *self.class_numbers.entry(class).or_insert(id)));
        self.reach.push(None);
        self.states.push(*state);
        self.numbers.insert(*state, id);
        id
    }

    /// Numbers the state of a leaf, so that [`Self::prospects`] can be asked about it.
    pub(super) fn number_leaf(&mut self, state: &State) -> StateId {
        let id = self.number(state);
        if self.reach[id as usize].is_none() {
            let (grammar, strict) = (&self.grammar, self.strict);
            let reach = Reach::of(state, &grammar.rules);
            let first = LEAF_ROLES * self.reach_roots.len();
            self.reach_masks.grow(LEAF_ROLES);
            for (index, rule) in grammar.rules.iter().enumerate() {
                let in_use = !(strict && rule.relaxed) && rule.force != Force::Forbid;
                let takes = in_use && reach.may_be(&rule.head);
                let heads =
                    rule.lowering.as_ref().map_or(takes, |lowering| in_use && reach.may_be(&lowering.head));
                for side in Side::BOTH {
                    self.reach_masks.set(first + side as usize, index, heads && rule.allows(side));
                    self.reach_masks.set(
                        first + AS_HOLDER + side as usize,
                        index,
                        takes && rule.allows(side),
                    );
                }
                self.reach_masks.set(first + AS_DEPENDENT, index, reach.may_be(&rule.dependent));
            }
            self.reach[id as usize] = Some(self.reach_roots.len() as u32);
            let possible = |root: &usize| {
                !(strict && grammar.roots[*root].relaxed) && reach.may_be(&grammar.roots[*root].part)
            };
            self.reach_roots.push((0..grammar.roots.len()).filter(possible).collect());
        }
        id
    }

    pub(super) fn prospects(&self, leaf: StateId) -> Prospects<'_> {
        let index = self.reach[leaf as usize].expect("leaves are numbered by number_leaf") as usize;
        let mask = |role| self.reach_masks.get(LEAF_ROLES * index + role);
        Prospects {
            as_head: [mask(0), mask(1)],
            as_dependent: mask(AS_DEPENDENT),
            roots: &self.reach_roots[index],
        }
    }

    /// Whether a leaf might ever take a word on that side by a rule that lowers the link.
    pub(super) fn may_hold(&self, leaf: StateId, rule: usize, side: Side) -> bool {
        let place = |index: u32| LEAF_ROLES * index as usize + AS_HOLDER + side as usize;
        self.reach[leaf as usize].is_some_and(|index| self.reach_masks.has(place(index), rule))
    }

    pub(super) fn len(&self) -> usize {
        self.states.len()
    }

    #[inline]
    pub(super) fn lowers(&self, rule: usize) -> bool {
        self.rules[rule].lowers
    }

    /// A state that every rule treats as it does this one when they are dependents; `None` if no rule takes it.
    #[inline]
    pub(super) fn class_as_dependent(&self, id: StateId) -> Option<StateId> {
        self.classes[id as usize]
    }

    /// The rules that take this state as their dependent.
    fn as_dependent(&self, id: StateId) -> &[u64] {
        self.masks.get(ROLES * id as usize + AS_DEPENDENT)
    }

    /// Calls `visit` with each rule that fits the two.
    #[inline]
    fn fitting(&self, head: StateId, dependent: StateId, side: Side, mut visit: impl FnMut(usize)) {
        // Adding all ones to a field carries into its guard bit exactly when the field is not zero.
        let agreeing = (self.agreement[head as usize][0] & self.agreement[dependent as usize][1])
            .wrapping_add(self.all_values);
        for_common(
            self.masks.get(ROLES * head as usize + side as usize),
            self.as_dependent(dependent),
            |rule| {
                if self.rules[rule].guards & !agreeing == 0 {
                    visit(rule);
                }
            },
        );
    }

    /// Leaves in `found` the rules that join the two.
    #[inline]
    pub(super) fn joining(&self, head: StateId, dependent: StateId, side: Side, found: &mut Vec<usize>) {
        self.applying(head, dependent, side, found);
        let insists = |found: &[usize]| found.iter().any(|&rule| self.insisting.has(0, rule));
        let reversed = self
            .masks
            .get(ROLES * dependent as usize + side.other() as usize)
            .iter()
            .zip(self.as_dependent(head));
        if reversed.zip(self.insisting.get(0)).any(|((one, other), insisting)| one & other & insisting != 0)
            && !insists(found)
        {
            let mut others = Vec::new();
            self.applying(dependent, head, side.other(), &mut others);
            found.retain(|&rule| self.lowers(rule) || !insists(&others));
        }
    }

    /// The same, unless a rule insists on joining them the other way round.
    #[inline]
    fn applying(&self, head: StateId, dependent: StateId, side: Side, found: &mut Vec<usize>) {
        found.clear();
        // One bit stands for every 64th relation, so a set bit is only a reason to look.
        let (mut seen, mut all_plain) = (0u64, true);
        self.fitting(head, dependent, side, |rule| {
            let RuleSummary { relation, is_plain, lowers, .. } = self.rules[rule];
            let is_rival =
                |&earlier: &usize| self.rules[earlier].relation == relation && !self.lowers(earlier);
            let bit = 1 << (relation % 64);
            all_plain &= is_plain;
            if seen & bit == 0 || !is_plain || lowers || !found.iter().any(is_rival) {
                seen |= bit;
                found.push(rule);
            }
        });
        if !all_plain {
            self.grammar.settle(found);
        }
    }

    /// The state of the constituent that `rule` makes.
    #[inline]
    pub(super) fn after(&mut self, rule: usize, head: StateId, dependent: StateId, side: Side) -> StateId {
        let class = self.classes[dependent as usize].filter(|_| self.rules[rule].copies);
        let key = (head, class.unwrap_or(0), 2 * rule as u32 + side as u32);
        if let Some(&known) = self.transitions.get(&key) {
            return known;
        }
        let mut state = self.grammar.rules[rule].apply(self.state(head), self.state(dependent), side);
        state.flags = state.flags & self.grammar.visible;
        let id = self.number(&state);
        self.transitions.insert(key, id);
        id
    }
}
