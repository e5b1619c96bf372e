//! Reading the numbers: the coefficients, the penalties, and each rule's weight from wherever it stands.

use crate::criterion::{Criterion, PerCriterion};
use crate::error::Result;
use crate::grammar::rules::rule::{Rule, TypeWeights};
use crate::grammar::source::document::Item;
use crate::grammar::source::outline::{Named, Outline, Rules, Written, entries};
use crate::hash::{FastMap, FastSet};

const DEFAULT_PENALTY: f32 = 4.0;
const DEFAULT_FAULT: f32 = 8.0;
pub(crate) const KINDS: [&str; 3] = ["words", "roots", "rules"];

pub(crate) fn coefficients(outline: &Outline<'_>) -> Result<PerCriterion> {
    let mut k = PerCriterion::DEFAULT_K;
    for (_, map) in outline.each("k") {
        map.fields(&Criterion::ALL.map(Criterion::name))?;
    }
    for Named { name, item, .. } in outline.entries("k")? {
        k.set(name.parse()?, item.number()?);
    }
    Ok(k)
}

/// A number, or `[weight, inverted]`.
fn pair(item: &Item<'_>) -> Result<[f32; 2]> {
    match &item.list()[..] {
        [weight] => Ok([weight.number()?; 2]),
        [weight, inverted] => Ok([weight.number()?, inverted.number()?]),
        _ => Err(item.blame("", "this is not a weight", "write a number, or [weight, inverted]")),
    }
}

/// Each rule's weight, and its weight in the other order. What stands on the rule itself counts
/// unless a grammar that extends the rule's own has another number under `weights`.
fn of_kind(outline: &Outline<'_>, kind: &str, rules: &Rules<'_>) -> Result<Vec<[f32; 2]>> {
    let maps = outline.each("weights").filter_map(|(level, section)| Some((level, section.get(kind)?)));
    let names: FastSet<&str> = rules.all().filter_map(|rule| rule.name).collect();
    let mut apart = FastMap::default();
    for Named { name, item, level } in entries(maps)? {
        if !names.contains(name) {
            let fix = crate::error::suggest(name, rules.all().filter_map(|rule| rule.name));
            return Err(item.blame_key(name, &format!("there is no `{name}` under `{kind}`"), &fix));
        }
        apart.insert(name, (level, pair(&item)?));
    }
    let weigh = |rule: &Written<'_>| {
        let (own, inverted) = (rule.fields.number("weight")?, rule.fields.number("inverted")?);
        Ok(match (rule.name.and_then(|name| apart.get(name)), own) {
            (Some(&(level, weights)), _) if level < rule.level => weights,
            (Some(&(_, weights)), None) => [weights[0], inverted.unwrap_or(weights[1])],
            _ => [own.unwrap_or(0.0), inverted.or(own).unwrap_or(0.0)],
        })
    };
    rules.kept.iter().map(weigh).collect()
}

pub(crate) fn type_weights(
    outline: &Outline<'_>,
    relations: &[String],
    rules: &[Rule],
) -> Result<TypeWeights> {
    for (_, section) in outline.each("weights") {
        section.fields(&KINDS)?;
    }
    let mut by_relation = FastMap::default();
    for Named { name, item, .. } in outline.entries("relations")? {
        by_relation.insert(name, item.number()?);
    }
    let single =
        |kind, rules| of_kind(outline, kind, rules).map(|all| all.iter().map(|weights| weights[0]).collect());
    let by_side = |(rule, [weight, inverted]): (&Rule, [f32; 2])| {
        let mut weights = [if rule.either_order { inverted } else { weight }; 2];
        weights[rule.side as usize] = weight;
        weights
    };
    let number = |section, default| outline.single(section)?.map_or(Ok(default), Item::number);
    Ok(TypeWeights {
        relations: relations
            .iter()
            .map(|name| by_relation.get(name.as_str()).copied().unwrap_or(0.0))
            .collect(),
        rules: rules.iter().zip(of_kind(outline, "rules", &outline.rules)?).map(by_side).collect(),
        words: single("words", &outline.words)?,
        roots: if outline.roots.kept.is_empty() { vec![0.0] } else { single("roots", &outline.roots)? },
        penalty: number("penalty", DEFAULT_PENALTY)?,
        fault: number("fault", DEFAULT_FAULT)?,
    })
}
