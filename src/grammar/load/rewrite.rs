//! Reading the `rewrites` section.

use std::sync::Arc;

use super::condition::Scope;
use crate::error::{Result, suggest};
use crate::grammar::rules::rule::{Force, Rule, UD_RELATIONS};
use crate::grammar::source::document::{Fields, Item};
use crate::grammar::source::outline::{Outline, Written};
use crate::morph::Grammemes;
use crate::rewrite::{Action, Carried, Move, Path, Place, Rewrite, Test, Trait, is_kind_of};
use crate::text::spelling::is_listed;
use crate::tree::base_relation;

const TEST_KEYS: [&str; 6] = ["relation", "was", "lemma", "form", "side", "not"];
/// Under `demote`: the displaced head keeps its relation.
pub(crate) const SAME: &str = "same";

struct Loader<'a, 's> {
    scope: &'a mut Scope<'s>,
    /// Those that some rule or rewrite gives. A test for any other, unless it is UD's, is a slip.
    relations: Vec<&'a str>,
}

/// Whether it can stand in the DEPREL column.
pub(crate) fn is_relation(name: &str) -> bool {
    !matches!(name, "" | "_") && !name.contains(|letter: char| letter.is_whitespace() || letter.is_control())
}

fn new_relation(item: Option<&Item<'_>>) -> Result<Option<Arc<str>>> {
    let Some(item) = item else { return Ok(None) };
    let name = item.text()?;
    if !is_relation(name) || name == "root" {
        let fix = "write one word; a word becomes the root by `demote`";
        return Err(item.blame(name, &format!("`{name}` cannot be given as a relation"), fix));
    }
    Ok(Some(name.into()))
}

/// The grammar's rewrites in their order. `relations` and `rules` are its own, compiled.
pub(crate) fn rewrites(
    outline: &Outline<'_>,
    scope: &mut Scope<'_>,
    relations: &[String],
    rules: &[Rule],
) -> Result<Vec<Rewrite>> {
    let given = outline
        .rewrites
        .all()
        .flat_map(|one| ["relation", "demote"].map(|key| one.fields.get(key)?.text().ok()));
    let relations = relations.iter().map(String::as_str).chain(given.flatten()).chain(["root"]).collect();
    let mut loader = Loader { scope, relations };
    let firm: Vec<usize> = (0..rules.len()).filter(|&rule| rules[rule].force != Force::Allow).collect();
    let compile = |written: &Written<'_>| {
        let later = firm.iter().copied().filter(|&rule| outline.rules.kept[rule].level < written.level);
        loader.rewrite(written.name.unwrap_or("rewrite"), &written.fields, later.collect())
    };
    outline.rewrites.kept.iter().map(compile).collect()
}

impl Loader<'_, '_> {
    fn known_relation(&self, name: &str, item: &Item<'_>) -> Result<Arc<str>> {
        if is_listed(UD_RELATIONS, base_relation(name))
            || self.relations.iter().any(|known| is_kind_of(known, name))
        {
            return Ok(name.into());
        }
        let cause = format!("no rule or rewrite gives the relation `{name}`");
        Err(item.blame(name, &cause, &suggest(name, self.relations.iter().copied())))
    }

    fn feature_traits(&self, key: &str, value: &str, item: &Item<'_>) -> Result<Vec<Trait>> {
        let symbols = &self.scope.symbols;
        let Some(feature) = symbols.features.iter().find(|feature| feature.name == key) else {
            let known = TEST_KEYS.into_iter().chain(symbols.features.iter().map(|feature| &*feature.name));
            return Err(item.blame_key(
                key,
                &format!("unknown key or feature `{key}`"),
                &suggest(key, known),
            ));
        };
        let of = |pair: &str| {
            let bit = Grammemes::all_names().iter().position(|name| *name == pair);
            bit.map_or_else(|| Trait::Foreign(pair.into()), Trait::Grammeme)
        };
        let (all, pair) = (symbols.names(&feature.values).map(of), format!("{key}={value}"));
        match value {
            "any" => Ok(all.collect()),
            "none" => Ok(vec![Trait::Lacks(all.collect())]),
            _ if symbols.get(&pair).is_some() => Ok(vec![of(&pair)]),
            _ => {
                let fix = suggest(value, symbols.values(&feature.values));
                Err(item.blame(value, &format!("unknown grammeme `{pair}`"), &fix))
            }
        }
    }

