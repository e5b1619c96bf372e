//! The weights of one sentence. What is costly is computed when the chart first asks for it.

use std::ops::Range;
use std::sync::Arc;

use super::criteria::Criteria;
use super::entry::Entry;
use super::steering::Steering;
use crate::context::Scores;
use crate::criterion::{Criterion, PerCriterion};
use crate::grammar::{Atom, Side, State};
use crate::hash::FastMap;
use crate::lexcomb::Lemma;
use crate::morph::{Grammemes, grammemes};

/// The three-word weight sees a noun's preposition if no other stands between them and it is at
/// most this far. That leaves one candidate for each noun, so the chart's bounds stay tight.
const FARTHEST_PREPOSITION: usize = 6;
/// The log-probability of a relation that the model never saw.
const UNKNOWN_RELATION: f32 = -3.0;
/// The least log-probability of a head, a relation or a reading. It bounds how hard the network can object.
const UNLIKELIEST: f32 = -16.0;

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
    lemma: Option<Lemma>,
}

/// Reused from sentence to sentence.
#[derive(Default)]
pub(crate) struct WeightsMemory {
    leaves: Vec<Leaf>,
    /// Each word's first leaf, then the number of leaves.
    starts: Vec<usize>,
    /// The readings of the first word and then of the last, which rules see with their `Place`.
    edges: Vec<Atom>,
    /// For each word, the preposition that it may see, and that preposition's lemma.
    prepositions: Vec<Option<(usize, Lemma)>>,
    /// `[dependent][head]`: the part of a link's weight that depends on the two places alone.
    arcs: Vec<f32>,
    /// `[dependent][head]`: where in `relations` the link's row starts, once it is computed.
    rows: Vec<u32>,
    relations: Vec<f32>,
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
            memory,
        };
        weights.find_leaves();
        weights.weigh_arcs();
        weights
    }

    fn k(&self, criterion: Criterion) -> f32 {
        self.criteria.k.get(criterion)
    }

    fn find_leaves(&mut self) {
        self.memory.leaves.clear();
        self.memory.starts.clear();
        self.memory.edges.clear();
        self.memory.prepositions.clear();
        let mut nearest = None;
        for (word, entry) in self.entries.iter().enumerate() {
            let start = self.memory.leaves.len();
            self.memory.starts.push(start);
            let edges = [
                (word == 0, grammemes!("Place=First")),
                (word + 1 == self.entries.len(), grammemes!("Place=Last")),
            ];
            let place =
                edges.into_iter().filter(|edge| edge.0).fold(Grammemes::EMPTY, |place, edge| place | edge.1);
            for (index, (reading, prepared)) in entry.word.readings.iter().zip(&entry.readings).enumerate() {
                if !place.is_empty() {
                    self.memory.edges.push(self.criteria.grammar.atom(&entry.word, reading, place));
                }
                let atom = self.memory.edges.last().filter(|_| !place.is_empty()).unwrap_or(&prepared.atom);
                let mut leaf = Leaf {
                    word,
                    reading: index,
                    head: start + prepared.first_of_lemma,
                    rule: atom.rule,
                    weight: 0.0,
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

    fn weigh_arcs(&mut self) {
        let (words, k_distance, k_context) =
            (self.words(), self.k(Criterion::Distance), self.k(Criterion::Context));
        let WeightsMemory { arcs, rows, relations, lexical, .. } = &mut *self.memory;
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
    pub(crate) fn state(&self, leaf: &Leaf) -> &State {
        let atom = match leaf.word {
            0 => &self.memory.edges[leaf.reading],
            word if word + 1 == self.words() => &self.memory.edges[self.memory.starts[1] + leaf.reading],
            word => &self.entries[word].readings[leaf.reading].atom,
        };
        &atom.state
    }

    /// The first word of the user's name that this word goes on.
    pub(crate) fn name_head(&self, _word: usize) -> Option<usize> {
        None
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

    /// `arcs(dependent)[head] + headroom()` is at least the weight of any such link.
    pub(crate) fn arcs(&self, dependent: usize) -> &[f32] {
        &self.memory.arcs[dependent * self.words()..][..self.words()]
    }

    pub(crate) fn headroom(&self) -> f32 {
        self.criteria.headroom
            + (self.k(Criterion::Context) * UNLIKELIEST).max(0.0)
            + self.steering.headroom()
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

    /// Where the link's weights by relation start. They include [`Self::arcs`].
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
        }
        self.memory.rows[link] as usize
    }

    /// Gives the weight of this link under any rule, less [`Self::lexical`].
    pub(crate) fn by_rule(&mut self, head: usize, dependent: usize) -> impl Fn(usize) -> f32 {
        let (start, side, relaxed) =
            (self.row(head, dependent), Side::of(head, dependent), self.steering.relaxed(head, dependent));
        let (row, criteria) = (&self.memory.relations[start..], self.criteria);
        move |rule| {
            let (relation, is_relaxed) = criteria.rule_relations[rule];
            row[relation] + criteria.rule_weights[rule][side as usize]
                - if is_relaxed { relaxed } else { 0.0 }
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
