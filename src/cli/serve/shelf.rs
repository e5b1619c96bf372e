//! The gold file and the corpus as the current grammar parses them, and the order in which to walk them.

use std::sync::{Arc, Mutex, TryLockError};
use std::time::Duration;

use serde::Deserialize;
use serde_json::{Value, json};

use super::bench::{Workbench, lock};
use super::request::List;
use crate::error::Result;
use crate::eval::{Annotated, Comparison, Run, Scores};
use crate::interrupt::Interrupt;
use crate::rewrite::Draft;
use crate::text::Sentence;
use crate::tree::Parse;

/// Holds the trees of the last revision that was asked for.
#[derive(Default)]
pub(super) struct Shelf(Mutex<Option<Arc<Trees>>>);

pub(super) struct Trees {
    revision: u64,
    pub drafts: Vec<Draft>,
    /// The sentences to walk, by their places.
    order: Vec<usize>,
}

pub(super) struct Scored {
    pub revision: u64,
    pub scores: Scores,
    run: Run,
    /// Since the revision that was scored before it.
    pub change: Option<Comparison>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Walk {
    list: List,
}

/// The mean over its links, so that a sentence is not doubtful merely by being long.
fn confidence(parse: &Parse) -> f32 {
    let links = parse.tree().links();
    let count = links.len() as f32;
    links.map(|link| link.confidence.unwrap_or(f32::from(link.rule.is_some() && !link.relaxed))).sum::<f32>()
        / count
}

impl Workbench {
    /// Whoever comes while the sentences are being parsed waits for that.
    fn parsed(
        &self,
        shelf: &Shelf,
        sentences: &[Sentence],
        order: impl FnOnce(&[Parse], u64) -> Vec<usize>,
    ) -> Arc<Trees> {
        let mut kept = loop {
            match shelf.0.try_lock() {
                Ok(kept) => break kept,
                Err(TryLockError::Poisoned(kept)) => break kept.into_inner(),
                Err(TryLockError::WouldBlock) => std::thread::sleep(Duration::from_millis(20)),
            }
            // A request that its client has given up must not keep a worker from the others.
            Interrupt::check();
        };
        let (parser, revision) = self.current();
        if let Some(trees) = kept.as_ref().filter(|trees| trees.revision == revision) {
            return trees.clone();
        }
        let parses = self.team.parse(&parser.single(), sentences);
        let drafts = parses.iter().map(|parse| Draft::new(parse.tree())).collect();
        kept.insert(Arc::new(Trees { revision, drafts, order: order(&parses, revision) })).clone()
    }

    /// Scores it too. Sentences that differ from gold come first.
    pub(super) fn parsed_gold(&self) -> Arc<Trees> {
        let gold = &self.given.gold;
        self.parsed(&self.gold, &gold.sentences, |parses, revision| {
            let trees: Vec<_> = parses.iter().map(Annotated::of_parse).collect();
            let (run, scores) = (Run::new(gold, &trees), Scores::new(&gold.trees, &trees));
            let before = lock(&self.scored).as_ref().map(|before| before.run.clone());
            let change = before.and_then(|before| run.compare(&before, gold));
            *lock(&self.scored) = Some(Scored { revision, scores, run, change });
            let mut order: Vec<usize> = (0..parses.len()).collect();
            order.sort_by_cached_key(|&at| {
                super::view::differences(parses[at].sentence(), parses[at].tree()).is_empty()
            });
            order
        })
    }

    /// The least confident sentences come first.
    pub(super) fn parsed_corpus(&self) -> Arc<Trees> {
        self.parsed(&self.corpus, &self.given.corpus, |parses, _| {
            let (confidences, mut order): (Vec<f32>, Vec<usize>) =
                parses.iter().map(confidence).zip(0..).unzip();
            order.sort_by(|&one, &other| confidences[one].total_cmp(&confidences[other]));
            order
        })
    }

    pub(super) fn walk(&self, Walk { list }: Walk) -> Result<Value> {
        let trees = if list == List::Gold { self.parsed_gold() } else { self.parsed_corpus() };
        Ok(json!({"order": trees.order}))
    }
}
