//! One more pass after the search, which keeps every likely way, for the probabilities of links.

use super::{Chart, LONG, NARROWEST, SHORT, WITHOUT_CONTEXT};
use crate::chart::cell::Limits;
use crate::chart::read_off::Derivation;
use crate::chart::sums::Odds;
use crate::weight::Weights;

/// The sum over trees leaves out steps whose best tree is e to this power times less likely than the best of all.
const UNLIKELY: f32 = 6.0;
const WIDTH_FOR_SUMS: usize = 12;
/// A short sentence can afford a cell of this many over the square of its length.
const SHORT_SUMS: usize = 2000;

impl Chart {
    /// The probabilities of the links, given `best`, the tree that the last search found.
    pub(crate) fn odds(&mut self, weights: &mut Weights<'_>, best: &Derivation) -> Odds {
        let mut odds = Odds::default();
        if best.steps.iter().any(|step| step.rule.is_none()) {
            // There is no sum over trees, so each fragment is taken as given.
            if self.fill(weights, &Limits { keep_all_splits: true, ..self.limits }).is_none() {
                odds.add_tree(best, &self.states.grammar, 1.0);
                return odds;
            }
            let mut shares = vec![0.0; self.spare.constituents.len()];
            self.spare.cover(weights.words()).into_iter().flatten().for_each(|piece| shares[piece] = 1.0);
            self.spare.share_out(&self.spare.inside(), shares, &self.states, weights, &mut odds);
            return odds;
        }
        // A link that cost more than the bounds foresaw has rivals that do so too.
        let (total, words) = (self.bounds.optimism.regret_of(best.weight) + UNLIKELY, weights.words());
        let most = if words <= SHORT { f32::INFINITY } else { best.worst_step + 2.0 * UNLIKELY };
        let step = (total.min(most) - self.bounds.least()).max(UNLIKELY);
        self.bounds.widen_to(&self.states, weights, step + self.bounds.least());
        let width =
            (WIDTH_FOR_SUMS * LONG / words).clamp(NARROWEST, WIDTH_FOR_SUMS).max(SHORT_SUMS / words.pow(2));
        let limits = Limits {
            total,
            step,
            width,
            cells: WITHOUT_CONTEXT.cells,
            keep_all_splits: true,
            ..Limits::NONE
        };
        let goals = self.fill(weights, &limits).unwrap_or_default();
        let inside = if goals.is_empty() { Vec::new() } else { self.spare.inside() };
        let heaviest = goals.iter().map(|goal| goal.weight).fold(f32::NEG_INFINITY, f32::max);
        let mass = |weight: f32| f64::from(weight - heaviest.max(best.weight)).exp();
        let missed = if heaviest < best.weight - self.bounds.optimism.rounding() - 1e-4 { 1.0 } else { 0.0 };
        let total =
            missed + goals.iter().map(|goal| mass(goal.weight) * inside[goal.constituent]).sum::<f64>();
        let mut shares = vec![0.0; inside.len()];
        for goal in &goals {
            let root = self.spare.constituents[goal.constituent].word.into();
            shares[goal.constituent] = mass(goal.weight) * inside[goal.constituent] / total;
            odds.add((root, root, None), shares[goal.constituent]);
        }
        self.spare.share_out(&inside, shares, &self.states, weights, &mut odds);
        odds.add_tree(best, &self.states.grammar, missed / total);
        odds
    }
}
