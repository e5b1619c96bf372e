//! A grammar of several files as one text.

use std::fmt;

use crate::grammar::compiled::Grammar;
use crate::grammar::source::document::Item;
use crate::grammar::source::files::{Sources, VERSION};
use crate::grammar::source::lexicon::Words;
use crate::grammar::source::outline::SECTIONS;
use crate::grammar::source::yaml::{self, Node};

/// What an exported level no longer needs to say in its parts.
const OF_A_FILE: [&str; 2] = ["version", "include"];

/// Adds one part's value of a section to those of the parts before it.
fn merge(all: &mut Node, more: Node) {
    match (&mut *all, more) {
        (_, Node::Null) => {}
        (Node::Null, more) => *all = more,
        (Node::List(all), Node::List(more)) => all.extend(more),
        (Node::Map(all), Node::Map(more)) => {
            for (key, value) in more {
                match all.iter_mut().find(|entry| entry.0 == key) {
                    Some(entry) => merge(&mut entry.1, value),
                    None => all.push((key, value)),
                }
            }
        }
        (_, more) => *all = more,
    }
}

/// The sections of a sheet and its parts, as those of one file. The tables of `words` are written out.
fn merged(sheets: &[Item<'_>], words: &Words) -> Vec<(String, Node)> {
    let section = |name: &str| {
        let mut all = None;
        for item in sheets.iter().filter_map(|sheet| sheet.get(name)) {
            let is_list = matches!(name, "remove" | "words" | "roots" | "rules" | "rewrites" | "lexicon");
            let written = |member: &Item<'_>| {
                if name == "lexicon" { words.written_out(member) } else { vec![member.node.clone()] }
            };
            let members = || Node::List(item.list().iter().flat_map(written).collect());
            merge(all.get_or_insert(Node::Null), if is_list { members() } else { item.node.clone() });
        }
        Some((name.to_owned(), all?))
    };
    let sections = SECTIONS.into_iter().filter(|name| !OF_A_FILE.contains(name)).filter_map(section);
    std::iter::once(("version".to_owned(), Node::Text(VERSION.to_owned()))).chain(sections).collect()
}

/// A top-level key of a file with all that belongs to it.
struct Block<'a> {
    section: &'a str,
    /// The comments above the key.
    preface: Vec<&'a str>,
    key_line: &'a str,
    body: Vec<&'a str>,
}

