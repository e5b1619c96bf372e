//! What every kind of markup is read as.

use crate::error::Result;

pub(in crate::text) enum Event {
    Open(Tag),
    Close(String),
    /// Text with its entities decoded, and the line where it starts.
    Text(String, usize),
}

/// Names have no namespace prefix.
#[derive(Default)]
pub(in crate::text) struct Tag {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    /// Whether it closes itself.
    pub is_empty: bool,
}

impl Tag {
    pub(super) fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    pub(in crate::text) fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|attribute| attribute.0 == name).map(|attribute| attribute.1.as_str())
    }

    /// Whether one of the words in an attribute is one of these.
    pub(super) fn has(&self, name: &str, words: &[&str]) -> bool {
        self.get(name).is_some_and(|value| value.split_whitespace().any(|word| words.contains(&word)))
    }
}

pub(in crate::text) trait Events: Send {
    fn next(&mut self) -> Result<Option<Event>>;
}
