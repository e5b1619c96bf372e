//! Writing a rule out as a person would: its YAML, and a name that says what it does.

use serde_json::Value;

use crate::grammar::SAME;
use crate::render::escape::printable;
use crate::rewrite::{Carried, Move, Path, Place, Rewrite, Test, Trait};

/// A member of a grammar's section, with a comment.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub comment: String,
    /// Each value is YAML on one line.
    pub fields: Vec<(String, String)>,
    /// Whether it takes one line in any style.
    pub is_short: bool,
}

impl Entry {
    fn pairs(&self, between: &str) -> String {
        self.fields.iter().map(|(key, value)| format!("{key}: {value}")).collect::<Vec<_>>().join(between)
    }

    pub(super) fn in_block_style(&self) -> String {
        let comment = printable(&self.comment);
        match self.is_short {
            true => format!("- {{{}}}  # {comment}\n", self.pairs(", ")),
            false => format!("# {comment}\n- {}\n", self.pairs("\n  ")),
        }
    }

    pub(super) fn in_flow_style(&self) -> String {
        format!("# {}\n{{{}}}", printable(&self.comment), self.pairs(", "))
    }
}

/// Text as a YAML value, in quotes unless it is plainly words.
pub(super) fn scalar(text: &str) -> String {
    let is_word = |word: &str| {
        word.starts_with(char::is_alphabetic)
            && word.ends_with(char::is_alphanumeric)
            && word.chars().all(|letter| letter.is_alphanumeric() || "-_:=|".contains(letter))
    };
    // Other tools read YAML 1.1, in which these too are truth values.
    let special = ["null", "nan", "inf", "true", "false", "yes", "no", "on", "off", "y", "n"];
    let is_special = special.contains(&&*text.to_lowercase());
    if text.split(' ').all(is_word) && !is_special {
        return text.to_owned();
    }
    format!("\"{}\"", printable(text).replace('\\', "\\\\").replace('"', "\\\""))
}

/// Any value on one line.
pub(super) fn in_flow(value: &Value) -> String {
    match value {
        Value::String(text) if is_production(text) => text.clone(),
        Value::String(text) => scalar(text),
        Value::Array(members) => format!("[{}]", members.iter().map(in_flow).collect::<Vec<_>>().join(", ")),
        Value::Object(pairs) => {
            let pairs = pairs.iter().map(|(key, value)| format!("{}: {}", scalar(key), in_flow(value)));
            format!("{{{}}}", pairs.collect::<Vec<_>>().join(", "))
        }
        other => other.to_string(),
    }
}

/// `NP -> AP NP` needs no quotes.
fn is_production(text: &str) -> bool {
    text.split_once(" -> ").is_some_and(|(result, parts)| scalar(result) == result && scalar(parts) == parts)
}

fn list(values: impl Iterator<Item = String>) -> String {
    let values: Vec<_> = values.map(|value| scalar(&value)).collect();
    if values.len() == 1 { values.concat() } else { format!("[{}]", values.join(", ")) }
}

/// `None` if there are no tests for this place.
fn condition(tests: &[Test], place: Place) -> Option<String> {
    let (negated, wished): (Vec<_>, Vec<_>) =
        tests.iter().filter(|test| test.place == place).partition(|test| test.negated);
    let wish = |test: &&Test| {
        format!(
            "{}: {}",
            test.any_of[0].key(),
            list(test.any_of.iter().map(|one| one.spelled().1.to_owned()))
        )
    };
    let mut entries: Vec<String> = wished.iter().map(wish).collect();
    if !negated.is_empty() {
        let pairs = negated.iter().flat_map(|test| &test.any_of).map(Trait::spelled);
        entries.push(format!("not: {}", list(pairs.map(|(key, value)| format!("{key}={value}")))));
    }
    (!entries.is_empty()).then(|| format!("{{{}}}", entries.join(", ")))
}

fn path_name(path: Path) -> &'static str {
    Path::ALL.iter().find(|known| known.0 == path).map_or("", |known| known.1)
}

