//! The weights of one sentence. What is costly is computed when the chart first asks for it.

mod ceilings;
mod leaves;
mod values;

use std::ops::Range;
use std::sync::Arc;

use super::criteria::{Criteria, UNLIKELIEST};
use super::entry::Entry;
use super::known::KnownPairs;
use super::links::{LinkWeights, Links};
use super::steering::Steering;
use crate::context::Scores;
use crate::criterion::Criterion;
use crate::grammar::masks::overlap;
use crate::grammar::{Atom, Precision, Roles, Side, State};
use crate::lexcomb::Lemma;

/// A reading of a word of this sentence.
#[derive(Clone, Copy)]
pub(crate) struct Leaf {
    pub word: usize,
    pub reading: usize,
    /// The first leaf of this word with this lemma: the "head" by which constituents are merged.
    pub head: usize,
    /// The word rule that makes it a constituent, and its weight with that rule's, once it is prepared.
    pub rule: Option<u16>,
    pub weight: f32,
    /// Whether this sentence has no word that could change its grammemes.
    pub steady: bool,
    lemma: Option<Lemma>,
    /// The place of its word and lemma among those of the sentence.
    place: u32,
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
    /// `[dependent][head]`: the link's row in `links`, once it is computed.
    rows: Vec<u32>,
    links: Links,
    lemmas: usize,
    /// `[dependent][whether it sees its preposition][head]`, by the places of lemmas; NaN until it is computed.
    lexical: Vec<f32>,
    /// For each word, the most that the two lexical criteria can add to its link.
    headrooms: Vec<f32>,
    /// For each word, whether it may depend by an outstanding rule.
    outstanding: Vec<bool>,
    rules: Vec<u64>,
    known: KnownPairs,
    pairs: Vec<[Lemma; 2]>,
    log_probabilities: Vec<f32>,
}

/// The root is its own head throughout.
pub(crate) struct Weights<'a> {
    pub criteria: &'a Criteria,
    pub entries: &'a [Arc<Entry>],
    scores: Option<&'a Scores>,
    steering: &'a Steering,
    memory: &'a mut WeightsMemory,
    /// For each leaf, once it is prepared.
    atoms: Vec<Option<&'a Atom>>,
    /// For each leaf, once it is known what it can become in this very sentence.
    roles: Vec<Option<&'a Roles>>,
    /// Whether every leaf is prepared, with the roles that it can have in this very sentence.
    is_whole: bool,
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
            atoms: Vec::new(),
            roles: Vec::new(),
            is_whole: false,
            memory,
        };
        weights.find_leaves();
        weights.weigh_arcs();
        weights
    }

    fn k(&self, criterion: Criterion) -> f32 {
        self.criteria.k.get(criterion)
    }

    fn weigh_arcs(&mut self) {
        let (words, k_distance, k_context) =
            (self.words(), self.k(Criterion::Distance), self.k(Criterion::Context));
        let WeightsMemory { arcs, lexical, lemmas, .. } = &mut *self.memory;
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
        lexical.clear();
        lexical.resize(2 * *lemmas * *lemmas, f32::NAN);
        self.forget_links();
    }

    fn forget_links(&mut self) {
        let is_flat = self.scores.is_none() && matches!(self.steering, Steering::None);
        self.memory.links.clear(self.criteria, is_flat);
        self.memory.rows.clear();
        self.memory.rows.resize(self.words() * self.words(), if is_flat { 0 } else { u32::MAX });
    }

    /// For each head, the part of a link's weight that depends on the two places alone.
    #[inline]
    pub(crate) fn arcs(&self, dependent: usize) -> &[f32] {
        &self.memory.arcs[dependent * self.words()..][..self.words()]
    }

    /// Whether the arcs foretell most of the links' weights.
    pub(crate) fn is_foretold(&self) -> bool {
        self.has_context()
            && self.steering.only_forbids()
            && self.k(Criterion::Context) > 0.5 * self.criteria.spread
    }

    /// Whether the user has left only some trees, by pins or by leaving the relaxed rules out.
    pub(crate) fn is_narrowed(&self) -> bool {
        self.steering.pins_some() || self.criteria.strict
    }

    /// Whether the user may have overruled the network about a prepared leaf, by a pin or by a rule.
    pub(crate) fn may_be_forced(&self, leaf: usize) -> bool {
        self.steering.pins_some() || overlap(&self.criteria.own_deciding, self.roles(leaf).depending())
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
        self.atoms[leaf].expect("only prepared leaves enter the chart")
    }

    pub(crate) fn state(&self, leaf: &Leaf) -> &'a State {
        &self.atom(self.memory.starts[leaf.word] + leaf.reading).state
    }

    /// What a leaf might become.
    #[inline]
    pub(crate) fn roles(&self, leaf: usize) -> &'a Roles {
        self.roles[leaf].unwrap_or_else(|| self.criteria.grammar.roles(self.atom(leaf), Precision::Rough))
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
        self.criteria.unit() + self.steering.scale()
    }

    /// The most that [`Self::lexical`] can be for this dependent.
    #[inline]
    pub(crate) fn lexical_headroom(&self, word: usize) -> f32 {
        self.memory.headrooms[word]
    }

    fn push_row(&mut self, head: usize, dependent: usize) -> u32 {
        let (criteria, k_context) = (self.criteria, self.k(Criterion::Context));
        let WeightsMemory { links, log_probabilities, outstanding, .. } = &mut *self.memory;
        let heaviest = &criteria.heaviest_in_column[usize::from(outstanding[dependent])];
        links.push(criteria, &heaviest[Side::of(head, dependent) as usize], |row| {
            if let (Some(scores), Some(model)) = (self.scores, criteria.active_model()) {
                scores.relations(model, head, dependent, log_probabilities);
                criteria.score_columns(log_probabilities, row);
                row.iter_mut().for_each(|weight| *weight *= k_context);
            }
            if !matches!(self.steering, Steering::None) {
                for (weight, column) in row.iter_mut().zip(&criteria.columns) {
                    *weight += self.steering.relation(head, dependent, &column.name);
                }
            }
        })
    }

    #[inline]
    pub(crate) fn link(&mut self, head: usize, dependent: usize) -> LinkWeights<'_> {
        let link = dependent * self.words() + head;
        if self.memory.rows[link] == u32::MAX {
            self.memory.rows[link] = self.push_row(head, dependent);
        }
        let (WeightsMemory { links, rows, arcs, .. }, relaxed) =
            (&*self.memory, self.steering.relaxed(head, dependent));
        links.get(rows[link], self.criteria, Side::of(head, dependent), arcs[link], relaxed)
    }

    pub(crate) fn root(&mut self, word: usize, rule: usize) -> f32 {
        let criteria = self.criteria;
        let relaxed =
            if criteria.grammar.roots[rule].relaxed { self.steering.relaxed(word, word) } else { 0.0 };
        let link = self.link(word, word);
        link.arc + link.columns[criteria.grammar.relations.len()] + criteria.root_weights[rule] - relaxed
    }

    pub(crate) fn has_context(&self) -> bool {
        self.scores.is_some()
    }
}

fn distance(head: usize, dependent: usize) -> f32 {
    if head == dependent { 0.0 } else { 1.0 / (head as i32 - dependent as i32).abs() as f32 }
}
