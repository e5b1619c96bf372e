//! Women's names, which the dictionary's counts take for men's in another case.

use super::grammemes::grammemes;
use super::reading::Reading;
use crate::text::lists::LISTS;
use crate::text::spelling::fold;

/// The least share of a woman's name among the readings of its form as a name.
const FIRST_NAME: f32 = 0.55;
const SURNAME: f32 = 0.3;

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
