//! Files of patterns: one to a line, with `name:` before it if wanted. An indented line goes on with
//! the pattern above it, and a line that starts with `#` is a comment.

use super::reader::Fault;
use super::syntax::{self, Syntax};
use crate::error::{Error, Result, newer_version};

const VERSION: &str = "# hurma patterns, version ";
const MOST_PATTERNS: usize = 10_000;

pub(super) struct Entry {
    pub name: String,
    pub line: usize,
    pub syntax: Syntax,
}

/// Reads a pattern that starts at byte `skip` of `text`, whose first line is number `line` of `file`.
pub(super) fn entry(name: String, text: &str, skip: usize, file: &str, line: usize) -> Result<Entry> {
    let syntax = syntax::parse(text[skip..].trim_end()).map_err(|Fault { bytes, cause, fix }| {
        let (from, to) = (skip + bytes.start, skip + bytes.end);
        let start = text[..from].rfind('\n').map_or(0, |at| at + 1);
        let faulty = text[start..].lines().next().unwrap_or("");
        Error::marked(
            file,
            line + text[..start].matches('\n').count(),
            faulty,
            from - start..to - start,
            &cause,
            &fix,
        )
    })?;
    Ok(Entry { name, line, syntax })
}

/// Refuses a line that states any version but 1 after `prefix`. A remark may follow the number.
pub(crate) fn check_version(line: &str, prefix: &str, noun: &str) -> Result<(), String> {
    let Some(rest) = line.strip_prefix(prefix).map(str::trim) else { return Ok(()) };
    let number = &rest[..rest.find(|sign: char| !sign.is_ascii_digit() && sign != '.').unwrap_or(rest.len())];
    match number.trim_end_matches('.') {
        "1" => Ok(()),
        version if version.parse::<f64>().is_ok_and(|version| version > 1.0) => {
            Err(newer_version(noun, version, 1))
        }
        _ => Err(format!("`{rest}` is no version; write `{prefix}1`")),
    }
}

pub(super) fn entries(source: &str, file: &str) -> Result<Vec<Entry>> {
    // Comments inside a pattern stay as empty lines, so that line numbers hold.
    let mut blocks: Vec<(usize, String)> = Vec::new();
    for (number, line) in (1..).zip(source.trim_start_matches('\u{feff}').lines()) {
        check_version(line, VERSION, "file of patterns").map_err(|cause| Error::line(file, number, cause))?;
        let line = if line.trim_start().starts_with('#') { "" } else { line.trim_end() };
        match blocks.last_mut() {
            Some((_, block)) if line.is_empty() || line.starts_with(char::is_whitespace) => {
                block.extend(["\n", line])
            }
            _ if line.is_empty() => {}
            _ => blocks.push((number, line.to_owned())),
        }
    }
    if !(1..=MOST_PATTERNS).contains(&blocks.len()) {
        return Err(Error::file(
            file,
            format!("a file must hold from 1 to {MOST_PATTERNS} patterns, and this has {}", blocks.len()),
        ));
    }
    let read = |(index, (line, block)): (usize, &(usize, String))| {
        let is_name = |name: &&str| {
            !name.is_empty() && name.chars().all(|letter| letter.is_alphanumeric() || "-_+ ".contains(letter))
        };
        match block.split_once(':').map(|(name, _)| name).filter(is_name) {
            Some(name) => entry(name.trim().to_owned(), block, name.len() + 1, file, *line),
            None => entry((index + 1).to_string(), block, 0, file, *line),
        }
    };
    blocks.iter().enumerate().map(read).collect()
}
