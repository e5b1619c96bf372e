//! What a table knows of one word.

use std::cmp::Reverse;

use super::table::{Lemma, Lexcomb};

pub(crate) struct Partner<'a> {
    pub relation: &'a str,
    /// Whether the word that was asked about is the head.
    pub governs: bool,
    pub preposition: Option<&'a str>,
    pub lemma: &'a str,
    pub count: u32,
    /// The three-word weight if there is a preposition, and else the pair's.
    pub score: f32,
}

impl Lexcomb {
    /// Grouped by role and relation, commonest first, without punctuation.
    pub(crate) fn partners(&self, lemma: Lemma) -> Vec<Partner<'_>> {
        let words = self.words();
        let partner = |(head, at): (Lemma, usize)| {
            let (dependent, slot) =
                (self.links.lemmas.at(at), &self.slots[usize::from(self.link_slots.at(at))]);
            let preposition = words.get(slot.preposition as usize).copied();
            let score = || {
                if preposition.is_some() {
                    self.triple(head, slot.preposition, Some(dependent))
                } else {
                    self.pair(head, dependent)
                }
            };
            let other = words[if head == lemma { dependent } else { head } as usize];
            (head == lemma || dependent == lemma).then(|| Partner {
                relation: &slot.relation,
                governs: head == lemma,
                preposition,
                lemma: other,
                count: self.counts.at(at),
                score: score(),
            })
        };
        let mut partners: Vec<_> = self.entries().filter_map(partner).collect();
        partners.retain(|partner| partner.relation != "punct");
        partners.sort_by_key(|partner| {
            (!partner.governs, partner.relation, Reverse(partner.count), partner.lemma, partner.preposition)
        });
        partners
    }

    /// The most interchangeable lemmas, with their similarity.
    pub(crate) fn similar(&self, lemma: Lemma) -> Vec<(&str, f32)> {
        let words = self.words();
        self.interchangeable(lemma).map(|(other, similarity)| (words[other as usize], similarity)).collect()
    }
}
