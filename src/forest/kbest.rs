//! The k best trees of a forest.
//!
//! Two trees are distinct if some word has another head or relation; each comes with its best readings.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::graph::{Arc, Forest, NOTHING};
use crate::grammar::Grammar;
use crate::hash::FastSet;

/// One way to make a node: an edge, and the ranks of the ways of its two parts.
#[derive(Clone, Copy, Default)]
struct Way {
    weight: f32,
    /// A hash of its links.
    links: u64,
    edge: usize,
    ranks: [usize; 2],
}

/// A whole number that sorts as the weight does.
fn in_order(weight: f32) -> i32 {
    let bits = weight.to_bits() as i32;
    if bits < 0 { bits ^ i32::MAX } else { bits }
}

fn hash((word, head, relation): Arc) -> u64 {
    fastrand::Rng::with_seed((head as u64) << 48 | (word as u64) << 32 | relation.unwrap_or(0) as u64).u64(..)
}

impl Forest {
    /// The `count` best distinct ways among one node's edges. Only the best distinct ways of the parts
    /// are needed: a tree that used any other would have `count` better trees beside it.
    fn best_ways(&self, grammar: &Grammar, edges: Range<usize>, ways: &[Vec<Way>], count: usize) -> Vec<Way> {
        let way = |at: usize, ranks: [usize; 2]| {
            let edge = &self.edges[at];
            let [head, dependent] = [0, 1].map(|part| ways[edge.parts[part] as usize].get(ranks[part]));
            let (head, dependent) = (head?, dependent?);
            let links = self
                .arcs(edge, grammar)
                .map(hash)
                .fold(head.links.wrapping_add(dependent.links), u64::wrapping_add);
            Some(Way { weight: head.weight + dependent.weight + edge.weight, links, edge: at, ranks })
        };
        let entry = |at: usize, ranks| way(at, ranks).map(|way| (in_order(way.weight), Reverse((at, ranks))));
        let mut frontier: BinaryHeap<_> = edges.filter_map(|at| entry(at, [0, 0])).collect();
        let (mut found, mut seen) = (Vec::new(), FastSet::default());
        while found.len() < count
            && let Some((_, Reverse((at, [head, dependent])))) = frontier.pop()
        {
            found.extend(way(at, [head, dependent]).filter(|way| seen.insert(way.links)));
            frontier.extend(entry(at, [head, dependent + 1]));
            frontier.extend(entry(at, [head + 1, 0]).filter(|_| dependent == 0));
        }
        found
    }

    /// The edges of up to `count` trees, best first.
    pub(crate) fn best_trees(&self, grammar: &Grammar, count: usize) -> Vec<Vec<usize>> {
        let (mut ways, mut start) = (vec![vec![Way::default()]], 0);
        for edges in self.edges.chunk_by(|one, other| one.whole == other.whole) {
            ways.push(self.best_ways(grammar, start..start + edges.len(), &ways, count));
            start += edges.len();
        }
        let edges_of = |top: &Way| {
            let (mut pending, mut edges) = (vec![top], Vec::new());
            while let Some(way) = pending.pop() {
                edges.push(way.edge);
                let parts = self.edges[way.edge]
                    .parts
                    .into_iter()
                    .zip(way.ranks)
                    .filter(|&(part, _)| part != NOTHING);
                pending.extend(parts.map(|(part, rank)| &ways[part as usize][rank]));
            }
            edges
        };
        ways[1..].last().into_iter().flatten().map(edges_of).collect()
    }
}
