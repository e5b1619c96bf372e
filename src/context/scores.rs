//! The network's verdict on one sentence.

use multiversion::multiversion;

use super::agreement::{ABREAST, Agreement, Inflection, OUTCOMES};
use super::math::{add_scaled, exp, log_sum, map_vectors, one_vector, quantise};
use super::model::Model;
use super::shape::{LANES, Layout, distance_class};
use crate::morph::Grammemes;

/// Log-probabilities of heads, relations and grammemes. The root is its own head.
#[derive(Clone, Default)]
pub(crate) struct Scores {
    words: usize,
    /// Each word's output vector, with log-probabilities in place of the tag scores.
    outputs: Vec<f32>,
    width: usize,
    /// `[dependent][group of heads]`.
    heads: Vec<[f32; ABREAST]>,
    terms: Vec<f32>,
    /// Where those have each of the `predicted` grammemes.
    columns: Vec<usize>,
    predicted: Grammemes,
    reading_sharpness: f32,
    pub(super) agreement: Agreement,
    fixed: Vec<i16>,
    queries: Vec<f32>,
    /// `[group of heads][unit]`: what the words are as heads, side by side.
    as_heads: Vec<[f32; ABREAST]>,
    /// By the head's place less the dependent's, plus the number of words.
    by_distance: Vec<f32>,
}

/// No score of a tag is taken to be larger, which keeps its `exp` finite.
const LARGEST_TAG: f32 = 70.0;

/// Turns the first `count` scores of whole vectors into log-probabilities.
#[inline(always)]
fn normalise(scores: &mut [f32], count: usize) {
    scores[count..].fill(f32::MIN);
    let vectors = scores.as_chunks_mut::<8>().0;
    let norm = log_sum(vectors);
    for vector in vectors {
        one_vector();
        (0..8).for_each(|lane| vector[lane] -= norm);
    }
}

/// Adds `own` and a value of `theirs` to each sum that has a bit.
#[inline(always)]
fn add_where(
    sums: &mut [f32; ABREAST],
    bits: &[u32; ABREAST],
    bit: usize,
    own: f32,
    theirs: &[f32; ABREAST],
) {
    for lane in 0..ABREAST {
        sums[lane] += f32::from_bits((own + theirs[lane]).to_bits() & (bits[lane] >> bit & 1).wrapping_neg());
    }
}

