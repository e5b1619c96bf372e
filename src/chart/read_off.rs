//! From the table to trees: top-down from the best constituent, or from the best cover by fragments.

use std::ops::Range;

use super::states::States;
use super::table::{NONE, Split, Table};
use crate::grammar::State;

/// One tree, with how the chart built it.
#[derive(Clone, Debug)]
pub(crate) struct Derivation {
    /// One for each word.
    pub steps: Vec<Step>,
    pub weight: f32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Step {
    pub leaf: usize,
    /// The root is its own head.
    pub head: usize,
    /// A binary rule, or a root rule for the root; `None` for the head of a fragment.
    pub rule: Option<usize>,
    pub sees_preposition: bool,
    /// The word's own constituent as it was attached, and the head's at that moment.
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
    pub regret: f32,
}

impl Table {
    /// Fills the steps of the words under a constituent. A `C` names one way to build it; `choose`
    /// gives that way's split and the ways of its head and its dependent.
    pub(super) fn read<C>(
        &self,
        states: &States,
        top: usize,
        way: C,
        choose: impl Fn(usize, C) -> (Split, C, C),
        steps: &mut [Step],
    ) {
        let mut pending = vec![(top, way)];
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
                rule: Some(split.rule as usize),
                sees_preposition: dependent.sees_preposition,
                joined: Some([*states.state(dependent.state), *states.state(head.state)]),
                span: whole.span(),
                category: states.state(whole.state).category,
            };
            pending.extend([(split.head as usize, head_way), (split.dependent as usize, dependent_way)]);
        }
    }

    /// The step of the word at the top of a constituent that nothing joins further.
    pub(super) fn top_step(&self, states: &States, top: usize, head: usize, rule: Option<usize>) -> Step {
        let constituent = &self.constituents[top];
        let state = *states.state(constituent.state);
        Step {
            head,
            rule,
            joined: Some([state; 2]),
            span: constituent.span(),
            category: state.category,
            ..Step::default()
        }
    }

    fn read_best(&self, states: &States, top: usize, head: usize, rule: Option<usize>, steps: &mut [Step]) {
        steps[usize::from(self.constituents[top].word)] = self.top_step(states, top, head, rule);
        self.read(states, top, (), |index, ()| (self.constituents[index].split, (), ()), steps);
    }

    pub(super) fn best_tree(&self, states: &States, goal: &Goal) -> Derivation {
        let top = &self.constituents[goal.constituent];
        let mut steps = vec![Step::default(); top.end.into()];
        self.read_best(states, goal.constituent, top.word.into(), Some(goal.rule), &mut steps);
        Derivation { steps, weight: goal.weight }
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
            covers.push(cells.iter().flat_map(|cell| cell.constituents.clone()).map(extend).reduce(better)?);
        }
        let before = |&end: &usize| {
            Some(usize::from(self.constituents[covers[end].last].start)).filter(|&start| start > 0)
        };
        Some(std::iter::successors(Some(words), before).map(|end| covers[end].last).collect())
    }

    /// The best cover as a tree: the longest piece is the main one, and the others hang on it.
    pub(super) fn fragments(&self, states: &States, words: usize) -> Derivation {
        let pieces = self.cover(words).expect("the search ends with no limit on one-word constituents");
        let constituents = || pieces.iter().map(|&piece| &self.constituents[piece]);
        // The pieces run from right to left, so the leftmost wins a tie.
        let main = constituents().max_by_key(|piece| piece.span().len()).map_or(0, |piece| piece.word);
        let mut steps = vec![Step::default(); words];
        pieces.iter().for_each(|&piece| self.read_best(states, piece, main.into(), None, &mut steps));
        Derivation { steps, weight: constituents().map(|piece| piece.weight).sum() }
    }
}
