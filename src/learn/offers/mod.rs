//! What could be added to a grammar so that it gives one corrected link by itself.

mod correction;
mod rewrites;
mod rules;

pub(crate) use correction::{Correction, Offer, Parsed};

use self::correction::Effect;
use super::append::Addition;
use super::sample::Sample;
use super::words::WordEntry;
use crate::error::Result;
use crate::pins::PINNED;

impl Correction<'_> {
    /// A lexicon entry for the word, if it was read as another word and the entry mends that.
    fn word_offer(&self, gold: &[Sample]) -> Result<Option<Offer>> {
        let word = WordEntry::of(self.pinned, self.word);
        if word.is_read_so(self.plain, self.word) {
            return Ok(None);
        }
        let trial = self.try_out(Addition { section: "lexicon", entries: vec![word.entry("")] })?;
        let effect = Effect::Reparse(&|sentence| word.touches(sentence));
        Ok(word.is_read_so(&trial.parse, self.word).then(|| self.offer(&word.form, trial, &effect, gold)))
    }

    /// The best first. There are none if the word is as it was, or no rule can say how it changed.
    pub(crate) fn offers(&self) -> Result<Vec<Offer>> {
        let pairs = self.gold.sentences.iter().zip(self.gold.drafts);
        let gold: Vec<_> = pairs.map(|(sentence, draft)| Sample::new(sentence, draft.clone())).collect();
        let mut offers = Vec::from_iter(self.word_offer(&gold)?);
        offers.extend(self.rewrite_offers(&gold)?);
        // A rewrite says a mere change of label exactly, and at no risk to other links.
        if !self.is_relabelling() || !offers.iter().any(|offer| offer.differences.is_empty()) {
            offers.extend(self.rule_offers(&gold)?);
        }
        // Where the grammar had to be forced, the rest of the pinned tree is a makeshift that need not be copied.
        let link = self.pinned.tree().link(self.word);
        let is_grammatical = !link.relaxed && link.rule.is_some_and(|rule| rule != PINNED);
        if is_grammatical && offers.iter().any(|offer| offer.is_complete) {
            offers.retain(|offer| offer.is_complete);
        }
        offers.sort_by_key(|offer| {
            (is_grammatical && !offer.differences.is_empty(), offer.broken.count > offer.fixed.count)
        });
        Ok(offers)
    }
}
