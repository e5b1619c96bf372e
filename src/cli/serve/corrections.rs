//! The CoNLL-U file of corrected trees.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::guarded;
use super::lock::lock;
use crate::error::{Error, Result};
use crate::hash::FastMap;
use crate::storage::OutputFile;
use crate::text::conllu::{Columns, Writer};
use crate::text::{InputFormat, ReadOptions, Reader, Sentence};
use crate::tree::Parse;

const HEAD: usize = 6;
const DEPREL: usize = 7;
const DEPS: usize = 8;

pub(super) struct Corrections {
    pub path: PathBuf,
    /// By its tokens, each sentence's lines as they were at the start or were last saved. Only such lines are replaced.
    known: Mutex<FastMap<Vec<String>, String>>,
}

/// A sentence of the file.
struct Block {
    bytes: Range<usize>,
    sentence: Sentence,
}

/// What tells one sentence from another: *так же* is not *также*.
fn forms(sentence: &Sentence) -> Vec<String> {
    sentence.tokens().map(|token| token.form.to_owned()).collect()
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
        Ok(Block { bytes: start..end, sentence })
    };
    Reader::from_stream(&name, bytes, options).map(block).collect()
}

fn is_comment(line: &&str) -> bool {
    line.trim_start_matches('\u{feff}').starts_with('#')
}

/// The columns of each word, multiword token and empty node.
fn rows(conllu: &str) -> impl Iterator<Item = Vec<&str>> {
    let lines = conllu.lines().filter(|line| !is_comment(line));
    lines.map(|line| line.split('\t').collect::<Vec<_>>()).filter(|row| row.len() > DEPS)
}

fn has_deps(conllu: &str) -> bool {
    rows(conllu).any(|row| !matches!(row[DEPS].trim(), "_" | ""))
}

fn as_read(sentence: &Sentence) -> String {
    let mut conllu = String::new();
    let mut writer = Writer::new(&mut conllu, sentence, "");
    (0..sentence.len()).for_each(|word| writer.word(&Columns::as_read(sentence, word)));
    writer.finish();
    conllu
}

/// A word's enhanced links: those that it had if its link is as it was, and otherwise the new link with those to
/// empty nodes, of which a tree says nothing.
fn enhanced_links(old: &[&str], new: &[&str]) -> String {
    if old[HEAD..=DEPREL] == new[HEAD..=DEPREL] && old[DEPS] != "_" {
        return old[DEPS].to_owned();
    }
    let head = |link: &str| link.split(':').next().unwrap_or("").to_owned();
    let own = format!("{}:{}", new[HEAD], new[DEPREL]);
    let mut links: Vec<&str> = old[DEPS].split('|').filter(|link| head(link).contains('.')).collect();
    links.push(&own);
    links.sort_by_key(|link| {
        head(link).split('.').map(|part| part.parse().unwrap_or(0)).collect::<Vec<usize>>()
    });
    links.join("|")
}

/// The rows of a tree, with all else that its sentence came with. UD wants DEPS in every sentence of a file or in
/// none, so `with_deps` is the file's choice; with `None` it is the sentence's.
fn merged_rows(parse: &Parse, with_deps: Option<bool>) -> Vec<String> {
    let (old, new) = (as_read(parse.sentence()), parse.to_conllu());
    let with_deps = with_deps.unwrap_or_else(|| has_deps(&old));
    let merge = |(old, new): (Vec<&str>, Vec<&str>)| {
        if old[0].contains(['-', '.']) {
            return (with_deps || old[0].contains('-')).then(|| old.join("\t"));
        }
        let deps = if with_deps { enhanced_links(&old, &new) } else { "_".to_owned() };
        Some([&new[..DEPS], &[&*deps], &new[DEPS + 1..]].concat().join("\t"))
    };
    rows(&old).zip(rows(&new)).filter_map(merge).collect()
}

impl Corrections {
    /// The file need not exist, but it must be possible to write it.
    pub(super) fn open(path: &Path) -> Result<Self> {
        let text = guarded::read(path)?;
        drop(OutputFile::create(path)?);
        let entry = |block: Block| (forms(&block.sentence), text[block.bytes].to_owned());
        let known = blocks(path, &text)?.into_iter().rev().map(entry).collect();
        Ok(Self { path: path.to_owned(), known: Mutex::new(known) })
    }

    pub(super) fn has(&self, sentence: &Sentence) -> bool {
        lock(&self.known).contains_key(&forms(sentence))
    }

    /// Adds a parse of one tree, or puts it in the place of the sentence's earlier one. Returns the number of sentences.
    pub(super) fn save(&self, mut parse: Parse) -> Result<usize> {
        let (mut known, old, own) = (lock(&self.known), guarded::read(&self.path)?, forms(parse.sentence()));
        let blocks = blocks(&self.path, &old)?;
        let earlier = blocks.iter().find(|block| forms(&block.sentence) == own);
        let (comments, with_deps): (Vec<String>, _) = match earlier {
            Some(Block { bytes, sentence }) => {
                let lines = &old[bytes.clone()];
                if known.get(&own).is_none_or(|known| known.trim() != lines.trim()) {
                    let cause = "this sentence was edited there meanwhile, and is left as it is; \
                        delete it there to save it anew";
                    return Err(Error::file(self.path.display(), cause));
                }
                // Its comments, XPOS, DEPS and MISC are the user's own.
                parse.sentence = sentence.clone();
                (lines.lines().filter(is_comment).map(str::to_owned).collect(), None)
            }
            None => (new_comments(parse.sentence(), &blocks), (!blocks.is_empty()).then(|| has_deps(&old))),
        };
        let line_break = if old.contains("\r\n") { "\r\n" } else { "\n" };
        let lines: String = comments
            .into_iter()
            .chain(merged_rows(&parse, with_deps))
            .map(|line| line + line_break)
            .collect();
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

/// The text of a sentence that joins these, and an id that none of them has.
fn new_comments(sentence: &Sentence, blocks: &[Block]) -> Vec<String> {
    let (given, numbers) = (sentence.block.is_some().then(|| sentence.id()), blocks.len() + 1..);
    let mut ids = given.into_iter().chain(numbers.map(|number| number.to_string()));
    let id = ids.find(|id| blocks.iter().all(|block| block.sentence.id() != *id)).unwrap_or_default();
    let conllu = as_read(sentence);
    let texts = conllu.lines().filter(|line| line.starts_with("# text")).map(str::to_owned);
    std::iter::once(format!("# sent_id = {id}")).chain(texts).collect()
}
