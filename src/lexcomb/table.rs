//! The packed table that the parser reads, and the lexical criterion itself.

use std::fmt;
use std::ops::Range;

use super::seen::SeenPairs;
use crate::prefetch::prefetch_start;
use crate::storage::{Array, Hashes, stable_hash};
use crate::text::spelling::folded;

/// A lemma's number in one table.
pub(crate) type Lemma = u32;
/// Stands for "no preposition".
pub(super) const BARE: Lemma = Lemma::MAX;

/// Mutual information is clamped to this range, which lets the chart bound it without looking it up.
pub(crate) const LEAST_INFORMATION: f32 = -2.0;
pub(crate) const MOST_INFORMATION: f32 = 4.0;
/// Added to the count and to its expectation, so that rare pairs stay near zero.
const SMOOTHING: f32 = 1.0;

/// Lists of entries, one for each lemma, stored end to end.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Rows {
    /// Where each row starts, then the total.
    pub starts: Vec<u32>,
    pub lemmas: Array<Lemma>,
}

impl Rows {
    pub(super) fn row(&self, lemma: Lemma) -> Range<usize> {
        self.starts[lemma as usize] as usize..self.starts[lemma as usize + 1] as usize
    }

    #[inline]
    fn guess(&self, lemma: Lemma, other: Lemma) -> usize {
        let row = self.row(lemma);
        row.start + (row.len() as f32 * other as f32 / self.starts.len() as f32) as usize
    }

    /// The entries of a sorted row that are about `other`. Lemmas are numbered in the order of their hashes, so
    /// the number tells closely where they stand, and one line of the cache most often holds the answer.
    #[inline]
    fn find(&self, lemma: Lemma, other: Lemma) -> impl Iterator<Item = usize> {
        const NEAR: usize = 8;
        let row = self.row(lemma);
        let (mut guess, mut reach) = (self.guess(lemma, other), NEAR);
        if row.len() > 8 * NEAR {
            let short = other as f32 - self.lemmas.at(guess.min(row.end - 1)) as f32;
            let steps = (short * row.len() as f32 / self.starts.len() as f32) as isize;
            guess = guess.saturating_add_signed(steps).clamp(row.start, row.end);
        }
        let first = loop {
            let near = guess.saturating_sub(reach).max(row.start)..(guess + reach).min(row.end);
            let before =
                self.lemmas.range(near.clone()).fold(0, |count, entry| count + u32::from(entry < other))
                    as usize;
            if (before > 0 || near.start == row.start) && (before < near.len() || near.end == row.end) {
                break near.start + before;
            }
            reach *= 4;
        };
        (first..row.end).take_while(move |&at| self.lemmas.at(at) == other)
    }
}

/// How two words are linked.
#[derive(Clone, PartialEq)]
pub(super) struct Slot {
    pub relation: String,
    pub preposition: Lemma,
}

/// Counts of which words combine, with each word's interchangeable neighbours.
#[derive(Clone, Default, PartialEq)]
pub struct Lexcomb {
    /// The hashes of the lemmas, sorted; a lemma's number is its place here.
    pub(super) keys: Hashes,
    /// The lemmas in UTF-8, each followed by a line break.
    pub(super) spellings: Array<u8>,
    pub(super) slots: Vec<Slot>,
    /// Each head's dependents, with the slot and the count of each entry.
    pub(super) links: Rows,
    pub(super) seen: SeenPairs,
    pub(super) link_slots: Array<u16>,
    pub(super) counts: Array<u32>,
    /// How often each lemma is a head, a dependent, and the preposition of a link.
    pub(super) totals: Vec<[f32; 3]>,
    pub(super) total: f32,
    /// Each lemma's prepositions, with its counts as their head and as their noun.
    pub(super) prepositions: Rows,
    pub(super) preposition_counts: Array<f32>,
    /// Each lemma's most interchangeable lemmas, with their similarity in 255ths.
    pub(super) neighbours: Rows,
    pub(super) similarities: Vec<u8>,
    /// Word vectors of length 127, for a table that has no counts.
    pub(super) vectors: Vec<i8>,
}

pub(super) fn grand_total(totals: &[[f32; 3]]) -> f32 {
    totals.iter().map(|counts| f64::from(counts[0])).sum::<f64>() as f32
}

