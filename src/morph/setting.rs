//! What a token's neighbours settle about it before any syntax.

use crate::text::known::{analyses, has, is_capital_letter, is_number, is_superscript};
use crate::text::lexicon::Lexicon;
use crate::text::lists::LISTS;
use crate::text::spelling::{fold, is_cyrillic};
use crate::text::{Sentence, Tokens};

/// The most words in an ordinal.
const LONGEST_ORDINAL: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Setting {
    /// The lexicon's entry for these neighbours: `г. Омск`, `1914 г.`
    Entry(usize),
    /// A number that names a thing: `ст. 15`.
    Label,
    /// The number of a list item or of a footnote.
    Aside,
    /// A number before the last word of an ordinal: `сорок шестой`.
    InOrdinal,
    /// An initial whose full stop is also the sentence's.
    Initial,
    /// A capitalised word after a woman's first name, or after a man's, which may be a surname.
    AfterWoman,
    AfterMan,
    /// A word with a hyphen at the end of a line.
    Wrapped,
}

impl Setting {
    const PLAIN: [Self; 7] = [
        Self::Label,
        Self::Aside,
        Self::InOrdinal,
        Self::Initial,
        Self::AfterWoman,
        Self::AfterMan,
        Self::Wrapped,
    ];

    pub(super) fn number(self) -> usize {
        match self {
            Self::Entry(choice) => Self::PLAIN.len() + choice,
            _ => Self::PLAIN.iter().take_while(|&&other| other != self).count(),
        }
    }

    pub(super) fn numbered(number: usize) -> Self {
        Self::PLAIN.get(number).copied().unwrap_or_else(|| Self::Entry(number - Self::PLAIN.len()))
    }

    /// The setting of the token at `index`, whose usual spelling is `form`.
    pub(super) fn of(sentence: &Sentence, index: usize, form: &str, lexicon: &Lexicon) -> Option<Self> {
        if let Some(choice) = lexicon.choose(sentence, index, form) {
            Some(Self::Entry(choice))
        } else if form.starts_with(char::is_numeric) {
            (is_aside(sentence, index).then_some(Self::Aside))
                .or_else(|| sentence.is_label(index).then_some(Self::Label))
        } else if is_in_ordinal(sentence, index, form) {
            Some(Self::InOrdinal)
        } else if form.contains('-') && sentence.is_wrapped(index) {
            Some(Self::Wrapped)
        } else if form.starts_with(char::is_uppercase) {
            after_first_name(sentence.at(index.wrapping_sub(1)))
        } else {
            None
        }
    }
}

/// Whether a letter and the full stop after it are the last initial of `Тихонов А. С.`
pub(super) fn is_last_initial(sentence: &Sentence, index: usize) -> bool {
    let (letter, before) = (sentence.at(index), sentence.with_stop(sentence.before(index)));
    let is_initial = is_capital_letter(before) && before.ends_with('.');
    let is_surname = || analyses(before).iter().any(|one| has(one, "NameType", "Sur"));
    letter.starts_with(is_cyrillic)
        && is_capital_letter(letter)
        && sentence.has_stop(index)
        && (is_initial || before.starts_with(char::is_uppercase) && is_surname())
}

fn is_aside(sentence: &Sentence, index: usize) -> bool {
    let (form, before) = (sentence.at(index), sentence.at(index.wrapping_sub(1)));
    if form.starts_with(is_superscript) {
        return sentence.footnote_end(index).is_some();
    }
    let is_item = matches!(sentence.at(index + 1), "." | ")")
        && sentence.is_glued(index + 1)
        && form.split('.').all(|part| part.len() <= 2)
        && sentence
            .at(index + 2)
            .starts_with(|letter: char| letter.is_alphabetic() || "«\"".contains(letter))
        && (index == 0 || matches!(before, ":" | ";"));
    is_number(form) && (is_item || before == "[" && sentence.footnote_end(index - 1).is_some())
}

fn is_in_ordinal(sentence: &Sentence, index: usize, form: &str) -> bool {
    // Few words get past this, so few are folded.
    let listed = |form: &str| {
        LISTS.round_numbers.contains(form)
            || LISTS.thousands.contains(form)
            || LISTS.of_thousands.contains(form)
    };
    if !(listed(form) || form.starts_with(char::is_uppercase) && listed(&fold(form))) {
        return false;
    }
    let word = |at: usize| fold(sentence.at(at));
    let is_part = |at: usize| {
        let counted = |at: usize| {
            LISTS.of_thousands.contains(&*word(at)) && LISTS.thousands.contains(&*word(at.wrapping_add(1)))
        };
        LISTS.round_numbers.contains(&*word(at)) || counted(at) || counted(at.wrapping_sub(1))
    };
    let parts = (index..index + LONGEST_ORDINAL).take_while(|&at| is_part(at)).count();
    // In the plural the number counts: `сорок первых мест`.
    parts > 0
        && analyses(sentence.at(index + parts))
            .iter()
            .any(|one| has(one, "NumType", "Ord") && has(one, "Number", "Sing"))
}

fn after_first_name(before: &str) -> Option<Setting> {
    if !before.starts_with(|letter: char| letter.is_uppercase() && is_cyrillic(letter)) {
        return None;
    }
    let found = analyses(before);
    let name = found.first().filter(|best| has(best, "NameType", "Giv") || has(best, "NameType", "Pat"))?;
    let is_woman =
        has(name, "Gender", "Fem") || found.iter().any(|one| LISTS.womens_names.contains(&*fold(&one.lemma)));
    Some(if is_woman { Setting::AfterWoman } else { Setting::AfterMan })
}
