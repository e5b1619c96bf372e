//! Links that cross: the chart attaches a word to a head that stands between it and its real one.
//!
//! In *книгу хотел прочитать* the chart gives *книгу* to *хотел*, and the link is lowered along `xcomp`.
//! A head takes its left side first, so of the two ends of the real link it meets one before the other.
//! It *holds* that one until the other comes; only then is the link tested and weighed.

use super::optimism::{Link, Optimism};
use super::projective::{Matrix, least};
use super::states::{StateId, States};
use crate::grammar::{Grammar, LONGEST_PATH, Side, has_rule};
use crate::hash::FastMap;
use crate::weight::Weights;

const NEVER: f32 = f32::INFINITY;

/// The two ends of a lowered link are at most this far apart, which keeps the cost linear.
pub(super) const FARTHEST: usize = 16;

/// The relations on the way down from a constituent's head to a word in it, last first.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Path {
    upward: [u16; LONGEST_PATH],
    length: u8,
}

impl Path {
    /// The path from the next head up, if some rule's path ends so.
    pub(super) fn under(mut self, relation: usize, grammar: &Grammar, lowering: &[usize]) -> Option<Self> {
        *self.upward.get_mut(usize::from(self.length))? = u16::try_from(relation).ok()?;
        self.length += 1;
        lowering.iter().any(|&rule| grammar.paths(rule).iter().any(|path| self.ends(path))).then_some(self)
    }

    fn ends(&self, path: &[Vec<usize>]) -> bool {
        let own = &self.upward[..self.length.into()];
        own.len() <= path.len()
            && own.iter().zip(path.iter().rev()).all(|(own, step)| step.contains(&usize::from(*own)))
    }

    pub(super) fn is_of(&self, rule: usize, grammar: &Grammar) -> bool {
        grammar.paths(rule).iter().any(|path| path.len() == usize::from(self.length) && self.ends(path))
    }
}

/// The dependent of a lowered link.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Lifted {
    pub leaf: u32,
    pub state: StateId,
    pub sees_preposition: bool,
    pub rule: u32,
}

/// A finished constituent whose head may be the real head of a lowered link.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Host {
    pub leaf: u32,
    pub state: StateId,
    pub path: Path,
}

/// What a constituent holds. It is no tree, and a lifted word's holder is no dependent, until that is settled.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Held {
    Lifted(Lifted),
    Host(Host),
}

/// The weight of a lowered link, if the rule and the path allow it.
pub(super) fn settle(
    lifted: Lifted,
    host: Host,
    holder: usize,
    states: &States,
    weights: &mut Weights<'_>,
) -> Option<f32> {
    let (rule, grammar) = (lifted.rule as usize, &states.grammar);
    let [head, word] = [host.leaf, lifted.leaf].map(|leaf| weights.leaves()[leaf as usize].word);
    let fits = Side::of(head, word) == Side::of(head, holder)
        && Side::of(head, word) == Side::of(holder, word)
        && head.abs_diff(word) <= FARTHEST
        && host.path.is_of(rule, grammar)
        && grammar.lowers(rule, states.state(host.state), states.state(lifted.state), Side::of(head, word));
    fits.then(|| {
        let lexical = weights.lexical(host.leaf as usize, lifted.leaf as usize, lifted.sees_preposition);
        weights.link(head, word).by(rule) + lexical
    })
}

/// A leaf and a sense of its real head, with the regret that the path to that may still have.
struct Candidate {
    leaf: usize,
    host: usize,
    sense: usize,
    room: f32,
}

/// The lowered links of a sentence that are likely enough to be tried.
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
    rules: Vec<u64>,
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
        for word in 0..weights.words() {
            let likeliest = weights.leaves_of(word).map(|leaf| optimism.regret(leaf, 0.0)).fold(NEVER, least);
            for host in word.saturating_sub(FARTHEST)..weights.words().min(word + FARTHEST + 1) {
                let (ceiling, between) = (weights.ceilings(word)[host], word.min(host) + 1..word.max(host));
                if between.is_empty() || likeliest - ceiling > margin {
                    continue;
                }
                let descent =
                    self.descents[LONGEST_PATH - 1].row(host)[between].iter().copied().fold(NEVER, least);
                for leaf in weights.leaves_of(word) {
                    let room = margin - optimism.regret(leaf, ceiling).max(0.0);
                    let own = weights.prospects(leaf).depending();
                    if descent <= room
                        && own.iter().zip(states.lowering_mask()).any(|(own, rules)| own & rules != 0)
                    {
                        for sense in optimism.senses_of(host) {
                            self.add(
                                Candidate { leaf, host, sense, room },
                                optimism,
                                states,
                                weights,
                                margin,
                            );
                        }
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
                for (head, link) in links.row_mut(word)[..words].iter_mut().enumerate() {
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

    /// Tries each word between a leaf and its real head as the holder.
    fn add(
        &mut self,
        candidate: Candidate,
        optimism: &Optimism,
        states: &States,
        weights: &mut Weights<'_>,
        margin: f32,
    ) {
        let Candidate { leaf, host, sense, room } = candidate;
        let (word, own) = (weights.leaves()[leaf].word, weights.prospects(leaf).depending());
        let side = Side::of(host, word);
        // The next holder most often allows the same rules.
        let (mut weighed, mut regret) = (Vec::new(), NEVER);
        for holder in word.min(host) + 1..word.max(host) {
            if self.descents[LONGEST_PATH - 1].at(host, holder) > room {
                continue;
            }
            self.rules.clear();
            self.rules.resize(own.len(), 0);
            let mut descent = NEVER;
            for &rule in states.lowering.iter().filter(|&&rule| has_rule(own, rule)) {
                let depth = states.grammar.paths(rule).iter().map(Vec::len).max().unwrap_or(1);
                let cost = self.descents[depth - 1].at(host, holder);
                let may_hold = |other: usize| has_rule(weights.prospects(other).taking(side), rule);
                if cost <= room && weights.leaves_of(holder).any(may_hold) {
                    self.rules[rule / 64] |= 1 << (rule % 64);
                    descent = least(descent, cost);
                }
            }
            if descent == NEVER {
                continue;
            }
            if weighed != self.rules {
                let best = optimism.best_by(
                    &self.rules,
                    &Link { sense, leaf, marks: &states.supply.at_hand(host, word) },
                    optimism.regret(leaf, margin),
                    states,
                    weights,
                );
                regret = optimism.regret(leaf, best.lowered);
                weighed.clone_from(&self.rules);
            }
            if regret < NEVER && regret + descent <= margin {
                let known = self.lifted.entry((leaf, holder)).or_insert(NEVER);
                *known = least(*known, regret);
                self.is_lifted[leaf] = true;
                self.hosts[host] = least(self.hosts[host], regret + descent);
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
