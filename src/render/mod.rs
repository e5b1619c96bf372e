//! A [`Parse`](crate::Parse) as CoNLL-U, JSON, a drawing for the terminal, SVG or DOT.

mod conllu;
mod dot;
pub(crate) mod escape;
pub(crate) mod json;
mod levels;
pub(crate) mod plot;
mod svg;
pub(crate) mod table;
mod terminal;

pub(crate) use conllu::format_count;
pub(crate) use svg::{Difference, Picture};
