//! From bytes to sentences: the one way in for every kind of file.
//!
//! [`source`] gives bytes, [`lines`] decodes them, and [`file`] hands them to the reader of their format.
//! `markup` and `table` take [`passage`]s of raw text out of documents and tables; [`plain`] reads the
//! rest. Raw text goes on through [`paragraph`] and [`segment`], which [`cuts`] and [`boundaries`] correct
//! with the help of the [`lexicon`].

#[cfg(feature = "documents")]
mod archive;
mod block;
mod boundaries;
pub(crate) mod conllu;
mod cuts;
mod delimited;
mod encoding;
mod file;
mod format;
mod given;
#[cfg(feature = "documents")]
mod guess;
mod gzip;
mod ids;
pub(crate) mod known;
pub(crate) mod lexicon;
mod lines;
pub(crate) mod lists;
#[cfg(feature = "documents")]
mod markup;
pub(crate) mod old_spelling;
mod paragraph;
mod passage;
mod plain;
mod reader;
mod segment;
mod sentence;
mod source;
pub(crate) mod spelling;
#[cfg(feature = "documents")]
mod table;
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
