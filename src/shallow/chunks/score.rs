//! Precision and recall of phrases and of their heads.

use super::phrases::Phrase;

#[derive(Default)]
pub(crate) struct Tally {
    pub gold: usize,
    pub found: usize,
    /// Phrases with the right edges, and phrases with the right head.
    pub phrases: usize,
    pub heads: usize,
}

impl Tally {
    pub(crate) fn add(&mut self, gold: &[Phrase], found: &[Phrase]) {
        self.gold += gold.len();
        self.found += found.len();
        self.phrases +=
            found.iter().filter(|one| gold.iter().any(|other| other.tokens == one.tokens)).count();
        self.heads += found.iter().filter(|one| gold.iter().any(|other| other.head == one.head)).count();
    }
}
