//! From counts to the packed table and back.

use std::collections::BTreeMap;

use super::counts::{Collocation, Count};
use super::similarity;
use super::table::{BARE, Lemma, Lexcomb, Rows, Slot, grand_total};
use super::vectors::Vectors;
use crate::error::{Error, Result};
use crate::hash::FastSet;
use crate::storage::stable_hash;

/// Rows from entries that are sorted by their owner.
pub(super) fn rows(lemmas: usize, entries: impl Iterator<Item = (Lemma, Lemma)>) -> Rows {
    let mut starts = vec![0; lemmas + 1];
    let entries = entries.inspect(|entry| starts[entry.0 as usize + 1] += 1).map(|entry| entry.1).collect();
    (0..lemmas).for_each(|lemma| starts[lemma + 1] += starts[lemma]);
    Rows { starts, lemmas: entries }
}

/// Packs counts, which may repeat and be in any order. Those under `least` still add to their
/// words' totals. With `vectors`, interchangeability comes from them and not from the counts.
pub(crate) fn pack(mut counts: Vec<Count>, least: u64, vectors: Option<&Vectors>) -> Result<Lexcomb> {
    counts.retain(|count| count.1 > 0);
    counts.sort_unstable();
    counts.dedup_by(|next, kept| {
        kept.1 = kept.1.saturating_add(if next.0 == kept.0 { next.1 } else { 0 });
        next.0 == kept.0
    });
    let mut table = Lexcomb::default();
    let counted = counts.iter().filter(|count| count.1 >= least).map(|count| count.0.parts());
    let counted = counted.flat_map(|[head, _, preposition, dependent]| [head, preposition, dependent]);
    let words: FastSet<&str> =
        counted.chain(vectors.iter().flat_map(|vectors| vectors.words.iter().map(String::as_str))).collect();
    let words: BTreeMap<u64, &str> = words.into_iter().map(|word| (stable_hash(&[word]), word)).collect();
    table.spellings = words.values().flat_map(|word| [word, "\n"]).flat_map(str::bytes).collect();
    table.keys = words.into_keys().collect::<Vec<_>>().into();
    table.add_counts(&counts, least)?;
    let neighbours = match vectors {
        Some(vectors) if counts.is_empty() => {
            table.vectors = vectors.quantised(&table);
            Vec::new()
        }
        Some(vectors) => vectors.neighbours(&table),
        None => similarity::neighbours(&table),
    };
    table.neighbours =
        rows(table.keys.len(), neighbours.iter().map(|neighbour| (neighbour.of, neighbour.lemma)));
    table.similarities =
        neighbours.iter().map(|neighbour| (neighbour.similarity * 255.0).round() as u8).collect();
    Ok(table)
}

impl Lexcomb {
    fn add_counts(&mut self, counts: &[Count], least: u64) -> Result<()> {
        let lemma = |word: &str| self.keys.find(stable_hash(&[word])).map(|at| at as Lemma);
        let mut totals = vec![[0.0f64; 3]; self.keys.len()];
        let mut with_prepositions: BTreeMap<(Lemma, Lemma), [f32; 2]> = BTreeMap::new();
        let mut slots: BTreeMap<(&str, Lemma), usize> = BTreeMap::new();
        let mut links = Vec::new();
        for (collocation, count) in counts {
            let [head, relation, preposition, dependent] = collocation.parts();
            let preposition = Some(preposition).filter(|word| *word != "_").and_then(lemma);
            let (head, dependent, capped) =
                (lemma(head), lemma(dependent), u32::try_from(*count).unwrap_or(u32::MAX));
            for (role, word) in [head, dependent, preposition].into_iter().enumerate() {
                let Some(word) = word else { continue };
                totals[word as usize][role] += f64::from(capped);
                if let Some(preposition) = preposition.filter(|_| role < 2) {
                    with_prepositions.entry((word, preposition)).or_default()[role] += capped as f32;
                }
            }
            if let (Some(head), Some(dependent), true) = (head, dependent, *count >= least) {
                let next = slots.len();
                let slot = *slots.entry((relation, preposition.unwrap_or(BARE))).or_insert(next);
                let slot = u16::try_from(slot).map_err(|_| {
                    Error::Argument(
                        "the table is over the limit of 65536 relations with prepositions".to_owned(),
                    )
                })?;
                links.push((head, dependent, slot, capped));
            }
        }
        links.sort_unstable();
        let mut slots: Vec<_> = slots.into_iter().collect();
        slots.sort_by_key(|slot| slot.1);
        self.slots = slots
            .into_iter()
            .map(|((relation, preposition), _)| Slot { relation: relation.to_owned(), preposition })
            .collect();
        self.links = rows(totals.len(), links.iter().map(|link| (link.0, link.1)));
        self.link_slots = links.iter().map(|link| link.2).collect();
        self.counts = links.iter().map(|link| link.3).collect();
        self.prepositions = rows(totals.len(), with_prepositions.keys().copied());
        self.preposition_counts = with_prepositions.into_values().flatten().collect();
        self.totals = totals.into_iter().map(|counts| counts.map(|count| count as f32)).collect();
        self.total = grand_total(&self.totals);
        Ok(())
    }

    pub(super) fn words(&self) -> Vec<&str> {
        std::str::from_utf8(self.spellings.bytes()).unwrap_or_default().split_terminator('\n').collect()
    }

    /// Each link's head and its place in the table.
    pub(super) fn entries(&self) -> impl Iterator<Item = (Lemma, usize)> {
        (0..self.keys.len() as Lemma).flat_map(|head| self.links.row(head).map(move |at| (head, at)))
    }

    pub(super) fn collocations(&self) -> impl Iterator<Item = Count> {
        let words = self.words();
        self.entries().map(move |(head, at)| {
            let slot = &self.slots[usize::from(self.link_slots.at(at))];
            let (preposition, dependent) =
                (words.get(slot.preposition as usize).copied(), words[self.links.lemmas.at(at) as usize]);
            (
                Collocation::new(words[head as usize], &slot.relation, preposition, dependent),
                self.counts.at(at).into(),
            )
        })
    }
}
