//! `hurma find`.

use std::path::PathBuf;
use std::sync::Once;

use clap::{Args, ColorChoice, ValueEnum};

use super::common::{Frequencies, Input, Output, Parts};
use crate::error::{Error, Result};
use crate::find::Patterns;
use crate::query::{DocumentColumn, Field, Groups, Layout, Part, Report, Search, SearchOptions, Sheet};
use crate::render::file_name::format_for;
use crate::text::Sentence;
use crate::tree::annotated_rows;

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
    /// TSV with the columns left, match and right, one for each capture, and the file
    #[value(alias = "kwic")]
    Concordance,
    /// The concordance, or the counts of --group-by, as CSV that Excel opens
    Csv,
    /// The same for Excel under Russian settings, with semicolons and decimal commas
    CsvRu,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Sort {
    Count,
    #[value(alias = "logdice")]
    Score,
}

/// Search text by pattern: for words in a row, or for links in its trees
///
/// A word is `[lemma;pos;features]`, with any part left out. In place of a lemma, "..." is a word form, /.../
/// a regular expression for the lemma, and /"..."/ one for the form. Features are case=i, case=-i (not),
/// case+ (agree) and case- (differ). ! means "in every reading", & joins two readings of one word,
/// and [2:...] captures. Groups, | ? * + {m,n} ^ $ are as in regular expressions.
///
/// `A >obj B` says that B is the object of A, and `A <obj B` the reverse. >> and << reach any depth, and
/// !> says that there is no such word. `A . B` and `A .. B` say that B comes next, or later, and `A $++ B` that it is a later sibling. For links, the
/// sentences that could match are parsed on the way.
#[derive(Args)]
#[command(after_help = "Examples:
  hurma find '[БЫТЬ;verb;tense=past]' texts/
  hurma find '[;!adj;case+,number+,gender+]+[;!noun;case+,number+,gender+]' --format lemmas corpus.txt.gz
  hurma find '[1:принять;verb;] >nsubj [2:] >obj [3:;noun;]' texts/ --format csv -o found.csv
  hurma find '[принять] >obj [1:]' --group-by 1 --trust-tags corpus.conllu
  hurma find --enhanced '[2:;verb;] >nsubj [1:] >obj [3:]' --group-by 1,2,3 texts/
  hurma find '[/.*ость/;noun;]' --format lemmas corpus.txt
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
    #[arg(short, long, conflicts_with_all = ["format", "captures", "group_by"])]
    count: bool,
    /// What to write [default: what the name of --output says, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Highlight in colour; without colour, matches are marked ⟦so⟧
    #[arg(long, value_name = "WHEN", default_value_t = ColorChoice::Auto)]
    color: ColorChoice,
    /// Write to this file, which appears only when it is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Use the tags and the trees of CoNLL-U input, and parse nothing
    #[arg(long, conflicts_with_all = ["parse", "min_confidence"])]
    trust_tags: bool,
    /// Parse for a pattern without links too, so that it sees one reading of each word
    #[arg(long)]
    parse: bool,
    /// Follow the enhanced graph, in which conjuncts, infinitives and relative clauses have their own links
    #[arg(long)]
    enhanced: bool,
    /// Follow no link whose confidence is under this, from 0 to 1
    #[arg(long, value_name = "SHARE", default_value_t = 0.0, hide_default_value = true)]
    min_confidence: f32,
    /// The captures' columns: N, or N:form, N:lemma, N:phrase, N:upos, N:feats [default: each one's form]
    #[arg(long, value_name = "N[:PART],...", value_delimiter = ',', help_heading = "Tables")]
    captures: Vec<Field>,
    /// End each row in the id of its document, such as CoNLL-U's `# newdoc id` [default: if the input is a table]
    #[arg(long, help_heading = "Tables", conflicts_with_all = ["count", "group_by"])]
    doc_ids: bool,
    /// Count the matches by these captures' lemmas or other parts, and score the last against the rest
    #[arg(long, value_name = "N[:PART],...", value_delimiter = ',', help_heading = "Tables")]
    #[arg(conflicts_with = "captures")]
    group_by: Vec<Field>,
    /// Leave out smaller groups
    #[arg(long, value_name = "N", default_value_t = 1, requires = "group_by", help_heading = "Tables")]
    min_count: u64,
    /// What to put the groups in order by
    #[arg(long, value_enum, default_value_t = Sort::Count, requires = "group_by", help_heading = "Tables")]
    sort: Sort,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    parts: Parts,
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

    fn search(&mut self) -> Result<Search> {
        let patterns = self.patterns()?;
        let Self { parse, trust_tags, min_confidence, enhanced, .. } = *self;
        let parses = !trust_tags && (parse || patterns.first_with_links().is_some());
        let parser = self.parts.parser_if(
            parses,
            "a pattern with links or --parse, and no --trust-tags",
            &self.input,
        )?;
        Search::new(patterns, SearchOptions { parser, parse, trust_tags, min_confidence, enhanced })
    }

    fn format(&self) -> Result<Format> {
        // The tables of --captures and --group-by are TSV as they are.
        let tsv = if self.captures.is_empty() { Format::Tsv } else { Format::Concordance };
        let endings = [("csv", Format::Csv), ("tsv", tsv), ("json", Format::Json)];
        Ok(format_for(self.output.as_deref(), self.format, &endings)?.unwrap_or(Format::Text))
    }

    fn layout(&self, output: &Output) -> Result<Layout> {
        let format = self.format()?;
        let sheet = match format {
            Format::Csv => Sheet::Csv,
            Format::CsvRu => Sheet::RussianCsv,
            _ => Sheet::Tsv,
        };
        let (grouped, has_columns) = (!self.group_by.is_empty(), !self.captures.is_empty());
        Ok(match format {
            _ if self.count => Layout::Count,
            Format::Json | Format::Lemmas if grouped || has_columns => {
                return Err(Error::Argument(
                    "--captures and --group-by need a table: tsv, csv or csv-ru".to_owned(),
                ));
            }
            _ if grouped => Layout::Groups(sheet),
            Format::Text if !has_columns && !self.doc_ids => {
                let automatic = output.is_terminal() && std::env::var_os("NO_COLOR").is_none();
                let colour =
                    self.color == ColorChoice::Always || self.color == ColorChoice::Auto && automatic;
                Layout::Highlighted {
                    marks: if colour { ["\x1b[1;31m", "\x1b[0m"] } else { ["⟦", "⟧"] },
                    with_files: self.files.len() > 1 || self.files.iter().any(|path| path.is_dir()),
                }
            }
            Format::Tsv => Layout::Tsv,
            Format::Json => Layout::Json,
            Format::Lemmas => Layout::Lemmas,
            Format::Text | Format::Concordance | Format::Csv | Format::CsvRu => Layout::Concordance(sheet),
        })
    }

    fn report(&self, search: &Search, output: &Output) -> Result<Report> {
        let (layout, known) = (self.layout(output)?, search.patterns.captures());
        let mut fields = [&self.captures[..], &self.group_by].concat();
        if let Some(field) = fields.iter().find(|field| !known.contains(&field.capture)) {
            let capture = field.capture;
            return Err(Error::Argument(format!(
                "there is no capture {capture}; write it as [{capture}:...]"
            )));
        }
        if fields.iter().any(|field| field.part == Some(Part::Phrase))
            && !(self.trust_tags || self.parse || search.patterns.all_have_links())
        {
            return Err(Error::Argument("a phrase needs a tree; add --parse or --trust-tags".to_owned()));
        }
        // Programs count on the ten columns that TSV has for runs of words.
        if fields.is_empty() && !(layout == Layout::Tsv && search.patterns.are_runs()) {
            fields.extend(known.into_iter().map(|capture| Field { capture, part: None }));
        }
        Ok(Report { layout, fields })
    }

    pub(super) fn run(mut self) -> Result<()> {
        let (search, mut output) = (self.search()?, Output::open(self.output.as_deref())?);
        let (report, advised) = (self.report(&search, &output)?, Once::new());
        let worker = || {
            |batch: Vec<Sentence>| {
                let has_tree = |sentence: &Sentence| annotated_rows(sentence).is_ok();
                if search.parses() && !self.parse && batch.first().is_some_and(has_tree) {
                    advised.call_once(|| {
                        log::warn!("the input's trees are left aside; --trust-tags searches them")
                    });
                }
                Ok(report.search(&search, batch))
            }
        };
        let (mut count, mut frequencies, mut groups) = (0, Frequencies::default(), Groups::default());
        let mut table =
            report.layout.rows().map(|sheet| DocumentColumn::new(sheet, report.header(), self.doc_ids));
        let at_the_end = matches!(report.layout, Layout::Count | Layout::Lemmas | Layout::Groups(_));
        self.input.stream(&self.files, output.is_terminal() && !at_the_end, worker, |results| {
            count += results.count;
            frequencies.add(results.lemmas);
            groups.append(results.groups);
            output.put(&match &mut table {
                Some(table) => table.add(results.text, &results.documents, results.has_table),
                None => results.text,
            })?;
            results.failure.map_or(Ok(()), Err)
        })?;
        output.put(&match report.layout {
            Layout::Count => format!("{count}\n"),
            Layout::Lemmas => frequencies.to_tsv(),
            Layout::Groups(sheet) => {
                groups.table(&report.fields, &search, self.min_count, self.sort == Sort::Score, sheet)
            }
            _ => table.map(|mut table| table.add(String::new(), &[], false)).unwrap_or_default(),
        })?;
        output.finish()
    }
}
