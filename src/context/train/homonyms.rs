//! Made-up homonyms, which teach the network to read a word by its context.
//!
//! In real text a form's commonest lexeme is nearly always the right one, so a network learns to trust
//! the dictionary's frequencies even against agreement, as in `деревянную полку`. Training therefore
//! lends some words the readings of another word, which are often the likelier ones and always wrong.

use fastrand::Rng;

use crate::hash::FastMap;
use crate::morph::{Reading, Word, grammemes};

/// The share of words that get a homonym.
const SHARE: f32 = 0.12;
/// How often the right lexeme is the rarer of the two.
const OUTNUMBERED: f32 = 0.45;
/// The rarer lexeme's probability is spread evenly, on a log scale, between this and a half.
const RAREST: f32 = 0.003;

/// The word types of the training data, grouped by what real homonyms share.
#[derive(Default)]
pub(super) struct Homonyms {
    /// Types by their last letter and shape. A frequent one is listed several times.
    alike: FastMap<(char, u128), Vec<u32>>,
}

/// `None` for signs, numbers and the shortest function words, whose homonyms are no trouble.
fn group(word: &Word) -> Option<(char, u128)> {
    let ordinary = word.traits.has_any(grammemes!("Script=Cyrillic")) && word.spelling.chars().count() > 2;
    word.spelling.chars().next_back().filter(|_| ordinary).map(|letter| (letter, word.traits.bits()))
}

impl Homonyms {
    /// Takes each type with the number of times that it is met.
    pub(super) fn new<'a>(types: impl Iterator<Item = (&'a Word, u32)>) -> Self {
        let mut homonyms = Self::default();
        for (number, (word, count)) in (0..).zip(types) {
            if let Some(group) = group(word) {
                let times = (count as f32).powf(0.75) as usize;
                homonyms.alike.entry(group).or_default().extend(std::iter::repeat_n(number, times));
            }
        }
        homonyms
    }

    /// Now and then, `word` with the readings of one of `types` mixed in. It is spelled as the likelier one.
    pub(super) fn invent(&self, word: &Word, types: &[Word], random: &mut Rng) -> Option<Word> {
        if random.f32() >= SHARE {
            return None;
        }
        let other = &types[*random.choice(self.alike.get(&group(word)?)?)? as usize];
        let (common, rare) = if random.f32() < OUTNUMBERED { (other, word) } else { (word, other) };
        let rarity = RAREST * (0.5 / RAREST).powf(random.f32());
        let scaled = |word: &'_ Word, share: f32| -> Vec<Reading> {
            let scale =
                |reading: &Reading| Reading { probability: share * reading.probability, ..reading.clone() };
            word.readings.iter().map(scale).collect()
        };
        Some(Word {
            spelling: common.spelling.clone(),
            traits: word.traits,
            name: None,
            is_pinned: false,
            slip: None,
            readings: [scaled(common, 1.0 - rarity), scaled(rare, rarity)].concat(),
        })
    }
}
