//! The dictionary form of a noun phrase: its head, and the words that agree with it, in the nominative.

use std::cmp::Ordering;
use std::sync::Arc;

use quick_cache::sync::Cache;

use super::lists::LISTS;
use super::phrases::Phrase;
use crate::dictionary::dictionary;
use crate::morph::{Grammemes, Reading, Word, grammemes, grammemes_of};
use crate::storage::stable_hash;
use crate::text::Sentence;
use crate::text::spelling::{capitalise, clean, fold, is_cyrillic, match_case};

const NOUN: Grammemes = grammemes!("POS=NOUN", "POS=PROPN");
const ATTRIBUTE: Grammemes = grammemes!("POS=ADJ", "POS=DET", "VerbForm=Part");
const DECLENSION: Grammemes = grammemes!("Case=", "Number=", "Gender=");
const NUMERAL: Grammemes = grammemes!("POS=NUM");
const NOMINATIVE: Grammemes = grammemes!("Case=Nom");
const GENITIVE: Grammemes = grammemes!("Case=Gen");
const SINGULAR: Grammemes = grammemes!("Number=Sing");
const PLURAL: Grammemes = grammemes!("Number=Plur");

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

fn is_attribute(word: &Word) -> bool {
    word.readings[0].has(ATTRIBUTE)
}

fn agreeing<'a>(word: &'a Word, class: Grammemes, head: &Reading) -> Option<&'a Reading> {
    let mut fitting = word.own_readings().filter(|reading| reading.has(class) && agrees(reading, head));
    let first = fitting.next()?;
    fitting.find(|reading| LISTS.preferred.contains(&reading.lemma.as_str())).or(Some(first))
}

/// A word's reading as an attribute of `head`. After two to four, that is in the plural though the head is in
/// the genitive singular: *три красных яблока*, *две большие книги*.
fn attribute<'a>(word: &'a Word, head: &Reading, is_paucal: bool) -> Option<&'a Reading> {
    let counted = |reading: &&Reading| {
        reading.has(ATTRIBUTE) && reading.has(PLURAL) && reading.has(GENITIVE | NOMINATIVE)
    };
    let may_be = is_paucal && head.grammemes.has_all(GENITIVE | SINGULAR);
    agreeing(word, ATTRIBUTE, head).or_else(|| word.own_readings().filter(|_| may_be).find(counted))
}

/// The form that a numeral in the nominative asks of its noun.
#[derive(Clone, Copy, PartialEq)]
enum Count {
    One,
    Paucal,
    Many,
}

impl Count {
    /// `None` if the word is no cardinal number.
    fn of(word: &Word) -> Option<Self> {
        let reading = &word.readings[0];
        let is_paucal =
            word.own_readings().any(|one| one.has(NUMERAL) && LISTS.paucal.contains(&one.lemma.as_str()));
        Some(match word.spelling.as_bytes() {
            _ if is_paucal => Self::Paucal,
            _ if !reading.has(NUMERAL) => return None,
            _ if word.spelling.contains([',', '.']) => Self::Paucal,
            [.., b'1', b'0'..=b'9'] => Self::Many,
            [.., b'1'] => Self::One,
            [.., b'2'..=b'4'] => Self::Paucal,
            _ if reading.has(SINGULAR) => Self::One,
            _ => Self::Many,
        })
    }
}

/// The numeral that stands before a head and its attributes, in the phrase or just outside it.
fn numeral(words: &[&Word], phrase: &Phrase) -> Option<(usize, Count)> {
    let is_between = |at: &usize| {
        let reading = &words[*at].readings[0];
        Count::of(words[*at]).is_none() && reading.has(ATTRIBUTE | grammemes!("POS=ADV"))
    };
    let at = (phrase.tokens.start.saturating_sub(1)..phrase.head).rev().find(|at| !is_between(at))?;
    Some((at, Count::of(words[at])?))
}

/// Whether a name in this reading could be the subject of the verb beside it: *сказала Одинцова*.
fn is_subject(words: &[&Word], phrase: &Phrase, name: &Reading) -> bool {
    let beside = |at: usize| words.get(at).map(|word| &word.readings[0]);
    let (before, after) = (beside(phrase.tokens.start.wrapping_sub(1)), beside(phrase.tokens.end));
    let agrees = |verb: &Reading| {
        verb.has(grammemes!("VerbForm=Fin")) && verb.has(name.grammemes & grammemes!("Gender="))
    };
    name.grammemes.has_all(NOMINATIVE | grammemes!("POS=PROPN"))
        && !before.is_some_and(|word| word.has(grammemes!("POS=ADP")))
        && before.into_iter().chain(after).any(agrees)
}

