//! Sets of rules as bit masks.

use crate::grammar::{Flags, Part, Rule, State, TestKind};

/// Sets of rules, all of one width, stored end to end.
#[derive(Default)]
pub(super) struct Masks {
    pub width: usize,
    bits: Vec<u64>,
}

impl Masks {
    pub(super) fn new(rules: usize, sets: usize) -> Self {
        Self { width: rules.div_ceil(64), bits: vec![0; sets * rules.div_ceil(64)] }
    }

    /// Leaves no sets.
    pub(super) fn reset(&mut self, rules: usize) {
        self.width = rules.div_ceil(64);
        self.bits.clear();
    }

    pub(super) fn has(&self, set: usize, rule: usize) -> bool {
        self.bits[set * self.width + rule / 64] >> (rule % 64) & 1 == 1
    }

    /// Adds `count` empty sets at the end.
    pub(super) fn grow(&mut self, count: usize) {
        self.bits.resize(self.bits.len() + count * self.width, 0);
    }

    pub(super) fn set(&mut self, set: usize, rule: usize, member: bool) {
        self.bits[set * self.width + rule / 64] |= u64::from(member) << (rule % 64);
    }

    pub(super) fn get_mut(&mut self, set: usize) -> &mut [u64] {
        &mut self.bits[set * self.width..][..self.width]
    }

    #[inline]
    pub(super) fn get(&self, set: usize) -> &[u64] {
        &self.bits[set * self.width..][..self.width]
    }
}

/// Calls `visit` with each rule that is in both sets, in order.
#[inline]
pub(super) fn for_common(one: &[u64], other: &[u64], mut visit: impl FnMut(usize)) {
    for (index, (one, other)) in one.iter().zip(other).enumerate() {
        let mut common = one & other;
        while common != 0 {
            visit(64 * index + common.trailing_zeros() as usize);
            common &= common - 1;
        }
    }
}

/// Tests a state against one part of every rule at once. A test that rules share is run once.
pub(super) struct Sieve {
    by_category: Masks,
    /// For each flag, the rules that forbid it and those that require it.
    forbidding: Masks,
    requiring: Masks,
    forbidden: Flags,
    required: Flags,
    /// The other tests, and the rules that have each.
    tests: Vec<TestKind>,
    testing: Masks,
}

impl Sieve {
    pub(super) fn new(rules: &[Rule], part: impl Fn(&Rule) -> Option<&Part>) -> Self {
        let masks = |sets| Masks::new(rules.len(), sets);
        let mut sieve = Self {
            by_category: masks(Flags::CAPACITY),
            forbidding: masks(Flags::CAPACITY),
            requiring: masks(Flags::CAPACITY),
            forbidden: Flags::default(),
            required: Flags::default(),
            tests: Vec::new(),
            testing: masks(0),
        };
        for (rule, Part { categories, condition }) in
            rules.iter().enumerate().filter_map(|(index, rule)| Some((index, part(rule)?)))
        {
            categories.bits().for_each(|category| sieve.by_category.set(category, rule, true));
            condition.forbids().bits().for_each(|flag| sieve.forbidding.set(flag, rule, true));
            condition.requires().bits().for_each(|flag| sieve.requiring.set(flag, rule, true));
            sieve.forbidden |= condition.forbids();
            sieve.required |= condition.requires();
            for test in condition.others() {
                let place = sieve.tests.iter().position(|known| known == test).unwrap_or_else(|| {
                    sieve.tests.push(test.clone());
                    sieve.testing.grow(1);
                    sieve.tests.len() - 1
                });
                sieve.testing.set(place, rule, true);
            }
        }
        sieve
    }

    /// Leaves in `passing` the rules whose part accepts the state.
    pub(super) fn sift(&self, state: &State, passing: &mut [u64]) {
        let remove = |passing: &mut [u64], failing: &[u64]| {
            passing.iter_mut().zip(failing).for_each(|(passing, failing)| *passing &= !failing)
        };
        passing.copy_from_slice(self.by_category.get(state.category.into()));
        (state.flags & self.forbidden).bits().for_each(|flag| remove(passing, self.forbidding.get(flag)));
        (self.required - state.flags).bits().for_each(|flag| remove(passing, self.requiring.get(flag)));
        for (index, test) in self.tests.iter().enumerate() {
            let rules = self.testing.get(index);
            if rules.iter().zip(&*passing).fold(0, |common, (rule, passing)| common | rule & passing) != 0
                && !test.holds(&state.flags)
            {
                remove(passing, rules);
            }
        }
    }
}
