//! Training the context model: on treebanks, on parsed and raw text, and from teachers.

mod batch;
mod data;
mod exam;
mod faults;
mod homonyms;
mod judge;
mod lstm;
mod network;
mod newcomers;
mod objective;
mod parameter;
mod schedule;
mod settings;
mod spoil;
mod targets;
mod teachers;
#[cfg(test)]
mod tests;
mod trained;

use fastrand::Rng;

use self::batch::Batch;
use self::data::{Example, LONGEST_EXAMPLE, Types, Vocabulary};
use self::exam::Exam;
use self::judge::Judge;
use self::network::Network;
use self::newcomers::Newcomer;
use self::schedule::Schedule;
pub(crate) use self::settings::Settings;
use self::spoil::Spoiler;
pub use self::trained::Trained;
use super::model::Model;
use super::shape::Shape;
use crate::error::{Error, Result};
use crate::interrupt::Interrupt;
use crate::storage::stable_hash;
use crate::text::Sentence;
use crate::tree::gold_heads;

/// Longer sentences of text are slow to label, and mostly lists.
const LONGEST_RAW: usize = 80;
/// A network that knows nothing of slips learns to tell them only in a run over this many words.
const FEWEST_FOR_SLIPS: usize = 500_000;

/// What the trainer has to tell.
pub(crate) enum Progress<'a> {
    /// The share of all training that is done.
    Done(f32),
    Message(&'a str),
}

/// The data of one training run.
pub(crate) struct Trainer {
    settings: Settings,
    shape: Shape,
    types: Types,
    treebank: Vec<Sentence>,
    development: Vec<(String, Vec<Sentence>)>,
    /// Raw and parsed text.
    text: Vec<Example>,
}

fn examples(types: &mut Types, sentences: &[Sentence], shape: &Shape) -> Vec<Example> {
    let example = |sentence| Example {
        targets: targets::targets(sentence, shape),
        words: types.number(sentence, true),
    };
    sentences.iter().map(example).collect()
}

fn words(examples: &[Example]) -> usize {
    examples.iter().map(|example| example.words.len()).sum()
}

impl Trainer {
    pub(crate) fn new(settings: Settings) -> Result<Self> {
        let (shape, types) = (settings.shape()?, Types::default());
        Ok(Self { settings, shape, types, treebank: Vec::new(), development: Vec::new(), text: Vec::new() })
    }

    pub(crate) fn add_gold(&mut self, sentence: Sentence) -> Result<()> {
        gold_heads(&sentence)?;
        if sentence.len() <= LONGEST_EXAMPLE {
            targets::add_relations(&sentence, &mut self.shape)?;
            self.treebank.push(sentence);
        }
        Ok(())
    }

    pub(crate) fn add_development(&mut self, name: String, mut sentences: Vec<Sentence>) -> Result<()> {
        sentences.iter().try_for_each(|sentence| gold_heads(sentence).map(drop))?;
        sentences.retain(|sentence| sentence.len() <= LONGEST_EXAMPLE);
        if !sentences.is_empty() {
            self.development.push((name, sentences));
        }
        Ok(())
    }

    pub(crate) fn add_raw(&mut self, sentence: &Sentence) {
        if (2..=LONGEST_RAW).contains(&sentence.len()) {
            self.text.push(Example { words: self.types.number(sentence, false), targets: Vec::new() });
        }
    }

    /// Adds a sentence of CoNLL-U that a parser labelled. It may have blanks.
    pub(crate) fn add_parsed(&mut self, sentence: &Sentence) -> Result<()> {
        if sentence.len() <= LONGEST_RAW {
            targets::add_relations(sentence, &mut self.shape)?;
            let targets = targets::parsed_targets(sentence, &self.shape)?;
            self.text.push(Example { words: self.types.number(sentence, false), targets });
        }
        Ok(())
    }

