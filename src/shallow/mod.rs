//! Two shallow parsers, for those who need sure links or noun phrases and not whole trees.

pub(crate) mod chunks;
pub(crate) mod links;

pub(crate) use links::LinkPatterns;
