//! Conditions compiled to masks, which rule most rules out for a constituent before any is tested on it.

use multiversion::multiversion;

use crate::grammar::rules::flags::Flags;
use crate::grammar::rules::masks::{BLOCK, Block, Masks, add_rules, mask_of};
use crate::grammar::rules::rule::Part;

/// How many of a condition's demands for a flag are sifted by.
const DEMANDS: usize = 3;

/// Of a block of rules, those that have each of their first demands met, and then those that are barred.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Met([Block; DEMANDS + 1]);

/// Lets through every rule whose part may fit a constituent, and few others.
pub(crate) struct RuleFilter {
    /// For each category, the rules that take it.
    categories: Masks,
    /// The flags that it goes by.
    telling: Flags,
    /// For each block of rules: what holds with no flags, and then what each flag adds.
    blocks: Vec<Vec<Met>>,
    /// The rules that ask more than it can tell, even of a constituent whose flags are settled.
    pub doubtful: Vec<u64>,
}

#[multiversion(targets("x86_64+avx2"))]
fn sift(by_flag: &[Met], flags: &Flags, telling: &Flags, rules: &mut Block) {
    let Met(mut all) = by_flag[0];
    (*flags & *telling).for_each(|flag| {
        if let Some(Met(more)) = by_flag.get(1 + flag) {
            all.as_flattened_mut().iter_mut().zip(more.as_flattened()).for_each(|(all, more)| *all |= more);
        }
    });
    for (word, rules) in rules.iter_mut().enumerate() {
        *rules &= all[..DEMANDS].iter().fold(!all[DEMANDS][word], |passing, met| passing & met[word]);
    }
}

impl RuleFilter {
    /// It does not go by flags that the constituent may yet be `given`, or that may be `taken` from it.
    pub(crate) fn new(parts: &[&Part], categories: usize, given: Flags, taken: Flags) -> Self {
        let masks = Masks::new(parts.len(), categories);
        let doubtful =
            mask_of(parts, |part| part.condition.plain_needs().is_none_or(|needs| needs > DEMANDS));
        let mut filter = Self {
            doubtful,
            telling: Flags::default(),
            blocks: vec![vec![Met::default()]; masks.width / BLOCK],
            categories: masks,
        };
        for (rule, part) in parts.iter().enumerate() {
            for category in part.categories.bits().take_while(|&category| category < categories) {
                filter.categories.set(category, rule, true);
            }
            let block = &mut filter.blocks[rule / 64 / BLOCK];
            let mut set = |place: usize, rank: usize| {
                place.checked_sub(1).inspect(|&flag| filter.telling.insert(flag));
                block.resize(block.len().max(place + 1), Met::default());
                block[place].0[rank][rule / 64 % BLOCK] |= 1 << (rule % 64);
            };
            let mut demands = part.condition.needs(Flags::ALL - given);
            for rank in 0..DEMANDS {
                match demands.next() {
                    Some(demand) => demand.for_each(|flag| set(1 + flag, rank)),
                    None => set(0, rank),
                }
            }
            (part.condition.forbids() - taken).for_each(|flag| set(1 + flag, DEMANDS));
        }
        filter
    }

    /// The rules that take a category.
    #[inline]
    pub(crate) fn taking(&self, category: usize) -> &[u64] {
        self.categories.get(category)
    }

    /// Takes from one block of rules those that cannot fit these flags.
    #[inline]
    pub(crate) fn sift(&self, flags: &Flags, block: usize, rules: &mut Block) {
        sift(&self.blocks[block], flags, &self.telling, rules);
    }

    /// The rules that may fit these flags, in any category.
    pub(crate) fn passing(&self, flags: &Flags) -> Vec<u64> {
        let mut passing = vec![[u64::MAX; BLOCK]; self.blocks.len()];
        passing.iter_mut().enumerate().for_each(|(block, rules)| self.sift(flags, block, rules));
        passing.into_flattened()
    }

    /// Those of the `passing` rules that take one of these categories.
    pub(crate) fn among(&self, passing: &[u64], categories: &Flags) -> Vec<u64> {
        let mut rules = vec![0; passing.len()];
        categories.for_each(|category| add_rules(&mut rules, self.taking(category)));
        rules.iter_mut().zip(passing).for_each(|(own, passing)| *own &= passing);
        rules
    }
}
