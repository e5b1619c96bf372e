//! The options that say how to read a corpus, and reading it so.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use indicatif::ProgressBar;

use super::progress::bar;
use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::parallel::{map_batches, thread_count};
use crate::text::lexicon::Lexicon;
use crate::text::spelling::is_cyrillic;
use crate::text::{Decoding, Encoding, InputFormat, ReadOptions, Reader, Sentence, foreign_kind};

/// How input is read and how many threads work on it.
#[derive(Args, Clone)]
#[command(next_help_heading = "Input")]
pub(crate) struct Input {
    /// What the input holds [default: guessed from its name and first lines]
    #[arg(id = "input", long, value_name = "FORMAT", value_parser = formats())]
    pub format: Option<InputFormat>,
    /// The column of a table that holds the texts, by name or number [default: the one column of prose]
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
    /// The column of a table that holds the ids of its rows [default: `id`, or else the row's number]
    #[arg(long, value_name = "NAME")]
    id_column: Option<String>,
    /// The encoding of the input, such as utf-8, cp1251, koi8-r or cp866 [default: guessed]
    ///
    /// It also settles a doubtful guess at a grammar, a table or a file of patterns.
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,
    /// Threads to use [default: one for each core]
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
    pub threads: usize,
    /// The lexicon of `--grammar`, once that has been read.
    #[arg(skip)]
    lexicon: OnceLock<Option<Arc<Lexicon>>>,
}

fn formats() -> impl TypedValueParser<Value = InputFormat> {
    PossibleValuesParser::new(InputFormat::names()).try_map(|name| name.parse::<InputFormat>())
}

/// The files named, and those in the folders named, each with whether it was found in a folder; standard
/// input if there are none.
fn list(paths: &[PathBuf]) -> Result<Vec<(PathBuf, bool)>> {
    let mut files = Vec::new();
    for path in paths {
        let name = path.to_string_lossy();
        if name.contains(' ') && !name.contains(['/', '\\']) && name.contains(is_cyrillic) && !path.exists() {
            return Err(Error::file(
                name,
                "there is no such file; text goes to standard input, as in `echo TEXT | hurma ...`",
            ));
        }
        if !path.is_dir() {
            files.push((path.clone(), false));
            continue;
        }
        let visible = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
        };
        for entry in walkdir::WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(visible) {
            let entry = entry.map_err(|error| Error::io(path.display(), error.into()))?;
            if entry.path().is_file() {
                files.push((entry.into_path(), true));
            }
        }
    }
    Ok(if paths.is_empty() { vec![("-".into(), false)] } else { files })
}

/// The files that reading these paths will open.
pub(crate) fn files_in(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    Ok(list(paths)?.into_iter().map(|(path, _)| path).collect())
}

/// The files named, and those of plain text in the folders named; standard input if there are none.
pub(crate) fn expand(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let is_text = |(path, is_found): &(PathBuf, bool)| {
        let kind = is_found.then(|| foreign_kind(path)).flatten();
        kind.inspect(|kind| log::warn!("{}: skipped, as this is {kind}", path.display())).is_none()
    };
    Ok(list(paths)?.into_iter().filter(is_text).map(|(path, _)| path).collect())
}

impl Input {
    /// For the files beside the input, which may well be in another encoding than it.
    pub(crate) fn decoding_of_others(&self) -> Decoding {
        self.encoding.map_or(Decoding::Guess, Decoding::InDoubt)
    }

    /// Reads the grammar. From then on, text is read with its lexicon.
    pub(crate) fn grammar(&self, path: &Path) -> Result<Grammar> {
        let grammar = Grammar::read(path, self.decoding_of_others())?;
        self.lexicon.get_or_init(|| grammar.lexicon().cloned());
        Ok(grammar)
    }

    fn open(&self, files: impl IntoIterator<Item = (PathBuf, bool)>, format: Option<InputFormat>) -> Reader {
        let reader = Reader::from_listing(files, ReadOptions { format, encoding: self.encoding });
        let reader = self.column.iter().map(String::as_str).fold(reader, Reader::with_column);
        let reader = self.id_column.iter().map(String::as_str).fold(reader, Reader::with_id_column);
        reader.with_lexicon(self.lexicon.get().cloned().flatten())
    }

    pub(crate) fn reader(&self, paths: &[PathBuf]) -> Result<Reader> {
        Ok(self.open(list(paths)?, self.format))
    }

    /// Streams CoNLL-U. Of a folder, only the files with that name are read.
    pub(crate) fn conllu(&self, paths: &[PathBuf]) -> Result<Reader> {
        let wanted =
            |(file, is_found): &(PathBuf, bool)| !is_found || file.to_string_lossy().contains(".conll");
        Ok(self.open(list(paths)?.into_iter().filter(wanted), Some(InputFormat::Conllu)))
    }

    /// Reads whole treebanks.
    pub(crate) fn treebank(&self, paths: &[PathBuf]) -> Result<Vec<Sentence>> {
        let sentences: Vec<_> = self.conllu(paths)?.collect::<Result<_>>()?;
        if sentences.is_empty() {
            return Err(Error::file(
                paths.first().map_or("<stdin>".into(), |path| path.to_string_lossy()),
                "there is no sentence in this treebank",
            ));
        }
        Ok(sentences)
    }

    /// Sets the threads of work that is done in memory.
    pub(crate) fn set_threads(&self) {
        // This fails only if the pool exists already, and then it serves as well.
        let _ = rayon::ThreadPoolBuilder::new().num_threads(thread_count(self.threads)).build_global();
    }

    /// Streams a corpus through `worker`s into `sink`, counting its words on a terminal.
    pub(crate) fn stream<T: Send, W: FnMut(Vec<Sentence>) -> Result<T>>(
        &self,
        paths: &[PathBuf],
        quiet: bool,
        worker: impl Fn() -> W + Sync,
        mut sink: impl FnMut(T) -> Result<()>,
    ) -> Result<()> {
        let typed = paths.is_empty() && io::stdin().is_terminal();
        let bar = if quiet || typed {
            ProgressBar::hidden()
        } else {
            bar(None, "{spinner} {human_pos} words in {elapsed}")
        };
        let counting = || {
            let mut work = worker();
            move |batch: Vec<Sentence>| Ok((batch.iter().map(Sentence::len).sum::<usize>(), work(batch)?))
        };
        map_batches(self.reader(paths)?, self.threads, counting, |(words, result)| {
            bar.inc(words as u64);
            sink(result)
        })
    }
}
