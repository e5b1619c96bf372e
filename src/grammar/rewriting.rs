//! Applying a grammar's rewrites. One that is inherited gives way to `insist` and `forbid` in the grammars
//! that extend its own, as those were written later.

use super::compiled::Grammar;
use super::rules::rule::{Force, Side, State};
use crate::rewrite::{Draft, Tie, is_kind_of};
use crate::tree::{Reason, Tree};

impl Grammar {
    /// Whether a rule or a rewrite has this name.
    pub(crate) fn has_name(&self, name: &str) -> bool {
        let rules =
            self.rules.iter().map(|rule| &*rule.name).chain(self.rewrites.iter().map(|one| &*one.name));
        let others =
            self.words.iter().map(|rule| &*rule.name).chain(self.roots.iter().map(|rule| &*rule.name));
        rules.chain(others).any(|known| known == name)
    }

    pub(crate) fn is_rewrite(&self, name: &str) -> bool {
        self.rewrites.iter().any(|rewrite| &*rewrite.name == name)
    }

    /// Applies the rewrites in order, each to what those before it made. `states` gives a word's states: alone,
    /// and with all its dependents.
    pub(crate) fn rewrite(&self, tree: &mut Tree, states: impl Fn(usize) -> [State; 2]) {
        if self.rewrites.is_empty() {
            return;
        }
        let objects = |index: usize, word: usize, tie: &Tie| {
            let rule = &self.rules[index];
            if rule.force == Force::Insist {
                return tree.nodes[word].reason == Reason::Rule(index);
            }
            let banned = |&head: &usize| {
                is_kind_of(&tie.relation, &self.relations[rule.relation]) && rule.allows(Side::of(head, word))
            };
            let [_, own] = states(word);
            let fits = |head: &State| rule.head.accepts(head) && rule.clashes(head, &own).next().is_none();
            tie.head
                .filter(banned)
                .is_some_and(|head| rule.dependent.accepts(&own) && states(head).iter().any(fits))
        };
        let mut draft = Draft::new(tree);
        let mut causes = vec![None; draft.len()];
        for rewrite in &self.rewrites {
            let allowed =
                |word: usize, tie: &Tie| !rewrite.overruled_by.iter().any(|&rule| objects(rule, word, tie));
            for word in rewrite.apply_where(&mut draft, allowed) {
                causes[word] = Some(&rewrite.name);
            }
        }
        for (word, (tie, cause)) in draft.ties.into_iter().zip(causes).enumerate() {
            if let Some(cause) = cause {
                tree.edit(word, tie.head, tie.relation, cause.clone());
            }
        }
    }
}
