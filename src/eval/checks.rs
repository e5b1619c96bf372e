//! Checks on a grammar: by its own examples, and by how it covers a treebank.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use super::annotated::Labelled;
use super::errors::describe_link;
use super::gold::Gold;
use super::scores::{percent, two_digits};
use crate::criterion::{Criterion, PerCriterion};
use crate::error::Result;
use crate::grammar::TypeWeights;
use crate::parser::Parser;
use crate::render::table::{align, row};
use crate::text::{InputFormat, Reader};
use crate::tree::{Link, Reason, base_relation};

/// Everything that is wrong with a grammar that loads, a line each.
pub(crate) fn check_grammar(parser: &Parser) -> Result<Vec<String>> {
    let grammar = parser.grammar();
    let (mut problems, mut worker) = (grammar.dead_ends(), parser.worker());
    let mut k = PerCriterion::default();
    k.set(Criterion::Type, 1.0);
    for (index, rule) in grammar.rules.iter().enumerate().filter(|(_, rule)| !rule.examples.is_empty()) {
        // Only this rule has any weight, so the best tree uses it if any tree does.
        let zeros = |like: &[f32]| vec![0.0; like.len()];
        let TypeWeights { relations, words, roots, .. } = &grammar.weights;
        let rules = (0..grammar.rules.len()).map(|other| [f32::from(other == index); 2]).collect();
        let favouring = parser.single(true).with_numbers(
            k,
            TypeWeights {
                relations: zeros(relations),
                rules,
                words: zeros(words),
                roots: zeros(roots),
                penalty: 0.0,
            },
        );
        worker.parser = if rule.relaxed { favouring } else { favouring.strict() };
        for example in &rule.examples {
            let parses =
                worker.parse_batch(Reader::from_text(example, InputFormat::Lines).collect::<Result<_>>()?);
            let nodes = || parses.iter().flat_map(|parse| &parse.tree().nodes);
            // An example may be a phrase that no root rule takes.
            if nodes().any(|node| node.reason == Reason::Fragment && node.head.is_some()) {
                let rules = if rule.relaxed { "no rules" } else { "no strict rules" };
                problems
                    .push(format!("rule {}: {rules} join the words of its example «{example}»", rule.name));
            } else if !nodes().any(|node| node.reason == Reason::Rule(index)) {
                problems.push(format!("rule {}: it does not apply in its example «{example}»", rule.name));
            }
        }
    }
    Ok(problems)
}

fn is_gold(link: &Link<'_>, gold: &Labelled) -> bool {
    link.head == gold.head && base_relation(link.relation) == gold.relation
}

/// Whether a link of the oracle's tree is the gold one, and made by a strict rule.
pub(super) fn is_strictly_gold(link: &Link<'_>, gold: &Labelled) -> bool {
    is_gold(link, gold) && link.rule.is_some() && !link.relaxed
}

#[derive(Serialize)]
pub(crate) struct Coverage {
    /// The share of gold links in the oracle's trees, and of those that strict rules make there.
    #[serde(serialize_with = "two_digits")]
    allowed: f64,
    #[serde(serialize_with = "two_digits")]
    allowed_by_strict_rules: f64,
    /// The share of the parser's own links that strict rules make.
    #[serde(serialize_with = "two_digits")]
    made_by_strict_rules: f64,
    rules: Vec<RuleUse>,
    missing: Vec<Missing>,
}

#[derive(Serialize)]
struct RuleUse {
    rule: String,
    relaxed: bool,
    fired: usize,
    right: usize,
}

/// A kind of gold link that no strict rule allows.
#[derive(Serialize)]
struct Missing {
    link: String,
    count: usize,
    examples: Vec<String>,
}

