//! Weights with their gradients, and the optimisers that move them.

use fastrand::Rng;
use multiversion::multiversion;
use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayView2};

use super::batch::{flat, flat_mut, row, row_mut};
use crate::context::kernel::Dense;
use crate::context::math::{add_scaled, dot};
use crate::hash::FastMap;

/// A matrix trained by AdamW.
pub(super) struct Parameter {
    pub value: Array2<f32>,
    pub gradient: Array2<f32>,
    mean: Vec<f32>,
    variance: Vec<f32>,
}

pub(super) struct Step {
    pub rate: f32,
    /// Steps taken so far, this one included.
    pub number: i32,
    /// What gradients are multiplied by.
    pub scale: f32,
    pub decay: f32,
}

const MEAN_MEMORY: f32 = 0.9;
const VARIANCE_MEMORY: f32 = 0.98;

#[multiversion(targets("x86_64+avx2"))]
fn adam(parameter: &mut Parameter, step: &Step) {
    let rate =
        step.rate * (1.0 - VARIANCE_MEMORY.powi(step.number)).sqrt() / (1.0 - MEAN_MEMORY.powi(step.number));
    let shrink = 1.0 - step.rate * step.decay;
    let moments = parameter.mean.iter_mut().zip(&mut parameter.variance);
    for ((value, gradient), (mean, variance)) in
        flat_mut(&mut parameter.value).iter_mut().zip(flat_mut(&mut parameter.gradient)).zip(moments)
    {
        // The tiny terms keep idle moments from decaying into denormal numbers, which are slow.
        let slope = std::mem::take(gradient) * step.scale + 1e-20;
        *mean = MEAN_MEMORY * *mean + (1.0 - MEAN_MEMORY) * slope;
        *variance = VARIANCE_MEMORY * *variance
            + (1.0 - VARIANCE_MEMORY) * (slope * slope.abs().max(1e-15).copysign(slope))
            + 1e-30;
        *value = *value * shrink - rate * *mean / (variance.sqrt() + 1e-8);
    }
}

impl Parameter {
    pub(super) fn random(rows: usize, columns: usize, spread: f32, random: &mut Rng) -> Self {
        let value = Array2::from_shape_simple_fn((rows, columns), || (2.0 * random.f32() - 1.0) * spread);
        Self {
            value,
            gradient: Array2::zeros((rows, columns)),
            mean: vec![0.0; rows * columns],
            variance: vec![0.0; rows * columns],
        }
    }

    pub(super) fn squared_gradient(&self) -> f32 {
        dot(flat(&self.gradient), flat(&self.gradient))
    }

    pub(super) fn update(&mut self, step: &Step) {
        adam(self, step);
    }
}

pub(super) struct Affine {
    /// A row for each input.
    pub weights: Parameter,
    pub bias: Parameter,
}

impl Affine {
    pub(super) fn new(inputs: usize, outputs: usize, gain: f32, random: &mut Rng) -> Self {
        let weights = Parameter::random(inputs, outputs, gain * (3.0 / inputs as f32).sqrt(), random);
        Self { weights, bias: Parameter::random(1, outputs, 0.0, random) }
    }

    /// A matrix of `rows` copies of the bias.
    pub(super) fn biases(&self, rows: usize) -> Array2<f32> {
        let bias = flat(&self.bias.value);
        Array2::from_shape_vec((rows, bias.len()), bias.repeat(rows)).expect("the sizes agree")
    }

    pub(super) fn forward(&self, input: ArrayView2<'_, f32>) -> Array2<f32> {
        let mut output = self.biases(input.nrows());
        general_mat_mul(1.0, &input, &self.weights.value, 1.0, &mut output);
        output
    }

    /// Adds to the gradients, given the slope of the loss at the output.
    pub(super) fn learn(&mut self, input: ArrayView2<'_, f32>, slope: &Array2<f32>) {
        general_mat_mul(1.0, &input.t(), slope, 1.0, &mut self.weights.gradient);
        for index in 0..slope.nrows() {
            add_scaled(flat_mut(&mut self.bias.gradient), 1.0, row(slope, index));
        }
    }

    /// Learns, and returns the slope at the input.
    pub(super) fn backward(&mut self, input: ArrayView2<'_, f32>, slope: &Array2<f32>) -> Array2<f32> {
        self.learn(input, slope);
        product(slope.view(), self.weights.value.t())
    }

    pub(super) fn quantised(&self) -> Dense {
        Dense::new(flat(&self.weights.value), flat(&self.bias.value))
    }

    /// Takes the weights of `dense` if it is of the same size.
    pub(super) fn inherit(&mut self, dense: &Dense) {
        if self.weights.value.dim() == (dense.inputs, dense.outputs()) {
            flat_mut(&mut self.weights.value).copy_from_slice(&dense.matrix());
            flat_mut(&mut self.bias.value).copy_from_slice(&dense.bias);
        }
    }
}

/// A matrix product that is always row-major, which `ndarray`'s `dot` is not.
pub(super) fn product(left: ArrayView2<'_, f32>, right: ArrayView2<'_, f32>) -> Array2<f32> {
    let mut result = Array2::zeros((left.nrows(), right.ncols()));
    general_mat_mul(1.0, &left, &right, 0.0, &mut result);
    result
}

/// Embeddings, of which a batch touches few. Each row has one Adagrad accumulator.
pub(super) struct Table {
    pub value: Array2<f32>,
    accumulators: Vec<f32>,
    /// The rows touched, each with its place in `gradients`.
    pub touched: FastMap<u32, usize>,
    pub gradients: Vec<f32>,
}

impl Table {
    /// A larger `inertia` makes rarely seen rows move less, which protects what they already know.
    pub(super) fn new(value: Array2<f32>, inertia: f32) -> Self {
        Self {
            accumulators: vec![inertia; value.nrows()],
            value,
            touched: FastMap::default(),
            gradients: Vec::new(),
        }
    }

    pub(super) fn gradient(&mut self, row: u32) -> &mut [f32] {
        let (width, next) = (self.value.ncols(), self.gradients.len());
        let start = *self.touched.entry(row).or_insert(next);
        if start == next {
            self.gradients.resize(next + width, 0.0);
        }
        &mut self.gradients[start..start + width]
    }

    pub(super) fn update(&mut self, rate: f32) {
        let width = self.value.ncols();
        for (index, start) in self.touched.drain() {
            let gradient = &self.gradients[start..start + width];
            let accumulator = &mut self.accumulators[index as usize];
            *accumulator += dot(gradient, gradient) / width as f32;
            add_scaled(row_mut(&mut self.value, index as usize), -rate / accumulator.sqrt(), gradient);
        }
        self.gradients.clear();
    }
}
