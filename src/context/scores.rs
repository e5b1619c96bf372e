//! The network's verdict on one sentence.

use multiversion::multiversion;

use super::agreement::{Agreement, Inflection, OUTCOMES};
use super::math::{add_scaled, log_softmax, quantise};
use super::model::Model;
use super::shape::{Layout, distance_class};
use crate::morph::Grammemes;

/// Log-probabilities of heads, relations and grammemes. The root is its own head.
#[derive(Clone, Default)]
pub(crate) struct Scores {
    words: usize,
    /// Each word's output vector, with log-probabilities in place of the tag scores.
    outputs: Vec<f32>,
    width: usize,
    /// `[dependent][head]`.
    heads: Vec<f32>,
    /// For each word, the log-probability of each built-in grammeme; 0 for those not predicted.
    grammemes: Vec<[f32; Grammemes::COUNT]>,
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

/// Heads that are scored at once.
const ABREAST: usize = 16;

/// Adds `own` and a value of `theirs` to each sum that has a bit.
#[inline(always)]
fn add_where(sums: &mut [f32], bits: &[u32], bit: usize, own: f32, theirs: &[f32]) {
    for ((sum, bits), theirs) in sums.iter_mut().zip(bits).zip(theirs) {
        *sum += f32::from_bits((own + theirs).to_bits() & (bits >> bit & 1).wrapping_neg());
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
    by_distance.clear();
    by_distance.extend((0..2 * words + ABREAST).map(|head| model.arc_distance[distance_class(head, words)]));
    heads.resize(words * words, 0.0);
    for (dependent, (row, query)) in heads.chunks_exact_mut(words).zip(queries.chunks_exact(arc)).enumerate()
    {
        let own = &outputs[dependent * width..][layout.agreement_as_dependent.clone()];
        let groups = row.chunks_mut(ABREAST).zip(as_heads.chunks_exact(arc + OUTCOMES));
        for (((row, units), outcomes), distances) in groups
            .zip(agreement.row(dependent).chunks(ABREAST))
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
            let mut bits = [0u32; ABREAST];
            bits.iter_mut().zip(outcomes).for_each(|(bits, &own)| *bits = own.into());
            for (outcome, (own, theirs)) in own.iter().zip(&units[arc..]).enumerate() {
                add_where(&mut sums, &bits, outcome, *own, theirs);
            }
            row.iter_mut().zip(sums).for_each(|(score, sum)| *score = sum * model.sharpness.heads);
        }
        log_softmax(row);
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
    scores.fixed.clear();
    scores.grammemes.clear();
    scores.predicted = shape.tags.iter().flatten().fold(Grammemes::EMPTY, |all, &value| all | value);
    for output in scores.outputs.chunks_exact_mut(width) {
        output[..layout.as_dependent.end]
            .iter_mut()
            .for_each(|value| *value = if *value > 0.0 { *value } else { 0.0 });
        scores.fixed.extend(output[layout.as_dependent.clone()].iter().map(|&value| quantise(value)));
        let mut grammemes = [0.0; Grammemes::COUNT];
        for (columns, values) in shape.tag_columns().zip(&shape.tags) {
            let tags = &mut output[layout.tags.start..][columns];
            log_softmax(tags);
            for (tag, value) in tags.iter().zip(values) {
                grammemes[value.bits().trailing_zeros() as usize] = *tag;
            }
        }
        scores.grammemes.push(grammemes);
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
    let mut hidden = [0i16; super::model::WIDEST];
    found.clear();
    found.extend((0..label).map(|unit| from_head[unit] + from_dependent[unit] + from_distance[unit]));
    for outcome in scores.agreement.between(head, dependent) {
        add_scaled(found, 1.0, &model.label_agreement[outcome * label..][..label]);
    }
    hidden.iter_mut().zip(&*found).for_each(|(hidden, &sum)| *hidden = quantise(sum).max(0));
    found.resize(model.relation.outputs(), 0.0);
    model.relation.apply(&hidden[..label], found);
    found.truncate(model.shape.relations.len());
    found.iter_mut().for_each(|score| *score *= model.sharpness.relations);
    log_softmax(found);
}

impl Scores {
    pub(super) fn fill(&mut self, model: &Model, states: &[i16], inflections: &[Inflection]) {
        fill(self, model, states, inflections);
    }

    /// The log-probability of each word as the head of `dependent`.
    pub(crate) fn heads(&self, dependent: usize) -> &[f32] {
        &self.heads[dependent * self.words..][..self.words]
    }

    /// Leaves in `found` the log-probability of each of the model's relations for this link.
    pub(crate) fn relations(&self, model: &Model, head: usize, dependent: usize, found: &mut Vec<f32>) {
        relations(self, model, head, dependent, found);
    }

    /// The log-probability that a word has these grammemes. Features that the set lacks cost nothing,
    /// since each is learned only from words that have it.
    pub(super) fn grammemes(&self, word: usize, grammemes: Grammemes) -> f32 {
        (grammemes & self.predicted).indices().map(|index| self.grammemes[word][index]).sum()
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
