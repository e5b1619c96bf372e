//! Agreement in all of a rule's features at once. `Rule::clashes` is the plain twin.
//!
//! A state's values are packed into a field of bits for each feature, all set if it has no value. Above each
//! field stands a guard bit. Adding all ones to a field carries into its guard exactly when it is not zero.

use crate::grammar::{Flags, Rule, Sparse};

/// A field's bits, and its guard bit.
#[derive(Clone, Copy)]
struct Field {
    all: u128,
    guard: u128,
}

pub(super) struct Agreements {
    fields: Vec<Field>,
    /// The flags that are values, and for each flag, its bits in a head and in a dependent.
    flags: Sparse,
    bits: Vec<[u128; 2]>,
    all_values: u128,
    /// For a head and for a dependent, the fields that even a steady word can change: those that marks carry.
    volatile: [u128; 2],
    /// For each rule, the guard bits of the features that must agree.
    guards: Vec<u128>,
}

impl Agreements {
    pub(super) fn new(rules: &[Rule]) -> Self {
        let steady = rules.iter().filter(|rule| !rule.reinflects);
        let touched =
            steady.fold(Flags::default(), |all, rule| all | rule.effect.cleared | rule.effect.gives());
        let (mut features, mut fields, mut shift) = (Vec::new(), Vec::new(), 0);
        let (mut bits, mut volatile, mut guards) = (vec![[0; 2]; Flags::CAPACITY], [0; 2], Vec::new());
        for rule in rules {
            let mut own = 0;
            for pair in &rule.agree {
                let feature = [pair.head.values, pair.dependent.values];
                let place = features.iter().position(|known| *known == feature).unwrap_or_else(|| {
                    let lowest = 1u128 << shift;
                    for (head, dependent) in feature[0].bits().zip(feature[1].bits()) {
                        bits[head][0] |= 1 << shift;
                        bits[dependent][1] |= 1 << shift;
                        shift += 1;
                    }
                    let field = Field { all: (1 << shift) - lowest, guard: 1 << shift };
                    for (volatile, values) in volatile.iter_mut().zip(feature) {
                        *volatile |= if values.meets(&touched) { field.all } else { 0 };
                    }
                    shift += 1;
                    fields.push(field);
                    features.push(feature);
                    features.len() - 1
                });
                own |= fields[place].guard;
            }
            guards.push(own);
        }
        let flags = features.iter().flatten().fold(Flags::default(), |all, values| all | *values).into();
        let all_values = fields.iter().fold(0, |all, field| all | field.all);
        Self { fields, flags, bits, all_values, volatile, guards }
    }

    /// A state's values, as a head and as a dependent.
    pub(super) fn values(&self, flags: &Flags) -> [u128; 2] {
        let mut packed = [0; 2];
        self.flags.among(flags, |flag| packed = [0, 1].map(|role| packed[role] | self.bits[flag][role]));
        packed.map(|own| {
            self.fields.iter().fold(own, |all, field| all | if own & field.all == 0 { field.all } else { 0 })
        })
    }

    /// Whether two states have the same values.
    #[inline]
    pub(super) fn are_alike(&self, one: &Flags, other: &Flags) -> bool {
        self.flags.are_alike(one, other)
    }

    /// All the values that a word which has these may come to have.
    pub(super) fn possible(&self, values: [u128; 2], steady: bool) -> [u128; 2] {
        if steady {
            [values[0] | self.volatile[0], values[1] | self.volatile[1]]
        } else {
            [self.all_values; 2]
        }
    }

    /// Whether a pair that shares these values agrees as the rule asks.
    #[inline]
    pub(super) fn hold(&self, rule: usize, shared: u128) -> bool {
        self.guards[rule] & !shared.wrapping_add(self.all_values) == 0
    }
}
