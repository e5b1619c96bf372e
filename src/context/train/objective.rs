//! The two losses on top of the BiLSTM: parsing, and guessing a word's neighbours in raw text.

use fastrand::Rng;
use multiversion::multiversion;
use ndarray::{Array2, s};

use super::batch::{Batch, flat, flat_mut, row, row_mut};
use super::newcomers::Newcomer;
use super::parameter::{Affine, Parameter, product};
use super::targets::{Soft, Target};
use crate::context::agreement::{Agreement, OUTCOMES};
use crate::context::math::{add_scaled, dot, exp, log_softmax};
use crate::context::model::{Model, Sharpness};
use crate::context::shape::{DISTANCES, Shape, distance_class};
use crate::hash::FastMap;

/// Returns the cross-entropy, and replaces the scores by its slope.
#[multiversion(targets("x86_64+avx2"))]
fn cross_entropy(scores: &mut [f32], target: &[(usize, f32)]) -> f32 {
    log_softmax(scores);
    let mass: f32 = target.iter().map(|entry| entry.1).sum();
    let loss = target.iter().map(|&(class, share)| -share * scores[class]).sum();
    scores.iter_mut().for_each(|score| *score = mass * exp(score.max(-25.0)));
    target.iter().for_each(|&(class, share)| scores[class] -= share);
    loss
}

fn against(scores: &mut [f32], target: Soft, weight: f32) -> f32 {
    cross_entropy(
        scores,
        &target.0.map(|(class, share)| (usize::from(class), weight * f32::from(share) / 255.0)),
    )
}

/// How much each predicted feature counts beside the head and the relation.
const TAG_WEIGHTS: [f32; 6] = [0.7, 0.7, 0.3, 0.3, 0.15, 0.15];
const SLIP_WEIGHT: f32 = 2.0;
/// The log-odds of a slip before anything is learned about slips.
const FRESH_SLIP: f32 = -5.0;

pub(super) struct Parsing {
    pub output: Affine,
    pub query: Affine,
    pub relation: Affine,
    /// One row, padded to a multiple of 16.
    pub arc_distance: Parameter,
    pub label_distance: Parameter,
    pub label_agreement: Parameter,
}

impl Parsing {
    pub(super) fn new(shape: &Shape, random: &mut Rng) -> Self {
        Self {
            output: Affine::new(2 * shape.hidden, shape.layout().width(), 1.0, random),
            query: Affine::new(shape.arc, shape.arc, 0.3, random),
            relation: Affine::new(shape.label, shape.relation_columns(), 0.5, random),
            arc_distance: Parameter::random(1, DISTANCES.next_multiple_of(16), 0.0, random),
            label_distance: Parameter::random(DISTANCES, shape.label, 0.1, random),
            label_agreement: Parameter::random(OUTCOMES, shape.label, 0.0, random),
        }
    }

    /// Makes the output for slips one that suspects no word.
    pub(super) fn forget_slips(&mut self, shape: &Shape) {
        if let Some(column) = shape.slip_column() {
            self.output.weights.value.column_mut(column).fill(0.0);
            self.output.bias.value[[0, column]] = FRESH_SLIP;
        }
    }

    /// Takes the weights of `parent`, with its temperatures worked into them.
    pub(super) fn inherit(&mut self, parent: &Model, newcomers: &[Newcomer]) {
        let Sharpness { heads, relations, .. } = parent.sharpness;
        self.output.inherit(&parent.output);
        self.query.inherit(&parent.query);
        flat_mut(&mut self.arc_distance.value)[..DISTANCES].copy_from_slice(&parent.arc_distance);
        flat_mut(&mut self.label_distance.value).copy_from_slice(&parent.label_distance);
        flat_mut(&mut self.label_agreement.value).copy_from_slice(&parent.label_agreement);
        for whole in [&mut self.query.weights, &mut self.query.bias, &mut self.arc_distance] {
            whole.value *= heads;
        }
        for part in [&mut self.output.weights, &mut self.output.bias] {
            let mut agreement = part.value.slice_mut(s![.., parent.shape.layout().agreement_as_head.start..]);
            agreement *= heads;
        }
        let old = parent.relation.matrix();
        let known = (0..parent.relations().len()).map(|origin| Newcomer { origin, log_odds: 0.0 });
        for (relation, Newcomer { origin, log_odds }) in known.chain(newcomers.iter().copied()).enumerate() {
            let column = old[origin..].iter().step_by(parent.relation.outputs());
            for (weight, old) in self.relation.weights.value.column_mut(relation).iter_mut().zip(column) {
                *weight = relations * old;
            }
            self.relation.bias.value[[0, relation]] = relations * parent.relation.bias[origin] + log_odds;
        }
    }

