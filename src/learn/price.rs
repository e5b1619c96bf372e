//! What a rule must earn. Among the thousands of conditions tried, some fit a few mistakes by chance, so
//! each part of a rule has a price in links, and the more ways there were to choose it, the higher.

use super::lesson::{Tally, WHOLE};
use crate::rewrite::{Action, Move, Path, Place, Rewrite, Test, Trait};

pub(super) fn knob(name: &str, usual: f32) -> f32 {
    std::env::var(name).ok().and_then(|value| value.parse().ok()).unwrap_or(usual)
}
use std::sync::LazyLock as L;
static RULE: L<f32> = L::new(|| knob("RULE", 1.0));
static BROKEN: L<f32> = L::new(|| knob("BROKEN", 1.2));
static TEST: L<f32> = L::new(|| knob("TEST", 0.5));
static FAR: L<f32> = L::new(|| knob("FAR", 0.6));
static NOT: L<f32> = L::new(|| knob("NOT", 0.6));
static ODD: L<f32> = L::new(|| knob("ODD", 0.4));
static MOVE: L<f32> = L::new(|| knob("MOVE", 0.7));
static VALUE: L<f32> = L::new(|| knob("VALUE", 1.05));

pub(super) fn of_trait(place: Place, one: &Trait, negated: bool) -> f32 {
    let kind = match one.key() {
        "relation" | "POS" => 0.0,
        // An exception for one word mends one sentence, and says nothing of the next.
        "lemma" | "form" if negated => 1.5,
        "lemma" => *LEMMA,
        "form" | "was" | "side" | "Case" | "VerbForm" => 0.15,
        _ => *ODD,
    };
    let distance = match place {
        Place::Dependent => 0.0,
        Place::Governor => 0.2 * *FAR,
        Place::Child => 0.5 * *FAR,
        _ => *FAR,
    };
    *TEST + kind + distance + if negated { *NOT } else { 0.0 }
}

fn of_test(test: &Test) -> f32 {
    of_trait(test.place, &test.any_of[0], test.negated) + *VALUE * (test.any_of.len() - 1) as f32
}

pub(super) fn of_action(action: &Action) -> f32 {
    let relabelling = if action.relation.is_some() { 0.1 } else { 0.0 };
    *RULE
        + match &action.movement {
            Move::Stay => 0.0,
            Move::Attach { path, target } => {
                let unusual = if matches!(path, Path::LeftPhrase | Path::RightPhrase) { 0.1 } else { 0.0 };
                *MOVE + relabelling + unusual + target.iter().map(of_test).sum::<f32>()
            }
            Move::Swap { carried, .. } => 2.0 * *MOVE + relabelling + 0.3 * carried.len() as f32,
        }
}

/// Points as links. A broken link counts for more, as what breaks here tends to break more elsewhere.
pub(super) fn links(won: i32, lost: i32) -> f32 {
    (won as f32 - *BROKEN * lost as f32) / WHOLE as f32
}

fn of_rule(rewrite: &Rewrite) -> f32 {
    of_action(&rewrite.action) + rewrite.tests.iter().map(of_test).sum::<f32>()
}

static GATE: L<f32> = L::new(|| knob("GATE", 1.0));
static HURT: L<f32> = L::new(|| knob("HURT", 1.3));
static LEMMA: L<f32> = L::new(|| knob("LEMMA", 0.05));

/// By how much a rule has shown itself to be no accident. This counts sentences, since one mistake often
/// takes several links with it. More words hold more accidents.
pub(super) fn evidence(rewrite: &Rewrite, tally: &Tally, words: usize) -> f32 {
    const USUAL_WORDS: f32 = 4000.0;
    let needed = *GATE * of_rule(rewrite) * (words as f32).ln() / USUAL_WORDS.ln();
    tally.helped as f32 - *HURT * tally.hurt as f32 - needed.max(1.0)
}

/// The links that a rule earns above its price.
pub(super) fn profit(rewrite: &Rewrite, tally: &Tally) -> f32 {
    links(tally.won, tally.lost) - of_rule(rewrite)
}
