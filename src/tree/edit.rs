//! Links that were changed after the chart made them, by a rewrite or a pin.

use std::sync::Arc;

use super::parse::{Edit, Parse, Reason, RuleName, Tree};

impl Tree {
    /// A token's head and relation as the chart made them.
    pub(crate) fn chart_link(&self, token: usize) -> (Option<usize>, &str) {
        let node = &self.nodes[token];
        let head = node.edit.as_ref().map_or(node.head, |edit| token.checked_add_signed(edit.to_chart_head?));
        (
            head,
            self.chart_rule(token).map_or(if head.is_some() { "dep" } else { "root" }, |rule| &rule.relation),
        )
    }

    /// The binary rule that joined a token in the chart.
    pub(crate) fn chart_rule(&self, token: usize) -> Option<&RuleName> {
        if let Reason::Rule(rule) = self.nodes[token].reason { Some(&self.names.rules[rule]) } else { None }
    }

    /// The caller sees to it that the heads make a tree again.
    pub(crate) fn edit(&mut self, token: usize, head: Option<usize>, relation: Arc<str>, rule: Arc<str>) {
        let to_chart_head = self.chart_link(token).0.map(|head| head as isize - token as isize);
        let node = &mut self.nodes[token];
        (node.head, node.edit) = (head, Some(Box::new(Edit { relation, rule, to_chart_head })));
    }
}

impl Parse {
    /// Keeps the best of the trees that edits have made alike: as analyses, or in their links.
    pub(crate) fn drop_repeats(&mut self, as_analyses: bool) {
        if self.trees.len() > 1
            && self.trees.iter().flat_map(|tree| &tree.nodes).any(|node| node.edit.is_some())
        {
            let mut seen = crate::hash::FastSet::default();
            for tree in std::mem::take(&mut self.trees) {
                let is_new = if as_analyses {
                    self.trees.iter().all(|old| tree.parts_from(old).next().is_some())
                } else {
                    seen.insert(format!("{tree:?}"))
                };
                self.trees.extend(is_new.then_some(tree));
            }
        }
    }
}
