//! Names of several words, found in any case.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use quick_cache::sync::Cache;

use crate::dictionary::dictionary;
use crate::hash::FastMap;
use crate::text::known::{LONGEST_WORD, has};
use crate::text::old_spelling::modern;
use crate::text::spelling::{capitalise, clean, fold};
use crate::text::tokens::Tokens;

/// The most tokens in a name.
pub(super) const LONGEST: usize = 32;
/// The most forms whose words are remembered.
const REMEMBERED: usize = 32_000;

/// A name in a row of tokens.
pub(crate) struct Found<'a> {
    pub tokens: Range<usize>,
    /// Its words as the lexicon has them.
    pub words: &'a [Box<str>],
}

/// A trie over words.
#[derive(Default)]
pub(super) struct Names {
    /// Folded words, numbered.
    words: FastMap<Box<str>, u32>,
    /// From a node and a word to the next node. The root is 0.
    edges: FastMap<(u32, u32), u32>,
    ends: FastMap<u32, Box<[Box<str>]>>,
    cache: OnceLock<Cache<String, Arc<[u32]>>>,
}

impl Names {
    pub(super) fn add(&mut self, words: &[&str]) {
        let mut node = 0;
        for word in words {
            let (new_word, new_node) = (self.words.len() as u32, self.edges.len() as u32 + 1);
            let word = *self.words.entry(fold(&clean(word)).into()).or_insert(new_word);
            node = *self.edges.entry((node, word)).or_insert(new_node);
        }
        self.ends.insert(node, words.iter().map(|&word| word.into()).collect());
    }

    pub(super) fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The words of names that a token may be a form of: itself, its nominatives and its lemmas.
    fn words_of(&self, token: &str, lemmas: &impl Fn(&str) -> Vec<String>) -> Arc<[u32]> {
        if token.len() > LONGEST_WORD {
            return Arc::default();
        }
        let cache = self.cache.get_or_init(|| Cache::new(REMEMBERED));
        cache.get(token).unwrap_or_else(|| {
            let form = clean(token);
            let form = fold(&modern(&form).unwrap_or_else(|| form.into_owned()));
            let mut spellings = lemmas(&form);
            for analysis in dictionary().analyze(&capitalise(&form)) {
                let tag = dictionary().ud_tag(analysis.ud);
                if tag.is_some_and(|tag| tag.feat("Case").is_some()) && !has(&analysis, "Abbr", "Yes") {
                    let nominative = dictionary().inflect(&analysis, &[("Case", "Nom")]);
                    spellings.extend(nominative.map(|form| form.word));
                    spellings.push(analysis.lemma);
                }
            }
            spellings.push(form);
            let mut words: Vec<u32> =
                spellings.iter().filter_map(|word| self.words.get(&*fold(word))).copied().collect();
            words.sort_unstable();
            words.dedup();
            let words: Arc<[u32]> = words.into();
            cache.insert(token.to_owned(), words.clone());
            words
        })
    }

    /// The longest name that starts at a token. `lemmas` gives those that the lexicon has for a form.
    pub(super) fn at(
        &self,
        tokens: &impl Tokens,
        start: usize,
        lemmas: &impl Fn(&str) -> Vec<String>,
    ) -> Option<Found<'_>> {
        let (mut nodes, mut found) = (vec![0], None);
        for index in (start..start + LONGEST).take_while(|&index| tokens.span(index).is_some()) {
            let words = self.words_of(tokens.at(index), lemmas);
            let steps = nodes.iter().flat_map(|&node| words.iter().map(move |&word| (node, word)));
            nodes = steps.filter_map(|step| self.edges.get(&step).copied()).take(LONGEST).collect();
            if nodes.is_empty() {
                break;
            }
            if let Some(words) = nodes.iter().find_map(|node| self.ends.get(node)) {
                found = Some(Found { tokens: start..index + 1, words });
            }
        }
        found
    }
}
