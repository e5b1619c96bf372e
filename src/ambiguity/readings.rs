//! Partial disambiguation: the readings that some likely tree has.

use crate::chart::{Breadth, Chart};
use crate::forest::{Derivation, Made};
use crate::tree::KeptReading;
use crate::weight::Weights;

/// Many unlikely trees may share a reading, so the forest reaches this much further than the least probability.
const BEYOND: f32 = 1.5;
const WIDEST: f32 = 12.0;

/// For each word, its reading in `best`, which the chart has just found, and those that the trees give at least the
/// probability `least`; likeliest first.
pub(crate) fn kept_readings(
    chart: &mut Chart,
    weights: &mut Weights<'_>,
    best: &Derivation,
    least: f32,
) -> Vec<Vec<KeptReading>> {
    let margin = (BEYOND - least.ln()).min(WIDEST) / weights.unit();
    let mut forest = chart.around(weights, best, &Breadth { margin, width: 10, pairs: 20 }, false);
    if forest.is_empty() {
        forest = chart.forest(weights, best);
    }
    let mut shares = vec![0.0; weights.leaves().len()];
    for (edge, share) in forest.edges.iter().zip(forest.shares().0) {
        if let Made::Leaf(leaf) = edge.made {
            shares[leaf as usize] += share as f32;
        }
    }
    let of_word = |word: usize| {
        let leaves = weights
            .leaves_of(word)
            .filter(|&leaf| shares[leaf] >= least && shares[leaf] > 0.0 || leaf == best.steps[word].leaf);
        let mut kept: Vec<_> = leaves
            .map(|leaf| KeptReading {
                reading: weights.leaves()[leaf].reading,
                probability: shares[leaf].min(1.0),
            })
            .collect();
        kept.sort_by(|one, other| other.probability.total_cmp(&one.probability));
        kept
    };
    (0..weights.words()).map(of_word).collect()
}
