//! What the workbench knows: the grammar as it stands, and the files that were named for it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};

use serde_json::{Value, json};

use super::corrections::Corrections;
use super::mend::Ledger;
use super::shelf::{Scored, Shelf};
use crate::error::{Error, Result};
use crate::eval::Gold;
use crate::grammar::Grammar;
use crate::parser::{Parser, ParserBuilder, Team};
use crate::rewrite::Move;
use crate::text::{Decoding, Sentence};

const POLL: Duration = Duration::from_millis(200);

/// What the command line gave.
pub(super) struct Materials {
    pub builder: ParserBuilder,
    pub grammar: Option<PathBuf>,
    pub decoding: Decoding,
    /// Both may be empty.
    pub gold: Gold,
    pub corpus: Vec<Sentence>,
    pub corrections: Option<Corrections>,
}

pub(super) struct Workbench {
    pub given: Materials,
    pub team: Team,
    current: Mutex<Current>,
    /// Held while the grammar is read, so that an older text cannot be put in the place of a newer.
    reading: Mutex<()>,
    gold_relations: BTreeSet<String>,
    pub gold: Shelf,
    pub corpus: Shelf,
    pub scored: Mutex<Option<Scored>>,
    pub ledger: Mutex<Ledger>,
}

struct Current {
    /// Made from the last grammar that loaded.
    parser: Parser,
    /// Counts the grammars that loaded.
    revision: u64,
    /// What is wrong with the file as it stands.
    error: Option<String>,
    files: Vec<PathBuf>,
}

/// A request that was stopped leaves nothing half done, so a poisoned lock is as good as any.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn files(parser: &Parser) -> Vec<PathBuf> {
    parser.grammar().files().map(Path::to_owned).collect()
}

impl Materials {
    fn load(&self) -> Result<Parser> {
        match &self.grammar {
            Some(path) => self.builder.clone().grammar(Grammar::read(path, self.decoding)?).build(),
            None => self.builder.clone().build(),
        }
    }
}

impl Workbench {
    pub(super) fn new(given: Materials) -> Result<Self> {
        let parser = given.load()?;
        let rows =
            given.gold.sentences.iter().flat_map(|sentence| &sentence.block).flat_map(|block| &block.rows);
        Ok(Self {
            gold_relations: rows.map(|row| row.relation.clone()).collect(),
            current: Mutex::new(Current { files: files(&parser), parser, revision: 1, error: None }),
            given,
            team: Team::default(),
            reading: Mutex::default(),
            gold: Shelf::default(),
            corpus: Shelf::default(),
            scored: Mutex::default(),
            ledger: Mutex::default(),
        })
    }

    /// The parser, and the revision of its grammar.
    pub(super) fn current(&self) -> (Parser, u64) {
        let current = lock(&self.current);
        (current.parser.clone(), current.revision)
    }

    fn stamps(&self) -> Vec<Option<(SystemTime, u64)>> {
        let files = lock(&self.current).files.clone();
        let stamp = |path| std::fs::metadata(path).and_then(|file| Ok((file.modified()?, file.len()))).ok();
        self.given.grammar.iter().chain(&files).map(stamp).collect()
    }

    /// Starts the threads that follow the grammar's files and keep the gold file and the corpus up with them.
    pub(super) fn watch(self: &Arc<Self>) {
        let (watcher, scorer) = (self.clone(), self.clone());
        std::thread::spawn(move || {
            // Editors replace files in many ways, and polling sees them all.
            let mut seen = Vec::new();
            while watcher.given.grammar.is_some() {
                let stamps = watcher.stamps();
                if std::mem::replace(&mut seen, stamps) != seen {
                    watcher.reload();
                }
                std::thread::sleep(POLL);
            }
        });
        std::thread::spawn(move || {
            loop {
                scorer.parsed_gold();
                scorer.parsed_corpus();
                std::thread::sleep(POLL);
            }
        });
    }

    pub(super) fn reload(&self) {
        let _turn = lock(&self.reading);
        let (loaded, before) = (self.given.load(), self.current().0);
        let error = loaded.as_ref().err().map(Error::to_string);
        let files = loaded.as_ref().ok().map(files);
        let changed =
            loaded.ok().filter(|parser| parser.grammar().to_string() != before.grammar().to_string());
        let mut current = lock(&self.current);
        current.error = error;
        if let Some(files) = files {
            current.files = files;
        }
        if let Some(parser) = changed {
            (current.parser, current.revision) = (parser, current.revision + 1);
        }
    }

    /// Those of the grammar and of the gold file.
    fn relations<'a>(&'a self, grammar: &'a Grammar) -> BTreeSet<&'a str> {
        let rewritten = grammar.rewrites.iter().flat_map(|rewrite| {
            let demoted =
                if let Move::Swap { demoted, .. } = &rewrite.action.movement { demoted } else { &None };
            rewrite.action.relation.iter().chain(demoted).map(|name| &**name)
        });
        let own = grammar.relations.iter().map(String::as_str).chain(rewritten);
        own.chain(self.gold_relations.iter().map(String::as_str))
            .filter(|name| !matches!(*name, "root" | "_"))
            .collect()
    }

    pub(super) fn state(&self) -> Value {
        let (parser, revision, error) = {
            let current = lock(&self.current);
            (current.parser.clone(), current.revision, current.error.clone())
        };
        let gold = (!self.given.gold.sentences.is_empty()).then(|| {
            let scored = lock(&self.scored);
            let up_to_date = scored.as_ref().is_some_and(|scored| scored.revision == revision);
            let (scores, change) = scored.as_ref().map(|scored| (&scored.scores, &scored.change)).unzip();
            json!({"up_to_date": up_to_date, "scores": scores, "change": change})
        });
        json!({
            "revision": revision,
            "grammar": self.given.grammar.as_ref().map(|path| path.display().to_string()),
            "error": error,
            "k": parser.k(),
            "relations": self.relations(parser.grammar()),
            "gold": gold,
            "corpus": self.given.corpus.len(),
            "corrections": self.given.corrections.as_ref().map(|file| file.path.display().to_string()),
            "undo": lock(&self.ledger).last_accepted(),
        })
    }
}
