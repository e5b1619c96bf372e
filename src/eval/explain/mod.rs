//! Why the parser chose its tree, and why not another.

mod insist;
mod question;
mod text;

use serde::Serialize;

pub(super) use self::insist::{IdleRule, own_rules};
use self::question::Answer;
pub(crate) use self::question::Question;
use crate::chart::Kept;
use crate::criterion::PerCriterion;
use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::parser::{LONGEST_SENTENCE, Parser, Worker, build_tree};
use crate::render::json::{round, versioned};
use crate::text::{InputFormat, Reader, Sentence};
use crate::tree::{Link, Parse, Tree};
use crate::weight::Steering;

/// The reasons for one sentence's tree. `Display` gives the text of `hurma explain`.
#[derive(Debug, Serialize)]
pub struct Explanation {
    #[serde(flatten)]
    parse: Parse,
    k: PerCriterion,
    /// For each word, its readings.
    readings: Vec<Vec<ReadingRecord>>,
    runner_up: Option<Rival>,
    /// By all rules and by the strict ones; `None` if there are too many to count.
    trees: Option<f64>,
    strict_trees: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    answer: Option<Answer>,
    /// The user's rules that insist on a link which the tree lacks.
    idle_rules: Vec<IdleRule>,
    #[serde(skip_serializing_if = "Option::is_none")]
    chart: Option<Vec<ChartCell>>,
}

#[derive(Debug, Serialize)]
struct ReadingRecord {
    reading: String,
    /// The word rule that made it a constituent.
    rule: Option<String>,
    probability: f64,
    weight: f64,
    chosen: bool,
}

/// A tree that lost.
#[derive(Debug, Serialize)]
struct Rival {
    /// The winner's weight less its own: in all, and by criterion.
    lost_by: f64,
    by_criterion: PerCriterion,
    /// Its links that the winner lacks.
    links: Vec<String>,
    /// The words that it reads otherwise, and what it breaks.
    readings: Vec<String>,
    faults: Vec<String>,
}

/// One span's constituents, heaviest first. Words count from 1.
#[derive(Debug, Serialize)]
pub(crate) struct ChartCell {
    first: usize,
    last: usize,
    constituents: Vec<ChartEntry>,
}

#[derive(Debug, Serialize)]
struct ChartEntry {
    category: String,
    head: usize,
    weight: f64,
}

fn describe(sentence: &Sentence, word: usize, head: Option<usize>, relation: &str) -> String {
    let form = sentence.form(word);
    head.map_or_else(
        || format!("{form} as the root"),
        |head| format!("{} -> {form} {relation}", sentence.form(head)).trim_end().to_owned(),
    )
}

fn faults(sentence: &Sentence, tree: &Tree) -> Vec<String> {
    let one = |(word, link): (usize, Link<'_>)| {
        let fault = link.fault?;
        Some(format!(
            "{} breaks {}: {}",
            describe(sentence, word, link.head, link.relation),
            fault.rule,
            fault.reason
        ))
    };
    tree.links().enumerate().filter_map(one).collect()
}

impl Rival {
    fn new(sentence: &Sentence, winner: &Tree, loser: &Tree) -> Self {
        let sum = |tree: &Tree, sign: f32| {
            tree.links().fold(PerCriterion::default(), |sum, link| {
                sum.plus(&PerCriterion(link.weights.0.map(|weight| sign * weight)))
            })
        };
        let by_criterion = sum(winner, 1.0).plus(&sum(loser, -1.0));
        let differing = loser
            .links()
            .zip(winner.links())
            .enumerate()
            .filter(|(_, (own, other))| (own.head, own.relation) != (other.head, other.relation));
        let links =
            differing.map(|(word, (link, _))| describe(sentence, word, link.head, link.relation)).collect();
        let reread =
            (0..sentence.len()).filter(|&word| loser.nodes[word].reading != winner.nodes[word].reading);
        let readings =
            reread.map(|word| format!("{} as {}", sentence.form(word), loser.link(word).reading)).collect();
        Self {
            lost_by: round(by_criterion.total().into(), 4),
            by_criterion,
            links,
            readings,
            faults: faults(sentence, loser),
        }
    }
}

/// Text as one sentence, whatever its punctuation and line breaks.
pub(crate) fn one_sentence(grammar: &Grammar, text: &str, format: InputFormat) -> Result<Sentence> {
    let text =
        if matches!(format, InputFormat::Conllu) { text.to_owned() } else { text.replace(['\n', '\r'], " ") };
    let reader =
        Reader::from_text(&text, if format == InputFormat::Text { InputFormat::Lines } else { format });
    let sentence = grammar.apply_lexicon(reader).next();
    within_limit(sentence.ok_or_else(|| Error::Argument("there is no word in the sentence".to_owned()))??)
}

