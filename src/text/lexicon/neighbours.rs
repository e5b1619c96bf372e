//! What an entry asks of the tokens beside it.

use crate::text::known::{is_capital_letter, is_number, is_person, is_place};
use crate::text::spelling::fold;
use crate::text::tokens::Tokens;

#[derive(Debug, PartialEq)]
enum Kind {
    Number,
    Year,
    Name,
    Person,
    Latin,
    Word,
    Form(String),
}

/// The kinds of token of which one must stand on a side. With none, anything may.
#[derive(Debug, Default, PartialEq)]
struct Side(Vec<Kind>);

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Neighbours {
    after: Side,
    before: Side,
}

fn is_year(form: &str) -> bool {
    let last = form.rsplit(['.', '-', '–', '/']).next().unwrap_or(form);
    is_number(form) && (form.matches('.').count() == 2 || matches!(last.parse(), Ok(1001..=2100)))
}

impl Kind {
    fn fits(&self, tokens: &impl Tokens, index: usize) -> bool {
        let form = tokens.at(index);
        match self {
            Self::Number => is_number(form),
            Self::Year => is_year(form),
            Self::Name => form.starts_with(char::is_uppercase) || form == "«",
            Self::Person => is_person(form),
            Self::Latin => form.starts_with(|letter: char| letter.is_ascii_alphabetic()),
            Self::Word => form.starts_with(char::is_lowercase),
            // A capital letter may be an initial, so it fits only where it is listed as a capital.
            Self::Form(listed) => [form, tokens.with_stop(index)]
                .into_iter()
                .any(|form| form == listed || !is_capital_letter(form) && fold(form) == fold(listed)),
        }
    }
}

impl Side {
    fn parse(kinds: &str) -> Self {
        let kind = |word: &str| match word {
            "number" => Kind::Number,
            "year" => Kind::Year,
            "name" => Kind::Name,
            "person" => Kind::Person,
            "latin" => Kind::Latin,
            "word" => Kind::Word,
            _ => Kind::Form(word.to_owned()),
        };
        Self(kinds.split_whitespace().map(kind).collect())
    }

    fn holds(&self, fits: impl Fn(&Kind) -> bool) -> bool {
        self.0.is_empty() || self.0.iter().any(fits)
    }
}

impl Neighbours {
    pub(super) fn parse(after: &str, before: &str) -> Self {
        Self { after: Side::parse(after), before: Side::parse(before) }
    }

    pub(super) fn are_any(&self) -> bool {
        self.after.0.is_empty() && self.before.0.is_empty()
    }

    /// Whether the word is one that follows a number, as units do.
    pub(crate) fn follow_number(&self) -> bool {
        self.after.0.iter().any(|kind| matches!(kind, Kind::Number | Kind::Year))
    }

    pub(super) fn hold(&self, tokens: &impl Tokens, index: usize) -> bool {
        let (left, right) = (tokens.before(index), tokens.after(index));
        // A capital letter beside a person's name is an initial: `Г. Петров`, `Петров Д. 5 раз`.
        let is_letter = is_capital_letter(tokens.at(index));
        if is_letter && tokens.at(left).starts_with(char::is_uppercase) && !is_number(tokens.at(left)) {
            return false;
        }
        let on_left = |kind: &Kind| {
            kind.fits(tokens, left) && !(matches!(kind, Kind::Number | Kind::Year) && tokens.is_label(left))
        };
        let on_right = |kind: &Kind| kind.fits(tokens, right);
        self.after.holds(on_left)
            && self.before.holds(on_right)
            && !(is_letter && tokens.at(right).starts_with(char::is_uppercase) && !is_place(tokens.at(right)))
    }
}
