//! The CYK chart: every way in which the grammar can join a sentence's words, and the best of them.
//!
//! `plain.rs` is the algorithm of the Hurma paper as it stands. [`table`] is the same with what cannot
//! matter left out, which [`bounds`] tells. [`search`] runs it until the result is proved best,
//! [`read_off`] turns the result into a tree, and [`sums`] gives each link's probability.

mod agreement;
mod bounds;
#[cfg(test)]
mod brute_force;
mod cell;
mod count;
mod crossings;
mod forest;
mod lowering;
mod optimism;
#[cfg(test)]
mod plain;
mod projective;
mod read_off;
mod search;
mod states;
mod sums;
mod supply;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use read_off::Derivation;
pub(crate) use search::{Chart, Kept};
pub(crate) use sums::Odds;
