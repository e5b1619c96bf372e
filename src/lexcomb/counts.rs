//! Collocation counts as TSV: the form in which tables are built, merged and edited.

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

/// Reads counts in any order, with or without the header.
pub(super) struct CountsReader {
    lines: Lines,
    /// The last line read, while the closing line is still owed.
    open: Option<usize>,
}

impl CountsReader {
    pub(super) fn open(path: &Path, decoding: Decoding) -> Result<Self> {
        Ok(Self { lines: Lines::open(path, decoding)?, open: None })
    }

    fn read(&mut self) -> Result<Option<Count>> {
        while let Some(line) = self.lines.next()? {
            let (text, fault) =
                (line.text.trim_end(), |cause: String| Error::line(self.lines.name(), line.number, cause));
            self.open = self.open.map(|_| line.number);
            match text.strip_prefix(VERSION) {
                Some(SEALED) => self.open = Some(line.number),
                Some("1") | None => {}
                Some(other) => {
                    return Err(fault(newer_version("table", other.split(',').next().unwrap_or(other), 1)));
                }
            }
            let fields: Vec<&str> = text.split('\t').map(str::trim).collect();
            match fields[..] {
                [END] => self.open = None,
                [only] if only.is_empty() || only.starts_with('#') => {}
                _ if text == COLUMNS => {}
                [head, relation, preposition, dependent, count]
                    if ![head, relation, dependent].contains(&"") =>
                {
                    let number = count
                        .parse()
                        .map_err(|_| fault(format!("the count `{count}` is not a whole number")))?;
                    return Ok(Some((
                        Collocation::new(
                            head,
                            relation,
                            Some(preposition).filter(|word| !word.is_empty()),
                            dependent,
                        ),
                        number,
                    )));
                }
                _ => {
                    return Err(fault(format!(
                        "expected 5 columns with tabs between them: {}",
                        COLUMNS.replace('\t', ", ")
                    )));
                }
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
