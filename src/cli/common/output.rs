//! Where results go.

use std::cmp::Reverse;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use serde::Serialize;

use crate::error::{Error, Result};
use crate::hash::FastMap;
use crate::render::escape::tsv;
use crate::render::json::versioned;
use crate::storage::OutputFile;

/// Standard output, or a file that appears only when it is whole.
pub(crate) struct Output {
    file: Option<OutputFile>,
    pub name: String,
}

impl Output {
    pub(crate) fn open(path: Option<&Path>) -> Result<Self> {
        let path = path.filter(|path| *path != Path::new("-"));
        let name = path.map_or("<stdout>".to_owned(), |path| path.display().to_string());
        Ok(Self { file: path.map(OutputFile::create).transpose()?, name })
    }

    /// Whether a person is reading it as it comes.
    pub(crate) fn is_terminal(&self) -> bool {
        self.file.is_none() && io::stdout().is_terminal()
    }

    /// Writes text, and sends it on at once if it goes to standard output.
    pub(crate) fn put(&mut self, text: &str) -> Result<()> {
        let result = match &mut self.file {
            Some(file) => file.write_all(text.as_bytes()),
            None => io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush()),
        };
        result.map_err(|error| Error::io(&self.name, error))
    }

    /// Lends a buffered writer, with the name of what is written to it.
    pub(crate) fn with_writer(
        &mut self,
        task: impl FnOnce(&mut dyn Write, &str) -> Result<()>,
    ) -> Result<()> {
        let mut stdout = BufWriter::new(io::stdout());
        match &mut self.file {
            Some(file) => task(file, &self.name)?,
            None => task(&mut stdout, &self.name)?,
        }
        stdout.flush().map_err(|error| Error::io(&self.name, error))
    }

    pub(crate) fn finish(self) -> Result<()> {
        self.file.map_or(Ok(()), OutputFile::commit)
    }
}

/// A frequency list.
#[derive(Default)]
pub(crate) struct Frequencies(FastMap<String, u64>);

impl Frequencies {
    pub(crate) fn add(&mut self, items: Vec<String>) {
        items.into_iter().for_each(|item| *self.0.entry(item).or_default() += 1);
    }

    /// A count and an item on each line, commonest first.
    pub(crate) fn to_tsv(&self) -> String {
        let mut rows: Vec<_> = self.0.iter().collect();
        rows.sort_by_key(|&(item, count)| (Reverse(count), item));
        rows.into_iter().map(|(item, count)| format!("{count}\t{}\n", tsv(item))).collect()
    }
}

/// Writes a whole result to a file or to standard output.
pub(crate) fn emit(path: Option<&Path>, text: &str) -> Result<()> {
    let mut output = Output::open(path)?;
    output.put(text)?;
    output.finish()
}

/// Prints a report for people, or as JSON.
pub(crate) fn report(report: &(impl Serialize + Display), json: bool) -> Result<()> {
    emit(None, &if json { versioned(report) + "\n" } else { report.to_string() })
}
