//! Learning a short grammar from gold trees, or one rule from one correction. `docs/learning.md` has the method.

mod actions;
mod append;
mod conditions;
mod conventions;
mod cost;
mod examples;
mod fit;
mod flow;
mod generalise;
mod learned;
mod offers;
mod sample;
mod search;
mod stored;
mod train;
mod words;
mod yaml;

use std::ops::Range;

pub(crate) use append::{Addition, Insertion};
pub use fit::LearnOptions;
pub use learned::Learned;
pub(crate) use offers::{Correction, Offer, Parsed};
pub(crate) use train::Target;

use self::append::extended;
use self::fit::Learner;
use self::learned::{HeldOut, Summary};
use crate::error::{Error, Result};
use crate::eval::{Annotated, Gold, Scores};
use crate::grammar::Grammar;
use crate::parser::{LONGEST_SENTENCE, Parser};
use crate::text::Sentence;
use crate::tree::Parse;

/// With no sentences set aside, each of this many parts is scored by rules from the others.
const FOLDS: usize = 5;
/// Once this many words are scored so, the figure is steady and the other parts are left out.
const ENOUGH_WORDS: usize = 5000;

/// Runs of sentences, since neighbours share a topic and would flatter the rules learned from each other.
fn folds(sentences: &[Sentence]) -> Vec<Range<usize>> {
    let (count, mut words) = (FOLDS.min(sentences.len()), 0);
    let all =
        (0..count).rev().map(|fold| fold * sentences.len() / count..(fold + 1) * sentences.len() / count);
    let needed = |fold: &Range<usize>| {
        let more = words + sentences[fold.clone()].iter().map(Sentence::len).sum::<usize>();
        count > 1 && std::mem::replace(&mut words, more) < ENOUGH_WORDS
    };
    all.take_while(needed).collect()
}

/// `progress` gets the share of the work that is done.
pub(crate) fn learn(
    parser: &Parser,
    gold: &Gold,
    dev: Option<&Gold>,
    options: LearnOptions,
    progress: &dyn Fn(f32),
) -> Result<Learned> {
    let mut learner = Learner { parser: parser.single(), team: &gold.team, options };
    learner.parser.confident = true;
    let parses = gold.team.parse(&learner.parser, &gold.sentences);
    // A sentence over the limit is rewritten in pieces, which the search does not know.
    let teaching = |left_out: Range<usize>| -> Vec<&Parse> {
        let kept = parses
            .iter()
            .enumerate()
            .filter(|(at, parse)| !left_out.contains(at) && parse.sentence().len() <= LONGEST_SENTENCE);
        kept.map(|(_, parse)| parse).collect()
    };
    let folds = if dev.is_some() { Vec::new() } else { folds(&gold.sentences) };
    let share = |run: usize, done: f32| progress((run as f32 + done) / (folds.len() + 1) as f32);
    let all = teaching(0..0);
    let mut fit = learner.fit(&all, &|done| share(0, done))?;
    let changes = learner.illustrate(&mut fit, &all);
    let additions = fit.additions(&changes);
    let (mut right, mut before, mut after) = (Vec::new(), Vec::new(), Vec::new());
    if let Some(dev) = dev {
        (right, before) = (dev.trees.clone(), learner.trees(&[], &dev.sentences)?);
        after = learner.trees(&additions, &dev.sentences)?;
    }
    for (run, fold) in (1..).zip(&folds) {
        let others = learner.fit(&teaching(fold.clone()), &|done| share(run, done))?;
        right.extend_from_slice(&gold.trees[fold.clone()]);
        before.extend(parses[fold.clone()].iter().map(Annotated::of_parse));
        after.extend(learner.trees(&others.additions(&[]), &gold.sentences[fold.clone()])?);
    }
    let held_out = (!right.is_empty())
        .then(|| HeldOut::new(dev.is_none(), &Scores::new(&right, &before), &Scores::new(&right, &after)));
    let grammar: Grammar = extended(parser, &additions)?.grammar().clone();
    Ok(Learned {
        summary: Summary::new(gold.sentences.len(), &fit, options, held_out),
        additions,
        base: parser.grammar().clone(),
        grammar,
    })
}

impl Parser {
    /// Learns rules that mend this parser's systematic differences from the trees of `gold`, and lexicon
    /// entries for the words that it misreads there. It reports on `dev`; if that is empty, on parts of
    /// `gold`, each by rules learned from the others.
    ///
    /// # Errors
    /// If there is no sentence in `gold`, or a sentence has no tree.
    pub fn learn(&self, gold: Vec<Sentence>, dev: Vec<Sentence>, options: LearnOptions) -> Result<Learned> {
        if gold.is_empty() {
            return Err(Error::Argument("there is no sentence to learn from".to_owned()));
        }
        let dev = (!dev.is_empty()).then(|| Gold::new(dev)).transpose()?;
        learn(self, &Gold::new(gold)?, dev.as_ref(), options, &|_| {})
    }
}
