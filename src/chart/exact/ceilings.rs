//! The most that each link could weigh, whatever else the tree holds, and the *regret* that follows.
//!
//! A word's bound is the best weight that any of its readings with any link could have. Every figure here
//! over-estimates a weight, and so under-estimates regret: that is what makes pruning by regret exact.

use std::ops::Range;

use super::marks::{AtHand, MarksInReach};
use crate::chart::crossings::LoweredLinks;
use crate::chart::matrix::{Matrix, least, most};
use crate::chart::states::States;
use crate::grammar::masks::{BLOCK, Masks, add_rules, blocks, both, for_members, has_rule, is_empty};
use crate::grammar::{Side, unfolded};
use crate::weight::Weights;

const NEVER: f32 = f32::NEG_INFINITY;

/// The cost of the bounds grows with the square of the number of senses, so a long sentence has fewer a word.
const MOST_SENSES: usize = 360;
const MOST_SENSES_OF_A_WORD: usize = 4;

/// A leaf as the bounds see it.
#[derive(Clone, Copy, Default)]
pub(super) struct Leaf {
    pub sense: usize,
    /// Its word's bound less its own weight.
    gap: f32,
    /// Where its row of link weights starts. Unlikely leaves share their word's row of rough ceilings.
    row: usize,
    is_likely: bool,
    /// The values that it may have in agreeing, as a dependent.
    values: u128,
}

/// Readings of one word that the bounds do not tell apart when they are heads.
#[derive(Clone, Copy)]
struct Sense {
    word: usize,
    /// Its leaf, if it has only one.
    leaf: Option<usize>,
    /// The values that they may have in agreeing, as a head.
    values: u128,
}

/// The most that a link can weigh as the chart makes it, and if it is lowered to its head.
struct Best {
    direct: f32,
    lowered: f32,
}

/// A link from any reading in a sense to a leaf.
struct Link<'a> {
    pub sense: usize,
    pub leaf: usize,
    pub marks: &'a AtHand,
}

pub(super) struct Ceilings {
    marks: MarksInReach,
    pub leaves: Vec<Leaf>,
    /// Within which links are weighed properly.
    pub margin: f32,
    senses: Vec<Sense>,
    /// Each word's first sense, then their number.
    pub firsts: Vec<usize>,
    bounds: Vec<f32>,
    /// Rows of the best link to each sense. The root is its own head.
    links: Vec<f32>,
    /// For each sense and side, the rules by which some leaf of it may be a link's head.
    heading: Masks,
    /// The leaves, with those of each word heaviest first.
    order: Vec<usize>,
}

impl Ceilings {
    pub(super) fn new(states: &States) -> Self {
        Self {
            marks: MarksInReach::new(&states.grammar),
            leaves: Vec::new(),
            margin: NEVER,
            senses: Vec::new(),
            firsts: Vec::new(),
            bounds: Vec::new(),
            links: Vec::new(),
            heading: Masks::default(),
            order: Vec::new(),
        }
    }

    /// Starts on a sentence, with a rough ceiling for every link.
    /// With `sharp`, a word's likeliest readings are senses of their own, so that a tree cannot read the word anew
    /// for each of its links.
    pub(super) fn read(&mut self, states: &mut States, weights: &Weights<'_>, sharp: bool) {
        self.order.clear();
        self.order.extend(0..weights.leaves().len());
        for word in 0..weights.words() {
            let weight = |leaf: usize| weights.leaves()[leaf].weight;
            self.order[weights.leaves_of(word)].sort_by(|&one, &other| weight(other).total_cmp(&weight(one)));
        }
        let most = if sharp { (MOST_SENSES / weights.words()).clamp(1, MOST_SENSES_OF_A_WORD) } else { 1 };
        self.find_senses(states, weights, most);
        self.marks.read(weights);
        self.links.clear();
        for word in 0..weights.words() {
            let (row, ceilings) = (self.links.len(), weights.ceilings(word));
            self.links.extend(self.senses.iter().map(|sense| ceilings[sense.word]));
            self.leaves[weights.leaves_of(word)].iter_mut().for_each(|leaf| leaf.row = row);
        }
        self.bounds.clear();
        self.bounds.resize(weights.words(), NEVER);
        self.margin = NEVER;
    }

