//! Training the context model: on treebanks, on raw text, and from teachers.

mod batch;
mod data;
mod homonyms;
mod lstm;
mod network;
mod objective;
mod parameter;
mod schedule;
mod teachers;
#[cfg(test)]
mod tests;

use fastrand::Rng;

use self::data::{Example, LONGEST_EXAMPLE, Types};
use self::network::Network;
use self::schedule::Schedule;
use super::model::{MOST_LAYERS, Model, WIDEST};
use super::shape::{LANES, Shape};
use crate::error::{Error, Result};
use crate::text::Sentence;

const EMBEDDING: usize = 128;
const BATCH_WORDS: usize = 600;
/// A treebank of this many words holds nearly every word that has an embedding.
const LARGE_TREEBANK: usize = 3_000_000;

/// What to train.
pub(crate) struct Settings {
    pub seed: u64,
    pub epochs: usize,
    pub hidden: usize,
    pub layers: usize,
    pub dropout: f32,
    pub rate: f32,
    /// The model to start from.
    pub parent: Option<Model>,
    /// The models that label the raw text. With raw text and no teacher, the network is pretrained.
    pub teachers: Vec<Model>,
}

/// What the trainer has to tell.
pub(crate) enum Progress<'a> {
    /// The share of all training that is done.
    Done(f32),
    Message(&'a str),
}

/// The data of one training run.
#[derive(Default)]
pub(crate) struct Trainer {
    types: Types,
    treebank: Vec<Sentence>,
    development: Vec<(String, Vec<Sentence>)>,
    raw: Vec<Example>,
}

impl Trainer {
    pub(crate) fn add_gold(&mut self, sentence: Sentence) {
        self.treebank.push(sentence);
    }

    pub(crate) fn add_development(&mut self, name: String, sentences: Vec<Sentence>) {
        self.development.push((name, sentences));
    }

    pub(crate) fn add_raw(&mut self, sentence: &Sentence) {
        /// Longer ones are slow to label, and mostly lists.
        const LONGEST_RAW: usize = 80;
        if (2..=LONGEST_RAW).contains(&sentence.len()) {
            self.raw.push(Example { words: self.types.number(sentence, false), targets: Vec::new() });
        }
    }

    fn shape(&self, settings: &Settings) -> Result<Shape> {
        let refuse = |cause: &str| Err(Error::Argument(cause.to_owned()));
        let Settings { hidden, layers, .. } = *settings;
        if !(1..=WIDEST).contains(&hidden) || hidden % LANES != 0 || !(1..=MOST_LAYERS).contains(&layers) {
            return refuse(&format!(
                "a network has 1 to {MOST_LAYERS} layers of up to {WIDEST} units, a multiple of {LANES}"
            ));
        }
        let relations = data::relations(&self.treebank)?;
        let tags = Shape::default_tags();
        if self.treebank.is_empty() {
            return refuse("the treebanks hold no sentence to train on");
        }
        if settings.teachers.iter().any(|teacher| teacher.shape.relations != relations) {
            return refuse("a teacher was trained on treebanks with other relations");
        }
        let embedding = settings.parent.as_ref().map_or(EMBEDDING, |parent| parent.shape.embedding);
        Ok(Shape { embedding, hidden, layers, arc: hidden.min(128), label: hidden.min(96), relations, tags })
    }

    fn examples(types: &mut Types, sentences: &[Sentence], shape: &Shape) -> Result<Vec<Example>> {
        let example = |sentence| {
            Ok(Example { targets: data::gold_targets(sentence, shape)?, words: types.number(sentence, true) })
        };
        sentences.iter().filter(|sentence| sentence.len() <= LONGEST_EXAMPLE).map(example).collect()
    }

    /// Trains a model. With `pretrain` it has one layer, learns from the raw text alone, and is of
    /// use only as a parent.
    pub(crate) fn train(
        mut self,
        settings: &Settings,
        pretrain: bool,
        report: &mut dyn FnMut(Progress<'_>),
    ) -> Result<Model> {
        let mut random = Rng::with_seed(settings.seed);
        let shape = Shape { layers: if pretrain { 1 } else { settings.layers }, ..self.shape(settings)? };
        let mut gold = Self::examples(&mut self.types, &self.treebank, &shape)?;
        // Tokens that came without their spacing must parse too.
        for (example, sentence) in gold
            .iter_mut()
            .zip(self.treebank.iter().filter(|sentence| sentence.len() <= LONGEST_EXAMPLE))
            .step_by(12)
        {
            example.words =
                self.types.number(&Sentence::from_tokens(sentence.tokens().map(|token| token.form))?, true);
        }
        let vocabulary = self.types.vocabulary(settings.parent.as_ref());
        let mut development = Vec::new();
        for (name, sentences) in &self.development {
            development.push((name, Self::examples(&mut self.types, sentences, &shape)?));
        }
        let types = &self.types;
        let scores = |models: &[Model]| -> String {
            let one = |(name, gold): &(&String, Vec<Example>)| {
                let (attached, labelled) = teachers::accuracy(models, &shape, types, gold);
                format!("  {name} UAS {attached:.1} LAS {labelled:.1}")
            };
            development.iter().filter(|(_, gold)| !pretrain && !gold.is_empty()).map(one).collect()
        };
        if pretrain {
            gold.clear();
        } else if !settings.teachers.is_empty() {
            report(Progress::Message(&format!(
                "the teachers label {} sentences{}",
                self.raw.len(),
                scores(&settings.teachers)
            )));
            teachers::label(&settings.teachers, &shape, types, &mut self.raw);
        }
        let words = |examples: &[Example]| examples.iter().map(|example| example.words.len()).sum::<usize>();
        if words(&gold) + words(&self.raw) == 0 {
            return Err(Error::Argument("there is no sentence of a length to train on".to_owned()));
        }
        // Gold trees are repeated until they are about a twelfth of an epoch.
        let repeats = (words(&self.raw) / (12 * words(&gold)).max(1)).max(1);
        // A small treebank would pull the words that it has away from the words that it lacks.
        let cautious = settings.parent.is_some() && self.raw.is_empty() && words(&gold) < LARGE_TREEBANK;
        let total = settings.epochs * (repeats * words(&gold) + words(&self.raw));
        let mut schedule = Schedule::new(settings.rate, cautious, total);
        let mut network =
            Network::new(shape.clone(), &vocabulary, settings.parent.as_ref(), schedule.inertia, &mut random);
        for epoch in 1..=settings.epochs {
            let examples = std::iter::repeat_n(&gold, repeats).flatten().chain(&self.raw).collect();
            for batch in batch::batches(examples, BATCH_WORDS, &mut random) {
                let loss = network.learn(&batch, types, &vocabulary, settings.dropout, &mut random);
                if !loss.is_finite() {
                    return Err(Error::Argument("training diverged; lower the learning rate".to_owned()));
                }
                let (step, embedding_rate) = schedule.step(batch.rows(), loss);
                network.update(step, embedding_rate);
                report(Progress::Done(schedule.done()));
                if let Some(loss) = schedule.checkpoint() {
                    let scores = scores(&[network.model(&vocabulary)]);
                    report(Progress::Message(&format!(
                        "{:3.0}%  epoch {epoch}  loss {loss:.3}{scores}",
                        100.0 * schedule.done()
                    )));
                }
            }
        }
        Ok(network.model(&vocabulary))
    }
}
