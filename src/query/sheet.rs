//! Rows that open in a spreadsheet.

use std::borrow::Cow;

use crate::render::escape::cell;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sheet {
    Tsv,
    /// With the byte-order mark by which Excel knows UTF-8.
    Csv,
    /// The same, with the semicolons and decimal commas that Excel expects under Russian settings.
    RussianCsv,
}

pub(crate) enum Cell<'a> {
    Text(Cow<'a, str>),
    Count(u64),
    /// Written with two decimals.
    Score(f64),
}

impl<'a> Cell<'a> {
    pub(crate) fn text(text: impl Into<Cow<'a, str>>) -> Self {
        Self::Text(text.into())
    }
}

impl Sheet {
    /// The start of a table.
    pub(crate) fn header<S: AsRef<str>>(self, names: impl IntoIterator<Item = S>) -> String {
        let mut out = String::from(if self == Self::Tsv { "" } else { "\u{feff}" });
        self.row(names.into_iter().map(|name| Cell::text(name.as_ref().to_owned())), &mut out);
        out
    }

    fn signs(self) -> (char, &'static str) {
        match self {
            Self::Tsv => ('\t', "\n"),
            Self::Csv => (',', "\r\n"),
            Self::RussianCsv => (';', "\r\n"),
        }
    }

    /// Rows that are already written, each with one more cell at its end.
    pub(crate) fn widen<'a>(self, rows: &str, cells: impl IntoIterator<Item = &'a str>) -> String {
        let mut out = String::with_capacity(rows.len());
        for (row, cell) in rows.lines().zip(cells) {
            out.push_str(row);
            out.push(self.signs().0);
            self.row([Cell::text(cell)], &mut out);
        }
        out
    }

    pub(crate) fn row<'a>(self, cells: impl IntoIterator<Item = Cell<'a>>, out: &mut String) {
        let (separator, end) = self.signs();
        for (column, content) in cells.into_iter().enumerate() {
            out.extend((column > 0).then_some(separator));
            match content {
                Cell::Text(text) => {
                    let text = cell(&text);
                    // A spreadsheet may split at either sign, whichever the file was meant to have.
                    if text.contains('"') || self != Self::Tsv && text.contains([',', ';']) {
                        out.extend(["\"", &text.replace('"', "\"\""), "\""]);
                    } else {
                        out.push_str(&text);
                    }
                }
                Cell::Count(count) => out.push_str(itoa::Buffer::new().format(count)),
                Cell::Score(score) => out.push_str(
                    &format!("{score:.2}").replace('.', if self == Self::RussianCsv { "," } else { "." }),
                ),
            }
        }
        out.push_str(end);
    }
}
