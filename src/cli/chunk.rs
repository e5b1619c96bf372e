//! `hurma chunk`.

mod write;

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use self::write::{COLUMNS, phrases, write_brackets, write_conllu, write_json, write_rows};
use super::common::{Input, Output, Parts, Progress, emit, expand};
use crate::error::{Error, Result};
use crate::eval::percent;
use crate::parser::{Parser, Worker, embedded_table};
use crate::query::{Reference, Sheet, Terms};
use crate::render::file_name::{check_name, format_for};
use crate::render::table::{align, row};
use crate::render::treebank::any_has_deps;
use crate::shallow::chunks::{Chunk, Chunker, Kind, Settings, Tally, Trainer, of_rows};
use crate::storage::{OutputFile, write_file};
use crate::text::Sentence;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// Bracketed text: [нового *дома* | новый дом]
    Text,
    /// JSON Lines, with offsets
    Json,
    /// CoNLL-U with Chunk=B, I, BH or IH in MISC, and Term= on each head
    Conllu,
    /// A row for each phrase, with its place and its document
    Tsv,
    /// A frequency list of dictionary forms; --rank puts the telling ones first
    #[value(alias = "freq")]
    Terms,
    /// The ranked terms, or with --phrases those rows, as CSV that Excel opens
    Csv,
    /// The same for Excel under Russian settings, with semicolons and decimal commas
    CsvRu,
}

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Brackets,
    Json,
    Conllu,
    Rows(Sheet),
    /// With the kind of table, if they are ranked.
    Terms(Option<Sheet>),
}

/// Find noun phrases, each with its head and its dictionary form
#[derive(Args)]
#[command(after_help = "Examples:
  echo \"Решение Верховного суда вступило в силу.\" | hurma chunk
  hurma chunk --rank --min-length 2 --min-count 5 corpus.txt.gz
  hurma chunk --reference news/ --format csv laws/ -o terms.csv
  hurma chunk --phrases reviews.csv -o phrases.csv
  hurma chunk --train treebank.conllu -o my.crf
  hurma chunk --crf my.crf --eval dev.conllu")]
pub(super) struct Chunks {
    /// Files or folders [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// What to write [default: what the name of --output says, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write to this file, which appears only when it is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write a table with a row for each phrase, and count no terms
    #[arg(long, conflicts_with_all = ["eval", "train", "rank", "reference", "min_length", "min_count"])]
    phrases: bool,
    /// List each term's documents, such as CoNLL-U's `# newdoc id` [default: if the input is a table]
    #[arg(long, conflicts_with_all = ["eval", "train"])]
    doc_ids: bool,
    /// Longer phrases, with prepositional groups and conjuncts inside
    #[arg(long)]
    recursive: bool,
    /// Read the phrases off the full parse: slower, and more accurate
    #[arg(long, conflicts_with_all = ["crf", "trust_tags", "train"])]
    from_parse: bool,
    /// A model from --train [default: built in]
    #[arg(long, value_name = "FILE", conflicts_with_all = ["recursive", "train"])]
    crf: Option<PathBuf>,
    /// Use the tags of CoNLL-U input in place of the dictionary's readings
    #[arg(long)]
    trust_tags: bool,
    /// Score phrases and heads against the input's gold trees
    #[arg(long, conflicts_with = "train")]
    eval: bool,
    /// List the terms by how much commoner they are than in the built-in counts
    #[arg(long, conflicts_with_all = ["eval", "train"], help_heading = "Terms")]
    rank: bool,
    /// Rank them against this file or folder. May be repeated
    #[arg(long, value_name = "FILE", conflicts_with_all = ["eval", "train"], help_heading = "Terms")]
    reference: Vec<PathBuf>,
    /// Leave out terms of fewer words
    #[arg(long, value_name = "WORDS", default_value_t = 1, help_heading = "Terms")]
    #[arg(conflicts_with_all = ["eval", "train"])]
    min_length: usize,
    /// Leave out rarer terms
    #[arg(long, value_name = "N", default_value_t = 1, help_heading = "Terms")]
    #[arg(conflicts_with_all = ["eval", "train"])]
    min_count: u64,
    /// Train a model on the input's trees, gold or a parser's, and write it to --output
    #[arg(long, requires = "output", help_heading = "Training")]
    train: bool,
    /// Use word forms and lemmas as features too
    #[arg(long, requires = "train", help_heading = "Training")]
    forms: bool,
    /// The most steps of L-BFGS
    #[arg(long, value_name = "N", default_value_t = 150, help_heading = "Training")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    iterations: u64,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    parts: Parts,
}

impl Chunks {
    fn train(&self, kind: Kind, path: &Path) -> Result<()> {
        drop(OutputFile::create(path)?);
        self.input.set_threads();
        let mut trainer = Trainer::new(Settings {
            kind,
            with_forms: self.forms,
            trust_tags: self.trust_tags,
            iterations: self.iterations,
            penalty: 1.0,
        });
        self.input.conllu(&self.files)?.try_for_each(|sentence| trainer.add(sentence?))?;
        let progress = Progress::new();
        write_file(path, &trainer.train(&|share| progress.set(share))?.to_bytes())
    }

