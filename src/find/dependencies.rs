//! A tree as a search walks it, whether a file or the parser gave it.

use crate::error::Result;
use crate::text::Sentence;
use crate::tree::{Tree, annotated_rows, gold_heads};

/// Signs that open or close a phrase, and so stay at its edge.
const ENCLOSING: &str = "«»„“”‘’\"'()[]{}";

#[derive(Debug)]
pub(super) struct Place<'a> {
    pub head: Option<usize>,
    pub relation: &'a str,
    /// Whether the link to the head is too unsure to be followed.
    pub doubtful: bool,
    first_dependent: Option<usize>,
    next_sibling: Option<usize>,
}

impl<'a> Place<'a> {
    fn new(head: Option<usize>, relation: &'a str, doubtful: bool) -> Self {
        Self { head, relation, doubtful, first_dependent: None, next_sibling: None }
    }
}

/// A place for each token. The heads have no cycle.
#[derive(Debug)]
pub(super) struct Dependencies<'a>(pub Vec<Place<'a>>);

impl<'a> Dependencies<'a> {
    fn new(mut places: Vec<Place<'a>>) -> Self {
        for word in (0..places.len()).rev() {
            if let Some(head) = places[word].head {
                places[word].next_sibling = places[head].first_dependent.replace(word);
            }
        }
        Self(places)
    }

    pub(super) fn of_rows(sentence: &'a Sentence) -> Result<Self> {
        let rows = annotated_rows(sentence)?.iter().zip(gold_heads(sentence)?);
        Ok(Self::new(rows.map(|(row, head)| Place::new(head, &row.relation, false)).collect()))
    }

    /// A link that has no confidence, such as a fragment's, counts as having 0.
    pub(super) fn of_tree(tree: &'a Tree, least_confidence: f32) -> Self {
        let place = |link: crate::tree::Link<'a>| {
            Place::new(link.head, link.relation, link.confidence.unwrap_or(0.0) < least_confidence)
        };
        Self::new(tree.links().map(place).collect())
    }

    pub(super) fn dependents(&self, word: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.0[word].first_dependent, |&word| self.0[word].next_sibling)
    }

    /// The words under this one in their order, reached through the links of words that `follows` allows.
    pub(super) fn descendants(&self, word: usize, follows: impl Fn(usize) -> bool) -> Vec<usize> {
        let (mut found, mut visited): (Vec<usize>, _) = (vec![word], 0);
        while let Some(&head) = found.get(visited) {
            found.extend(self.dependents(head).filter(|&word| follows(word)));
            visited += 1;
        }
        found.swap_remove(0);
        found.sort_unstable();
        found
    }

    /// The text of these words with all that is under them, less the commas and the like at its edges.
    /// `…` stands for a gap.
    pub(super) fn phrase(&self, sentence: &Sentence, heads: &[usize]) -> String {
        let mut words = heads.to_vec();
        words.extend(heads.iter().flat_map(|&head| self.descendants(head, |_| true)));
        words.sort_unstable();
        words.dedup();
        let stays = |word: &usize| {
            self.0[*word].relation != "punct"
                || heads.contains(word)
                || ENCLOSING.contains(sentence.form(*word))
        };
        let runs = words.chunk_by(|one, next| one + 1 == *next).filter_map(|run| {
            Some(sentence.slice(run.iter().copied().find(stays)?..run.iter().copied().rfind(stays)? + 1))
        });
        runs.collect::<Vec<_>>().join(" … ")
    }
}
