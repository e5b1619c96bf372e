//! The crossing links of a sentence that are likely enough to be tried, and the words that would hold them.

use super::matrix::{Matrix, least};
use crate::grammar::{LONGEST_PATH, Side, folded};
use crate::hash::FastMap;
use crate::weight::Weights;

const NEVER: f32 = f32::INFINITY;

/// The two ends of a lowered link are at most this far apart, which keeps the cost linear.
pub(super) const FARTHEST: usize = 16;

/// The least regrets of links that rules would lower.
pub(super) trait LoweredLinks {
    /// Whether the leaf takes part at all.
    fn has(&self, leaf: usize) -> bool;

    /// Between two words, by any reading and rule.
    fn least(&self, word: usize, host: usize, weights: &Weights<'_>) -> f32;

    /// By one of these rules, [`folded`]. Any number over `most` will do for another.
    fn regret(&self, leaf: usize, host: usize, rules: u64, most: f32, weights: &mut Weights<'_>) -> f32;
}

/// A word that may hold another for its real head: by which rules, and with how much regret on the way down.
#[derive(Clone, Copy)]
struct Holder {
    word: usize,
    rules: u64,
    descent: f32,
}

#[derive(Default)]
pub(super) struct Crossings {
    /// For a leaf and the word that would hold it, the least regret of its real link.
    lifted: FastMap<(usize, usize), f32>,
    is_lifted: Vec<bool>,
    /// For each word, the least regret of a tree that lowers a link to it.
    hosts: Vec<f32>,
    /// For the real head at hand, `[depth][ancestor]`: the least regret of up to `depth + 1` links between them.
    descents: Matrix,
    above: Vec<usize>,
    holders: Vec<Holder>,
}

impl Crossings {
    /// Finds those within `margin`, given the regrets of ordinary `links` as `[dependent][head]` by word.
    pub(super) fn find(
        &mut self,
        links: &Matrix,
        lowered: &impl LoweredLinks,
        weights: &mut Weights<'_>,
        margin: f32,
    ) {
        let words = weights.words();
        self.lifted.clear();
        self.is_lifted.clear();
        self.is_lifted.resize(weights.leaves().len(), false);
        self.hosts.clear();
        self.hosts.resize(words, NEVER);
        if weights.criteria.grammar.lowering.is_empty() || margin < 0.0 {
            return;
        }
        for host in 0..words {
            let mut has_descents = false;
            let around = (host.saturating_sub(FARTHEST)..host.saturating_sub(1))
                .chain(host + 2..words.min(host + FARTHEST + 1));
            for word in around {
                let regret = lowered.least(word, host, weights).max(0.0);
                if regret > margin || regret == NEVER {
                    continue;
                }
                if !std::mem::replace(&mut has_descents, true) {
                    self.find_descents(links, host, words, margin);
                }
                self.find_holders([word, host], margin - regret, lowered, weights);
                if !self.holders.is_empty() {
                    self.add([word, host], margin, lowered, weights);
                }
            }
        }
    }

    fn find_descents(&mut self, links: &Matrix, host: usize, words: usize, margin: f32) {
        self.descents.reset(LONGEST_PATH, words);
        for depth in 0..LONGEST_PATH {
            self.descents.relax_by(depth, links, host, 0.0);
            if depth > 0 {
                self.above.clear();
                self.descents.for_within(depth - 1, margin, |between| self.above.push(between));
                for &between in &self.above {
                    self.descents.relax_by(depth, links, between, self.descents.at(depth - 1, between));
                }
            }
        }
    }

    /// Tries each word between a word and its real head.
    fn find_holders(
        &mut self,
        [word, host]: [usize; 2],
        room: f32,
        lowered: &impl LoweredLinks,
        weights: &Weights<'_>,
    ) {
        self.holders.clear();
        let (side, grammar) = (Side::of(host, word) as usize, &weights.criteria.grammar);
        let roles = |word: usize| {
            weights.leaves_of(word).filter(|&leaf| lowered.has(leaf)).map(|leaf| weights.roles(leaf))
        };
        let is_near = |descent: f32| descent <= room && descent < NEVER;
        let mut ends = None;
        for other in (word.min(host) + 1..word.max(host))
            .filter(|&other| is_near(self.descents.at(LONGEST_PATH - 1, other)))
        {
            let ends = *ends.get_or_insert_with(|| {
                roles(word).fold(0, |all, own| all | own.lifted)
                    & roles(host).fold(0, |all, own| all | own.hosting)
            });
            if ends == 0 {
                return;
            }
            let rules = ends & roles(other).fold(0, |all, own| all | own.holding[side]);
            let mut holder = Holder { word: other, rules: 0, descent: NEVER };
            for (rank, &rule) in
                grammar.lowering.iter().enumerate().filter(|(rank, _)| rules & folded(*rank) != 0)
            {
                let descent =
                    self.descents.at(grammar.paths(rule).iter().map(Vec::len).max().unwrap_or(1) - 1, other);
                if is_near(descent) {
                    (holder.rules, holder.descent) =
                        (holder.rules | folded(rank), least(holder.descent, descent));
                }
            }
            self.holders.extend(Some(holder).filter(|holder| holder.rules != 0));
        }
    }

    /// Weighs the link between two words by the rules that each of the holders allows.
    fn add(
        &mut self,
        [word, host]: [usize; 2],
        margin: f32,
        lowered: &impl LoweredLinks,
        weights: &mut Weights<'_>,
    ) {
        let shortest = self.holders.iter().map(|holder| holder.descent).fold(NEVER, least);
        for leaf in weights.leaves_of(word).filter(|&leaf| lowered.has(leaf)) {
            // The next holder most often allows the same rules.
            let (own, mut weighed, mut regret) = (weights.roles(leaf).lifted, 0, NEVER);
            for holder in self.holders.iter().filter(|holder| holder.rules & own != 0) {
                if weighed != holder.rules & own {
                    weighed = holder.rules & own;
                    regret = lowered.regret(leaf, host, weighed, margin - shortest, weights);
                }
                if regret < NEVER && regret + holder.descent <= margin {
                    let known = self.lifted.entry((leaf, holder.word)).or_insert(NEVER);
                    *known = least(*known, regret);
                    self.is_lifted[leaf] = true;
                    self.hosts[host] = least(self.hosts[host], regret + holder.descent);
                }
            }
        }
    }

    /// Each leaf that may be lifted, the word that would hold it, and its least regret.
    pub(super) fn lifted(&self) -> impl Iterator<Item = (usize, usize, f32)> {
        self.lifted.iter().map(|(&(leaf, holder), &regret)| (leaf, holder, regret))
    }

    /// The least regret of a leaf that this word holds.
    #[inline]
    pub(super) fn regret(&self, leaf: usize, holder: usize) -> f32 {
        if self.is_lifted[leaf] { self.lifted.get(&(leaf, holder)).copied().unwrap_or(NEVER) } else { NEVER }
    }

    /// The least regret of a tree that lowers a link to this word.
    #[inline]
    pub(super) fn as_host(&self, word: usize) -> f32 {
        self.hosts[word]
    }
}
