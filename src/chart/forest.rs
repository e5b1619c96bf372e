//! The k best trees, from a table that kept all its splits.
//!
//! Two trees are distinct if some word has another head or relation; each comes with its best readings.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use super::cell::{NONE, Split};
use super::read_off::{Derivation, Goal};
use super::states::States;
use super::table::Table;
use crate::hash::FastSet;
use crate::weight::Weights;

/// One way to build a constituent: a split, and the ranks of the ways of its two parts.
#[derive(Clone, Copy)]
struct Way {
    weight: f32,
    /// A hash of its links.
    links: u64,
    split: Split,
    ranks: [usize; 2],
}

struct Ranked(f32);

impl Ord for Ranked {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for Ranked {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ranked {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Ranked {}

impl Table {
    /// The `count` best distinct ways among these splits. Only the best distinct ways of the parts
    /// are needed: a tree that used any other would have `count` better trees beside it.
    fn best_ways(
        &self,
        states: &States,
        weights: &Weights<'_>,
        splits: &[Split],
        ways: &[Vec<Way>],
        count: usize,
    ) -> Vec<Way> {
        let way = |index: usize, ranks: [usize; 2]| {
            let split = splits[index];
            let (head, dependent) =
                (ways[split.head as usize].get(ranks[0])?, ways[split.dependent as usize].get(ranks[1])?);
            let hash = |(word, head, relation): (usize, usize, Option<usize>)| {
                fastrand::Rng::with_seed(
                    (head as u64) << 48 | (word as u64) << 32 | relation.unwrap_or(0) as u64,
                )
                .u64(..)
            };
            let link = self.arcs(&split, states, weights).map(hash).fold(0, u64::wrapping_add);
            let links = head.links.wrapping_add(dependent.links).wrapping_add(link);
            Some(Way { weight: head.weight + dependent.weight + split.link, links, split, ranks })
        };
        let entry =
            |index: usize, ranks| way(index, ranks).map(|way| (Ranked(way.weight), index, Reverse(ranks)));
        // Splits are listed latest first, so the greater index wins a tie, as it does in the table.
        let mut frontier: BinaryHeap<_> =
            (0..splits.len()).filter_map(|index| entry(index, [0, 0])).collect();
        let (mut found, mut seen) = (Vec::new(), FastSet::default());
        while found.len() < count
            && let Some((_, index, Reverse([head, dependent]))) = frontier.pop()
        {
            found.extend(way(index, [head, dependent]).filter(|way| seen.insert(way.links)));
            frontier.extend(entry(index, [head, dependent + 1]));
            frontier.extend(entry(index, [head + 1, 0]).filter(|_| dependent == 0));
        }
        found
    }

    /// Up to `count` trees, best first.
    pub(super) fn best_trees(
        &self,
        states: &States,
        weights: &Weights<'_>,
        goals: &[Goal],
        count: usize,
    ) -> Vec<Derivation> {
        let mut useful = vec![false; self.constituents.len()];
        goals.iter().for_each(|goal| useful[goal.constituent] = true);
        for index in (0..useful.len()).rev() {
            for split in useful[index].then(|| self.splits_of(index)).into_iter().flatten() {
                (useful[split.head as usize], useful[split.dependent as usize]) = (true, true);
            }
        }
        let mut ways: Vec<Vec<Way>> = Vec::new();
        for (index, constituent) in self.constituents.iter().enumerate() {
            ways.push(match constituent.split.head {
                _ if !useful[index] => Vec::new(),
                NONE => vec![Way {
                    weight: constituent.weight,
                    links: 0,
                    split: constituent.split,
                    ranks: [0; 2],
                }],
                _ => {
                    self.best_ways(states, weights, &self.splits_of(index).collect::<Vec<_>>(), &ways, count)
                }
            });
        }
        let ranked = |goal: &Goal| {
            ways[goal.constituent]
                .iter()
                .enumerate()
                .map(|(rank, way)| (*goal, rank, way.weight + goal.link, way.links))
                .collect::<Vec<_>>()
        };
        let mut trees: Vec<_> = goals.iter().flat_map(ranked).collect();
        trees.sort_by(|one, other| other.2.total_cmp(&one.2));
        let choose = |index: usize, rank: usize| {
            (ways[index][rank].split, ways[index][rank].ranks[0], ways[index][rank].ranks[1])
        };
        let read = |(goal, rank, weight, _): (Goal, usize, f32, u64)| {
            let mut tree = Derivation::new(weights.words(), weight);
            let root = usize::from(self.constituents[goal.constituent].word);
            tree.steps[root] = self.top_step(states, goal.constituent, root, Some(goal.rule));
            self.read(states, weights, goal.constituent, rank, choose, &mut tree);
            tree
        };
        let mut seen = FastSet::default();
        trees.into_iter().filter(|tree| seen.insert(tree.3)).take(count).map(read).collect()
    }
}
