//! Matrix products in 16-bit integers. Sums are exact, so a word's scores depend neither on the
//! processor nor on the other sentences of its batch.

use super::math::UNIT;
use super::shape::LANES;

/// The largest weight after scaling; small enough that real sums stay far inside 32 bits.
const LARGEST: f32 = 1023.0;

/// Two inputs' weights for each output of a panel: one cache line.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Line([i16; 2 * LANES]);

/// An affine map `inputs -> outputs` with a scale for each output.
#[derive(Clone, Debug)]
pub(super) struct Dense {
    pub inputs: usize,
    /// Panels of [`LANES`] outputs; in a panel, for each pair of inputs, each output's two weights.
    lines: Vec<Line>,
    pub scales: Vec<f32>,
    pub bias: Vec<f32>,
}

impl Dense {
    fn place(inputs: usize, input: usize, output: usize) -> usize {
        output / LANES * LANES * inputs + input / 2 * 2 * LANES + output % LANES * 2 + input % 2
    }

    /// Quantises a row-major matrix with a row for each input.
    pub(super) fn new(matrix: &[f32], bias: &[f32]) -> Self {
        let (outputs, inputs) = (bias.len(), matrix.len() / bias.len());
        let mut weights = vec![0; matrix.len()];
        let mut scales = Vec::new();
        for output in 0..outputs {
            let column = || matrix[output..].iter().step_by(outputs);
            let step = column().fold(1e-9f32, |most, weight| most.max(weight.abs())) / LARGEST;
            for (input, weight) in column().enumerate() {
                weights[Self::place(inputs, input, output)] = (weight / step).round() as i16;
            }
            scales.push(step / UNIT);
        }
        Self::of_parts(inputs, &weights, scales, bias.to_vec())
    }

    /// `weights` are in the order that [`Self::weights`] gives. Both sizes are multiples of [`LANES`].
    pub(super) fn of_parts(inputs: usize, weights: &[i16], scales: Vec<f32>, bias: Vec<f32>) -> Self {
        Self { inputs, lines: weights.as_chunks().0.iter().copied().map(Line).collect(), scales, bias }
    }

    /// The same map with more outputs, which are always 0.
    pub(super) fn widened(mut self, outputs: usize) -> Self {
        self.lines.resize(outputs / LANES * self.inputs / 2, Line([0; 2 * LANES]));
        self.scales.resize(outputs, 0.0);
        self.bias.resize(outputs, 0.0);
        self
    }

    pub(super) fn weights(&self) -> Vec<i16> {
        self.lines.iter().flat_map(|line| line.0).collect()
    }

    /// The row-major matrix again.
    pub(super) fn matrix(&self) -> Vec<f32> {
        let weights = self.weights();
        let weight = |input, output| {
            f32::from(weights[Self::place(self.inputs, input, output)]) * self.scales[output] * UNIT
        };
        (0..self.inputs)
            .flat_map(|input| (0..self.outputs()).map(move |output| weight(input, output)))
            .collect()
    }

    pub(super) fn outputs(&self) -> usize {
        self.bias.len()
    }

    /// Maps each row of `input` to a row of `output`.
    pub(super) fn apply(&self, input: &[i16], output: &mut [f32]) {
        assert_eq!(input.len() * self.outputs(), output.len() * self.inputs);
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return unsafe { avx2::apply(self, input, output) };
        }
        portable::apply(self, input, output);
    }

    /// The plain twin of the tuned code.
    #[cfg(test)]
    fn apply_plainly(&self, input: &[i16], output: &mut [f32]) {
        for (index, panel) in self.lines.chunks_exact(self.inputs / 2).enumerate() {
            for (row, result) in input.chunks_exact(self.inputs).zip(output.chunks_exact_mut(self.outputs()))
            {
                let mut sums = [0i32; LANES];
                for (pair, Line(weights)) in row.as_chunks::<2>().0.iter().zip(panel) {
                    for (lane, sum) in sums.iter_mut().enumerate() {
                        let product = |at: usize| i32::from(pair[at]) * i32::from(weights[2 * lane + at]);
                        *sum = sum.wrapping_add(product(0).wrapping_add(product(1)));
                    }
                }
                for (column, sum) in (index * LANES..).zip(sums) {
                    result[column] = sum as f32 * self.scales[column] + self.bias[column];
                }
            }
        }
    }
}

/// In vectors of 128 bits: NEON on ARM, and SSE2 on an x86-64 that lacks AVX2.
mod portable {
    use bytemuck::cast;
    use wide::{i16x8, i32x4};

    use super::{Dense, LANES, Line};

    pub(super) fn apply(dense: &Dense, input: &[i16], output: &mut [f32]) {
        let (inputs, outputs) = (dense.inputs, dense.outputs());
        for (index, panel) in dense.lines.chunks_exact(inputs / 2).enumerate() {
            for (rows, results) in input.chunks(2 * inputs).zip(output.chunks_mut(2 * outputs)) {
                match rows.split_at(inputs) {
                    (row, []) => block(dense, index * LANES, panel, [row], results),
                    (one, other) => block(dense, index * LANES, panel, [one, other], results),
                }
            }
        }
    }

