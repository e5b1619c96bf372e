//! Words in capitals, put back into the letter case that they would usually have.

use std::cell::LazyCell;

use super::grammemes::{Grammemes, grammemes};
use super::tags::grammemes_of;
use crate::dictionary::dictionary;
use crate::text::Sentence;
use crate::text::spelling::{capitalise, clean, is_cyrillic};

const NAME: Grammemes = grammemes!("POS=PROPN");
/// A word is taken for a name if, written with a capital, it is one with this probability.
const SURELY_A_NAME: f64 = 0.9;
/// A word of up to this many letters may well be an abbreviation.
const SHORT: usize = 4;

pub(super) struct Capitals<'a> {
    sentence: &'a Sentence,
    /// Whether all its Russian words are in capitals, but for abbreviations such as `г.`.
    pub shouted: bool,
    first_word: usize,
}

fn is_in_capitals(form: &str) -> bool {
    !form.contains(char::is_lowercase) && form.contains(char::is_uppercase)
}

/// The likeliest reading of a word in small letters. The dictionary ranks readings by letter case:
/// `францию` is the element to it, and `Францию` the country.
fn likeliest(word: &str) -> Grammemes {
    let titled = dictionary().analyze(&capitalise(word));
    let names = || titled.iter().filter(|analysis| grammemes_of(analysis).has_any(NAME));
    match names().next() {
        Some(name) if names().map(|name| name.prob).sum::<f64>() >= SURELY_A_NAME => grammemes_of(name),
        _ => dictionary().analyze(word).first().map_or(Grammemes::EMPTY, grammemes_of),
    }
}

impl<'a> Capitals<'a> {
    pub(super) fn of(sentence: &'a Sentence) -> Self {
        let forms = || (0..sentence.len()).map(|index| sentence.form(index));
        let is_quiet = |form: &str| {
            form.contains(is_cyrillic) && form.contains(char::is_lowercase) && !form.ends_with('.')
        };
        let first_word = forms().position(|form| form.contains(char::is_alphanumeric)).unwrap_or(0);
        Self { sentence, shouted: !forms().any(is_quiet), first_word }
    }

    /// The token at a place; empty if there is none.
    fn form(&self, index: usize) -> &str {
        if index < self.sentence.len() { self.sentence.form(index) } else { "" }
    }

    /// The usual spelling of `form`, which stands at `index`; `None` if it is that already.
    pub(super) fn usual(&self, form: &str, index: usize) -> Option<String> {
        let first = index == self.first_word;
        if !is_in_capitals(form) || first && form.chars().count() == 1 {
            return None;
        }
        let word = clean(form).to_lowercase();
        // Initials and unknown abbreviations are told without it.
        let reading = LazyCell::new(|| likeliest(&word));
        if self.is_abbreviation(&word, || *reading, index) {
            return None;
        }
        let part = |(at, part): (usize, &str)| {
            if reading.has_any(NAME) && !word.ends_with('.') || first && at == 0 {
                capitalise(part)
            } else {
                part.to_owned()
            }
        };
        Some(word.split_inclusive('-').enumerate().map(part).collect())
    }

    /// Whether a word is in capitals for a reason of its own: `МГУ`, an initial, `завод ГАЗ`.
    fn is_abbreviation(&self, word: &str, reading: impl FnOnce() -> Grammemes, index: usize) -> bool {
        let (before, after) = (self.form(index.wrapping_sub(1)), self.form(index + 1));
        let is_loud = |form: &str| form.chars().count() > 1 && is_in_capitals(form);
        let alone = !(self.shouted || is_loud(before) || is_loud(after));
        let letters = word.chars().count();
        if word.ends_with('.') {
            // These are no initials: `1914 Г.`, `И Т. Д.`
            let is_word = before.ends_with(|digit: char| digit.is_ascii_digit())
                || before == "Т."
                || word == "т." && after.ends_with('.');
            letters == 2 && !(self.shouted && is_word)
        } else if dictionary().is_known(word) {
            let reading = reading();
            let noun = reading.has_any(NAME | grammemes!("POS=NOUN"));
            reading.has_any(grammemes!("Abbr=Yes")) || alone && (letters == 1 || noun && letters <= SHORT)
        } else {
            alone || letters <= SHORT
        }
    }
}
