//! Reading a pattern with operators.
//!
//! ```text
//! chain    = word { ["!"] operator word }
//! word     = terminal | "(" chain ")"
//! operator = (">" | ">>" | "<" | "<<") [order] [relations] | "$" [order] | "." | ".." | "-" | "--"
//! order    = "+" | "++" | "-" | "--"
//! ```

use std::ops::Range;

use super::graph::{Graph, Group, Node, Operator, Order, Reach};
use super::reader::{MOST_TERMINALS, Reader, Result, fault, too_many_terminals};
use super::relations::Relations;

/// The places and the signs that stand outside the terminals, with the `[` that opens each.
fn outer_signs(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut is_escaped) = (0usize, false);
    text.char_indices().filter(move |&(_, sign)| {
        let is_outer = depth == 0;
        match sign {
            _ if std::mem::take(&mut is_escaped) => return false,
            '\\' => is_escaped = true,
            '[' => depth += 1,
            ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_outer
    })
}

/// Whether an operator stands outside the terminals, where a run of words can have none.
pub(super) fn has_operator(text: &str) -> bool {
    outer_signs(text).any(|(_, sign)| matches!(sign, '>' | '<' | '.' | '-'))
}

/// Whether a `$` stands before a word, where it may be an operator and not the end of the sentence.
pub(super) fn may_have_sibling(text: &str) -> bool {
    let is_before_word = |rest: &str| rest.trim_start_matches('+').trim_start().starts_with(['[', '(', '!']);
    outer_signs(text).any(|(at, sign)| sign == '$' && is_before_word(&text[at + 1..]))
}

pub(super) fn parse(reader: &mut Reader<'_>) -> Result<Graph> {
    let (mut draft, mut whole) = (Draft::default(), Group::default());
    draft.chain(reader, None, &mut whole, 0)?;
    let Draft { mut nodes, places } = draft;
    for node in 0..nodes.len() {
        let Some(capture) = nodes[node].capture else { continue };
        let Some(&first) = whole.nodes.iter().find(|&&other| nodes[other].capture == Some(capture)) else {
            let cause = "a word that must be absent cannot be captured";
            return fault(places[node].clone(), cause, format!("remove `{capture}:`"));
        };
        nodes[node].same = first;
    }
    Ok(Graph { nodes, whole })
}

#[derive(Default)]
struct Draft {
    nodes: Vec<Node>,
    /// The bytes of each node.
    places: Vec<Range<usize>>,
}

impl Draft {
    /// Returns the first node, from which all the chain's operators start.
    fn chain(
        &mut self,
        reader: &mut Reader<'_>,
        operator: Option<Operator>,
        group: &mut Group,
        depth: usize,
    ) -> Result<usize> {
        let first = self.word(reader, operator, group, depth)?;
        while !matches!(reader.peek(), None | Some(')')) {
            let denied = reader.eat('!');
            let operator = Some(read_operator(reader, first)?);
            if denied {
                let mut inner = Group::default();
                self.word(reader, operator, &mut inner, depth)?;
                group.denied.push(inner);
            } else {
                let next = self.word(reader, operator, group, depth)?;
                self.nodes[first].onward.push(next);
            }
        }
        Ok(first)
    }

    fn word(
        &mut self,
        reader: &mut Reader<'_>,
        operator: Option<Operator>,
        group: &mut Group,
        depth: usize,
    ) -> Result<usize> {
        let here = reader.here();
        if reader.eat('(') {
            return reader.group(here, depth, |reader| self.chain(reader, operator, group, depth + 1));
        }
        let only = reader.eat('!');
        if !reader.eat('[') {
            return fault(here, "a word is needed here", "put a terminal such as [;noun;], or [] for any");
        }
        let ((terminal, capture), node) = (reader.terminal(here.clone(), only)?, self.nodes.len());
        if node == MOST_TERMINALS {
            return too_many_terminals(here.start..reader.at, "split it");
        }
        self.nodes.push(Node { terminal, capture, operator, same: node, onward: Vec::new() });
        self.places.push(here.start..reader.at);
        group.nodes.push(node);
        Ok(node)
    }
}

/// Reads a sign that may be doubled.
fn doubled<T>(reader: &mut Reader<'_>, sign: char, [once, twice]: [T; 2]) -> Option<T> {
    reader.eat(sign).then(|| if reader.eat(sign) { twice } else { once })
}

fn read_operator(reader: &mut Reader<'_>, from: usize) -> Result<Operator> {
    let here = reader.here();
    let reach = doubled(reader, '>', [Reach::Dependent, Reach::Descendant])
        .or_else(|| doubled(reader, '<', [Reach::Head, Reach::Ancestor]))
        .or_else(|| reader.eat('$').then_some(Reach::Sibling));
    let order = doubled(reader, if reach.is_some() { '+' } else { '.' }, [Order::Next, Order::After])
        .or_else(|| doubled(reader, '-', [Order::Previous, Order::Before]));
    if reach.is_none() && order.is_none() {
        let fix = match reader.peek() {
            Some('[' | '(') => "join the words with one; `.` says that this word comes next",
            Some('|') => "alternatives go inside a terminal or a relation: [;noun|pron;], >obj|iobj",
            _ => "repetitions and anchors do not go with operators; expected >, <, >>, <<, $, ., .., - or --",
        };
        return fault(here, "an operator is needed here", fix);
    }
    if reach == Some(Reach::Sibling) && matches!(reader.peek(), None | Some(')')) {
        return fault(here, "anchors do not go with operators", "write `!. []` for the last word");
    }
    let relations = if reach.is_some_and(|reach| reach != Reach::Sibling) {
        read_relations(reader)?
    } else {
        Relations::default()
    };
    Ok(Operator {
        from,
        reach: reach.unwrap_or(Reach::Anywhere),
        order: order.unwrap_or(Order::Any),
        relations,
    })
}

fn read_relations(reader: &mut Reader<'_>) -> Result<Relations> {
    let mut names = Vec::new();
    let mut more = reader.peek().is_some_and(char::is_alphanumeric);
    while more {
        let start = reader.here().start;
        let rest = &reader.text[start..];
        let is_inside = |letter: char| letter.is_alphanumeric() || "_-:*".contains(letter);
        reader.at += rest.find(|letter| !is_inside(letter)).unwrap_or(rest.len());
        let name = reader.text[start..reader.at].to_lowercase();
        let stem = name.strip_suffix(":*").unwrap_or(&name);
        if stem.split(':').any(|part| part.is_empty() || part.contains('*')) {
            return fault(
                start..reader.at,
                "this is not a relation",
                "write obj, nsubj:pass, nsubj:* or obj|iobj",
            );
        }
        if stem == "root" {
            return fault(
                start..reader.at,
                "the root has no link",
                "write `!< []` for a word without a head",
            );
        }
        names.push(name);
        more = reader.eat('|');
    }
    Ok(Relations(names))
}