/// Whether a name's genitive plural has nothing to govern it, and so is a surname that the dictionary
/// lacks: *Песков* is no form of *Пески*.
fn is_surname(words: &[&Word], phrase: &Phrase, head: &Reading) -> bool {
    let governs = |word: &&Word| word.readings[0].has(NUMERAL | grammemes!("POS=ADP"));
    head.has(PLURAL)
        && head.has(grammemes!("Case=Gen", "Case=Acc"))
        && !head.has(grammemes!("NameType=Sur"))
        && (head.has(grammemes!("POS=PROPN")) || has_own_capital(words, phrase.head))
        && LISTS.surname_endings.iter().any(|ending| words[phrase.head].spelling.ends_with(ending))
        && !words[phrase.tokens.start..phrase.head]
            .iter()
            .any(|word| agreeing(word, ATTRIBUTE, head).is_some())
        && !words.get(phrase.tokens.start.wrapping_sub(1)).is_some_and(governs)
}

/// The head's likeliest reading as a noun, favouring one that the words around it agree with.
pub(super) fn head_reading<'a>(words: &[&'a Word], phrase: &Phrase) -> &'a Reading {
    let head = words[phrase.head];
    let is_paucal = numeral(words, phrase).is_some_and(|(_, count)| count == Count::Paucal);
    let is_listed = !is_paucal && LISTS.plural.contains(&*head.spelling);
    let score = |reading: &Reading| {
        let before = words[phrase.tokens.start..phrase.head]
            .iter()
            .filter(|word| attribute(word, reading, is_paucal).is_some())
            .count();
        let name = |word: &&&Word| {
            reading.has(grammemes!("POS=PROPN")) && agreeing(word, grammemes!("POS=PROPN"), reading).is_some()
        };
        let after = words[phrase.head + 1..phrase.tokens.end].iter().take_while(name).count();
        let follows = matches!(words[phrase.head + 1..phrase.tokens.end], [last] if is_attribute(last)
            && agreeing(last, ATTRIBUTE, reading).is_some());
        let listed = is_listed && reading.has(PLURAL);
        let counted = is_paucal && reading.grammemes.has_all(GENITIVE | SINGULAR);
        // An adjective that stands for a noun is more often a person than a thing: *личность обвиняемого*.
        let thing = !reading.has(NOUN) && reading.has(grammemes!("Gender=Neut")) && !reading.has(NOMINATIVE);
        4.0 * f32::from(reading.has(NOUN))
            + (before + after) as f32
            + reading.probability()
            + 0.9 * (f32::from(follows) + f32::from(listed) + f32::from(is_subject(words, phrase, reading)))
            + 0.5 * (f32::from(counted) - f32::from(thing))
    };
    head.readings
        .iter()
        .rev()
        .max_by(|one, other| score(one).total_cmp(&score(other)))
        .unwrap_or(&head.readings[0])
}

