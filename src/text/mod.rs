//! From bytes to sentences: the one way in for every kind of file.
//!
//! [`source`] gives bytes, [`lines`] decodes them, and [`document`] reads the lines in their format.
//! Raw text goes on through [`paragraph`] and [`segment`], which [`cuts`] and [`boundaries`] correct
//! with the help of the [`lexicon`].

mod block;
mod boundaries;
pub(crate) mod conllu;
mod cuts;
mod delimited;
mod document;
mod encoding;
mod format;
mod given;
mod gzip;
mod ids;
pub(crate) mod known;
pub(crate) mod lexicon;
mod lines;
pub(crate) mod lists;
pub(crate) mod old_spelling;
mod paragraph;
mod reader;
mod segment;
mod sentence;
mod source;
pub(crate) mod spelling;
mod tokens;
mod view;

pub(crate) use block::GivenReading;
pub(crate) use encoding::Decoding;
pub use encoding::Encoding;
pub use format::InputFormat;
pub(crate) use lines::{Lines, foreign_kind, read_text};
pub use reader::{ReadOptions, Reader};
pub use sentence::{Sentence, Token};
pub(crate) use source::{Source, read_bytes};
pub(crate) use tokens::Tokens;
