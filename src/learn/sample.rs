//! A training sample: a parsed sentence beside the tree that it should have had, and how rewrites fare on such pairs.

use std::ops::AddAssign;

use crate::rewrite::{Action, Draft, Rewrite, Tie};
use crate::text::Sentence;
use crate::tree::base_relation;

/// The points of a link that LAS counts as right.
const LINK: i32 = 5;
/// The head alone is worth something, so that a convention can be reached in two steps.
const HEAD: i32 = 2;
const SUBTYPE: i32 = 2;
/// The points of a link that is right in every way.
pub(super) const WHOLE: i32 = LINK + SUBTYPE;
/// The least and the most that one sentence says for a rule, and the nats of surprise that count as 1.
const LEAST_SAID: f32 = 0.2;
pub(super) const MOST_SAID: f32 = 2.0;
const NATS: f32 = 1.3;

/// What mending one wrong link says for a rule. Where the parser was in doubt it often errs anyway; where it
/// was sure, the trees are likelier to follow another convention.
fn surprise(confidence: Option<f32>) -> f32 {
    confidence
        .map_or(1.0, |confidence| (-(1.0 - confidence).max(1e-6).ln() / NATS).clamp(LEAST_SAID, MOST_SAID))
}

#[derive(Clone)]
pub(crate) struct Sample {
    pub draft: Draft,
    pub gold: Vec<Tie>,
}

/// What a change did to the links of some samples.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Tally {
    /// Links that came nearer to gold, in head or in relation, and links that went further from it.
    pub fixed: usize,
    pub broken: usize,
    /// The same in points.
    pub won: i32,
    pub lost: i32,
    /// The sum of [`surprise`] over the sentences that gained on the whole, and the number that lost.
    pub surprise: f32,
    pub hurt: usize,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.fixed += other.fixed;
        self.broken += other.broken;
        self.won += other.won;
        self.lost += other.lost;
        self.surprise += other.surprise;
        self.hurt += other.hurt;
    }
}

impl Sample {
    /// The sentence has a tree of its own.
    pub(crate) fn new(sentence: &Sentence, draft: Draft) -> Self {
        let rows = sentence.block.iter().flat_map(|block| &block.rows);
        let gold = rows.map(|row| match row.head.and_then(|head| head.checked_sub(1)) {
            // Treebanks have many names for the root's relation, and the parser has one.
            None => Tie { head: None, relation: "root".into() },
            head => Tie { head, relation: row.relation.as_str().into() },
        });
        Self { draft, gold: gold.collect() }
    }

    fn points(&self, word: usize, tie: &Tie) -> i32 {
        let gold = &self.gold[word];
        if tie.head != gold.head {
            0
        } else if tie.relation == gold.relation || &*gold.relation == "_" {
            WHOLE
        } else if base_relation(&tie.relation) == base_relation(&gold.relation) {
            LINK
        } else {
            HEAD
        }
    }

    pub(crate) fn is_right(&self, word: usize) -> bool {
        self.points(word, &self.draft.ties[word]) == WHOLE
    }

    /// The points that a word would gain by another tie.
    pub(crate) fn gain(&self, word: usize, tie: &Tie) -> i32 {
        self.points(word, tie) - self.points(word, &self.draft.ties[word])
    }

    /// The points gained by an action on this word alone.
    pub(super) fn gain_by(&self, action: &Action, word: usize) -> i32 {
        let outcome =
            |plan| action.outcome(&self.draft, plan).iter().map(|(word, tie)| self.gain(*word, tie)).sum();
        action.plan(&self.draft, word).map_or(0, outcome)
    }

    pub(crate) fn tally(&self, after: &Draft) -> Tally {
        let (mut tally, mut least) = (Tally::default(), 0.0);
        for (word, tie) in after.ties.iter().enumerate() {
            let gain = self.gain(word, tie);
            if gain > 0 {
                // Links that are mended together were one mistake, no surer than the least sure of them.
                let own = surprise(self.draft.confidence(word));
                least = if tally.fixed == 0 { own } else { own.min(least) };
                (tally.fixed, tally.won) = (tally.fixed + 1, tally.won + gain);
            } else if gain < 0 {
                (tally.broken, tally.lost) = (tally.broken + 1, tally.lost - gain);
            }
        }
        Tally {
            surprise: if tally.won > tally.lost { least } else { 0.0 },
            hurt: usize::from(tally.won < tally.lost),
            ..tally
        }
    }
}

/// What the rewrite would do to the samples.
pub(super) fn try_out(rewrite: &Rewrite, samples: &[Sample]) -> Tally {
    let mut tally = Tally::default();
    for sample in samples {
        if let Some(after) = rewrite.applied(&sample.draft) {
            tally += sample.tally(&after);
        }
    }
    tally
}
