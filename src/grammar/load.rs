//! From a YAML document to compiled rules.

use super::document::{Document, Fields, Item};
use super::flags::Flags;
use super::load_condition::{Scope, room};
use super::rule::{Part, RootRule, Rule, Side, TypeWeights, WordRule};
use super::symbols::Symbols;
use super::{Grammar, MOST_RULES};
use crate::criterion::{Criterion, PerCriterion};
use crate::error::{Result, newer_version, suggest};
use crate::hash::FastSet;
use crate::text::conllu::PARTS_OF_SPEECH;
use crate::text::spelling::is_listed;
use crate::tree::base_relation;

const VERSION: &str = "1";
const MOST_LAYERS: usize = 256;
const DEFAULT_PENALTY: f32 = 4.0;
/// An agreement check packs the values of all its features, and a bit for each, into 128 bits.
const AGREEMENT_BITS: usize = 128;

const SECTIONS: [&str; 12] = [
    "version",
    "k",
    "penalty",
    "relations",
    "features",
    "layers",
    "categories",
    "lists",
    "conditions",
    "words",
    "roots",
    "rules",
];
const WORD_KEYS: [&str; 6] = ["name", "category", "when", "mark", "set", "weight"];
const ROOT_KEYS: [&str; 5] = ["name", "category", "when", "relaxed", "weight"];
const RULE_KEYS: [&str; 20] = [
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
    "unmark",
    "pass",
    "take",
    "set",
    "preposition",
    "relaxed",
    "weight",
    "inverted",
    "example",
];
const UD_RELATIONS: &str = "acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj \
    dep det discourse dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan \
    parataxis punct reparandum vocative xcomp";

struct Loader<'a> {
    scope: Scope<'a>,
    categories: Vec<String>,
    groups: Vec<(&'a str, Flags)>,
    layers: Vec<&'a str>,
    relations: Vec<String>,
    weights: TypeWeights,
    names: FastSet<String>,
    agreeing: Vec<String>,
}

/// The result, and the left and right parts, of `A -> B C`.
fn production<'a>(item: &Item<'a>) -> Result<[String; 3]> {
    let text = item.text()?;
    let tidy = text.replace('→', "->").split('|').map(str::trim).collect::<Vec<_>>().join("|");
    let Some((result, parts)) = tidy.split_once("->") else {
        return Err(item.blame(text, "the rule has no arrow", "write it as `NP -> AP NP`"));
    };
    match parts.split_whitespace().collect::<Vec<_>>()[..] {
        [left, right] => Ok([result.trim(), left, right].map(str::to_owned)),
        ref parts => {
            let fix = if parts.len() > 2 {
                "split it into rules that each join two parts"
            } else {
                "turn a reading into a category under `words`"
            };
            Err(item.blame(
                text,
                &format!("the rule is not binary: it has {} parts after the arrow", parts.len()),
                fix,
            ))
        }
    }
}

fn check_name<'a>(name: &'a str, item: &Item<'_>) -> Result<&'a str> {
    if !name.is_empty() && name.chars().all(|letter| letter.is_alphanumeric() || "-_:.'".contains(letter)) {
        return Ok(name);
    }
    Err(item.blame(name, &format!("`{name}` cannot be a name"), "use letters, digits and - _ : . only"))
}

