//! A set of link patterns, and applying it.

use std::cmp::Reverse;

use petgraph::unionfind::UnionFind;

use super::tags::{Detail, LONGEST_NGRAM, Ngram, Tag};
use crate::error::Result;
use crate::hash::FastMap;
use crate::morph::{FormCache, Word};
use crate::text::Sentence;

/// In this run of tags, this word hangs on that one.
#[derive(Clone, Debug)]
pub(super) struct LinkPattern {
    pub ngram: Ngram,
    /// Places in the run, from 0.
    pub dependent: usize,
    pub head: usize,
    /// How often the link held, and how often the run was met.
    pub right: u64,
    pub total: u64,
    pub example: String,
}

#[derive(Debug)]
pub(crate) struct LinkPatterns {
    pub(super) detail: Detail,
    pub(super) patterns: Vec<LinkPattern>,
    by_ngram: FastMap<Ngram, Vec<usize>>,
    /// Each pattern's place when clashes are settled.
    ranks: Vec<usize>,
    lengths: Vec<usize>,
}

impl LinkPatterns {
    pub(super) fn new(detail: Detail, patterns: Vec<LinkPattern>) -> Self {
        let mut by_ngram: FastMap<Ngram, Vec<usize>> = FastMap::default();
        patterns
            .iter()
            .enumerate()
            .for_each(|(index, pattern)| by_ngram.entry(pattern.ngram).or_default().push(index));
        let mut order: Vec<usize> = (0..patterns.len()).collect();
        let precision =
            |pattern: &LinkPattern| (1e9 * pattern.right as f64 / pattern.total.max(1) as f64) as u64;
        order.sort_by_key(|&index| Reverse((precision(&patterns[index]), patterns[index].right)));
        let mut ranks = vec![0; order.len()];
        order.into_iter().enumerate().for_each(|(rank, index)| ranks[index] = rank);
        let lengths = (2..=LONGEST_NGRAM)
            .filter(|&length| patterns.iter().any(|pattern| pattern.ngram.tags().len() == length))
            .collect();
        Self { detail, patterns, by_ngram, ranks, lengths }
    }

    /// The head of each word that a pattern links.
    ///
    /// Links are taken in order of their patterns' precision, then count. One is dropped if its word
    /// has a head already, or if it would close a cycle, cross a link taken before, or pass over its
    /// own head's head. So the links can always be part of one projective tree.
    pub(crate) fn sure_heads(&self, words: &[&Word]) -> Vec<Option<usize>> {
        let tags = Tag::of_words(words, self.detail);
        let mut links = Vec::new();
        for (start, window) in self.lengths.iter().flat_map(|&length| tags.windows(length).enumerate()) {
            for &index in self.by_ngram.get(&Ngram::new(window)).into_iter().flatten() {
                links.push((
                    self.ranks[index],
                    start + self.patterns[index].dependent - 1,
                    start + self.patterns[index].head - 1,
                ));
            }
        }
        links.sort_unstable();
        let (mut heads, mut joined) = (vec![None; words.len()], UnionFind::new(words.len()));
        for (_, dependent, head) in links {
            let mut nearby =
                dependent.saturating_sub(2 * LONGEST_NGRAM)..(dependent + 2 * LONGEST_NGRAM).min(words.len());
            let clashes =
                nearby.any(|other| heads[other].is_some_and(|its| clash((dependent, head), (other, its))));
            if !clashes && joined.union(dependent, head) {
                heads[dependent] = Some(head);
            }
        }
        heads
    }
}

/// Whether two links, each a dependent and its head, cannot stand in one projective tree.
fn clash(one: (usize, usize), other: (usize, usize)) -> bool {
    let under = |link: (usize, usize), word: usize| link.0.min(link.1) < word && word < link.0.max(link.1);
    let outside = |link: (usize, usize), word: usize| word < link.0.min(link.1) || word > link.0.max(link.1);
    let crosses =
        under(one, other.0) && outside(one, other.1) || under(one, other.1) && outside(one, other.0);
    one.0 == other.0
        || crosses
        || one.1 == other.0 && under(one, other.1)
        || other.1 == one.0 && under(other, one.1)
}

/// Gives sentences their words: with the input's own tags if they are trusted, and else from the dictionary.
pub(crate) struct Tagger {
    lexicon: FormCache<Word>,
    trust_tags: bool,
}

impl Tagger {
    pub(crate) fn new(trust_tags: bool) -> Self {
        Self { lexicon: FormCache::plain(FormCache::<Word>::USUAL), trust_tags }
    }

    pub(crate) fn words(&self, sentence: &mut Sentence) -> Result<Vec<std::sync::Arc<Word>>> {
        if self.trust_tags {
            sentence.trust_tags()?;
        }
        Ok(self.lexicon.entries(sentence, |word| word))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn heads(patterns: &str, text: &str) -> Vec<Option<usize>> {
        let words: Vec<Word> = text.split(' ').map(Word::analyse).collect();
        LinkPatterns::parse(patterns, "patterns").unwrap().sure_heads(&words.iter().collect::<Vec<_>>())
    }

    #[test]
    fn the_more_precise_pattern_wins_a_clash() {
        let patterns = "ADP ADJ\t1\t2\t97\t100\nADP ADJ NOUN\t1\t3\t99\t100\n";
        assert_eq!(heads(patterns, "в новом доме"), [Some(2), None, None]);
    }

    #[test]
    fn cycles_and_crossings_are_dropped() {
        let cycle = "ADJ NOUN\t1\t2\t99\t100\nADJ NOUN\t2\t1\t98\t100\n";
        assert_eq!(heads(cycle, "новом доме"), [Some(1), None]);
        let crossing = "ADP ADJ NOUN\t1\t3\t99\t100\nADJ NOUN VERB\t1\t3\t98\t100\n";
        assert_eq!(heads(crossing, "в новом доме живут"), [Some(2), None, None, None]);
    }

    #[test]
    fn agreement_tells_runs_apart() {
        let patterns = "# detail: agreement\nADJ+ NOUN\t1\t2\t99\t100\n";
        assert_eq!([heads(patterns, "новая книга")[0], heads(patterns, "новая дом")[0]], [Some(1), None]);
    }
}
