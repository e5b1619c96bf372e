//! Dependency trees: those that the parser finds, and those that treebanks give.

mod difference;
mod edit;
mod gold;
mod parse;

pub use difference::Difference;
pub(crate) use difference::name as plain_name;
pub(crate) use gold::{annotated_rows, base_relation, gold_heads};
pub use parse::{Fault, Link, Parse, Tree};
pub(crate) use parse::{KeptReading, Names, Node, Proof, Reason, RuleName};
