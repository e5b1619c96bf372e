//! Fitting a grammar's numbers to gold trees.

mod coefficients;
mod scale;
mod weights;

use super::gold::Gold;
use super::scores::Scores;
use crate::criterion::{Criterion, LARGEST_WEIGHT, PerCriterion};
use crate::error::{Error, Result};
use crate::parser::Parser;

/// A number that is to stay as it is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Held {
    Criterion(Criterion),
    Penalty,
    Fault,
}

impl std::str::FromStr for Held {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "penalty" => Ok(Self::Penalty),
            "fault" => Ok(Self::Fault),
            _ => name.parse().map(Self::Criterion),
        }
    }
}

pub(crate) struct Settings {
    pub held: Vec<Held>,
    /// Whether to fit the common scale and the penalties, and nothing else.
    pub scale: bool,
    /// Passes over the treebank that fit relation and rule weights; 0 leaves them alone.
    pub weight_epochs: usize,
    pub seed: u64,
}

/// Three significant digits are as many as a treebank can tell apart, and they read well.
fn tidy(value: f32) -> f32 {
    format!("{value:.2e}").parse::<f32>().unwrap_or(value).clamp(-LARGEST_WEIGHT, LARGEST_WEIGHT) + 0.0
}

/// The parser with fitted numbers. `progress` gets the share of the work that is done.
pub(crate) fn tune(gold: &Gold, parser: &Parser, settings: &Settings, progress: &dyn Fn(f32)) -> Parser {
    let is_free = |&criterion: &Criterion| match criterion {
        _ if settings.held.contains(&Held::Criterion(criterion)) => false,
        // Only ratios choose a tree, so `type` can stay, and with it the meaning of the weights that the user set.
        Criterion::Type => parser.k().get(criterion) <= 0.0,
        // A `context` of 0 means "no network", which is a choice and not a starting point.
        Criterion::Context => parser.k().get(criterion) != 0.0,
        _ => true,
    };
    let free: Vec<Criterion> = Criterion::ALL.into_iter().filter(is_free).collect();
    let mut random = fastrand::Rng::with_seed(settings.seed);
    let mut parser = parser.single();
    parser.confident = false;
    if settings.scale {
        return scale::fit(gold, &parser, &settings.held, progress);
    }
    if settings.weight_epochs == 0 {
        return coefficients::fit(gold, &parser, &free, &mut random, progress);
    }
    let parser =
        weights::fit(gold, &parser, &free, settings.weight_epochs, &mut random, &|done| progress(0.7 * done));
    coefficients::fit(gold, &parser, &free, &mut random, &|done| progress(0.7 + 0.3 * done))
}

/// The scores as one coefficient goes from nothing to four times its value.
pub(crate) fn sweep(gold: &Gold, parser: &Parser, criterion: Criterion) -> Vec<(f32, Scores)> {
    let own = parser.k().get(criterion);
    let usual = [own, parser.grammar().k.get(criterion)].into_iter().find(|&k| k != 0.0);
    let usual = usual.unwrap_or(PerCriterion::DEFAULT_K.get(criterion));
    let point = |factor: f32| {
        let mut k = parser.k();
        k.set(criterion, if factor == 1.0 { usual } else { tidy(usual * factor) });
        (k.get(criterion), gold.score(&parser.with_k(k)))
    };
    [0.0, 0.125, 0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0].map(point).to_vec()
}
