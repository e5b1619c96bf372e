//! Every conjunct gets the links by which the first one hangs.

use super::Arc;
use super::basic::Basic;
use crate::morph::grammemes;

/// Relations that say nothing of a word's role, and so nothing of its conjuncts'.
const NO_ROLE: [&str; 9] =
    ["conj", "dep", "punct", "fixed", "flat", "goeswith", "orphan", "list", "reparandum"];
/// The most links that a conjunct inherits, since rows of subjects and of verbs multiply.
const MOST_INHERITED: usize = 100;

pub(super) fn spread<'a>(tree: &Basic<'a>, arcs: &mut Vec<Arc<'a>>) {
    if !tree.words.iter().any(|word| word.base == "conj") {
        return;
    }
    let mut roles = vec![Vec::new(); tree.words.len()];
    for arc in arcs.iter().filter(|arc| !NO_ROLE.contains(&crate::tree::base_relation(arc.relation))) {
        if tree.has(arc.dependent, &["conj"]) && roles[arc.dependent].len() < MOST_INHERITED {
            roles[arc.dependent].push(*arc);
        }
    }
    for &first in &tree.top_down {
        let own = std::mem::take(&mut roles[first]);
        for dependent in tree.conjuncts(first) {
            let inherited = own.iter().filter_map(|arc| {
                Some(Arc { head: arc.head, dependent, relation: relation_for(tree, arc, dependent)? })
            });
            let start = arcs.len();
            arcs.extend(inherited);
            if tree.has(dependent, &["conj"]) {
                roles[dependent].extend(arcs[start..].iter().take(MOST_INHERITED));
            }
        }
    }
}

/// The first conjunct's relation as it suits another: *быстро и без шума* are an `advmod` and an `obl`.
/// `None` if that one is a clause of its own, and no partner in the role.
fn relation_for<'a>(tree: &Basic<'a>, first: &Arc<'a>, conjunct: usize) -> Option<&'a str> {
    let word = &tree.words[conjunct];
    let is_clause = word.has(grammemes!("VerbForm=Fin")) || tree.has(conjunct, &["nsubj", "csubj"]);
    let is_noun = word.has(grammemes!("POS=NOUN", "POS=PROPN", "POS=PRON"));
    Some(match crate::tree::base_relation(first.relation) {
        "acl" | "advcl" | "ccomp" | "csubj" | "parataxis" => first.relation,
        _ if is_clause => return None,
        "advmod" if is_noun => "obl",
        "obl" | "nmod" if word.has(grammemes!("POS=ADV")) && !tree.has(conjunct, &["case"]) => "advmod",
        "amod" | "det" if is_noun => "nmod",
        "det" if word.has(grammemes!("POS=ADJ")) => "amod",
        "amod" if word.has(grammemes!("POS=DET")) => "det",
        _ => first.relation,
    })
}
