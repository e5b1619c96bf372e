//! A tree or an enhanced graph as a search walks it, whether a file or the parser gave it.

use std::borrow::Cow;
use std::iter::successors;

use crate::enhanced::{self, Edge};
use crate::error::Result;
use crate::text::Sentence;
use crate::tree::{Tree, annotated_rows, base_relation, gold_heads};

/// Signs that open or close a phrase, and so stay at its edge.
const ENCLOSING: &str = "«»„“”‘’\"'()[]{}";

/// Which links a search follows.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Following {
    pub enhanced: bool,
    pub least_confidence: f32,
}

#[derive(Debug)]
pub(super) struct Link<'a> {
    pub head: Option<usize>,
    pub dependent: usize,
    pub relation: Cow<'a, str>,
    /// Whether it is too unsure to be followed.
    pub doubtful: bool,
    /// The next link from the same head.
    next: Option<usize>,
}

impl<'a> Link<'a> {
    fn new(Edge { dependent, head, relation }: Edge<'a>, doubtful: bool) -> Self {
        Self { head, dependent, relation, doubtful, next: None }
    }
}

/// Links in the order of their dependents, so that in a tree a word's link has the word's number.
#[derive(Debug)]
pub(super) struct Links<'a> {
    pub all: Vec<Link<'a>>,
    /// For each word, the first link from it.
    first: Vec<Option<usize>>,
    /// Whether no walk can reach a word twice.
    is_tree: bool,
}

impl<'a> Links<'a> {
    fn new(mut all: Vec<Link<'a>>, words: usize, is_tree: bool) -> Self {
        let mut first = vec![None; words];
        for (index, link) in all.iter_mut().enumerate().rev() {
            link.next = link.head.and_then(|head| first[head].replace(index));
        }
        Self { all, first, is_tree }
    }

    /// The links from a word to its dependents.
    pub(super) fn below(&self, word: usize) -> impl Iterator<Item = &Link<'a>> {
        successors(self.first[word], |&link| self.all[link].next).map(|link| &self.all[link])
    }

    /// The links by which a word hangs.
    pub(super) fn above(&self, word: usize) -> impl Iterator<Item = &Link<'a>> {
        let start = if self.is_tree { word } else { self.all.partition_point(|link| link.dependent < word) };
        self.all[start..].iter().take_while(move |link| link.dependent == word)
    }

    /// Every link on the way down from a word, or up from it, through links that `follows` allows.
    pub(super) fn walk(
        &self,
        from: usize,
        upward: bool,
        follows: impl Fn(&Link<'a>) -> bool,
    ) -> Vec<&Link<'a>> {
        let mut seen = vec![false; if self.is_tree { 0 } else { self.first.len() }];
        let (mut found, mut visited, mut next) = (Vec::new(), 0, Some(from));
        loop {
            let is_new = |&word: &usize| match seen.get_mut(word) {
                Some(seen) => !std::mem::replace(seen, true),
                None => true,
            };
            match next.filter(is_new) {
                Some(word) if upward => found.extend(self.above(word).filter(|link| follows(link))),
                Some(word) => found.extend(self.below(word).filter(|link| follows(link))),
                None => {}
            }
            let Some(link) = found.get(visited) else { return found };
            next = if upward { link.head } else { Some(link.dependent) };
            visited += 1;
        }
    }
}

/// The links of one sentence. Those of the tree have no cycle.
#[derive(Debug)]
pub(super) struct Dependencies<'a> {
    pub tree: Links<'a>,
    pub enhanced: Option<Links<'a>>,
}

impl<'a> Dependencies<'a> {
    fn new(tree: Vec<Link<'a>>, graph: Option<Vec<Edge<'a>>>) -> Self {
        let words = tree.len();
        let tree = Links::new(tree, words, true);
        let any_doubt = tree.all.iter().any(|link| link.doubtful);
        let link = |edge: Edge<'a>| {
            let doubtful =
                any_doubt && edge.head.is_some_and(|head| is_doubtful(&tree, head, edge.dependent));
            Link::new(edge, doubtful)
        };
        let enhanced = graph.map(|graph| Links::new(graph.into_iter().map(link).collect(), words, false));
        Self { tree, enhanced }
    }

    pub(super) fn of_rows(sentence: &'a Sentence, enhanced: bool) -> Result<Self> {
        let rows = annotated_rows(sentence)?.iter().zip(gold_heads(sentence)?).enumerate();
        let links = rows.map(|(dependent, (row, head))| {
            Link::new(Edge { dependent, head, relation: row.relation.as_str().into() }, false)
        });
        Ok(Self::new(links.collect(), enhanced.then(|| enhanced::of_rows(sentence)).transpose()?))
    }

    /// A link that has no confidence, such as a fragment's, counts as having 0.
    pub(super) fn of_tree(tree: &'a Tree, following: Following) -> Self {
        let links = tree.links().enumerate().map(|(dependent, link)| {
            let doubtful = link.confidence.unwrap_or(0.0) < following.least_confidence;
            Link::new(Edge { dependent, head: link.head, relation: link.relation.into() }, doubtful)
        });
        Self::new(links.collect(), following.enhanced.then(|| tree.enhanced()))
    }

    /// The links that operators follow.
    pub(super) fn followed(&self) -> &Links<'a> {
        self.enhanced.as_ref().unwrap_or(&self.tree)
    }

    /// The text of these words with all that is under them in the tree, less the commas and the like at its
    /// edges. `…` stands for a gap.
    pub(super) fn phrase(&self, sentence: &Sentence, heads: &[usize]) -> String {
        let mut words = heads.to_vec();
        // In the enhanced graph each conjunct is a match of its own.
        let is_own = |link: &Link<'_>, head: usize| {
            self.enhanced.is_none()
                || link.head != Some(head)
                || !matches!(base_relation(&link.relation), "conj" | "cc")
        };
        let under = |&head: &usize| self.tree.walk(head, false, move |link| is_own(link, head));
        words.extend(heads.iter().flat_map(under).map(|link| link.dependent));
        words.sort_unstable();
        words.dedup();
        let stays = |word: &usize| {
            self.tree.all[*word].relation != "punct"
                || heads.contains(word)
                || ENCLOSING.contains(sentence.form(*word))
        };
        let runs = words.chunk_by(|one, next| one + 1 == *next).filter_map(|run| {
            Some(sentence.slice(run.iter().copied().find(stays)?..run.iter().copied().rfind(stays)? + 1))
        });
        runs.collect::<Vec<_>>().join(" … ")
    }
}

/// Whether the way between two words in the tree, on which an enhanced link rests, has a doubtful link.
fn is_doubtful(tree: &Links<'_>, one: usize, other: usize) -> bool {
    let [one, other] = [one, other].map(|word| tree.walk(word, true, |_| true));
    let shared =
        one.iter().rev().zip(other.iter().rev()).take_while(|(one, other)| one.dependent == other.dependent);
    let shared = shared.count();
    [one, other].iter().any(|way| way[..way.len() - shared].iter().any(|link| link.doubtful))
}
