//! From the table to a forest: top-down from the whole trees, or from the best cover by fragments.

use super::cell::{Constituent, Goal, NONE, Split, Table};
use super::lowering::Lowered;
use crate::forest::{Crossing, Derivation, Edge, End, Forest, Made, NOTHING, Node};
use crate::weight::Weights;

impl Table {
    /// All its trees, or if `best` is no tree, all ways to make its fragments.
    pub(in crate::chart) fn forest(&self, weights: &Weights<'_>, best: &Derivation) -> Forest {
        if best.is_full() { self.trees(weights, false) } else { self.fragments(weights, false) }
    }

    /// All its trees, or with `best_only` the heaviest.
    pub(in crate::chart) fn trees(&self, weights: &Weights<'_>, best_only: bool) -> Forest {
        let weight = |goal: &Goal| self.constituents[goal.constituent].weight + goal.link;
        let best =
            self.goals.iter().reduce(|best, next| if weight(next) > weight(best) { next } else { best });
        let goals = best.filter(|_| best_only).map_or(&self.goals[..], std::slice::from_ref);
        let (mut forest, nodes) = self.pack(goals.iter().map(|goal| goal.constituent), weights, best_only);
        let whole = forest.nodes.len() as u32;
        forest.nodes.push(forest.nodes[whole as usize - 1]);
        forest.edges.extend(goals.iter().map(|goal| {
            let made = Made::Root { rule: goal.rule as u32 };
            Edge { whole, parts: [NOTHING, nodes[goal.constituent]], weight: goal.link, made }
        }));
        forest
    }

    /// The best cover as a tree: the longest piece is the main one, and the others hang on it.
    pub(in crate::chart) fn fragments(&self, weights: &Weights<'_>, best_only: bool) -> Forest {
        let pieces = self.cover(weights.words()).unwrap_or_default();
        let (mut forest, nodes) = self.pack(pieces.iter().copied(), weights, best_only);
        let constituents = || pieces.iter().map(|&piece| &self.constituents[piece]);
        // The pieces run from right to left, so the leftmost wins a tie.
        let free = constituents().filter(|piece| weights.name_head(piece.word.into()).is_none());
        let main = free
            .max_by_key(|piece| piece.span().len())
            .or(constituents().next())
            .map_or(0, |piece| piece.word);
        let mut others = NOTHING;
        for (piece, &place) in constituents().zip(&pieces) {
            let head = weights
                .name_head(piece.word.into())
                .filter(|head| piece.word != main && !piece.span().contains(head));
            let (whole, made) =
                (forest.nodes.len() as u32, Made::Fragment { head: head.map_or(main, |head| head as u16) });
            forest.nodes.push(forest.nodes[nodes[place] as usize]);
            forest.edges.push(Edge { whole, parts: [others, nodes[place]], weight: 0.0, made });
            others = whole;
        }
        forest
    }

    /// The heaviest of the covers by the fewest constituents, from right to left.
    /// `None` if the limits left some word with no constituent.
    fn cover(&self, words: usize) -> Option<Vec<usize>> {
        #[derive(Clone, Copy)]
        struct Cover {
            pieces: usize,
            weight: f32,
            last: usize,
        }
        let mut covers = vec![Cover { pieces: 0, weight: 0.0, last: 0 }];
        for cells in self.cells.get(1..=words)? {
            let extend = |last: usize| {
                let (piece, before) =
                    (&self.constituents[last], covers[usize::from(self.constituents[last].start)]);
                Cover { pieces: before.pieces + 1, weight: before.weight + piece.weight, last }
            };
            let better = |best: Cover, next: Cover| {
                if (next.pieces, -next.weight) < (best.pieces, -best.weight) { next } else { best }
            };
            let pieces = cells.iter().flat_map(|cell| cell.constituents.clone());
            covers.push(
                pieces.filter(|&piece| self.constituents[piece].held == NONE).map(extend).reduce(better)?,
            );
        }
        let before = |&end: &usize| {
            Some(usize::from(self.constituents[covers[end].last].start)).filter(|&start| start > 0)
        };
        Some(std::iter::successors(Some(words), before).map(|end| covers[end].last).collect())
    }

    /// A constituent's splits, latest first.
    fn splits_of(&self, constituent: &Constituent, best_only: bool) -> impl Iterator<Item = Split> {
        let first = self.splits.get(constituent.splits as usize).filter(|_| !best_only).copied();
        let next = |(_, next): &(Split, u32)| self.splits.get(*next as usize).copied();
        std::iter::successors(first.or(Some((constituent.split, NONE))), next).map(|(split, _)| split)
    }

    /// These constituents and all under them, and the node that each constituent has become.
    fn pack(
        &self,
        tops: impl Iterator<Item = usize>,
        weights: &Weights<'_>,
        best_only: bool,
    ) -> (Forest, Vec<u32>) {
        let (mut nodes, mut edges) = (vec![NOTHING; self.constituents.len()], self.goals.len());
        tops.for_each(|top| nodes[top] = NONE);
        for (place, constituent) in self.constituents.iter().enumerate().rev() {
            if nodes[place] != NOTHING {
                for split in self
                    .splits_of(constituent, best_only)
                    .inspect(|_| edges += 1)
                    .filter(|split| split.head != NONE)
                {
                    (nodes[split.head as usize], nodes[split.dependent as usize]) = (NONE, NONE);
                }
            }
        }
        let end = |leaf: u32, state, sees_preposition| End {
            word: weights.leaves()[leaf as usize].word as u16,
            leaf,
            state,
            sees_preposition,
        };
        let mut forest = Forest {
            words: weights.words(),
            nodes: Vec::with_capacity(edges + 2),
            edges: Vec::with_capacity(edges),
            crossings: Vec::new(),
        };
        forest.nodes.push(Node::default());
        for (place, own) in self.constituents.iter().enumerate() {
            if nodes[place] == NOTHING {
                continue;
            }
            let (whole, first) = (forest.nodes.len() as u32, forest.edges.len());
            nodes[place] = whole;
            forest.nodes.push(Node {
                head: end(own.leaf, own.state, own.sees_preposition),
                start: own.start,
                end: own.end,
            });
            for Split { head, dependent, rule, link, lowered } in self.splits_of(own, best_only) {
                let crossing =
                    self.lowered.get(lowered as usize).map(|&Lowered { lifted, host, link, own }| {
                        let (dependent, head) = (
                            end(lifted.leaf, lifted.state, lifted.sees_preposition),
                            end(host.leaf, host.state, false),
                        );
                        forest.crossings.push(Crossing {
                            dependent,
                            head,
                            rule: lifted.rule,
                            weight: link,
                            own,
                        });
                        forest.crossings.len() as u32 - 1
                    });
                let (parts, made) = match head {
                    NONE => ([NOTHING; 2], Made::Leaf(dependent)),
                    _ => ([nodes[head as usize], nodes[dependent as usize]], Made::Link { rule, crossing }),
                };
                forest.edges.push(Edge { whole, parts, weight: link, made });
            }
            forest.edges[first..].reverse();
        }
        (forest, nodes)
    }
}
