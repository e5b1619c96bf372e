//! Collocation counts as TSV: the form in which tables are built, merged and edited.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use crate::error::{Error, Result, newer_version};
use crate::render::escape::{is_formula, printable, tsv};
use crate::text::spelling::{clean, fold};
use crate::text::{Decoding, Lines};

const VERSION: &str = "# hurma lexcomb counts, version ";
const COLUMNS: &str = "head\trelation\tpreposition\tdependent\tcount";
const NEWEST: u32 = 2;
/// A table that hurma wrote says so after its version, and then must have that end.
const SEALED: &str = "ends with `# end`";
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
    /// Whether a spreadsheet has put every field in quotes.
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

    /// A cell's text. Version 1 escaped nothing. Since then, and in what spreadsheets save, a cell that
    /// holds a quote stands in quotes with that one doubled, and a formula has an apostrophe before it.
    fn text<'a>(&self, cell: &'a str, escaped: bool) -> Cow<'a, str> {
        let inner = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let is_quoted = |inner: &&str| self.quoted || escaped && inner.contains("\"\"");
        let text =
            inner.filter(is_quoted).map_or(Cow::Borrowed(cell), |inner| inner.replace("\"\"", "\"").into());
        match text.strip_prefix('\'') {
            Some(rest) if escaped && is_formula(rest) => rest.to_owned().into(),
            _ => text,
        }
    }

    fn row(&self, fields: &[&str], escaped: bool) -> Result<Count, String> {
        let [head, relation, preposition, dependent, count] =
            self.places.map(|place| self.text(fields.get(place).copied().unwrap_or(""), escaped));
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
    /// `false` after a line that names version 1.
    escaped: bool,
    /// The last line read, while the closing line is still owed.
    open: Option<usize>,
}

impl CountsReader {
    pub(super) fn open(path: &Path, decoding: Decoding) -> Result<Self> {
        Ok(Self { lines: Lines::open(path, decoding)?, layout: None, escaped: true, open: None })
    }

    fn read(&mut self) -> Result<Option<Count>> {
        while let Some(line) = self.lines.next()? {
            let fault = |cause: String| Error::line(self.lines.name(), line.number, cause);
            let fields: Vec<&str> = line.text.trim_end().split('\t').map(str::trim).collect();
            self.open = self.open.map(|_| line.number);
            let alone = Some(fields[0].trim_matches('"')).filter(|_| fields.len() == 1);
            if let Some(comment) = alone.filter(|text| text.is_empty() || text.starts_with('#')) {
                if let Some(rest) = comment.strip_prefix(VERSION) {
                    let (version, seal) = rest.split_once(", ").unwrap_or((rest, ""));
                    if !version.parse().is_ok_and(|version: u32| (1..=NEWEST).contains(&version)) {
                        return Err(fault(newer_version("table", version, NEWEST)));
                    }
                    self.escaped = version != "1";
                    self.open = self.open.or((seal == SEALED).then_some(line.number));
                } else if comment == END {
                    self.open = None;
                }
            } else if let Some(layout) = Layout::of_header(&fields) {
                self.layout = Some(layout);
            } else if self.layout.is_none() && fields.len() > 5 {
                return Err(fault("there are more than 5 columns, and no header that names them".to_owned()));
            } else {
                return self
                    .layout
                    .as_ref()
                    .unwrap_or(&Layout::USUAL)
                    .row(&fields, self.escaped)
                    .map(Some)
                    .map_err(fault);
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
    writeln!(out, "{VERSION}{NEWEST}, {SEALED}\n{COLUMNS}")
}

pub(super) fn write_row(out: &mut dyn Write, (collocation, count): &Count) -> io::Result<()> {
    let is_plain = |part: &&str| !part.contains('"') && !is_formula(part);
    let parts = collocation.parts();
    if parts.iter().all(is_plain) {
        writeln!(out, "{}\t{count}", collocation.0)
    } else {
        writeln!(out, "{}\t{count}", parts.map(tsv).join("\t"))
    }
}

pub(super) fn write_end(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{END}")
}
