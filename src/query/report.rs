//! Matches as highlighted text, as rows, or as counts.

use std::ops::Range;
use std::sync::Arc;

use super::documents::row_id;
use super::field::{Field, Part};
use super::groups::Groups;
use super::search::Search;
use super::sheet::{Cell, Sheet};
use crate::error::{Error, Result};
use crate::find::Match;
use crate::render::escape::printable;
use crate::text::Sentence;

const COLUMNS: [&str; 10] =
    ["file", "line", "sent_id", "start", "end", "pattern", "match", "lemmas", "captures", "sentence"];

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

/// What is marked in a sentence, in order: each match as a whole, or each word of one that is scattered.
fn marked(matches: &[Match<'_>]) -> Vec<Range<usize>> {
    let mut spans = Vec::new();
    for found in matches {
        if found.span().len() == found.tokens().len() {
            spans.push(found.span());
        } else {
            spans.extend(found.tokens().iter().map(|word| word.token..word.token + 1));
        }
    }
    spans.sort_by_key(|span| span.start);
    spans
}

/// The cells of [`COLUMNS`].
fn tsv_cells<'a>(found: &Match<'a>) -> [Cell<'a>; 10] {
    let sentence = found.sentence();
    let captures: Vec<String> = found
        .tokens()
        .iter()
        .filter_map(|token| Some(format!("{}={}", token.capture?, sentence.form(token.token))))
        .collect();
    let Range { start, end } = found.offsets();
    [
        Cell::text(&*sentence.origin.file),
        Cell::Count(sentence.origin.line as u64),
        Cell::text(sentence.id()),
        Cell::Count(start as u64),
        Cell::Count(end as u64),
        Cell::text(found.pattern()),
        Cell::text(found.text()),
        Cell::text(found.lemmas()),
        Cell::text(captures.join(" ")),
        Cell::text(sentence.text()),
    ]
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Layout {
    Count,
    Highlighted { marks: [&'static str; 2], with_files: bool },
    Tsv,
    Json,
    Lemmas,
    Concordance(Sheet),
    Groups(Sheet),
}

/// How matches are written.
pub(crate) struct Report {
    pub layout: Layout,
    pub fields: Vec<Field>,
}

/// What a batch of sentences gave, up to its first error.
#[derive(Default)]
pub(crate) struct Results {
    pub text: String,
    /// The document of each match.
    pub documents: Vec<Option<Arc<str>>>,
    /// Whether some of the sentences are from a table.
    pub has_table: bool,
    pub lemmas: Vec<String>,
    pub count: usize,
    pub groups: Groups,
    pub failure: Option<Error>,
}

impl Layout {
    /// The kind of table, if it has a row for each match.
    pub(crate) fn rows(self) -> Option<Sheet> {
        match self {
            Self::Tsv => Some(Sheet::Tsv),
            Self::Concordance(sheet) => Some(sheet),
            _ => None,
        }
    }
}

impl Report {
    pub(crate) fn header(&self) -> String {
        let fields = self.fields.iter().map(Field::to_string);
        match self.layout {
            Layout::Tsv => Sheet::Tsv.header(COLUMNS.map(String::from).into_iter().chain(fields)),
            Layout::Concordance(sheet) => {
                let before = ["left", "match", "right"].map(String::from).into_iter();
                sheet.header(
                    before.chain(fields).chain(["file", "line", "sent_id", "pattern"].map(String::from)),
                )
            }
            _ => String::new(),
        }
    }

    fn highlight(&self, sentence: &Sentence, spans: &[Range<usize>], out: &mut String) {
        if let Layout::Highlighted { marks, with_files } = self.layout
            && !spans.is_empty()
        {
            out.extend(
                with_files
                    .then(|| format!("{}:{}: ", printable(&sentence.origin.file), sentence.origin.line)),
            );
            out.extend(row_id(sentence).map(|id| printable(id) + ": "));
            highlight(sentence, spans, marks, out);
        }
    }

    /// Adds the matches of one sentence.
    fn add(&self, matches: &[Match<'_>], results: &mut Results) -> Result<()> {
        let (sentence, out) = (matches[0].sentence(), &mut results.text);
        if self.layout.rows().is_some() {
            results.documents.extend(matches.iter().map(|_| sentence.origin.document.clone()));
        }
        let captures = |found| -> Result<Vec<Cell<'_>>> {
            self.fields.iter().map(|field| field.read(found, Part::Form).map(Cell::text)).collect()
        };
        match self.layout {
            Layout::Count => results.count += matches.len(),
            Layout::Highlighted { .. } => self.highlight(sentence, &marked(matches), out),
            Layout::Json => out.extend(matches.iter().map(|found| found.to_json() + "\n")),
            Layout::Lemmas => results.lemmas.extend(matches.iter().map(Match::lemmas)),
            Layout::Groups(_) => {
                matches.iter().try_for_each(|found| results.groups.add_match(found, &self.fields))?
            }
            Layout::Tsv => {
                for found in matches {
                    Sheet::Tsv.row(tsv_cells(found).into_iter().chain(captures(found)?), out);
                }
            }
            Layout::Concordance(sheet) => {
                for found in matches {
                    let ((left, right), origin) = (found.context(), &sentence.origin);
                    let (file, line) = (Cell::text(&*origin.file), Cell::Count(origin.line as u64));
                    let source = [file, line, Cell::text(sentence.id()), Cell::text(found.pattern())];
                    let text = [left, found.text(), right].map(Cell::text);
                    sheet.row(text.into_iter().chain(captures(found)?).chain(source), out);
                }
            }
        }
        Ok(())
    }

    pub(crate) fn search(&self, search: &Search, batch: Vec<Sentence>) -> Results {
        let has_table = batch.iter().any(|sentence| row_id(sentence).is_some());
        let mut results = Results { has_table, ..Results::default() };
        let needs_no_readings = matches!(self.layout, Layout::Count | Layout::Highlighted { .. });
        if needs_no_readings && search.patterns.are_runs() && !search.parses() && !search.trusts_tags() {
            for sentence in &batch {
                let spans = search.patterns.spans(sentence);
                results.count += spans.len();
                self.highlight(sentence, &spans, &mut results.text);
            }
            return results;
        }
        if let Layout::Groups(_) = self.layout {
            batch.iter().for_each(|sentence| results.groups.add_words(sentence, &self.fields, search));
        }
        results.failure = search.find(batch, |matches| self.add(matches, &mut results)).err();
        results
    }
}
