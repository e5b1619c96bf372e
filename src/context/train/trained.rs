//! Training as the library offers it, and what comes of it.

use std::fmt;

use super::{Settings, Trainer};
use crate::context::Model;
use crate::error::Result;
use crate::text::Sentence;

/// A newly trained model and how it did. It prints as the report of `hurma train`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trained {
    /// The best model that training came to. If none beat the one that it started from, it is that one.
    pub model: Model,
    /// LAS in percent of the network alone before training, if it went on from a whole model.
    pub before: Option<f32>,
    /// The same after training; `None` if there was nothing to score.
    pub after: Option<f32>,
    /// LAS in percent of the whole parser before training.
    pub parser_before: Option<f32>,
    /// The same after training.
    pub parser_after: Option<f32>,
    /// The number of sentences that were scored and not trained on. If it is 0, there were too few to
    /// hold any out, and the scores are of the very sentences that were learned.
    pub held_out: usize,
    /// Whether the model is the one that training started from.
    pub unchanged: bool,
    /// The relations that the model knows now and did not before. A parser gives them only if its
    /// grammar has rules for them.
    pub new_relations: Vec<String>,
}

impl Model {
    /// Goes on training on the trees of `treebank`, as `hurma train` does by default. The new model keeps
    /// what this one knows, and adds the relations that it lacks.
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
        trainer.train(&mut |_| {})
    }
}

impl fmt::Display for Trained {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(after) = self.after else { return write!(out, "No sentence was held out to score it on.") };
        match self.held_out {
            0 => write!(
                out,
                "Too few sentences to hold any out. LAS of the network on those that it learned: "
            )?,
            1 => write!(out, "LAS of the network on 1 held-out sentence: ")?,
            count => write!(out, "LAS of the network on {count} held-out sentences: ")?,
        }
        let Some(before) = self.before else { return write!(out, "{after:.1}.") };
        write!(out, "{before:.1} before, {after:.1} after.")?;
        if self.unchanged {
            write!(out, "\nNothing was gained, so the model is the one that training started from.")?;
        } else if after <= before && self.held_out > 0 {
            write!(out, "\nNothing was gained in LAS.")?;
        }
        if !self.new_relations.is_empty() {
            let names = self.new_relations.join(", ");
            write!(
                out,
                "\nNew relations, which a parser gives once its grammar has rules for them: {names}."
            )?;
        }
        Ok(())
    }
}
