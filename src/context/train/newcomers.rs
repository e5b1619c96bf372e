//! Relations that a treebank has and the parent model lacks.

use super::data::{Example, Types};
use super::exam::best;
use super::targets::Target;
use super::teachers::map_scored;
use crate::context::Model;

/// A new relation starts as a copy of an old one, so a few steps of training only have to tell the two apart.
#[derive(Clone, Copy)]
pub(super) struct Newcomer {
    /// The relation that the parent most often takes it for.
    pub origin: usize,
    /// Of the new relation against the old, on the links where the parent says the old.
    pub log_odds: f32,
}

impl Newcomer {
    pub(super) fn silent(&self) -> Self {
        Self { log_odds: -20.0, ..*self }
    }
}

/// Those of `relations` relations that come after the parent's own.
pub(super) fn find(parent: &Model, relations: usize, types: &Types, gold: &[Example]) -> Vec<Newcomer> {
    /// So many links are credited to the old relation, lest a few examples sweep it away.
    const BENEFIT_OF_DOUBT: f32 = 10.0;
    let known = parent.relations().len();
    if relations == known {
        return Vec::new();
    }
    let guesses = map_scored(std::slice::from_ref(parent), types, gold, |example, scores| {
        let guess = |(word, target): (usize, &Target)| {
            let mut found = Vec::new();
            scores[0].relations(parent, target.head.likeliest(), word, &mut found);
            target.relation.is_known().then(|| (target.relation.likeliest(), best(&found)))
        };
        example.targets.iter().enumerate().filter_map(guess).collect::<Vec<_>>()
    });
    let mut counts = vec![vec![0.0; known]; relations];
    guesses.into_iter().flatten().for_each(|(relation, guess)| counts[relation][guess] += 1.0);
    let newcomer = |taken_for: &Vec<f32>| {
        let origin = best(taken_for);
        let odds = taken_for[origin].max(0.1) / (counts[origin][origin] + BENEFIT_OF_DOUBT);
        Newcomer { origin, log_odds: odds.ln() }
    };
    counts[known..].iter().map(newcomer).collect()
}
