//! A relative pronoun gives its links to its noun, and hangs on that as `ref`.

use std::iter::{once, successors};

use super::Arc;
use super::basic::Basic;
use super::lists::LISTS;
use crate::morph::{Grammemes, grammemes};
use crate::tree::base_relation;

const NOMINAL: Grammemes =
    grammemes!("POS=NOUN", "POS=PROPN", "POS=PRON", "POS=DET", "POS=ADJ", "POS=NUM", "POS=X", "POS=SYM");
/// The relations by which a pronoun may hang in its clause: *в доме брата которого*, *которую хотел купить*.
const INSIDE: [&str; 10] =
    ["nsubj", "obj", "iobj", "obl", "nmod", "det", "advmod", "xcomp", "csubj", "nummod"];
const DEEPEST: usize = 8;
/// The most conjoined nouns that one pronoun stands for.
const MOST_NOUNS: usize = 100;

/// The head of the relative clause that a word stands in, and the noun that the clause describes.
fn clause_of(tree: &Basic<'_>, pronoun: usize) -> Option<(usize, usize)> {
    let up = |from: usize, passes: &dyn Fn(usize) -> bool| {
        let step = |&word: &usize| tree.words[word].head.filter(|_| passes(word));
        successors(Some(from), step).take(DEEPEST).last()
    };
    let clause = up(pronoun, &|word| {
        let word = &tree.words[word];
        INSIDE.contains(&word.base) || word.base == "advcl" && word.has(grammemes!("VerbForm=Conv"))
    })?;
    let first = &tree.words[up(clause, &|word| tree.words[word].base == "conj")?];
    let noun = first.head.filter(|&noun| first.relation == "acl:relcl" && tree.words[noun].has(NOMINAL))?;
    // Only a pronoun that inflects like an adjective may follow its predicate: *прочитав которую*.
    let opens = pronoun < clause || pronoun > clause && tree.words[pronoun].lemma().ends_with('й');
    opens.then_some((clause, noun))
}

/// Takes the pronouns' links out of `arcs`, and returns them as the nouns' links, each with its pronoun,
/// whose preposition and case it has.
pub(super) fn resolve<'a>(tree: &Basic<'a>, arcs: &mut Vec<Arc<'a>>) -> Vec<(Arc<'a>, usize)> {
    let mut stand_ins = Vec::new();
    if !tree.words.iter().any(|word| word.relation == "acl:relcl") {
        return stand_ins;
    }
    let (mut nouns, mut is_resolved) = (vec![None; tree.words.len()], vec![false; tree.words.len()]);
    for (pronoun, word) in tree.words.iter().enumerate() {
        if word.has(grammemes!("POS=PRON", "POS=DET", "POS=ADV"))
            && LISTS.relative.contains(&*word.lemma())
            && let Some((clause, noun)) = clause_of(tree, pronoun)
            && !std::mem::replace(&mut is_resolved[clause], true)
        {
            nouns[pronoun] = Some(noun);
        }
    }
    // A plural pronoun after a singular noun stands for its conjuncts too: *Иван и Пётр, которые пришли*.
    let all_nouns = |pronoun: usize, noun: usize| {
        let plural = grammemes!("Number=Plur");
        let is_for_all = tree.words[pronoun].has(plural) && !tree.words[noun].has(plural);
        once(noun)
            .chain(tree.conjuncts(noun).filter(move |&next| is_for_all && next < pronoun))
            .take(MOST_NOUNS)
    };
    arcs.retain(|arc| {
        let Some(noun) = nouns[arc.dependent] else { return true };
        let relation = match base_relation(arc.relation) {
            "advmod" => "obl",
            "det" => "nmod",
            _ => arc.relation,
        };
        let moved =
            all_nouns(arc.dependent, noun).map(|dependent| Arc { head: arc.head, dependent, relation });
        stand_ins.extend(moved.map(|moved| (moved, arc.dependent)));
        false
    });
    for (dependent, noun) in nouns.iter().enumerate().filter_map(|(pronoun, noun)| Some((pronoun, (*noun)?)))
    {
        arcs.extend(all_nouns(dependent, noun).map(|head| Arc { head, dependent, relation: "ref" }));
    }
    stand_ins
}
