//! `hurma eval`.

use std::fmt;
use std::path::{Path, PathBuf};

use clap::Args;
use serde::Serialize;

use super::common::{Input, Parts, Progress, emit, report};
use super::morphology::{Morphology, warn_if_foreign};
use crate::error::{Error, Result, suggest};
use crate::eval::{
    ByFile, Comparison, Confusions, ErrorKinds, Gold, Method, Run, Scores, Scoring, Side, ablate,
    html_report, passes_paper_filter,
};
use crate::parser::Parser;
use crate::render::file_name::check_name;
use crate::shallow::LinkPatterns;
use crate::storage::{OutputFile, write_file};
use crate::text::InputFormat;

/// Score the parser, or another parser's output, against gold trees
///
/// It parses from the gold tokens. With `--input lines` it finds the tokens itself, and with
/// `--input text` the sentences too.
#[derive(Args)]
#[command(after_help = "Examples:
  hurma eval dev.conllu --save before.json
  hurma eval dev.conllu --grammar my.yaml --baseline before.json --fail-on-loss --min las=80
  hurma eval dev.conllu --ablate --paper-filter --k context=0
  hurma eval dev.conllu --system other-parser.conllu --report report.html")]
pub(super) struct Eval {
    /// Treebanks in CoNLL-U [default: standard input]
    #[arg(value_name = "GOLD")]
    gold: Vec<PathBuf>,
    /// Write JSON
    #[arg(long)]
    json: bool,
    /// Also write one HTML page with intervals, a confusion matrix and the trees. It sets the run beside
    /// --baseline, or else --system beside this parser
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Count a relation as right only with its subtype, so that nsubj is not nsubj:pass
    #[arg(long)]
    subtypes: bool,
    /// Leave out the words that are punctuation in gold
    #[arg(long)]
    no_punct: bool,
    /// Score the tree closest to gold that the grammar allows
    #[arg(long, group = "method")]
    oracle: bool,
    /// Score the network alone, with a projective decoder in place of the grammar
    #[arg(long, group = "method")]
    no_grammar: bool,
    /// Score this CoNLL-U file, which may have its own tokens and sentences, and parse nothing
    #[arg(long, value_name = "FILE", group = "method", conflicts_with = "paper_filter")]
    system: Option<PathBuf>,
    /// Score an arbitrary choice of tree, each criterion alone, each left out, and all together
    #[arg(long, group = "method", conflicts_with_all = ["save", "baseline", "min", "report"])]
    ablate: bool,
    /// The seed of --ablate's arbitrary choice
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Keep sentences of at most 150 characters with no inner punctuation but quotes
    #[arg(long)]
    paper_filter: bool,
    /// Fix the links that n-gram patterns give before parsing; =FILE names your own patterns
    #[arg(long, value_name = "FILE", num_args = 0..=1, require_equals = true)]
    fix_links: Option<Option<PathBuf>>,
    /// Examples to show of each kind of error
    #[arg(long, value_name = "N", default_value_t = 3)]
    examples: usize,
    /// Save the run, for a later --baseline
    #[arg(long, value_name = "RUN")]
    save: Option<PathBuf>,
    /// List the sentences fixed and broken since a saved run, with a paired significance test
    #[arg(long, value_name = "RUN")]
    baseline: Option<PathBuf>,
    /// Exit with 1 if LAS is significantly lower than in the baseline; =P sets the level [default: 0.05]
    #[arg(long, value_name = "P", requires = "baseline", value_parser = level)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "0.05")]
    fail_on_loss: Option<f64>,
    /// Exit with 1 if a score is lower, as in las=80,uas=85. The names are those of --json
    #[arg(long, value_name = "NAME=PERCENT,...", value_delimiter = ',', value_parser = threshold)]
    min: Vec<(String, f64)>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    parts: Parts,
    #[command(flatten)]
    morphology: Morphology,
}

fn level(text: &str) -> Result<f64> {
    let level = text.parse().ok().filter(|level| *level > 0.0 && *level <= 1.0);
    level.ok_or_else(|| Error::Argument("expected a probability above 0, as in 0.05".to_owned()))
}

fn threshold(text: &str) -> Result<(String, f64)> {
    let parsed = text.split_once('=').and_then(|(name, least)| {
        Some((name.to_lowercase(), least.parse::<f64>().ok().filter(|least| least.is_finite())?))
    });
    let (name, least) =
        parsed.ok_or_else(|| Error::Argument("expected NAME=PERCENT, as in las=80".to_owned()))?;
    let known = Scores::new(&[], &[]).measures().map(|measure| measure.0);
    if known.contains(&name.as_str()) {
        Ok((name, least))
    } else {
        Err(Error::Argument(format!("unknown score `{name}`; {}", suggest(&name, known))))
    }
}

#[derive(Serialize)]
struct Report {
    #[serde(flatten)]
    scores: Scores,
    scoring: Scoring,
    confusions: Confusions,
    errors: ErrorKinds,
    #[serde(skip_serializing_if = "Option::is_none")]
    files: Option<ByFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    baseline: Option<Comparison>,
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.scoring != Scoring::default() {
            writeln!(out, "scored {}\n", self.scoring)?;
        }
        writeln!(out, "{}", self.scores)?;
        if !self.confusions.is_empty() {
            writeln!(out, "{}", self.confusions)?;
        }
        write!(out, "{}", self.errors)?;
        self.files.iter().try_for_each(|files| write!(out, "\n{files}"))?;
        self.baseline.iter().try_for_each(|comparison| write!(out, "\n{comparison}"))
    }
}

