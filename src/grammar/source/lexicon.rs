//! The `lexicon` section: entries, and tables of them.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::document::Item;
use super::files::Sources;
use super::outline::Outline;
use super::yaml::Node;
use crate::error::{Error, Result, suggest};
use crate::grammar::rules::symbols::Symbols;
use crate::hash::{FastMap, FastSet};
use crate::interrupt::Interrupt;
use crate::morph::{Grammemes, grammemes};
use crate::text::lexicon::{Fault, Field, Lexicon, Record, read_table, table_text};

/// The most bytes in all the tables of a grammar, so that it can be exported as one file.
const MOST_BYTES: usize = 24 << 20;
/// These are true of a token or follow from `upos`, so no entry can state them.
const NOT_OF_ENTRIES: Grammemes = grammemes!("POS=", "Shape=", "Script=", "Glued=", "Place=", "Source=");

/// A grammar's own words.
#[derive(Clone, Default)]
pub(crate) struct Words {
    /// `None` if it has none.
    pub lexicon: Option<Arc<Lexicon>>,
    /// The text of each table, for export.
    tables: FastMap<PathBuf, Arc<str>>,
}

struct Loader<'a> {
    symbols: &'a Symbols,
    sources: &'a Sources,
    words: Words,
    /// The values of `feats` that were found right.
    checked: FastSet<String>,
    room: usize,
}

/// What names a table, if a member of the section does: `words.csv` or `{table: words.csv}`.
fn table_of<'a>(member: &Item<'a>) -> Option<Item<'a>> {
    if matches!(member.node, Node::Text(_)) { Some(member.clone()) } else { member.get("table") }
}

/// A field as a table has it. In YAML, features may also be a map, and they and neighbours a list.
fn cell(field: Field, item: &Item<'_>) -> Result<String> {
    let joined = |item: &Item<'_>, separator| {
        Ok::<_, Error>(item.list().iter().map(Item::text).collect::<Result<Vec<_>>>()?.join(separator))
    };
    match (field, item.node) {
        (_, Node::Null) => Ok(String::new()),
        (Field::Feats, Node::Map(_)) => {
            let pair = |(name, values): &(&str, Item<'_>)| Ok(format!("{name}={}", joined(values, ",")?));
            Ok(item.entries()?.iter().map(pair).collect::<Result<Vec<_>>>()?.join("|"))
        }
        (Field::Feats, _) => joined(item, "|"),
        (Field::After | Field::Before, _) => joined(item, " "),
        _ => item.text().map(str::to_owned),
    }
}

