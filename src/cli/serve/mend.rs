//! The routes that turn a correction into a rule or a saved tree.

use serde_json::{Value, json};

use super::lock::lock;
use super::request::{Accept, Request, Undo};
use super::workbench::Workbench;
use crate::error::{Error, Result};
use crate::learn::{Correction, Parsed};

impl Workbench {
    pub(super) fn offers(&self, request: Request) -> Result<Value> {
        let revision = self.grammar.current().number;
        let (parser, word) = (self.parser(&request)?.bare(), request.asked()?.word - 1);
        let [plain, mut pinned] = self.before_and_after(&request, &parser)?;
        let [old, new] = [&plain, &pinned].map(|parse| parse.tree().link(word));
        if (old.head, old.relation, old.reading) == (new.head, new.relation, new.reading) {
            return Ok(json!({"needed": false, "offers": []}));
        }
        // A rule for this word need not mend what other pins do, unless this word's link rests on them.
        let own = [request.asked()?.pin()?];
        let alone =
            self.team.with_worker(&parser, |worker| worker.parse_pinned(plain.sentence().clone(), &own))?;
        let link = alone.tree().link(word);
        if (link.head, link.relation, link.reading, link.rule)
            == (new.head, new.relation, new.reading, new.rule)
        {
            pinned = alone;
        }
        let (gold, corpus) = (self.treebank.trees(&self.grammar), self.corpus.trees(&self.grammar));
        let correction = Correction {
            parser: &parser,
            team: &self.team,
            plain: &plain,
            pinned: &pinned,
            word,
            gold: Parsed { sentences: &self.treebank.gold.sentences, drafts: &gold.drafts },
            corpus: Parsed { sentences: &self.corpus.sentences, drafts: &corpus.drafts },
        };
        let offers = correction.offers()?;
        let mut log = lock(&self.offers);
        let offers: Value = offers.into_iter().map(|offer| log.record(offer, revision)).collect();
        Ok(json!({"needed": true, "offers": offers}))
    }

    pub(super) fn accept(&self, Accept { offer }: Accept) -> Result<Value> {
        lock(&self.offers).accept(offer, &self.grammar)?;
        Ok(json!({"revision": self.grammar.current().number}))
    }

    pub(super) fn undo(&self, _: Undo) -> Result<Value> {
        lock(&self.offers).undo(&self.grammar)?;
        Ok(json!({"revision": self.grammar.current().number}))
    }

    pub(super) fn save(&self, request: Request) -> Result<Value> {
        let wrong = |cause: &str| Error::Argument(cause.to_owned());
        let file = self.corrections.as_ref();
        let file = file.ok_or_else(|| wrong("start the server with --corrections FILE to save trees"))?;
        let (mut parse, _) = self.trees(&request)?;
        let tree = parse.trees.drain(..).nth(request.rank);
        parse.trees.push(tree.ok_or_else(|| wrong("there is no tree of that rank"))?);
        Ok(json!({"sentences": file.save(parse)?}))
    }
}
