//! The dictionary form of a noun phrase: its head, and the words that agree with it, in the nominative.

use std::sync::Arc;

use quick_cache::sync::Cache;

use super::phrases::Phrase;
use crate::dictionary::dictionary;
use crate::morph::{Grammemes, Reading, Word, grammemes};
use crate::text::Sentence;
use crate::text::spelling::{clean, match_case};

const NOUN: Grammemes = grammemes!("POS=NOUN", "POS=PROPN");
const ATTRIBUTE: Grammemes = grammemes!("POS=ADJ", "POS=DET", "VerbForm=Part");
const DECLENSION: Grammemes = grammemes!("Case=", "Number=", "Gender=");

/// Inflects words, remembering the results, since the dictionary builds a whole paradigm for each.
pub(super) struct Terms(Cache<(u64, u128, u128), Option<Arc<str>>>);

impl Default for Terms {
    fn default() -> Self {
        Self(Cache::new(60_000))
    }
}

fn agrees(one: &Reading, head: &Reading) -> bool {
    let compatible = |feature: Grammemes| {
        !one.has(feature) || !head.has(feature) || (one.grammemes & head.grammemes).has_any(feature)
    };
    one.has(grammemes!("Case="))
        && compatible(grammemes!("Case="))
        && compatible(grammemes!("Number="))
        && compatible(grammemes!("Gender="))
}

fn agreeing<'a>(word: &'a Word, class: Grammemes, head: &Reading) -> Option<&'a Reading> {
    word.own_readings().find(|reading| reading.has(class) && agrees(reading, head))
}

/// The head's likeliest reading as a noun, favouring one that the words around it agree with.
pub(super) fn head_reading<'a>(words: &[&'a Word], phrase: &Phrase) -> &'a Reading {
    let head = words[phrase.head];
    let score = |reading: &Reading| {
        let before = words[phrase.tokens.start..phrase.head]
            .iter()
            .filter(|word| agreeing(word, ATTRIBUTE, reading).is_some())
            .count();
        let name = |word: &&&Word| {
            reading.has(grammemes!("POS=PROPN")) && agreeing(word, grammemes!("POS=PROPN"), reading).is_some()
        };
        let after = words[phrase.head + 1..phrase.tokens.end].iter().take_while(name).count();
        4.0 * f32::from(reading.has(NOUN)) + (before + after) as f32 + reading.probability()
    };
    head.readings
        .iter()
        .rev()
        .max_by(|one, other| score(one).total_cmp(&score(other)))
        .unwrap_or(&head.readings[0])
}

impl Terms {
    /// A word in the nominative with the number and gender of `target`, in lower case.
    fn inflect(&self, word: &Word, reading: &Reading, target: Grammemes) -> Option<Arc<str>> {
        let key = (
            crate::storage::stable_hash(&[&word.spelling, reading.lemma()]),
            reading.grammemes.bits(),
            target.bits(),
        );
        let inflect = || {
            let dictionary = dictionary();
            let same = |analysis: &rumorph::Analysis| {
                let own = crate::morph::grammemes_of(analysis);
                let class = [NOUN, ATTRIBUTE].map(|class| u8::from(own.has_any(class) == reading.has(class)));
                (
                    own & DECLENSION == reading.grammemes & DECLENSION,
                    analysis.lemma.to_lowercase() == reading.lemma().to_lowercase(),
                    class,
                )
            };
            let analysis = dictionary.analyze(&word.spelling).into_iter().rev().max_by_key(same)?;
            let features: Vec<(&str, &str)> =
                (target | grammemes!("Case=Nom")).names().filter_map(|name| name.split_once('=')).collect();
            Some(dictionary.inflect(&analysis, &features)?.word.into())
        };
        self.0.get(&key).unwrap_or_else(|| {
            let form = inflect();
            self.0.insert(key, form.clone());
            form
        })
    }

    /// A common noun goes to the singular; a name keeps its number, as does a noun that has no other.
    pub(super) fn term(
        &self,
        sentence: &Sentence,
        words: &[&Word],
        phrase: &Phrase,
        head: &Reading,
    ) -> String {
        let capital = |at: usize| at > 0 && words[at].traits.has_any(grammemes!("Shape=Title"));
        let conjoined = phrase
            .tokens
            .clone()
            .any(|at| words[at].readings[0].has(grammemes!("POS=CCONJ", "POS=NUM")) && at < phrase.head);
        let keeps_number = head.has(grammemes!("POS=PROPN"))
            || (phrase.tokens.start..=phrase.head).any(capital)
            || conjoined;
        let singular = (!keeps_number && head.has(grammemes!("Number=Plur")))
            .then(|| self.inflect(words[phrase.head], head, grammemes!("Number=Sing")))
            .flatten();
        let number = if singular.is_some() {
            grammemes!("Number=Sing")
        } else {
            head.grammemes & grammemes!("Number=")
        };
        let changes = singular.is_some() || !head.has(grammemes!("Case=Nom"));
        let (mut term, mut in_name) =
            (String::with_capacity(sentence.bytes(phrase.tokens.clone()).len()), true);
        for at in phrase.tokens.clone() {
            let word = words[at];
            // After the head, only the unbroken run of its name parts or adjectives agrees with it.
            let class = if at > phrase.head && head.has(grammemes!("POS=PROPN")) {
                grammemes!("POS=PROPN")
            } else {
                ATTRIBUTE
            };
            let ends_phrase = at + 1 == phrase.tokens.end || class != ATTRIBUTE;
            let reading = if at == phrase.head {
                Some(head)
            } else {
                agreeing(word, class, head).filter(|_| at < phrase.head || in_name && ends_phrase)
            };
            in_name &= at <= phrase.head || reading.is_some();
            let inflected = reading
                .filter(|reading| {
                    changes && !reading.has(grammemes!("Abbr=Yes", "NumForm=Digit", "NumForm=Roman"))
                })
                .and_then(|reading| {
                    let gender = if at < phrase.head || class == ATTRIBUTE && at > phrase.head {
                        head.grammemes & grammemes!("Gender=")
                    } else {
                        Grammemes::EMPTY
                    };
                    let gender = if gender.is_empty() && reading.has(ATTRIBUTE) {
                        reading.grammemes & grammemes!("Gender=")
                    } else {
                        gender
                    };
                    self.inflect(
                        word,
                        reading,
                        if number == grammemes!("Number=Plur") { number } else { number | gender },
                    )
                });
            let form = clean(sentence.form(at));
            // The capital that opens a sentence is not the term's, unless the word is a name or starts one.
            let is_name = word.readings[0].has(grammemes!("POS=PROPN", "POS=X"))
                || phrase.tokens.clone().any(capital)
                    && reading.is_some_and(|reading| reading.has(ATTRIBUTE));
            let plain = at == 0 && !is_name && word.traits.has_any(grammemes!("Shape=Title"));
            match inflected {
                Some(inflected) if plain || word.traits.has_any(grammemes!("Shape=Lower")) => {
                    term.push_str(&inflected)
                }
                Some(inflected) if word.traits.has_any(grammemes!("Shape=Upper")) => {
                    term.push_str(&inflected.to_uppercase())
                }
                Some(inflected) => term.push_str(&match_case(&inflected, &form, true)),
                None if plain => term.push_str(&form.to_lowercase()),
                None => term.push_str(&form),
            }
            term.extend((at + 1 < phrase.tokens.end && sentence.space_after(at)).then_some(' '));
        }
        // The dictionary spells with ё and most texts do not, so one term would be counted as two.
        if term.contains(['ё', 'Ё']) { term.replace('ё', "е").replace('Ё', "Е") } else { term }
    }
}
