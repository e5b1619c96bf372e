//! Extra weight that turns the search towards a tree that the caller has in mind.

use std::ops::Range;

use crate::morph::{Grammemes, grammemes};
use crate::storage::stable_hash;
use crate::tree::base_relation;

/// What is wanted of one word. The root is its own head.
#[derive(Clone, Debug, Default)]
pub(crate) struct Wish {
    pub head: Option<usize>,
    pub relation: Option<String>,
    pub grammemes: Grammemes,
}

#[derive(Clone, Debug, Default)]
pub(crate) enum Steering {
    #[default]
    None,
    /// Each wish that comes true adds `bonus`: a third for the head and the rest for the relation.
    /// With `breaks_ties`, strict rules and wished grammemes add a little too.
    /// A negative bonus makes mistakes attractive.
    Towards { wishes: Vec<Wish>, bonus: f32, breaks_ties: bool },
    /// These words may have no other head.
    Fixed(Vec<Option<usize>>),
    /// These words may have no other head or relation.
    Pinned(Vec<Wish>),
    /// Each link gets a seeded arbitrary weight between 0 and 1.
    Arbitrary(u64),
}

/// The grammemes that a wished reading is compared on.
const COMPARED: Grammemes = grammemes!("POS=", "Case=", "Number=", "Gender=");

impl Steering {
    /// The same for a piece of the sentence. A wish for a head outside it is dropped.
    pub(crate) fn within(&self, tokens: Range<usize>) -> Self {
        let shift =
            |head: Option<usize>| head.filter(|head| tokens.contains(head)).map(|head| head - tokens.start);
        match self {
            &Self::Towards { ref wishes, bonus, breaks_ties } => {
                let wishes =
                    wishes[tokens.clone()].iter().map(|wish| Wish { head: shift(wish.head), ..wish.clone() });
                Self::Towards { wishes: wishes.collect(), bonus, breaks_ties }
            }
            Self::Fixed(heads) => {
                Self::Fixed(heads[tokens.clone()].iter().map(|&head| shift(head)).collect())
            }
            // A sentence with pins is never so long that it is parsed in pieces.
            Self::None | Self::Pinned(_) | Self::Arbitrary(_) => self.clone(),
        }
    }

    /// Whether it adds no weight.
    pub(super) fn only_forbids(&self) -> bool {
        matches!(self, Self::None | Self::Fixed(_) | Self::Pinned(_))
    }

    /// Whether pins hold some words and leave the rest to be found.
    pub(super) fn pins_some(&self) -> bool {
        matches!(self, Self::Pinned(wishes) if wishes.iter().any(|wish| wish.head.is_none()))
    }

    /// How large its weights are.
    pub(super) fn scale(&self) -> f32 {
        match self {
            Self::Towards { bonus, .. } => bonus.max(0.0) / 5.0,
            Self::Arbitrary(_) => 0.2,
            Self::None | Self::Fixed(_) | Self::Pinned(_) => 0.0,
        }
    }

    pub(super) fn reading(&self, word: usize, grammemes: Grammemes) -> f32 {
        let Self::Towards { wishes, bonus, breaks_ties: true } = self else { return 0.0 };
        let missed = (wishes[word].grammemes & COMPARED) - grammemes;
        -bonus.max(0.0) * 0.01 * missed.indices().count() as f32
    }

    /// What a link gets whatever its relation.
    pub(super) fn arc(&self, head: usize, dependent: usize) -> f32 {
        match self {
            Self::Towards { wishes, bonus, .. } if wishes[dependent].head == Some(head) => *bonus,
            Self::Fixed(heads) if heads[dependent].is_some_and(|fixed| fixed != head) => f32::NEG_INFINITY,
            Self::Pinned(wishes) if wishes[dependent].head.is_some_and(|pinned| pinned != head) => {
                f32::NEG_INFINITY
            }
            Self::Arbitrary(seed) => {
                fastrand::Rng::with_seed(stable_hash(&[&format!("{seed} {head} {dependent}")])).f32()
            }
            _ => 0.0,
        }
    }

    /// What is added for the relation.
    pub(super) fn relation(&self, head: usize, dependent: usize, relation: &str) -> f32 {
        match self {
            Self::Towards { wishes, bonus, breaks_ties } if wishes[dependent].head == Some(head) => {
                match &wishes[dependent].relation {
                    Some(wished) if base_relation(wished) != base_relation(relation) => -bonus * 2.0 / 3.0,
                    Some(wished) if !breaks_ties && wished != relation => -bonus / 2.0,
                    _ => 0.0,
                }
            }
            Self::Pinned(wishes)
                if wishes[dependent].relation.as_ref().is_some_and(|pinned| pinned != relation) =>
            {
                f32::NEG_INFINITY
            }
            Self::Arbitrary(seed) => {
                -0.2 * fastrand::Rng::with_seed(stable_hash(&[
                    &format!("{seed} {head} {dependent}"),
                    relation,
                ]))
                .f32()
            }
            _ => 0.0,
        }
    }

    /// The most that [`Self::relation`] can be.
    pub(super) fn headroom(&self) -> f32 {
        if let Self::Towards { bonus, .. } = self { (-bonus).max(0.0) } else { 0.0 }
    }

    /// What a relaxed rule pays. A link that is asked about is made by a strict rule if it can be.
    pub(super) fn relaxed(&self, head: usize, dependent: usize) -> f32 {
        match self {
            Self::Towards { bonus, breaks_ties: true, .. } => bonus.max(0.0) * 0.025,
            Self::Towards { wishes, bonus, .. } if wishes[dependent].head == Some(head) => {
                bonus.max(0.0) * 0.25
            }
            _ => 0.0,
        }
    }
}
