//! Which analyses of a sentence are worth showing.

use super::choice::{Analysis, Choice, Departure};
use crate::chart::{Breadth, Chart};
use crate::forest::{Derivation, Forest};
use crate::morph::{Reading, grammemes};
use crate::weight::Weights;

/// In [units](Weights::unit), how far an analysis may trail the first: if it reads some word as another lemma, if it
/// gives some word another case, and if it only moves words.
const OTHER_LEMMA: f32 = 24.0;
const OTHER_CASE: f32 = 20.0;
const OTHER_HEAD: f32 = 12.0;
/// The margin of the first forest, times the sentence's length, and what it grows by while there are too few analyses.
const FIRST_MARGIN: f32 = 120.0;
const GROWTH: f32 = 2.0;
const WIDTH: usize = 12;
const PAIRS: usize = 24;
/// A lemma with less probability than this in the dictionary is one that nobody would think of.
const RAREST_LEMMA: f32 = 0.002;

fn reading<'a>(weights: &Weights<'a>, leaf: usize) -> &'a Reading {
    let leaf = &weights.leaves()[leaf];
    &weights.entries[leaf.word].word.readings[leaf.reading]
}

/// For each leaf, the first of its word with the same sense, or `None` if nobody would think of it.
fn senses(weights: &Weights<'_>, first: &Derivation) -> Vec<Option<usize>> {
    let mut senses = Vec::with_capacity(weights.leaves().len());
    for (word, step) in first.steps.iter().enumerate() {
        let (leaves, chosen) = (weights.leaves_of(word), reading(weights, step.leaf));
        senses.extend(leaves.clone().map(|leaf| {
            let own = reading(weights, leaf);
            let of_lemma =
                leaves.clone().filter(|&other| weights.leaves()[other].head == weights.leaves()[leaf].head);
            let is_likely = own.lemma() == chosen.lemma()
                || of_lemma.map(|other| reading(weights, other).probability).sum::<f32>() >= RAREST_LEMMA;
            leaves.clone().find(|&other| reading(weights, other).has_sense_of(own)).filter(|_| is_likely)
        }));
    }
    senses
}

/// Up to `count` analyses other than `first`, which the chart has just found, and the forest that they are from.
pub(crate) fn analyses(
    chart: &mut Chart,
    weights: &mut Weights<'_>,
    first: &Derivation,
    count: usize,
) -> (Vec<Derivation>, Forest) {
    let (grammar, unit) = (&*weights.criteria.grammar, weights.unit());
    let is_strict = first.steps.iter().enumerate().all(|(word, step)| {
        step.rule.is_some_and(|rule| {
            !if step.head == word { grammar.roots[rule].relaxed } else { grammar.rules[rule].relaxed }
        })
    });
    let senses = senses(weights, first);
    let has_own_head: Vec<_> =
        first.steps.iter().map(|step| !reading(weights, step.leaf).has(grammemes!("POS=PUNCT"))).collect();
    let mut margin = FIRST_MARGIN / weights.words() as f32;
    loop {
        margin = margin.clamp(OTHER_HEAD / 4.0, OTHER_LEMMA);
        let forest = chart.around(weights, first, &Breadth { margin, width: WIDTH, pairs: PAIRS }, is_strict);
        let allowed = |departure: &Departure| match *departure {
            Departure::Head { .. } => OTHER_HEAD,
            Departure::Sense { word, sense } => {
                let (own, before) = (reading(weights, sense), reading(weights, first.steps[word].leaf));
                if own.lemma() != before.lemma() {
                    OTHER_LEMMA
                } else if own.upos() == before.upos() {
                    OTHER_CASE
                } else {
                    OTHER_HEAD
                }
            }
        };
        let is_plausible = |analysis: &Analysis| {
            analysis.departures.iter().any(|own| first.weight - analysis.weight <= allowed(own) * unit)
        };
        let choice = Choice { forest: &forest, grammar, first, senses: &senses, has_own_head: &has_own_head };
        let mut found = choice.simple(count, margin * unit, is_plausible);
        if found.len() == count || margin >= OTHER_LEMMA {
            choice.combine(&mut found, count, margin * unit);
            let trees =
                found.into_iter().map(|analysis| forest.derivation(analysis.edges, chart.states())).collect();
            return (trees, forest);
        }
        margin *= GROWTH;
    }
}
