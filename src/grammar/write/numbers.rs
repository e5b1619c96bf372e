//! Writing new numbers into a grammar's text, leaving its comments and order as they are.

use std::ops::Range;
use std::path::Path;

use crate::criterion::PerCriterion;
use crate::error::{Error, Result};
use crate::grammar::compiled::Grammar;
use crate::grammar::load::numbers::KINDS;
use crate::grammar::rules::rule::TypeWeights;
use crate::grammar::source::document::{Document, Item, Place};
use crate::grammar::source::files::{Sources, VERSION};
use crate::grammar::source::yaml::Node;

struct Editor<'a> {
    source: &'a str,
    edits: Vec<(Range<usize>, String)>,
}

impl Editor<'_> {
    /// Sets `key` in `map`, adding it if it is not there. The value is a number, or two in brackets.
    fn set(&mut self, map: &Item<'_>, key: &str, value: &str) -> Result<()> {
        let Some(item) = map.get(key) else { return self.insert(map, &format!("{}: {value}", quoted(key))) };
        let rest = &self.source[item.byte(false)..];
        let length = match item.node {
            Node::List(_) => rest.find(']').map(|end| end + 1),
            _ => rest.find([',', '}', ' ', '\n']),
        };
        let start = self.source.len() - rest.len();
        if item.number().ok().is_none_or(|old| value.parse() != Ok(old)) {
            self.edits.push((start..start + length.unwrap_or(rest.len()), value.to_owned()));
        }
        Ok(())
    }

    /// Adds an entry: before `example` in a rule, and else last in braces or first in a block.
    fn insert(&mut self, map: &Item<'_>, entry: &str) -> Result<()> {
        let (start, entries) = (map.byte(false), map.entries()?);
        let braces = self.source[start..].starts_with('{');
        let last = entries.last().filter(|(key, _)| *key == "example" || *key == "relaxed");
        let (at, text) = match last.or(entries.first().filter(|_| !braces)) {
            Some((_, next)) if braces => (next.byte(true), format!("{entry}, ")),
            Some((_, next)) => {
                let at = next.byte(true);
                let indent = self.source[..at].rsplit('\n').next().map_or(0, |before| before.chars().count());
                (at, format!("{entry}\n{:indent$}", ""))
            }
            None if braces => match closing_brace(&self.source[start..]) {
                Some(end) if entries.is_empty() => (start + end, format!("{entry}, ")),
                Some(end) => (
                    start + self.source[start..start + end].trim_end_matches([' ', ',']).len(),
                    format!(", {entry}"),
                ),
                None => (start + 1, format!("{entry}, ")),
            },
            None => (start, format!("\n  {entry}")),
        };
        self.edits.push((at..at, text));
        Ok(())
    }

    /// Sets values in the map that `key` names in `owner`, adding the map if there is none.
    fn set_all(&mut self, owner: &Item<'_>, key: &str, values: &[Number<'_>]) -> Result<()> {
        match owner.get(key) {
            Some(map) => values.iter().try_for_each(|(key, value)| self.set(&map, key, value)),
            None if values.is_empty() => Ok(()),
            None => self.insert(owner, &format!("{key}: {}", braced(values))),
        }
    }

    /// Writes a rule's weight on the rule if that stands in this file and keeps it there. If not, gives it back.
    fn set_on_rule<'n>(
        &mut self,
        root: &Item<'_>,
        kind: &str,
        place: usize,
        new: Weight<'n>,
    ) -> Result<Option<Number<'n>>> {
        let items = root.get(kind).map_or(Vec::new(), |items| items.list());
        let named = |item: &&Item<'_>| {
            item.get("name").is_some_and(|name| name.text().is_ok_and(|name| name == new.name))
        };
        let unnamed = || items.get(place).filter(|item| item.get("name").is_none());
        let own = items.iter().find(named).filter(|item| {
            root.get("weights").is_none() || item.get("weight").is_some() || item.get("inverted").is_some()
        });
        let Some(item) = own.or_else(|| unnamed().filter(|_| !items.iter().any(|item| named(&item)))) else {
            return Ok(Some((new.name, new.text())));
        };
        self.set(item, "weight", &format!("{:?}", new.weight))?;
        new.inverted
            .map_or(Ok(()), |inverted| self.set(item, "inverted", &format!("{inverted:?}")))
            .map(|()| None)
    }

    fn finish(mut self) -> String {
        self.edits.sort_by_key(|edit| edit.0.start);
        let mut source = self.source.to_owned();
        for (range, text) in self.edits.iter().rev() {
            source.replace_range(
                source.floor_char_boundary(range.start)..source.floor_char_boundary(range.end),
                text,
            );
        }
        source
    }
}

/// A name and its value as YAML.
type Number<'a> = (&'a str, String);

