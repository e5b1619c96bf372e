//! Collocations from raw text, by patterns.
//!
//! A pattern's name is the relation. Capture 1 is the head, each capture 2 is a dependent, and
//! capture 3, if there is one, is the preposition.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::counts::Collocation;
use super::from_trees::{TreeWord, preposition, tree_words};
use crate::error::{Error, Result};
use crate::find::{Match, MatchedToken, Patterns};
use crate::hash::FastSet;
use crate::text::{Decoding, Sentence};
use crate::tree::base_relation;

pub(crate) struct Extractor(Patterns);

#[derive(Default)]
pub(crate) struct Yield {
    /// The pairs extracted, and those of them that gold links.
    pub extracted: usize,
    pub real: usize,
    /// The gold links of the kind sought, and those of them that were extracted.
    pub sought: usize,
    pub recalled: usize,
}

struct Extracted<'a> {
    relation: &'a str,
    head: &'a MatchedToken,
    preposition: Option<&'a MatchedToken>,
    dependent: &'a MatchedToken,
}

/// The links of these matches. A word gets its first link only, so that patterns may overlap.
fn links<'a>(matches: &'a [Match<'a>]) -> impl Iterator<Item = Extracted<'a>> {
    let mut linked = FastSet::default();
    let of = |found: &'a Match<'a>| {
        let captured = move |number| found.captured(number);
        let (head, preposition) = (captured(1).next(), captured(3).next());
        captured(2).filter_map(move |dependent| {
            Some(Extracted { relation: found.pattern(), head: head?, preposition, dependent })
        })
    };
    matches.iter().flat_map(of).filter(move |link| linked.insert(link.dependent.token))
}

/// Whether a gold link is of the kind that the built-in patterns look for under its relation.
fn is_sought(words: &[TreeWord<'_>], word: usize) -> bool {
    let (dependent, head) = (&words[word], words[word].head.map_or("", |head| words[head].upos));
    let is_noun = |upos: &str| matches!(upos, "NOUN" | "PROPN");
    match dependent.relation {
        "amod" => dependent.upos == "ADJ" && is_noun(head),
        "obl" => is_noun(dependent.upos) && head == "VERB" && preposition(words, word).is_some(),
        "advmod" => dependent.upos == "ADV" && head == "VERB",
        "nmod" => is_noun(dependent.upos) && is_noun(head) && preposition(words, word).is_none(),
        _ => true,
    }
}

impl Extractor {
    /// The patterns of these files, or the built-in ones if there are none.
    pub(crate) fn load(paths: &[PathBuf], decoding: Decoding) -> Result<Self> {
        let read = |path: &PathBuf| {
            let patterns = Patterns::read(path, decoding)?;
            if let Some(line) = patterns.first_with_links() {
                let cause =
                    "a collocation pattern cannot have links; count those with `hurma find --group-by`";
                return Err(Error::line(path.display(), line, cause));
            }
            match patterns.first_without(&[1, 2]) {
                Some(line) => Err(Error::line(
                    path.display(),
                    line,
                    "a collocation pattern must capture its head as [1:...] and its dependent as [2:...]",
                )),
                None => Ok(patterns),
            }
        };
        let lists: Result<_> = if paths.is_empty() {
            hurma_lexcomb::PATTERNS.iter().map(|list| Patterns::from_list(list, "built-in")).collect()
        } else {
            paths.iter().map(read).collect()
        };
        Ok(Self(Patterns::join(lists?)))
    }

    pub(crate) fn collocations(&self, sentence: &Sentence) -> Vec<Collocation> {
        let collocation = |link: Extracted<'_>| {
            Collocation::new(
                link.head.reading.lemma.as_str(),
                link.relation,
                link.preposition.map(|token| token.reading.lemma.as_str()),
                link.dependent.reading.lemma.as_str(),
            )
        };
        links(&self.0.find(sentence)).map(collocation).collect()
    }

    /// How well the patterns of each relation do on gold trees.
    pub(crate) fn score(&self, gold: &[Sentence]) -> Result<BTreeMap<String, Yield>> {
        let mut yields: BTreeMap<String, Yield> = BTreeMap::new();
        for sentence in gold {
            let words = tree_words(sentence)?;
            for Extracted { relation, head, dependent, .. } in links(&self.0.find(sentence)) {
                let (gold, counts) =
                    (&words[dependent.token], yields.entry(relation.to_owned()).or_default());
                let linked = gold.head == Some(head.token);
                counts.extracted += 1;
                counts.real += usize::from(linked);
                counts.recalled += usize::from(
                    linked
                        && [gold.relation, base_relation(gold.relation)].contains(&relation)
                        && is_sought(&words, dependent.token),
                );
            }
            for word in (0..words.len()).filter(|&word| is_sought(&words, word)) {
                let (whole, base) = (words[word].relation, base_relation(words[word].relation));
                for name in std::iter::once(whole).chain((base != whole).then_some(base)) {
                    yields.entry(name.to_owned()).or_default().sought += 1;
                }
            }
        }
        yields.retain(|_, counts| counts.extracted > 0);
        Ok(yields)
    }
}
