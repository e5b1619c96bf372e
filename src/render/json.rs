//! JSON, one object a sentence. `docs/formats.md` lists the keys.

use std::borrow::Cow;

use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};

use super::conllu::{fixed_heads, write_feats};
use crate::criterion::PerCriterion;
use crate::enhanced::{Edge, Enhanced};
use crate::text::{Sentence, Token};
use crate::tree::{Fault, Link, Parse, Reason, Tree};

/// The version of every JSON shape that hurma writes. Keys may be added within it.
const VERSION: u32 = 1;

impl Serialize for PerCriterion {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(self.0.len()))?;
        self.iter().try_for_each(|(criterion, value)| {
            map.serialize_entry(criterion.name(), &round(value.into(), 4))
        })?;
        map.end()
    }
}

pub(crate) fn round(value: f64, digits: i32) -> f64 {
    (value * 10f64.powi(digits)).round() / 10f64.powi(digits) + 0.0
}

pub(crate) fn to_line(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("these values have only string keys")
}

/// An object as one line, with the version first.
pub(crate) fn versioned(object: &impl Serialize) -> String {
    #[derive(Serialize)]
    struct Versioned<T> {
        version: u32,
        #[serde(flatten)]
        object: T,
    }
    to_line(&Versioned { version: VERSION, object })
}

#[derive(Serialize)]
struct SentenceRecord<'a> {
    sent_id: String,
    file: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    doc_id: Option<&'a str>,
    text: &'a str,
    start: usize,
    end: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    tree_count: Option<Option<f64>>,
    #[serde(flatten)]
    best: TreeRecord<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    alternatives: Option<Vec<TreeRecord<'a>>>,
}

#[derive(Serialize)]
pub(crate) struct TreeRecord<'a> {
    weight: f64,
    full: bool,
    search: &'static str,
    /// Beside the first tree.
    #[serde(skip_serializing_if = "Option::is_none")]
    differs: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    differing_tokens: Option<Vec<usize>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    heavier: bool,
    tokens: Vec<TokenRecord<'a>>,
    constituents: Vec<ConstituentRecord<'a>>,
}

#[derive(Serialize)]
struct TokenRecord<'a> {
    id: usize,
    form: &'a str,
    start: usize,
    end: usize,
    space_after: bool,
    lemma: &'a str,
    upos: &'a str,
    feats: String,
    head: usize,
    deprel: &'a str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    deps: Vec<HeadRecord<'a>>,
    rule: Option<&'a str>,
    relaxed: bool,
    fault: Option<&'a Fault>,
    correct_form: Option<&'a str>,
    weight: f64,
    weights: PerCriterion,
    confidence: Option<f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    readings: Vec<ReadingRecord<'a>>,
}

#[derive(Serialize)]
struct ReadingRecord<'a> {
    lemma: &'a str,
    upos: &'a str,
    feats: String,
    probability: f64,
}

/// One link of a token in the enhanced graph.
#[derive(Serialize)]
pub(crate) struct HeadRecord<'a> {
    head: usize,
    deprel: Cow<'a, str>,
}

impl<'a> HeadRecord<'a> {
    pub(crate) fn new(head: Option<usize>, relation: impl Into<Cow<'a, str>>) -> Self {
        Self { head: head.map_or(0, |head| head + 1), deprel: relation.into() }
    }
}

#[derive(Serialize)]
struct ConstituentRecord<'a> {
    category: &'a str,
    first: usize,
    last: usize,
    head: usize,
    rule: Option<&'a str>,
}

