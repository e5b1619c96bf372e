//! What a constituent may grow into, known without looking at any sentence.

use crate::grammar::rules::flags::Flags;
use crate::grammar::rules::rule::{Force, Part, Rule, State};
use crate::grammar::rules::symbols::WORD;

/// An over-estimate of the states that a head can pass through as it takes dependents.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Reach {
    pub categories: Flags,
    /// The flags that some of those states may have, and that all of them must.
    pub may: Flags,
    pub must: Flags,
}

impl Reach {
    pub(crate) fn of(state: &State) -> Self {
        Self { categories: Flags::one(state.category.into()), may: state.flags, must: state.flags }
    }

    /// Lets it head a rule, which may give these flags.
    #[inline]
    pub(crate) fn take(&mut self, rule: &Rule, gifts: &Flags) {
        self.may |= *gifts;
        self.must = self.must - rule.effect.cleared - Flags::one(WORD);
        if let Some(category) = rule.result {
            self.categories.insert(category.into());
        }
    }

    pub(crate) fn grow<'a>(mut self, rules: impl IntoIterator<Item = &'a Rule>) -> Self {
        let mut waiting: Vec<&Rule> = rules.into_iter().filter(|rule| rule.force != Force::Forbid).collect();
        loop {
            let before = self;
            waiting.retain(|rule| {
                let applies = self.may_be(&rule.head);
                if applies {
                    self.take(rule, &rule.effect.gives());
                }
                !applies
            });
            if self == before {
                return self;
            }
        }
    }

    #[inline]
    pub(crate) fn may_be(&self, part: &Part) -> bool {
        self.categories.meets(&part.categories) && part.condition.can_hold(&self.may, &self.must)
    }
}
