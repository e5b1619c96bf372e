//! The criteria and their `k`: what each reading and each link of one sentence weighs.
//!
//! `W(link) = k_distance·distance + k_type·type + k_lexical·lexical + k_preposition·preposition + k_context·context`,
//! and a reading weighs `k_reading·reading + k_context·context + k_type·type`.

mod criteria;
mod entry;
mod known;
mod links;
mod sentence;
mod slips;
mod steering;
mod tiers;

pub(crate) use criteria::Criteria;
pub(crate) use entry::Entry;
pub(crate) use links::LinkWeights;
pub(crate) use sentence::{Leaf, Weights, WeightsMemory};
pub(crate) use slips::{Candidate, candidates};
pub(crate) use steering::{Steering, Wish};
