//! From a grammar's outline to compiled rules.

use std::sync::Arc;

use super::condition::{Scope, room};
use super::numbers::{coefficients, type_weights};
use crate::error::{Result, suggest};
use crate::grammar::compiled::Grammar;
use crate::grammar::rules::flags::Flags;
use crate::grammar::rules::rule::{
    Agreement, Force, LONGEST_PATH, Lowering, Part, RootRule, Rule, Side, UD_RELATIONS, WordRule,
};
use crate::grammar::source::document::{Fields, Item};
use crate::grammar::source::files::Sources;
use crate::grammar::source::lexicon::Words;
use crate::grammar::source::outline::{Named, Outline, Written, within};
use crate::grammar::source::yaml::Node;
use crate::text::conllu::PARTS_OF_SPEECH;
use crate::text::spelling::is_listed;
use crate::tree::base_relation;

const MOST_LAYERS: usize = 256;
/// An agreement check packs the values of all its features, and a bit for each, into 128 bits.
const AGREEMENT_BITS: usize = 128;

struct Loader<'a> {
    scope: Scope<'a>,
    categories: Vec<String>,
    groups: Vec<(&'a str, Flags)>,
    layers: Vec<&'a str>,
    relations: Vec<String>,
    /// The features that rules agree in: the head's and the dependent's.
    agreeing: Vec<[Flags; 2]>,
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
    fn new(outline: &Outline<'a>) -> Result<Self> {
        let layers = outline.single("layers")?.map_or(Vec::new(), Item::list);
        within(&layers, "layers", MOST_LAYERS, MOST_LAYERS)?;
        let mut loader = Self {
            scope: Scope::new(outline.entries("lists")?, outline.entries("conditions")?),
            categories: PARTS_OF_SPEECH.map(str::to_owned).to_vec(),
            groups: Vec::new(),
            layers: layers.iter().map(Item::text).collect::<Result<_>>()?,
            relations: Vec::new(),
            agreeing: Vec::new(),
        };
        for Named { name, item, .. } in outline.entries("relations")? {
            if !loader.relations.iter().any(|known| known == name) {
                loader.relations.push(check_name(name, &item)?.to_owned());
            }
        }
        for Named { name, item: values, .. } in outline.entries("features")? {
            for item in values.list() {
                room(&item, loader.scope.symbols.declare_value(name, check_name(item.text()?, &item)?))?;
            }
        }
        outline
            .words
            .all()
            .chain(outline.rules.all())
            .try_for_each(|rule| loader.declare_marks(&rule.fields))?;
        loader.declare_categories(outline)?;
        loader.scope.check()?;
        Ok(loader)
    }

    /// A mark exists if some rule sets it, and carries whatever any rule puts on it.
    fn declare_marks(&mut self, fields: &Fields<'_>) -> Result<()> {
        for mark in fields.list("once") {
            room(&mark, self.scope.symbols.declare_mark(check_name(mark.text()?, &mark)?))?;
        }
        let marks = fields.list("mark");
        if let Some(carry) = fields.get("carry").filter(|_| marks.is_empty()) {
            return Err(carry.blame_key(
                "carry",
                "features are carried by a mark",
                "add one, such as `mark: wh`",
            ));
        }
        for mark in marks {
            let name = check_name(mark.text()?, &mark)?;
            room(&mark, self.scope.symbols.declare_mark(name))?;
            for item in fields.list("carry") {
                let feature = self.scope.feature(item.text()?, &item)?;
                room(&item, self.scope.symbols.declare_carried(name, &feature))?;
            }
        }
        Ok(())
    }

    /// A category exists if a word rule or a binary rule makes it.
    fn declare_categories(&mut self, outline: &Outline<'a>) -> Result<()> {
        let groups = outline.entries("categories")?;
        let mut declare = |name: &str, item: &Item<'_>| {
            if !name.contains('|')
                && !groups.iter().any(|group| group.name == name)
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
        for Written { fields, .. } in outline.words.all() {
            let item = fields.require("category", "NP")?;
            declare(item.text()?, item)?;
        }
        for Written { fields, .. } in outline.rules.all() {
            let item = fields.require("rule", "NP -> AP NP")?;
            declare(&production(item)?[0], item)?;
        }
        for Named { name, item: members, .. } in groups {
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
            let group = self.groups.iter().rfind(|group| group.0 == name).map(|group| group.1);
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

    fn word_rule(&mut self, Written { fields, name, .. }: &Written<'_>) -> Result<WordRule> {
        let item = fields.require("category", "NP")?;
        Ok(WordRule {
            name: name.unwrap_or(item.text()?).to_owned(),
            category: self.single_category(item.text()?, item, "a word rule makes one category")?,
            condition: self.scope.condition(fields.get("when"))?,
            effect: self.scope.effect(fields)?,
        })
    }

    fn every_category(&self) -> Flags {
        (0..self.categories.len()).fold(Flags::default(), |set, category| set | Flags::one(category))
    }

    fn root_rule(&mut self, Written { fields, name, .. }: &Written<'_>) -> Result<RootRule> {
        let categories =
            fields.get("category").map_or(Ok(self.every_category()), |item| self.category_list(item))?;
        let part = Part { categories, condition: self.scope.condition(fields.get("when"))? };
        Ok(RootRule { name: name.unwrap_or("root").to_owned(), part, relaxed: fields.flag("relaxed")? })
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
        Ok(self.relations.len() - 1)
    }

    /// Each member of `agree` is a feature, or a map from the head's features to the dependent's.
    fn agreement(&mut self, fields: &Fields<'_>) -> Result<Vec<Agreement>> {
        let mut found = Vec::new();
        for member in fields.list("agree") {
            let pairs = match member.node {
                Node::Map(_) => member.entries()?,
                _ => vec![(member.text()?, member)],
            };
            for (name, item) in pairs {
                let dependent = self.scope.feature(item.text()?, &item)?;
                let head = self.scope.feature_key(name, &item, &[])?;
                let symbols = &self.scope.symbols;
                if !symbols.values(&head.values).eq(symbols.values(&dependent.values)) {
                    let cause = format!("{} and {} have different values", head.name, dependent.name);
                    return Err(item.blame(
                        &dependent.name,
                        &cause,
                        "pair a feature with itself, as in {Gender: wh.Gender}",
                    ));
                }
                if !self.agreeing.contains(&[head.values, dependent.values]) {
                    self.agreeing.push([head.values, dependent.values]);
                }
                if self.agreeing.iter().map(|[values, _]| values.bits().count() + 1).sum::<usize>()
                    > AGREEMENT_BITS
                {
                    let cause = format!(
                        "the features that rules agree in are over the limit of {AGREEMENT_BITS} features and values"
                    );
                    return Err(item.blame(&dependent.name, &cause, "test this one with conditions"));
                }
                found.push(Agreement { head, dependent });
            }
        }
        Ok(found)
    }

    fn rule(&mut self, Written { fields, name, .. }: &Written<'_>, outline: &Outline<'_>) -> Result<Rule> {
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
        let layer = |item: &Item<'_>| {
            let name = item.text()?;
            let found = self.layers.iter().position(|layer| *layer == name);
            found
                .map(|layer| layer as u8)
                .ok_or_else(|| item.unknown("layer", name, self.layers.iter().copied()))
        };
        let breaks = fields.get("breaks").map(|names| broken_rules(names, outline)).transpose()?;
        Ok(Rule {
            layer: fields.get("layer").map(layer).transpose()?,
            result: if keeps_category { None } else { Some(self.single_category(&result, item, fix)?) },
            name: name.map_or_else(|| format!("{result} -> {left} {right}"), str::to_owned),
            relation: self.relation(fields.require("relation", "amod")?)?,
            agree: self.agreement(fields)?,
            effect: self.scope.effect(fields)?,
            relaxed: fields.flag("relaxed")? || breaks.is_some(),
            breaks,
            force: force(fields)?,
            lowering: None,
            reinflects: fields.get("take").is_some() || fields.get("set").is_some(),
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

    /// Reads a rule's `lower`, once all relations are known. What the rule agrees in moves to the real head.
    fn lower(&mut self, item: &Item<'_>, rule: &mut Rule) -> Result<()> {
        let fields = item.fields(&["path", "category", "when"])?;
        if rule.force != Force::Allow || rule.breaks.is_some() {
            return Err(item.blame_key(
                "lower",
                "a rule that lowers its link cannot insist, forbid or be a fault",
                "drop one of them",
            ));
        }
        let path = |item: &Item<'_>| {
            let tidy = item.text()?.split('|').map(str::trim).collect::<Vec<_>>().join("|");
            let steps: Vec<&str> = tidy.split_whitespace().collect();
            if !(1..=LONGEST_PATH).contains(&steps.len()) {
                let cause = format!("a path has from 1 to {LONGEST_PATH} relations");
                return Err(item.blame("", &cause, "write them from the top down, as in `xcomp obj`"));
            }
            let named = |name: &str| {
                let all = self.relations.iter().enumerate();
                let found: Vec<_> = all
                    .filter(|(_, own)| *own == name || base_relation(own) == name)
                    .map(|own| own.0)
                    .collect();
                let is_known = !found.is_empty() || is_listed(UD_RELATIONS, name);
                if is_known {
                    Ok(found)
                } else {
                    Err(item.unknown("relation", name, self.relations.iter().map(String::as_str)))
                }
            };
            steps
                .iter()
                .map(|step| Ok(step.split('|').map(named).collect::<Result<Vec<_>>>()?.concat()))
                .collect()
        };
        let paths = fields.require("path", "xcomp")?.list().iter().map(path).collect::<Result<_>>()?;
        let categories =
            fields.get("category").map_or(Ok(self.every_category()), |item| self.category_list(item))?;
        let head = Part { categories, condition: self.scope.condition(fields.get("when"))? };
        rule.lowering = Some(Lowering { paths, head, agree: std::mem::take(&mut rule.agree) });
        Ok(())
    }
}

fn force(fields: &Fields<'_>) -> Result<Force> {
    match (fields.flag("insist")?, fields.flag("forbid")?) {
        (false, false) => Ok(Force::Allow),
        (true, false) => Ok(Force::Insist),
        (false, true) => Ok(Force::Forbid),
        (true, true) => Err(fields.require("forbid", "true")?.blame_key(
            "forbid",
            "a rule cannot both insist on a relation and forbid it",
            "keep one of `insist` and `forbid`",
        )),
    }
}

/// The places of the rules that a fault stands in for, less those that were removed.
fn broken_rules(names: &Item<'_>, outline: &Outline<'_>) -> Result<Vec<usize>> {
    let known = || outline.rules.all().filter_map(|rule| rule.name);
    let mut found = Vec::new();
    for item in names.list() {
        let name = item.text()?;
        if !known().any(|known| known == name) {
            return Err(item.unknown("rule", name, known()));
        }
        found.extend(outline.rules.kept.iter().position(|rule| rule.name == Some(name)));
    }
    Ok(found)
}

pub(crate) fn load(sources: Sources) -> Result<Grammar> {
    let sources = Arc::new(sources);
    let outline = Outline::new(&sources)?;
    let mut loader = Loader::new(&outline)?;
    let words = outline.words.kept.iter().map(|rule| loader.word_rule(rule)).collect::<Result<_>>()?;
    let mut roots: Vec<_> =
        outline.roots.kept.iter().map(|rule| loader.root_rule(rule)).collect::<Result<_>>()?;
    let mut rules: Vec<_> =
        outline.rules.kept.iter().map(|rule| loader.rule(rule, &outline)).collect::<Result<_>>()?;
    for (rule, written) in rules.iter_mut().zip(&outline.rules.kept) {
        written.fields.get("lower").map_or(Ok(()), |item| loader.lower(item, rule))?;
    }
    if roots.is_empty() {
        let part = Part { categories: loader.every_category(), condition: Default::default() };
        roots.push(RootRule { name: "root".to_owned(), part, relaxed: false });
    }
    let rewrites = super::rewrite::rewrites(&outline, &mut loader.scope, &loader.relations, &rules)?;
    let Loader { scope: Scope { symbols, .. }, categories, relations, layers, .. } = loader;
    Ok(Grammar {
        k: coefficients(&outline)?,
        own_words: Words::load(&outline, &symbols, &sources)?,
        weights: type_weights(&outline, &relations, &rules)?,
        visible: crate::grammar::rules::rule::visible_flags(&rules, &roots, |_| true),
        layers: layers.into_iter().map(str::to_owned).collect(),
        deciding: (0..rules.len()).filter(|&rule| rules[rule].force != Force::Allow).collect(),
        lowering: (0..rules.len()).filter(|&rule| rules[rule].lowering.is_some()).collect(),
        sources: sources.clone(),
        atoms: Arc::default(),
        far_reaching: crate::grammar::rules::masks::mask_of(&rules, |rule| !rule.joins_neighbours()),
        symbols,
        categories,
        relations,
        words,
        roots,
        rules,
        rewrites,
    })
}
