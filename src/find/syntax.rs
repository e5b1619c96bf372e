//! Reading a pattern.

use std::ops::Range;

use super::names;
use super::terminal::{Choices, Description, Terminal};
use crate::morph::{Grammemes, grammemes};
use crate::text::spelling::{clean, fold};

/// Limits on a pattern, with repetitions written out. Matching costs at most the square of this for each word.
pub(super) const MOST_TERMINALS: usize = 1000;
const DEEPEST: usize = 100;
const LONGEST: usize = 1 << 20;

#[derive(Clone, Debug)]
pub(super) enum Expression {
    /// A terminal's number, and the capture that it fills.
    Word(usize, Option<u16>),
    Start,
    End,
    Sequence(Vec<Expression>),
    Either(Vec<Expression>),
    Repeat(Box<Expression>, usize, Option<usize>),
}

impl Expression {
    /// The terminals and anchors that it has with repetitions written out.
    fn size(&self) -> usize {
        match self {
            Self::Word(..) | Self::Start | Self::End => 1,
            Self::Sequence(parts) | Self::Either(parts) => {
                parts.iter().map(Self::size).fold(0, usize::saturating_add)
            }
            Self::Repeat(part, least, most) => part.size().saturating_mul(most.unwrap_or(*least).max(1)),
        }
    }
}

#[derive(Debug)]
pub(super) struct Syntax {
    pub expression: Expression,
    pub terminals: Vec<Terminal>,
    pub choices: Choices,
}

/// A mistake at some bytes of the pattern.
#[derive(Debug)]
pub(super) struct Fault {
    pub bytes: Range<usize>,
    pub cause: String,
    pub fix: String,
}

type Result<T> = std::result::Result<T, Fault>;

fn fault<T>(bytes: Range<usize>, cause: impl ToString, fix: impl ToString) -> Result<T> {
    Err(Fault { bytes, cause: cause.to_string(), fix: fix.to_string() })
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    terminals: Vec<Terminal>,
    agreeing: Vec<Grammemes>,
    differing: Vec<(Grammemes, Range<usize>)>,
}

pub(super) fn parse(text: &str) -> Result<Syntax> {
    if text.len() > LONGEST {
        return fault(0..1, format!("the pattern is over the limit of {LONGEST} bytes"), "split it");
    }
    let mut reader =
        Reader { text, at: 0, terminals: Vec::new(), agreeing: Vec::new(), differing: Vec::new() };
    let expression = reader.either(0)?;
    if reader.peek().is_some() {
        return fault(reader.here(), "this `)` closes nothing", "remove it, or add a `(` before");
    }
    if reader.terminals.is_empty() {
        return fault(0..text.len(), "the pattern matches no word", "add a terminal such as [;noun;]");
    }
    if let Some((_, bytes)) = reader.differing.iter().find(|(feature, _)| !reader.agreeing.contains(feature))
    {
        return fault(
            bytes.clone(),
            "there is nothing to differ from",
            "mark this feature with `+` in another terminal",
        );
    }
    let too_many = format!("the features marked `+` have over {} combinations of values", Choices::MOST);
    match Choices::new(reader.agreeing) {
        Some(choices) => Ok(Syntax { expression, terminals: reader.terminals, choices }),
        None => fault(0..text.len(), too_many, "agree in fewer features"),
    }
}

impl<'a> Reader<'a> {
    fn peek(&mut self) -> Option<char> {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
        self.text[self.at..].chars().next()
    }

    fn eat(&mut self, sign: char) -> bool {
        let found = self.peek() == Some(sign);
        self.at += if found { sign.len_utf8() } else { 0 };
        found
    }

    fn here(&mut self) -> Range<usize> {
        let length = self.peek().map_or(0, char::len_utf8);
        self.at..self.at + length
    }

    fn name(&mut self) -> (&'a str, Range<usize>) {
        self.peek();
        let (start, rest) = (self.at, &self.text[self.at..]);
        self.at += rest.find(|letter: char| !letter.is_alphanumeric() && letter != '_').unwrap_or(rest.len());
        (&self.text[start..self.at], start..self.at)
    }

    fn within_limit(&self, expression: Expression, start: usize) -> Result<Expression> {
        if expression.size() > MOST_TERMINALS {
            return fault(
                start..self.at,
                format!("the pattern is over the limit of {MOST_TERMINALS} terminals"),
                "use * or +, or [a|b] for several lemmas",
            );
        }
        Ok(expression)
    }

