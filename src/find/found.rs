//! What a search returns.

use std::collections::BTreeMap;
use std::ops::Range;

use serde_json::json;

use crate::morph::Reading;
use crate::render::json::versioned;
use crate::text::Sentence;

/// A run of tokens that a pattern matches.
#[derive(Clone, Debug)]
pub struct Match<'a> {
    pub(super) sentence: &'a Sentence,
    pub(super) pattern: &'a str,
    pub(super) tokens: Vec<MatchedToken>,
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

    /// The matched tokens; there is at least one.
    pub fn tokens(&self) -> &[MatchedToken] {
        &self.tokens
    }

    fn span(&self) -> Range<usize> {
        self.tokens[0].token..self.tokens[0].token + self.tokens.len()
    }

    /// The matched text.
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
            json!({
                "id": matched.token + 1, "form": token.form,
                "start": token.offsets.start, "end": token.offsets.end,
                "lemma": reading.lemma(), "upos": reading.upos(), "feats": reading.feats(),
            })
        };
        let mut captures = BTreeMap::<u16, Vec<_>>::new();
        for token in &self.tokens {
            if let Some(capture) = token.capture {
                captures.entry(capture).or_default().push(record(token));
            }
        }
        let (origin, Range { start, end }) = (&self.sentence.origin, self.offsets());
        let tokens: Vec<_> = self.tokens.iter().map(record).collect();
        versioned(&json!({
            "file": &*origin.file, "line": origin.line, "sent_id": self.sentence.id(),
            "pattern": self.pattern, "start": start, "end": end, "text": self.text(), "lemmas": self.lemmas(),
            "tokens": tokens, "captures": captures, "sentence": self.sentence.text(),
        }))
    }
}
