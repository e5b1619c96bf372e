//! Matrix products in integers of 16 bits or 8. Sums are exact, so a word's scores depend neither on the
//! processor nor on the other sentences of its batch.

#[cfg(target_arch = "x86_64")]
mod x86;

use std::sync::{LazyLock, OnceLock};

use super::math::UNIT;
use super::shape::LANES;

/// The largest weight after scaling; small enough that real sums stay far inside 32 bits.
const LARGEST: f32 = 1023.0;

/// Two inputs' weights for each output of a panel: one cache line.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Line([i16; 2 * LANES]);

/// Maps each row of an input, times its factor, to a row of an output.
type Product = fn(&Dense, &[i16], &[f32], &mut [f32]);

/// One way to compute the products.
#[derive(Clone, Copy)]
struct Kernel {
    name: &'static str,
    of_pairs: Product,
    /// The same where each number is two: signed bytes in the weights, and unsigned ones in the input.
    of_bytes: Option<Product>,
    /// [`narrow`]. With `of_bytes` it gives those unsigned bytes.
    narrow: fn(&[i16], &mut [i16]) -> i16,
}

/// Those that this processor can run, fastest first.
fn kernels() -> Vec<Kernel> {
    let mut kernels = Vec::new();
    #[cfg(target_arch = "x86_64")]
    kernels.extend(x86::kernels());
    kernels.push(Kernel { name: "portable", of_pairs: portable::apply, of_bytes: None, narrow });
    kernels
}

/// The fastest, unless `HURMA_KERNEL` names another.
static KERNEL: LazyLock<Kernel> = LazyLock::new(|| {
    let kernels = kernels();
    let Ok(asked) = std::env::var("HURMA_KERNEL") else { return kernels[0] };
    kernels.iter().copied().find(|kernel| kernel.name == asked).unwrap_or_else(|| {
        let names: Vec<_> = kernels.iter().map(|kernel| kernel.name).collect();
        log::warn!("HURMA_KERNEL is `{asked}`, but this processor has only {}", names.join(", "));
        kernels[0]
    })
});

/// Whether the kernel in use works in vectors of 512 bits, which the steps between its products then do too.
pub(super) fn has_512_bits() -> bool {
    KERNEL.name.starts_with("avx512")
}

/// The rows that are rounded to 8 bits at a time.
const ROWS: usize = 48;

/// What takes a row with this largest size to 8 bits, in units of 2⁻¹⁵.
fn narrowing(largest: i16) -> i16 {
    ((127 << 15) / i32::from(largest.max(128))) as i16
}

/// Rounds a row to 8 bits, and returns its [`narrowing`].
fn narrow(row: &[i16], rounded: &mut [i16]) -> i16 {
    let factor = narrowing(row.iter().fold(0, |most, value| most.max(value.saturating_abs())));
    let round = |value: i16| ((i32::from(value) * i32::from(factor) + (1 << 14)) >> 15) as i16;
    rounded.iter_mut().zip(row).for_each(|(own, &value)| *own = round(value));
    factor
}