impl Terms {
    /// A word with the case, number and gender of `target`, in lower case.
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
            // The dictionary may take an unknown name for a verb.
            if !grammemes_of(&analysis).has_any(grammemes!("Case=")) {
                return None;
            }
            let features: Vec<(&str, &str)> =
                target.names().filter_map(|name| name.split_once('=')).collect();
            Some(dictionary.inflect(&analysis, &features)?.word.into())
        };
        self.0.get(&key).unwrap_or_else(|| {
            let form = inflect();
            self.0.insert(key, form.clone());
            form
        })
    }

    /// The number that the head goes to. A common noun goes to the singular; a name keeps its number, as does
    /// a noun that is conjoined or counted, or whose plural is a term of its own.
    fn number(&self, words: &[&Word], phrase: &Phrase, head: &Reading) -> Grammemes {
        let own = head.grammemes & grammemes!("Number=");
        if !head.has(PLURAL) || head.has(grammemes!("POS=PROPN")) {
            return own;
        }
        let keeps = |at: usize| {
            let reading = &words[at].readings[0];
            let is_listed = |one: &Reading| LISTS.plural_attributes.contains(&*one.lemma);
            reading.has(grammemes!("POS=CCONJ"))
                || at < phrase.head && (reading.has(NUMERAL) || words[at].own_readings().any(is_listed))
                || at <= phrase.head && has_own_capital(words, at)
        };
        let is_term = |plural: Arc<str>| {
            let plural = fold(&plural);
            let is_there = |lemma: &str| {
                let mut readings = words[phrase.tokens.clone()].iter().flat_map(|word| &word.readings);
                readings.any(|reading| fold(&reading.lemma) == lemma)
            };
            let is_counted = LISTS.counted.contains(&&*plural) && numeral(words, phrase).is_some();
            LISTS.plural.contains(&*plural) && !is_counted
                || LISTS.plural_with.iter().any(|&(noun, other)| noun == plural && is_there(other))
        };
        let form = |number: Grammemes| self.inflect(words[phrase.head], head, NOMINATIVE | number);
        let stays =
            phrase.tokens.clone().any(keeps) || form(PLURAL).is_some_and(is_term) || form(SINGULAR).is_none();
        if stays { own } else { SINGULAR }
    }

    /// The case and number of the head, and those of its attributes.
    fn targets(
        &self,
        words: &[&Word],
        phrase: &Phrase,
        head: &Reading,
        count: Option<Count>,
    ) -> [Grammemes; 2] {
        match count {
            None if is_surname(words, phrase, head) => [head.grammemes & grammemes!("Case=", "Number="); 2],
            None => [NOMINATIVE | self.number(words, phrase, head); 2],
            Some(Count::One) => [NOMINATIVE | head.grammemes & grammemes!("Number="); 2],
            Some(Count::Paucal) if head.has(grammemes!("Gender=Fem")) => {
                [GENITIVE | SINGULAR, NOMINATIVE | PLURAL]
            }
            Some(Count::Paucal) => [GENITIVE | SINGULAR, GENITIVE | PLURAL],
            Some(Count::Many) => [GENITIVE | PLURAL; 2],
        }
    }

    pub(super) fn term(
        &self,
        sentence: &Sentence,
        words: &[&Word],
        phrase: &Phrase,
        head: &Reading,
    ) -> String {
        let numeral = numeral(words, phrase);
        let is_paucal = numeral.is_some_and(|(_, count)| count == Count::Paucal);
        let count = numeral.filter(|(at, _)| phrase.tokens.contains(at)).map(|(_, count)| count);
        // In *49 летняя певица* the number counts nothing.
        let count =
            count.filter(|&count| count == Count::One || head.has(PLURAL) || is_paucal && head.has(GENITIVE));
        let [of_head, of_attributes] = self.targets(words, phrase, head, count);
        let has_name = phrase.tokens.clone().any(|at| has_own_capital(words, at));
        let (mut term, mut unbroken) =
            (String::with_capacity(sentence.bytes(phrase.tokens.clone()).len()), true);
        // A participle that governs the phrase is no part of its term: *определённые федеральным законом*.
        let governs = |word: &Word| {
            word.readings[0].has(grammemes!("VerbForm=Part")) && attribute(word, head, is_paucal).is_none()
        };
        let is_governed = phrase.tokens.start < phrase.head
            && head.has(grammemes!("Case=Ins"))
            && governs(words[phrase.tokens.start]);
        let listed = words[phrase.head].name.and_then(|_| {
            sentence.lexicon().names(sentence).into_iter().find(|name| name.tokens.contains(&phrase.head))
        });
        for at in phrase.tokens.clone().skip(usize::from(is_governed)) {
            let space = (at + 1 < phrase.tokens.end && sentence.space_after(at)).then_some(' ');
            // The lexicon has its names in the nominative.
            if let Some(name) = listed.as_ref().filter(|name| name.tokens.contains(&at)) {
                term.extend(name.words[at - name.tokens.start].chars().chain(space));
                continue;
            }
            // After the head, only the unbroken run of its name parts agrees with it, or an adjective that
            // has no noun of its own further on.
            let name_part = at > phrase.head && head.has(grammemes!("POS=PROPN"));
            let (word, later) = (words[at], &words[at + 1..phrase.tokens.end]);
            let is_numeral = at < phrase.head && count.is_some() && Count::of(word).is_some();
            let has_own_noun = || {
                let mut nouns = later.iter().flat_map(|word| word.own_readings()).filter(|one| one.has(NOUN));
                nouns.any(|noun| agreeing(word, ATTRIBUTE, noun).is_some())
            };
            let reading = match at.cmp(&phrase.head) {
                Ordering::Less if is_numeral => word.own_readings().find(|reading| reading.has(NUMERAL)),
                Ordering::Less => attribute(word, head, is_paucal),
                Ordering::Equal => Some(head),
                Ordering::Greater if !unbroken => None,
                Ordering::Greater if name_part => agreeing(word, grammemes!("POS=PROPN"), head),
                Ordering::Greater => agreeing(word, ATTRIBUTE, head)
                    .filter(|_| later.is_empty() || !head.has(GENITIVE) && !has_own_noun()),
            };
            unbroken &= at <= phrase.head || reading.is_some();
            let has_attribute = at == phrase.head && at > phrase.tokens.start;
            let form = clean(sentence.form(at));
            let usual = usual_spelling(word, &form, has_attribute);
            let declines = |reading: &&Reading| {
                let is_acronym = usual.is_none() && word.traits.has_any(grammemes!("Shape=Upper"));
                !is_acronym && !reading.has(grammemes!("Abbr=Yes", "NumForm=Digit", "NumForm=Roman"))
            };
            let inflected = reading.filter(declines).and_then(|reading| {
                let wanted = match (is_numeral, at == phrase.head || name_part) {
                    (true, _) if reading.has(grammemes!("Gender=")) => {
                        NOMINATIVE | head.grammemes & grammemes!("Gender=")
                    }
                    (true, _) => NOMINATIVE,
                    (false, true) => target(reading, None, of_head),
                    (false, false) => target(reading, Some(head), of_attributes),
                };
                let is_ready = reading.grammemes.has_all(wanted)
                    || head.grammemes.has_all(of_head) && of_head == of_attributes;
                if is_ready { None } else { self.inflect(word, reading, wanted) }
            });
            // The capital that opens a sentence is not the term's, unless the word is a name or starts one.
            let is_name = word.readings[0].has(grammemes!("POS=PROPN", "POS=X"))
                || has_name && reading.is_some_and(|reading| reading.has(ATTRIBUTE));
            let lower = at == 0 && !is_name && word.traits.has_any(grammemes!("Shape=Title"));
            spell(usual.as_deref().unwrap_or(&form), inflected.as_deref(), lower, &mut term);
            term.extend(space);
        }
        // The dictionary spells with ё and most texts do not, so one term would be counted as two.
        if term.contains(['ё', 'Ё']) { term.replace('ё', "е").replace('Ё', "Е") } else { term }
    }
}

