//! YAML as a plain tree, and the place of any of its nodes. `serde_yaml` is frozen upstream, so it
//! is named here only.

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

/// The most that a document may grow by when its aliases are expanded, counting 32 bytes a node.
const LARGEST: usize = 16 << 20;
/// The parser's time is quadratic in the depth of brackets.
const DEEPEST: usize = 64;

/// Under these keys stand numbers and truth values, whose spelling does not matter.
const NOT_WORDS: [&str; 13] = [
    "version",
    "k",
    "penalty",
    "fault",
    "relations",
    "weights",
    "weight",
    "inverted",
    "relaxed",
    "preposition",
    "insist",
    "forbid",
    "Person",
];

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Node {
    Null,
    /// Any scalar; numbers and booleans are read from their text.
    Text(String),
    List(Vec<Node>),
    Map(Vec<(String, Node)>),
}

/// A fault in the YAML itself.
pub(crate) struct Fault {
    pub byte: usize,
    pub cause: String,
}

fn byte_of(source: &str, error: &serde_yaml::Error) -> Option<usize> {
    let place = error.location()?;
    let line: usize = source.split_inclusive('\n').take(place.line() - 1).map(str::len).sum();
    Some(line + source[line..].chars().take(place.column() - 1).map(char::len_utf8).sum::<usize>())
}

/// The first bracket that is nested too deep. A bracket that is a word of the grammar, `"["`, does not count.
fn too_deep(source: &str) -> Option<usize> {
    let (bytes, mut depth) = (source.as_bytes(), 0usize);
    (0..bytes.len()).find(|&at| {
        let quoted =
            at > 0 && matches!(bytes[at - 1], b'"' | b'\'') && bytes.get(at + 1) == Some(&bytes[at - 1]);
        match bytes[at] {
            b'[' | b'{' if !quoted => depth += 1,
            b']' | b'}' if !quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth > DEEPEST
    })
}

/// YAML has more line breaks than `\n`; with only that one, its line numbers are ours.
pub(crate) fn plain(source: &str) -> String {
    source
        .trim_start_matches('\u{feff}')
        .replace("\r\n", "\n")
        .replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n")
        .replace('\u{a0}', " ")
}

pub(crate) fn parse(source: &str) -> Result<Node, Fault> {
    if let Some(byte) = too_deep(source) {
        return Err(Fault { byte, cause: format!("brackets are nested deeper than the limit of {DEEPEST}") });
    }
    let (room, respelled) = (Cell::new(LARGEST + 8 * source.len()), Cell::new(false));
    let read = || serde_yaml::Deserializer::from_str(source);
    let built =
        Build { room: &room, respelled: &respelled, is_word: true, has_names: false }.deserialize(read());
    let spelled = built.and_then(|mut root| {
        if respelled.get() {
            Spell(&mut root).deserialize(read())?;
        }
        Ok(root)
    });
    spelled.map_err(|error| {
        let message = error.to_string();
        let cause = message.split(" at line ").next().unwrap_or_default();
        // The library puts the path to the node first, which the quoted line makes needless.
        let cause = cause.rsplit_once(": the ").map_or(cause.to_owned(), |(_, rest)| format!("the {rest}"));
        Fault { byte: byte_of(source, &error).unwrap_or(0), cause }
    })
}

pub(crate) fn write(root: &Node) -> String {
    serde_yaml::to_string(root).expect("a node has only text keys")
}

impl serde::Serialize for Node {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_unit(),
            Self::Text(text) => match (text.parse::<i64>(), text.parse::<f64>(), text.parse::<bool>()) {
                (Ok(whole), ..) if whole.to_string() == *text => serializer.serialize_i64(whole),
                (_, Ok(number), _) if number.is_finite() && format!("{number:?}") == *text => {
                    serializer.serialize_f64(number)
                }
                (.., Ok(truth)) => serializer.serialize_bool(truth),
                _ => serializer.serialize_str(text),
            },
            Self::List(nodes) => serializer.collect_seq(nodes),
            Self::Map(entries) => serializer.collect_map(entries.iter().map(|(key, node)| (key, node))),
        }
    }
}

#[derive(Clone, Copy)]
struct Build<'a> {
    room: &'a Cell<usize>,
    /// Set once the library has read a word, such as `2.50`, as a number or a truth value.
    respelled: &'a Cell<bool>,
    is_word: bool,
    /// Whether the keys of a map here are names that the author chose.
    has_names: bool,
}

