//! The parser: a shared [`Parser`] that holds the grammar and the weights, and a [`Worker`] for each
//! thread that owns the chart.

mod builder;
mod conventions;
mod embedded;
mod kept;
mod pieces;
mod slips;
mod team;
mod trees;
mod typos;
mod worker;

use std::fmt;
use std::sync::Arc;

pub use builder::ParserBuilder;
pub(crate) use conventions::{BY_MODEL, built_in_twins};
pub(crate) use embedded::{model as embedded_model, table as embedded_table};
pub(crate) use kept::KeptForest;
pub(crate) use pieces::LONGEST_SENTENCE;
pub(crate) use team::Team;
pub(crate) use trees::{build_rival, build_tree};
pub use worker::Worker;

use crate::criterion::{Criterion, PerCriterion};
use crate::error::{Error, Result};
use crate::grammar::{Grammar, TypeWeights};
use crate::morph::FormCache;
use crate::parallel::map_batches;
use crate::shallow::LinkPatterns;
use crate::text::{InputFormat, Reader, Sentence, lexicon};
use crate::tree::{Names, Parse};
use crate::weight::{Criteria, Entry};

/// A grammar with its weights. It is cheap to clone, and threads can share it.
#[derive(Clone)]
pub struct Parser {
    pub(crate) criteria: Arc<Criteria>,
    lexicon: Arc<FormCache<Entry>>,
    names: Arc<Names>,
    fixed_links: Option<Arc<LinkPatterns>>,
    /// Only if the model has conventions.
    built_in_weights: Option<Arc<conventions::BuiltInWeights>>,
    pub(crate) kbest: Option<usize>,
    pub(crate) analyses: Option<usize>,
    /// The least probability of the readings that are kept, if any are.
    pub(crate) keep_readings: Option<f32>,
    pub(crate) count_trees: bool,
    /// Whether links are left without their weights and confidence, for output that does not show them.
    pub(crate) terse: bool,
    /// Whether links that have their weights get a confidence too.
    pub(crate) confident: bool,
    /// Whether no word is taken for a slip or a typo.
    as_written: bool,
}

impl Parser {
    /// The built-in Russian parser.
    pub fn new() -> Self {
        Self::builder().build().expect("the defaults are valid")
    }

    /// Starts a parser with another grammar, other weights or more trees.
    pub fn builder() -> ParserBuilder {
        ParserBuilder::default()
    }

    /// The grammar in use.
    pub fn grammar(&self) -> &Grammar {
        &self.criteria.grammar
    }

    /// The coefficients in use.
    pub fn k(&self) -> PerCriterion {
        self.criteria.k
    }

    /// Working memory for one thread. Reusing it from sentence to sentence is what makes parsing fast.
    pub fn worker(&self) -> Worker {
        Worker::new(self.clone())
    }

    /// Splits raw text into sentences and parses each, on this thread.
    ///
    /// # Errors
    /// If a token is over the limit of 64 KiB.
    pub fn parse(&self, text: &str) -> Result<Vec<Parse>> {
        let mut parses = Vec::new();
        self.parse_each(Reader::from_text(text, InputFormat::Text), 1, |parse| {
            parses.push(parse);
            Ok::<_, Error>(())
        })?;
        Ok(parses)
    }

    /// Parses a corpus of any size on `threads` threads (0 for all cores), and calls `each` in input order.
    ///
    /// # Errors
    /// The first error of the reader or of `each`, after all that came before it is delivered.
    pub fn parse_each<E: From<Error>>(
        &self,
        reader: Reader,
        threads: usize,
        mut each: impl FnMut(Parse) -> Result<(), E>,
    ) -> Result<(), E> {
        let worker = || {
            let mut worker = self.worker();
            move |batch| Ok(worker.parse_batch(batch))
        };
        map_batches(self.grammar().apply_lexicon(reader), threads, worker, |parses| {
            parses.into_iter().try_for_each(&mut each)
        })
    }

    /// This parser with other numbers. The two share their cache of word forms.
    pub(crate) fn with_numbers(&self, k: PerCriterion, types: TypeWeights) -> Self {
        let Criteria { grammar, table, model, strict, exact, .. } = &*self.criteria;
        let criteria = match model {
            None if k.get(Criterion::Context) != 0.0 => {
                &Criteria::new(grammar.clone(), table.clone(), Some(embedded::model()), *strict, *exact)
            }
            _ => &*self.criteria,
        };
        Self { criteria: Arc::new(criteria.with(k, types)), ..self.clone() }
    }

    pub(crate) fn with_k(&self, k: PerCriterion) -> Self {
        self.with_numbers(k, self.criteria.types.clone())
    }

    /// This parser without its relaxed rules.
    pub(crate) fn strict(&self) -> Self {
        let mut criteria = (*self.criteria).clone();
        criteria.strict = true;
        Self { criteria: Arc::new(criteria), ..self.clone() }
    }

    /// This parser, asked for the best tree only.
    pub(crate) fn single(&self) -> Self {
        Self {
            kbest: None,
            analyses: None,
            keep_readings: None,
            count_trees: false,
            terse: false,
            ..self.clone()
        }
    }

    /// The same, and with no weights or confidence on its links, which is faster.
    pub(crate) fn bare(&self) -> Self {
        Self { terse: true, ..self.single() }
    }

    pub(crate) fn entries(&self, sentence: &Sentence) -> Vec<Arc<Entry>> {
        let prepare = |word| Entry::new(self.without_typo(word), &self.criteria.table);
        let mut entries = self.lexicon.entries_under(sentence, self.words(), prepare);
        self.correct_first_word(&mut entries);
        entries
    }

    /// The lexicon under which this parser reads words, whatever a sentence was read with.
    pub(crate) fn words(&self) -> &lexicon::Lexicon {
        self.grammar().lexicon().unwrap_or_else(|| lexicon::Lexicon::russian())
    }
}

impl Default for Parser {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Parser {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Parser({:?}, {})", self.grammar(), self.k())
    }
}
