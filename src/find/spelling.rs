//! The first part of a terminal: lemmas, word forms in quotes, and regular expressions for either.

use regex::{Regex, RegexBuilder};

use crate::text::spelling::{clean, fold};

/// The most bytes that one regular expression may compile to. The time for a letter grows with them.
const LARGEST_EXPRESSION: usize = 1 << 20;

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

    /// `cited` is the lemma in a treebank, which is nearly always the same.
    pub(super) fn allow(&self, lemma: &str, cited: &str, form: &str) -> bool {
        self.is_empty()
            || self.lemmas.allow(lemma)
            || cited.len() != lemma.len() && self.lemmas.allow(cited)
            || !self.forms.is_empty() && self.forms.allow(&clean(form))
    }

    /// Adds a lemma, or a form if it is `written` in quotes. `word` is that without its backslashes.
    pub(super) fn add_word(&mut self, written: &str, word: &str) {
        let (kind, word) = match unquoted(written.trim_end()).and(unquoted(word.trim())) {
            Some(form) => (&mut self.forms, form),
            None => (&mut self.lemmas, word),
        };
        kind.words.extend(Some(fold(&clean(word.trim()))).filter(|word| !word.is_empty()));
    }

    /// Adds what stood between two slashes, or says what is wrong with it.
    pub(super) fn add_expression(&mut self, source: &str) -> Result<(), String> {
        let (kind, source) = match unquoted(source) {
            Some(source) => (&mut self.forms, source),
            None => (&mut self.lemmas, source),
        };
        compile(source).map(|expression| kind.expressions.push(expression))
    }
}

/// What stands between two quotes, if that is more than quotes.
fn unquoted(text: &str) -> Option<&str> {
    text.strip_prefix('"')?.strip_suffix('"').filter(|inside| !inside.trim_matches(['"', ' ']).is_empty())
}

/// The inside of the regular expression that `text` starts with. A slash that opens none is a lemma,
/// as in `[/]`, `[/|-|/]` and `[/;sym;]`.
pub(super) fn expression_at(text: &str) -> Option<&str> {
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

fn compile(source: &str) -> Result<Expression, String> {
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