impl Coverage {
    pub(crate) fn new(gold: &Gold, parser: &Parser, most_missing: usize) -> Self {
        let grammar = parser.grammar();
        let names = grammar
            .rules
            .iter()
            .map(|rule| (&rule.name, rule.relaxed))
            .chain(grammar.roots.iter().map(|root| (&root.name, root.relaxed)));
        let mut rules: Vec<_> = names
            .map(|(name, relaxed)| RuleUse { rule: name.clone(), relaxed, fired: 0, right: 0 })
            .collect();
        for (parse, tree) in gold.team.parse(&parser.single(true), &gold.sentences).iter().zip(&gold.trees) {
            for ((node, link), word) in parse.tree().nodes.iter().zip(parse.tree().links()).zip(&tree.words) {
                let used = match node.reason {
                    Reason::Rule(rule) => &mut rules[rule],
                    Reason::Root(root) => &mut rules[grammar.rules.len() + root],
                    Reason::Fragment => continue,
                };
                used.fired += 1;
                used.right += usize::from(is_gold(&link, word));
            }
        }
        let (mut words, mut allowed, mut strict) = (0, 0, 0);
        let mut missing: BTreeMap<String, (usize, Vec<String>)> = BTreeMap::new();
        for (parse, tree) in gold.oracle(parser, &gold.sentences).iter().zip(&gold.trees) {
            for (index, (link, word)) in parse.tree().links().zip(&tree.words).enumerate() {
                (words, allowed) = (words + 1, allowed + usize::from(is_gold(&link, word)));
                if is_strictly_gold(&link, word) {
                    strict += 1;
                    continue;
                }
                let head = word.head.map(|head| &tree.words[head]);
                let order = if word.head < Some(index) { "after" } else { "before" };
                let kind = format!(
                    "{}: {} {order} {}",
                    word.relation,
                    word.upos,
                    head.map_or("nothing", |head| &head.upos)
                );
                let (count, examples) = missing.entry(kind).or_default();
                *count += 1;
                let (first, last) =
                    (index.min(word.head.unwrap_or(index)), index.max(word.head.unwrap_or(index)));
                if examples.len() < 3 && last - first < 8 {
                    let context =
                        parse.sentence.slice(first.saturating_sub(1)..(last + 2).min(tree.words.len()));
                    examples.push(format!(
                        "{}: {} in «{context}»",
                        word.form,
                        describe_link(&word.relation, head)
                    ));
                }
            }
        }
        let mut missing: Vec<_> =
            missing.into_iter().map(|(link, (count, examples))| Missing { link, count, examples }).collect();
        missing.sort_by_key(|missing| std::cmp::Reverse(missing.count));
        missing.truncate(most_missing);
        rules.sort_by_key(|rule| std::cmp::Reverse(rule.fired));
        let made = rules.iter().filter(|rule| !rule.relaxed).map(|rule| rule.fired).sum();
        Self {
            allowed: percent(allowed, words),
            allowed_by_strict_rules: percent(strict, words),
            made_by_strict_rules: percent(made, words),
            rules,
            missing,
        }
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            out,
            "gold links that the grammar allows: {:.2}%, by strict rules: {:.2}%",
            self.allowed, self.allowed_by_strict_rules
        )?;
        writeln!(out, "the parser's links that strict rules made: {:.2}%\n", self.made_by_strict_rules)?;
        let share = |rule: &RuleUse| {
            if rule.fired == 0 { "-".to_owned() } else { format!("{:.1}%", percent(rule.right, rule.fired)) }
        };
        let mut rules = vec![row!["rule", "fired", "right", "share", "kind"]];
        rules.extend(self.rules.iter().map(|rule| {
            row![
                rule.rule,
                rule.fired,
                rule.right,
                share(rule),
                if rule.relaxed { "relaxed" } else { "strict" }
            ]
        }));
        let mut missing = vec![row!["gold link with no strict rule", "count", "example"]];
        missing.extend(
            self.missing
                .iter()
                .map(|kind| row![kind.link, kind.count, kind.examples.first().map_or("", String::as_str)]),
        );
        write!(out, "{}\n{}", align(&rules), align(&missing))
    }
}
