//! Training the CRF: L-BFGS on the conditional log-likelihood with a Gaussian prior.

use std::cell::RefCell;

use argmin::core::{CostFunction, Executor, Gradient, State};
use argmin::solver::linesearch::MoreThuenteLineSearch;
use argmin::solver::quasinewton::LBFGS;
use rayon::prelude::*;

use super::crf::{Crf, N, STEPS, key};
use super::features::{Profile, at_offset, conjunctions, describe};
use super::likelihood::{OFFSETS, Part, TRANSITIONS, Token, plus};
use super::phrases::{Kind, label_numbers, of_rows};
use crate::error::{Error, Result};
use crate::hash::FastMap;
use crate::morph::{FormCache, Word};
use crate::text::Sentence;

/// The data is cut into this many parts whatever the number of threads, so the result does not depend on it.
const PARTS: usize = 4;

pub(crate) struct Settings {
    pub kind: Kind,
    pub with_forms: bool,
    pub trust_tags: bool,
    pub iterations: u64,
    /// The weight of the squared weights in the loss.
    pub penalty: f64,
}

pub(crate) struct Trainer {
    settings: Settings,
    lexicon: FormCache<(Profile, Vec<u64>)>,
    /// Each feature's row of weights, and how often each row is used.
    rows: FastMap<u32, u32>,
    uses: Vec<u32>,
    /// The rows of each distinct list of own features, as seen from each offset.
    types: Vec<[Vec<u32>; OFFSETS]>,
    type_numbers: FastMap<Vec<u64>, u32>,
    sentences: Vec<Vec<Token>>,
}

impl Trainer {
    pub(crate) fn new(settings: Settings) -> Self {
        let lexicon = FormCache::plain(FormCache::<Word>::USUAL);
        Self {
            settings,
            lexicon,
            rows: FastMap::default(),
            uses: Vec::new(),
            types: Vec::new(),
            type_numbers: FastMap::default(),
            sentences: Vec::new(),
        }
    }

    fn row(&mut self, feature: u64) -> u32 {
        let row = *self.rows.entry(key(feature)).or_insert(self.uses.len() as u32);
        self.uses.resize(self.rows.len(), 0);
        row
    }

    pub(crate) fn add(&mut self, mut sentence: Sentence) -> Result<()> {
        let labels = label_numbers(&of_rows(&sentence, self.settings.kind)?, sentence.len());
        if self.settings.trust_tags {
            sentence.trust_tags()?;
        }
        let (with_forms, mut tokens) = (self.settings.with_forms, Vec::new());
        let words = self.lexicon.entries(&sentence, |word| describe(&word, with_forms));
        for (index, (described, label)) in words.iter().zip(labels).enumerate() {
            if !self.type_numbers.contains_key(&described.1) {
                self.type_numbers.insert(described.1.clone(), self.types.len() as u32);
                let rows = std::array::from_fn(|offset| {
                    described.1.iter().map(|&feature| self.row(at_offset(feature, offset))).collect()
                });
                self.types.push(rows);
            }
            let word = self.type_numbers[&described.1];
            let conjunctions =
                conjunctions(|at| words.get(at).map(|word| &word.0), index).map(|feature| self.row(feature));
            self.types[word as usize]
                .iter()
                .flatten()
                .chain(&conjunctions)
                .for_each(|&row| self.uses[row as usize] += 1);
            tokens.push(Token { word, label, conjunctions });
        }
        self.sentences.push(tokens);
        Ok(())
    }

    /// Rare features all go to row 0, which is never learned. Returns the number of rows.
    fn drop_rare_features(&mut self) -> usize {
        let words: usize = self.sentences.iter().map(Vec::len).sum();
        let (least, mut next) = (1 + words.div_ceil(100_000) as u32, 0);
        let renumber = |&uses: &u32| {
            next += u32::from(uses >= least);
            if uses >= least { next } else { 0 }
        };
        let rows: Vec<u32> = self.uses.iter().map(renumber).collect();
        let in_tokens = self.sentences.iter_mut().flatten().flat_map(|token| &mut token.conjunctions);
        in_tokens
            .chain(self.types.iter_mut().flatten().flatten())
            .chain(self.rows.values_mut())
            .for_each(|row| *row = rows[*row as usize]);
        next as usize + 1
    }

    /// The loss and its gradient. The weights are the transitions, then a row for each feature.
    fn evaluate(&self, weights: &[f64]) -> (f64, Vec<f64>) {
        let (transitions, rows) =
            (weights[..TRANSITIONS].as_chunks::<N>().0, weights[TRANSITIONS..].as_chunks::<N>().0);
        let sum = |own: &Vec<u32>| own.iter().fold([0.0; N], |sum, &row| plus(sum, &rows[row as usize]));
        let sums: Vec<[[f64; N]; OFFSETS]> =
            self.types.iter().map(|offsets| offsets.each_ref().map(sum)).collect();
        let part = |sentences: &[Vec<Token>]| {
            let mut part = Part {
                loss: 0.0,
                gradient: vec![0.0; weights.len()],
                types: vec![[[0.0; N]; OFFSETS]; sums.len()],
            };
            sentences.iter().for_each(|tokens| part.add(tokens, transitions, rows, &sums));
            let gradient = part.gradient[TRANSITIONS..].as_chunks_mut::<N>().0;
            for (own, slope) in self.types.iter().flatten().zip(part.types.as_flattened()) {
                own.iter().for_each(|&row| gradient[row as usize] = plus(gradient[row as usize], slope));
            }
            (part.loss, part.gradient)
        };
        let parts: Vec<_> =
            self.sentences.par_chunks(self.sentences.len().div_ceil(PARTS)).map(part).collect();
        let penalty = self.settings.penalty;
        let loss = parts.iter().map(|part| part.0).sum::<f64>()
            + penalty * weights.iter().map(|weight| weight * weight).sum::<f64>();
        let mut gradient: Vec<f64> = weights
            .iter()
            .enumerate()
            .map(|(at, weight)| parts.iter().map(|part| part.1[at]).sum::<f64>() + 2.0 * penalty * weight)
            .collect();
        gradient[TRANSITIONS..][..N].fill(0.0);
        (loss, gradient)
    }

