//! A bounded cache of what depends on the word form alone.

use std::sync::Arc;

use compact_str::CompactString;
use quick_cache::sync::Cache;

use super::key::keys_under;
use super::names;
use super::word::Word;
use crate::text::{Sentence, lexicon};

/// A longer token is rare and would make the bound on memory meaningless.
const LONGEST_KEY: usize = 80;

/// Maps tokens to their readings and to whatever a stage computes from them. Threads share one.
pub(crate) struct FormCache<T> {
    /// Each value comes with the `id` of the lexicon that it was made under.
    cache: Cache<CompactString, (u64, Arc<T>)>,
    with_added: bool,
}

impl<T> Default for FormCache<T> {
    fn default() -> Self {
        Self { cache: Cache::new(Self::USUAL), with_added: true }
    }
}

impl<T> FormCache<T> {
    /// The usual number of forms kept. Frequent ones stay, and they are about nine tokens in ten.
    pub(crate) const USUAL: usize = 12_000;

    /// A cache of the dictionary's readings alone, without those added for the treebanks' sake.
    pub(crate) fn plain(forms: usize) -> Self {
        Self { cache: Cache::new(forms), with_added: false }
    }

    /// One of the readings that a parser sees, for this many forms.
    pub(crate) fn full(forms: usize) -> Self {
        Self { cache: Cache::new(forms), with_added: true }
    }

    /// An entry for each token, under the lexicon that the sentence was read with.
    /// `prepare` must be the same function on every call.
    pub(crate) fn entries(&self, sentence: &Sentence, prepare: impl Fn(Word) -> T) -> Vec<Arc<T>> {
        self.entries_under(sentence, sentence.lexicon(), prepare)
    }

    /// The same under another lexicon than the sentence was read with.
    pub(crate) fn entries_under(
        &self,
        sentence: &Sentence,
        lexicon: &lexicon::Lexicon,
        prepare: impl Fn(Word) -> T,
    ) -> Vec<Arc<T>> {
        let names = names::parts(sentence, lexicon);
        let entry = |(index, key): (usize, std::borrow::Cow<'_, str>)| {
            let given = sentence.given.get(index).filter(|given| !given.is_empty());
            let analyse = || match given {
                Some(given) => Word::given(&key, given),
                None => Word::of(&key, lexicon, self.with_added),
            };
            if let Some(&Some(part)) = names.get(index) {
                let mut word = analyse();
                word.put_in_name(part, sentence.form(index), given.is_some());
                return Arc::new(prepare(word));
            }
            if given.is_some() || key.len() > LONGEST_KEY {
                return Arc::new(prepare(analyse()));
            }
            if let Some((_, entry)) = self.cache.get(&*key).filter(|(id, _)| *id == lexicon.id) {
                return entry;
            }
            let entry = Arc::new(prepare(analyse()));
            self.cache.insert(key.into(), (lexicon.id, entry.clone()));
            entry
        };
        keys_under(sentence, lexicon).enumerate().map(entry).collect()
    }
}
