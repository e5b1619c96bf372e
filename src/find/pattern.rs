//! One compiled pattern, and its matches among words whose masks are known.

use std::ops::Range;
use std::sync::Arc;

use super::assign::{MOST_MATCHES, MOST_STEPS, assignments};
use super::automaton::{Automaton, Label};
use super::dependencies::Dependencies;
use super::found::{Match, MatchedToken};
use super::graph::Graph;
use super::list::Entry;
use super::syntax::{Body, Syntax};
use super::terminal::{Choices, Seen, kept_readings};
use crate::morph::{Reading, Word};
use crate::text::Sentence;

static EVERY_CHOICE: [u64; Choices::MOST / 64] = [u64::MAX; Choices::MOST / 64];

/// Where a match gets a word's reading from.
pub(super) enum Readings<'v> {
    Chosen(&'v dyn Fn(usize) -> Reading),
    Likeliest(&'v dyn Fn(usize) -> &'v Word),
}

/// A sentence as patterns see it.
pub(super) struct View<'a, 'v> {
    pub sentence: &'a Sentence,
    /// For each word, the masks of all terminals of all patterns; empty if it fits none.
    pub masks: &'v [&'v [u64]],
    pub readings: Readings<'v>,
    pub tree: Option<Arc<Dependencies<'a>>>,
}

pub(super) struct Pattern {
    pub entry: Entry,
    /// Empty for a pattern with operators.
    automaton: Automaton,
    /// Where its masks start among a word's.
    offset: usize,
}

/// A word of a match, and the terminal that took it.
struct Step {
    token: usize,
    terminal: usize,
    capture: Option<u16>,
}

impl Pattern {
    pub(super) fn new(entry: Entry, offset: usize) -> Self {
        let automaton = match &entry.syntax.body {
            Body::Run(expression) => Automaton::new(expression),
            Body::Joined(_) => Automaton::default(),
        };
        Self { entry, automaton, offset }
    }

    pub(super) fn graph(&self) -> Option<&Graph> {
        match &self.entry.syntax.body {
            Body::Run(_) => None,
            Body::Joined(graph) => Some(graph),
        }
    }

    pub(super) fn has_links(&self) -> bool {
        self.graph().is_some_and(Graph::has_links)
    }

    pub(super) fn captures(&self) -> impl Iterator<Item = u16> {
        let in_run = self.automaton.labels.iter().filter_map(|label| match *label {
            Label::Word { capture, .. } => capture,
            Label::Start | Label::End => None,
        });
        in_run.chain(self.graph().into_iter().flat_map(|graph| &graph.nodes).filter_map(|node| node.capture))
    }

