//! Conditions compiled to masks, which rule most rules out for a word before any is tested on it.

use crate::grammar::rules::flags::Flags;
use crate::grammar::rules::masks::{BLOCK, Block, Masks, add_rules, blocks};
use crate::grammar::rules::rule::{Part, Rule, State};
use crate::grammar::rules::symbols::WORD;

/// How many of a condition's demands for a flag are sifted by.
const DEMANDS: usize = 2;

/// Lets through every rule whose part may fit a word or what grows from it, and few others. It goes by
/// categories, and by the flags that no rule can give or take away.
pub(crate) struct RuleFilter {
    /// By the word's category, the rules that take one which it can grow into.
    categories: Masks,
    /// For each flag, the rules whose first demands it meets, and then those that forbid it.
    flags: Masks,
    /// The rules that have no such demand.
    content: Masks,
}

impl RuleFilter {
    /// `growing` are the rules by which the word may grow.
    pub(crate) fn new(parts: &[&Part], growing: &[&Rule], categories: usize) -> Self {
        let word = Flags::one(WORD);
        let given = growing.iter().fold(Flags::default(), |all, rule| all | rule.effect.gives());
        let taken = growing.iter().fold(word, |all, rule| all | rule.effect.cleared);
        let mut filter = Self {
            categories: Masks::new(parts.len(), categories),
            flags: Masks::new(parts.len(), Flags::CAPACITY * (DEMANDS + 1)),
            content: Masks::new(parts.len(), DEMANDS),
        };
        for (category, reached) in grown_categories(growing, categories).iter().enumerate() {
            for (rule, part) in parts.iter().enumerate() {
                filter.categories.set(category, rule, part.categories.meets(reached));
            }
        }
        for (rule, part) in parts.iter().enumerate() {
            let mut demands = part.condition.needs(Flags::ALL - given - word);
            for rank in 0..DEMANDS {
                let demand = demands.next();
                filter.content.set(rank, rule, demand.is_none());
                for flag in demand.iter().flat_map(Flags::bits) {
                    filter.flags.set(flag * (DEMANDS + 1) + rank, rule, true);
                }
            }
            for flag in (part.condition.forbids() - taken).bits() {
                filter.flags.set(flag * (DEMANDS + 1) + DEMANDS, rule, true);
            }
        }
        filter
    }

    pub(crate) fn passing(&self, state: &State) -> Vec<u64> {
        let mut passing = self.categories.get(state.category.into()).to_vec();
        for (block, passing) in passing.as_chunks_mut::<BLOCK>().0.iter_mut().enumerate() {
            let mut any: [Block; DEMANDS + 1] = std::array::from_fn(|rank| {
                if rank < DEMANDS { blocks(self.content.get(rank))[block] } else { [0; BLOCK] }
            });
            for flag in state.flags.bits() {
                for (rank, any) in any.iter_mut().enumerate() {
                    add_rules(any, &blocks(self.flags.get(flag * (DEMANDS + 1) + rank))[block]);
                }
            }
            for (word, passing) in passing.iter_mut().enumerate() {
                *passing &= any[..DEMANDS].iter().fold(!any[DEMANDS][word], |all, met| all & met[word]);
            }
        }
        passing
    }
}

/// For each category, those that these rules can turn it into, and itself.
fn grown_categories(rules: &[&Rule], categories: usize) -> Vec<Flags> {
    let mut reached: Vec<Flags> = (0..categories).map(Flags::one).collect();
    for rule in rules {
        if let Some(result) = rule.result {
            rule.head.categories.bits().for_each(|head| reached[head].insert(result.into()));
        }
    }
    for between in 0..categories {
        let further = reached[between];
        reached.iter_mut().filter(|own| own.has(between)).for_each(|own| *own |= further);
    }
    reached
}
