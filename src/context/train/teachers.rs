//! Trained models as a committee, which labels raw text for a student and adds its doubts to parsed text.

use rayon::prelude::*;

use super::data::{Example, Types};
use super::targets::{Soft, Target};
use crate::context::shape::Shape;
use crate::context::{Model, Scorer, Scores, best_projective_tree};
use crate::morph::Word;
use crate::tree::base_relation;

/// Runs the models over the examples, and maps each example with the models' scores of it.
pub(super) fn map_scored<T: Send>(
    models: &[Model],
    types: &Types,
    examples: &[Example],
    task: impl Fn(&Example, &[Scores]) -> T + Sync,
) -> Vec<T> {
    let mut used = vec![false; types.words.len()];
    examples.iter().flat_map(|example| &example.words).for_each(|&word| used[word as usize] = true);
    let embed = |(word, &used): (&Word, &bool)| {
        models.iter().filter(|_| used).map(|model| model.embed(word)).collect()
    };
    let inputs: Vec<Vec<Box<[i16]>>> = types.words.par_iter().zip(&used).map(embed).collect();
    let memory = || {
        (models.iter().map(|_| Scorer::default()).collect::<Vec<_>>(), vec![Scores::default(); models.len()])
    };
    let groups = examples.par_chunks(128).map_init(memory, |(scorers, scores), examples| {
        for (index, (model, scorer)) in models.iter().zip(&mut *scorers).enumerate() {
            scorer.read(
                model,
                examples
                    .iter()
                    .map(|example| example.words.iter().map(|&word| &*inputs[word as usize][index])),
            );
        }
        let one = |(sentence, example)| {
            for ((model, scorer), scores) in models.iter().zip(&*scorers).zip(&mut *scores) {
                scorer.score(model, sentence, scores);
            }
            task(example, scores)
        };
        examples.iter().enumerate().map(one).collect::<Vec<_>>()
    });
    groups.flatten_iter().collect()
}

/// Gives the examples the mean of the models' probabilities. `shape` must have all their relations.
pub(super) fn label(models: &[Model], shape: &Shape, types: &Types, examples: &mut [Example]) {
    let place = |name: &String| shape.relations.iter().position(|known| known == name).unwrap_or(0);
    let places: Vec<Vec<usize>> =
        models.iter().map(|model| model.relations().iter().map(place).collect()).collect();
    let targets = map_scored(models, types, examples, |example, scores| {
        Committee { models, scores, places: &places, shape }.verdict(example)
    });
    examples.iter_mut().zip(targets).for_each(|(example, targets)| example.targets = targets);
}

/// LAS in percent of the models' projective trees, with no grammar.
pub(super) fn las(models: &[Model], shape: &Shape, types: &Types, gold: &[Example]) -> f32 {
    let bare = |example: &Example| Example { words: example.words.clone(), targets: Vec::new() };
    let mut parsed: Vec<_> = gold.iter().map(bare).collect();
    label(models, shape, types, &mut parsed);
    let link = |Target { head, relation, .. }: &Target| {
        (head.likeliest(), relation.is_known().then(|| base_relation(&shape.relations[relation.likeliest()])))
    };
    let pairs =
        || gold.iter().zip(&parsed).flat_map(|(gold, parsed)| gold.targets.iter().zip(&parsed.targets));
    100.0 * pairs().filter(|(gold, parsed)| link(gold) == link(parsed)).count() as f32
        / pairs().count() as f32
}

struct Committee<'a> {
    models: &'a [Model],
    scores: &'a [Scores],
    /// For each model, the place of each of its relations in `shape`.
    places: &'a [Vec<usize>],
    shape: &'a Shape,
}

impl Committee<'_> {
    fn mean(&self, log_probability: impl Fn(&Scores) -> f32) -> f32 {
        self.scores.iter().map(|scores| log_probability(scores).exp()).sum::<f32>() / self.scores.len() as f32
    }

    fn relations(&self, head: usize, dependent: usize) -> Vec<f32> {
        let (mut mean, mut one) = (vec![0.0; self.shape.relations.len()], Vec::new());
        for ((model, scores), places) in self.models.iter().zip(self.scores).zip(self.places) {
            scores.relations(model, head, dependent, &mut one);
            for (&place, score) in places.iter().zip(&one) {
                mean[place] += score.exp() / self.models.len() as f32;
            }
        }
        mean
    }

    fn tags(&self, word: usize, feature: usize) -> Vec<f32> {
        self.shape.tags[feature]
            .iter()
            .map(|&value| self.mean(|scores| scores.grammemes(word, value)))
            .collect()
    }

    /// The committee's own best tree and tags, with no doubts.
    fn own_tree(&self, heads: &[Vec<f32>]) -> Vec<Target> {
        let weights: Vec<Vec<f32>> =
            heads.iter().map(|row| row.iter().map(|mean| mean.max(1e-12).ln()).collect()).collect();
        let tree = best_projective_tree(heads.len(), |head, dependent| weights[dependent][head]);
        let best = |probabilities: Vec<f32>| Soft::certain(Soft::of(&probabilities).likeliest());
        let target = |(word, head): (usize, usize)| Target {
            head: Soft::certain(head),
            relation: best(self.relations(head, word)),
            tags: std::array::from_fn(|feature| best(self.tags(word, feature))),
            slip: Some(false),
        };
        tree.into_iter().enumerate().map(target).collect()
    }

    /// The example's tree, or the committee's if it has none, with the committee's doubts about it.
    fn verdict(&self, example: &Example) -> Vec<Target> {
        let words = example.words.len();
        let heads: Vec<Vec<f32>> = (0..words)
            .map(|word| (0..words).map(|head| self.mean(|scores| scores.heads(word)[head])).collect())
            .collect();
        let tree = if example.targets.is_empty() { self.own_tree(&heads) } else { example.targets.clone() };
        let target = |(word, (given, heads)): (usize, (Target, Vec<f32>))| Target {
            head: softened(given.head, &heads),
            relation: softened(given.relation, &self.relations(given.head.likeliest(), word)),
            tags: std::array::from_fn(|feature| softened(given.tags[feature], &self.tags(word, feature))),
            slip: given.slip,
        };
        tree.into_iter().zip(heads).enumerate().map(target).collect()
    }
}

/// Where the tree overrules the teachers, their doubts are not taken.
fn softened(given: Soft, probabilities: &[f32]) -> Soft {
    const OVERRULED: f32 = 0.1;
    if probabilities[given.likeliest()] < OVERRULED { given } else { given.blended(Soft::of(probabilities)) }
}
