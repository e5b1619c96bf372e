//! Which unknown words may be typos.

use std::sync::Arc;

use super::{Parser, embedded};
use crate::morph::{Word, grammemes};
use crate::weight::Entry;

impl Parser {
    fn respelled(&self, word: &Word) -> Option<Word> {
        if self.as_written || !word.is_unknown() {
            return None;
        }
        // A user's own table may be of a few pages, which tell nothing of how common a word is.
        let table = embedded::table();
        word.respelled(self.words(), |lemma| Some(table.frequency(table.lemma(lemma)?) / table.size()))
    }

    /// The word as it was meant, if it is in small letters. A capital makes it a name.
    pub(super) fn without_typo(&self, word: Word) -> Word {
        word.traits
            .has_any(grammemes!("Shape=Lower"))
            .then(|| self.respelled(&word))
            .flatten()
            .unwrap_or(word)
    }

    /// The first word has its capital for its place, so it may be a typo all the same.
    pub(super) fn correct_first_word(&self, entries: &mut [Arc<Entry>]) {
        if let Some(first) =
            entries.iter_mut().find(|entry| !entry.word.traits.has_any(grammemes!("Shape=Sign")))
            && first.word.traits.has_any(grammemes!("Shape=Title"))
            && let Some(word) = self.respelled(&first.word)
        {
            *first = Arc::new(Entry::new(word, &self.criteria.table));
        }
    }
}
