//! The CYK chart: the ways in which the grammar can join a sentence's words, and the best of them.
//!
//! `plain.rs` is the algorithm of the Hurma paper as it stands. [`table`] is the same, less what a [`guide`]
//! leaves out. By default the guide is [`candidates`], a few likely links for each word, and [`search`] fills
//! the table over them. Trees and probabilities are read off the [forest](crate::forest) that it
//! leaves. Only [`exact`] proves a tree the best.

// Each module imports only from those above it. The blank lines keep rustfmt from sorting them.
mod matrix;

mod agreement;

mod states;

mod eisner;

mod crossings;

mod guide;

mod table;

mod passes;

mod candidates;

mod exact;

mod count;

mod search;

#[cfg(test)]
pub(crate) mod brute_force;
#[cfg(test)]
mod plain;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use search::{Breadth, Chart, Kept};