impl Eval {
    pub(super) fn run(self) -> Result<()> {
        self.input.set_threads();
        check_name(self.save.as_deref(), "json")?;
        check_name(self.report.as_deref(), "html")?;
        for path in [&self.save, &self.report].into_iter().flatten() {
            drop(OutputFile::create(path)?);
        }
        let mut builder = self.parts.builder(&self.input)?;
        if let Some(path) = &self.fix_links {
            builder =
                builder.fixed_links(LinkPatterns::load(path.as_deref(), self.input.decoding_of_others())?);
        }
        let parser = builder.build()?;
        let baseline = self.baseline.as_deref().map(|path| self.read_baseline(path)).transpose()?;
        let mut sentences = self.input.treebank(&self.gold)?;
        sentences.retain(|sentence| !self.paper_filter || passes_paper_filter(sentence));
        let mut gold = self.morphology.gold(sentences, self.input.encoding)?;
        gold.scoring = self.scoring();
        if self.system.is_none() && !self.oracle {
            warn_if_foreign(&parser, &gold.sentences);
        }
        if self.ablate {
            let progress = Progress::new();
            let table = ablate(&gold, &parser, self.seed, &|share| progress.set(share));
            drop(progress);
            return report(&table, self.json);
        }
        let system = match &self.system {
            Some(path) => {
                gold.accept(&self.input.treebank(std::slice::from_ref(path))?, &path.display().to_string())?
            }
            None if self.oracle => gold.run(&parser, Method::Oracle)?,
            None if self.no_grammar => gold.run(&parser, Method::NetworkAlone)?,
            None => gold.run(&parser, self.parsing())?,
        };
        let run = Run::new(&gold, &system);
        let compare = |(baseline, path): (&Run, &PathBuf)| {
            run.compare(baseline, &gold).ok_or_else(|| {
                Error::file(
                    path.display(),
                    "the run has none of these sentences; it was saved from another treebank",
                )
            })
        };
        let comparison = baseline.as_ref().zip(self.baseline.as_ref()).map(compare).transpose()?;
        if let Some(path) = &self.save {
            write_file(path, run.to_json().as_bytes())?;
        }
        if let Some(path) = &self.report {
            emit(Some(path), &self.page(&gold, &parser, &run, baseline)?)?;
        }
        let alignment = gold.align(&system);
        let result = Report {
            scores: Scores::of(&alignment),
            scoring: gold.scoring,
            confusions: Confusions::new(&alignment),
            errors: ErrorKinds::new(&gold, &parser, &alignment, self.examples),
            files: ByFile::new(&gold, &alignment),
            baseline: comparison,
        };
        // A reader that stops early must not turn a failed threshold into success.
        let printed = report(&result, self.json);
        self.check(&result).and(printed)
    }

    fn scoring(&self) -> Scoring {
        Scoring { subtypes: self.subtypes, no_punct: self.no_punct }
    }

    fn parsing(&self) -> Method {
        Method::Parse(self.input.format.unwrap_or(InputFormat::Conllu))
    }

    fn read_baseline(&self, path: &Path) -> Result<Run> {
        let run = Run::read(path)?;
        if run.scoring == self.scoring() {
            return Ok(run);
        }
        let cause = format!(
            "the run was scored {}; give --subtypes and --no-punct as they were then, or save it again",
            run.scoring
        );
        Err(Error::file(path.display(), cause))
    }

    fn page(&self, gold: &Gold, parser: &Parser, run: &Run, baseline: Option<Run>) -> Result<String> {
        let named =
            |path: &PathBuf| path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
        let own = self
            .parts
            .grammar
            .as_ref()
            .map_or("hurma".to_owned(), |path| format!("hurma with {}", named(path)));
        let name = match &self.system {
            Some(path) => named(path),
            None if self.oracle => format!("the oracle of {own}"),
            None if self.no_grammar => "the network alone".to_owned(),
            None => own.clone(),
        };
        let other = match baseline.zip(self.baseline.as_ref()) {
            Some((baseline, path)) => Some((named(path), baseline)),
            None if self.system.is_some() => {
                Some((own, Run::new(gold, &gold.run(&parser.bare(), self.parsing())?)))
            }
            None => None,
        };
        Ok(html_report(gold, Side { name: &name, run }, other.as_ref().map(|(name, run)| Side { name, run })))
    }

    fn check(&self, result: &Report) -> Result<()> {
        let comparison = result.baseline.as_ref().zip(self.fail_on_loss);
        if let Some(loss) = comparison.and_then(|(comparison, level)| comparison.significant_loss(level)) {
            return Err(Error::file("--fail-on-loss", loss));
        }
        for (name, _, value) in result.scores.measures() {
            if let Some((_, least)) =
                self.min.iter().find(|(wanted, least)| wanted == name && value + 0.005 <= *least)
            {
                return Err(Error::file("--min", format!("{name} is {value:.2}, below {least}")));
            }
        }
        Ok(())
    }
}
