//! Interchangeability from counts: two lemmas are interchangeable as far as their contexts coincide.

use rayon::prelude::*;

use super::table::{Lemma, Lexcomb, information};
use crate::hash::FastMap;

/// The neighbours kept for each lemma. Each costs the parser a look-up for every unseen pair.
const NEIGHBOURS: usize = 5;
const LEAST_SIMILARITY: f32 = 0.08;
/// Only the commonest lemmas of a context are found through it, which bounds the work.
const WIDEST_CONTEXT: usize = 300;

pub(super) struct Neighbour {
    pub of: Lemma,
    pub lemma: Lemma,
    pub similarity: f32,
}

/// The most similar of the candidates, other than `of` itself.
pub(super) fn closest(of: Lemma, candidates: impl Iterator<Item = (Lemma, f32)>) -> Vec<Neighbour> {
    let mut best: Vec<Neighbour> = Vec::new();
    for (lemma, similarity) in
        candidates.filter(|&(lemma, similarity)| lemma != of && similarity >= LEAST_SIMILARITY)
    {
        let rank = best.partition_point(|other| (other.similarity, lemma) > (similarity, other.lemma));
        best.insert(rank, Neighbour { of, lemma, similarity });
        best.truncate(NEIGHBOURS);
    }
    best
}

/// By the cosine between vectors of positive mutual information, over contexts of a partner with its
/// relation and direction. Sorted by lemma.
pub(super) fn neighbours(table: &Lexcomb) -> Vec<Neighbour> {
    let mut numbers = FastMap::default();
    let mut contexts_of: Vec<Vec<(usize, f32)>> = vec![Vec::new(); table.keys.len()];
    let is_telling =
        |&(_, at): &(Lemma, usize)| table.slots[usize::from(table.link_slots.at(at))].relation != "punct";
    for (head, at) in table.entries().filter(is_telling) {
        let (dependent, slot) = (table.links.lemmas.at(at), table.link_slots.at(at));
        let weight = information(table.counts.at(at) as f32, table.expected(head, dependent));
        for (lemma, context) in [(head, (dependent, slot, true)), (dependent, (head, slot, false))]
            .into_iter()
            .filter(|_| weight > 0.0)
        {
            let next = numbers.len();
            contexts_of[lemma as usize].push((*numbers.entry(context).or_insert(next), weight));
        }
    }
    let mut members: Vec<Vec<(Lemma, f32)>> = vec![Vec::new(); numbers.len()];
    for (lemma, contexts) in contexts_of.iter_mut().enumerate() {
        // The extra length keeps two rare words with one shared context from looking identical.
        let length = (contexts.iter().map(|context| context.1 * context.1).sum::<f32>() + 8.0).sqrt();
        for (context, weight) in contexts {
            *weight /= length;
            members[*context].push((lemma as Lemma, *weight));
        }
    }
    for lemmas in members.iter_mut().filter(|lemmas| lemmas.len() > WIDEST_CONTEXT) {
        lemmas.sort_by(|one, other| {
            table.totals[other.0 as usize]
                .iter()
                .sum::<f32>()
                .total_cmp(&table.totals[one.0 as usize].iter().sum())
        });
        lemmas.truncate(WIDEST_CONTEXT);
    }
    let of = |(lemma, contexts): (usize, &Vec<(usize, f32)>)| {
        let mut cosines: FastMap<Lemma, f32> = FastMap::default();
        for &(context, weight) in contexts {
            members[context]
                .iter()
                .for_each(|&(other, share)| *cosines.entry(other).or_default() += weight * share);
        }
        closest(lemma as Lemma, cosines.into_iter())
    };
    contexts_of.par_iter().enumerate().flat_map_iter(of).collect()
}
