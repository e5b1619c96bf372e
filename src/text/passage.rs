//! Raw text that was taken out of a document or a table.

use std::ops::Range;
use std::sync::Arc;

use super::sentence::Sentence;
use crate::error::Result;

pub(super) struct Passage {
    pub text: String,
    /// The line of the file where it starts.
    pub line: usize,
    pub container: Container,
}

pub(super) enum Container {
    /// A block of a document. `lines` has the character with which each line of the file starts in it.
    Block { lines: Vec<(usize, usize)> },
    /// A cell of the row with this id. If it had markup, `sources` has the cell's characters for each of
    /// the text's.
    Cell { id: Arc<str>, sources: Vec<Range<usize>> },
}

pub(super) trait Passages: Send {
    fn next(&mut self) -> Result<Option<Passage>>;

    /// Whether the writer has fallen silent, and may be waiting for an answer.
    fn is_idle(&mut self) -> bool {
        false
    }
}

impl Container {
    /// Gives a sentence of the passage its line, its document and its offsets.
    pub(super) fn locate(&self, sentence: &mut Sentence, first_line: usize, is_first: bool) {
        match self {
            Self::Block { lines } => {
                for (token, place) in sentence.places.iter().enumerate() {
                    let begun = lines.partition_point(|line| line.0 <= place.characters.start);
                    let (start, line) = lines[..begun].last().copied().unwrap_or((0, first_line));
                    sentence.origin.place(token, line, place.characters.start - start);
                }
                sentence.count_offsets_in_text();
            }
            Self::Cell { id, sources } => {
                (sentence.origin.document, sentence.origin.opens_document) = (Some(id.clone()), is_first);
                for place in sentence.places.iter_mut().filter(|_| !sources.is_empty()) {
                    place.characters =
                        sources[place.characters.start].start..sources[place.characters.end - 1].end;
                }
                sentence.origin.place(0, first_line, sentence.places[0].characters.start);
            }
        }
    }
}