    #[inline]
    fn block<const ROWS: usize>(
        dense: &Dense,
        column: usize,
        panel: &[Line],
        rows: [&[i16]; ROWS],
        results: &mut [f32],
    ) {
        let rows = rows.map(|row| &row.as_chunks::<2>().0[..panel.len()]);
        let mut sums = [[i32x4::ZERO; 4]; ROWS];
        for (at, line) in panel.iter().enumerate() {
            let weights: [i16x8; 4] = cast(line.0);
            for (sums, row) in sums.iter_mut().zip(rows) {
                let pair: i16x8 = cast(i32x4::splat(cast(row[at])));
                sums.iter_mut().zip(weights).for_each(|(sum, weights)| *sum += pair.dot(weights));
            }
        }
        let (scales, bias) = (&dense.scales[column..][..LANES], &dense.bias[column..][..LANES]);
        for (sums, results) in sums.into_iter().zip(results.chunks_mut(dense.outputs())) {
            let (sums, results): ([i32; LANES], _) = (cast(sums), &mut results[column..][..LANES]);
            (0..LANES).for_each(|lane| results[lane] = sums[lane] as f32 * scales[lane] + bias[lane]);
        }
    }
}

/// A portable crate fixes its instructions when it is compiled, and these are chosen at run time.
#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use bytemuck::cast;

    use super::{Dense, LANES, Line};

    #[target_feature(enable = "avx2")]
    pub(super) fn apply(dense: &Dense, input: &[i16], output: &mut [f32]) {
        let (inputs, outputs) = (dense.inputs, dense.outputs());
        let count = input.len() / inputs;
        for (index, panel) in dense.lines.chunks_exact(inputs / 2).enumerate() {
            for first in (0..count).step_by(4) {
                let (rows, results) = (&input[first * inputs..], &mut output[first * outputs..]);
                match count - first {
                    1 => block::<1>(dense, index * LANES, panel, rows, results),
                    2 => block::<2>(dense, index * LANES, panel, rows, results),
                    3 => block::<3>(dense, index * LANES, panel, rows, results),
                    _ => block::<4>(dense, index * LANES, panel, rows, results),
                }
            }
        }
    }

    /// `ROWS` rows by one panel, with every sum in a register.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn block<const ROWS: usize>(
        dense: &Dense,
        column: usize,
        panel: &[Line],
        rows: &[i16],
        results: &mut [f32],
    ) {
        assert!(rows.len() >= ROWS * 2 * panel.len());
        let mut sums = [[_mm256_setzero_si256(); 2]; ROWS];
        for (at, line) in panel.iter().enumerate() {
            let weights: [__m256i; 2] = cast(line.0);
            for (row, sums) in sums.iter_mut().enumerate() {
                // SAFETY: by the assertion, `rows` holds a pair for each line of the panel in each row.
                let pair = _mm256_set1_epi32(unsafe {
                    rows.as_ptr().cast::<i32>().add(row * panel.len() + at).read_unaligned()
                });
                sums[0] = _mm256_add_epi32(sums[0], _mm256_madd_epi16(pair, weights[0]));
                sums[1] = _mm256_add_epi32(sums[1], _mm256_madd_epi16(pair, weights[1]));
            }
        }
        let scales: [__m256; 2] = cast(dense.scales[column..].as_chunks::<LANES>().0[0]);
        let bias: [__m256; 2] = cast(dense.bias[column..].as_chunks::<LANES>().0[0]);
        for (row, sums) in sums.into_iter().enumerate() {
            let low = _mm256_add_ps(_mm256_mul_ps(_mm256_cvtepi32_ps(sums[0]), scales[0]), bias[0]);
            let high = _mm256_add_ps(_mm256_mul_ps(_mm256_cvtepi32_ps(sums[1]), scales[1]), bias[1]);
            results[row * dense.outputs() + column..].as_chunks_mut::<LANES>().0[0] = cast([low, high]);
        }
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::*;
    use crate::context::math::quantise;

    #[test]
    fn tuned_portable_plain_and_floating_point_products_agree() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut numbers = |count: usize| (0..count).map(|_| random.f32() - 0.5).collect::<Vec<f32>>();
        let (matrix, bias) = (numbers(48 * 32), numbers(32));
        let dense = Dense::new(&matrix, &bias);
        for rows in 1..10 {
            let input = numbers(rows * 48);
            let fixed: Vec<i16> = input.iter().map(|&value| quantise(value)).collect();
            let (mut tuned, mut plain) = (vec![0.0; rows * 32], vec![0.0; rows * 32]);
            dense.apply(&fixed, &mut tuned);
            dense.apply_plainly(&fixed, &mut plain);
            assert_eq!(tuned, plain);
            tuned.fill(0.0);
            portable::apply(&dense, &fixed, &mut tuned);
            assert_eq!(tuned, plain);
            for (at, value) in plain.iter().enumerate() {
                let exact: f32 = (0..48).map(|k| input[at / 32 * 48 + k] * matrix[k * 32 + at % 32]).sum();
                assert_abs_diff_eq!(*value, exact + bias[at % 32], epsilon = 5e-3);
            }
        }
    }
}
