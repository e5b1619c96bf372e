//! UD's enhanced graph, read off a finished tree. `docs/enhanced.md` describes it.
//!
//! [`arguments`] finds the subjects and objects that predicates share, [`conjuncts`] gives each conjunct
//! the links of the first, and [`relatives`] puts nouns in the place of their pronouns. [`labels`] adds
//! prepositions and cases. What they know of particular words is in [`lists`].

mod arguments;
mod basic;
mod conjuncts;
mod labels;
mod lists;
mod relatives;

use std::borrow::Cow;

use self::basic::Basic;
pub(crate) use self::labels::without_extensions;
use crate::error::{Error, Result};
use crate::text::Sentence;
use crate::tree::{Parse, Tree, annotated_rows};

/// One link of the enhanced graph, in which a token may have several heads.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Edge<'a> {
    /// The dependent's place among the tokens, from 0.
    pub dependent: usize,
    /// The head's place; `None` for the root.
    pub head: Option<usize>,
    /// The relation as DEPS has it, such as `obj`, `nsubj:xsubj`, `obl:в:loc` or `ref`.
    pub relation: Cow<'a, str>,
}

/// A [`Parse`] that is written with the enhanced graph of each tree.
#[derive(Clone, Copy, Debug)]
pub struct Enhanced<'a>(pub(crate) &'a Parse);

/// A link while the graph is being built. Its relation has no preposition or case yet.
#[derive(Clone, Copy)]
struct Arc<'a> {
    head: usize,
    dependent: usize,
    relation: &'a str,
}

impl Parse {
    /// The parse with its enhanced graph, to be written as CoNLL-U or JSON.
    pub fn enhanced(&self) -> Enhanced<'_> {
        Enhanced(self)
    }
}

impl Tree {
    /// The links of UD's enhanced graph, sorted by dependent, head and relation. Every token has at least one.
    ///
    /// ```
    /// let parses = hurma::Parser::new().parse("Сосед решил продать дом.")?;
    /// let graph = parses[0].tree().enhanced();
    /// let of_subject = graph.iter().filter(|edge| edge.dependent == 0);
    /// let heads: Vec<_> = of_subject.map(|edge| (edge.head, &*edge.relation)).collect();
    /// assert_eq!(heads, [(Some(1), "nsubj"), (Some(2), "nsubj:xsubj")]);
    /// # Ok::<(), hurma::Error>(())
    /// ```
    pub fn enhanced(&self) -> Vec<Edge<'_>> {
        enhance(&Basic::of_tree(self))
    }
}

fn enhance<'a>(tree: &Basic<'a>) -> Vec<Edge<'a>> {
    let mut arcs = Vec::with_capacity(2 * tree.words.len());
    arcs.extend(
        tree.words.iter().enumerate().filter_map(|(dependent, word)| {
            Some(Arc { head: word.head?, dependent, relation: word.relation })
        }),
    );
    arguments::share(tree, &mut arcs);
    conjuncts::spread(tree, &mut arcs);
    let stand_ins = relatives::resolve(tree, &mut arcs);
    let edge = |arc: Arc<'a>, marked: usize| Edge {
        dependent: arc.dependent,
        head: Some(arc.head),
        relation: labels::extended(tree, arc.relation, marked),
    };
    let mut edges = Vec::with_capacity(arcs.len() + stand_ins.len() + 1);
    edges.extend(arcs.into_iter().map(|arc| edge(arc, arc.dependent)));
    edges.extend(stand_ins.into_iter().map(|(arc, pronoun)| edge(arc, pronoun)));
    edges.extend(tree.roots().map(|dependent| Edge { dependent, head: None, relation: "root".into() }));
    edges.retain(|edge| edge.head != Some(edge.dependent));
    edges.sort();
    edges.dedup();
    edges
}

/// The graph of a CoNLL-U sentence: its DEPS if it has them, and otherwise the one that its tree gives.
/// Links with empty nodes are left out, and a word that has no other keeps its link in the tree.
pub(crate) fn of_rows(sentence: &Sentence) -> Result<Vec<Edge<'_>>> {
    let rows = annotated_rows(sentence)?;
    if rows.iter().all(|row| row.deps == "_") {
        return Ok(enhance(&Basic::of_rows(sentence)?));
    }
    let mut edges = Vec::with_capacity(2 * rows.len());
    for (dependent, row) in rows.iter().enumerate() {
        let before = edges.len();
        for link in row.deps.split('|').filter(|link| *link != "_") {
            let (head, relation) = link.split_once(':').unwrap_or_default();
            match head.parse::<usize>() {
                Ok(head) if head <= rows.len() && head != dependent + 1 && !relation.is_empty() => {
                    edges.push(Edge { dependent, head: head.checked_sub(1), relation: relation.into() })
                }
                Err(_) if head.contains('.') => {}
                _ => {
                    let cause =
                        format!("DEPS must be HEAD:RELATION with another word's number, found `{link}`");
                    return Err(Error::line(&sentence.origin.file, row.line, cause));
                }
            }
        }
        if edges.len() == before {
            let head = row.head.and_then(|head| head.checked_sub(1));
            edges.push(Edge { dependent, head, relation: row.relation.as_str().into() });
        }
    }
    Ok(edges)
}

/// The links of one word, in a graph that is in the order of its dependents.
pub(crate) fn heads_of<'g, 'a>(graph: &'g [Edge<'a>], word: usize) -> &'g [Edge<'a>] {
    let rest = &graph[graph.partition_point(|edge| edge.dependent < word)..];
    &rest[..rest.iter().take_while(|edge| edge.dependent == word).count()]
}