/// Smoothed pointwise mutual information.
pub(super) fn information(count: f32, expected: f32) -> f32 {
    ((count + SMOOTHING) / (expected + SMOOTHING)).ln().clamp(LEAST_INFORMATION, MOST_INFORMATION)
}

impl Lexcomb {
    pub(crate) fn lemma(&self, lemma: &str) -> Option<Lemma> {
        self.keys.find(stable_hash(&[&folded(lemma)])).map(|at| at as Lemma)
    }

    /// The number of links counted, which is about the number of tokens that they came from.
    pub(crate) fn size(&self) -> f32 {
        self.total
    }

    /// About how often a lemma was met. A word is a dependent once unless it is a root, and roots
    /// have about three dependents.
    pub(crate) fn frequency(&self, lemma: Lemma) -> f32 {
        let [as_head, as_dependent, _] = self.totals[lemma as usize];
        as_dependent.max(as_head / 3.0)
    }

    /// The count of a link between independent words. It is from their frequencies, so a word that is
    /// seldom a head is unlikely to head anything.
    pub(super) fn expected(&self, head: Lemma, dependent: Lemma) -> f32 {
        self.frequency(head) * self.frequency(dependent) / self.total.max(1.0)
    }

    /// The pair's count over all relations.
    pub(crate) fn count(&self, head: Lemma, dependent: Lemma) -> f32 {
        self.links_of(head, dependent).map(|at| self.counts.at(at) as f32).sum()
    }

    #[inline]
    fn links_of(&self, head: Lemma, dependent: Lemma) -> impl Iterator<Item = usize> {
        self.seen.may_have([head, dependent]).then(|| self.links.find(head, dependent)).into_iter().flatten()
    }

    pub(super) fn interchangeable(&self, lemma: Lemma) -> impl Iterator<Item = (Lemma, f32)> {
        self.neighbours
            .row(lemma)
            .map(|at| (self.neighbours.lemmas.at(at), f32::from(self.similarities[at]) / 255.0))
    }

    /// The pairs with one word exchanged for an interchangeable one, and how far it is so.
    #[inline]
    fn exchanged(&self, head: Lemma, dependent: Lemma) -> impl Iterator<Item = (Lemma, Lemma, f32)> {
        let other_heads = self.interchangeable(head).map(move |(other, weight)| (other, dependent, weight));
        other_heads.chain(self.interchangeable(dependent).map(move |(other, weight)| (head, other, weight)))
    }

    /// Makes [`Self::pair`] faster from now on, which pays if many are asked for.
    pub(crate) fn index_pairs(&self) {
        let pairs = self.entries().map(|(head, at)| [head, self.links.lemmas.at(at)]);
        self.seen.fill(self.counts.len(), pairs);
    }

    /// Starts to load what [`Self::pair`] reads for these heads and dependents. Each loop needs what the last asked for.
    pub(crate) fn prefetch(&self, pairs: &mut Vec<[Lemma; 2]>) {
        let of_lemma = |lemma: Lemma| prefetch_start(&self.totals[lemma as usize]);
        let of_counts = |[head, dependent]: [Lemma; 2]| {
            let is_seen = self.seen.may_have([head, dependent]);
            if is_seen {
                self.links.lemmas.prefetch(self.links.guess(head, dependent));
                self.counts.prefetch(self.links.guess(head, dependent));
            }
            is_seen
        };
        for &pair in &*pairs {
            self.seen.prefetch(pair);
            prefetch_start(&self.links.starts[pair[0] as usize]);
            for lemma in pair {
                of_lemma(lemma);
                prefetch_start(&self.prepositions.starts[lemma as usize]);
                self.neighbours.starts.get(lemma as usize).inspect(|&start| prefetch_start(start));
            }
        }
        pairs.retain(|&pair| self.vectors.is_empty() && !of_counts(pair));
        for first in pairs.as_flattened().iter().map(|&lemma| self.neighbours.row(lemma).start) {
            self.neighbours.lemmas.prefetch(first);
            self.similarities.get(first).inspect(|&similarity| prefetch_start(similarity));
        }
        let asked = pairs.len();
        for at in 0..asked {
            self.exchanged(pairs[at][0], pairs[at][1]).for_each(|(head, dependent, _)| {
                [head, dependent].into_iter().for_each(of_lemma);
                self.seen.prefetch([head, dependent]);
                pairs.push([head, dependent]);
            });
        }
        pairs.drain(..).skip(asked).for_each(|pair| _ = of_counts(pair));
    }