    /// `progress` gets the share of the iterations that are done, roughly.
    pub(crate) fn train(mut self, progress: &dyn Fn(f32)) -> Result<Crf> {
        if self.sentences.is_empty() {
            return Err(Error::Argument("the treebanks hold no sentence to train on".to_owned()));
        }
        let size = TRANSITIONS + N * self.drop_rare_features();
        let objective = Objective { trainer: &self, last: RefCell::default(), progress };
        let solver = LBFGS::new(MoreThuenteLineSearch::new(), 8);
        let run = Executor::new(objective, solver)
            .configure(|state| state.param(vec![0.0; size]).max_iters(self.settings.iterations))
            .run();
        let weights = run.ok().and_then(|run| run.state.get_best_param().cloned());
        let weights = weights.ok_or_else(|| {
            Error::Argument("training found no weights; is there a noun in the treebank?".to_owned())
        })?;
        let rows = weights[TRANSITIONS..].as_chunks::<N>().0;
        let stored = self.rows.iter().map(|(&key, &row)| {
            (key, rows[row as usize].map(|weight| (weight as f32 * STEPS).round() as i16))
        });
        let Settings { kind, with_forms, trust_tags, .. } = self.settings;
        Ok(Crf {
            kind,
            with_forms,
            trusts_tags: trust_tags,
            transitions: std::array::from_fn(|from| std::array::from_fn(|to| weights[from * N + to] as f32)),
            // Weights under 0.03 change next to nothing, and they are a large part of the file.
            weights: stored
                .filter(|(_, weights)| weights.iter().any(|weight| weight.unsigned_abs() >= 30))
                .collect(),
        })
    }
}

/// The optimiser asks for the loss and the gradient apart, and one pass gives both.
struct Objective<'a> {
    trainer: &'a Trainer,
    last: RefCell<Evaluation>,
    progress: &'a dyn Fn(f32),
}

#[derive(Default)]
struct Evaluation {
    number: u64,
    weights: Vec<f64>,
    loss: f64,
    gradient: Vec<f64>,
}

impl Objective<'_> {
    fn at(&self, weights: &[f64]) -> std::cell::Ref<'_, Evaluation> {
        if self.last.borrow().weights != weights {
            let ((loss, gradient), number) = (self.trainer.evaluate(weights), self.last.borrow().number + 1);
            // Per word, the first step of the line search is of a sensible size.
            let words = self.trainer.sentences.iter().map(Vec::len).sum::<usize>() as f64;
            let gradient = gradient.into_iter().map(|slope| slope / words).collect();
            self.last.replace(Evaluation { number, weights: weights.to_vec(), loss: loss / words, gradient });
            (self.progress)((number as f32 / self.trainer.settings.iterations as f32 / 1.1).min(1.0));
        }
        self.last.borrow()
    }
}

impl CostFunction for Objective<'_> {
    type Param = Vec<f64>;
    type Output = f64;

    fn cost(&self, weights: &Vec<f64>) -> Result<f64, argmin::core::Error> {
        Ok(self.at(weights).loss)
    }
}

impl Gradient for Objective<'_> {
    type Param = Vec<f64>;
    type Gradient = Vec<f64>;

    fn gradient(&self, weights: &Vec<f64>) -> Result<Vec<f64>, argmin::core::Error> {
        Ok(self.at(weights).gradient.clone())
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::*;
    use crate::text::{ReadOptions, Reader};

    #[test]
    fn the_gradient_matches_finite_differences() {
        let mut trainer = Trainer::new(Settings {
            kind: Kind::Base,
            with_forms: true,
            trust_tags: false,
            iterations: 1,
            penalty: 0.5,
        });
        Reader::from_files(["testset/noun-groups.conllu"], ReadOptions::default())
            .for_each(|sentence| trainer.add(sentence.unwrap()).unwrap());
        let mut random = fastrand::Rng::with_seed(1);
        let weights: Vec<f64> =
            (0..TRANSITIONS + N * trainer.drop_rare_features()).map(|_| 0.3 * (random.f64() - 0.5)).collect();
        let gradient = trainer.evaluate(&weights).1;
        for at in (0..TRANSITIONS).chain((TRANSITIONS + N..weights.len()).step_by(37)) {
            let loss = |by: f64| {
                trainer.evaluate(&[&weights[..at], &[weights[at] + by], &weights[at + 1..]].concat()).0
            };
            assert_abs_diff_eq!((loss(1e-5) - loss(-1e-5)) / 2e-5, gradient[at], epsilon = 1e-4);
        }
    }
}
