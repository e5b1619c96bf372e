//! The criteria as they stand for all sentences.

use std::sync::Arc;

use super::tiers::{Priced, Tiers};
use crate::context::Model;
use crate::criterion::{Criterion, PerCriterion};
use crate::grammar::masks::{has_rule, mask_of, members, sparse};
use crate::grammar::{Force, Grammar, Side, Sparse, TypeWeights};
use crate::lexcomb::{LEAST_INFORMATION, Lexcomb, MOST_INFORMATION};
use crate::tree::base_relation;

/// The log-probability of a relation that the model never saw.
const UNKNOWN_RELATION: f32 = -3.0;
/// The least log-probability of a head, a relation or a reading. It bounds how hard the network can object.
pub(super) const UNLIKELIEST: f32 = -16.0;

/// A rule is heavy if it weighs this many [units](Criteria::unit).
const HEAVY: f32 = 1.5;
/// Rows of columns are padded to a multiple of this.
pub(super) const LANES: usize = 8;

/// A relation as a link's weights are kept for it.
#[derive(Clone)]
pub(super) struct Column {
    pub name: String,
    /// The model's relations that count as it; `None` if the network is not asked.
    pub labels: Option<Vec<usize>>,
    /// Its rules as a bit mask, and the words of that which are not empty.
    pub mask: Vec<u64>,
    pub rules: Vec<(usize, u64)>,
}

impl Column {
    fn new(name: &str, labels: Option<Vec<usize>>) -> Self {
        Self { name: name.to_owned(), labels, mask: Vec::new(), rules: Vec::new() }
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
    /// The user's own rules that insist or forbid, as a bit mask.
    pub(super) own_deciding: Vec<u64>,
    /// The grammar's relations, then `root`, then those that some rule insists on.
    pub(super) columns: Vec<Column>,
    /// The pairs of a column and one of its labels after the first.
    labels: Vec<[u32; 2]>,
    /// Each column's first label, and what it scores if none of its labels scores more.
    floors: Vec<(u32, f32)>,
    /// The rules that are far heavier than most, as a bit mask, and whether a root rule is.
    pub heavy: Vec<u64>,
    pub has_heavy_root: bool,
    /// The lists of words that their dependents are on, if each names some.
    pub heavy_lists: Option<Sparse>,
    /// The most that one of those weighs, or 0.
    pub heaviest_rule: f32,
    /// The most that a word rule adds to a reading.
    pub(super) heaviest_word_rule: f32,
    /// The rules that insist or are heavy. Few words can depend by one.
    pub(super) outstanding: Vec<u64>,
    /// `[with those rules][side]`: the most that each column's rules weigh. It is padded to whole vectors.
    pub(super) heaviest_in_column: [[Vec<f32>; 2]; 2],
    pub(super) priced: Vec<Priced>,
    pub(super) tiers: [Tiers; 2],
    /// The rules that change grammemes, as a bit mask.
    pub(super) reinflecting: Vec<u64>,
    /// The binary rules with the most that each weighs, heaviest first, and the most that a root rule does.
    pub(super) heaviest: Vec<(usize, f32)>,
    pub(super) heaviest_root: f32,
    pub(super) root_weights: Vec<f32>,
    /// The most that each of the two lexical criteria can add to a link.
    pub(super) lexical_headroom: [f32; 2],
    /// The median size of the weights of the strict rules that have one.
    pub usual_rule_weight: f32,
    /// How far the criteria other than the network move a link's weight, as a rule.
    pub(super) spread: f32,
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
        let mut priced = Vec::new();
        for rule in &grammar.rules {
            let (name, mut column) = (&grammar.relations[rule.relation], rule.relation);
            if rule.force == Force::Insist {
                let known = columns.iter().position(|column| column.labels.is_none() && column.name == *name);
                column = known.unwrap_or_else(|| {
                    columns.push(Column::new(name, None));
                    columns.len() - 1
                });
            }
            priced.push(Priced { weights: [0.0; 2], column: column as u32, is_relaxed: rule.relaxed });
        }
        let (mut labels, mut floors) = (Vec::new(), Vec::new());
        for (column, place) in columns.iter_mut().zip(0..) {
            column.mask = mask_of(&priced, |rule| rule.column == place);
            column.rules = sparse(&column.mask);
            labels.extend(column.labels.iter().flatten().skip(1).map(|&label| [place, label as u32]));
            floors.push(match column.labels.as_deref() {
                None => (u32::MAX, 0.0),
                Some([]) => (u32::MAX, UNKNOWN_RELATION),
                Some([first, ..]) => (*first as u32, UNLIKELIEST),
            });
        }
        Self {
            own_deciding: grammar.own_deciding(),
            reinflecting: mask_of(&grammar.rules, |rule| rule.reinflects),
            grammar,
            k,
            types,
            priced,
            labels,
            floors,
            table,
            model,
            strict,
            columns,
            tiers: Default::default(),
            outstanding: Vec::new(),
            heaviest_in_column: Default::default(),
            heaviest: Vec::new(),
            heaviest_root: 0.0,
            root_weights: Vec::new(),
            lexical_headroom: [0.0; 2],
            usual_rule_weight: 0.0,
            spread: 0.0,
            heavy: Vec::new(),
            has_heavy_root: false,
            heavy_lists: None,
            heaviest_rule: 0.0,
            heaviest_word_rule: 0.0,
            exact,
        }
        .refreshed()
    }

