//! Walking a grammar file, so that any value can be blamed by line and column.

use std::path::PathBuf;

use super::packed;
use super::yaml::{self, Node};
use crate::criterion::LARGEST_WEIGHT;
use crate::error::{Error, Result, suggest};
use crate::hash::FastSet;

/// Where the files that a document names are looked for.
#[derive(Clone)]
pub(crate) enum Place {
    BuiltIn,
    Folder(PathBuf),
}

pub(crate) struct Document {
    pub name: String,
    pub text: String,
    pub place: Place,
    root: Node,
}

/// A node and the way to it.
#[derive(Clone)]
pub(crate) struct Item<'a> {
    pub document: &'a Document,
    pub node: &'a Node,
    path: Vec<usize>,
}

impl Document {
    pub(crate) fn parse(name: &str, yaml: &str, place: Place) -> Result<Self> {
        let text = yaml::plain(yaml);
        let source = text.as_str();
        let root = yaml::parse(source).map_err(|fault| {
            let line = source[source[..fault.byte].rfind('\n').map_or(0, |at| at + 1)..]
                .lines()
                .next()
                .unwrap_or("");
            let fix = if line.starts_with('\t') {
                "indent with spaces, not tabs"
            } else {
                "check the indentation, brackets and quotes up to here"
            };
            mark(name, source, fault.byte, "", &fault.cause, fix)
        })?;
        Ok(Self { name: name.to_owned(), text, place, root })
    }

    /// A built-in file, with the tree that the build made of it. The build leaves a faulty one to be blamed here.
    pub(crate) fn built_in(name: &str, text: &str, mut tree: &[u8]) -> Result<Self> {
        match packed::unpack(&mut tree) {
            Some(root) => {
                Ok(Self { name: name.to_owned(), text: text.to_owned(), place: Place::BuiltIn, root })
            }
            None => Self::parse(name, text, Place::BuiltIn),
        }
    }

    pub(crate) fn is_built_in(&self) -> bool {
        matches!(self.place, Place::BuiltIn)
    }

    pub(crate) fn root(&self) -> Item<'_> {
        Item { document: self, node: &self.root, path: Vec::new() }
    }
}

/// An error under `part`, if that is found from `byte` to the end of its line, and else under `byte`.
fn mark(name: &str, source: &str, byte: usize, part: &str, cause: &str, fix: &str) -> Error {
    let start = source[..byte].rfind('\n').map_or(0, |at| at + 1);
    let line = source[start..].split('\n').next().unwrap_or("");
    let column = byte - start;
    let fault =
        line[column..].find(part).map_or(column..column + 1, |at| column + at..column + at + part.len());
    Error::marked(name, source[..start].matches('\n').count() + 1, line, fault, cause, fix)
}

impl<'a> Item<'a> {
    fn child(&self, index: usize, node: &'a Node) -> Self {
        Self { document: self.document, node, path: [&self.path[..], &[index]].concat() }
    }

    /// The byte at which this value starts, or its key.
    pub(crate) fn byte(&self, key: bool) -> usize {
        yaml::locate(&self.document.text, &self.path, key)
    }

    /// An error under `part` of this value.
    pub(crate) fn blame(&self, part: &str, cause: &str, fix: &str) -> Error {
        mark(&self.document.name, &self.document.text, self.byte(false), part, cause, fix)
    }

    pub(crate) fn blame_key(&self, key: &str, cause: &str, fix: &str) -> Error {
        mark(&self.document.name, &self.document.text, self.byte(true), key, cause, fix)
    }

