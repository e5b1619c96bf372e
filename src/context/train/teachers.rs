//! Trained models as a committee: it labels raw text for a student, and is scored on gold trees.

use rayon::prelude::*;

use super::data::{Example, Soft, Target, Types};
use crate::context::shape::Shape;
use crate::context::{Model, Scorer, Scores, best_projective_tree};
use crate::morph::Word;

/// Labels the examples with the mean of the models' probabilities. They must share `shape`'s outputs.
pub(super) fn label(models: &[Model], shape: &Shape, types: &Types, examples: &mut [Example]) {
    let mut used = vec![false; types.words.len()];
    examples.iter().flat_map(|example| &example.words).for_each(|&word| used[word as usize] = true);
    let embed = |(word, &used): (&Word, &bool)| {
        models.iter().filter(|_| used).map(|model| model.embed(word)).collect()
    };
    let inputs: Vec<Vec<Box<[i16]>>> = types.words.par_iter().zip(&used).map(embed).collect();
    let memory = || {
        (models.iter().map(|_| Scorer::default()).collect::<Vec<_>>(), vec![Scores::default(); models.len()])
    };
    examples.par_chunks_mut(128).for_each_init(memory, |(scorers, scores), examples| {
        for (index, (model, scorer)) in models.iter().zip(&mut *scorers).enumerate() {
            scorer.read(
                model,
                examples
                    .iter()
                    .map(|example| example.words.iter().map(|&word| &*inputs[word as usize][index])),
            );
        }
        for (sentence, example) in examples.iter_mut().enumerate() {
            for ((model, scorer), scores) in models.iter().zip(&*scorers).zip(&mut *scores) {
                scorer.score(model, sentence, scores);
            }
            example.targets = verdict(models, scores, shape, example.words.len());
        }
    });
}

fn verdict(models: &[Model], scores: &[Scores], shape: &Shape, words: usize) -> Vec<Target> {
    let mean = |log_probability: &dyn Fn(&Scores) -> f32| {
        scores.iter().map(|scores| log_probability(scores).exp()).sum::<f32>()
    };
    let heads: Vec<Vec<f32>> = (0..words)
        .map(|word| (0..words).map(|head| mean(&|scores| scores.heads(word)[head])).collect())
        .collect();
    let weights: Vec<Vec<f32>> =
        heads.iter().map(|row| row.iter().map(|sum| sum.max(1e-12).ln()).collect()).collect();
    let tree = best_projective_tree(words, |head, dependent| weights[dependent][head]);
    let mut one = Vec::new();
    let target = |(word, mut row): (usize, Vec<f32>)| {
        // Half of the weight goes to the best tree, which knows what no single word does.
        row[tree[word]] += models.len() as f32 * 1.001;
        let mut relations = vec![0.0; shape.relations.len()];
        for (model, scores) in models.iter().zip(scores) {
            scores.relations(model, tree[word], word, &mut one);
            relations.iter_mut().zip(&one).for_each(|(sum, one)| *sum += one.exp());
        }
        let tag = |feature: usize| {
            shape.tags[feature]
                .iter()
                .map(|&value| mean(&|scores| scores.grammemes(word, value)))
                .collect::<Vec<_>>()
        };
        Target {
            head: Soft::of(&row),
            relation: Soft::of(&relations),
            tags: std::array::from_fn(|feature| Soft::of(&tag(feature))),
        }
    };
    heads.into_iter().enumerate().map(target).collect()
}

/// UAS and LAS in percent of the models' projective trees, with no grammar.
pub(super) fn accuracy(models: &[Model], shape: &Shape, types: &Types, gold: &[Example]) -> (f32, f32) {
    let mut parsed = gold.to_vec();
    label(models, shape, types, &mut parsed);
    let base = |target: &Target| shape.relations[target.relation.likeliest()].split(':').next();
    let (mut words, mut attached, mut labelled) = (0.0, 0.0, 0.0);
    for (gold, parsed) in
        gold.iter().zip(&parsed).flat_map(|(gold, parsed)| gold.targets.iter().zip(&parsed.targets))
    {
        let same_head = gold.head.likeliest() == parsed.head.likeliest();
        let known = gold.relation.0[0].1 > 0;
        words += 1.0;
        attached += f32::from(same_head);
        labelled += f32::from(same_head && known && base(gold) == base(parsed));
    }
    (100.0 * attached / words, 100.0 * labelled / words)
}
