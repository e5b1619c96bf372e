//! Finding where a treebank departs from the grammar, so that a model trained on it can be followed.

use std::collections::BTreeMap;

use crate::context::{Conventions, Model};
use crate::eval::Gold;
use crate::parser::{BY_MODEL, Parser};
use crate::text::conllu::PARTS_OF_SPEECH;
use crate::tree::base_relation;

/// What is seen fewer times may be a slip of the annotator's or the parser's.
const FEWEST: usize = 2;
/// A name that the trees never give to this many links of a relation is one that they do not use.
const NEVER_IN: usize = 4;

/// The names that the trees give to the grammar's relations, where a strict rule of `parser` finds the right head. Only those that
/// `model` knows are of use.
pub(super) fn names(parser: &Parser, gold: &Gold, model: &Model) -> Vec<(String, String)> {
    let parses = gold.team.parse(&parser.bare(), &gold.sentences);
    let mut pairs: BTreeMap<(&str, &str), usize> = BTreeMap::new();
    for (parse, right) in parses.iter().zip(&gold.trees) {
        for (word, (link, right)) in parse.tree().links().zip(&right.words).enumerate() {
            let (head, relation) = parse.tree().chart_link(word);
            // The user's rewrites know a link by the grammar's name for it.
            let is_rewritten = link.rule.is_some_and(|rule| parser.grammar().is_rewrite(rule));
            if head.is_some() && head == right.head && link.rule.is_some() && !link.relaxed && !is_rewritten {
                *pairs.entry((relation, &right.deprel)).or_default() += 1;
            }
        }
    }
    let total = |is_counted: &dyn Fn(&str, &str) -> bool| -> usize {
        pairs.iter().filter(|((old, new), _)| is_counted(old, new)).map(|(_, count)| count).sum()
    };
    let mut names = Vec::new();
    for (&(old, new), &count) in &pairs {
        let (of_old, of_new) = (total(&|own, _| own == old), total(&|_, own| own == new));
        let is_usual = count >= FEWEST && (3 * count >= of_old || 2 * count > of_new);
        if old != new && is_usual && model.relations().iter().any(|known| known == new) {
            names.push((old.to_owned(), new.to_owned()));
            if pairs.contains_key(&(old, old)) || of_old < NEVER_IN {
                names.push((old.to_owned(), old.to_owned()));
            }
        }
    }
    names.sort();
    names.dedup();
    names
}

/// Every kind of link that the trees have, to be tried.
pub(super) fn all_links(gold: &Gold) -> Vec<(String, String)> {
    let mut relations: Vec<_> =
        gold.trees.iter().flat_map(|tree| &tree.words).map(|word| &word.deprel).collect();
    relations.sort();
    relations.dedup();
    let kinds = |relation: &String| PARTS_OF_SPEECH.map(|upos| (relation.clone(), upos.to_owned()));
    relations.into_iter().flat_map(kinds).collect()
}

/// The kinds of link that the network gets right where the chart does not. `free` has a model that may make
/// [`all_links`].
pub(super) fn links(free: &Parser, gold: &Gold, conventions: &Conventions) -> Vec<(String, String)> {
    let mut gains: BTreeMap<(String, String), isize> = BTreeMap::new();
    for (parse, right) in gold.team.parse(&free.bare(), &gold.sentences).iter().zip(&gold.trees) {
        let tree = parse.tree();
        for (word, (link, right)) in tree.links().zip(&right.words).enumerate() {
            if link.rule != Some(BY_MODEL) {
                continue;
            }
            let (head, relation) = tree.chart_link(word);
            let was_right = head == right.head
                && (base_relation(relation) == right.relation
                    || conventions.renames(relation, &right.deprel));
            let is_right = link.head == right.head && base_relation(link.relation) == right.relation;
            let upos = tree.link(link.head.unwrap_or(word)).reading.upos();
            *gains.entry((link.relation.to_owned(), upos.to_owned())).or_default() +=
                isize::from(is_right) - isize::from(was_right);
        }
    }
    gains.into_iter().filter(|(_, gain)| *gain > 0).map(|(kind, _)| kind).collect()
}
