//! `&mdash;`, `&#8212;`, and the entities that an XML file declares.

use std::borrow::Cow;

use html5gum::{Token, Tokenizer};

use crate::hash::FastMap;

const LONGEST_NAME: usize = 64;
/// Declared entities may expand to this many bytes, and so many more for each byte of the file's own text.
const FREE_BYTES: usize = 1 << 20;
const MOST_RATIO: usize = 10;
const DEEPEST: usize = 16;

/// The reference that a text starts with, from `&` to `;`.
pub(super) fn reference(text: &str) -> Option<&str> {
    let mut name = text.strip_prefix('&')?.char_indices().take(LONGEST_NAME);
    let (length, end) = name.find(|&(_, sign)| !sign.is_alphanumeric() && !"#._-".contains(sign))?;
    (end == ';' && length > 0).then(|| &text[..length + 2])
}

/// What a reference stands for in HTML.
pub(super) fn standard(reference: &str) -> Option<Cow<'static, str>> {
    if let Some(sign) = quick_xml::escape::resolve_xml_entity(&reference[1..reference.len() - 1]) {
        return Some(sign.into());
    }
    let text = Tokenizer::new(reference).flatten().find_map(|token| match token {
        Token::String(text) => Some(String::from_utf8_lossy(&text).into_owned()),
        _ => None,
    })?;
    // Of an unknown name, the tokeniser leaves all or the end.
    (text == ";" || !text.ends_with(';')).then_some(text.into())
}

#[derive(Default)]
pub(super) struct Entities {
    declared: FastMap<String, String>,
    /// The bytes of text that were given, and those that declared entities added.
    given: usize,
    added: usize,
}

impl Entities {
    /// Takes the entities of a `DOCTYPE`. Those in other files stand for nothing; their names are returned.
    pub(super) fn declare<'a>(&mut self, doctype: &'a str) -> Vec<&'a str> {
        let mut external = Vec::new();
        for declaration in doctype.split("<!ENTITY").skip(1) {
            let Some((name, rest)) = declaration.trim_start().split_once(char::is_whitespace) else {
                continue;
            };
            let value = ['"', '\'']
                .iter()
                .find_map(|&quote| rest.trim_start().strip_prefix(quote)?.split(quote).next());
            external.extend((value.is_none() && name != "%").then_some(name));
            self.declared.entry(format!("&{name};")).or_insert_with(|| value.unwrap_or("").to_owned());
        }
        external
    }

    /// An `&` that starts no known reference stays as it is.
    pub(super) fn decode(&mut self, text: &str) -> Result<String, String> {
        let mut decoded = String::with_capacity(text.len());
        self.given += text.len();
        let mut added = self.added;
        self.expand(text, 0, &mut added, &mut decoded)?;
        self.added = added;
        Ok(decoded)
    }

    fn expand(
        &self,
        mut text: &str,
        depth: usize,
        added: &mut usize,
        out: &mut String,
    ) -> Result<(), String> {
        while let Some(at) = text.find('&') {
            let found = reference(&text[at..]);
            out.push_str(&text[..at]);
            if let Some(value) = found.and_then(|found| self.declared.get(found)) {
                *added += value.len();
                let limit = FREE_BYTES + MOST_RATIO * self.given;
                if *added > limit || depth == DEEPEST {
                    return Err(format!(
                        "entities expand past the limit of {limit} bytes, or of {DEEPEST} levels"
                    ));
                }
                self.expand(value, depth + 1, added, out)?;
            } else {
                out.push_str(&found.and_then(standard).unwrap_or(found.unwrap_or("&").into()));
            }
            text = &text[at + found.map_or(1, str::len)..];
        }
        out.push_str(text);
        Ok(())
    }
}
