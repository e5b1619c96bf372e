//! Sentences as the trainer holds them: word types by number, and what should be predicted.

use std::borrow::Cow;
use std::collections::BTreeSet;

use fastrand::Rng;

use super::homonyms::Homonyms;
use crate::context::agreement::Inflection;
use crate::context::features::{Feature, Kind, features};
use crate::context::model::{MOST_RELATIONS, Model};
use crate::context::shape::{PREDICTED, Shape};
use crate::error::{Error, Result};
use crate::hash::FastMap;
use crate::morph::{Grammemes, Word, keys};
use crate::storage::find_hash;
use crate::text::Sentence;
use crate::text::conllu::Row;
use crate::tree::base_relation;

/// Longer sentences are left out, so that a head fits in a byte.
pub(super) const LONGEST_EXAMPLE: usize = 255;

/// Up to three likely classes with their probabilities in 255ths. All zero means "do not learn this".
#[derive(Clone, Copy, Default)]
pub(super) struct Soft(pub [(u8, u8); 3]);

impl Soft {
    pub(super) fn certain(class: usize) -> Self {
        Self([(class as u8, 255), (0, 0), (0, 0)])
    }

    pub(super) fn of(probabilities: &[f32]) -> Self {
        let mut best = [(0, 0.0f32); 4];
        for (class, &probability) in probabilities.iter().enumerate() {
            if probability > best[2].1 {
                best[3] = (class, probability);
                best.sort_by(|one, other| other.1.total_cmp(&one.1));
            }
        }
        let total: f32 = best[..3].iter().map(|entry| entry.1).sum();
        Self(std::array::from_fn(|rank| (best[rank].0 as u8, (best[rank].1 / total * 255.0).round() as u8)))
    }

    pub(super) fn is_known(self) -> bool {
        self.0[0].1 > 0
    }

    pub(super) fn likeliest(self) -> usize {
        usize::from(self.0[0].0)
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Target {
    pub head: Soft,
    /// The relation to the likeliest head.
    pub relation: Soft,
    pub tags: [Soft; PREDICTED.len()],
}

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
    pub keys: Vec<u64>,
    inputs: Vec<Input>,
    homonyms: Homonyms,
}

impl Vocabulary {
    fn input_of(&self, word: &Word) -> Input {
        let term = |Feature { key, kind, value }| {
            Some(Term { row: find_hash(&self.keys, key)? as u32, kind, value })
        };
        Input {
            terms: features(word).into_iter().filter_map(term).collect(),
            inflection: Inflection::of(word),
        }
    }

    /// The input of a word type.
    pub(super) fn input(&self, number: u32) -> &Input {
        &self.inputs[number as usize]
    }

    /// The same, but now and then with a made-up homonym's mixed in.
    pub(super) fn noisy_input(&self, number: u32, types: &Types, random: &mut Rng) -> Cow<'_, Input> {
        match self.homonyms.invent(&types.words[number as usize], &types.words, random) {
            Some(word) => Cow::Owned(self.input_of(&word)),
            None => Cow::Borrowed(self.input(number)),
        }
    }
}

impl Types {
    pub(super) fn number(&mut self, sentence: &Sentence, gold: bool) -> Vec<u32> {
        let mut number = |key: &str| {
            let number = self.numbers.get(key).copied().unwrap_or_else(|| {
                self.numbers.insert(key.to_owned(), self.words.len() as u32);
                self.words.push(Word::analyse_plainly(key));
                self.counts.push([0; 2]);
                self.words.len() as u32 - 1
            });
            self.counts[number as usize][usize::from(!gold)] += 1;
            number
        };
        keys(sentence).map(|key| number(&key)).collect()
    }

    /// Keeps the features of `parent` if there is one, and else the commonest of each kind.
    pub(super) fn vocabulary(&self, parent: Option<&Model>) -> Vocabulary {
        let keys = parent.map_or_else(|| self.commonest(), |parent| parent.embeddings.keys.clone());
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

/// Adds the relations of a sentence that `shape` lacks, after those that it has.
pub(super) fn add_relations(sentence: &Sentence, shape: &mut Shape) -> Result<()> {
    for row in sentence.block.iter().flat_map(|block| &block.rows) {
        let name = relation_name(row);
        if name != "_" && !shape.relations.iter().any(|known| *known == name) {
            if shape.relations.len() == MOST_RELATIONS {
                let cause =
                    format!("`{name}` is one more than the {MOST_RELATIONS} relations that a model holds");
                return Err(Error::line(&sentence.origin.file, row.line, cause));
            }
            shape.relations.push(name.into_owned());
        }
    }
    Ok(())
}

/// A model's file parts the names by spaces.
fn relation_name(row: &Row) -> Cow<'_, str> {
    if row.relation.contains(' ') {
        row.relation.replace(' ', "_").into()
    } else {
        row.relation.as_str().into()
    }
}

/// What the rows of a sentence say. Whatever they leave blank is not learned.
pub(super) fn targets(sentence: &Sentence, shape: &Shape) -> Vec<Target> {
    let class = |found: Option<usize>| found.map_or_else(Soft::default, Soft::certain);
    let relation = |name: &str| shape.relations.iter().position(|known| known == name);
    let target = |(word, row): (usize, &Row)| {
        let ((grammemes, _), name) = (Grammemes::parse(&row.upos, &row.feats), relation_name(row));
        Target {
            head: class(row.head.map(|head| head.checked_sub(1).unwrap_or(word))),
            relation: class(row.head.and(relation(&name).or_else(|| relation(base_relation(&name))))),
            tags: std::array::from_fn(|feature| {
                class(shape.tags[feature].iter().position(|value| grammemes.has_any(*value)))
            }),
        }
    };
    sentence.block.iter().flat_map(|block| &block.rows).enumerate().map(target).collect()
}
