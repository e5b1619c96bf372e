//! A sentence's likely trees, kept so that they can be weighed under other coefficients without a parse.

use std::sync::Arc;

use super::trees::{nodes_of, rewritten};
use super::{LONGEST_SENTENCE, Parser, Worker};
use crate::chart::Breadth;
use crate::criterion::PerCriterion;
use crate::forest::{Crossing, Edge, End, Forest, Made};
use crate::grammar::State;
use crate::text::Sentence;
use crate::tree::Tree;
use crate::weight::{Entry, Leaf, Steering, Weights};

pub(crate) struct KeptForest {
    forest: Forest,
    states: Vec<State>,
    /// What each criterion says of each edge, before `k`.
    values: Vec<PerCriterion>,
    entries: Vec<Arc<Entry>>,
    leaves: Vec<Leaf>,
}

fn values_of(forest: &Forest, edge: &Edge, weights: &mut Weights<'_>) -> PerCriterion {
    let (grammar, [head, dependent]) = (&*weights.criteria.grammar, forest.ends(edge));
    let mut link = |head: End, dependent: End, rule: u32| {
        weights.link_values(
            head.leaf as usize,
            dependent.leaf as usize,
            rule as usize,
            dependent.sees_preposition,
        )
    };
    match edge.made {
        Made::Leaf(leaf) => weights.reading_values(&weights.leaves()[leaf as usize]),
        Made::Root { rule } => link(dependent, dependent, rule),
        Made::Link { rule, crossing } => {
            let own = grammar.rules[rule as usize].lowering.is_none().then(|| link(head, dependent, rule));
            let lowered = crossing
                .map(|at| forest.crossings[at as usize])
                .map(|Crossing { head, dependent, rule, .. }| link(head, dependent, rule));
            own.unwrap_or_default().plus(&lowered.unwrap_or_default())
        }
        Made::Fragment { .. } => PerCriterion::default(),
    }
}

impl Worker {
    /// The trees within this breadth of the best; `None` if the sentence is over the length limit. A criterion whose `k`
    /// is 0 is not consulted, and so has no say in them under any other `k`.
    pub(crate) fn keep_forest(&mut self, sentence: &Sentence, breadth: &Breadth) -> Option<KeptForest> {
        let keep = |_: &Parser, chart: &mut crate::chart::Chart, weights: &mut Weights<'_>| {
            let best = chart.best(weights);
            let mut forest = chart.around(weights, &best, breadth, false);
            if best.outweighs(forest.maxima(|_, edge| edge.weight).weight()) {
                forest = chart.forest(weights, &best);
            }
            let values = forest.edges.iter().map(|edge| values_of(&forest, edge, weights)).collect();
            let states = forest.take_states(chart.states());
            KeptForest {
                forest,
                states,
                values,
                entries: weights.entries.to_vec(),
                leaves: weights.leaves().to_vec(),
            }
        };
        (sentence.len() <= LONGEST_SENTENCE).then(|| self.inspect(sentence, &Steering::None, keep))
    }
}

impl KeptForest {
    /// The edges of the heaviest tree under these coefficients.
    pub(crate) fn best(&self, k: &PerCriterion) -> Vec<usize> {
        self.forest.maxima(|edge, _| self.values[edge].times(k).total()).tree().unwrap_or_default()
    }

    /// What each criterion says of the tree of these edges, before `k`.
    pub(crate) fn values(&self, edges: &[usize]) -> PerCriterion {
        edges.iter().fold(PerCriterion::default(), |sum, &edge| sum.plus(&self.values[edge]))
    }

    /// The tree of these edges, after the rewrites, with no weights on its links and none of a model's conventions.
    /// `parser` has the forest's grammar.
    pub(crate) fn tree(&self, parser: &Parser, edges: &[usize]) -> Tree {
        let derivation = self.forest.derivation(edges.iter().copied(), &self.states);
        rewritten(
            parser,
            &self.entries,
            &derivation,
            nodes_of(parser, &self.entries, &self.leaves, &derivation),
            |_, _| (),
        )
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::*;
    use crate::criterion::Criterion;

    #[test]
    fn a_forest_gives_the_tree_of_the_parse_and_under_other_coefficients_that_of_theirs() {
        let text = "Какую книгу ты хотел прочитать? Он видел человека с биноклем на горе. Мать любит дочь.";
        let breadth = Breadth { margin: 8.0, width: 12, pairs: 24 };
        for parser in [Parser::new(), Parser::builder().k(Criterion::Context, 0.0).build().unwrap()] {
            let mut k = parser.k();
            k.set(Criterion::Distance, 3.0 * k.get(Criterion::Distance));
            for own in [parser.clone(), parser.with_k(k)] {
                for parse in own.parse(text).unwrap() {
                    let forest = parser.worker().keep_forest(parse.sentence(), &breadth).unwrap();
                    let edges = forest.best(&own.k());
                    assert_eq!(format!("{:?}", forest.tree(&own, &edges)), format!("{:?}", parse.tree()));
                    let weight = forest.values(&edges).times(&own.k()).total();
                    assert_abs_diff_eq!(weight, parse.tree().weight(), epsilon = 1e-3);
                }
            }
        }
    }
}
