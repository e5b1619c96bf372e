//! The dictionary form of a noun phrase: its head, and the words that agree with it, in the nominative.

use std::cmp::Ordering;
use std::sync::Arc;

use quick_cache::sync::Cache;

use super::phrases::Phrase;
use crate::dictionary::dictionary;
use crate::morph::{Grammemes, Reading, Word, grammemes, grammemes_of};
use crate::storage::stable_hash;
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
        let key =
            (stable_hash(&[&word.spelling, reading.lemma.as_str()]), reading.grammemes.bits(), target.bits());
        let inflect = || {
            let dictionary = dictionary();
            let same = |analysis: &rumorph::Analysis| {
                let own = grammemes_of(analysis);
                let class = [NOUN, ATTRIBUTE].map(|class| u8::from(own.has_any(class) == reading.has(class)));
                (
                    own & DECLENSION == reading.grammemes & DECLENSION,
                    analysis.lemma.to_lowercase() == reading.lemma.to_lowercase(),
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

    /// The number that the head goes to, and whether its form changes. A common noun goes to the
    /// singular; a name keeps its number, as does a noun that is conjoined or counted, or has no other.
    fn number(&self, words: &[&Word], phrase: &Phrase, head: &Reading) -> (Grammemes, bool) {
        let is = |at: usize, pos: Grammemes| words[at].readings[0].has(pos);
        let several = phrase
            .tokens
            .clone()
            .any(|at| is(at, grammemes!("POS=CCONJ")) || at < phrase.head && is(at, grammemes!("POS=NUM")));
        let is_name = head.has(grammemes!("POS=PROPN"))
            || (phrase.tokens.start..=phrase.head).any(|at| has_own_capital(words, at));
        let singular = grammemes!("Number=Sing");
        if head.has(grammemes!("Number=Plur"))
            && !(is_name || several)
            && self.inflect(words[phrase.head], head, singular).is_some()
        {
            return (singular, true);
        }
        (head.grammemes & grammemes!("Number="), !head.has(grammemes!("Case=Nom")))
    }

    pub(super) fn term(
        &self,
        sentence: &Sentence,
        words: &[&Word],
        phrase: &Phrase,
        head: &Reading,
    ) -> String {
        let (number, changes) = self.number(words, phrase, head);
        let has_name = phrase.tokens.clone().any(|at| has_own_capital(words, at));
        let (mut term, mut unbroken) =
            (String::with_capacity(sentence.bytes(phrase.tokens.clone()).len()), true);
        for at in phrase.tokens.clone() {
            // After the head, only the unbroken run of its name parts, or a last adjective, agrees with it.
            let name_part = at > phrase.head && head.has(grammemes!("POS=PROPN"));
            let (word, last) = (words[at], at + 1 == phrase.tokens.end);
            let reading = match at.cmp(&phrase.head) {
                Ordering::Less => agreeing(word, ATTRIBUTE, head),
                Ordering::Equal => Some(head),
                Ordering::Greater if name_part => {
                    agreeing(word, grammemes!("POS=PROPN"), head).filter(|_| unbroken)
                }
                Ordering::Greater => agreeing(word, ATTRIBUTE, head).filter(|_| unbroken && last),
            };
            unbroken &= at <= phrase.head || reading.is_some();
            let declines =
                |reading: &&Reading| !reading.has(grammemes!("Abbr=Yes", "NumForm=Digit", "NumForm=Roman"));
            let inflected = reading.filter(|_| changes).filter(declines).and_then(|reading| {
                let model = (at != phrase.head && !name_part).then_some(head);
                self.inflect(word, reading, target(reading, model, number))
            });
            // The capital that opens a sentence is not the term's, unless the word is a name or starts one.
            let is_name = word.readings[0].has(grammemes!("POS=PROPN", "POS=X"))
                || has_name && reading.is_some_and(|reading| reading.has(ATTRIBUTE));
            let lower = at == 0 && !is_name && word.traits.has_any(grammemes!("Shape=Title"));
            spell(word, &clean(sentence.form(at)), inflected.as_deref(), lower, &mut term);
            term.extend((!last && sentence.space_after(at)).then_some(' '));
        }
        // The dictionary spells with ё and most texts do not, so one term would be counted as two.
        if term.contains(['ё', 'Ё']) { term.replace('ё', "е").replace('Ё', "Е") } else { term }
    }
}

/// Whether a word has a capital for another reason than that it opens the sentence.
fn has_own_capital(words: &[&Word], at: usize) -> bool {
    at > 0 && words[at].traits.has_any(grammemes!("Shape=Title"))
}

/// The number and gender that a word goes to. An attribute takes the gender of its `noun`, if that has one.
fn target(reading: &Reading, noun: Option<&Reading>, number: Grammemes) -> Grammemes {
    let gender = grammemes!("Gender=");
    let model = noun.filter(|noun| noun.has(gender)).or(Some(reading).filter(|own| own.has(ATTRIBUTE)));
    model
        .filter(|_| number != grammemes!("Number=Plur"))
        .map_or(number, |model| number | model.grammemes & gender)
}

/// Writes a word's new form, or else its old one: in `lower` case, or with the capitals that it had.
fn spell(word: &Word, form: &str, inflected: Option<&str>, lower: bool, out: &mut String) {
    match inflected {
        Some(inflected) if lower || word.traits.has_any(grammemes!("Shape=Lower")) => out.push_str(inflected),
        Some(inflected) if word.traits.has_any(grammemes!("Shape=Upper")) => {
            out.push_str(&inflected.to_uppercase())
        }
        Some(inflected) => out.push_str(&match_case(inflected, form, true)),
        None if lower => out.push_str(&form.to_lowercase()),
        None => out.push_str(form),
    }
}
