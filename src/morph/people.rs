//! Women's names, which the dictionary takes for men's in another case, or for common words.

use super::grammemes::{Grammemes, grammemes};
use super::reading::{Derivation, Reading};
use crate::text::lists::LISTS;
use crate::text::spelling::fold;

/// The least share of a woman's name among the readings of its form as a name.
const FIRST_NAME: f32 = 0.55;
const SURNAME: f32 = 0.3;

/// What a common word keeps of its probability where a woman's surname is due.
const LEFT_TO_COMMON_WORD: f32 = 0.2;

pub(super) const A_SURNAME: Grammemes =
    grammemes!("POS=PROPN", "NameType=Sur", "Animacy=Anim", "Number=Sing");

/// After a woman's first name, a common word with a capital is her surname, and does not decline:
/// `с Анной Забор`.
pub(super) fn add_her_surname(readings: &mut Vec<Reading>, form: &str) {
    let is_common = |reading: &Reading| {
        reading.has(grammemes!("Source=Dictionary"))
            && !reading.has(grammemes!(
                "POS=PROPN",
                "POS=PRON",
                "POS=DET",
                "POS=ADP",
                "POS=CCONJ",
                "POS=SCONJ",
                "POS=PART",
                "POS=ADJ",
                "POS=ADV",
                "VerbForm=",
                "Abbr=Yes"
            ))
    };
    let is_bare =
        |reading: &Reading| !reading.has(grammemes!("Gender=Fem")) && fold(&reading.lemma) == fold(form);
    if readings.iter().all(is_common) && readings.iter().any(is_bare) {
        readings.iter_mut().for_each(|reading| reading.probability *= LEFT_TO_COMMON_WORD);
        let grammemes = A_SURNAME | grammemes!("Gender=Fem", "InflClass=Ind");
        let surname = Reading::new(form, grammemes, 1.0 - LEFT_TO_COMMON_WORD, Derivation::Dictionary);
        readings.splice(..0, surname.in_every_case());
    }
}

/// Gives the feminine readings of `Евгению` and `Белову` a fair share, so that syntax can choose.
pub(super) fn level_genders(readings: &mut [Reading]) {
    for (kind, least) in [(grammemes!("NameType=Giv"), FIRST_NAME), (grammemes!("NameType=Sur"), SURNAME)] {
        let is_hers = |reading: &Reading| {
            reading.grammemes.has_all(kind | grammemes!("Gender=Fem", "Number=Sing"))
                && (kind == grammemes!("NameType=Sur") || LISTS.womens_names.contains(&*fold(&reading.lemma)))
        };
        let count = readings.iter().filter(|reading| is_hers(reading)).count();
        if count == 0 {
            continue;
        }
        let all: f32 =
            readings.iter().filter(|reading| reading.has(kind)).map(|reading| reading.probability).sum();
        let hers: f32 =
            readings.iter().filter(|reading| is_hers(reading)).map(|reading| reading.probability).sum();
        let lacking = least * all - hers;
        if lacking <= 0.0 {
            continue;
        }
        for reading in readings.iter_mut().filter(|reading| reading.has(kind)) {
            reading.probability += if is_hers(reading) {
                lacking / count as f32
            } else {
                -lacking * reading.probability / (all - hers)
            };
        }
        readings.sort_by(|one, other| other.probability.total_cmp(&one.probability));
    }
}
