//! Adding entries to a grammar's text in its own style, leaving the rest of it as it is.

use std::ops::Range;

use super::flow::{Brackets, skip_blanks};
use super::yaml::{Entry, scalar};
use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::parser::Parser;

/// Entries for one section of a grammar.
#[derive(Clone, Debug)]
pub(crate) struct Addition {
    pub section: &'static str,
    pub(super) entries: Vec<Entry>,
}

/// A change to a text, which can be undone after the rest of the text has been edited.
pub(crate) struct Insertion {
    at: usize,
    /// A section's single value, which becomes a list. Otherwise nothing is replaced.
    replaced: String,
    /// The section's key, if it had none.
    heading: String,
    text: String,
}

impl Insertion {
    fn new(at: usize, text: String) -> Self {
        Self { at, replaced: String::new(), heading: String::new(), text }
    }

    pub(crate) fn applied(&self, source: &str) -> String {
        [&source[..self.at], &self.heading, &self.text, &source[self.at + self.replaced.len()..]].concat()
    }

    /// `None` if what was inserted is no longer there as it was.
    pub(crate) fn undone(&self, source: &str) -> Option<String> {
        let at = source.rfind(&self.text)?;
        let (before, after) = (&source[..at], &source[at + self.text.len()..]);
        // The heading came with the entry, and must stay if others have joined it since.
        let is_alone = !after[skip_blanks(after, 0)..].starts_with("- ");
        let before = before.strip_suffix(&self.heading).filter(|_| is_alone).unwrap_or(before);
        Some([before, &self.replaced, after].concat())
    }
}

/// A line that says something, with the place of its first letter and the place after its line break.
struct Line<'a> {
    indent: usize,
    text: &'a str,
    start: usize,
    end: usize,
}

/// The lines of the document that starts at the byte `root`, and the place where that ends.
fn lines(source: &str, root: usize) -> (Vec<Line<'_>>, usize) {
    let (mut lines, mut end) = (Vec::new(), source[..root].rfind('\n').map_or(0, |at| at + 1));
    for line in source[end..].split_inclusive('\n') {
        if matches!(line.split(char::is_whitespace).next(), Some("..." | "---")) {
            break;
        }
        end += line.len();
        let line = line.trim_start_matches('\u{feff}');
        let text = line.trim_start();
        if !text.is_empty() && !text.starts_with('#') {
            let indent = line.chars().take_while(|letter| letter.is_whitespace()).count();
            lines.push(Line { indent, text: text.trim_end(), start: end - text.len(), end });
        }
    }
    (lines, end)
}

/// Where the map of sections starts, past any directives and `---`.
fn root(source: &str) -> usize {
    let mut at = skip_blanks(source, 0);
    while source[at..].starts_with('%') {
        at = skip_blanks(source, source[at..].find('\n').map_or(source.len(), |length| at + length));
    }
    if source[at..].starts_with("---") { skip_blanks(source, at + 3) } else { at }
}

impl Addition {
    /// Of the binary rules for one relation the first that fits applies, so a new one goes before the rest.
    fn goes_first(&self) -> bool {
        self.section == "rules"
    }

    /// The lines of a list, with no indentation.
    pub(crate) fn in_block_style(&self) -> String {
        self.entries.iter().map(Entry::in_block_style).collect()
    }

    fn in_flow_style(&self, indent: usize) -> String {
        let entries: Vec<String> = self.entries.iter().map(Entry::in_flow_style).collect();
        entries.join(",\n").lines().map(|line| format!("\n{:indent$}{line}", "")).collect()
    }

    /// The place after the colon, if the section's key starts at `at`.
    fn after_key(&self, source: &str, at: usize) -> Option<usize> {
        let quotes = ['"', '\''];
        let rest = source[at..].trim_start_matches(quotes).strip_prefix(self.section)?;
        Some(source.len() - rest.trim_start_matches(quotes).trim_start().strip_prefix(':')?.len())
    }

