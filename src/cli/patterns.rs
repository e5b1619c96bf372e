//! `hurma patterns`.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};

use super::common::{Input, Output, emit, expand};
use crate::error::{Error, Result};
use crate::eval::percent;
use crate::render::file_name::check_name;
use crate::shallow::links::{Detail, LONGEST_NGRAM, LinkPatterns, Miner, Tagger, Thresholds};
use crate::text::Sentence;
use crate::text::conllu::{Columns, Writer};
use crate::tree::gold_heads;

/// Mine and apply short runs of tags that decide a link
#[derive(Subcommand)]
#[command(after_help = "Examples:
  hurma patterns mine treebank.conllu -o my.links
  hurma patterns apply --patterns my.links corpus.txt")]
pub(super) enum Patterns {
    Mine(Mine),
    Apply(Apply),
}

/// Find the part-of-speech n-grams in which a link nearly always holds
#[derive(Args)]
#[command(after_help = "Examples:
  hurma patterns mine treebank.conllu -o my.links
  hurma patterns mine 3grams.csv 4grams.csv
  hurma parse corpus.txt | hurma patterns mine --agreement --max-length 5 --min-precision 0.98")]
pub(super) struct Mine {
    /// Treebanks, or count tables in .csv [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The least share of an n-gram's occurrences in which the link holds
    #[arg(long, value_name = "SHARE", default_value_t = 0.97)]
    min_precision: f64,
    /// The least number of them
    #[arg(long, value_name = "N", default_value_t = 50)]
    min_count: u64,
    /// The shortest n-gram, from 2
    #[arg(long, value_name = "N", default_value_t = 3)]
    min_length: usize,
    /// The longest n-gram, up to 6
    #[arg(long, value_name = "N", default_value_t = 4)]
    max_length: usize,
    /// Tell attributes that agree with the next word from those that do not
    #[arg(long)]
    agreement: bool,
    /// Tell cases apart
    #[arg(long)]
    case: bool,
    #[command(flatten)]
    input: Input,
}

/// Write CoNLL-U with the heads that the patterns give, and _ elsewhere
///
/// Links are taken in order of their patterns' precision, then count. One is dropped if its word has
/// a head already, or if it cannot stand in one projective tree with those taken before.
#[derive(Args)]
#[command(after_help = "Examples:
  hurma patterns apply corpus.txt
  hurma patterns apply --trust-tags --eval dev.conllu")]
pub(super) struct Apply {
    /// Files or folders [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Patterns from `mine` [default: built in]
    #[arg(long, value_name = "FILE")]
    patterns: Option<PathBuf>,
    /// Use the tags of CoNLL-U input. Without this, a word has a tag only if its readings nearly all share it
    #[arg(long)]
    trust_tags: bool,
    /// A grammar whose lexicon has words of your own; its rules are not used
    #[arg(long, value_name = "FILE", conflicts_with = "trust_tags")]
    grammar: Option<PathBuf>,
    /// Score the links against the input's gold trees
    #[arg(long)]
    eval: bool,
    /// Write to this file, which appears only when it is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

impl Patterns {
    pub(super) fn run(self) -> Result<()> {
        match self {
            Self::Mine(mine) => mine.run(),
            Self::Apply(apply) => apply.run(),
        }
    }
}

fn is_table(path: &Path) -> bool {
    path.to_string_lossy().to_lowercase().trim_end_matches(".gz").ends_with(".csv")
}

impl Mine {
    fn run(self) -> Result<()> {
        check_name(self.output.as_deref(), "tsv")?;
        if !(2 <= self.min_length
            && self.min_length <= self.max_length
            && self.max_length <= LONGEST_NGRAM
            && (0.0..=1.0).contains(&self.min_precision))
        {
            return Err(Error::Argument(format!(
                "lengths run from 2 to {LONGEST_NGRAM}, the least first, and --min-precision from 0 to 1"
            )));
        }
        let mut miner = Miner::new(
            self.min_length..=self.max_length,
            Detail { agreement: self.agreement, case: self.case },
        );
        let tables: Vec<_> = if self.files.is_empty() {
            Vec::new()
        } else {
            expand(&self.files)?.into_iter().filter(|path| is_table(path)).collect()
        };
        tables.iter().try_for_each(|table| miner.add_table(table, self.input.encoding))?;
        let (tagger, others) = (
            Tagger::new(true),
            self.files.iter().filter(|path| !is_table(path)).cloned().collect::<Vec<_>>(),
        );
        let treebanks =
            (self.files.is_empty() || !others.is_empty()).then(|| self.input.conllu(&others)).transpose()?;
        for sentence in treebanks.into_iter().flatten() {
            let mut sentence = sentence?;
            let words = tagger.words(&mut sentence)?;
            miner.add_tree(&sentence, &words.iter().map(|word| &**word).collect::<Vec<_>>())?;
        }
        let patterns = miner.finish(&Thresholds { precision: self.min_precision, count: self.min_count });
        patterns.summary().iter().filter(|_| self.output.is_some()).for_each(|line| log::info!("{line}"));
        emit(self.output.as_deref(), &patterns.to_string())
    }
}

impl Apply {
    fn run(self) -> Result<()> {
        check_name(self.output.as_deref(), "conllu")?;
        if let Some(path) = &self.grammar
            && self.input.grammar(path)?.lexicon().is_none()
        {
            return Err(Error::Argument(
                "the --grammar has no lexicon, and its rules are not used here".to_owned(),
            ));
        }
        let (patterns, tagger) = (
            LinkPatterns::load(self.patterns.as_deref(), self.input.decoding_of_others())?,
            Tagger::new(self.trust_tags),
        );
        let heads = |sentence: &mut Sentence| {
            tagger
                .words(sentence)
                .map(|words| patterns.sure_heads(&words.iter().map(|word| &**word).collect::<Vec<_>>()))
        };
        if self.eval {
            let (mut words, mut linked, mut right) = (0, 0, 0);
            for mut sentence in self.input.treebank(&self.files)? {
                for (found, gold) in heads(&mut sentence)?.into_iter().zip(gold_heads(&sentence)?) {
                    (words, linked, right) = (
                        words + 1,
                        linked + usize::from(found.is_some()),
                        right + usize::from(found.is_some() && found == gold),
                    );
                }
            }
            let (share, precision) = (percent(linked, words), percent(right, linked));
            return emit(
                self.output.as_deref(),
                &format!("{linked} of {words} words linked ({share:.2}%), with precision {precision:.2}%\n"),
            );
        }
        let write = |mut sentence: Sentence, out: &mut String| {
            let heads = heads(&mut sentence)?;
            let mut writer = Writer::new(out, &sentence, "");
            for (word, head) in heads.into_iter().enumerate() {
                let tags =
                    if self.trust_tags { Columns::as_read(&sentence, word) } else { Columns::default() };
                writer.word(&Columns {
                    head: head.map(|head| head + 1),
                    relation: if head.is_some() { "dep" } else { "" },
                    same_tree: false,
                    ..tags
                });
            }
            writer.finish();
            Ok(())
        };
        let worker = || {
            |batch: Vec<Sentence>| {
                let mut text = String::new();
                batch.into_iter().try_for_each(|sentence| write(sentence, &mut text)).map(|()| text)
            }
        };
        let mut output = Output::open(self.output.as_deref())?;
        self.input.stream(&self.files, output.is_terminal(), worker, |text| output.put(&text))?;
        output.finish()
    }
}
