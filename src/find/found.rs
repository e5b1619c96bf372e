//! What a search returns.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use serde_json::json;

use super::dependencies::Dependencies;
use crate::morph::Reading;
use crate::render::json::{HeadRecord, versioned};
use crate::text::Sentence;

/// The tokens that a pattern matches.
#[derive(Clone, Debug)]
pub struct Match<'a> {
    pub(super) sentence: &'a Sentence,
    pub(super) pattern: &'a str,
    pub(super) tokens: Vec<MatchedToken>,
    pub(super) tree: Option<Arc<Dependencies<'a>>>,
}

/// One token of a [`Match`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MatchedToken {
    /// Its place in the sentence, from 0.
    pub token: usize,
    /// The number before the colon in the terminal that took it.
    pub capture: Option<u16>,
    /// Its likeliest reading that fits the terminal and agrees with the rest.
    pub reading: Reading,
}

impl<'a> Match<'a> {
    /// The pattern's name, or else its number in its list.
    pub fn pattern(&self) -> &'a str {
        self.pattern
    }

    /// The matched tokens, in the order of the pattern; there is at least one.
    pub fn tokens(&self) -> &[MatchedToken] {
        &self.tokens
    }

    /// The sentence that it was found in.
    pub fn sentence(&self) -> &'a Sentence {
        self.sentence
    }

    pub(crate) fn span(&self) -> Range<usize> {
        let places = self.tokens.iter().map(|token| token.token);
        places.clone().min().unwrap_or(0)..places.max().unwrap_or(0) + 1
    }

    pub(crate) fn captured(&self, capture: u16) -> impl Iterator<Item = &MatchedToken> {
        self.tokens.iter().filter(move |token| token.capture == Some(capture))
    }

    /// A capture's words with all that depends on them, less the punctuation at the edges. It is empty if
    /// the capture is, and `None` if the search had no tree.
    pub fn phrase(&self, capture: u16) -> Option<String> {
        let heads: Vec<usize> = self.captured(capture).map(|token| token.token).collect();
        Some(self.tree.as_ref()?.phrase(self.sentence, &heads))
    }

    /// The sentence's text before the match, and after it.
    pub fn context(&self) -> (&'a str, &'a str) {
        let (text, bytes) = (self.sentence.text(), self.sentence.bytes(self.span()));
        (text[..bytes.start].trim_end(), text[bytes.end..].trim_start())
    }

    /// The text from the leftmost matched token to the rightmost.
    pub fn text(&self) -> &'a str {
        self.sentence.slice(self.span())
    }

    /// Its place in characters, counted as [`Token::offsets`](crate::Token::offsets) are.
    pub fn offsets(&self) -> Range<usize> {
        self.sentence.offsets(self.span())
    }

    /// The lemmas of its tokens, with spaces between them.
    pub fn lemmas(&self) -> String {
        self.tokens.iter().map(|token| token.reading.lemma()).collect::<Vec<_>>().join(" ")
    }

    /// The match as one line of JSON.
    pub fn to_json(&self) -> String {
        let record = |matched: &MatchedToken| {
            let (token, reading) = (self.sentence.token(matched.token), &matched.reading);
            let mut record = json!({
                "id": matched.token + 1, "form": token.form,
                "start": token.offsets.start, "end": token.offsets.end,
                "lemma": reading.lemma(), "upos": reading.upos(), "feats": reading.feats(),
            });
            if let Some(link) = self.tree.as_ref().map(|links| &links.tree.all[matched.token]) {
                record["head"] = link.head.map_or(0, |head| head + 1).into();
                record["deprel"] = json!(link.relation);
            }
            if let Some(graph) = self.tree.as_ref().and_then(|links| links.enhanced.as_ref()) {
                let heads =
                    graph.above(matched.token).map(|link| HeadRecord::new(link.head, &*link.relation));
                record["deps"] = json!(heads.collect::<Vec<_>>());
            }
            record
        };
        let mut captures = BTreeMap::<u16, Vec<_>>::new();
        for token in &self.tokens {
            if let Some(capture) = token.capture {
                captures.entry(capture).or_default().push(record(token));
            }
        }
        let (origin, Range { start, end }) = (&self.sentence.origin, self.offsets());
        let tokens: Vec<_> = self.tokens.iter().map(record).collect();
        let phrases: BTreeMap<u16, String> =
            captures.keys().filter_map(|&capture| Some((capture, self.phrase(capture)?))).collect();
        let mut line = json!({
            "file": &*origin.file, "line": origin.line, "sent_id": self.sentence.id(),
            "pattern": self.pattern, "start": start, "end": end, "text": self.text(), "lemmas": self.lemmas(),
            "tokens": tokens, "captures": captures, "sentence": self.sentence.text(),
        });
        if let Some(id) = self.sentence.document() {
            line["doc_id"] = id.into();
        }
        if self.tree.is_some() {
            line["phrases"] = json!(phrases);
        }
        versioned(&line)
    }
}
