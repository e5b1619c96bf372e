//! CoNLL-U, read a sentence at a time and written back whole.

use std::borrow::Cow;
use std::fmt::Write;

pub(crate) use super::block::check_features;
use super::block::{Block, is_opening};
pub(crate) use super::block::{PARTS_OF_SPEECH, Row};
use super::lines::Line;
use super::sentence::Sentence;
use super::source::unescape_url;
use crate::error::{Error, Result};

/// Comments and MISC keys that describe one run of hurma. They are dropped on reading.
const OWN_COMMENTS: [&str; 5] = ["tree_rank", "tree_weight", "tree_count", "tree_differs", "tree_heavier"];
const OWN_MISC: [&str; 4] = ["Fragment=Yes", "Fault=", "FaultReason=", "OtherReadings="];

/// The bytes of a Russian word with its space, on the generous side.
const USUAL_WORD: usize = 14;

/// Whether a line is shaped like the first row of a sentence.
pub(super) fn looks_like_row(line: &str) -> bool {
    line.split('\t').count() >= 10
        && (line.starts_with("1\t") || line.starts_with("1-") || line.starts_with("0."))
}

fn columns(line: &str) -> Result<[&str; 10], String> {
    let (mut row, mut start, mut found) = ([""; 10], 0, 0);
    for (column, end) in memchr::memchr_iter(b'\t', line.as_bytes()).chain([line.len()]).enumerate() {
        let field = &line[start..end];
        let is_padded = matches!(field.as_bytes(), [b' ', ..] | [.., b' ']);
        let field = if is_padded { field.trim_matches(' ') } else { field };
        if let Some(place) = row.get_mut(column) {
            *place = if field.is_empty() && column > 1 { "_" } else { field };
        }
        // Empty columns after the tenth do not count.
        found = if column < row.len() || !field.is_empty() { column + 1 } else { found };
        start = end + 1;
    }
    let hint = if found == 1 { "; columns are separated by tabs, not spaces" } else { "" };
    if found == row.len() { Ok(row) } else { Err(format!("expected 10 columns, found {found}{hint}")) }
}

fn glued(misc: &str) -> bool {
    misc != "_" && misc.split('|').any(|item| item == "SpaceAfter=No")
}

/// A column that is nearly always one of two values, which then take no memory of their own.
fn seldom_filled(column: &str) -> Cow<'static, str> {
    match column {
        "_" | "" => "_".into(),
        "SpaceAfter=No" => "SpaceAfter=No".into(),
        _ => column.to_owned().into(),
    }
}

#[derive(Default)]
struct Builder {
    sentence: Sentence,
    block: Block,
    glued: bool,
    /// The last word of the multiword token that is open, and whether that token is glued to the next.
    multiword: Option<(usize, bool)>,
}

impl Builder {
    fn comment(&mut self, line: &str) {
        let (key, value) =
            line[1..].split_once('=').map_or(("", ""), |(key, value)| (key.trim(), value.trim()));
        match key {
            "sent_id" => self.sentence.id = Some(value.to_owned()),
            "text" => self.block.has_text = true,
            "search" if value == "beam" => return self.block.had_beam = true,
            _ if OWN_COMMENTS.contains(&key) => return,
            _ => {}
        }
        self.block.comments.push(line.trim_end().to_owned());
    }

    fn write_surface(&mut self, form: &str) {
        if !self.glued && !self.block.surface.is_empty() {
            self.block.surface.push(' ');
        }
        self.block.surface.push_str(form);
    }

    fn row(&mut self, line: &Line) -> Result<(), String> {
        let fields = columns(&line.text)?;
        let [id, form, lemma, upos, xpos, feats, head, relation, deps, misc] = fields;
        let next = self.block.rows.len() + 1;
        let number = id.parse::<usize>();
        if number.is_err()
            && let Some((first, last)) = id.split_once(['-', '.'])
        {
            match (first.parse::<usize>(), last.parse::<usize>()) {
                (Ok(first), Ok(_)) if id.contains('.') && first == next - 1 => {
                    self.block.has_empty_nodes = true
                }
                (Ok(first), Ok(last)) if id.contains('-') && first == next && last >= first => {
                    self.write_surface(form);
                    self.multiword = Some((last, glued(misc)));
                }
                _ => return Err(format!("the ID `{id}` is out of place before word {next}")),
            }
            self.block.extras.push((next - 1, fields.join("\t")));
            return Ok(());
        }
        if number != Ok(next) {
            let hint = if id == "1" { "; put a blank line between sentences" } else { "" };
            return Err(format!("expected the ID {next}, found `{id}`{hint}"));
        }
        let head = match head {
            "_" => None,
            _ => {
                Some(head.parse().map_err(|_| format!("HEAD must be a word's number or 0, found `{head}`"))?)
            }
        };
        self.sentence.push(form, !self.glued)?;
        self.glued = match self.multiword {
            Some((last, glued)) => last == next && glued,
            None => {
                self.write_surface(form);
                glued(misc)
            }
        };
        self.multiword.take_if(|(last, _)| *last == next);
        let mut misc = seldom_filled(misc);
        if matches!(misc, Cow::Owned(_)) && OWN_MISC.iter().any(|own| misc.contains(own)) {
            self.block.had_fragments |= misc.contains(OWN_MISC[0]);
            let kept = misc.split('|').filter(|item| !OWN_MISC.iter().any(|own| item.starts_with(own)));
            misc = seldom_filled(&kept.collect::<Vec<_>>().join("|"));
        }
        self.block.rows.push(Row {
            xpos: seldom_filled(xpos),
            head,
            deps: seldom_filled(deps),
            misc,
            line: line.number,
            ..Row::with_tags([lemma, upos, feats, relation])
        });
        Ok(())
    }
}