    /// Adds to a list in brackets, or makes one of a single value.
    fn in_value(&self, source: &str, value: Range<usize>, indent: usize) -> Option<Insertion> {
        let (old, new) = (&source[value.clone()], self.in_flow_style(indent));
        if old.starts_with('[') {
            return Some(match Brackets::at(source, value.start)?.members.last() {
                None => Insertion::new(value.start + 1, new),
                Some(_) if self.goes_first() => Insertion::new(value.start + 1, new + ","),
                Some(last) => Insertion::new(last.end, format!(",{new}")),
            });
        }
        let kept = if old.starts_with(['{', '"', '\'']) { old.to_owned() } else { scalar(old) };
        let text = match old {
            _ if old.starts_with(['&', '*', '|', '>', '!']) => return None,
            "" | "~" | "null" | "Null" | "NULL" => format!("[{new}]"),
            _ if self.goes_first() => format!("[{new}, {kept}]"),
            _ => format!("[{kept},{new}]"),
        };
        Some(Insertion { replaced: old.to_owned(), ..Insertion::new(value.start, text) })
    }

    /// For a grammar that is all one map in braces, as JSON is.
    fn in_flow_map(&self, source: &str, root: usize) -> Option<Insertion> {
        let members = Brackets::at(source, root)?.members;
        let value = |member: &Range<usize>| {
            Some(skip_blanks(source, self.after_key(source, member.start)?).min(member.end)..member.end)
        };
        match members.iter().find_map(value) {
            Some(value) => self.in_value(source, value, 4),
            None => {
                let text = format!(",\n  {}: [{}]", self.section, self.in_flow_style(4));
                Some(Insertion::new(members.last()?.end, text))
            }
        }
    }

    fn in_block_map(&self, source: &str, root: usize) -> Option<Insertion> {
        let (lines, end) = lines(source, root);
        let margin = lines.first().map_or(0, |line| line.indent);
        let block = |at: usize, heading: &str, indent: usize| Insertion {
            heading: [if source[..at].ends_with('\n') { "" } else { "\n" }, heading].concat(),
            ..Insertion::new(
                at,
                self.in_block_style().lines().map(|line| format!("{:indent$}{line}\n", "")).collect(),
            )
        };
        let mut outer = lines.iter().enumerate().filter(|(_, line)| line.indent == margin);
        let Some((index, colon)) =
            outer.find_map(|(index, line)| Some((index, self.after_key(source, line.start)?)))
        else {
            return Some(block(end, &format!("\n{:margin$}{}:\n", "", self.section), margin + 2));
        };
        let is_item = |line: &Line<'_>| line.text.split(' ').next() == Some("-");
        let body: Vec<_> =
            lines[index + 1..].iter().take_while(|line| line.indent > margin || is_item(line)).collect();
        let (key, start) = (&lines[index], skip_blanks(source, colon));
        match body[..] {
            [] if start >= key.end => Some(block(key.end, "", margin + 2)),
            [first, ..] if is_item(first) && !source[start..].starts_with(['[', '{']) => {
                let at = if self.goes_first() { key.end } else { body.last()?.end };
                Some(block(at, "", first.indent))
            }
            _ if source[start..].starts_with(['[', '{']) => {
                self.in_value(source, start..Brackets::at(source, start)?.end, margin + 2)
            }
            [] => {
                let value = source[start..key.end].split(" #").next()?.trim_end();
                self.in_value(source, start..start + value.len(), margin + 2)
            }
            _ => None,
        }
    }

    /// Where in a grammar's text the entries go, and how they are written there.
    pub(crate) fn placed(&self, source: &str, name: &str) -> Result<Insertion> {
        let root = root(source);
        let is_flow = source[root..].starts_with('{');
        let found = if is_flow { self.in_flow_map(source, root) } else { self.in_block_map(source, root) };
        let mut insertion = found.ok_or_else(|| {
            let section = self.section;
            Error::file(
                name,
                format!("to be added to, `{section}` must be a list: in brackets, or each entry after a `-`"),
            )
        })?;
        if source.contains("\r\n") {
            for text in [&mut insertion.heading, &mut insertion.text] {
                *text = text.replace("\r\n", "\n").replace('\n', "\r\n");
            }
        }
        Ok(insertion)
    }

