//! Finding the condition under which an action pays.

use super::actions::can_be_written;
use super::cost;
use super::sample::Sample;
use crate::hash::FastMap;
use crate::rewrite::{Draft, Place, Test, Trait};

/// Tests beside that of the word's relation.
const MOST_TESTS: usize = 3;
/// The conditions that are kept at each length, by each of two measures.
const BEAM: usize = 2;
/// What a wrongly covered word counts for in a condition that a further test may still narrow.
const HOPE: f32 = 0.25;

/// Every word of some samples as a list of the numbers of the simple tests that it passes.
#[derive(Default)]
pub(super) struct Index {
    numbers: FastMap<(Place, Trait), u32>,
    tests: Vec<Simple>,
    /// By sample and word; sorted.
    passed: Vec<Vec<Vec<u32>>>,
}

struct Simple {
    place: Place,
    asked: Trait,
    /// As it stands, and negated.
    costs: [f32; 2],
}

/// A word that an action changes, with the points that this gains.
#[derive(Clone, Copy)]
pub(super) struct Case {
    pub sample: usize,
    pub word: usize,
    pub gain: i32,
}

#[derive(Clone)]
struct Condition {
    /// Numbers of simple tests, each with whether it is negated.
    tests: Vec<(u32, bool)>,
    cost: f32,
    won: i32,
    lost: i32,
}

impl Condition {
    fn profit(&self) -> f32 {
        cost::links(self.won, self.lost) - self.cost
    }

    fn promise(&self) -> f32 {
        cost::links(self.won, (HOPE * self.lost as f32) as i32) - self.cost
    }
}

/// Whether rules may ask this there. The further from the link, the less is worth asking.
fn is_worth_asking(place: Place, one: &Trait) -> bool {
    let key = one.key();
    let worth = match place {
        Place::Dependent => !matches!(key, "Source" | "Gender" | "Aspect" | "Tense" | "Person" | "Number"),
        Place::Governor => matches!(
            key,
            "relation"
                | "was"
                | "POS"
                | "lemma"
                | "side"
                | "Case"
                | "VerbForm"
                | "Variant"
                | "Voice"
                | "Degree"
                | "NumType"
                | "Shape"
                | "Script"
                | "Valency"
        ),
        Place::Child | Place::Previous | Place::Next => matches!(key, "relation" | "POS" | "lemma"),
        Place::Grandparent => matches!(key, "relation" | "was" | "POS"),
        Place::Sibling | Place::LeftSibling | Place::RightSibling => key == "relation",
    };
    worth && can_be_written(one)
}

impl Index {
    pub(super) fn new(samples: &[Sample]) -> Self {
        let mut index = Self { passed: vec![Vec::new(); samples.len()], ..Self::default() };
        samples.iter().enumerate().for_each(|(at, sample)| index.update(at, &sample.draft));
        index
    }

    pub(super) fn update(&mut self, sample: usize, draft: &Draft) {
        let traits: Vec<Vec<Trait>> =
            (0..draft.len()).map(|word| Trait::all_of(draft, word).collect()).collect();
        let mut number = |place: Place, one: &Trait| {
            *self.numbers.entry((place, one.clone())).or_insert_with(|| {
                if !is_worth_asking(place, one) {
                    return u32::MAX;
                }
                let costs = [false, true].map(|negated| cost::of_trait(place, one, negated));
                self.tests.push(Simple { place, asked: one.clone(), costs });
                self.tests.len() as u32 - 1
            })
        };
        let passed = (0..draft.len()).map(|word| {
            let mut passed = Vec::new();
            for (place, _) in Place::ALL {
                let asked = place.words(draft, word).flat_map(|there| &traits[there]);
                passed.extend(asked.map(|one| number(place, one)).filter(|&number| number != u32::MAX));
            }
            passed.sort_unstable();
            passed.dedup();
            passed.shrink_to_fit();
            passed
        });
        self.passed[sample] = passed.collect();
    }

    fn passed(&self, case: &Case) -> &[u32] {
        &self.passed[case.sample][case.word]
    }

    /// Whether a grammar can say both: two wishes for one key would be read as alternatives, and two for
    /// the children as wishes for one child.
    fn go_together(&self, one: (u32, bool), other: (u32, bool)) -> bool {
        let (first, second) = (&self.tests[one.0 as usize], &self.tests[other.0 as usize]);
        let clash = first.place.holds_several() || first.asked.key() == second.asked.key();
        one.1 || other.1 || first.place != second.place || !clash
    }

    /// The condition with each test that would narrow it. `sums` is scratch space, and is left zeroed.
    fn narrowed(
        &self,
        condition: &Condition,
        cases: &[Case],
        sums: &mut [[i32; 2]],
        mut each: impl FnMut(u32, bool, i32, i32),
    ) {
        let covered = |case: &&Case| {
            condition
                .tests
                .iter()
                .all(|(test, negated)| self.passed(case).binary_search(test).is_ok() != *negated)
        };
        let mut met = Vec::new();
        for case in cases.iter().filter(covered) {
            for &test in self.passed(case) {
                let sum = &mut sums[test as usize];
                if *sum == [0; 2] {
                    met.push(test);
                }
                sum[usize::from(case.gain < 0)] += case.gain.abs();
            }
        }
        for test in met {
            let [won, lost] = std::mem::take(&mut sums[test as usize]);
            for (negated, won, lost) in
                [(false, won, lost), (true, condition.won - won, condition.lost - lost)]
            {
                let fits = || condition.tests.iter().all(|&other| self.go_together((test, negated), other));
                if won > 0 && lost < condition.lost && fits() {
                    each(test, negated, won, lost);
                }
            }
        }
    }

    /// The tests that best part the cases that gain from those that lose, found by a beam search.
    pub(super) fn best_condition(&self, cases: &[Case]) -> Vec<Test> {
        let sum = |sign: i32| cases.iter().map(|case| (sign * case.gain).max(0)).sum();
        let mut best = Condition { tests: Vec::new(), cost: 0.0, won: sum(1), lost: sum(-1) };
        let (mut beam, mut sums) = (vec![best.clone()], vec![[0; 2]; self.tests.len()]);
        for _ in 0..MOST_TESTS {
            let mut longer = Vec::new();
            for condition in &beam {
                self.narrowed(condition, cases, &mut sums, |test, negated, won, lost| {
                    let cost = condition.cost + self.tests[test as usize].costs[usize::from(negated)];
                    if cost::links(won, 0) - cost > best.profit().max(0.0) {
                        let tests = [&condition.tests[..], &[(test, negated)]].concat();
                        longer.push(Condition { tests, cost, won, lost });
                    }
                });
            }
            beam.clear();
            for measure in [Condition::profit, Condition::promise] {
                longer.sort_by(|one, other| measure(other).total_cmp(&measure(one)));
                let full = beam.len() + BEAM;
                for condition in &longer {
                    let twin = |kept: &Condition| (kept.won, kept.lost) == (condition.won, condition.lost);
                    if beam.len() < full && !beam.iter().any(twin) {
                        beam.push(condition.clone());
                    }
                }
            }
            if let Some(first) = beam.first().filter(|first| first.profit() > best.profit()) {
                best = first.clone();
            }
        }
        let test = |&(number, negated): &(u32, bool)| {
            let Simple { place, asked, .. } = &self.tests[number as usize];
            Test { negated, ..Test::new(*place, asked.clone()) }
        };
        best.tests.iter().map(test).collect()
    }
}
