//! A short example for a rule, cut from a sentence that it mends.

use std::ops::Range;

use crate::parser::Worker;
use crate::rewrite::{Draft, Rewrite, last_applies};
use crate::text::{InputFormat, Reader, Sentence};

/// The phrases that are parsed to see whether the rule still applies in them, and then the whole sentences.
const PHRASES_TRIED: usize = 16;
const SENTENCES_TRIED: usize = 4;

/// A link that a rule changes.
pub(super) struct Instance<'a> {
    pub sentence: &'a Sentence,
    pub before: &'a Draft,
    pub after: Draft,
    pub word: usize,
}

/// A word's link before and after, as `её: det of дом -> nmod of дом`.
pub(super) fn describe_change(sentence: &Sentence, word: usize, drafts: [&Draft; 2]) -> String {
    let [before, after] = drafts.map(|draft| {
        let tie = &draft.ties[word];
        tie.head
            .map_or(tie.relation.to_string(), |head| format!("{} of {}", tie.relation, sentence.form(head)))
    });
    format!("{}: {before} -> {after}", sentence.form(word))
}

impl Instance<'_> {
    pub(super) fn describe(&self) -> String {
        describe_change(self.sentence, self.word, [self.before, &self.after])
    }

    /// The tokens from the word's own phrase to its old and new heads, and the whole phrase that holds all three.
    fn phrases(&self) -> [Range<usize>; 2] {
        let draft = self.before;
        let heads = [draft.head(self.word), self.after.head(self.word)];
        let top = std::iter::once(self.word)
            .chain(draft.ancestors(self.word))
            .find(|&top| heads.iter().flatten().all(|&head| draft.is_within(head, top)));
        [self.word, top.unwrap_or(self.word)].map(|top| {
            let inside = |word: &usize| draft.is_within(*word, top) || heads.contains(&Some(*word));
            let is_spoken = |word: &usize| {
                *word == self.word || self.sentence.form(*word).contains(char::is_alphanumeric)
            };
            let words = || (0..draft.len()).filter(inside).filter(is_spoken);
            words().next().unwrap_or(self.word)..words().next_back().unwrap_or(self.word) + 1
        })
    }
}

/// The shortest text in which `grammar check` will see the last of the rewrites apply, and the instance that it
/// was cut from. The worker's grammar may have any rewrites; they are set aside.
pub(super) fn example<'a, 'i>(
    worker: &mut Worker,
    rewrites: &[&Rewrite],
    instances: &'a [Instance<'i>],
) -> Option<(String, &'a Instance<'i>)> {
    let shortest = |mut texts: Vec<(Range<usize>, &'a Instance<'i>)>, count: usize| {
        // Two or three words say less than five.
        texts.sort_by_key(|(tokens, _)| tokens.len().abs_diff(4));
        texts.into_iter().take(count)
    };
    let phrases = instances.iter().flat_map(|instance| instance.phrases().map(|tokens| (tokens, instance)));
    let wholes = instances.iter().map(|instance| (0..instance.sentence.len(), instance));
    let tried = shortest(phrases.collect(), PHRASES_TRIED).chain(shortest(wholes.collect(), SENTENCES_TRIED));
    tried.map(|(tokens, instance)| (instance.sentence.slice(tokens).to_owned(), instance)).find(
        |(text, _)| {
            let mut sentences =
                worker.parser.grammar().apply_lexicon(Reader::from_text(text, InputFormat::Lines)).flatten();
            sentences.any(|sentence| last_applies(rewrites.iter().copied(), worker.parse(sentence).tree()))
        },
    )
}
