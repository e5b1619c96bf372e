//! Choosing what a parser is made of.

use std::sync::Arc;

use super::conventions::BuiltInWeights;
use super::{Parser, embedded};
use crate::context::Model;
use crate::criterion::{Criterion, PerCriterion};
use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::lexcomb::Lexcomb;
use crate::morph::FormCache;
use crate::shallow::LinkPatterns;
use crate::tree::{Names, RuleName};
use crate::weight::Criteria;

/// The word forms that a parser keeps prepared.
const CACHED_FORMS: usize = 40_000;
const MOST_TREES: usize = 10_000;

/// Builds a [`Parser`]. Whatever is not set is the built-in Russian one.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ParserBuilder {
    grammar: Option<Arc<Grammar>>,
    model: Option<Arc<Model>>,
    table: Option<Arc<Lexcomb>>,
    fixed_links: Option<Arc<LinkPatterns>>,
    k: Vec<(Criterion, f32)>,
    kbest: Option<usize>,
    analyses: Option<usize>,
    keep_readings: Option<f32>,
    count_trees: bool,
    strict: bool,
    exact: bool,
    as_written: bool,
    without_confidence: bool,
}

impl ParserBuilder {
    /// The grammar, whose `k` coefficients come with it.
    pub fn grammar(self, grammar: Grammar) -> Self {
        Self { grammar: Some(Arc::new(grammar)), ..self }
    }

    /// The network for the `context` criterion.
    pub fn model(self, model: Model) -> Self {
        Self { model: Some(Arc::new(model)), ..self }
    }

    /// The table for the `lexical` and `preposition` criteria.
    pub fn lexcomb(self, table: Lexcomb) -> Self {
        Self { table: Some(Arc::new(table)), ..self }
    }

    /// Overrides one of the grammar's coefficients. With `Context` at 0 the network is not run.
    pub fn k(mut self, criterion: Criterion, value: f32) -> Self {
        self.k.push((criterion, value));
        self
    }

    /// Asks for the `count` best trees, from 1 to 10,000.
    pub fn kbest(self, count: usize) -> Self {
        Self { kbest: Some(count), ..self }
    }

    /// Asks for up to `count` analyses, from 1 to 10,000: trees that differ in some word's lemma, part of speech or case, or
    /// in the head of a word other than punctuation, and that a reader could think of.
    /// [`Parse::differences`](crate::Parse::differences) tells them apart.
    pub fn analyses(self, count: usize) -> Self {
        Self { analyses: Some(count), ..self }
    }

    /// The usual least probability for [`Self::keep_readings`].
    pub const LEAST_PROBABILITY: f32 = 0.05;

    /// Asks for [the readings](crate::Parse::readings) that have at least this probability in their sentence.
    pub fn keep_readings(self, least_probability: f32) -> Self {
        Self { keep_readings: Some(least_probability), ..self }
    }

    /// Asks for the number of trees, which is slow.
    pub fn count_trees(self, count_trees: bool) -> Self {
        Self { count_trees, ..self }
    }

    /// Leaves the grammar's relaxed rules out.
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Searches each sentence until its tree is proved the best. After 400 million steps, which take a few seconds,
    /// or 1 GB of chart, it gives up, and [`Tree::is_exact`](crate::Tree::is_exact) says so.
    pub fn exact(self, exact: bool) -> Self {
        Self { exact, ..self }
    }

    /// Reads every word as it is written, so that none gets a [correct form](crate::Link::correct_form).
    pub fn as_written(self, as_written: bool) -> Self {
        Self { as_written, ..self }
    }

    /// Whether links get a [confidence](crate::Link::confidence), as they do by default. Parsing is a little faster without.
    pub fn confidence(self, confidence: bool) -> Self {
        Self { without_confidence: !confidence, ..self }
    }

    /// Fixes the links that these n-gram patterns give before the chart is filled.
    pub(crate) fn fixed_links(self, patterns: LinkPatterns) -> Self {
        Self { fixed_links: Some(Arc::new(patterns)), ..self }
    }

    /// # Errors
    /// If a number is out of range, or both the best trees and the analyses are asked for.
    pub fn build(self) -> Result<Parser> {
        if self.kbest.is_some_and(|count| !(1..=MOST_TREES).contains(&count)) {
            return Err(Error::Argument(format!("the number of best trees must be from 1 to {MOST_TREES}")));
        }
        if self.analyses.is_some_and(|count| !(1..=MOST_TREES).contains(&count)) {
            return Err(Error::Argument(format!("the number of analyses must be from 1 to {MOST_TREES}")));
        }
        if self.analyses.is_some() && self.kbest.is_some() {
            return Err(Error::Argument(
                "ask for the best trees or for the analyses, not for both".to_owned(),
            ));
        }
        if self.keep_readings.is_some_and(|least| !(0.0..=1.0).contains(&least)) {
            return Err(Error::Argument(
                "the least probability of a kept reading must be from 0 to 1".to_owned(),
            ));
        }
        let grammar = self.grammar.unwrap_or_else(embedded::grammar_and_rest);
        let (mut k, types) = (grammar.k, grammar.weights.clone());
        for (criterion, value) in self.k {
            k.set(criterion, PerCriterion::check(criterion, value)?);
        }
        let names = Arc::new(names(&grammar));
        let has_conventions = self.model.as_ref().is_some_and(|model| !model.conventions.is_empty());
        let built_in_weights = has_conventions.then(|| Arc::new(BuiltInWeights::of(&grammar)));
        let criteria = Criteria::new(
            grammar,
            self.table.unwrap_or_else(embedded::table),
            self.model,
            self.strict,
            self.exact,
        );
        let Self { fixed_links, kbest, analyses, keep_readings, count_trees, .. } = self;
        let parser = Parser {
            criteria: Arc::new(criteria),
            lexicon: Arc::new(FormCache::full(CACHED_FORMS)),
            names,
            fixed_links,
            built_in_weights,
            kbest,
            analyses,
            keep_readings,
            count_trees,
            terse: false,
            confident: !self.without_confidence,
            as_written: self.as_written,
        };
        Ok(parser.with_numbers(k, types))
    }
}

impl Parser {
    /// This parser with another grammar, and the same coefficients, network and table.
    pub(crate) fn with_grammar(&self, grammar: Grammar) -> Result<Self> {
        let Criteria { table, model, strict, k, .. } = &*self.criteria;
        let (grammar, table, model) = (Some(Arc::new(grammar)), Some(table.clone()), model.clone());
        ParserBuilder {
            grammar,
            table,
            model,
            strict: *strict,
            as_written: self.as_written,
            k: k.iter().collect(),
            ..ParserBuilder::default()
        }
        .build()
    }
}

fn names(grammar: &Grammar) -> Names {
    let named = |name: &str, relation: &str, relaxed| RuleName {
        name: name.into(),
        relation: relation.into(),
        relaxed,
    };
    let rules =
        grammar.rules.iter().map(|rule| named(&rule.name, &grammar.relations[rule.relation], rule.relaxed));
    Names {
        rules: rules.collect(),
        roots: grammar.roots.iter().map(|root| named(&root.name, "root", root.relaxed)).collect(),
        categories: grammar.categories.clone(),
    }
}
