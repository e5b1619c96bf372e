//! The trees that lost, and by what.

use serde::Serialize;

use crate::criterion::PerCriterion;
use crate::render::json::round;
use crate::text::Sentence;
use crate::tree::{Link, Parse, Tree};

/// A tree that lost.
#[derive(Debug, Serialize)]
pub(super) struct Rival {
    /// The winner's weight less its own: in all, and by criterion.
    pub lost_by: f64,
    pub by_criterion: PerCriterion,
    /// Its links that the winner lacks.
    pub links: Vec<String>,
    /// The words that it reads otherwise, and what it breaks.
    pub readings: Vec<String>,
    pub faults: Vec<String>,
    /// The place of each word's reading.
    #[serde(skip)]
    pub chosen: Vec<usize>,
}

pub(super) fn describe(sentence: &Sentence, word: usize, head: Option<usize>, relation: &str) -> String {
    let form = sentence.form(word);
    head.map_or_else(
        || format!("{form} as the root"),
        |head| format!("{} -> {form} {relation}", sentence.form(head)).trim_end().to_owned(),
    )
}

pub(super) fn faults(sentence: &Sentence, tree: &Tree) -> Vec<String> {
    let one = |(word, link): (usize, Link<'_>)| {
        let fault = link.fault?;
        Some(format!(
            "{} breaks {}: {}",
            describe(sentence, word, link.head, link.relation),
            fault.rule,
            fault.reason
        ))
    };
    tree.links().enumerate().filter_map(one).collect()
}

impl Rival {
    pub(super) fn new(sentence: &Sentence, winner: &Tree, loser: &Tree) -> Self {
        let sum = |tree: &Tree, sign: f32| {
            tree.links().fold(PerCriterion::default(), |sum, link| {
                sum.plus(&PerCriterion(link.weights.0.map(|weight| sign * weight)))
            })
        };
        let by_criterion = sum(winner, 1.0).plus(&sum(loser, -1.0));
        let differing = loser
            .links()
            .zip(winner.links())
            .enumerate()
            .filter(|(_, (own, other))| (own.head, own.relation) != (other.head, other.relation));
        let links =
            differing.map(|(word, (link, _))| describe(sentence, word, link.head, link.relation)).collect();
        let reread =
            (0..sentence.len()).filter(|&word| loser.nodes[word].reading != winner.nodes[word].reading);
        let readings =
            reread.map(|word| format!("{} as {}", sentence.form(word), loser.link(word).reading)).collect();
        Self {
            lost_by: round(by_criterion.total().into(), 4),
            by_criterion,
            links,
            readings,
            faults: faults(sentence, loser),
            chosen: loser.nodes.iter().map(|node| node.reading).collect(),
        }
    }
}

/// Another analysis than the best tree's.
#[derive(Debug, Serialize)]
pub(super) struct Analysis {
    /// How it differs, word by word, and those words' numbers from 1.
    pub differs: Vec<String>,
    pub differing_tokens: Vec<usize>,
    #[serde(flatten)]
    pub rival: Rival,
}

impl Analysis {
    pub(super) fn new(parse: &Parse, tree: &Tree) -> Self {
        let differences = parse.differences(tree).into_iter();
        let (differs, differing_tokens) = differences.map(|one| (one.description, one.token + 1)).unzip();
        Self { differs, differing_tokens, rival: Rival::new(parse.sentence(), parse.tree(), tree) }
    }
}
