//! Graphviz.

use petgraph::dot::{Config, Dot};
use petgraph::graph::EdgeReference;

use super::escape::dot;
use crate::tree::{Parse, Tree};

impl Parse {
    /// A Graphviz `digraph` for each tree.
    pub fn to_dot(&self) -> String {
        let draw = |(rank, tree): (usize, &Tree)| {
            let edge = |_, edge: EdgeReference<'_, &str>| format!("label = \"{}\" ", dot(edge.weight()));
            let node = |_, (_, &token): (_, &usize)| {
                format!(
                    "label = \"{}\\n{}\" shape = box ",
                    dot(self.sentence.form(token)),
                    dot(&self.tag(rank, token))
                )
            };
            let (graph, bare) =
                (tree.graph(), [Config::EdgeNoLabel, Config::NodeNoLabel, Config::GraphContentOnly]);
            let label = if self.ranked {
                format!("    label = \"{}\"\n", dot(&self.caption(rank)))
            } else {
                String::new()
            };
            format!("digraph {{\n{label}{}}}\n", Dot::with_attr_getters(&graph, &bare, &edge, &node))
        };
        self.trees.iter().enumerate().map(draw).collect()
    }
}
