//! What a grammar is compiled to: flags, conditions and rules.

pub(super) mod condition;
pub(super) mod flags;
pub(crate) mod masks;
pub(super) mod rule;
pub(super) mod symbols;
