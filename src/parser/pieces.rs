//! A sentence past the length limit is parsed in pieces, so that time and memory stay linear in it.

use std::ops::Range;

use crate::text::Sentence;
use crate::tree::{Proof, Reason, Tree};

/// The most tokens parsed as one.
pub(crate) const LONGEST_SENTENCE: usize = 300;
const LONGEST_PIECE: usize = 60;

/// The whole sentence, or if it is too long, pieces that end at punctuation where they can.
pub(super) fn split(sentence: &Sentence) -> Vec<Range<usize>> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    if sentence.len() > LONGEST_SENTENCE {
        let (origin, length) = (&sentence.origin, sentence.len());
        let place =
            if origin.file.is_empty() { String::new() } else { format!("{}:{}: ", origin.file, origin.line) };
        log::warn!(
            "{place}a sentence of {length} tokens is over the limit of {LONGEST_SENTENCE} and is parsed in pieces"
        );
        while length - start > LONGEST_PIECE {
            let after = |signs: &[&str]| {
                (start + LONGEST_PIECE / 3..=start + LONGEST_PIECE)
                    .rfind(|&end| signs.contains(&sentence.form(end - 1)))
            };
            let end =
                after(&[".", ";", "!", "?", ":"]).or_else(|| after(&[","])).unwrap_or(start + LONGEST_PIECE);
            pieces.push(start..end);
            start = end;
        }
    }
    pieces.push(start..sentence.len());
    pieces
}

/// Hangs the tree of the next piece on the root of those before it, as a fragment.
pub(super) fn append(whole: &mut Tree, piece: Tree) {
    let (offset, root) = (whole.nodes.len(), whole.nodes.iter().position(|node| node.head.is_none()));
    whole.weight += piece.weight;
    whole.proof = if whole.proof == Proof::Untried { Proof::Untried } else { Proof::Failed };
    whole.nodes.extend(piece.nodes.into_iter().map(|mut node| {
        if node.head.is_none() {
            (node.reason, node.confidence) = (Reason::Fragment, None);
        }
        node.head = node.head.map(|head| head + offset).or(root);
        node.span = node.span.start + offset..node.span.end + offset;
        node.holder += offset;
        node
    }));
}
