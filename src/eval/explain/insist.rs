//! Rules that insist and yet do nothing, since the best tree has no pair of words that they fit.

use std::fmt;

use serde::Serialize;

use crate::grammar::{Force, Grammar, Side};
use crate::parser::{Parser, Worker, built_in_twins};
use crate::render::escape::printable;
use crate::render::json::round;
use crate::text::Sentence;
use crate::tree::{Parse, Reason, Tree};

/// Weights are tried in tenths, from this many above a rule's own. The last step beats anything that the network says.
const FIRST_STEP: u32 = 4;
const LAST_STEP: u32 = 256;

/// A link that a rule would make if it weighed more.
#[derive(Debug, Serialize)]
pub(crate) struct IdleRule {
    rule: String,
    link: String,
    /// The words of the link that the best tree reads otherwise than the rule needs.
    readings: Vec<Misreading>,
    /// `weight` or `inverted`, and the least value of it that wins.
    key: &'static str,
    weight: f64,
    /// The place of each word's reading in the tree that it would give.
    #[serde(skip)]
    pub(super) chosen: Vec<usize>,
}

#[derive(Debug, Serialize)]
struct Misreading {
    form: String,
    chosen: String,
    needed: String,
}

fn with_weight(parser: &Parser, rule: usize, weight: f32) -> Parser {
    let mut weights = parser.criteria.types.clone();
    weights.rules[rule] = [weight; 2];
    parser.with_numbers(parser.k(), weights)
}

impl Worker {
    fn parse_with(&mut self, parser: Parser, sentence: &Sentence) -> Parse {
        let own = std::mem::replace(&mut self.parser, parser);
        let parse = self.parse(sentence.clone());
        self.parser = own;
        parse
    }

    /// The least weight of a binary rule, from its own up, at which the sentence gets a tree that `wins`.
    pub(crate) fn least_weight(
        &mut self,
        rule: usize,
        sentence: &Sentence,
        wins: impl Fn(&Parse) -> bool,
    ) -> Option<(f32, Parse)> {
        let [left, right] = self.parser.criteria.types.rules[rule];
        let weight = |step: u32| ((10.0 * left.min(right)).floor() + step as f32) / 10.0;
        let mut at = |step: u32| {
            Some(self.parse_with(with_weight(&self.parser.bare(), rule, weight(step)), sentence))
                .filter(&wins)
        };
        // Too great a weight bends the rest of the tree, so the search comes from below.
        let mut steps =
            std::iter::successors(Some(FIRST_STEP), |step| Some(2 * step).filter(|&next| next <= LAST_STEP));
        let (mut high, mut parse) = steps.find_map(|step| Some((step, at(step)?)))?;
        let mut low = if high == FIRST_STEP { 0 } else { high / 2 };
        while high - low > 1 {
            let middle = low.midpoint(high);
            match at(middle) {
                Some(won) => (high, parse) = (middle, won),
                None => low = middle,
            }
        }
        Some((weight(high), parse))
    }
}

/// The binary rules that the built-in grammar does not have as they stand.
pub(crate) fn own_rules(grammar: &Grammar) -> Vec<usize> {
    let twins = built_in_twins(grammar);
    (0..twins.len()).filter(|&rule| twins[rule].is_none()).collect()
}

fn uses(tree: &Tree, rule: usize) -> impl Iterator<Item = usize> {
    (0..tree.nodes.len()).filter(move |&word| tree.nodes[word].reason == Reason::Rule(rule))
}

impl IdleRule {
    /// `None` if the rule does not insist, or no weight gives it another link without a fault. `best` is the
    /// worker's own tree of the sentence.
    pub(crate) fn find(worker: &mut Worker, rule: usize, sentence: &Sentence, best: &Tree) -> Option<Self> {
        let parser = worker.parser.clone();
        let definition = Some(&parser.grammar().rules[rule]).filter(|rule| rule.force == Force::Insist)?;
        let faults = |tree: &Tree| tree.links().filter(|link| link.fault.is_some()).count();
        let is_used_more = |parse: &Parse| uses(parse.tree(), rule).count() > uses(best, rule).count();
        let heaviest =
            with_weight(&parser.bare(), rule, parser.criteria.types.rules[rule][0] + LAST_STEP as f32 / 10.0);
        if !is_used_more(&worker.parse_with(heaviest, sentence)) {
            return None;
        }
        let (weight, mut parse) = worker.least_weight(rule, sentence, is_used_more)?;
        let tree = Some(parse.trees.swap_remove(0)).filter(|tree| faults(tree) <= faults(best))?;
        let word = uses(&tree, rule).find(|&word| best.nodes[word].reason != Reason::Rule(rule))?;
        let (Some(head), relation) = tree.chart_link(word) else { return None };
        let misread = |word: usize| {
            let [chosen, needed] = [best, &tree].map(|tree| tree.link(word).reading.to_string());
            (chosen != needed).then(|| Misreading { form: sentence.form(word).to_owned(), chosen, needed })
        };
        let [left, right] = parser.criteria.types.rules[rule];
        Some(Self {
            rule: definition.name.clone(),
            link: format!("{} -> {} {relation}", sentence.form(head), sentence.form(word)),
            readings: [word, head].into_iter().filter_map(misread).collect(),
            key: if left != right && Side::of(head, word) != definition.side { "inverted" } else { "weight" },
            weight: round(weight.into(), 1),
            chosen: tree.nodes.iter().map(|node| node.reading).collect(),
        })
    }

    /// Why the rule does not make its link, and what would mend that, as one sentence.
    pub(crate) fn reason(&self) -> String {
        let misread = |one: &Misreading| format!("{} as {}, not as {}", one.form, one.chosen, one.needed);
        let why = match self.readings.is_empty() {
            true => "joins the words otherwise".to_owned(),
            false => {
                format!("reads {}", self.readings.iter().map(misread).collect::<Vec<_>>().join(", and "))
            }
        };
        format!("the best tree {why}; `{}: {}` on the rule would win", self.key, self.weight)
    }
}

impl fmt::Display for IdleRule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [rule, link, reason] = [&self.rule, &self.link, &self.reason()].map(|text| printable(text));
        writeln!(out, "The rule {rule} insists on {link}, but does nothing there:\n  {reason}")
    }
}
