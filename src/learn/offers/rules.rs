//! Binary rules that would mend a correction. Each is the rule that made the pinned link, narrowed to these
//! words and given the weight that wins. Unlike a rewrite it acts in the chart, so the readings and the other
//! links follow.

use serde_json::{Map, Value, json};

use super::correction::{Correction, Effect, Offer};
use crate::error::Result;
use crate::learn::actions::can_be_written;
use crate::learn::append::Addition;
use crate::learn::examples::describe_change;
use crate::learn::sample::Sample;
use crate::learn::yaml::{Entry, free_name, in_flow};
use crate::rewrite::{Draft, Trait};
use crate::text::Sentence;
use crate::text::spelling::fold;
use crate::tree::Reason;

/// What is asked of the dependent and of its head, from the general to the narrow.
const SCOPES: [[&[&str]; 2]; 3] =
    [[&["POS", "Case"], &["lemma"]], [&["lemma"], &["POS"]], [&["lemma"], &["lemma"]]];
/// Any of these that the pin changed is asked too, or the old reading would gain as much as the new.
const READING: [&str; 6] = ["POS", "Case", "Number", "Gender", "Animacy", "VerbForm"];
/// The keys of a rule that its narrower copy does not take over.
const DROPPED: [&str; 6] = ["name", "weight", "inverted", "example", "relaxed", "breaks"];
/// The least weight that wins makes the pinned tree an even bet. This much more carries to similar sentences.
const MARGIN: f32 = 0.5;

/// A link of the pinned tree, and the rule that made it.
#[derive(Clone, Copy)]
struct Made {
    word: usize,
    head: usize,
    rule: usize,
}

fn value_of(draft: &Draft, word: usize, key: &str) -> Option<String> {
    let found = Trait::all_of(draft, word).find(|one| one.key() == key && can_be_written(one));
    found.map(|one| one.spelled().1.to_owned())
}

/// Adds tests to a condition, which may be a map, a name or missing.
fn narrow(condition: &mut Value, tests: &Map<String, Value>) {
    if condition.is_string() {
        *condition = json!({"is": condition.take()});
    }
    tests.iter().for_each(|(key, value)| condition[key] = value.clone());
}

fn addition(name: &str, rule: &Value, weight: f32, example: Option<&str>, comment: &str) -> Addition {
    let kept = rule.as_object().into_iter().flatten().filter(|(key, _)| !DROPPED.contains(&key.as_str()));
    let mut fields = vec![("name".to_owned(), in_flow(&name.into()))];
    fields.extend(kept.map(|(key, value)| (key.clone(), in_flow(value))));
    fields.push(("weight".to_owned(), weight.to_string()));
    fields.extend(example.map(|example| ("example".to_owned(), in_flow(&example.into()))));
    Addition {
        section: "rules",
        entries: vec![Entry { comment: comment.to_owned(), fields, is_short: false }],
    }
}

impl Correction<'_> {
    /// The corrected word's own link. No binary rule makes the root's, and then another that the pin changed will do.
    fn made_link(&self) -> Option<Made> {
        let tree = self.pinned.tree();
        std::iter::once(self.word).chain(self.changed()).find_map(|word| {
            let Reason::Rule(rule) = tree.nodes[word].reason else { return None };
            Some(Made { word, head: tree.chart_link(word).0?, rule })
        })
    }

    fn scoped_offer(
        &self,
        made: Made,
        scope: [&[&str]; 2],
        written: &Value,
        gold: &[Sample],
    ) -> Result<Option<Offer>> {
        let (sentence, grammar) = (self.plain.sentence(), self.parser.grammar());
        let [old, new] = [self.plain, self.pinned].map(|parse| Draft::new(parse.tree()));
        let tests = |word: usize, keys: &[&str]| -> Map<String, Value> {
            let changed = READING.iter().filter(|key| value_of(&old, word, key) != value_of(&new, word, key));
            let test = |key: &&str| Some((key.to_string(), value_of(&new, word, key)?.into()));
            keys.iter().chain(changed).filter_map(test).collect()
        };
        let (dependent, governor) = (tests(made.word, scope[0]), tests(made.head, scope[1]));
        let lemmas = [&dependent, &governor].map(|tests| tests.get("lemma").and_then(Value::as_str));
        let Some(lemma) = lemmas[0].or(lemmas[1]) else { return Ok(None) };
        let mut rule = written.clone();
        narrow(&mut rule["dependent"], &dependent);
        let is_lowered = grammar.rules[made.rule].lowering.is_some();
        narrow(if is_lowered { &mut rule["lower"]["when"] } else { &mut rule["governor"] }, &governor);
        let hint = |tests: &Map<String, Value>| {
            tests.get("lemma").or(tests.get("POS")).and_then(Value::as_str).unwrap_or("word").to_lowercase()
        };
        let relation = self.pinned.tree().chart_link(made.word).1;
        let parts = [hint(&dependent), format!("as-{relation}"), format!("of-{}", hint(&governor))];
        let name = free_name(&parts, |name| grammar.has_name(name));

        // New rules stand first, so this one is rule 0.
        let weightless = self.try_out(addition(&name, &rule, 0.0, None, ""))?;
        let found = self.team.with_worker(&weightless.parser, |worker| {
            worker.least_weight(0, sentence, |parse| self.is_mended_in(parse))
        });
        let Some((least, _)) = found else { return Ok(None) };
        let phrases = [self.pinned.tree().nodes[made.word].span.clone(), 0..sentence.len()];
        let example = self.team.with_worker(&weightless.parser, |worker| {
            phrases
                .map(|tokens| sentence.slice(tokens))
                .into_iter()
                .find(|text| worker.is_example_of(0, text))
        });
        let change = match old.ties[made.word] == new.ties[made.word] {
            true => format!("{} as {}", sentence.form(made.word), self.pinned.tree().link(made.word).reading),
            false => describe_change(sentence, made.word, [&old, &new]),
        };
        let has_lemma = |sentence: &Sentence| {
            let entries = self.parser.entries(sentence);
            entries.iter().flat_map(|entry| &entry.word.readings).any(|reading| fold(&reading.lemma) == lemma)
        };
        for weight in [((least + MARGIN) * 2.0).ceil() / 2.0, least] {
            let trial = self.try_out(addition(&name, &rule, weight, example, &change))?;
            if self.is_mended_in(&trial.parse) {
                return Ok(Some(self.offer(&name, trial, &Effect::Reparse(&has_lemma), gold)));
            }
        }
        Ok(None)
    }

    /// Only such as make every change that the pin made.
    pub(super) fn rule_offers(&self, gold: &[Sample]) -> Result<Vec<Offer>> {
        let Some(made) = self.made_link() else { return Ok(Vec::new()) };
        let written = self.parser.grammar().written_rules().swap_remove(made.rule);
        let offers =
            SCOPES.into_iter().filter_map(|scope| self.scoped_offer(made, scope, &written, gold).transpose());
        let mut offers: Vec<Offer> = offers.collect::<Result<_>>()?;
        // A lemma that a grammar cannot spell makes two scopes one.
        offers.dedup_by(|one, other| one.name == other.name);
        Ok(offers)
    }
}
