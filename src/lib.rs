//! `hurma` parses Russian into Universal Dependencies trees. It keeps every morphological reading,
//! fills a CYK chart from a grammar that people can edit, and returns the heaviest tree that it finds.
//!
//! ```
//! let parser = hurma::Parser::new();
//! let parses = parser.parse("Мальчик читает книгу.")?;
//!
//! let object = parses[0].tree().links().nth(2).unwrap();
//! assert_eq!((object.head, object.relation), (Some(1), "obj"));
//! assert_eq!((object.reading.lemma(), object.rule), ("книга", Some("verb-object")));
//! print!("{}", parses[0].to_conllu());
//! # Ok::<(), hurma::Error>(())
//! ```
//!
//! A corpus is streamed through all cores, here with the Hurma paper's criteria alone:
//!
//! ```
//! use hurma::{Criterion, Parser, ReadOptions, Reader};
//!
//! let parser = Parser::builder().k(Criterion::Context, 0.0).build()?;
//! let corpus = Reader::from_files(["testset/numerals.conllu"], ReadOptions::default());
//! parser.parse_each(corpus, 0, |parse| {
//!     println!("{}", parse.to_json());
//!     Ok::<(), hurma::Error>(())
//! })?;
//! # Ok::<(), hurma::Error>(())
//! ```
//!
//! Warnings, such as a doubtful guess at an encoding, go to the [`log`] crate.

#![warn(missing_docs, missing_debug_implementations)]
// Much of the crate's inside serves only the command.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// Each module imports only from those above it. The blank lines keep rustfmt from sorting them.
mod error;

mod hash;

mod prefetch;

mod interrupt;

mod criterion;

mod dictionary;

mod storage;

mod text;

mod parallel;

mod morph;

mod tree;

mod rewrite;

mod enhanced;

mod render;

mod find;

mod lexcomb;

mod context;

mod grammar;

mod weight;

mod forest;

mod chart;

mod ambiguity;

mod shallow;

mod parser;

mod proofread;

mod query;

mod pins;

mod eval;

mod learn;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

pub use context::{Model, Trained};
pub use criterion::{Criterion, PerCriterion};
pub use enhanced::{Edge, Enhanced};
pub use error::{Error, Result};
pub use eval::{Explanation, RelationScores, Scores};
pub use find::{Match, MatchedToken, Patterns};
pub use grammar::Grammar;
#[doc(hidden)]
pub use interrupt::Interrupt;
pub use learn::{LearnOptions, Learned};
pub use lexcomb::{Collocation, Lexcomb, write_counts};
pub use morph::Reading;
pub use parser::{Parser, ParserBuilder, Worker};
pub use pins::Pin;
pub use proofread::Finding;
pub use query::{Search, SearchOptions};
pub use shallow::chunks::{Chunk, Chunker};
#[doc(hidden)]
pub use storage::OutputFile;
pub use text::{Encoding, InputFormat, ReadOptions, Reader, Sentence, Token};
pub use tree::{Difference, Fault, Link, Parse, Tree};
