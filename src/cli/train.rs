//! `hurma train`.

use std::path::PathBuf;

use clap::Args;

use super::common::{self, Input};
use crate::context::Model;
use crate::context::train::{Progress, Settings, Trainer};
use crate::error::{Error, Result};
use crate::parser::embedded_model;
use crate::storage::{OutputFile, write_file};

/// Train the context model on treebanks
#[derive(Args)]
#[command(after_help = "Examples:
  hurma train train.conllu --dev dev.conllu -o my.model
  hurma train train.conllu --text corpus.txt.gz --teacher a.model --teacher b.model --epochs 2 -o small.model")]
pub(super) struct Train {
    /// Treebanks in CoNLL-U
    #[arg(value_name = "TREEBANK", required = true)]
    treebanks: Vec<PathBuf>,
    /// Where to write the model
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,
    /// A treebank to report scores on; it is not trained on. May be repeated
    #[arg(long, value_name = "FILE")]
    dev: Vec<PathBuf>,
    /// Start from this model [default: the built-in one]
    #[arg(long, value_name = "MODEL")]
    from: Option<PathBuf>,
    /// Start from random weights
    #[arg(long, conflicts_with = "from")]
    from_scratch: bool,
    /// Raw text for --teacher or --pretrain. May be repeated
    #[arg(long, value_name = "FILE", requires = "use_of_text")]
    text: Vec<PathBuf>,
    /// A model that labels the raw text for this one to learn from. May be repeated
    #[arg(long, value_name = "MODEL", group = "use_of_text", requires = "text")]
    teacher: Vec<PathBuf>,
    /// Learn only embeddings and a first layer from the raw text, for a later --from
    #[arg(long, group = "use_of_text", requires = "text")]
    pretrain: bool,
    /// Passes over the data
    #[arg(long, default_value_t = 30, value_parser = clap::value_parser!(u16).range(1..))]
    epochs: u16,
    /// Units in each direction of each layer, a multiple of 16
    #[arg(long, default_value_t = 96)]
    hidden: usize,
    /// BiLSTM layers
    #[arg(long, default_value_t = 2)]
    layers: usize,
    /// The share of units dropped in training
    #[arg(long, default_value_t = 0.25)]
    dropout: f32,
    /// The highest learning rate
    #[arg(long, default_value_t = 0.003)]
    rate: f32,
    /// The same seed and data give the same model on one kind of processor
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    input: Input,
}

impl Train {
    pub(super) fn run(self) -> Result<()> {
        if !(0.0..0.9).contains(&self.dropout) || !(0.0..=1.0).contains(&self.rate) {
            return Err(Error::Argument(
                "--dropout must be from 0 to 0.9, and --rate from 0 to 1".to_owned(),
            ));
        }
        // A path that cannot be written is better found now than after an hour.
        drop(OutputFile::create(&self.output)?);
        let parent = match &self.from {
            Some(path) => Some(Model::from_file(path)?),
            None if self.from_scratch => None,
            None => Some(embedded_model().as_ref().clone()),
        };
        let teachers = self.teacher.iter().map(Model::from_file).collect::<Result<_>>()?;
        let Self { seed, hidden, layers, dropout, rate, .. } = self;
        let settings =
            Settings { seed, epochs: self.epochs.into(), hidden, layers, dropout, rate, parent, teachers };
        let mut trainer = Trainer::default();
        self.input.treebank(&self.treebanks)?.into_iter().for_each(|sentence| trainer.add_gold(sentence));
        for path in &self.dev {
            let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            trainer.add_development(name, self.input.treebank(std::slice::from_ref(path))?);
        }
        if !self.text.is_empty() {
            self.input
                .reader(&self.text)?
                .try_for_each(|sentence| sentence.map(|sentence| trainer.add_raw(&sentence)))?;
        }
        let bar = common::Progress::new();
        let mut report = |progress: Progress<'_>| match progress {
            Progress::Done(share) => bar.set(share),
            Progress::Message(message) => bar.0.suspend(|| log::info!("{message}")),
        };
        self.input.set_threads();
        let model = trainer.train(&settings, self.pretrain, &mut report)?;
        write_file(&self.output, &model.to_bytes())
    }
}
