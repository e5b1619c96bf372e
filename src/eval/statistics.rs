//! How far a score, or a difference of two, can be trusted. Sentences are the units, since the links of one
//! sentence go right and wrong together. Every draw is seeded.

use std::fmt;

use serde::Serialize;

use super::measures::Fraction;
use super::scores::two_digits;

const RESAMPLES: usize = 1000;
const SHUFFLES: usize = 10_000;

/// A figure in percent with its 95% interval.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub(crate) struct Estimate {
    #[serde(serialize_with = "two_digits")]
    pub value: f64,
    #[serde(serialize_with = "two_digits")]
    pub low: f64,
    #[serde(serialize_with = "two_digits")]
    pub high: f64,
}

impl Estimate {
    /// A percentile bootstrap of `figure`, which is given the sums of the sentences' fractions.
    fn bootstrap<const N: usize>(sentences: &[[Fraction; N]], figure: impl Fn([Fraction; N]) -> f64) -> Self {
        let add =
            |sums: [Fraction; N], more: &[Fraction; N]| std::array::from_fn(|at| sums[at].plus(more[at]));
        let (zeros, mut random) = ([Fraction::default(); N], fastrand::Rng::with_seed(0));
        let resample = |_| {
            let drawn = sentences.iter().map(|_| &sentences[random.u32(..sentences.len() as u32) as usize]);
            figure(drawn.fold(zeros, add))
        };
        let mut figures: Vec<f64> = (0..RESAMPLES).map(resample).collect();
        figures.sort_by(f64::total_cmp);
        let (value, tail) = (figure(sentences.iter().fold(zeros, add)), RESAMPLES / 40);
        Self { value, low: figures[tail], high: figures[RESAMPLES - 1 - tail] }
    }

    pub(super) fn of_score(sentences: impl Iterator<Item = Fraction>) -> Self {
        let sentences: Vec<_> = sentences.filter(|one| one.1 > 0).map(|one| [one]).collect();
        Self::bootstrap(&sentences, |[sum]| sum.percent())
    }

    /// The second score less the first, when both are drawn from the same sentences.
    pub(super) fn of_change(sentences: impl Iterator<Item = [Fraction; 2]>) -> Self {
        let sentences: Vec<_> = sentences.filter(|[one, other]| one.1 > 0 || other.1 > 0).collect();
        Self::bootstrap(&sentences, |[before, after]| after.percent() - before.percent())
    }
}

/// As a change.
impl fmt::Display for Estimate {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:+.2} (95% interval {:+.2} to {:+.2})", self.value, self.low, self.high)
    }
}

/// A two-sided paired randomisation test: how often swapping the two runs in random sentences
/// gives a difference at least as large.
pub(super) fn p_value(gains: &[i64]) -> f64 {
    let (mut random, observed) = (fastrand::Rng::with_seed(0), gains.iter().sum::<i64>().abs());
    let mut shuffled =
        || gains.iter().map(|gain| if random.bool() { *gain } else { -gain }).sum::<i64>().abs();
    let extreme = (0..SHUFFLES).filter(|_| shuffled() >= observed).count();
    (extreme + 1) as f64 / (SHUFFLES + 1) as f64
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::*;

    #[test]
    fn the_test_matches_the_binomial() {
        assert_abs_diff_eq!(p_value(&[1; 5]), 2.0 / 32.0, epsilon = 0.01);
        assert_abs_diff_eq!(p_value(&[1, -1, 2, -2]), 1.0);
        assert_abs_diff_eq!(p_value(&[]), 1.0);
    }

    #[test]
    fn an_interval_matches_the_binomial_and_pairing_narrows_it() {
        // Half of 400 sentences are wholly right, so the standard error is 2.5 points however long they are.
        let sentences = || (0..400).map(|at| Fraction(20 * (at % 2), 20));
        let score = Estimate::of_score(sentences());
        assert_abs_diff_eq!(score.low, 50.0 - 1.96 * 2.5, epsilon = 0.6);
        assert_abs_diff_eq!(score.high, 50.0 + 1.96 * 2.5, epsilon = 0.6);
        let change = Estimate::of_change(sentences().map(|one| [one, one]));
        assert_eq!([change.low, change.value, change.high], [0.0; 3]);
        assert_eq!(Estimate::of_score(std::iter::empty()).high, 0.0);
    }
}
