//! Checking a grammar by its own examples.

use super::explain::{IdleRule, own_rules};
use super::readings::OwnReadings;
use crate::criterion::{Criterion, PerCriterion};
use crate::error::Result;
use crate::grammar::{Force, Grammar, TypeWeights};
use crate::parser::{Parser, Worker};
use crate::rewrite::last_applies;
use crate::text::{InputFormat, Reader, Sentence};
use crate::tree::{Parse, Reason};

fn sentences(grammar: &Grammar, example: &str, readings: Option<&OwnReadings>) -> Result<Vec<Sentence>> {
    let mut sentences: Vec<_> =
        grammar.apply_lexicon(Reader::from_text(example, InputFormat::Lines)).collect::<Result<_>>()?;
    if let Some(readings) = readings {
        sentences.iter_mut().for_each(|sentence| readings.supply(sentence));
    }
    Ok(sentences)
}

/// What is wrong with a binary rule's example, whatever the weights. The worker's parser is left changed.
fn example_fault(
    worker: &mut Worker,
    parser: &Parser,
    index: usize,
    example: Vec<Sentence>,
) -> Option<&'static str> {
    let (grammar, mut k) = (parser.grammar(), PerCriterion::default());
    k.set(Criterion::Type, 1.0);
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
    let rule = &grammar.rules[index];
    worker.parser = if rule.relaxed { favouring } else { favouring.strict() };
    let parses = worker.parse_batch(example);
    let nodes = || parses.iter().flat_map(|parse| &parse.tree().nodes);
    let fragments =
        |parse: &Parse| parse.tree().nodes.iter().filter(|node| node.reason == Reason::Fragment).count();
    let insists = |rule: usize| grammar.rules[rule].force == Force::Insist;
    // A rule that insists is meant to displace others, in their examples too.
    if !insists(index) && nodes().any(|node| matches!(node.reason, Reason::Rule(other) if insists(other))) {
        return None;
    }
    // An example may be a phrase that no root rule takes.
    if parses.iter().any(|parse| fragments(parse) > 1) {
        return Some(if rule.relaxed {
            "no rules join the words of"
        } else {
            "no strict rules join the words of"
        });
    }
    (!nodes().any(|node| node.reason == Reason::Rule(index))).then_some("it does not apply in")
}

impl Worker {
    /// Whether `grammar check` would take the text as an example of a binary rule.
    pub(crate) fn is_example_of(&mut self, rule: usize, text: &str) -> bool {
        let parser = self.parser.clone();
        let fault = sentences(parser.grammar(), text, None)
            .map(|example| example_fault(self, &parser, rule, example));
        self.parser = parser;
        matches!(fault, Ok(None))
    }
}

/// If a rule insists, and with the real weights is not used in its example: why not.
fn idleness(worker: &mut Worker, rule: usize, example: Vec<Sentence>) -> Option<String> {
    let parses = worker.parse_batch(example);
    if parses.iter().flat_map(|parse| &parse.tree().nodes).any(|node| node.reason == Reason::Rule(rule)) {
        return None;
    }
    let idle = parses.iter().find_map(|parse| IdleRule::find(worker, rule, parse.sentence(), parse.tree()));
    idle.map(|idle| idle.reason())
}

/// Everything that is wrong with a grammar that loads, a line each.
pub(crate) fn check_grammar(parser: &Parser, readings: Option<&OwnReadings>) -> Result<Vec<String>> {
    let (grammar, own) = (parser.grammar(), own_rules(parser.grammar()));
    let (mut problems, mut worker) = (grammar.dead_ends(), parser.worker());
    for (index, rule) in grammar.rules.iter().enumerate().filter(|(_, rule)| rule.force != Force::Forbid) {
        let (name, must_win) = (&rule.name, rule.force == Force::Insist && own.contains(&index));
        if must_win && rule.examples.is_empty() {
            log::warn!("rule {name} insists but has no `example`, so it is not checked whether it wins");
        }
        for text in &rule.examples {
            let example = sentences(grammar, text, readings)?;
            if let Some(fault) = example_fault(&mut worker, parser, index, example.clone()) {
                problems.push(format!("rule {name}: {fault} its example «{text}»"));
            } else if must_win {
                worker.parser = parser.bare();
                let idle = idleness(&mut worker, index, example);
                problems.extend(
                    idle.map(|why| format!("rule {name}: it does nothing in its example «{text}»: {why}")),
                );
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
