//! Arguments and plumbing that commands share.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::context::Model;
use crate::criterion::{Criterion, PerCriterion};
use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::lexcomb::Lexcomb;
use crate::parallel::{map_batches, thread_count};
use crate::parser::{Parser, ParserBuilder};
use crate::storage::OutputFile;
use crate::text::{Encoding, InputFormat, ReadOptions, Reader, Sentence};

/// How input is read and how many threads work on it.
#[derive(Args, Clone)]
#[command(next_help_heading = "Input")]
pub(super) struct Reading {
    /// What the input holds [default: guessed from its name and first lines]
    #[arg(long, value_name = "FORMAT", value_parser = PossibleValuesParser::new(InputFormat::NAMES).try_map(|name| name.parse::<InputFormat>()))]
    pub input: Option<InputFormat>,
    /// The encoding of the input, such as utf-8, cp1251, koi8-r or cp866 [default: guessed]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,
    /// Threads to use [default: one for each core]
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
    pub threads: usize,
}

/// The files named, and those in the folders named; standard input if there are none.
pub(super) fn expand(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let visible = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
        };
        for entry in walkdir::WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(visible) {
            let entry = entry.map_err(|error| Error::io(path.display(), error.into()))?;
            if entry.path().is_file() {
                match crate::text::foreign_kind(entry.path()) {
                    Some(kind) => log::warn!("{}: skipped, as it is {kind}", entry.path().display()),
                    None => files.push(entry.into_path()),
                }
            }
        }
    }
    Ok(if paths.is_empty() { vec!["-".into()] } else { files })
}

impl Reading {
    pub(super) fn reader(&self, paths: &[PathBuf]) -> Result<Reader> {
        Ok(Reader::from_files(expand(paths)?, ReadOptions { format: self.input, encoding: self.encoding }))
    }

    /// Streams CoNLL-U. Of a folder, only the files with that name are read.
    pub(super) fn conllu(&self, paths: &[PathBuf]) -> Result<Reader> {
        let wanted = |file: &PathBuf| {
            paths.is_empty() || paths.contains(file) || file.to_string_lossy().contains(".conll")
        };
        let files = expand(paths)?.into_iter().filter(wanted);
        Ok(Reader::from_files(
            files,
            ReadOptions { format: Some(InputFormat::Conllu), encoding: self.encoding },
        ))
    }

    /// Reads whole treebanks.
    pub(super) fn treebank(&self, paths: &[PathBuf]) -> Result<Vec<Sentence>> {
        let sentences: Vec<_> = self.conllu(paths)?.collect::<Result<_>>()?;
        if sentences.is_empty() {
            return Err(Error::file(
                paths.first().map_or("<stdin>".into(), |path| path.to_string_lossy()),
                "there is no sentence in this treebank",
            ));
        }
        Ok(sentences)
    }

    /// Sets the threads of work that is done in memory.
    pub(super) fn set_threads(&self) {
        // This fails only if the pool exists already, and then it serves as well.
        let _ = rayon::ThreadPoolBuilder::new().num_threads(thread_count(self.threads)).build_global();
    }

    /// Streams a corpus through `worker`s into `sink`, counting its words on a terminal.
    pub(super) fn stream<T: Send, W: FnMut(Vec<Sentence>) -> Result<T>>(
        &self,
        paths: &[PathBuf],
        quiet: bool,
        worker: impl Fn() -> W + Sync,
        mut sink: impl FnMut(T) -> Result<()>,
    ) -> Result<()> {
        let typed = paths.is_empty() && io::stdin().is_terminal();
        let bar = if quiet || typed {
            ProgressBar::hidden()
        } else {
            bar(None, "{spinner} {human_pos} words in {elapsed}")
        };
        let counting = || {
            let mut work = worker();
            move |batch: Vec<Sentence>| Ok((batch.iter().map(Sentence::len).sum::<usize>(), work(batch)?))
        };
        map_batches(self.reader(paths)?, self.threads, counting, |(words, result)| {
            bar.inc(words as u64);
            sink(result)
        })
    }
}

fn coefficient(text: &str) -> Result<(Criterion, f32)> {
    let wrong = || Error::Argument("expected NAME=NUMBER, as in context=0,distance=2".to_owned());
    let (name, value) = text.split_once('=').ok_or_else(wrong)?;
    let criterion = name.trim().parse()?;
    Ok((criterion, PerCriterion::check(criterion, value.trim().parse().map_err(|_| wrong())?)?))
}

