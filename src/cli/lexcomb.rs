//! `hurma lexcomb`.

mod show;

use std::path::PathBuf;

use clap::{Args, Subcommand};

use self::show::Show;
use super::common::{Input, Output, Parts, emit, expand};
use crate::error::Result;
use crate::eval::percent;
use crate::lexcomb::{Collocation, Counter, Extractor, USUAL_MEGABYTES, Vectors, Yield, from_tree, pack};
use crate::parallel::thread_count;
use crate::render::file_name::check_name;
use crate::render::table::{align, row};
use crate::storage::write_file;
use crate::text::{Encoding, Sentence};

/// The megabytes that each way of counting needs beside the counts: the dictionary, caches and buffers.
const PATTERNS_MB: usize = 100;
const PARSER_MB: usize = 130;
const PARSER_THREAD_MB: usize = 45;
const MERGING_MB: usize = 12;
/// The fewest that the counts themselves get.
const LEAST_COUNTS_MB: usize = 4;

/// Count which words combine, for the lexical criteria and for reading
#[derive(Subcommand)]
#[command(after_help = "Examples:
  hurma lexcomb build corpus/ -o counts.tsv.gz
  hurma lexcomb show --lexcomb counts.tsv.gz чай
  hurma lexcomb pack counts.tsv.gz -o my.lexcomb")]
pub(super) enum Lexcomb {
    Build(Build),
    /// Add up tables, packed or in TSV, and write TSV
    #[command(after_help = "Examples:
  hurma lexcomb merge shard-*.tsv.gz -o counts.tsv.gz
  hurma lexcomb merge my.lexcomb -o counts.tsv")]
    Merge {
        /// The tables [default: standard input]
        #[arg(value_name = "TABLE")]
        tables: Vec<PathBuf>,
        /// The encoding of TSV tables [default: guessed]
        #[arg(long, value_name = "NAME")]
        encoding: Option<Encoding>,
        #[command(flatten)]
        writing: Writing,
    },
    /// Pack counts into a table that the parser loads at once, finding interchangeable words
    #[command(after_help = "Examples:
  hurma lexcomb pack counts.tsv.gz --min-count 2 -o my.lexcomb
  hurma lexcomb pack counts.tsv.gz --vectors word2vec.bin -o my.lexcomb
  hurma lexcomb pack --vectors word2vec.txt -o vectors.lexcomb")]
    Pack {
        /// The tables. With none, the lexical criterion is the cosine of the two words' --vectors
        #[arg(value_name = "TABLE", required_unless_present = "vectors")]
        tables: Vec<PathBuf>,
        /// Where to write the packed table
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
        /// Leave out rarer collocations; they still add to their words' totals
        #[arg(long, value_name = "N", default_value_t = 1)]
        min_count: u64,
        /// Take interchangeability from a word2vec file of lemmas: text, or binary if it ends in .bin
        #[arg(long, value_name = "FILE")]
        vectors: Option<PathBuf>,
        /// The encoding of TSV tables and text vectors [default: guessed]
        #[arg(long, value_name = "NAME")]
        encoding: Option<Encoding>,
    },
    Show(Show),
}

/// Count collocations: from the trees of CoNLL-U, and from raw text by patterns
#[derive(Args)]
#[command(after_help = "Examples:
  hurma lexcomb build corpus/ --memory 200 -o counts.tsv.gz
  hurma lexcomb build treebank.conllu -o counts.tsv
  hurma lexcomb build --parse corpus.txt -o counts.tsv.gz")]
pub(super) struct Build {
    /// Files or folders [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// A file of collocation patterns, used even where the input has trees. May be repeated [default: built in]
    #[arg(long, value_name = "FILE")]
    patterns: Vec<PathBuf>,
    /// Parse the input and count the links of its trees: slower than patterns, and finds several times more
    #[arg(long, conflicts_with = "patterns")]
    parse: bool,
    /// Count nothing, and score the patterns against the input's gold trees
    #[arg(long, conflicts_with = "parse")]
    score: bool,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    parts: Parts,
}

