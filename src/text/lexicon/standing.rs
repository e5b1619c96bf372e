//! Whether a form with no full stop may be an abbreviation.

use crate::text::known::{can_be_word, is_capital_letter, is_number, is_whole_word};
use crate::text::tokens::Tokens;

/// What a form is with no full stop.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Standing {
    NoWord,
    /// More often an abbreviation: `мин`.
    RareWord,
    Word,
}

impl Standing {
    pub(super) fn of(form: &str) -> Self {
        match (is_whole_word(form, 1), can_be_word(form)) {
            (true, _) => Self::Word,
            (_, true) => Self::RareWord,
            _ => Self::NoWord,
        }
    }

    /// Whether a token is written or placed as an abbreviation. Elsewhere `с` and `им` are themselves.
    pub(super) fn may_be_short(self, tokens: &impl Tokens, index: usize, form: &str) -> bool {
        let (before, after) = (tokens.at(index.wrapping_sub(1)), tokens.at(index + 1));
        let by_standing = self == Self::NoWord || self == Self::RareWord && is_number(before);
        form.ends_with('.')
            || after == "." && tokens.has_stop(index)
            || after == "/"
            || before == "/" && !after.starts_with(char::is_uppercase)
            || before.ends_with(|sign: char| sign.is_ascii_digit() || sign == '.') && tokens.is_glued(index)
            || by_standing && !is_capital_letter(form)
    }
}
