//! The table, its cells and constituents, and the limits on what a cell keeps.

use std::ops::Range;

use super::lowering::{Held, Lowered};
use crate::chart::guide::Estimate;
use crate::chart::states::{StateId, States};
use crate::grammar::Side;
use crate::hash::FastMap;
use crate::weight::Weights;

pub(in crate::chart) const NONE: u32 = u32::MAX;

/// How a constituent is made of two others.
#[derive(Clone, Copy)]
pub(in crate::chart) struct Split {
    /// [`NONE`] in a one-word constituent, whose `dependent` is its leaf and whose `link` is the leaf's weight.
    pub head: u32,
    pub dependent: u32,
    pub rule: u32,
    /// What the step adds to the weight.
    pub link: f32,
    /// The place in `Table::lowered` of the crossing link that the step settles, or [`NONE`].
    pub lowered: u32,
}

#[derive(Clone, Copy)]
pub(in crate::chart) struct Constituent {
    pub start: u16,
    pub end: u16,
    /// The head word, and its reading in the best split.
    pub word: u16,
    pub leaf: u32,
    /// The first leaf of that word with that lemma.
    pub lemma: u32,
    pub state: StateId,
    /// Whether the head has taken the preposition that the three-word weight sees.
    pub sees_preposition: bool,
    /// The place in `Table::held` of one end of a crossing link, or [`NONE`].
    pub held: u32,
    /// Whether it waits for nothing. A beam keeps some of these whatever else there is, so that it ends in a tree.
    pub is_usable: bool,
    pub weight: f32,
    /// How far its words other than the head fall short of their best.
    pub regret: f32,
    /// The part of that which the guide did not foresee.
    pub excess: f32,
    /// The least regret of any tree that holds it.
    pub outlook: f32,
    pub split: Split,
    /// The start of its list in `Table::splits`, if all splits are kept.
    pub splits: u32,
}

impl Constituent {
    pub(in crate::chart) fn span(&self) -> Range<usize> {
        self.start.into()..self.end.into()
    }
}

/// A constituent that covers the sentence, as the root.
#[derive(Clone, Copy)]
pub(in crate::chart) struct Goal {
    pub constituent: usize,
    pub rule: usize,
    pub link: f32,
}

/// What may be left out.
#[derive(Clone, Copy)]
pub(in crate::chart) struct Limits {
    /// The most regret in a whole tree. This alone keeps the search exact.
    pub total: f32,
    /// The most that one step may add to the outlook.
    pub step: f32,
    /// The most that a constituent may trail the best of its cell by.
    pub trail: f32,
    /// The most that a relation may trail the best of its link by.
    pub relations: f32,
    /// The most constituents in a cell, and the most cells that end at one word.
    pub width: usize,
    pub cells: usize,
    /// Two constituents are joined only if the product of their ranks in their cells is at most this.
    pub pairs: usize,
    /// The most work to do before giving up, counted in glances at a pair.
    pub work: usize,
    pub keep_all_splits: bool,
}

impl Limits {
    pub(in crate::chart) const NONE: Self = Self {
        total: f32::INFINITY,
        step: f32::INFINITY,
        trail: f32::INFINITY,
        relations: f32::INFINITY,
        width: usize::MAX,
        cells: usize::MAX,
        pairs: usize::MAX,
        work: usize::MAX,
        keep_all_splits: false,
    };

    pub(in crate::chart) fn is_beam(&self) -> bool {
        self.width < usize::MAX
    }
}

/// A finished cell.
#[derive(Clone)]
pub(in crate::chart) struct Cell {
    pub start: usize,
    /// Sorted by outlook.
    pub constituents: Range<usize>,
    /// In `Table::dependents`, those of them that are worth trying as dependents.
    pub dependents: Range<usize>,
    /// The least excess among them.
    pub excess: f32,
}

/// A cell that is still being filled.
#[derive(Default)]
pub(in crate::chart) struct Growing {
    pub constituents: Vec<Constituent>,
    /// The best outlooks that its usable constituents came in with, as many as a beam has room for.
    outlooks: Vec<f32>,
    /// No constituent with a greater outlook can stay in it.
    pub cutoff: f32,
}

