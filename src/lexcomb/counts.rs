//! Collocation counts as TSV: the form in which tables are built, merged and edited.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use crate::error::{Error, Result, newer_version};
use crate::render::escape::printable;
use crate::text::spelling::{clean, fold};
use crate::text::{Decoding, Lines};

const VERSION: &str = "# hurma lexcomb counts, version ";
const COLUMNS: &str = "head\trelation\tpreposition\tdependent\tcount";
/// A table that hurma wrote says so in its first line, and then must end with this.
const SEALED: &str = "1, ends with `# end`";
const END: &str = "# end";

/// Two lemmas and how they are linked. Lemmas are in lower case, with е for ё.
// The four parts joined by tabs, with `_` for no preposition; tables are sorted by this.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Collocation(pub(super) Box<str>);

impl Collocation {
    /// Brings the lemmas to their common spelling.
    pub fn new(head: &str, relation: &str, preposition: Option<&str>, dependent: &str) -> Self {
        let field = |text: &str| if text.trim().is_empty() { "_".to_owned() } else { printable(text.trim()) };
        let lemma = |lemma: &str| field(&fold(&clean(lemma)));
        Self(
            [lemma(head), field(relation), lemma(preposition.unwrap_or("_")), lemma(dependent)]
                .join("\t")
                .into(),
        )
    }

    /// The head's lemma.
    pub fn head(&self) -> &str {
        self.parts()[0]
    }

    /// The relation.
    pub fn relation(&self) -> &str {
        self.parts()[1]
    }

    /// The lemma of the dependent's preposition.
    pub fn preposition(&self) -> Option<&str> {
        Some(self.parts()[2]).filter(|word| *word != "_")
    }

    /// The dependent's lemma.
    pub fn dependent(&self) -> &str {
        self.parts()[3]
    }

    pub(super) fn parts(&self) -> [&str; 4] {
        let mut parts = self.0.split('\t');
        std::array::from_fn(|_| parts.next().unwrap_or("_"))
    }
}

pub(crate) type Count = (Collocation, u64);

/// Where the five columns stand, as a header says.
struct Layout {
    places: [usize; 5],
    /// Whether a spreadsheet has put every field in quotes. If not, a quote is a lemma like any other.
    quoted: bool,
}

impl Layout {
    const USUAL: Self = Self { places: [0, 1, 2, 3, 4], quoted: false };

    /// `None` if the line is not a header.
    fn of_header(fields: &[&str]) -> Option<Self> {
        let place =
            |name: &str| fields.iter().position(|field| field.trim_matches('"').eq_ignore_ascii_case(name));
        let places: Vec<usize> = COLUMNS.split('\t').map(place).collect::<Option<_>>()?;
        Some(Self { quoted: fields[places[0]].starts_with('"'), places: places.try_into().ok()? })
    }

    fn row(&self, fields: &[&str]) -> Result<Count, String> {
        let [head, relation, preposition, dependent, count] = self.places.map(|place| {
            let field = fields.get(place).copied().unwrap_or("");
            let inner =
                field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).filter(|_| self.quoted);
            inner.map_or(Cow::Borrowed(field), |inner| inner.replace("\"\"", "\"").into())
        });
        if [&head, &relation, &dependent, &count].iter().any(|field| field.is_empty()) {
            return Err(format!(
                "expected 5 columns with tabs between them: {}",
                COLUMNS.replace('\t', ", ")
            ));
        }
        // Spreadsheets write `12.0` and `1.2E+01`.
        let whole = || count.parse::<f64>().ok().filter(|number| *number >= 0.0 && number.fract() == 0.0);
        let number = count.parse().ok().or_else(|| Some(whole()? as u64));
        let number = number.ok_or_else(|| format!("the count `{count}` is not a whole number"))?;
        Ok((Collocation::new(&head, &relation, Some(&preposition), &dependent), number))
    }
}

/// Reads counts in any order, with or without the header.
pub(super) struct CountsReader {
    lines: Lines,
    layout: Option<Layout>,
    /// The last line read, while the closing line is still owed.
    open: Option<usize>,
}

impl CountsReader {
    pub(super) fn open(path: &Path, decoding: Decoding) -> Result<Self> {
        Ok(Self { lines: Lines::open(path, decoding)?, layout: None, open: None })
    }

    fn read(&mut self) -> Result<Option<Count>> {
        while let Some(line) = self.lines.next()? {
            let fault = |cause: String| Error::line(self.lines.name(), line.number, cause);
            let fields: Vec<&str> = line.text.trim_end().split('\t').map(str::trim).collect();
            self.open = self.open.map(|_| line.number);
            let alone = Some(fields[0].trim_matches('"')).filter(|_| fields.len() == 1);
            if let Some(comment) = alone.filter(|text| text.is_empty() || text.starts_with('#')) {
                match comment.strip_prefix(VERSION) {
                    Some(SEALED) => self.open = Some(line.number),
                    Some("1") | None => self.open = self.open.filter(|_| comment != END),
                    Some(other) => {
                        return Err(fault(newer_version(
                            "table",
                            other.split(',').next().unwrap_or(other),
                            1,
                        )));
                    }
                }
            } else if let Some(layout) = Layout::of_header(&fields) {
                self.layout = Some(layout);
            } else if self.layout.is_none() && fields.len() > 5 {
                return Err(fault("there are more than 5 columns, and no header that names them".to_owned()));
            } else {
                return self.layout.as_ref().unwrap_or(&Layout::USUAL).row(&fields).map(Some).map_err(fault);
            }
        }
        match self.open.take() {
            Some(last) => Err(Error::line(
                self.lines.name(),
                last,
                format!("the table is cut short: its closing line `{END}` is missing"),
            )),
            None => Ok(None),
        }
    }
}

impl Iterator for CountsReader {
    type Item = Result<Count>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read().transpose()
    }
}

pub(super) fn write_header(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{VERSION}{SEALED}\n{COLUMNS}")
}

pub(super) fn write_row(out: &mut dyn Write, (collocation, count): &Count) -> io::Result<()> {
    writeln!(out, "{}\t{count}", collocation.0)
}

pub(super) fn write_end(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{END}")
}