/// A file's opening comment, and its blocks.
fn blocks(text: &str) -> (Vec<&str>, Vec<Block<'_>>) {
    let (mut opening, mut blocks, mut waiting) = (None, Vec::<Block<'_>>::new(), Vec::new());
    for line in text.lines() {
        let section = line.split_once(':').map(|(key, _)| key).filter(|key| SECTIONS.contains(key));
        match (section, blocks.last_mut()) {
            (Some(section), _) => {
                opening.get_or_insert_with(|| std::mem::take(&mut waiting));
                blocks.push(Block {
                    section,
                    preface: std::mem::take(&mut waiting),
                    key_line: line,
                    body: Vec::new(),
                });
            }
            (None, Some(block)) if !line.is_empty() && !line.starts_with('#') => {
                block.body.append(&mut waiting);
                block.body.push(line);
            }
            _ => waiting.push(line),
        }
    }
    (opening.unwrap_or(waiting), blocks)
}

fn push_lines(out: &mut String, lines: &[&str], indent: &str) {
    let first = lines.iter().position(|line| !line.is_empty()).unwrap_or(lines.len());
    for line in &lines[first..] {
        out.extend([if line.is_empty() { "" } else { indent }, line, "\n"]);
    }
}

/// The files' lines, section by section. A part's opening comment goes before its rules, which it is about.
fn spliced(texts: &[&str]) -> String {
    let files: Vec<_> = texts.iter().map(|text| blocks(text)).collect();
    let mut out = String::new();
    push_lines(&mut out, &files[0].0, "");
    out += &format!("version: {VERSION}\n");
    for section in SECTIONS.into_iter().filter(|name| !OF_A_FILE.contains(name)) {
        let mut opened = false;
        for (index, (opening, blocks)) in files.iter().enumerate() {
            let Some(block) = blocks.iter().find(|block| block.section == section) else { continue };
            let about = blocks.iter().find(|block| block.section == "rules").or(blocks.first());
            let is_opening = index > 0 && about.is_some_and(|about| about.section == section);
            let indent = if opened { "  " } else { "" };
            out.push('\n');
            push_lines(&mut out, if is_opening { opening } else { &[] }, indent);
            push_lines(&mut out, &block.preface, indent);
            if !std::mem::replace(&mut opened, true) {
                push_lines(&mut out, &[block.key_line], "");
            }
            push_lines(&mut out, &block.body, "");
        }
    }
    out
}

/// A value on one line.
fn in_flow(node: &Node) -> String {
    match node {
        Node::Null => "null".to_owned(),
        Node::Text(text) => {
            let is_plain = text.starts_with(char::is_alphabetic)
                && text.chars().all(|letter| letter.is_alphanumeric() || "-.=| ".contains(letter))
                && !["null", "true", "false"].contains(&&*text.to_lowercase());
            if is_plain { text.clone() } else { serde_json::Value::from(&**text).to_string() }
        }
        Node::List(nodes) => format!("[{}]", nodes.iter().map(in_flow).collect::<Vec<_>>().join(", ")),
        Node::Map(entries) => {
            let pairs: Vec<_> =
                entries.iter().map(|(key, node)| format!("{key}: {}", in_flow(node))).collect();
            format!("{{{}}}", pairs.join(", "))
        }
    }
}

/// A text with these entries, one a line, as its lexicon. The section's comments stand above them.
fn with_lexicon(text: &str, entries: &Node) -> Option<String> {
    let (Node::List(entries), (opening, blocks)) = (entries, blocks(text)) else { return None };
    let mut out = String::new();
    push_lines(&mut out, &opening, "");
    for Block { section, preface, key_line, mut body } in blocks {
        out.extend(preface.iter().flat_map(|line| [line, "\n"]));
        let is_lexicon = section == "lexicon";
        body.retain(|line| !is_lexicon || line.trim_start().starts_with('#'));
        push_lines(&mut out, &[if is_lexicon { "lexicon:" } else { key_line }], "");
        push_lines(&mut out, &body, "");
        out.extend(entries.iter().filter(|_| is_lexicon).map(|entry| format!("  - {}\n", in_flow(entry))));
    }
    Some(out)
}

impl Sources {
    /// The grammar's own file with its parts written into it. Comments stay if all the files are laid out alike.
    pub(crate) fn own_text(&self) -> String {
        let sheets = &self.levels()[0];
        if sheets.len() == 1 {
            return self.main().text.clone();
        }
        let whole = Node::Map(merged(sheets, &Words::default()));
        let text = spliced(&sheets.iter().map(|sheet| sheet.document.text.as_str()).collect::<Vec<_>>());
        if yaml::parse(&text).is_ok_and(|read| read == whole) { text } else { yaml::write(&whole) }
    }

    /// A text that needs no other file: a grammar that it extends stands in it, unless that is the built-in one.
    pub(crate) fn whole_text(&self, words: &Words) -> String {
        let mut levels = self.levels();
        let own = levels.iter().skip(1).take_while(|level| !level[0].document.is_built_in()).count();
        if own == 0 && !words.has_tables() {
            return self.own_text();
        }
        if own == 0 {
            let whole = merged(&levels[0], words);
            let entries = whole.iter().find(|section| section.0 == "lexicon").map(|section| &section.1);
            let text = entries.and_then(|entries| with_lexicon(&spliced(&[&self.own_text()]), entries));
            let whole = Node::Map(whole);
            let is_same = |text: &String| yaml::parse(text).is_ok_and(|read| read == whole);
            return text.filter(is_same).unwrap_or_else(|| yaml::write(&whole));
        }
        levels.truncate(own + 1);
        let nest = |base: Option<Node>, sheets: &Vec<Item<'_>>| {
            let mut sections = merged(sheets, words);
            if let (Some(base), Some(extends)) =
                (base, sections.iter_mut().find(|entry| entry.0 == "extends"))
            {
                extends.1 = base;
            }
            Some(Node::Map(sections))
        };
        levels.iter().rev().fold(None, nest).map_or_else(String::new, |whole| yaml::write(&whole))
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.sources.whole_text(&self.own_words))
    }
}
