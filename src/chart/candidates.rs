//! The few readings and heads of each word that the chart tries.
//!
//! With the network on, most of a link's weight is known before any rule is: it is the weight of the bare *arc*.
//! Eisner's algorithm over the arcs tells how good the best projective tree through each arc and span is, and
//! those that trail the very best by more than a margin are left out.

use std::ops::Range;

use super::crossings::{Crossings, LoweredLinks};
use super::eisner::Eisner;
use super::guide::{Estimate, Guide};
use super::matrix::{Matrix, least, most};
use crate::forest::Derivation;
use crate::grammar::masks::{common, has_rule, overlap};
use crate::grammar::{Side, unfolded};
use crate::weight::Weights;

const NEVER: f32 = f32::INFINITY;

/// A word has at most this many heads, which bounds the work.
const MOST_HEADS: usize = 12;
/// In margins: how far behind the best arcs Eisner's algorithm first looks.
const FARTHEST_ARC: f32 = 1.8;
/// In margins: a word whose link falls this far short of its arc is refused, and gets at most this much slack.
const REFUSED: f32 = 1.35;
const MOST_SLACK: f32 = 2.0;

#[derive(Clone, Copy)]
struct Word {
    /// The weights of the arc and the reading that its regrets are counted from, and what its link is expected to add.
    arc: f32,
    expected: f32,
    reading: f32,
    /// That reading.
    leaf: usize,
    /// How much wider than the rest its margins are.
    slack: f32,
    /// What its regrets are multiplied by to come within the common margin.
    scale: f32,
}

#[derive(Clone, Copy)]
struct Leaf {
    word: usize,
    /// Its word's best weight in view, less its own.
    gap: f32,
    /// How far it trails its word's heaviest reading; infinite if it is no candidate.
    behind: f32,
}

#[derive(Default)]
pub(super) struct Candidates {
    /// How far a tree may trail the best, by its arcs and readings.
    margin: f32,
    words: Vec<Word>,
    leaves: Vec<Leaf>,
    /// The links that heavy rules make better than their arcs: the dependent, the head and the regret.
    heavy: Vec<(usize, usize, f32)>,
    headroom: f32,
    /// `[dependent][head]`, the regrets of arcs as Eisner's algorithm sees them: scaled, and never negative.
    costs: Matrix,
    ranked: Vec<f32>,
    links: Vec<[usize; 2]>,
    trees: Eisner,
    crossings: Crossings,
    /// The most regret in a tree that is looked for.
    limit: f32,
}

impl Candidates {
    /// Starts on a sentence. Regrets are counted from each word's heaviest arc and reading, or from those of a `known` tree.
    pub(super) fn read(&mut self, weights: &mut Weights<'_>, margin: f32, known: Option<&Derivation>) {
        (self.margin, self.headroom) = (margin, 0.0);
        weights.forget_roles();
        self.words.clear();
        self.leaves.clear();
        self.heavy.clear();
        for word in 0..weights.words() {
            let (arcs, step) = (weights.arcs(word), known.map(|tree| &tree.steps[word]));
            let arc = step.map_or_else(
                || arcs.iter().copied().fold(f32::MIN, most),
                |step| least(arcs[step.head], step.weight),
            );
            let (expected, leaf) = match step {
                Some(step) => (step.weight - arc, step.leaf),
                None => (0.0, weights.heaviest_leaf(word)),
            };
            let reading = weights.leaves()[leaf].weight;
            self.words.push(Word { arc, expected, reading, leaf, slack: 0.0, scale: 1.0 });
            self.leaves.extend(weights.leaves_of(word).map(|_| Leaf { word, gap: NEVER, behind: NEVER }));
        }
        (0..weights.words()).for_each(|word| self.choose_readings(word, self.margin, weights));
        self.open_for_heavy_rules(weights);
    }

