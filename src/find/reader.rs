//! Reading what all patterns are made of: signs, names and terminals.

use std::ops::Range;

use super::names;
use super::spelling::{Spellings, expression_at};
use super::terminal::{Description, Terminal};
use crate::morph::{Grammemes, grammemes};

/// Limits on a pattern, with repetitions written out. Matching costs at most the square of this for each word.
pub(super) const MOST_TERMINALS: usize = 1000;
const MOST_EXPRESSIONS: usize = 100;
const DEEPEST: usize = 100;

/// A mistake at some bytes of the pattern.
#[derive(Debug)]
pub(super) struct Fault {
    pub bytes: Range<usize>,
    pub cause: String,
    pub fix: String,
}

pub(super) type Result<T> = std::result::Result<T, Fault>;

pub(super) fn fault<T>(bytes: Range<usize>, cause: impl ToString, fix: impl ToString) -> Result<T> {
    Err(Fault { bytes, cause: cause.to_string(), fix: fix.to_string() })
}

pub(super) struct Reader<'a> {
    pub text: &'a str,
    pub at: usize,
    pub terminals: Vec<Terminal>,
    pub agreeing: Vec<Grammemes>,
    pub differing: Vec<(Grammemes, Range<usize>)>,
    /// How many regular expressions it has read.
    expressions: usize,
}

pub(super) fn too_many_terminals<T>(bytes: Range<usize>, fix: &str) -> Result<T> {
    fault(bytes, format!("the pattern is over the limit of {MOST_TERMINALS} terminals"), fix)
}

impl<'a> Reader<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            text,
            at: 0,
            terminals: Vec::new(),
            agreeing: Vec::new(),
            differing: Vec::new(),
            expressions: 0,
        }
    }

    pub(super) fn peek(&mut self) -> Option<char> {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
        self.text[self.at..].chars().next()
    }

    pub(super) fn eat(&mut self, sign: char) -> bool {
        let found = self.peek() == Some(sign);
        self.at += if found { sign.len_utf8() } else { 0 };
        found
    }

    pub(super) fn here(&mut self) -> Range<usize> {
        let length = self.peek().map_or(0, char::len_utf8);
        self.at..self.at + length
    }

    pub(super) fn name(&mut self) -> (&'a str, Range<usize>) {
        self.peek();
        let (start, rest) = (self.at, &self.text[self.at..]);
        self.at += rest.find(|letter: char| !letter.is_alphanumeric() && letter != '_').unwrap_or(rest.len());
        (&self.text[start..self.at], start..self.at)
    }

    /// Reads on from a `(` that stands `depth` groups deep, through its `)`.
    pub(super) fn group<T>(
        &mut self,
        opening: Range<usize>,
        depth: usize,
        inside: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if depth >= DEEPEST {
            let cause = format!("groups are nested deeper than the limit of {DEEPEST}");
            return fault(opening, cause, "flatten them");
        }
        let group = inside(self)?;
        if self.eat(')') { Ok(group) } else { fault(opening, "this `(` is never closed", "add a `)`") }
    }

    /// Reads on from a `[`, and returns the terminal's number and its capture.
    pub(super) fn terminal(&mut self, opening: Range<usize>, only: bool) -> Result<(usize, Option<u16>)> {
        let (start, (digits, bytes)) = (self.at, self.name());
        let capture =
            if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) && self.eat(':') {
                Some(
                    digits.parse().or_else(|_| {
                        fault(bytes, "the capture's number is too large", "use one up to 65535")
                    })?,
                )
            } else {
                self.at = start;
                None
            };
        let mut terminal = Terminal { descriptions: vec![self.description(only)?] };
        while self.eat('&') {
            terminal.descriptions.push(self.description(false)?);
        }
        match self.peek() {
            Some(']') => self.at += 1,
            None | Some('[') => return fault(opening, "this `[` is never closed", "add a `]`"),
            Some(other) => {
                return fault(
                    self.here(),
                    format!("unexpected `{other}`"),
                    "a terminal is [lemma;pos;features], with commas between features",
                );
            }
        }
        let known = self.terminals.iter().take(MOST_TERMINALS).position(|known| *known == terminal);
        self.terminals.extend(known.is_none().then_some(terminal));
        Ok((known.unwrap_or(self.terminals.len() - 1), capture))
    }

    fn description(&mut self, only: bool) -> Result<Description> {
        let mut description =
            Description { only_lemma: self.eat('!'), spellings: self.spellings()?, ..Description::default() };
        // With no lemma after it, `!` is about the whole.
        description.only = only || description.only_lemma && description.spellings.is_empty();
        if self.eat(';') {
            description.only_class = self.eat('!');
            while self.peek().is_some_and(char::is_alphanumeric) {
                let (name, bytes) = self.name();
                description.classes.push(
                    names::class(name)
                        .or_else(|fix| fault(bytes, format!("unknown part of speech `{name}`"), fix))?,
                );
                if !self.eat('|') {
                    break;
                }
            }
            if self.eat(';') {
                description.only |= self.eat('!');
                while self.peek().is_some_and(char::is_alphanumeric) {
                    self.feature(&mut description)?;
                    if !self.eat(',') {
                        break;
                    }
                }
            }
        }
        // Asking for a verb form opens `verb` to participles and gerunds, as in UD.
        if description.required.iter().any(|values| values.has_any(grammemes!("VerbForm="))) {
            description.classes.iter_mut().for_each(|class| class.none = Grammemes::EMPTY);
        }
        Ok(description)
    }

    /// Lemmas, forms and regular expressions with `|` between them.
    fn spellings(&mut self) -> Result<Spellings> {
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
                let wrong = |fix| fault(start..self.at, "this regular expression is wrong", fix);
                spellings.add_expression(source).or_else(wrong)?;
            } else {
                let word = self.word();
                spellings.add_word(&self.text[start..self.at], &word);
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

    fn feature(&mut self, description: &mut Description) -> Result<()> {
        let (name, bytes) = self.name();
        let feature = names::feature(name)
            .or_else(|fix| fault(bytes.clone(), format!("unknown feature `{name}`"), fix))?;
        if self.eat('+') {
            description.agreeing = description.agreeing | feature;
            self.agreeing.extend((!self.agreeing.contains(&feature)).then_some(feature));
        } else if self.eat('-') {
            description.differing = description.differing | feature;
            self.differing.push((feature, bytes));
        } else if self.eat('=') {
            let (negated, mut values) = (self.eat('-'), Grammemes::EMPTY);
            while values.is_empty() || self.eat('|') {
                let (value, bytes) = self.name();
                values = values
                    | names::value(feature, value)
                        .or_else(|fix| fault(bytes, format!("unknown value `{value}` of {name}"), fix))?;
            }
            if negated {
                description.forbidden = description.forbidden | values
            } else {
                description.required.push(values)
            }
        } else {
            return fault(
                bytes,
                format!("`{name}` has no value"),
                format!("write {name}=VALUE, {name}=-VALUE, {name}+ or {name}-"),
            );
        }
        Ok(())
    }
}
