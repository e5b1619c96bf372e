//! The grammar, read again whenever one of its files is saved.

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::SystemTime;

use super::guarded;
use super::lock::lock;
use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::parser::{Parser, ParserBuilder};
use crate::text::Decoding;

pub(super) struct WatchedGrammar {
    /// `None` for the built-in one.
    pub path: Option<PathBuf>,
    decoding: Decoding,
    builder: ParserBuilder,
    current: Mutex<Revision>,
    /// Held while the grammar is read, so that an older text cannot be put in the place of a newer.
    reading: Mutex<()>,
}

#[derive(Clone)]
pub(super) struct Revision {
    /// Made from the last grammar that loaded.
    pub parser: Parser,
    /// Counts the grammars that loaded.
    pub number: u64,
    /// What is wrong with the file as it stands.
    pub error: Option<String>,
    files: Vec<PathBuf>,
}

fn load(builder: &ParserBuilder, path: Option<&Path>, decoding: Decoding) -> Result<Parser> {
    match path {
        Some(path) => builder.clone().grammar(Grammar::read(path, decoding)?).build(),
        None => builder.clone().build(),
    }
}

fn files(parser: &Parser) -> Vec<PathBuf> {
    parser.grammar().files().map(Path::to_owned).collect()
}

impl WatchedGrammar {
    /// `builder` has all of the parser but its grammar.
    pub(super) fn new(builder: ParserBuilder, path: Option<PathBuf>, decoding: Decoding) -> Result<Self> {
        let parser = load(&builder, path.as_deref(), decoding)?;
        let current = Mutex::new(Revision { files: files(&parser), parser, number: 1, error: None });
        Ok(Self { path, decoding, builder, current, reading: Mutex::default() })
    }

    pub(super) fn current(&self) -> Revision {
        lock(&self.current).clone()
    }

    /// The time and size of each of its files.
    pub(super) fn stamps(&self) -> Vec<Option<(SystemTime, u64)>> {
        let stamp = |path| std::fs::metadata(path).and_then(|file| Ok((file.modified()?, file.len()))).ok();
        self.path.iter().chain(&self.current().files).map(stamp).collect()
    }

    pub(super) fn reload(&self) {
        let _turn = lock(&self.reading);
        let (loaded, before) =
            (load(&self.builder, self.path.as_deref(), self.decoding), self.current().parser);
        let error = loaded.as_ref().err().map(Error::to_string);
        let files = loaded.as_ref().ok().map(files);
        let changed =
            loaded.ok().filter(|parser| parser.grammar().to_string() != before.grammar().to_string());
        let mut current = lock(&self.current);
        current.error = error;
        if let Some(files) = files {
            current.files = files;
        }
        if let Some(parser) = changed {
            (current.parser, current.number) = (parser, current.number + 1);
        }
    }

    /// The file that rules are added to.
    pub(super) fn file(&self) -> Result<&Path> {
        let cause = "start the server with --grammar FILE to add rules to it";
        self.path.as_deref().ok_or_else(|| Error::Argument(cause.to_owned()))
    }

    /// Writes a grammar that loads, and no other.
    pub(super) fn write(&self, old: &str, new: &str) -> Result<()> {
        let path = self.file()?;
        Grammar::from_yaml_at(new, path, self.decoding)?;
        guarded::replace(path, old, new)?;
        self.reload();
        Ok(())
    }
}
