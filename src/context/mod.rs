//! The context criterion: a small network that weighs readings, heads and relations.
//!
//! A word's input is a sum of embeddings of the [`features`] of all its readings. BiLSTM layers
//! follow, then a biaffine score for each head and classifiers for the relation and the grammemes.
//! All three also see which words can be in [`agreement`].
//! [`train`] holds the floating-point network; [`Scorer`] runs its 16-bit twin.

mod agreement;
mod conventions;
mod features;
mod kernel;
mod math;
mod model;
mod projective;
mod scorer;
mod scores;
mod shape;
pub(crate) mod train;

pub(crate) use conventions::Conventions;
pub(crate) use math::exp;
pub use model::Model;
pub(crate) use projective::best_projective_tree;
pub(crate) use scorer::Scorer;
pub(crate) use scores::Scores;
pub use train::Trained;
