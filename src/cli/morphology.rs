//! The options that give words the user's own readings.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Once};

use clap::Args;

use crate::criterion::Criterion;
use crate::dictionary::dictionary;
use crate::error::Result;
use crate::eval::{Gold, OwnReadings};
use crate::parser::{Parser, embedded_model, embedded_table};
use crate::text::{Encoding, ReadOptions, Reader, Sentence};

#[derive(Args)]
#[command(next_help_heading = "Your own morphology")]
pub(super) struct Morphology {
    /// Take each word's lemma and tags from the CoNLL-U as its one reading
    #[arg(long, conflicts_with = "readings")]
    trust_tags: bool,
    /// Take the readings from this file, of JSON Lines or CoNLL-U, in place of the dictionary's
    #[arg(long, value_name = "FILE")]
    readings: Option<PathBuf>,
}

/// Where words get their readings from.
pub(super) enum Readings {
    /// The dictionary, or the input if that is of readings.
    Usual,
    Tags,
    File(OwnReadings),
}

pub(super) fn read_readings(path: &Path, encoding: Option<Encoding>) -> Result<OwnReadings> {
    OwnReadings::new(Reader::from_files([path], ReadOptions { encoding, ..ReadOptions::default() }))
}

impl Morphology {
    pub(super) fn open(&self, encoding: Option<Encoding>) -> Result<Readings> {
        Ok(match &self.readings {
            Some(path) => Readings::File(read_readings(path, encoding)?),
            None if self.trust_tags => Readings::Tags,
            None => Readings::Usual,
        })
    }

    pub(super) fn gold(&self, sentences: Vec<Sentence>, encoding: Option<Encoding>) -> Result<Gold> {
        let gold = Gold::new(sentences)?;
        match self.open(encoding)? {
            Readings::File(readings) => Ok(gold.with_readings(readings)),
            Readings::Tags => gold.trusting_tags(),
            Readings::Usual => Ok(gold),
        }
    }
}

impl Readings {
    pub(super) fn give(&self, sentence: &mut Sentence) -> Result<()> {
        match self {
            Self::Usual => {}
            Self::Tags => sentence.trust_tags()?,
            Self::File(readings) => readings.supply(sentence),
        }
        Ok(())
    }

    /// Gives the readings to sentences that `parser` is about to parse.
    pub(super) fn supply(&self, parser: &Parser, sentences: &mut [Sentence]) -> Result<()> {
        sentences.iter_mut().try_for_each(|sentence| self.give(sentence))?;
        warn_if_foreign(parser, sentences);
        Ok(())
    }
}

/// Whether the Russian dictionary lacks over a third of the words. It lacks about a twentieth in Russian text, and
/// over half in Ukrainian.
fn is_foreign<'a>(sentences: impl Iterator<Item = &'a Sentence>) -> bool {
    const ENOUGH_WORDS: usize = 2000;
    let forms = sentences.flat_map(Sentence::tokens).map(|token| token.form);
    let words = forms.filter(|form| form.chars().all(char::is_alphabetic)).take(ENOUGH_WORDS);
    let known: Vec<bool> = words.map(|word| dictionary().is_known(&word.to_lowercase())).collect();
    3 * known.iter().filter(|known| !**known).count() > known.len()
}

/// Warns if another language is weighed by what was counted and trained on Russian. Only the first sentences that
/// come with their own readings are looked at.
pub(super) fn warn_if_foreign(parser: &Parser, sentences: &[Sentence]) {
    static LOOKED: Once = Once::new();
    let mut own = sentences.iter().filter(|sentence| !sentence.given.is_empty()).peekable();
    if own.peek().is_none() {
        return;
    }
    LOOKED.call_once(|| {
        let (criteria, counts) = (&parser.criteria, |criterion| parser.k().get(criterion) != 0.0);
        if !is_foreign(own) {
            return;
        }
        if Arc::ptr_eq(&criteria.table, &embedded_table())
            && (counts(Criterion::Lexical) || counts(Criterion::Preposition))
        {
            log::warn!(
                "the words do not look Russian, but the lexical table is the built-in Russian one; \
                 give your own with --lexcomb, or use --k lexical=0,preposition=0"
            );
        }
        if criteria.active_model().is_some_and(|model| std::ptr::eq(model, &*embedded_model())) {
            log::warn!(
                "the words do not look Russian, but the network is the built-in Russian one; \
                 give your own with --model, or use --k context=0"
            );
        }
    });
}