#[inline(always)]
fn score_heads(scores: &mut Scores, model: &Model, layout: &Layout) {
    let Scores { words, width, outputs, heads, queries, as_heads, by_distance, agreement, .. } = scores;
    let (words, width, arc) = (*words, *width, model.shape.arc);
    as_heads.clear();
    as_heads.resize(words.div_ceil(ABREAST) * (arc + OUTCOMES), [0.0; ABREAST]);
    for (head, output) in outputs.chunks_exact(width).enumerate() {
        let (own, of_outcomes) = as_heads[head / ABREAST * (arc + OUTCOMES)..].split_at_mut(arc);
        for (units, part) in [(own, &layout.as_head), (of_outcomes, &layout.agreement_as_head)] {
            units
                .iter_mut()
                .zip(&output[part.clone()])
                .for_each(|(unit, &value)| unit[head % ABREAST] = value);
        }
    }
    for unit in as_heads.chunks_exact_mut(arc + OUTCOMES).flat_map(|units| &mut units[..arc]) {
        one_vector();
        (0..ABREAST).for_each(|lane| unit[lane] = if unit[lane] > 0.0 { unit[lane] } else { 0.0 });
    }
    by_distance.clear();
    by_distance.extend((0..2 * words + ABREAST).map(|head| model.arc_distance[distance_class(head, words)]));
    heads.resize(words * words.div_ceil(ABREAST), [0.0; ABREAST]);
    for (dependent, (row, query)) in
        heads.chunks_exact_mut(words.div_ceil(ABREAST)).zip(queries.chunks_exact(arc)).enumerate()
    {
        let own = &outputs[dependent * width..][layout.agreement_as_dependent.clone()];
        let groups = row.iter_mut().zip(as_heads.chunks_exact(arc + OUTCOMES));
        for (((row, units), outcomes), distances) in groups
            .zip(agreement.row(dependent))
            .zip(by_distance[words - dependent..].as_chunks::<ABREAST>().0)
        {
            // Four sums, so that an addition need not wait for the last.
            let mut sums = [*distances, [0.0; ABREAST], [0.0; ABREAST], [0.0; ABREAST]];
            for (query, units) in query.as_chunks::<4>().0.iter().zip(units.as_chunks::<4>().0) {
                for part in 0..4 {
                    add_scaled(&mut sums[part], query[part], &units[part]);
                }
            }
            let [mut sums, others @ ..] = sums;
            for other in &others {
                add_scaled(&mut sums, 1.0, other);
            }
            for (outcome, (own, theirs)) in own.iter().zip(&units[arc..]).enumerate() {
                add_where(&mut sums, outcomes, outcome, *own, theirs);
            }
            row.iter_mut().zip(sums).for_each(|(score, sum)| *score = sum * model.sharpness.heads);
        }
        normalise(row.as_flattened_mut(), words);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn fill(scores: &mut Scores, model: &Model, states: &[i16], inflections: &[Inflection]) {
    let (shape, layout) = (&model.shape, model.shape.layout());
    let (words, width) = (states.len() / model.output.inputs, model.output.outputs());
    (scores.words, scores.width, scores.reading_sharpness) = (words, width, model.sharpness.readings);
    scores.agreement.fill(inflections);
    scores.outputs.resize(words * width, 0.0);
    model.output.apply_in_8_bits(states, &mut scores.fixed, &mut scores.outputs);
    scores.predicted = shape.tags.iter().flatten().fold(Grammemes::EMPTY, |all, &value| all | value);
    scores.columns.resize(Grammemes::COUNT, 0);
    for (value, column) in shape.tags.iter().flatten().zip(layout.tags.clone()) {
        scores.columns[value.bits().trailing_zeros() as usize] = column;
    }
    scores.fixed.resize(words * shape.arc, 0);
    scores.terms.resize(layout.tags.len(), 0.0);
    for (output, fixed) in
        scores.outputs.chunks_exact_mut(width).zip(scores.fixed.chunks_exact_mut(shape.arc))
    {
        map_vectors(&output[layout.as_dependent.clone()], fixed, |value| quantise(value).max(0));
        map_vectors(&output[layout.tags.clone()], &mut scores.terms, |tag| {
            exp(if tag < LARGEST_TAG { tag } else { LARGEST_TAG })
        });
        for columns in shape.tag_columns() {
            let norm = scores.terms[columns.clone()].iter().sum::<f32>().ln();
            output[layout.tags.start..][columns].iter_mut().for_each(|tag| *tag = (*tag - norm).min(0.0));
        }
    }
    scores.queries.resize(words * shape.arc, 0.0);
    model.query.apply(&scores.fixed, &mut scores.queries);
    score_heads(scores, model, &layout);
}

#[multiversion(targets("x86_64+avx2"))]
fn relations(scores: &Scores, model: &Model, head: usize, dependent: usize, found: &mut Vec<f32>) {
    let (label, arc) = (model.shape.label, model.shape.arc);
    let from_head = &scores.outputs[head * scores.width + 2 * arc..][..label];
    let from_dependent = &scores.outputs[dependent * scores.width + 2 * arc + label..][..label];
    let from_distance = &model.label_distance[distance_class(head, dependent) * label..][..label];
    let (outcomes, outputs) = (scores.agreement.between(head, dependent), model.relation.outputs());
    // The hidden layer lies behind the outputs, two units to a number.
    found.resize(outputs + label / 2, 0.0);
    let (own, hidden) = found.split_at_mut(outputs);
    let hidden: &mut [i16] = bytemuck::cast_slice_mut(hidden);
    for (at, hidden) in (0..).step_by(LANES).zip(hidden.as_chunks_mut::<LANES>().0) {
        let mut sums = [0.0; LANES];
        for part in [from_head, from_dependent, from_distance] {
            add_scaled(&mut sums, 1.0, &part[at..][..LANES]);
        }
        for outcome in outcomes {
            add_scaled(&mut sums, 1.0, &model.label_agreement[outcome * label + at..][..LANES]);
        }
        map_vectors(&sums, hidden, |sum| quantise(sum).max(0));
    }
    model.relation.apply(hidden, own);
    own.iter_mut().for_each(|score| *score *= model.sharpness.relations);
    normalise(own, model.shape.relations.len());
    found.truncate(model.shape.relations.len());
}

impl Scores {
    pub(super) fn fill(&mut self, model: &Model, states: &[i16], inflections: &[Inflection]) {
        fill(self, model, states, inflections);
    }

    /// The log-probability of each word as the head of `dependent`.
    pub(crate) fn heads(&self, dependent: usize) -> &[f32] {
        &self.heads[dependent * self.words.div_ceil(ABREAST)..].as_flattened()[..self.words]
    }

    /// Leaves in `found` the log-probability of each of the model's relations for this link.
    pub(crate) fn relations(&self, model: &Model, head: usize, dependent: usize, found: &mut Vec<f32>) {
        relations(self, model, head, dependent, found);
    }

    /// The log-probability that a word has these grammemes. Features that the set lacks cost nothing,
    /// since each is learned only from words that have it.
    pub(super) fn grammemes(&self, word: usize, grammemes: Grammemes) -> f32 {
        let output = &self.outputs[word * self.width..];
        (grammemes & self.predicted).indices().map(|index| output[self.columns[index]]).sum()
    }

    /// The log-odds that each word is written in another form than was meant. A model that has not learned slips gives none.
    pub(crate) fn slips(&self, model: &Model) -> impl Iterator<Item = f32> {
        let column = model.shape.slip_column().unwrap_or(self.outputs.len());
        self.outputs.iter().skip(column).step_by(self.width.max(1)).copied()
    }

    /// The log-probability of a reading with these grammemes, but for a term that the word's readings share.
    pub(crate) fn reading(&self, word: usize, grammemes: Grammemes) -> f32 {
        self.reading_sharpness * self.grammemes(word, grammemes)
    }
}
