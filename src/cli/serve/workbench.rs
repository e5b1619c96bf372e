//! What the workbench knows: the grammar as it stands, and the files that were named for it.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use serde_json::{Value, json};

use super::corpus::Corpus;
use super::corrections::Corrections;
use super::lock::lock;
use super::offers::OfferLog;
use super::request::{Curve, List, Rescore, Walk, coefficients};
use super::treebank::Treebank;
use super::watched::{Revision, WatchedGrammar};
use crate::criterion::PerCriterion;
use crate::error::{Error, Result};
use crate::parser::{Parser, Team};
use crate::rewrite::Move;

const POLL: Duration = Duration::from_millis(200);
const MOST_POINTS: usize = 32;

pub(super) struct Workbench {
    pub grammar: WatchedGrammar,
    pub treebank: Treebank,
    pub corpus: Corpus,
    pub corrections: Option<Corrections>,
    pub offers: Mutex<OfferLog>,
    /// For single sentences.
    pub team: Team,
    gold_relations: BTreeSet<String>,
}

impl Workbench {
    pub(super) fn new(
        grammar: WatchedGrammar,
        treebank: Treebank,
        corpus: Corpus,
        corrections: Option<Corrections>,
    ) -> Self {
        let blocks = treebank.gold.sentences.iter().flat_map(|sentence| &sentence.block);
        Self {
            gold_relations: blocks.flat_map(|block| &block.rows).map(|row| row.relation.clone()).collect(),
            grammar,
            treebank,
            corpus,
            corrections,
            offers: Mutex::default(),
            team: Team::default(),
        }
    }

    /// Starts the threads that follow the grammar's files and keep the gold file and the corpus up with them.
    pub(super) fn watch(self: &Arc<Self>) {
        let (watcher, scorer) = (self.clone(), self.clone());
        std::thread::spawn(move || {
            // Editors replace files in many ways, and polling sees them all.
            let mut seen = Vec::new();
            while watcher.grammar.path.is_some() {
                let stamps = watcher.grammar.stamps();
                if std::mem::replace(&mut seen, stamps) != seen {
                    watcher.grammar.reload();
                }
                std::thread::sleep(POLL);
            }
        });
        std::thread::spawn(move || {
            loop {
                scorer.treebank.trees(&scorer.grammar);
                scorer.corpus.trees(&scorer.grammar);
                std::thread::sleep(POLL);
            }
        });
    }

    /// Those of the grammar, of the model's conventions and of the gold file.
    fn relations<'a>(&'a self, parser: &'a Parser) -> BTreeSet<&'a str> {
        let grammar = parser.grammar();
        let renamed = parser.criteria.active_model().into_iter().flat_map(|model| &model.conventions.names);
        let rewritten = grammar.rewrites.iter().flat_map(|rewrite| {
            let demoted =
                if let Move::Swap { demoted, .. } = &rewrite.action.movement { demoted } else { &None };
            rewrite.action.relation.iter().chain(demoted).map(|name| &**name)
        });
        let own = grammar.relations.iter().map(String::as_str).chain(rewritten);
        let own = own.chain(renamed.map(|(_, name)| name.as_str()));
        own.chain(self.gold_relations.iter().map(String::as_str))
            .filter(|name| !matches!(*name, "root" | "_"))
            .collect()
    }

    pub(super) fn state(&self) -> Value {
        let Revision { parser, number, error, .. } = self.grammar.current();
        json!({
            "revision": number,
            "grammar": self.grammar.path.as_ref().map(|path| path.display().to_string()),
            "error": error,
            "k": parser.k(),
            "relations": self.relations(&parser),
            "gold": self.require_gold().ok().map(|treebank| treebank.state(number)),
            "corpus": self.corpus.sentences.len(),
            "corrections": self.corrections.as_ref().map(|file| file.path.display().to_string()),
            "undo": lock(&self.offers).last_accepted(),
        })
    }

    pub(super) fn walk(&self, Walk { list }: Walk) -> Result<Value> {
        let trees = match list {
            List::Gold => self.treebank.trees(&self.grammar),
            List::Corpus => self.corpus.trees(&self.grammar),
        };
        Ok(json!({"order": trees.order}))
    }

    fn require_gold(&self) -> Result<&Treebank> {
        if self.treebank.gold.sentences.is_empty() {
            return Err(Error::Argument("start the server with --gold FILE to score it".to_owned()));
        }
        Ok(&self.treebank)
    }

    pub(super) fn rescore(&self, Rescore { k }: Rescore) -> Result<Value> {
        let k = coefficients(self.grammar.current().parser.k(), &k)?;
        Ok(self.require_gold()?.rescore(&self.grammar, k))
    }

    pub(super) fn curve(&self, Curve { criterion, values, k }: Curve) -> Result<Value> {
        if values.len() > MOST_POINTS {
            return Err(Error::Argument(format!("a curve has at most {MOST_POINTS} values")));
        }
        let (Revision { parser, number, .. }, criterion) = (self.grammar.current(), criterion.parse()?);
        let mut k = coefficients(parser.k(), &k)?;
        let parser = parser.with_k(k);
        let point = |&value: &f32| {
            k.set(criterion, PerCriterion::check(criterion, value)?);
            Ok(k)
        };
        let points: Vec<_> = values.iter().map(point).collect::<Result<_>>()?;
        Ok(json!({"las": self.require_gold()?.curve(number, &parser, &points)}))
    }
}
