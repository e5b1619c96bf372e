//! A column that is read off a capture: `2`, `2:lemma`, `2:phrase`.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, suggest};
use crate::find::{Match, MatchedToken};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Part {
    Form,
    Lemma,
    Phrase,
    Upos,
    Feats,
}

const PARTS: [(&str, Part); 5] = [
    ("form", Part::Form),
    ("lemma", Part::Lemma),
    ("phrase", Part::Phrase),
    ("upos", Part::Upos),
    ("feats", Part::Feats),
];

#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub capture: u16,
    /// `None` leaves it to the table.
    pub part: Option<Part>,
}

impl Field {
    /// Its text in one match. The words of a repeated capture have spaces between them.
    pub(crate) fn read(self, found: &Match<'_>, usual: Part) -> Result<String> {
        let each = |of: &dyn Fn(&MatchedToken) -> String| {
            Ok(found.captured(self.capture).map(of).collect::<Vec<_>>().join(" "))
        };
        match self.part.unwrap_or(usual) {
            Part::Form => each(&|word| found.sentence().form(word.token).to_owned()),
            Part::Lemma => each(&|word| word.reading.lemma().to_owned()),
            Part::Upos => each(&|word| word.reading.upos().to_owned()),
            Part::Feats => each(&|word| word.reading.feats()),
            Part::Phrase => found.phrase(self.capture).ok_or_else(|| {
                found.sentence().error("a phrase needs a tree, and this sentence has no whole one")
            }),
        }
    }
}

impl FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (number, name) =
            text.split_once(':').map_or((text, None), |(number, name)| (number, Some(name.trim())));
        let part = |name: &str| {
            let unknown =
                || format!("a capture has no `{name}`; {}", suggest(name, PARTS.map(|part| part.0)));
            PARTS
                .iter()
                .find(|part| part.0 == name)
                .map(|part| part.1)
                .ok_or_else(|| Error::Argument(unknown()))
        };
        let wrong =
            |_| Error::Argument("expected a capture's number, as in 2, 2:lemma or 2:phrase".to_owned());
        Ok(Self { capture: number.trim().parse().map_err(wrong)?, part: name.map(part).transpose()? })
    }
}

impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match PARTS.iter().find(|part| Some(part.1) == self.part) {
            Some((name, _)) => write!(out, "{}:{name}", self.capture),
            None => write!(out, "{}", self.capture),
        }
    }
}
