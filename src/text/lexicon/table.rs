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

/// The separator under which a line names a column that every entry could start from.
fn as_header(line: &str) -> Option<char> {
    let is_key = |cell: &str| {
        matches!(
            Field::named(&cell.trim().trim_matches('"').trim().to_lowercase()),
            Some(Field::Form | Field::Lemma | Field::Name)
        )
    };
    DELIMITERS.into_iter().find(|&sign| line.split(sign).any(is_key))
}

/// The field in each column, and `None` for one that is not ours.
fn columns(header: &StringRecord, file: &str, line: usize) -> Result<Vec<Option<Field>>> {
    let names: Vec<String> = header.iter().map(|name| name.trim().to_lowercase()).collect();
    let columns: Vec<Option<Field>> = names.iter().map(|name| Field::named(name)).collect();
    for (at, name) in names.iter().enumerate().filter(|(_, name)| !name.is_empty()) {
        if columns[at].is_none() && !matches!(name.as_str(), "note" | "comment") {
            warn(file, line, &format!("the column `{name}` is left out; {}", suggest(name, Field::NAMES)));
        } else if columns[at].is_some() && names[..at].contains(name) {
            return Err(Error::line(file, line, format!("two columns are called `{name}`")));
        }
    }
    Ok(columns)
}

fn warn(file: &str, line: usize, what: &str) {
    if !file.is_empty() {
        log::warn!("{file}:{line}: {what}");
    }
}

/// The header and the rows under it, with other lines left blank, and their separator.
fn body(text: &str, file: &str) -> Result<(String, char)> {
    let (mut rows, mut delimiter, mut title) = (String::with_capacity(text.len()), None, None);
    for (number, line) in (1..).zip(text.lines()) {
        let version =
            line.strip_prefix("# hurma lexicon ").map(|rest| rest.trim_end_matches(DELIMITERS).trim());
        if let Some(version) =
            version.and_then(|text| text.parse::<u32>().ok()).filter(|&found| found > VERSION)
        {
            return Err(Error::line(file, number, newer_version("lexicon table", version, VERSION)));
        }
        if !is_comment(line) {
            delimiter = delimiter.or_else(|| as_header(line));
            if delimiter.is_some() {
                // As in YAML, these are plain spaces.
                rows.push_str(&line.replace(['\u{a0}', '\u{85}', '\u{2028}', '\u{2029}'], " "));
            // Excel may name its separator on a line of its own.
            } else if line.contains(char::is_alphanumeric) && !line.starts_with("sep=") {
                title = title.or(Some(number));
            }
        }
        rows.push('\n');
    }
    let Some(delimiter) = delimiter else {
        let known = Field::NAMES.join(", ");
        let cause = format!(
            "the first row must name the columns, with `lemma`, `form` or `name` among them; they may be {known}"
        );
        return Err(Error::line(file, title.unwrap_or(1), cause));
    };
    title.inspect(|&line| warn(file, line, "what stands above the names of the columns is left out"));
    Ok((rows, delimiter))
}

/// Gives each row of a table with `\n` line ends to `each`. Errors call it `file`; one with no name
/// is being read again, and gets no warnings.
pub(crate) fn read_table(
    text: &str,
    file: &str,
    mut each: impl FnMut(&Record<'_>) -> Result<(), Fault>,
) -> Result<()> {
    let (rows, delimiter) = body(text, file)?;
    let mut reader = ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter as u8)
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
