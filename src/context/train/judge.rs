//! Choosing the best of the models that a run passes through.

use super::data::{Example, Types};
use super::exam::Exam;
use crate::context::Model;

/// A model with its temperatures fitted, and its scores.
pub(super) struct Candidate {
    pub model: Model,
    pub las: f32,
    loss: f32,
}

pub(super) struct Judge<'a> {
    types: &'a Types,
    /// Named sets of trees that are not trained on.
    sets: Vec<(String, Vec<Example>)>,
    /// The LAS and the loss of the model that training goes on from.
    start: Option<(f32, f32)>,
    /// Whether each model replaces the one before, better or not.
    keep_last: bool,
    /// `None` until some model beats that one.
    pub best: Option<Candidate>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(types: &'a Types, sets: Vec<(String, Vec<Example>)>, keep_last: bool) -> Self {
        Self { types, sets, start: None, keep_last, best: None }
    }

    pub(super) fn sentences(&self) -> usize {
        self.sets.iter().map(|(_, trees)| trees.len()).sum()
    }

    /// Also returns the scores on each set, in words.
    fn examine(&self, mut model: Model) -> (Candidate, String) {
        let (mut all, mut scores) = (Exam::default(), String::new());
        for (name, trees) in &self.sets {
            let exam = Exam::of(&model, self.types, trees);
            scores += &format!("  {name} UAS {:.1} LAS {:.1}", exam.uas(), exam.las());
            all = all.joined(exam);
        }
        let (sharpness, loss) = all.calibrated(model.sharpness);
        model.sharpness = sharpness;
        scores += &format!("  held-out loss {loss:.3}");
        (Candidate { model, las: all.las(), loss }, scores)
    }

    /// Sets the model to beat, and returns its LAS and its scores in words.
    pub(super) fn start_from(&mut self, model: Model) -> (f32, String) {
        let (start, scores) = self.examine(model);
        self.start = Some((start.las, start.loss));
        (start.las, scores)
    }

    /// Keeps the model if it has the least loss so far and no lower LAS than the start. LAS alone would
    /// choose by chance on a few dozen sentences. Returns the scores in words.
    pub(super) fn consider(&mut self, model: Model) -> String {
        let (new, scores) = self.examine(model);
        let beats_start =
            self.start.is_none_or(|(las, loss)| new.las > las || new.las == las && new.loss < loss);
        if self.keep_last || beats_start && self.best.as_ref().is_none_or(|best| new.loss < best.loss) {
            self.best = Some(new);
        }
        scores
    }
}
