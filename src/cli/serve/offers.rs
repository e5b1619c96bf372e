//! The rules that were offered: adding one to the user's grammar, and taking it back.

use std::collections::VecDeque;

use serde_json::{Value, json};

use super::guarded;
use super::watched::WatchedGrammar;
use crate::error::{Error, Result};
use crate::learn::{Addition, Insertion, Offer};

/// Offers that can still be accepted. The server keeps their text, so a client can add nothing else to the file.
const MOST_OPEN: usize = 256;

#[derive(Default)]
pub(super) struct OfferLog {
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
    insertion: Insertion,
}

impl OfferLog {
    pub(super) fn last_accepted(&self) -> Option<&str> {
        self.accepted.last().map(|last| last.name.as_str())
    }

    /// Keeps an offer open, and returns what the page shows of it.
    pub(super) fn record(&mut self, offer: Offer, revision: u64) -> Value {
        let Offer { name, addition, differences, fixed, broken, corpus, .. } = offer;
        self.made += 1;
        let record = json!({
            "id": self.made, "name": name, "section": addition.section, "yaml": addition.in_block_style(),
            "differences": differences, "fixed": fixed, "broken": broken, "corpus": corpus,
        });
        self.open.push_front(Open { id: self.made, revision, name, addition });
        self.open.truncate(MOST_OPEN);
        record
    }

    pub(super) fn accept(&mut self, id: u64, grammar: &WatchedGrammar) -> Result<()> {
        let path = grammar.file()?;
        let (name, old) = (path.display().to_string(), guarded::read(path)?);
        grammar.reload();
        let open = self.open.iter().find(|open| open.id == id && open.revision == grammar.current().number);
        let open = open.ok_or_else(|| {
            Error::file(&name, "it has changed since this rule was offered; look at the new offers")
        })?;
        let insertion = open.addition.placed(&old, &name)?;
        grammar.write(&old, &insertion.applied(&old))?;
        self.accepted.push(Accepted { name: open.name.clone(), insertion });
        Ok(())
    }

    /// Takes the last accepted rule out again, and keeps whatever else has been written to the file.
    pub(super) fn undo(&mut self, grammar: &WatchedGrammar) -> Result<()> {
        let path = grammar.file()?;
        let old = guarded::read(path)?;
        let Accepted { name, insertion } =
            self.accepted.last().ok_or_else(|| Error::Argument("there is nothing to undo".to_owned()))?;
        let Some(new) = insertion.undone(&old) else {
            let cause = format!("`{name}` has been edited there since it was added, and is left as it is");
            self.accepted.pop();
            return Err(Error::file(path.display(), cause));
        };
        grammar.write(&old, &new)?;
        self.accepted.pop();
        Ok(())
    }
}
