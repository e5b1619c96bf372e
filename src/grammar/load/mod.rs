//! From YAML to a compiled grammar.

mod condition;
pub(super) mod numbers;
pub(super) mod rewrite;
pub(super) mod rules;

use std::path::{Path, PathBuf};

use crate::error::Result;
use crate::grammar::compiled::Grammar;
use crate::grammar::source::document::Place;
use crate::grammar::source::files::Sources;
use crate::text::Decoding;

impl Grammar {
    /// The built-in Russian grammar.
    pub fn russian() -> Self {
        Sources::russian().and_then(rules::load).expect("the built-in grammar is tested")
    }

    /// Compiles a grammar, which errors will call `name`. Paths in it start from the current folder.
    ///
    /// # Errors
    /// The first mistake, with its line and the likely fix.
    pub fn from_yaml(yaml: &str, name: &str) -> Result<Self> {
        rules::load(Sources::from_text(name, yaml, Place::Folder(PathBuf::new()), Decoding::Guess)?)
    }

    /// The same for a text that is to be the file at `path`, so that paths in it start from there.
    pub(crate) fn from_yaml_at(yaml: &str, path: &Path, decoding: Decoding) -> Result<Self> {
        let folder = path.parent().map_or_else(PathBuf::new, Path::to_owned);
        rules::load(Sources::from_text(&path.display().to_string(), yaml, Place::Folder(folder), decoding)?)
    }

    /// Reads and compiles a grammar file in any of the encodings that text may have.
    ///
    /// # Errors
    /// If the file cannot be read, or has a mistake.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(path.as_ref(), Decoding::Guess)
    }

    pub(crate) fn read(path: &Path, decoding: Decoding) -> Result<Self> {
        rules::load(Sources::from_file(path, decoding, Default::default())?)
    }

    /// The name and the text of each file that it was read from: its own first, and its tables last.
    #[doc(hidden)]
    pub fn texts(&self) -> Vec<(String, &str)> {
        let all = self.sources.texts().chain(self.own_words.texts());
        all.map(|(path, text)| (path.display().to_string(), text)).collect()
    }

    /// Compiles the [texts](Self::texts) of a grammar file again, where the files themselves may be missing.
    #[doc(hidden)]
    pub fn from_texts(texts: Vec<(String, String)>) -> Result<Self> {
        let path = PathBuf::from(texts.first().map_or("", |(name, _)| name));
        rules::load(Sources::from_file(&path, Decoding::Guess, texts.into_iter().collect())?)
    }
}
