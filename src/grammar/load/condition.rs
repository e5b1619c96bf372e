//! Reading conditions and effects, and the names that they use.

use std::rc::Rc;

use crate::error::{Result, suggest};
use crate::grammar::rules::condition::{Condition, Test, TestKind};
use crate::grammar::rules::flags::Flags;
use crate::grammar::rules::rule::{Carried, Effect};
use crate::grammar::rules::symbols::{Feature, Spelling, Symbols};
use crate::grammar::source::definitions::Definitions;
use crate::grammar::source::document::{Fields, Item};
use crate::grammar::source::outline::Named;
use crate::grammar::source::yaml::Node;
use crate::text::spelling::{clean, fold};

/// Named conditions can be built from each other, which could double their size at each step.
const MOST_TESTS: usize = 500;
const KEYS: [&str; 7] = ["is", "any", "all", "has", "not", "lemma", "form"];

/// The names that rules and conditions can use.
pub(crate) struct Scope<'a> {
    pub symbols: Symbols,
    lists: Definitions<'a, Rc<[String]>>,
    conditions: Definitions<'a, Condition>,
}

pub(crate) fn room(item: &Item<'_>, flag: Option<Flags>) -> Result<Flags> {
    let cause =
        format!("the grammar is over the limit of {} grammemes, marks and word lists", Flags::CAPACITY);
    flag.ok_or_else(|| item.blame("", &cause, "share lists between rules by naming them under `lists`"))
}

fn test(kind: TestKind, demand: String) -> Test {
    Test { kind, demand: demand.into() }
}

impl<'a> Scope<'a> {
    pub(crate) fn new(lists: Vec<Named<'a>>, conditions: Vec<Named<'a>>) -> Self {
        Self {
            symbols: Symbols::new(),
            lists: Definitions::new("list", lists),
            conditions: Definitions::new("condition", conditions),
        }
    }

    /// Reads every list and condition, so that a mistake in one that no rule uses is found too.
    pub(crate) fn check(&mut self) -> Result<()> {
        (0..self.lists.len()).try_for_each(|index| self.list_at(index).map(drop))?;
        (0..self.conditions.len()).try_for_each(|index| self.condition_at(index).map(drop))
    }

    fn list_at(&mut self, index: usize) -> Result<Rc<[String]>> {
        if let Some(known) = self.lists.value(index) {
            return Ok(known);
        }
        let item = self.lists.begin(index)?;
        let words = self.words(&item.list().iter().map(Item::text).collect::<Result<Vec<_>>>()?, &item)?;
        Ok(self.lists.end(words.into()))
    }

    fn condition_at(&mut self, index: usize) -> Result<Condition> {
        if let Some(known) = self.conditions.value(index) {
            return Ok(known);
        }
        let item = self.conditions.begin(index)?;
        let condition = self.condition(Some(&item))?;
        Ok(self.conditions.end(condition))
    }

    pub(crate) fn condition(&mut self, item: Option<&Item<'_>>) -> Result<Condition> {
        let Some(item) = item else { return Ok(Condition::default()) };
        if let Node::Text(name) = item.node {
            return self.condition_at(self.conditions.find(name, item)?);
        }
        let mut condition = Condition::default();
        for (key, value) in item.entries()? {
            if value.list().is_empty() {
                return Err(value.blame_key(
                    key,
                    &format!("`{key}` has no value"),
                    "give it one; several values go in brackets, [A, B]",
                ));
            }
            let members = if matches!(key, "is" | "all" | "any") { value.list().len() } else { 0 };
            if members <= MOST_TESTS {
                condition.extend(self.tests(key, &value)?);
            }
            if members.max(condition.size()) > MOST_TESTS {
                return Err(value.blame(
                    "",
                    &format!("the condition is over the limit of {MOST_TESTS} tests"),
                    "split the rule",
                ));
            }
        }
        Ok(condition)
    }

    fn tests(&mut self, key: &str, value: &Item<'_>) -> Result<Vec<Test>> {
        let mut tests = Vec::new();
        match key {
            "is" | "all" => {
                for member in &value.list() {
                    tests.extend_from_slice(self.condition(Some(member))?.tests());
                }
            }
            "any" => {
                let choices = value
                    .list()
                    .iter()
                    .map(|member| self.condition(Some(member)))
                    .collect::<Result<Vec<_>>>()?;
                let describe = |choice: &Condition| {
                    choice.tests().iter().map(|test| &*test.demand).collect::<Vec<_>>().join(" and ")
                };
                let demand = choices.iter().map(describe).collect::<Vec<_>>().join(", or ");
                tests.push(test(TestKind::Either(choices.into()), demand.chars().take(300).collect()));
            }
            "has" | "not" => {
                for member in value.list() {
                    let (flags, name) = self.atom(&member)?;
                    tests.push(match key {
                        "has" => test(TestKind::AnyOf(flags), format!("have {name}")),
                        _ => test(TestKind::NoneOf(flags), format!("not have {name}")),
                    });
                }
            }
            "lemma" | "form" => {
                let names = value.list().iter().map(Item::text).collect::<Result<Vec<_>>>()?;
                let flag =
                    self.list(if key == "lemma" { Spelling::Lemma } else { Spelling::Form }, &names, value)?;
                let more = if names.len() > 4 { "..." } else { "" };
                tests.push(test(
                    TestKind::AnyOf(flag),
                    format!("have the {key} {}{more}", names[..names.len().min(4)].join(" or ")),
                ));
            }
            _ => tests.push(self.feature_test(key, value)?),
        }
        Ok(tests)
    }

