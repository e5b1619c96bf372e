//! What a rewrite does to a word.

use std::sync::Arc;

use super::draft::{Draft, Tie};
use super::pattern::{Test, hold, is_kind_of};

/// A line of words along which a new head is looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Path {
    /// From the head's head up to the root.
    Above,
    /// The head's other dependents on that side of the word, nearest first.
    LeftSibling,
    RightSibling,
    /// All words on that side, nearest first.
    Left,
    Right,
    /// The heads of the phrases that touch the word's own on that side, largest first.
    LeftPhrase,
    RightPhrase,
}

/// Dependents of a displaced head that go over to the word that displaced it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Carried {
    All,
    /// Those beyond the word, whose links would otherwise cross over it.
    Outer,
    Relation(Arc<str>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Move {
    Stay,
    /// To the first word on the path that passes the tests.
    Attach {
        path: Path,
        target: Vec<Test>,
    },
    /// The word takes its head's place and relation. The head hangs on it as `demoted`, or with `None`
    /// keeps its relation.
    Swap {
        demoted: Option<Arc<str>>,
        carried: Vec<Carried>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Action {
    pub movement: Move,
    /// The word's new relation.
    pub relation: Option<Arc<str>>,
}

/// A word, with its new head or the head that it displaces.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    pub word: usize,
    pub other: usize,
}

impl Path {
    /// Each with its name in a grammar.
    pub(crate) const ALL: [(Self, &str); 7] = [
        (Self::Above, "above"),
        (Self::LeftSibling, "left-sibling"),
        (Self::RightSibling, "right-sibling"),
        (Self::Left, "left"),
        (Self::Right, "right"),
        (Self::LeftPhrase, "left-phrase"),
        (Self::RightPhrase, "right-phrase"),
    ];

    /// The first word on the path that is `wanted`. No path holds the word's own dependents, so the root has none.
    pub(crate) fn find(
        self,
        draft: &Draft,
        word: usize,
        mut wanted: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let head = draft.head(word)?;
        let outside = |other: &usize| !draft.is_within(*other, word);
        let (mut left, mut right) =
            ((0..word).rev().filter(outside), (word + 1..draft.len()).filter(outside));
        let phrases = |edge: usize| {
            let grows = |&above: &usize| {
                (above < word) == (edge < word)
                    && !draft.is_within(word, above)
                    && !draft.is_within(word, edge)
            };
            let heads: Vec<usize> =
                std::iter::once(edge).chain(draft.ancestors(edge).take_while(grows)).collect();
            heads.into_iter().rev()
        };
        let wanted = |other: &usize| wanted(*other);
        match self {
            Self::Above => draft.ancestors(head).find(wanted),
            Self::LeftSibling => draft.children(head).rev().filter(|&other| other < word).find(wanted),
            Self::RightSibling => draft.children(head).filter(|&other| other > word).find(wanted),
            Self::Left => left.find(wanted),
            Self::Right => right.find(wanted),
            Self::LeftPhrase => phrases(left.next()?).find(wanted),
            Self::RightPhrase => phrases(right.next()?).find(wanted),
        }
    }
}

impl Carried {
    fn takes(&self, draft: &Draft, Plan { word, other: head }: Plan, child: usize) -> bool {
        match self {
            Self::All => true,
            Self::Outer => (child < word) == (word < head),
            Self::Relation(name) => is_kind_of(&draft.ties[child].relation, name),
        }
    }
}

impl Action {
    /// `None` if the word has nowhere to go. The root keeps its place and its relation until it is demoted.
    pub(crate) fn plan(&self, draft: &Draft, word: usize) -> Option<Plan> {
        let other = match &self.movement {
            Move::Stay => draft.head(word).map(|_| word)?,
            Move::Attach { path, target } => path.find(draft, word, |other| hold(target, draft, other))?,
            Move::Swap { .. } => draft.head(word)?,
        };
        Some(Plan { word, other })
    }

    /// The ties that change; none if the tree has changed so that the plan cannot be carried out.
    pub(crate) fn outcome(&self, draft: &Draft, plan: Plan) -> Vec<(usize, Tie)> {
        let Plan { word, other } = plan;
        let own = &draft.ties[word];
        let relation = |usual: &Arc<str>| self.relation.as_ref().unwrap_or(usual).clone();
        let mut ties = match &self.movement {
            Move::Stay => vec![(word, Tie { head: own.head, relation: relation(&own.relation) })],
            Move::Attach { .. } if draft.is_within(other, word) => Vec::new(),
            Move::Attach { .. } => vec![(word, Tie { head: Some(other), relation: relation(&own.relation) })],
            Move::Swap { .. } if own.head != Some(other) => Vec::new(),
            Move::Swap { demoted, carried } => {
                let old = &draft.ties[other];
                // Only the root is called so, whatever the rule says.
                let (risen, kept) = match old.head {
                    Some(_) => (relation(&old.relation), &old.relation),
                    None => (old.relation.clone(), &own.relation),
                };
                let mut ties = vec![
                    (word, Tie { head: old.head, relation: risen }),
                    (other, Tie { head: Some(word), relation: demoted.as_ref().unwrap_or(kept).clone() }),
                ];
                let goes = |&child: &usize| {
                    child != word && carried.iter().any(|kind| kind.takes(draft, plan, child))
                };
                let carry = |child: usize| (child, Tie { head: Some(word), ..draft.ties[child].clone() });
                ties.extend(draft.children(other).filter(goes).map(carry));
                ties
            }
        };
        ties.retain(|(word, tie)| *tie != draft.ties[*word]);
        ties
    }
}