pub(super) fn is_comment(line: &Line) -> bool {
    line.text.starts_with('#')
}

/// Reads the lines of one sentence, of which at least one is not a comment.
pub(super) fn parse(lines: &[Line], file: &str) -> Result<Sentence> {
    let mut builder = Builder::default();
    // Growing these row by row would take much of the time of reading.
    builder.block.rows.reserve_exact(lines.len());
    builder.sentence.places.reserve_exact(lines.len());
    builder.block.surface.reserve(USUAL_WORD * lines.len());
    builder.sentence.text.reserve(USUAL_WORD * lines.len());
    for line in lines {
        if is_comment(line) {
            builder.comment(&line.text);
        } else {
            builder.row(line).map_err(|cause| Error::line(file, line.number, cause))?;
        }
    }
    let Builder { mut sentence, block, multiword, glued } = builder;
    sentence.is_glued_to_next = glued;
    let words = block.rows.len();
    if words == 0 || multiword.is_some() {
        let last = lines.last().map_or(0, |line| line.number);
        return Err(Error::line(file, last, "the sentence ends before its words do"));
    }
    if let Some(row) = block.rows.iter().find(|row| row.head > Some(words)) {
        let cause = format!("HEAD is {}, but the sentence has {words} words", row.head.unwrap_or(0));
        return Err(Error::line(file, row.line, cause));
    }
    sentence.block = Some(Box::new(block));
    Ok(sentence)
}

/// What a stage has to say about one word. Empty strings are written as `_`.
#[derive(Default)]
pub(crate) struct Columns<'a> {
    pub lemma: &'a str,
    pub upos: &'a str,
    pub feats: &'a str,
    /// Counted from 1; 0 is the root.
    pub head: Option<usize>,
    pub relation: &'a str,
    /// Whether `head` and `relation` are those that were read, so that DEPS is still true.
    pub same_tree: bool,
    /// Keys and values for MISC. They replace older values, and an empty value removes the key.
    pub misc: &'a [(&'a str, &'a str)],
}

impl<'a> Columns<'a> {
    /// A word's columns as they were read; empty if the input was not CoNLL-U.
    pub(crate) fn as_read(sentence: &'a Sentence, word: usize) -> Self {
        let row = sentence.block.as_ref().map(|block| &block.rows[word]);
        row.map_or_else(Self::default, |Row { lemma, upos, feats, head, relation, .. }| Self {
            lemma,
            upos,
            feats,
            head: *head,
            relation,
            same_tree: true,
            misc: &[],
        })
    }
}

fn is_escaped(letter: char) -> bool {
    letter.is_whitespace() || letter.is_control() || letter == '%'
}

/// An id can hold no space, so spaces are written as they are in a URL.
fn escape_id(name: &str) -> String {
    let mut id = String::new();
    for letter in name.chars() {
        if is_escaped(letter) {
            id.extend(letter.to_string().bytes().map(|byte| format!("%{byte:02X}")));
        } else {
            id.push(letter);
        }
    }
    id
}

/// The id of the document that a comment opens, which is empty if it has none.
pub(super) fn opened_document(comment: &str) -> Option<String> {
    let rest = comment.strip_prefix("# newdoc")?;
    let id = rest.split_once('=').map_or("", |(_, id)| id.trim());
    // An id that hurma did not write may be a URL, whose escapes are part of it.
    Some(Some(unescape_url(id)).filter(|plain| escape_id(plain) == id).unwrap_or_else(|| id.to_owned()))
}

