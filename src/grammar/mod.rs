//! Grammars: binary rules in YAML, compiled and checked. `docs/grammar.md` describes the format.

// Each module imports only from those above it. The blank lines keep rustfmt from sorting them.
mod rules;

mod source;

mod index;

mod compiled;

mod rewriting;

mod load;

mod check;

mod write;

pub use compiled::Grammar;
pub(crate) use index::atom::{Atom, Precision};
pub(crate) use index::roles::{Roles, folded, unfolded};
pub(crate) use load::rewrite::{SAME, is_relation};
pub(crate) use rules::condition::{Program, Start};
pub(crate) use rules::flags::{Flags, Sparse};
pub(crate) use rules::masks;
pub(crate) use rules::rule::{Force, LONGEST_PATH, Rule, Side, State, TypeWeights, UD_RELATIONS};
