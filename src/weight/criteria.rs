//! The criteria as they stand for all sentences.

use std::sync::Arc;

use crate::context::Model;
use crate::criterion::{Criterion, PerCriterion};
use crate::grammar::{Force, Grammar, Rule, Side, TypeWeights};
use crate::lexcomb::{LEAST_INFORMATION, Lexcomb, MOST_INFORMATION};
use crate::tree::base_relation;

/// A relation as a link's weights are kept for it.
#[derive(Clone)]
pub(super) struct Column {
    pub name: String,
    /// The model's relations that count as it; `None` if the network is not asked.
    pub labels: Option<Vec<usize>>,
    /// Its rules as a bit mask, less the words that are empty, and the most that they weigh on each side.
    rules: Vec<(usize, u64)>,
    pub best: [f32; 2],
}

impl Column {
    fn new(name: &str, labels: Option<Vec<usize>>) -> Self {
        Self { name: name.to_owned(), labels, rules: Vec::new(), best: [f32::NEG_INFINITY; 2] }
    }
}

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
    /// Whether the search goes on until it has proved its tree the best.
    pub exact: bool,
    /// The grammar's relations, then `root`, then those that some rule insists on.
    pub(super) columns: Vec<Column>,
    /// `k_type · type` of each binary rule, by the side of its dependent.
    pub(super) rule_weights: Vec<[f32; 2]>,
    /// Each binary rule's column and whether it is relaxed, packed close for the chart's inner loop.
    pub(super) rule_relations: Vec<(usize, bool)>,
    /// The rules that change grammemes, as a bit mask.
    pub(super) reinflecting: Vec<u64>,
    /// The binary rules with the most that each weighs, heaviest first, and the most that a root rule does.
    pub(super) heaviest: Vec<(usize, f32)>,
    pub(super) heaviest_root: f32,
    /// The most that the two lexical criteria can add to a link.
    pub lexical_headroom: f32,
    /// The median size of those weights, over the strict rules.
    pub usual_rule_weight: f32,
}

impl Criteria {
    pub(crate) fn new(
        grammar: Arc<Grammar>,
        table: Arc<Lexcomb>,
        model: Option<Arc<Model>>,
        strict: bool,
        exact: bool,
    ) -> Self {
        let mut columns = columns(&grammar, model.as_deref());
        let (k, types) = (grammar.k, grammar.weights.clone());
        let mut rule_relations = Vec::new();
        for rule in &grammar.rules {
            let (name, mut column) = (&grammar.relations[rule.relation], rule.relation);
            if rule.force == Force::Insist {
                let known = columns.iter().position(|column| column.labels.is_none() && column.name == *name);
                column = known.unwrap_or_else(|| {
                    columns.push(Column::new(name, None));
                    columns.len() - 1
                });
            }
            let (word, bit) = (rule_relations.len() / 64, 1 << (rule_relations.len() % 64));
            match columns[column].rules.last_mut().filter(|last| last.0 == word) {
                Some(last) => last.1 |= bit,
                None => columns[column].rules.push((word, bit)),
            }
            rule_relations.push((column, rule.relaxed));
        }
        let mask =
            |rules: &[Rule]| rules.iter().rev().fold(0, |mask, rule| mask << 1 | u64::from(rule.reinflects));
        Self {
            reinflecting: grammar.rules.chunks(64).map(mask).collect(),
            grammar,
            k,
            types,
            rule_relations,
            table,
            model,
            strict,
            columns,
            rule_weights: Vec::new(),
            heaviest: Vec::new(),
            heaviest_root: 0.0,
            lexical_headroom: 0.0,
            usual_rule_weight: 0.0,
            exact,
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
        self.columns.iter_mut().for_each(|column| column.best = [f32::NEG_INFINITY; 2]);
        for ((rule, weights), &(column, _)) in
            self.grammar.rules.iter().zip(&self.rule_weights).zip(&self.rule_relations)
        {
            for side in Side::BOTH.into_iter().filter(|&side| rule.allows(side)) {
                let best = &mut self.columns[column].best[side as usize];
                *best = best.max(weights[side as usize]);
            }
        }
        let roots = (0..self.grammar.roots.len()).map(|root| k(Criterion::Type) * self.root_type(root));
        self.heaviest_root = roots.fold(f32::MIN, f32::max);
        self.heaviest = self.rule_weights.iter().map(|[left, right]| left.max(*right)).enumerate().collect();
        self.heaviest.sort_by(|one, other| other.1.total_cmp(&one.1));
        let strict = self.rule_weights.iter().zip(&self.grammar.rules).filter(|(_, rule)| !rule.relaxed);
        let mut sizes: Vec<f32> = strict.map(|(weights, rule)| weights[rule.side as usize].abs()).collect();
        sizes.sort_by(f32::total_cmp);
        self.usual_rule_weight = sizes.get(sizes.len() / 2).copied().unwrap_or(0.0);
        let most = |criterion| (k(criterion) * MOST_INFORMATION).max(k(criterion) * LEAST_INFORMATION);
        self.lexical_headroom = most(Criterion::Lexical) + most(Criterion::Preposition);
        self
    }

    /// The rules of a column: the words of their bit mask that are not empty, each with its index.
    #[inline]
    pub(crate) fn rules_of(&self, column: usize) -> &[(usize, u64)] {
        &self.columns[column].rules
    }

    /// The network, if it has a say.
    pub(crate) fn active_model(&self) -> Option<&Model> {
        self.model.as_deref().filter(|_| self.k.get(Criterion::Context) != 0.0)
    }

    pub(super) fn link_type(&self, rule: usize, side: Side) -> f32 {
        let (types, definition) = (&self.types, &self.grammar.rules[rule]);
        types.relations[definition.relation] + types.rules[rule][side as usize]
            - if definition.relaxed { types.penalty } else { 0.0 }
            - if definition.breaks.is_some() { types.fault } else { 0.0 }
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
fn columns(grammar: &Grammar, model: Option<&Model>) -> Vec<Column> {
    let asking = || grammar.rules.iter().filter(|rule| rule.force == Force::Allow);
    let used = |name: &str| asking().any(|rule| grammar.relations[rule.relation] == name);
    let has_base = |name: &str| {
        asking().any(|rule| base_relation(&grammar.relations[rule.relation]) == base_relation(name))
    };
    let known = model.map_or(Vec::new(), |model| model.relations_for(has_base));
    let places =
        |counts: &dyn Fn(&str) -> bool| (0..known.len()).filter(|&at| counts(known[at])).collect::<Vec<_>>();
    let of = |relation: &str| {
        let own = places(&|label| label == relation || base_relation(label) == relation && !used(label));
        if own.is_empty() { places(&|label| base_relation(label) == base_relation(relation)) } else { own }
    };
    grammar
        .relations
        .iter()
        .map(String::as_str)
        .chain(["root"])
        .map(|name| Column::new(name, Some(of(name))))
        .collect()
}
