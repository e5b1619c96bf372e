//! What the workbench knows and answers, apart from HTTP.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use serde::Deserialize;
use serde_json::{Value, json};

use crate::criterion::PerCriterion;
use crate::error::{Error, Result};
use crate::eval::{Comparison, Gold, Method, Question, Run, Scores, chart_cells, explain, one_sentence};
use crate::grammar::Grammar;
use crate::parser::{Parser, ParserBuilder, Team};
use crate::render::Picture;
use crate::render::json::TreeRecord;
use crate::text::{Decoding, InputFormat};

const POLL: Duration = Duration::from_millis(200);
const MOST_TREES: usize = 50;

pub(super) struct Workbench {
    builder: ParserBuilder,
    grammar: Option<PathBuf>,
    decoding: Decoding,
    gold: Option<Gold>,
    team: Team,
    current: Mutex<Current>,
}

struct Current {
    /// Made from the last grammar that loaded.
    parser: Parser,
    /// Counts the grammars that loaded.
    revision: u64,
    /// What is wrong with the file as it stands.
    error: Option<String>,
    scored: Option<Scored>,
}

struct Scored {
    revision: u64,
    scores: Scores,
    run: Run,
    change: Option<Comparison>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Request {
    text: String,
    #[serde(default)]
    k: BTreeMap<String, f32>,
    kbest: Option<usize>,
    #[serde(default)]
    chart: bool,
    #[serde(default)]
    links: Vec<String>,
}

fn load(builder: &ParserBuilder, grammar: Option<&Path>, decoding: Decoding) -> Result<Parser> {
    match grammar {
        Some(path) => builder.clone().grammar(Grammar::read(path, decoding)?).build(),
        None => builder.clone().build(),
    }
}

impl Workbench {
    pub(super) fn new(
        builder: ParserBuilder,
        grammar: Option<PathBuf>,
        decoding: Decoding,
        gold: Option<Gold>,
    ) -> Result<Self> {
        let current = Mutex::new(Current {
            parser: load(&builder, grammar.as_deref(), decoding)?,
            revision: 1,
            error: None,
            scored: None,
        });
        Ok(Self { builder, grammar, decoding, gold, team: Team::default(), current })
    }

    fn current(&self) -> MutexGuard<'_, Current> {
        self.current.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Starts the threads that follow the grammar file and keep the scores up with it.
    pub(super) fn watch(self: &Arc<Self>) {
        let (watcher, scorer) = (self.clone(), self.clone());
        std::thread::spawn(move || {
            // Editors replace files in many ways, and polling sees them all.
            let mut seen = None;
            while let Some(path) = &watcher.grammar {
                let stamp =
                    Some(std::fs::metadata(path).and_then(|file| Ok((file.modified()?, file.len()))).ok());
                if std::mem::replace(&mut seen, stamp) != stamp {
                    watcher.reload();
                }
                std::thread::sleep(POLL);
            }
        });
        std::thread::spawn(move || {
            while let Some(gold) = &scorer.gold {
                scorer.score(gold);
                std::thread::sleep(POLL);
            }
        });
    }

    fn reload(&self) {
        let loaded = load(&self.builder, self.grammar.as_deref(), self.decoding);
        let mut current = self.current();
        current.error = loaded.as_ref().err().map(Error::to_string);
        if let Some(parser) =
            loaded.ok().filter(|parser| parser.grammar().to_string() != current.parser.grammar().to_string())
        {
            (current.parser, current.revision) = (parser, current.revision + 1);
        }
    }

    fn score(&self, gold: &Gold) {
        let (parser, revision) = {
            let current = self.current();
            if current.scored.as_ref().is_some_and(|scored| scored.revision == current.revision) {
                return;
            }
            (current.parser.bare(), current.revision)
        };
        let Ok(trees) = gold.run(&parser, Method::Parse(InputFormat::Conllu)) else { return };
        let (run, scores) = (Run::new(gold, &trees), Scores::new(&gold.trees, &trees));
        let mut current = self.current();
        let change = current.scored.as_ref().and_then(|before| run.compare(&before.run, gold));
        current.scored = Some(Scored { revision, scores, run, change });
    }

    pub(super) fn state(&self) -> Value {
        let current = self.current();
        let scored = current.scored.as_ref();
        let gold = self.gold.as_ref().map(|_| {
            let up_to_date = scored.is_some_and(|scored| scored.revision == current.revision);
            let (scores, change) = scored.map(|scored| (&scored.scores, &scored.change)).unzip();
            json!({"up_to_date": up_to_date, "scores": scores, "change": change})
        });
        let grammar = self.grammar.as_ref().map(|path| path.display().to_string());
        let Current { revision, error, parser, .. } = &*current;
        json!({"revision": revision, "grammar": grammar, "error": error, "k": parser.k(), "gold": gold})
    }

    fn parser(&self, request: &Request) -> Result<Parser> {
        let parser = self.current().parser.clone();
        let mut k = parser.k();
        for (name, &value) in &request.k {
            let criterion = name.parse()?;
            k.set(criterion, PerCriterion::check(criterion, value)?);
        }
        Ok(parser.with_k(k))
    }

    pub(super) fn parse(&self, request: &Request) -> Result<Value> {
        let (mut parser, sentence) =
            (self.parser(request)?, one_sentence(&request.text, InputFormat::Lines)?);
        parser.kbest = Some(request.kbest.unwrap_or(1)).filter(|count| (1..=MOST_TREES).contains(count));
        if parser.kbest.is_none() {
            return Err(Error::Argument(format!("kbest must be from 1 to {MOST_TREES}")));
        }
        let (parse, chart) = self.team.with_worker(&parser, |worker| {
            (worker.parse(sentence), request.chart.then(|| chart_cells(worker)))
        });
        let trees = parse.trees().iter().map(|tree| {
            let (mut record, mut picture) =
                (json!(TreeRecord::new(parse.sentence(), tree)), Picture::default());
            picture.add(parse.sentence(), tree);
            record["svg"] = picture.finish().into();
            record
        });
        let trees: Vec<Value> = trees.collect();
        Ok(json!({"text": parse.sentence().text(), "k": parser.k(), "trees": trees, "chart": chart}))
    }

    pub(super) fn explain(&self, request: &Request) -> Result<Value> {
        let question = (!request.links.is_empty()).then(|| Question::Links(request.links.clone()));
        Ok(json!(explain(
            &self.parser(request)?,
            one_sentence(&request.text, InputFormat::Lines)?,
            question.as_ref(),
            request.chart
        )?))
    }
}
