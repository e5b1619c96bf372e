//! Reading a pattern.

use super::graph::Graph;
use super::link_syntax;
use super::reader::{MOST_TERMINALS, Reader, Result, fault, too_many_terminals};
use super::terminal::{Choices, Terminal};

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

    /// Whether the sentence must have ended after it, given whether it had before; `None` if it cannot match.
    fn passes(&self, has_ended: bool) -> Option<bool> {
        match self {
            Self::Word(..) | Self::Start => (!has_ended).then_some(false),
            Self::End => Some(true),
            Self::Sequence(parts) => {
                parts.iter().try_fold(has_ended, |has_ended, part| part.passes(has_ended))
            }
            Self::Either(parts) => parts.iter().filter_map(|part| part.passes(has_ended)).min(),
            Self::Repeat(_, 0, _) => Some(has_ended),
            Self::Repeat(part, ..) => part.passes(has_ended),
        }
    }
}

#[derive(Debug)]
pub(super) enum Body {
    /// Words that stand in a row.
    Run(Expression),
    /// Words joined by operators.
    Joined(Graph),
}

#[derive(Debug)]
pub(super) struct Syntax {
    pub body: Body,
    pub terminals: Vec<Terminal>,
    pub choices: Choices,
}

pub(super) fn parse(text: &str) -> Result<Syntax> {
    if text.len() > LONGEST {
        return fault(0..1, format!("the pattern is over the limit of {LONGEST} bytes"), "split it");
    }
    let mut reader = Reader::new(text);
    let run = (!link_syntax::has_operator(text)).then(|| reader.either(0));
    // `[] $+ []` is also a run, but one with a word after the end of the sentence.
    let could_match = |run: &Result<Expression>| run.as_ref().is_ok_and(|run| run.passes(false).is_some());
    let body = match run.filter(|run| could_match(run) || !link_syntax::may_have_sibling(text)) {
        Some(run) => Body::Run(run?),
        None => {
            reader = Reader::new(text);
            Body::Joined(link_syntax::parse(&mut reader)?)
        }
    };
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
        Some(choices) => Ok(Syntax { body, terminals: reader.terminals, choices }),
        None => fault(0..text.len(), too_many, "agree in fewer features"),
    }
}

impl Reader<'_> {
    fn within_limit(&self, expression: Expression, start: usize) -> Result<Expression> {
        if expression.size() > MOST_TERMINALS {
            return too_many_terminals(start..self.at, "use * or +, or [a|b] for several lemmas");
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
        let word = |(terminal, capture)| Expression::Word(terminal, capture);
        match &self.text[here.clone()] {
            "^" => Ok(Expression::Start),
            "$" => Ok(Expression::End),
            "[" => self.terminal(here, false).map(word),
            "!" if self.eat('[') => self.terminal(here, true).map(word),
            "(" => self.group(here, depth, |reader| reader.either(depth + 1)),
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
}
