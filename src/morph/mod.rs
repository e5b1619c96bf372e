//! Every reading of every word. Nothing here chooses between them.

mod additions;
mod capitals;
mod grammemes;
mod key;
mod lexicon;
mod reading;
mod word;

pub(crate) use grammemes::{Grammemes, grammemes};
pub(crate) use key::keys;
pub(crate) use lexicon::Lexicon;
pub use reading::Reading;
pub(crate) use word::{Word, grammemes_of};