impl Build<'_> {
    fn spend<E: de::Error>(self, bytes: usize) -> Result<(), E> {
        let left = self.room.get().checked_sub(32 + bytes);
        self.room.set(left.ok_or_else(|| E::custom("the aliases expand past the limit of 16 MiB"))?);
        Ok(())
    }

    fn text<E: de::Error>(self, value: impl ToString) -> Result<Node, E> {
        let text = value.to_string();
        self.spend(text.len()).map(|()| Node::Text(text))
    }

    fn value<E: de::Error>(self, value: impl ToString) -> Result<Node, E> {
        self.respelled.set(self.respelled.get() || self.is_word);
        self.text(value)
    }
}

impl<'de> DeserializeSeed<'de> for Build<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Build<'_> {
    type Value = Node;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a word, a list or a map (put text that starts with `!` in quotes)")
    }

    fn visit_unit<E: de::Error>(self) -> Result<Node, E> {
        self.spend(0).map(|()| Node::Null)
    }

    fn visit_none<E: de::Error>(self) -> Result<Node, E> {
        self.visit_unit()
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<Node, E> {
        self.value(value)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Node, E> {
        self.value(value)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Node, E> {
        self.value(value)
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<Node, E> {
        self.value(value)
    }

    fn visit_u128<E: de::Error>(self, value: u128) -> Result<Node, E> {
        self.value(value)
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Node, E> {
        self.value(value)
    }

    fn visit_str<E: de::Error>(self, value: &str) -> Result<Node, E> {
        self.text(value)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Node, A::Error> {
        self.spend(0)?;
        std::iter::from_fn(|| list.next_element_seed(self).transpose())
            .collect::<Result<_, _>>()
            .map(Node::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        self.spend(0)?;
        let mut entries = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            self.spend(key.len())?;
            let is_word = self.is_word && (self.has_names || !NOT_WORDS.contains(&key.as_str()));
            let has_names = matches!(key.as_str(), "lists" | "features" | "conditions");
            entries.push((key, map.next_value_seed(Self { is_word, has_names, ..self })?));
        }
        Ok(Node::Map(entries))
    }
}

/// Gives every scalar of a tree the spelling that it has in the file. The library tells that only to
/// one who knows that a scalar comes next, so this takes a second reading.
struct Spell<'a>(&'a mut Node);

impl<'de> DeserializeSeed<'de> for Spell<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        match self.0 {
            Node::Text(text) => de::Deserialize::deserialize(deserializer).map(|spelled| *text = spelled),
            Node::Null => deserializer.deserialize_ignored_any(IgnoredAny).map(drop),
            Node::List(_) | Node::Map(_) => deserializer.deserialize_any(self),
        }
    }
}

impl<'de> Visitor<'de> for Spell<'_> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("what the first reading found")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let Node::List(nodes) = self.0 else { return Ok(()) };
        nodes.iter_mut().try_for_each(|node| list.next_element_seed(Spell(node)).map(drop))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let Node::Map(entries) = self.0 else { return Ok(()) };
        entries.iter_mut().try_for_each(|(_, node)| {
            map.next_entry_seed(std::marker::PhantomData::<IgnoredAny>, Spell(node)).map(drop)
        })
    }
}

/// The byte at which a node starts. `path` counts entries from the root; with `key`, the last
/// entry's key is meant and not its value.
///
/// The library tells places only in errors, so this reads the document again and fails on purpose.
pub(crate) fn locate(source: &str, path: &[usize], key: bool) -> usize {
    let found = Seek { path, key }.deserialize(serde_yaml::Deserializer::from_str(source));
    found.err().and_then(|error| byte_of(source, &error)).unwrap_or(0)
}

#[derive(Clone, Copy)]
struct Seek<'a> {
    path: &'a [usize],
    key: bool,
}

impl<'de> DeserializeSeed<'de> for Seek<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Seek<'_> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("nothing")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        if let Some((&index, path)) = self.path.split_first() {
            for _ in 0..index {
                list.next_element::<IgnoredAny>()?;
            }
            list.next_element_seed(Self { path, ..self })?;
        }
        Err(de::Error::custom("found"))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        if let Some((&index, path)) = self.path.split_first() {
            for _ in 0..index {
                map.next_entry::<IgnoredAny, IgnoredAny>()?;
            }
            if path.is_empty() && self.key {
                map.next_key_seed(Self { path, ..self })?;
            } else if map.next_key::<IgnoredAny>()?.is_some() {
                map.next_value_seed(Self { path, ..self })?;
            }
        }
        Err(de::Error::custom("found"))
    }
}