    /// Weighs properly the links within `margin` of their word's bound, unless that is done.
    pub(super) fn weigh(&mut self, states: &States, weights: &mut Weights<'_>, margin: f32) {
        if margin > self.margin {
            (0..weights.words()).for_each(|word| self.weigh_word(word, states, weights, margin));
            self.margin = margin;
        }
    }

    fn find_senses(&mut self, states: &mut States, weights: &Weights<'_>, most: usize) {
        self.leaves.resize(weights.leaves().len(), Leaf::default());
        self.senses.clear();
        self.firsts.clear();
        self.heading.reset(states.grammar.rules.len());
        for word in 0..weights.words() {
            self.firsts.push(self.senses.len());
            for (rank, &leaf) in self.order[weights.leaves_of(word)].iter().enumerate() {
                if rank < most {
                    self.senses.push(Sense { word, leaf: None, values: 0 });
                    self.heading.grow(Side::BOTH.len());
                }
                let ([as_head, values], sense) = (
                    states.possible_values(weights.atom(leaf), weights.leaves()[leaf].steady),
                    self.senses.len() - 1,
                );
                self.senses[sense].leaf = (rank < most).then_some(leaf);
                self.senses[sense].values |= as_head;
                for side in Side::BOTH {
                    add_rules(
                        self.heading.get_mut(2 * sense + side as usize),
                        weights.roles(leaf).heading(side),
                    );
                }
                self.leaves[leaf] = Leaf { sense, values, ..Leaf::default() };
            }
        }
        self.firsts.push(self.senses.len());
        for set in (0..2 * self.senses.len()).filter(|_| states.strict) {
            self.heading
                .get_mut(set)
                .iter_mut()
                .zip(states.in_use())
                .for_each(|(own, in_use)| *own &= in_use);
        }
    }

    fn weigh_word(&mut self, word: usize, states: &States, weights: &mut Weights<'_>, margin: f32) {
        // With flat weights, the counts of nearly every pair are asked for.
        if !weights.has_context() && self.margin == NEVER {
            let heaviest = |word: usize| self.order[weights.leaves_of(word).start];
            let links: Vec<_> = (0..weights.words()).map(|head| [heaviest(head), heaviest(word)]).collect();
            weights.prefetch_lexical(&links);
        }
        let (ranks, ceilings) = (weights.leaves_of(word), weights.ceilings(word));
        let (mut bound, heaviest) = (self.bounds[word], weights.leaves()[self.order[ranks.start]].weight);
        let weighed = if self.margin > NEVER { bound - self.margin } else { f32::INFINITY };
        // The likeliest head comes first, since its weight rules most others out.
        let first = (0..ceilings.len())
            .fold(0, |best, head| if ceilings[head] > ceilings[best] { head } else { best });
        for head in std::iter::once(first).chain((0..weights.words()).filter(|&head| head != first)) {
            let ceiling = weights.ceilings(word)[head];
            if heaviest + ceiling < bound - margin || ceiling == NEVER {
                continue;
            }
            let marks = &self.marks.at_hand(head, word);
            for rank in ranks.clone() {
                let leaf = self.order[rank];
                let reading = weights.leaves()[leaf].weight;
                if reading + ceiling < bound - margin {
                    break;
                }
                let row = self.own_row(leaf);
                for sense in self.senses_of(head) {
                    if (bound - margin..weighed).contains(&(reading + self.links[row + sense])) {
                        let enough = bound - margin - reading;
                        let best = self.best_link(&Link { sense, leaf, marks }, enough, states, weights);
                        self.links[row + sense] = best.direct;
                        bound = most(bound, reading + most(best.direct, best.lowered));
                    }
                }
            }
        }
        // A word that can take no link still needs a finite bound, for the fragments.
        self.bounds[word] = if bound > NEVER { bound } else { heaviest };
        ranks.for_each(|leaf| self.leaves[leaf].gap = self.bounds[word] - weights.leaves()[leaf].weight);
    }

