//! What is wrong with a grammar, and why a rule does not apply.

mod dead_ends;
mod refusal;
