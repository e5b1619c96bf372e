//! A form that the dictionary lacks may be a known one with a letter dropped, doubled, swapped or wrong.
//!
//! It is a noisy channel. Each known form one edit away is as likely as its frequency times the edit's
//! probability, and against them stands a new word, as likely as its letters.

use std::sync::LazyLock;

use super::correction::{Meant, list};
use super::grammemes::{Grammemes, grammemes};
use super::reading::Reading;
use super::word::Word;
use crate::dictionary::dictionary;
use crate::text::lexicon::Lexicon;
use crate::text::lists::rows;

/// The lengths, in letters, of the words that are corrected.
const LENGTHS: std::ops::RangeInclusive<usize> = 3..=30;
/// Nearly every short name is one edit from some word.
const SHORTEST_WITH_CAPITAL: usize = 6;
/// The log-odds of a typo against a new word, before its letters are seen. One with a capital may be a name.
const PRIOR: f32 = 0.0;
const PRIOR_OF_CAPITAL: f32 = -6.0;
/// How much likelier a new word is than its letters say, as a logarithm, if it is a prefix and a known word.
const DERIVED: f32 = 7.0;
/// Below the first probability of a typo the word stays as it is, and above the second its guesses are dropped.
const DOUBTFUL: std::ops::Range<f32> = 0.35..0.85;
/// A form is offered if it is at least this likely beside the likeliest.
const RIVAL: f32 = 0.05;
const MOST_FORMS: usize = 3;
/// The share of all words that the dictionary lacks.
const UNKNOWN_SHARE: f32 = 0.01;
/// The frequency of a lemma that has not been counted.
const RAREST: f32 = 2e-8;

/// The share of each kind of typo, for each letter that it may bring in.
const DROPPED: f32 = 0.35;
const DOUBLED: f32 = 0.17;
const SWAPPED: f32 = 0.2;
const SOUNDS_ALIKE: f32 = 0.1;
const NEXT_KEY: f32 = 0.02;
const ANY_LETTER: f32 = 0.001;
/// The first letter is wrong this much more seldom, and a stray letter is added this much more seldom than put in another's place.
const AT_START: f32 = 0.15;
const STRAY: f32 = 0.3;

/// No known word is looked for that has a letter of a greater cost.
const STRANGEST: u8 = 21;

const LETTERS: usize = 32;
/// A word as the places of its letters in the alphabet, without ё.
type Spelling = Vec<u8>;

fn spelling(word: &str) -> Option<Spelling> {
    word.chars()
        .map(|letter| matches!(letter, 'а'..='я').then(|| (letter as u32 - 'а' as u32) as u8))
        .collect()
}

fn letter(place: u8) -> char {
    char::from_u32('а' as u32 + u32::from(place)).unwrap_or('а')
}

struct Channel {
    /// `[typed][meant]`.
    wrong: [[f32; LETTERS]; LETTERS],
    intruders: Spelling,
    /// Three times the surprisal of each letter after each two, with the edge of the word as the last letter.
    trigrams: Vec<u8>,
    prefixes: Vec<&'static str>,
    new_words: Vec<&'static str>,
    old_endings: Vec<&'static str>,
}

static CHANNEL: LazyLock<Channel> = LazyLock::new(|| {
    let spelled = |name| list(name).filter_map(spelling).collect::<Vec<_>>();
    let mut wrong = [[ANY_LETTER; LETTERS]; LETTERS];
    let mut confuse = |one: u8, other: u8, share: f32| {
        (wrong[usize::from(one)][usize::from(other)], wrong[usize::from(other)][usize::from(one)]) =
            (share, share);
    };
    let keyboard = spelled("keyboard");
    for (row, keys) in keyboard.iter().enumerate() {
        for (at, &key) in keys.iter().enumerate() {
            let above = keyboard[..row].last().into_iter().flat_map(|above| above.iter().skip(at).take(2));
            above.chain(keys.get(at + 1)).for_each(|&other| confuse(key, other, NEXT_KEY));
        }
    }
    spelled("sounds").iter().for_each(|pair| confuse(pair[0], pair[1], SOUNDS_ALIKE));
    let digits = rows(hurma_models::LETTERS).flat_map(|[_, row]| row.chars());
    Channel {
        wrong,
        intruders: spelled("intruders").concat(),
        trigrams: digits.filter_map(|digit| digit.to_digit(36)).map(|cost| cost as u8).collect(),
        prefixes: list("prefixes").collect(),
        new_words: list("new-words").collect(),
        old_endings: list("old-endings").collect(),
    }
});

