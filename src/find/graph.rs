//! A pattern whose terminals are joined by operators, as in Semgrex.

use super::relations::Relations;

/// Where in the tree the second word stands, seen from the first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reach {
    Anywhere,
    Dependent,
    Descendant,
    Head,
    Ancestor,
    Sibling,
}

/// Where in the sentence the second word stands, seen from the first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Order {
    Any,
    Next,
    After,
    Previous,
    Before,
}

impl Order {
    pub(super) fn holds(self, from: usize, to: usize) -> bool {
        match self {
            Self::Any => true,
            Self::Next => to == from + 1,
            Self::After => to > from,
            Self::Previous => to + 1 == from,
            Self::Before => to < from,
        }
    }
}

/// The way to a node from an earlier one.
#[derive(Debug)]
pub(super) struct Operator {
    pub from: usize,
    pub reach: Reach,
    pub order: Order,
    /// Of the last link on the way.
    pub relations: Relations,
}

/// One terminal, as it stands in the pattern.
#[derive(Debug)]
pub(super) struct Node {
    pub terminal: usize,
    pub capture: Option<u16>,
    /// `None` for the first node.
    pub operator: Option<Operator>,
    /// The node whose word this one is: itself, unless its capture is repeated.
    pub same: usize,
    /// The nodes that start from this one, other than those after a `!`.
    pub onward: Vec<usize>,
}

/// Nodes that must all have words at once, and the groups that then must not.
#[derive(Debug, Default)]
pub(super) struct Group {
    /// In the order of the pattern, so each comes after the one that it starts from.
    pub nodes: Vec<usize>,
    pub denied: Vec<Group>,
}

#[derive(Debug)]
pub(super) struct Graph {
    pub nodes: Vec<Node>,
    pub whole: Group,
}

impl Graph {
    pub(super) fn operators(&self) -> impl Iterator<Item = &Operator> {
        self.nodes.iter().filter_map(|node| node.operator.as_ref())
    }

    /// Whether it asks about the tree, and not about word order alone.
    pub(super) fn has_links(&self) -> bool {
        self.operators().any(|operator| operator.reach != Reach::Anywhere)
    }
}