impl<'a> TreeRecord<'a> {
    pub(crate) fn new(sentence: &'a Sentence, tree: &'a Tree) -> Self {
        tree.prefetch();
        let fixed = fixed_heads(tree);
        let feats = |link: &Link<'_>, index: usize| {
            let mut feats = String::new();
            write_feats(link, fixed.contains(&index), &mut feats);
            feats
        };
        let token = |(index, (token, link)): (usize, (Token<'a>, Link<'a>))| TokenRecord {
            id: index + 1,
            form: token.form,
            start: token.offsets.start,
            end: token.offsets.end,
            space_after: token.space_after,
            lemma: link.reading.lemma(),
            upos: link.reading.upos(),
            feats: feats(&link, index),
            head: link.head.map_or(0, |head| head + 1),
            deprel: link.relation,
            deps: Vec::new(),
            rule: link.rule,
            relaxed: link.relaxed,
            fault: link.fault,
            correct_form: link.correct_form,
            weight: round(link.weights.total().into(), 4),
            weights: link.weights,
            confidence: link.confidence.map(|confidence| round(confidence.into(), 4)),
            readings: Vec::new(),
        };
        let joined = tree.nodes.iter().enumerate().filter(|(_, node)| matches!(node.reason, Reason::Rule(_)));
        let mut constituents: Vec<_> = joined
            .map(|(token, node)| ConstituentRecord {
                category: &tree.names.categories[usize::from(node.category)],
                first: node.span.start + 1,
                last: node.span.end,
                head: node.holder + 1,
                rule: tree.chart_rule(token).map(|rule| rule.name.as_str()),
            })
            .collect();
        constituents.sort_by_key(|constituent| (constituent.first, std::cmp::Reverse(constituent.last)));
        Self {
            weight: round(tree.weight.into(), 4),
            full: tree.is_full(),
            search: if tree.is_exact() { "exact" } else { "beam" },
            differs: None,
            differing_tokens: None,
            heavier: false,
            tokens: sentence.tokens().zip(tree.links()).enumerate().map(token).collect(),
            constituents,
        }
    }
}

impl<'a> SentenceRecord<'a> {
    fn new(parse: &'a Parse, enhanced: bool) -> Self {
        let (sentence, offsets) = (&parse.sentence, parse.sentence.offsets(0..parse.sentence.len()));
        let tree_record = |tree: &'a Tree| {
            let mut record = TreeRecord::new(sentence, tree);
            for Edge { dependent, head, relation } in if enhanced { tree.enhanced() } else { Vec::new() } {
                record.tokens[dependent].deps.push(HeadRecord::new(head, relation));
            }
            record
        };
        let alternative = |tree: &'a Tree| TreeRecord {
            differs: Some(parse.describe(tree)),
            differing_tokens: Some(tree.parts_from(parse.tree()).map(|token| token + 1).collect()),
            heavier: tree.outweighs(parse.tree()),
            ..tree_record(tree)
        };
        let mut best = tree_record(parse.tree());
        for (token, record) in best.tokens.iter_mut().enumerate().take(parse.kept.len()) {
            record.readings.extend(parse.readings(token).map(|(reading, probability)| ReadingRecord {
                lemma: reading.lemma(),
                upos: reading.upos(),
                feats: reading.feats(),
                probability: round(probability.into(), 4),
            }));
        }
        Self {
            sent_id: sentence.id(),
            file: &sentence.origin.file,
            doc_id: sentence.document(),
            text: sentence.text(),
            start: offsets.start,
            end: offsets.end,
            tree_count: parse.count,
            best,
            alternatives: parse.ranked.then(|| parse.trees[1..].iter().map(alternative).collect()),
        }
    }
}

/// The object that [`Parse::to_json`] writes, without its version.
impl Serialize for Parse {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        SentenceRecord::new(self, false).serialize(serializer)
    }
}

/// The object that [`Enhanced::to_json`] writes, without its version.
impl Serialize for Enhanced<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        SentenceRecord::new(self.0, true).serialize(serializer)
    }
}

impl Parse {
    /// The sentence as one line of JSON, with offsets, constituents, and each link's rule and weights.
    pub fn to_json(&self) -> String {
        versioned(self)
    }
}

impl Enhanced<'_> {
    /// [`Parse::to_json`], with each token's heads and relations in the enhanced graph as `deps`.
    pub fn to_json(&self) -> String {
        versioned(self)
    }
}
