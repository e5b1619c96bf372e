//! The options that give a treebank the user's own readings.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::error::Result;
use crate::eval::{Gold, OwnReadings};
use crate::text::{Encoding, ReadOptions, Reader, Sentence};

#[derive(Args)]
#[command(next_help_heading = "Your own morphology")]
pub(super) struct Morphology {
    /// Take each word's lemma and tags from the gold file as its one reading
    #[arg(long, conflicts_with = "readings")]
    trust_tags: bool,
    /// Take the readings from this file, of JSON Lines or CoNLL-U, in place of the dictionary's
    #[arg(long, value_name = "FILE")]
    readings: Option<PathBuf>,
}

pub(super) fn read_readings(path: &Path, encoding: Option<Encoding>) -> Result<OwnReadings> {
    OwnReadings::new(Reader::from_files([path], ReadOptions { encoding, ..ReadOptions::default() }))
}

impl Morphology {
    pub(super) fn gold(&self, sentences: Vec<Sentence>, encoding: Option<Encoding>) -> Result<Gold> {
        let gold = Gold::new(sentences)?;
        match &self.readings {
            Some(path) => Ok(gold.with_readings(read_readings(path, encoding)?)),
            None if self.trust_tags => gold.trusting_tags(),
            None => Ok(gold),
        }
    }
}
