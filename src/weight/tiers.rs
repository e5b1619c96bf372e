//! Rules in bands by weight. With no network to rank a link's relations, these bound its weight.

use crate::grammar::masks::mask_of;
use crate::grammar::{Rule, Side};

const TIERS: usize = 10;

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
        tiers
    }
}