fn within_limit(sentence: Sentence) -> Result<Sentence> {
    if sentence.len() > LONGEST_SENTENCE {
        return Err(Error::Argument(format!(
            "the sentence has {} tokens; the limit here is {LONGEST_SENTENCE}",
            sentence.len()
        )));
    }
    Ok(sentence)
}

/// The constituents that the worker's last search kept. Pruning leaves out those that cannot matter.
pub(crate) fn chart_cells(worker: &Worker) -> Vec<ChartCell> {
    let mut all: Vec<_> = worker.chart.constituents().collect();
    let place = |kept: &Kept<'_>| (kept.span.len(), kept.span.start);
    all.sort_by(|one, other| place(one).cmp(&place(other)).then(other.weight.total_cmp(&one.weight)));
    let cell = |group: &[Kept<'_>]| {
        let entries = group.iter().map(|kept| ChartEntry {
            category: worker.parser.grammar().describe(kept.state),
            head: kept.head + 1,
            weight: round(kept.weight.into(), 3),
        });
        ChartCell { first: group[0].span.start + 1, last: group[0].span.end, constituents: entries.collect() }
    };
    all.chunk_by(|one, other| one.span == other.span).map(cell).collect()
}

pub(crate) fn explain(
    parser: &Parser,
    sentence: Sentence,
    question: Option<&Question>,
    with_chart: bool,
) -> Result<Explanation> {
    let (sentence, mut worker) = (within_limit(sentence)?, parser.single().worker());
    let (mut trees, readings) = worker.inspect(&sentence, &Steering::None, |parser, chart, weights| {
        // The best tree is searched for alone, so that it is the very one that `parse` gives.
        let best = [chart.best(weights)];
        let odds = weights.has_context().then(|| chart.odds(weights, &best[0]));
        let two = chart.runners_up(weights, &best[0], 1).0;
        let mut trees: Vec<Tree> =
            best.iter().chain(&two).map(|tree| build_tree(parser, weights, tree, odds.as_ref())).collect();
        trees.dedup_by(|next, kept| Rival::new(&sentence, kept, next).links.is_empty());
        let record = |leaf: usize| {
            let leaf = &weights.leaves()[leaf];
            let reading = &weights.entries[leaf.word].word.readings[leaf.reading];
            ReadingRecord {
                reading: reading.to_string(),
                rule: leaf.rule.map(|rule| parser.grammar().words[usize::from(rule)].name.clone()),
                probability: round(reading.probability().into(), 4),
                weight: round(leaf.weight.into(), 4),
                chosen: trees[0].nodes[leaf.word].reading == leaf.reading,
            }
        };
        let readings =
            (0..sentence.len()).map(|word| weights.leaves_of(word).map(record).collect()).collect();
        (trees, readings)
    });
    let (chart, runner_up) = (
        with_chart.then(|| chart_cells(&worker)),
        trees.get(1).map(|second| Rival::new(&sentence, &trees[0], second)),
    );
    trees.truncate(1);
    let answer = question.map(|question| question.answer(&mut worker, &sentence, &trees[0])).transpose()?;
    let idle = |rule| IdleRule::find(&mut worker, rule, &sentence, &trees[0]);
    let idle_rules = own_rules(parser.grammar()).into_iter().filter_map(idle).collect();
    let count = |parser: &Parser| {
        parser.worker().inspect(&sentence, &Steering::None, |_, chart, weights| chart.count(weights))
    };
    let (all, strict_trees) = rayon::join(|| count(parser), || count(&parser.strict()));
    Ok(Explanation {
        parse: Parse { sentence, trees, ranked: false, count: None, kept: Vec::new() },
        k: parser.k(),
        readings,
        runner_up,
        trees: all,
        strict_trees,
        answer,
        idle_rules,
        chart,
    })
}

/// What stands against these links, without the rest of an explanation.
pub(crate) fn why_not(worker: &mut Worker, sentence: &Sentence, links: &[String]) -> Result<String> {
    let sentence = within_limit(sentence.clone())?;
    let winner = worker.inspect(&sentence, &Steering::None, |parser, chart, weights| {
        let found = chart.best(weights);
        build_tree(parser, weights, &found, None)
    });
    Ok(Question::Links(links.to_vec()).answer(worker, &sentence, &winner)?.to_string())
}

impl Explanation {
    /// The same as one line of JSON.
    pub fn to_json(&self) -> String {
        versioned(self)
    }
}

impl Parser {
    /// Explains the tree of one sentence. `link` asks about a link that should have won, as
    /// `head:dependent` or `head:dependent:relation`, each word by its form or its number from 1.
    ///
    /// # Errors
    /// If the sentence is empty or over 300 tokens, or the link names no word of it.
    pub fn explain(&self, sentence: &str, link: Option<&str>) -> Result<Explanation> {
        let question = link.map(|link| Question::Links(vec![link.to_owned()]));
        explain(self, one_sentence(self.grammar(), sentence, InputFormat::Lines)?, question.as_ref(), false)
    }
}
