//! A passage for each row of a table.

use super::header::Header;
use super::rows::Rows;
use crate::error::{Error, Result};
use crate::text::delimited::Row;
use crate::text::format::Columns;
use crate::text::markup::strip_remains;
use crate::text::passage::{Container, Passage, Passages};

/// The columns are chosen by this many first rows, or bytes.
const SAMPLE_ROWS: usize = 200;
const SAMPLE_BYTES: usize = 1 << 22;

pub(in crate::text) struct Texts {
    rows: Box<dyn Rows>,
    sample: std::vec::IntoIter<Row>,
    /// A fault just after the sample, which waits until the sample has been handed out.
    failure: Option<Error>,
    width: usize,
    text: usize,
    id: Option<usize>,
    /// What stands before a row's number in its id.
    prefix: String,
    count: usize,
    /// Whether a row with nothing in it is a document too, and not a gap in the table.
    counts_blanks: bool,
    has_warned: bool,
}

fn read_sample(rows: &mut dyn Rows) -> (Vec<Row>, Option<Error>) {
    let (mut sample, mut bytes) = (Vec::new(), 0);
    while sample.len() < SAMPLE_ROWS && bytes < SAMPLE_BYTES {
        match rows.next() {
            Ok(Some(row)) if sample.is_empty() && row.extent() == 0 && rows.keys().is_none() => {}
            Ok(Some(row)) => {
                bytes += row.cells.iter().map(String::len).sum::<usize>();
                sample.push(row);
            }
            end => return (sample, end.err()),
        }
        if sample.len() > usize::from(rows.keys().is_none()) && rows.is_idle() {
            break;
        }
    }
    (sample, None)
}

/// The columns of the text and of the id.
fn choose(header: &Header, data: &[Row], wanted: &Columns, file: &str) -> Result<(usize, Option<usize>)> {
    let id = wanted.id.as_ref().map(|name| header.column(name, file)).transpose()?.or(header.usual_id());
    let text = match &wanted.text {
        Some(name) => return Ok((header.column(name, file)?, id)),
        None if data.iter().all(|row| row.extent() == 0) && data.len() < SAMPLE_ROWS / 2 => {
            return Ok((0, id));
        }
        None => header.prose(data, file)?,
    };
    let ids = id.map_or("the numbers of the rows".to_owned(), |id| format!("in column {}", header.label(id)));
    log::info!("{file}: the text is taken from column {}, and the ids are {ids}", header.label(text));
    Ok((text, id))
}

impl Texts {
    /// If the table `has_company` of other files, the number of a row comes after the file's name.
    pub(in crate::text) fn new(mut rows: Box<dyn Rows>, wanted: &Columns, has_company: bool) -> Result<Self> {
        let (mut sample, mut failure) = read_sample(&mut *rows);
        let (file, keys, is_empty) = (rows.name().to_owned(), rows.keys(), sample.is_empty());
        let counts_blanks = keys.is_some();
        let header = match keys {
            Some(keys) => Header::of_keys(keys, sample.first().map_or(1, |row| row.line)),
            None => Header::find(&sample, wanted),
        };
        if header.height > 1 {
            log::warn!("{file}:{}: what stands above the names of the columns is left out", sample[0].line);
        }
        sample.drain(..header.height);
        let chosen = if is_empty { Ok((0, None)) } else { choose(&header, &sample, wanted, &file) };
        let (text, id) = chosen.map_err(|error| failure.take().unwrap_or(error))?;
        Ok(Self {
            rows,
            sample: sample.into_iter(),
            failure,
            width: header.width,
            text,
            id,
            prefix: if has_company { format!("{file}:") } else { String::new() },
            count: 0,
            counts_blanks: counts_blanks || header.width == 1,
            has_warned: false,
        })
    }

    fn row(&mut self) -> Result<Option<Row>> {
        match self.sample.next() {
            Some(row) => Ok(Some(row)),
            None => self.failure.take().map_or_else(|| self.rows.next(), Err),
        }
    }

    /// A row of another width than the header has a separator or a line break in a cell without quotes.
    fn check_width(&mut self, row: &Row) -> Result<()> {
        let (file, found, width) = (self.rows.name(), row.cells.len(), self.width);
        if row.extent() > width {
            let fix = "put a cell that holds the separator in quotes, and double the quotes in it";
            return Err(Error::line(
                file,
                row.line,
                format!("the row has {found} cells, not {width}; {fix}"),
            ));
        }
        if found <= self.text && row.extent() > 0 && !std::mem::replace(&mut self.has_warned, true) {
            log::warn!(
                "{file}:{}: rows that end before the column of text, as this does, are left out",
                row.line
            );
        }
        Ok(())
    }
}

impl Passages for Texts {
    fn next(&mut self) -> Result<Option<Passage>> {
        let Some(mut row) = self.row()? else { return Ok(None) };
        if self.rows.is_delimited() {
            self.check_width(&row)?;
        }
        self.count += usize::from(self.counts_blanks || row.extent() > 0);
        let id = match self.id.map(|column| row.cells.get(column).map_or("", |id| id.trim())) {
            None => format!("{}{}", self.prefix, self.count).into(),
            Some("") => format!("{}row-{}", self.prefix, self.count).into(),
            Some(id) => id.into(),
        };
        let cell = row.cells.get_mut(self.text).map(std::mem::take).unwrap_or_default();
        let (text, sources) = strip_remains(&cell).unwrap_or((cell, Vec::new()));
        Ok(Some(Passage { text, line: row.line, container: Container::Cell { id, sources } }))
    }

    fn is_idle(&mut self) -> bool {
        self.sample.len() == 0 && self.rows.is_idle()
    }
}
