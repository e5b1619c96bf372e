//! One direction of an LSTM layer, forward and backward.

use fastrand::Rng;
use multiversion::multiversion;
use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, s};

use super::batch::{Batch, flat_mut, row, row_mut};
use super::parameter::{Affine, product};
use crate::context::math::{sigmoid, tanh};

pub(super) struct Cell {
    /// `[input, previous state] -> [input gate, forget gate, output gate, fresh value]`.
    pub map: Affine,
    backward: bool,
}

/// What the backward pass needs of the forward one.
pub(super) struct Trace {
    /// The input, then the previous state after dropout.
    input: Array2<f32>,
    gates: Array2<f32>,
    /// The memory before each step, and the `tanh` of the memory after it.
    before: Array2<f32>,
    squashed: Array2<f32>,
    mask: Array2<f32>,
}

#[multiversion(targets("x86_64+avx2"))]
fn activate(gates: &mut [f32], memory: &mut [f32], squashed: &mut [f32], state: &mut [f32]) {
    let hidden = memory.len();
    let (doors, fresh) = gates.split_at_mut(3 * hidden);
    doors.iter_mut().for_each(|gate| *gate = sigmoid(*gate));
    fresh.iter_mut().for_each(|value| *value = tanh(*value));
    let (input, forget, output) =
        (&doors[..hidden], &doors[hidden..2 * hidden], &doors[2 * hidden..3 * hidden]);
    let (fresh, squashed, state) = (&fresh[..hidden], &mut squashed[..hidden], &mut state[..hidden]);
    for unit in 0..hidden {
        memory[unit] = forget[unit] * memory[unit] + input[unit] * fresh[unit];
        squashed[unit] = tanh(memory[unit]);
        state[unit] = output[unit] * squashed[unit];
    }
}

/// Replaces the gates by the slopes at their inputs, and carries the memory's slope a step back.
#[multiversion(targets("x86_64+avx2"))]
fn differentiate(
    gates: &mut [f32],
    before: &[f32],
    squashed: &[f32],
    state_slope: &[f32],
    memory_slope: &mut [f32],
) {
    let hidden = memory_slope.len();
    let (input, rest) = gates.split_at_mut(hidden);
    let (forget, rest) = rest.split_at_mut(hidden);
    let (output, fresh) = rest.split_at_mut(hidden);
    let (fresh, before, squashed, state_slope) =
        (&mut fresh[..hidden], &before[..hidden], &squashed[..hidden], &state_slope[..hidden]);
    for unit in 0..hidden {
        let (i, f, o, g) = (input[unit], forget[unit], output[unit], fresh[unit]);
        // The tiny term keeps vanishing slopes out of the slow denormal range.
        let slope =
            memory_slope[unit] + state_slope[unit] * o * (1.0 - squashed[unit] * squashed[unit]) + 1e-15;
        input[unit] = slope * g * i * (1.0 - i);
        forget[unit] = slope * before[unit] * f * (1.0 - f);
        output[unit] = state_slope[unit] * squashed[unit] * o * (1.0 - o);
        fresh[unit] = slope * i * (1.0 - g * g);
        memory_slope[unit] = slope * f;
    }
}

impl Cell {
    pub(super) fn new(inputs: usize, hidden: usize, backward: bool, random: &mut Rng) -> Self {
        let mut map = Affine::new(inputs + hidden, 4 * hidden, 1.0, random);
        flat_mut(&mut map.bias.value)[hidden..2 * hidden].fill(0.5);
        Self { map, backward }
    }

    fn hidden(&self) -> usize {
        self.map.bias.value.len() / 4
    }

    /// The time steps in the order of reading.
    fn order(&self, batch: &Batch<'_>) -> Vec<std::ops::Range<usize>> {
        let mut steps = batch.steps.clone();
        if self.backward {
            steps.reverse();
        }
        steps
    }

    /// Writes the states into this direction's half of `output`. `mask` is the recurrent dropout.
    pub(super) fn forward(
        &self,
        batch: &Batch<'_>,
        input: &Array2<f32>,
        mask: Array2<f32>,
        output: &mut Array2<f32>,
    ) -> Trace {
        let ((rows, width), hidden, weights) = (input.dim(), self.hidden(), &self.map.weights.value);
        let matrix = |width| Array2::zeros((rows, width));
        let mut trace = Trace {
            input: matrix(width + hidden),
            gates: self.map.biases(rows),
            before: matrix(hidden),
            squashed: matrix(hidden),
            mask,
        };
        general_mat_mul(1.0, input, &weights.slice(s![..width, ..]), 1.0, &mut trace.gates);
        let mut memory = Array2::zeros((batch.examples.len(), hidden));
        let mut carried = memory.clone();
        for step in self.order(batch) {
            let (previous, recurrent) = (carried.slice(s![..step.len(), ..]), weights.slice(s![width.., ..]));
            general_mat_mul(
                1.0,
                &previous,
                &recurrent,
                1.0,
                &mut trace.gates.slice_mut(s![step.clone(), ..]),
            );
            for (sentence, at) in step.enumerate() {
                let (own, previous) = row_mut(&mut trace.input, at).split_at_mut(width);
                own.copy_from_slice(row(input, at));
                previous.copy_from_slice(row(&carried, sentence));
                row_mut(&mut trace.before, at).copy_from_slice(row(&memory, sentence));
                let state = &mut row_mut(output, at)[usize::from(self.backward) * hidden..][..hidden];
                activate(
                    row_mut(&mut trace.gates, at),
                    row_mut(&mut memory, sentence),
                    row_mut(&mut trace.squashed, at),
                    state,
                );
                for ((carried, state), kept) in
                    row_mut(&mut carried, sentence).iter_mut().zip(state).zip(row(&trace.mask, sentence))
                {
                    *carried = *state * kept;
                }
            }
        }
        trace
    }

    /// Takes the slope at the whole layer's output, and returns this direction's slope at its input.
    pub(super) fn backward(
        &mut self,
        batch: &Batch<'_>,
        mut trace: Trace,
        slope: &Array2<f32>,
    ) -> Array2<f32> {
        let hidden = self.hidden();
        let width = trace.input.ncols() - hidden;
        let recurrent = self.map.weights.value.slice(s![width.., ..]).t().as_standard_layout().into_owned();
        let mut memory_slope = Array2::zeros((batch.examples.len(), hidden));
        let mut state_slope = memory_slope.clone();
        for step in self.order(batch).into_iter().rev() {
            for (sentence, at) in step.clone().enumerate() {
                let from_above = &row(slope, at)[usize::from(self.backward) * hidden..];
                let total = row_mut(&mut state_slope, sentence);
                for ((total, from_above), kept) in
                    total.iter_mut().zip(from_above).zip(row(&trace.mask, sentence))
                {
                    *total = *total * kept + from_above;
                }
                let (before, squashed) = (row(&trace.before, at), row(&trace.squashed, at));
                differentiate(
                    row_mut(&mut trace.gates, at),
                    before,
                    squashed,
                    total,
                    row_mut(&mut memory_slope, sentence),
                );
            }
            let mut carried = state_slope.slice_mut(s![..step.len(), ..]);
            general_mat_mul(1.0, &trace.gates.slice(s![step, ..]), &recurrent, 0.0, &mut carried);
        }
        self.map.learn(trace.input.view(), &trace.gates);
        product(trace.gates.view(), self.map.weights.value.slice(s![..width, ..]).t())
    }
}
