//! Every labelled tree under every choice of readings, checked with the grammar's and the weights' plain
//! definitions. Nothing is merged, so this takes exponential time.

use std::collections::BTreeMap;

use crate::grammar::{Side, State};
use crate::weight::Weights;

/// Each word's head and relation; the root's is itself and `None`.
pub(crate) type Links = Vec<(usize, Option<usize>)>;

/// One way to build a constituent. Nothing is ever merged.
#[derive(Clone)]
struct Built {
    leaf: usize,
    state: State,
    sees_preposition: bool,
    weight: f32,
    links: Links,
    /// Each word that is attached, as it was then.
    finished: Vec<Finished>,
}

#[derive(Clone, Copy)]
struct Finished {
    leaf: usize,
    state: State,
    sees_preposition: bool,
    rule: usize,
}

fn build(weights: &mut Weights<'_>, start: usize, end: usize) -> Vec<Built> {
    if end - start == 1 {
        let leaf = |index: usize| {
            let leaf = weights.leaves()[index];
            let weight = weights.reading_values(&leaf).times(&weights.criteria.k).total();
            Built {
                leaf: index,
                state: *weights.state(&leaf),
                sees_preposition: false,
                weight,
                links: vec![(start, None)],
                finished: Vec::new(),
            }
        };
        return weights.leaves_of(start).map(leaf).collect();
    }
    let (criteria, mut found) = (weights.criteria, Vec::new());
    for middle in start + 1..end {
        let (lefts, rights) = (build(weights, start, middle), build(weights, middle, end));
        for (left, right) in lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right))) {
            for (head, dependent, side) in [(right, left, Side::Left), (left, right, Side::Right)] {
                let [head_word, word] = [head, dependent].map(|part| weights.leaves()[part.leaf].word);
                for index in criteria.grammar.joining(&head.state, &dependent.state, side, criteria.strict) {
                    let rule = &criteria.grammar.rules[index];
                    let link = weights
                        .link_values(head.leaf, dependent.leaf, index, dependent.sees_preposition)
                        .times(&criteria.k)
                        .total();
                    let link = if rule.lowering.is_some() { 0.0 } else { link };
                    let own = Finished {
                        leaf: dependent.leaf,
                        state: dependent.state,
                        sees_preposition: dependent.sees_preposition,
                        rule: index,
                    };
                    let mut links = [&left.links[..], &right.links].concat();
                    links[word - start] = (head_word, Some(rule.relation));
                    found.push(Built {
                        leaf: head.leaf,
                        state: rule.apply(&head.state, &dependent.state, side),
                        sees_preposition: head.sees_preposition
                            || rule.preposition && weights.preposition_of(head_word) == Some(word),
                        weight: left.weight + right.weight + link,
                        links,
                        finished: [&left.finished[..], &right.finished, &[own]].concat(),
                    });
                }
            }
        }
    }
    found
}

pub(crate) struct WholeTree {
    /// Each word's.
    pub leaves: Vec<usize>,
    pub links: Links,
    pub weight: f32,
}

pub(crate) fn all_trees(weights: &mut Weights<'_>) -> Vec<WholeTree> {
    let criteria = weights.criteria;
    let wholes = build(weights, 0, weights.words());
    let rooted = |whole: Built| {
        let root = criteria.grammar.rooting(&whole.state, criteria.strict)?;
        let link = weights.link_values(whole.leaf, whole.leaf, root, false).times(&criteria.k).total();
        let mut leaves: Vec<_> = whole.finished.iter().map(|one| one.leaf).chain([whole.leaf]).collect();
        leaves.sort_unstable();
        Some(WholeTree { leaves, links: whole.links, weight: whole.weight + link })
    };
    wholes.into_iter().filter_map(rooted).collect()
}

/// The number of trees, and the best weight of each distinct set of links.
pub(super) fn brute_force(weights: &mut Weights<'_>) -> (usize, BTreeMap<Links, f32>) {
    let (trees, mut best) = (all_trees(weights), BTreeMap::new());
    for WholeTree { links, weight, .. } in &trees {
        best.entry(links.clone())
            .and_modify(|known: &mut f32| *known = known.max(*weight))
            .or_insert(*weight);
    }
    (trees.len(), best)
}

/// The fewest fragments that cover the words from `start`, and their greatest weight.
pub(super) fn best_cover(weights: &mut Weights<'_>, start: usize) -> (usize, f32) {
    let mut covers = Vec::new();
    for end in start + 1..=weights.words() {
        let (pieces, rest) = if end < weights.words() { best_cover(weights, end) } else { (0, 0.0) };
        covers.extend(build(weights, start, end).iter().map(|first| (pieces + 1, first.weight + rest)));
    }
    covers.into_iter().min_by(|one, other| one.0.cmp(&other.0).then(other.1.total_cmp(&one.1))).unwrap()
}

/// The best weight of a tree in which one link at most is lowered; `None` if some tree tries to lower more.
pub(super) fn best_with_lowering(weights: &mut Weights<'_>) -> Option<f32> {
    let (criteria, mut best) = (weights.criteria, f32::NEG_INFINITY);
    let grammar = &criteria.grammar;
    for whole in build(weights, 0, weights.words()) {
        let Some(root) = grammar.rooting(&whole.state, criteria.strict) else { continue };
        let weight = whole.weight
            + weights.link_values(whole.leaf, whole.leaf, root, false).times(&criteria.k).total();
        let lifted: Vec<_> =
            whole.finished.iter().filter(|one| grammar.rules[one.rule].lowering.is_some()).collect();
        let mut options = Vec::new();
        for (one, host) in lifted.iter().flat_map(|one| whole.finished.iter().map(move |host| (one, host))) {
            let [word, head] = [one.leaf, host.leaf].map(|leaf| weights.leaves()[leaf].word);
            let holder = whole.links[word].0;
            let leads_up = |path: &Vec<Vec<usize>>| {
                let up = |at: usize, step: &Vec<usize>| {
                    whole.links[at].1.filter(|own| step.contains(own)).map(|_| whole.links[at].0)
                };
                path.iter().rev().try_fold(head, up) == Some(holder)
            };
            if (word.min(head) + 1..word.max(head)).contains(&holder)
                && grammar.paths(one.rule).iter().any(leads_up)
                && grammar.lowers(one.rule, &host.state, &one.state, Side::of(head, word))
            {
                let link = weights.link_values(host.leaf, one.leaf, one.rule, one.sees_preposition);
                options.push((word, link.times(&criteria.k).total()));
            }
        }
        let has_option =
            |one: &&Finished| options.iter().any(|option| option.0 == weights.leaves()[one.leaf].word);
        match lifted.len() {
            0 => best = best.max(weight),
            1 => best = options.iter().map(|option| weight + option.1).fold(best, f32::max),
            _ if lifted.iter().all(has_option) => return None,
            _ => {}
        }
    }
    Some(best)
}

/// The probability of each word, head and relation.
pub(super) fn probabilities(weights: &mut Weights<'_>) -> BTreeMap<(usize, usize, Option<usize>), f64> {
    let (mut sums, mut total) = (BTreeMap::new(), 0.0);
    for whole in all_trees(weights) {
        let mass = f64::from(whole.weight).exp();
        total += mass;
        for (word, &(head, relation)) in whole.links.iter().enumerate() {
            *sums.entry((word, head, relation)).or_insert(0.0) += mass;
        }
    }
    sums.values_mut().for_each(|sum| *sum /= total);
    sums
}