impl Channel {
    /// The cost of each letter, and then of the word's end.
    fn costs(&self, letters: impl Iterator<Item = u8>) -> impl Iterator<Item = u8> {
        letters.map(usize::from).chain([LETTERS]).scan([LETTERS; 2], |before, next| {
            let [first, second] = std::mem::replace(before, [before[1], next]);
            Some(self.trigrams[(first * (LETTERS + 1) + second) * (LETTERS + 1) + next])
        })
    }

    /// The log-probability that a new word is spelled so.
    fn as_new_word(&self, word: &str, typed: &[u8]) -> f32 {
        let cost = self.costs(typed.iter().copied()).map(f32::from).sum::<f32>() / 3.0;
        let is_derived = self.prefixes.iter().any(|prefix| {
            // A letter or two before a known word is as often a typo.
            word.strip_prefix(prefix).is_some_and(|rest| {
                prefix.chars().count() > 1 && rest.chars().count() > 4 && dictionary().is_known(rest)
            })
        });
        -cost + if is_derived { DERIVED } else { 0.0 }
    }

    /// The known forms one edit away, each with the probability that a typo in it gives `typed`.
    fn sources(&self, typed: &[u8]) -> Vec<(String, f32)> {
        let (mut found, mut form) = (Vec::<(String, f32)>::new(), String::new());
        let mut try_with = |start: usize, middle: &[u8], end: usize, share: f32| {
            let letters = || typed[..start].iter().chain(middle).chain(&typed[end..]).copied();
            // Most edits make a run of letters that no word has, which is cheaper to see than to look up.
            if self.costs(letters()).any(|cost| cost > STRANGEST) {
                return;
            }
            form.clear();
            form.extend(letters().map(letter));
            if dictionary().is_known(&form) {
                let share = share * if start == 0 { AT_START } else { 1.0 } / typed.len() as f32;
                match found.iter_mut().find(|(known, _)| *known == form) {
                    Some((_, sum)) => *sum += share,
                    None => found.push((form.clone(), share)),
                }
            }
        };
        for at in 0..=typed.len() {
            (0..LETTERS as u8).for_each(|lost| try_with(at, &[lost], at, DROPPED));
            let Some(&own) = typed.get(at) else { break };
            let wrong = &self.wrong[usize::from(own)];
            for meant in (0..LETTERS as u8).filter(|&meant| meant != own) {
                try_with(at, &[meant], at + 1, wrong[usize::from(meant)]);
            }
            let (before, after) = (at.checked_sub(1).map(|before| typed[before]), typed.get(at + 1).copied());
            let stray = before.into_iter().chain(after).map(|other| wrong[usize::from(other)].min(NEXT_KEY));
            let added = match () {
                () if before == Some(own) => DOUBLED,
                () if self.intruders.contains(&own) => SOUNDS_ALIKE,
                () => STRAY * stray.fold(0.0, f32::max),
            };
            try_with(at, &[], at + 1, added);
            if let Some(after) = after.filter(|&after| after != own) {
                try_with(at, &[after, own], at + 2, SWAPPED);
            }
        }
        found
    }
}

/// About the share of its lexeme's uses that a form has.
fn share_in_lexeme(set: Grammemes) -> f32 {
    const SHARES: [(Grammemes, f32); 6] = [
        (grammemes!("VerbForm=Part", "VerbForm=Conv"), 0.01),
        (grammemes!("Person=1", "Person=2", "Mood=Imp", "Degree=Cmp"), 0.02),
        (grammemes!("Variant=Short"), 0.03),
        (grammemes!("POS=ADJ", "POS=DET", "Case=Dat", "Case=Ins", "Case=Loc"), 0.05),
        (grammemes!("VerbForm="), 0.13),
        (grammemes!("Case="), 0.15),
    ];
    SHARES.iter().find(|(any, _)| set.has_any(*any)).map_or(1.0, |(_, share)| *share)
}

