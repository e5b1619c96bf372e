//! A bounded cache of what depends on the word form alone.

use std::sync::Arc;

use quick_cache::sync::Cache;

use super::key::keys;
use super::word::Word;
use crate::text::Sentence;

/// A longer token is rare and would make the bound on memory meaningless.
const LONGEST_KEY: usize = 80;

/// Maps tokens to their readings and to whatever a stage computes from them. Threads share one.
pub(crate) struct Lexicon<T> {
    cache: Cache<String, Arc<T>>,
    analyse: fn(&str) -> Word,
}

impl<T> Default for Lexicon<T> {
    fn default() -> Self {
        Self { cache: Cache::new(Self::USUAL), analyse: Word::analyse }
    }
}

impl<T> Lexicon<T> {
    /// The usual number of forms kept. Frequent ones stay, and they are about nine tokens in ten.
    pub(crate) const USUAL: usize = 16_000;

    /// A lexicon of the dictionary's readings alone, without those added for the treebanks' sake.
    pub(crate) fn plain(forms: usize) -> Self {
        Self { cache: Cache::new(forms), analyse: Word::analyse_plainly }
    }

    /// An entry for each token. `prepare` must be the same function on every call.
    pub(crate) fn entries(&self, sentence: &Sentence, prepare: impl Fn(Word) -> T) -> Vec<Arc<T>> {
        let entry = |(index, key): (usize, std::borrow::Cow<'_, str>)| {
            if let Some(given) = sentence.given.get(index).filter(|given| !given.is_empty()) {
                return Arc::new(prepare(Word::given(&key, given)));
            }
            self.cache.get(&*key).unwrap_or_else(|| {
                let entry = Arc::new(prepare((self.analyse)(&key)));
                if key.len() <= LONGEST_KEY {
                    self.cache.insert(key.into_owned(), entry.clone());
                }
                entry
            })
        };
        keys(sentence).enumerate().map(entry).collect()
    }
}
