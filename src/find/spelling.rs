//! The first part of a terminal: lemmas, word forms in quotes, and regular expressions for either.

use regex::{Regex, RegexBuilder};

use super::reader::{Reader, Result, fault};
use super::terminal::Seen;
use crate::text::spelling::{clean, fold};

/// The most bytes that one regular expression may compile to, and the most of them in a pattern.
/// The time for a letter grows with both.
const LARGEST_EXPRESSION: usize = 1 << 20;
const MOST_EXPRESSIONS: usize = 100;

/// A regular expression for a whole word, which is given to it folded.
#[derive(Clone, Debug)]
pub(super) struct Expression(Regex);

impl PartialEq for Expression {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_str() == other.0.as_str()
    }
}

/// Alternatives for one spelling of a word.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Alternatives {
    /// Folded.
    pub words: Vec<String>,
    expressions: Vec<Expression>,
}

/// Whether a word folds to `folded`. Most differ in their first letter, and are not folded to find that out.
pub(super) fn is_spelled(word: &str, folded: &str) -> bool {
    let differs =
        word.starts_with(|first| matches!(first, 'а'..='я' | ' '..='@') && !folded.starts_with(first));
    !differs && (word == folded || fold(word) == folded)
}

impl Alternatives {
    pub(super) fn is_empty(&self) -> bool {
        self.words.is_empty() && self.expressions.is_empty()
    }

    fn allow(&self, word: &str) -> bool {
        match (&self.words[..], &self.expressions[..]) {
            ([], []) => false,
            ([only], []) => is_spelled(word, only),
            (words, expressions) => {
                let folded = fold(word);
                words.contains(&folded) || expressions.iter().any(|expression| expression.0.is_match(&folded))
            }
        }
    }
}

/// A word fits if its lemma or its form is one of these, or if there are none.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Spellings {
    pub lemmas: Alternatives,
    pub forms: Alternatives,
}

impl Spellings {
    pub(super) fn is_empty(&self) -> bool {
        self.lemmas.is_empty() && self.forms.is_empty()
    }

    pub(super) fn allow(&self, seen: &Seen<'_>) -> bool {
        self.is_empty()
            || self.lemmas.allow(seen.lemma)
            || seen.cited.len() != seen.lemma.len() && self.lemmas.allow(seen.cited)
            || !self.forms.is_empty() && self.forms.allow(&clean(seen.form))
    }
}

/// What stands between two quotes, if that is more than quotes.
fn unquoted(text: &str) -> Option<&str> {
    text.strip_prefix('"')?.strip_suffix('"').filter(|inside| !inside.trim_matches(['"', ' ']).is_empty())
}

/// The inside of the regular expression that `text` starts with. A slash that opens none is a lemma,
/// as in `[/]`, `[/|-|/]` and `[/;sym;]`.
fn expression_at(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('/')?;
    let (mut signs, mut depth) = (rest.char_indices(), 0usize);
    while let Some((at, sign)) = signs.next() {
        match sign {
            '\\' => drop(signs.next()),
            '[' => depth += 1,
            ']' if depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            ']' | ';' | '&' => return None,
            '/' => {
                let (inside, ends) =
                    (&rest[..at], rest[at + 1..].trim_start().starts_with([']', ';', '|', '&']));
                let has_both_ends = inside.trim().trim_matches('|').len() == inside.trim().len();
                return (ends && has_both_ends && !inside.trim().is_empty()).then_some(inside);
            }
            _ => {}
        }
    }
    None
}

fn compile(source: &str) -> std::result::Result<Expression, String> {
    let source = source.replace('ё', "е").replace('Ё', "Е");
    let build = |source: &str| {
        let built = RegexBuilder::new(source).case_insensitive(true).size_limit(LARGEST_EXPRESSION).build();
        // The library's message draws the expression, and ends with the cause.
        built.map_err(|error| error.to_string().lines().last().unwrap_or("").replace("error: ", ""))
    };
    // Alone first, or `a)(b` would pass between the brackets.
    build(&source)?;
    build(&format!("^(?:{source})$")).map(Expression)
}

impl Reader<'_> {
    /// Alternatives with `|` between them.
    pub(super) fn spellings(&mut self) -> Result<Spellings> {
        let mut spellings = Spellings::default();
        loop {
            self.peek();
            let start = self.at;
            if let Some(source) = expression_at(&self.text[start..]) {
                self.at += source.len() + 2;
                self.expressions += 1;
                if self.expressions > MOST_EXPRESSIONS {
                    let cause =
                        format!("the pattern is over the limit of {MOST_EXPRESSIONS} regular expressions");
                    return fault(start..self.at, cause, "join them into one, as in /a|b/");
                }
                let (kind, source) = match unquoted(source) {
                    Some(source) => (&mut spellings.forms, source),
                    None => (&mut spellings.lemmas, source),
                };
                let wrong = |fix| fault(start..self.at, "this regular expression is wrong", fix);
                kind.expressions.push(compile(source).or_else(wrong)?);
            } else {
                let word = self.word();
                let is_form = unquoted(self.text[start..self.at].trim_end()).is_some();
                let (kind, word) = match unquoted(word.trim()).filter(|_| is_form) {
                    Some(form) => (&mut spellings.forms, form),
                    None => (&mut spellings.lemmas, &*word),
                };
                kind.words.extend(Some(fold(&clean(word.trim()))).filter(|word| !word.is_empty()));
            }
            if !self.eat('|') {
                return Ok(spellings);
            }
        }
    }

    /// One alternative, in which a backslash makes the next sign a letter.
    fn word(&mut self) -> String {
        let (mut word, mut signs) = (String::new(), self.text[self.at..].chars());
        while let Some(sign) = signs.clone().next().filter(|sign| !";][&|".contains(*sign)) {
            signs.next();
            word.extend(if sign == '\\' { signs.next() } else { Some(sign) });
        }
        self.at = self.text.len() - signs.as_str().len();
        word
    }
}
