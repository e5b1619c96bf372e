//! Constituents, the cells that hold them, and the limits on what a cell keeps.

use std::ops::Range;

use super::states::StateId;

pub(super) const NONE: u32 = u32::MAX;

/// How a constituent is made of two others.
#[derive(Clone, Copy)]
pub(super) struct Split {
    /// [`NONE`] in a one-word constituent.
    pub head: u32,
    pub dependent: u32,
    pub rule: u32,
    /// What the step adds to the weight.
    pub link: f32,
    /// The place in `Table::lowered` of the crossing link that the step settles, or [`NONE`].
    pub lowered: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Constituent {
    pub start: u16,
    pub end: u16,
    /// The head word, and its reading in the best split.
    pub word: u16,
    pub leaf: u32,
    pub state: StateId,
    /// Whether the head has taken the preposition that the three-word weight sees.
    pub sees_preposition: bool,
    /// The place in `Table::held` of one end of a crossing link, or [`NONE`].
    pub held: u32,
    /// Whether it waits for nothing. A beam keeps some of these whatever else there is, so that it ends in a tree.
    pub is_usable: bool,
    pub weight: f32,
    /// How far its words other than the head fall short of their bounds.
    pub regret: f32,
    /// The part of that which the bounds did not foresee.
    pub excess: f32,
    /// The least regret of any tree that holds it.
    pub outlook: f32,
    pub split: Split,
    /// The start of its list in `Table::splits`, if all splits are kept.
    pub splits: u32,
}

impl Constituent {
    pub(super) fn span(&self) -> Range<usize> {
        self.start.into()..self.end.into()
    }
}

/// What may be left out.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// The most regret in a whole tree. This alone keeps the search exact.
    pub total: f32,
    /// The most that one step may add to the outlook, and that a constituent may trail the best of its cell by.
    pub step: f32,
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
    pub(super) const NONE: Self = Self {
        total: f32::INFINITY,
        step: f32::INFINITY,
        width: usize::MAX,
        cells: usize::MAX,
        pairs: usize::MAX,
        work: usize::MAX,
        keep_all_splits: false,
    };

    pub(super) fn is_beam(&self) -> bool {
        self.width < usize::MAX
    }
}

/// A finished cell.
#[derive(Clone)]
pub(super) struct Cell {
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
pub(super) struct Growing {
    pub constituents: Vec<Constituent>,
    /// The best outlooks that its usable constituents came in with, as many as a beam has room for.
    outlooks: Vec<f32>,
    /// No constituent with a greater outlook can stay in it.
    pub cutoff: f32,
}

impl Growing {
    pub(super) fn clear(&mut self) {
        self.constituents.clear();
        self.outlooks.clear();
    }

    pub(super) fn push(&mut self, constituent: Constituent, limits: &Limits) {
        self.constituents.push(constituent);
        if limits.is_beam() && constituent.is_usable {
            self.outlooks.insert(
                self.outlooks.partition_point(|&better| better <= constituent.outlook),
                constituent.outlook,
            );
            self.outlooks.truncate(limits.width);
            let crowded_out =
                self.outlooks.get(limits.width - 1).map_or(f32::INFINITY, |last| last.next_down());
            self.cutoff = self.cutoff.min(crowded_out).min(self.outlooks[0] + limits.step);
        }
    }
}
