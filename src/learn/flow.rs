//! Finding one's way in YAML that is written in brackets. The YAML library does not tell where a node ends.

use std::ops::Range;

/// The first byte from `at` on that is neither a space nor part of a comment.
pub(super) fn skip_blanks(source: &str, mut at: usize) -> usize {
    loop {
        let rest =
            source[at..].trim_start_matches(|letter: char| letter.is_whitespace() || letter == '\u{feff}');
        at = source.len() - rest.len();
        if !rest.starts_with('#') {
            return at;
        }
        at += rest.find('\n').unwrap_or(rest.len());
    }
}

/// The byte after the quoted text that starts at `open`. A doubled `'` is read as two texts that touch.
fn after_quotes(source: &str, open: usize) -> Option<usize> {
    let (bytes, mut at) = (source.as_bytes(), open + 1);
    while *bytes.get(at)? != bytes[open] {
        at += if bytes[open] == b'"' && bytes[at] == b'\\' { 2 } else { 1 };
    }
    if bytes[open] == b'\'' && bytes.get(at + 1) == Some(&b'\'') {
        after_quotes(source, at + 1)
    } else {
        Some(at + 1)
    }
}

/// A list or a map in brackets.
pub(super) struct Brackets {
    /// Without the commas, spaces and comments between them.
    pub members: Vec<Range<usize>>,
    /// The byte after the closing bracket.
    pub end: usize,
}

impl Brackets {
    /// `None` if the bracket at `open` is never closed.
    pub(super) fn at(source: &str, open: usize) -> Option<Self> {
        let (mut members, mut member) = (Vec::new(), None::<Range<usize>>);
        let (mut at, mut depth, mut starts_value) = (open + 1, 1, true);
        loop {
            if starts_value || source[at..].starts_with(char::is_whitespace) {
                at = skip_blanks(source, at);
            }
            let letter = source[at..].chars().next()?;
            let is_quote = starts_value && matches!(letter, '"' | '\'');
            let next = if is_quote { after_quotes(source, at)? } else { at + letter.len_utf8() };
            depth += i32::from(matches!(letter, '[' | '{')) - i32::from(matches!(letter, ']' | '}'));
            if depth == 0 || depth == 1 && letter == ',' {
                members.extend(member.take());
            } else {
                member.get_or_insert(at..at).end = next;
            }
            if depth == 0 {
                return Some(Self { members, end: next });
            }
            (at, starts_value) = (next, matches!(letter, '[' | '{' | ',' | ':'));
        }
    }
}
