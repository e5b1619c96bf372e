//! Tables that tell quickly which rules a word can take part in.

pub(super) mod atom;
pub(super) mod filter;
pub(super) mod reach;
pub(super) mod roles;
