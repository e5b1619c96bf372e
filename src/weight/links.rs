//! A link's weights by relation, with the likeliest relations picked out.

use multiversion::multiversion;

use super::criteria::{Criteria, LANES};
use super::tiers::Ranked;
use crate::context::exp;
use crate::grammar::Side;

/// How many columns are ranked. With the network, the rest are seldom within reach.
const RANKED: usize = 4;
/// Stands for minus infinity where the low bits of a number must be free.
const LOWEST: f32 = -1e30;

#[derive(Clone, Copy)]
struct Row {
    ranked: [Ranked; RANKED],
    rest: f32,
}

/// The weights of one link by every rule, less the two lexical criteria.
pub(crate) struct LinkWeights<'a> {
    /// What depends on the two places alone. The ceilings leave it out.
    pub arc: f32,
    /// The likeliest columns, and the ceiling of the rest. Where all columns score the same, the tiers of rules.
    pub ranked: &'a [Ranked],
    pub rest: f32,
    pub(super) columns: &'a [f32],
    /// The most that each column's rules weigh.
    heaviest: &'a [f32],
    criteria: &'a Criteria,
    side: Side,
    relaxed: f32,
    is_flat: bool,
}

impl<'a> LinkWeights<'a> {
    /// The rules of a column or a tier.
    #[inline]
    pub(crate) fn mask_of(&self, ranked: &Ranked) -> &'a [u64] {
        if self.is_flat {
            &self.criteria.tiers[self.side as usize].rules[ranked.group as usize]
        } else {
            &self.criteria.columns[ranked.group as usize].mask
        }
    }

    /// The words of a column's mask that are not empty, each with its index.
    #[inline]
    pub(crate) fn rules_of(&self, column: &Ranked) -> &'a [(usize, u64)] {
        &self.criteria.columns[column.group as usize].rules
    }

    /// Where all columns score the same, a set that has the rules by which it weighs this much.
    #[inline]
    pub(crate) fn down_to(&self, weight: f32) -> &'a [u64] {
        self.criteria.tiers[self.side as usize].down_to(weight - self.arc - 1e-4)
    }

    /// Whether `ranked` holds columns.
    #[inline]
    pub(crate) fn is_ranked(&self) -> bool {
        !self.is_flat
    }

    /// How much likelier than the likeliest relation those that trail it by over `margin` are together.
    pub(crate) fn beyond(&self, margin: f32) -> f32 {
        let own = &self.columns[..=self.criteria.grammar.relations.len()];
        let best = own.iter().fold(f32::MIN, |best, &column| if column > best { column } else { best });
        let mut sums = [0.0; LANES];
        for columns in own.chunks(LANES) {
            for (sum, column) in sums.iter_mut().zip(columns) {
                *sum += if best - column > margin { exp(column - best) } else { 0.0 };
            }
        }
        sums.iter().sum()
    }

    /// The most that it weighs by any rule of this rule's column.
    #[inline]
    pub(crate) fn ceiling_beside(&self, rule: usize) -> f32 {
        let column = self.criteria.priced[rule].column as usize;
        self.arc + self.columns[column] + self.heaviest[column]
    }

    #[inline]
    pub(crate) fn by(&self, rule: usize) -> f32 {
        let rule = &self.criteria.priced[rule];
        self.arc + self.columns[rule.column as usize] + rule.weights[self.side as usize]
            - if rule.is_relaxed { self.relaxed } else { 0.0 }
    }
}

/// The rows of one sentence's links: for each, what each column adds.
#[derive(Default)]
pub(super) struct Links {
    rows: Vec<Row>,
    columns: Vec<f32>,
    keys: Vec<f32>,
    /// Whether one row of zeros serves them all.
    is_flat: bool,
}

/// A column's number goes into the low bits of its ceiling, so that one vector maximum finds both.
#[multiversion(targets("x86_64+avx2"))]
fn rank(columns: &[f32], heaviest: &[f32], keys: &mut [f32]) -> Row {
    let low = keys.len().next_power_of_two() as u32 - 1;
    for (((key, own), heaviest), column) in keys.iter_mut().zip(columns).zip(heaviest).zip(0..) {
        let ceiling = if own + heaviest > LOWEST { own + heaviest } else { LOWEST };
        *key = f32::from_bits(ceiling.to_bits() & !low | column);
    }
    let most = |one: f32, other: f32| if one > other { one } else { other };
    let mut last = f32::INFINITY;
    let mut next = || {
        let mut best = [f32::MIN; LANES];
        for keys in keys.as_chunks::<LANES>().0 {
            for lane in 0..LANES {
                best[lane] = most(if keys[lane] < last { keys[lane] } else { f32::MIN }, best[lane]);
            }
        }
        let half: [f32; 4] = std::array::from_fn(|lane| most(best[lane], best[lane + 4]));
        last = most(most(half[0], half[2]), most(half[1], half[3]));
        let ceiling = f32::from_bits(if last < 0.0 { last.to_bits() & !low } else { last.to_bits() | low });
        Ranked {
            ceiling: if ceiling > LOWEST / 2.0 { ceiling } else { f32::NEG_INFINITY },
            group: last.to_bits() & low,
        }
    };
    let mut ranked = [Ranked::default(); RANKED];
    for place in &mut ranked {
        *place = next();
    }
    Row { ranked, rest: next().ceiling }
}

impl Links {
    pub(super) fn clear(&mut self, criteria: &Criteria, is_flat: bool) {
        self.rows.clear();
        self.columns.clear();
        self.is_flat = is_flat;
        if is_flat {
            self.push(criteria, &criteria.heaviest_in_column[0][0], |_| ());
        }
    }

    /// Adds a row of zeros that `fill` may change, and returns its number.
    #[inline]
    pub(super) fn push(
        &mut self,
        criteria: &Criteria,
        heaviest: &[f32],
        fill: impl FnOnce(&mut [f32]),
    ) -> u32 {
        let start = self.columns.len();
        self.columns.resize(start + heaviest.len(), 0.0);
        self.keys.resize(heaviest.len(), 0.0);
        fill(&mut self.columns[start..][..criteria.columns.len()]);
        self.rows.push(rank(&self.columns[start..], heaviest, &mut self.keys));
        self.rows.len() as u32 - 1
    }

    #[inline]
    pub(super) fn get<'a>(
        &'a self,
        number: u32,
        criteria: &'a Criteria,
        side: Side,
        arc: f32,
        relaxed: f32,
    ) -> LinkWeights<'a> {
        let (width, is_flat) = (self.keys.len(), self.is_flat);
        let (ranked, rest) = match &self.rows[number as usize] {
            _ if is_flat => (&criteria.tiers[side as usize].ranked[..], f32::NEG_INFINITY),
            Row { ranked, rest } => (&ranked[..], *rest),
        };
        let columns = &self.columns[number as usize * width..][..width];
        let heaviest = &criteria.heaviest_in_column[1][side as usize];
        LinkWeights { arc, ranked, rest, columns, heaviest, criteria, side, relaxed, is_flat }
    }
}
