//! Many trees of a sentence packed into one graph, and what is read off it: the heaviest tree under any weights, the
//! k best, and the probabilities of links and readings.

// Each module imports only from those above it. The blank lines keep rustfmt from sorting them.
mod graph;

mod derivation;

mod maxima;

mod kbest;

mod sums;

pub(crate) use derivation::Derivation;
pub(crate) use graph::{Crossing, Edge, End, Forest, Made, NOTHING, Node};
pub(crate) use sums::Odds;
