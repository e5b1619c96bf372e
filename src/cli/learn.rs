//! `hurma learn`.

use std::path::PathBuf;

use clap::Args;

use super::common::{Input, Parts, Progress, emit};
use super::morphology::{Morphology, warn_if_foreign};
use crate::error::Result;
use crate::learn::{LearnOptions, learn};
use crate::render::file_name::check_name;
use crate::storage::OutputFile;

/// Write a short grammar that mends the parser's differences from your trees
///
/// The grammar extends the current one with rules that change relations and heads, and with lexicon
/// entries for misread words. If -o names the --grammar file, they are added to it.
#[derive(Args)]
#[command(after_help = "Examples:
  hurma learn gold.conllu -o my.yaml
  hurma learn gold.conllu --dev other.conllu --max-rules 10 -o my.yaml
  hurma learn corrections.conllu --grammar my.yaml -o my.yaml")]
pub(super) struct Learn {
    /// Treebanks in CoNLL-U [default: standard input]
    #[arg(value_name = "GOLD")]
    gold: Vec<PathBuf>,
    /// Where to write the grammar
    #[arg(short, long, value_name = "GRAMMAR")]
    output: PathBuf,
    /// The most rules to write
    #[arg(long, value_name = "N", default_value_t = LearnOptions::default().max_rules)]
    max_rules: usize,
    /// The most lexicon entries to write
    #[arg(long, value_name = "N", default_value_t = LearnOptions::default().max_words)]
    max_words: usize,
    /// Report on this treebank [default: on each fifth of GOLD, by rules learned from the rest]
    #[arg(long, value_name = "FILE")]
    dev: Vec<PathBuf>,
    /// Write the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    parts: Parts,
    #[command(flatten)]
    morphology: Morphology,
}

impl Learn {
    pub(super) fn run(self) -> Result<()> {
        self.input.set_threads();
        check_name(Some(&self.output), "yaml")?;
        drop(OutputFile::create(&self.output)?);
        let read = |paths: &[PathBuf]| self.morphology.gold(self.input.treebank(paths)?, self.input.encoding);
        let (parser, gold) = (self.parts.parser(&self.input)?, read(&self.gold)?);
        warn_if_foreign(&parser, &gold.sentences);
        let dev = (!self.dev.is_empty()).then(|| read(&self.dev)).transpose()?;
        let (options, progress) =
            (LearnOptions { max_rules: self.max_rules, max_words: self.max_words }, Progress::new());
        let learned = learn(&parser, &gold, dev.as_ref(), options, &|share| progress.set(share))?;
        drop(progress);
        learned.save(&self.output)?;
        emit(None, &if self.json { learned.to_json() + "\n" } else { learned.to_string() })
    }
}
