//! From what the chart found to the trees that users get.

use std::sync::Arc;

use super::{Parser, conventions};
use crate::criterion::PerCriterion;
use crate::forest::{Derivation, Odds};
use crate::grammar::{Side, State};
use crate::morph::Breach;
use crate::tree::{Fault, Node, Reason, Tree};
use crate::weight::{Entry, Leaf, Weights};

/// Gives a derivation its names and the parts of its weights, and applies a model's conventions and the rewrites.
pub(crate) fn build_tree(
    parser: &Parser,
    weights: &mut Weights<'_>,
    derivation: &Derivation,
    odds: Option<&Odds>,
) -> Tree {
    build_rival(parser, weights, derivation, odds, derivation)
}

/// The same for one of several trees. A model leaves it the links in which it differs from the `first`.
pub(crate) fn build_rival(
    parser: &Parser,
    weights: &mut Weights<'_>,
    derivation: &Derivation,
    odds: Option<&Odds>,
    first: &Derivation,
) -> Tree {
    let (grammar, entries) = (parser.grammar(), weights.entries);
    let mut nodes = nodes_of(parser, entries, weights.leaves(), derivation);
    for (word, (node, step)) in nodes.iter_mut().zip(&derivation.steps).enumerate().filter(|_| !parser.terse)
    {
        node.values = weights.reading_values(&weights.leaves()[step.leaf]);
        if let Some(rule) = step.rule {
            let head = derivation.steps[step.head].leaf;
            node.values =
                node.values.plus(&weights.link_values(head, step.leaf, rule, step.sees_preposition));
            let relation =
                if step.head == word { "root" } else { &grammar.relations[grammar.rules[rule].relation] };
            node.confidence = odds.map(|odds| odds.of(grammar, word, step.head, relation));
        }
    }
    rewritten(parser, entries, derivation, nodes, |tree, states| {
        conventions::follow(parser, weights, tree, states, [first, derivation]);
    })
}

/// A derivation's words, with no weights.
pub(super) fn nodes_of(
    parser: &Parser,
    entries: &[Arc<Entry>],
    leaves: &[Leaf],
    derivation: &Derivation,
) -> Vec<Node> {
    let mut nodes = Vec::with_capacity(derivation.steps.len());
    for (word, step) in derivation.steps.iter().enumerate() {
        let (leaf, head) = (leaves[step.leaf], Some(step.head).filter(|&head| head != word));
        let fault = step.rule.zip(step.joined).zip(head).and_then(|((rule, [own, other]), head)| {
            parser.grammar().fault(rule, &other, &own, Side::of(head, word)).map(Box::new)
        });
        nodes.push(Node {
            fault,
            edit: None,
            word: entries[word].word.clone(),
            reading: leaf.reading,
            word_rule: leaf.rule,
            head,
            reason: step
                .rule
                .map_or(Reason::Fragment, if head.is_some() { Reason::Rule } else { Reason::Root }),
            values: PerCriterion::default(),
            confidence: None,
            span: step.span.clone(),
            holder: step.holder,
            category: step.category,
        });
    }
    mark_breaches(&mut nodes);
    nodes
}

/// Gives the links of a tree that was meant the faults that the written words have in them.
fn mark_breaches(nodes: &mut [Node]) {
    let Some(word) = nodes.iter().map(|node| &node.word).find(|word| word.slip.is_some()).cloned() else {
        return;
    };
    for Breach { dependent, head, rule, reason } in word.slip.iter().flat_map(|slip| &slip.breaches) {
        if nodes[*dependent].head == Some(*head) {
            nodes[*dependent].fault = Some(Box::new(Fault { rule: rule.clone(), reason: reason.clone() }));
        }
    }
}

/// `revise` gets the tree before the rewrites do, and each word's states: alone, and with all its dependents.
pub(super) fn rewritten(
    parser: &Parser,
    entries: &[Arc<Entry>],
    derivation: &Derivation,
    nodes: Vec<Node>,
    revise: impl FnOnce(&mut Tree, &dyn Fn(usize) -> [State; 2]),
) -> Tree {
    let readings: Vec<_> = nodes.iter().map(|node| node.reading).collect();
    let mut tree = Tree {
        nodes,
        names: parser.names.clone(),
        k: parser.k(),
        weight: derivation.weight,
        proof: derivation.proof,
    };
    let states = |word: usize| {
        let alone =
            entries[word].atom(readings[word], parser.grammar(), word == 0, word + 1 == entries.len()).state;
        [alone, derivation.steps[word].joined.map_or(alone, |[own, _]| own)]
    };
    revise(&mut tree, &states);
    parser.grammar().rewrite(&mut tree, states);
    tree
}
