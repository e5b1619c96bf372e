//! The CYK chart: every way in which the grammar can join a sentence's words, and the best of them.
//!
//! [`table`] is the algorithm of the Hurma paper. [`bounds`] says what it may leave out, [`search`]
//! runs it until the result is proved best, and [`read_off`] turns the result into a tree.

mod bounds;
mod count;
mod forest;
mod masks;
mod read_off;
mod search;
mod states;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use read_off::Derivation;
pub(crate) use search::{Chart, Kept};
