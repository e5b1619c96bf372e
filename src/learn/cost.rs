//! What a rule must earn. Among the thousands of conditions tried, some fit a few mistakes by chance, so
//! each part of a rule has a cost in links, and the more ways there were to choose it, the higher.

use super::sample::{MOST_SAID, Tally, WHOLE};
use crate::rewrite::{Action, Move, Path, Place, Rewrite, Test, Trait};

/// The cost of any rule, of each test in it, and of moving a word.
const RULE: f32 = 1.0;
const TEST: f32 = 0.5;
const MOVE: f32 = 0.9;
/// What a broken link counts for. What breaks in these trees tends to break more in others.
const BROKEN: f32 = 1.3;

pub(super) fn of_trait(place: Place, one: &Trait, negated: bool) -> f32 {
    let kind = match one.key() {
        "relation" | "POS" => 0.0,
        // An exception for one word mends one sentence, and says nothing of the next.
        "lemma" | "form" if negated => 1.5,
        "lemma" => 0.05,
        "form" | "was" | "side" | "Case" | "VerbForm" => 0.15,
        _ => 0.4,
    };
    let distance = match place {
        Place::Dependent => 0.0,
        Place::Governor => 0.1,
        Place::Child => 0.3,
        _ => 0.6,
    };
    TEST + kind + distance + if negated { 0.6 } else { 0.0 }
}

fn of_test(test: &Test) -> f32 {
    let first = &test.any_of[0];
    let further = if matches!(first.key(), "lemma" | "form") { 1.6 } else { 1.05 };
    of_trait(test.place, first, test.negated) + further * (test.any_of.len() - 1) as f32
}

pub(super) fn of_action(action: &Action) -> f32 {
    let relabelling = if action.relation.is_some() { 0.1 } else { 0.0 };
    match &action.movement {
        Move::Stay => RULE,
        Move::Attach { path, target } => {
            // A move that takes whatever word it meets goes wrong in ways that a few trees do not show.
            let is_blind = target.is_empty() && *path != Path::Above;
            let is_unusual = matches!(path, Path::LeftPhrase | Path::RightPhrase);
            let way = if is_blind { TEST } else { 0.0 } + if is_unusual { 0.1 } else { 0.0 };
            RULE + MOVE + relabelling + way + target.iter().map(of_test).sum::<f32>()
        }
        // A swap mends or breaks several links at once, and a convention that needs one shows it often.
        Move::Swap { carried, .. } => RULE + 4.0 * MOVE + relabelling + 0.3 * carried.len() as f32,
    }
}

fn of_rule(rewrite: &Rewrite) -> f32 {
    of_action(&rewrite.action) + rewrite.tests.iter().map(of_test).sum::<f32>()
}

/// Points as links.
pub(super) fn links(won: i32, lost: i32) -> f32 {
    (won as f32 - BROKEN * lost as f32) / WHOLE as f32
}

/// The links that a rule earns above its cost.
pub(super) fn profit(rewrite: &Rewrite, tally: &Tally) -> f32 {
    links(tally.won, tally.lost) - of_rule(rewrite)
}

/// By how much a rule has shown itself to be no accident. This counts sentences, since one mistake often
/// takes several links with it. More words hold more accidents, and one sentence is never enough.
pub(super) fn evidence(rewrite: &Rewrite, tally: &Tally, words: usize) -> f32 {
    const USUAL_WORDS: f32 = 4000.0;
    let needed = of_rule(rewrite) * (words as f32).ln() / USUAL_WORDS.ln();
    tally.surprise - BROKEN * tally.hurt as f32 - needed.max(MOST_SAID)
}
