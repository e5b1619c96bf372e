//! The criteria as they stand for all sentences.

use std::sync::Arc;

use crate::context::Model;
use crate::criterion::{Criterion, PerCriterion};
use crate::grammar::{Grammar, Side, TypeWeights};
use crate::lexcomb::{LEAST_INFORMATION, Lexcomb, MOST_INFORMATION};
use crate::tree::base_relation;

#[derive(Clone)]
pub(crate) struct Criteria {
    pub grammar: Arc<Grammar>,
    pub k: PerCriterion,
    pub types: TypeWeights,
    pub table: Arc<Lexcomb>,
    /// `None` when `k_context` is 0.
    pub model: Option<Arc<Model>>,
    /// Whether relaxed rules are left out.
    pub strict: bool,
    /// For each relation of the grammar and then `root`, the model's relations that count as it.
    pub(super) labels: Vec<Vec<usize>>,
    /// `k_type · type` of each binary rule, by the side of its dependent.
    pub(super) rule_weights: Vec<[f32; 2]>,
    /// Each binary rule's relation and whether it is relaxed, packed close for the chart's inner loop.
    pub(super) rule_relations: Vec<(usize, bool)>,
    /// The most that the rule and the two lexical criteria can add to any link.
    pub(super) headroom: f32,
}

impl Criteria {
    pub(crate) fn new(
        grammar: Arc<Grammar>,
        table: Arc<Lexcomb>,
        model: Option<Arc<Model>>,
        strict: bool,
    ) -> Self {
        let labels = model.as_ref().map_or(Vec::new(), |model| labels(&grammar, model));
        let (k, types) = (grammar.k, grammar.weights.clone());
        let rule_relations = grammar.rules.iter().map(|rule| (rule.relation, rule.relaxed)).collect();
        Self {
            grammar,
            k,
            types,
            rule_relations,
            table,
            model,
            strict,
            labels,
            rule_weights: Vec::new(),
            headroom: 0.0,
        }
        .refreshed()
    }

    /// The same criteria with other numbers.
    pub(crate) fn with(&self, k: PerCriterion, types: TypeWeights) -> Self {
        Self { k, types, ..self.clone() }.refreshed()
    }

    fn refreshed(mut self) -> Self {
        let k = |criterion| self.k.get(criterion);
        self.rule_weights = (0..self.grammar.rules.len())
            .map(|rule| Side::BOTH.map(|side| k(Criterion::Type) * self.link_type(rule, side)))
            .collect();
        let roots = (0..self.grammar.roots.len()).map(|root| k(Criterion::Type) * self.root_type(root));
        let best_rule =
            self.rule_weights.as_flattened().iter().copied().chain(roots).fold(f32::MIN, f32::max);
        let most = |criterion| (k(criterion) * MOST_INFORMATION).max(k(criterion) * LEAST_INFORMATION);
        self.headroom = best_rule + most(Criterion::Lexical) + most(Criterion::Preposition);
        self
    }

    /// The network, if it has a say.
    pub(crate) fn active_model(&self) -> Option<&Model> {
        self.model.as_deref().filter(|_| self.k.get(Criterion::Context) != 0.0)
    }

    pub(super) fn link_type(&self, rule: usize, side: Side) -> f32 {
        let (types, definition) = (&self.types, &self.grammar.rules[rule]);
        types.relations[definition.relation] + types.rules[rule][side as usize]
            - if definition.relaxed { types.penalty } else { 0.0 }
    }

    pub(super) fn root_type(&self, root: usize) -> f32 {
        let named = self
            .grammar
            .relations
            .iter()
            .position(|name| name == "root")
            .map_or(0.0, |root| self.types.relations[root]);
        named + self.types.roots[root]
            - if self.grammar.roots[root].relaxed { self.types.penalty } else { 0.0 }
    }
}

/// A subtype that the grammar does not use counts as its base relation, and a subtype that the
/// model never saw borrows its base relation's score.
fn labels(grammar: &Grammar, model: &Model) -> Vec<Vec<usize>> {
    let used = |name: &str| grammar.rules.iter().any(|rule| grammar.relations[rule.relation] == name);
    let places = |counts: &dyn Fn(&str) -> bool| {
        (0..model.relations().len()).filter(|&at| counts(&model.relations()[at])).collect::<Vec<_>>()
    };
    let of = |relation: &str| {
        let own = places(&|label| label == relation || base_relation(label) == relation && !used(label));
        if own.is_empty() { places(&|label| base_relation(label) == base_relation(relation)) } else { own }
    };
    grammar.relations.iter().map(String::as_str).chain(["root"]).map(of).collect()
}
