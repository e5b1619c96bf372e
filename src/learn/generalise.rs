//! Making a good rule more general: fewer tests, more values, more dependents carried along.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::actions::can_be_written;
use super::cost;
use super::sample::{Sample, Tally, try_out};
use crate::rewrite::{Carried, Move, Place, Rewrite, Test, Trait};
use crate::tree::base_relation;

/// The values that are tried for each test at a time, and the most changes to one rule.
const VALUES_TRIED: usize = 4;
const MOST_CHANGES: usize = 24;
/// The evidence that one change may cost.
const DOUBT: f32 = 0.4;

#[derive(Clone)]
pub(super) struct Tried {
    pub rewrite: Rewrite,
    pub tally: Tally,
    pub profit: f32,
    pub evidence: f32,
}

impl Tried {
    pub(super) fn new(rewrite: Rewrite, samples: &[Sample]) -> Self {
        let tally = try_out(&rewrite, samples);
        let evidence =
            cost::evidence(&rewrite, &tally, samples.iter().map(|sample| sample.draft.len()).sum());
        Self { profit: cost::profit(&rewrite, &tally), evidence, rewrite, tally }
    }
}

/// The first of the most profitable.
pub(super) fn best(tried: Vec<Tried>) -> Option<Tried> {
    tried.into_iter().reduce(|best, next| if next.profit > best.profit { next } else { best })
}

fn commonest<T: PartialEq>(items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    let mut counts: Vec<(T, usize)> = Vec::new();
    for item in items {
        match counts.iter_mut().find(|known| known.0 == item) {
            Some(known) => known.1 += 1,
            None => counts.push((item, 1)),
        }
    }
    counts.sort_by_key(|count| Reverse(count.1));
    counts.into_iter().take(VALUES_TRIED).map(|count| count.0)
}

/// The wrong words that a rule fits.
fn mistakes<'a>(rewrite: &'a Rewrite, samples: &'a [Sample]) -> impl Iterator<Item = (&'a Sample, usize)> {
    let words = samples.iter().flat_map(|sample| (0..sample.draft.len()).map(move |word| (sample, word)));
    words.filter(|(sample, word)| !sample.is_right(*word) && rewrite.fits(&sample.draft, *word))
}

/// The values that `test` would need in order to pass these words too.
fn further_values<'a>(test: &Test, words: impl Iterator<Item = (&'a Sample, usize)>) -> Vec<Trait> {
    let failing = words.filter(|(sample, word)| !test.holds(&sample.draft, *word));
    let traits = failing.flat_map(|(sample, word)| {
        test.place.words(&sample.draft, word).flat_map(|there| Trait::all_of(&sample.draft, there))
    });
    commonest(traits.filter(|one| one.key() == test.any_of[0].key() && can_be_written(one))).collect()
}

fn wider_conditions(rewrite: &Rewrite, samples: &[Sample], variants: &mut Vec<Rewrite>) {
    for (index, test) in rewrite.tests.iter().enumerate() {
        let mut without = rewrite.clone();
        without.tests.remove(index);
        if !test.negated {
            let mended = mistakes(&without, samples)
                .filter(|(sample, word)| sample.gain_by(&rewrite.action, *word) > 0);
            for value in further_values(test, mended) {
                let mut wider = rewrite.clone();
                wider.tests[index].any_of.push(value);
                variants.push(wider);
            }
        }
        // A rule that says nothing of its own word reads as a rule about every word.
        if without.tests.iter().any(|test| test.place == Place::Dependent && !test.negated) {
            variants.push(without);
        }
    }
}

fn wider_moves(rewrite: &Rewrite, samples: &[Sample]) -> Vec<Move> {
    match &rewrite.action.movement {
        Move::Stay => Vec::new(),
        Move::Attach { path, target } => {
            let Some(test) = target.first().filter(|test| !test.negated) else { return Vec::new() };
            let heads = mistakes(rewrite, samples)
                .filter_map(|(sample, word)| Some((sample, sample.gold[word].head?)));
            let wider = |value| Test { any_of: [&test.any_of[..], &[value]].concat(), ..test.clone() };
            let values = further_values(test, heads).into_iter();
            values.map(|value| Move::Attach { path: *path, target: vec![wider(value)] }).collect()
        }
        Move::Swap { demoted, carried } => {
            let strays = mistakes(rewrite, samples).flat_map(|(sample, word)| {
                let belong = Place::Sibling
                    .words(&sample.draft, word)
                    .filter(move |&other| sample.gold[other].head == Some(word));
                belong
                    .map(|other| Carried::Relation(base_relation(&sample.draft.ties[other].relation).into()))
            });
            let more = commonest(strays.filter(|kind| !carried.contains(kind))).chain([Carried::Outer]);
            let lists = more.map(|kind| [&carried[..], &[kind]].concat()).chain([vec![Carried::All]]);
            lists.map(|carried| Move::Swap { demoted: demoted.clone(), carried }).collect()
        }
    }
}

/// Makes the most profitable small change to a rule for as long as there is one.
pub(super) fn generalise(mut rule: Tried, samples: &[Sample]) -> Tried {
    for _ in 0..MOST_CHANGES {
        let mut variants = Vec::new();
        wider_conditions(&rule.rewrite, samples, &mut variants);
        for movement in wider_moves(&rule.rewrite, samples) {
            let mut variant = rule.rewrite.clone();
            variant.action.movement = movement;
            variants.push(variant);
        }
        let tried = variants.into_par_iter().map(|variant| Tried::new(variant, samples));
        match best(
            tried
                .filter(|variant| variant.evidence > (rule.evidence - DOUBT).max(rule.evidence.min(0.0)))
                .collect(),
        ) {
            Some(better) if better.profit > rule.profit => rule = better,
            _ => break,
        }
    }
    rule
}