impl<'a> Loader<'a> {
    /// Declares everything that rules refer to by name.
    fn new(top: &Fields<'a>, words: &[Fields<'a>], rules: &[Fields<'a>]) -> Result<Self> {
        let mut loader = Self {
            scope: Scope { symbols: Symbols::new(), lists: Vec::new(), conditions: Vec::new() },
            categories: PARTS_OF_SPEECH.map(str::to_owned).to_vec(),
            groups: Vec::new(),
            layers: section_items(top, "layers", MOST_LAYERS)?
                .iter()
                .map(Item::text)
                .collect::<Result<_>>()?,
            relations: Vec::new(),
            weights: TypeWeights {
                penalty: top.number("penalty")?.unwrap_or(DEFAULT_PENALTY),
                ..TypeWeights::default()
            },
            names: Default::default(),
            agreeing: Vec::new(),
        };
        for (name, item) in top.entries("relations")? {
            loader.relations.push(check_name(name, &item)?.to_owned());
            loader.weights.relations.push(item.number()?);
        }
        for (feature, values) in top.entries("features")? {
            for item in values.list() {
                room(&item, loader.scope.symbols.declare_value(feature, check_name(item.text()?, &item)?))?;
            }
        }
        for item in
            words.iter().chain(rules).flat_map(|fields| [fields.list("mark"), fields.list("once")].concat())
        {
            room(&item, loader.scope.symbols.declare_mark(check_name(item.text()?, &item)?))?;
        }
        loader.declare_categories(top, words, rules)?;
        for (name, item) in top.entries("lists")? {
            let words = loader
                .scope
                .words(&item.list().iter().map(Item::text).collect::<Result<Vec<_>>>()?, &item)?;
            loader.scope.lists.push((name, words));
        }
        for (name, item) in top.entries("conditions")? {
            let condition = loader.scope.condition(Some(&item))?;
            loader.scope.conditions.push((name, condition));
        }
        Ok(loader)
    }

    /// A category exists if a word rule or a binary rule makes it.
    fn declare_categories(
        &mut self,
        top: &Fields<'a>,
        words: &[Fields<'a>],
        rules: &[Fields<'a>],
    ) -> Result<()> {
        let groups = top.entries("categories")?;
        let mut declare = |name: &str, item: &Item<'_>| {
            if !name.contains('|')
                && !groups.iter().any(|group| group.0 == name)
                && !self.categories.iter().any(|known| known == name)
            {
                self.categories.push(check_name(name, item)?.to_owned());
            }
            if self.categories.len() > Flags::CAPACITY {
                return Err(item.blame(
                    name,
                    &format!("the grammar is over the limit of {} categories", Flags::CAPACITY),
                    "use marks",
                ));
            }
            Ok(())
        };
        for fields in words {
            let item = fields.require("category", "NP")?;
            declare(item.text()?, item)?;
        }
        for fields in rules {
            let item = fields.require("rule", "NP -> AP NP")?;
            declare(&production(item)?[0], item)?;
        }
        for (name, members) in groups {
            let set = self.category_list(&members)?;
            self.groups.push((name, set));
        }
        Ok(())
    }

    fn category_list(&self, item: &Item<'_>) -> Result<Flags> {
        item.list()
            .iter()
            .try_fold(Flags::default(), |set, item| Ok(set | self.category_set(item.text()?, item)?))
    }

    fn category_set(&self, text: &str, item: &Item<'_>) -> Result<Flags> {
        text.split('|').map(str::trim).try_fold(Flags::default(), |set, name| {
            let group = self.groups.iter().find(|group| group.0 == name).map(|group| group.1);
            let single = || self.categories.iter().position(|known| known == name).map(Flags::one);
            // The grammar's own categories are likelier to be meant than the built-in ones.
            let known = self
                .categories
                .iter()
                .rev()
                .map(String::as_str)
                .chain(self.groups.iter().map(|group| group.0));
            Ok(set | group.or_else(single).ok_or_else(|| item.unknown("category", name, known))?)
        })
    }

    fn single_category(&self, text: &str, item: &Item<'_>, fix: &str) -> Result<u16> {
        match self.category_set(text, item)?.bits().collect::<Vec<_>>()[..] {
            [category] => Ok(category as u16),
            _ => Err(item.blame(text, &format!("`{text}` is not one category"), fix)),
        }
    }

    /// The name given, which must be new, or else `fallback`.
    fn name(&mut self, fields: &Fields<'_>, fallback: &str) -> Result<String> {
        let Some(item) = fields.get("name") else { return Ok(fallback.to_owned()) };
        let name = item.text()?;
        if !self.names.insert(name.to_owned()) {
            return Err(item.blame(
                name,
                &format!("the name `{name}` is taken"),
                "give each rule its own name",
            ));
        }
        Ok(name.to_owned())
    }

    fn word_rule(&mut self, fields: &Fields<'_>) -> Result<WordRule> {
        let item = fields.require("category", "NP")?;
        self.weights.words.push(fields.number("weight")?.unwrap_or(0.0));
        Ok(WordRule {
            name: self.name(fields, item.text()?)?,
            category: self.single_category(item.text()?, item, "a word rule makes one category")?,
            condition: self.scope.condition(fields.get("when"))?,
            effect: self.scope.effect(fields)?,
        })
    }

    fn every_category(&self) -> Flags {
        (0..self.categories.len()).fold(Flags::default(), |set, category| set | Flags::one(category))
    }

    fn root_rule(&mut self, fields: &Fields<'_>) -> Result<RootRule> {
        let categories =
            fields.get("category").map_or(Ok(self.every_category()), |item| self.category_list(item))?;
        self.weights.roots.push(fields.number("weight")?.unwrap_or(0.0));
        let part = Part { categories, condition: self.scope.condition(fields.get("when"))? };
        Ok(RootRule { name: self.name(fields, "root")?, part, relaxed: fields.flag("relaxed")? })
    }

    fn relation(&mut self, item: &Item<'_>) -> Result<usize> {
        let name = check_name(item.text()?, item)?;
        if let Some(known) = self.relations.iter().position(|known| known == name) {
            return Ok(known);
        }
        if !is_listed(UD_RELATIONS, base_relation(name)) {
            let closest = suggest(
                name,
                self.relations.iter().map(String::as_str).chain(UD_RELATIONS.split_whitespace()),
            );
            return Err(item.blame(
                name,
                &format!("unknown relation `{name}`"),
                &format!("{closest} (a new one goes under `relations`)"),
            ));
        }
        self.relations.push(name.to_owned());
        self.weights.relations.push(0.0);
        Ok(self.relations.len() - 1)
    }

    fn agreement(&mut self, fields: &Fields<'_>) -> Result<Vec<super::Feature>> {
        let feature = |item: &Item<'_>| {
            let feature = self.scope.feature(item.text()?, item)?;
            if !self.agreeing.contains(&feature.name) {
                self.agreeing.push(feature.name.clone());
            }
            let used = self.scope.symbols.features.iter().filter(|known| self.agreeing.contains(&known.name));
            if used.map(|known| known.values.bits().count() + 1).sum::<usize>() > AGREEMENT_BITS {
                let cause = format!(
                    "the features that rules agree in are over the limit of {AGREEMENT_BITS} features and values"
                );
                return Err(item.blame(&feature.name, &cause, "test this one with conditions"));
            }
            Ok(feature)
        };
        fields.list("agree").iter().map(feature).collect()
    }

