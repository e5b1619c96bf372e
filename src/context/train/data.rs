//! Sentences as the trainer holds them: word types by number with their inputs.

use std::borrow::Cow;
use std::collections::BTreeSet;

use fastrand::Rng;

use super::homonyms::Homonyms;
use super::targets::Target;
use crate::context::agreement::Inflection;
use crate::context::features::{Feature, Kind, features};
use crate::context::model::Model;
use crate::hash::FastMap;
use crate::morph::{Word, keys};
use crate::storage::Hashes;
use crate::text::Sentence;

/// Longer sentences are left out, so that a head fits in a byte.
pub(super) const LONGEST_EXAMPLE: usize = 255;

#[derive(Clone, Default)]
pub(super) struct Example {
    pub words: Vec<u32>,
    /// Empty for text that nobody has labelled.
    pub targets: Vec<Target>,
}

/// The distinct word forms of the training data.
#[derive(Default)]
pub(super) struct Types {
    numbers: FastMap<String, u32>,
    pub words: Vec<Word>,
    /// How often each is met in the treebanks and in the texts.
    counts: Vec<[u32; 2]>,
}

/// A feature's embedding row, with the weight that it is added with.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub row: u32,
    pub kind: Kind,
    pub value: f32,
}

/// What the network is given of a word.
#[derive(Clone)]
pub(super) struct Input {
    pub terms: Vec<Term>,
    pub inflection: Inflection,
}

/// The features that get an embedding, and each word type's input.
pub(super) struct Vocabulary {
    pub keys: Hashes,
    inputs: Vec<Input>,
    homonyms: Homonyms,
}

impl Vocabulary {
    fn input_of(&self, word: &Word) -> Input {
        let term =
            |Feature { key, kind, value }| Some(Term { row: self.keys.find(key)? as u32, kind, value });
        Input {
            terms: features(word).into_iter().filter_map(term).collect(),
            inflection: Inflection::of(word),
        }
    }

    /// The input of a word type.
    pub(super) fn input(&self, number: u32) -> &Input {
        &self.inputs[number as usize]
    }

    /// The same, but now and then with a made-up homonym's mixed in. Numbers past those of `types` are of `new_types`.
    pub(super) fn noisy_input(
        &self,
        number: u32,
        types: &Types,
        new_types: &[Word],
        random: &mut Rng,
    ) -> Cow<'_, Input> {
        let new = (number as usize).checked_sub(types.words.len()).map(|at| &new_types[at]);
        let word = new.unwrap_or_else(|| &types.words[number as usize]);
        match self.homonyms.invent(word, &types.words, random).as_ref().or(new) {
            Some(word) => Cow::Owned(self.input_of(word)),
            None => Cow::Borrowed(self.input(number)),
        }
    }
}

impl Types {
    pub(super) fn number(&mut self, sentence: &Sentence, gold: bool) -> Vec<u32> {
        let mut number = |index: usize, key: &str| {
            let given = sentence.given.get(index).filter(|given| !given.is_empty());
            let name = given.map_or(Cow::Borrowed(key), |given| format!("{key}\t{given:?}").into());
            let number = self.numbers.get(&*name).copied().unwrap_or_else(|| {
                self.numbers.insert(name.into_owned(), self.words.len() as u32);
                self.words
                    .push(given.map_or_else(|| Word::analyse_plainly(key), |given| Word::given(key, given)));
                self.counts.push([0; 2]);
                self.words.len() as u32 - 1
            });
            self.counts[number as usize][usize::from(!gold)] += 1;
            number
        };
        keys(sentence).enumerate().map(|(index, key)| number(index, &key)).collect()
    }

    /// Keeps the features of `parent` if there is one, and else the commonest of each kind.
    pub(super) fn vocabulary(&self, parent: Option<&Model>) -> Vocabulary {
        let keys = parent.map_or_else(|| self.commonest().into(), |parent| parent.embeddings.keys.clone());
        let counts = self.counts.iter().map(|[gold, raw]| gold + raw);
        let homonyms = Homonyms::new(self.words.iter().zip(counts));
        let mut vocabulary = Vocabulary { keys, inputs: Vec::new(), homonyms };
        vocabulary.inputs = self.words.iter().map(|word| vocabulary.input_of(word)).collect();
        vocabulary
    }

    fn commonest(&self) -> Vec<u64> {
        /// A word of a treebank teaches about as much as this many of raw text.
        const GOLD: f32 = 4.0;
        let mut counts: FastMap<(Kind, u64), f32> = FastMap::default();
        for (word, [gold, raw]) in self.words.iter().zip(&self.counts) {
            for feature in features(word) {
                let share = if feature.kind == Kind::Lemma { feature.value } else { 1.0 };
                *counts.entry((feature.kind, feature.key)).or_default() +=
                    share * (GOLD * *gold as f32 + *raw as f32);
            }
        }
        let mut kept = BTreeSet::new();
        for (kind, most) in
            [(Kind::Grammar, 2000), (Kind::Ending, 7000), (Kind::Form, 3000), (Kind::Lemma, 28_000)]
        {
            let mut ranked: Vec<_> =
                counts.iter().filter(|((of, _), count)| *of == kind && **count >= 2.0 * GOLD).collect();
            ranked.sort_by(|one, other| other.1.total_cmp(one.1).then(one.0.cmp(other.0)));
            kept.extend(ranked.iter().take(most).map(|((_, key), _)| *key));
        }
        kept.into_iter().collect()
    }
}