    /// Gives a leaf a row of its own, if it has none yet.
    fn own_row(&mut self, leaf: usize) -> usize {
        let Leaf { row, is_likely, .. } = &mut self.leaves[leaf];
        if !*is_likely {
            let shared = std::mem::replace(row, self.links.len());
            self.links.extend_from_within(shared..shared + self.senses.len());
            *is_likely = true;
        }
        *row
    }

    /// The most that a link can weigh by any rule that might ever make it.
    fn best_link(&self, link: &Link<'_>, enough: f32, states: &States, weights: &mut Weights<'_>) -> Best {
        let (word, roles, criteria) =
            (weights.leaves()[link.leaf].word, weights.roles(link.leaf), weights.criteria);
        if self.senses[link.sense].word == word {
            let roots = roles
                .roots
                .iter()
                .filter(|&&root| !(criteria.strict && criteria.grammar.roots[root].relaxed));
            return Best {
                direct: roots.map(|&root| weights.root(word, root)).fold(NEVER, most),
                lowered: NEVER,
            };
        }
        self.best_by_rules(link, enough, states, weights)
    }

    /// A ceiling will do if it is under `enough`.
    fn best_by_rules(
        &self,
        &Link { sense, leaf, marks }: &Link<'_>,
        enough: f32,
        states: &States,
        weights: &mut Weights<'_>,
    ) -> Best {
        let (Sense { word: head, values, .. }, word, rules) =
            (self.senses[sense], weights.leaves()[leaf].word, weights.roles(leaf).depending());
        let (headroom, shared) = (weights.lexical_headroom(word), values & self.leaves[leaf].values);
        let (link, heading) =
            (weights.link(head, word), self.heading.get(2 * sense + Side::of(head, word) as usize));
        let reaching = if head.abs_diff(word) > 1 { &states.grammar.far_reaching } else { heading };
        // As the chart makes the link, and if it is lowered.
        let (mut best, lowering) = ([NEVER; 2], states.lowering_mask());
        let possible = blocks(heading).iter().zip(blocks(rules)).zip(blocks(reaching));
        for (block, ((heading, rules), reaching)) in possible.enumerate() {
            let possible = both(&both(heading, rules), reaching);
            let ranked = link.ranked.iter().map(|ranked| (ranked.ceiling, link.mask_of(ranked)));
            for (ceiling, group) in ranked.chain([(link.rest, states.in_use())]) {
                let (ceiling, rules) = (link.arc + ceiling, both(&possible, &blocks(group)[block]));
                if ceiling <= best[0] || ceiling + headroom < enough {
                    best[0] = most(best[0], ceiling);
                    break;
                }
                if is_empty(&rules) {
                    continue;
                }
                for_members(&rules, |rule| {
                    let rule = 64 * BLOCK * block + rule;
                    let (weight, best) = (link.by(rule), &mut best[usize::from(has_rule(lowering, rule))]);
                    if weight > *best
                        && states.agreements.hold(rule, shared)
                        && self.marks.allows(rule, marks)
                    {
                        *best = weight;
                    }
                });
            }
        }
        let [direct, lowered] = best;
        let lexical = self.best_lexical(most(direct, lowered), sense, leaf, enough, weights);
        Best { direct: direct + lexical, lowered: lowered + lexical }
    }

    /// The most that the lexical criteria can add to a link, if that can make it weigh `enough`; else a ceiling.
    fn best_lexical(
        &self,
        link: f32,
        sense: usize,
        leaf: usize,
        enough: f32,
        weights: &mut Weights<'_>,
    ) -> f32 {
        let (Sense { word: head, leaf: own, .. }, word, mut lexical) =
            (self.senses[sense], weights.leaves()[leaf].word, NEVER);
        if link == NEVER || link + weights.lexical_headroom(word) < enough {
            return weights.lexical_headroom(word);
        }
        for other in own
            .map(|own| weights.leaves()[own].head)
            .map_or(weights.leaves_of(head), |lemma| lemma..lemma + 1)
        {
            if weights.leaves()[other].head == other {
                lexical = most(lexical, weights.lexical(other, leaf, false));
                if weights.preposition_of(word).is_some_and(|preposition| head < preposition || head > word) {
                    lexical = most(lexical, weights.lexical(other, leaf, true));
                }
            }
        }
        lexical
    }

