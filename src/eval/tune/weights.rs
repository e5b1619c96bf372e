//! Fitting the weights of relations and rules, by a structured hinge loss.
//!
//! Each sentence is parsed twice: towards its gold tree, and with a reward for every mistake. What the
//! first tree uses gains weight and what the second uses loses it. Steps are Adagrad's, and the result
//! is the average over the later steps.

use fastrand::Rng;

use super::tidy;
use crate::criterion::{Criterion, PerCriterion};
use crate::eval::gold::{Gold, towards_gold};
use crate::grammar::{Grammar, Side, TypeWeights};
use crate::parser::Parser;
use crate::text::Sentence;
use crate::tree::{Reason, Tree};

const BATCH: usize = 24;
const RATE: f32 = 0.25;
/// The reward for a mistake, and for a gold link, in units of `k_type`.
const MARGIN: f32 = 1.5;
const GOLD_BONUS: f32 = 60.0;

/// Every fitted number, or a gradient with respect to them.
#[derive(Clone)]
struct Numbers {
    k: PerCriterion,
    types: TypeWeights,
}

impl Numbers {
    fn all(&mut self) -> impl Iterator<Item = &mut f32> {
        let TypeWeights { relations, rules, words, roots, .. } = &mut self.types;
        self.k.0.iter_mut().chain(relations).chain(rules.as_flattened_mut()).chain(words).chain(roots)
    }

    fn zeroed(&self) -> Self {
        let mut zeros = self.clone();
        zeros.all().for_each(|number| *number = 0.0);
        zeros
    }

    /// Adds `sign` for each thing that the tree uses.
    fn count(&mut self, grammar: &Grammar, tree: &Tree, sign: f32) {
        for (word, node) in tree.nodes.iter().enumerate() {
            self.k = self.k.plus(&PerCriterion(node.values.0.map(|value| sign * value)));
            node.word_rule.into_iter().for_each(|rule| self.types.words[usize::from(rule)] += sign);
            match (node.reason, node.head) {
                // A fault has no weight of its own, or fitting would make the common ones cheap.
                (Reason::Rule(rule), _) if grammar.rules[rule].breaks.is_some() => {}
                (Reason::Rule(rule), Some(head)) => {
                    self.types.rules[rule][Side::of(head, word) as usize] += sign;
                    self.types.relations[grammar.rules[rule].relation] += sign;
                }
                (Reason::Root(root), _) => self.types.roots[root] += sign,
                _ => {}
            }
        }
    }
}

pub(super) fn fit(
    gold: &Gold,
    parser: &Parser,
    free: &[Criterion],
    epochs: usize,
    random: &mut Rng,
    progress: &dyn Fn(f32),
) -> Parser {
    let start = parser.k();
    // The work is done at the scale where `k_type` is 1. It stays so, since the weights can do all that it could.
    let scale = Some(start.get(Criterion::Type)).filter(|&k| k > 0.0).unwrap_or(1.0);
    let mut numbers =
        Numbers { k: PerCriterion(start.0.map(|k| k / scale)), types: parser.criteria.types.clone() };
    // Weights that are on the network's scale are small, and steps and margins must be so too.
    let size = Some(parser.criteria.usual_rule_weight / scale)
        .filter(|&size| size > 0.05)
        .map_or(1.0, |size| size.min(1.0));
    let moves = |criterion: Criterion| criterion != Criterion::Type && free.contains(&criterion);
    if free.contains(&Criterion::Type) {
        numbers.k.set(Criterion::Type, 1.0);
    }
    let (mut squares, mut sum, mut summed) = (numbers.zeroed(), numbers.zeroed(), 0.0);
    let mut sentences: Vec<Sentence> = gold.sentences.clone();
    let steps = epochs * sentences.len().div_ceil(BATCH);
    let mut step = 0;
    for _ in 0..epochs {
        random.shuffle(&mut sentences);
        for batch in sentences.chunks(BATCH) {
            let current = parser.with_numbers(numbers.k, numbers.types.clone());
            let mut gradient = numbers.zeroed();
            for (bonus, sign) in
                [(GOLD_BONUS * (1.0 + numbers.k.get(Criterion::Context).abs()), 1.0), (-MARGIN * size, -1.0)]
            {
                let parses =
                    gold.team.parse_steered(&current, batch, |sentence| towards_gold(sentence, bonus));
                parses.iter().for_each(|parse| gradient.count(parser.grammar(), parse.tree(), sign));
            }
            Criterion::ALL
                .into_iter()
                .filter(|&criterion| !moves(criterion))
                .for_each(|criterion| gradient.k.set(criterion, 0.0));
            for ((number, slope), square) in numbers.all().zip(gradient.all()).zip(squares.all()) {
                *square += *slope * *slope;
                *number += RATE * size * *slope / (*square + 1.0).sqrt();
            }
            step += 1;
            if 3 * step > steps {
                sum.all().zip(numbers.all()).for_each(|(sum, number)| *sum += *number);
                summed += 1.0;
            }
            progress(step as f32 / steps as f32);
        }
    }
    sum.all().for_each(|number| *number /= f32::max(summed, 1.0));
    let k = PerCriterion(Criterion::ALL.map(|criterion| {
        if free.contains(&criterion) { tidy(sum.k.get(criterion) * scale) } else { start.get(criterion) }
    }));
    sum.all().for_each(|number| *number = (*number * 1000.0).round() / 1000.0 + 0.0);
    // A rule with one order has one weight.
    for (rule, weights) in
        parser.grammar().rules.iter().zip(&mut sum.types.rules).filter(|(rule, _)| !rule.either_order)
    {
        *weights = [weights[rule.side as usize]; 2];
    }
    parser.with_numbers(k, sum.types)
}
