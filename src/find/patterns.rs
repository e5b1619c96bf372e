//! Compiled patterns, and searching a sentence with them.

use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, Once};

use super::advice::likely_fix;
use super::found::Match;
use super::graph::Operator;
use super::list::{self, Entry};
use super::pattern::{Pattern, Readings, View};
use super::spelling::is_spelled;
use super::syntax::Syntax;
use super::terminal::{Seen, readings};
use crate::error::Result;
use crate::morph::{FormCache, Grammemes, Word};
use crate::text::{Decoding, Sentence, read_text};

const MOST_WARNINGS: usize = 10;

const MOST_BYTES: usize = 4 << 20;
/// What the cache of masks may take. Its entries are small, so it can hold most of a language's forms.
const CACHE_BYTES: usize = 32 << 20;

/// One pattern or a list of them, ready to search with. Threads can share it.
///
/// ```
/// use hurma::{Patterns, Sentence};
///
/// let patterns = Patterns::new("[;adj;case+,number+,gender+][1:;noun;case+,number+,gender+]")?;
/// let sentence = Sentence::from_tokens(["Мы", "живём", "в", "новом", "доме"])?;
/// let found = patterns.find(&sentence);
/// assert_eq!((found[0].text(), found[0].lemmas()), ("новом доме", "новый дом".to_owned()));
/// # Ok::<(), hurma::Error>(())
/// ```
pub struct Patterns {
    pub(super) patterns: Vec<Pattern>,
    /// The length of a word's masks.
    pub(super) size: usize,
    masks: FormCache<Masks>,
    pub(crate) words: FormCache<Word>,
    warned: Once,
    checked: Once,
    /// Whether some terminal names a word form.
    asks_forms: bool,
}

/// For one word, the masks of all terminals of all patterns; empty if it fits none.
pub(crate) struct Masks(pub(super) Box<[u64]>);

pub(super) fn slices(masks: &[Arc<Masks>]) -> Vec<&[u64]> {
    masks.iter().map(|masks| &*masks.0).collect()
}

fn cached_forms(size: usize) -> usize {
    CACHE_BYTES / (160 + 8 * size)
}

impl Patterns {
    /// Compiles one pattern.
    ///
    /// # Errors
    /// The first mistake, with a caret under it.
    pub fn new(pattern: &str) -> Result<Self> {
        Ok(Self::compile(vec![list::entry("1".to_owned(), pattern, 0, "pattern", 1)?]))
    }