impl Growing {
    pub(in crate::chart) fn clear(&mut self) {
        self.constituents.clear();
        self.outlooks.clear();
    }

    #[inline(always)]
    pub(in crate::chart) fn push(&mut self, constituent: Constituent, limits: &Limits) {
        self.constituents.push(constituent);
        if limits.is_beam() && constituent.is_usable {
            self.outlooks.push(constituent.outlook);
            for at in (1..self.outlooks.len()).rev() {
                if self.outlooks[at - 1] > self.outlooks[at] {
                    self.outlooks.swap(at - 1, at);
                }
            }
            self.outlooks.truncate(limits.width);
            let crowded_out =
                self.outlooks.get(limits.width - 1).map_or(f32::INFINITY, |last| last.next_down());
            self.cutoff = self.cutoff.min(crowded_out).min(self.outlooks[0] + limits.trail);
        }
    }
}

/// What constituents of cells with one end are merged by.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Key {
    /// The head's lemma, the start, and whether it sees its preposition.
    pub(super) place: u64,
    /// The state, and what it holds.
    pub(super) kind: u64,
}

impl Key {
    #[inline]
    pub(super) fn new(constituent: &Constituent, state: u32) -> Self {
        let Constituent { start, lemma, sees_preposition, held, .. } = *constituent;
        Self {
            place: u64::from(lemma) << 17 | u64::from(start) << 1 | u64::from(sees_preposition),
            kind: u64::from(held) << 32 | u64::from(state),
        }
    }
}

/// **Invariant.** A cell is a span. It holds at most one constituent for each head (a token with its
/// lemma) and state (category, grammemes and marks), and that constituent has the greatest weight
/// `W(left) + W(right) + W(link)` of all its splits that the limits let through.
///
/// **Cost.** With no limits, O(n⁵) pairs of constituents. With them, O(n²) plus the pairs tried:
/// empty cells are never visited.
#[derive(Default)]
pub(in crate::chart) struct Table {
    /// The constituents of finished cells. Parts stand before what they are parts of.
    pub constituents: Vec<Constituent>,
    /// For each end, the non-empty cells that end there, shortest first.
    pub cells: Vec<Vec<Cell>>,
    /// Linked lists of every split of each constituent.
    pub splits: Vec<(Split, u32)>,
    /// The crossing links that splits settle.
    pub lowered: Vec<Lowered>,
    /// The constituents that are whole trees.
    pub goals: Vec<Goal>,
    /// What the filling took, as [`Limits::work`] counts it.
    pub work: usize,
    pub(super) dependents: Vec<u32>,
    pub(super) held: Vec<Held>,
    pub(super) held_places: FastMap<Held, u32>,
    /// For each start, the growing cell that ends at the current end.
    pub(super) growing: Vec<Growing>,
    pub(super) places: FastMap<Key, u32>,
    pub(super) alike: FastMap<Key, usize>,
    pub(super) rules: Vec<usize>,
    /// The rules that join the pair at hand, each with the weight of its link.
    pub(super) links: Vec<(usize, f32)>,
    pub(super) floors: Vec<f32>,
}

/// What filling needs to consult.
pub(in crate::chart) struct Inputs<'a, 'w, G> {
    pub states: &'a mut States,
    pub weights: &'a mut Weights<'w>,
    pub guide: &'a mut G,
    pub limits: &'a Limits,
}

/// Two neighbouring constituents, as head and dependent.
pub(super) struct Pair {
    pub(super) head: Constituent,
    pub(super) dependent: Constituent,
    pub(super) places: [u32; 2],
    pub(super) side: Side,
    pub(super) estimate: Estimate,
    /// The greatest outlook that the limit on a step lets them make.
    pub(super) allowed: f32,
}

/// One way to join a pair.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) rule: usize,
    pub(super) link: f32,
    pub(super) held: u32,
    pub(super) lowered: u32,
    /// No tree that takes this step has less regret.
    pub(super) floor: f32,
}
