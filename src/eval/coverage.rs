//! How a grammar covers a treebank: the use of each rule, and the gold links that no strict rule makes.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use super::annotated::{describe_link, is_gold, is_strictly_gold};
use super::gold::Gold;
use super::measures::percent;
use super::scores::two_digits;
use crate::parser::Parser;
use crate::render::table::{align, row};
use crate::tree::Reason;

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
        for (parse, tree) in gold.team.parse(&parser.bare(), &gold.sentences).iter().zip(&gold.trees) {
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
