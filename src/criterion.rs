//! The criteria that weigh a link, and a number for each.

use std::fmt;

use crate::error::{Error, Result, suggest};

/// The greatest size of a coefficient or a weight.
pub(crate) const LARGEST_WEIGHT: f32 = 10_000.0;

/// One source of evidence for a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Criterion {
    /// 1 / the distance in words between head and dependent.
    Distance,
    /// The weights of the relation and of the rules, which the grammar's author sets.
    Type,
    /// Mutual information of the two lemmas.
    Lexical,
    /// Mutual information of the head with a preposition and its noun.
    Preposition,
    /// The log-probability of the dependent's reading in the dictionary.
    Reading,
    /// The log-probability of the head, the relation and the reading, from the network.
    Context,
}

impl Criterion {
    pub(crate) const ALL: [Self; 6] =
        [Self::Distance, Self::Type, Self::Lexical, Self::Preposition, Self::Reading, Self::Context];

    /// Its name in grammars and in `--k`.
    pub fn name(self) -> &'static str {
        ["distance", "type", "lexical", "preposition", "reading", "context"][self as usize]
    }
}

impl std::str::FromStr for Criterion {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.into_iter().find(|criterion| criterion.name() == name);
        found.ok_or_else(|| {
            Error::Argument(format!(
                "unknown criterion `{name}`; {}",
                suggest(name, Self::ALL.map(Self::name))
            ))
        })
    }
}

/// Whether one weight is greater by more than rounding errors.
pub(crate) fn outweighs(weight: f32, other: f32) -> bool {
    weight - 1e-3 - 1e-5 * weight.abs() > other
}

/// A number for each [`Criterion`]: the `k` coefficients, or the parts of one link's weight.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PerCriterion(pub(crate) [f32; Criterion::ALL.len()]);

impl PerCriterion {
    /// The coefficients of a grammar that names none.
    pub(crate) const DEFAULT_K: Self = Self([1.0, 1.0, 0.5, 0.5, 1.0, 1.0]);

    /// The number for one criterion.
    pub fn get(&self, criterion: Criterion) -> f32 {
        self.0[criterion as usize]
    }

    /// Each criterion with its number.
    pub fn iter(&self) -> impl Iterator<Item = (Criterion, f32)> + use<> {
        Criterion::ALL.into_iter().zip(self.0)
    }

    /// The sum of the numbers.
    pub fn total(&self) -> f32 {
        self.0.iter().sum()
    }

    pub(crate) fn set(&mut self, criterion: Criterion, value: f32) {
        self.0[criterion as usize] = value;
    }

    pub(crate) fn plus(mut self, other: &Self) -> Self {
        self.0.iter_mut().zip(other.0).for_each(|(value, term)| *value += term);
        self
    }

    pub(crate) fn times(mut self, other: &Self) -> Self {
        // Adding zero turns -0 into 0, which prints better.
        self.0.iter_mut().zip(other.0).for_each(|(value, factor)| *value = *value * factor + 0.0);
        self
    }

    pub(crate) fn check(criterion: Criterion, value: f32) -> Result<f32> {
        if value.abs() <= LARGEST_WEIGHT {
            return Ok(value);
        }
        Err(Error::Argument(format!(
            "the coefficient {} must be between -{LARGEST_WEIGHT} and {LARGEST_WEIGHT}",
            criterion.name()
        )))
    }
}

impl fmt::Display for PerCriterion {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs: Vec<String> =
            self.iter().map(|(criterion, value)| format!("{}={value}", criterion.name())).collect();
        out.write_str(&pairs.join(","))
    }
}
