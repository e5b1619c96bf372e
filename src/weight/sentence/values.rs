//! What each criterion says of a reading or a link.

use super::{Leaf, Weights, WeightsMemory, distance};
use crate::criterion::{Criterion, PerCriterion};
use crate::grammar::Side;
use crate::weight::criteria::UNLIKELIEST;
use crate::weight::steering::Steering;

impl Weights<'_> {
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

    /// Starts to load the counts for links between these leaves, each a head and a dependent.
    pub(crate) fn prefetch_lexical(&mut self, links: &[[usize; 2]]) {
        if self.k(Criterion::Lexical) != 0.0 {
            let WeightsMemory { leaves, known, pairs, .. } = &mut *self.memory;
            pairs.clear();
            pairs.extend(
                links.iter().filter_map(|&[head, leaf]| Some([leaves[head].lemma?, leaves[leaf].lemma?])),
            );
            known.prefetch(&self.criteria.table, pairs);
        }
    }

    /// Whether a pin or a question asks for this word's relation.
    pub(crate) fn has_wished_relation(&self, word: usize) -> bool {
        let (Steering::Towards { wishes, .. } | Steering::Pinned(wishes)) = self.steering else {
            return false;
        };
        wishes[word].relation.is_some()
    }

    /// The network's log-probability of a head, if it has a say.
    pub(crate) fn model_head(&self, head: usize, dependent: usize) -> f32 {
        self.scores.map_or(0.0, |scores| scores.heads(dependent)[head])
    }

    /// The same of each of the model's own relations for that link.
    pub(crate) fn model_relations(&mut self, head: usize, dependent: usize) -> &[f32] {
        let (Some(scores), Some(model)) = (self.scores, self.criteria.active_model()) else { return &[] };
        scores.relations(model, head, dependent, &mut self.memory.log_probabilities);
        &self.memory.log_probabilities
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
                scores.reading(leaf.word, entry.readings[leaf.reading].grammemes).max(UNLIKELIEST)
                    + entry.readings[leaf.reading].price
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
            let relation = if matches!(self.steering, Steering::None) {
                self.link(head.word, dependent.word).columns[relation] / self.k(Criterion::Context)
            } else {
                let mut columns = vec![0.0; criteria.columns.len()];
                scores.relations(model, head.word, dependent.word, &mut self.memory.log_probabilities);
                criteria.score_columns(&self.memory.log_probabilities, &mut columns);
                columns[relation]
            };
            values
                .set(Criterion::Context, scores.heads(dependent.word)[head.word].max(UNLIKELIEST) + relation);
        }
        values
    }
}
