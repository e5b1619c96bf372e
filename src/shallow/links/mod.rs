//! Links that a short run of tags decides, after Cheveleva and Klyshinsky.

mod file;
mod mine;
mod patterns;
mod tags;

pub(crate) use mine::{Miner, Thresholds};
pub(crate) use patterns::{LinkPatterns, Tagger};
pub(crate) use tags::{Detail, LONGEST_NGRAM};
