//! CSV and TSV, whose delimiter is guessed from the first rows.

use std::cmp::Reverse;

use super::header::{is_named, looks_like_names};
use super::rows::Rows;
use crate::error::{Error, Result};
use crate::text::delimited::{Delimited, Row};
use crate::text::format::InputFormat;
use crate::text::lines::Lines;
use crate::text::source::PAUSE;

const DELIMITERS: &[char] = &['\t', ';', ',', '|'];
const SAMPLE_LINES: usize = 200;
const SAMPLE_BYTES: usize = 1 << 20;

pub(super) struct Csv {
    table: Delimited,
    /// A fault just after the sample, which waits until the sample has been handed out.
    failure: Option<Error>,
}

/// How well a delimiter cuts the sample: whether the wanted column appears, and how many rows in a
/// hundred are as wide as the first of several cells. `None` if it is rather a sign of the prose.
fn fitness(sample: &str, delimiter: &'static [char], wanted: Option<&str>) -> Option<(bool, usize)> {
    let mut table = Delimited::new(Lines::of_text("", sample), delimiter);
    table.may_be_unquoted = delimiter == ['\t'];
    let rows = std::iter::from_fn(|| table.next().ok().flatten());
    let rows: Vec<Row> = rows.filter(|row| row.extent() > 0).collect();
    let names_wanted =
        |row: &Row| wanted.is_some_and(|name| row.cells.iter().any(|cell| is_named(cell, name)));
    let named = rows.iter().position(names_wanted);
    let widest = |width: usize| rows.iter().filter(|row| row.cells.len() == width).count();
    let width = rows
        .iter()
        .map(|row| row.cells.len())
        .filter(|&width| width > 1)
        .max_by_key(|&width| widest(width))?;
    let first = named.or(rows.iter().position(|row| row.cells.len() == width))?;
    let is_headed = looks_like_names(&rows[0]) && rows[0].cells.len() > 1;
    let is_spaced = rows[first].cells.iter().skip(1).any(|cell| cell.starts_with(' '));
    let share = 100 * widest(width) / rows.len();
    let fits = match named {
        Some(header) => rows[header].cells.len() > 1,
        None => {
            is_headed || !is_spaced && 2 * widest(width) >= rows.len() - first && rows.len() - first > first
        }
    };
    fits.then_some((named.is_some(), share))
}

impl Csv {
    pub(super) fn new(lines: Lines, format: InputFormat, wanted: Option<&str>) -> Result<Self> {
        let (mut table, mut sample, mut failure) = (Delimited::new(lines, &[]), String::new(), None);
        let mut taken = std::collections::VecDeque::new();
        while taken.len() < SAMPLE_LINES && sample.len() < SAMPLE_BYTES {
            match table.line() {
                Ok(Some(line)) => {
                    sample.extend([&line.text, "\n"]);
                    taken.push_back(line);
                }
                Err(error) if taken.is_empty() => return Err(error),
                end => {
                    failure = end.err();
                    break;
                }
            }
            if taken.len() > 1 && table.lines.is_idle(PAUSE) {
                break;
            }
        }
        // Excel may name its separator on a line of its own.
        let stated = sample.trim_start_matches('"').strip_prefix("sep=");
        let stated = DELIMITERS.chunks(1).find(|&sign| stated.is_some_and(|rest| rest.starts_with(sign)));
        taken.drain(..usize::from(stated.is_some()));
        let guessed = || {
            let fit = DELIMITERS.chunks(1).filter_map(|sign| Some((sign, fitness(&sample, sign, wanted)?)));
            fit.min_by_key(|&(_, fitness)| Reverse(fitness)).map(|(sign, _)| sign)
        };
        table.delimiters = stated.or_else(guessed).unwrap_or(&[]);
        table.may_be_unquoted =
            table.delimiters == ['\t'] || table.delimiters.is_empty() && format == InputFormat::Tsv;
        table.ahead = taken;
        Ok(Self { table, failure })
    }
}

impl Rows for Csv {
    fn name(&self) -> &str {
        self.table.lines.name()
    }

    fn next(&mut self) -> Result<Option<Row>> {
        match self.failure.take_if(|_| self.table.ahead.is_empty()) {
            Some(failure) => Err(failure),
            None => self.table.next(),
        }
    }

    fn is_idle(&mut self) -> bool {
        self.table.ahead.is_empty() && self.table.lines.is_idle(PAUSE)
    }

    fn is_delimited(&self) -> bool {
        true
    }
}
