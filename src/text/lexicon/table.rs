//! A lexicon as a table: a header that names the columns, then an entry a row.

use std::path::Path;

use super::entry::{Fault, Field, Record};
use crate::error::{Error, Result, newer_version, suggest};
use crate::text::delimited::{Delimited, Row};
use crate::text::encoding::Decoding;
use crate::text::lines::{Lines, whole_text};
use crate::text::source::Source;
#[cfg(feature = "documents")]
use crate::text::{archive::Archive, format::InputFormat, table::Sheet};

const VERSION: u32 = 1;
const DELIMITERS: &[char] = &['\t', ';', ','];

/// A line such as `#тег` is an entry; a comment has a space after its sign. A spreadsheet may have put
/// it in quotes, and added empty cells.
fn is_comment(line: &str) -> bool {
    let bare = line.strip_prefix('"').unwrap_or(line);
    let is_padding = |sign: char| sign == '"' || sign.is_whitespace() || DELIMITERS.contains(&sign);
    bare.starts_with("# ") || bare.trim_end_matches(is_padding) == "#"
}

fn check_version(comment: &str, file: &str, line: usize) -> Result<()> {
    let stated = comment.trim_start_matches('"').strip_prefix("# hurma lexicon ");
    match stated.and_then(|rest| rest.trim_end_matches(['\t', ';', ',', '"', ' ']).trim().parse::<u32>().ok())
    {
        Some(version) if version > VERSION => {
            Err(Error::line(file, line, newer_version("lexicon table", version, VERSION)))
        }
        _ => Ok(()),
    }
}

/// The separator under which a line names a column that every entry could start from.
fn as_header(line: &str) -> Option<&'static [char]> {
    let is_key = |cell: &str| {
        matches!(
            Field::named(&cell.trim().trim_matches('"').trim().to_lowercase()),
            Some(Field::Form | Field::Lemma | Field::Name)
        )
    };
    DELIMITERS.chunks(1).find(|&sign| line.split(sign).any(is_key))
}

/// The field in each column, and `None` for one that is not ours.
fn columns(header: &Row, file: &str) -> Result<Vec<Option<Field>>> {
    let line = header.line;
    let names: Vec<String> = header.cells.iter().map(|name| name.trim().to_lowercase()).collect();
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

/// The text of a table's file, for [`read_table`].
pub(crate) fn table_text(path: &Path, decoding: Decoding, most_bytes: usize) -> Result<String> {
    #[cfg_attr(not(feature = "documents"), allow(unused_mut))]
    let mut source = Source::open(path)?;
    #[cfg(feature = "documents")]
    if Archive::starts(source.peek()) {
        let archive = Archive::open(source)?;
        return match archive.format()? {
            InputFormat::Xlsx => Sheet::first(&archive)?.into_tsv(most_bytes),
            other => {
                Err(Error::file(archive.name, format!("this is {other}, not a table; use .xlsx or .csv")))
            }
        };
    }
    whole_text(Lines::new(source, decoding), most_bytes)
}

/// Gives each row of a table to `each`. Errors call it `file`; one with no name is being read again,
/// and gets no warnings.
pub(crate) fn read_table(
    text: &str,
    file: &str,
    mut each: impl FnMut(&Record<'_>) -> Result<(), Fault>,
) -> Result<()> {
    // As in YAML, these are plain spaces.
    let lines = Lines::of_text(file, text.replace(['\u{a0}', '\u{85}', '\u{2028}', '\u{2029}'], " "));
    let (mut table, mut header, mut title) = (Delimited::new(lines, DELIMITERS), None, None);
    while let Some(line) = table.line()? {
        if is_comment(&line.text) {
            check_version(&line.text, file, line.number)?;
            if line.text.starts_with('"') {
                table.row(line)?;
            }
            continue;
        }
        let Some(columns) = &header else {
            if let Some(delimiter) = as_header(&line.text) {
                title.inspect(|&line| {
                    warn(file, line, "what stands above the names of the columns is left out")
                });
                table.delimiters = delimiter;
                header = Some(columns(&table.row(line)?, file)?);
            // Excel may name its separator on a line of its own.
            } else if line.text.contains(char::is_alphanumeric) && !line.text.starts_with("sep=") {
                title = title.or(Some(line.number));
            }
            continue;
        };
        let row = table.row(line)?;
        if let Some(extra) = row.cells.iter().skip(columns.len()).find(|cell| !cell.trim().is_empty()) {
            let cause =
                format!("`{extra}` is past the last column; put a cell that holds the separator in quotes");
            return Err(Error::line(file, row.line, cause));
        }
        if row.extent() > 0 {
            let mut record = Record::default();
            for (field, cell) in columns.iter().zip(&row.cells) {
                field.inspect(|&field| record.set(field, cell));
            }
            each(&record).map_err(|fault| Error::line(file, row.line, fault.cause))?;
        }
    }
    header.map(drop).ok_or_else(|| {
        let known = Field::NAMES.join(", ");
        let cause = format!(
            "the first row must name the columns, with `lemma`, `form` or `name` among them; they may be {known}"
        );
        Error::line(file, title.unwrap_or(1), cause)
    })
}
