//! The weights of one sentence. What is costly is computed when the chart first asks for it.

use std::ops::Range;
use std::sync::Arc;

use super::criteria::Criteria;
use super::entry::Entry;
use super::steering::Steering;
use crate::context::Scores;
use crate::criterion::{Criterion, PerCriterion};
use crate::grammar::{Atom, Prospects, Side, State, has_rule};
use crate::hash::FastMap;
use crate::lexcomb::Lemma;

/// The three-word weight sees a noun's preposition if no other stands between them and it is at
/// most this far. That leaves one candidate for each noun, so the chart's bounds stay tight.
const FARTHEST_PREPOSITION: usize = 6;
/// The log-probability of a relation that the model never saw.
const UNKNOWN_RELATION: f32 = -3.0;
/// The least log-probability of a head, a relation or a reading. It bounds how hard the network can object.
const UNLIKELIEST: f32 = -16.0;

const WORTH_RANKING: f32 = 9.0;

/// A reading of a word of this sentence.
#[derive(Clone, Copy)]
pub(crate) struct Leaf {
    pub word: usize,
    pub reading: usize,
    /// The first leaf of this word with this lemma: the "head" by which constituents are merged.
    pub head: usize,
    /// The word rule that makes it a constituent.
    pub rule: Option<u16>,
    pub weight: f32,
    /// Whether this sentence has no word that could change its grammemes.
    pub steady: bool,
    lemma: Option<Lemma>,
}

/// A column, and the most that a link can weigh by it or by any that is ranked after it.
#[derive(Clone, Copy)]
pub(crate) struct Ranked {
    pub ceiling: f32,
    pub column: usize,
}

/// The weights of one link by every rule, less [`Weights::lexical`].
pub(crate) struct LinkWeights<'a> {
    pub ranked: &'a [Ranked],
    row: &'a [f32],
    criteria: &'a Criteria,
    side: Side,
    relaxed: f32,
}

impl LinkWeights<'_> {
    #[inline]
    pub(crate) fn by(&self, rule: usize) -> f32 {
        let (column, is_relaxed) = self.criteria.rule_relations[rule];
        self.row[column] + self.criteria.rule_weights[rule][self.side as usize]
            - if is_relaxed { self.relaxed } else { 0.0 }
    }
}

/// Sorts the columns that are within [`WORTH_RANKING`] of the best. The rest share one ceiling.
fn rank(columns: &mut [Ranked]) {
    let cutoff = columns
        .iter()
        .fold(f32::NEG_INFINITY, |best, one| if one.ceiling > best { one.ceiling } else { best })
        - WORTH_RANKING;
    let (mut likely, mut rest) = (0, f32::NEG_INFINITY);
    for at in 0..columns.len() {
        if columns[at].ceiling > cutoff {
            columns.swap(likely, at);
            likely += 1;
        } else if columns[at].ceiling > rest {
            rest = columns[at].ceiling;
        }
    }
    columns[..likely].sort_by(|one, other| other.ceiling.total_cmp(&one.ceiling));
    columns[likely..].iter_mut().for_each(|one| one.ceiling = rest);
}

/// Reused from sentence to sentence.
#[derive(Default)]
pub(crate) struct WeightsMemory {
    leaves: Vec<Leaf>,
    /// Each word's first leaf, then the number of leaves.
    starts: Vec<usize>,
    /// For each word, the preposition that it may see, and that preposition's lemma.
    prepositions: Vec<Option<(usize, Lemma)>>,
    /// `[dependent][head]`: the part of a link's weight that depends on the two places alone.
    arcs: Vec<f32>,
    ceilings: Vec<f32>,
    /// `[dependent][head]`: where in `relations` the link's row starts, once it is computed.
    rows: Vec<u32>,
    relations: Vec<f32>,
    /// Beside each row of `relations`, its columns from the likeliest down.
    ranked: Vec<Ranked>,
    lexical: FastMap<(u32, u32), f32>,
    log_probabilities: Vec<f32>,
}

