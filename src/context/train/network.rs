//! The floating-point network.

use std::borrow::Cow;

use fastrand::Rng;
use ndarray::Array2;

use super::batch::{Batch, flat, flat_mut, row, row_mut};
use super::data::{Term, Types, Vocabulary};
use super::lstm::Cell;
use super::newcomers::Newcomer;
use super::objective::{Neighbours, Parsing};
use super::parameter::{Parameter, Step, Table};
use crate::context::agreement::{Agreement, Inflection, SIGNALS, signals};
use crate::context::conventions::Conventions;
use crate::context::features::Kind;
use crate::context::math::{UNIT, add_scaled, quantise};
use crate::context::model::{Embeddings, Model, Sharpness};
use crate::context::shape::{DISTANCES, Shape};

/// Gradients of the mean loss per word are scaled down to this length.
const LONGEST_GRADIENT: f32 = 2.0;

pub(super) struct Network {
    pub shape: Shape,
    pub table: Table,
    signals: Parameter,
    cells: Vec<Cell>,
    parsing: Parsing,
    origins: Vec<u8>,
    neighbours: Neighbours,
}

impl Network {
    /// A new network that starts from the embeddings of `parent`, and from its recurrent layers that fit.
    pub(super) fn new(
        shape: Shape,
        vocabulary: &Vocabulary,
        parent: Option<&Model>,
        inertia: f32,
        random: &mut Rng,
    ) -> Self {
        let size = (vocabulary.keys.len(), shape.embedding);
        let embeddings = match parent.map(|parent| &parent.embeddings) {
            Some(old) => Array2::from_shape_fn(size, |(row, unit)| {
                f32::from(old.rows.at(row * size.1 + unit)) * old.scales[row]
            }),
            None => Array2::from_shape_simple_fn(size, || 0.2 * (random.f32() - 0.5)),
        };
        let mut cells: Vec<Cell> = (0..2 * shape.layers)
            .map(|cell| Cell::new(shape.input(cell / 2), shape.hidden, cell % 2 == 1, random))
            .collect();
        for (cell, old) in cells.iter_mut().zip(parent.iter().flat_map(|parent| &parent.cells)) {
            cell.map.inherit(old);
        }
        let mut signals = Parameter::random(SIGNALS, shape.embedding, 0.0, random);
        let old = parent.iter().flat_map(|parent| &parent.signals);
        flat_mut(&mut signals.value).iter_mut().zip(old).for_each(|(new, &old)| *new = f32::from(old) / UNIT);
        let mut parsing = Parsing::new(&shape, random);
        parsing.forget_slips(&shape);
        Self {
            table: Table::new(embeddings, inertia),
            signals,
            cells,
            parsing,
            neighbours: Neighbours::new(&shape, random),
            origins: (0..shape.relations.len() as u8).collect(),
            shape,
        }
    }

    /// Takes the rest of a parent that has this network's sizes.
    pub(super) fn go_on_from(&mut self, parent: &Model, newcomers: &[Newcomer]) {
        self.parsing.inherit(parent, newcomers);
        if !parent.shape.slips {
            self.parsing.forget_slips(&self.shape);
        }
        self.origins =
            parent.origins.iter().copied().chain(newcomers.iter().map(|new| new.origin as u8)).collect();
    }

    pub(super) fn parameters(&mut self) -> Vec<&mut Parameter> {
        let Parsing { output, query, relation, arc_distance, label_distance, label_agreement } =
            &mut self.parsing;
        let maps = self
            .cells
            .iter_mut()
            .map(|cell| &mut cell.map)
            .chain([output, query, relation])
            .chain(&mut self.neighbours.guesses);
        maps.flat_map(|map| [&mut map.weights, &mut map.bias])
            .chain([arc_distance, label_distance, label_agreement, &mut self.signals])
            .collect()
    }

