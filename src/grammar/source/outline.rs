//! A grammar's sections, gathered from all its files, with what `extends` and `remove` say carried out.

use super::document::{Fields, Item};
use super::files::Sources;
use crate::error::Result;
use crate::hash::FastSet;

const MOST_RULES: usize = 4096;

/// In the order in which an exported grammar has them.
pub(crate) const SECTIONS: [&str; 19] = [
    "version",
    "extends",
    "include",
    "remove",
    "k",
    "penalty",
    "fault",
    "relations",
    "weights",
    "features",
    "lexicon",
    "layers",
    "categories",
    "lists",
    "conditions",
    "words",
    "roots",
    "rules",
    "rewrites",
];
const WORD_KEYS: [&str; 7] = ["name", "category", "when", "mark", "carry", "set", "weight"];
const ROOT_KEYS: [&str; 5] = ["name", "category", "when", "relaxed", "weight"];
const REWRITE_KEYS: [&str; 16] = [
    "name",
    "dependent",
    "governor",
    "grandparent",
    "child",
    "sibling",
    "left-sibling",
    "right-sibling",
    "previous",
    "next",
    "attach",
    "target",
    "demote",
    "carry",
    "relation",
    "example",
];
const RULE_KEYS: [&str; 25] = [
    "name",
    "rule",
    "head",
    "order",
    "relation",
    "governor",
    "dependent",
    "agree",
    "layer",
    "once",
    "mark",
    "carry",
    "unmark",
    "pass",
    "take",
    "set",
    "preposition",
    "relaxed",
    "breaks",
    "insist",
    "forbid",
    "lower",
    "weight",
    "inverted",
    "example",
];

/// A rule of any kind, not yet compiled.
pub(crate) struct Written<'a> {
    pub fields: Fields<'a>,
    pub name: Option<&'a str>,
    /// 0 in the grammar itself, 1 in the one that it extends, and so on.
    pub level: usize,
}

/// An entry of a section that is a map.
#[derive(Clone)]
pub(crate) struct Named<'a> {
    pub name: &'a str,
    pub item: Item<'a>,
    pub level: usize,
}

/// The rules of one kind.
#[derive(Default)]
pub(crate) struct Rules<'a> {
    pub kept: Vec<Written<'a>>,
    /// Those that were removed or replaced. Their marks and categories stay known.
    pub dropped: Vec<Written<'a>>,
}

impl<'a> Rules<'a> {
    pub(crate) fn all(&self) -> impl Iterator<Item = &Written<'a>> {
        self.kept.iter().chain(&self.dropped)
    }

    /// New rules go first, or `last`; one with a known name takes the place of its namesake.
    fn extend(&mut self, own: Vec<Written<'a>>, last: bool) {
        let mut first = Vec::new();
        for rule in own {
            match self.kept.iter_mut().find(|old| old.name.is_some() && old.name == rule.name) {
                Some(old) => self.dropped.push(std::mem::replace(old, rule)),
                None => first.push(rule),
            }
        }
        let at = if last { self.kept.len() } else { 0 };
        self.kept.splice(at..at, first);
    }
}

pub(crate) struct Outline<'a> {
    /// The sheets of the grammar itself, then those of the one that it extends, and so on.
    levels: Vec<Vec<Fields<'a>>>,
    pub words: Rules<'a>,
    pub roots: Rules<'a>,
    pub rules: Rules<'a>,
    pub rewrites: Rules<'a>,
}

fn twice(item: &Item<'_>, name: &str) -> crate::error::Error {
    item.blame_key(name, &format!("`{name}` is given in two parts of the grammar"), "keep one of them")
}