    /// The options for terms and for phrases make their tables the default.
    fn layout(&self) -> Result<Layout> {
        let endings =
            [("csv", Format::Csv), ("tsv", Format::Tsv), ("json", Format::Json), ("conllu", Format::Conllu)];
        let format = format_for(self.output.as_deref(), self.format, &endings)?.unwrap_or(Format::Text);
        let ranks = self.rank || !self.reference.is_empty();
        let is_for_terms = ranks || self.min_length > 1 || self.min_count > 1;
        let refuse = |cause: &str| Err(Error::Argument(cause.to_owned()));
        let sheet = match format {
            Format::Csv => Sheet::Csv,
            Format::CsvRu => Sheet::RussianCsv,
            _ => Sheet::Tsv,
        };
        Ok(match format {
            Format::Json | Format::Conllu if is_for_terms => {
                return refuse(
                    "--rank, --reference, --min-length and --min-count need the format terms, csv or csv-ru",
                );
            }
            Format::Json | Format::Conllu | Format::Terms if self.phrases => {
                return refuse("--phrases needs the format tsv, csv or csv-ru");
            }
            _ if self.phrases => Layout::Rows(sheet),
            _ if ranks || sheet != Sheet::Tsv => Layout::Terms(Some(sheet)),
            _ if is_for_terms => Layout::Terms(None),
            Format::Json => Layout::Json,
            Format::Conllu => Layout::Conllu,
            Format::Tsv => Layout::Rows(sheet),
            Format::Text => Layout::Brackets,
            Format::Terms | Format::Csv | Format::CsvRu => Layout::Terms(None),
        })
    }

    pub(super) fn run(self) -> Result<()> {
        if let Some(path) = self.output.as_ref().filter(|_| self.train) {
            check_name(Some(path), "crf")?;
            return self.train(if self.recursive { Kind::Recursive } else { Kind::Base }, path);
        }
        let layout = self.layout()?;
        let chunker = match &self.crf {
            Some(path) => Chunker::from_file(path)?,
            None if self.recursive => Chunker::recursive(),
            None => Chunker::new(),
        };
        let parser = self.parts.parser_if(
            self.from_parse,
            "--from-parse; name a chunk model with --crf",
            &self.input,
        )?;
        let (chunker, trust_tags) = (&chunker, self.trust_tags || chunker.crf.trusts_tags);
        let chunk =
            |worker: &mut Option<Worker>, batch: Vec<Sentence>| -> Result<Vec<(Vec<Chunk>, Sentence)>> {
                if let Some(worker) = worker {
                    return Ok(worker
                        .parse_batch(batch)
                        .into_iter()
                        .map(|parse| (chunker.chunk_parse(&parse), parse.sentence))
                        .collect());
                }
                let one = |mut sentence: Sentence| {
                    trust_tags.then(|| sentence.trust_tags()).transpose()?;
                    Ok((chunker.chunk(&sentence), sentence))
                };
                batch.into_iter().map(one).collect()
            };
        if self.eval {
            let mut tally = Tally::default();
            for (chunks, sentence) in
                chunk(&mut parser.as_ref().map(Parser::worker), self.input.treebank(&self.files)?)?
            {
                tally.add(&of_rows(&sentence, chunker.crf.kind)?, &phrases(&chunks));
            }
            return emit(self.output.as_deref(), &scores(&tally));
        }
        let files = expand(&self.files)?;
        let needs_deps = layout == Layout::Conllu && any_has_deps(&files);
        let worker = || {
            let mut worker = parser.as_ref().map(Parser::worker);
            move |batch| {
                let (mut text, mut terms) = (String::new(), Terms::default());
                for (chunks, sentence) in chunk(&mut worker, batch)? {
                    match layout {
                        Layout::Brackets => write_brackets(&sentence, &chunks, &mut text),
                        Layout::Json => write_json(&sentence, &chunks, &mut text),
                        Layout::Rows(sheet) => write_rows(&sentence, &chunks, sheet, &mut text),
                        Layout::Conllu => write_conllu(&sentence, &chunks, needs_deps, &mut text),
                        Layout::Terms(_) => {
                            terms.add(&sentence, chunks.into_iter().map(|chunk| chunk.term), self.doc_ids)
                        }
                    }
                }
                Ok((text, terms))
            }
        };
        let mut output = Output::open(self.output.as_deref())?;
        if let Layout::Rows(sheet) = layout {
            output.put(&sheet.header(COLUMNS))?;
        }
        let mut read = |files: &[PathBuf]| {
            let (mut all, quiet) =
                (Terms::default(), output.is_terminal() && !matches!(layout, Layout::Terms(_)));
            self.input.stream(files, quiet, worker, |(text, terms)| {
                all.append(terms);
                output.put(&text)
            })?;
            Ok::<_, Error>(all)
        };
        let corpus = (!self.reference.is_empty()).then(|| read(&self.reference)).transpose()?;
        let mut terms = read(if self.files.is_empty() || files.is_empty() { &self.files } else { &files })?;
        terms.keep(self.min_length, self.min_count);
        output.put(&match (layout, corpus) {
            (Layout::Terms(Some(sheet)), Some(corpus)) => terms.by_keyness(&Reference::Corpus(corpus), sheet),
            (Layout::Terms(Some(sheet)), None) => {
                terms.by_keyness(&Reference::Table(&embedded_table()), sheet)
            }
            _ => terms.by_count(),
        })?;
        output.finish()
    }
}

fn scores(tally: &Tally) -> String {
    let line = |title: &str, right: usize| {
        let [precision, recall, f1] =
            [(right, tally.found), (right, tally.gold), (2 * right, tally.found + tally.gold)]
                .map(|(part, whole)| format!("{:.2}", percent(part, whole)));
        row![title, precision, recall, f1]
    };
    align(&[
        row![format!("{} gold phrases", tally.gold), "precision", "recall", "F1"],
        line("phrases", tally.phrases),
        line("heads", tally.heads),
    ])
}
