//! Which words combine: counts from corpora, mutual information, and interchangeability.
//!
//! Counts live as sorted TSV, which can be built and merged in bounded memory. [`pack()`] turns them
//! into a [`Lexcomb`], which the parser can load at once.

mod counter;
mod counts;
mod cut_words;
mod extract;
mod file;
mod from_trees;
mod pack;
mod partners;
mod seen;
mod similarity;
mod table;
mod vectors;

pub use counter::write_counts;
pub(crate) use counter::{Counter, USUAL_MEGABYTES};
pub use counts::Collocation;
pub(crate) use extract::{Extractor, Yield};
pub(crate) use from_trees::from_tree;
pub(crate) use pack::pack;
pub(crate) use partners::Partner;
pub use table::Lexcomb;
pub(crate) use table::{LEAST_INFORMATION, Lemma, MOST_INFORMATION};
pub(crate) use vectors::Vectors;
