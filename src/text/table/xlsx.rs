//! The rows of an Excel sheet.

use super::rows::Rows;
use crate::error::{Error, Result};
use crate::text::archive::{Archive, resolve};
use crate::text::delimited::{LONGEST_ROW, Row};
use crate::text::markup::{Event, Events, Tag, Xml};

const WORKBOOK: &str = "xl/workbook.xml";
/// No more sheets are searched for one with cells.
const MOST_SHEETS: usize = 16;
/// Excel's own limits.
const MOST_COLUMNS: usize = 1 << 14;
const MOST_ROWS: usize = 1 << 20;

pub(in crate::text) struct Sheet {
    name: String,
    xml: Xml,
    strings: Strings,
    /// A row that is read and not yet handed out, and the numbers of the last rows read and handed out.
    ahead: Option<Row>,
    read: usize,
    given: usize,
}

/// The texts that cells refer to by number.
#[derive(Default)]
struct Strings {
    text: String,
    ends: Vec<usize>,
}

/// Excel writes a control character as `_x000D_`.
fn unescape(text: &str) -> String {
    let (mut plain, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once("_x") {
        let digits = after.get(..5).and_then(|digits| digits.strip_suffix('_'));
        let sign = digits.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
        plain.push_str(before);
        match sign {
            Some(sign) => plain.push(sign),
            None => plain.push_str("_x"),
        }
        rest = &after[if sign.is_some() { 5 } else { 0 }..];
    }
    plain + rest
}

/// The text of the cell or the string that `tag` opens, without formulas and phonetic hints.
fn content(xml: &mut Xml, tag: &Tag, file: &str) -> Result<String> {
    let (mut text, mut is_wanted, mut is_hint) = (String::new(), false, false);
    while !tag.is_empty
        && let Some(event) = xml.next()?
    {
        match event {
            Event::Open(inner) if inner.is_empty => {}
            Event::Open(inner) => {
                is_hint |= inner.name == "rPh";
                is_wanted = matches!(inner.name.as_str(), "t" | "v") && !is_hint;
            }
            Event::Close(name) if name == tag.name => break,
            Event::Close(_) => is_wanted = false,
            Event::Text(part, _) if is_wanted => text.push_str(&part),
            Event::Text(..) => {}
        }
        if text.len() > LONGEST_ROW {
            return Err(Error::file(file, format!("a cell is over the limit of {LONGEST_ROW} bytes")));
        }
    }
    Ok(unescape(&text))
}

impl Strings {
    fn read(mut xml: Xml, file: &str) -> Result<Self> {
        let mut strings = Self::default();
        while let Some(event) = xml.next()? {
            if let Event::Open(tag) = event
                && tag.name == "si"
            {
                strings.text.push_str(&content(&mut xml, &tag, file)?);
                strings.ends.push(strings.text.len());
            }
        }
        Ok(strings)
    }

    fn get(&self, number: &str) -> Option<&str> {
        let number: usize = number.trim().parse().ok()?;
        let end = *self.ends.get(number)?;
        Some(&self.text[self.ends[..number].last().copied().unwrap_or(0)..end])
    }
}

/// The column of a cell such as `B7`, counted from 0.
fn column_of(address: &str) -> Option<usize> {
    let letters = address.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0, |column, letter| column * 26 + usize::from(letter - b'A') + 1).checked_sub(1)
}

impl Sheet {
    /// The first sheet that is neither hidden nor empty.
    pub(in crate::text) fn first(archive: &Archive) -> Result<Self> {
        let xml = |part: &str| archive.lines(part, None).map(Xml::new);
        let (listed, links) = (xml(WORKBOOK)?.tags()?, xml("xl/_rels/workbook.xml.rels")?.tags()?);
        let part = |kind: &str, id: Option<&str>| {
            let is_of_kind = |link: &&Tag| link.get("Type").is_some_and(|found| found.ends_with(kind));
            let link = links.iter().filter(is_of_kind).find(|link| id.is_none() || link.get("Id") == id)?;
            Some(resolve(WORKBOOK, link.get("Target")?))
        };
        let shown = listed
            .iter()
            .filter(|tag| tag.name == "sheet" && tag.get("state").is_none_or(|state| state == "visible"));
        let mut strings = match part("/sharedStrings", None) {
            Some(part) if archive.has(&part) => Strings::read(xml(&part)?, &archive.name)?,
            _ => Strings::default(),
        };
        let mut chosen: Option<(Self, &str)> = None;
        for tag in shown.take(MOST_SHEETS) {
            let Some(part) = part("/worksheet", tag.get("id")) else { continue };
            let (name, title) = (archive.name.clone(), tag.get("name").unwrap_or(""));
            let mut sheet = Self { name, xml: xml(&part)?, strings, ahead: None, read: 0, given: 0 };
            let first = sheet.filled_row()?;
            strings = std::mem::take(&mut sheet.strings);
            match (first, &chosen) {
                (None, _) => {}
                (Some(first), None) => {
                    sheet.ahead = Some(first);
                    chosen = Some((sheet, title));
                }
                (Some(_), Some((_, read))) => {
                    log::warn!(
                        "{}: only the sheet `{read}` is read, not `{title}` or later ones",
                        archive.name
                    );
                    break;
                }
            }
        }
        let (sheet, _) =
            chosen.ok_or_else(|| Error::file(&archive.name, "the workbook has no sheet with cells"))?;
        Ok(Self { strings, ..sheet })
    }

