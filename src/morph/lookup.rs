//! The dictionary's readings of a clean form, and its guesses.

use std::borrow::Cow;

use rumorph::{Analysis, Source};

use super::grammemes::{Grammemes, grammemes};
use super::reading::{Derivation, Reading};
use super::tags::grammemes_of;
use crate::dictionary::dictionary;
use crate::text::known::LONGEST_WORD;
use crate::text::spelling::{fold, is_cyrillic, match_case};

/// The word without the hyphen that broke it at the end of a line. Unless the line is known to have
/// been `wrapped` there, a hyphen between two words is meant: `пост-рок`.
pub(super) fn unbroken(form: &str, wrapped: bool) -> Cow<'_, str> {
    let known = |word: &str| dictionary().is_known(word);
    let Some((start, end)) = form.split_once('-') else { return form.into() };
    let joined = [start, end].concat();
    let is_word = |part: &str| part.chars().count() > 2 && known(part);
    let is_broken = end.starts_with(char::is_lowercase)
        && joined.chars().count() > 4
        && known(&joined)
        && !known(form)
        && (wrapped
            || !(is_word(start) && is_word(end))
                && dictionary().analyze(form).first().is_some_and(|best| best.source == Source::Guess));
    if is_broken { joined.into() } else { form.into() }
}

pub(super) fn reading_of(analysis: Analysis, form: &str) -> Reading {
    let derivation = match analysis.source {
        Source::Dictionary => Derivation::Dictionary,
        Source::Guess => Derivation::Guess,
        _ => Derivation::Rule,
    };
    let (grammemes, probability) = (grammemes_of(&analysis), analysis.prob as f32);
    Reading::new(spell_lemma(analysis.lemma, form, grammemes), grammemes, probability, derivation)
}

/// At least one reading, likeliest first.
pub(super) fn readings(form: &str) -> Vec<Reading> {
    let analyses = if form.len() <= LONGEST_WORD { dictionary().analyze(form) } else { Vec::new() };
    let mut readings: Vec<Reading> = Vec::with_capacity(analyses.len());
    for analysis in analyses {
        let reading = reading_of(analysis, form);
        let twin =
            |other: &&mut Reading| other.grammemes == reading.grammemes && other.lemma == reading.lemma;
        match readings.iter_mut().find(twin) {
            Some(twin) => twin.probability += reading.probability,
            None => push_with_cases(&mut readings, reading),
        }
    }
    let is_cut_short = form.strip_suffix('.').is_some_and(|word| word.chars().all(is_cyrillic));
    if is_cut_short && readings.iter().all(|reading| reading.has(grammemes!("POS=X"))) {
        readings.clear();
        for (pos, probability) in [(grammemes!("POS=NOUN"), 0.6), (grammemes!("POS=ADJ"), 0.4)] {
            let reading = Reading::new(
                form.to_lowercase(),
                pos | grammemes!("Abbr=Yes"),
                probability,
                Derivation::Rule,
            );
            push_with_cases(&mut readings, reading);
        }
    }
    if readings.is_empty() {
        readings.push(Reading::new(form.trim(), grammemes!("POS=X"), 1.0, Derivation::Rule));
    }
    readings
}

/// Numbers and abbreviations do not show their case, but they stand in one.
pub(super) fn push_with_cases(readings: &mut Vec<Reading>, reading: Reading) {
    let declinable = reading.has(grammemes!("POS=NOUN", "POS=PROPN", "POS=NUM", "POS=ADJ"));
    let unmarked = reading.has(grammemes!("Abbr=Yes", "NumForm=Digit", "NumForm=Roman"))
        && !reading.has(grammemes!("Case="));
    if declinable && unmarked { readings.extend(reading.in_every_case()) } else { readings.push(reading) }
}

/// The dictionary's lemma as treebanks spell it.
fn spell_lemma(lemma: String, form: &str, grammemes: Grammemes) -> String {
    // An acronym keeps its capitals, and an abbreviation that is spelled out does not.
    let is_acronym = || form.chars().skip(1).any(char::is_uppercase) && fold(form).starts_with(&fold(&lemma));
    if grammemes.has_any(grammemes!("POS=PROPN", "POS=X"))
        || grammemes.has_any(grammemes!("Abbr=Yes")) && is_acronym()
    {
        return match_case(&lemma, form, grammemes.has_any(grammemes!("POS=PROPN")));
    }
    // The dictionary files `печенья` and `сиянья` under `печение` and `сияние`.
    if grammemes.has_any(grammemes!("POS=NOUN"))
        && let Some(stem) = lemma.strip_suffix("ие")
    {
        let (stem_letters, folded) = (fold(stem), fold(form));
        if folded.strip_prefix(&stem_letters).is_some_and(|ending| ending.starts_with('ь')) {
            return format!("{stem}ье");
        }
    }
    lemma
}
