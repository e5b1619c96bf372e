//! Rows of cells between commas, semicolons or tabs.
//!
//! The `csv` crate takes any quotes without complaint, so that one left open swallows the rows after
//! it. Here a cell is quoted only if its quotes are in order.

use std::collections::VecDeque;

use super::lines::{Line, Lines};
use crate::error::{Error, Result};

/// The most bytes in a line, and in a cell of several lines.
pub(super) const LONGEST_ROW: usize = 1 << 24;

pub(super) struct Row {
    pub cells: Vec<String>,
    /// Where it starts, counted from 1.
    pub line: usize,
}

impl Row {
    /// The number of cells up to the last that is not blank.
    pub(super) fn extent(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.trim().is_empty()).map_or(0, |last| last + 1)
    }
}

pub(super) struct Delimited {
    pub lines: Lines,
    /// Lines that were read and put back.
    pub ahead: VecDeque<Line>,
    /// Any of these ends a cell. They are ASCII.
    pub delimiters: &'static [char],
    /// Whether the file may have been written with no quoting, so that a quote left open is text.
    pub may_be_unquoted: bool,
    /// The cells in the last row.
    width: usize,
}

/// How a line inside a quoted cell ends.
enum Scan {
    /// The cell ends at this byte.
    Closed(usize),
    Open,
    /// With a quote that is neither doubled nor at the end of the cell.
    Stray,
}

impl Delimited {
    pub(super) fn new(lines: Lines, delimiters: &'static [char]) -> Self {
        Self { lines, ahead: VecDeque::new(), delimiters, may_be_unquoted: false, width: 0 }
    }

    pub(super) fn line(&mut self) -> Result<Option<Line>> {
        self.ahead.pop_front().map_or_else(|| self.lines.next_whole(LONGEST_ROW), |line| Ok(Some(line)))
    }

    pub(super) fn next(&mut self) -> Result<Option<Row>> {
        self.line()?.map(|line| self.row(line)).transpose()
    }

    /// The row that starts with this line.
    pub(super) fn row(&mut self, mut line: Line) -> Result<Row> {
        let (mut row, mut start) = (Row { cells: Vec::with_capacity(self.width), line: line.number }, 0);
        while start <= line.text.len() {
            let inside = line.text[start..].trim_start_matches(' ').strip_prefix('"');
            let quoted = match inside.map(|inside| line.text.len() - inside.len()) {
                Some(inside) => self.quoted(&mut line, inside)?,
                None => None,
            };
            let (cell, end) = quoted.unwrap_or_else(|| {
                let cell = line.text[start..].split(self.delimiters).next().unwrap_or("");
                (cell.to_owned(), start + cell.len())
            });
            row.cells.push(cell);
            start = end + 1;
        }
        self.width = row.cells.len();
        Ok(row)
    }

    fn scan(&self, text: &str, mut at: usize, cell: &mut String) -> Scan {
        while let Some((part, rest)) = text[at..].split_once('"') {
            cell.push_str(part);
            let after = rest.trim_start_matches(' ');
            if after.is_empty() || after.starts_with(self.delimiters) {
                return Scan::Closed(text.len() - after.len());
            } else if !rest.starts_with('"') {
                return Scan::Stray;
            }
            cell.push('"');
            at += part.len() + 2;
        }
        cell.push_str(&text[at..]);
        Scan::Open
    }

    /// The cell whose opening quote ends at `start`, and where it ends in `line`, which becomes the
    /// cell's last. `None` if the quote is part of the text.
    fn quoted(&mut self, line: &mut Line, start: usize) -> Result<Option<(String, usize)>> {
        let mut cell = String::new();
        match self.scan(&line.text, start, &mut cell) {
            Scan::Closed(end) => return Ok(Some((cell, end))),
            Scan::Stray => return Ok(None),
            Scan::Open => {}
        }
        let mut taken = Vec::new();
        while let Some(next) = self.line()? {
            cell.push('\n');
            let before = cell.len();
            let scan = self.scan(&next.text, 0, &mut cell);
            let is_row = self.may_be_unquoted
                && cell[before..].matches(self.delimiters).count() + 1 >= self.width.max(2);
            if let (Scan::Closed(end), false) = (&scan, is_row) {
                *line = next;
                return Ok(Some((cell, *end)));
            }
            taken.push(next);
            if is_row || matches!(scan, Scan::Stray) || cell.len() > LONGEST_ROW {
                break;
            }
        }
        if !self.may_be_unquoted {
            let (name, cause) = (self.lines.name(), "a quote opens a cell here and is not closed");
            if taken.iter().any(|line| !line.text.trim().is_empty()) {
                let fix = "the cell would run past the line break and take in other rows; close it";
                return Err(Error::line(name, line.number, format!("{cause}, so {fix}")));
            } else if !name.is_empty() {
                log::warn!("{name}:{}: {cause}; the file may be cut short", line.number);
            }
        }
        taken.into_iter().rev().for_each(|line| self.ahead.push_front(line));
        Ok(None)
    }
}