/// Whether a word has a capital for another reason than that it opens the sentence.
fn has_own_capital(words: &[&Word], at: usize) -> bool {
    at > 0 && words[at].traits.has_any(grammemes!("Shape=Title"))
}

/// `declension` with the gender that a word goes to. An attribute takes that of its `noun`, if that has one.
fn target(reading: &Reading, noun: Option<&Reading>, declension: Grammemes) -> Grammemes {
    let gender = grammemes!("Gender=");
    let model = noun.filter(|noun| noun.has(gender)).or(Some(reading).filter(|own| own.has(ATTRIBUTE)));
    model
        .filter(|_| !declension.has_any(PLURAL))
        .map_or(declension, |model| declension | model.grammemes & gender)
}

/// A word that is in capitals only for emphasis, as it is usually written; `None` for any other.
fn usual_spelling(word: &Word, form: &str, has_attribute: bool) -> Option<String> {
    if form.contains(char::is_lowercase) || !form.contains(is_cyrillic) || form.chars().count() < 2 {
        return None;
    }
    let reading = &word.readings[0];
    if word.traits.has_any(grammemes!("Shape=Lower")) {
        Some(form.to_lowercase())
    } else if word.traits.has_any(grammemes!("Shape=Title")) && !reading.has(grammemes!("Abbr=Yes")) {
        Some(form.to_lowercase().split_inclusive('-').map(capitalise).collect())
    } else {
        // A short noun may be an acronym, as in *завод ГАЗ*, but those neither decline nor have attributes.
        let is_noun = reading.grammemes.has_all(grammemes!("POS=NOUN", "Source=Dictionary", "Number=Sing"))
            && !reading.has(grammemes!("Abbr=Yes", "InflClass=Ind"));
        (is_noun && (has_attribute || fold(&reading.lemma) != word.spelling)).then(|| form.to_lowercase())
    }
}

/// Writes a word's new form, or else its old one: in `lower` case, or with the capitals that it had.
fn spell(form: &str, inflected: Option<&str>, lower: bool, out: &mut String) {
    match inflected {
        Some(inflected) if lower || !form.contains(char::is_uppercase) => out.push_str(inflected),
        Some(inflected) => out.push_str(&match_case(inflected, form, true)),
        None if lower => out.push_str(&form.to_lowercase()),
        None => out.push_str(form),
    }
}
