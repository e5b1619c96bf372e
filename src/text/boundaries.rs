//! Where sentences end: `anyseg`'s verdict, with the kinds of boundary that need the dictionary
//! or a look further ahead corrected.

use std::ops::Range;

use rumorph::Analysis;

use super::spelling::{clean, fold, is_cyrillic, is_listed};
use crate::dictionary::dictionary;

/// Quotes or brackets hold a sentence together over this many tokens, and over the second number
/// if the sentence plainly goes on after them.
const SHORT_INSET: usize = 14;
const LONG_INSET: usize = 40;

/// Nouns that are so often labelled with a letter that an initial after them is unlikely.
const LABELLED: &str = "блок буква вариант витамин гепатит грипп группа зона категория класс корпус \
    литера план приложение пункт раздел сектор серия тип точка";
/// Words that seldom follow an abbreviation, and often open a sentence.
const OPENERS: &str = "я ты он она оно мы вы они все всем это там тут потом затем теперь но а";

/// A token, and whether a sentence starts with it.
pub(super) struct Piece {
    pub bytes: Range<usize>,
    pub starts: bool,
}

/// The tokens of a paragraph.
struct Pieces<'a> {
    text: &'a str,
    pieces: Vec<Piece>,
}

pub(super) fn correct(text: &str, pieces: Vec<Piece>) -> Vec<Piece> {
    let mut pieces = Pieces { text, pieces };
    pieces.split_after_letters();
    pieces.split_before_small_letters();
    pieces.keep_insets_whole();
    pieces.pieces
}

/// What the dictionary has for a word, likeliest first; nothing if it would have to guess.
fn analyses(form: &str) -> Vec<Analysis> {
    let form = clean(form);
    if dictionary().is_known(&form) { dictionary().analyze(&form) } else { Vec::new() }
}

fn pos(analysis: &Analysis) -> &'static str {
    dictionary().ud_tag(analysis.ud).map_or("X", |tag| tag.pos())
}

fn has(analysis: &Analysis, feature: &str, value: &str) -> bool {
    dictionary().ud_tag(analysis.ud).is_some_and(|tag| tag.feat(feature) == Some(value))
}

fn is_opener(form: &str) -> bool {
    is_listed(OPENERS, &fold(&clean(form)))
}

/// Whether a capital letter with a full stop ends a sentence between these words, as in
/// `витамина А. Врачи советуют`. If not, it is an initial.
fn is_label(before: &str, after: &str) -> bool {
    let (before, after) = (analyses(before), analyses(after));
    let (Some(noun), Some(next)) = (before.first(), after.first()) else { return false };
    let thing = pos(noun) == "NOUN" && has(noun, "Animacy", "Inan");
    let labelled = is_listed(LABELLED, &fold(&noun.lemma));
    let surname = after.iter().any(|one| has(one, "NameType", "Sur"));
    let name = after.iter().any(|one| pos(one) == "PROPN");
    match pos(next) {
        // An author's name after a thing is in the genitive: `книга А. Зимы`.
        "NOUN" | "PROPN" | "ADJ" if labelled => !surname || pos(next) != "PROPN" && !has(next, "Case", "Gen"),
        "NOUN" | "PROPN" | "ADJ" => thing && !name && !has(next, "Case", "Gen"),
        _ => thing || !name,
    }
}

/// Whether it is a word in its own right, of at least this many letters, and no abbreviation.
fn is_whole_word(form: &str, letters: usize) -> bool {
    form.chars().count() >= letters && analyses(form).first().is_some_and(|best| !has(best, "Abbr", "Yes"))
}

fn closers_of(opener: &str) -> Option<&'static [&'static str]> {
    Some(match opener {
        "«" => &["»"],
        "„" => &["“", "”"],
        "“" => &["”"],
        "‘" => &["’"],
        "\"" => &["\""],
        "(" => &[")"],
        "[" => &["]"],
        _ => return None,
    })
}

