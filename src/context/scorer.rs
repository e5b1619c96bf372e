//! Running the network on a batch of sentences.

use std::cmp::Reverse;

use multiversion::multiversion;

use super::agreement::{Inflection, signals};
use super::kernel::has_512_bits;
use super::math::{quantise, rough_sigmoid, rough_tanh};
use super::model::Model;
use super::scores::Scores;

/// Sentences that go through the recurrence side by side, so that each weight is loaded once for all.
const ABREAST: usize = 18;

/// The network's working memory, reused from batch to batch.
#[derive(Default)]
pub(crate) struct Scorer {
    /// The first row of each sentence, then the number of rows.
    starts: Vec<usize>,
    /// A row for each word: the current layer's input, and in the end the last layer's output.
    rows: Vec<i16>,
    next: Vec<i16>,
    inflections: Vec<Inflection>,
    step: Step,
}

/// One time step of one direction, a row for each sentence abreast.
#[derive(Default)]
struct Step {
    input: Vec<i16>,
    rounded: Vec<i16>,
    gates: Vec<f32>,
    memory: Vec<f32>,
}

#[multiversion(targets("x86_64+avx2"))]
fn activate_in_256_bits(gates: &[f32], memory: &mut [f32], state: &mut [i16]) {
    activate(gates, memory, state);
}

#[multiversion(targets("x86_64+avx512f+avx512bw"))]
fn activate_in_512_bits(gates: &[f32], memory: &mut [f32], state: &mut [i16]) {
    activate(gates, memory, state);
}

#[inline(always)]
fn activate(gates: &[f32], memory: &mut [f32], state: &mut [i16]) {
    let hidden = memory.len();
    let gate = |index: usize| &gates[index * hidden..][..hidden];
    let (input, forget, output, fresh, state) = (gate(0), gate(1), gate(2), gate(3), &mut state[..hidden]);
    for unit in 0..hidden {
        memory[unit] = rough_sigmoid(forget[unit]) * memory[unit]
            + rough_sigmoid(input[unit]) * rough_tanh(fresh[unit], 1.0);
    }
    for unit in 0..hidden {
        state[unit] = quantise(rough_sigmoid(output[unit]) * rough_tanh(memory[unit], 1.0));
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn add_signals(model: &Model, sentence: &[Inflection], rows: &mut [i16]) {
    let width = model.shape.embedding;
    for (row, signals) in rows.chunks_exact_mut(width).zip(signals(sentence)) {
        for signal in signals {
            for (value, added) in row.iter_mut().zip(&model.signals[signal * width..][..width]) {
                *value = value.saturating_add(*added);
            }
        }
    }
}

impl Scorer {
    /// Reads a batch. Each sentence is the [`Model::embed`] of its words.
    pub(crate) fn read<'a, S: IntoIterator<Item = &'a [i16]>>(
        &mut self,
        model: &Model,
        sentences: impl IntoIterator<Item = S>,
    ) {
        let shape = &model.shape;
        self.rows.clear();
        self.inflections.clear();
        self.starts.clear();
        self.starts.push(0);
        for sentence in sentences {
            let start = self.inflections.len();
            for (embedding, inflection) in sentence.into_iter().map(|word| word.split_at(shape.embedding)) {
                self.rows.extend_from_slice(embedding);
                self.inflections.push(Inflection::unpacked(inflection));
            }
            add_signals(model, &self.inflections[start..], &mut self.rows[start * shape.embedding..]);
            self.starts.push(self.inflections.len());
        }
        let words = self.inflections.len();
        let mut spans: Vec<_> = self.starts.windows(2).map(|pair| pair[0]..pair[1]).collect();
        spans.sort_by_key(|span| Reverse(span.len()));
        for layer in 0..shape.layers {
            self.next.resize(words * 2 * shape.hidden, 0);
            for backward in [false, true] {
                for group in spans.chunks(ABREAST) {
                    self.run(model, layer, backward, group);
                }
            }
            std::mem::swap(&mut self.rows, &mut self.next);
        }
    }

    /// Runs one direction of a layer over sentences sorted longest first.
    fn run(&mut self, model: &Model, layer: usize, backward: bool, group: &[std::ops::Range<usize>]) {
        let cell = &model.cells[2 * layer + usize::from(backward)];
        let (width, hidden) = (model.shape.input(layer), model.shape.hidden);
        let Step { input, rounded, gates, memory } = &mut self.step;
        let activate = if has_512_bits() { activate_in_512_bits } else { activate_in_256_bits };
        input.clear();
        input.resize(group.len() * cell.inputs, 0);
        memory.clear();
        memory.resize(group.len() * hidden, 0.0);
        gates.resize(group.len() * 4 * hidden, 0.0);
        for time in 0..group[0].len() {
            let active = group.iter().take_while(|span| span.len() > time).count();
            let word =
                |lane: usize| if backward { group[lane].end - 1 - time } else { group[lane].start + time };
            for lane in 0..active {
                input[lane * cell.inputs..][..width]
                    .copy_from_slice(&self.rows[word(lane) * width..][..width]);
            }
            cell.apply_in_8_bits(&input[..active * cell.inputs], rounded, &mut gates[..active * 4 * hidden]);
            for lane in 0..active {
                let state = &mut input[lane * cell.inputs + width..][..hidden];
                activate(&gates[lane * 4 * hidden..], &mut memory[lane * hidden..][..hidden], state);
                self.next[(2 * word(lane) + usize::from(backward)) * hidden..][..hidden]
                    .copy_from_slice(state);
            }
        }
    }

    /// Fills `scores` for one sentence of the batch that was last read.
    pub(crate) fn score(&self, model: &Model, sentence: usize, scores: &mut Scores) {
        let (width, start, end) = (2 * model.shape.hidden, self.starts[sentence], self.starts[sentence + 1]);
        scores.fill(model, &self.rows[start * width..end * width], &self.inflections[start..end]);
    }
}
