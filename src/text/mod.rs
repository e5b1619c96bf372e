//! From bytes to sentences: the one way in for every kind of file.

pub(crate) mod conllu;
mod encoding;
mod given;
mod lines;
mod paragraph;
mod reader;
mod segment;
mod sentence;
mod source;
pub(crate) mod spelling;

pub use encoding::Encoding;
pub(crate) use given::GivenReading;
pub(crate) use lines::{Lines, foreign_kind, read_text};
pub use reader::{InputFormat, ReadOptions, Reader};
pub use sentence::{Sentence, Token};
pub(crate) use source::{Source, read_bytes};
