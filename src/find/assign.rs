//! Every assignment of words to the terminals of a pattern with operators.
//!
//! Nodes take words one by one, with backtracking. A node is only given a word from which the nodes
//! after it can all be reached, so what is left to fail is agreement, `!`, and that words must differ.

use std::ops::ControlFlow;

use super::dependencies::{Dependencies, Link};
use super::graph::{Graph, Group, Operator, Order, Reach};
use super::terminal::Choices;

/// Limits for one pattern in one sentence. Assignments can be exponentially many, however they are found.
pub(super) const MOST_MATCHES: usize = 50_000;
pub(super) const MOST_STEPS: usize = 20_000_000;

type Mask = [u64; Choices::MOST / 64];

pub(super) struct Assignment {
    /// The word of each node. Those of denied nodes mean nothing.
    pub words: Vec<usize>,
    /// The agreement choices that suit them all.
    pub choices: Mask,
}

struct Search<'a, M> {
    graph: &'a Graph,
    tree: Option<&'a Dependencies<'a>>,
    length: usize,
    mask: M,
    words: Vec<usize>,
    /// By node and word.
    viable: Vec<Option<bool>>,
    steps: usize,
}

/// The assignments in order, and whether they are all that there are. `mask` gives the choices under
/// which a word fits a terminal, and is empty if it fits under none.
pub(super) fn assignments<'a>(
    graph: &'a Graph,
    tree: Option<&'a Dependencies<'a>>,
    length: usize,
    mask: impl Fn(usize, usize) -> &'a [u64],
) -> (Vec<Assignment>, bool) {
    let nodes = graph.nodes.len();
    let mut search = Search {
        graph,
        tree,
        length,
        mask,
        words: vec![0; nodes],
        viable: vec![None; nodes * length],
        steps: 0,
    };
    let mut found = Vec::new();
    let flow = search.extend(&graph.whole, 0, &[u64::MAX; _], &mut |words, &choices| {
        if found.len() == MOST_MATCHES {
            return ControlFlow::Break(());
        }
        found.push(Assignment { words: words.to_vec(), choices });
        ControlFlow::Continue(())
    });
    (found, flow.is_continue() && search.steps <= MOST_STEPS)
}

impl<'a, M: Fn(usize, usize) -> &'a [u64]> Search<'a, M> {
    /// The words that an operator leads to, in order. Under a `!`, doubtful links are followed too, so
    /// that asking for more confidence never adds a match.
    fn reached(&mut self, operator: &Operator, from: usize, denied: bool) -> Vec<usize> {
        let mut words: Vec<usize> = match (operator.reach, self.tree) {
            (Reach::Anywhere, _) => match operator.order {
                Order::Next | Order::Previous => {
                    (from.saturating_sub(1)..self.length.min(from + 2)).collect()
                }
                _ => (0..self.length).collect(),
            },
            (_, None) => Vec::new(),
            (reach, Some(tree)) => {
                let (links, follows) = (tree.followed(), |link: &Link<'_>| denied || !link.doubtful);
                let upward = matches!(reach, Reach::Head | Reach::Ancestor);
                let passed: Vec<&Link<'_>> = match reach {
                    Reach::Dependent => links.below(from).collect(),
                    Reach::Descendant | Reach::Ancestor => links.walk(from, upward, follows),
                    Reach::Sibling => {
                        let heads =
                            links.above(from).filter(|link| follows(link)).filter_map(|link| link.head);
                        heads.flat_map(|head| links.below(head)).collect()
                    }
                    Reach::Head | Reach::Anywhere => links.above(from).collect(),
                };
                self.steps += passed.len();
                let fits = |link: &&Link<'_>| match tree.enhanced {
                    Some(_) => operator.relations.allows_enhanced(&link.relation),
                    None => operator.relations.allows(&link.relation),
                };
                let fitting = passed.into_iter().filter(|link| follows(link)).filter(fits);
                fitting.filter_map(|link| if upward { link.head } else { Some(link.dependent) }).collect()
            }
        };
        self.steps += 1 + words.len();
        words.retain(|&word| operator.order.holds(from, word));
        words.sort_unstable();
        words.dedup();
        words
    }

    /// Whether a word fits a node, and each node that starts from it has such a word in turn.
    fn is_viable(&mut self, node: usize, word: usize, denied: bool) -> bool {
        let (graph, at) = (self.graph, node * self.length + word);
        if let Some(known) = self.viable[at] {
            return known;
        }
        let fits = (self.mask)(word, graph.nodes[node].terminal).iter().any(|&choices| choices != 0);
        let viable = fits
            && self.steps <= MOST_STEPS
            && graph.nodes[node].onward.iter().all(|&next| {
                let operator = graph.nodes[next].operator.as_ref().expect("only the first node has none");
                self.reached(operator, word, denied)
                    .into_iter()
                    .any(|word| self.is_viable(next, word, denied))
            });
        self.viable[at] = Some(viable);
        viable
    }

    /// Whether the node at `index` of a group may have a word, given the words of those before it and of
    /// the node that the group starts from: two nodes share a word just when they share a capture.
    fn is_free(&self, group: &Group, index: usize, word: usize) -> bool {
        let nodes = &self.graph.nodes;
        let (node, start) =
            (group.nodes[index], nodes[group.nodes[0]].operator.as_ref().map(|first| first.from));
        let same = nodes[node].same;
        let mut others = group.nodes[..index].iter().copied().chain(start);
        (same == node || self.words[same] == word)
            && others.all(|other| (self.words[other] == word) == (nodes[other].same == same))
    }

    /// Gives words to a group's nodes from `index` on, in every way, until `found` or a limit stops it.
    fn extend(
        &mut self,
        group: &Group,
        index: usize,
        choices: &Mask,
        found: &mut dyn FnMut(&[usize], &Mask) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (graph, denied) = (self.graph, group.nodes[0] != 0);
        let Some(&node) = group.nodes.get(index) else {
            let is_there =
                |inner| self.extend(inner, 0, choices, &mut |_, _| ControlFlow::Break(())).is_break();
            // A search that the limit cut short proves nothing absent.
            let stands = !group.denied.iter().any(is_there) && self.steps <= MOST_STEPS;
            return if stands { found(&self.words, choices) } else { ControlFlow::Continue(()) };
        };
        let words = match &graph.nodes[node].operator {
            Some(operator) => self.reached(operator, self.words[operator.from], denied),
            None => (0..self.length).collect(),
        };
        for word in words {
            self.steps += index;
            if self.steps > MOST_STEPS {
                return ControlFlow::Break(());
            }
            if !self.is_viable(node, word, denied) || !self.is_free(group, index, word) {
                continue;
            }
            let own = (self.mask)(word, graph.nodes[node].terminal);
            let shared: Mask = std::array::from_fn(|at| own.get(at).map_or(0, |own| own & choices[at]));
            if shared.iter().any(|&choices| choices != 0) {
                self.words[node] = word;
                self.extend(group, index + 1, &shared, found)?;
            }
        }
        ControlFlow::Continue(())
    }
}