    fn cell(&mut self, tag: &Tag) -> Result<String> {
        let value = content(&mut self.xml, tag, &self.name)?;
        Ok(match tag.get("t").unwrap_or("n") {
            _ if value.is_empty() => value,
            "s" => self.strings.get(&value).map(str::to_owned).ok_or_else(|| {
                Error::line(&self.name, self.read, "the workbook is damaged: a cell's text is missing")
            })?,
            // A spreadsheet shows 15 digits, and may store 1.1 as 1.1000000000000001.
            "n" if value.contains(['.', 'E', 'e']) => {
                value.parse().map_or(value, |number: f64| number.to_string())
            }
            "e" => String::new(),
            _ => value,
        })
    }

    /// The next row that has something in it.
    fn filled_row(&mut self) -> Result<Option<Row>> {
        let (mut cells, mut column, mut bytes) = (Vec::new(), 0, 0);
        while let Some(event) = self.xml.next()? {
            match event {
                Event::Open(tag) if tag.name == "row" => {
                    let stated = tag.get("r").and_then(|number| number.parse().ok());
                    self.read = stated
                        .filter(|&number| number > self.read && number <= MOST_ROWS)
                        .unwrap_or(self.read + 1);
                    column = 0;
                }
                Event::Open(tag) if tag.name == "c" => {
                    column = tag.get("r").and_then(column_of).unwrap_or(column) + 1;
                    let cell = self.cell(&tag)?;
                    bytes += cell.len();
                    if column > MOST_COLUMNS || bytes > LONGEST_ROW {
                        let cause = format!(
                            "the row is over the limit of {MOST_COLUMNS} cells or {LONGEST_ROW} bytes"
                        );
                        return Err(Error::line(&self.name, self.read, cause));
                    } else if !cell.trim().is_empty() {
                        cells.resize(cells.len().max(column), String::new());
                        cells[column - 1] = cell;
                    }
                }
                Event::Close(name) if name == "row" && !cells.is_empty() => {
                    return Ok(Some(Row { cells, line: self.read }));
                }
                _ => {}
            }
        }
        Ok(None)
    }

    /// The sheet as TSV in which a row is the line of the same number.
    pub(in crate::text) fn into_tsv(mut self, most_bytes: usize) -> Result<String> {
        let mut text = String::new();
        while let Some(row) = self.next()? {
            let quoted =
                |cell: &String| format!("\"{}\"", cell.replace('"', "\"\"").replace(['\n', '\r'], " "));
            let cells =
                row.cells.iter().map(|cell| if cell.is_empty() { String::new() } else { quoted(cell) });
            text.extend([&cells.collect::<Vec<_>>().join("\t"), "\n"]);
            if text.len() > most_bytes {
                return Err(Error::file(
                    self.name,
                    format!("the sheet is over the limit of {most_bytes} bytes"),
                ));
            }
        }
        Ok(text)
    }
}

impl Rows for Sheet {
    fn name(&self) -> &str {
        &self.name
    }

    /// The file leaves blank rows out, and they are put back.
    fn next(&mut self) -> Result<Option<Row>> {
        let Some(row) = self.ahead.take().map_or_else(|| self.filled_row(), |row| Ok(Some(row)))? else {
            return Ok(None);
        };
        self.given += 1;
        if self.given < row.line {
            self.ahead = Some(row);
            return Ok(Some(Row { cells: Vec::new(), line: self.given }));
        }
        Ok(Some(row))
    }
}
