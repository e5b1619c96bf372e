//! `hurma chunk`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use serde_json::json;

use super::common::{Input, Output, Parts, Progress, emit};
use crate::error::{Error, Result};
use crate::eval::percent;
use crate::parser::{Parser, Worker, embedded_table};
use crate::query::{Reference, Sheet, Terms};
use crate::render::escape::printable;
use crate::render::json::versioned;
use crate::render::table::{align, row};
use crate::shallow::chunks::{Chunk, Chunker, Kind, Phrase, Settings, Tally, Trainer, labels, of_rows};
use crate::storage::{OutputFile, write_file};
use crate::text::Sentence;
use crate::text::conllu::{Columns, Writer};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// Bracketed text: [нового *дома* | новый дом]
    Text,
    /// JSON Lines, with offsets
    Json,
    /// CoNLL-U with Chunk=B, I, BH or IH in MISC, and Term= on each head
    Conllu,
    /// A frequency list of dictionary forms; --rank puts the telling ones first
    #[value(alias = "freq")]
    Terms,
    /// The ranked terms as CSV that Excel opens
    Csv,
    /// The same for Excel under Russian settings, with semicolons and decimal commas
    CsvRu,
}

/// Find noun phrases, each with its head and its dictionary form
#[derive(Args)]
#[command(after_help = "Examples:
  echo \"Решение Верховного суда вступило в силу.\" | hurma chunk
  hurma chunk --rank --min-length 2 --min-count 5 corpus.txt.gz
  hurma chunk --reference news/ --format csv laws/ -o terms.csv
  hurma chunk --train treebank.conllu -o my.crf
  hurma chunk --crf my.crf --eval dev.conllu")]
pub(super) struct Chunks {
    /// Files or folders [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// What to write
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Write to this file, which appears only when it is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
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

fn write_brackets(sentence: &Sentence, chunks: &[Chunk], out: &mut String) {
    let (text, start, mut written) = (sentence.text(), out.len(), 0);
    for chunk in chunks {
        let (whole, head) =
            (sentence.bytes(chunk.tokens.clone()), sentence.bytes(chunk.head..chunk.head + 1));
        out.extend([
            &text[written..whole.start],
            "[",
            &text[whole.start..head.start],
            "*",
            &text[head.clone()],
            "*",
            &text[head.end..whole.end],
        ]);
        if chunk.term != text[whole.clone()] {
            out.extend([" | ", &chunk.term]);
        }
        out.push(']');
        written = whole.end;
    }
    out.push_str(&text[written..]);
    if text.contains(char::is_control) {
        let line = out.split_off(start);
        out.push_str(&printable(&line));
    }
    out.push('\n');
}

fn write_json(sentence: &Sentence, chunks: &[Chunk], out: &mut String) {
    let record = |chunk: &Chunk| {
        let (whole, head) = (sentence.offsets(chunk.tokens.clone()), sentence.token(chunk.head));
        json!({
            "text": sentence.slice(chunk.tokens.clone()), "term": chunk.term,
            "start": whole.start, "end": whole.end, "first": chunk.tokens.start + 1, "last": chunk.tokens.end,
            "head": {
                "id": chunk.head + 1, "form": head.form, "start": head.offsets.start, "end": head.offsets.end,
            },
        })
    };
    let (whole, chunks) = (sentence.offsets(0..sentence.len()), chunks.iter().map(record));
    let line = json!({
        "sent_id": sentence.id(), "text": sentence.text(), "start": whole.start, "end": whole.end,
        "chunks": chunks.collect::<Vec<_>>(),
    });
    out.extend([&versioned(&line), "\n"]);
}

fn write_conllu(sentence: &Sentence, chunks: &[Chunk], out: &mut String) {
    let mut terms = vec![""; sentence.len()];
    chunks.iter().for_each(|chunk| terms[chunk.head] = &chunk.term);
    let mut writer = Writer::new(out, sentence, "");
    for (word, (label, term)) in labels(&phrases(chunks), sentence.len()).into_iter().zip(terms).enumerate() {
        writer
            .word(&Columns { misc: &[("Chunk", label), ("Term", term)], ..Columns::as_read(sentence, word) });
    }
    writer.finish();
}

fn phrases(chunks: &[Chunk]) -> Vec<Phrase> {
    chunks.iter().map(Chunk::phrase).collect()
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

    /// The kind of table, if terms are to be ranked. The options for terms make them the default format.
    fn ranking(&mut self) -> Result<Option<Sheet>> {
        let ranks = self.rank || !self.reference.is_empty();
        let is_for_terms = ranks || self.min_length > 1 || self.min_count > 1;
        let sheet = match self.format {
            Format::Json | Format::Conllu if is_for_terms => {
                let cause =
                    "--rank, --reference, --min-length and --min-count need the format terms, csv or csv-ru";
                return Err(Error::Argument(cause.to_owned()));
            }
            Format::Csv => Some(Sheet::Csv),
            Format::CsvRu => Some(Sheet::RussianCsv),
            _ => ranks.then_some(Sheet::Tsv),
        };
        if is_for_terms || sheet.is_some() {
            self.format = Format::Terms;
        }
        Ok(sheet)
    }

    pub(super) fn run(mut self) -> Result<()> {
        let ranking = self.ranking()?;
        if let Some(path) = self.output.as_ref().filter(|_| self.train) {
            return self.train(if self.recursive { Kind::Recursive } else { Kind::Base }, path);
        }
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
        let worker = || {
            let mut worker = parser.as_ref().map(Parser::worker);
            move |batch| {
                let (mut text, mut terms) = (String::new(), Terms::default());
                for (chunks, sentence) in chunk(&mut worker, batch)? {
                    match self.format {
                        Format::Text => write_brackets(&sentence, &chunks, &mut text),
                        Format::Json => write_json(&sentence, &chunks, &mut text),
                        Format::Conllu => write_conllu(&sentence, &chunks, &mut text),
                        Format::Terms | Format::Csv | Format::CsvRu => {
                            terms.add(&sentence, chunks.into_iter().map(|chunk| chunk.term))
                        }
                    }
                }
                Ok((text, terms))
            }
        };
        let mut output = Output::open(self.output.as_deref())?;
        let mut read = |files: &[PathBuf]| {
            let (mut all, quiet) = (Terms::default(), output.is_terminal() && self.format != Format::Terms);
            self.input.stream(files, quiet, worker, |(text, terms)| {
                all.append(terms);
                output.put(&text)
            })?;
            Ok::<_, Error>(all)
        };
        let corpus = (!self.reference.is_empty()).then(|| read(&self.reference)).transpose()?;
        let mut terms = read(&self.files)?;
        terms.keep(self.min_length, self.min_count);
        output.put(&match (ranking, corpus) {
            (None, _) => terms.by_count(),
            (Some(sheet), Some(corpus)) => terms.by_keyness(&Reference::Corpus(corpus), sheet),
            (Some(sheet), None) => terms.by_keyness(&Reference::Table(&embedded_table()), sheet),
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
