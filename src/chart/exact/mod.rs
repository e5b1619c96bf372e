//! The search by true bounds, which can prove its tree the best. It serves `--exact` and `--kbest`, and sentences
//! whose links the network does not foretell: with `context=0`, or under a heavy rule.

mod bounds;
mod ceilings;
mod eisner;
mod marks;
mod search;

pub(super) use search::{Exact, LONG};
