//! The CoNLL-U file of corrected trees.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use serde_json::{Value, json};

use super::bench::{Workbench, lock};
use super::guarded;
use super::request::Request;
use crate::error::{Error, Result};
use crate::hash::FastMap;
use crate::storage::OutputFile;
use crate::text::{InputFormat, ReadOptions, Reader, Sentence};
use crate::tree::Parse;

pub(super) struct Corrections {
    pub path: PathBuf,
    /// By its letters, each sentence's lines as they were at the start or were last saved. Only such lines are replaced.
    known: Mutex<FastMap<String, String>>,
}

/// A sentence of the file.
struct Block {
    bytes: Range<usize>,
    letters: String,
    id: String,
}

fn letters(sentence: &Sentence) -> String {
    sentence.text().replace(char::is_whitespace, "")
}

fn blocks(path: &Path, text: &str) -> Result<Vec<Block>> {
    let (name, bytes) = (path.display().to_string(), std::io::Cursor::new(text.to_owned()));
    let options = ReadOptions { format: Some(InputFormat::Conllu), encoding: "utf-8".parse().ok() };
    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    let starts: Vec<usize> =
        lines.iter().scan(0, |at, line| Some(std::mem::replace(at, *at + line.len()))).collect();
    let is_blank = |line: &usize| lines[*line].trim().is_empty();
    let block = |sentence: Result<Sentence>| {
        let sentence = sentence?;
        let row = sentence.block.as_ref().map_or(1, |block| block.rows[0].line).min(lines.len()) - 1;
        let start = (0..row).rfind(is_blank).map_or(0, |blank| starts[blank + 1]);
        let end = (row..lines.len()).find(is_blank).map_or(text.len(), |blank| starts[blank]);
        Ok(Block { bytes: start..end, letters: letters(&sentence), id: sentence.id() })
    };
    Reader::from_stream(&name, bytes, options).map(block).collect()
}

impl Corrections {
    /// The file need not exist, but it must be possible to write it.
    pub(super) fn open(path: &Path) -> Result<Self> {
        let text = guarded::read(path)?;
        drop(OutputFile::create(path)?);
        let known =
            blocks(path, &text)?.into_iter().rev().map(|block| (block.letters, text[block.bytes].to_owned()));
        Ok(Self { path: path.to_owned(), known: Mutex::new(known.collect()) })
    }

    pub(super) fn has(&self, sentence: &Sentence) -> bool {
        lock(&self.known).contains_key(&letters(sentence))
    }

    /// Adds the tree, or puts it in the place of the sentence's earlier one. Returns the number of sentences.
    fn save(&self, parse: &Parse) -> Result<usize> {
        let (mut known, old, own) =
            (lock(&self.known), guarded::read(&self.path)?, letters(parse.sentence()));
        let blocks = blocks(&self.path, &old)?;
        let earlier = blocks.iter().find(|block| block.letters == own);
        if earlier.is_some_and(|block| {
            known.get(&own).is_none_or(|lines| lines.trim() != old[block.bytes.clone()].trim())
        }) {
            let cause = "this sentence was edited there meanwhile, and is left as it is; delete it there to save it anew";
            return Err(Error::file(self.path.display(), cause));
        }
        let numbers = (blocks.len() + 1..).map(|number| number.to_string());
        let given = parse.sentence().block.is_some().then(|| parse.sentence().id());
        let free = || given.into_iter().chain(numbers).find(|id| blocks.iter().all(|block| block.id != *id));
        let id = earlier.map(|block| block.id.clone()).or_else(free).unwrap_or_default();
        let line_break = if old.contains("\r\n") { "\r\n" } else { "\n" };
        let conllu = parse.to_conllu();
        let rows =
            conllu.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).map(str::to_owned);
        // The comments of an earlier tree are the user's own.
        let comments: Vec<String> = match earlier {
            Some(block) => old[block.bytes.clone()]
                .lines()
                .take_while(|line| line.trim_start_matches('\u{feff}').starts_with('#'))
                .map(str::to_owned)
                .collect(),
            None => [format!("# sent_id = {id}")]
                .into_iter()
                .chain(conllu.lines().filter(|line| line.starts_with("# text")).map(str::to_owned))
                .collect(),
        };
        let lines: String = comments.into_iter().chain(rows).map(|line| line + line_break).collect();
        let new = match earlier {
            Some(block) => [&old[..block.bytes.start], &lines, &old[block.bytes.end..]].concat(),
            None if old.trim().is_empty() => [&lines, line_break].concat(),
            None => [old.trim_end_matches(['\r', '\n']), line_break, line_break, &lines, line_break].concat(),
        };
        guarded::replace(&self.path, &old, &new)?;
        known.insert(own, lines);
        Ok(blocks.len() + usize::from(earlier.is_none()))
    }
}

impl Workbench {
    pub(super) fn save(&self, request: Request) -> Result<Value> {
        let file = self.given.corrections.as_ref();
        let file = file.ok_or_else(|| {
            Error::Argument("start the server with --corrections FILE to save trees".to_owned())
        })?;
        let (mut parse, _) = self.trees(&request)?;
        let tree = parse.trees.drain(..).nth(request.rank);
        parse.trees.push(tree.ok_or_else(|| Error::Argument("there is no tree of that rank".to_owned()))?);
        Ok(json!({"sentences": file.save(&parse)?}))
    }
}