impl<'a> Pieces<'a> {
    /// The token at a place; empty if there is none.
    fn form(&self, index: usize) -> &'a str {
        self.pieces.get(index).map_or("", |piece| &self.text[piece.bytes.clone()])
    }

    fn is_glued(&self, index: usize) -> bool {
        index > 0 && self.pieces[index - 1].bytes.end == self.pieces[index].bytes.start
    }

    /// Ends a sentence after each of these tokens, whose full stops become tokens of their own.
    fn end_after_abbreviations(&mut self, places: &[usize]) {
        if places.is_empty() {
            return;
        }
        places.iter().for_each(|&place| self.pieces[place + 1].starts = true);
        for (index, mut piece) in std::mem::take(&mut self.pieces).into_iter().enumerate() {
            let stop = places.binary_search(&index).is_ok().then(|| piece.bytes.end - 1..piece.bytes.end);
            piece.bytes.end -= usize::from(stop.is_some());
            self.pieces.push(piece);
            self.pieces.extend(stop.map(|bytes| Piece { bytes, starts: false }));
        }
    }

    fn split_after_letters(&mut self) {
        let ends = |&index: &usize| {
            let (letter, after) = (self.form(index), self.form(index + 1));
            letter.len() <= 3
                && letter.strip_suffix('.').is_some_and(|letter| letter.starts_with(char::is_uppercase))
                && after.starts_with(char::is_uppercase)
                && !self.is_glued(index + 1)
                && is_label(self.form(index - 1), after)
        };
        let places: Vec<usize> = (1..self.pieces.len()).filter(ends).collect();
        self.end_after_abbreviations(&places);
    }

    /// Someone who starts a sentence with a small letter starts the next one so too. Elsewhere a
    /// small letter follows only a full stop that cannot belong to an abbreviation.
    fn split_before_small_letters(&mut self) {
        // Whether this sentence began with a small letter, once it has had a letter.
        let (mut careless, mut abbreviations) = (None, Vec::new());
        for index in 0..self.pieces.len() {
            let form = self.form(index);
            if self.pieces[index].starts {
                careless = None;
            }
            let Some(was_careless) = careless else {
                careless =
                    form.starts_with(char::is_alphabetic).then(|| form.starts_with(char::is_lowercase));
                continue;
            };
            if !self.form(index - 1).ends_with(['.', '!', '?']) || !form.starts_with(char::is_lowercase) {
                continue;
            }
            if self.follows_an_end(index, was_careless) {
                (self.pieces[index].starts, careless) = (true, Some(true));
            } else if was_careless && self.follows_a_word_like_an_abbreviation(index) {
                abbreviations.push(index - 1);
            }
        }
        self.end_after_abbreviations(&abbreviations);
    }

    fn follows_an_end(&self, index: usize, careless: bool) -> bool {
        let (word, mark) = (self.form(index.wrapping_sub(2)), self.form(index - 1));
        match mark {
            "." if self.is_glued(index) => {
                careless && is_whole_word(word, 3) && is_whole_word(self.form(index), 2)
            }
            "." if careless => {
                let russian = word.contains(is_cyrillic);
                !russian || word.chars().count() > 5 || is_whole_word(word, 2) || is_opener(word)
            }
            "." => is_whole_word(word, 5),
            _ => careless && !self.is_glued(index) && mark.chars().all(|sign| matches!(sign, '!' | '?')),
        }
    }

    /// As in `мы ели рис. потом пили чай`.
    fn follows_a_word_like_an_abbreviation(&self, index: usize) -> bool {
        is_opener(self.form(index))
            && self.form(index - 1).strip_suffix('.').is_some_and(|word| {
                word.chars().count() > 1 && analyses(word).iter().any(|one| !has(one, "Abbr", "Yes"))
            })
    }

    /// A title or a remark in quotes or brackets does not end the sentence that it stands in.
    fn keep_insets_whole(&mut self) {
        for open in 0..self.pieces.len() {
            let (opener, starts) = (self.form(open), self.pieces[open].starts);
            let Some(closers) = closers_of(opener).filter(|_| opener != "\"" || !self.is_glued(open)) else {
                continue;
            };
            let Some(close) = (open + 1..=open + LONG_INSET).find(|&at| closers.contains(&self.form(at)))
            else {
                continue;
            };
            let small = |at: usize| self.form(at).starts_with(char::is_lowercase);
            let is_sign = |at: usize| matches!(self.form(at), "," | "—" | "–" | "-");
            let after_signs = close + 1 + (close + 1..close + 3).take_while(|&at| is_sign(at)).count();
            let is_short = close - open <= SHORT_INSET;
            // Direct speech stands first or after a colon, and its sentences are its own unless it is short.
            let keeps = if starts || self.form(open.wrapping_sub(1)) == ":" {
                small(close + 1) || is_short && small(after_signs)
            } else {
                is_short || small(after_signs)
            };
            if keeps {
                self.pieces[open + 1..=close].iter_mut().for_each(|piece| piece.starts = false);
            }
        }
    }
}
