//! Noun-phrase chunks by a linear-chain CRF, after Kudinov, or read off a tree.

mod chunker;
mod crf;
mod features;
mod likelihood;
mod lists;
mod phrases;
mod score;
mod term;
mod train;

pub use chunker::{Chunk, Chunker};
pub(crate) use phrases::{Kind, Phrase, labels, of_rows};
pub(crate) use score::Tally;
pub(crate) use train::{Settings, Trainer};
