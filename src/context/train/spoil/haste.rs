//! What haste does to a sentence apart from its endings: typos, and lost capitals and punctuation.

use fastrand::Rng;

use super::{Draft, choose};
use crate::morph::{Word, grammemes};

/// The share of sentences with typos, and of the longer words in those that have one.
const MISTYPED: f32 = 0.07;
const TYPOS: f32 = 0.15;
/// The share of sentences whose tokens come without their spacing.
const UNSPACED: f32 = 0.15;

/// How likely each comma, the last sign and each other sign are to be lost, and whether capitals are.
#[derive(Clone, Copy)]
struct Manner {
    commas: f32,
    last: f32,
    others: f32,
    is_small: bool,
}

const CAREFUL: Manner = Manner { commas: 0.0, last: 0.0, others: 0.0, is_small: false };
/// Each with its share of the sentences.
const MANNERS: [(Manner, f32); 7] = [
    (CAREFUL, 0.6),
    (Manner { commas: 1.0, ..CAREFUL }, 0.11),
    (Manner { commas: 0.5, last: 0.3, others: 0.1, ..CAREFUL }, 0.05),
    (Manner { last: 1.0, ..CAREFUL }, 0.03),
    (Manner { last: 0.5, is_small: true, ..CAREFUL }, 0.04),
    (Manner { commas: 1.0, last: 0.6, others: 0.3, is_small: true }, 0.03),
    // As speech recognition writes.
    (Manner { commas: 1.0, last: 1.0, others: 1.0, is_small: true }, 0.14),
];

pub(super) fn apply(draft: &mut Draft<'_>, random: &mut Rng) {
    let manner = choose(MANNERS.to_vec(), random).unwrap_or(CAREFUL);
    let (is_mistyped, is_unspaced) = (random.f32() < MISTYPED, random.f32() < UNSPACED);
    for (at, token) in draft.tokens.iter().enumerate() {
        let word = draft.written[at].as_ref().unwrap_or(token.word);
        if token.relation == "punct" {
            let risk = match word.spelling.as_str() {
                "," => manner.commas,
                _ if at + 1 == draft.tokens.len() => manner.last,
                _ => manner.others,
            };
            draft.dropped[at] = random.f32() < risk && draft.tokens.iter().all(|other| other.head != at);
        }
        // The user's own readings cannot be looked up anew.
        if word.readings[0].has(grammemes!("Source=User")) {
            continue;
        }
        let small = manner.is_small && word.traits.has_any(grammemes!("Shape=Title", "Shape=Upper"));
        if let Some(typo) = (is_mistyped && random.f32() < TYPOS).then(|| mistype(word, random)).flatten() {
            draft.written[at] = Some(Word::analyse_plainly(&if small { typo } else { word.cased(&typo) }));
            // It may have become another form of its lexeme.
            draft.targets[at].slip = None;
        } else if small || is_unspaced && word.traits.has_any(grammemes!("Glued=")) {
            draft.written[at] = Some(Word::analyse_plainly(&word.spelling));
        }
    }
    if draft.dropped.iter().all(|&gone| gone) {
        draft.dropped.fill(false);
    }
}

/// The word with a letter dropped, doubled, swapped with the next, or replaced by another of its own.
fn mistype(word: &Word, random: &mut Rng) -> Option<String> {
    let mut letters: Vec<char> = word.spelling.chars().collect();
    if letters.len() < 4 || !letters.iter().all(|letter| letter.is_alphabetic()) {
        return None;
    }
    let at = random.usize(1..letters.len());
    match random.u8(..4) {
        0 => drop(letters.remove(at)),
        1 => letters.insert(at, letters[at]),
        2 => letters.swap(at - 1, at),
        _ => letters[at] = letters[random.usize(..letters.len())],
    }
    Some(letters.into_iter().collect())
}
