//! Checking a grammar by its own examples.

use super::readings::OwnReadings;
use crate::criterion::{Criterion, PerCriterion};
use crate::error::Result;
use crate::grammar::{Force, Grammar, TypeWeights};
use crate::parser::Parser;
use crate::rewrite::last_applies;
use crate::text::{InputFormat, Reader, Sentence};
use crate::tree::{Node, Parse, Reason};

fn sentences(grammar: &Grammar, example: &str, readings: Option<&OwnReadings>) -> Result<Vec<Sentence>> {
    let mut sentences: Vec<_> =
        grammar.apply_lexicon(Reader::from_text(example, InputFormat::Lines)).collect::<Result<_>>()?;
    if let Some(readings) = readings {
        sentences.iter_mut().for_each(|sentence| readings.supply(sentence));
    }
    Ok(sentences)
}

/// Everything that is wrong with a grammar that loads, a line each.
pub(crate) fn check_grammar(parser: &Parser, readings: Option<&OwnReadings>) -> Result<Vec<String>> {
    let grammar = parser.grammar();
    let (mut problems, mut worker) = (grammar.dead_ends(), parser.worker());
    let mut k = PerCriterion::default();
    k.set(Criterion::Type, 1.0);
    for (index, rule) in grammar
        .rules
        .iter()
        .enumerate()
        .filter(|(_, rule)| !rule.examples.is_empty() && rule.force != Force::Forbid)
    {
        // Only this rule has any weight, so the best tree uses it if any tree does.
        let zeros = |like: &[f32]| vec![0.0; like.len()];
        let TypeWeights { relations, words, roots, .. } = &grammar.weights;
        let rules = (0..grammar.rules.len()).map(|other| [f32::from(other == index); 2]).collect();
        let favouring = parser.bare().with_numbers(
            k,
            TypeWeights {
                relations: zeros(relations),
                rules,
                words: zeros(words),
                roots: zeros(roots),
                penalty: 0.0,
                fault: 0.0,
            },
        );
        worker.parser = if rule.relaxed { favouring } else { favouring.strict() };
        for example in &rule.examples {
            let parses = worker.parse_batch(sentences(grammar, example, readings)?);
            let nodes = || parses.iter().flat_map(|parse| &parse.tree().nodes);
            let fragments = |parse: &Parse| {
                parse.tree().nodes.iter().filter(|node| node.reason == Reason::Fragment).count()
            };
            let is_taken_over = |node: &Node| matches!(node.reason, Reason::Rule(other) if grammar.rules[other].force == Force::Insist && rule.force != Force::Insist);
            // A rule that insists is meant to displace others, in their examples too.
            if nodes().any(is_taken_over) {
                continue;
            }
            // An example may be a phrase that no root rule takes.
            if parses.iter().any(|parse| fragments(parse) > 1) {
                let rules = if rule.relaxed { "no rules" } else { "no strict rules" };
                problems
                    .push(format!("rule {}: {rules} join the words of its example «{example}»", rule.name));
            } else if !nodes().any(|node| node.reason == Reason::Rule(index)) {
                problems.push(format!("rule {}: it does not apply in its example «{example}»", rule.name));
            }
        }
    }
    worker.parser = parser.bare();
    for (index, rewrite) in grammar.rewrites.iter().enumerate() {
        for example in &rewrite.examples {
            let parses = worker.parse_batch(sentences(grammar, example, readings)?);
            if !parses.iter().any(|parse| last_applies(&grammar.rewrites[..=index], parse.tree())) {
                problems
                    .push(format!("rewrite {}: it does not apply in its example «{example}»", rewrite.name));
            }
        }
    }
    Ok(problems)
}