/// The root is its own head throughout.
pub(crate) struct Weights<'a> {
    pub criteria: &'a Criteria,
    pub entries: &'a [Arc<Entry>],
    scores: Option<&'a Scores>,
    steering: &'a Steering,
    memory: &'a mut WeightsMemory,
    /// For each leaf.
    atoms: Vec<&'a Atom>,
    prospects: Vec<&'a Prospects>,
}

impl<'a> Weights<'a> {
    pub(crate) fn new(
        criteria: &'a Criteria,
        entries: &'a [Arc<Entry>],
        scores: Option<&'a Scores>,
        steering: &'a Steering,
        memory: &'a mut WeightsMemory,
    ) -> Self {
        let mut weights = Self {
            criteria,
            entries,
            scores: scores.filter(|_| criteria.active_model().is_some()),
            steering,
            atoms: Vec::with_capacity(memory.leaves.capacity()),
            prospects: Vec::new(),
            memory,
        };
        weights.find_leaves();
        weights.find_prospects();
        weights.weigh_arcs();
        weights.find_ceilings();
        weights
    }

    fn k(&self, criterion: Criterion) -> f32 {
        self.criteria.k.get(criterion)
    }

    fn find_leaves(&mut self) {
        self.memory.leaves.clear();
        self.memory.starts.clear();
        self.memory.prepositions.clear();
        let mut nearest = None;
        for (word, entry) in self.entries.iter().enumerate() {
            let start = self.memory.leaves.len();
            self.memory.starts.push(start);
            let atoms = entry.atoms(&self.criteria.grammar, word == 0, word + 1 == self.entries.len());
            for (index, ((reading, prepared), atom)) in
                entry.word.readings.iter().zip(&entry.readings).zip(atoms).enumerate()
            {
                self.atoms.push(atom);
                let mut leaf = Leaf {
                    word,
                    reading: index,
                    head: start + prepared.first_of_lemma,
                    rule: atom.rule,
                    weight: 0.0,
                    steady: true,
                    lemma: prepared.lemma,
                };
                leaf.weight = self.reading_values(&leaf).times(&self.criteria.k).total()
                    + self.steering.reading(word, reading.grammemes);
                self.memory.leaves.push(leaf);
            }
            let counts = self.k(Criterion::Preposition) != 0.0;
            self.memory
                .prepositions
                .push(nearest.filter(|&(at, _)| counts && word - at <= FARTHEST_PREPOSITION));
            if let Some(lemma) = entry.preposition {
                nearest = lemma.map(|lemma| (word, lemma));
            }
        }
        self.memory.starts.push(self.memory.leaves.len());
    }

    /// A numeral can give a noun any case. Knowing where there is none makes the chart's bounds far tighter.
    fn find_prospects(&mut self) {
        let (grammar, reinflecting) = (&*self.criteria.grammar, &self.criteria.reinflecting);
        self.prospects = self.atoms.iter().map(|atom| grammar.prospects(atom, false)).collect();
        let mut offered = vec![0; reinflecting.len()];
        for side in Side::BOTH {
            offered.fill(0);
            for word in
                (0..self.words()).map(|at| if side == Side::Left { at } else { self.entries.len() - 1 - at })
            {
                for leaf in self.leaves_of(word).filter(|_| offered.iter().any(|&rules| rules != 0)) {
                    let taking = self.prospects[leaf].taking(side).iter().zip(&offered);
                    self.memory.leaves[leaf].steady &=
                        taking.fold(0, |common, (own, offered)| common | own & offered) == 0;
                }
                for prospects in &self.prospects[self.leaves_of(word)] {
                    let rules = prospects.depending().iter().zip(reinflecting);
                    offered.iter_mut().zip(rules).for_each(|(offered, (own, rules))| *offered |= own & rules);
                }
            }
        }
        for ((prospects, atom), leaf) in self.prospects.iter_mut().zip(&self.atoms).zip(&self.memory.leaves) {
            *prospects = grammar.prospects(atom, leaf.steady);
        }
    }