impl Word {
    /// Whether it is a Russian word that neither the dictionary nor the lexicon has, and no part of a name.
    pub(crate) fn is_unknown(&self) -> bool {
        self.name.is_none()
            && self.own_readings().all(|reading| reading.has(grammemes!("Source=Guess", "POS=X")))
            && self.traits.has_any(grammemes!("Script=Cyrillic"))
            && !self
                .readings
                .iter()
                .any(|reading| reading.has(grammemes!("Source=User", "Source=Dictionary")))
    }

    /// The word with the readings of the known forms that it may be a typo for; `None` if it is likelier a new word.
    /// `frequency` gives a lemma's share of all words, if it has been counted.
    pub(crate) fn respelled(
        &self,
        lexicon: &Lexicon,
        frequency: impl Fn(&str) -> Option<f32>,
    ) -> Option<Self> {
        let typed = spelling(&self.spelling).filter(|typed| LENGTHS.contains(&typed.len()))?;
        let (channel, is_small) = (&*CHANNEL, self.traits.has_any(grammemes!("Shape=Lower")));
        if !is_small && typed.len() < SHORTEST_WITH_CAPITAL
            || channel.new_words.iter().any(|start| self.spelling.starts_with(start))
            || channel.old_endings.iter().any(|end| self.spelling.ends_with(end))
        {
            return None;
        }
        let is_common = |reading: &&Reading| !reading.has(grammemes!("POS=PROPN", "Abbr=Yes", "Typo=Yes"));
        let likelihood = |word: &Self, unseen: f32| -> f32 {
            let share = |reading: &Reading| {
                // The count is of all the lexemes with this lemma, so an unlikely reading gets less of it.
                frequency(&reading.lemma).unwrap_or(unseen)
                    * share_in_lexeme(reading.grammemes)
                    * reading.probability.sqrt()
            };
            word.own_readings().filter(is_common).map(share).sum()
        };
        let mut forms: Vec<(Self, f32)> = Vec::new();
        for (form, edit) in channel.sources(&typed) {
            let word = Self::of(&self.cased(&form), lexicon, true);
            let weight = edit * likelihood(&word, RAREST);
            forms.push((word, weight));
        }
        forms.sort_by(|one, other| other.1.total_cmp(&one.1));
        let (best, total) =
            (forms.first().filter(|form| form.1 > 0.0)?.1, forms.iter().map(|form| form.1).sum::<f32>());
        let prior = if is_small { PRIOR } else { PRIOR_OF_CAPITAL };
        // A word that the texts have, though the dictionary does not, is as likely as they say.
        let attested = UNKNOWN_SHARE.recip() * likelihood(self, 0.0);
        let as_new = channel.as_new_word(&self.spelling, &typed).exp() + attested;
        let probability = total / (total + as_new * (-prior).exp());
        if probability.is_nan() || probability < DOUBTFUL.start {
            return None;
        }
        let mut word = self.clone();
        let probability = if probability < DOUBTFUL.end { probability } else { 1.0 };
        word.readings.iter_mut().for_each(|reading| reading.probability *= 1.0 - probability);
        word.readings.retain(|reading| reading.probability > 0.0);
        if probability > 0.5 {
            word.spelling.clone_from(&forms[0].0.spelling);
        }
        for (meant, weight) in forms.iter().take(MOST_FORMS).filter(|form| form.1 >= RIVAL * best) {
            for reading in meant.readings.iter().filter(is_common) {
                let probability = reading.probability * probability * weight / total;
                let form = self.cased(&meant.spelling);
                word.readings
                    .push(Reading { probability, ..reading.clone() }.meant_as(Meant { form, price: 0.0 }));
            }
        }
        word.readings.sort_by(|one, other| {
            (one.is_added().cmp(&other.is_added())).then(other.probability.total_cmp(&one.probability))
        });
        Some(word)
    }
}
