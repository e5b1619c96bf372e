//! What the parser returns.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use petgraph::graph::{DiGraph, NodeIndex};

use crate::criterion::PerCriterion;
use crate::morph::{Reading, Word};
use crate::prefetch::prefetch;
use crate::text::Sentence;

/// A sentence with its best tree, or its few best. `Display` draws it for a terminal.
#[derive(Clone, Debug)]
pub struct Parse {
    pub(crate) sentence: Sentence,
    pub(crate) trees: Vec<Tree>,
    /// Whether more than one tree was asked for, so that each is written with its rank.
    pub(crate) ranked: bool,
    /// The outer `Option` is whether counting was asked for.
    pub(crate) count: Option<Option<f64>>,
    /// For each token, if they were asked for.
    pub(crate) kept: Vec<Vec<KeptReading>>,
}

/// A reading that stays possible, by its place among its word's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct KeptReading {
    pub reading: usize,
    pub probability: f32,
}

impl Parse {
    /// The sentence that was parsed.
    pub fn sentence(&self) -> &Sentence {
        &self.sentence
    }

    /// The heaviest tree that the search found.
    pub fn tree(&self) -> &Tree {
        &self.trees[0]
    }

    /// That tree, then the others that [`kbest`](crate::ParserBuilder::kbest) or [`analyses`](crate::ParserBuilder::analyses)
    /// asked for. The search for them is wider, so now and then one of them is heavier than the first.
    pub fn trees(&self) -> &[Tree] {
        &self.trees
    }

    /// The readings of a token that syntax leaves possible, each with its probability in this sentence, likeliest first.
    /// There are none unless [`ParserBuilder::keep_readings`](crate::ParserBuilder::keep_readings) asks for them.
    pub fn readings(&self, token: usize) -> impl Iterator<Item = (&Reading, f32)> {
        let kept = self.kept.get(token).into_iter().flatten();
        kept.map(move |own| (&self.tree().nodes[token].word.readings[own.reading], own.probability))
    }

    /// The number of trees, if [`ParserBuilder::count_trees`](crate::ParserBuilder::count_trees)
    /// asked for it and they could be counted in about a second.
    pub fn tree_count(&self) -> Option<f64> {
        self.count.flatten()
    }
}

/// One dependency tree, with a [`Link`] for each token.
#[derive(Clone)]
pub struct Tree {
    pub(crate) nodes: Vec<Node>,
    pub(crate) names: Arc<Names>,
    pub(crate) k: PerCriterion,
    pub(crate) weight: f32,
    pub(crate) proof: Proof,
}

/// What is known of whether some tree weighs more.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Proof {
    /// None does.
    Found,
    /// A search for the proof gave up.
    Failed,
    Untried,
}

/// The names in a grammar, which its trees share.
pub(crate) struct Names {
    pub rules: Vec<RuleName>,
    pub roots: Vec<RuleName>,
    pub categories: Vec<String>,
}

pub(crate) struct RuleName {
    pub name: String,
    pub relation: String,
    pub relaxed: bool,
}

/// Why a word hangs where it does.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reason {
    Rule(usize),
    Root(usize),
    /// No rule: it heads a fragment, which may be the main one.
    Fragment,
}

#[derive(Clone)]
pub(crate) struct Node {
    pub word: Arc<Word>,
    pub reading: usize,
    pub word_rule: Option<u16>,
    pub head: Option<usize>,
    pub reason: Reason,
    /// The value of the reading and the link by each criterion, before `k`.
    pub values: PerCriterion,
    pub confidence: Option<f32>,
    pub fault: Option<Box<Fault>>,
    pub edit: Option<Box<Edit>>,
    /// The tokens and the category of the constituent that the link made.
    pub span: Range<usize>,
    /// The head of that constituent, which is not the word's own if its link was lowered.
    pub holder: usize,
    pub category: u16,
}

/// A change to a link after the chart made it, by a rewrite or a pin.
#[derive(Clone)]
pub(crate) struct Edit {
    pub relation: Arc<str>,
    /// What changed it last.
    pub rule: Arc<str>,
    /// The way from the word to the head that the chart gave it, which stays true when pieces are joined.
    pub to_chart_head: Option<isize>,
}

