//! `hurma grammar`.

use std::path::PathBuf;

use clap::Subcommand;

use super::common::{Input, Parts, emit, report};
use super::morphology::{Morphology, read_readings, warn_if_foreign};
use crate::error::{Error, Result};
use crate::eval::{Coverage, check_grammar};
use crate::parser::Parser;
use crate::render::file_name::check_name;
use crate::text::Encoding;

/// Check a grammar, see how it covers a treebank, or write the built-in one out
#[derive(Subcommand)]
#[command(after_help = "Examples:
  hurma grammar export -o my.yaml
  hurma grammar check my.yaml
  hurma grammar coverage --grammar my.yaml gold.conllu")]
pub(super) enum Grammar {
    /// Run every rule's example, and find unreachable categories and rules that can never apply
    #[command(after_help = "Examples:
  hurma grammar check my.yaml")]
    Check {
        /// The grammar [default: the built-in one]
        #[arg(value_name = "GRAMMAR")]
        file: Option<PathBuf>,
        /// The same as GRAMMAR
        #[arg(long, value_name = "FILE", conflicts_with = "file")]
        grammar: Option<PathBuf>,
        /// The encoding of the grammar [default: guessed]
        #[arg(long, value_name = "NAME")]
        encoding: Option<Encoding>,
        /// Take the readings of the examples' words from this file, of JSON Lines or CoNLL-U
        #[arg(long, value_name = "FILE")]
        readings: Option<PathBuf>,
    },
    /// Show how often each rule fires and is right, and the gold links that no strict rule allows
    #[command(after_help = "Examples:
  hurma grammar coverage --grammar my.yaml gold.conllu")]
    Coverage {
        /// Treebanks in CoNLL-U [default: standard input]
        #[arg(value_name = "GOLD")]
        gold: Vec<PathBuf>,
        /// Kinds of missing link to list
        #[arg(long, value_name = "N", default_value_t = 25)]
        top: usize,
        /// Write JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        parts: Parts,
        #[command(flatten)]
        morphology: Morphology,
    },
    /// Write the built-in grammar out, to start from
    #[command(after_help = "Examples:
  hurma grammar export -o my.yaml")]
    Export {
        /// Write to this file [default: standard output]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
}

impl Grammar {
    pub(super) fn run(self) -> Result<()> {
        match self {
            Self::Check { file, grammar, encoding, readings } => check(file.or(grammar), encoding, readings),
            Self::Coverage { gold, top, json, input, parts, morphology } => {
                input.set_threads();
                let gold = morphology.gold(input.treebank(&gold)?, input.encoding)?;
                let parser = parts.parser(&input)?;
                warn_if_foreign(&parser, &gold.sentences);
                report(&Coverage::new(&gold, &parser, top), json)
            }
            Self::Export { output } => {
                check_name(output.as_deref(), "yaml")?;
                emit(output.as_deref(), &crate::Grammar::russian().to_string())
            }
        }
    }
}

fn check(path: Option<PathBuf>, encoding: Option<Encoding>, readings: Option<PathBuf>) -> Result<()> {
    let grammar = path
        .as_ref()
        .map_or_else(|| Ok(crate::Grammar::russian()), |path| crate::Grammar::read(path, encoding.into()))?;
    let of_rewrites = grammar.rewrites.iter().map(|rewrite| rewrite.examples.len());
    let examples: Vec<usize> =
        grammar.rules.iter().map(|rule| rule.examples.len()).chain(of_rewrites).collect();
    let (rules, examples) = (examples.len(), examples.iter().sum::<usize>());
    let readings = readings.map(|path| read_readings(&path, encoding)).transpose()?;
    let problems = check_grammar(&Parser::builder().grammar(grammar).build()?, readings.as_ref())?;
    if problems.is_empty() {
        return emit(None, &format!("{rules} rules, {examples} examples, no problems\n"));
    }
    let _ = emit(None, &(problems.join("\n") + "\n"));
    let count =
        if problems.len() == 1 { "1 problem".to_owned() } else { format!("{} problems", problems.len()) };
    Err(Error::file(path.map_or("ru.yaml".to_owned(), |path| path.display().to_string()), count))
}