/// An affine map `inputs -> outputs` with a scale for each output.
#[derive(Clone, Debug)]
pub(super) struct Dense {
    pub inputs: usize,
    /// Panels of [`LANES`] outputs; in a panel, for each pair of inputs, each output's two weights.
    lines: Vec<Line>,
    pub scales: Vec<f32>,
    pub bias: Vec<f32>,
    /// What each sum starts from.
    starts: Vec<i32>,
    /// The same map with weights of 8 bits, as the kernel takes them.
    narrow: OnceLock<Box<Self>>,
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
        let lines = weights.as_chunks().0.iter().copied().map(Line).collect();
        Self { inputs, lines, starts: vec![0; bias.len()], scales, bias, narrow: OnceLock::new() }
    }

    /// The same map with more outputs, which are always 0.
    pub(super) fn widened(mut self, outputs: usize) -> Self {
        self.lines.resize(outputs / LANES * self.inputs / 2, Line([0; 2 * LANES]));
        self.starts.resize(outputs, 0);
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
        for (input, output) in input.chunks(ROWS * self.inputs).zip(output.chunks_mut(ROWS * self.outputs()))
        {
            (KERNEL.of_pairs)(self, input, &[1.0; ROWS], output);
        }
    }

    /// The same with the weights and each row rounded to 8 bits, which is twice as fast where the processor can
    /// multiply bytes. `rounded` is working memory.
    pub(super) fn apply_in_8_bits(&self, input: &[i16], rounded: &mut Vec<i16>, output: &mut [f32]) {
        self.narrow.get_or_init(|| Box::new(self.narrowed(&KERNEL))).apply_narrowed(
            &KERNEL,
            self.inputs,
            input,
            rounded,
            output,
        );
    }

    fn narrowed(&self, kernel: &Kernel) -> Self {
        let round = |weight: i16| (weight.saturating_add(4) >> 3).clamp(-127, 127);
        let scales = self.scales.iter().map(|scale| 8.0 * scale).collect();
        let mut narrow = Self {
            lines: Vec::new(),
            scales,
            bias: self.bias.clone(),
            starts: self.starts.clone(),
            narrow: OnceLock::new(),
            ..*self
        };
        if kernel.of_bytes.is_none() {
            narrow.lines.extend(self.lines.iter().map(|line| Line(line.0.map(round))));
            return narrow;
        }
        narrow.inputs /= 2;
        for (panel, starts) in
            self.lines.chunks_exact(self.inputs / 2).zip(narrow.starts.as_chunks_mut::<LANES>().0)
        {
            for [first, second] in panel.as_chunks().0 {
                let four = |lane: usize| {
                    [first.0[2 * lane], first.0[2 * lane + 1], second.0[2 * lane], second.0[2 * lane + 1]]
                };
                let bytes: [[i8; 4]; LANES] =
                    std::array::from_fn(|lane| four(lane).map(|weight| round(weight) as i8));
                // The inputs are made unsigned by adding 128, which the sums start by taking away.
                for (start, bytes) in starts.iter_mut().zip(bytes) {
                    *start -= 128 * bytes.map(i32::from).iter().sum::<i32>();
                }
                narrow.lines.push(Line(bytemuck::cast(bytes)));
            }
        }
        narrow
    }

    fn apply_narrowed(
        &self,
        kernel: &Kernel,
        width: usize,
        input: &[i16],
        rounded: &mut Vec<i16>,
        output: &mut [f32],
    ) {
        let mut factors = [0.0; ROWS];
        for (input, output) in input.chunks(ROWS * width).zip(output.chunks_mut(ROWS * self.outputs())) {
            rounded.resize(input.len() / width * self.inputs, 0);
            for ((row, rounded), factor) in
                input.chunks_exact(width).zip(rounded.chunks_exact_mut(self.inputs)).zip(&mut factors)
            {
                *factor = 32768.0 / f32::from((kernel.narrow)(row, rounded));
            }
            kernel.of_bytes.unwrap_or(kernel.of_pairs)(self, rounded, &factors, output);
        }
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

    pub(super) fn apply(dense: &Dense, input: &[i16], factors: &[f32], output: &mut [f32]) {
        let (inputs, outputs) = (dense.inputs, dense.outputs());
        for (index, panel) in dense.lines.chunks_exact(inputs / 2).enumerate() {
            for ((rows, factors), results) in
                input.chunks(2 * inputs).zip(factors.chunks(2)).zip(output.chunks_mut(2 * outputs))
            {
                match rows.split_at(inputs) {
                    (row, []) => block(dense, index * LANES, panel, [row], factors, results),
                    (one, other) => block(dense, index * LANES, panel, [one, other], factors, results),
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
        factors: &[f32],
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
        for ((sums, factor), results) in
            sums.into_iter().zip(factors).zip(results.chunks_mut(dense.outputs()))
        {
            let (sums, results): ([i32; LANES], _) = (cast(sums), &mut results[column..][..LANES]);
            (0..LANES)
                .for_each(|lane| results[lane] = sums[lane] as f32 * factor * scales[lane] + bias[lane]);
        }
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::*;
    use crate::context::math::quantise;

    #[test]
    fn every_kernel_gives_the_plain_sums_which_follow_floating_point() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut numbers = |count: usize| (0..count).map(|_| random.f32() - 0.5).collect::<Vec<f32>>();
        let (matrix, bias) = (numbers(48 * 112), numbers(112));
        let dense = Dense::new(&matrix, &bias);
        for rows in 1..15 {
            let input = numbers(rows * 48);
            let fixed: Vec<i16> = input.iter().map(|&value| quantise(value)).collect();
            let (mut tuned, mut plain) = (vec![0.0; rows * 112], vec![0.0; rows * 112]);
            dense.apply_plainly(&fixed, &mut plain);
            let mut rough = Vec::new();
            for kernel in kernels() {
                tuned.fill(0.0);
                (kernel.of_pairs)(&dense, &fixed, &[1.0; ROWS], &mut tuned);
                assert_eq!(tuned, plain, "{}", kernel.name);
                dense.narrowed(&kernel).apply_narrowed(&kernel, 48, &fixed, &mut Vec::new(), &mut tuned);
                rough.push(tuned.clone());
            }
            assert!(rough.iter().all(|own| *own == rough[0]));
            rough[0]
                .iter()
                .zip(&plain)
                .for_each(|(rough, plain)| assert_abs_diff_eq!(rough, plain, epsilon = 0.02));
            for (at, value) in plain.iter().enumerate() {
                let exact: f32 = (0..48).map(|k| input[at / 112 * 48 + k] * matrix[k * 112 + at % 112]).sum();
                assert_abs_diff_eq!(*value, exact + bias[at % 112], epsilon = 5e-3);
            }
        }
    }
}