    fn rule(&mut self, fields: &Fields<'_>) -> Result<Rule> {
        let item = fields.require("rule", "NP -> AP NP")?;
        let [result, left, right] = production(item)?;
        let head_is_left = fields.require("head", "left` or `head: right")?.choice(&["left", "right"])? == 0;
        let (head, dependent, side) =
            if head_is_left { (&left, &right, Side::Right) } else { (&right, &left, Side::Left) };
        let mut head = Part {
            categories: self.category_set(head, item)?,
            condition: self.scope.condition(fields.get("governor"))?,
        };
        head.condition.extend(self.scope.once(fields)?);
        let dependent = Part {
            categories: self.category_set(dependent, item)?,
            condition: self.scope.condition(fields.get("dependent"))?,
        };
        let keeps_category = self.category_set(&result, item)? == head.categories;
        let fix = "before the arrow write one category, or the same alternatives as the head has";
        let either_order =
            fields.get("order").map_or(Ok(0), |order| order.choice(&["fixed", "either"]))? == 1;
        if let Some(inverted) = fields.get("inverted").filter(|_| !either_order) {
            return Err(inverted.blame_key(
                "inverted",
                "`inverted` is the weight of the other order",
                "add `order: either`",
            ));
        }
        let weight = fields.number("weight")?.unwrap_or(0.0);
        let mut weights = [fields.number("inverted")?.unwrap_or(weight); 2];
        weights[side as usize] = weight;
        self.weights.rules.push(weights);
        let layer = |item: &Item<'_>| {
            let name = item.text()?;
            let found = self.layers.iter().position(|layer| *layer == name);
            found
                .map(|layer| layer as u8)
                .ok_or_else(|| item.unknown("layer", name, self.layers.iter().copied()))
        };
        let production = format!("{result} -> {left} {right}");
        Ok(Rule {
            layer: fields.get("layer").map(layer).transpose()?,
            result: if keeps_category { None } else { Some(self.single_category(&result, item, fix)?) },
            name: self.name(fields, &production)?,
            relation: self.relation(fields.require("relation", "amod")?)?,
            agree: self.agreement(fields)?,
            effect: self.scope.effect(fields)?,
            relaxed: fields.flag("relaxed")?,
            preposition: fields.flag("preposition")?,
            examples: fields
                .list("example")
                .iter()
                .map(|item| item.text().map(str::to_owned))
                .collect::<Result<_>>()?,
            head,
            dependent,
            side,
            either_order,
        })
    }
}

