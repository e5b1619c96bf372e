//! Revising the chart's tree by the [conventions](Conventions) of a model that was trained on the user's trees.

use super::Parser;
use crate::context::{Conventions, Model, best_projective_tree};
use crate::criterion::Criterion;
use crate::forest::Derivation;
use crate::grammar::{Force, Grammar, Side, State};
use crate::rewrite::is_kind_of;
use crate::tree::{Reason, Tree, base_relation};
use crate::weight::Weights;

/// The rule of a link that no rule made, but the network.
pub(crate) const BY_MODEL: &str = "model";
/// By how much the log-probability of the network's own link must beat that of the chart's.
const MARGIN: f32 = 0.5;
/// The log-probability of a relation that the model lacks, and so the user's trees too.
const UNSEEN: f32 = -16.0;

/// For each binary rule, what it and its relation weigh in the built-in grammar; `None` if the user wrote it.
/// The built-in rules state conventions, which a model may replace. What the user added, it may not.
pub(super) struct BuiltInWeights(Vec<Option<[f32; 2]>>);

impl BuiltInWeights {
    pub(super) fn of(grammar: &Grammar) -> Self {
        let built_in = super::embedded::grammar();
        let weight = |rule: usize| {
            let relation = built_in.weights.relations[built_in.rules[rule].relation];
            built_in.weights.rules[rule].map(|own| own + relation)
        };
        Self(built_in_twins(grammar).into_iter().map(|twin| twin.map(weight)).collect())
    }
}

/// For each binary rule, its place in the built-in grammar, if that has it as it stands.
pub(crate) fn built_in_twins(grammar: &Grammar) -> Vec<Option<usize>> {
    let built_in = super::embedded::grammar().written_rules();
    grammar.written_rules().iter().map(|rule| built_in.iter().position(|other| other == rule)).collect()
}

/// A head and one of the model's relations. The root is its own head.
#[derive(Clone, Copy)]
struct Choice {
    head: usize,
    label: usize,
    /// Of the label, given the head.
    log_probability: f32,
}

/// A link of the network's own, and by how much it outweighs the chart's.
#[derive(Clone, Copy)]
struct Departure {
    choice: Choice,
    gain: f32,
}

struct Reviser<'a> {
    parser: &'a Parser,
    model: &'a Model,
    conventions: &'a Conventions,
    built_in: &'a BuiltInWeights,
    tree: &'a Tree,
    /// Each word alone, and with all its dependents.
    states: &'a dyn Fn(usize) -> [State; 2],
}

impl Reviser<'_> {
    /// What the user has added to a rule's weight. It is infinite if their own rule insists or forbids.
    fn users_weight(&self, rule: usize, side: Side) -> f32 {
        let (types, definition) = (&self.parser.criteria.types, &self.parser.grammar().rules[rule]);
        let weight = types.relations[definition.relation] + types.rules[rule][side as usize];
        let added = match (self.built_in.0[rule], definition.force) {
            (Some(built_in), _) => weight - built_in[side as usize],
            (None, Force::Allow) => weight,
            (None, Force::Insist) => return f32::INFINITY,
            (None, Force::Forbid) => return f32::NEG_INFINITY,
        };
        self.parser.k().get(Criterion::Type) * added
    }

    /// What the user's rules say for the link that the chart gave a word.
    fn support(&self, word: usize) -> f32 {
        match (self.tree.nodes[word].reason, self.tree.nodes[word].head) {
            (Reason::Rule(rule), Some(head)) => self.users_weight(rule, Side::of(head, word)),
            _ => 0.0,
        }
    }

    /// The most that they say against another link.
    fn objection(&self, word: usize, head: usize, relation: &str) -> f32 {
        let (grammar, side, [_, own]) = (self.parser.grammar(), Side::of(head, word), (self.states)(word));
        let fits = |&rule: &usize| {
            let rule = &grammar.rules[rule];
            is_kind_of(relation, &grammar.relations[rule.relation])
                && (self.states)(head).iter().any(|head| rule.fits(head, &own, side))
        };
        let against = (0..grammar.rules.len()).filter(|&rule| self.users_weight(rule, side) < 0.0);
        against.filter(fits).map(|rule| -self.users_weight(rule, side)).fold(0.0, f32::max)
    }

    /// The likeliest of the relations that are `allowed` for a link.
    fn likeliest(
        &self,
        weights: &mut Weights<'_>,
        word: usize,
        head: usize,
        allowed: impl Fn(&str) -> bool,
    ) -> Option<Choice> {
        let labels = weights.model_relations(head, word).iter().zip(self.model.relations()).enumerate();
        let choices = labels.filter(|(_, (_, name))| allowed(name));
        choices
            .map(|(label, (&log_probability, _))| Choice { head, label, log_probability })
            .reduce(|best, next| if next.log_probability > best.log_probability { next } else { best })
    }

    /// The chart's link as the model sees it, and whether that renames it.
    fn named(&self, weights: &mut Weights<'_>, word: usize) -> (Option<Choice>, bool) {
        let (head, relation) = self.tree.chart_link(word);
        let head = head.unwrap_or(word);
        let is_free = self.conventions.has_names_for(relation) && self.support(word) < f32::INFINITY;
        let is_name = |name: &str| {
            self.conventions.renames(relation, name)
                && (name == relation || self.objection(word, head, name) < f32::INFINITY)
        };
        match is_free.then(|| self.likeliest(weights, word, head, is_name)).flatten() {
            Some(choice) => (Some(choice), self.model.relations()[choice.label] != relation),
            None => {
                let is_alike = |name: &str| base_relation(name) == base_relation(relation);
                (self.likeliest(weights, word, head, is_alike), false)
            }
        }
    }

    /// The network's link from `head`, if it is of a kind that the model may make and outweighs the `chart`'s.
    fn departure(
        &self,
        weights: &mut Weights<'_>,
        word: usize,
        head: usize,
        chart: Option<Choice>,
    ) -> Option<Departure> {
        let choice = self.likeliest(weights, word, head, |name| (name == "root") == (head == word))?;
        let (relation, k) = (&self.model.relations()[choice.label], self.parser.k().get(Criterion::Context));
        if !self.conventions.admits(relation, self.tree.link(head).reading.upos()) {
            return None;
        }
        let (arcs, old_head) = (weights.arcs(word), self.tree.nodes[word].head.unwrap_or(word));
        let old_label = chart.map_or(UNSEEN, |chart| chart.log_probability);
        let gain = arcs[head] - arcs[old_head] + k * (choice.log_probability - old_label - MARGIN)
            - self.support(word).max(0.0);
        let gain =
            if gain > 0.0 && head != word { gain - self.objection(word, head, relation) } else { gain };
        (gain > 0.0).then_some(Departure { choice, gain })
    }
}

