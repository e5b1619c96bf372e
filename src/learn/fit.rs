//! One run of learning: lexicon entries first, then rewrites, then an example for each.

use super::append::{Addition, extended};
use super::examples::{Instance, example};
use super::sample::Sample;
use super::search::{Step, search};
use super::words::{LearnedWord, learn_words, with_entries};
use super::yaml::{self, counted};
use crate::error::Result;
use crate::eval::Annotated;
use crate::parser::{Parser, Team};
use crate::rewrite::{Draft, Rewrite};
use crate::text::Sentence;
use crate::tree::Parse;

/// How much [`Parser::learn`](crate::Parser::learn) may write.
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

/// What some sentences taught.
pub(super) struct Fit {
    pub words: Vec<LearnedWord>,
    /// The parser with those words.
    pub parser: Parser,
    pub steps: Vec<Step>,
}

pub(super) struct Learner<'a> {
    pub parser: Parser,
    pub team: &'a Team,
    pub options: LearnOptions,
}

impl Learner<'_> {
    pub(super) fn fit(&self, parses: &[&Parse], progress: &dyn Fn(f32)) -> Result<Fit> {
        let words = learn_words(&self.parser, self.team, parses, self.options.max_words)?;
        let parser = with_entries(&self.parser, words.iter().map(|word| &word.entry))?;
        let is_touched = |parse: &Parse| words.iter().any(|word| word.entry.touches(parse.sentence()));
        let touched: Vec<_> =
            parses.iter().filter(|parse| is_touched(parse)).map(|parse| parse.sentence().clone()).collect();
        let mut again = self.team.parse(&parser.single(), &touched).into_iter();
        let samples = parses.iter().map(|parse| {
            let new = is_touched(parse).then(|| again.next()).flatten();
            Sample::new(parse.sentence(), Draft::new(new.as_ref().unwrap_or(parse).tree()))
        });
        let most = self.options.max_rules;
        let mut steps = search(samples.collect(), most, &|done| progress(done as f32 / most as f32));
        let mut names: Vec<String> = Vec::new();
        for Step { rewrite, .. } in &mut steps {
            let name = yaml::name(rewrite, |name| {
                parser.grammar().has_name(name) || names.iter().any(|own| own == name)
            });
            rewrite.name = name.as_str().into();
            names.push(name);
        }
        Ok(Fit { words, parser, steps })
    }

    /// The trees that the grammar of these additions gives, read back from its text as a user's would be.
    pub(super) fn trees(&self, additions: &[Addition], sentences: &[Sentence]) -> Result<Vec<Annotated>> {
        let parses = self.team.parse(&extended(&self.parser, additions)?.bare(), sentences);
        Ok(parses.iter().map(Annotated::of_parse).collect())
    }

    /// Gives each rule an example, and returns a change that each made.
    pub(super) fn illustrate(&self, fit: &mut Fit, parses: &[&Parse]) -> Vec<String> {
        let mut changes = Vec::new();
        for index in 0..fit.steps.len() {
            let step = &fit.steps[index];
            let instances = step.helped.iter().filter_map(|(at, sample)| {
                let after = step.rewrite.applied(&sample.draft)?;
                let is_mended = |&word: &usize| {
                    step.rewrite.fits(&sample.draft, word) && sample.gain(word, &after.ties[word]) > 0
                };
                let word = (0..after.len()).find(is_mended)?;
                Some(Instance { sentence: parses[*at].sentence(), before: &sample.draft, after, word })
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
    pub(super) fn additions(&self, changes: &[String]) -> [Addition; 2] {
        let words = self.words.iter().map(|LearnedWord { entry, uses, tally }| {
            let (uses, fixed) = (counted(*uses, "time"), counted(tally.fixed, "link"));
            entry.entry(&format!("misread {uses}; fixed {fixed} and broke {}", tally.broken))
        });
        let rules = self.steps.iter().enumerate().map(|(index, Step { rewrite, tally, .. })| {
            let change = changes.get(index).map_or("", String::as_str);
            let comment =
                format!("Fixed {} and broke {}. {change}", counted(tally.fixed, "link"), tally.broken);
            yaml::entry(rewrite, comment.trim_end())
        });
        [
            Addition { section: "lexicon", entries: words.collect() },
            Addition { section: "rewrites", entries: rules.collect() },
        ]
    }
}