    pub(super) fn added_to(&self, source: &str, name: &str) -> Result<String> {
        Ok(if self.entries.is_empty() {
            source.to_owned()
        } else {
            self.placed(source, name)?.applied(source)
        })
    }
}

/// The parser whose grammar has these entries beside its own.
pub(super) fn extended(parser: &Parser, additions: &[Addition]) -> Result<Parser> {
    const NAME: &str = "<learned grammar>";
    let start = format!("extends:{}\n", parser.grammar().as_base());
    let text = additions.iter().try_fold(start, |text, more| more.added_to(&text, NAME))?;
    parser.with_grammar(Grammar::from_yaml(&text, NAME)?)
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::{Addition, Entry};

    fn addition(section: &'static str) -> Addition {
        let fields = vec![("a".to_owned(), "1".to_owned())];
        Addition { section, entries: vec![Entry { comment: "c".to_owned(), fields, is_short: false }] }
    }

    #[test]
    fn an_entry_goes_after_the_last_of_its_section_in_the_files_own_style() {
        let add = |source| addition("rewrites").added_to(source, "my.yaml");
        assert_eq!(add("extends: ru").unwrap(), "extends: ru\n\nrewrites:\n  # c\n  - a: 1\n");
        assert_eq!(
            add("rewrites: # mine\r\n- b: 2\r\n  c: 3\r\n\r\n# k\r\nk: {}\r\n").unwrap(),
            "rewrites: # mine\r\n- b: 2\r\n  c: 3\r\n# c\r\n- a: 1\r\n\r\n# k\r\nk: {}\r\n"
        );
        assert_eq!(add("rewrites: [{b: 2}] # ]").unwrap(), "rewrites: [{b: 2},\n  # c\n  {a: 1}] # ]");
        assert!(add("rewrites:\n  b: 2").unwrap_err().to_string().starts_with("my.yaml: to be added to"));
    }

    #[test]
    fn any_layout_gains_just_the_entry_and_loses_it_again() {
        let layouts = [
            "k: 1\n...\n",
            "%YAML 1.2\n---\nk: 1\nS:\n- b\n... # end\n",
            "  k: 1\n  S:\n    - b\n  z: 2",
            "'S' :\nk: 1",
            "S: []",
            "S: ~ # none\nk: 1",
            "S: a,b.csv # mine\n",
            "S: {b: 2}\n",
            "S: &mine\n  - b\n",
            "S:\n  [\"]\\\"\", 'it''s ]', д'Артаньян, a#b, # [\n   {b: [1, 2]},\n  ]\nk: 1",
            "{k: 1}",
            "--- {k: {S: 2}, S: b,}\n...",
            "{\r\n\"k\":\"}\",\r\n\"S\":[\"b\"]\r\n}",
        ];
        for (layout, section) in
            layouts.into_iter().flat_map(|layout| [(layout, "rules"), (layout, "lexicon")])
        {
            let (old, read) =
                (layout.replace('S', section), |text: &str| serde_yaml::from_str::<Value>(text));
            let insertion = addition(section).placed(&old, "my.yaml").unwrap();
            let (new, mut expected) = (insertion.applied(&old), read(&old).unwrap());
            let mut entries = match expected[section].take() {
                Value::Array(entries) => entries,
                Value::Null => Vec::new(),
                one => vec![one],
            };
            entries.insert(if section == "rules" { 0 } else { entries.len() }, json!({"a": 1}));
            expected[section] = entries.into();
            assert_eq!(read(&new).ok(), Some(expected), "{new}");
            assert_eq!(insertion.undone(&new), Some(old));
        }
    }
}
