//! From the table to trees: top-down from the best constituent, or from the best cover by fragments.

use std::ops::Range;

use super::cell::{NONE, Split};
use super::lowering::{Host, Lifted};
use super::states::States;
use super::table::Table;
use crate::grammar::State;
use crate::weight::Weights;

/// One tree, with how the chart built it.
#[derive(Clone, Debug)]
pub(crate) struct Derivation {
    /// One for each word.
    pub steps: Vec<Step>,
    pub weight: f32,
    /// The worst outlook that one of its steps had, less the excess of its parts: what a beam judges a step by.
    pub(super) worst_step: f32,
}

impl Derivation {
    pub(super) fn new(words: usize, weight: f32) -> Self {
        Self { steps: vec![Step::default(); words], weight, worst_step: 0.0 }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Step {
    pub leaf: usize,
    /// The root is its own head.
    pub head: usize,
    /// A binary rule, or a root rule for the root; `None` for the head of a fragment.
    pub rule: Option<usize>,
    pub sees_preposition: bool,
    /// The word that the chart gave it to, which differs from its head if the link was lowered.
    pub holder: usize,
    /// The word's own constituent as it was attached, and the head's at that moment.
    /// Of a lowered link's ends, only what settling it reads is kept.
    pub joined: Option<[State; 2]>,
    /// The constituent that the link made.
    pub span: Range<usize>,
    pub category: u16,
}

/// A constituent that covers the sentence, as the root.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub constituent: usize,
    pub rule: usize,
    pub link: f32,
    pub weight: f32,
}

impl Table {
    /// Fills the steps of the words under a constituent. A `C` names one way to build it; `choose`
    /// gives that way's split and the ways of its head and its dependent.
    pub(super) fn read<C>(
        &self,
        states: &States,
        weights: &Weights<'_>,
        top: usize,
        way: C,
        choose: impl Fn(usize, C) -> (Split, C, C),
        Derivation { steps, worst_step, .. }: &mut Derivation,
    ) {
        let (mut pending, mut lowered) = (vec![(top, way)], Vec::<&(Lifted, Host)>::new());
        while let Some((index, way)) = pending.pop() {
            let whole = &self.constituents[index];
            if whole.split.head == NONE {
                steps[usize::from(whole.word)].leaf = whole.leaf as usize;
                continue;
            }
            let (split, head_way, dependent_way) = choose(index, way);
            let (head, dependent) =
                (&self.constituents[split.head as usize], &self.constituents[split.dependent as usize]);
            steps[usize::from(dependent.word)] = Step {
                leaf: 0,
                head: whole.word.into(),
                holder: whole.word.into(),
                rule: Some(split.rule as usize),
                sees_preposition: dependent.sees_preposition,
                joined: Some([*states.state(dependent.state), *states.state(head.state)]),
                span: whole.span(),
                category: states.state(whole.state).category,
            };
            pending.extend([(split.head as usize, head_way), (split.dependent as usize, dependent_way)]);
            lowered.extend(self.lowered.get(split.lowered as usize));
            *worst_step = worst_step.max(whole.outlook - head.excess - dependent.excess);
        }
        for (lifted, host) in lowered {
            let step = &mut steps[weights.leaves()[lifted.leaf as usize].word];
            step.head = weights.leaves()[host.leaf as usize].word;
            step.joined = Some([*states.state(lifted.state), *states.state(host.state)]);
        }
    }

    /// The step of the word at the top of a constituent that nothing joins further.
    pub(super) fn top_step(&self, states: &States, top: usize, head: usize, rule: Option<usize>) -> Step {
        let constituent = &self.constituents[top];
        let state = *states.state(constituent.state);
        Step {
            head,
            holder: head,
            rule,
            joined: Some([state; 2]),
            span: constituent.span(),
            category: state.category,
            ..Step::default()
        }
    }

    fn read_best(
        &self,
        states: &States,
        weights: &Weights<'_>,
        top: usize,
        step: Step,
        tree: &mut Derivation,
    ) {
        tree.steps[usize::from(self.constituents[top].word)] = step;
        self.read(states, weights, top, (), |index, ()| (self.constituents[index].split, (), ()), tree);
    }

    pub(super) fn best_tree(&self, states: &States, weights: &Weights<'_>, goal: &Goal) -> Derivation {
        let (top, mut tree) = (goal.constituent, Derivation::new(weights.words(), goal.weight));
        let step = self.top_step(states, top, self.constituents[top].word.into(), Some(goal.rule));
        self.read_best(states, weights, top, step, &mut tree);
        tree
    }

    /// The heaviest of the covers by the fewest constituents, from right to left.
    /// `None` if the limits left some word with no constituent.
    pub(super) fn cover(&self, words: usize) -> Option<Vec<usize>> {
        #[derive(Clone, Copy)]
        struct Cover {
            pieces: usize,
            weight: f32,
            last: usize,
        }
        let mut covers = vec![Cover { pieces: 0, weight: 0.0, last: 0 }];
        for cells in &self.cells[1..=words] {
            let extend = |last: usize| {
                let (piece, before) =
                    (&self.constituents[last], covers[usize::from(self.constituents[last].start)]);
                Cover { pieces: before.pieces + 1, weight: before.weight + piece.weight, last }
            };
            let better = |best: Cover, next: Cover| {
                if (next.pieces, -next.weight) < (best.pieces, -best.weight) { next } else { best }
            };
            let pieces = cells.iter().flat_map(|cell| cell.constituents.clone());
            covers.push(
                pieces.filter(|&piece| self.constituents[piece].held == NONE).map(extend).reduce(better)?,
            );
        }
        let before = |&end: &usize| {
            Some(usize::from(self.constituents[covers[end].last].start)).filter(|&start| start > 0)
        };
        Some(std::iter::successors(Some(words), before).map(|end| covers[end].last).collect())
    }

    /// The best cover as a tree: the longest piece is the main one, and the others hang on it.
    pub(super) fn fragments(&self, states: &States, weights: &Weights<'_>) -> Derivation {
        let pieces =
            self.cover(weights.words()).expect("the search ends with no limit on one-word constituents");
        let constituents = || pieces.iter().map(|&piece| &self.constituents[piece]);
        // The pieces run from right to left, so the leftmost wins a tie.
        let free = constituents().filter(|piece| weights.name_head(piece.word.into()).is_none());
        let main = free
            .max_by_key(|piece| piece.span().len())
            .or(constituents().next())
            .map_or(0, |piece| piece.word.into());
        let mut tree = Derivation::new(weights.words(), constituents().map(|piece| piece.weight).sum());
        for &piece in &pieces {
            let word = self.constituents[piece].word.into();
            let head = weights
                .name_head(word)
                .filter(|head| word != main && !self.constituents[piece].span().contains(head));
            self.read_best(
                states,
                weights,
                piece,
                self.top_step(states, piece, head.unwrap_or(main), None),
                &mut tree,
            );
        }
        tree
    }
}
