//! The options that say what the parser is made of.

use std::path::PathBuf;

use clap::Args;

use super::input::Input;
use crate::context::Model;
use crate::criterion::{Criterion, PerCriterion};
use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::lexcomb::Lexcomb;
use crate::parser::{Parser, ParserBuilder};

fn coefficient(text: &str) -> Result<(Criterion, f32)> {
    let wrong = || Error::Argument("expected NAME=NUMBER, as in context=0,distance=2".to_owned());
    let (name, value) = text.split_once('=').ok_or_else(wrong)?;
    let criterion = name.trim().parse()?;
    Ok((criterion, PerCriterion::check(criterion, value.trim().parse().map_err(|_| wrong())?)?))
}

/// What the parser is made of.
#[derive(Args, Clone)]
#[command(next_help_heading = "Parser")]
pub(crate) struct Parts {
    /// A grammar in YAML, which may have a lexicon of your own words [default: the built-in Russian one]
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
    /// Search each sentence until its tree is proved the best, using up to about 1 GB a thread
    #[arg(long)]
    exact: bool,
    /// Read every word as it is written, and take none for a typo or a wrong ending
    #[arg(long)]
    as_written: bool,
}

impl Parts {
    /// For a command that parses only `with` some option: the parser then, and otherwise a refusal of
    /// the options that would do nothing. The grammar's lexicon applies to `input` either way.
    pub(crate) fn parser_if(&self, parses: bool, with: &str, input: &Input) -> Result<Option<Parser>> {
        let Self { grammar, lexcomb, model, k, strict, exact, .. } = self;
        if parses {
            Ok(Some(self.parser(input)?.bare()))
        } else if lexcomb.is_some() || model.is_some() || !k.is_empty() || *strict || *exact {
            Err(Error::Argument(format!(
                "--lexcomb, --model, --k, --strict and --exact are the parser's, and need {with}"
            )))
        } else if let Some(path) = grammar
            && input.grammar(path)?.lexicon().is_none()
        {
            Err(Error::Argument(format!("the --grammar has no lexicon, and its rules need {with}")))
        } else {
            Ok(None)
        }
    }

    /// Everything but the grammar.
    pub(crate) fn builder_without_grammar(&self, input: &Input) -> Result<ParserBuilder> {
        let mut builder = self.k.iter().fold(
            Parser::builder().strict(self.strict).exact(self.exact).as_written(self.as_written),
            |builder, &(criterion, value)| builder.k(criterion, value),
        );
        if let Some(path) = &self.lexcomb {
            builder = builder.lexcomb(Lexcomb::read(path, input.decoding_of_others())?);
        }
        Ok(match &self.model {
            Some(path) => builder.model(Model::from_file(path)?),
            None => builder,
        })
    }

    pub(crate) fn builder(&self, input: &Input) -> Result<ParserBuilder> {
        let builder = self.builder_without_grammar(input)?;
        let grammar = self.grammar.as_ref().map(|path| input.grammar(path)).transpose()?;
        self.warn_of_unused_files(grammar.as_ref().map_or(PerCriterion::DEFAULT_K, Grammar::k));
        Ok(grammar.into_iter().fold(builder, ParserBuilder::grammar))
    }

    /// Warns of a model or a table whose criteria are all turned off, by `--k` or by the grammar's `own`.
    pub(crate) fn warn_of_unused_files(&self, mut own: PerCriterion) {
        self.k.iter().for_each(|&(criterion, value)| own.set(criterion, value));
        let is_off = |criterion| own.get(criterion) == 0.0;
        if self.model.is_some() && is_off(Criterion::Context) {
            log::warn!("--model does nothing while `context` is 0; raise that, as in --k context=0.4");
        }
        if self.lexcomb.is_some() && is_off(Criterion::Lexical) && is_off(Criterion::Preposition) {
            log::warn!("--lexcomb does nothing while `lexical` and `preposition` are 0; raise them with --k");
        }
    }

    pub(crate) fn parser(&self, input: &Input) -> Result<Parser> {
        self.builder(input)?.build()
    }
}
