//! A model against gold trees that it did not learn from: its scores, and the temperatures that fit them.

use super::data::{Example, Types};
use super::targets::Target;
use super::teachers::map_scored;
use crate::context::math::log_softmax;
use crate::context::model::Sharpness;
use crate::context::{Model, Scores, best_projective_tree};
use crate::morph::{Grammemes, Word, grammemes};
use crate::tree::base_relation;

/// Log-probabilities of the options of one choice, and the right one.
struct Choice {
    scores: Vec<f32>,
    right: usize,
}

/// How a model did, with a projective decoder and no grammar.
#[derive(Default)]
pub(super) struct Exam {
    words: usize,
    attached: usize,
    labelled: usize,
    heads: Vec<Choice>,
    relations: Vec<Choice>,
    readings: Vec<Choice>,
}

impl Exam {
    pub(super) fn of(model: &Model, types: &Types, gold: &[Example]) -> Self {
        let sentences = map_scored(std::slice::from_ref(model), types, gold, |example, scores| {
            Self::of_sentence(model, types, example, &scores[0])
        });
        sentences.into_iter().fold(Self::default(), Self::joined)
    }

    fn of_sentence(model: &Model, types: &Types, gold: &Example, scores: &Scores) -> Self {
        let mut exam = Self { words: gold.words.len(), ..Self::default() };
        let tree = best_projective_tree(exam.words, |head, dependent| scores.heads(dependent)[head]);
        for (word, target) in gold.targets.iter().enumerate() {
            let (head, relation) = (target.head.likeliest(), target.relation.likeliest());
            exam.attached += usize::from(tree[word] == head);
            exam.heads.push(Choice { scores: scores.heads(word).to_vec(), right: head });
            if target.relation.is_known() {
                let mut found = Vec::new();
                scores.relations(model, head, word, &mut found);
                let base = |relation: usize| base_relation(&model.relations()[relation]);
                exam.labelled += usize::from(tree[word] == head && base(best(&found)) == base(relation));
                exam.relations.push(Choice { scores: found, right: relation });
            }
            let weight = |grammemes| scores.reading(word, grammemes);
            exam.readings.extend(readings(model, &types.words[gold.words[word] as usize], target, weight));
        }
        exam
    }

    pub(super) fn joined(mut self, other: Self) -> Self {
        self.words += other.words;
        self.attached += other.attached;
        self.labelled += other.labelled;
        self.heads.extend(other.heads);
        self.relations.extend(other.relations);
        self.readings.extend(other.readings);
        self
    }

    pub(super) fn uas(&self) -> f32 {
        100.0 * self.attached as f32 / self.words.max(1) as f32
    }

    pub(super) fn las(&self) -> f32 {
        100.0 * self.labelled as f32 / self.words.max(1) as f32
    }

    /// The sharpness that suits these trees, given the one that the model had, and the loss of its
    /// links per word then. That loss is a steadier judge than LAS.
    pub(super) fn calibrated(&self, old: Sharpness) -> (Sharpness, f32) {
        let [heads, relations, readings] = [&self.heads, &self.relations, &self.readings].map(|all| fit(all));
        let sharpness = Sharpness {
            heads: old.heads * heads,
            relations: old.relations * relations,
            readings: old.readings * readings,
        };
        (sharpness, (loss(&self.heads, heads) + loss(&self.relations, relations)) / self.words.max(1) as f32)
    }
}

pub(super) fn best(scores: &[f32]) -> usize {
    (0..scores.len()).max_by(|&one, &other| scores[one].total_cmp(&scores[other])).unwrap_or(0)
}

/// The choice among a word's readings, if it has several and one has the gold part of speech and case.
fn readings(model: &Model, word: &Word, gold: &Target, weight: impl Fn(Grammemes) -> f32) -> Option<Choice> {
    const DECISIVE: Grammemes = grammemes!("POS=", "Case=");
    let gold = gold.grammemes(&model.shape);
    let predicted = model.shape.tags.iter().flatten().fold(Grammemes::EMPTY, |all, &value| all | value);
    let mut options: Vec<_> = word.readings.iter().map(|reading| reading.grammemes & predicted).collect();
    options.sort_by_key(|option| option.bits());
    options.dedup();
    let right = (0..options.len())
        .filter(|&at| options[at] & DECISIVE == gold & DECISIVE)
        .max_by_key(|&at| (options[at] & gold).indices().count())?;
    (options.len() > 1).then(|| Choice { scores: options.into_iter().map(weight).collect(), right })
}

fn loss(choices: &[Choice], factor: f32) -> f32 {
    let mut scores = Vec::new();
    let one = |choice: &Choice| {
        scores.clear();
        scores.extend(choice.scores.iter().map(|score| factor * score));
        log_softmax(&mut scores);
        -f64::from(scores[choice.right])
    };
    choices.iter().map(one).sum::<f64>() as f32
}

/// The factor of the scores that makes the right options likeliest.
fn fit(choices: &[Choice]) -> f32 {
    /// Keeps the factor near 1 when there are only a few dozen mistakes to judge by.
    const PRIOR: f32 = 20.0;
    let cost = |log: f32| loss(choices, log.exp()) + PRIOR * log * log;
    let (mut low, mut high) = (-2.5f32, 1.5f32);
    while high - low > 0.01 {
        let middle = (low + high) / 2.0;
        if cost(middle - 0.005) < cost(middle + 0.005) { high = middle } else { low = middle }
    }
    ((low + high) / 2.0).exp()
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    #[test]
    fn a_model_that_is_too_sure_is_cooled_until_it_is_true() {
        // The first option is right three times in four, and is given odds of 81 to 1.
        let choice =
            |at: usize| Choice { scores: vec![0.0, -81f32.ln()], right: usize::from(at.is_multiple_of(4)) };
        assert_relative_eq!(fit(&(0..40_000).map(choice).collect::<Vec<_>>()), 0.25, max_relative = 0.03);
        assert_relative_eq!(fit(&[]), 1.0, max_relative = 0.01);
    }
}
