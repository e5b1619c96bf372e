//! The readings that entries of the lexicon give.

use rumorph::Analysis;

use super::grammemes::{Grammemes, grammemes};
use super::lookup::push_with_cases;
use super::reading::{Derivation, Reading};
use super::tags::grammemes_of;
use crate::text::known::{analyses, is_whole_word};
use crate::text::lexicon::Entry;
use crate::text::spelling::fold;

/// What an entry that leaves them out takes from the dictionary's word with its lemma.
const OF_LEXEME: Grammemes = grammemes!("Gender=", "Animacy=");
/// The least share that a model's form has, since the new word need not be used as its model is.
const LEAST_SHARE: f32 = 0.02;

/// The readings of a form by its entries, likeliest first.
pub(super) fn readings(form: &str, entries: &[(&Entry, Vec<Analysis>)]) -> Vec<Reading> {
    let total: f32 = entries.iter().map(|(entry, _)| entry.weight).sum();
    let mut all: Vec<Reading> = Vec::new();
    for (entry, model) in entries {
        let readings = of_entry(form, entry, model);
        let sum: f32 = readings.iter().map(|reading| reading.probability).sum();
        for mut reading in readings {
            reading.probability *= entry.weight / total / sum;
            match all
                .iter_mut()
                .find(|other| other.grammemes == reading.grammemes && other.lemma == reading.lemma)
            {
                Some(twin) => twin.probability += reading.probability,
                None => all.push(reading),
            }
        }
    }
    all.sort_by(|one, other| other.probability.total_cmp(&one.probability));
    all
}

/// `base` with each feature that `stated` has taken from there.
fn overridden(base: Grammemes, stated: Grammemes) -> Grammemes {
    let feature = |name: &str| Grammemes::select(name.split_inclusive('=').next().unwrap_or(name));
    stated.names().fold(base, |set, name| set - feature(name)) | stated
}

fn of_entry(form: &str, entry: &Entry, model: &[Analysis]) -> Vec<Reading> {
    let (written, mut foreign) = Grammemes::parse(entry.upos, &entry.feats);
    // `Valency` and `Use` are built in, though they are not UD's.
    let stated = foreign.iter().fold(written, |set, name| set | Grammemes::select(name));
    foreign.retain(|name| Grammemes::select(name).is_empty());
    // A grammar can tell `в` for `век` here from the dictionary's, which any `в` has.
    let is_by_rule = || form.ends_with('.') || is_whole_word(form, 1);
    let derivation = if entry.is_own || !is_by_rule() { Derivation::Dictionary } else { Derivation::Rule };
    let reading = |grammemes, probability| Reading {
        foreign: foreign.as_slice().into(),
        ..Reading::new(entry.lemma.to_string(), grammemes, probability, derivation)
    };
    let borrowed = |analyses: &[Analysis]| -> Vec<Reading> {
        let total: f32 = analyses.iter().map(|one| one.prob as f32).sum();
        let share = |one: &Analysis| (one.prob as f32 / total).max(LEAST_SHARE);
        let mut readings = Vec::new();
        for one in analyses {
            push_with_cases(&mut readings, reading(overridden(grammemes_of(one), stated), share(one)));
        }
        readings
    };
    if !model.is_empty() {
        return borrowed(model);
    }
    let (lemma, pos) = (fold(&entry.lemma), stated & grammemes!("POS="));
    let of_lemma = |word: &str| {
        let mut found = analyses(word).to_vec();
        found.retain(|one| fold(&one.lemma) == lemma && grammemes_of(one).has_any(pos));
        found
    };
    // The dictionary knows how often its own abbreviations stand in each case.
    let known = of_lemma(form.trim_end_matches('.'));
    if !known.is_empty() && !stated.has_any(grammemes!("Case=", "VerbForm=")) {
        return borrowed(&known);
    }
    let is_noun = pos.has_any(grammemes!("POS=NOUN", "POS=PROPN"));
    let lexeme = of_lemma(&entry.lemma).first().filter(|_| is_noun).map_or(Grammemes::EMPTY, grammemes_of);
    let mut grammemes = overridden(lexeme & OF_LEXEME, stated);
    if entry.is_abbreviation {
        grammemes = grammemes | grammemes!("Abbr=Yes");
    }
    let declines = is_noun || pos.has_any(grammemes!("POS=ADJ", "POS=DET", "POS=PRON", "POS=NUM"));
    if !declines || grammemes.has_any(grammemes!("Case=", "Variant=Short", "Degree=Cmp")) {
        return vec![reading(grammemes, 1.0)];
    }
    let numbers: &[(Grammemes, f32)] = if !is_noun || grammemes.has_any(grammemes!("Number=", "Abbr=Yes")) {
        &[(Grammemes::EMPTY, 1.0)]
    } else if pos == grammemes!("POS=PROPN") {
        &[(grammemes!("Number=Sing"), 1.0)]
    } else {
        &[(grammemes!("Number=Sing"), 0.85), (grammemes!("Number=Plur"), 0.15)]
    };
    numbers.iter().flat_map(|&(number, share)| reading(grammemes | number, share).in_every_case()).collect()
}