    fn feature_test(&self, name: &str, item: &Item<'_>) -> Result<Test> {
        let feature = self.feature_key(name, item, &KEYS)?;
        let (mut values, mut lacking, mut names) = (Flags::default(), false, Vec::new());
        for member in item.list() {
            match member.text()? {
                "none" => lacking = true,
                "any" => values |= feature.values,
                value => values |= self.value(&feature, value, &member)?,
            }
            names.push(member.text()?);
        }
        let kind = if lacking {
            TestKind::AnyOrLacking { values, feature: feature.values }
        } else {
            TestKind::AnyOf(values)
        };
        Ok(test(kind, format!("have {name} {}", names.join(" or "))))
    }

    /// A mark, `Feature=Value`, `lemma=word`, `form=word` or `$list`, and what to call it.
    fn atom(&mut self, item: &Item<'_>) -> Result<(Flags, String)> {
        let text = item.text()?;
        let flags = match text.split_once('=') {
            None if text.starts_with('$') => {
                return Ok((self.list(Spelling::Lemma, &[text], item)?, format!("a lemma in {text}")));
            }
            None => return Ok((self.mark(item)?, format!("the mark `{text}`"))),
            Some(("lemma", word)) => self.list(Spelling::Lemma, &[word], item)?,
            Some(("form", word)) => self.list(Spelling::Form, &[word], item)?,
            Some((feature, value)) => self.value(&self.feature(feature, item)?, value, item)?,
        };
        Ok((flags, text.to_owned()))
    }

    /// The folded words that these names stand for.
    pub(crate) fn words(&mut self, names: &[&str], item: &Item<'_>) -> Result<Vec<String>> {
        let mut words = std::collections::BTreeSet::new();
        for name in names {
            let Some(list) = name.strip_prefix('$').filter(|list| !list.is_empty()) else {
                words.insert(fold(&clean(name)));
                continue;
            };
            words.extend(self.list_at(self.lists.find(list, item)?)?.iter().cloned());
        }
        Ok(words.into_iter().collect())
    }

    fn list(&mut self, spelling: Spelling, names: &[&str], item: &Item<'_>) -> Result<Flags> {
        let words = self.words(names, item)?;
        room(item, self.symbols.declare_list(spelling, words))
    }

    pub(crate) fn mark(&self, item: &Item<'_>) -> Result<Flags> {
        let (name, marks) = (item.text()?, &self.symbols.marks);
        self.symbols.get(name).filter(|flag| flag.meets(marks)).ok_or_else(|| {
            let fix = suggest(name, self.symbols.names(marks));
            item.blame(name, &format!("unknown mark `{name}`: no rule sets it with `mark` or `once`"), &fix)
        })
    }

    fn feature_names(&self) -> impl Iterator<Item = &str> {
        self.symbols.features.iter().map(|feature| feature.name.as_str())
    }

    pub(crate) fn feature(&self, name: &str, item: &Item<'_>) -> Result<Feature> {
        let found = self.symbols.features.iter().find(|feature| feature.name == name);
        found.cloned().ok_or_else(|| item.unknown("feature", name, self.feature_names()))
    }

    /// A feature that is named by the key of `item`, where `other_keys` could stand too.
    pub(crate) fn feature_key(&self, name: &str, item: &Item<'_>, other_keys: &[&str]) -> Result<Feature> {
        let found = self.symbols.features.iter().find(|feature| feature.name == name);
        let fix = || suggest(name, other_keys.iter().copied().chain(self.feature_names()));
        found
            .cloned()
            .ok_or_else(|| item.blame_key(name, &format!("unknown key or feature `{name}`"), &fix()))
    }

    fn value(&self, feature: &Feature, value: &str, item: &Item<'_>) -> Result<Flags> {
        let name = format!("{}={value}", feature.name);
        let fix = || suggest(value, self.symbols.values(&feature.values));
        self.symbols
            .get(&name)
            .ok_or_else(|| item.blame(value, &format!("unknown grammeme `{name}`"), &fix()))
    }

    pub(crate) fn effect(&self, fields: &Fields<'_>) -> Result<Effect> {
        let marks = |key: &str, with_load: bool| {
            fields.list(key).iter().try_fold(Flags::default(), |all, item| {
                let load = if with_load { self.symbols.carried_by(item.text()?) } else { Flags::default() };
                self.mark(item).map(|flag| all | flag | load)
            })
        };
        let mut effect = Effect {
            cleared: marks("unmark", true)?,
            set: marks("mark", false)? | marks("once", false)?,
            copied: marks("pass", true)?,
            carried: Vec::new(),
        };
        for item in fields.list("carry") {
            let own = self.feature(item.text()?, &item)?;
            for mark in fields.list("mark") {
                let carried = self.feature(&format!("{}.{}", mark.text()?, own.name), &item)?;
                effect.cleared |= carried.values;
                effect.carried.extend(
                    own.values.bits().zip(carried.values.bits()).map(|(from, to)| Carried { from, to }),
                );
            }
        }
        for item in fields.list("take") {
            let feature = self.feature(item.text()?, &item)?;
            effect.cleared |= feature.values;
            effect.copied |= feature.values;
        }
        for (name, item) in fields.entries("set")? {
            let feature = self.feature_key(name, &item, &[])?;
            effect.cleared |= feature.values;
            if item.list().is_empty() {
                item.text()?;
            }
            for value in item.list() {
                if value.text()? != "none" {
                    effect.set |= self.value(&feature, value.text()?, &value)?;
                }
            }
        }
        Ok(effect)
    }

    /// What the head must satisfy for the marks under `once`.
    pub(crate) fn once(&self, fields: &Fields<'_>) -> Result<Vec<Test>> {
        let one = |item: &Item<'_>| {
            Ok(test(
                TestKind::NoneOf(self.mark(item)?),
                format!("not have the mark `{}` already", item.text()?),
            ))
        };
        fields.list("once").iter().map(one).collect()
    }
}
