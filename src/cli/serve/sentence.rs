//! One sentence as the page sees it: its trees around the pins, and why the pinned links had lost.

use serde_json::{Value, json};

use super::request::{Item, List, Request, coefficients};
use super::treebank::differences;
use super::workbench::Workbench;
use crate::error::{Error, Result};
use crate::eval::{Question, chart_cells, editor, explain, one_sentence, why_not};
use crate::morph::Reading;
use crate::parser::{LONGEST_SENTENCE, Parser};
use crate::render::json::TreeRecord;
use crate::render::{Difference, Picture};
use crate::text::{InputFormat, Sentence};
use crate::tree::Parse;

const MOST_TREES: usize = 50;
/// The memory of a search and the size of its answer grow with the trees times their words. A long sentence
/// gets fewer trees than were asked for.
const MOST_LINKS: usize = 800;

impl Workbench {
    pub(super) fn parser(&self, request: &Request) -> Result<Parser> {
        let parser = self.grammar.current().parser;
        Ok(parser.with_k(coefficients(parser.k(), &request.k)?))
    }

    fn sentence(&self, request: &Request) -> Result<Sentence> {
        let wrong = |cause: &str| Error::Argument(cause.to_owned());
        let Some(Item { list, index }) = request.item else {
            let mut sentence = one_sentence(
                self.grammar.current().parser.grammar(),
                request.text.as_deref().ok_or_else(|| wrong("there is no `text`"))?,
                InputFormat::Lines,
            )?;
            self.treebank.gold.supply(&mut sentence);
            return Ok(sentence);
        };
        let sentences =
            if list == List::Gold { &self.treebank.gold.sentences } else { &self.corpus.sentences };
        let sentence = sentences.get(index).ok_or_else(|| wrong("the file has no such sentence"))?;
        if sentence.len() > LONGEST_SENTENCE {
            return Err(wrong(&format!("the sentence is over the limit of {LONGEST_SENTENCE} tokens")));
        }
        Ok(sentence.clone())
    }

    /// The best trees or the analyses around the pins, and the chart if it is asked for.
    pub(super) fn trees(&self, request: &Request) -> Result<(Parse, Value)> {
        let (mut parser, sentence, pins) = (self.parser(request)?, self.sentence(request)?, request.pins()?);
        let (name, count, asked) = match (request.kbest, request.analyses) {
            (count, None) => ("kbest", count.unwrap_or(1), &mut parser.kbest),
            (None, Some(count)) => ("analyses", count, &mut parser.analyses),
            _ => return Err(Error::Argument("ask for `kbest` or for `analyses`, not for both".to_owned())),
        };
        if !(1..=MOST_TREES).contains(&count) {
            return Err(Error::Argument(format!("{name} must be from 1 to {MOST_TREES}")));
        }
        *asked = Some(count.min(MOST_LINKS / sentence.len()));
        self.team.with_worker(&parser, |worker| {
            Ok((worker.parse_pinned(sentence, &pins)?, json!(request.chart.then(|| chart_cells(worker)))))
        })
    }

    /// The best tree with no pins, and with them.
    pub(super) fn before_and_after(&self, request: &Request, parser: &Parser) -> Result<[Parse; 2]> {
        let (sentence, pins) = (self.sentence(request)?, request.pins()?);
        self.team.with_worker(&parser.bare(), |worker| {
            Ok([worker.parse(sentence.clone()), worker.parse_pinned(sentence, &pins)?])
        })
    }

    pub(super) fn parse(&self, request: Request) -> Result<Value> {
        let (parser, (parse, chart)) = (self.parser(&request)?, self.trees(&request)?);
        let (sentence, is_gold) =
            (parse.sentence(), request.item.is_some_and(|item| item.list == List::Gold));
        let trees = parse.trees().iter().enumerate().map(|(rank, tree)| {
            let differences = if is_gold { differences(sentence, tree) } else { Vec::new() };
            let gold = differences.iter().map(|Difference { token, head, relation }| {
                json!({"word": token + 1, "head": head.map_or(0, |head| head + 1), "relation": relation})
            });
            let mut record = json!(TreeRecord::new(sentence, tree));
            record["differences"] = gold.collect();
            if rank > 0 {
                record["differs"] = parse.describe(tree).into();
                record["differing_tokens"] = tree.parts_from(parse.tree()).map(|token| token + 1).collect();
                record["heavier"] = tree.outweighs(parse.tree()).into();
            }
            record["svg"] =
                Picture::within(request.width.unwrap_or(f32::INFINITY), &parse, rank, &differences)
                    .finish()
                    .into();
            record
        });
        let reading = |one: &Reading| json!({"lemma": one.lemma(), "upos": one.upos(), "feats": one.feats()});
        let entries = parser.entries(sentence);
        let readings: Value =
            entries.iter().map(|entry| entry.word.readings.iter().map(reading).collect::<Value>()).collect();
        let saved = self.corrections.as_ref().is_some_and(|file| file.has(sentence));
        let mut answer = json!({"text": sentence.text(), "k": parser.k(), "saved": saved});
        (answer["trees"], answer["readings"], answer["chart"]) = (trees.collect(), readings, chart);
        Ok(answer)
    }

    pub(super) fn explain(&self, request: Request) -> Result<Value> {
        let question = (!request.links.is_empty()).then(|| Question::Links(request.links.clone()));
        Ok(json!(explain(
            &self.parser(&request)?,
            self.sentence(&request)?,
            question.as_ref(),
            request.chart
        )?))
    }

    /// What `explain` says of the link that a pin gave its word, and how its reading stood.
    pub(super) fn why(&self, request: Request) -> Result<Value> {
        let (parser, pin) = (self.parser(&request)?, request.asked()?);
        let [plain, pinned] = self.before_and_after(&request, &parser)?;
        let (old, new) = (plain.tree().link(pin.word - 1), pinned.tree().link(pin.word - 1));
        let mut lines = Vec::new();
        if old.reading != new.reading && (pin.lemma.is_some() || pin.upos.is_some() || pin.feats.is_some()) {
            let is_known = plain.tree().nodes[pin.word - 1].word.readings.contains(new.reading);
            let odds = |reading: &Reading| format!("{reading} ({:.1}%)", 100.0 * reading.probability());
            lines.push(match is_known {
                true => format!(
                    "{} lost to {}; the figures are the dictionary's.",
                    odds(new.reading),
                    odds(old.reading)
                ),
                false => format!("The dictionary has no reading {}.", new.reading),
            });
        }
        if lines.is_empty() || (old.head, old.relation) != (new.head, new.relation) {
            let link = format!("{}:{}:{}", new.head.map_or(0, |head| head + 1), pin.word, new.relation);
            lines.push(
                self.team
                    .with_worker(&parser.single(), |worker| why_not(worker, plain.sentence(), &[link]))?,
            );
        }
        if plain.tree().nodes[pin.word - 1].edit.is_some() {
            let editor = editor(parser.grammar(), &old);
            lines.insert(0, format!("After the chart, {editor} gives this word its link."));
        }
        Ok(json!({"why": lines.join("\n").trim_end()}))
    }
}