/// The weight of a rule of any kind.
#[derive(Clone, Copy, PartialEq)]
struct Weight<'a> {
    name: &'a str,
    weight: f32,
    inverted: Option<f32>,
}

impl Weight<'_> {
    fn text(&self) -> String {
        match self.inverted.filter(|&inverted| inverted != self.weight) {
            Some(inverted) => format!("[{:?}, {inverted:?}]", self.weight),
            None => format!("{:?}", self.weight),
        }
    }
}

fn quoted(key: &str) -> String {
    let is_plain = key.starts_with(char::is_alphabetic)
        && !key.ends_with(':')
        && key.chars().all(|letter| letter.is_alphanumeric() || "-_:".contains(letter));
    if is_plain { key.to_owned() } else { serde_json::Value::from(key).to_string() }
}

fn braced(values: &[Number<'_>]) -> String {
    let pairs: Vec<String> = values.iter().map(|(key, value)| format!("{}: {value}", quoted(key))).collect();
    format!("{{{}}}", pairs.join(", "))
}

/// The brace that closes the one at the start, if it is on the same line.
fn closing_brace(text: &str) -> Option<usize> {
    let (mut depth, mut quote) = (0, None);
    for (at, sign) in text.char_indices().take_while(|&(_, sign)| sign != '\n' && sign != '\\') {
        match (sign, quote) {
            ('"' | '\'', None) => quote = Some(sign),
            (_, Some(open)) => quote = (sign != open).then_some(open),
            ('{', _) => depth += 1,
            ('}', _) if depth == 1 => return Some(at),
            ('}', _) => depth -= 1,
            _ => {}
        }
    }
    None
}

impl Grammar {
    /// The weights of the word rules, the root rules and the binary rules.
    fn listed(&self, weights: &TypeWeights) -> [Vec<Weight<'_>>; 3] {
        let single = |name, &weight: &f32| Weight { name, weight, inverted: None };
        let rules = self.rules.iter().zip(&weights.rules).map(|(rule, weights)| Weight {
            name: &rule.name,
            weight: weights[rule.side as usize],
            inverted: rule.either_order.then(|| weights[1 - rule.side as usize]),
        });
        [
            self.words.iter().zip(&weights.words).map(|(rule, weight)| single(&rule.name, weight)).collect(),
            self.roots.iter().zip(&weights.roots).map(|(rule, weight)| single(&rule.name, weight)).collect(),
            rules.collect(),
        ]
    }

    /// The text to save at `path` of this grammar with other numbers. That of the built-in one only extends it.
    pub(crate) fn text_with_numbers(
        &self,
        k: &PerCriterion,
        weights: &TypeWeights,
        path: &Path,
    ) -> Result<String> {
        if self.sources.main().is_built_in() {
            let numbers = self.list_numbers(k, weights, Some(&self.weights));
            return Ok(format!("# Fitted by `hurma tune`.\nversion: {VERSION}\nextends: ru\n{numbers}"));
        }
        Ok(self.with_numbers(k, weights)?.text_for(path))
    }

    /// This grammar with other numbers. Its parts are written into it; one that it extends stays as it is.
    fn with_numbers(&self, k: &PerCriterion, weights: &TypeWeights) -> Result<Self> {
        let Document { name, place, .. } = self.sources.main();
        let document = Document::parse(name, &self.sources.own_text(), place.clone())?;
        let (root, old) = (document.root(), &self.weights);
        let mut editor = Editor { source: &document.text, edits: Vec::new() };
        let changed = k.iter().filter(|&(criterion, value)| value != self.k.get(criterion));
        let changed: Vec<_> =
            changed.map(|(criterion, value)| (criterion.name(), format!("{value:?}"))).collect();
        editor.set_all(&root, "k", &changed)?;
        let changed = (0..self.relations.len()).filter(|&at| weights.relations[at] != old.relations[at]);
        let changed: Vec<_> =
            changed.map(|at| (&*self.relations[at], format!("{:?}", weights.relations[at]))).collect();
        editor.set_all(&root, "relations", &changed)?;
        for (key, new, old) in
            [("penalty", weights.penalty, old.penalty), ("fault", weights.fault, old.fault)]
        {
            if new != old {
                editor.set(&root, key, &format!("{new:?}"))?;
            }
        }
        let mut apart = Vec::new();
        for ((kind, new), old) in KINDS.into_iter().zip(self.listed(weights)).zip(self.listed(old)) {
            let mut rest = Vec::new();
            for (place, new) in new.into_iter().enumerate().filter(|(place, new)| *new != old[*place]) {
                rest.extend(editor.set_on_rule(&root, kind, place, new)?);
            }
            match root.get("weights") {
                Some(section) => editor.set_all(&section, kind, &rest)?,
                None => apart.extend((!rest.is_empty()).then(|| (kind, braced(&rest)))),
            }
        }
        if !apart.is_empty() {
            editor.insert(&root, &format!("weights: {}", braced(&apart)))?;
        }
        let sources = Sources::from_text(name, &editor.finish(), place.clone(), self.sources.decoding);
        let same = |new: &Self| new.k == *k && new.listed(&new.weights) == self.listed(weights);
        sources.and_then(crate::grammar::load::rules::load).ok().filter(same).ok_or_else(|| {
            Error::file(
                name,
                "the new weights cannot be written in place; name every rule, and spell out the weights that are YAML aliases",
            )
        })
    }

    /// The text to save at `path`: the grammar's own if the files that it names are found from there too.
    fn text_for(&self, path: &Path) -> String {
        let real = |folder: &Path| Path::new(".").join(folder).canonicalize().ok();
        match &self.sources.main().place {
            Place::Folder(folder) if real(folder) == path.parent().and_then(real) => self.sources.own_text(),
            _ => self.to_string(),
        }
    }

    /// All the numbers and nothing else, as a part for a grammar to include.
    pub(crate) fn numbers_text(&self, k: &PerCriterion, weights: &TypeWeights) -> String {
        let numbers = self.list_numbers(k, weights, None);
        format!(
            "# Fitted by `hurma tune`. A weight of 1 makes a tree e times as likely.\nversion: {VERSION}\n{numbers}"
        )
    }

    /// The sections that hold the coefficients, and the weights that are not `inherited`.
    fn list_numbers(
        &self,
        k: &PerCriterion,
        weights: &TypeWeights,
        inherited: Option<&TypeWeights>,
    ) -> String {
        let block = |key: &str, values: Vec<Number<'_>>, indent: &str| -> String {
            let lines = values.iter().map(|(key, value)| format!("{indent}{}: {value}\n", quoted(key)));
            if values.is_empty() { String::new() } else { format!("{key}:\n{}", lines.collect::<String>()) }
        };
        let k = k.iter().map(|(criterion, value)| (criterion.name(), format!("{value:?}")));
        let mut text = block("\nk", k.collect(), "  ");
        if inherited.is_none_or(|old| (old.penalty, old.fault) != (weights.penalty, weights.fault)) {
            text += &format!(
                "\n# What a relaxed rule pays on top of its weight, and what a fault pays on top of that.\n\
                 penalty: {:?}\nfault: {:?}\n",
                weights.penalty, weights.fault
            );
        }
        let mut relations: Vec<_> = (0..self.relations.len())
            .filter(|&at| inherited.is_none_or(|old| old.relations[at] != weights.relations[at]))
            .map(|at| (&*self.relations[at], format!("{:?}", weights.relations[at])))
            .collect();
        relations.sort();
        text += &block("\nrelations", relations, "  ");
        let (old, mut rules) = (inherited.map(|old| self.listed(old)), String::new());
        for (at, (kind, all)) in KINDS.into_iter().zip(self.listed(weights)).enumerate() {
            let is_new = |(place, one): &(usize, &Weight<'_>)| match &old {
                Some(old) => old[at][*place] != **one,
                None => one.weight != 0.0 || one.inverted.is_some_and(|weight| weight != 0.0),
            };
            let new = all.iter().enumerate().filter(is_new).map(|(_, one)| (one.name, one.text()));
            rules += &block(&format!("  {kind}"), new.collect(), "    ");
        }
        if !rules.is_empty() {
            text += &format!(
                "\n# A pair is the weight in the order as written, and in the other.\nweights:\n{rules}"
            );
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::criterion::Criterion;

    fn rewritten(yaml: &str) -> String {
        let grammar = Grammar::from_yaml(yaml, "test").unwrap();
        let (mut k, mut weights) = (grammar.k, grammar.weights.clone());
        k.set(Criterion::Distance, 2.5);
        (weights.relations[0], weights.rules[0]) = (-1.0, [0.5; 2]);
        grammar.with_numbers(&k, &weights).unwrap().to_string()
    }

    #[test]
    fn numbers_are_replaced_or_added_and_the_rest_stays() {
        let block = "k: # ку\n  distance: 1 # д\nrelations: {}\nrules:\n  - rule: X -> X X\n    head: left\n    relation: dep\n";
        let expected = "k: # ку\n  distance: 2.5 # д\nrelations: {dep: -1.0, }\nrules:\n  - weight: 0.5\n    rule: X -> X X\n    head: left\n    relation: dep\n";
        assert_eq!(rewritten(block), expected);
        let flow = "# г\nrules: [{rule: X -> X X, head: left, relation: dep}]\n";
        let expected = "# г\nk: {distance: 2.5}\nrelations: {dep: -1.0}\nrules: [{rule: X -> X X, head: left, relation: dep, weight: 0.5}]\n";
        assert_eq!(rewritten(flow), expected);
    }
}
