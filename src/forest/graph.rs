//! A forest's nodes and edges.

use crate::grammar::{Grammar, State};

/// The first node, which stands for a part that an edge does not have.
pub(crate) const NOTHING: u32 = 0;

/// A head word with all that rules can see of its constituent.
#[derive(Clone, Copy, Default)]
pub(crate) struct End {
    pub word: u16,
    /// One of the word's readings that has the constituent's lemma.
    pub leaf: u32,
    /// A place in the list of states that goes with the forest.
    pub state: u32,
    pub sees_preposition: bool,
}

/// A constituent.
#[derive(Clone, Copy, Default)]
pub(crate) struct Node {
    pub head: End,
    pub start: u16,
    pub end: u16,
}

/// A link that is lowered from the word that the chart gave it to.
#[derive(Clone, Copy)]
pub(crate) struct Crossing {
    pub dependent: End,
    pub head: End,
    pub rule: u32,
    /// Its weight, and that of the own link of the edge that settles it.
    pub weight: f32,
    pub own: f32,
}

/// What an edge does.
#[derive(Clone, Copy)]
pub(crate) enum Made {
    /// Reads a word so. It has no parts.
    Leaf(u32),
    /// Hangs its second part on its first by a binary rule, and may settle one of the forest's crossings.
    Link { rule: u32, crossing: Option<u32> },
    /// Makes its second part the root, by a root rule.
    Root { rule: u32 },
    /// Hangs its second part on a word by no rule. The first part is the other fragments.
    Fragment { head: u16 },
}

/// One way to make a node of two others.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub whole: u32,
    pub parts: [u32; 2],
    /// What it adds to their weights.
    pub weight: f32,
    pub made: Made,
}

/// A dependent, its head and its relation. The root is its own head, with no relation.
pub(crate) type Arc = (usize, usize, Option<usize>);

/// A tree is a choice of one edge for the last node, and for each part of a chosen edge.
///
/// **Invariant.** Parts stand before what they are parts of, edges are sorted by their `whole`, and every edge is in
/// some tree. Of equally heavy edges the first wins.
#[derive(Clone, Default)]
pub(crate) struct Forest {
    pub words: usize,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub crossings: Vec<Crossing>,
}

impl Forest {
    pub(crate) fn is_empty(&self) -> bool {
        self.edges.is_empty()
    }

    /// The head words of an edge's two parts.
    pub(crate) fn ends(&self, edge: &Edge) -> [End; 2] {
        edge.parts.map(|part| self.nodes[part as usize].head)
    }

    /// The links that an edge makes by rules: none if it only lifts a word, and two if it also settles a crossing one.
    #[inline]
    pub(crate) fn arcs(&self, edge: &Edge, grammar: &Grammar) -> impl Iterator<Item = Arc> + use<> {
        let [head, word] = self.ends(edge).map(|end| usize::from(end.word));
        let (own, crossing) = match edge.made {
            Made::Link { rule, crossing } => {
                let rule = &grammar.rules[rule as usize];
                (rule.lowering.is_none().then_some((word, head, Some(rule.relation))), crossing)
            }
            Made::Root { .. } => (Some((word, word, None)), None),
            Made::Leaf(_) | Made::Fragment { .. } => (None, None),
        };
        let lowered = crossing.map(|crossing| {
            let Crossing { dependent, head, rule, .. } = self.crossings[crossing as usize];
            (dependent.word.into(), head.word.into(), Some(grammar.rules[rule as usize].relation))
        });
        own.into_iter().chain(lowered)
    }

    /// Numbers its states anew, and returns the list of them alone, so that it can outlive the chart's list.
    pub(crate) fn take_states(&mut self, states: &[State]) -> Vec<State> {
        let (mut own, mut places) = (Vec::new(), crate::hash::FastMap::default());
        let of_crossings =
            self.crossings.iter_mut().flat_map(|crossing| [&mut crossing.dependent, &mut crossing.head]);
        for end in self.nodes.iter_mut().map(|node| &mut node.head).chain(of_crossings) {
            end.state = *places.entry(end.state).or_insert_with(|| {
                own.push(states[end.state as usize]);
                own.len() as u32 - 1
            });
        }
        own
    }
}
