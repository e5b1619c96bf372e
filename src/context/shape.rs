//! The network's sizes and outputs, shared by training and scoring.

use std::ops::Range;

use super::agreement::OUTCOMES;
use crate::morph::{Grammemes, grammemes};

/// The features that the network predicts, each by a softmax over its values.
pub(super) const PREDICTED: [Grammemes; 6] = [
    grammemes!("POS="),
    grammemes!("Case="),
    grammemes!("Number="),
    grammemes!("Gender="),
    grammemes!("Animacy="),
    grammemes!("VerbForm="),
];

/// Matrix widths are multiples of this.
pub(super) const LANES: usize = 16;
pub(super) const DISTANCES: usize = 25;

/// The class of the signed distance from a dependent to its head. The root is its own head.
pub(super) fn distance_class(head: usize, dependent: usize) -> usize {
    let size = match head.abs_diff(dependent) {
        near @ 0..=6 => near,
        7..=8 => 7,
        9..=11 => 8,
        12..=15 => 9,
        16..=22 => 10,
        23..=35 => 11,
        _ => 12,
    };
    if head < dependent { 12 - size } else { 12 + size }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Shape {
    pub embedding: usize,
    /// Units in each direction of each layer.
    pub hidden: usize,
    pub layers: usize,
    /// The width of the vectors that heads are scored from.
    pub arc: usize,
    /// The width of the relation classifier's hidden layer.
    pub label: usize,
    pub relations: Vec<String>,
    /// The grammemes of each predicted feature, in the order of the outputs.
    pub tags: Vec<Vec<Grammemes>>,
    /// Whether it has learned to tell slips. Its tags are then those of the form that was meant.
    pub slips: bool,
}

/// Where each part lies in a word's output vector.
#[derive(Clone)]
pub(super) struct Layout {
    pub as_head: Range<usize>,
    pub as_dependent: Range<usize>,
    pub label_head: Range<usize>,
    pub label_dependent: Range<usize>,
    pub tags: Range<usize>,
    /// What each outcome of the agreement tests adds to a link's score, in the word's own view.
    pub agreement_as_head: Range<usize>,
    pub agreement_as_dependent: Range<usize>,
}

impl Layout {
    pub(super) fn width(&self) -> usize {
        self.agreement_as_dependent.end
    }
}

impl Shape {
    pub(super) fn default_tags() -> Vec<Vec<Grammemes>> {
        PREDICTED.iter().map(|feature| feature.members().collect()).collect()
    }

    pub(super) fn input(&self, layer: usize) -> usize {
        if layer == 0 { self.embedding } else { 2 * self.hidden }
    }

    pub(super) fn layout(&self) -> Layout {
        let (arc, label) = (self.arc, self.label);
        let tags = self.tags.iter().map(Vec::len).sum::<usize>().next_multiple_of(LANES);
        let start = 2 * arc + 2 * label;
        Layout {
            as_head: 0..arc,
            as_dependent: arc..2 * arc,
            label_head: 2 * arc..2 * arc + label,
            label_dependent: 2 * arc + label..start,
            tags: start..start + tags,
            agreement_as_head: start + tags..start + tags + OUTCOMES,
            agreement_as_dependent: start + tags + OUTCOMES..start + tags + 2 * OUTCOMES,
        }
    }

    /// Each predicted feature's columns within [`Layout::tags`].
    pub(super) fn tag_columns(&self) -> impl Iterator<Item = Range<usize>> {
        self.tags.iter().scan(0, |start, values| {
            *start += values.len();
            Some(*start - values.len()..*start)
        })
    }

    /// Where a word's output vector has the log-odds of a slip: in the padding after the tags.
    pub(super) fn slip_column(&self) -> Option<usize> {
        let (tags, used) = (self.layout().tags, self.tags.iter().map(Vec::len).sum::<usize>());
        (self.slips && used < tags.len()).then_some(tags.start + used)
    }

    pub(super) fn relation_columns(&self) -> usize {
        self.relations.len().next_multiple_of(LANES)
    }
}
