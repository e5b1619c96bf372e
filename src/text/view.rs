//! A paragraph as a reader sees it, which is what is cut into tokens and sentences. Invisible
//! characters would otherwise become tokens, or hide a full stop's neighbour.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use anyseg::Segmenter;

use super::spelling::{clean, is_invisible, is_spacing_stress};
use crate::dictionary::dictionary;

/// What cuts a view.
pub(super) static SEGMENTER: LazyLock<Segmenter> =
    LazyLock::new(|| Segmenter::new("ru").expect("anyseg is built with Russian"));

const ZERO_WIDTH_SPACE: char = '\u{200b}';
/// It joins emoji into one, so only between letters is it damage.
const JOINER: char = '\u{200d}';
/// These make an emoji of the sign, letter or digit before them, as in `ℹ️` and `1️⃣`.
const EMOJI_ENDS: [char; 2] = ['\u{fe0f}', '\u{20e3}'];
/// Stands for such an emoji, which `anyseg` would take for part of a word. Forms come from the source.
const STAND_IN: char = '§';

pub(super) struct View<'a> {
    pub text: Cow<'a, str>,
    /// For each byte, where in the source its character starts and ends. Empty if the two are the same.
    sources: Vec<Range<usize>>,
}

/// Whether a character takes no room of its own.
pub(super) fn is_unseen(letter: char) -> bool {
    is_invisible(letter) || EMOJI_ENDS.contains(&letter)
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || is_invisible(letter) || matches!(letter, '\u{300}'..='\u{36f}')
}

/// Whether the zero-width spaces in a run of letters part words. If not, they hide inside one.
fn parts_words(run: &str) -> bool {
    let known = |word: &str| dictionary().is_known(&clean(word));
    let parts = || run.split(ZERO_WIDTH_SPACE).filter(|part| !part.is_empty());
    let known_parts = parts().filter(|part| known(part)).count();
    parts().count() > 1 && !known(run) && 2 * known_parts > parts().count()
}

impl<'a> View<'a> {
    pub(super) fn of(source: &'a str) -> Self {
        if !source.contains(|letter| is_unseen(letter) || is_spacing_stress(letter)) {
            return Self::verbatim(source);
        }
        let (mut view, mut start) = (Self::verbatim(""), 0);
        for run in source.split_inclusive(|letter| !is_in_word(letter)) {
            let spaced = run.contains(ZERO_WIDTH_SPACE)
                && parts_words(run.trim_end_matches(|letter| !is_in_word(letter)));
            for (at, letter) in run.char_indices() {
                view.add(start + at..start + at + letter.len_utf8(), letter, spaced);
            }
            start += run.len();
        }
        view
    }

    pub(super) fn verbatim(source: &'a str) -> Self {
        Self { text: source.into(), sources: Vec::new() }
    }

    fn add(&mut self, bytes: Range<usize>, letter: char, spaced: bool) {
        let before = self.text.chars().next_back().unwrap_or(' ');
        let (ends_emoji, after_sign) = (EMOJI_ENDS.contains(&letter), before >= '\u{2000}');
        if letter == ZERO_WIDTH_SPACE && spaced {
            self.push(' ', bytes);
        } else if is_spacing_stress(letter) && "аеиоуыэюяАЕИОУЫЭЮЯ".contains(before) {
            self.replace_last(before, bytes.end);
        } else if ends_emoji && (before == STAND_IN || after_sign && before.is_alphanumeric())
            || letter == EMOJI_ENDS[1] && before.is_ascii_digit()
        {
            self.replace_last(STAND_IN, bytes.end);
        } else if ends_emoji {
            // After a word or a space it is left over from an emoji that was deleted.
            if !before.is_alphanumeric() && !before.is_whitespace() {
                self.push(letter, bytes);
            }
        } else if !is_invisible(letter) || letter == JOINER && after_sign {
            self.push(letter, bytes);
        }
    }

    fn push(&mut self, letter: char, bytes: Range<usize>) {
        self.text.to_mut().push(letter);
        self.sources.resize(self.text.len(), bytes);
    }

    /// Puts `letter` for the last character, and has it cover the source up to `end`.
    fn replace_last(&mut self, letter: char, end: usize) {
        let start = self.sources[self.text.len() - 1].start;
        self.text.to_mut().pop();
        self.sources.truncate(self.text.len());
        self.push(letter, start..end);
    }

    /// The source's bytes for a token of the view. Invisible characters at its edges are left out.
    pub(super) fn source(&self, token: Range<usize>) -> Range<usize> {
        if self.sources.is_empty() {
            return token;
        }
        self.sources[token.start].start..self.sources[token.end - 1].end
    }
}
