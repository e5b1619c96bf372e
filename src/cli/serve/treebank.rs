//! The gold file, scored after each edit of the grammar and for each position of the sliders.

use std::sync::{Arc, Mutex};

use serde_json::{Value, json};

use super::corpus::{TreeCache, Trees};
use super::lock::{lock, wait_for};
use super::watched::WatchedGrammar;
use crate::criterion::{Criterion, PerCriterion};
use crate::eval::{Annotated, Comparison, Forests, Gold, Run, Scores};
use crate::interrupt::Interrupt;
use crate::parser::Parser;
use crate::render::Difference;
use crate::render::json::round;
use crate::text::Sentence;
use crate::tree::Tree;

/// It may be empty.
pub(super) struct Treebank {
    pub gold: Gold,
    trees: TreeCache,
    scored: Mutex<Option<Arc<Scored>>>,
    weighed: Mutex<Option<Arc<Weighed>>>,
}

/// What the sliders' curves are drawn from.
struct Weighed {
    revision: u64,
    k: PerCriterion,
    forests: Forests,
    /// A parse's LAS less the forests', which may be of a sample and lack a model's conventions.
    offset: f64,
}

struct Scored {
    revision: u64,
    scores: Scores,
    run: Run,
    /// Against the run before it.
    change: Option<Comparison>,
}

/// The links of a sentence's own tree that this one lacks.
pub(super) fn differences<'a>(sentence: &'a Sentence, tree: &Tree) -> Vec<Difference<'a>> {
    let rows = sentence.block.iter().flat_map(|block| &block.rows);
    let links = rows.zip(tree.links()).enumerate().filter_map(|(token, (row, link))| {
        let head = row.head?.checked_sub(1);
        let relabelled = head.is_some() && row.relation != "_" && row.relation != link.relation;
        (head != link.head || relabelled).then_some(Difference { token, head, relation: &row.relation })
    });
    links.collect()
}

impl Treebank {
    pub(super) fn new(gold: Gold) -> Self {
        Self { gold, trees: TreeCache::default(), scored: Mutex::default(), weighed: Mutex::default() }
    }

    /// Scores trees, and compares them with those of the last revision that was scored.
    fn score(&self, trees: &[Annotated], revision: u64) -> Scored {
        let (run, before) = (Run::new(&self.gold, trees), lock(&self.scored).clone());
        let change = before.and_then(|before| run.compare(&before.run, &self.gold));
        Scored { revision, scores: Scores::new(&self.gold.trees, trees), run, change }
    }

    /// Scores them too. Sentences that differ from gold come first.
    pub(super) fn trees(&self, grammar: &WatchedGrammar) -> Arc<Trees> {
        let parse = |parser: &Parser| self.gold.team.parse(&parser.single(), &self.gold.sentences);
        self.trees.get(grammar, parse, |parses, revision| {
            let scored =
                Arc::new(self.score(&parses.iter().map(Annotated::of_parse).collect::<Vec<_>>(), revision));
            *lock(&self.scored) = Some(scored);
            let mut order: Vec<usize> = (0..parses.len()).collect();
            order.sort_by_cached_key(|&at| differences(parses[at].sentence(), parses[at].tree()).is_empty());
            order
        })
    }

    /// The last scores at the grammar's own coefficients, and what the last edit changed.
    pub(super) fn state(&self, revision: u64) -> Value {
        let scored = lock(&self.scored).clone();
        let up_to_date = scored.as_ref().is_some_and(|scored| scored.revision == revision);
        let (scores, change) = scored.as_ref().map(|scored| (&scored.scores, &scored.change)).unzip();
        json!({"up_to_date": up_to_date, "scores": scores, "change": change})
    }

    /// The scores at other coefficients, and what those change against the grammar's own. The file is parsed
    /// as `eval` parses it, so the two agree.
    pub(super) fn rescore(&self, grammar: &WatchedGrammar, k: PerCriterion) -> Value {
        self.trees(grammar);
        let current = grammar.current();
        let Scored { scores, change, .. } =
            self.score(&self.gold.parse(&current.parser.with_k(k)), current.number);
        json!({"revision": current.number, "k": k, "scores": scores, "change": change})
    }

    /// The forests at this revision and these coefficients, and what a parse with them scores above the forests.
    fn weighed(&self, revision: u64, parser: &Parser) -> Arc<Weighed> {
        let (mut kept, k) = (wait_for(&self.weighed), parser.k());
        if let Some(weighed) = kept.as_ref().filter(|own| (own.revision, own.k) == (revision, k)) {
            return weighed.clone();
        }
        *kept = None;
        let forests = Forests::new(&self.gold, parser);
        let offset = self.gold.score(parser).las - forests.las(&self.gold, &[k])[0];
        kept.insert(Arc::new(Weighed { revision, k, forests, offset })).clone()
    }

    /// An estimate of LAS at each of these sets of coefficients, which is exact at the parser's own.
    pub(super) fn curve(&self, revision: u64, parser: &Parser, points: &[PerCriterion]) -> Vec<f64> {
        let weighed = self.weighed(revision, parser);
        // Forests that were made without the network know nothing of it.
        let is_unknown =
            |k: &PerCriterion| k.get(Criterion::Context) != 0.0 && weighed.k.get(Criterion::Context) == 0.0;
        let las = |(k, estimate): (&PerCriterion, f64)| {
            Interrupt::check();
            round(
                if is_unknown(k) {
                    self.gold.score(&parser.with_k(*k)).las
                } else {
                    estimate + weighed.offset
                },
                2,
            )
        };
        points.iter().zip(weighed.forests.las(&self.gold, points)).map(las).collect()
    }
}
