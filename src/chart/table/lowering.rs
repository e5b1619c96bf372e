//! Links that cross: the chart attaches a word to a head that stands between it and its real one.
//!
//! In *книгу хотел прочитать* the chart gives *книгу* to *хотел*, and the link is lowered along `xcomp`.
//! A head takes its left side first, so of the two ends of the real link it meets one before the other.
//! It *holds* that one until the other comes; only then is the link tested and weighed.

use crate::chart::crossings::FARTHEST;
use crate::chart::states::{StateId, States};
use crate::grammar::{Grammar, LONGEST_PATH, Side};
use crate::weight::Weights;

/// The relations on the way down from a constituent's head to a word in it, last first.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(in crate::chart) struct Path {
    upward: [u16; LONGEST_PATH],
    length: u8,
}

impl Path {
    /// The path from the next head up, if it is the end of a path of one of these rules.
    pub(super) fn under(
        mut self,
        relation: usize,
        grammar: &Grammar,
        mut lowering: impl Iterator<Item = usize>,
    ) -> Option<Self> {
        *self.upward.get_mut(usize::from(self.length))? = u16::try_from(relation).ok()?;
        self.length += 1;
        lowering.any(|rule| grammar.paths(rule).iter().any(|path| self.ends(path))).then_some(self)
    }

    fn ends(&self, path: &[Vec<usize>]) -> bool {
        let own = &self.upward[..self.length.into()];
        own.len() <= path.len()
            && own.iter().zip(path.iter().rev()).all(|(own, step)| step.contains(&usize::from(*own)))
    }

    pub(super) fn is_of(&self, rule: usize, grammar: &Grammar) -> bool {
        grammar.paths(rule).iter().any(|path| path.len() == usize::from(self.length) && self.ends(path))
    }
}

/// The dependent of a lowered link.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::chart) struct Lifted {
    pub leaf: u32,
    pub state: StateId,
    pub sees_preposition: bool,
    pub rule: u32,
}

/// A finished constituent whose head may be the real head of a lowered link.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::chart) struct Host {
    pub leaf: u32,
    pub state: StateId,
    pub path: Path,
}

/// What a constituent holds. It is no tree, and a lifted word's holder is no dependent, until that is settled.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Held {
    Lifted(Lifted),
    Host(Host),
}

/// A crossing link that a split settles.
#[derive(Clone, Copy)]
pub(in crate::chart) struct Lowered {
    pub lifted: Lifted,
    pub host: Host,
    /// Its weight, and that of the split's own link.
    pub link: f32,
    pub own: f32,
}

/// The weight of a lowered link, if the rule and the path allow it.
pub(super) fn settle(
    lifted: Lifted,
    host: Host,
    holder: usize,
    states: &States,
    weights: &mut Weights<'_>,
) -> Option<f32> {
    let (rule, grammar) = (lifted.rule as usize, &states.grammar);
    let [head, word] = [host.leaf, lifted.leaf].map(|leaf| weights.leaves()[leaf as usize].word);
    let fits = Side::of(head, word) == Side::of(head, holder)
        && Side::of(head, word) == Side::of(holder, word)
        && head.abs_diff(word) <= FARTHEST
        && host.path.is_of(rule, grammar)
        && grammar.lowers(rule, states.state(host.state), states.state(lifted.state), Side::of(head, word));
    fits.then(|| {
        let lexical = weights.lexical(host.leaf as usize, lifted.leaf as usize, lifted.sees_preposition);
        weights.link(head, word).by(rule) + lexical
    })
}
