//! The words of a name from the lexicon.

use super::grammemes::{Grammemes, grammemes};
use super::reading::{Derivation, Reading};
use super::word::{NamePart, Word};
use crate::text::Sentence;
use crate::text::lexicon::Lexicon;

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

/// Each token's place in a name; empty if the sentence has none.
pub(super) fn parts(sentence: &Sentence, lexicon: &Lexicon) -> Vec<Option<NamePart>> {
    let mut parts = Vec::new();
    for name in lexicon.names(sentence) {
        let (top, length) = (top(name.words, lexicon), name.tokens.len());
        parts.resize(name.tokens.start, None);
        parts.extend((0..length).map(|place| Some(NamePart { place, top, length })));
    }
    parts
}

impl Word {
    /// Makes it a part of a name. The top word is a noun, whatever else its form could be.
    pub(super) fn put_in_name(&mut self, part: NamePart, form: &str, is_given: bool) {
        self.name = Some(part);
        if part.place != part.top || is_given {
            return;
        }
        if self.own_readings().any(|reading| reading.has(NOUNS)) {
            self.readings.retain(|reading| reading.has(NOUNS));
        } else if !self.own_readings().any(|reading| reading.has(grammemes!("POS=ADJ"))) {
            let name = Reading::new(form.to_owned(), grammemes!("POS=PROPN"), 1.0, Derivation::Dictionary);
            self.readings = name.in_every_case().into();
        }
    }
}
