//! One tree of a forest, word by word.

use std::ops::Range;

use super::graph::{Crossing, End, Forest, Made};
use crate::criterion::outweighs;
use crate::grammar::{Grammar, State};
use crate::tree::Proof;

/// One tree, with how the chart built it.
#[derive(Clone, Debug)]
pub(crate) struct Derivation {
    /// One for each word.
    pub steps: Vec<Step>,
    pub weight: f32,
    pub proof: Proof,
}

impl Derivation {
    /// Whether rules made every link.
    pub(crate) fn is_full(&self) -> bool {
        self.steps.iter().all(|step| step.rule.is_some())
    }

    /// Whether none of those rules is a relaxed one.
    pub(crate) fn is_strict(&self, grammar: &Grammar) -> bool {
        let is_relaxed = |word: usize, head: usize, rule: usize| {
            if head == word { grammar.roots[rule].relaxed } else { grammar.rules[rule].relaxed }
        };
        self.steps
            .iter()
            .enumerate()
            .all(|(word, step)| step.rule.is_some_and(|rule| !is_relaxed(word, step.head, rule)))
    }

    /// Whether it is heavier by more than rounding errors.
    pub(crate) fn outweighs(&self, weight: f32) -> bool {
        outweighs(self.weight, weight)
    }

    /// Each word's head and relation. The root is its own head, with no relation.
    pub(crate) fn links(&self, grammar: &Grammar) -> impl Iterator<Item = (usize, Option<usize>)> {
        self.steps.iter().enumerate().map(|(word, step)| {
            (step.head, step.rule.filter(|_| step.head != word).map(|rule| grammar.rules[rule].relation))
        })
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Step {
    pub leaf: usize,
    /// The root is its own head.
    pub head: usize,
    /// A binary rule, or a root rule for the root; `None` for the head of a fragment.
    pub rule: Option<usize>,
    /// The weight of its link.
    pub weight: f32,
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

impl Forest {
    /// The tree that these edges make.
    pub(crate) fn derivation(&self, edges: impl IntoIterator<Item = usize>, states: &[State]) -> Derivation {
        let (mut steps, mut weight, mut crossings) = (vec![Step::default(); self.words], 0.0, Vec::new());
        let joined = |ends: [End; 2]| Some(ends.map(|end| states[end.state as usize]));
        for edge in edges.into_iter().map(|edge| &self.edges[edge]) {
            weight += f64::from(edge.weight);
            let [head, dependent] = self.ends(edge);
            let (mut whole, mut link) = (edge.parts[1], edge.weight);
            let (holder, rule, ends) = match edge.made {
                Made::Leaf(leaf) => {
                    steps[usize::from(self.nodes[edge.whole as usize].head.word)].leaf = leaf as usize;
                    continue;
                }
                Made::Link { rule, crossing } => {
                    crossings.extend(
                        crossing.map(|at| &self.crossings[at as usize]).inspect(|own| link = own.own),
                    );
                    whole = edge.whole;
                    (head.word, Some(rule), [dependent, head])
                }
                Made::Root { rule } => (dependent.word, Some(rule), [dependent; 2]),
                Made::Fragment { head } => (head, None, [dependent; 2]),
            };
            let (step, whole) = (&mut steps[usize::from(dependent.word)], &self.nodes[whole as usize]);
            *step = Step {
                leaf: step.leaf,
                head: holder.into(),
                holder: holder.into(),
                rule: rule.map(|rule| rule as usize),
                weight: link,
                sees_preposition: dependent.sees_preposition,
                joined: joined(ends),
                span: whole.start.into()..whole.end.into(),
                category: states[whole.head.state as usize].category,
            };
        }
        for &Crossing { dependent, head, weight, .. } in crossings {
            let step = &mut steps[usize::from(dependent.word)];
            (step.head, step.weight, step.joined) = (head.word.into(), weight, joined([dependent, head]));
        }
        Derivation { steps, weight: weight as f32, proof: Proof::Untried }
    }
}
