//! Sets of rules as bit masks.

use crate::grammar::{Flags, Part, Rule, State};

/// Sets of rules, all of one width, stored end to end.
pub(super) struct Masks {
    pub width: usize,
    bits: Vec<u64>,
}

impl Masks {
    pub(super) fn new(rules: usize, sets: usize) -> Self {
        Self { width: rules.div_ceil(64), bits: vec![0; sets * rules.div_ceil(64)] }
    }

    /// Adds `count` empty sets at the end.
    pub(super) fn grow(&mut self, count: usize) {
        self.bits.resize(self.bits.len() + count * self.width, 0);
    }

    pub(super) fn set(&mut self, set: usize, rule: usize, member: bool) {
        self.bits[set * self.width + rule / 64] |= u64::from(member) << (rule % 64);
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

/// Sifts out, for all rules at once, those whose category or simplest tests a state fails.
pub(super) struct Sieve {
    by_category: Masks,
    /// For each flag, the rules that forbid it and those that require it.
    forbidding: Masks,
    requiring: Masks,
    forbidden: Flags,
    required: Flags,
}

impl Sieve {
    pub(super) fn new(rules: &[Rule], part: impl Fn(&Rule) -> Option<&Part>) -> Self {
        let masks = || Masks::new(rules.len(), Flags::CAPACITY);
        let (forbidden, required) = Default::default();
        let mut sieve =
            Self { by_category: masks(), forbidding: masks(), requiring: masks(), forbidden, required };
        for (rule, Part { categories, condition }) in
            rules.iter().enumerate().filter_map(|(index, rule)| Some((index, part(rule)?)))
        {
            categories.bits().for_each(|category| sieve.by_category.set(category, rule, true));
            condition.forbids().bits().for_each(|flag| sieve.forbidding.set(flag, rule, true));
            condition.requires().bits().for_each(|flag| sieve.requiring.set(flag, rule, true));
            sieve.forbidden |= condition.forbids();
            sieve.required |= condition.requires();
        }
        sieve
    }

    /// Calls `visit` with each rule that may accept the state.
    pub(super) fn sift(&self, state: &State, visit: impl FnMut(usize)) {
        let mut passing = vec![u64::MAX; self.by_category.width];
        let (present, absent) = (state.flags & self.forbidden, self.required - state.flags);
        for failing in present
            .bits()
            .map(|flag| self.forbidding.get(flag))
            .chain(absent.bits().map(|flag| self.requiring.get(flag)))
        {
            passing.iter_mut().zip(failing).for_each(|(passing, failing)| *passing &= !failing);
        }
        for_common(self.by_category.get(state.category.into()), &passing, visit);
    }
}
