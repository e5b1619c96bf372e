//! The other forms of a word's lexemes: what a writer may have meant by it, or written for it.

use rumorph::{Analysis, Source};

use super::correction::list;
use super::grammemes::{Grammemes, grammemes};
use super::lookup::reading_of;
use super::reading::Reading;
use super::tags::grammemes_of;
use super::word::Word;
use crate::dictionary::dictionary;
use crate::text::spelling::{capitalise, fold};

/// The features in which a slip differs from what was meant.
pub(crate) const INFLECTED: Grammemes = grammemes!("Case=", "Number=", "Gender=", "Person=", "Animacy=");
/// The dictionary's labels of forms that nobody should be told to write: old, wrong, informal or rare variants.
const ODD: [&str; 14] = [
    "Arch", "Dist", "Erro", "Infr", "Slng", "Abbr", "Hypo", "V-oy", "V-ey", "V-be", "V-en", "V-ie", "V-bi",
    "V-ej",
];

/// A form of a lexeme.
#[derive(Clone, Debug)]
pub(crate) struct Inflected {
    /// In small letters, as the dictionary spells it.
    pub form: String,
    /// Its probability is that of the lexeme, for the word that it was found from.
    pub reading: Reading,
    /// Whether it stands only after a preposition: `нему`, `лесу`.
    pub needs_preposition: bool,
    /// The fewest features in which it differs from a reading of the word that it was found from.
    pub changes: usize,
}

/// The inflected features in which both sets have values, and not the same, in the order in which grammars name them.
pub(crate) fn differences(one: Grammemes, other: Grammemes) -> impl Iterator<Item = Grammemes> {
    const FEATURES: [Grammemes; 5] = [
        grammemes!("Animacy="),
        grammemes!("Person="),
        grammemes!("Gender="),
        grammemes!("Case="),
        grammemes!("Number="),
    ];
    FEATURES.into_iter().filter(move |&feature| {
        one.has_any(feature) && other.has_any(feature) && !one.has_any(other & feature)
    })
}

fn has_label(analysis: &Analysis, labels: &[&str]) -> bool {
    let tag = dictionary().ud_tag(analysis.ud);
    tag.is_some_and(|tag| tag.labels().any(|label| labels.contains(&label)))
}

fn is_odd(analysis: &Analysis) -> bool {
    has_label(analysis, &ODD) || grammemes_of(analysis).has_any(grammemes!("Abbr=Yes", "Typo=Yes"))
}

/// Whether one can be written for the other. An infinitive and a finite form can if they differ
/// in one letter, as `учиться` and `учится` do.
fn is_confusable(one: &Analysis, other: &Analysis) -> bool {
    const KIND: Grammemes =
        grammemes!("POS=", "VerbForm=", "Tense=", "Mood=", "Voice=", "Variant=", "Degree=");
    let (own, others) = (grammemes_of(one), grammemes_of(other));
    own & KIND == others & KIND
        || (own | others).has_all(grammemes!("VerbForm=Inf", "Mood=Ind"))
            && one.word.len() != other.word.len()
            && strsim::levenshtein(&one.word, &other.word) == 1
}

impl Word {
    /// The spelling, with a capital if the word has one.
    pub(crate) fn cased(&self, spelling: &str) -> String {
        if self.traits.has_any(grammemes!("Shape=Title")) {
            capitalise(spelling)
        } else {
            spelling.to_owned()
        }
    }

    /// Whether it is a preposition that takes `лесу` and not `лесе`.
    pub(crate) fn takes_second_locative(&self) -> bool {
        list("second-locative").any(|preposition| preposition == self.spelling)
    }

    /// The forms, spelled otherwise, of those of its readings in the dictionary that are `wanted`.
    pub(crate) fn other_forms(&self, wanted: impl Fn(Grammemes) -> bool) -> Vec<Inflected> {
        let mut found: Vec<Inflected> = Vec::new();
        if !self.readings.iter().any(|reading| reading.has(grammemes!("Source=Dictionary"))) {
            return found;
        }
        let written = self.cased(&self.spelling);
        let mut lexemes: Vec<Analysis> = Vec::new();
        for analysis in dictionary().analyze(&written) {
            let set = grammemes_of(&analysis);
            let inflects = set.has_any(INFLECTED | grammemes!("VerbForm=Inf"))
                && !set.has_any(grammemes!("Abbr=Yes", "InflClass=Ind"));
            if analysis.source == Source::Dictionary && inflects && wanted(set) {
                let is_twin = |other: &&mut Analysis| {
                    other.entry.map(|entry| entry.table) == analysis.entry.map(|entry| entry.table)
                        && other.lemma == analysis.lemma
                        && grammemes_of(other) - INFLECTED == set - INFLECTED
                };
                match lexemes.iter_mut().find(is_twin) {
                    Some(twin) => twin.prob += analysis.prob,
                    None => lexemes.push(analysis),
                }
            }
        }
        for own in &lexemes {
            for mut other in dictionary().forms(own) {
                let is_minor = grammemes_of(&other).has_any(grammemes!("Case=Voc", "Case=Par"));
                if is_minor
                    || !is_confusable(own, &other)
                    || is_odd(&other)
                    || fold(&other.word) == self.spelling
                {
                    continue;
                }
                other.prob = own.prob;
                let (form, needs_preposition) =
                    (other.word.to_lowercase(), has_label(&other, &["Af-p", "loc2"]));
                let reading = reading_of(other, &self.cased(&form));
                let is_same =
                    |known: &Inflected| known.form == form && known.reading.grammemes == reading.grammemes;
                if !found.iter().any(is_same) {
                    let kin = self.own_readings().filter(|written| written.lemma == reading.lemma);
                    let changes =
                        kin.map(|written| differences(written.grammemes, reading.grammemes).count()).min();
                    found.push(Inflected { form, reading, needs_preposition, changes: changes.unwrap_or(1) });
                }
            }
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn forms(word: &str) -> Vec<String> {
        let mut forms: Vec<_> =
            Word::analyse(word).other_forms(|_| true).into_iter().map(|other| other.form).collect();
        forms.sort();
        forms.dedup();
        forms
    }

    #[test]
    fn a_slip_keeps_tense_and_mood() {
        assert_eq!(forms("пришёл"), ["пришла", "пришли", "пришло"]);
        assert_eq!(forms("учиться"), ["учится"]);
    }

    #[test]
    fn rare_variants_and_words_that_do_not_inflect_are_left_out() {
        assert!(
            forms("новая").contains(&"новой".to_owned()) && !forms("новая").contains(&"новою".to_owned())
        );
        assert!(forms("метро").is_empty() && forms("куздра").is_empty());
    }
}
