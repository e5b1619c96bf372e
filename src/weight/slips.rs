//! A word that the network suspects, with the readings of the forms that the writer may have meant.

use super::criteria::Criteria;
use super::entry::RAREST;
use crate::context::Scores;
use crate::criterion::Criterion;
use crate::morph::{INFLECTED, Inflected, Meant, Reading, Word, grammemes};
use crate::text::lexicon::Lexicon;
use crate::text::spelling::fold;

/// From these log-odds up, a slip pays only its share of `fault`, so a good tree of the written words still wins.
const SURE: f32 = 1.0;
const SHARE_OF_FAULT: f32 = 0.05;
/// The most forms that are tried for a word, and how far below the likeliest one may be, by the network's tags.
const MOST_FORMS: usize = 5;
const MARGIN: f32 = 2.5;
/// What a form's score takes from the log-probability of its lexeme, and loses for each feature that is changed.
const OF_LEXEME: f32 = 0.3;
const PER_CHANGE: f32 = 0.5;
/// How far before its noun a preposition is looked for.
const REACH: usize = 3;

/// A form that may have been meant.
pub(crate) struct Candidate {
    pub word: Word,
    /// As it should be written.
    pub form: String,
    /// Its cells in the paradigm of the written word.
    cells: Vec<Inflected>,
    /// The network's score of the likeliest of them.
    pub score: f32,
    /// The fewest features in which one of them differs from the written form.
    pub changes: usize,
}

/// The word at `at` in the other forms of its lexemes that the network finds likeliest, the likeliest first.
pub(crate) fn candidates(
    words: &[&Word],
    at: usize,
    scores: &Scores,
    lexicon: &Lexicon,
    has_yo: bool,
) -> Vec<Candidate> {
    let written = words[at];
    let is_preposition = |word: &&&Word| word.readings[0].has(grammemes!("POS=ADP"));
    let preposition = words[at.saturating_sub(REACH)..at].iter().rfind(is_preposition);
    let mut cells = written.other_forms(|_| true);
    // Of two forms for one cell, the preposition chooses: `ему` or `нему`, `лесе` or `лесу`.
    let twins: Vec<_> =
        cells.iter().filter(|cell| cell.needs_preposition).map(|cell| cell.reading.grammemes).collect();
    cells.retain(|cell| {
        let is_called_for = preposition.is_some_and(|preposition| {
            if cell.reading.has(grammemes!("POS=PRON")) {
                std::ptr::eq(*preposition, words[at - 1])
            } else {
                preposition.takes_second_locative()
            }
        });
        !twins.contains(&cell.reading.grammemes)
            || cell.needs_preposition == is_called_for
            || cell.reading.has(grammemes!("Person=")) && cell.reading.has(grammemes!("Case=Loc"))
    });
    let score = |cell: &Inflected| {
        scores.reading(at, cell.reading.grammemes) + OF_LEXEME * cell.reading.probability.max(RAREST).ln()
            - PER_CHANGE * cell.changes as f32
    };
    cells.sort_by(|one, other| score(other).total_cmp(&score(one)));
    let least = cells.first().map_or(0.0, score) - MARGIN;
    let mut found: Vec<Candidate> = Vec::new();
    for cell in cells.into_iter().filter(|cell| score(cell) >= least) {
        let spelling = fold(&cell.form);
        match found.iter().position(|known| known.word.spelling == spelling) {
            Some(known) => {
                found[known].changes = found[known].changes.min(cell.changes);
                found[known].cells.push(cell);
            }
            None if found.len() < MOST_FORMS => {
                let form = written.cased(if has_yo { &cell.form } else { &spelling });
                let word = Word::of(&form, lexicon, true);
                found.push(Candidate {
                    word,
                    form,
                    score: score(&cell),
                    changes: cell.changes,
                    cells: vec![cell],
                });
            }
            None => {}
        }
    }
    found
}

impl Candidate {
    /// The form without the readings that it has as another word.
    pub(crate) fn in_lexeme(&self) -> Word {
        let mut word = self.word.clone();
        if word.readings.iter().any(|reading| self.has(reading)) {
            word.readings.retain(|reading| self.has(reading));
        }
        word
    }

    /// Whether a reading of the form is of the written word's lexeme, or is added beside one that is.
    fn has(&self, reading: &Reading) -> bool {
        self.cells.iter().any(|cell| {
            let compared = INFLECTED - grammemes!("Animacy=");
            (reading.is_added() || fold(&reading.lemma) == fold(&cell.reading.lemma))
                && reading.grammemes & compared == cell.reading.grammemes & compared
        })
    }
}

impl Criteria {
    /// What the context criterion takes for a slip with these log-odds.
    pub(crate) fn slip_price(&self, log_odds: f32) -> f32 {
        let fault = self.k.get(Criterion::Type) * self.types.fault;
        (log_odds - SURE).min(0.0) - SHARE_OF_FAULT * fault.max(0.0) / self.k.get(Criterion::Context)
    }

    /// The word at `at` with its own readings and, at the price of a slip, those of the candidates.
    pub(crate) fn with_slips(
        &self,
        written: &Word,
        at: usize,
        candidates: &[Candidate],
        scores: &Scores,
        log_odds: f32,
    ) -> Word {
        let meant = || {
            candidates.iter().flat_map(|candidate| {
                candidate
                    .word
                    .readings
                    .iter()
                    .filter(|reading| candidate.has(reading))
                    .map(move |reading| (candidate, reading))
            })
        };
        let score = |reading: &Reading| scores.reading(at, reading.grammemes);
        // The tags already favour what was meant. That evidence is in the log-odds, and must not count twice.
        let lead = meant().map(|(_, reading)| score(reading)).fold(f32::MIN, f32::max)
            - written.readings.iter().map(score).fold(f32::MIN, f32::max);
        let (mut word, price) = (written.clone(), self.slip_price(log_odds) - lead);
        for (candidate, reading) in meant() {
            word.readings.push(reading.clone().meant_as(Meant { form: candidate.form.clone(), price }));
        }
        word
    }
}