    /// Moves some of the treebank to the development set. Copies of a sentence stay together.
    fn hold_out(&mut self) {
        const FEWEST: usize = 20;
        const MOST_HELD: usize = 500;
        let key = |sentence: &Sentence| stable_hash(&[sentence.text()]).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut keys: Vec<u64> = self.treebank.iter().map(key).collect();
        keys.sort_unstable();
        keys.dedup();
        if keys.len() >= FEWEST {
            let first_kept = keys[(keys.len() / 7).min(MOST_HELD)];
            let held = self.treebank.extract_if(.., |sentence| key(sentence) < first_kept).collect();
            self.development.push(("held-out".to_owned(), held));
        }
    }

    /// Holds some trees out if none were given for that. Returns the trees that teach and those that only score.
    pub(crate) fn split(&mut self) -> (&[Sentence], impl Iterator<Item = &Sentence>) {
        if self.development.is_empty() && self.settings.continued().is_some() {
            self.hold_out();
        }
        (&self.treebank, self.development.iter().flat_map(|(_, trees)| trees))
    }

    fn gold(&mut self) -> Result<Vec<Example>> {
        let mut gold = examples(&mut self.types, &self.treebank, &self.shape);
        // Tokens that came without their spacing must parse too.
        for (example, sentence) in gold.iter_mut().zip(&self.treebank).skip(11).step_by(12) {
            let mut bare = Sentence::from_tokens(sentence.tokens().map(|token| token.form))?;
            bare.given.clone_from(&sentence.given);
            example.words = self.types.number(&bare, true);
        }
        Ok(gold)
    }

    /// Lets the teachers label the text, and drops what of it would teach a breach of agreement.
    fn label_text(&mut self, vocabulary: &Vocabulary, report: &mut dyn FnMut(Progress<'_>)) {
        let Self { settings, shape, types, text, .. } = self;
        let all = text.len();
        if !settings.teachers.is_empty() {
            report(Progress::Message(&format!("the teachers label {all} sentences")));
            teachers::label(&settings.teachers, shape, types, text);
        }
        text.retain_mut(|example| faults::screen(example, shape, types, vocabulary));
        if text.len() < all {
            let count = all - text.len();
            report(Progress::Message(&format!(
                "{count} of {all} sentences break agreement and are left out"
            )));
        }
    }

    pub(crate) fn train(mut self, report: &mut dyn FnMut(Progress<'_>)) -> Result<Trained> {
        if self.treebank.is_empty() || self.shape.relations.is_empty() {
            return Err(Error::Argument(format!(
                "the treebanks hold no sentence to train on: one with relations, of up to {LONGEST_EXAMPLE} words"
            )));
        }
        drop(self.split());
        let mut gold = self.gold()?;
        let vocabulary = self.types.vocabulary(self.settings.parent.as_ref());
        if self.settings.pretrain {
            gold.clear();
            self.development.clear();
        }
        self.label_text(&vocabulary, report);
        if gold.is_empty() && self.text.is_empty() {
            return Err(Error::Argument("there is no sentence of a length to train on".to_owned()));
        }
        let Self { settings, shape, mut types, development, text, .. } = self;
        let sets = development.into_iter().map(|(name, trees)| (name, examples(&mut types, &trees, &shape)));
        let sets: Vec<_> = sets.collect();
        for (name, trees) in sets.iter().filter(|_| !settings.teachers.is_empty()) {
            let las = teachers::las(&settings.teachers, &shape, &types, trees);
            report(Progress::Message(&format!("the teachers together: {name} LAS {las:.2}")));
        }
        Run { settings: &settings, types: &types, vocabulary, gold, text }.finish(
            shape,
            Judge::new(&types, sets, settings.keep_last),
            report,
        )
    }
}

/// Training once its data is ready.
struct Run<'a> {
    settings: &'a Settings,
    types: &'a Types,
    vocabulary: Vocabulary,
    gold: Vec<Example>,
    text: Vec<Example>,
}

impl Run<'_> {
    fn model(&self, network: &Network) -> Model {
        let mut model = network.model(&self.vocabulary);
        if let Some(parent) = self.settings.continued() {
            model.sharpness.readings = parent.sharpness.readings;
        }
        model
    }

