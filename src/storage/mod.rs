//! Files that the library writes: whole or not at all, and binary ones with a version and a checksum.

mod array;
mod binary;
mod hashes;
mod output;

pub(crate) use array::Array;
pub(crate) use binary::{Decoder, Encoder, Format, stable_hash};
pub(crate) use hashes::Hashes;
pub use output::OutputFile;
pub(crate) use output::write_file;
