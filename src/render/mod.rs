//! A [`Parse`](crate::Parse) as CoNLL-U, JSON, a drawing for the terminal, SVG, DOT or TikZ.

mod conllu;
mod contrast;
mod dot;
pub(crate) mod escape;
pub(crate) mod file_name;
pub(crate) mod json;
mod levels;
pub(crate) mod plot;
mod svg;
pub(crate) mod table;
mod terminal;
mod tikz;
pub(crate) mod treebank;

pub(crate) use conllu::{Deps, format_count, has_deps};
pub(crate) use svg::{Difference, Picture};
