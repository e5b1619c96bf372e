//! Analyses and kept readings against brute force.

use approx::assert_abs_diff_eq;
use fastrand::Rng;

use super::choice::{Choice, Departure};
use super::{analyses, kept_readings};
use crate::chart::Chart;
use crate::chart::brute_force::{WholeTree, all_trees};
use crate::chart::tests::{OPEN, random_parser, random_sentence};
use crate::forest::Derivation;
use crate::weight::{Steering, Weights};

/// Runs a check on random sentences that have a tree under random grammars, and adds up what it returns.
/// It gets the first tree, all trees, and those of the strict rules alone.
fn on_random_cases(
    check: impl Fn(&mut Chart, &mut Weights<'_>, &Derivation, &[WholeTree], &[WholeTree]) -> usize,
) -> usize {
    let case = |seed: u64| {
        let mut random = Rng::with_seed(seed);
        let (parser, sentence) = (random_parser(&mut random, ""), random_sentence(&mut random));
        let strict =
            parser.strict().worker().inspect(&sentence, &Steering::None, |_, _, weights| all_trees(weights));
        parser.worker().inspect(&sentence, &Steering::None, |_, chart, weights| {
            let (trees, first) = (all_trees(weights), chart.best(weights));
            if trees.is_empty() { 0 } else { check(chart, weights, &first, &trees, &strict) }
        })
    };
    (0..300).map(case).sum()
}

fn senses(weights: &Weights<'_>) -> Vec<Option<usize>> {
    let reading = |leaf: usize| {
        &weights.entries[weights.leaves()[leaf].word].word.readings[weights.leaves()[leaf].reading]
    };
    let first_alike = |leaf: usize| {
        weights
            .leaves_of(weights.leaves()[leaf].word)
            .find(|&other| reading(other).has_sense_of(reading(leaf)))
    };
    (0..weights.leaves().len()).map(first_alike).collect()
}

fn departures(
    words: impl Iterator<Item = (usize, usize)>,
    first: &Derivation,
    senses: &[Option<usize>],
) -> Vec<Departure> {
    let mut found = Vec::new();
    for (word, ((leaf, head), before)) in words.zip(&first.steps).enumerate() {
        found.extend(
            senses[leaf]
                .filter(|_| senses[leaf] != senses[before.leaf])
                .map(|sense| Departure::Sense { word, sense }),
        );
        found.extend((head != before.head).then_some(Departure::Head { word, head }));
    }
    found.sort();
    found
}

/// Each tree's departures and weight.
fn departing(
    trees: &[WholeTree],
    first: &Derivation,
    senses: &[Option<usize>],
) -> Vec<(Vec<Departure>, f32)> {
    let of = |tree: &WholeTree| {
        departures(tree.leaves.iter().zip(&tree.links).map(|(&leaf, link)| (leaf, link.0)), first, senses)
    };
    trees.iter().map(|tree| (of(tree), tree.weight)).collect()
}

fn heaviest(trees: &[(Vec<Departure>, f32)], counts: impl Fn(&Vec<Departure>) -> bool) -> f32 {
    trees.iter().filter(|tree| counts(&tree.0)).map(|tree| tree.1).fold(f32::MIN, f32::max)
}

#[test]
fn each_sense_and_head_comes_with_its_heaviest_tree_before_any_combination() {
    let combinations = on_random_cases(|chart, weights, first, trees, _| {
        let (senses, forest) = (senses(weights), chart.around(weights, first, &OPEN, false));
        let (grammar, has_own_head) = (&weights.criteria.grammar, &vec![true; weights.words()]);
        let choice = Choice { forest: &forest, grammar, first, senses: &senses, has_own_head };
        let (mut found, all) = (choice.simple(1000, 1e3, |_| true), departing(trees, first, &senses));
        let simple: Vec<_> = found.iter().map(|own| (own.departures.clone(), own.weight)).collect();
        for departure in all.iter().flat_map(|tree| &tree.0) {
            let has = |own: &Vec<Departure>| own.contains(departure);
            assert_abs_diff_eq!(heaviest(&simple, has), heaviest(&all, has), epsilon = 0.02);
        }
        assert!(simple.is_sorted_by(|one, next| one.1 >= next.1));
        choice.combine(&mut found, simple.len() + 5, 1e3);
        for (rank, own) in found.iter().enumerate() {
            assert_abs_diff_eq!(own.weight, heaviest(&all, |other| *other == own.departures), epsilon = 0.02);
            assert!(
                !own.departures.is_empty()
                    && found[..rank].iter().all(|old| old.departures != own.departures)
            );
        }
        found.len() - simple.len()
    });
    assert!(combinations > 20, "{combinations}");
}

#[test]
fn the_analyses_that_are_shown_differ_and_are_strict_if_the_first_is() {
    let shown = on_random_cases(|chart, weights, first, trees, strict| {
        let trees = if first.is_strict(&weights.criteria.grammar) { strict } else { trees };
        let senses = senses(weights);
        let (all, mut seen) = (departing(trees, first, &senses), vec![Vec::new()]);
        for tree in analyses(chart, weights, first, 4).0 {
            let own = departures(tree.steps.iter().map(|step| (step.leaf, step.head)), first, &senses);
            assert!(all.iter().any(|other| other.0 == own && (other.1 - tree.weight).abs() < 0.01));
            assert!(!seen.contains(&own));
            seen.push(own);
        }
        seen.len() - 1
    });
    assert!(shown > 100, "{shown}");
}

#[test]
fn a_kept_readings_probability_is_its_share_of_all_trees() {
    let doubtful = on_random_cases(|chart, weights, first, trees, _| {
        if weights.is_foretold() {
            return 0;
        }
        let mass = |tree: &WholeTree| (tree.weight - first.weight).exp();
        let (total, mut doubtful) = (trees.iter().map(mass).sum::<f32>(), 0);
        for (word, kept) in kept_readings(chart, weights, first, 0.0).into_iter().enumerate() {
            for leaf in weights.leaves_of(word) {
                let share =
                    trees.iter().filter(|tree| tree.leaves[word] == leaf).map(mass).sum::<f32>() / total;
                let own = kept.iter().find(|own| own.reading == weights.leaves()[leaf].reading);
                assert_abs_diff_eq!(own.map_or(0.0, |own| own.probability), share, epsilon = 0.02);
                doubtful += usize::from((0.2..0.8).contains(&share));
            }
        }
        doubtful
    });
    assert!(doubtful > 30, "{doubtful}");
}
