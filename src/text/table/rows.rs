//! What every kind of table is read as.

use crate::error::Result;
use crate::text::delimited::Row;

pub(in crate::text) trait Rows: Send {
    fn name(&self) -> &str;

    fn next(&mut self) -> Result<Option<Row>>;

    /// Whether the writer has fallen silent, and may be waiting for an answer.
    fn is_idle(&mut self) -> bool {
        false
    }

    /// The names of the columns so far, if they stand in every row and not in a header.
    fn keys(&self) -> Option<Vec<String>> {
        None
    }

    /// Whether cells are told apart by signs, so that a row of another width has been cut wrongly.
    fn is_delimited(&self) -> bool {
        false
    }
}