    pub(crate) fn unknown<'b>(
        &self,
        kind: &str,
        name: &str,
        known: impl IntoIterator<Item = &'b str>,
    ) -> Error {
        self.blame(name, &format!("unknown {kind} `{name}`"), &suggest(name, known))
    }

    pub(crate) fn text(&self) -> Result<&'a str> {
        match self.node {
            Node::Text(text) => Ok(text),
            _ => Err(self.blame(
                "",
                "expected a single value",
                "write one here, in quotes if it holds `:`, `,` or `#`",
            )),
        }
    }

    /// The file that this value names, from the folder of the file that it stands in; `None` in a built-in one.
    pub(crate) fn path(&self) -> Result<Option<PathBuf>> {
        let name = self.text()?;
        Ok(match &self.document.place {
            Place::BuiltIn => None,
            Place::Folder(folder) => Some(folder.join(name)),
        })
    }

    pub(crate) fn number(&self) -> Result<f32> {
        let text = self.text()?;
        let number = text.parse::<f32>().ok().filter(|number| number.abs() <= LARGEST_WEIGHT);
        number.ok_or_else(|| {
            self.blame(
                text,
                &format!("`{text}` is not a weight"),
                "write a number such as 1.5, between -10000 and 10000",
            )
        })
    }

    /// The place of this value among `choices`.
    pub(crate) fn choice(&self, choices: &[&str]) -> Result<usize> {
        let text = self.text()?;
        choices
            .iter()
            .position(|choice| *choice == text)
            .ok_or_else(|| self.unknown("value", text, choices.iter().copied()))
    }

    /// The members of a list; any other value is a list of one.
    pub(crate) fn list(&self) -> Vec<Self> {
        match self.node {
            Node::Null => Vec::new(),
            Node::List(nodes) => {
                nodes.iter().enumerate().map(|(index, node)| self.child(index, node)).collect()
            }
            _ => vec![self.clone()],
        }
    }

    pub(crate) fn entries(&self) -> Result<Vec<(&'a str, Self)>> {
        let entries = match self.node {
            Node::Null => return Ok(Vec::new()),
            Node::Map(entries) => entries,
            _ => return Err(self.blame("", "expected `key: value` pairs", "put a space after each colon")),
        };
        let mut seen = FastSet::default();
        let entry = |(index, (key, node)): (usize, &'a (String, Node))| {
            let item = self.child(index, node);
            if !seen.insert(key) {
                return Err(item.blame_key(
                    key,
                    &format!("the key `{key}` is given twice"),
                    "keep one of them",
                ));
            }
            Ok((key.as_str(), item))
        };
        entries.iter().enumerate().map(entry).collect()
    }

    /// A map that may have only these keys.
    pub(crate) fn fields(&self, keys: &[&str]) -> Result<Fields<'a>> {
        let entries = self.entries()?;
        match entries.iter().find(|(key, _)| !keys.contains(key)) {
            Some((key, item)) => {
                Err(item.blame_key(key, &format!("unknown key `{key}`"), &suggest(key, keys.iter().copied())))
            }
            None => Ok(Fields { owner: self.clone(), entries }),
        }
    }

    pub(crate) fn get(&self, key: &str) -> Option<Self> {
        let Node::Map(entries) = self.node else { return None };
        entries.iter().position(|entry| entry.0 == key).map(|index| self.child(index, &entries[index].1))
    }
}

pub(crate) struct Fields<'a> {
    pub owner: Item<'a>,
    entries: Vec<(&'a str, Item<'a>)>,
}

impl<'a> Fields<'a> {
    pub(crate) fn get(&self, key: &str) -> Option<&Item<'a>> {
        self.entries.iter().find(|entry| entry.0 == key).map(|entry| &entry.1)
    }

    pub(crate) fn require(&self, key: &str, example: &str) -> Result<&Item<'a>> {
        self.get(key).ok_or_else(|| {
            self.owner.blame(
                "",
                &format!("there is no `{key}` here"),
                &format!("add one, such as `{key}: {example}`"),
            )
        })
    }

    pub(crate) fn list(&self, key: &str) -> Vec<Item<'a>> {
        self.get(key).map_or(Vec::new(), Item::list)
    }

    pub(crate) fn entries(&self, key: &str) -> Result<Vec<(&'a str, Item<'a>)>> {
        self.get(key).map_or(Ok(Vec::new()), Item::entries)
    }

    pub(crate) fn number(&self, key: &str) -> Result<Option<f32>> {
        self.get(key).map(Item::number).transpose()
    }

    pub(crate) fn flag(&self, key: &str) -> Result<bool> {
        let Some(item) = self.get(key) else { return Ok(false) };
        match item.text()?.to_lowercase().as_str() {
            "true" | "yes" | "on" => Ok(true),
            "false" | "no" | "off" => Ok(false),
            _ => Err(item.blame(
                item.text()?,
                &format!("`{key}` is neither true nor false"),
                "write `true` or `false`",
            )),
        }
    }
}