    /// Returns the loss and its slope at `states`. `mask` is the dropout of the hidden layers.
    pub(super) fn learn(
        &mut self,
        shape: &Shape,
        batch: &Batch<'_>,
        agreement: &[Agreement],
        states: &Array2<f32>,
        mask: &Array2<f32>,
    ) -> (f32, Array2<f32>) {
        let layout = shape.layout();
        let mut outputs = self.output.forward(states.view());
        let mut slope = Array2::zeros(outputs.dim());
        let (mut loss, slip_column) = (0.0, shape.slip_column());
        for (at, (sentence, word)) in batch.places().enumerate() {
            let rectified = row_mut(&mut outputs, at)[..layout.as_dependent.end].iter_mut();
            rectified.zip(row(mask, sentence)).for_each(|(value, kept)| *value = value.max(0.0) * kept);
            let Target { tags, slip, .. } = &batch.examples[sentence].targets[word];
            if let Some((column, is_slip)) = slip_column.zip(*slip) {
                let mut scores = [0.0, outputs[[at, column]]];
                loss += against(&mut scores, Soft::certain(is_slip.into()), SLIP_WEIGHT);
                slope[[at, column]] = scores[1];
            }
            for ((columns, target), weight) in shape.tag_columns().zip(tags).zip(TAG_WEIGHTS) {
                let scores = &mut row_mut(&mut slope, at)[layout.tags.start..][columns.clone()];
                scores.copy_from_slice(&row(&outputs, at)[layout.tags.start..][columns]);
                loss += against(scores, *target, weight);
            }
        }
        loss += self.learn_heads(shape, batch, agreement, &outputs, &mut slope);
        for (at, (sentence, _)) in batch.places().enumerate() {
            let units = row_mut(&mut slope, at)[..layout.as_dependent.end].iter_mut().zip(row(&outputs, at));
            units
                .zip(row(mask, sentence))
                .for_each(|((slope, value), kept)| *slope *= if *value > 0.0 { *kept } else { 0.0 });
        }
        loss += self.learn_relations(shape, batch, agreement, &outputs, mask, &mut slope);
        (loss, self.output.backward(states.view(), &slope))
    }

    fn learn_heads(
        &mut self,
        shape: &Shape,
        batch: &Batch<'_>,
        agreement: &[Agreement],
        outputs: &Array2<f32>,
        slope: &mut Array2<f32>,
    ) -> f32 {
        let layout = shape.layout();
        let dependents = outputs.slice(s![.., layout.as_dependent.clone()]);
        let queries = self.query.forward(dependents);
        let mut query_slope = Array2::zeros(queries.dim());
        let (mut loss, mut scores) = (0.0, Vec::new());
        let (as_head, as_dependent) = (layout.agreement_as_head.start, layout.agreement_as_dependent.start);
        for (at, (sentence, dependent)) in batch.places().enumerate() {
            let (example, query) = (batch.examples[sentence], row(&queries, at));
            let key = |head: usize| &row(outputs, batch.row(sentence, head))[..shape.arc];
            // The cells of `outputs` that agreement adds to a link's score.
            let agreeing = |head: usize| {
                agreement[sentence].between(head, dependent).flat_map(move |outcome| {
                    [[at, as_dependent + outcome], [batch.row(sentence, head), as_head + outcome]]
                })
            };
            let bias = flat(&self.arc_distance.value);
            scores.clear();
            scores.extend((0..example.words.len()).map(|head| {
                dot(query, key(head))
                    + bias[distance_class(head, dependent)]
                    + agreeing(head).map(|cell| outputs[cell]).sum::<f32>()
            }));
            loss += against(&mut scores, example.targets[dependent].head, 1.0);
            for (head, &score_slope) in scores.iter().enumerate().filter(|(_, slope)| slope.abs() > 1e-5) {
                flat_mut(&mut self.arc_distance.gradient)[distance_class(head, dependent)] += score_slope;
                add_scaled(row_mut(&mut query_slope, at), score_slope, key(head));
                add_scaled(row_mut(slope, batch.row(sentence, head)), score_slope, query);
                agreeing(head).for_each(|cell| slope[cell] += score_slope);
            }
        }
        slope.slice_mut(s![.., layout.as_dependent]).assign(&self.query.backward(dependents, &query_slope));
        loss
    }

