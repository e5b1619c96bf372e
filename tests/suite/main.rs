//! Tests that use hurma as its users do: through the command and the public API.

mod analyses;
mod common;
mod docs;
mod documents;
mod enhanced;
mod evaluation;
mod explain;
mod extends;
mod files;
mod find;
mod formats;
mod grammar;
mod learn;
mod lexcomb;
mod lexicon;
mod parse;
mod recipes;
mod serve;
mod shallow;
mod slips;
mod testset;
mod text;
mod train;
mod tuning;