    fn weigh_arcs(&mut self) {
        let (words, k_distance, k_context) =
            (self.words(), self.k(Criterion::Distance), self.k(Criterion::Context));
        let WeightsMemory { arcs, rows, relations, ranked, lexical, .. } = &mut *self.memory;
        arcs.clear();
        for dependent in 0..words {
            arcs.extend((0..words).map(|head| k_distance * distance(head, dependent)));
            let row = &mut arcs[dependent * words..];
            if let Some(scores) = self.scores {
                row.iter_mut()
                    .zip(scores.heads(dependent))
                    .for_each(|(arc, score)| *arc += k_context * score.max(UNLIKELIEST));
            }
            if !matches!(self.steering, Steering::None) {
                row.iter_mut().enumerate().for_each(|(head, arc)| *arc += self.steering.arc(head, dependent));
            }
        }
        if self.entries.iter().any(|entry| entry.word.name.is_some()) {
            for (link, arc) in arcs.iter_mut().enumerate() {
                let (dependent, head) = (link / words, link % words);
                if !self.entries[dependent].word.may_hang(dependent, &self.entries[head].word, head) {
                    *arc = f32::NEG_INFINITY;
                }
            }
        }
        ranked.clear();
        rows.clear();
        rows.resize(words * words, u32::MAX);
        relations.clear();
        lexical.clear();
    }

    pub(crate) fn words(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn leaves(&self) -> &[Leaf] {
        &self.memory.leaves
    }

    /// A leaf as a one-word constituent.
    #[inline]
    pub(crate) fn atom(&self, leaf: usize) -> &'a Atom {
        self.atoms[leaf]
    }

