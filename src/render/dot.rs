//! Graphviz.

use petgraph::dot::{Config, Dot};
use petgraph::graph::EdgeReference;

use super::escape::dot;
use crate::tree::{Parse, Tree};

impl Parse {
    /// A Graphviz `digraph` for each tree.
    pub fn to_dot(&self) -> String {
        let draw = |tree: &Tree| {
            let edge = |_, edge: EdgeReference<'_, &str>| format!("label = \"{}\" ", dot(edge.weight()));
            let node = |_, (_, &token): (_, &usize)| {
                format!(
                    "label = \"{}\\n{}\" shape = box ",
                    dot(self.sentence.form(token)),
                    tree.link(token).reading.upos()
                )
            };
            Dot::with_attr_getters(&tree.graph(), &[Config::EdgeNoLabel, Config::NodeNoLabel], &edge, &node)
                .to_string()
        };
        self.trees.iter().map(draw).collect()
    }
}
