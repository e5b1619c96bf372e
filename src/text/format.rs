//! The kinds of input.

use std::str::FromStr;

use crate::error::{Error, Result, suggest};

/// What the input holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// Raw text.
    Text,
    /// A sentence a line.
    Lines,
    /// A sentence a line, with spaces between its tokens.
    Tokens,
    /// CoNLL-U.
    Conllu,
    /// JSON Lines with the user's own readings of each token.
    Readings,
}

impl InputFormat {
    pub(crate) const NAMES: [&str; 5] = ["text", "lines", "tokens", "conllu", "readings"];
}

impl FromStr for InputFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let all = [Self::Text, Self::Lines, Self::Tokens, Self::Conllu, Self::Readings];
        let known = Self::NAMES.iter().position(|known| *known == name).map(|at| all[at]);
        known.ok_or_else(|| {
            Error::Argument(format!("unknown input format `{name}`; {}", suggest(name, Self::NAMES)))
        })
    }
}
