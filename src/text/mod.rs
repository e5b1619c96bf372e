//! From bytes to sentences: the one way in for every kind of file.
//!
//! [`source`] gives bytes, [`lines`] decodes them, and [`document`] reads the lines in their format.
//! Raw text goes on through [`paragraph`] and [`segment`].

mod boundaries;
pub(crate) mod conllu;
mod document;
mod encoding;
mod format;
mod given;
mod lines;
mod paragraph;
mod reader;
mod segment;
mod sentence;
mod source;
pub(crate) mod spelling;
mod view;

pub(crate) use encoding::Decoding;
pub use encoding::Encoding;
pub use format::InputFormat;
pub(crate) use given::GivenReading;
pub(crate) use lines::{Lines, foreign_kind, read_text};
pub use reader::{ReadOptions, Reader};
pub use sentence::{Sentence, Token};
pub(crate) use source::{Source, read_bytes};
