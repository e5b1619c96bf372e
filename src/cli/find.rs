//! `hurma find`.

use std::ops::Range;
use std::path::PathBuf;

use clap::{Args, ColorChoice, ValueEnum};

use super::common::{Frequencies, Input, Output};
use crate::error::{Error, Result};
use crate::find::{Match, Patterns};
use crate::render::escape::{printable, tsv};
use crate::text::Sentence;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// Each sentence that has a match, with the matches highlighted
    Text,
    /// A row for each match, with offsets and captures
    Tsv,
    /// JSON Lines, with offsets, readings and captures
    #[value(alias = "jsonl")]
    Json,
    /// A frequency list of the matches, by their lemmas
    #[value(alias = "freq")]
    Lemmas,
}

const COLUMNS: &str = "file\tline\tsent_id\tstart\tend\tpattern\tmatch\tlemmas\tcaptures\tsentence\n";

/// Search text by pattern, over all the readings of its words
///
/// A word is `[lemma;pos;features]`, with any part left out. Features are case=i, case=-i (not),
/// case+ (agree) and case- (differ). ! means "in every reading", & joins two readings of one word,
/// and [2:...] captures. Groups, | ? * + {m,n} ^ $ are as in regular expressions.
#[derive(Args)]
#[command(after_help = "Examples:
  hurma find '[БЫТЬ;verb;tense=past]' texts/
  hurma find '[;!adj;case+,number+,gender+]+[;!noun;case+,number+,gender+]' --format lemmas corpus.txt.gz
  hurma find -f my.patterns --format tsv corpus.txt")]
pub(super) struct Find {
    /// The pattern; with -f, the first file to search
    #[arg(required_unless_present = "file")]
    pattern: Option<String>,
    /// Files or folders [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Take the patterns from a file, one to a line. May be repeated
    #[arg(short, long, visible_alias = "patterns", value_name = "FILE")]
    file: Vec<PathBuf>,
    /// Print only the number of matches
    #[arg(short, long, conflicts_with = "format")]
    count: bool,
    /// What to write
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Highlight in colour; without colour, matches are marked ⟦so⟧
    #[arg(long, value_name = "WHEN", default_value_t = ColorChoice::Auto)]
    color: ColorChoice,
    /// Write to this file, which appears only when it is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

/// A sentence with its matches marked; those that overlap are marked as one.
fn highlight(sentence: &Sentence, spans: &[Range<usize>], [open, close]: [&str; 2], out: &mut String) {
    let (text, mut written, mut spans) = (sentence.text(), 0, spans.iter().peekable());
    while let Some(mut span) = spans.next().cloned() {
        while let Some(next) = spans.next_if(|next| next.start < span.end) {
            span.end = span.end.max(next.end);
        }
        let bytes = sentence.bytes(span);
        out.extend([&printable(&text[written..bytes.start]), open, &printable(&text[bytes.clone()]), close]);
        written = bytes.end;
    }
    out.extend([&printable(&text[written..]), "\n"]);
}

fn tsv_row(sentence: &Sentence, found: &Match<'_>) -> String {
    let captures: Vec<String> = found
        .tokens()
        .iter()
        .filter_map(|token| Some(format!("{}={}", token.capture?, sentence.form(token.token))))
        .collect();
    let (origin, Range { start, end }) = (&sentence.origin, found.offsets());
    let fields = [
        &origin.file,
        &*origin.line.to_string(),
        &sentence.id(),
        &start.to_string(),
        &end.to_string(),
        found.pattern(),
        found.text(),
        &found.lemmas(),
        &captures.join(" "),
        sentence.text(),
    ]
    .map(tsv);
    fields.join("\t") + "\n"
}

#[derive(Default)]
struct Results {
    text: String,
    lemmas: Vec<String>,
    count: usize,
}

impl Find {
    fn patterns(&mut self) -> Result<Patterns> {
        if self.file.is_empty() {
            return Patterns::new(self.pattern.as_deref().unwrap_or_default())
                .map_err(|error| Error::Argument(error.to_string()));
        }
        self.files.splice(0..0, self.pattern.take().map(PathBuf::from));
        let read = |path: &PathBuf| Patterns::read(path, self.input.decoding_of_others());
        Ok(Patterns::join(self.file.iter().map(read).collect::<Result<_>>()?))
    }

    pub(super) fn run(mut self) -> Result<()> {
        let (patterns, mut output) = (self.patterns()?, Output::open(self.output.as_deref())?);
        let automatic = output.is_terminal() && std::env::var_os("NO_COLOR").is_none();
        let colour = self.color == ColorChoice::Always || self.color == ColorChoice::Auto && automatic;
        let marks = if colour { ["\x1b[1;31m", "\x1b[0m"] } else { ["⟦", "⟧"] };
        let name_files = self.files.len() > 1 || self.files.iter().any(|path| path.is_dir());
        let search =
            |sentence: &Sentence, results: &mut Results| match self.format {
                Format::Text => {
                    let spans = patterns.spans(sentence);
                    results.count += spans.len();
                    if !self.count && !spans.is_empty() {
                        results.text.extend(name_files.then(|| {
                            format!("{}:{}: ", printable(&sentence.origin.file), sentence.origin.line)
                        }));
                        highlight(sentence, &spans, marks, &mut results.text);
                    }
                }
                Format::Tsv => {
                    results.text.extend(patterns.find(sentence).iter().map(|found| tsv_row(sentence, found)))
                }
                Format::Json => {
                    results.text.extend(patterns.find(sentence).iter().map(|found| found.to_json() + "\n"))
                }
                Format::Lemmas => results.lemmas.extend(patterns.find(sentence).iter().map(Match::lemmas)),
            };
        let worker = || {
            |batch: Vec<Sentence>| {
                let mut results = Results::default();
                batch.iter().for_each(|sentence| search(sentence, &mut results));
                Ok(results)
            }
        };
        let (mut count, mut frequencies, mut header) =
            (0, Frequencies::default(), (self.format == Format::Tsv).then_some(COLUMNS));
        let quiet = output.is_terminal() && !self.count && self.format != Format::Lemmas;
        self.input.stream(&self.files, quiet, worker, |results| {
            count += results.count;
            frequencies.add(results.lemmas);
            output.put(header.take().unwrap_or_default())?;
            output.put(&results.text)
        })?;
        output.put(&if self.count { format!("{count}\n") } else { frequencies.to_tsv() })?;
        output.finish()
    }
}
