//! Scoring a treebank under many sets of coefficients by weighing its sentences' forests again, with no more parses.
//!
//! A forest holds the trees near the best under the coefficients that it was made with. Near those its scores are a
//! parse's. Far from them they are too high, since the absurd trees that would win there were left out.

use std::ops::Range;

use rayon::prelude::*;

use super::annotated::Annotated;
use super::gold::Gold;
use super::measures::percent;
use crate::chart::Breadth;
use crate::criterion::{Criterion, PerCriterion};
use crate::interrupt::Interrupt;
use crate::parser::{KeptForest, Parser};
use crate::tree::{Tree, base_relation};

/// The network's weights are sharp, so a wide margin holds few trees. Without it a narrow one holds very many.
const WITH_CONTEXT: Breadth = Breadth { margin: 8.0, width: 8, pairs: 16 };
const WITHOUT_CONTEXT: Breadth = Breadth { margin: 3.0, width: 6, pairs: 12 };
/// The sentences whose forests are made at once.
const BATCH: usize = 64;
/// Forests are kept for a sample of about this many words, which bounds their memory.
const MOST_WORDS: usize = 20_000;

/// A tree's values by criterion, and how many of its heads, and of its heads with their relations, are right.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Scored {
    pub values: PerCriterion,
    pub attached: usize,
    pub labelled: usize,
}

impl Scored {
    /// A relation also counts as right if the model's conventions may give it the right name.
    pub(super) fn new(parser: &Parser, tree: &Tree, values: PerCriterion, gold: &Annotated) -> Self {
        let conventions = parser.criteria.active_model().map(|model| &model.conventions);
        let mut scored = Self { values, attached: 0, labelled: 0 };
        for (link, gold) in tree.links().zip(&gold.words).filter(|(link, gold)| link.head == gold.head) {
            let is_renamed = conventions.is_some_and(|own| own.renames(link.relation, &gold.deprel));
            scored.attached += 1;
            scored.labelled += usize::from(base_relation(link.relation) == gold.relation || is_renamed);
        }
        scored
    }
}

/// The forests of some of a treebank's sentences.
pub(crate) struct Forests {
    parser: Parser,
    /// Each with its sentence's place. A sentence over the length limit has none.
    kept: Vec<(usize, KeptForest)>,
}

/// The places of a treebank's sentences, in batches.
pub(super) fn batches(gold: &Gold) -> impl Iterator<Item = Range<usize>> {
    let count = gold.sentences.len();
    (0..count).step_by(BATCH).map(move |start| start..count.min(start + BATCH))
}

impl Forests {
    /// Of the sentences at these places. They know every criterion, but `context` only if the parser runs the network.
    pub(super) fn of(gold: &Gold, parser: &Parser, places: &[usize]) -> Self {
        // A criterion at exactly 0 is not computed.
        let (mut k, least) = (parser.k(), 1e-7 * parser.k().iter().map(|(_, k)| k.abs()).fold(1.0, f32::max));
        for criterion in [Criterion::Lexical, Criterion::Preposition] {
            k.set(criterion, Some(k.get(criterion)).filter(|&k| k != 0.0).unwrap_or(least));
        }
        let parser = parser.bare().with_k(k);
        let breadth = if parser.criteria.active_model().is_some() { WITH_CONTEXT } else { WITHOUT_CONTEXT };
        let keep = |&place: &usize| {
            let forest =
                gold.team.with_worker(&parser, |one| one.keep_forest(&gold.sentences[place], &breadth));
            Some((place, forest?))
        };
        let mut kept = Vec::new();
        for batch in places.chunks(BATCH) {
            Interrupt::check();
            kept.par_extend(batch.par_iter().filter_map(keep));
        }
        Self { parser, kept }
    }

    /// Of a whole treebank, or of an even sample of a large one.
    pub(crate) fn new(gold: &Gold, parser: &Parser) -> Self {
        Self::of(gold, parser, &gold.sample(MOST_WORDS))
    }

    /// For each forest, its sentence's place and its best tree under each set of coefficients.
    pub(super) fn best(&self, gold: &Gold, points: &[PerCriterion]) -> Vec<(usize, Vec<Scored>)> {
        let weigh = |(place, forest): &(usize, KeptForest)| {
            let mut trees: Vec<Scored> = Vec::with_capacity(points.len());
            for k in points {
                let edges = forest.best(k);
                let values = forest.values(&edges);
                let known = trees.iter().copied().find(|known| known.values == values);
                trees.push(known.unwrap_or_else(|| {
                    Scored::new(&self.parser, &forest.tree(&self.parser, &edges), values, &gold.trees[*place])
                }));
            }
            (*place, trees)
        };
        self.kept.par_iter().map(weigh).collect()
    }

    /// LAS under each set of coefficients.
    pub(crate) fn las(&self, gold: &Gold, points: &[PerCriterion]) -> Vec<f64> {
        let best = self.best(gold, points);
        let words = best.iter().map(|(place, _)| gold.trees[*place].words.len()).sum();
        let las = |point: usize| percent(best.iter().map(|(_, trees)| trees[point].labelled).sum(), words);
        (0..points.len()).map(las).collect()
    }
}
