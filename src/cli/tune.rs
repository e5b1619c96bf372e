//! `hurma tune`.

use std::path::PathBuf;

use clap::Args;

use super::common::{Input, Parts, Progress, emit};
use super::morphology::Morphology;
use crate::criterion::Criterion;
use crate::error::{Error, Result};
use crate::eval::tune::{Held, Settings, sweep, tune};
use crate::parser::Parser;
use crate::render::plot::line_chart;
use crate::render::table::{align, row};
use crate::storage::{OutputFile, write_file};

/// Without --dev, one sentence in this many is kept aside.
const ASIDE: usize = 5;
/// A slowdown past this factor gets a warning.
const MUCH_SLOWER: f64 = 1.5;

/// Fit the k coefficients, and on request the weights of relations and rules, to gold trees
///
/// It starts from the grammar and --k. A context of 0 stays 0.
#[derive(Args)]
#[command(after_help = "Examples:
  hurma tune gold.conllu -o tuned.yaml
  hurma tune gold.conllu --grammar my.yaml --k context=0 --weights --hold type -o my.yaml
  hurma tune gold.conllu --plot distance=distance.svg -o tuned.yaml")]
pub(super) struct Tune {
    /// Treebanks in CoNLL-U [default: standard input]
    #[arg(value_name = "GOLD")]
    gold: Vec<PathBuf>,
    /// Where to write the grammar, with its comments and order as they were
    #[arg(short, long, value_name = "GRAMMAR")]
    output: PathBuf,
    /// Write the numbers alone, as a part for a grammar to include
    #[arg(long)]
    only_numbers: bool,
    /// Keep this coefficient, or `penalty` or `fault`, as it is. May be repeated
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    hold: Vec<Held>,
    /// Fit the weights of relations and rules too
    #[arg(long)]
    weights: bool,
    /// Fit only `context`, the common scale of all the rest, and the penalties, so that confidence is a true
    /// probability. The network must not have been trained on GOLD
    #[arg(long, conflicts_with = "weights")]
    scale: bool,
    /// Passes over the treebank for --weights
    #[arg(long, default_value_t = 4, value_parser = clap::value_parser!(u16).range(1..))]
    epochs: u16,
    /// Report on this treebank and fit all of GOLD [default: report on every fifth sentence and fit the rest]
    #[arg(long, value_name = "FILE")]
    dev: Vec<PathBuf>,
    /// Plot accuracy on the reported sentences against one coefficient, as SVG. May be repeated
    #[arg(long, value_name = "NAME=FILE", value_parser = plot)]
    plot: Vec<(Criterion, PathBuf)>,
    /// The same seed and data give the same grammar
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    parts: Parts,
    #[command(flatten)]
    morphology: Morphology,
}

fn plot(text: &str) -> Result<(Criterion, PathBuf)> {
    let (name, path) = text
        .split_once('=')
        .ok_or_else(|| Error::Argument("expected NAME=FILE, as in distance=plot.svg".to_owned()))?;
    Ok((name.parse()?, path.into()))
}

impl Tune {
    pub(super) fn run(self) -> Result<()> {
        self.input.set_threads();
        drop(OutputFile::create(&self.output)?);
        let (before, mut fitted) = (self.parts.parser(&self.input)?, self.input.treebank(&self.gold)?);
        let aside = if self.dev.is_empty() {
            if fitted.len() < 2 {
                return Err(
                    fitted[0].error("tuning needs at least two sentences, one to fit and one to report on")
                );
            }
            let every = ASIDE.min(fitted.len());
            fitted.extract_if(.., |sentence| sentence.origin.number % every == 0).collect()
        } else {
            self.input.treebank(&self.dev)?
        };
        let gold = |sentences| self.morphology.gold(sentences, self.input.encoding);
        let (fitted, aside) = (gold(fitted)?, gold(aside)?);
        let settings = Settings {
            held: self.hold,
            scale: self.scale,
            weight_epochs: if self.weights { self.epochs.into() } else { 0 },
            seed: self.seed,
        };
        let progress = Progress::new();
        let after = tune(&fitted, &before, &settings, &|share| progress.set(share));
        drop(progress);
        let (grammar, k, types) = (after.grammar(), after.k(), &after.criteria.types);
        let text = match self.only_numbers {
            true => grammar.numbers_text(&k, types),
            false => grammar.with_numbers(&k, types)?.text_for(&self.output),
        };
        write_file(&self.output, text.as_bytes())?;
        for (criterion, path) in &self.plot {
            let points = sweep(&aside, &after, *criterion);
            let xs: Vec<String> = points.iter().map(|(k, _)| k.to_string()).collect();
            let lines = [
                ("UAS", points.iter().map(|(_, scores)| scores.uas).collect()),
                ("LAS", points.iter().map(|(_, scores)| scores.las).collect()),
            ];
            write_file(path, line_chart(&format!("k for {}", criterion.name()), &xs, &lines).as_bytes())?;
        }
        let line = |name: &str, parser: &Parser| {
            let scores = aside.score(parser);
            row![name, format!("{:.2}", scores.uas), format!("{:.2}", scores.las), parser.k()]
        };
        let table = align(&[row!["", "UAS", "LAS", "k"], line("before", &before), line("after", &after)]);
        let [old, new] = aside.speeds([&before, &after]);
        if old > MUCH_SLOWER * new {
            log::warn!(
                "the tuned grammar parses {:.1} times slower; a smaller `context` slows the search most, \
                 and --hold keeps a coefficient as it is",
                old / new
            );
        }
        emit(
            None,
            &format!(
                "fitted on {} sentences, scored on {} others\n{table}\
                 speed: {old:.0} words/s before, {new:.0} after\n",
                fitted.sentences.len(),
                aside.sentences.len()
            ),
        )
    }
}