    fn choose_readings(&mut self, word: usize, margin: f32, weights: &mut Weights<'_>) {
        for leaf in weights.leaves_of(word) {
            if self.leaves[leaf].behind == NEVER
                && weights.prepare_if(leaf, self.words[word].reading - margin)
            {
                self.admit(leaf, weights);
            }
        }
    }

    fn admit(&mut self, leaf: usize, weights: &Weights<'_>) {
        let own = &mut self.leaves[leaf];
        let Word { arc, expected, reading, .. } = self.words[own.word];
        own.behind = reading - weights.leaves()[leaf].weight;
        own.gap = arc + expected + own.behind;
    }

    /// A rule that outweighs the network's doubts gets its links and readings tried, whatever the network thinks.
    fn open_for_heavy_rules(&mut self, weights: &mut Weights<'_>) {
        let criteria = weights.criteria;
        let reach = self.margin + criteria.heaviest_rule;
        if criteria.heaviest_rule <= 0.0 {
            return;
        }
        let behind = |leaf: usize, words: &[Word], weights: &Weights<'_>| {
            let own = &weights.leaves()[leaf];
            words[own.word].reading - own.weight
        };
        let mut may_be_heavy = false;
        for leaf in 0..self.leaves.len() {
            let (word, lemma) = (self.leaves[leaf].word, weights.leaves()[leaf].head);
            if leaf == 0 || weights.leaves()[leaf - 1].head != lemma {
                may_be_heavy = weights.may_be_heavy(lemma);
            }
            if !may_be_heavy || !weights.prepare_if(leaf, self.words[word].reading - reach) {
                continue;
            }
            if !criteria.has_heavy_root && !overlap(weights.roles(leaf).depending(), &criteria.heavy) {
                continue;
            }
            let (roles, own) = (weights.close_roles(leaf), behind(leaf, &self.words, weights));
            for &root in roles.roots.iter().filter(|_| criteria.has_heavy_root) {
                let regret = self.words[word].arc - weights.root(word, root);
                self.open([leaf, leaf], regret, own, weights);
            }
            if !overlap(roles.depending(), &criteria.heavy) {
                continue;
            }
            let is_far =
                common([roles.depending(), &criteria.heavy, &criteria.grammar.far_reaching]).next().is_some();
            let heads = if is_far {
                0..weights.words()
            } else {
                word.saturating_sub(1)..weights.words().min(word + 2)
            };
            for head in heads.filter(|&head| head != word) {
                if own + self.words[word].arc - weights.arcs(word)[head] > reach {
                    continue;
                }
                for other in weights.leaves_of(head) {
                    if !weights.prepare_if(other, self.words[head].reading - reach + own) {
                        continue;
                    }
                    if common([
                        roles.depending(),
                        &criteria.heavy,
                        weights.roles(other).heading(Side::of(head, word)),
                    ])
                    .next()
                    .is_none()
                    {
                        continue;
                    }
                    let heading = weights.close_roles(other).heading(Side::of(head, word));
                    let rules = common([roles.depending(), &criteria.heavy, heading]);
                    let fits = |&rule: &usize| {
                        head.abs_diff(word) == 1 || has_rule(&criteria.grammar.far_reaching, rule)
                    };
                    let link =
                        rules.filter(fits).map(|rule| weights.link(head, word).by(rule)).fold(-NEVER, most);
                    let readings = own + behind(other, &self.words, weights);
                    self.open([leaf, other], self.words[word].arc - link, readings, weights);
                }
            }
        }
    }

    fn open(&mut self, leaves: [usize; 2], regret: f32, readings: f32, weights: &Weights<'_>) {
        if regret + readings <= self.margin && regret < NEVER {
            self.heavy.push((self.leaves[leaves[0]].word, self.leaves[leaves[1]].word, regret));
            self.headroom = most(self.headroom, -regret);
            leaves.into_iter().for_each(|leaf| self.admit(leaf, weights));
        }
    }

    /// Whether heavy rules may draw words from afar, so that the chosen arcs tell little. A rule that names its words
    /// and is not very heavy does so only if its link was not chosen, and pays for moving the words in between.
    pub(super) fn is_overruled(&self, weights: &Weights<'_>) -> bool {
        let is_named = weights.criteria.heavy_lists.is_some();
        let draws = |&(word, head, regret): &(usize, usize, f32)| {
            let between = self.trees.with_arcs(word)[head] - self.trees.best;
            let is_lost = match is_named && regret > -4.0 * self.margin {
                true => between > self.margin && regret + between < -0.5 * self.margin,
                false => regret < -0.5 * self.margin,
            };
            is_lost && !(1..=3).contains(&word.abs_diff(head))
        };
        self.heavy.iter().any(draws)
    }

    /// Chooses the arcs. Returns `false` if they make no tree.
    pub(super) fn choose(&mut self, weights: &mut Weights<'_>) -> bool {
        // Most often the arcs near each word's best are enough, and the algorithm is faster for having few.
        for farthest in [FARTHEST_ARC * self.margin, f32::MAX] {
            self.weigh_arcs(weights, farthest);
            self.trees.solve(&self.costs, weights.words(), farthest, self.margin);
            self.limit = (self.trees.best + self.margin).min(f32::MAX);
            if self.trees.best <= farthest {
                break;
            }
        }
        self.prefetch_counts(weights);
        self.trees.best < NEVER
    }

    fn prefetch_counts(&mut self, weights: &mut Weights<'_>) {
        self.links.clear();
        for (word, own) in self.words.iter().enumerate() {
            for (head, _) in
                self.trees.with_arcs(word).iter().enumerate().filter(|(_, tree)| **tree <= self.limit)
            {
                self.links.extend((head != word).then_some([self.words[head].leaf, own.leaf]));
            }
        }
        weights.prefetch_lexical(&self.links);
    }

    fn weigh_arcs(&mut self, weights: &mut Weights<'_>, farthest: f32) {
        self.costs.reset(weights.words(), weights.words());
        for (word, own) in self.words.iter().enumerate() {
            for (cost, arc) in self.costs.row_mut(word).iter_mut().zip(weights.arcs(word)) {
                let regret = (own.arc - arc) * own.scale;
                *cost = if regret <= farthest { most(regret, 0.0) } else { NEVER };
            }
            let costs = self.costs.row_mut(word);
            if costs.iter().filter(|&&cost| cost < NEVER).count() > MOST_HEADS {
                costs.clone_into(&mut self.ranked);
                let last = *self.ranked.select_nth_unstable_by(MOST_HEADS, f32::total_cmp).1;
                // Of equals, the neighbours stay.
                (0..costs.len())
                    .filter(|head| head.abs_diff(word) > 1)
                    .for_each(|head| costs[head] = if costs[head] < last { costs[head] } else { NEVER });
            }
        }
        for &(word, head, regret) in &self.heavy {
            let own = self.costs.at_mut(word, head);
            *own = least(*own, most(regret * self.words[word].scale, 0.0));
        }
        let mut crossings = std::mem::take(&mut self.crossings);
        crossings.find(&self.costs, self, weights, self.margin);
        for (leaf, holder, regret) in crossings.lifted() {
            let (word, cost) = (self.leaves[leaf].word, regret - self.leaves[leaf].behind);
            let own = self.costs.at_mut(word, holder);
            *own = least(*own, most(cost * self.words[word].scale, 0.0));
        }
        self.crossings = crossings;
    }

    /// The most slack that any word has.
    pub(super) fn widest(&self) -> f32 {
        self.words.iter().map(|word| word.slack).fold(0.0, most)
    }

    /// Widens the margins around each word whose link cost so much more than its arc foretold, that something which
    /// was left out may be better. Returns whether there was any.
    pub(super) fn widen(&mut self, tree: &Derivation, weights: &mut Weights<'_>) -> bool {
        let mut is_widened = false;
        let before: Vec<f32> = self.words.iter().map(|word| word.slack).collect();
        for (word, step) in tree.steps.iter().enumerate() {
            let regret = step.rule.map_or(3.0 * self.margin, |_| Guide::regret(self, step.leaf, step.weight));
            if regret <= REFUSED * self.margin + before[word] {
                continue;
            }
            is_widened = true;
            let slack = least(regret - 0.5 * self.margin, MOST_SLACK * self.margin);
            for (other, own) in tree.steps.iter().enumerate() {
                if other == word || other == step.head || own.head == word {
                    self.give_slack(other, slack, weights);
                } else if own.head == step.head {
                    self.give_slack(other, 0.5 * slack, weights);
                }
            }
        }
        is_widened && self.words.iter().zip(before).any(|(word, before)| word.slack > before)
    }

    /// Whether some link of a tree fell further short than the widest margins reach.
    pub(super) fn is_beyond_reach(&self, tree: &Derivation) -> bool {
        tree.steps
            .iter()
            .any(|step| Guide::regret(self, step.leaf, step.weight) > (1.0 + MOST_SLACK) * self.margin)
    }

    fn give_slack(&mut self, word: usize, slack: f32, weights: &mut Weights<'_>) {
        if slack > self.words[word].slack {
            self.words[word] = Word { slack, scale: self.margin / (self.margin + slack), ..self.words[word] };
            self.choose_readings(word, self.margin + slack, weights);
        }
    }

    /// For each word, how much likelier than the best its arcs that were left out are together.
    pub(super) fn left_out(&self, word: usize) -> f32 {
        let regrets = self.trees.with_arcs(word).iter().copied();
        regrets
            .filter(|&regret| regret > self.limit && regret < NEVER)
            .map(|regret| ((self.trees.best - regret) / self.words[word].scale).exp())
            .sum()
    }
}

