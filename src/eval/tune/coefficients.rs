//! Fitting the `k` coefficients to accuracy itself.
//!
//! A tree's weight is linear in `k`. So each sentence's forest is weighed under many `k` around the best so far, and
//! the trees that win go into a pool. A search over the pool alone proposes the next `k` at almost no cost. Forests are
//! then made again with that, which both scores it and adds to the pool. The best `k` that was scored so wins.

use fastrand::Rng;

use super::tidy;
use crate::criterion::{Criterion, PerCriterion};
use crate::eval::forests::{Forests, Scored, batches};
use crate::eval::gold::Gold;
use crate::parser::Parser;
use crate::text::Sentence;

/// Rounds are limited by the words that they parse, between these counts.
const ROUNDS: std::ops::RangeInclusive<usize> = 3..=10;
const ROUND_WORDS: usize = 32_000;
/// The sets of coefficients that each forest is weighed under.
const PROBES: usize = 48;
/// In one round a coefficient changes by at most this factor, within which the forests can be trusted.
const REACH: f32 = 4.0;
/// So many words tell a hopeless start from a good one.
const SAMPLE_WORDS: usize = 600;

struct Search<'a> {
    gold: &'a Gold,
    parser: &'a Parser,
    free: &'a [Criterion],
    pools: Vec<Vec<Scored>>,
    best: (usize, PerCriterion),
}

fn score(tree: &Scored) -> usize {
    tree.attached + tree.labelled
}

/// One coefficient of `k` times a factor. One that is not positive starts from a small value.
fn scaled(k: &PerCriterion, criterion: Criterion, factor: f32) -> f32 {
    let small = 0.02 * k.iter().map(|(_, value)| value.abs()).fold(0.0, f32::max);
    let own = [k.get(criterion), small].into_iter().find(|&own| own > 0.0);
    tidy(factor * own.unwrap_or(1.0))
}

impl Search<'_> {
    /// Scores `k`, and adds to the pools the trees that win near it.
    fn try_out(&mut self, k: PerCriterion, random: &mut Rng, progress: &dyn Fn(f32)) {
        let probes: Vec<_> = [k].into_iter().chain((0..PROBES).map(|_| self.jitter(&k, random))).collect();
        let (parser, mut total) = (self.parser.with_k(k), 0);
        for batch in batches(self.gold) {
            let forests = Forests::of(self.gold, &parser, &Vec::from_iter(batch.clone()));
            for (place, trees) in forests.best(self.gold, &probes) {
                total += score(&trees[0]);
                for tree in trees {
                    if !self.pools[place].contains(&tree) {
                        self.pools[place].push(tree);
                    }
                }
            }
            progress(batch.end as f32 / self.pools.len() as f32);
        }
        if total > self.best.0 {
            self.best = (total, k);
        }
    }

    /// The pool's score under `k`, with near ties shared out, which smooths over a small sample's accidents.
    fn estimate(&self, k: &PerCriterion) -> f32 {
        let softness = 0.05 * k.iter().map(|(_, value)| value.abs()).sum::<f32>().max(1e-9);
        let expected = |pool: &Vec<Scored>| {
            let weight = |tree: &Scored| tree.values.times(k).total();
            let best = pool.iter().map(weight).fold(f32::MIN, f32::max);
            let shares = pool
                .iter()
                .map(|tree| (((weight(tree) - best) / softness).max(-30.0).exp(), score(tree) as f32));
            let (sum, total) =
                shares.fold((0.0, 0.0), |(sum, total), (share, score)| (sum + share * score, total + share));
            sum / total
        };
        self.pools.iter().filter(|pool| pool.len() > 1).map(expected).sum()
    }

    /// Climbs from the best `k` so far.
    fn propose(&self) -> PerCriterion {
        const FACTORS: [f32; 9] = [1.0 / REACH, 0.4, 0.6, 0.8, 1.0, 1.25, 1.6, 2.5, REACH];
        let (from, mut best) = (self.best.1, (self.estimate(&self.best.1), self.best.1));
        // Moving all the free ones together does what moving `type` would.
        for criteria in [self.free].into_iter().chain(self.free.chunks(1).cycle().take(3 * self.free.len())) {
            for factor in FACTORS {
                let mut next = best.1;
                criteria.iter().for_each(|&criterion| next.set(criterion, scaled(&from, criterion, factor)));
                let estimate = self.estimate(&next);
                if estimate > best.0 {
                    best = (estimate, next);
                }
            }
        }
        best.1
    }

    fn jitter(&self, from: &PerCriterion, random: &mut Rng) -> PerCriterion {
        let mut factor = || REACH.powf(2.0 * random.f32() - 1.0);
        let (common, mut k) = (factor().sqrt(), *from);
        self.free.iter().for_each(|&criterion| k.set(criterion, scaled(from, criterion, common * factor())));
        k
    }
}

/// The parser's coefficients may be hopeless, so the grammar's own are tried too, and the neutral ones.
fn best_start(gold: &Gold, parser: &Parser, free: &[Criterion]) -> PerCriterion {
    let (start, sample) = (parser.k(), gold.sample(SAMPLE_WORDS));
    let sentences: Vec<_> = sample.iter().map(|&place| gold.sentences[place].clone()).collect();
    let right = |k: PerCriterion| -> usize {
        let parses = gold.team.parse(&parser.bare().with_k(k), &sentences);
        let scored = parses.iter().zip(&sample).map(|(parse, &place)| {
            score(&Scored::new(parser, parse.tree(), PerCriterion::default(), &gold.trees[place]))
        });
        scored.sum()
    };
    let mut best = (right(start), start);
    for known in [parser.grammar().k, PerCriterion::DEFAULT_K] {
        let is_shared =
            |&one: &Criterion| !free.contains(&one) && start.get(one) > 0.0 && known.get(one) > 0.0;
        let anchor = [Criterion::Type].into_iter().chain(Criterion::ALL).find(is_shared);
        let (scale, mut k) = (anchor.map_or(1.0, |anchor| start.get(anchor) / known.get(anchor)), start);
        if free.iter().any(|&criterion| known.get(criterion) != start.get(criterion)) {
            free.iter().for_each(|&criterion| k.set(criterion, tidy(scale * known.get(criterion))));
            // A grammar's `context` of 0 would turn off the network that the user has turned on.
            if k.get(Criterion::Context) == 0.0 {
                k.set(Criterion::Context, start.get(Criterion::Context));
            }
            best = Some((right(k), k)).filter(|next| next.0 > best.0).unwrap_or(best);
        }
    }
    best.1
}

pub(super) fn fit(
    gold: &Gold,
    parser: &Parser,
    free: &[Criterion],
    random: &mut Rng,
    progress: &dyn Fn(f32),
) -> Parser {
    if free.is_empty() {
        return parser.clone();
    }
    let mut k = best_start(gold, parser, free);
    let mut search = Search { gold, parser, free, pools: vec![Vec::new(); gold.trees.len()], best: (0, k) };
    let words: usize = gold.sentences.iter().map(Sentence::len).sum();
    let (rounds, mut tried) =
        ((ROUND_WORDS / words.max(1)).clamp(*ROUNDS.start(), *ROUNDS.end()), Vec::new());
    while tried.len() < rounds && !tried.contains(&k) {
        search.try_out(k, random, &|done| progress((tried.len() as f32 + done) / rounds as f32));
        tried.push(k);
        k = search.propose();
    }
    parser.with_k(search.best.1)
}
