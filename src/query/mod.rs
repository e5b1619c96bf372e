//! Questions put to a corpus: patterns with the parser behind them, and their answers as tables.

mod documents;
mod field;
mod groups;
mod report;
mod search;
mod sheet;
mod terms;

pub(crate) use documents::DocumentColumn;
pub(crate) use field::{Field, Part};
pub(crate) use groups::Groups;
pub(crate) use report::{Layout, Report};
pub use search::{Search, SearchOptions};
pub(crate) use sheet::{Cell, Sheet};
pub(crate) use terms::{Reference, Terms};
