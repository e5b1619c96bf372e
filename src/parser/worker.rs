//! One thread's way from sentences to trees.

use std::ops::Range;
use std::sync::Arc;

use super::{Parser, pieces};
use crate::chart::{Chart, Derivation, Odds};
use crate::context::{Scorer, Scores};
use crate::criterion::PerCriterion;
use crate::grammar::Side;
use crate::interrupt::Interrupt;
use crate::parallel::BATCH_WORDS;
use crate::text::Sentence;
use crate::tree::{Node, Parse, Reason, Tree};
use crate::weight::{Entry, Steering, Weights, WeightsMemory};

/// Memory grows with the square of a sentence's length, so after a longer one it is given back.
const LONG: usize = 80;

/// A [`Parser`] with the working memory of one thread.
pub struct Worker {
    pub(crate) parser: Parser,
    pub(crate) chart: Chart,
    scorer: Scorer,
    scores: Scores,
    memory: WeightsMemory,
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
        let (ranked, count_trees) = (self.parser.kbest.is_some(), self.parser.count_trees);
        let unparsed =
            |sentence| Parse { sentence, trees: Vec::new(), ranked, count: count_trees.then_some(None) };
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
                self.weigh(index, words(piece), &steering, |parser, chart, weights| {
                    let found = chart.search(weights, parser.kbest.filter(|_| whole).unwrap_or(1));
                    let is_asked = parser.confident && !parser.terse && weights.has_context();
                    let odds = is_asked.then(|| chart.odds(weights, &found.trees[0]));
                    for derivation in &found.trees {
                        let tree = build_tree(parser, weights, derivation, found.exact, odds.as_ref());
                        match parse.trees.first_mut().filter(|_| !whole) {
                            Some(before) => pieces::append(before, tree),
                            None => parse.trees.push(tree),
                        }
                    }
                    parse.drop_repeats();
                    parse.count = parse.count.map(|_| whole.then(|| chart.count(weights)).flatten());
                });
                if piece.tokens.len() > LONG {
                    (self.scores, self.memory) = Default::default();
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

    /// Lends the weights of one sentence of the batch that was last read.
    fn weigh<T>(
        &mut self,
        index: usize,
        entries: &[Arc<Entry>],
        steering: &Steering,
        task: impl FnOnce(&Parser, &mut Chart, &mut Weights<'_>) -> T,
    ) -> T {
        let criteria = &*self.parser.criteria;
        if let Some(model) = criteria.active_model() {
            self.scorer.score(model, index, &mut self.scores);
        }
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
        let entries = self.parser.entries(sentence);
        self.read(std::iter::once(&entries[..]));
        self.weigh(0, &entries, steering, task)
    }
}

/// Gives a derivation its names and the parts of its weights, and applies the rewrites.
pub(crate) fn build_tree(
    parser: &Parser,
    weights: &mut Weights<'_>,
    derivation: &Derivation,
    exact: bool,
    odds: Option<&Odds>,
) -> Tree {
    let mut nodes = Vec::with_capacity(derivation.steps.len());
    for (word, step) in derivation.steps.iter().enumerate() {
        let (leaf, head) = (weights.leaves()[step.leaf], Some(step.head).filter(|&head| head != word));
        let (mut values, mut confidence) = (PerCriterion::default(), None);
        if !parser.terse {
            if let Some(rule) = step.rule {
                values = weights.link_values(
                    derivation.steps[step.head].leaf,
                    step.leaf,
                    rule,
                    step.sees_preposition,
                );
                let grammar = parser.grammar();
                let relation =
                    if head.is_some() { &grammar.relations[grammar.rules[rule].relation] } else { "root" };
                confidence = odds.map(|odds| odds.of(grammar, word, step.head, relation));
            }
            values = values.plus(&weights.reading_values(&leaf));
        }
        let fault = step.rule.zip(step.joined).zip(head).and_then(|((rule, [own, other]), head)| {
            parser.grammar().fault(rule, &other, &own, Side::of(head, word)).map(Box::new)
        });
        nodes.push(Node {
            fault,
            edit: None,
            word: weights.entries[word].word.clone(),
            reading: leaf.reading,
            word_rule: leaf.rule,
            head,
            reason: step
                .rule
                .map_or(Reason::Fragment, if head.is_some() { Reason::Rule } else { Reason::Root }),
            values,
            confidence,
            span: step.span.clone(),
            holder: step.holder,
            category: step.category,
        });
    }
    let mut tree =
        Tree { nodes, names: parser.names.clone(), k: parser.k(), weight: derivation.weight, exact };
    parser.grammar().rewrite(&mut tree, |word| {
        let (step, alone) =
            (&derivation.steps[word], *weights.state(&weights.leaves()[derivation.steps[word].leaf]));
        [alone, step.joined.map_or(alone, |[own, _]| own)]
    });
    tree
}

impl std::fmt::Debug for Worker {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "Worker({:?})", self.parser)
    }
}
