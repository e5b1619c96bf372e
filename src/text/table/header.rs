//! Finding a table's header, and the columns with its texts and their ids.

use crate::error::{Error, Result};
use crate::text::delimited::Row;
use crate::text::format::Columns;
use crate::text::spelling::is_cyrillic;

/// The header is among this many first rows that are not blank.
const MOST_TITLE_ROWS: usize = 20;
/// The cells of a column of prose have at least this many Russian words on average.
const LEAST_WORDS: usize = 3;
const MOST_WORDS_IN_NAME: usize = 4;
const MOST_LISTED: usize = 40;

pub(super) struct Header {
    /// Empty if the table starts with its data.
    names: Vec<String>,
    /// The number of columns, and of rows before the data.
    pub width: usize,
    pub height: usize,
    line: usize,
}

pub(super) fn is_named(cell: &str, name: &str) -> bool {
    cell.trim().to_lowercase() == name.trim().to_lowercase()
}

/// Whether no cell of a row is a number or a sentence.
pub(super) fn looks_like_names(row: &Row) -> bool {
    row.cells.iter().map(|cell| cell.trim()).all(|cell| {
        let is_sentence = cell.ends_with(['.', '!', '…']) && cell.contains(' ');
        cell.parse::<f64>().is_err() && !is_sentence && cell.split_whitespace().count() <= MOST_WORDS_IN_NAME
    })
}

fn is_prose(cells: &[&str]) -> bool {
    let words = |cell| str::split_whitespace(cell).filter(|word| word.contains(is_cyrillic));
    // People's names and the like have no word in small letters.
    let running = cells.iter().filter(|cell| words(cell).any(|word| !word.starts_with(char::is_uppercase)));
    let shouted = cells.iter().filter(|cell| words(cell).count() > MOST_WORDS_IN_NAME);
    cells.iter().map(|cell| words(cell).count()).sum::<usize>() >= LEAST_WORDS * cells.len()
        && 2 * running.count().max(shouted.count()) >= cells.len()
        && !cells.is_empty()
}

impl Header {
    pub(super) fn of_keys(names: Vec<String>, line: usize) -> Self {
        Self { width: names.len(), names, height: 0, line }
    }

    /// The header among the first rows. A title may stand above it.
    pub(super) fn find(sample: &[Row], wanted: &Columns) -> Self {
        let filled = || sample.iter().enumerate().filter(|(_, row)| row.extent() > 0);
        let with_extent = |extent: usize| filled().filter(|(_, row)| row.extent() == extent).count();
        let usual = filled().map(|(_, row)| row.extent()).max_by_key(|&extent| (with_extent(extent), extent));
        let top = || filled().take(MOST_TITLE_ROWS);
        let names =
            [&wanted.text, &wanted.id].into_iter().flatten().filter(|name| name.parse::<usize>().is_err());
        let named =
            names.filter_map(|name| top().find(|(_, row)| row.cells.iter().any(|cell| is_named(cell, name))));
        let full =
            top().find(|(_, row)| Some(row.extent()) >= usual).filter(|(_, row)| looks_like_names(row));
        let header = named
            .min_by_key(|found| found.0)
            .or(full)
            .or(top().next().filter(|(_, row)| looks_like_names(row)));
        match header {
            Some((at, row)) => {
                let names: Vec<String> = row.cells.iter().map(|name| name.trim().to_owned()).collect();
                Self { width: names.len(), names, height: at + 1, line: row.line }
            }
            None => {
                let first = filled().find(|(_, row)| Some(row.extent()) >= usual);
                let (width, line) = first.map_or((1, 1), |(_, row)| (row.cells.len(), row.line));
                Self { names: Vec::new(), width, height: 0, line }
            }
        }
    }

    /// What to call a column: its name, or its number if it has none.
    pub(super) fn label(&self, column: usize) -> String {
        let name = self.names.get(column).filter(|name| !name.is_empty());
        name.map_or_else(|| (column + 1).to_string(), |name| format!("`{}`", name.replace('\n', " ")))
    }

    fn list(&self, columns: impl Iterator<Item = usize>) -> String {
        columns.take(MOST_LISTED).map(|column| self.label(column)).collect::<Vec<_>>().join(", ")
    }

    fn columns(&self) -> String {
        let unnamed =
            if self.names.is_empty() { ", since the first row does not look like names" } else { "" };
        format!("the columns are {}{unnamed}", self.list(0..self.width))
    }

    /// The column with this name, or with this number counted from 1.
    pub(super) fn column(&self, name: &str, file: &str) -> Result<usize> {
        let all =
            |fits: &dyn Fn(&str) -> bool| (0..self.names.len()).filter(|&at| fits(&self.names[at])).collect();
        let exact: Vec<usize> = all(&|cell| cell == name);
        let found: Vec<usize> = if exact.is_empty() { all(&|cell| is_named(cell, name)) } else { exact };
        let cause = match (&found[..], name.parse::<usize>()) {
            (&[column], _) => return Ok(column),
            ([], Ok(number)) if (1..=self.width).contains(&number) => return Ok(number - 1),
            ([], _) => format!("there is no column `{name}`; {}", self.columns()),
            ([one, other, ..], _) => {
                format!(
                    "columns {} and {} are both called `{name}`; give the number of one",
                    one + 1,
                    other + 1
                )
            }
        };
        Err(Error::line(file, self.line, cause))
    }

    pub(super) fn usual_id(&self) -> Option<usize> {
        self.names.iter().position(|name| is_named(name, "id"))
    }

    /// The one column of prose in these rows. Failing that, the only one that could be meant.
    pub(super) fn prose(&self, rows: &[Row], file: &str) -> Result<usize> {
        let width = rows.iter().map(Row::extent).fold(self.width, usize::max);
        let those = |fits: fn(&[&str]) -> bool| {
            let cells = |column: usize| -> Vec<&str> {
                rows.iter()
                    .filter_map(|row| Some(row.cells.get(column)?.trim()).filter(|cell| !cell.is_empty()))
                    .collect()
            };
            (0..width).filter(|&column| fits(&cells(column))).collect::<Vec<_>>()
        };
        let (prose, russian) =
            (those(is_prose), those(|cells| cells.iter().any(|cell| cell.contains(is_cyrillic))));
        let usual = self.names.iter().position(|name| is_named(name, "text"));
        match (&prose[..], usual, &russian[..]) {
            (&[column], ..) | ([], Some(column), _) | ([], None, &[column]) => Ok(column),
            _ if width == 1 => Ok(0),
            ([], ..) => Err(Error::file(
                file,
                format!("no column holds Russian prose; name one with --column: {}", self.columns()),
            )),
            _ => {
                let (prose, all) = (self.list(prose.into_iter()), self.columns());
                let cause = format!("several columns hold prose ({prose}); name one with --column: {all}");
                Err(Error::line(file, self.line, cause))
            }
        }
    }
}