    /// Adds the gradients of one batch and returns its loss. A batch with no targets is pretrained on.
    pub(super) fn learn(
        &mut self,
        batch: &Batch<'_>,
        types: &Types,
        vocabulary: &Vocabulary,
        dropout: f32,
        random: &mut Rng,
    ) -> f32 {
        let (rows, hidden) = (batch.rows(), self.shape.hidden);
        let pretraining = batch.examples[0].targets.is_empty();
        let mut inputs = Array2::zeros((rows, self.shape.embedding));
        let mut terms: Vec<(usize, Term)> = Vec::new();
        let mut inflections = vec![Vec::new(); batch.examples.len()];
        for (at, (sentence, word)) in batch.places().enumerate() {
            // Now and then a word passes for one never seen, so that grammemes alone must do.
            let unknown = !pretraining && random.f32() < dropout / 2.0;
            let number = batch.examples[sentence].words[word];
            let input = if pretraining || dropout == 0.0 {
                Cow::Borrowed(vocabulary.input(number))
            } else {
                vocabulary.noisy_input(number, types, batch.new_types, random)
            };
            // The signals would give away the neighbours that pretraining asks for.
            inflections[sentence].push(if pretraining { Inflection::default() } else { input.inflection });
            for term in
                input.terms.iter().filter(|term| !(unknown && matches!(term.kind, Kind::Form | Kind::Lemma)))
            {
                add_scaled(row_mut(&mut inputs, at), term.value, row(&self.table.value, term.row as usize));
                terms.push((at, *term));
            }
        }
        let signals: Vec<_> = inflections.iter().map(|sentence| signals(sentence)).collect();
        let heard = || {
            let of_row = |(at, (sentence, word)): (usize, (usize, usize))| {
                signals[sentence][word].map(move |signal| (at, signal))
            };
            batch.places().enumerate().flat_map(of_row)
        };
        for (at, signal) in heard() {
            add_scaled(row_mut(&mut inputs, at), 1.0, row(&self.signals.value, signal));
        }
        let (mut states, mut traces) = (inputs.clone(), Vec::new());
        for cells in self.cells.chunks(2) {
            let mask = batch.mask(states.ncols(), dropout, random);
            batch.apply(&mask, &mut states);
            let mut next = Array2::zeros((rows, 2 * hidden));
            let both = [0, 1].map(|side| {
                cells[side].forward(batch, &states, batch.mask(hidden, dropout, random), &mut next)
            });
            traces.push((mask, both));
            states = next;
        }
        let mask = batch.mask(2 * hidden, dropout, random);
        batch.apply(&mask, &mut states);
        let (loss, mut slope, input_slope) = if pretraining {
            self.neighbours.learn(batch, &inputs, &states)
        } else {
            let inner = batch.mask(self.shape.layout().label_head.end, dropout * 0.6, random);
            let mut agreement = vec![Agreement::default(); inflections.len()];
            agreement.iter_mut().zip(&inflections).for_each(|(pairs, sentence)| pairs.fill(sentence));
            let (loss, slope) = self.parsing.learn(&self.shape, batch, &agreement, &states, &inner);
            (loss, slope, Array2::zeros(inputs.dim()))
        };
        batch.apply(&mask, &mut slope);
        for (cells, (mask, [forward, backward])) in self.cells.chunks_mut(2).zip(traces).rev() {
            slope = cells[0].backward(batch, forward, &slope) + cells[1].backward(batch, backward, &slope);
            batch.apply(&mask, &mut slope);
        }
        slope += &input_slope;
        for (at, term) in terms {
            add_scaled(self.table.gradient(term.row), term.value, row(&slope, at));
        }
        for (at, signal) in heard() {
            add_scaled(row_mut(&mut self.signals.gradient, signal), 1.0, row(&slope, at));
        }
        loss
    }

    /// Moves the weights along the gradients, which `step.scale` turns into means per word.
    pub(super) fn update(&mut self, mut step: Step, embedding_rate: f32) {
        let mut parameters = self.parameters();
        let length =
            parameters.iter().map(|parameter| parameter.squared_gradient()).sum::<f32>().sqrt() * step.scale;
        step.scale *= (LONGEST_GRADIENT / length).min(1.0);
        parameters.iter_mut().for_each(|parameter| parameter.update(&step));
        self.table.update(embedding_rate);
    }

    pub(super) fn model(&self, vocabulary: &Vocabulary) -> Model {
        Model {
            shape: self.shape.clone(),
            embeddings: Embeddings::new(&vocabulary.keys, flat(&self.table.value), self.shape.embedding),
            cells: self.cells.iter().map(|cell| cell.map.quantised()).collect(),
            output: self.parsing.output.quantised(),
            query: self.parsing.query.quantised(),
            relation: self.parsing.relation.quantised(),
            arc_distance: flat(&self.parsing.arc_distance.value)[..DISTANCES].to_vec(),
            label_distance: flat(&self.parsing.label_distance.value).to_vec(),
            label_agreement: flat(&self.parsing.label_agreement.value).to_vec(),
            signals: flat(&self.signals.value).iter().map(|&weight| quantise(weight)).collect(),
            sharpness: Sharpness::UNFITTED,
            origins: self.origins.clone(),
            conventions: Conventions::default(),
        }
    }
}
