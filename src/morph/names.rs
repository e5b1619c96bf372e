//! The words of a name from the lexicon.

use super::grammemes::{Grammemes, grammemes};
use super::reading::{Derivation, Reading};
use super::word::{NamePart, Word};
use crate::text::Sentence;
use crate::text::lexicon::Lexicon;
use crate::text::spelling::fold;

const NOUNS: Grammemes = grammemes!("POS=NOUN", "POS=PROPN");

/// The word that stands for a name in its sentence: a person's first name, or else the first common
/// noun in the nominative, which is the one that declines in `Яндекс Станция Мини`.
fn top(words: &[Box<str>], lexicon: &Lexicon) -> usize {
    let words: Vec<Word> = words.iter().map(|word| Word::of(word, lexicon, false)).collect();
    let first = |all: Grammemes| {
        words.iter().position(|word| {
            let likeliest = word.readings[0].grammemes & grammemes!("POS=");
            word.readings.iter().any(|reading| reading.grammemes.has_all(all | likeliest))
        })
    };
    let is_word = |word: &Word| !word.traits.has_any(grammemes!("Shape=Sign"));
    first(grammemes!("NameType=Giv", "Case=Nom"))
        .filter(|&at| at == 0)
        .or_else(|| first(grammemes!("POS=NOUN", "Case=Nom", "Source=Dictionary")))
        .or_else(|| first(grammemes!("POS=PROPN", "Case=Nom")))
        .or_else(|| first(grammemes!("POS=NOUN", "Case=Nom")))
        .or_else(|| words.iter().position(is_word))
        .unwrap_or(0)
}

/// A word of a name, as the lexicon has it.
#[derive(Clone, Copy)]
pub(super) struct Listed<'a> {
    part: NamePart,
    spelling: &'a str,
}

/// Each token's place in a name; empty if the sentence has none.
pub(super) fn parts<'a>(sentence: &Sentence, lexicon: &'a Lexicon) -> Vec<Option<Listed<'a>>> {
    let mut parts = Vec::new();
    for name in lexicon.names(sentence) {
        let (top, length) = (top(name.words, lexicon), name.tokens.len());
        parts.resize(name.tokens.start, None);
        let listed = |place| Listed { part: NamePart { place, top, length }, spelling: &name.words[place] };
        parts.extend((0..length).map(listed).map(Some));
    }
    parts
}

fn undeclined(name: &str) -> Vec<Reading> {
    Reading::new(name, grammemes!("POS=PROPN"), 1.0, Derivation::Dictionary).in_every_case().into()
}

impl Word {
    /// Drops the readings that make it another word than the name has.
    fn keep_listed(&mut self, spelling: &str) {
        let listed = fold(spelling);
        let is_it = |reading: &Reading| fold(&reading.lemma) == listed;
        if self.spelling != listed {
            if self.readings.iter().any(is_it) {
                self.readings.retain(|reading| is_it(reading) || !reading.has(NOUNS));
            }
            return;
        }
        // As the name itself has it, it may be a genitive (`улица Ленина`) or a family (`братья Карамазовы`).
        // But `Мини` is no plural of `Минь`, and the user's spelling is surer than a guess.
        let is_far_fetched = |reading: &Reading| {
            !is_it(reading)
                && !reading.has(grammemes!("NameType=Sur", "POS=ADJ"))
                && (reading.has(grammemes!("Source=Guess"))
                    || reading.grammemes.has_all(grammemes!("POS=PROPN", "Number=Plur")))
        };
        let before = self.readings.len();
        self.readings.retain(|reading| !is_far_fetched(reading));
        let is_nominal = |reading: &Reading| reading.has(NOUNS | grammemes!("POS=ADJ"));
        if self.readings.len() < before && !self.own_readings().any(is_nominal) {
            self.readings = undeclined(spelling);
        }
    }

    /// Makes it a part of a name. The top word is a noun, whatever else its form could be.
    pub(super) fn put_in_name(&mut self, Listed { part, spelling }: Listed<'_>, form: &str, is_given: bool) {
        self.name = Some(part);
        if is_given {
            return;
        }
        self.keep_listed(spelling);
        if part.place != part.top {
            return;
        }
        if self.own_readings().any(|reading| reading.has(NOUNS)) {
            self.readings.retain(|reading| reading.has(NOUNS));
        } else if !self.own_readings().any(|reading| reading.has(grammemes!("POS=ADJ"))) {
            self.readings = undeclined(form);
        }
    }
}
