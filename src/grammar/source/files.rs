//! The files that a grammar is made of: its own, those that it includes, and those that it extends.

use std::path::{Path, PathBuf};

use super::document::{Document, Item, Place};
use super::yaml::Node;
use crate::error::{Error, Result, newer_version};
use crate::hash::FastMap;
use crate::text::{Decoding, read_text};

pub(crate) const VERSION: &str = "2";
const VERSIONS: [&str; 2] = ["1", VERSION];
const MOST_BYTES: usize = 32 << 20;
const MOST_FILES: usize = 256;
const MOST_LEVELS: usize = 16;

/// What `extends` calls the built-in grammar.
const BUILT_IN: &str = "ru";
/// Each file's name, text and packed tree.
const BUILT_IN_FILES: &[(&str, &str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/grammar_files.rs"));

/// A map of sections: a document's root, or what stands `depth` times under `extends` in it.
#[derive(Clone, Copy)]
struct Sheet {
    document: usize,
    depth: usize,
}

pub(crate) struct Sources {
    documents: Vec<Document>,
    /// The grammar itself, then the one that it extends, and so on. Each is a sheet and its parts.
    levels: Vec<Vec<Sheet>>,
    pub decoding: Decoding,
    pub kept: Kept,
}

/// Texts that stand in for the files of these names.
pub(crate) type Kept = FastMap<String, String>;

fn built_in(name: &str) -> Option<Result<Document>> {
    let (name, text, tree) = BUILT_IN_FILES.iter().find(|file| file.0 == name)?;
    Some(Document::built_in(name, text, tree))
}

fn read(path: &Path, decoding: Decoding, kept: &Kept) -> Result<Document> {
    let (name, folder) =
        (path.display().to_string(), path.parent().map_or_else(PathBuf::new, Path::to_owned));
    let text = kept.get(&name).cloned().map_or_else(|| read_text(path, decoding, MOST_BYTES), Ok)?;
    Document::parse(&name, &text, Place::Folder(folder))
}

fn check_version(sheet: &Item<'_>) -> Result<()> {
    let Some(item) = sheet.get("version") else { return Ok(()) };
    match item.text()? {
        version if VERSIONS.contains(&version) => Ok(()),
        version => Err(item.blame(version, &newer_version("grammar", version, VERSION), "upgrade hurma")),
    }
}

impl Sources {
    pub(crate) fn russian() -> Result<Self> {
        Self::gather(built_in("ru.yaml").expect("the build lists it")?, Decoding::Guess, Kept::default())
    }

    pub(crate) fn from_text(name: &str, yaml: &str, place: Place, decoding: Decoding) -> Result<Self> {
        if yaml.len() > MOST_BYTES {
            return Err(Error::file(name, format!("the grammar is over the limit of {MOST_BYTES} bytes")));
        }
        Self::gather(Document::parse(name, yaml, place)?, decoding, Kept::default())
    }

    pub(crate) fn from_file(path: &Path, decoding: Decoding, kept: Kept) -> Result<Self> {
        Self::gather(read(path, decoding, &kept)?, decoding, kept)
    }

    fn gather(first: Document, decoding: Decoding, kept: Kept) -> Result<Self> {
        let mut sources = Self { documents: vec![first], levels: Vec::new(), decoding, kept };
        let mut next = Some(Sheet { document: 0, depth: 0 });
        while let Some(sheet) = next {
            check_version(&sources.item(sheet))?;
            let parts = sources.parts(sheet)?;
            let level =
                std::iter::once(sheet).chain(parts.into_iter().map(|part| sources.add(part))).collect();
            sources.levels.push(level);
            next = match sources.item(sheet).get("extends") {
                None => None,
                Some(item) if sources.levels.len() == MOST_LEVELS => {
                    let cause = format!("grammars extend each other in a circle, or over {MOST_LEVELS} deep");
                    return Err(item.blame("", &cause, "let the last of them extend `ru`, or nothing"));
                }
                Some(item) if matches!(item.node, Node::Map(_)) => {
                    Some(Sheet { depth: sheet.depth + 1, ..sheet })
                }
                Some(item) if item.text()? == BUILT_IN => {
                    Some(sources.add(built_in("ru.yaml").expect("the build lists it")?))
                }
                Some(item) => {
                    let base = sources
                        .open(&item, "write `ru` for the built-in grammar, or a path from this file")?;
                    Some(sources.add(base))
                }
            };
        }
        Ok(sources)
    }

    fn add(&mut self, document: Document) -> Sheet {
        self.documents.push(document);
        Sheet { document: self.documents.len() - 1, depth: 0 }
    }

    fn parts(&self, sheet: Sheet) -> Result<Vec<Document>> {
        let names = self.item(sheet).get("include").map_or(Vec::new(), |names| names.list());
        if let Some(extra) = names.get(MOST_FILES.saturating_sub(self.documents.len())) {
            let cause = format!("the grammar is over the limit of {MOST_FILES} files");
            return Err(extra.blame("", &cause, "merge some of them"));
        }
        let open = |name: &Item<'_>| {
            let part = self.open(name, "write a path from this file")?;
            check_version(&part.root())?;
            for key in ["extends", "include"] {
                if let Some(item) = part.root().get(key) {
                    let cause = format!("an included part cannot have `{key}`");
                    return Err(item.blame_key(key, &cause, "put it in the file that includes this one"));
                }
            }
            Ok(part)
        };
        names.iter().map(open).collect()
    }

    /// The file that a value names.
    fn open(&self, item: &Item<'_>, fix: &str) -> Result<Document> {
        let name = item.text()?;
        let Some(path) = item.path()? else {
            return built_in(name)
                .unwrap_or_else(|| Err(item.blame(name, "there is no such built-in file", fix)));
        };
        read(&path, self.decoding, &self.kept).map_err(|error| match error {
            Error::Io { .. } => item.blame(name, &format!("cannot read {error}"), fix),
            other => other,
        })
    }

    fn item(&self, sheet: Sheet) -> Item<'_> {
        (0..sheet.depth)
            .fold(self.documents[sheet.document].root(), |item, _| item.get("extends").unwrap_or(item))
    }

    /// The sheets of the grammar itself, then those of the one that it extends, and so on.
    pub(crate) fn levels(&self) -> Vec<Vec<Item<'_>>> {
        self.levels.iter().map(|level| level.iter().map(|&sheet| self.item(sheet)).collect()).collect()
    }

    /// The name and the text of each file that is not built in.
    pub(crate) fn texts(&self) -> impl Iterator<Item = (&Path, &str)> {
        let own = self.documents.iter().filter(|document| !document.is_built_in());
        own.map(|document| (Path::new(&document.name), document.text.as_str()))
    }

    /// The file that was asked for.
    pub(crate) fn main(&self) -> &Document {
        &self.documents[0]
    }
}

#[cfg(test)]
mod tests {
    use super::super::{packed, yaml};
    use super::*;

    #[test]
    fn the_packed_trees_are_those_of_the_built_in_files() {
        for &(name, text, tree) in BUILT_IN_FILES {
            let (parsed, mut bytes) = (yaml::parse(text).ok().expect(name), Vec::new());
            packed::pack(&parsed, &mut bytes);
            assert!(bytes == tree && packed::unpack(&mut &*tree) == Some(parsed), "{name}");
        }
    }
}
