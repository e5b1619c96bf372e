//! `hurma explain`.

use std::path::PathBuf;

use clap::Args;

use super::common::{Input, Parts, report};
use super::morphology::Morphology;
use crate::error::{Error, Result};
use crate::eval::{Question, explain, one_sentence};
use crate::grammar::Grammar;
use crate::text::{InputFormat, Sentence};

/// Show why the parser chose its tree for a sentence, and why not yours
#[derive(Args)]
#[command(after_help = "Examples:
  hurma explain \"Мать любит дочь.\"
  hurma explain \"новая дом\" --link дом:новая:amod
  hurma explain --gold gold.conllu ambiguities-3
  hurma explain \"Он ел суп с мясом.\" --chart --k context=0")]
pub(super) struct Explain {
    /// The sentence; with --gold, its text or sent_id [default: the first of standard input, or of --gold]
    sentence: Vec<String>,
    /// Ask about a link. Words go by form or by number; the root's head is 0. May be repeated
    #[arg(long, value_name = "HEAD:DEPENDENT[:RELATION]", conflicts_with = "gold")]
    link: Vec<String>,
    /// Ask about the sentence's tree in this treebank
    #[arg(long, value_name = "FILE")]
    gold: Option<PathBuf>,
    /// Print the chart
    #[arg(long)]
    chart: bool,
    /// Write JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    parts: Parts,
    #[command(flatten)]
    morphology: Morphology,
}

impl Explain {
    fn sentence(&self, grammar: &Grammar) -> Result<Sentence> {
        let text = self.sentence.join(" ");
        if let Some(path) = &self.gold {
            let letters = |text: &str| text.replace(char::is_whitespace, "");
            let is_meant = |sentence: &Sentence| {
                text.is_empty() || sentence.id() == text || letters(sentence.text()) == letters(&text)
            };
            let found = self.input.treebank(std::slice::from_ref(path))?.into_iter().find(is_meant);
            return found.ok_or_else(|| {
                Error::file(path.display(), format!("no sentence has the text or sent_id `{text}`"))
            });
        }
        if self.sentence.is_empty() {
            return self
                .input
                .reader(&[])?
                .next()
                .unwrap_or_else(|| Err(Error::file("<stdin>", "there is no sentence to explain")));
        }
        one_sentence(grammar, &text, self.input.format.unwrap_or(InputFormat::Lines))
    }

    pub(super) fn run(self) -> Result<()> {
        self.input.set_threads();
        let parser = self.parts.parser(&self.input)?;
        let mut sentence = self.sentence(parser.grammar())?;
        self.morphology.open(self.input.encoding)?.supply(&parser, std::slice::from_mut(&mut sentence))?;
        let question = if self.gold.is_some() {
            Some(Question::Gold)
        } else {
            (!self.link.is_empty()).then_some(Question::Links(self.link))
        };
        report(&explain(&parser, sentence, question.as_ref(), self.chart)?, self.json)
    }
}
