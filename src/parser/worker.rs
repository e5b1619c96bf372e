//! One thread's way from sentences to trees.

use std::ops::Range;
use std::sync::Arc;

use super::slips::Rereader;
use super::{Parser, build_rival, build_tree, pieces};
use crate::ambiguity::{analyses, kept_readings};
use crate::chart::Chart;
use crate::context::{Scorer, Scores};
use crate::interrupt::Interrupt;
use crate::parallel::BATCH_WORDS;
use crate::prefetch::prefetch;
use crate::text::Sentence;
use crate::tree::{KeptReading, Parse, Tree};
use crate::weight::{Entry, Steering, Weights, WeightsMemory};

/// Memory grows with the square of a sentence's length, so after a longer one it is given back.
const LONG: usize = 80;

/// A [`Parser`] with the working memory of one thread.
pub struct Worker {
    pub(crate) parser: Parser,
    pub(crate) chart: Chart,
    scorer: Scorer,
    pub(super) scores: Scores,
    pub(super) rereader: Rereader,
    pub(super) memory: WeightsMemory,
}

/// A run of tokens that is parsed as one.
struct Piece {
    sentence: usize,
    tokens: Range<usize>,
}

impl Worker {
    pub(super) fn new(parser: Parser) -> Self {
        Self {
            chart: Chart::new(&parser.criteria),
            parser,
            scorer: Scorer::default(),
            scores: Scores::default(),
            rereader: Rereader::default(),
            memory: WeightsMemory::default(),
        }
    }

    /// Parses one sentence. Every sentence gets a tree.
    pub fn parse(&mut self, sentence: Sentence) -> Parse {
        self.parse_batch(vec![sentence]).swap_remove(0)
    }

    /// Parses sentences together, which is faster than one by one and gives the same trees.
    pub fn parse_batch(&mut self, sentences: Vec<Sentence>) -> Vec<Parse> {
        let fixed_links = self.parser.fixed_links.clone();
        self.parse_steered(sentences, &|_, entries| match &fixed_links {
            Some(patterns) => Steering::Fixed(
                patterns.sure_heads(&entries.iter().map(|entry| &*entry.word).collect::<Vec<_>>()),
            ),
            None => Steering::None,
        })
    }

    pub(crate) fn parse_steered(
        &mut self,
        sentences: Vec<Sentence>,
        steer: &dyn Fn(&Sentence, &[Arc<Entry>]) -> Steering,
    ) -> Vec<Parse> {
        let entries: Vec<_> = sentences.iter().map(|sentence| self.parser.entries(sentence)).collect();
        let steering: Vec<_> =
            sentences.iter().zip(&entries).map(|(sentence, entries)| steer(sentence, entries)).collect();
        self.parse_entries(sentences, &entries, &steering)
    }

