//! Rules in bands by weight. With no network to rank a link's relations, these bound its weight.

use crate::grammar::masks::{has_rule, mask_of};
use crate::grammar::{Rule, Side};

const TIERS: usize = 10;
/// The steps in which rules are let in, from the heaviest to all.
const STEPS: usize = 64;

/// What the chart's inner loop asks of a binary rule, packed close.
#[derive(Clone, Copy)]
pub(super) struct Priced {
    /// `k_type · type`, by the side of its dependent.
    pub weights: [f32; 2],
    pub column: u32,
    pub is_relaxed: bool,
}

/// A column or a tier of rules, and the most that a link can weigh by it or by any that is ranked after it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ranked {
    pub ceiling: f32,
    pub(super) group: u32,
}

/// For a dependent on one side, heaviest first.
#[derive(Clone, Default)]
pub(super) struct Tiers {
    pub ranked: Vec<Ranked>,
    pub rules: Vec<Vec<u64>>,
    /// For each step down from the heaviest rule: the rules that are let in.
    /// A rule that is let in brings those before it that have its relation, since they would take its place.
    steps: Vec<Vec<u64>>,
    heaviest: f32,
    steps_in_one: f32,
}

impl Tiers {
    pub(super) fn new(rules: &[Rule], priced: &[Priced], side: Side) -> Self {
        let weight = |rule: usize| priced[rule].weights[side as usize];
        let mut order: Vec<usize> = (0..rules.len()).filter(|&rule| rules[rule].allows(side)).collect();
        order.sort_by(|&one, &other| weight(other).total_cmp(&weight(one)));
        let mut tiers = Self::default();
        for (tier, group) in order.chunks(order.len().div_ceil(TIERS).max(1)).zip(0..) {
            let mut own = vec![false; rules.len()];
            tier.iter().for_each(|&rule| own[rule] = true);
            tiers.ranked.push(Ranked { ceiling: weight(tier[0]), group });
            tiers.rules.push(mask_of(&own, |&own| own));
        }
        (tiers.heaviest, tiers.steps_in_one) = match order[..] {
            [first, .., last] => (weight(first), STEPS as f32 / (weight(first) - weight(last)).max(1e-4)),
            _ => (f32::MAX, 1.0),
        };
        let (mut taken, mut order) = (mask_of(rules, |_| false), order.into_iter().peekable());
        for step in 0..=STEPS {
            while let Some(rule) = order.next_if(|&rule| tiers.step_of(weight(rule)) <= step) {
                let is_before = |&other: &usize| rules[other].relation == rules[rule].relation;
                if !has_rule(&taken, rule) {
                    (0..=rule).filter(is_before).for_each(|other| taken[other / 64] |= 1 << (other % 64));
                }
            }
            tiers.steps.push(taken.clone());
        }
        tiers
    }

    #[inline]
    fn step_of(&self, weight: f32) -> usize {
        usize::from(((self.heaviest - weight) * self.steps_in_one) as u8).min(STEPS)
    }

    /// A set that has all the rules which weigh this much.
    #[inline]
    pub(super) fn down_to(&self, weight: f32) -> &[u64] {
        &self.steps[self.step_of(weight)]
    }
}
