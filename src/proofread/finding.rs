//! One wrong word, and how it is written out.

use std::fmt;
use std::ops::Range;

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::message::Objection;
use crate::render::escape::printable;
use crate::render::json::versioned;
use crate::tree::Parse;

/// The most characters quoted on each side of the word.
const CONTEXT: usize = 48;

/// A word whose ending breaks agreement or government. `Display` gives its place, the message, and
/// the text with the word marked.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The file that the sentence was read from.
    pub file: String,
    /// The word's line, from 1.
    pub line: usize,
    /// Its column in characters, from 1.
    pub column: usize,
    /// Its place among the sentence's tokens, from 0.
    #[serde(skip)]
    pub token: usize,
    /// Where it starts, in characters, as in [`Token::offsets`](crate::Token::offsets).
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// The word as it is written.
    pub form: String,
    /// One to three forms that would be right, the likeliest first.
    pub suggestions: Vec<String>,
    /// The grammar's rule that the word breaks.
    pub rule: String,
    /// What is wrong, such as `прогнозов is genitive, but вопреки takes the dative: прогнозам`.
    pub message: String,
    /// The probability that the word is wrong.
    pub confidence: f32,
    /// The word with the text around it, and its bytes there.
    #[serde(skip)]
    quote: (String, Range<usize>),
}

impl Finding {
    /// The least confidence of the findings that `hurma proofread` lists by default.
    pub const MIN_CONFIDENCE: f32 = 0.5;

    pub(super) fn of(parse: &Parse, token: usize) -> Option<Self> {
        let (sentence, tree) = (parse.sentence(), parse.tree());
        let slip = tree.nodes[token].word.slip.as_ref()?;
        let best = tree.link(token).correct_form?;
        let written = sentence.form(token);
        let is_shouted = written.chars().count() > 1 && !written.contains(char::is_lowercase);
        let cased = |form: &str| if is_shouted { form.to_uppercase() } else { form.to_owned() };
        let others = slip.alternatives.iter().map(String::as_str);
        let suggestions: Vec<_> = std::iter::once(best).chain(others).map(cased).collect();
        let objection = Objection::to(parse, token, &slip.written);
        let (line, column) = sentence.position(token);
        let on_line = |other: &usize| sentence.block.is_some() || sentence.position(*other).0 == line;
        let first = (0..token).rev().take_while(on_line).last().unwrap_or(token);
        let last = (token..sentence.len()).take_while(on_line).last().unwrap_or(token);
        let (all, own) = (sentence.bytes(first..last + 1), sentence.bytes(token..token + 1));
        let Range { start, end } = sentence.token(token).offsets;
        Some(Self {
            file: sentence.origin.file.to_string(),
            line,
            column,
            token,
            start,
            end,
            form: written.to_owned(),
            message: format!("{}: {}", objection.text, suggestions.join(" or ")),
            suggestions,
            rule: objection.rule,
            confidence: (slip.confidence * 1000.0).round() / 1000.0,
            quote: quote(&sentence.text()[all.start..own.start], written, &sentence.text()[own.end..all.end]),
        })
    }

    /// One line of JSON, as `hurma proofread --format json` writes it.
    pub fn to_json(&self) -> String {
        versioned(self)
    }
}

/// The word between as many whole words as fit, safe for a terminal.
fn quote(before: &str, word: &str, after: &str) -> (String, Range<usize>) {
    let before = match before.char_indices().nth_back(CONTEXT) {
        Some((cut, _)) => format!("…{}", before[cut..].find(' ').map_or("", |space| &before[cut + space..])),
        None => before.to_owned(),
    };
    let after = match after.char_indices().nth(CONTEXT) {
        Some((cut, _)) => format!("{} …", after[..cut].rsplit_once(' ').map_or("", |(whole, _)| whole)),
        None => after.to_owned(),
    };
    let [before, word, after] = [&before, word, &after].map(|text| printable(text).to_string());
    (format!("{before}{word}{after}"), before.len()..before.len() + word.len())
}

impl fmt::Display for Finding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (text, word) = &self.quote;
        let (indent, width) = (text[..word.start].width(), text[word.clone()].width());
        writeln!(
            out,
            "{}:{}:{}: {}",
            printable(&self.file),
            self.line,
            self.column,
            printable(&self.message)
        )?;
        write!(out, "  {text}\n  {}{}", " ".repeat(indent), "^".repeat(width))
    }
}
