//! The column of documents' ids in a table.

use std::sync::Arc;

use super::sheet::Sheet;
use crate::text::Sentence;

/// The id of the row of a table that a sentence is from.
///
/// Only these get a column unasked. The documents of CoNLL-U are mostly just the files that it was made
/// from, and programs count on the columns that its results have.
pub(crate) fn row_id(sentence: &Sentence) -> Option<&Arc<str>> {
    sentence.origin.document.as_ref().filter(|_| sentence.block.is_none())
}

/// Ends each row in `doc_id`, if the user asks or the input starts with a table.
pub(crate) struct DocumentColumn {
    sheet: Sheet,
    /// Until it is written.
    header: Option<String>,
    is_there: bool,
    has_warned: bool,
}

impl DocumentColumn {
    pub(crate) fn new(sheet: Sheet, header: String, is_asked: bool) -> Self {
        Self { sheet, header: Some(header), is_there: is_asked, has_warned: false }
    }

    /// The next part of the table. `documents` has the id for each of `rows`.
    pub(crate) fn add(&mut self, rows: String, documents: &[Option<Arc<str>>], has_table: bool) -> String {
        let header = self.header.take();
        self.is_there |= has_table && header.is_some();
        if self.is_there {
            let ids = documents.iter().map(|id| id.as_deref().unwrap_or(""));
            return self.sheet.widen(&header.unwrap_or_default(), ["doc_id"]) + &self.sheet.widen(&rows, ids);
        }
        if has_table && !std::mem::replace(&mut self.has_warned, true) {
            log::warn!(
                "the first file is no table, so the ids of later rows are left out; --doc-ids keeps them"
            );
        }
        header.unwrap_or_default() + &rows
    }
}
