//! A tree in the plain form that rewrites read and change.

use std::sync::Arc;

use crate::morph::{Grammemes, grammemes};
use crate::text::spelling::fold;
use crate::tree::Tree;

/// What no rewrite changes about a word.
pub(super) struct Facts {
    pub grammemes: Grammemes,
    pub foreign: Vec<String>,
    /// Folded, as is the form.
    pub lemma: Arc<str>,
    pub form: Arc<str>,
    /// The relation that the chart gave it.
    pub was: Arc<str>,
    confidence: Option<f32>,
}

/// A word's head and relation.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tie {
    pub head: Option<usize>,
    pub relation: Arc<str>,
}

/// Always a tree. A copy shares all but the ties.
#[derive(Clone)]
pub(crate) struct Draft {
    pub(super) words: Arc<[Facts]>,
    pub ties: Vec<Tie>,
}

impl Draft {
    /// The tree as it stands.
    pub(crate) fn new(tree: &Tree) -> Self {
        let ties = tree.links().map(|link| Tie { head: link.head, relation: link.relation.into() });
        Self { ties: ties.collect(), ..Self::from_chart(tree) }
    }

    /// The tree as it was before any rewrite.
    pub(super) fn from_chart(tree: &Tree) -> Self {
        let (mut words, mut ties) = (Vec::new(), Vec::new());
        for (index, node) in tree.nodes.iter().enumerate() {
            let (reading, (head, relation)) = (&node.word.readings[node.reading], tree.chart_link(index));
            let mut grammemes = reading.grammemes | node.word.traits;
            if index == 0 {
                grammemes = grammemes | grammemes!("Place=First");
            }
            if index + 1 == tree.nodes.len() {
                grammemes = grammemes | grammemes!("Place=Last");
            }
            let relation: Arc<str> = relation.into();
            words.push(Facts {
                grammemes,
                foreign: reading.foreign.to_vec(),
                lemma: fold(reading.lemma.as_str()).into(),
                form: node.word.spelling.as_str().into(),
                was: relation.clone(),
                confidence: node.confidence,
            });
            ties.push(Tie { head, relation });
        }
        Self { words: words.into(), ties }
    }

    pub(crate) fn len(&self) -> usize {
        self.ties.len()
    }

    /// Of the link that the chart gave the word.
    pub(crate) fn confidence(&self, word: usize) -> Option<f32> {
        self.words[word].confidence
    }

    pub(crate) fn head(&self, word: usize) -> Option<usize> {
        self.ties[word].head
    }

    /// The word's head, that word's head, and so on up to the root.
    pub(crate) fn ancestors(&self, word: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.head(word), |&above| self.head(above))
    }

    /// Whether `word` is `top` or hangs somewhere under it.
    pub(crate) fn is_within(&self, word: usize, top: usize) -> bool {
        word == top || self.ancestors(word).any(|above| above == top)
    }

    pub(crate) fn children(&self, head: usize) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.len()).filter(move |&word| self.head(word) == Some(head))
    }
}