    /// The lexical criterion: the pair's mutual information, or for a pair never seen, its average
    /// over pairs with one word exchanged, weighted by how interchangeable the words are.
    pub(crate) fn pair(&self, head: Lemma, dependent: Lemma) -> f32 {
        if !self.vectors.is_empty() {
            return self.cosine(head, dependent) * MOST_INFORMATION / 2.0;
        }
        let (count, expected) = (self.count(head, dependent), self.expected(head, dependent));
        let own = information(count, expected);
        if count > 0.0 {
            return own;
        }
        // A word is wholly interchangeable with itself, so its own lack of counts has weight 1.
        let (mut sum, mut weights) = (own, 1.0);
        self.exchanged(head, dependent).for_each(|(head, dependent, weight)| {
            let expected = self.expected(head, dependent);
            if expected > 0.0 {
                sum += weight * information(self.count(head, dependent), expected);
            }
            weights += weight;
        });
        sum / weights
    }

    fn cosine(&self, one: Lemma, other: Lemma) -> f32 {
        let width = self.vectors.len() / self.keys.len();
        let vector = |lemma: Lemma| {
            self.vectors[lemma as usize * width..][..width].iter().map(|&value| f32::from(value))
        };
        (vector(one).zip(vector(other)).map(|(one, other)| one * other).sum::<f32>() / (127.0 * 127.0))
            .clamp(-1.0, 1.0)
    }

    fn with_preposition(&self, lemma: Lemma, preposition: Lemma) -> [f32; 2] {
        self.prepositions
            .find(lemma, preposition)
            .next()
            .map_or([0.0; 2], |at| [2 * at, 2 * at + 1].map(|at| self.preposition_counts.at(at)))
    }

    /// The three-word weight. By the chain rule it is the mutual information of the head with the
    /// preposition, plus that with the noun given the preposition; the first needs no known noun.
    pub(crate) fn triple(&self, head: Lemma, preposition: Lemma, noun: Option<Lemma>) -> f32 {
        let groups = self.totals[preposition as usize][2];
        if groups == 0.0 {
            return 0.0;
        }
        let [governed, _] = self.with_preposition(head, preposition);
        let government = information(governed, self.totals[head as usize][0] * groups / self.total.max(1.0));
        let selection = noun.map_or(0.0, |noun| {
            let same =
                |at: &usize| self.slots[usize::from(self.link_slots.at(*at))].preposition == preposition;
            let count = self.links_of(head, noun).filter(same).map(|at| self.counts.at(at) as f32).sum();
            information(count, governed * self.with_preposition(noun, preposition)[1] / groups)
        });
        (government + selection).clamp(LEAST_INFORMATION, MOST_INFORMATION)
    }
}

impl fmt::Debug for Lexcomb {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Lexcomb({} lemmas, {} pairs)", self.keys.len(), self.counts.len())
    }
}

#[cfg(test)]
mod tests {
    use crate::lexcomb::{Collocation, pack};

    #[test]
    fn counts_are_found_in_long_rows_with_and_without_the_index() {
        let count = |head: usize, dependent: usize| (head * dependent % 7) as u64;
        let pairs = || (1..4).flat_map(|head| (1..3000).map(move |dependent| (head, dependent)));
        let counted =
            pairs().filter(|&(head, dependent)| count(head, dependent) > 0).map(|(head, dependent)| {
                (
                    Collocation::new(&head.to_string(), "obj", None, &dependent.to_string()),
                    count(head, dependent),
                )
            });
        let table = pack(counted.collect(), 1, None).unwrap();
        for _ in 0..2 {
            for (head, dependent) in pairs() {
                if let [Some(one), Some(other)] = [head, dependent].map(|word| table.lemma(&word.to_string()))
                {
                    assert_eq!(table.count(one, other), count(head, dependent) as f32);
                }
            }
            table.index_pairs();
        }
    }
}
