//! Rewrites: rules that change a finished tree, for conventions other than those that the chart and
//! the network know. `docs/learning.md` describes them.

mod action;
mod draft;
mod pattern;

use std::cmp::Reverse;
use std::sync::Arc;

pub(crate) use action::{Action, Carried, Move, Path};
pub(crate) use draft::{Draft, Tie};
pub(crate) use pattern::{Place, Test, Trait, is_kind_of};

use crate::tree::Tree;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Rewrite {
    pub name: Arc<str>,
    pub tests: Vec<Test>,
    pub action: Action,
    pub examples: Vec<String>,
    /// The binary rules whose `insist` or `forbid` it must respect.
    pub overruled_by: Vec<usize>,
}

impl Rewrite {
    pub(crate) fn fits(&self, draft: &Draft, word: usize) -> bool {
        pattern::hold(&self.tests, draft, word)
    }

    /// The tree that it would make, if that is another.
    pub(crate) fn applied(&self, draft: &Draft) -> Option<Draft> {
        (0..draft.len()).find(|&word| self.fits(draft, word))?;
        let mut after = draft.clone();
        self.apply_where(&mut after, |_, _| true);
        (after.ties != draft.ties).then_some(after)
    }

    /// Changes every word that it fits, if all the ties that this takes are `allowed`. Returns those that it changed.
    ///
    /// Words and their targets are all found before any is moved, so the order of the words does not
    /// matter, but for this: of two moves that would close a cycle the left one is made, and of two words that
    /// would displace one head, the farther does.
    pub(crate) fn apply_where(&self, draft: &mut Draft, allowed: impl Fn(usize, &Tie) -> bool) -> Vec<usize> {
        let fitting = (0..draft.len()).filter(|&word| self.fits(draft, word));
        let mut plans: Vec<_> = fitting.filter_map(|word| self.action.plan(draft, word)).collect();
        if matches!(self.action.movement, Move::Swap { .. }) {
            plans.sort_by_key(|plan| (plan.other, Reverse(plan.word.abs_diff(plan.other))));
            plans.dedup_by_key(|plan| plan.other);
        }
        let mut changed = Vec::new();
        for plan in plans {
            let ties = self.action.outcome(draft, plan);
            if ties.iter().all(|(word, tie)| allowed(*word, tie)) {
                changed.extend(ties.iter().map(|(word, _)| *word));
                ties.into_iter().for_each(|(word, tie)| draft.ties[word] = tie);
            }
        }
        changed
    }
}

/// Whether the last of the rewrites changes anything in the tree that the chart gave.
pub(crate) fn last_applies<'a>(rewrites: impl IntoIterator<Item = &'a Rewrite>, tree: &Tree) -> bool {
    let mut draft = Draft::from_chart(tree);
    rewrites.into_iter().fold(false, |_, rewrite| !rewrite.apply_where(&mut draft, |_, _| true).is_empty())
}
