//! The collocations of a sentence that has a tree.

use super::counts::Collocation;
use crate::error::Result;
use crate::text::Sentence;
use crate::text::lists::usual_lemma;
use crate::tree::{Parse, annotated_rows, base_relation};

const FARTHEST_PREPOSITION: usize = 20;

pub(super) struct TreeWord<'a> {
    pub lemma: &'a str,
    pub upos: &'a str,
    pub head: Option<usize>,
    pub relation: &'a str,
}

/// A relation as it is counted: without its subtype, but for a passive subject, which is what an
/// active verb has for its object.
fn counted(relation: &str) -> &str {
    if matches!(relation, "nsubj:pass" | "csubj:pass") { relation } else { base_relation(relation) }
}

pub(super) fn tree_words(sentence: &Sentence) -> Result<Vec<TreeWord<'_>>> {
    let words = annotated_rows(sentence)?.iter().zip(sentence.tokens()).map(|(row, token)| TreeWord {
        lemma: if row.lemma == "_" { token.form } else { usual_lemma(&row.lemma, &row.upos) },
        upos: &row.upos,
        head: row.head.and_then(|head| head.checked_sub(1)),
        relation: counted(&row.relation),
    });
    Ok(words.collect())
}

/// The place of the preposition that hangs on a word.
pub(super) fn preposition(words: &[TreeWord<'_>], word: usize) -> Option<usize> {
    let marks_it = |other: &usize| {
        words[*other].head == Some(word) && words[*other].relation == "case" && words[*other].upos == "ADP"
    };
    (word.saturating_sub(FARTHEST_PREPOSITION)..word)
        .rfind(marks_it)
        .filter(|_| matches!(words[word].relation, "obl" | "nmod"))
}

/// Every link counts: function words and signs choose their heads too.
fn collocations(words: &[TreeWord<'_>]) -> Vec<Collocation> {
    let collocation = |(index, word): (usize, &TreeWord<'_>)| {
        let preposition = preposition(words, index).map(|at| words[at].lemma);
        Some(Collocation::new(words[word.head?].lemma, word.relation, preposition, word.lemma))
    };
    words.iter().enumerate().filter_map(collocation).collect()
}

pub(crate) fn from_tree(sentence: &Sentence) -> Result<Vec<Collocation>> {
    Ok(collocations(&tree_words(sentence)?))
}

impl Parse {
    /// The links of the best tree, as `hurma lexcomb build --parse` counts them.
    pub fn collocations(&self) -> Vec<Collocation> {
        let words = self.tree().links().map(|link| TreeWord {
            lemma: link.reading.lemma.as_str(),
            upos: link.reading.upos(),
            head: link.head,
            relation: counted(link.relation),
        });
        collocations(&words.collect::<Vec<_>>())
    }
}