impl LoweredLinks for Candidates {
    fn has(&self, leaf: usize) -> bool {
        self.leaves[leaf].behind < NEVER
    }

    #[inline]
    fn least(&self, word: usize, host: usize, _: &Weights<'_>) -> f32 {
        let cost = self.costs.at(word, host);
        if cost <= self.margin { cost } else { NEVER }
    }

    fn regret(&self, leaf: usize, host: usize, rules: u64, _: f32, weights: &mut Weights<'_>) -> f32 {
        let rules = unfolded(&weights.criteria.grammar.lowering, rules);
        let link = weights.link(host, self.leaves[leaf].word);
        self.leaves[leaf].gap - rules.map(|rule| link.by(rule)).fold(-NEVER, most)
    }
}

impl Guide for Candidates {
    #[inline]
    fn regret(&self, leaf: usize, link: f32) -> f32 {
        self.leaves[leaf].gap - link
    }

    #[inline]
    fn least(&self) -> f32 {
        self.trees.best
    }

    #[inline]
    fn through(&self, span: Range<usize>) -> f32 {
        self.trees.through_span(span)
    }

    #[inline]
    fn estimate(&self, leaf: usize, word: usize, span: Range<usize>) -> Estimate {
        let (through, behind) = (self.trees.through(word, span.clone()), self.leaves[leaf].behind);
        let floor = if through <= self.limit { through + behind } else { NEVER };
        Estimate { floor, within: self.trees.within(word, span) }
    }

    #[inline]
    fn under(&self, leaf: usize, _: usize, head_word: usize) -> f32 {
        let Leaf { word, behind, .. } = self.leaves[leaf];
        if self.trees.with_arcs(word)[head_word] > self.limit {
            return NEVER;
        }
        behind + self.costs.at(word, head_word) - self.headroom
    }

    fn crossings(&self) -> &Crossings {
        &self.crossings
    }

    #[inline]
    fn headroom(&self) -> f32 {
        self.headroom
    }

    #[inline]
    fn slack(&self, word: usize) -> f32 {
        self.words[word].slack
    }

    #[inline]
    fn is_favourite(&self, word: usize, head: usize, estimate: &Estimate) -> bool {
        most(self.trees.with_arcs(word)[head], estimate.floor) <= self.trees.best + 1e-3 * self.margin
    }
}