impl Loader<'_> {
    fn check_features(&mut self, feats: &str) -> Result<(), String> {
        if self.checked.contains(feats) {
            return Ok(());
        }
        let is_stated = |name: &str| {
            !Grammemes::select(&format!("{name}=")).has_any(NOT_OF_ENTRIES) && !name.contains('.')
        };
        let features = || self.symbols.features.iter().filter(|feature| is_stated(&feature.name));
        for (name, values) in feats.split('|').filter_map(|pair| pair.split_once('=')) {
            let Some(feature) = features().find(|feature| feature.name == name) else {
                let known = features().map(|feature| feature.name.as_str());
                return Err(format!("unknown feature `{name}`; {}", suggest(name, known)));
            };
            let known = || self.symbols.values(&feature.values);
            if let Some(value) = values.split(',').find(|value| !known().any(|known| known == *value)) {
                return Err(format!("unknown grammeme `{name}={value}`; {}", suggest(value, known())));
            }
        }
        self.checked.insert(feats.to_owned());
        Ok(())
    }

    fn add(&mut self, record: &Record<'_>, lexicon: &mut Lexicon) -> Result<(), Fault> {
        lexicon.add(record)?;
        self.check_features(record.get(Field::Feats)).map_err(|cause| Field::Feats.fault(cause))
    }

    fn entry(&mut self, member: &Item<'_>, lexicon: &mut Lexicon) -> Result<()> {
        let fields = member.fields(&Field::NAMES)?;
        let mut cells: [String; Field::ALL.len()] = Default::default();
        for (field, text) in Field::ALL.into_iter().zip(&mut cells) {
            *text = fields.get(field.name()).map_or(Ok(String::new()), |item| cell(field, item))?;
        }
        let mut record = Record::default();
        Field::ALL.into_iter().zip(&cells).for_each(|(field, text)| record.set(field, text));
        self.add(&record, lexicon).map_err(|Fault { field, cause }| {
            let (cause, fix) = cause.rsplit_once("; ").unwrap_or((&cause, "mend this"));
            fields.get(field.name()).unwrap_or(member).blame(record.get(field), cause, fix)
        })
    }

    fn table(&mut self, item: &Item<'_>, lexicon: &mut Lexicon) -> Result<()> {
        let (name, fix) = (
            item.text()?,
            "write a table's path from this file, or an entry such as `{lemma: ..., like: ...}`",
        );
        let path = item.path()?.ok_or_else(|| item.blame(name, "a built-in grammar has no tables", fix))?;
        // That name stands for standard input, where the text is.
        let source = if path.as_os_str() == "-" { PathBuf::from("./-") } else { path.clone() };
        let kept = self.sources.kept.get(&path.display().to_string()).cloned();
        let read = || table_text(&source, self.sources.decoding, MOST_BYTES);
        let text = kept.map_or_else(read, Ok).map_err(|error| match error {
            Error::Io { .. } => item.blame(name, &format!("cannot read {error}"), fix),
            other => other,
        })?;
        self.room = self.room.checked_sub(text.len()).ok_or_else(|| {
            item.blame(
                name,
                &format!("the tables are over the limit of {MOST_BYTES} bytes"),
                "leave some entries out",
            )
        })?;
        read_table(&text, &path.display().to_string(), |record| {
            Interrupt::check();
            self.add(record, lexicon)
        })?;
        self.words.tables.insert(path, text.into());
        Ok(())
    }
}

impl Words {
    /// Each grammar in a chain of `extends` is a layer over that of the one it extends.
    pub(crate) fn load(outline: &Outline<'_>, symbols: &Symbols, sources: &Sources) -> Result<Self> {
        let mut loader = Loader {
            symbols,
            sources,
            words: Self::default(),
            checked: FastSet::default(),
            room: MOST_BYTES,
        };
        let sections: Vec<_> = outline.each("lexicon").collect();
        for level in sections.chunk_by(|one, next| one.0 == next.0) {
            let under = loader.words.lexicon.take().unwrap_or_else(|| Lexicon::russian().clone());
            let mut lexicon = Lexicon::over(under);
            for member in level.iter().flat_map(|(_, section)| section.list()) {
                match table_of(&member) {
                    Some(table) => {
                        if matches!(member.node, Node::Map(_)) {
                            member.fields(&["table"])?;
                        }
                        loader.table(&table, &mut lexicon)?;
                    }
                    None => loader.entry(&member, &mut lexicon)?,
                }
            }
            loader.words.lexicon = Some(Arc::new(lexicon));
        }
        Ok(loader.words)
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = (&Path, &str)> {
        self.tables.iter().map(|(path, text)| (path.as_path(), &**text))
    }

    pub(crate) fn has_tables(&self) -> bool {
        !self.tables.is_empty()
    }

    /// A member of the section as entries that need no file.
    pub(crate) fn written_out(&self, member: &Item<'_>) -> Vec<Node> {
        let path = table_of(member).and_then(|table| table.path().ok().flatten());
        let Some(text) = path.and_then(|path| self.tables.get(&path)) else {
            return vec![member.node.clone()];
        };
        let mut entries = Vec::new();
        let read = read_table(text, "", |record| {
            let field =
                |(field, value): (Field, &str)| (field.name().to_owned(), Node::Text(value.to_owned()));
            entries.push(Node::Map(record.fields().map(field).collect()));
            Ok(())
        });
        read.map(|()| entries).expect("the table was read when the grammar was loaded")
    }
}