    fn learn_relations(
        &mut self,
        shape: &Shape,
        batch: &Batch<'_>,
        agreement: &[Agreement],
        outputs: &Array2<f32>,
        mask: &Array2<f32>,
        slope: &mut Array2<f32>,
    ) -> f32 {
        let layout = shape.layout();
        let target = |(sentence, word): (usize, usize)| &batch.examples[sentence].targets[word];
        let kept = |sentence: usize| &row(mask, sentence)[layout.label_head.clone()];
        let mut hidden = Array2::zeros((batch.rows(), shape.label));
        for (at, (sentence, word)) in batch.places().enumerate() {
            let (head, units) = (target((sentence, word)).head.likeliest(), row_mut(&mut hidden, at));
            units.copy_from_slice(row(&self.label_distance.value, distance_class(head, word)));
            add_scaled(units, 1.0, &row(outputs, batch.row(sentence, head))[layout.label_head.clone()]);
            add_scaled(units, 1.0, &row(outputs, at)[layout.label_dependent.clone()]);
            for outcome in agreement[sentence].between(head, word) {
                add_scaled(units, 1.0, row(&self.label_agreement.value, outcome));
            }
            units.iter_mut().zip(kept(sentence)).for_each(|(unit, kept)| *unit = unit.max(0.0) * kept);
        }
        let mut scores = self.relation.forward(hidden.view());
        let mut loss = 0.0;
        for (at, place) in batch.places().enumerate() {
            let (real, padding) = row_mut(&mut scores, at).split_at_mut(shape.relations.len());
            loss += against(real, target(place).relation, 1.0);
            padding.fill(0.0);
        }
        let mut hidden_slope = self.relation.backward(hidden.view(), &scores);
        for (at, (sentence, word)) in batch.places().enumerate() {
            let (head, units) = (target((sentence, word)).head.likeliest(), row_mut(&mut hidden_slope, at));
            for ((slope, value), kept) in units.iter_mut().zip(row(&hidden, at)).zip(kept(sentence)) {
                *slope *= if *value > 0.0 { *kept } else { 0.0 };
            }
            add_scaled(row_mut(&mut self.label_distance.gradient, distance_class(head, word)), 1.0, units);
            add_scaled(&mut row_mut(slope, batch.row(sentence, head))[layout.label_head.clone()], 1.0, units);
            add_scaled(&mut row_mut(slope, at)[layout.label_dependent.clone()], 1.0, units);
            for outcome in agreement[sentence].between(head, word) {
                add_scaled(row_mut(&mut self.label_agreement.gradient, outcome), 1.0, units);
            }
        }
        loss
    }
}

/// Pretraining of one layer: each direction's state must pick its next word out of all the batch's words.
pub(super) struct Neighbours {
    /// For each direction, from a state to the embedding that it expects next.
    pub guesses: [Affine; 2],
}

impl Neighbours {
    pub(super) fn new(shape: &Shape, random: &mut Rng) -> Self {
        Self { guesses: [(); 2].map(|()| Affine::new(shape.hidden, shape.embedding, 0.5, random)) }
    }

    /// Returns the loss and its slopes at `states` and at `inputs`.
    pub(super) fn learn(
        &mut self,
        batch: &Batch<'_>,
        inputs: &Array2<f32>,
        states: &Array2<f32>,
    ) -> (f32, Array2<f32>, Array2<f32>) {
        let hidden = states.ncols() / 2;
        // A word that is met twice is one candidate; its count is a known prior that need not be learned.
        let mut numbers = FastMap::default();
        let (mut candidates, mut counts) = (Vec::new(), Vec::new());
        let mut candidate = |(at, (sentence, word)): (usize, (usize, usize))| {
            let number = *numbers.entry(batch.examples[sentence].words[word]).or_insert(candidates.len());
            if number == candidates.len() {
                candidates.push(at);
                counts.push(0.0f32);
            }
            counts[number] += 1.0;
            number
        };
        let answers: Vec<usize> = batch.places().enumerate().map(&mut candidate).collect();
        let priors: Vec<f32> = counts.iter().map(|count| count.ln()).collect();
        let options = inputs.select(ndarray::Axis(0), &candidates);
        let (mut loss, mut state_slope, mut input_slope) =
            (0.0, Array2::zeros(states.dim()), Array2::zeros(inputs.dim()));
        for (direction, guess) in self.guesses.iter_mut().enumerate() {
            let half = s![.., direction * hidden..(direction + 1) * hidden];
            let expected = guess.forward(states.slice(half));
            let mut scores = product(expected.view(), options.t());
            for (at, (sentence, word)) in batch.places().enumerate() {
                let next = if direction == 0 { word + 1 } else { word.wrapping_sub(1) };
                let scores = row_mut(&mut scores, at);
                if next < batch.examples[sentence].words.len() {
                    add_scaled(scores, 1.0, &priors);
                    loss += cross_entropy(scores, &[(answers[batch.row(sentence, next)], 1.0)]);
                } else {
                    scores.fill(0.0);
                }
            }
            let option_slope = product(scores.t(), expected.view());
            for (number, &at) in candidates.iter().enumerate() {
                add_scaled(row_mut(&mut input_slope, at), 1.0, row(&option_slope, number));
            }
            state_slope
                .slice_mut(half)
                .assign(&guess.backward(states.slice(half), &product(scores.view(), options.view())));
        }
        (loss, state_slope, input_slope)
    }
}
