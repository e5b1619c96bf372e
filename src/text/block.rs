//! What annotated input says of a sentence beyond its tokens.

use std::borrow::Cow;
use std::cell::RefCell;

pub(crate) const PARTS_OF_SPEECH: [&str; 17] = [
    "NOUN", "PROPN", "PRON", "ADJ", "DET", "NUM", "VERB", "AUX", "ADV", "ADP", "CCONJ", "SCONJ", "PART",
    "INTJ", "PUNCT", "SYM", "X",
];

/// What a CoNLL-U sentence holds beyond its tokens.
#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    pub(super) comments: Vec<String>,
    pub rows: Vec<Row>,
    /// Multiword tokens and empty nodes, verbatim, each with the number of words before it.
    pub(super) extras: Vec<(usize, String)>,
    /// Whether hurma had marked the tree as fragments, or as found by the beam.
    pub had_fragments: bool,
    pub had_beam: bool,
    pub(super) has_text: bool,
    pub(super) has_empty_nodes: bool,
    /// The text with multiword tokens as they are written.
    pub(super) surface: String,
}

/// Whether a comment opens a document or a paragraph.
pub(super) fn is_opening(comment: &str) -> bool {
    comment.starts_with("# newpar") || comment.starts_with("# newdoc")
}

impl Block {
    pub(crate) fn starts_paragraph(&self) -> bool {
        self.comments.iter().any(|comment| is_opening(comment))
    }
}

/// The columns of one word. `_` stands for an empty one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    pub lemma: String,
    pub upos: String,
    pub(super) xpos: Cow<'static, str>,
    pub feats: String,
    /// Counted from 1; 0 is the root.
    pub head: Option<usize>,
    pub relation: String,
    pub deps: Cow<'static, str>,
    pub misc: Cow<'static, str>,
    pub line: usize,
}

/// Two batches of sentences, and the most bytes that the texts of one spare row may hold.
const MOST_SPARE_ROWS: usize = 4096;
const LARGEST_SPARE_ROW: usize = 512;

thread_local! {
    /// The rows of dropped sentences. Allocating their texts anew would be a third of the time of reading.
    static SPARE_ROWS: RefCell<Vec<Row>> = const { RefCell::new(Vec::new()) };
}

impl Row {
    /// A row with this lemma, UPOS, features and relation. Its other columns are yet to be set.
    pub(super) fn with_tags(tags: [&str; 4]) -> Self {
        let mut row = SPARE_ROWS.with_borrow_mut(Vec::pop).unwrap_or_default();
        for (column, tag) in row.tags().into_iter().zip(tags) {
            tag.clone_into(column);
        }
        row
    }

    fn tags(&mut self) -> [&mut String; 4] {
        [&mut self.lemma, &mut self.upos, &mut self.feats, &mut self.relation]
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        // This fails only while the thread is ending.
        let _ = SPARE_ROWS.try_with(|spare| {
            let mut spare = spare.borrow_mut();
            for mut row in self.rows.drain(..).take(MOST_SPARE_ROWS - spare.len()) {
                (row.xpos, row.deps, row.misc) = Default::default();
                if row.tags().map(|tag| tag.capacity()).iter().sum::<usize>() <= LARGEST_SPARE_ROW {
                    spare.push(row);
                }
            }
        });
    }
}

pub(crate) fn check_features(feats: &str) -> Result<(), String> {
    let plain = |part: &str| !part.is_empty() && !part.contains(char::is_whitespace);
    let broken = |pair: &&str| !pair.split_once('=').is_some_and(|(name, value)| plain(name) && plain(value));
    match feats.split('|').find(broken) {
        Some(pair) if !matches!(feats, "" | "_") => Err(format!("the feature `{pair}` is not Name=Value")),
        _ => Ok(()),
    }
}

/// One of the user's own readings of a token.
#[derive(Clone, Debug)]
pub(crate) struct GivenReading {
    pub lemma: String,
    pub upos: String,
    /// As in CoNLL-U: `Case=Nom|Number=Sing`.
    pub feats: String,
    pub probability: f32,
}
