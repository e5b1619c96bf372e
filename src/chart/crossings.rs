//! The lowered links of a sentence that are likely enough to be tried, and what they cost at least.

use super::lowering::FARTHEST;
use super::optimism::{Link, Optimism};
use super::projective::{Matrix, least};
use super::states::States;
use crate::grammar::{LONGEST_PATH, Side, folded, unfolded};
use crate::hash::FastMap;
use crate::weight::Weights;

const NEVER: f32 = f32::INFINITY;

/// By which rules, folded, the readings of a word may take each part in a lowered link.
#[derive(Clone, Copy, Default)]
struct Parts {
    holding: [u64; 2],
    hosting: u64,
    lifted: u64,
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
    dropped: bool,
    /// `[depth][word][ancestor]`: the least regret of the links between them, of which there are `depth + 1` at most.
    descents: [Matrix; LONGEST_PATH],
    parts: Vec<Parts>,
    holders: Vec<Holder>,
}

impl Crossings {
    /// Finds those within `margin` of their words' best links, and lowers `costs` for the words that hold them.
    pub(super) fn find(
        &mut self,
        optimism: &Optimism,
        costs: &mut Matrix,
        states: &States,
        weights: &mut Weights<'_>,
        margin: f32,
    ) {
        self.lifted.clear();
        self.is_lifted.clear();
        self.is_lifted.resize(optimism.leaves.len(), false);
        self.hosts.clear();
        self.hosts.resize(weights.words(), NEVER);
        self.dropped = !states.lowering.is_empty() && margin < NEVER;
        if states.lowering.is_empty() || margin < 0.0 {
            return;
        }
        self.find_descents(optimism, costs, weights.words(), margin);
        self.find_parts(weights);
        // The rules by the length of their longest path.
        let mut by_depth = [0; LONGEST_PATH];
        for (rank, &rule) in states.grammar.lowering.iter().enumerate() {
            by_depth[states.grammar.paths(rule).iter().map(Vec::len).max().unwrap_or(1) - 1] |= folded(rank);
        }
        for word in 0..weights.words() {
            let likeliest = weights.leaves_of(word).map(|leaf| optimism.regret(leaf, 0.0)).fold(NEVER, least);
            for host in word.saturating_sub(FARTHEST)..weights.words().min(word + FARTHEST + 1) {
                let room = margin - (likeliest - weights.ceilings(word)[host]).max(0.0);
                let rules = self.parts[word].lifted & self.parts[host].hosting;
                if room >= 0.0 && rules != 0 {
                    self.find_holders(word, host, by_depth.map(|own| own & rules), room);
                    if !self.holders.is_empty() {
                        self.add([word, host], optimism, states, weights, margin);
                    }
                }
            }
        }
        for (&(leaf, holder), &regret) in &self.lifted {
            for sense in optimism.senses_of(holder) {
                let cost = costs.at_mut(optimism.leaves[leaf].sense, sense);
                *cost = least(*cost, regret);
            }
        }
    }

    fn find_descents(&mut self, optimism: &Optimism, costs: &Matrix, words: usize, margin: f32) {
        let [links, deeper @ ..] = &mut self.descents;
        links.reset(words, words);
        for word in 0..words {
            for costs in optimism.senses_of(word).map(|sense| costs.row(sense)) {
                let links = &mut links.row_mut(word)[..words];
                if optimism.firsts[words] == words {
                    links.copy_from_slice(&costs[..words]);
                    continue;
                }
                for (head, link) in links.iter_mut().enumerate() {
                    *link = costs[optimism.senses_of(head)].iter().copied().fold(*link, least);
                }
            }
            *links.at_mut(word, word) = NEVER;
        }
        let mut shallower = &*links;
        for descents in deeper {
            descents.reset(words, words);
            for word in 0..words {
                descents.row_mut(word).copy_from_slice(links.row(word));
                for (head, &link) in
                    links.row(word).iter().enumerate().filter(|(_, link)| **link < NEVER && **link <= margin)
                {
                    let row = descents.row_mut(word).iter_mut();
                    row.zip(shallower.row(head)).for_each(|(own, rest)| *own = least(*own, link + rest));
                }
            }
            shallower = descents;
        }
    }

    fn find_parts(&mut self, weights: &Weights<'_>) {
        self.parts.clear();
        self.parts.resize(weights.words(), Parts::default());
        for (index, leaf) in weights.leaves().iter().enumerate() {
            let (all, own) = (&mut self.parts[leaf.word], weights.roles(index));
            all.holding = [all.holding[0] | own.holding[0], all.holding[1] | own.holding[1]];
            all.hosting |= own.hosting;
            all.lifted |= own.lifted;
        }
    }

    /// Tries each word between a word and its real head.
    fn find_holders(&mut self, word: usize, host: usize, by_depth: [u64; LONGEST_PATH], room: f32) {
        self.holders.clear();
        let (side, deepest) = (Side::of(host, word) as usize, self.descents[LONGEST_PATH - 1].row(host));
        for other in (word.min(host) + 1..word.max(host)).filter(|&other| deepest[other] <= room) {
            let mut holder = Holder { word: other, rules: 0, descent: NEVER };
            for (rules, descents) in by_depth.iter().zip(&self.descents) {
                let (rules, descent) = (rules & self.parts[other].holding[side], descents.at(host, other));
                if rules != 0 && descent <= room {
                    (holder.rules, holder.descent) = (holder.rules | rules, least(holder.descent, descent));
                }
            }
            self.holders.extend(Some(holder).filter(|holder| holder.descent < NEVER));
        }
    }

    /// Weighs the link between two words by the rules that each of the holders allows.
    fn add(
        &mut self,
        [word, host]: [usize; 2],
        optimism: &Optimism,
        states: &States,
        weights: &mut Weights<'_>,
        margin: f32,
    ) {
        let (marks, ceiling) = (&states.supply.at_hand(host, word), weights.ceilings(word)[host]);
        let shortest = self.holders.iter().map(|holder| holder.descent).fold(NEVER, least);
        for leaf in
            weights.leaves_of(word).filter(|&leaf| optimism.regret(leaf, ceiling) + shortest <= margin)
        {
            let (own, enough) = (weights.roles(leaf).lifted, optimism.regret(leaf, margin - shortest));
            for sense in optimism.senses_of(host).filter(|_| own != 0) {
                // The next holder most often allows the same rules.
                let (mut weighed, mut regret) = (0, NEVER);
                for holder in &self.holders {
                    if weighed != holder.rules & own {
                        weighed = holder.rules & own;
                        let (rules, link) =
                            (unfolded(&states.grammar.lowering, weighed), Link { sense, leaf, marks });
                        regret = optimism
                            .regret(leaf, optimism.best_lowered(rules, &link, enough, states, weights));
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

    /// Whether some lowered link may lie beyond the margin.
    pub(super) fn any_dropped(&self) -> bool {
        self.dropped
    }
}
