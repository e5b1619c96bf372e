//! Noun phrases of a sentence, each with its head and its dictionary form.

use std::fmt;
use std::ops::Range;
use std::path::Path;

use super::crf::{Crf, Weighed};
use super::phrases::{Kind, Phrase, of_rows, of_tree};
use super::term::{Terms, head_reading};
use crate::error::Result;
use crate::morph::{FormCache, Grammemes, Reading, Word, grammemes};
use crate::text::{Sentence, read_bytes};
use crate::tree::{Parse, annotated_rows};

/// Finds noun phrases without parsing. Threads can share it.
///
/// ```
/// let sentence = hurma::Sentence::from_tokens("Он стал судьёй Верховного суда".split(' '))?;
/// let chunks = hurma::Chunker::new().chunk(&sentence);
/// assert_eq!((chunks[0].tokens.clone(), chunks[0].term.as_str()), (2..5, "судья Верховного суда"));
/// # Ok::<(), hurma::Error>(())
/// ```
pub struct Chunker {
    pub(crate) crf: Crf,
    lexicon: FormCache<Weighed>,
    terms: Terms,
}

/// One noun phrase.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Chunk {
    /// Its tokens' places in the sentence, from 0.
    pub tokens: Range<usize>,
    /// The place of its head.
    pub head: usize,
    /// Its dictionary form: `Верховный суд` for `Верховного суда`.
    pub term: String,
}

impl Chunker {
    /// The built-in model of base noun phrases.
    pub fn new() -> Self {
        Self::of(Crf::built_in(Kind::Base))
    }

    /// The built-in model of longer phrases, with prepositional groups and conjuncts inside.
    pub fn recursive() -> Self {
        Self::of(Crf::built_in(Kind::Recursive))
    }

    /// Reads a model that `hurma chunk --train` wrote.
    ///
    /// # Errors
    /// If the file cannot be read, or is cut short, damaged or from a newer version.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        Self::from_bytes(&read_bytes(path.as_ref())?, &path.as_ref().display().to_string())
    }

    /// Reads the bytes of such a model, which errors will call `name`.
    ///
    /// # Errors
    /// If they are cut short, damaged or from a newer version.
    pub fn from_bytes(bytes: &[u8], name: &str) -> Result<Self> {
        Crf::from_bytes(bytes, name).map(Self::of)
    }

    pub(crate) fn of(crf: Crf) -> Self {
        Self { crf, lexicon: FormCache::plain(4 * FormCache::<Word>::USUAL), terms: Terms::default() }
    }

    /// The phrases in order. They do not overlap.
    pub fn chunk(&self, sentence: &Sentence) -> Vec<Chunk> {
        let entries = self.lexicon.entries(sentence, |word| self.crf.weigh(word));
        let words: Vec<&Word> = entries.iter().map(|entry| &entry.word).collect();
        let phrases = self.crf.phrases(&entries.iter().map(|entry| &**entry).collect::<Vec<_>>());
        let term = |phrase: &Phrase| self.terms.term(sentence, &words, phrase, head_reading(&words, phrase));
        phrases
            .into_iter()
            .map(|phrase| Chunk { term: term(&phrase), tokens: phrase.tokens, head: phrase.head })
            .collect()
    }

    /// Phrases of the same kind read off a tree, which is slower to get and more accurate.
    pub fn chunk_parse(&self, parse: &Parse) -> Vec<Chunk> {
        let (tree, sentence) = (parse.tree(), parse.sentence());
        let words: Vec<&Word> = tree.nodes.iter().map(|node| &*node.word).collect();
        let term =
            |phrase: &Phrase| self.terms.term(sentence, &words, phrase, tree.link(phrase.head).reading);
        of_tree(tree, self.crf.kind)
            .into_iter()
            .map(|phrase| Chunk { term: term(&phrase), tokens: phrase.tokens, head: phrase.head })
            .collect()
    }

    /// The same off the tags and the tree of a sentence that was read from CoNLL-U.
    ///
    /// # Errors
    /// If it has no whole tree.
    pub fn chunk_annotated(&self, sentence: &Sentence) -> Result<Vec<Chunk>> {
        let (phrases, rows) = (of_rows(sentence, self.crf.kind)?, annotated_rows(sentence)?);
        let entries = self.lexicon.entries(sentence, |word| self.crf.weigh(word));
        let words: Vec<&Word> = entries.iter().map(|entry| &entry.word).collect();
        let chunk = |phrase: Phrase| {
            let row = &rows[phrase.head];
            let tags = Grammemes::parse(&row.upos, &row.feats).0 & grammemes!("POS=", "Case=", "Number=");
            let tagged = |reading: &&Reading| reading.grammemes.has_all(tags) && reading.lemma() == row.lemma;
            let head = words[phrase.head]
                .readings
                .iter()
                .find(tagged)
                .unwrap_or_else(|| head_reading(&words, &phrase));
            Chunk {
                term: self.terms.term(sentence, &words, &phrase, head),
                tokens: phrase.tokens,
                head: phrase.head,
            }
        };
        Ok(phrases.into_iter().map(chunk).collect())
    }
}

impl Chunk {
    pub(crate) fn phrase(&self) -> Phrase {
        Phrase { tokens: self.tokens.clone(), head: self.head }
    }
}

impl Default for Chunker {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Chunker {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Chunker({:?})", self.crf.kind)
    }
}
