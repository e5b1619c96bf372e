//! The weights of one sentence. What is costly is computed when the chart first asks for it.

use std::ops::Range;
use std::sync::Arc;

use super::criteria::{Criteria, UNLIKELIEST};
use super::entry::Entry;
use super::known::KnownPairs;
use super::links::{LinkWeights, Links};
use super::steering::Steering;
use crate::context::Scores;
use crate::criterion::{Criterion, PerCriterion};
use crate::grammar::masks::add_rules;
use crate::grammar::{Atom, Prospects, Side, State, has_rule, overlap};
use crate::lexcomb::Lemma;

/// The three-word weight sees a noun's preposition if no other stands between them and it is at
/// most this far. That leaves one candidate for each noun, so the chart's bounds stay tight.
const FARTHEST_PREPOSITION: usize = 6;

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
            prospects: Vec::with_capacity(memory.leaves.capacity()),
            memory,
        };
        weights.find_atoms();
        weights.find_leaves();
        weights.find_prospects();
        weights.weigh_arcs();
        weights.find_ceilings();
        weights
    }

    fn k(&self, criterion: Criterion) -> f32 {
        self.criteria.k.get(criterion)
    }

    /// Each loop has nothing but loads, so that the waits for memory overlap.
    fn find_atoms(&mut self) {
        let (grammar, last) = (&*self.criteria.grammar, self.entries.len() - 1);
        for (word, entry) in self.entries.iter().enumerate() {
            self.atoms.extend(entry.atoms(grammar, word == 0, word == last).iter().map(Arc::as_ref));
        }
        self.prospects.extend(self.atoms.iter().map(|atom| grammar.prospects(atom, true)));
        let touch = |own: &&Prospects| own.depending().first().copied().unwrap_or(0);
        std::hint::black_box(self.prospects.iter().map(touch).fold(0, |all, word| all ^ word));
    }

    fn find_leaves(&mut self) {
        self.memory.leaves.clear();
        self.memory.starts.clear();
        self.memory.prepositions.clear();
        self.memory.headrooms.clear();
        self.memory.lemmas = 0;
        let mut nearest = None;
        for (word, entry) in self.entries.iter().enumerate() {
            let start = self.memory.leaves.len();
            self.memory.starts.push(start);
            for (index, (reading, prepared)) in entry.word.readings.iter().zip(&entry.readings).enumerate() {
                let mut leaf = Leaf {
                    word,
                    reading: index,
                    head: start + prepared.first_of_lemma,
                    rule: self.atoms[start + index].rule,
                    weight: 0.0,
                    steady: true,
                    lemma: prepared.lemma,
                    place: self.memory.lemmas as u32,
                };
                match self.memory.leaves.get(leaf.head) {
                    Some(first) => leaf.place = first.place,
                    None => self.memory.lemmas += 1,
                }
                leaf.weight = self.reading_values(&leaf).times(&self.criteria.k).total()
                    + self.steering.reading(word, reading.grammemes);
                self.memory.leaves.push(leaf);
            }
            let counts = self.k(Criterion::Preposition) != 0.0;
            let preposition = nearest.filter(|&(at, _)| counts && word - at <= FARTHEST_PREPOSITION);
            self.memory.prepositions.push(preposition);
            let [pair, triple] = self.criteria.lexical_headroom;
            let is_known = entry.readings.iter().any(|reading| reading.lemma.is_some());
            let headroom = if is_known { pair } else { 0.0 } + preposition.map_or(0.0, |_| triple);
            self.memory.headrooms.push(headroom);
            if let Some(lemma) = entry.preposition {
                nearest = lemma.map(|lemma| (word, lemma));
            }
        }
        self.memory.starts.push(self.memory.leaves.len());
    }

    /// A numeral can give a noun any case. Knowing where there is none makes the chart's bounds far tighter.
    fn find_prospects(&mut self) {
        let (grammar, reinflecting) = (&*self.criteria.grammar, &self.criteria.reinflecting);
        let WeightsMemory { leaves, starts, rules: offered, .. } = &mut *self.memory;
        // A word that is reinflected from one side may then reinflect one on the other, so this goes to and fro.
        let (words, mut side, mut passes_left) = (self.entries.len(), Side::Left, 2);
        while passes_left > 0 {
            passes_left -= 1;
            offered.clear();
            offered.resize(reinflecting.len(), 0);
            let mut is_any_offered = false;
            for word in (0..words).map(|at| if side == Side::Left { at } else { words - 1 - at }) {
                for leaf in (starts[word]..starts[word + 1]).filter(|_| is_any_offered) {
                    if leaves[leaf].steady && overlap(self.prospects[leaf].taking(side), offered) {
                        (leaves[leaf].steady, passes_left) = (false, 1);
                        self.prospects[leaf] = grammar.prospects(self.atoms[leaf], false);
                    }
                }
                for prospects in &self.prospects[starts[word]..starts[word + 1]] {
                    if prospects.reinflects {
                        let rules = prospects.depending().iter().zip(reinflecting);
                        offered.iter_mut().zip(rules).for_each(|(all, (own, rules))| *all |= own & rules);
                        is_any_offered = true;
                    }
                }
            }
            side = side.other();
        }
    }

    fn weigh_arcs(&mut self) {
        let (words, k_distance, k_context) =
            (self.words(), self.k(Criterion::Distance), self.k(Criterion::Context));
        let WeightsMemory { arcs, rows, links, lexical, lemmas, .. } = &mut *self.memory;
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
        let is_flat = self.scores.is_none() && matches!(self.steering, Steering::None);
        links.clear(self.criteria, is_flat);
        rows.clear();
        rows.resize(words * words, if is_flat { 0 } else { u32::MAX });
        lexical.clear();
        lexical.resize(2 * *lemmas * *lemmas, f32::NAN);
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
        let rest = (self.k(Criterion::Context) * UNLIKELIEST).max(0.0) + self.steering.headroom();
        let mut possible = std::mem::take(&mut self.memory.rules);
        self.memory.ceilings.clear();
        self.memory.outstanding.clear();
        for word in 0..words {
            possible.fill(0);
            for prospects in &self.prospects[self.leaves_of(word)] {
                add_rules(&mut possible, prospects.depending());
            }
            self.memory.outstanding.push(overlap(&possible, &criteria.outstanding));
            let mut rules =
                criteria.heaviest.iter().filter(|(rule, _)| has_rule(&possible, *rule)).peekable();
            let near = rules.peek().map_or(f32::NEG_INFINITY, |rule| rule.1);
            let far = rules
                .find(|(rule, _)| has_rule(&criteria.grammar.far_reaching, *rule))
                .map_or(f32::NEG_INFINITY, |rule| rule.1);
            let arcs = &self.memory.arcs[word * words..][..words];
            let (start, headroom) = (self.memory.ceilings.len(), self.memory.headrooms[word]);
            self.memory.ceilings.extend(arcs.iter().map(|arc| arc + (rest + headroom + far)));
            for head in word.saturating_sub(1)..words.min(word + 2) {
                let own = if head == word { criteria.heaviest_root } else { headroom + near };
                self.memory.ceilings[start + head] = arcs[head] + (rest + own);
            }
        }
        self.memory.rules = possible;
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

    fn lexical_values(&mut self, head: &Leaf, dependent: &Leaf, sees_preposition: bool) -> (f32, f32) {
        let (table, Some(lemma)) = (&self.criteria.table, head.lemma) else { return (0.0, 0.0) };
        let pair = dependent
            .lemma
            .filter(|_| self.k(Criterion::Lexical) != 0.0)
            .map_or(0.0, |other| self.memory.known.pair(table, lemma, other));
        let preposition = self.memory.prepositions[dependent.word].filter(|_| sees_preposition);
        (pair, preposition.map_or(0.0, |(_, preposition)| table.triple(lemma, preposition, dependent.lemma)))
    }

    /// The weight of the two lexical criteria between two leaves.
    #[inline]
    pub(crate) fn lexical(&mut self, head: usize, dependent: usize, sees_preposition: bool) -> f32 {
        let (head, dependent) = (&self.memory.leaves[head], &self.memory.leaves[dependent]);
        let row = 2 * dependent.place as usize + usize::from(sees_preposition);
        let place = row * self.memory.lemmas + head.place as usize;
        if self.memory.lexical[place].is_nan() {
            let (pair, triple) = self.lexical_values(&{ *head }, &{ *dependent }, sees_preposition);
            self.memory.lexical[place] =
                self.k(Criterion::Lexical) * pair + self.k(Criterion::Preposition) * triple;
        }
        self.memory.lexical[place]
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
            criteria.priced[rule].column as usize
        };
        if let (Some(scores), Some(model)) = (self.scores, criteria.active_model()) {
            let mut columns = vec![0.0; criteria.columns.len()];
            scores.relations(model, head.word, dependent.word, &mut self.memory.log_probabilities);
            criteria.score_columns(&self.memory.log_probabilities, &mut columns);
            let arc = scores.heads(dependent.word)[head.word].max(UNLIKELIEST);
            values.set(Criterion::Context, arc + columns[relation]);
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
