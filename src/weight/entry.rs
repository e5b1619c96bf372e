//! What the parser knows of a word form before it sees any sentence.

use std::sync::{Arc, OnceLock};

use crate::context::Model;
use crate::grammar::{Atom, Grammar};
use crate::lexcomb::{Lemma, Lexcomb};
use crate::morph::{Grammemes, Word, grammemes};
use crate::prefetch::prefetch;

/// A reading less likely than this weighs the same as one that is this likely.
pub(super) const RAREST: f32 = 1e-4;

type LazyAtom = OnceLock<Arc<Atom>>;

pub(crate) struct Entry {
    pub word: Arc<Word>,
    pub(super) readings: Box<[Prepared]>,
    /// Whether the word can be a preposition, and if so its lemma in the lexical table.
    pub(super) preposition: Option<Option<Lemma>>,
    input: OnceLock<Box<[i16]>>,
    /// Its readings as constituents as the first word of a sentence, as the last, and as both.
    edges: OnceLock<Box<[[LazyAtom; 3]]>>,
}

pub(super) struct Prepared {
    pub lemma: Option<Lemma>,
    /// The first of the word's readings that has the same lemma.
    pub first_of_lemma: u32,
    pub log_probability: f32,
    /// What the context criterion adds if the reading is of another form than the one written.
    pub price: f32,
    pub grammemes: Grammemes,
    /// As a constituent in the middle of a sentence.
    atom: LazyAtom,
}

impl Entry {
    pub(crate) fn new(mut word: Word, table: &Lexcomb) -> Self {
        word.readings.shrink_to_fit();
        let mut readings: Vec<Prepared> = Vec::with_capacity(word.readings.len());
        for (index, reading) in word.readings.iter().enumerate() {
            let first_of_lemma =
                word.readings[..index].iter().position(|other| other.lemma == reading.lemma).unwrap_or(index);
            readings.push(Prepared {
                lemma: readings
                    .get(first_of_lemma)
                    .map_or_else(|| table.lemma(&reading.lemma), |first| first.lemma),
                first_of_lemma: first_of_lemma as u32,
                grammemes: reading.grammemes,
                price: reading.price(),
                atom: OnceLock::new(),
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
            edges: OnceLock::new(),
        }
    }

    /// Starts to load its readings, which is best done well before [`Self::prefetch_atoms`].
    pub(crate) fn prefetch_readings(&self) {
        prefetch(&*self.readings);
        prefetch(&*self.word);
    }

    pub(super) fn prefetch_atoms(&self) {
        self.readings.iter().filter_map(|reading| reading.atom.get()).for_each(|atom| prefetch(&atom.state));
    }

    /// A reading as a one-word constituent. An entry serves one grammar only.
    #[inline]
    pub(crate) fn atom(&self, reading: usize, grammar: &Grammar, is_first: bool, is_last: bool) -> &Atom {
        let atom = match usize::from(is_first) + 2 * usize::from(is_last) {
            0 => &self.readings[reading].atom,
            edge => &self.edges.get_or_init(|| vec![Default::default(); self.readings.len()].into())[reading]
                [edge - 1],
        };
        atom.get_or_init(|| {
            let edge = |is_at: bool, place| if is_at { place } else { Grammemes::EMPTY };
            let place = edge(is_first, grammemes!("Place=First")) | edge(is_last, grammemes!("Place=Last"));
            grammar.atom(&self.word, &self.word.readings[reading], place)
        })
    }

    /// The network's input. An entry serves one model only.
    pub(crate) fn input(&self, model: &Model) -> &[i16] {
        self.input.get_or_init(|| model.embed(&self.word))
    }
}