    /// Reads a file of patterns, one to a line, each with `name:` before it if wanted.
    ///
    /// # Errors
    /// If the file cannot be read, or a pattern has a mistake.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(path.as_ref(), Decoding::Guess)
    }

    pub(crate) fn read(path: &Path, decoding: Decoding) -> Result<Self> {
        Self::from_list(&read_text(path, decoding, MOST_BYTES)?, &path.display().to_string())
    }

    pub(crate) fn from_list(source: &str, file: &str) -> Result<Self> {
        Ok(Self::compile(list::entries(source, file)?))
    }

    /// The patterns of several lists as one.
    pub(crate) fn join(lists: Vec<Self>) -> Self {
        Self::compile(lists.into_iter().flat_map(|list| list.patterns).map(|pattern| pattern.entry).collect())
    }

    fn compile(entries: Vec<Entry>) -> Self {
        let mut size = 0;
        let pattern = |entry: Entry| {
            let offset = size;
            size += entry.syntax.terminals.len() * entry.syntax.choices.width();
            Pattern::new(entry, offset)
        };
        let terminals = entries.iter().flat_map(|entry| &entry.syntax.terminals);
        let asks_forms =
            terminals.flat_map(|terminal| &terminal.descriptions).any(|one| !one.spellings.forms.is_empty());
        let patterns = entries.into_iter().map(pattern).collect();
        Self {
            patterns,
            size,
            masks: FormCache::plain(cached_forms(size)),
            words: FormCache::plain(FormCache::<Word>::USUAL),
            warned: Once::new(),
            checked: Once::new(),
            asks_forms,
        }
    }

    /// How many word forms a cache of their masks should keep.
    pub(crate) fn cached_forms(&self) -> usize {
        cached_forms(self.size)
    }

    /// The line of the first pattern that lacks one of these captures.
    pub(crate) fn first_without(&self, captures: &[u16]) -> Option<usize> {
        let has_all =
            |pattern: &Pattern| captures.iter().all(|&wanted| pattern.captures().any(|own| own == wanted));
        self.patterns.iter().find(|pattern| !has_all(pattern)).map(|pattern| pattern.entry.line)
    }

    /// The line of the first pattern that needs a tree.
    pub(crate) fn first_with_links(&self) -> Option<usize> {
        self.patterns.iter().find(|pattern| pattern.has_links()).map(|pattern| pattern.entry.line)
    }

    pub(crate) fn all_have_links(&self) -> bool {
        self.patterns.iter().all(Pattern::has_links)
    }

    /// Whether every pattern is a run of words, without operators.
    pub(crate) fn are_runs(&self) -> bool {
        self.patterns.iter().all(|pattern| pattern.graph().is_none())
    }

    pub(crate) fn captures(&self) -> BTreeSet<u16> {
        self.patterns.iter().flat_map(Pattern::captures).collect()
    }

    fn operators(&self) -> impl Iterator<Item = &Operator> {
        self.patterns.iter().filter_map(Pattern::graph).flat_map(|graph| graph.operators())
    }

    /// The relations that the patterns name, without their subtypes.
    pub(crate) fn relations(&self) -> BTreeSet<&str> {
        self.operators().flat_map(|operator| operator.relations.bases()).collect()
    }

    /// The first relation of the patterns that only the enhanced graph has.
    pub(crate) fn first_enhanced_relation(&self) -> Option<&str> {
        self.operators().find_map(|operator| operator.relations.first_enhanced())
    }

    /// Whether some terminal names one of these values.
    pub(super) fn asks_about(&self, values: Grammemes) -> bool {
        let terminals = self.patterns.iter().flat_map(|pattern| &pattern.entry.syntax.terminals);
        terminals
            .flat_map(|terminal| &terminal.descriptions)
            .any(|description| description.named().has_any(values))
    }

    pub(super) fn add_to_masks(&self, readings: &[Seen<'_>], mut masks: &mut [u64]) {
        for Syntax { terminals, choices, .. } in self.patterns.iter().map(|pattern| &pattern.entry.syntax) {
            for terminal in terminals {
                let own;
                (own, masks) = masks.split_at_mut(choices.width());
                choices.add_to_mask(terminal, readings, own);
            }
        }
    }

    /// The masks of a word that may turn out to have any one of these sets of readings.
    pub(super) fn masks_of(&self, sets: &[&[Seen<'_>]]) -> Masks {
        let mut masks = vec![0; self.size];
        sets.iter().for_each(|readings| self.add_to_masks(readings, &mut masks));
        Masks(if masks.iter().all(|&mask| mask == 0) { Box::default() } else { masks.into() })
    }

    /// Warns once of lemmas that no word has, by the lexicon of the first sentence that is searched.
    pub(crate) fn check_lemmas(&self, sentence: &Sentence) {
        self.checked.call_once(|| {
            let lemmas = self.patterns.iter().flat_map(|pattern| {
                let descriptions = pattern.entry.syntax.terminals.iter().flat_map(|one| &one.descriptions);
                descriptions.flat_map(|one| &one.spellings.lemmas.words).map(move |lemma| (pattern, lemma))
            });
            let wrong = lemmas.filter_map(|(pattern, lemma)| {
                Some((&pattern.entry.name, lemma, likely_fix(lemma, sentence.lexicon())?))
            });
            for (name, lemma, fix) in wrong.take(MOST_WARNINGS) {
                log::warn!("pattern {name}: no word has the lemma `{lemma}`; {fix}");
            }
        });
    }

    fn masks(&self, sentence: &Sentence) -> Vec<Arc<Masks>> {
        self.check_lemmas(sentence);
        let mut masks =
            self.masks.entries(sentence, |word| self.masks_of(&[&readings(&word, &word.spelling)]));
        for (token, word) in self.respelled(sentence) {
            masks[token] = Arc::new(self.masks_of(&[&readings(&word, sentence.form(token))]));
        }
        masks
    }

    /// The tokens whose cached masks will not do, since forms are asked for and these are looked up under
    /// another spelling than they have: *домъ* as *дом*.
    pub(super) fn respelled(&self, sentence: &Sentence) -> impl Iterator<Item = (usize, Arc<Word>)> {
        let words = if self.asks_forms { self.words.entries(sentence, |word| word) } else { Vec::new() };
        words
            .into_iter()
            .enumerate()
            .filter(|(token, word)| !is_spelled(sentence.form(*token), &word.spelling))
    }

    /// The tokens of each match in order, if the patterns [are runs](Self::are_runs). This is faster than
    /// [`Self::find`].
    pub(crate) fn spans(&self, sentence: &Sentence) -> Vec<Range<usize>> {
        let masks = self.masks(sentence);
        let masks = slices(&masks);
        let tokens = |places: Range<usize>| places.start.max(1) - 1..(places.end - 1).min(masks.len());
        let mut spans: Vec<_> =
            self.patterns.iter().flat_map(|pattern| pattern.spans(&masks)).map(tokens).collect();
        spans.sort_by_key(|span| span.start);
        spans
    }

    /// The matches over all readings, in order. Those of a run of words are leftmost, longest, and do not
    /// overlap one another.
    ///
    /// A pattern with links needs a tree, and so a [`Search`](crate::Search). Here it gets a warning.
    pub fn find<'a>(&'a self, sentence: &'a Sentence) -> Vec<Match<'a>> {
        if self.first_with_links().is_some() {
            self.warned
                .call_once(|| log::warn!("a pattern with links finds nothing without a tree; use `Search`"));
        }
        self.find_in_readings(sentence)
    }

    /// The matches of the patterns that have no links.
    pub(crate) fn find_in_readings<'a>(&'a self, sentence: &'a Sentence) -> Vec<Match<'a>> {
        if self.all_have_links() {
            return Vec::new();
        }
        let (masks, words) =
            (self.masks(sentence), LazyCell::new(|| self.words.entries(sentence, |word| word)));
        let view = View {
            sentence,
            masks: &slices(&masks),
            readings: Readings::Likeliest(&|word| &words[word]),
            tree: None,
        };
        self.find_in(&view, |pattern| !pattern.has_links())
    }

    pub(super) fn find_in<'a>(
        &'a self,
        view: &View<'a, '_>,
        wanted: impl Fn(&Pattern) -> bool,
    ) -> Vec<Match<'a>> {
        let mut found = Vec::new();
        self.patterns
            .iter()
            .filter(|pattern| wanted(pattern))
            .for_each(|pattern| pattern.find(view, &mut found));
        found.sort_by_key(|found| found.span().start);
        found
    }
}

impl fmt::Debug for Patterns {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list().entries(self.patterns.iter().map(|pattern| &pattern.entry.name)).finish()
    }
}