    pub(crate) fn parse_entries(
        &mut self,
        sentences: Vec<Sentence>,
        entries: &[Vec<Arc<Entry>>],
        steering: &[Steering],
    ) -> Vec<Parse> {
        let split = |(index, sentence)| {
            pieces::split(sentence).into_iter().map(move |tokens| Piece { sentence: index, tokens })
        };
        let pieces: Vec<Piece> = sentences.iter().enumerate().flat_map(split).collect();
        let (ranked, count_trees) =
            (self.parser.kbest.or(self.parser.analyses).is_some(), self.parser.count_trees);
        let unparsed = |sentence| Parse {
            sentence,
            trees: Vec::new(),
            ranked,
            count: count_trees.then_some(None),
            kept: Vec::new(),
        };
        let mut parses: Vec<Parse> = sentences.into_iter().map(unparsed).collect();
        let words = |piece: &Piece| &entries[piece.sentence][piece.tokens.clone()];
        // The network's memory grows with the words that it reads at once, so a huge batch goes in groups.
        let total: usize = entries.iter().map(Vec::len).sum();
        for group in pieces.chunks((pieces.len() * 2 * BATCH_WORDS / total.max(1)).max(1)) {
            self.read(group.iter().map(words));
            for (index, piece) in group.iter().enumerate() {
                Interrupt::check();
                let parse = &mut parses[piece.sentence];
                let whole = piece.tokens.len() == parse.sentence.len();
                let steering = steering[piece.sentence].within(piece.tokens.clone());
                let search = |parser: &Parser, chart: &mut Chart, weights: &mut Weights<'_>| {
                    Outcome::of(parser, chart, weights, whole)
                };
                words(piece).iter().for_each(|entry| entry.prefetch_readings());
                self.score(index);
                group.get(index + 1).into_iter().flat_map(words).for_each(|entry| prefetch(&**entry));
                let mut outcome = self.weigh(words(piece), &steering, search);
                if let Some(meant) = self.mend(words(piece), &steering, &outcome.first, parse.sentence.text())
                {
                    outcome = self.weigh(&meant, &steering, search);
                }
                outcome.add_to(parse, &self.parser);
                if piece.tokens.len() > LONG {
                    (self.scores, self.rereader, self.memory) = Default::default();
                    self.chart.release();
                }
            }
        }
        parses
    }

    /// Runs the network over a batch, if it has a say.
    fn read<'a>(&mut self, batch: impl Iterator<Item = &'a [Arc<Entry>]>) {
        if let Some(model) = self.parser.criteria.active_model() {
            self.scorer.read(model, batch.map(|entries| entries.iter().map(|entry| entry.input(model))));
        }
    }

    /// Takes the network's scores of one sentence of the batch that was last read.
    fn score(&mut self, index: usize) {
        if let Some(model) = self.parser.criteria.active_model() {
            self.scorer.score(model, index, &mut self.scores);
        }
    }

    /// Lends the weights of the words that were last scored.
    fn weigh<T>(
        &mut self,
        entries: &[Arc<Entry>],
        steering: &Steering,
        task: impl FnOnce(&Parser, &mut Chart, &mut Weights<'_>) -> T,
    ) -> T {
        let criteria = &*self.parser.criteria;
        task(
            &self.parser,
            &mut self.chart,
            &mut Weights::new(criteria, entries, Some(&self.scores), steering, &mut self.memory),
        )
    }

    /// Lends the chart and the weights of a sentence within the length limit, to look inside a parse.
    pub(crate) fn inspect<T>(
        &mut self,
        sentence: &Sentence,
        steering: &Steering,
        task: impl FnOnce(&Parser, &mut Chart, &mut Weights<'_>) -> T,
    ) -> T {
        let mut entries = self.parser.entries(sentence);
        self.read(std::iter::once(&entries[..]));
        self.score(0);
        if self.parser.obstacle_to_slips().is_none() {
            let written = self.weigh(&entries, &Steering::None, |parser, chart, weights| {
                let best = chart.best(weights);
                build_tree(parser, weights, &best, None)
            });
            entries = self.mend(&entries, &Steering::None, &written, sentence.text()).unwrap_or(entries);
        }
        self.weigh(&entries, steering, |parser, chart, weights| {
            weights.prepare_all();
            task(parser, chart, weights)
        })
    }
}

/// What is asked of a sentence, or of one piece of it.
struct Outcome {
    first: Tree,
    others: Vec<Tree>,
    kept: Vec<Vec<KeptReading>>,
    count: Option<f64>,
}

impl Outcome {
    fn of(parser: &Parser, chart: &mut Chart, weights: &mut Weights<'_>, whole: bool) -> Self {
        let (best, is_confident) =
            (chart.best(weights), parser.confident && !parser.terse && weights.has_context());
        let mut odds = is_confident.then(|| chart.odds(weights, &best));
        let mut first = build_tree(parser, weights, &best, odds.as_ref());
        let kept =
            parser.keep_readings.map_or(Vec::new(), |least| kept_readings(chart, weights, &best, least));
        let others = match (parser.kbest, parser.analyses) {
            (Some(count @ 2..), _) if whole => {
                let (others, proof) = chart.runners_up(weights, &best, count - 1);
                first.proof = proof;
                others
            }
            (_, Some(count @ 2..)) if whole => {
                let (others, forest) = analyses(chart, weights, &best, count - 1);
                odds = odds.filter(|_| !others.is_empty()).map(|_| forest.odds(parser.grammar(), &best));
                others
            }
            _ => Vec::new(),
        };
        let others =
            others.iter().map(|other| build_rival(parser, weights, other, odds.as_ref(), &best)).collect();
        Self {
            first,
            others,
            kept,
            count: (parser.count_trees && whole).then(|| chart.count(weights)).flatten(),
        }
    }

    fn add_to(self, parse: &mut Parse, parser: &Parser) {
        match parse.trees.first_mut() {
            Some(before) => pieces::append(before, self.first),
            None => parse.trees.push(self.first),
        }
        parse.trees.extend(self.others);
        parse.kept.extend(self.kept);
        parse.drop_repeats(parser.analyses.is_some());
        parse.count = parse.count.map(|_| self.count);
    }
}

impl std::fmt::Debug for Worker {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "Worker({:?})", self.parser)
    }
}
