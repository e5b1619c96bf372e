//! Learning a short grammar from gold trees, or one rule from one correction. `docs/learning.md` has the method.

mod actions;
mod append;
mod conditions;
mod examples;
mod learned;
mod lesson;
mod offer;
mod polish;
mod price;
mod search;
mod spell;
mod words;

use std::ops::Range;

pub(crate) use append::Addition;
pub use learned::Learned;
pub(crate) use offer::{Correction, Offer, Parsed};

use self::examples::{Instance, example};
use self::learned::{HeldOut, Summary};
use self::lesson::Lesson;
use self::search::{Step, search};
use self::spell::counted;
use self::words::{LearnedWord, learn_words, with_entries};
use crate::error::{Error, Result};
use crate::eval::{Annotated, Gold, Scores};
use crate::grammar::Grammar;
use crate::parser::{LONGEST_SENTENCE, Parser, Team};
use crate::rewrite::{Draft, Rewrite};
use crate::text::Sentence;
use crate::tree::Parse;

/// With no sentences set aside, each of this many parts is scored by rules from the others.
const FOLDS: usize = 5;
/// Once this many words are scored so, the figure is steady and the other parts are left out.
const ENOUGH_WORDS: usize = 5000;

/// How much [`Parser::learn`] may write.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct LearnOptions {
    /// The most rules; 30 by default.
    pub max_rules: usize,
    /// The most lexicon entries; 20 by default.
    pub max_words: usize,
}

impl Default for LearnOptions {
    fn default() -> Self {
        Self { max_rules: 30, max_words: 20 }
    }
}

/// The parser whose grammar has these entries after its own.
fn extended(parser: &Parser, additions: &[Addition]) -> Result<Parser> {
    const NAME: &str = "<learned grammar>";
    let start = format!("extends:{}\n", parser.grammar().as_base());
    let text = additions.iter().try_fold(start, |text, more| more.added_to(&text, NAME))?;
    parser.with_grammar(Grammar::from_yaml(&text, NAME)?)
}

/// What some sentences taught.
struct Fit {
    words: Vec<LearnedWord>,
    /// The parser with those words.
    parser: Parser,
    steps: Vec<Step>,
}

struct Learner<'a> {
    parser: Parser,
    team: &'a Team,
    options: LearnOptions,
}

impl Learner<'_> {
    fn fit(&self, parses: &[&Parse], progress: &dyn Fn(f32)) -> Result<Fit> {
        let words = learn_words(&self.parser, self.team, parses, self.options.max_words)?;
        let parser = with_entries(&self.parser, words.iter().map(|word| &word.entry))?;
        let is_touched = |parse: &Parse| words.iter().any(|word| word.entry.touches(parse.sentence()));
        let touched: Vec<_> =
            parses.iter().filter(|parse| is_touched(parse)).map(|parse| parse.sentence().clone()).collect();
        let mut again = self.team.parse(&parser.single(), &touched).into_iter();
        let lessons = parses.iter().map(|parse| {
            let new = is_touched(parse).then(|| again.next()).flatten();
            Lesson::new(parse.sentence(), Draft::new(new.as_ref().unwrap_or(parse).tree()))
        });
        let most = self.options.max_rules;
        let mut steps = search(lessons.collect(), most, &|done| progress(done as f32 / most as f32));
        let mut names: Vec<String> = Vec::new();
        for Step { rewrite, .. } in &mut steps {
            let name = spell::name(rewrite, |name| {
                parser.grammar().has_name(name) || names.iter().any(|own| own == name)
            });
            rewrite.name = name.as_str().into();
            names.push(name);
        }
        Ok(Fit { words, parser, steps })
    }

    /// The trees that the grammar of these additions gives, read back from its text as a user's would be.
    fn trees(&self, additions: &[Addition], sentences: &[Sentence]) -> Result<Vec<Annotated>> {
        let parses = self.team.parse(&extended(&self.parser, additions)?.bare(), sentences);
        Ok(parses.iter().map(Annotated::of_parse).collect())
    }

    /// Gives each rule an example, and returns a change that each made.
    fn illustrate(&self, fit: &mut Fit, parses: &[&Parse]) -> Vec<String> {
        let mut changes = Vec::new();
        for index in 0..fit.steps.len() {
            let step = &fit.steps[index];
            let instances = step.helped.iter().filter_map(|(at, lesson)| {
                let after = step.rewrite.applied(&lesson.draft)?;
                let is_mended = |&word: &usize| {
                    step.rewrite.fits(&lesson.draft, word) && lesson.gain(word, &after.ties[word]) > 0
                };
                let word = (0..after.len()).find(is_mended)?;
                Some(Instance { sentence: parses[*at].sentence(), before: &lesson.draft, after, word })
            });
            let instances: Vec<_> = instances.collect();
            let own = fit.steps[..=index].iter().map(|step| &step.rewrite);
            let rewrites: Vec<&Rewrite> = fit.parser.grammar().rewrites.iter().chain(own).collect();
            let found = self.team.with_worker(&fit.parser, |worker| example(worker, &rewrites, &instances));
            changes.push(
                found
                    .as_ref()
                    .map(|found| found.1)
                    .or(instances.first())
                    .map_or(String::new(), Instance::describe),
            );
            let text = found.map(|found| found.0);
            fit.steps[index].rewrite.examples.extend(text);
        }
        changes
    }
}

impl Fit {
    /// Its lexicon and its rewrites. `changes` has a link for each rule's comment to show, or none at all.
    fn additions(&self, changes: &[String]) -> [Addition; 2] {
        let words = self.words.iter().map(|LearnedWord { entry, uses, tally }| {
            let (uses, fixed) = (counted(*uses, "time"), counted(tally.fixed, "link"));
            entry.addition(&format!("misread {uses}; fixed {fixed} and broke {}", tally.broken)).yaml
        });
        let rules = self.steps.iter().enumerate().map(|(index, Step { rewrite, tally, .. })| {
            let change = changes.get(index).map_or("", String::as_str);
            let comment =
                format!("Fixed {} and broke {}. {change}", counted(tally.fixed, "link"), tally.broken);
            spell::entry(rewrite, comment.trim_end())
        });
        [
            Addition { section: "lexicon", yaml: words.collect() },
            Addition { section: "rewrites", yaml: rules.collect() },
        ]
    }
}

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
