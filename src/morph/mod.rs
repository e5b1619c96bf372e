//! Every reading of every word. Nothing here chooses between them.

mod additions;
mod analysis;
mod cache;
mod capitals;
mod correction;
mod grammemes;
mod key;
mod listed;
mod lookup;
mod names;
mod paradigm;
mod people;
mod reading;
mod setting;
mod tags;
mod typos;
mod word;

pub(crate) use cache::FormCache;
pub(crate) use correction::{Breach, Meant, Slip};
pub(crate) use grammemes::{Grammemes, grammemes};
pub(crate) use key::keys;
pub(crate) use paradigm::{INFLECTED, Inflected, differences};
pub use reading::Reading;
pub(crate) use tags::grammemes_of;
pub(crate) use word::Word;
