//! Where tokens end: `anyseg`'s verdict, corrected where the lexicon knows better.

use super::known::{analyses, has, is_capital_letter, is_number, is_superscript, pos};
use super::lexicon::Lexicon;
use super::lists::LISTS;
use super::spelling::{fold, is_cyrillic};
use super::tokens::{Pieces, Tokens};

/// The most tokens that one word of a lexicon may have been cut into.
const MOST_PARTS: usize = 9;
/// The most tokens in a date that opens a sentence.
const OPENING_DATE: usize = 7;

/// Whether a capitalised word is one that no abbreviation is followed by: no name, noun or adjective.
pub(super) fn opens_sentence(tokens: &impl Tokens, index: usize) -> bool {
    let form = tokens.at(index);
    let is_letter = is_capital_letter(form) && !tokens.at(index + 1).starts_with(char::is_alphanumeric);
    if is_letter || !form.starts_with(char::is_uppercase) {
        return false;
    }
    let found = analyses(form);
    let is_name = found.iter().any(|one| pos(one) == "PROPN" && one.prob > 0.02);
    found.first().is_some_and(|best| {
        let is_nominal = matches!(pos(best), "NOUN" | "PROPN" | "ADJ" | "NUM" | "X" | "INTJ");
        !is_name && !is_nominal && !has(best, "VerbForm", "Part")
    })
}

