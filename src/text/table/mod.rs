//! Tables of texts, in which each row is a document.
//!
//! [`csv`], [`jsonl`] and [`xlsx`] give [`rows`]. [`header`] finds the columns that are meant, and
//! [`texts`] makes a passage of each row.

mod csv;
mod header;
mod jsonl;
mod rows;
mod texts;
mod xlsx;

pub(super) use rows::Rows;
pub(super) use texts::Texts;
pub(super) use xlsx::Sheet;

use super::format::{Columns, InputFormat};
use super::lines::Lines;
use crate::error::Result;

/// Reads a table that is a file of text.
pub(super) fn of_lines(lines: Lines, format: InputFormat, columns: &Columns) -> Result<Box<dyn Rows>> {
    Ok(match format {
        InputFormat::Jsonl => Box::new(jsonl::JsonLines::new(lines)),
        _ => Box::new(csv::Csv::new(lines, format, columns.text.as_deref())?),
    })
}