    fn either(&mut self, depth: usize) -> Result<Expression> {
        let (start, mut choices) = (self.at, vec![self.sequence(depth)?]);
        while self.eat('|') {
            choices.push(self.sequence(depth)?);
        }
        self.within_limit(Expression::Either(choices), start)
    }

    fn sequence(&mut self, depth: usize) -> Result<Expression> {
        let mut parts = Vec::new();
        while !matches!(self.peek(), None | Some('|' | ')')) {
            let start = self.at;
            let atom = self.atom(depth)?;
            let part = self.repetition(atom)?;
            parts.push(self.within_limit(part, start)?);
        }
        if parts.is_empty() {
            return fault(
                self.here(),
                "there is nothing here to match",
                "put a terminal such as [;noun;] here",
            );
        }
        Ok(Expression::Sequence(parts))
    }

    fn atom(&mut self, depth: usize) -> Result<Expression> {
        let here = self.here();
        self.at = here.end;
        match &self.text[here.clone()] {
            "^" => Ok(Expression::Start),
            "$" => Ok(Expression::End),
            "[" => self.terminal(here, false),
            "!" if self.eat('[') => self.terminal(here, true),
            "(" if depth >= DEEPEST => {
                fault(here, format!("groups are nested deeper than the limit of {DEEPEST}"), "flatten them")
            }
            "(" => {
                let group = self.either(depth + 1)?;
                if self.eat(')') { Ok(group) } else { fault(here, "this `(` is never closed", "add a `)`") }
            }
            "?" | "*" | "+" | "{" => {
                fault(here, "there is nothing to repeat", "put it right after a terminal or a group")
            }
            other => fault(
                here,
                format!("unexpected `{other}`"),
                "a word is written [lemma;pos;features], as in [дом] or [;noun;case=i]",
            ),
        }
    }

    fn repetition(&mut self, atom: Expression) -> Result<Expression> {
        let start = self.here().start;
        let (least, most) = if self.eat('?') {
            (0, Some(1))
        } else if self.eat('*') {
            (0, None)
        } else if self.eat('+') {
            (1, None)
        } else if self.eat('{') {
            let least = self.name().0;
            let most = if self.eat(',') { self.name().0 } else { least };
            let number =
                |text: &str| if text.is_empty() { Ok(None) } else { text.parse::<usize>().map(Some) };
            match (number(least), number(most), self.eat('}')) {
                (Ok(least), Ok(most), true)
                    if least.or(most).is_some()
                        && most.is_none_or(|most| least <= Some(most) && most > 0) =>
                {
                    (least.unwrap_or(0), most)
                }
                _ => {
                    return fault(
                        start..self.at,
                        "this is not a number of repetitions",
                        "write {2}, {2,} or {1,3}, the smaller first",
                    );
                }
            }
        } else {
            return Ok(atom);
        };
        Ok(Expression::Repeat(Box::new(atom), least, most))
    }

    fn terminal(&mut self, opening: Range<usize>, only: bool) -> Result<Expression> {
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
        Ok(Expression::Word(known.unwrap_or(self.terminals.len() - 1), capture))
    }

    fn description(&mut self, only: bool) -> Result<Description> {
        let mut description =
            Description { only_lemma: self.eat('!'), lemmas: self.lemmas(), ..Description::default() };
        // With no lemma after it, `!` is about the whole.
        description.only = only || description.only_lemma && description.lemmas.is_empty();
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

    /// Lemmas with `|` between them; a backslash makes the next sign a letter.
    fn lemmas(&mut self) -> Vec<String> {
        let (mut lemmas, mut signs) = (vec![String::new()], self.text[self.at..].chars());
        while let Some(sign) = signs.clone().next().filter(|sign| !matches!(sign, ';' | ']' | '[' | '&')) {
            signs.next();
            let last = lemmas.len() - 1;
            match sign {
                '|' => lemmas.push(String::new()),
                '\\' => lemmas[last].extend(signs.next()),
                _ => lemmas[last].push(sign),
            }
        }
        self.at = self.text.len() - signs.as_str().len();
        lemmas.iter().map(|lemma| fold(&clean(lemma.trim()))).filter(|lemma| !lemma.is_empty()).collect()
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