#[derive(Args)]
pub(super) struct Writing {
    /// Write to this file, gzipped if its name ends in .gz [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Megabytes of memory to stay under; counts that do not fit wait in temporary files
    #[arg(long, value_name = "MB", default_value_t = USUAL_MEGABYTES as u32)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    memory: u32,
    /// Leave out rarer collocations. Shards must keep them all to add up right
    #[arg(long, value_name = "N", default_value_t = 1)]
    min_count: u64,
}

impl Writing {
    /// Opens the output, lets `count` fill a counter, and writes it. `fixed` megabytes are spoken for.
    fn run(&self, fixed: usize, count: impl FnOnce(&mut Counter) -> Result<()>) -> Result<()> {
        check_name(self.output.as_deref(), "tsv")?;
        let (limit, least) = (self.memory as usize, fixed + LEAST_COUNTS_MB);
        if limit < least {
            log::warn!("--memory {limit} is less than this needs; it will stay under {least} MB");
        }
        let mut counter = Counter::new((limit.max(least) - fixed).saturating_mul(1 << 20));
        let mut output = Output::open(self.output.as_deref())?;
        count(&mut counter)?;
        output.with_writer(|out, name| counter.write(self.min_count, out, name))?;
        output.finish()
    }
}

impl Build {
    fn run(self) -> Result<()> {
        let extractor = Extractor::load(&self.patterns, self.input.decoding_of_others())?;
        if self.score {
            return emit(None, &score_table(&extractor, &self.input.treebank(&self.files)?)?);
        }
        let parser = self.parts.parser_if(self.parse, "--parse", &self.input)?;
        let has_tree = |sentence: &Sentence| {
            self.patterns.is_empty()
                && sentence
                    .block
                    .as_ref()
                    .is_some_and(|block| block.rows.iter().any(|row| row.head.is_some()))
        };
        let worker = || {
            let (mut worker, extractor) = (parser.as_ref().map(crate::Parser::worker), &extractor);
            move |batch: Vec<Sentence>| -> Result<Vec<Collocation>> {
                if let Some(worker) = &mut worker {
                    return Ok(worker
                        .parse_batch(batch)
                        .iter()
                        .flat_map(crate::Parse::collocations)
                        .collect());
                }
                let one = |sentence| {
                    if has_tree(sentence) {
                        from_tree(sentence)
                    } else {
                        Ok(extractor.collocations(sentence))
                    }
                };
                Ok(batch.iter().map(one).collect::<Result<Vec<_>>>()?.concat())
            }
        };
        let threads = thread_count(self.input.threads);
        let fixed =
            if self.parse { PARSER_MB + PARSER_THREAD_MB * threads } else { PATTERNS_MB + 2 * threads };
        self.writing.run(fixed, |counter| {
            self.input.stream(&self.files, false, worker, |found| {
                found.into_iter().try_for_each(|one| counter.add((one, 1)))
            })
        })
    }
}

fn score_table(extractor: &Extractor, gold: &[Sentence]) -> Result<String> {
    let share = |part, whole| format!("{:.1}%", percent(part, whole));
    let mut rows = vec![row!["kind", "extracted", "real links", "precision", "in gold", "recall"]];
    let scores = extractor.score(gold)?.into_iter();
    rows.extend(scores.map(|(kind, Yield { extracted, real, sought, recalled })| {
        row![kind, extracted, real, share(real, extracted), sought, share(recalled, sought)]
    }));
    Ok(align(&rows))
}

impl Lexcomb {
    pub(super) fn run(self) -> Result<()> {
        match self {
            Self::Build(build) => build.run(),
            Self::Merge { tables, encoding, writing } => writing.run(MERGING_MB, |counter| {
                expand(&tables)?.iter().try_for_each(|table| counter.add_table(table, encoding))
            }),
            Self::Pack { tables, output, min_count, vectors, encoding } => {
                check_name(Some(&output), "lexcomb")?;
                let vectors = vectors.map(|path| Vectors::read(&path, encoding)).transpose()?;
                let mut counter = Counter::new(usize::MAX);
                tables.iter().try_for_each(|table| counter.add_table(table, encoding))?;
                write_file(
                    &output,
                    &pack(counter.finish().collect::<Result<_>>()?, min_count, vectors.as_ref())?.to_bytes(),
                )
            }
            Self::Show(show) => show.run(),
        }
    }
}
