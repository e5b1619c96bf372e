//! What the dictionary knows of a token, for those who decide where tokens and sentences end.

use std::sync::{Arc, LazyLock};

use quick_cache::sync::Cache;
use rumorph::{Analysis, Source};

use super::old_spelling::modern;
use super::spelling::clean;
use crate::dictionary::dictionary;

/// No Russian word has more bytes; a longer token is not analysed.
pub(crate) const LONGEST_WORD: usize = 160;
const REMEMBERED: usize = 2000;

/// What the dictionary has for a word, likeliest first; nothing if it would have to guess.
pub(crate) fn analyses(form: &str) -> Arc<[Analysis]> {
    // The same few words stand before numbers and full stops again and again.
    static RECENT: LazyLock<Cache<String, Arc<[Analysis]>>> = LazyLock::new(|| Cache::new(REMEMBERED));
    if form.len() > LONGEST_WORD {
        return Arc::default();
    }
    RECENT.get(form).unwrap_or_else(|| {
        let known = |form: &str| dictionary().is_known(form).then(|| dictionary().analyze(form));
        let clean = clean(form);
        let found: Arc<[Analysis]> =
            known(&clean).or_else(|| known(&modern(&clean)?)).unwrap_or_default().into();
        RECENT.insert(form.to_owned(), found.clone());
        found
    })
}

pub(crate) fn pos(analysis: &Analysis) -> &'static str {
    dictionary().ud_tag(analysis.ud).map_or("X", |tag| tag.pos())
}

pub(crate) fn has(analysis: &Analysis, feature: &str, value: &str) -> bool {
    dictionary().ud_tag(analysis.ud).is_some_and(|tag| tag.feat(feature) == Some(value))
}

/// Whether the dictionary lists the word itself, and does not make it up of parts.
pub(super) fn is_in_dictionary(form: &str) -> bool {
    analyses(form).iter().any(|one| one.source == Source::Dictionary)
}

/// Whether it is a word in its own right, of at least this many letters, and no abbreviation.
pub(crate) fn is_whole_word(form: &str, letters: usize) -> bool {
    form.chars().count() >= letters && analyses(form).first().is_some_and(|best| !has(best, "Abbr", "Yes"))
}

/// Whether the dictionary has it as anything but an abbreviation, however rare: `пол`, `рис`.
pub(crate) fn can_be_word(form: &str) -> bool {
    analyses(form).iter().any(|one| !has(one, "Abbr", "Yes"))
}

/// Whether it is a capital letter, with or without its full stop.
pub(crate) fn is_capital_letter(form: &str) -> bool {
    let mut letters = form.strip_suffix('.').unwrap_or(form).chars();
    letters.next().is_some_and(char::is_uppercase) && letters.next().is_none()
}

/// Whether it is written as a person's name is, and names no place.
pub(crate) fn is_person(form: &str) -> bool {
    if !form.starts_with(char::is_uppercase) {
        return false;
    }
    let found = analyses(form);
    let named = |kind: &str| found.iter().any(|one| has(one, "NameType", kind));
    is_capital_letter(form) || (named("Sur") || named("Giv")) && !named("Geo")
}

/// Whether it names a place, and no person.
pub(crate) fn is_place(form: &str) -> bool {
    let found = analyses(form);
    let named = |kind: &str| found.iter().any(|one| has(one, "NameType", kind));
    named("Geo") && !named("Sur") && !named("Giv")
}

/// Digits, with any signs between them, or a Roman numeral.
pub(crate) fn is_number(form: &str) -> bool {
    let roman = !form.is_empty() && form.bytes().all(|letter| b"IVX".contains(&letter));
    roman || form.starts_with(|digit: char| digit.is_ascii_digit()) && !form.contains(char::is_alphabetic)
}

pub(crate) fn is_superscript(sign: char) -> bool {
    matches!(sign, '¹' | '²' | '³' | '⁰' | '⁴'..='⁹')
}
