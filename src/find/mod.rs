//! Pattern search on text that is never disambiguated, in the notation of Klyshinsky, Korolev and
//! Vlasova. `docs/find.md` describes it.

mod automaton;
mod found;
mod list;
mod names;
mod patterns;
mod syntax;
mod terminal;
#[cfg(test)]
mod tests;

pub use found::{Match, MatchedToken};
pub use patterns::Patterns;