    /// The choices under which a word with these masks fits a terminal; `None` if it fits no terminal.
    fn own<'a>(&self, masks: &'a [u64], terminal: usize) -> Option<&'a [u64]> {
        let width = self.entry.syntax.choices.width();
        masks.get(self.offset + terminal * width..)?.get(..width)
    }

    fn mask<'a>(&'a self, masks: &'a [&'a [u64]]) -> impl Fn(usize, Label) -> Option<&'a [u64]> {
        let every = &EVERY_CHOICE[..self.entry.syntax.choices.width()];
        move |place, label| match label {
            Label::Word { terminal, .. } => self.own(masks.get(place.wrapping_sub(1))?, terminal),
            Label::Start => (place == 0).then_some(every),
            Label::End => (place == masks.len() + 1).then_some(every),
        }
    }

    /// The automaton's places of each match of a run.
    pub(super) fn spans(&self, masks: &[&[u64]]) -> Vec<Range<usize>> {
        self.automaton.spans(masks.len() + 2, self.entry.syntax.choices.width(), &self.mask(masks))
    }

    /// Whether it would match under some tree: under one choice, every terminal that must have a word has.
    pub(super) fn could_match(&self, masks: &[&[u64]]) -> bool {
        let Some(graph) = self.graph() else { return !self.spans(masks).is_empty() };
        (0..self.entry.syntax.choices.width()).any(|at| {
            let anywhere = |node: usize| {
                let own = masks.iter().filter_map(|masks| self.own(masks, graph.nodes[node].terminal));
                own.fold(0, |all, own| all | own[at])
            };
            let narrow = |shared: u64, &node| Some(shared & anywhere(node)).filter(|&shared| shared != 0);
            graph.whole.nodes.iter().try_fold(u64::MAX, narrow).is_some()
        })
    }

    pub(super) fn find<'a>(&'a self, view: &View<'a, '_>, found: &mut Vec<Match<'a>>) {
        let mut add = |steps: Vec<Step>, choices: &[u64]| {
            let readings = match view.readings {
                Readings::Chosen(reading) => steps.iter().map(|step| reading(step.token)).collect(),
                Readings::Likeliest(word) => self.likeliest(view.sentence, &steps, choices, word),
            };
            let token = |(Step { token, capture, .. }, reading)| MatchedToken { token, capture, reading };
            let tokens = steps.into_iter().zip(readings).map(token).collect();
            found.push(Match {
                sentence: view.sentence,
                pattern: &self.entry.name,
                tokens,
                tree: view.tree.clone(),
            });
        };
        let Some(graph) = self.graph() else {
            for span in self.spans(view.masks) {
                let path =
                    self.automaton.path(span, self.entry.syntax.choices.width(), &self.mask(view.masks));
                let step = |(place, &state): (usize, &usize)| match self.automaton.labels[state] {
                    Label::Word { terminal, capture } => Some(Step { token: place - 1, terminal, capture }),
                    Label::Start | Label::End => None,
                };
                add((path.start..).zip(&path.states).filter_map(step).collect(), &path.choices);
            }
            return;
        };
        if !self.could_match(view.masks) {
            return;
        }
        let mask = |word: usize, terminal| self.own(view.masks[word], terminal).unwrap_or_default();
        let (all, whole) = assignments(graph, view.tree.as_deref(), view.masks.len(), mask);
        if !whole {
            let origin = &view.sentence.origin;
            log::warn!(
                "{}:{}: pattern {} is over the limit of {MOST_MATCHES} matches or {MOST_STEPS} steps in one \
                 sentence, and only its first {} matches here are given",
                origin.file,
                origin.line,
                self.entry.name,
                all.len()
            );
        }
        for assignment in all {
            let step = |&index: &usize| {
                let node = Some(&graph.nodes[index]).filter(|node| node.same == index)?;
                Some(Step { token: assignment.words[index], terminal: node.terminal, capture: node.capture })
            };
            add(graph.whole.nodes.iter().filter_map(step).collect(), &assignment.choices);
        }
    }

    /// The readings of a match, under the one of its agreement choices that makes them likeliest.
    fn likeliest<'v>(
        &self,
        sentence: &Sentence,
        steps: &[Step],
        suitable: &[u64],
        word: &dyn Fn(usize) -> &'v Word,
    ) -> Vec<Reading> {
        let Syntax { terminals, choices, .. } = &self.entry.syntax;
        let description = |step: &Step| &terminals[step.terminal].descriptions[0];
        let fitting = |step: &Step| -> Vec<(&Reading, Seen<'_>)> {
            let (word, form) = (word(step.token), sentence.form(step.token));
            let seen = kept_readings(word).map(|reading| (reading, Seen::new(reading, word, form)));
            seen.filter(|(_, seen)| description(step).fits(seen)).collect()
        };
        let fitting: Vec<_> = steps.iter().map(fitting).collect();
        let under = |choice| {
            steps.iter().zip(&fitting).map(move |(step, fitting)| {
                let allowed = fitting
                    .iter()
                    .filter(|(_, seen)| description(step).allows(seen, &choices.features, choice));
                allowed
                    .map(|(reading, _)| *reading)
                    .rev()
                    .max_by(|one, other| one.probability().total_cmp(&other.probability()))
                    .expect("the choice suits the step")
            })
        };
        let suits =
            choices.all.iter().enumerate().filter(|(bit, _)| suitable[bit / 64] >> (bit % 64) & 1 == 1);
        let scored = suits.map(|(_, &choice)| (choice, under(choice).map(Reading::probability).sum::<f32>()));
        let (choice, _) =
            scored.max_by(|one, other| one.1.total_cmp(&other.1)).expect("a match has a choice");
        under(choice).cloned().collect()
    }
}
