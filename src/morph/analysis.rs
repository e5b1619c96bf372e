//! From a token's key to its readings.

use super::grammemes::{Grammemes, grammemes};
use super::key::Key;
use super::reading::{Derivation, Reading};
use super::setting::Setting;
use super::word::Word;
use super::{additions, listed, lookup, people};
use crate::dictionary::dictionary;
use crate::text::GivenReading;
use crate::text::lexicon::Lexicon;
use crate::text::lists::LISTS;
use crate::text::old_spelling::modern;
use crate::text::spelling::clean;

/// What the dictionary's readings keep of the probability, beside those of a user's lexicon.
const LEFT_TO_DICTIONARY: f32 = 0.1;

impl Word {
    pub(crate) fn given(key: &str, given: &[GivenReading]) -> Self {
        let Key { form, glue, .. } = Key::parse(key);
        Self::new(&clean(form), glue, given.iter().map(Reading::given).collect())
    }

    /// The readings of a [key](super::keys), with those that treebanks add to them.
    #[cfg(test)]
    pub(crate) fn analyse(key: &str) -> Self {
        Self::of(key, Lexicon::russian(), true)
    }

    /// The same without the added readings.
    pub(crate) fn analyse_plainly(key: &str) -> Self {
        Self::of(key, Lexicon::russian(), false)
    }

    pub(crate) fn of(key: &str, lexicon: &Lexicon, with_added: bool) -> Self {
        let Key { form: written, glue, setting } = Key::parse(key);
        let form = clean(written);
        let choice = if let Some(Setting::Entry(choice)) = setting { Some(choice) } else { None };
        let mut entries = lexicon.entries(&form, choice);
        let modern = if entries.is_empty() { modern(&form) } else { None };
        let form = modern.as_deref().unwrap_or(&form);
        if modern.is_some() {
            entries = lexicon.entries(form, choice);
        }
        if let Some(reading) = setting.and_then(|setting| numeral(form, setting)) {
            return Self::new(form, glue, vec![reading]);
        }
        let mut readings = listed::readings(form, &entries);
        let listed = readings.len();
        if listed == 0 {
            readings = match setting {
                Some(Setting::Initial) => lookup::readings(&format!("{form}.")),
                _ => lookup::readings(&lookup::unbroken(form, setting == Some(Setting::Wrapped))),
            };
            people::level_genders(&mut readings);
            if setting == Some(Setting::AfterWoman) {
                people::add_her_surname(&mut readings, form);
            }
        } else if choice.is_none() && entries[0].0.is_own && dictionary().is_known(form) {
            let mut known = lookup::readings(form);
            known.retain(|other| !readings.iter().any(|reading| reading.grammemes == other.grammemes));
            readings.iter_mut().for_each(|reading| reading.probability *= 1.0 - LEFT_TO_DICTIONARY);
            known.iter_mut().for_each(|reading| reading.probability *= LEFT_TO_DICTIONARY);
            readings.extend(known);
        }
        let mut word = Self::new(form, glue, readings);
        if with_added {
            additions::extend(&mut word, form, listed, setting);
        }
        if entries.iter().all(|(entry, _)| !entry.is_own) {
            word.cite(written);
        }
        word
    }

    /// Makes a sign, or a variant of a function word, its own lemma.
    fn cite(&mut self, written: &str) {
        let (own, classes) = if self.traits.has_any(grammemes!("Shape=Sign")) {
            (written, grammemes!("POS=PUNCT", "POS=SYM"))
        } else if LISTS.variants.contains_key(&*self.spelling) {
            (&*self.spelling, grammemes!("POS=ADP", "POS=SCONJ", "POS=PART"))
        } else {
            return;
        };
        for reading in self.readings.iter_mut().filter(|reading| reading.has(classes) && reading.lemma != own)
        {
            reading.cited = Some(own.into());
        }
    }
}

/// The one reading of a number that counts nothing.
fn numeral(form: &str, setting: Setting) -> Option<Reading> {
    let grammemes: Grammemes = grammemes!("POS=NUM", "NumType=Card")
        | match setting {
            Setting::Label => grammemes!("NumForm=Digit", "Case=Nom", "Use=Substantive"),
            Setting::Aside if form.starts_with(char::is_alphabetic) => grammemes!("Use=Parenthetic"),
            Setting::Aside => grammemes!("NumForm=Digit", "Use=Parenthetic"),
            Setting::InOrdinal => grammemes!("NumForm=Word", "Case=Nom", "Use=Substantive"),
            _ => return None,
        };
    let lemma = match setting {
        Setting::InOrdinal => {
            let readings = lookup::readings(&form.to_lowercase());
            let number = readings.iter().find(|reading| reading.has(grammemes!("POS=NUM")));
            number.unwrap_or(&readings[0]).lemma.clone()
        }
        _ => form.into(),
    };
    Some(Reading::new(lemma, grammemes, 1.0, Derivation::Rule))
}
