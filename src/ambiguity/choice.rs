//! The trees of a forest that differ from a first one in ways of their own.
//!
//! For each sense of each word, and for each head, take the heaviest tree that has it, and merge those that coincide.
//! Inside and outside maxima give them all at once.

use crate::forest::{Derivation, Edge, Forest, Made};
use crate::grammar::Grammar;
use crate::hash::FastMap;

const NEVER: f32 = f32::NEG_INFINITY;
/// What each departure costs in choosing, so that a tree has none that it does not need.
const TIE: f32 = 1e-3;

/// A word with a sense or a head that it does not have in the first tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Departure {
    Sense { word: usize, sense: usize },
    Head { word: usize, head: usize },
}

impl Departure {
    pub(super) fn word(self) -> usize {
        let (Self::Sense { word, .. } | Self::Head { word, .. }) = self;
        word
    }
}

pub(super) struct Analysis {
    pub edges: Vec<usize>,
    pub weight: f32,
    /// Sorted.
    pub departures: Vec<Departure>,
}

impl Analysis {
    fn includes(&self, other: &Self) -> bool {
        other.departures.iter().all(|own| self.departures.binary_search(own).is_ok())
    }

    fn is_apart_from(&self, other: &Self) -> bool {
        self.departures.iter().all(|own| other.departures.iter().all(|theirs| own.word() != theirs.word()))
    }
}

pub(super) struct Choice<'a> {
    pub forest: &'a Forest,
    pub grammar: &'a Grammar,
    pub first: &'a Derivation,
    /// For each leaf, the first one of its word that has its lemma, part of speech and case; `None` to leave it out.
    pub senses: &'a [Option<usize>],
    /// For each word, whether its head counts.
    pub has_own_head: &'a [bool],
}

impl Choice<'_> {
    #[inline]
    fn departures(&self, edge: &Edge) -> impl Iterator<Item = Departure> {
        let sense = if let Made::Leaf(leaf) = edge.made {
            let word = usize::from(self.forest.nodes[edge.whole as usize].head.word);
            let own = self.senses[leaf as usize]
                .filter(|&own| Some(own) != self.senses[self.first.steps[word].leaf]);
            own.map(|sense| Departure::Sense { word, sense })
        } else {
            None
        };
        let arcs = self.forest.arcs(edge, self.grammar);
        let moved =
            arcs.filter(|&(word, head, _)| self.has_own_head[word] && self.first.steps[word].head != head);
        moved.map(|(word, head, _)| Departure::Head { word, head }).chain(sense)
    }

    fn weight(&self, edge: &Edge) -> f32 {
        if matches!(edge.made, Made::Leaf(leaf) if self.senses[leaf as usize].is_none()) {
            NEVER
        } else {
            edge.weight
        }
    }

    fn analysis(&self, edges: Vec<usize>) -> Analysis {
        let own = || edges.iter().map(|&edge| &self.forest.edges[edge]);
        let mut departures: Vec<_> = own().flat_map(|edge| self.departures(edge)).collect();
        departures.sort_unstable();
        Analysis { weight: own().map(|edge| edge.weight).sum(), departures, edges }
    }

    /// Up to `count` of those that trail the first by at most `margin` and are `plausible`, heaviest first. Those that
    /// only combine others are left out.
    pub(super) fn simple(
        &self,
        count: usize,
        margin: f32,
        plausible: impl Fn(&Analysis) -> bool,
    ) -> Vec<Analysis> {
        // Where the forest has a heavier tree than the first, every analysis would otherwise take its departures.
        let gain = (self.forest.maxima(|_, edge| self.weight(edge)).weight() - self.first.weight).max(0.0);
        let mut maxima = self
            .forest
            .maxima(|_, edge| self.weight(edge) - (gain + TIE) * self.departures(edge).count() as f32);
        if maxima.weight() == NEVER {
            return Vec::new();
        }
        let mut best = FastMap::<Departure, (f32, usize)>::default();
        for (at, weight) in maxima
            .through_edges()
            .into_iter()
            .enumerate()
            .filter(|(_, weight)| *weight > self.first.weight - margin - 4.0 * gain)
        {
            for departure in self.departures(&self.forest.edges[at]) {
                let known = best.entry(departure).or_insert((weight, at));
                *known = if weight > known.0 { (weight, at) } else { *known };
            }
        }
        let mut ranked: Vec<_> = best.into_values().collect();
        ranked.sort_by(|one, other| other.0.total_cmp(&one.0).then(one.1.cmp(&other.1)));
        let mut found: Vec<Analysis> = Vec::new();
        for (_, edge) in ranked {
            if found.len() == count {
                break;
            }
            let new = self.analysis(maxima.tree_through(edge));
            let parts: Vec<_> = found.iter().filter(|old| new.includes(old)).collect();
            let is_shown = |own: &Departure| parts.iter().any(|part| part.departures.contains(own));
            if !new.departures.iter().all(is_shown)
                && new.weight >= self.first.weight - margin
                && plausible(&new)
            {
                found.push(new);
            }
        }
        found.sort_by(|one, other| other.weight.total_cmp(&one.weight));
        found
    }

    /// The heaviest tree that has these departures and no others.
    fn with(&self, departures: &[Departure]) -> Option<Analysis> {
        // Each counts for more than any weight, so the best tree has them all if any has.
        let bonus = self.forest.edges.iter().map(|edge| edge.weight.abs()).fold(1.0, f32::max) * 4.0;
        let worth = |own: Departure| if departures.binary_search(&own).is_ok() { bonus } else { NEVER };
        let maxima =
            self.forest.maxima(|_, edge| self.weight(edge) + self.departures(edge).map(worth).sum::<f32>());
        Some(self.analysis(maxima.tree()?)).filter(|found| found.departures == departures)
    }

    /// Adds to the simple analyses their combinations, heaviest first, until there are `count`.
    pub(super) fn combine(&self, found: &mut Vec<Analysis>, count: usize, margin: f32) {
        let (simple, mut open) = (found.len(), Vec::new());
        // Each is a known analysis with a later simple one, at the weight that they have if they are independent.
        let mut lasts: Vec<usize> = (0..simple).collect();
        let (mut extended, mut tries) = (0, 4 * count);
        while found.len() < count && tries > 0 {
            for known in std::mem::replace(&mut extended, found.len())..found.len() {
                let others =
                    (lasts[known] + 1..simple).filter(|&other| found[known].is_apart_from(&found[other]));
                open.extend(others.map(|other| {
                    (found[known].weight + found[other].weight - self.first.weight, known, other)
                }));
            }
            open.sort_by(|one: &(f32, usize, usize), other| one.0.total_cmp(&other.0));
            let Some((_, known, other)) = open.pop().filter(|best| best.0 >= self.first.weight - margin)
            else {
                break;
            };
            let mut departures = [&found[known].departures[..], &found[other].departures].concat();
            departures.sort_unstable();
            if found.iter().all(|old| old.departures != departures) {
                found.extend(self.with(&departures));
                lasts.resize(found.len(), other);
            }
            tries -= 1;
        }
        found[simple..].sort_by(|one, other| other.weight.total_cmp(&one.weight));
    }
}
