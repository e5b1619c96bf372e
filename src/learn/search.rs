//! Transformation-based learning, as in Brill's tagger: take the rule that mends most, apply it, and look
//! again at what is left. Rewrites work on finished trees, so trying one needs no parsing.

use std::cmp::Reverse;
use std::sync::Arc;

use rayon::prelude::*;

use super::actions::mending;
use super::conditions::{Case, Index};
use super::cost;
use super::generalise::{Tried, best, generalise};
use super::sample::{Sample, Tally, WHOLE};
use crate::hash::FastMap;
use crate::interrupt::Interrupt;
use crate::rewrite::{Action, Place, Rewrite, Test, Trait};
use crate::tree::base_relation;

/// The seeds that are grown side by side, and the rules of each round that are generalised.
const BATCH: usize = 16;
const GENERALISED: usize = 4;
/// The evidence that a rule may lack before it is generalised.
const SLACK: f32 = 0.5;

/// An action on the words of one relation, still without its condition.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Seed {
    pub relation: Arc<str>,
    pub action: Action,
}

/// A rule, and how it changed the samples.
pub(super) struct Step {
    pub rewrite: Rewrite,
    pub tally: Tally,
    /// Samples that it helped, by their places and as they were before it.
    pub helped: Vec<(usize, Sample)>,
}

impl Seed {
    pub(super) fn all(sample: &Sample, word: usize) -> impl Iterator<Item = Self> {
        let own = &*sample.draft.ties[word].relation;
        mending(sample, word).into_iter().map(move |action| {
            let is_subtle =
                action.relation.as_deref().is_some_and(|new| base_relation(new) == base_relation(own));
            Self { relation: if is_subtle { own } else { base_relation(own) }.into(), action }
        })
    }

    pub(super) fn cases(&self, samples: &[Sample]) -> Vec<Case> {
        let (mut cases, relation) = (Vec::new(), Trait::Relation(self.relation.clone()));
        for (at, sample) in samples.iter().enumerate() {
            let words = (0..sample.draft.len()).filter(|&word| relation.holds(&sample.draft, word));
            // However many links an action takes with it, it is one event.
            let gain = |word| sample.gain_by(&self.action, word).clamp(-WHOLE, WHOLE);
            let all = words.map(|word| Case { sample: at, word, gain: gain(word) });
            cases.extend(all.filter(|case| case.gain != 0));
        }
        cases
    }

    /// The rule that has these further tests.
    pub(super) fn with(&self, mut tests: Vec<Test>) -> Rewrite {
        let names_subtype = |test: &Test| {
            test.place == Place::Dependent && !test.negated && test.any_of[0].key() == "relation"
        };
        match tests.iter().position(names_subtype) {
            Some(at) => tests.swap(0, at),
            None => tests.insert(0, Test::new(Place::Dependent, Trait::Relation(self.relation.clone()))),
        }
        Rewrite {
            name: "".into(),
            tests,
            action: self.action.clone(),
            examples: Vec::new(),
            overruled_by: Vec::new(),
        }
    }
}

struct Search {
    samples: Vec<Sample>,
    index: Index,
    /// For each sample, the seeds that would mend its words, with the points that each would gain.
    seeds: Vec<Vec<(Seed, i32)>>,
    /// What each seed last grew into, and the most that it could gain then. While that stands, so does the rule.
    grown: FastMap<Seed, (i32, Tried)>,
}

fn seeds_of(sample: &Sample) -> Vec<(Seed, i32)> {
    let wrong = (0..sample.draft.len()).filter(|&word| !sample.is_right(word));
    let all = wrong.flat_map(|word| Seed::all(sample, word).map(move |seed| (word, seed)));
    let gains = all.map(|(word, seed)| (sample.gain_by(&seed.action, word), seed));
    gains.filter(|(gain, _)| *gain > 0).map(|(gain, seed)| (seed, gain)).collect()
}

impl Search {
    /// Each seed with the most that it can gain, greatest first.
    fn ranked_seeds(&self) -> Vec<(Seed, i32)> {
        let (mut places, mut sums) = (FastMap::default(), Vec::<(Seed, i32)>::new());
        for (seed, gain) in self.seeds.iter().flatten() {
            let place = *places.entry(seed).or_insert(sums.len());
            match sums.get_mut(place) {
                Some(sum) => sum.1 += gain,
                None => sums.push((seed.clone(), *gain)),
            }
        }
        sums.sort_by_key(|sum| Reverse(sum.1));
        sums
    }

    fn next_rule(&mut self) -> Option<Tried> {
        let (samples, mut leaders) = (&self.samples[..], Vec::<Tried>::new());
        for batch in self.ranked_seeds().chunks(BATCH) {
            Interrupt::check();
            // A rule that is a little behind may still win once it is generalised.
            let bar = leaders.get(GENERALISED - 1).map_or(0.0, |last| last.profit).max(0.0);
            let hopeful =
                |(seed, most): &&(Seed, i32)| cost::links(*most, 0) - cost::of_action(&seed.action) > bar;
            if cost::links(batch[0].1, 0) <= bar {
                break;
            }
            let grow = |(seed, most): &(Seed, i32)| {
                let rewrite = match self.grown.get(seed).filter(|known| known.0 == *most) {
                    Some((_, known)) if known.profit <= bar || known.evidence <= -SLACK => {
                        return (seed.clone(), (*most, known.clone()));
                    }
                    Some((_, known)) => known.rewrite.clone(),
                    None => seed.with(self.index.best_condition(&seed.cases(samples))),
                };
                (seed.clone(), (*most, Tried::new(rewrite, samples)))
            };
            let grown: Vec<_> = batch.par_iter().filter(hopeful).map(grow).collect();
            leaders.extend(grown.iter().map(|(_, (_, rule))| rule.clone()));
            leaders.retain(|rule| rule.evidence > -SLACK);
            leaders.sort_by(|one, other| other.profit.total_cmp(&one.profit));
            leaders.truncate(GENERALISED);
            self.grown.extend(grown);
        }
        let generalised = leaders.into_par_iter().map(|rule| generalise(rule, samples));
        best(generalised.filter(|rule| rule.profit > 0.0 && rule.evidence > 0.0).collect())
    }

    fn apply(&mut self, Tried { rewrite, tally, .. }: Tried) -> Step {
        let mut helped = Vec::new();
        for (at, sample) in self.samples.iter_mut().enumerate() {
            let Some(after) = rewrite.applied(&sample.draft) else { continue };
            if sample.tally(&after).surprise > 0.0 {
                helped.push((at, sample.clone()));
            }
            sample.draft = after;
            self.index.update(at, &sample.draft);
            self.seeds[at] = seeds_of(sample);
        }
        Step { rewrite, tally, helped }
    }
}

/// At most `most` rules, in the order in which they apply. `progress` is told how many there are so far.
pub(super) fn search(samples: Vec<Sample>, most: usize, progress: &dyn Fn(usize)) -> Vec<Step> {
    let (index, seeds) = (Index::new(&samples), samples.par_iter().map(seeds_of).collect());
    let (mut search, mut steps) = (Search { samples, index, seeds, grown: FastMap::default() }, Vec::new());
    while steps.len() < most {
        progress(steps.len());
        // Before giving up, look afresh at the seeds whose rules were taken to stand.
        let afresh = |search: &mut Search| {
            search.grown.clear();
            search.next_rule()
        };
        let Some(rule) = search.next_rule().or_else(|| afresh(&mut search)) else { break };
        steps.push(search.apply(rule));
    }
    steps
}
