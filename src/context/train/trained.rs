//! What comes of training.

use std::fmt;

use crate::context::{Conventions, Model};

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
    /// The relations that the model knows now and did not before. A parser gives them where the trees
    /// showed which links have them, or its grammar has rules for them.
    pub new_relations: Vec<String>,
}

/// `78.5 before, 80.1 after`.
fn change(before: Option<f32>, after: f32) -> String {
    before.map_or(format!("{after:.1}"), |before| format!("{before:.1} before, {after:.1} after"))
}

impl Trained {
    fn write_scores(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Some(network), Some(parser)) = (self.after, self.parser_after) else {
            return write!(out, "No sentence was held out to score it on.");
        };
        match self.held_out {
            0 => write!(out, "Too few sentences to hold any out. LAS on those that it learned:")?,
            1 => write!(out, "LAS on 1 held-out sentence:")?,
            count => write!(out, "LAS on {count} held-out sentences:")?,
        }
        write!(out, "\n  the whole parser:  {}", change(self.parser_before, parser))?;
        write!(out, "\n  the network alone: {}", change(self.before, network))?;
        if self.unchanged {
            write!(out, "\nNothing was gained, so the model is the one that training started from.")?;
        } else if self.parser_before.is_some_and(|before| parser <= before) && self.held_out > 0 {
            write!(out, "\nNothing was gained in the parser's LAS.")?;
        }
        Ok(())
    }
}

impl fmt::Display for Trained {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_scores(out)?;
        let Conventions { names, links } = &self.model.conventions;
        let renamed =
            names.iter().filter(|(old, new)| old != new).map(|(old, new)| format!("{old} to {new}"));
        let mut made: Vec<_> = links.iter().map(|(relation, _)| relation.clone()).collect();
        made.dedup();
        let is_given = |name: &String| made.contains(name) || names.iter().any(|(_, new)| new == name);
        let unused = self.new_relations.iter().filter(|name| !is_given(name)).cloned().collect();
        for (heading, list) in [
            ("The model renames links", renamed.collect::<Vec<_>>()),
            ("It makes links that the grammar refuses", made),
            ("New relations, which a parser gives once its grammar has rules for them", unused),
        ] {
            if !list.is_empty() {
                write!(out, "\n{heading}: {}.", list.join(", "))?;
            }
        }
        Ok(())
    }
}
