//! The algorithm of the Hurma paper, with nothing left out. The tests hold the fast chart equal to it.
//!
//! A cell is a span of words. Its constituents are made by splitting the span in two, taking a
//! constituent from each part, and joining them by a rule, which names one the head and links the other to it.
//! Constituents with the same head, category and grammemes behave alike from then on, so only the heaviest stays:
//!
//! `W(constituent) = max over splits of W(left) + W(right) + W(link)`
//!
//! This takes O(n⁵) steps. The paper has no crossing links, so rules that lower a link are passed over.

use crate::grammar::{Side, State};
use crate::hash::FastMap;
use crate::weight::Weights;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Constituent {
    /// A word with its lemma, named by the first reading that has them.
    head: usize,
    state: State,
    /// Whether the head has taken the preposition that the three-word weight sees.
    sees_preposition: bool,
}

/// Each constituent of a span, with the weight of its best split.
type Cell = FastMap<Constituent, f32>;

fn keep_heaviest(cell: &mut Cell, constituent: Constituent, weight: f32) {
    cell.entry(constituent).and_modify(|best| *best = best.max(weight)).or_insert(weight);
}

/// Joins each constituent of one cell, as a head, with each of its neighbour, as a dependent.
fn join(weights: &mut Weights<'_>, heads: &Cell, dependents: &Cell, side: Side, into: &mut Cell) {
    let criteria = weights.criteria;
    for (head, head_weight) in heads {
        for (dependent, dependent_weight) in dependents {
            let [head_word, word] = [head, dependent].map(|part| weights.leaves()[part.head].word);
            for index in criteria.grammar.joining(&head.state, &dependent.state, side, criteria.strict) {
                let rule = &criteria.grammar.rules[index];
                if rule.lowering.is_some() {
                    continue;
                }
                let link = weights.link_values(head.head, dependent.head, index, dependent.sees_preposition);
                let whole = Constituent {
                    head: head.head,
                    state: rule.apply(&head.state, &dependent.state, side),
                    sees_preposition: head.sees_preposition
                        || rule.preposition && weights.preposition_of(head_word) == Some(word),
                };
                keep_heaviest(into, whole, head_weight + dependent_weight + link.times(&criteria.k).total());
            }
        }
    }
}

/// The weight of the best tree, if there is a tree.
pub(super) fn best_weight(weights: &mut Weights<'_>) -> Option<f32> {
    let (words, criteria) = (weights.words(), weights.criteria);
    // `chart[start][end]`.
    let mut chart = vec![vec![Cell::default(); words + 1]; words];
    for leaf in weights.leaves() {
        let reading = Constituent { head: leaf.head, state: *weights.state(leaf), sees_preposition: false };
        keep_heaviest(&mut chart[leaf.word][leaf.word + 1], reading, leaf.weight);
    }
    for length in 2..=words {
        for start in 0..=words - length {
            let (end, mut cell) = (start + length, Cell::default());
            for (left, right) in (start + 1..end).map(|split| (&chart[start][split], &chart[split][end])) {
                join(weights, right, left, Side::Left, &mut cell);
                join(weights, left, right, Side::Right, &mut cell);
            }
            chart[start][end] = cell;
        }
    }
    let as_root = |(whole, weight): (&Constituent, &f32)| {
        let rule = criteria.grammar.rooting(&whole.state, criteria.strict)?;
        Some(weight + weights.link_values(whole.head, whole.head, rule, false).times(&criteria.k).total())
    };
    chart[0][words].iter().filter_map(as_root).reduce(f32::max)
}
