//! Why the parser chose its tree, and why not another.

mod insist;
mod question;
mod readings;
mod rival;
mod text;

use serde::Serialize;

pub(super) use self::insist::{IdleRule, own_rules};
use self::question::Answer;
pub(crate) use self::question::{Question, editor};
use self::readings::ReadingRecord;
use self::rival::{Analysis, Rival};
use crate::ambiguity::analyses;
use crate::chart::{Chart, Kept};
use crate::criterion::PerCriterion;
use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::parser::{LONGEST_SENTENCE, Parser, Worker, build_rival, build_tree};
use crate::render::json::{round, versioned};
use crate::text::{InputFormat, Reader, Sentence};
use crate::tree::{Parse, Tree};
use crate::weight::{Steering, Weights};

/// The most analyses that are shown, with the best.
const ANALYSES: usize = 5;

/// The reasons for one sentence's tree. `Display` gives the text of `hurma explain`.
#[derive(Debug, Serialize)]
pub struct Explanation {
    #[serde(flatten)]
    parse: Parse,
    k: PerCriterion,
    /// Those after the first.
    analyses: Vec<Analysis>,
    /// For each word, its readings.
    readings: Vec<Vec<ReadingRecord>>,
    /// The heaviest other tree, though it may differ in a label alone.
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

/// The trees that an explanation is about.
struct Found {
    /// The one that `parse` gives, then its other analyses.
    trees: Vec<Tree>,
    runner_up: Option<Tree>,
}

fn find_trees(parser: &Parser, chart: &mut Chart, weights: &mut Weights<'_>) -> Found {
    let best = chart.best(weights);
    let odds = weights.has_context().then(|| chart.odds(weights, &best));
    let (others, _) = analyses(chart, weights, &best, ANALYSES - 1);
    let (second, proof) = chart.runners_up(weights, &best, 1);
    let mut trees = vec![Tree { proof, ..build_tree(parser, weights, &best, odds.as_ref()) }];
    for other in &others {
        let tree = build_rival(parser, weights, other, None, &best);
        // Rewrites may have made it like another.
        if trees.iter().all(|old| tree.parts_from(old).next().is_some()) {
            trees.push(tree);
        }
    }
    Found { trees, runner_up: second.first().map(|second| build_rival(parser, weights, second, None, &best)) }
}

pub(crate) fn explain(
    parser: &Parser,
    sentence: Sentence,
    question: Option<&Question>,
    with_chart: bool,
) -> Result<Explanation> {
    let (sentence, mut worker) = (within_limit(sentence)?, parser.single().worker());
    let (Found { trees, runner_up }, readings) =
        worker.inspect(&sentence, &Steering::None, |parser, chart, weights| {
            let found = find_trees(parser, chart, weights);
            let readings = ReadingRecord::all(parser.grammar(), weights, &found.trees);
            (found, readings)
        });
    let chart = with_chart.then(|| chart_cells(&worker));
    let mut parse = Parse { sentence, trees, ranked: false, count: None, kept: Vec::new() };
    let analyses = parse.trees[1..].iter().map(|tree| Analysis::new(&parse, tree)).collect();
    parse.trees.truncate(1);
    let (sentence, best) = (parse.sentence(), parse.tree());
    let runner_up =
        runner_up.map(|tree| Rival::new(sentence, best, &tree)).filter(|rival| !rival.links.is_empty());
    let answer = question.map(|question| question.answer(&mut worker, sentence, best)).transpose()?;
    let idle = |rule| IdleRule::find(&mut worker, rule, sentence, best);
    let idle_rules = own_rules(parser.grammar()).into_iter().filter_map(idle).collect();
    let count = |parser: &Parser| {
        parser.worker().inspect(sentence, &Steering::None, |_, chart, weights| chart.count(weights))
    };
    let (trees, strict_trees) = rayon::join(|| count(parser), || count(&parser.strict()));
    let k = parser.k();
    Ok(Explanation {
        parse,
        k,
        analyses,
        readings,
        runner_up,
        trees,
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