/// What the parser is made of.
#[derive(Args, Clone)]
#[command(next_help_heading = "Parser")]
pub(super) struct Parts {
    /// A grammar in YAML [default: the built-in Russian one]
    #[arg(long, value_name = "FILE")]
    pub grammar: Option<PathBuf>,
    /// A lexical table, packed or in TSV [default: built in]
    #[arg(long, value_name = "FILE")]
    lexcomb: Option<PathBuf>,
    /// A context model from `hurma train` [default: built in]
    #[arg(long, value_name = "FILE")]
    pub model: Option<PathBuf>,
    /// Coefficients that override the grammar's: distance, type, lexical, preposition, reading, context
    #[arg(long, value_name = "NAME=NUMBER,...", value_delimiter = ',', value_parser = coefficient)]
    k: Vec<(Criterion, f32)>,
    /// Leave the grammar's relaxed rules out
    #[arg(long)]
    strict: bool,
}

impl Parts {
    /// Everything but the grammar.
    pub(super) fn builder_without_grammar(&self) -> Result<ParserBuilder> {
        let mut builder =
            self.k.iter().fold(Parser::builder().strict(self.strict), |builder, &(criterion, value)| {
                builder.k(criterion, value)
            });
        if let Some(path) = &self.lexcomb {
            builder = builder.lexcomb(Lexcomb::from_file(path)?);
        }
        Ok(match &self.model {
            Some(path) => builder.model(Model::from_file(path)?),
            None => builder,
        })
    }

    pub(super) fn builder(&self) -> Result<ParserBuilder> {
        let builder = self.builder_without_grammar()?;
        Ok(match &self.grammar {
            Some(path) => builder.grammar(Grammar::from_file(path)?),
            None => builder,
        })
    }

    pub(super) fn parser(&self) -> Result<Parser> {
        self.builder()?.build()
    }
}

/// Standard output, or a file that appears only when it is whole.
pub(super) struct Output {
    file: Option<OutputFile>,
    pub name: String,
}

impl Output {
    pub(super) fn open(path: Option<&Path>) -> Result<Self> {
        let path = path.filter(|path| *path != Path::new("-"));
        let name = path.map_or("<stdout>".to_owned(), |path| path.display().to_string());
        Ok(Self { file: path.map(OutputFile::create).transpose()?, name })
    }

    /// Whether a person is reading it as it comes.
    pub(super) fn is_terminal(&self) -> bool {
        self.file.is_none() && io::stdout().is_terminal()
    }

    /// Writes text, and sends it on at once if it goes to standard output.
    pub(super) fn put(&mut self, text: &str) -> Result<()> {
        let result = match &mut self.file {
            Some(file) => file.write_all(text.as_bytes()),
            None => io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush()),
        };
        result.map_err(|error| Error::io(&self.name, error))
    }

    /// Lends a buffered writer.
    pub(super) fn with_writer(
        &mut self,
        task: impl FnOnce(&mut dyn Write, &str) -> Result<()>,
    ) -> Result<()> {
        let mut stdout = io::BufWriter::new(io::stdout());
        let writer: &mut dyn Write = self.file.as_mut().map_or(&mut stdout, |file| file);
        task(writer, &self.name)?;
        stdout.flush().map_err(|error| Error::io(&self.name, error))
    }

    pub(super) fn finish(self) -> Result<()> {
        self.file.map_or(Ok(()), OutputFile::commit)
    }
}

/// A frequency list.
#[derive(Default)]
pub(super) struct Frequencies(crate::hash::FastMap<String, u64>);

impl Frequencies {
    pub(super) fn add(&mut self, items: Vec<String>) {
        items.into_iter().for_each(|item| *self.0.entry(item).or_default() += 1);
    }

    /// A count and an item on each line, commonest first.
    pub(super) fn to_tsv(&self) -> String {
        let mut rows: Vec<_> = self.0.iter().collect();
        rows.sort_by_key(|&(item, count)| (std::cmp::Reverse(count), item));
        rows.into_iter()
            .map(|(item, count)| format!("{count}\t{}\n", crate::render::escape::tsv(item)))
            .collect()
    }
}

/// Writes a whole result to a file or to standard output.
pub(super) fn emit(path: Option<&Path>, text: &str) -> Result<()> {
    let mut output = Output::open(path)?;
    output.put(text)?;
    output.finish()
}

/// Prints a report for people, or as JSON.
pub(super) fn report(report: &(impl serde::Serialize + std::fmt::Display), json: bool) -> Result<()> {
    emit(None, &if json { crate::render::json::versioned(report) + "\n" } else { report.to_string() })
}

/// A bar on standard error, if that is a terminal; it clears itself when dropped.
fn bar(length: Option<u64>, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::with_draw_target(length, ProgressDrawTarget::stderr_with_hz(4)).with_style(style)
}

/// Shows the share of a long task that is done.
pub(super) struct Progress(pub ProgressBar);

impl Progress {
    const STEPS: f32 = 1000.0;

    pub(super) fn new() -> Self {
        let bar = bar(Some(Self::STEPS as u64), "{bar:40} {percent}%  {elapsed}, {eta} left");
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(500));
        }
        Self(bar)
    }

    pub(super) fn set(&self, share: f32) {
        self.0.set_position((share * Self::STEPS) as u64);
    }
}