/// Drops the weakest departures until the heads make a tree.
fn keep_a_tree(tree: &Tree, departures: &mut [Option<Departure>]) {
    loop {
        let words = departures.len();
        let head = |word: usize| {
            departures[word].map_or(tree.nodes[word].head.unwrap_or(word), |own| own.choice.head)
        };
        let is_in_cycle = |word: usize| {
            std::iter::successors(Some(head(word)), |&above| Some(head(above)))
                .take(words)
                .any(|at| at == word)
        };
        let roots = (0..words).filter(|&word| head(word) == word).count();
        let is_at_fault = |word: usize| if head(word) == word { roots > 1 } else { is_in_cycle(word) };
        let moved = (0..words).filter(|&word| head(word) != tree.nodes[word].head.unwrap_or(word));
        let gain = |word: usize| departures[word].map_or(0.0, |own| own.gain);
        match moved.filter(|&word| is_at_fault(word)).min_by(|&one, &other| gain(one).total_cmp(&gain(other)))
        {
            Some(weakest) => departures[weakest] = None,
            None => return,
        }
    }
}

/// Renames links, and lets the network make those that the grammar refuses. `states` gives a word's states: alone,
/// and with all its dependents. `own` is the tree's derivation, and `first` that of the sentence's first tree.
pub(super) fn follow(
    parser: &Parser,
    weights: &mut Weights<'_>,
    tree: &mut Tree,
    states: &dyn Fn(usize) -> [State; 2],
    [first, own]: [&Derivation; 2],
) {
    let (Some(model), Some(built_in)) = (parser.criteria.active_model(), &parser.built_in_weights) else {
        return;
    };
    let (words, conventions) = (tree.nodes.len(), &model.conventions);
    let reviser = Reviser { parser, model, conventions, built_in, tree, states };
    let named: Vec<_> = (0..words).map(|word| reviser.named(weights, word)).collect();
    let mut departures = vec![None; words];
    if !conventions.links.is_empty() && !parser.criteria.strict {
        // The arcs already rule out what pins and the user's names do.
        let heads = best_projective_tree(words, |head, word| weights.arcs(word)[head]);
        // The network would undo what makes this another tree, or what follows from a relation that was asked for.
        let asked: Vec<_> = (0..words).filter(|&word| weights.has_wished_relation(word)).collect();
        let is_open = |word: usize| {
            let [first, step] = [first, own].map(|tree| &tree.steps[word]);
            (first.head, first.rule, first.leaf) == (step.head, step.rule, step.leaf)
                && asked.iter().all(|&other| own.steps[other].head != step.head)
        };
        for (word, departure) in departures.iter_mut().enumerate().filter(|(word, _)| is_open(*word)) {
            *departure = reviser.departure(weights, word, heads[word], named[word].0);
        }
        keep_a_tree(tree, &mut departures);
    }
    let relation = |choice: Choice| model.relations()[choice.label].as_str().into();
    for (word, (named, departure)) in named.into_iter().zip(departures).enumerate() {
        if let Some(Departure { choice, .. }) = departure {
            tree.edit(
                word,
                Some(choice.head).filter(|&head| head != word),
                relation(choice),
                BY_MODEL.into(),
            );
            let (node, head) = (&mut tree.nodes[word], weights.model_head(choice.head, word));
            node.confidence = node.confidence.map(|_| (head + choice.log_probability).exp());
            node.fault = None;
        } else if let ((Some(choice), true), Some(rule)) = (named, tree.chart_rule(word)) {
            let rule = rule.name.as_str().into();
            tree.edit(word, Some(choice.head), relation(choice), rule);
        }
    }
}
