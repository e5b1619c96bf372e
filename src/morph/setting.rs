//! What a token's neighbours settle about it before any syntax.

use std::sync::LazyLock;

use rumorph::Analysis;

use crate::hash::FastSet;
use crate::text::known::{analyses, has, is_capital_letter, is_number, is_superscript};
use crate::text::lexicon::Lexicon;
use crate::text::lists::LISTS;
use crate::text::spelling::{capitalise, fold, is_cyrillic};
use crate::text::{Sentence, Tokens};

/// The most words in an ordinal.
const LONGEST_ORDINAL: usize = 5;
/// The most tokens in a footnote mark.
const LONGEST_FOOTNOTE: usize = 12;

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
        } else if form.len() <= 4
            && (is_number(form) || form.chars().count() == 1)
            && is_item(sentence, index)
        {
            Some(Self::Aside)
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
    let letter = sentence.at(index);
    if !(letter.starts_with(is_cyrillic) && is_capital_letter(letter) && sentence.has_stop(index)) {
        return false;
    }
    let before = sentence.with_stop(sentence.before(index));
    let is_surname = || analyses(before).iter().any(|one| has(one, "NameType", "Sur"));
    is_capital_letter(before) && before.ends_with('.')
        || before.starts_with(char::is_uppercase) && is_surname()
}

/// Whether a number or a letter opens an item of a list: `2.`, `IV.`, `б)`.
fn is_item(sentence: &Sentence, index: usize) -> bool {
    let form = sentence.at(index);
    (index == 0 || matches!(sentence.at(index - 1), ":" | ";"))
        && (sentence.at(index + 1) == ")" || sentence.at(index + 1) == "." && is_number(form))
        && sentence.is_glued(index + 1)
        && (form.starts_with(char::is_alphabetic) || form.split('.').all(|part| part.len() <= 2))
        && sentence.at(index + 2).starts_with(|letter: char| letter.is_alphabetic() || "«\"".contains(letter))
}

fn is_aside(sentence: &Sentence, index: usize) -> bool {
    let form = sentence.at(index);
    if form.starts_with(is_superscript) {
        return sentence.footnote_end(index).is_some();
    }
    let open = || (index.saturating_sub(LONGEST_FOOTNOTE)..index).rfind(|&at| sentence.at(at) == "[");
    is_number(form)
        && (is_item(sentence, index) || open().and_then(|open| sentence.footnote_end(open)) > Some(index))
}

fn is_in_ordinal(sentence: &Sentence, index: usize, form: &str) -> bool {
    // Few words get past this, so few are folded.
    static FIRST_WORDS: LazyLock<FastSet<String>> = LazyLock::new(|| {
        let words = LISTS.round_numbers.iter().chain(&LISTS.thousands).chain(&LISTS.of_thousands);
        words.flat_map(|&word| [word.to_owned(), capitalise(word)]).collect()
    });
    if !FIRST_WORDS.contains(form) {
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
    // In the plural the number counts, as in `сорок первых мест`, unless it has a thousand in it, as years do.
    let is_year = (index.saturating_sub(2)..index + parts).any(|at| LISTS.thousands.contains(&*word(at)));
    let is_ordinal = |one: &Analysis| {
        LISTS.ordinals.contains(&*fold(&one.lemma)) && (is_year || has(one, "Number", "Sing"))
    };
    parts > 0 && analyses(sentence.at(index + parts)).iter().any(is_ordinal)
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
