//! A lexicon as a table: a header that names the columns, then an entry a row.

use csv::{ReaderBuilder, StringRecord};

use super::entry::{Fault, Field, Record};
use crate::error::{Error, Result, newer_version, suggest};

const VERSION: u32 = 1;
const DELIMITERS: [char; 3] = ['\t', ';', ','];

/// A line such as `#тег` is an entry; a comment has a space after its sign.
fn is_comment(line: &str) -> bool {
    line.trim_end() == "#" || line.starts_with("# ")
}

/// The field in each column, and `None` for one that is not ours.
fn columns(header: &StringRecord, file: &str, line: usize) -> Result<Vec<Option<Field>>> {
    let names: Vec<String> = header.iter().map(|name| name.trim().to_lowercase()).collect();
    let columns: Vec<Option<Field>> = names.iter().map(|name| Field::named(name)).collect();
    if ![Field::Form, Field::Lemma, Field::Name].iter().any(|&field| columns.contains(&Some(field))) {
        let cause = format!(
            "the first row must name the columns, with `lemma`, `form` or `name` among them; they may be {}",
            Field::NAMES.join(", ")
        );
        return Err(Error::line(file, line, cause));
    }
    for (at, name) in names.iter().enumerate().filter(|(_, name)| !name.is_empty()) {
        if columns[at].is_none() && !matches!(name.as_str(), "note" | "comment") && !file.is_empty() {
            log::warn!("{file}:{line}: the column `{name}` is left out; {}", suggest(name, Field::NAMES));
        } else if columns[at].is_some() && names[..at].contains(name) {
            return Err(Error::line(file, line, format!("two columns are called `{name}`")));
        }
    }
    Ok(columns)
}

/// Gives each row of a table with `\n` line ends to `each`. Errors call it `file`; one with no name
/// is being read again, and gets no warnings.
pub(crate) fn read_table(
    text: &str,
    file: &str,
    mut each: impl FnMut(&Record<'_>) -> Result<(), Fault>,
) -> Result<()> {
    let (mut rows, mut delimiter) = (String::with_capacity(text.len()), None);
    for (number, line) in (1..).zip(text.lines()) {
        let version =
            line.strip_prefix("# hurma lexicon ").map(|rest| rest.trim_end_matches(DELIMITERS).trim());
        if let Some(version) =
            version.and_then(|text| text.parse::<u32>().ok()).filter(|&found| found > VERSION)
        {
            return Err(Error::line(file, number, newer_version("lexicon table", version, VERSION)));
        }
        // Excel may name its separator on a line of its own.
        if !(is_comment(line) || delimiter.is_none() && line.starts_with("sep=")) {
            rows.push_str(line);
            if delimiter.is_none() && !line.trim().is_empty() {
                delimiter = DELIMITERS.into_iter().find(|&sign| line.contains(sign)).or(Some('\t'));
            }
        }
        rows.push('\n');
    }
    let mut reader = ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter.unwrap_or('\t') as u8)
        .from_reader(rows.as_bytes());
    let (mut row, mut header) = (StringRecord::new(), None);
    while reader.read_record(&mut row).map_err(|error| Error::file(file, error))? {
        // A row's position is that of the blank lines before it.
        let line = row.position().map_or(1, |at| {
            at.line() as usize
                + rows.bytes().skip(at.byte() as usize).take_while(|&byte| byte == b'\n').count()
        });
        if row.iter().all(|cell| cell.trim().is_empty()) {
            continue;
        }
        let Some(columns) = &header else {
            header = Some(columns(&row, file, line)?);
            continue;
        };
        if let Some(extra) = row.iter().skip(columns.len()).find(|cell| !cell.trim().is_empty()) {
            let cause =
                format!("`{extra}` is past the last column; put a cell that holds the separator in quotes");
            return Err(Error::line(file, line, cause));
        }
        let mut record = Record::default();
        for (field, cell) in columns.iter().zip(&row) {
            field.inspect(|&field| record.set(field, cell));
        }
        each(&record).map_err(|fault| Error::line(file, line, fault.cause))?;
    }
    Ok(())
}
