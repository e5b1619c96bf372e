//! Where sentences end: `anyseg`'s verdict, with the kinds of boundary that need the dictionary
//! or a look further ahead corrected.

use super::cuts::opens_sentence;
use super::known::{analyses, has, is_capital_letter, is_number, is_person, is_whole_word, pos};
use super::lexicon::Lexicon;
use super::lists::LISTS;
use super::spelling::{clean, fold, is_cyrillic};
use super::tokens::{Pieces, Tokens};

/// Quotes or brackets hold a sentence together over this many tokens, and over the second number
/// if the sentence plainly goes on after them.
const SHORT_INSET: usize = 14;
const LONG_INSET: usize = 40;

fn is_opener(form: &str) -> bool {
    LISTS.openers.contains(&*fold(&clean(form)))
}

/// Whether a capital letter with a full stop ends a sentence between these words, as in
/// `витамина А. Врачи советуют`. If not, it is an initial.
fn is_letter_of_thing(before: &str, after: &str) -> bool {
    let (before, after) = (analyses(before), analyses(after));
    let (Some(noun), Some(next)) = (before.first(), after.first()) else { return false };
    let thing = pos(noun) == "NOUN" && has(noun, "Animacy", "Inan");
    let labelled = LISTS.lettered.contains(&*fold(&noun.lemma));
    let surname = after.iter().any(|one| has(one, "NameType", "Sur"));
    let name = after.iter().any(|one| pos(one) == "PROPN");
    match pos(next) {
        // An author's name after a thing is in the genitive: `книга А. Зимы`.
        "NOUN" | "PROPN" | "ADJ" if labelled => !surname || pos(next) != "PROPN" && !has(next, "Case", "Gen"),
        "NOUN" | "PROPN" | "ADJ" => thing && !name && !has(next, "Case", "Gen"),
        _ => thing || !name,
    }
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

impl Pieces<'_> {
    pub(super) fn correct_boundaries(&mut self, lexicon: &Lexicon) {
        self.split_after_short_words();
        self.split_before_small_letters();
        self.end_after_footnotes();
        self.keep_list_numbers();
        self.keep_insets_whole();
        for name in lexicon.names(self) {
            self.pieces[name.tokens][1..].iter_mut().for_each(|piece| piece.starts = false);
        }
    }

    /// Ends a sentence after each of these tokens, whose full stops become tokens of their own.
    fn end_after_abbreviations(&mut self, places: &[usize]) {
        places.iter().for_each(|&place| self.pieces[place + 1].starts = true);
        self.cut(&places.iter().map(|&place| (place, self.at(place).len() - 1)).collect::<Vec<_>>());
    }

    /// An initial or an abbreviation ends a sentence where the next word cannot belong to it.
    fn split_after_short_words(&mut self) {
        let ends = |&index: &usize| {
            if self.text.as_bytes()[self.pieces[index].bytes.end - 1] != b'.' {
                return false;
            }
            let (short, after) = (self.at(index), self.at(index + 1));
            if !short.strip_suffix('.').is_some_and(|word| word.ends_with(char::is_alphabetic))
                || !after.starts_with(char::is_uppercase)
                || self.is_glued(index + 1)
                || is_capital_letter(self.with_stop(index + 1)) && self.with_stop(index + 1).ends_with('.')
            {
                false
            } else if is_capital_letter(short) {
                is_letter_of_thing(self.at(index - 1), after) || self.ends_signature(index)
            } else if !short.contains(char::is_lowercase) {
                // Among small letters, `ОК.` is no abbreviation.
                after.contains(char::is_lowercase) && self.at(index - 1).contains(char::is_lowercase)
            } else if short.starts_with(char::is_uppercase) {
                // `Франц.` is a name here, unless it opens a remark in brackets.
                self.at(index - 1).starts_with(char::is_alphabetic)
                    && short.chars().count() > 4
                    && is_person(&short[..short.len() - 1])
            } else {
                self.at(index - 1) != "("
                    && !self.at(index - 1).ends_with('.')
                    && opens_sentence(self, index + 1)
            }
        };
        let places: Vec<usize> = (1..self.pieces.len()).filter(ends).collect();
        self.end_after_abbreviations(&places);
    }

    /// Whether an initial belongs to the surname before it, and not to the next word:
    /// `подписан Тихоновым А. С. Стороны согласны`. A title follows an author who stands first.
    fn ends_signature(&self, index: usize) -> bool {
        let surname = index.wrapping_sub(1 + usize::from(is_capital_letter(self.at(index - 1))));
        let is_surname = |at: usize| {
            let found = analyses(self.at(at));
            self.at(at).starts_with(char::is_uppercase)
                && !self.at(at).ends_with('.')
                && (found.is_empty() || found.iter().any(|one| has(one, "NameType", "Sur")))
        };
        is_surname(surname)
            && !self.pieces[surname].starts
            && !is_surname(index + 1)
            && self.at(surname - 1).starts_with(char::is_alphabetic)
    }

    /// The end of a footnote mark of any kind that starts here: `¹`, `*`, `[нет источника]`.
    fn remark_end(&self, index: usize) -> Option<usize> {
        match self.at(index) {
            "*" | "**" if self.is_glued(index) && !self.is_glued(index + 1) => Some(index + 1),
            "[" if self.is_glued(index) => {
                (index + 2..index + SHORT_INSET).find(|&at| self.at(at - 1) == "]")
            }
            _ => self.footnote_end(index),
        }
    }

    /// A footnote mark after a sentence's last sign is part of that sentence.
    fn end_after_footnotes(&mut self) {
        for index in 1..self.pieces.len() {
            if !self.is_glued(index) || self.remark_end(index).is_none() {
                continue;
            }
            let closed = index - 1 - usize::from(index > 1 && matches!(self.at(index - 1), "»" | ")" | "\""));
            if !matches!(self.at(closed), "." | "!" | "?" | "…" | "...") {
                continue;
            }
            let ends = std::iter::successors(self.remark_end(index), |&end| self.remark_end(end));
            let Some(end) = ends.last() else { continue };
            self.pieces[index..end].iter_mut().for_each(|piece| piece.starts = false);
            let first = end + usize::from(matches!(self.at(end), "«" | "—" | "(" | "\""));
            if self.at(first).starts_with(|letter: char| letter.is_uppercase() || letter.is_ascii_digit()) {
                self.pieces[end].starts = true;
            }
        }
    }

    /// The number of an item opens the item's sentence, and is none of its own.
    fn keep_list_numbers(&mut self) {
        for index in 0..self.pieces.len().saturating_sub(2) {
            if !self.pieces[index + 2].starts {
                continue;
            }
            let (number, before) = (self.at(index), self.at(index.wrapping_sub(1)));
            let is_small = || {
                number
                    .split('.')
                    .all(|part| part.len() <= 2 || is_number(part) && part.starts_with(['I', 'V', 'X']))
            };
            let is_item = self.at(index + 1) == "."
                && self.is_glued(index + 1)
                && is_number(number)
                && is_small()
                && self
                    .at(index + 2)
                    .starts_with(|letter: char| letter.is_alphabetic() || "«\"".contains(letter));
            if is_item && (self.pieces[index].starts || before == ";" || before == ":" && number == "1") {
                self.pieces[index + 2].starts = false;
            }
        }
    }

    /// Someone who starts a sentence with a small letter starts the next one so too. Elsewhere a
    /// small letter follows only a full stop that cannot belong to an abbreviation.
    fn split_before_small_letters(&mut self) {
        // Whether this sentence began with a small letter, once it has had a letter.
        let (mut careless, mut abbreviations) = (None, Vec::new());
        for index in 0..self.pieces.len() {
            let form = &self.text[self.pieces[index].bytes.clone()];
            if self.pieces[index].starts {
                careless = None;
            }
            let Some(was_careless) = careless else {
                careless =
                    form.starts_with(char::is_alphabetic).then(|| form.starts_with(char::is_lowercase));
                continue;
            };
            if !self.at(index - 1).ends_with(['.', '!', '?']) || !form.starts_with(char::is_lowercase) {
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
        let (word, mark) = (self.at(index.wrapping_sub(2)), self.at(index - 1));
        match mark {
            "." if self.is_glued(index) => {
                careless && is_whole_word(word, 3) && is_whole_word(self.at(index), 2)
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
        is_opener(self.at(index))
            && self.at(index - 1).strip_suffix('.').is_some_and(|word| {
                word.chars().count() > 1 && analyses(word).iter().any(|one| !has(one, "Abbr", "Yes"))
            })
    }

    /// A title or a remark in quotes or brackets does not end the sentence that it stands in.
    fn keep_insets_whole(&mut self) {
        for open in 0..self.pieces.len() {
            let (opener, starts) = (self.at(open), self.pieces[open].starts);
            let Some(closers) = closers_of(opener).filter(|_| opener != "\"" || !self.is_glued(open)) else {
                continue;
            };
            let Some(close) = (open + 1..=open + LONG_INSET).find(|&at| closers.contains(&self.at(at)))
            else {
                continue;
            };
            let small = |at: usize| self.at(at).starts_with(char::is_lowercase);
            let is_sign = |at: usize| matches!(self.at(at), "," | "—" | "–" | "-");
            let after_signs = close + 1 + (close + 1..close + 3).take_while(|&at| is_sign(at)).count();
            let is_short = close - open <= SHORT_INSET;
            // Direct speech stands first or after a colon, and its sentences are its own unless it is short.
            let keeps = if starts || self.at(open.wrapping_sub(1)) == ":" {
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
