//! A grammar's files as YAML, before any of it has a meaning.

pub(super) mod definitions;
pub(super) mod document;
pub(super) mod files;
pub(super) mod lexicon;
pub(super) mod outline;
mod packed;
pub(super) mod yaml;