    pub(crate) fn state(&self, leaf: &Leaf) -> &'a State {
        &self.atom(self.memory.starts[leaf.word] + leaf.reading).state
    }

    /// What a leaf might become.
    #[inline]
    pub(crate) fn prospects(&self, leaf: usize) -> &'a Prospects {
        self.prospects[leaf]
    }

    /// The top word of the user's name that this word is part of, unless it is that word.
    pub(crate) fn name_head(&self, word: usize) -> Option<usize> {
        self.entries[word]
            .word
            .name
            .map(|part| part.top(word))
            .filter(|&top| top != word && top < self.words())
    }

    pub(crate) fn leaves_of(&self, word: usize) -> Range<usize> {
        self.memory.starts[word]..self.memory.starts[word + 1]
    }

    /// The place of the preposition that the three-word weight would see on this word.
    pub(crate) fn preposition_of(&self, word: usize) -> Option<usize> {
        self.memory.prepositions[word].map(|(at, _)| at)
    }

    /// A difference in weight that is worth a closer look, whatever the scale of the coefficients.
    pub(crate) fn unit(&self) -> f32 {
        let size = |criterion| self.k(criterion).abs();
        let others = [Criterion::Distance, Criterion::Reading, Criterion::Lexical, Criterion::Preposition];
        let own =
            (2.0 * self.criteria.usual_rule_weight).max(0.7 * others.map(size).into_iter().sum::<f32>());
        (own + 0.5 * size(Criterion::Context) + self.steering.scale()).max(1e-6)
    }

    /// For each head, a quick upper bound on the weight of any link to it.
    pub(crate) fn ceilings(&self, dependent: usize) -> &[f32] {
        &self.memory.ceilings[dependent * self.words()..][..self.words()]
    }

    /// A heavy rule raises the ceilings of the words that it can take, and of no others.
    fn find_ceilings(&mut self) {
        let (criteria, words) = (self.criteria, self.words());
        let rest = criteria.lexical_headroom
            + (self.k(Criterion::Context) * UNLIKELIEST).max(0.0)
            + self.steering.headroom();
        let mut possible = vec![0; criteria.grammar.far_reaching.len()];
        self.memory.ceilings.clear();
        for word in 0..words {
            possible.fill(0);
            for prospects in &self.prospects[self.leaves_of(word)] {
                possible.iter_mut().zip(prospects.depending()).for_each(|(all, own)| *all |= own);
            }
            let mut rules =
                criteria.heaviest.iter().filter(|(rule, _)| has_rule(&possible, *rule)).peekable();
            let near = rules.peek().map_or(f32::NEG_INFINITY, |rule| rule.1);
            let far = rules
                .find(|(rule, _)| has_rule(&criteria.grammar.far_reaching, *rule))
                .map_or(f32::NEG_INFINITY, |rule| rule.1);
            let arcs = self.memory.arcs[word * words..][..words].iter().enumerate();
            let by_distance = [criteria.heaviest_root, near, far];
            self.memory
                .ceilings
                .extend(arcs.map(|(head, arc)| arc + rest + by_distance[head.abs_diff(word).min(2)]));
        }
    }

    /// The log-probability for each of the columns, left at the end of `relations`.
    fn push_relation_scores(&mut self, head: usize, dependent: usize) {
        let WeightsMemory { relations, log_probabilities, .. } = &mut *self.memory;
        let (Some(scores), Some(model)) = (self.scores, self.criteria.active_model()) else {
            return relations.resize(relations.len() + self.criteria.columns.len(), 0.0);
        };
        scores.relations(model, head, dependent, log_probabilities);
        relations.extend(self.criteria.columns.iter().map(|column| {
            let Some(labels) = &column.labels else { return 0.0 };
            // The greatest share stands for the sum: it is cheaper, and never above zero.
            labels
                .iter()
                .map(|&label| log_probabilities[label])
                .reduce(f32::max)
                .unwrap_or(UNKNOWN_RELATION)
                .clamp(UNLIKELIEST, 0.0)
        }));
    }

    /// Where the link's weights by relation start. They include what depends on the two places alone.
    fn row(&mut self, head: usize, dependent: usize) -> usize {
        let link = dependent * self.words() + head;
        if self.memory.rows[link] == u32::MAX {
            let (start, arc, k_context) =
                (self.memory.relations.len(), self.memory.arcs[link], self.k(Criterion::Context));
            self.memory.rows[link] = start as u32;
            self.push_relation_scores(head, dependent);
            let row = &mut self.memory.relations[start..];
            row.iter_mut().for_each(|weight| *weight = arc + k_context * *weight);
            if !matches!(self.steering, Steering::None) {
                for (weight, column) in row.iter_mut().zip(&self.criteria.columns) {
                    *weight += self.steering.relation(head, dependent, &column.name);
                }
            }
            let side = Side::of(head, dependent) as usize;
            let columns = row.iter().zip(&self.criteria.columns).enumerate();
            self.memory.ranked.extend(
                columns.map(|(column, (weight, own))| Ranked { ceiling: weight + own.best[side], column }),
            );
            rank(&mut self.memory.ranked[start..]);
        }
        self.memory.rows[link] as usize
    }

    #[inline]
    pub(crate) fn link(&mut self, head: usize, dependent: usize) -> LinkWeights<'_> {
        let known = self.memory.rows[dependent * self.words() + head];
        let start = if known == u32::MAX { self.row(head, dependent) } else { known as usize };
        LinkWeights {
            ranked: &self.memory.ranked[start..][..self.criteria.columns.len()],
            row: &self.memory.relations[start..],
            criteria: self.criteria,
            side: Side::of(head, dependent),
            relaxed: self.steering.relaxed(head, dependent),
        }
    }

    pub(crate) fn root(&mut self, word: usize, rule: usize) -> f32 {
        let (start, criteria) = (self.row(word, word), self.criteria);
        let relaxed =
            if criteria.grammar.roots[rule].relaxed { self.steering.relaxed(word, word) } else { 0.0 };
        self.memory.relations[start + criteria.grammar.relations.len()]
            + self.k(Criterion::Type) * criteria.root_type(rule)
            - relaxed
    }

    fn lexical_values(&self, head: &Leaf, dependent: &Leaf, sees_preposition: bool) -> (f32, f32) {
        let (table, Some(lemma)) = (&self.criteria.table, head.lemma) else { return (0.0, 0.0) };
        let pair = dependent
            .lemma
            .filter(|_| self.k(Criterion::Lexical) != 0.0)
            .map_or(0.0, |other| table.pair(lemma, other));
        let preposition = self.memory.prepositions[dependent.word].filter(|_| sees_preposition);
        (pair, preposition.map_or(0.0, |(_, preposition)| table.triple(lemma, preposition, dependent.lemma)))
    }

    /// The weight of the two lexical criteria between two leaves.
    pub(crate) fn lexical(&mut self, head: usize, dependent: usize, sees_preposition: bool) -> f32 {
        let (head, dependent) = (&self.memory.leaves[head], &self.memory.leaves[dependent]);
        if head.lemma.is_none() || (dependent.lemma.is_none() && !sees_preposition) {
            return 0.0;
        }
        let key = (head.head as u32, 2 * dependent.head as u32 + u32::from(sees_preposition));
        if let Some(&known) = self.memory.lexical.get(&key) {
            return known;
        }
        let (pair, triple) = self.lexical_values(head, dependent, sees_preposition);
        let weight = self.k(Criterion::Lexical) * pair + self.k(Criterion::Preposition) * triple;
        self.memory.lexical.insert(key, weight);
        weight
    }

    /// A reading's value by each criterion, before `k`.
    pub(crate) fn reading_values(&self, leaf: &Leaf) -> PerCriterion {
        let (entry, mut values) = (&self.entries[leaf.word], PerCriterion::default());
        values.set(Criterion::Reading, entry.readings[leaf.reading].log_probability);
        values
            .set(Criterion::Type, leaf.rule.map_or(0.0, |rule| self.criteria.types.words[usize::from(rule)]));
        values.set(
            Criterion::Context,
            self.scores.map_or(0.0, |scores| {
                scores.reading(leaf.word, entry.word.readings[leaf.reading].grammemes).max(UNLIKELIEST)
            }),
        );
        values
    }

    /// A link's value by each criterion, before `k`: the plain twin of the tables above. If the two
    /// leaves are one, it is the root's link and `rule` is a root rule.
    pub(crate) fn link_values(
        &mut self,
        head: usize,
        dependent: usize,
        rule: usize,
        sees_preposition: bool,
    ) -> PerCriterion {
        let (head, dependent, criteria) =
            (self.memory.leaves[head], self.memory.leaves[dependent], self.criteria);
        let mut values = PerCriterion::default();
        let relation = if head.word == dependent.word {
            values.set(Criterion::Type, criteria.root_type(rule));
            criteria.grammar.relations.len()
        } else {
            let (pair, triple) = self.lexical_values(&head, &dependent, sees_preposition);
            values.set(Criterion::Distance, distance(head.word, dependent.word));
            values.set(Criterion::Type, criteria.link_type(rule, Side::of(head.word, dependent.word)));
            values.set(Criterion::Lexical, pair);
            values.set(Criterion::Preposition, triple);
            criteria.rule_relations[rule].0
        };
        if let Some(scores) = self.scores {
            let start = self.memory.relations.len();
            self.push_relation_scores(head.word, dependent.word);
            values.set(
                Criterion::Context,
                scores.heads(dependent.word)[head.word].max(UNLIKELIEST)
                    + self.memory.relations[start + relation],
            );
            self.memory.relations.truncate(start);
        }
        values
    }

    pub(crate) fn has_context(&self) -> bool {
        self.scores.is_some()
    }
}

fn distance(head: usize, dependent: usize) -> f32 {
    if head == dependent { 0.0 } else { 1.0 / (head as i32 - dependent as i32).abs() as f32 }
}
