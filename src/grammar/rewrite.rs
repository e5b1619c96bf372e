//! Writing new numbers into a grammar's text, leaving its comments and order as they are.

use std::ops::Range;

use super::document::{Document, Item};
use super::{Grammar, TypeWeights};
use crate::criterion::PerCriterion;
use crate::error::{Error, Result};

struct Editor<'a> {
    source: &'a str,
    edits: Vec<(Range<usize>, String)>,
}

impl Editor<'_> {
    /// Sets `key` in `map`, adding it if it is not there.
    fn set(&mut self, map: &Item<'_>, key: &str, value: f32) -> Result<()> {
        let Some(item) = map.get(key) else { return self.insert(map, &format!("{key}: {value:?}")) };
        let start = item.byte(false);
        let length = self.source[start..].find([',', '}', ' ', '\n']).unwrap_or(self.source.len() - start);
        if item.number()? != value {
            self.edits.push((start..start + length, format!("{value:?}")));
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

    /// Sets values in a top-level map, adding the map at the end if the file has none.
    fn set_all<'k>(
        &mut self,
        root: &Item<'_>,
        section: &str,
        values: impl Iterator<Item = (&'k str, f32)>,
    ) -> Result<()> {
        let values: Vec<_> = values.collect();
        if let Some(map) = root.get(section) {
            return values.into_iter().try_for_each(|(key, value)| self.set(&map, key, value));
        }
        let pairs: Vec<String> = values.iter().map(|(key, value)| format!("{key}: {value:?}")).collect();
        if pairs.is_empty() {
            Ok(())
        } else {
            self.insert(root, &format!("{section}: {{{}}}", pairs.join(", ")))
        }
    }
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
    /// This grammar with other numbers.
    pub(crate) fn with_numbers(&self, k: &PerCriterion, weights: &TypeWeights) -> Result<Self> {
        let document = Document::parse(&self.name, &self.source)?;
        let (root, old) = (document.root(), &self.weights);
        let mut editor = Editor { source: &self.source, edits: Vec::new() };
        let changed = k.iter().filter(|&(criterion, value)| value != self.k.get(criterion));
        editor.set_all(&root, "k", changed.map(|(criterion, value)| (criterion.name(), value)))?;
        let relations = self
            .relations
            .iter()
            .zip(&weights.relations)
            .zip(&old.relations)
            .filter(|((_, new), old)| new != old);
        editor.set_all(&root, "relations", relations.map(|((name, &weight), _)| (name.as_str(), weight)))?;
        if weights.penalty != old.penalty {
            editor.set(&root, "penalty", weights.penalty)?;
        }
        let items = |section: &str| root.get(section).map_or(Vec::new(), |items| items.list());
        for (section, new, old) in
            [("words", &weights.words, &old.words), ("roots", &weights.roots, &old.roots)]
        {
            for ((item, &new), _) in
                items(section).iter().zip(new).zip(old).filter(|((_, new), old)| new != old)
            {
                editor.set(item, "weight", new)?;
            }
        }
        for (index, item) in
            items("rules").iter().enumerate().filter(|(index, _)| weights.rules[*index] != old.rules[*index])
        {
            let (rule, new) = (&self.rules[index], weights.rules[index]);
            editor.set(item, "weight", new[rule.side as usize])?;
            if rule.either_order {
                editor.set(item, "inverted", new[1 - rule.side as usize])?;
            }
        }
        editor.edits.sort_by_key(|edit| edit.0.start);
        let mut source = self.source.clone();
        for (range, text) in editor.edits.iter().rev() {
            source.replace_range(
                source.floor_char_boundary(range.start)..source.floor_char_boundary(range.end),
                text,
            );
        }
        let rewritten = Self::from_yaml(&source, &self.name).ok();
        let same = |new: &Self| {
            new.k == *k
                && new.rules.iter().enumerate().all(|(at, rule)| {
                    new.weights.rules[at][rule.side as usize] == weights.rules[at][rule.side as usize]
                })
        };
        rewritten.filter(same).ok_or_else(|| {
            Error::file(
                &self.name,
                "the new weights cannot be written in place; spell out the weights that are YAML aliases",
            )
        })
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