/// Writes one sentence, keeping the comments, MISC, multiword tokens and empty nodes that it came with.
pub(crate) struct Writer<'a> {
    out: &'a mut String,
    sentence: &'a Sentence,
    written: usize,
}

impl<'a> Writer<'a> {
    /// Writes the comments. `id_suffix` keeps `sent_id` unique when a sentence is written again.
    pub(crate) fn new(out: &'a mut String, sentence: &'a Sentence, id_suffix: &str) -> Self {
        let block = sentence.block.as_deref();
        let comments = block.map_or(&[][..], |block| &block.comments);
        let is_id =
            |comment: &str| comment[1..].split_once('=').is_some_and(|(key, _)| key.trim() == "sent_id");
        let id = format!("# sent_id = {}{id_suffix}", sentence.id());
        let is_again = !id_suffix.is_empty();
        let origin = &sentence.origin;
        if origin.opens_document
            && !is_again
            && !comments.iter().any(|comment| comment.starts_with("# newdoc"))
        {
            out.extend(["# newdoc id = ", &escape_id(sentence.document().unwrap_or(&origin.file)), "\n"]);
        }
        if origin.opens_paragraph && !is_again {
            out.push_str("# newpar\n");
        }
        for comment in comments.iter().filter(|comment| !(is_again && is_opening(comment))) {
            out.extend([if is_id(comment) { &id } else { comment.as_str() }, "\n"]);
        }
        if !comments.iter().any(|comment| is_id(comment)) {
            out.extend([&id, "\n"]);
        }
        if !block.is_some_and(|block| block.has_text) {
            out.extend(["# text = ", block.map_or(sentence.text(), |block| &block.surface), "\n"]);
        }
        Self { out, sentence, written: 0 }
    }

    pub(crate) fn comment(&mut self, key: &str, value: impl std::fmt::Display) {
        let _ = writeln!(self.out, "# {key} = {value}");
    }

    fn extras(&mut self) {
        let extras = self.sentence.block.iter().flat_map(|block| &block.extras);
        for (_, row) in extras.filter(|(before, _)| *before == self.written) {
            self.out.extend([row, "\n"]);
        }
    }

    /// Writes the next word.
    pub(crate) fn word(&mut self, columns: &Columns<'_>) {
        self.word_with_deps(columns, None);
    }

    /// The same, with DEPS of the stage's own if it has some.
    pub(crate) fn word_with_deps(&mut self, columns: &Columns<'_>, own: Option<&str>) {
        self.extras();
        let (index, block) = (self.written, self.sentence.block.as_deref());
        let row = block.map(|block| &block.rows[index]);
        // A file has an enhanced graph in every sentence or in none, so a new tree stands in for the old
        // graph. That is kept only where empty nodes would dangle without it.
        let keeps_deps = columns.same_tree || block.is_some_and(|block| block.has_empty_nodes);
        let deps: Cow<'_, str> = match (row.map_or("_", |row| &row.deps), columns.head) {
            _ if own.is_some() => own.unwrap_or_default().into(),
            (deps, _) if keeps_deps || deps == "_" => deps.into(),
            (_, Some(head)) => format!("{head}:{}", columns.relation).into(),
            (_, None) => "_".into(),
        };
        let (mut id, mut head) = (itoa::Buffer::new(), itoa::Buffer::new());
        let fields = [
            id.format(index + 1),
            self.sentence.form(index),
            columns.lemma,
            columns.upos,
            row.map_or("", |row| &row.xpos),
            columns.feats,
            columns.head.map_or("", |number| head.format(number)),
            columns.relation,
            &deps,
        ];
        for field in fields {
            self.out.push_str(if field.is_empty() { "_" } else { field });
            self.out.push('\t');
        }
        let older = match row {
            Some(row) => &row.misc,
            None if self.sentence.space_after(index) => "_",
            None => "SpaceAfter=No",
        };
        self.misc(columns.misc, older);
        self.out.push('\n');
        self.written += 1;
    }

    fn misc(&mut self, new: &[(&str, &str)], older: &str) {
        if new.is_empty() {
            return self.out.push_str(older);
        }
        let replaced = |item: &str| {
            item == "_" || item.split_once('=').is_some_and(|(key, _)| new.iter().any(|pair| pair.0 == key))
        };
        let added = new
            .iter()
            .filter(|pair| !pair.1.is_empty())
            .map(|(key, value)| format!("{key}={}", value.replace('|', "\\p")));
        let items: Vec<String> =
            added.chain(older.split('|').filter(|item| !replaced(item)).map(str::to_owned)).collect();
        self.out.push_str(&if items.is_empty() { "_".to_owned() } else { items.join("|") });
    }

    pub(crate) fn finish(mut self) {
        self.extras();
        self.out.push('\n');
    }
}