/// A breach of agreement or government that the best tree could not avoid.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Fault {
    /// The rule that the link breaks.
    pub rule: String,
    /// What that rule has against it, such as `Gender is Neut against Masc`: the dependent's, then the head's.
    pub reason: String,
}

/// How one token is read and attached, and why.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Link<'a> {
    /// The head's place among the tokens, from 0; `None` for the root.
    pub head: Option<usize>,
    /// The UD relation.
    pub relation: &'a str,
    /// The reading that the tree chose.
    pub reading: &'a Reading,
    /// The rule that made the link, or the rewrite that last changed it; `None` for the head of a fragment.
    pub rule: Option<&'a str>,
    /// Whether that rule is a relaxed one, or the words as they are written break it.
    pub relaxed: bool,
    /// What the link breaks, as its words are written, if that is a fault and not merely a gap in the grammar.
    pub fault: Option<&'a Fault>,
    /// The form that the writer meant, if the token is a typo or has a wrong ending. The reading is
    /// then that form's, with `Typo=Yes`.
    pub correct_form: Option<&'a str>,
    /// What each criterion gave the link and the reading, after `k`. Over a tree they add up to its weight.
    pub weights: PerCriterion,
    /// The probability of this head and relation, subtypes aside: the share of all trees that have them,
    /// when a tree is as likely as e to its weight. `None` when `context` is 0, or if it was
    /// [not asked for](crate::ParserBuilder::confidence).
    pub confidence: Option<f32>,
}

impl Tree {
    /// The link of each token, in order.
    pub fn links(&self) -> impl ExactSizeIterator<Item = Link<'_>> {
        (0..self.nodes.len()).map(|token| self.link(token))
    }

    /// The sum of the weights of its readings and links.
    pub fn weight(&self) -> f32 {
        self.weight
    }

    /// Whether rules made every link. If not, the tree is fragments hung together as `dep`.
    pub fn is_full(&self) -> bool {
        self.nodes.iter().all(|node| node.reason != Reason::Fragment)
    }

    /// Whether the search proved that no tree weighs more. It tries to with [`exact`](crate::ParserBuilder::exact),
    /// for several trees, and without the network.
    pub fn is_exact(&self) -> bool {
        self.proof == Proof::Found
    }

    /// Starts to load its readings. The second loop needs what the first asked for.
    pub(crate) fn prefetch(&self) {
        self.nodes.iter().for_each(|node| prefetch(&*node.word));
        self.nodes.iter().for_each(|node| prefetch(&node.word.readings[node.reading]));
    }

    pub(crate) fn link(&self, token: usize) -> Link<'_> {
        let (node, names) = (&self.nodes[token], &*self.names);
        let rule = match node.reason {
            Reason::Rule(rule) => Some(&names.rules[rule]),
            Reason::Root(rule) => Some(&names.roots[rule]),
            Reason::Fragment => None,
        };
        // The root of a piece that was hung on another as a fragment is no longer what an edit made it.
        let edit = node.edit.as_deref().filter(|edit| node.head.is_none() || &*edit.relation != "root");
        let relation = rule.map_or(if node.head.is_some() { "dep" } else { "root" }, |rule| &rule.relation);
        Link {
            head: node.head,
            relation: edit.map_or(relation, |edit| &edit.relation),
            reading: &node.word.readings[node.reading],
            rule: edit.map(|edit| &*edit.rule).or(rule.map(|rule| rule.name.as_str())),
            relaxed: rule.is_some_and(|rule| rule.relaxed) || node.fault.is_some(),
            fault: node.fault.as_deref(),
            correct_form: node.word.readings[node.reading].correct_form(),
            weights: node.values.times(&self.k),
            confidence: node.confidence,
        }
    }

    /// The tree as a graph: a node for each token, and an edge with its relation from each head.
    pub(crate) fn graph(&self) -> DiGraph<usize, &str> {
        let mut graph = DiGraph::new();
        for token in 0..self.nodes.len() {
            graph.add_node(token);
        }
        for (token, link) in self.links().enumerate() {
            if let Some(head) = link.head {
                graph.add_edge(NodeIndex::new(head), NodeIndex::new(token), link.relation);
            }
        }
        graph
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list().entries(self.links().map(|link| (link.head, link.relation))).finish()
    }
}
