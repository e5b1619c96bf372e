//! Training a network for a parser: the network itself, then its conventions, then the whole parser's score.

use super::conventions::{all_links, links, names};
use crate::context::train::{Progress, Settings, Trainer};
use crate::context::{Conventions, Model, Trained};
use crate::criterion::Criterion;
use crate::error::Result;
use crate::eval::Gold;
use crate::parser::{Parser, ParserBuilder};
use crate::text::Sentence;

/// More words tell no more of a treebank's conventions.
const ENOUGH_WORDS: usize = 40_000;

/// The parser that a model is made for.
pub(crate) struct Target {
    /// All but the model. Its `context` is not 0.
    pub builder: ParserBuilder,
    /// The model that training starts from.
    pub parent: Option<Model>,
    /// Whether the model is to record where the trees depart from the grammar.
    pub with_conventions: bool,
}

/// Sentences from all over a treebank.
fn sample<'a>(sentences: impl IntoIterator<Item = &'a Sentence>) -> Result<Gold> {
    let all: Vec<_> = sentences.into_iter().collect();
    let step = all.iter().map(|sentence| sentence.len()).sum::<usize>().div_ceil(ENOUGH_WORDS).max(1);
    Gold::new(all.into_iter().step_by(step).cloned().collect())
}

impl Target {
    fn parser(&self, model: &Model, conventions: Conventions) -> Result<Parser> {
        let mut model = model.clone();
        model.conventions = conventions;
        self.builder.clone().model(model).build()
    }

    /// The conventions that the trees show, the fullest first. `reference` follows the grammar's own.
    fn conventions(&self, model: &Model, reference: &Parser, taught: &Gold) -> Result<Vec<Conventions>> {
        let named = Conventions { names: names(reference, taught, model), links: Vec::new() };
        let free = self.parser(model, Conventions { links: all_links(taught), ..named.clone() })?;
        let full = Conventions { links: links(&free, taught, &named), ..named.clone() };
        let mut all = vec![full, named, Conventions::default()];
        all.dedup();
        Ok(all)
    }

    pub(crate) fn train(
        &self,
        mut trainer: Trainer,
        report: &mut dyn FnMut(Progress<'_>),
    ) -> Result<Trained> {
        let (taught, held_out) = trainer.split();
        let (taught, held_out) = (sample(taught)?, sample(held_out)?);
        let mut trained = trainer.train(report)?;
        let scored = if held_out.sentences.is_empty() { &taught } else { &held_out };
        let las = |parser: &Parser| scored.score(parser).las as f32;
        let parent = self.parent.as_ref().filter(|_| trained.before.is_some());
        let start = parent.map(|parent| self.builder.clone().model(parent.clone()).build()).transpose()?;
        trained.parser_before = start.as_ref().map(las);
        if trained.unchanged {
            trained.parser_after = trained.parser_before;
            return Ok(trained);
        }
        let mut options = vec![Conventions::default()];
        if self.with_conventions {
            // The new network would bend the chart's trees towards the user's, and hide the grammar's own names.
            let reference =
                start.map_or_else(|| self.builder.clone().k(Criterion::Context, 0.0).build(), Ok)?;
            options = self.conventions(&trained.model, &reference, &taught)?;
        } else if trained.after.is_none() {
            return Ok(trained);
        }
        let mut best = f32::MIN;
        for conventions in options {
            let las = las(&self.parser(&trained.model, conventions.clone())?);
            if las > best {
                (best, trained.model.conventions) = (las, conventions);
            }
        }
        trained.parser_after = trained.after.map(|_| best);
        Ok(trained)
    }
}

impl Model {
    /// Goes on training on the trees of `treebank`, as `hurma train` does by default. The new model keeps
    /// what this one knows, and adds the relations that it lacks. It also records where the trees depart from the
    /// built-in grammar, and a parser with the new model follows them there.
    ///
    /// The best epoch is chosen on the trees of `dev`. If that is empty, a seventh of a treebank of 20
    /// sentences or more is held out in its place.
    ///
    /// # Errors
    /// If the treebank is empty, or a sentence has no whole tree.
    pub fn train(&self, treebank: Vec<Sentence>, dev: Vec<Sentence>) -> Result<Trained> {
        let mut trainer =
            Trainer::new(Settings { seed: 1, parent: Some(self.clone()), ..Settings::default() })?;
        treebank.into_iter().try_for_each(|sentence| trainer.add_gold(sentence))?;
        trainer.add_development("dev".to_owned(), dev)?;
        let target =
            Target { builder: Parser::builder(), parent: Some(self.clone()), with_conventions: true };
        target.train(trainer, &mut |_| {})
    }
}
