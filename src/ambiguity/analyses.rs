//! Which analyses of a sentence are worth showing.

use super::choice::{Analysis, Choice, Departure};
use crate::chart::{Breadth, Chart};
use crate::forest::{Derivation, Forest, Made};
use crate::morph::{Reading, grammemes};
use crate::weight::Weights;

/// In [units](Weights::unit), how far an analysis may trail the first. The network is far too sure of the usual lemma and
/// of word order, so these are wide where a word is another lemma, or where two words change their cases.
const OTHER_LEMMA: f32 = 28.0;
const OTHER_ROLES: f32 = 20.0;
const OTHER_CASE: f32 = 9.0;
const OTHER_HEAD: f32 = 6.0;
const OTHER_POS: f32 = 3.0;
/// The margin of the first forest, times the sentence's length, and what it grows by while there are too few analyses.
const FIRST_MARGIN: f32 = 120.0;
const GROWTH: f32 = 2.0;
const WIDTH: usize = 12;
const PAIRS: usize = 24;
/// Nobody would think of another lemma, or of another part of speech for the same lemma, with less probability than this in
/// the dictionary.
const RAREST_LEMMA: f32 = 0.001;
const RAREST_POS: f32 = 0.02;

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
            let alike = leaves
                .clone()
                .map(|other| reading(weights, other))
                .filter(|other| other.lemma() == own.lemma() && other.upos() == own.upos());
            // A reading that is added for the treebanks' sake, like a name for any capital, is no other meaning.
            let probability: f32 =
                alike.filter(|other| !other.is_added()).map(|other| other.probability).sum();
            let is_likely = match (own.lemma() == chosen.lemma(), own.upos() == chosen.upos()) {
                (true, true) => true,
                (true, false) => probability >= RAREST_POS,
                // Nor is another correction of a wrong word.
                (false, _) => probability >= RAREST_LEMMA && own.correct_form().is_none(),
            };
            leaves.clone().find(|&other| reading(weights, other).has_sense_of(own)).filter(|_| is_likely)
        }));
    }
    senses
}

/// How far an analysis may trail the first and still be one that a reader could mean, in units.
fn allowance(analysis: &Analysis, forest: &Forest, weights: &Weights<'_>, first: &Derivation) -> f32 {
    let crossings = analysis
        .edges
        .iter()
        .filter(|&&edge| matches!(forest.edges[edge].made, Made::Link { crossing: Some(_), .. }));
    if crossings.count() > first.steps.iter().filter(|step| step.head != step.holder).count() {
        return OTHER_POS;
    }
    let (mut most, mut cases) = (0.0f32, 0);
    for &departure in &analysis.departures {
        most = most.max(match departure {
            Departure::Head { .. } => OTHER_HEAD,
            Departure::Sense { word, sense } => {
                let (own, before) = (reading(weights, sense), reading(weights, first.steps[word].leaf));
                if own.lemma() != before.lemma() {
                    OTHER_LEMMA
                } else if own.upos() != before.upos() {
                    OTHER_POS
                } else {
                    cases += usize::from(own.has(grammemes!("POS=NOUN", "POS=PROPN", "POS=PRON")));
                    if cases > 1 { OTHER_ROLES } else { OTHER_CASE }
                }
            }
        });
    }
    most
}

/// Up to `count` analyses other than `first`, which the chart has just found, and the forest that they are from.
pub(crate) fn analyses(
    chart: &mut Chart,
    weights: &mut Weights<'_>,
    first: &Derivation,
    count: usize,
) -> (Vec<Derivation>, Forest) {
    let (grammar, unit) = (&*weights.criteria.grammar, weights.unit());
    let is_strict = first.is_strict(grammar);
    let senses = senses(weights, first);
    let has_own_head: Vec<_> =
        first.steps.iter().map(|step| !reading(weights, step.leaf).has(grammemes!("POS=PUNCT"))).collect();
    let mut margin = FIRST_MARGIN / weights.words() as f32;
    loop {
        margin = margin.clamp(OTHER_POS, OTHER_LEMMA);
        let forest = chart.around(weights, first, &Breadth { margin, width: WIDTH, pairs: PAIRS }, is_strict);
        let is_plausible = |analysis: &Analysis| {
            first.weight - analysis.weight <= unit * allowance(analysis, &forest, weights, first)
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
