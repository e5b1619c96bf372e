//! Links that break agreement. A parser makes them where it trusts word order too much, and a network
//! that learned from them would do so all the more.

use super::data::{Example, Types, Vocabulary};
use crate::context::agreement::{Agreement, Outcomes, Test};
use crate::context::shape::Shape;
use crate::morph::grammemes;
use crate::tree::base_relation;

/// Whether no readings of two words with these outcomes agree as this relation demands.
fn breaks_agreement(relation: &str, outcomes: Outcomes) -> bool {
    match base_relation(relation) {
        "acl" if relation == "acl:relcl" => outcomes.fails(Test::Relative),
        "acl" | "amod" | "det" => outcomes.fails(Test::Attribute),
        "nsubj" => outcomes.fails(Test::Subject),
        _ => false,
    }
}

/// Takes such links out of the doubts about a labelled sentence, and tells whether its tree may be learned.
pub(super) fn screen(example: &mut Example, shape: &Shape, types: &Types, vocabulary: &Vocabulary) -> bool {
    let mut agreement = Agreement::default();
    agreement.fill(&example.words.iter().map(|&word| vocabulary.input(word).inflection).collect::<Vec<_>>());
    for (word, target) in example.targets.iter_mut().enumerate() {
        let (head, relation) = (target.head.likeliest(), target.relation.likeliest());
        let sound = |head, relation: usize| {
            !breaks_agreement(&shape.relations[relation], agreement.between(head, word))
        };
        target.head = target.head.pruned(|other| sound(other, relation));
        target.relation = target.relation.pruned(|other| sound(head, other));
    }
    !has_fault(example, shape, types, &agreement)
}

/// Whether the tree has such a link with no excuse for it.
fn has_fault(example: &Example, shape: &Shape, types: &Types, agreement: &Agreement) -> bool {
    let links = || {
        let known = example.targets.iter().enumerate().filter(|(_, target)| target.relation.is_known());
        known.map(|(word, target)| {
            (target.head.likeliest(), word, &shape.relations[target.relation.likeliest()])
        })
    };
    // The dictionary does not know a name's gender, and a counted or joined group agrees as a whole.
    let excused = |word: usize| {
        let readings = &types.words[example.words[word] as usize].readings;
        let is_group = |relation| matches!(base_relation(relation), "conj" | "nummod");
        readings.iter().any(|reading| reading.has(grammemes!("POS=PROPN", "Source=Guess", "Source=Rule")))
            || links().any(|(head, _, relation)| head == word && is_group(relation))
    };
    links().any(|(head, word, relation)| {
        // A predicate's conjuncts excuse nothing.
        breaks_agreement(relation, agreement.between(head, word))
            && !excused(word)
            && (base_relation(relation) == "nsubj" || !excused(head))
    })
}
