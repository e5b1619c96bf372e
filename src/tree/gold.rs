//! The trees that treebanks give.

use petgraph::unionfind::UnionFind;

use crate::error::{Error, Result};
use crate::text::Sentence;
use crate::text::conllu::Row;

/// The CoNLL-U rows of a sentence, each with a head.
pub(crate) fn annotated_rows(sentence: &Sentence) -> Result<&[Row]> {
    let Some(block) = &sentence.block else { return Err(sentence.error("expected CoNLL-U with trees")) };
    match block.rows.iter().find(|row| row.head.is_none()) {
        Some(row) => Err(Error::line(
            &sentence.origin.file,
            row.line,
            "the word has no HEAD, and a whole tree is needed here",
        )),
        None => Ok(&block.rows),
    }
}

/// Each word's head, counted from 0, after checking that they have no cycle.
pub(crate) fn gold_heads(sentence: &Sentence) -> Result<Vec<Option<usize>>> {
    let rows = annotated_rows(sentence)?;
    let mut joined = UnionFind::new(rows.len() + 1);
    let head = |(word, row): (usize, &Row)| {
        let head = row.head.unwrap_or(0);
        if !joined.union(word + 1, head) {
            return Err(Error::line(
                &sentence.origin.file,
                row.line,
                "the heads form a cycle through this word",
            ));
        }
        Ok(head.checked_sub(1))
    };
    rows.iter().enumerate().map(head).collect()
}

/// A relation without its subtype: `nsubj` for `nsubj:pass`.
pub(crate) fn base_relation(relation: &str) -> &str {
    relation.split_once(':').map_or(relation, |(base, _)| base)
}
