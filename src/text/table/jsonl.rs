//! JSON Lines as a table: an object a line, whose keys are the columns.

use serde_json::{Map, Value};

use super::rows::Rows;
use crate::error::{Error, Result};
use crate::hash::FastMap;
use crate::text::delimited::{LONGEST_ROW, Row};
use crate::text::lines::Lines;
use crate::text::source::PAUSE;

/// Later keys are not columns. Some files have data for keys.
const MOST_KEYS: usize = 1000;

pub(super) struct JsonLines {
    lines: Lines,
    columns: FastMap<String, usize>,
}

/// A value as a cell. The members of a list are its paragraphs.
fn cell(value: Value) -> String {
    match value {
        Value::Null | Value::Object(_) => String::new(),
        Value::String(text) => text,
        Value::Array(members) => members.into_iter().map(cell).collect::<Vec<_>>().join("\n\n"),
        other => other.to_string(),
    }
}

impl JsonLines {
    pub(super) fn new(lines: Lines) -> Self {
        Self { lines, columns: FastMap::default() }
    }

    /// The keys of an inner object are columns too: `review.text`.
    fn fill(&mut self, object: Map<String, Value>, prefix: &str, cells: &mut Vec<String>) {
        for (key, value) in object {
            let (name, next) = (format!("{prefix}{key}"), self.columns.len());
            if let Value::Object(inner) = value {
                self.fill(inner, &format!("{name}."), cells);
            } else if next < MOST_KEYS || self.columns.contains_key(&name) {
                let column = *self.columns.entry(name).or_insert(next);
                cells.resize(cells.len().max(column + 1), String::new());
                cells[column] = cell(value);
            }
        }
    }
}

impl Rows for JsonLines {
    fn name(&self) -> &str {
        self.lines.name()
    }

    fn next(&mut self) -> Result<Option<Row>> {
        while let Some(line) = self.lines.next_whole(LONGEST_ROW)? {
            if line.text.trim().is_empty() {
                continue;
            } else if line.text.trim_start().starts_with('[') {
                let cause =
                    "this is a JSON list, and each line must be one object; `jq -c '.[]'` converts it";
                return Err(Error::line(self.name(), line.number, cause));
            }
            // Python writes an empty cell of pandas as `NaN`, which JSON does not have.
            let mended =
                |error| serde_json::from_str(&line.text.replace("\": NaN", "\": null")).map_err(|_| error);
            let object =
                serde_json::from_str(&line.text).or_else(mended).map_err(|error: serde_json::Error| {
                    let cause = error.to_string().replace("line 1 ", "");
                    Error::line(
                        self.name(),
                        line.number,
                        format!("{cause}; each line must be one JSON object"),
                    )
                })?;
            let mut cells = Vec::new();
            self.fill(object, "", &mut cells);
            return Ok(Some(Row { cells, line: line.number }));
        }
        Ok(None)
    }

    fn is_idle(&mut self) -> bool {
        self.lines.is_idle(PAUSE)
    }

    fn keys(&self) -> Option<Vec<String>> {
        let mut keys = vec![String::new(); self.columns.len()];
        self.columns.iter().for_each(|(key, &column)| keys[column].clone_from(key));
        Some(keys)
    }
}
