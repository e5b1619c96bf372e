//! The actions that would mend one wrong word.

use std::sync::Arc;

use super::sample::Sample;
use crate::grammar::{SAME, is_relation};
use crate::rewrite::{Action, Move, Path, Place, Test, Trait};
use crate::text::spelling::{clean, fold};

/// A head that lies further along a path than this is not there by any rule.
const FARTHEST: usize = 12;

/// Whether a grammar would read the trait back as it is written.
pub(super) fn can_be_written(one: &Trait) -> bool {
    match one {
        Trait::Lemma(word) | Trait::Form(word) => {
            is_relation(word) && (word.len() == 1 || !word.starts_with('$')) && fold(&clean(word)) == **word
        }
        // A grammar must declare its own features, and a reading may have others.
        Trait::Foreign(_) => false,
        _ => true,
    }
}

fn can_be_given(relation: &Arc<str>) -> bool {
    is_relation(relation) && !["root", SAME, "all", "outer"].contains(&&**relation)
}

/// The ways to describe the gold head as the first of its kind on a path.
fn targets(sample: &Sample, word: usize, head: usize, path: Path) -> Vec<Vec<Test>> {
    let (draft, mut passed) = (&sample.draft, Vec::new());
    let found = path.find(draft, word, |other| {
        passed.push(other);
        other == head || passed.len() > FARTHEST
    });
    if found != Some(head) {
        return Vec::new();
    }
    passed.pop();
    let telling = |word: usize| {
        Trait::all_of(draft, word)
            .filter(|one| matches!(one.key(), "relation" | "POS" | "lemma") && can_be_written(one))
    };
    let own = telling(head).filter(|one| !passed.iter().any(|&other| one.holds(draft, other)));
    let mut targets: Vec<_> = own.map(|one| vec![Test::new(Place::Dependent, one)]).collect();
    let Some(&first) = passed.first() else {
        targets.insert(0, Vec::new());
        return targets;
    };
    let skipped = telling(first).filter(|one| {
        one.key() != "lemma" && !one.holds(draft, head) && passed.iter().all(|&other| one.holds(draft, other))
    });
    targets.extend(skipped.map(|one| vec![Test { negated: true, ..Test::new(Place::Dependent, one) }]));
    targets
}

/// Actions on this word that bring it, or its head, nearer to gold. The simplest come first.
pub(super) fn mending(sample: &Sample, word: usize) -> Vec<Action> {
    let (draft, gold) = (&sample.draft, &sample.gold[word]);
    let mut actions = Vec::new();
    let mut add = |movement: Move, usual: &Arc<str>| {
        if movement != Move::Stay {
            actions.push(Action { movement: movement.clone(), relation: None });
        }
        if gold.relation != *usual && can_be_given(&gold.relation) {
            actions.push(Action { movement, relation: Some(gold.relation.clone()) });
        }
    };
    let tie = &draft.ties[word];
    if gold.head == tie.head {
        add(Move::Stay, &tie.relation);
        return actions;
    }
    if let Some(head) = tie.head.filter(|&head| sample.gold[head].head == Some(word)) {
        let (now, wanted) = (&draft.ties[head].relation, &sample.gold[head].relation);
        if can_be_given(wanted) {
            add(Move::Swap { demoted: Some(wanted.clone()), carried: Vec::new() }, now);
        }
        if now == wanted || !can_be_given(wanted) {
            add(Move::Swap { demoted: None, carried: Vec::new() }, now);
        }
    }
    for (path, _) in Path::ALL {
        for target in gold.head.map_or(Vec::new(), |head| targets(sample, word, head, path)) {
            add(Move::Attach { path, target }, &tie.relation);
        }
    }
    actions
}