impl Pieces<'_> {
    pub(super) fn correct_tokens(&mut self, lexicon: &Lexicon) {
        if lexicon.has_signs() || may_hold_listed(self.text) {
            self.join_listed(lexicon);
        }
        if self.text.bytes().any(|byte| byte.is_ascii_alphabetic()) {
            self.join_identifiers();
        }
        let cut = |index| {
            let form = self.at(index);
            let at = unit_start(form, lexicon).or_else(|| footnote_start(form, lexicon))?;
            (!lexicon.has_word(form)).then_some((index, at))
        };
        let cuts: Vec<_> = (0..self.pieces.len()).filter_map(cut).collect();
        self.cut(&cuts);
        self.join_abbreviations(lexicon);
    }

    /// A word of the lexicon is one token, whatever signs it holds: `C++`, `б/у`.
    fn join_listed(&mut self, lexicon: &Lexicon) {
        let (mut places, mut index, has_signs) = (Vec::new(), 0, lexicon.has_signs());
        while index < self.pieces.len() {
            let run = (index + 1..index + MOST_PARTS).take_while(|&at| self.is_glued(at)).count();
            let word = |last: usize| &self.text[self.pieces[index].bytes.start..self.pieces[last].bytes.end];
            let may_be = |last: usize| self.at(last) != "." && (has_signs || may_hold_listed(word(last)));
            let listed = |&last: &usize| may_be(last) && lexicon.lists(word(last));
            let last = (index + 1..=index + run).rfind(listed).unwrap_or(index);
            places.extend(index + 1..=last);
            index = last + 1;
        }
        self.join(&places);
    }

    /// A name from a program is one token: `System.IO.File`, `.NET`, `C#`, `C++`.
    fn join_identifiers(&mut self) {
        let is_latin = |at: usize| {
            self.at(at).starts_with(|letter: char| letter.is_ascii_alphabetic()) && self.at(at).is_ascii()
        };
        let mut places = Vec::new();
        for index in 0..self.pieces.len() {
            let follows_latin = || self.is_glued(index) && is_latin(index - 1);
            let ends_word =
                |at: usize| !(self.is_glued(at + 1) && self.at(at + 1).starts_with(char::is_alphanumeric));
            match &self.text[self.pieces[index].bytes.clone()] {
                "." if self.is_glued(index + 1) && is_latin(index + 1) => {
                    places.extend(follows_latin().then_some(index));
                    places.extend((follows_latin() || !self.is_glued(index)).then_some(index + 1));
                }
                "#" | "++" if follows_latin() && ends_word(index) => places.push(index),
                "+" if follows_latin()
                    && self.at(index + 1) == "+"
                    && self.is_glued(index + 1)
                    && ends_word(index + 1) =>
                {
                    places.extend([index, index + 1])
                }
                _ => {}
            }
        }
        self.join(&places);
    }

    /// Gives abbreviations their full stops, except those that end a sentence.
    fn join_abbreviations(&mut self, lexicon: &Lexicon) {
        let mut stops = Vec::new();
        for index in 0..self.pieces.len().saturating_sub(2) {
            if !self.has_stop(index) {
                continue;
            }
            let follows_number = is_number(self.at(index.wrapping_sub(1)));
            let is_unit = match lexicon.abbreviation(self, index) {
                Some(entry) => entry.neighbours.follow_number() && (follows_number || !entry.is_own),
                None if self.looks_abbreviated(index) => follows_number,
                None => continue,
            };
            let next = index + 2;
            let closes = LISTS.closers.contains(&*fold(self.with_stop(index))) && !follows_number;
            let ends = if self.pieces[next].starts {
                closes || opens_sentence(self, next) || is_unit && !self.ends_opening_date(index)
            } else {
                // It is the sentence's own before a closing quote, a footnote mark or a smile.
                !self.at(next).starts_with(|sign: char| sign.is_alphanumeric() || ",;:/(«№—–-".contains(sign))
                    && self.pieces.get(next + 1).is_none_or(|piece| piece.starts)
                    || self.footnote_end(next).is_some()
            };
            if !ends {
                self.pieces[next].starts = false;
                stops.push(index + 1);
            }
        }
        self.join(&stops);
    }

    /// Whether a word that the lexicon lacks is cut short, by the dictionary or by its look.
    fn looks_abbreviated(&self, index: usize) -> bool {
        let (word, next) = (self.at(index), self.at(index + 2));
        let letters = word.chars().count();
        if !(2..=6).contains(&letters)
            || !word.chars().all(|letter| is_cyrillic(letter) && letter.is_lowercase())
        {
            return false;
        }
        let found = analyses(word);
        if !found.is_empty() {
            return found.iter().all(|one| has(one, "Abbr", "Yes") && pos(one) != "PROPN");
        }
        let is_name = || analyses(next).first().is_some_and(|best| pos(best) == "PROPN");
        !word.ends_with(['а', 'е', 'ё', 'и', 'о', 'у', 'ы', 'э', 'ю', 'я', 'й', 'ь', 'ъ'])
            && (matches!(next, "," | ";" | ":" | "№") || letters <= 4 && (is_number(next) || is_name()))
    }

    /// Whether the sentence so far is no more than `В мае 1914 г.`
    fn ends_opening_date(&self, index: usize) -> bool {
        let start = (index.saturating_sub(OPENING_DATE)..index).rfind(|&at| self.pieces[at].starts);
        start.is_some_and(|start| {
            let class = |at: usize| analyses(self.at(at)).first().map(pos);
            (class(start) == Some("ADP") || is_number(self.at(start)) && index - start > 2)
                && (start..index)
                    .all(|at| !matches!(class(at), Some("VERB" | "AUX" | "PRON")) && self.at(at) != "—")
        })
    }
}

/// The built-in words that `anyseg` cuts have a slash, or a full stop between letters: `б/у`, `к.т.н.`
fn may_hold_listed(text: &str) -> bool {
    text.contains('/')
        || text.match_indices('.').any(|(at, _)| text[at + 1..].starts_with(char::is_lowercase))
}

/// Where the unit starts in `5кг`.
fn unit_start(form: &str, lexicon: &Lexicon) -> Option<usize> {
    if !form.starts_with(|digit: char| digit.is_ascii_digit()) {
        return None;
    }
    let (number, unit) = form.split_at(form.find(char::is_alphabetic)?);
    // One capital is a letter of a house or a class: `5В`, `10Г`.
    let fits = number.ends_with(|digit: char| digit.is_ascii_digit()) && !is_capital_letter(unit);
    (fits && lexicon.is_unit(unit)).then_some(number.len())
}

/// Where the mark starts in `завод¹`. In `м²` and `x²` it is a power.
fn footnote_start(form: &str, lexicon: &Lexicon) -> Option<usize> {
    let word = form.trim_end_matches(is_superscript);
    let is_marked = word.len() < form.len() && word.chars().nth(2).is_some();
    (is_marked && !lexicon.is_unit(word) && (word.contains(char::is_alphabetic) || word.len() == 4))
        .then_some(word.len())
}
