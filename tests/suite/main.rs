//! Tests that use hurma as its users do: through the command and the public API.

mod common;
mod docs;
mod evaluation;
mod extends;
mod files;
mod find;
mod formats;
mod grammar;
mod learn;
mod lexcomb;
mod lexicon;
mod parse;
mod serve;
mod shallow;
mod testset;
mod text;
mod train;
