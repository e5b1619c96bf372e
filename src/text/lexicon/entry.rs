//! One entry of a lexicon: as it is written, and as it is kept.

use std::sync::Arc;

use super::model::Model;
use super::neighbours::Neighbours;
use crate::error::suggest;
use crate::text::block::{PARTS_OF_SPEECH, check_features};

/// The most bytes in one field.
const LONGEST_FIELD: usize = 1000;

/// A key of an entry in YAML, and a column of a table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Field {
    Form,
    Lemma,
    Upos,
    Feats,
    Like,
    Name,
    After,
    Before,
    Weight,
}

impl Field {
    pub(crate) const NAMES: [&str; 9] =
        ["form", "lemma", "upos", "feats", "like", "name", "after", "before", "weight"];
    pub(crate) const ALL: [Self; 9] = [
        Self::Form,
        Self::Lemma,
        Self::Upos,
        Self::Feats,
        Self::Like,
        Self::Name,
        Self::After,
        Self::Before,
        Self::Weight,
    ];

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|field| field.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub(crate) fn fault(self, cause: impl ToString) -> Fault {
        Fault { field: self, cause: cause.to_string() }
    }
}

/// What is wrong with an entry, and where in it.
#[derive(Debug)]
pub(crate) struct Fault {
    pub field: Field,
    pub cause: String,
}

/// An entry as it is written. A field that is left out is empty.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Record<'a>([&'a str; Field::ALL.len()]);

impl<'a> Record<'a> {
    pub(crate) fn get(&self, field: Field) -> &'a str {
        self.0[field as usize]
    }

    pub(crate) fn set(&mut self, field: Field, value: &'a str) {
        let blank = value.trim() == "_" && matches!(field, Field::Upos | Field::Feats);
        let upos = || {
            PARTS_OF_SPEECH
                .into_iter()
                .find(|upos| field == Field::Upos && upos.eq_ignore_ascii_case(value.trim()))
        };
        self.0[field as usize] = if blank { "" } else { upos().unwrap_or(value.trim()) };
    }

    /// The fields that are not left out.
    pub(crate) fn fields(&self) -> impl Iterator<Item = (Field, &'a str)> {
        Field::ALL.into_iter().zip(self.0).filter(|(_, value)| !value.is_empty())
    }

    /// Checks all that needs no dictionary.
    pub(super) fn check(&self) -> Result<(), Fault> {
        let has = |field| !self.get(field).is_empty();
        for (field, value) in self.fields() {
            let name = field.name();
            let cause = match field {
                _ if value.len() > LONGEST_FIELD => {
                    format!("`{name}` is over the limit of {LONGEST_FIELD} bytes")
                }
                _ if value.contains(char::is_control) => {
                    format!("`{name}` holds a tab, a line break or another control character")
                }
                _ if field != Field::Name && has(Field::Name) => format!("a `name` takes no `{name}`"),
                Field::Form | Field::After | Field::Before if has(Field::Like) => {
                    format!("`like` makes all the forms of a lemma, and takes no `{name}`")
                }
                Field::Form | Field::Lemma
                    if value.contains(char::is_whitespace) && (field == Field::Form || !has(Field::Form)) =>
                {
                    format!("`{value}` is more than one token; several words are a `name`")
                }
                Field::Upos if !PARTS_OF_SPEECH.contains(&value) => {
                    format!("unknown upos `{value}`; {}", suggest(value, PARTS_OF_SPEECH))
                }
                Field::Feats => match check_features(value) {
                    Ok(()) => continue,
                    Err(cause) => cause,
                },
                _ => continue,
            };
            return Err(field.fault(cause));
        }
        if !(has(Field::Form) || has(Field::Lemma) || has(Field::Name)) {
            return Err(Field::Lemma.fault("an entry needs a `lemma`, a `form` or a `name`"));
        }
        self.weight().map(|_| ())
    }

    pub(super) fn weight(&self) -> Result<f32, Fault> {
        match self.get(Field::Weight) {
            "" => Ok(1.0),
            // A Russian spreadsheet writes a decimal comma.
            text => {
                text.replace(',', ".").parse().ok().filter(|weight| (1e-6..=1e9).contains(weight)).ok_or_else(
                    || {
                        Field::Weight
                            .fault(format!("the weight `{text}` is not a number from 0.000001 to a billion"))
                    },
                )
            }
        }
    }
}

/// A form with its reading, or a lemma with the model that it inflects like.
#[derive(Debug)]
pub(crate) struct Entry {
    pub lemma: Box<str>,
    /// Empty if the model is to give it.
    pub upos: &'static str,
    pub feats: Box<str>,
    pub model: Option<Arc<Model>>,
    pub neighbours: Neighbours,
    /// Its share among the entries that apply together.
    pub weight: f32,
    /// Whether its form ends with a full stop.
    pub is_abbreviation: bool,
    /// Whether it is written with a capital.
    pub is_capital: bool,
    /// Whether it is a user's, and not built in.
    pub is_own: bool,
}
