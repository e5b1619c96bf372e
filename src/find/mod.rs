//! Pattern search in the notation of Klyshinsky, Korolev and Vlasova, with Semgrex's operators for
//! links. `docs/find.md` describes it.
//!
//! Each word gets a mask for each terminal. A run of words is then found by an [`automaton`], and words
//! joined by operators by [`assign`].

mod advice;
mod assign;
mod automaton;
mod chosen;
mod dependencies;
mod found;
mod graph;
mod link_syntax;
mod list;
mod names;
mod pattern;
mod patterns;
mod reader;
mod relations;
mod spelling;
mod syntax;
mod terminal;
#[cfg(test)]
mod tests;

pub(crate) use chosen::Asked;
pub(crate) use dependencies::Following;
pub use found::{Match, MatchedToken};
pub(crate) use list::check_version;
pub(crate) use patterns::Masks;
pub use patterns::Patterns;
pub(crate) use relations::Relations;
