//! `hurma tune`.

use std::cell::Cell;
use std::path::PathBuf;

use clap::Args;

use super::common::{Input, Parts, Progress, emit};
use super::morphology::{Morphology, warn_if_foreign};
use crate::criterion::Criterion;
use crate::error::{Error, Result};
use crate::eval::tune::{Held, Settings, sweep, tune};
use crate::eval::{Annotated, Comparison, Gold, Run, Scores};
use crate::parser::Parser;
use crate::render::file_name::check_name;
use crate::render::plot::line_chart;
use crate::render::table::{align, row};
use crate::storage::{OutputFile, write_file};

/// Without --dev, one sentence in this many is kept aside.
const ASIDE: usize = 5;
/// A slowdown past this factor gets a warning.
const MUCH_SLOWER: f64 = 1.5;

/// Fit the k coefficients, and on request the weights of relations and rules, to gold trees
///
/// It starts from the grammar and --k, and reports on sentences that it did not fit. Only ratios choose a
/// tree, so `type` stays as it is, and your weights keep their scale. A context of 0 stays 0.
#[derive(Args)]
#[command(after_help = "Examples:
  hurma tune gold.conllu -o tuned.yaml
  hurma tune gold.conllu --grammar my.yaml --k context=0 --weights -o my.yaml
  hurma tune gold.conllu --plot distance=distance.svg -o tuned.yaml")]
pub(super) struct Tune {
    /// Treebanks in CoNLL-U [default: standard input]
    #[arg(value_name = "GOLD")]
    gold: Vec<PathBuf>,
    /// Where to write the grammar: `extends: ru` and the numbers, or --grammar with its comments and order
    #[arg(short, long, value_name = "GRAMMAR")]
    output: PathBuf,
    /// Write the numbers alone, as a part for a grammar to include
    #[arg(long)]
    only_numbers: bool,
    /// Write the fitted numbers even if they do worse on the reported sentences than those it started from
    #[arg(long)]
    even_if_worse: bool,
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
        for (path, ending) in self.plot.iter().map(|(_, path)| (path, "svg")).chain([(&self.output, "yaml")])
        {
            check_name(Some(path), ending)?;
            drop(OutputFile::create(path)?);
        }
        let (before, mut fitted) = (self.parts.parser(&self.input)?, self.input.treebank(&self.gold)?);
        let aside = if self.dev.is_empty() {
            if fitted.len() < 2 {
                return Err(
                    fitted[0].error("tuning needs at least two sentences, one to fit and one to report on")
                );
            }
            let mut turns = (1..=ASIDE.min(fitted.len())).rev().cycle();
            fitted.extract_if(.., |_| turns.next() == Some(1)).collect()
        } else {
            self.input.treebank(&self.dev)?
        };
        let gold = |sentences| self.morphology.gold(sentences, self.input.encoding);
        let (fitted, aside) = (gold(fitted)?, gold(aside)?);
        warn_if_foreign(&before, &fitted.sentences);
        let after = self.fit(&fitted, &before);
        let [(old, old_speed), (new, new_speed)] = aside.parse_timed([&before, &after]);
        let change = Run::new(&aside, &new).compare(&Run::new(&aside, &old), &aside);
        let change = change.expect("both runs are of the same sentences, and there are some");
        // --scale is not after accuracy.
        let is_refused = change.links() < 0 && !self.even_if_worse && !self.scale;
        let chosen = if is_refused { &before } else { &after };
        self.write(chosen)?;
        for (criterion, path) in &self.plot {
            write_file(path, draw(&aside, chosen, *criterion).as_bytes())?;
        }
        if old_speed > MUCH_SLOWER * new_speed && !is_refused {
            log::warn!(
                "the tuned grammar parses {:.1} times slower; a smaller `context` slows the search most, \
                 and --hold keeps a coefficient as it is",
                old_speed / new_speed
            );
        }
        let line = |name: &str, parser: &Parser, trees: &[Annotated]| {
            let scores = Scores::new(&aside.trees, trees);
            row![name, format!("{:.2}", scores.uas), format!("{:.2}", scores.las), parser.k()]
        };
        let rows = [row!["", "UAS", "LAS", "k"], line("before", &before, &old), line("after", &after, &new)];
        emit(
            None,
            &format!(
                "fitted on {} sentences, scored on {} others\n{}\
                 speed: {old_speed:.0} words/s before, {new_speed:.0} after\n{}\n{}\n",
                fitted.sentences.len(),
                aside.sentences.len(),
                align(&rows),
                change.summary(),
                self.verdict(&change, is_refused),
            ),
        )
    }

    /// Shows a bar on a terminal, and elsewhere a line for each tenth of the work.
    fn fit(&self, gold: &Gold, parser: &Parser) -> Parser {
        let settings = Settings {
            held: self.hold.clone(),
            scale: self.scale,
            weight_epochs: if self.weights { self.epochs.into() } else { 0 },
            seed: self.seed,
        };
        let (progress, tenths) = (Progress::new(), Cell::new(None));
        let report = |share: f32| {
            progress.set(share);
            let done = (10.0 * share) as u32;
            if progress.0.is_hidden() && tenths.replace(Some(done)) != Some(done) {
                log::info!("tuning: {:3}% done in {:.1} s", 10 * done, progress.0.elapsed().as_secs_f32());
            }
        };
        report(0.0);
        let tuned = tune(gold, parser, &settings, &report);
        report(1.0);
        tuned
    }

    fn write(&self, parser: &Parser) -> Result<()> {
        let (grammar, k, types) = (parser.grammar(), parser.k(), &parser.criteria.types);
        let text = match self.only_numbers {
            true => grammar.numbers_text(&k, types),
            false => grammar.text_with_numbers(&k, types, &self.output)?,
        };
        write_file(&self.output, text.as_bytes())
    }

    fn verdict(&self, change: &Comparison, is_refused: bool) -> String {
        let file = self.output.display();
        let finding = match change.links() {
            _ if self.scale => "--scale fits probabilities, and is not meant to raise LAS.",
            ..0 => "Nothing was gained: the fitted numbers do worse.",
            0 => "Nothing was gained: the fitted numbers do no better.",
            _ if change.may_be_chance() => {
                "Nothing was gained for sure: a change of this size may be chance."
            }
            _ => "The gain is more than chance would give.",
        };
        match is_refused {
            true => format!(
                "{finding}\n{file} has the numbers from before; --even-if-worse writes the fitted ones."
            ),
            false => format!("{finding}\n{file} has the fitted numbers."),
        }
    }
}

/// UAS and LAS against one coefficient.
fn draw(gold: &Gold, parser: &Parser, criterion: Criterion) -> String {
    let (xs, scores): (Vec<_>, Vec<_>) = sweep(gold, parser, criterion).into_iter().unzip();
    let lines = [
        ("UAS", scores.iter().map(|scores| scores.uas).collect()),
        ("LAS", scores.iter().map(|scores| scores.las).collect()),
    ];
    line_chart(&format!("k for {}", criterion.name()), &xs, parser.k().get(criterion), &lines)
}