impl<'a> Outline<'a> {
    pub(crate) fn new(sources: &'a Sources) -> Result<Self> {
        let sheets = |level: Vec<Item<'a>>| level.iter().map(|sheet| sheet.fields(&SECTIONS)).collect();
        let levels: Vec<Vec<Fields<'a>>> = sources.levels().into_iter().map(sheets).collect::<Result<_>>()?;
        if levels.iter().flatten().all(|sheet| sheet.get("rules").is_none()) {
            levels[0][0].require("rules", "[{rule: NOUN -> ADJ NOUN, head: right, relation: amod}]")?;
        }
        let [mut words, mut roots, mut rules, mut rewrites]: [Rules<'a>; 4] = Default::default();
        for (level, sheets) in levels.iter().enumerate().rev() {
            for item in sheets.iter().flat_map(|sheet| sheet.list("remove")) {
                remove(&item, [&mut words, &mut roots, &mut rules, &mut rewrites])?;
            }
            let mut names = FastSet::default();
            for (section, keys, known) in [
                ("words", &WORD_KEYS[..], &mut words),
                ("roots", &ROOT_KEYS[..], &mut roots),
                ("rules", &RULE_KEYS[..], &mut rules),
                ("rewrites", &REWRITE_KEYS[..], &mut rewrites),
            ] {
                let items: Vec<_> = sheets.iter().flat_map(|sheet| sheet.list(section)).collect();
                within(&items, section, MOST_RULES - known.kept.len(), MOST_RULES)?;
                let own = items.iter().map(|item| written(item.fields(keys)?, level, &mut names));
                known.extend(own.collect::<Result<_>>()?, section == "rewrites");
            }
        }
        Ok(Self { levels, words, roots, rules, rewrites })
    }

    /// Every value of a section, with its level. Those that are extended come first.
    pub(crate) fn each(&self, section: &str) -> impl Iterator<Item = (usize, &Item<'a>)> {
        let levels = self.levels.iter().enumerate().rev();
        levels.flat_map(move |(level, sheets)| {
            sheets.iter().filter_map(move |sheet| Some((level, sheet.get(section)?)))
        })
    }

    /// A section that stands once in a grammar, and replaces that of the one extended.
    pub(crate) fn single(&self, section: &str) -> Result<Option<&Item<'a>>> {
        let mut last: Option<(usize, &Item<'a>)> = None;
        for (level, item) in self.each(section) {
            if last.is_some_and(|last| last.0 == level) {
                return Err(twice(item, section));
            }
            last = Some((level, item));
        }
        Ok(last.map(|last| last.1))
    }

    /// The entries of a section that is a map. Where a name comes again, the later entry is the one that counts.
    pub(crate) fn entries(&self, section: &str) -> Result<Vec<Named<'a>>> {
        entries(self.each(section).map(|(level, map)| (level, map.clone())))
    }
}

/// The entries of maps from several files. A name may stand once on each level.
pub(crate) fn entries<'a>(maps: impl Iterator<Item = (usize, Item<'a>)>) -> Result<Vec<Named<'a>>> {
    let (mut found, mut seen) = (Vec::new(), FastSet::default());
    for (level, map) in maps {
        for (name, item) in map.entries()? {
            if !seen.insert((level, name)) {
                return Err(twice(&item, name));
            }
            found.push(Named { name, item, level });
        }
    }
    Ok(found)
}

/// Refuses more than `room` entries in a section whose limit is `most`.
pub(crate) fn within(items: &[Item<'_>], section: &str, room: usize, most: usize) -> Result<()> {
    items.get(room).map_or(Ok(()), |extra| {
        Err(extra.blame(
            "",
            &format!("`{section}` is over the limit of {most} entries"),
            "merge some of them",
        ))
    })
}

fn written<'a>(fields: Fields<'a>, level: usize, names: &mut FastSet<&'a str>) -> Result<Written<'a>> {
    let Some(item) = fields.get("name") else { return Ok(Written { fields, name: None, level }) };
    let name = item.text()?;
    if !names.insert(name) {
        return Err(item.blame(name, &format!("the name `{name}` is taken"), "give each rule its own name"));
    }
    Ok(Written { fields, name: Some(name), level })
}

fn remove(item: &Item<'_>, mut kinds: [&mut Rules<'_>; 4]) -> Result<()> {
    let name = item.text()?;
    let known = || kinds.iter().flat_map(|kind| kind.all()).filter_map(|rule| rule.name);
    if !known().any(|known| known == name) {
        return Err(item.unknown("rule to remove", name, known()));
    }
    for Rules { kept, dropped } in &mut kinds {
        dropped.extend(kept.extract_if(.., |rule| rule.name == Some(name)));
    }
    Ok(())
}