    /// The same criteria with other numbers.
    pub(crate) fn with(&self, k: PerCriterion, types: TypeWeights) -> Self {
        Self { k, types, ..self.clone() }.refreshed()
    }

    fn refreshed(mut self) -> Self {
        let all = self.k;
        let k = |criterion| all.get(criterion);
        for rule in 0..self.priced.len() {
            self.priced[rule].weights =
                Side::BOTH.map(|side| k(Criterion::Type) * self.link_type(rule, side));
        }
        let roots = (0..self.grammar.roots.len()).map(|root| k(Criterion::Type) * self.root_type(root));
        self.root_weights = roots.collect();
        self.heaviest_root = self.root_weights.iter().copied().fold(f32::MIN, f32::max);
        self.heaviest =
            self.priced.iter().map(|rule| rule.weights[0].max(rule.weights[1])).enumerate().collect();
        self.heaviest.sort_by(|one, other| other.1.total_cmp(&one.1));
        let strict = self.priced.iter().zip(&self.grammar.rules).filter(|(_, rule)| !rule.relaxed);
        let mut sizes: Vec<f32> = strict.map(|(own, rule)| own.weights[rule.side as usize].abs()).collect();
        // Rules with no weight say nothing of the scale.
        sizes.retain(|&size| size > 0.0);
        sizes.sort_by(f32::total_cmp);
        let others = [Criterion::Distance, Criterion::Reading, Criterion::Lexical, Criterion::Preposition];
        self.usual_rule_weight = sizes.get(sizes.len() / 2).copied().unwrap_or(0.0);
        self.spread = (2.0 * self.usual_rule_weight)
            .max(0.7 * others.map(|criterion| k(criterion).abs()).into_iter().sum::<f32>());
        let most = |criterion| (k(criterion) * MOST_INFORMATION).max(k(criterion) * LEAST_INFORMATION);
        self.lexical_headroom = [Criterion::Lexical, Criterion::Preposition].map(most);
        let (rules, bar): (Vec<_>, _) =
            (self.priced.iter().zip(&self.grammar.rules).collect(), HEAVY * self.unit());
        let is_heavy = |own: &Priced| own.weights.iter().any(|&weight| weight > bar);
        self.heavy = mask_of(&rules, |(own, rule)| is_heavy(own) && rule.force != Force::Forbid);
        self.outstanding = mask_of(&rules, |(own, rule)| rule.force == Force::Insist || is_heavy(own));
        self.has_heavy_root = self.heaviest_root > bar;
        self.heavy_lists = self
            .grammar
            .lists_of_dependents(members(&self.heavy))
            .filter(|_| !self.has_heavy_root)
            .map(Sparse::from);
        let heaviest = self.heaviest.first().map_or(0.0, |rule| rule.1).max(self.heaviest_root);
        self.heaviest_rule = if heaviest > bar { heaviest } else { 0.0 };
        self.heaviest_word_rule =
            self.types.words.iter().map(|weight| k(Criterion::Type) * weight).fold(0.0, f32::max);
        self.heaviest_in_column = [false, true].map(|all| Side::BOTH.map(|side| self.heaviest_on(side, all)));
        self.tiers = Side::BOTH.map(|side| Tiers::new(&self.grammar.rules, &self.priced, side));
        self
    }

    /// A difference in weight that is worth a closer look, whatever the scale of the coefficients.
    pub(super) fn unit(&self) -> f32 {
        (self.spread + 0.5 * self.k.get(Criterion::Context).abs()).max(1e-6)
    }

    fn heaviest_on(&self, side: Side, with_outstanding: bool) -> Vec<f32> {
        let mut heaviest = vec![f32::NEG_INFINITY; self.columns.len().next_multiple_of(LANES)];
        for (index, (own, rule)) in self.priced.iter().zip(&self.grammar.rules).enumerate() {
            if rule.allows(side) && (with_outstanding || !has_rule(&self.outstanding, index)) {
                heaviest[own.column as usize] = heaviest[own.column as usize].max(own.weights[side as usize]);
            }
        }
        heaviest
    }

    /// Turns the log-probabilities of the model's relations into those of the columns. The greatest of a column's
    /// labels stands for their sum: it is cheaper, and never above zero.
    #[inline]
    pub(super) fn score_columns(&self, relations: &[f32], columns: &mut [f32]) {
        for (own, &(label, floor)) in columns.iter_mut().zip(&self.floors) {
            *own = relations
                .get(label as usize)
                .map_or(floor, |&score| if score > floor { score } else { floor });
        }
        for &[column, label] in &self.labels {
            let (own, score) = (&mut columns[column as usize], relations[label as usize]);
            *own = if score > *own { score } else { *own };
        }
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
/// model never saw borrows its base relation's score. The model's own names for a relation count as it too.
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
        let own = if own.is_empty() {
            places(&|label| base_relation(label) == base_relation(relation))
        } else {
            own
        };
        own.into_iter().chain(model.into_iter().flat_map(|model| model.names_of(relation))).collect()
    };
    grammar
        .relations
        .iter()
        .map(String::as_str)
        .chain(["root"])
        .map(|name| Column::new(name, Some(of(name))))
        .collect()
}
