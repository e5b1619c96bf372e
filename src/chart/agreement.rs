//! Agreement in all of a rule's features at once. `Rule::clashes` is the plain twin.
//!
//! A state's values are packed into a field of bits for each feature, all set if it has no value. Above each
//! field stands a guard bit. Adding all ones to a field carries into its guard exactly when it is not zero.

use crate::grammar::{Flags, Rule};

/// A value of an agreeing feature: its flag in the head and in the dependent, and its bit in the field.
struct Value {
    flags: [usize; 2],
    bit: u32,
}

struct Field {
    values: Vec<Value>,
    /// Where it starts, and its bits from there.
    shift: u32,
    all: u128,
}

pub(super) struct Agreements {
    fields: Vec<Field>,
    all_values: u128,
    /// For a head and for a dependent, the fields that even a steady word can change: those that marks carry.
    volatile: [u128; 2],
    /// For each rule, the guard bits of the features that must agree.
    guards: Vec<u128>,
}

impl Agreements {
    pub(super) fn new(rules: &[Rule]) -> Self {
        let (mut own, mut features, mut shift) =
            (Self { fields: Vec::new(), all_values: 0, volatile: [0; 2], guards: Vec::new() }, Vec::new(), 0);
        let steady = rules.iter().filter(|rule| !rule.reinflects);
        let touched =
            steady.fold(Flags::default(), |all, rule| all | rule.effect.cleared | rule.effect.gives());
        for rule in rules {
            let mut guards = 0;
            for pair in &rule.agree {
                let feature = [pair.head.values, pair.dependent.values];
                let place = features.iter().position(|known| *known == feature).unwrap_or_else(|| {
                    let pairs = feature[0].bits().zip(feature[1].bits()).zip(0..);
                    let values: Vec<_> =
                        pairs.map(|(flags, bit)| Value { flags: flags.into(), bit }).collect();
                    let (width, all) = (values.len() as u32, (1 << values.len()) - 1);
                    own.fields.push(Field { values, shift, all });
                    own.all_values |= all << shift;
                    for (volatile, _) in
                        own.volatile.iter_mut().zip(feature).filter(|(_, values)| values.meets(&touched))
                    {
                        *volatile |= all << shift;
                    }
                    shift += width + 1;
                    features.push(feature);
                    features.len() - 1
                });
                guards |= (own.fields[place].all + 1) << own.fields[place].shift;
            }
            own.guards.push(guards);
        }
        own
    }

    /// A state's values, as a head and as a dependent.
    pub(super) fn values(&self, flags: &Flags) -> [u128; 2] {
        let mut packed = [0; 2];
        for Field { values, shift, all } in &self.fields {
            for (role, packed) in packed.iter_mut().enumerate() {
                let own = values
                    .iter()
                    .filter(|value| flags.has(value.flags[role]))
                    .fold(0, |own, value| own | 1 << value.bit);
                *packed |= if own == 0 { *all } else { own } << shift;
            }
        }
        packed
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
