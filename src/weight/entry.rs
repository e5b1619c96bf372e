//! What the parser knows of a word form before it sees any sentence.

use std::sync::{Arc, OnceLock};

use crate::context::Model;
use crate::grammar::{Atom, Grammar};
use crate::lexcomb::{Lemma, Lexcomb};
use crate::morph::{Grammemes, Word, grammemes};

/// A reading less likely than this weighs the same as one that is this likely.
const RAREST: f32 = 1e-4;

pub(crate) struct Entry {
    pub word: Arc<Word>,
    pub(super) readings: Box<[Prepared]>,
    /// Whether the word can be a preposition, and if so its lemma in the lexical table.
    pub(super) preposition: Option<Option<Lemma>>,
    input: OnceLock<Box<[i16]>>,
}

pub(super) struct Prepared {
    /// As a constituent in the middle of a sentence.
    pub atom: Atom,
    pub lemma: Option<Lemma>,
    /// The first of the word's readings that has the same lemma.
    pub first_of_lemma: usize,
    pub log_probability: f32,
}

impl Entry {
    pub(crate) fn new(word: Word, grammar: &Grammar, table: &Lexcomb) -> Self {
        let mut readings: Vec<Prepared> = Vec::with_capacity(word.readings.len());
        for (index, reading) in word.readings.iter().enumerate() {
            let first_of_lemma =
                word.readings[..index].iter().position(|other| other.lemma == reading.lemma).unwrap_or(index);
            readings.push(Prepared {
                atom: grammar.atom(&word, reading, Grammemes::EMPTY),
                lemma: readings
                    .get(first_of_lemma)
                    .map_or_else(|| table.lemma(&reading.lemma), |first| first.lemma),
                first_of_lemma,
                log_probability: reading.probability.max(RAREST).ln(),
            });
        }
        let preposition = word
            .readings
            .iter()
            .position(|reading| reading.has(grammemes!("POS=ADP")) && !reading.is_added());
        Self {
            preposition: preposition.map(|at| readings[at].lemma),
            word: Arc::new(word),
            readings: readings.into(),
            input: OnceLock::new(),
        }
    }

    /// The network's input. An entry serves one model only.
    pub(crate) fn input(&self, model: &Model) -> &[i16] {
        self.input.get_or_init(|| model.embed(&self.word))
    }
}
