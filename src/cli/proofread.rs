//! `hurma proofread`.

use std::io::ErrorKind;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, ValueEnum};

use super::common::{Input, Output, Parts};
use crate::error::{Error, Result};
use crate::proofread::Finding;
use crate::tree::Parse;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// FILE:LINE:COLUMN and a message, then the text with the word marked
    Text,
    /// JSON Lines, an object for each finding
    Json,
}

/// List slips of agreement and government
///
/// It finds known words with a wrong ending, and gives the forms that would be right. It does not check
/// spelling, punctuation or style.
#[derive(Args)]
#[command(after_help = "Examples:
  echo \"Вопреки прогнозов дождь кончился.\" | hurma proofread
  hurma proofread --min-confidence 0.9 essays/
  hurma proofread --format json essay.txt -o findings.jsonl

Exit status: 0 if nothing was found, 1 if something was or the input is bad, 2 for bad usage.")]
pub(super) struct Proofread {
    /// Files or folders [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// What to write
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Leave out the findings that are less likely than this, from 0 to 1
    #[arg(long, value_name = "P", default_value_t = Finding::MIN_CONFIDENCE, value_parser = probability)]
    min_confidence: f32,
    /// Write to this file, which appears only when it is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    parts: Parts,
}

fn probability(text: &str) -> Result<f32, &'static str> {
    text.parse().ok().filter(|number| (0.0..=1.0).contains(number)).ok_or("expected a number from 0 to 1")
}

impl Proofread {
    pub(super) fn run(self) -> Result<ExitCode> {
        let parser = self.parts.builder(&self.input)?.confidence(false).build()?;
        parser.check_proofreading()?;
        let (format, least) = (self.format, self.min_confidence);
        let line = |finding: Finding| if format == Format::Json { finding.to_json() } else { finding.to_string() } + "\n";
        let worker = || {
            let mut worker = parser.worker();
            move |batch| {
                let findings = worker.parse_batch(batch).iter().flat_map(Parse::findings).collect::<Vec<_>>();
                Ok(findings
                    .into_iter()
                    .filter(|finding| finding.confidence >= least)
                    .map(line)
                    .collect::<String>())
            }
        };
        let (mut output, mut is_clean) = (Output::open(self.output.as_deref())?, true);
        let streamed = self.input.stream(&self.files, output.is_terminal(), worker, |text| {
            is_clean &= text.is_empty();
            output.put(&text)
        });
        match streamed {
            // Whoever was reading has stopped, and what was found still counts.
            Err(Error::Io { source, .. }) if source.kind() == ErrorKind::BrokenPipe => {}
            other => other.and_then(|()| output.finish())?,
        }
        Ok(if is_clean { ExitCode::SUCCESS } else { ExitCode::FAILURE })
    }
}
