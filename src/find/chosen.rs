//! Searching words that each have one reading, which the parser or a CoNLL-U file chose.

use std::cell::RefCell;
use std::slice;
use std::sync::Arc;

use super::dependencies::{Dependencies, Following};
use super::found::Match;
use super::pattern::{Pattern, Readings, View};
use super::patterns::{Masks, Patterns, slices};
use super::terminal::Seen;
use crate::error::Result;
use crate::hash::FastMap;
use crate::morph::{Grammemes, Reading, Word, grammemes};
use crate::text::Sentence;
use crate::text::conllu::Row;
use crate::text::lists::usual_lemma;
use crate::tree::Parse;

/// A treebank has a few thousand tags. These bound the cache of them, whatever a file holds.
const MOST_TAGS: usize = 20_000;
const LONGEST_TAG: usize = 300;

/// The patterns that are put to a parse.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Asked {
    WithLinks,
    All,
}

impl Asked {
    fn includes(self, pattern: &Pattern) -> bool {
        self == Self::All || pattern.has_links()
    }
}

/// The grammemes of a UPOS or a FEATS column, and whether it has others that are not built in.
type Tag = (Grammemes, bool);

fn remembered(
    tags: &mut FastMap<String, Tag>,
    column: &str,
    parse: impl Fn() -> (Grammemes, Vec<String>),
) -> Tag {
    tags.get(column).copied().unwrap_or_else(|| {
        let (known, foreign) = parse();
        let tag = (known, !foreign.is_empty());
        if tags.len() < MOST_TAGS && column.len() <= LONGEST_TAG {
            tags.insert(column.to_owned(), tag);
        }
        tag
    })
}

fn tags(rows: &[Row]) -> Vec<Tag> {
    thread_local!(static TAGS: RefCell<[FastMap<String, Tag>; 2]> = RefCell::default());
    TAGS.with_borrow_mut(|[by_upos, by_feats]| {
        let tag = |Row { upos, feats, .. }: &Row| {
            let (class, _) = remembered(by_upos, upos, || Grammemes::parse(upos, ""));
            let (features, has_foreign) = remembered(by_feats, feats, || Grammemes::parse("", feats));
            (class | features | grammemes!("Source=User"), has_foreign)
        };
        rows.iter().map(tag).collect()
    })
}

impl Patterns {
    /// The masks of a word whose reading is yet to be chosen. They hold those that any choice would give.
    pub(crate) fn masks_before_parsing(&self, word: &Word) -> Masks {
        let seen: Vec<_> =
            word.readings.iter().map(|reading| Seen::new(reading, word, &word.spelling)).collect();
        self.masks_of(&seen.iter().map(slice::from_ref).collect::<Vec<_>>())
    }

    /// Whether some parse of a sentence with these masks could have a match.
    pub(crate) fn could_match(&self, sentence: &Sentence, masks: &[Arc<Masks>], asked: Asked) -> bool {
        let masks = slices(masks);
        self.patterns.iter().any(|pattern| asked.includes(pattern) && pattern.could_match(&masks))
            || self.respelled(sentence).next().is_some()
    }

    pub(crate) fn find_in_parse<'a>(
        &'a self,
        parse: &'a Parse,
        asked: Asked,
        following: Following,
    ) -> Vec<Match<'a>> {
        let tree = parse.tree();
        let reading = |word: usize| tree.link(word).reading;
        let seen = (0..tree.nodes.len())
            .map(|word| Seen::new(reading(word), &tree.nodes[word].word, parse.sentence().form(word)));
        let masks = self.masks_of_each(seen);
        let view = View {
            sentence: parse.sentence(),
            masks: &masks.chunks(self.size).collect::<Vec<_>>(),
            readings: Readings::Chosen(&|word| reading(word).clone()),
            tree: Some(Arc::new(Dependencies::of_tree(tree, following))),
        };
        self.find_in(&view, |pattern| asked.includes(pattern))
    }

    /// The masks of words with one reading each, end to end.
    fn masks_of_each<'a>(&self, words: impl ExactSizeIterator<Item = Seen<'a>>) -> Vec<u64> {
        let mut masks = vec![0; words.len() * self.size];
        masks.chunks_mut(self.size).zip(words).for_each(|(masks, seen)| self.add_to_masks(&[seen], masks));
        masks
    }

    /// The matches in a sentence's own tags and tree. Without links in the patterns, it need have no tree.
    pub(crate) fn find_in_rows<'a>(
        &'a self,
        sentence: &'a Sentence,
        rows: &[Row],
        enhanced: bool,
    ) -> Result<Vec<Match<'a>>> {
        let tree = match Dependencies::of_rows(sentence, enhanced) {
            Err(error) if self.first_with_links().is_some() => return Err(error),
            tree => tree.ok().map(Arc::new),
        };
        // Few patterns ask how a word is written, and it takes longer to find out than all the rest.
        let written = self
            .asks_about(grammemes!("Shape=", "Script="))
            .then(|| self.words.entries(sentence, |word| word));
        let tags = tags(rows);
        let lemma =
            |word: usize| if rows[word].lemma == "_" { sentence.form(word) } else { &rows[word].lemma };
        let masks = self.masks_of_each((0..rows.len()).map(|word| Seen {
            lemma: usual_lemma(lemma(word), &rows[word].upos),
            cited: lemma(word),
            form: sentence.form(word),
            grammemes: tags[word].0 | written.as_ref().map_or(Grammemes::EMPTY, |words| words[word].traits),
        }));
        let reading = |word: usize| {
            let (row, (grammemes, has_foreign)) = (&rows[word], tags[word]);
            let foreign = if has_foreign { Grammemes::parse(&row.upos, &row.feats).1 } else { Vec::new() };
            Reading {
                meant: None,
                lemma: lemma(word).into(),
                cited: None,
                grammemes,
                foreign: foreign.into(),
                probability: 1.0,
            }
        };
        let masks = &masks.chunks(self.size).collect::<Vec<_>>();
        let view = View { sentence, masks, readings: Readings::Chosen(&reading), tree };
        Ok(self.find_in(&view, |_| true))
    }
}