    fn traits(&mut self, key: &str, value: &str, item: &Item<'_>) -> Result<Vec<Trait>> {
        match key {
            "relation" => Ok(vec![Trait::Relation(self.known_relation(value, item)?)]),
            "was" => Ok(vec![Trait::Was(self.known_relation(value, item)?)]),
            "lemma" | "form" => {
                let kind = if key == "lemma" { Trait::Lemma } else { Trait::Form };
                Ok(self.scope.words(&[value], item)?.into_iter().map(|word| kind(word.into())).collect())
            }
            "side" if matches!(value, "left" | "right") => Ok(vec![Trait::Left(value == "left")]),
            "side" => Err(item.unknown("side", value, ["left", "right"])),
            _ => self.feature_traits(key, value, item),
        }
    }

    fn tests(&mut self, place: Place, condition: Option<&Item<'_>>) -> Result<Vec<Test>> {
        let mut tests = Vec::new();
        for (key, values) in condition.map_or(Ok(Vec::new()), Item::entries)? {
            let mut test = Test { place, any_of: Vec::new(), negated: key == "not" };
            for item in values.list() {
                let text = item.text()?;
                let pair = if test.negated { text.split_once('=') } else { Some((key, text)) };
                let (key, value) = pair.ok_or_else(|| {
                    item.blame(text, "expected KEY=VALUE", "write it as `POS=NOUN` or `relation=obj`")
                })?;
                test.any_of.extend(self.traits(key, value, &item)?);
            }
            if test.any_of.is_empty() {
                return Err(values.blame_key(key, &format!("`{key}` has no value"), "give it one"));
            }
            tests.push(test);
        }
        Ok(tests)
    }

    fn carried(&self, item: &Item<'_>) -> Result<Carried> {
        Ok(match item.text()? {
            "all" => Carried::All,
            "outer" => Carried::Outer,
            name => Carried::Relation(self.known_relation(name, item)?),
        })
    }

    fn movement(&mut self, fields: &Fields<'_>) -> Result<Move> {
        for (key, needed) in [("target", "attach"), ("carry", "demote")] {
            if let Some(item) = fields.get(key).filter(|_| fields.get(needed).is_none()) {
                return Err(item.blame_key(
                    key,
                    &format!("`{key}` does nothing here"),
                    &format!("add `{needed}`"),
                ));
            }
        }
        match (fields.get("attach"), fields.get("demote")) {
            (Some(_), Some(item)) => {
                Err(item.blame_key("demote", "a rewrite cannot both attach and demote", "split it in two"))
            }
            (Some(item), None) => Ok(Move::Attach {
                path: Path::ALL[item.choice(&Path::ALL.map(|path| path.1))?].0,
                target: self.tests(Place::Dependent, fields.get("target"))?,
            }),
            (None, Some(item)) => Ok(Move::Swap {
                carried: fields.list("carry").iter().map(|item| self.carried(item)).collect::<Result<_>>()?,
                demoted: if item.text()? == SAME { None } else { new_relation(Some(item))? },
            }),
            (None, None) => fields.require("relation", "nmod`, or `attach: above").map(|_| Move::Stay),
        }
    }

    fn rewrite(&mut self, name: &str, fields: &Fields<'_>, overruled_by: Vec<usize>) -> Result<Rewrite> {
        let mut tests = Vec::new();
        for (place, key) in Place::ALL {
            tests.extend(self.tests(place, fields.get(key))?);
        }
        let examples = fields.list("example").into_iter().map(|item| item.text().map(str::to_owned));
        Ok(Rewrite {
            name: name.into(),
            tests,
            overruled_by,
            action: Action {
                movement: self.movement(fields)?,
                relation: new_relation(fields.get("relation"))?,
            },
            examples: examples.collect::<Result<_>>()?,
        })
    }
}