    /// Leaves in `costs[dependent][head]` the least regret of each link between two senses, if it is within `margin`.
    pub(super) fn costs(&self, margin: f32, costs: &mut Matrix) {
        costs.reset(self.senses.len(), self.senses.len());
        for (leaf, own) in self.leaves.iter().enumerate().filter(|(leaf, _)| self.counts(*leaf, margin)) {
            for (cost, regret) in costs.row_mut(own.sense).iter_mut().zip(self.regrets(leaf)) {
                *cost = least(*cost, if regret <= margin { regret } else { f32::INFINITY });
            }
        }
    }

    /// Whether some link of a leaf may be within `margin`.
    pub(super) fn counts(&self, leaf: usize, margin: f32) -> bool {
        self.leaves[leaf].is_likely || margin > self.margin
    }

    pub(super) fn senses_of(&self, word: usize) -> Range<usize> {
        self.firsts[word]..self.firsts[word + 1]
    }

    /// The regret of `leaf` if its link weighs `link`.
    #[inline]
    pub(super) fn regret(&self, leaf: usize, link: f32) -> f32 {
        self.leaves[leaf].gap - link
    }

    /// The least regret of `leaf` under a sense.
    #[inline]
    pub(super) fn under(&self, leaf: usize, sense: usize) -> f32 {
        self.regret(leaf, self.links[self.leaves[leaf].row + sense])
    }

    /// The same under each sense in turn.
    pub(super) fn regrets(&self, leaf: usize) -> impl Iterator<Item = f32> {
        let Leaf { gap, row, .. } = self.leaves[leaf];
        self.links[row..][..self.senses.len()].iter().map(move |link| gap - link)
    }

    /// The regret of a tree of this weight.
    pub(super) fn regret_of(&self, weight: f32) -> f32 {
        (self.bounds.iter().map(|&bound| f64::from(bound)).sum::<f64>() - f64::from(weight)) as f32
    }

    /// How large rounding errors in a tree's regret can be.
    pub(super) fn rounding(&self) -> f32 {
        1e-5 * self.bounds.iter().map(|bound| bound.abs()).sum::<f32>()
    }
}

impl LoweredLinks for (&Ceilings, &States) {
    fn has(&self, _: usize) -> bool {
        true
    }

    fn least(&self, word: usize, host: usize, weights: &Weights<'_>) -> f32 {
        self.0.regret(self.0.order[weights.leaves_of(word).start], weights.ceilings(word)[host])
    }

    fn regret(&self, leaf: usize, host: usize, rules: u64, bar: f32, weights: &mut Weights<'_>) -> f32 {
        let ((ceilings, states), word) = (self, weights.leaves()[leaf].word);
        if ceilings.regret(leaf, weights.ceilings(word)[host]) > bar {
            return f32::INFINITY;
        }
        let marks = ceilings.marks.at_hand(host, word);
        let under = |sense: usize| {
            let shared = ceilings.senses[sense].values & ceilings.leaves[leaf].values;
            let fits = |&rule: &usize| {
                ceilings.heading.has(2 * sense + Side::of(host, word) as usize, rule)
                    && states.agreements.hold(rule, shared)
                    && ceilings.marks.allows(rule, &marks)
            };
            let rules = unfolded(&states.grammar.lowering, rules).filter(fits);
            let best = rules.map(|rule| weights.link(host, word).by(rule)).fold(NEVER, most);
            best + ceilings.best_lexical(best, sense, leaf, ceilings.regret(leaf, bar), weights)
        };
        ceilings.regret(leaf, ceilings.senses_of(host).map(under).fold(NEVER, most))
    }
}
