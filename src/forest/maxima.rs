//! The heaviest tree of a forest, and the heaviest through each edge: Viterbi's algorithm, inside and outside.

use super::graph::{Edge, Forest, NOTHING};

const NEVER: f32 = f32::NEG_INFINITY;

/// A weight, and the edge that gives it.
#[derive(Clone, Copy)]
struct Best {
    weight: f32,
    edge: usize,
}

pub(crate) struct Maxima<'a> {
    forest: &'a Forest,
    /// For each node, the heaviest way to make it.
    inside: Vec<Best>,
    /// For each node, the heaviest tree that has it, with the edge that takes it there.
    outside: Vec<Best>,
    /// For each edge, the heaviest way to make its node by it; and once that is asked for, the heaviest tree that has it.
    by_edge: Vec<f32>,
}

impl Forest {
    /// Weighs its trees, with these weights on the edges. Minus infinity leaves an edge out.
    pub(crate) fn maxima(&self, mut weight: impl FnMut(usize, &Edge) -> f32) -> Maxima<'_> {
        let mut inside = vec![Best { weight: NEVER, edge: usize::MAX }; self.nodes.len()];
        inside[NOTHING as usize].weight = 0.0;
        let weigh = |(at, edge): (usize, &Edge)| {
            let [one, other] = edge.parts.map(|part| inside[part as usize].weight);
            let (weight, best) = (one + other + weight(at, edge), &mut inside[edge.whole as usize]);
            if weight > best.weight {
                *best = Best { weight, edge: at };
            }
            weight
        };
        let by_edge = self.edges.iter().enumerate().map(weigh).collect();
        Maxima { forest: self, inside, outside: Vec::new(), by_edge }
    }
}

impl Maxima<'_> {
    /// The weight of the heaviest tree.
    pub(crate) fn weight(&self) -> f32 {
        self.inside.last().filter(|_| !self.forest.is_empty()).map_or(NEVER, |top| top.weight)
    }

    /// How far the heaviest way to make an edge's node by it trails the heaviest way of all.
    pub(super) fn shortfall(&self, edge: usize) -> f32 {
        self.inside[self.forest.edges[edge].whole as usize].weight - self.by_edge[edge]
    }

    /// The edges of the heaviest tree, if there is a tree.
    pub(crate) fn tree(&self) -> Option<Vec<usize>> {
        let mut edges = Vec::with_capacity(2 * self.forest.words);
        (self.weight() > NEVER).then(|| self.descend(self.inside.len() as u32 - 1, &mut edges))?;
        Some(edges)
    }

    /// Adds the edges of the heaviest way to make a node.
    fn descend(&self, node: u32, edges: &mut Vec<usize>) {
        let edge_of = |node: u32| (node != NOTHING).then(|| self.inside[node as usize].edge);
        let mut next = edges.len();
        edges.extend(edge_of(node));
        while let Some(&edge) = edges.get(next) {
            edges.extend(self.forest.edges[edge].parts.into_iter().filter_map(edge_of));
            next += 1;
        }
    }

    /// For each edge, the weight of the heaviest tree that has it.
    pub(crate) fn through_edges(&mut self) -> Vec<f32> {
        self.outside = vec![Best { weight: NEVER, edge: usize::MAX }; self.inside.len()];
        self.outside[self.inside.len() - 1].weight = self.weight();
        let mut through = vec![NEVER; self.by_edge.len()];
        for (at, edge) in
            self.forest.edges.iter().enumerate().rev().filter(|(at, _)| self.by_edge[*at] > NEVER)
        {
            let whole = edge.whole as usize;
            through[at] = self.outside[whole].weight - (self.inside[whole].weight - self.by_edge[at]);
            for part in edge.parts {
                if through[at] >= self.outside[part as usize].weight {
                    self.outside[part as usize] = Best { weight: through[at], edge: at };
                }
            }
        }
        through
    }

    /// The edges of that tree, for an edge to which [`Self::through_edges`] gave a finite weight.
    pub(crate) fn tree_through(&self, mut edge: usize) -> Vec<usize> {
        let (mut edges, mut below) = (Vec::with_capacity(2 * self.forest.words), NOTHING);
        while let Some(own) = self.forest.edges.get(edge) {
            edges.push(edge);
            own.parts
                .into_iter()
                .filter(|&part| part != below)
                .for_each(|part| self.descend(part, &mut edges));
            (below, edge) = (own.whole, self.outside[own.whole as usize].edge);
        }
        edges
    }
}
