//! Offering rules for a correction, adding one to the user's grammar, and taking it back.

use std::collections::VecDeque;
use std::path::Path;

use serde::Deserialize;
use serde_json::{Value, json};

use super::bench::{Workbench, lock};
use super::guarded;
use super::request::Request;
use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::learn::{Addition, Correction, Offer, Parsed};

/// Offers that can still be accepted. The server keeps their text, so a client can add nothing else to the file.
const MOST_OPEN: usize = 256;

#[derive(Default)]
pub(super) struct Ledger {
    open: VecDeque<Open>,
    made: u64,
    accepted: Vec<Accepted>,
}

struct Open {
    id: u64,
    /// Of the grammar for which its effects were counted.
    revision: u64,
    name: String,
    addition: Addition,
}

struct Accepted {
    name: String,
    /// Exactly what was put into the file.
    inserted: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Accept {
    offer: u64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Undo {}

impl Ledger {
    pub(super) fn last_accepted(&self) -> Option<&str> {
        self.accepted.last().map(|last| last.name.as_str())
    }

    fn record(&mut self, Offer { name, addition, fixed, broken, corpus }: Offer, revision: u64) -> Value {
        self.made += 1;
        let Addition { section, yaml } = &addition;
        let record = json!({
            "id": self.made, "name": name, "section": section, "yaml": yaml, "fixed": fixed, "broken": broken, "corpus": corpus,
        });
        self.open.push_front(Open { id: self.made, revision, name, addition });
        self.open.truncate(MOST_OPEN);
        record
    }
}

impl Workbench {
    pub(super) fn offers(&self, request: Request) -> Result<Value> {
        let (revision, parser, word) = (self.current().1, self.parser(&request)?, request.asked()?.word);
        let [plain, pinned] = self.before_and_after(&request, &parser)?;
        let [old, new] = [&plain, &pinned].map(|parse| parse.tree().link(word - 1));
        if (old.head, old.relation, old.reading) == (new.head, new.relation, new.reading) {
            return Ok(json!({"needed": false, "offers": []}));
        }
        let (gold, corpus) = (self.parsed_gold(), self.parsed_corpus());
        let correction = Correction {
            parser: &parser.bare(),
            team: &self.team,
            plain: &plain,
            pinned: &pinned,
            word: word - 1,
            gold: Parsed { sentences: &self.given.gold.sentences, drafts: &gold.drafts },
            corpus: Parsed { sentences: &self.given.corpus, drafts: &corpus.drafts },
        };
        let offers = correction.offers()?;
        let mut ledger = lock(&self.ledger);
        let offers: Value = offers.into_iter().map(|offer| ledger.record(offer, revision)).collect();
        Ok(json!({"needed": true, "offers": offers}))
    }

    fn grammar_file(&self) -> Result<&Path> {
        let path = self.given.grammar.as_deref();
        path.ok_or_else(|| {
            Error::Argument("start the server with --grammar FILE to add rules to it".to_owned())
        })
    }

    /// Writes a grammar that loads, and no other.
    fn write_grammar(&self, old: &str, new: &str) -> Result<()> {
        let path = self.grammar_file()?;
        Grammar::from_yaml_at(new, path, self.given.decoding)?;
        guarded::replace(path, old, new)?;
        self.reload();
        Ok(())
    }

    pub(super) fn accept(&self, Accept { offer }: Accept) -> Result<Value> {
        let (path, mut ledger) = (self.grammar_file()?, lock(&self.ledger));
        let (name, old) = (path.display().to_string(), guarded::read(path)?);
        self.reload();
        let open = ledger.open.iter().find(|open| open.id == offer && open.revision == self.current().1);
        let open = open.ok_or_else(|| {
            Error::file(&name, "it has changed since this rule was offered; look at the new offers")
        })?;
        let (at, inserted) = open.addition.placed(&old, &name)?;
        self.write_grammar(&old, &[&old[..at], &inserted, &old[at..]].concat())?;
        let name = open.name.clone();
        ledger.accepted.push(Accepted { name, inserted });
        Ok(json!({"revision": self.current().1}))
    }

    /// Takes the last accepted rule out again, and keeps whatever else has been written to the file.
    pub(super) fn undo(&self, _: Undo) -> Result<Value> {
        let (path, mut ledger) = (self.grammar_file()?, lock(&self.ledger));
        let old = guarded::read(path)?;
        let Accepted { name, inserted } =
            ledger.accepted.last().ok_or_else(|| Error::Argument("there is nothing to undo".to_owned()))?;
        // The section's heading came with the rule if it was the first, and must stay if others have joined it since.
        let entry = &inserted
            [inserted.find("\n ").filter(|_| inserted.starts_with(['\r', '\n'])).map_or(0, |at| at + 1)..];
        let is_alone = |at: usize| {
            !old[at + inserted.len()..]
                .lines()
                .find(|line| !line.trim().is_empty() && !line.trim_start().starts_with('#'))
                .is_some_and(|line| line.starts_with([' ', '-']))
        };
        let span = match old.rfind(inserted.as_str()).filter(|&at| is_alone(at)) {
            Some(at) => Some(at..at + inserted.len()),
            None => old.rfind(entry).map(|at| at..at + entry.len()),
        };
        let Some(span) = span else {
            let cause = format!("`{name}` has been edited there since it was added, and is left as it is");
            ledger.accepted.pop();
            return Err(Error::file(path.display(), cause));
        };
        self.write_grammar(&old, &[&old[..span.start], &old[span.end..]].concat())?;
        ledger.accepted.pop();
        Ok(json!({"revision": self.current().1}))
    }
}