fn coefficients(top: &Fields<'_>) -> Result<PerCriterion> {
    let mut k = PerCriterion::DEFAULT_K;
    if let Some(item) = top.get("k") {
        let fields = item.fields(&Criterion::ALL.map(Criterion::name))?;
        for criterion in Criterion::ALL {
            k.set(criterion, fields.number(criterion.name())?.unwrap_or(k.get(criterion)));
        }
    }
    Ok(k)
}

fn section_items<'a>(top: &Fields<'a>, name: &str, most: usize) -> Result<Vec<Item<'a>>> {
    let items = top.list(name);
    match items.get(most) {
        Some(extra) => Err(extra.blame(
            "",
            &format!("`{name}` is over the limit of {most} entries"),
            "merge some of them",
        )),
        None => Ok(items),
    }
}

fn section<'a>(top: &Fields<'a>, name: &str, keys: &[&str]) -> Result<Vec<Fields<'a>>> {
    section_items(top, name, MOST_RULES)?.iter().map(|item| item.fields(keys)).collect()
}

pub(super) fn load(name: &str, source: String) -> Result<Grammar> {
    let document = Document::parse(name, &source)?;
    let root = document.root();
    if let Some(version) = root.get("version")
        && version.text()? != VERSION
    {
        let cause = newer_version("grammar", version.text()?, VERSION);
        return Err(version.blame(version.text()?, &cause, "upgrade hurma"));
    }
    let top = root.fields(&SECTIONS)?;
    top.require("rules", "[{rule: NOUN -> ADJ NOUN, head: right, relation: amod}]")?;
    let (words, roots, rules) = (
        section(&top, "words", &WORD_KEYS)?,
        section(&top, "roots", &ROOT_KEYS)?,
        section(&top, "rules", &RULE_KEYS)?,
    );
    let mut loader = Loader::new(&top, &words, &rules)?;
    let words = words.iter().map(|fields| loader.word_rule(fields)).collect::<Result<_>>()?;
    let mut roots: Vec<_> = roots.iter().map(|fields| loader.root_rule(fields)).collect::<Result<_>>()?;
    let rules: Vec<_> = rules.iter().map(|fields| loader.rule(fields)).collect::<Result<_>>()?;
    if roots.is_empty() {
        let part = Part { categories: loader.every_category(), condition: Default::default() };
        roots.push(RootRule { name: "root".to_owned(), part, relaxed: false });
        loader.weights.roots.push(0.0);
    }
    let Loader { scope: Scope { symbols, .. }, categories, relations, weights, layers, .. } = loader;
    let (k, layers) = (coefficients(&top)?, layers.into_iter().map(str::to_owned).collect());
    let visible = super::visible_flags(&rules, &roots);
    Ok(Grammar {
        name: name.to_owned(),
        k,
        weights,
        symbols,
        categories,
        layers,
        relations,
        words,
        roots,
        rules,
        visible,
        source: source.clone(),
    })
}
