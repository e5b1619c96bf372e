//! `hurma train`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};

use super::common::{self, Input, Parts};
use super::morphology::Morphology;
use crate::context::Model;
use crate::context::train::{Progress, Settings, Trainer};
use crate::criterion::{Criterion, PerCriterion};
use crate::error::{Error, Result};
use crate::learn::Target;
use crate::parser::embedded_model;
use crate::render::file_name::check_name;
use crate::storage::{OutputFile, write_file};
use crate::text::Sentence;

/// Train the context model on treebanks
///
/// It goes on from the built-in model, keeps what that knows, and adds the relations that it lacks. It
/// writes the model that did best on held-out trees, with its probabilities calibrated on them. The model also
/// records where the trees depart from the grammar, and a parser with that model follows them there.
#[derive(Args)]
#[command(group(ArgGroup::new("any_text").multiple(true)))]
#[command(mut_arg("model", |arg| arg.hide(true).conflicts_with_all(["from", "from_scratch"])))]
#[command(after_help = "Examples:
  hurma train corrected.conllu -o my.model
  hurma train train.conllu --dev dev.conllu -o my.model
  hurma train train.conllu --text corpus.txt.gz --teacher a.model --teacher b.model --epochs 2 -o small.model")]
pub(super) struct Train {
    /// Treebanks in CoNLL-U
    #[arg(value_name = "TREEBANK", required = true)]
    treebanks: Vec<PathBuf>,
    /// Where to write the model
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,
    /// A treebank to choose the best epoch on; it is not trained on. May be repeated [default: a seventh
    /// of the trees, when going on from a model]
    #[arg(long, value_name = "FILE")]
    dev: Vec<PathBuf>,
    /// Start from this model [default: the built-in one]
    #[arg(long, value_name = "MODEL")]
    from: Option<PathBuf>,
    /// Start from random weights
    #[arg(long, conflicts_with = "from")]
    from_scratch: bool,
    /// Raw text for --teacher or --pretrain. May be repeated
    #[arg(long, value_name = "FILE", group = "any_text", requires = "use_of_text")]
    text: Vec<PathBuf>,
    /// CoNLL-U from a parser, which may have blanks. Sentences that break agreement are left out. May be repeated
    #[arg(long, value_name = "FILE", group = "any_text", conflicts_with = "pretrain")]
    parsed: Vec<PathBuf>,
    /// A model that labels the raw text, and adds its doubts to the parsed text. May be repeated
    #[arg(long, value_name = "MODEL", group = "use_of_text", requires = "any_text")]
    teacher: Vec<PathBuf>,
    /// Learn only embeddings and a first layer from the raw text, for a later --from
    #[arg(long, group = "use_of_text", requires = "text")]
    pretrain: bool,
    /// Write the last model even if an earlier one did better, as a stage of longer training
    #[arg(long)]
    keep_last: bool,
    /// Record no conventions, so that the parser makes only the links that its grammar allows
    #[arg(long)]
    network_only: bool,
    /// Passes over the data [default: 20 when going on from a model with trees alone, else 30]
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..))]
    epochs: Option<u16>,
    /// Units in each direction of each layer, a multiple of 16 [default: as in the model, or 96]
    #[arg(long)]
    hidden: Option<usize>,
    /// BiLSTM layers [default: as in the model, or 2]
    #[arg(long)]
    layers: Option<usize>,
    /// The share of units dropped in training [default: 0.1 when going on from a model with trees alone, else 0.25]
    #[arg(long)]
    dropout: Option<f32>,
    /// The highest learning rate [default: 0.003, and less when going on from a model with few trees]
    #[arg(long)]
    rate: Option<f32>,
    /// The same seed and data give the same model on one kind of processor
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    parts: Parts,
    #[command(flatten)]
    morphology: Morphology,
}

impl Train {
    /// The parser that the model is for, and the model to start from.
    fn target(&self) -> Result<Target> {
        let mut builder = self.parts.builder(&self.input)?;
        if builder.clone().build()?.k().get(Criterion::Context) == 0.0 {
            let usual = PerCriterion::DEFAULT_K.get(Criterion::Context);
            log::warn!(
                "the model will do nothing while `context` is 0; it is scored with --k context={usual}"
            );
            builder = builder.k(Criterion::Context, usual);
        }
        let parent = match self.from.as_ref().or(self.parts.model.as_ref()) {
            Some(path) => Some(Model::from_file(path)?),
            None if self.from_scratch => None,
            None => Some(embedded_model().as_ref().clone()),
        };
        Ok(Target { builder, parent, with_conventions: !self.network_only && !self.pretrain })
    }

    fn add_data(&self, trainer: &mut Trainer) -> Result<()> {
        let readings = self.morphology.open(self.input.encoding)?;
        let read = |sentence: Result<Sentence>| {
            let mut sentence = sentence?;
            readings.give(&mut sentence).map(|()| sentence)
        };
        let treebank = |paths: &[PathBuf]| -> Result<Vec<Sentence>> {
            self.input.treebank(paths)?.into_iter().map(|sentence| read(Ok(sentence))).collect()
        };
        treebank(&self.treebanks)?.into_iter().try_for_each(|sentence| trainer.add_gold(sentence))?;
        for path in &self.dev {
            let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            trainer.add_development(name, treebank(std::slice::from_ref(path))?)?;
        }
        if !self.text.is_empty() {
            self.input.reader(&self.text)?.try_for_each(|one| read(one).map(|one| trainer.add_raw(&one)))?;
        }
        if !self.parsed.is_empty() {
            self.input.conllu(&self.parsed)?.try_for_each(|one| trainer.add_parsed(&read(one)?))?;
        }
        Ok(())
    }

    pub(super) fn run(self) -> Result<()> {
        if self.dropout.is_some_and(|dropout| !(0.0..0.9).contains(&dropout))
            || self.rate.is_some_and(|rate| !(0.0..=1.0).contains(&rate))
        {
            return Err(Error::Argument(
                "--dropout must be from 0 to 0.9, and --rate from 0 to 1".to_owned(),
            ));
        }
        check_name(Some(&self.output), "model")?;
        // A path that cannot be written is better found now than after an hour.
        drop(OutputFile::create(&self.output)?);
        let target = self.target()?;
        let parent = target.parent.clone();
        let teachers = self.teacher.iter().map(Model::from_file).collect::<Result<_>>()?;
        let Self { seed, hidden, layers, dropout, rate, pretrain, keep_last, .. } = self;
        let epochs = self.epochs.map(usize::from);
        let mut trainer = Trainer::new(Settings {
            seed,
            epochs,
            hidden,
            layers,
            dropout,
            rate,
            parent,
            teachers,
            pretrain,
            keep_last,
        })?;
        self.add_data(&mut trainer)?;
        let bar = common::Progress::new();
        let mut report = |progress: Progress<'_>| match progress {
            Progress::Done(share) => bar.set(share),
            Progress::Message(message) => bar.0.suspend(|| log::info!("{message}")),
        };
        self.input.set_threads();
        let trained = target.train(trainer, &mut report)?;
        write_file(&self.output, &trained.model.to_bytes())?;
        trained.to_string().lines().for_each(|line| report(Progress::Message(line)));
        Ok(())
    }
}
