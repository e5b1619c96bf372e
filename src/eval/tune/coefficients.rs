//! Fitting the `k` coefficients to accuracy itself.
//!
//! A tree's weight is linear in `k`. So each trial parse adds its trees to a pool, a search over the
//! pool alone proposes the next `k` at almost no cost, and the best `k` that was really tried wins.

use fastrand::Rng;

use super::tidy;
use crate::criterion::{Criterion, PerCriterion};
use crate::eval::annotated::Annotated;
use crate::eval::gold::Gold;
use crate::parser::Parser;

/// Trials are limited by the words that they parse, between these counts.
const TRIALS: std::ops::RangeInclusive<usize> = 10..=24;
const TRIAL_WORDS: usize = 400_000;

/// A tree's values by criterion, and its right heads plus its right labelled links.
#[derive(PartialEq)]
struct Candidate {
    values: PerCriterion,
    score: f32,
}

struct Search<'a> {
    gold: &'a Gold,
    parser: &'a Parser,
    free: &'a [Criterion],
    pools: Vec<Vec<Candidate>>,
    best: (f32, PerCriterion),
}

fn size(k: &PerCriterion, criteria: impl IntoIterator<Item = Criterion>) -> f32 {
    criteria.into_iter().map(|criterion| k.get(criterion).abs()).fold(0.0, f32::max)
}

impl Search<'_> {
    fn try_out(&mut self, k: PerCriterion) {
        // A criterion at exactly 0 is not computed, and the pool needs its values.
        let mut probe = k;
        for &criterion in self.free.iter().filter(|&&criterion| k.get(criterion) == 0.0) {
            probe.set(criterion, 1e-7 * size(&k, Criterion::ALL).max(1.0));
        }
        let mut total = 0.0;
        let parses = self.gold.team.parse(&self.parser.with_k(probe), &self.gold.sentences);
        for ((parse, gold), pool) in parses.iter().zip(&self.gold.trees).zip(&mut self.pools) {
            let words = Annotated::of_parse(parse).words.into_iter().zip(&gold.words);
            let score = words
                .filter(|(found, gold)| found.head == gold.head)
                .map(|(found, gold)| 1.0 + f32::from(found.relation == gold.relation))
                .sum();
            let candidate = Candidate {
                values: parse
                    .tree()
                    .nodes
                    .iter()
                    .fold(PerCriterion::default(), |sum, node| sum.plus(&node.values)),
                score,
            };
            total += score;
            if !pool.contains(&candidate) {
                pool.push(candidate);
            }
        }
        if total > self.best.0 {
            self.best = (total, k);
        }
    }

    /// The pool's score under `k`, with near ties shared out, which smooths over a small sample's accidents.
    fn estimate(&self, k: &PerCriterion) -> f32 {
        let softness = 0.05 * k.iter().map(|(_, value)| value.abs()).sum::<f32>().max(1e-9);
        let expected = |pool: &Vec<Candidate>| {
            let weight = |candidate: &Candidate| candidate.values.times(k).total();
            let best = pool.iter().map(weight).fold(f32::MIN, f32::max);
            let shares = pool
                .iter()
                .map(|candidate| (((weight(candidate) - best) / softness).max(-30.0).exp(), candidate.score));
            let (sum, total) =
                shares.fold((0.0, 0.0), |(sum, total), (share, score)| (sum + share * score, total + share));
            sum / total
        };
        self.pools.iter().map(expected).sum()
    }

    /// Climbs from the best `k` so far. Each coefficient stays within a factor of four, where the pool can be trusted.
    fn propose(&self) -> PerCriterion {
        const FACTORS: [f32; 9] = [0.25, 0.4, 0.6, 0.8, 1.0, 1.25, 1.6, 2.5, 4.0];
        let floor = 0.02 * size(&self.best.1, Criterion::ALL);
        let scaled = |mut k: PerCriterion, from: &PerCriterion, criteria: &[Criterion], factor: f32| {
            for &criterion in criteria {
                let own = from.get(criterion);
                k.set(criterion, tidy(factor * if own > 0.0 { own } else { floor }));
            }
            k
        };
        let mut best = (self.estimate(&self.best.1), self.best.1);
        let mut climb = |from: &PerCriterion, criteria: &[Criterion]| {
            for factor in FACTORS {
                let next = scaled(best.1, from, criteria, factor);
                let estimate = self.estimate(&next);
                if estimate > best.0 {
                    best = (estimate, next);
                }
            }
            best.1
        };
        // Moving all the free ones together does what moving `type` would.
        let mut k = climb(&self.best.1, self.free);
        for criterion in self.free.chunks(1).cycle().take(3 * self.free.len()) {
            k = climb(&self.best.1, criterion);
        }
        k
    }

    fn jitter(&self, mut k: PerCriterion, spread: f32, random: &mut Rng) -> PerCriterion {
        let mut factor = || (spread * (2.0 * random.f32() - 1.0)).exp();
        let common = factor();
        for &criterion in self.free {
            k.set(criterion, tidy(k.get(criterion) * common * factor()));
        }
        k
    }
}

pub(super) fn fit(
    gold: &Gold,
    parser: &Parser,
    free: &[Criterion],
    random: &mut Rng,
    progress: &dyn Fn(f32),
) -> Parser {
    let start = parser.k();
    if free.is_empty() {
        return parser.clone();
    }
    let mut search = Search {
        gold,
        parser,
        free,
        pools: gold.trees.iter().map(|_| Vec::new()).collect(),
        best: (-1.0, start),
    };
    search.try_out(start);
    // The start may be hopeless, so the grammar's own coefficients are tried too, and the neutral ones.
    for known in [parser.grammar().k, PerCriterion::DEFAULT_K] {
        let is_shared =
            |&one: &Criterion| !free.contains(&one) && start.get(one) > 0.0 && known.get(one) > 0.0;
        let anchor = [Criterion::Type].into_iter().chain(Criterion::ALL).find(is_shared);
        let (scale, mut k) = (anchor.map_or(1.0, |anchor| start.get(anchor) / known.get(anchor)), start);
        if free.iter().any(|&criterion| known.get(criterion) != start.get(criterion)) {
            free.iter().for_each(|&criterion| k.set(criterion, tidy(scale * known.get(criterion))));
            search.try_out(k);
        }
    }
    let words: usize = gold.trees.iter().map(|tree| tree.words.len()).sum();
    let trials = (TRIAL_WORDS / words.max(1)).clamp(*TRIALS.start(), *TRIALS.end());
    for trial in 0..trials {
        let proposed = search.propose();
        let explore = proposed == search.best.1 || trial % 2 == 0 && trial < trials / 2;
        let k = if explore {
            search.jitter(search.best.1, 1.0 - 0.7 * trial as f32 / trials as f32, random)
        } else {
            proposed
        };
        search.try_out(k);
        progress((trial + 1) as f32 / trials as f32);
    }
    parser.with_k(search.best.1)
}