    fn finish(
        self,
        mut shape: Shape,
        mut judge: Judge<'_>,
        report: &mut dyn FnMut(Progress<'_>),
    ) -> Result<Trained> {
        let Self { settings, types, vocabulary, gold, text } = &self;
        let (pace, parent) = (settings.pace(words(gold), words(text)), settings.continued());
        // Gold trees are repeated until they are about a twelfth of an epoch.
        let repeats = (words(text) / (12 * words(gold)).max(1)).max(1);
        let total = pace.epochs * (repeats * words(gold) + words(text));
        let (mut schedule, mut random) =
            (Schedule::new(pace.rate, pace.cautious, total), Rng::with_seed(settings.seed));
        let is_noisy = pace.dropout > 0.0 && !settings.pretrain;
        shape.slips |= is_noisy && total >= FEWEST_FOR_SLIPS;
        let spoiler = is_noisy.then(|| Spoiler::new(types, &shape, gold.iter().chain(text)));
        let mut network =
            Network::new(shape, vocabulary, settings.parent.as_ref(), schedule.inertia, &mut random);
        let (held_out, mut before) = (judge.sentences(), None);
        if let Some(parent) = parent {
            let newcomers = newcomers::find(parent, network.shape.relations.len(), types, gold);
            // The parent is scored as a network that has the new relations and never gives them.
            network.go_on_from(parent, &newcomers.iter().map(Newcomer::silent).collect::<Vec<_>>());
            before = Some(if held_out == 0 {
                Exam::of(&self.model(&network), types, gold).las()
            } else {
                let (las, scores) = judge.start_from(self.model(&network));
                report(Progress::Message(&format!("  0%{scores}")));
                las
            });
            network.go_on_from(parent, &newcomers);
        }
        for epoch in 1..=pace.epochs {
            let examples = std::iter::repeat_n(gold, repeats).flatten().chain(text).collect();
            for batch in batch::batches(examples, pace.batch_words, &mut random) {
                Interrupt::check();
                // Progress is counted in the words of the good sentences.
                let words = batch.rows();
                let spoiled = spoiler.as_ref().map(|spoiler| spoiler.spoil(&batch.examples, &mut random));
                let batch = spoiled.as_ref().map_or(batch, |spoiled| Batch {
                    new_types: &spoiled.new_types,
                    ..Batch::new(spoiled.examples.iter().collect())
                });
                let loss = network.learn(&batch, types, vocabulary, pace.dropout, &mut random);
                if !loss.is_finite() {
                    return Err(Error::Argument("training diverged; lower the learning rate".to_owned()));
                }
                let (step, embedding_rate) = schedule.step(words, loss);
                network.update(step, embedding_rate);
                report(Progress::Done(schedule.done()));
                if let Some(loss) = schedule.checkpoint() {
                    let scores =
                        if held_out == 0 { String::new() } else { judge.consider(self.model(&network)) };
                    let done = 100.0 * schedule.done();
                    report(Progress::Message(&format!("{done:3.0}%  epoch {epoch}  loss {loss:.3}{scores}")));
                }
            }
        }
        let unchanged = held_out > 0 && judge.best.is_none();
        let (model, after) = match (judge.best, parent) {
            (Some(best), _) => (best.model, Some(best.las)),
            (None, Some(parent)) if unchanged => (parent.clone(), before),
            (None, _) => {
                let model = self.model(&network);
                let after = before.map(|_| Exam::of(&model, types, gold).las());
                (model, after)
            }
        };
        let new_relations =
            parent.map_or(Vec::new(), |parent| model.relations()[parent.relations().len()..].to_vec());
        Ok(Trained {
            model,
            before,
            after,
            held_out,
            unchanged,
            new_relations,
            parser_before: None,
            parser_after: None,
        })
    }
}