/// An entry of the `rewrites` list, under a comment.
pub(super) fn entry(rewrite: &Rewrite, comment: &str) -> Entry {
    let mut fields = vec![("name".to_owned(), scalar(&rewrite.name))];
    let mut put =
        |key: &str, value: Option<String>| fields.extend(value.map(|value| (key.to_owned(), value)));
    Place::ALL.into_iter().for_each(|(place, key)| put(key, condition(&rewrite.tests, place)));
    match &rewrite.action.movement {
        Move::Stay => {}
        Move::Attach { path, target } => {
            put("attach", Some(path_name(*path).to_owned()));
            put("target", condition(target, Place::Dependent));
        }
        Move::Swap { demoted, carried } => {
            put("demote", Some(scalar(demoted.as_deref().unwrap_or(SAME))));
            let name = |kind: &Carried| match kind {
                Carried::All => "all".to_owned(),
                Carried::Outer => "outer".to_owned(),
                Carried::Relation(name) => name.to_string(),
            };
            put("carry", (!carried.is_empty()).then(|| list(carried.iter().map(name))));
        }
    }
    put("relation", rewrite.action.relation.as_deref().map(scalar));
    put("example", rewrite.examples.first().map(|example| scalar(example)));
    Entry { comment: comment.to_owned(), fields, is_short: false }
}

/// A test in a word or two: `after-не`, `of-verb`.
fn hint(test: &Test) -> String {
    let (key, value) = test.any_of[0].spelled();
    let value = match value {
        "Yes" | "Other" | "First" | "Last" => format!("{key}-{value}"),
        _ if key == "was" => format!("former-{value}"),
        "," => "comma".to_owned(),
        ":" => "colon".to_owned(),
        "." => "stop".to_owned(),
        "-" | "–" | "—" => "dash".to_owned(),
        _ if !value.contains(char::is_alphanumeric) => "sign".to_owned(),
        _ => value.to_owned(),
    };
    let place = match test.place {
        Place::Dependent => "",
        Place::Governor => "of-",
        Place::Grandparent => "under-",
        Place::Child => "with-",
        Place::Sibling | Place::LeftSibling | Place::RightSibling => "beside-",
        Place::Previous => "after-",
        Place::Next => "before-",
    };
    format!("{}{place}{}", if test.negated { "not-" } else { "" }, value.to_lowercase())
}

/// A name such as `det-его-as-nmod` or `case-heads-its-governor`, that is not yet taken.
pub(super) fn name(rewrite: &Rewrite, is_taken: impl Fn(&str) -> bool) -> String {
    const HINTS: usize = 3;
    let mut tests: Vec<&Test> = rewrite.tests.iter().collect();
    // Where there is no room for all, a part of speech says least.
    tests.sort_by_key(|test| (test.negated, test.any_of[0].key() == "POS"));
    tests.truncate(HINTS);
    tests.sort_by_key(|test| (test.negated, test.place));
    let mut parts: Vec<String> = tests.into_iter().map(hint).collect();
    match &rewrite.action.movement {
        Move::Stay => {}
        Move::Attach { path, target } => {
            let (path, target) = (path_name(*path), target.first().filter(|test| !test.negated).map(hint));
            parts.push(match (path, target) {
                ("above", None) => "to-grandparent".to_owned(),
                ("above", Some(target)) => format!("up-to-{target}"),
                ("left" | "right", target) => format!("to-{path}-{}", target.as_deref().unwrap_or("word")),
                (_, None) => format!("to-{path}"),
                (_, Some(target)) => format!("to-{path}-{target}"),
            });
        }
        Move::Swap { .. } => parts.push("heads-its-governor".to_owned()),
    }
    parts.extend(rewrite.action.relation.as_ref().map(|relation| format!("as-{relation}")));
    free_name(&parts, is_taken)
}

/// The parts joined by hyphens, with a number if that is taken.
pub(super) fn free_name(parts: &[String], is_taken: impl Fn(&str) -> bool) -> String {
    let stem = parts.join("-").replace(|letter: char| !letter.is_alphanumeric() && letter != ':', "-");
    let numbered = (2..).map(|number| format!("{stem}-{number}"));
    std::iter::once(stem.clone()).chain(numbered).find(|name| !is_taken(name)).unwrap_or(stem)
}

/// `1 link`, `2 links`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
