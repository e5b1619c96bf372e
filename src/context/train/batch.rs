//! Sentences packed for the recurrence, and the noise that training adds to them.

use std::cmp::Reverse;
use std::ops::Range;

use fastrand::Rng;
use ndarray::Array2;

use super::data::Example;
use crate::morph::Word;

/// Sentences sorted longest first, with a row for each word: all first words, then all second words...
pub(super) struct Batch<'a> {
    pub examples: Vec<&'a Example>,
    /// The rows of each time step.
    pub steps: Vec<Range<usize>>,
    /// The word types that spoiling made, which are numbered after those of the training data.
    pub new_types: &'a [Word],
}

impl<'a> Batch<'a> {
    pub(super) fn new(mut examples: Vec<&'a Example>) -> Self {
        examples.sort_by_key(|example| Reverse(example.words.len()));
        let mut steps: Vec<Range<usize>> = Vec::new();
        for time in 0..examples[0].words.len() {
            let start = steps.last().map_or(0, |step| step.end);
            steps.push(
                start..start + examples.iter().take_while(|example| example.words.len() > time).count(),
            );
        }
        Self { examples, steps, new_types: &[] }
    }

    pub(super) fn rows(&self) -> usize {
        self.steps.last().map_or(0, |step| step.end)
    }

    pub(super) fn row(&self, sentence: usize, word: usize) -> usize {
        self.steps[word].start + sentence
    }

    /// The sentence and the word of each row.
    pub(super) fn places(&self) -> impl Iterator<Item = (usize, usize)> {
        self.steps
            .iter()
            .enumerate()
            .flat_map(|(word, step)| (0..step.len()).map(move |sentence| (sentence, word)))
    }

    /// A dropout mask with a row for each sentence; a unit is dropped for a whole sentence at once.
    pub(super) fn mask(&self, width: usize, dropout: f32, random: &mut Rng) -> Array2<f32> {
        let kept = 1.0 / (1.0 - dropout);
        Array2::from_shape_simple_fn((self.examples.len(), width), || {
            if random.f32() < dropout { 0.0 } else { kept }
        })
    }

    pub(super) fn apply(&self, mask: &Array2<f32>, values: &mut Array2<f32>) {
        let (width, mask, values) = (mask.ncols(), flat(mask), flat_mut(values));
        for step in &self.steps {
            values[step.start * width..step.end * width]
                .iter_mut()
                .zip(mask)
                .for_each(|(value, kept)| *value *= kept);
        }
    }
}

pub(super) fn flat(matrix: &Array2<f32>) -> &[f32] {
    matrix.as_slice().expect("matrices are row-major")
}

pub(super) fn flat_mut(matrix: &mut Array2<f32>) -> &mut [f32] {
    matrix.as_slice_mut().expect("matrices are row-major")
}

pub(super) fn row(matrix: &Array2<f32>, index: usize) -> &[f32] {
    &flat(matrix)[index * matrix.ncols()..][..matrix.ncols()]
}

pub(super) fn row_mut(matrix: &mut Array2<f32>, index: usize) -> &mut [f32] {
    let width = matrix.ncols();
    &mut flat_mut(matrix)[index * width..][..width]
}

/// Shuffles examples into batches of about `words` words and of like length.
pub(super) fn batches<'a>(mut examples: Vec<&'a Example>, words: usize, random: &mut Rng) -> Vec<Batch<'a>> {
    random.shuffle(&mut examples);
    // The jitter mixes lengths a little, and differently in each epoch.
    examples.sort_by_cached_key(|example| (example.words.len() as f32 * (4.0 + 4.0 * random.f32())) as u32);
    let (mut found, mut next, mut size) = (Vec::new(), Vec::new(), 0);
    for example in examples {
        next.push(example);
        size += example.words.len();
        if size >= words {
            found.push(Batch::new(std::mem::take(&mut next)));
            size = 0;
        }
    }
    if !next.is_empty() {
        found.push(Batch::new(next));
    }
    random.shuffle(&mut found);
    found
}
