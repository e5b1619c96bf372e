//! The gold file or the corpus as the current grammar parses it, and the order in which to walk it.

use std::sync::{Arc, Mutex};

use super::lock::wait_for;
use super::watched::{Revision, WatchedGrammar};
use crate::parser::{Parser, Team};
use crate::rewrite::Draft;
use crate::text::Sentence;
use crate::tree::Parse;

/// Holds the trees of the last revision that was asked for.
#[derive(Default)]
pub(super) struct TreeCache(Mutex<Option<Arc<Trees>>>);

pub(super) struct Trees {
    revision: u64,
    pub drafts: Vec<Draft>,
    /// The sentences to walk, by their places.
    pub order: Vec<usize>,
}

impl TreeCache {
    /// Whoever comes while the sentences are being parsed waits for that.
    pub(super) fn get(
        &self,
        grammar: &WatchedGrammar,
        parse: impl FnOnce(&Parser) -> Vec<Parse>,
        order: impl FnOnce(&[Parse], u64) -> Vec<usize>,
    ) -> Arc<Trees> {
        let mut kept = wait_for(&self.0);
        let Revision { parser, number: revision, .. } = grammar.current();
        if let Some(trees) = kept.as_ref().filter(|trees| trees.revision == revision) {
            return trees.clone();
        }
        let parses = parse(&parser);
        let drafts = parses.iter().map(|parse| Draft::new(parse.tree())).collect();
        kept.insert(Arc::new(Trees { revision, drafts, order: order(&parses, revision) })).clone()
    }
}

/// Raw text. It may be empty.
pub(super) struct Corpus {
    pub sentences: Vec<Sentence>,
    team: Team,
    trees: TreeCache,
}

/// The mean over its links, so that a sentence is not doubtful merely by being long.
fn confidence(parse: &Parse) -> f32 {
    let links = parse.tree().links();
    let count = links.len() as f32;
    links.map(|link| link.confidence.unwrap_or(f32::from(link.rule.is_some() && !link.relaxed))).sum::<f32>()
        / count
}

impl Corpus {
    pub(super) fn new(sentences: Vec<Sentence>) -> Self {
        Self { sentences, team: Team::default(), trees: TreeCache::default() }
    }

    /// The least confident sentences come first.
    pub(super) fn trees(&self, grammar: &WatchedGrammar) -> Arc<Trees> {
        let parse = |parser: &Parser| self.team.parse(&parser.single(), &self.sentences);
        self.trees.get(grammar, parse, |parses, _| {
            let (confidences, mut order): (Vec<f32>, Vec<usize>) =
                parses.iter().map(confidence).zip(0..).unzip();
            order.sort_by(|&one, &other| confidences[one].total_cmp(&confidences[other]));
            order
        })
    }
}
