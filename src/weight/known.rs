//! The lexical weights of the pairs that were last asked for.

use std::sync::Arc;

use crate::lexcomb::{Lemma, Lexcomb};
use crate::prefetch::prefetch_start;

const BITS: u32 = 15;
/// After this many pairs, it is worth the time to index the table.
const MANY: usize = 2000;

/// Each pair has one place, and takes it from whichever had it.
#[derive(Default)]
pub(super) struct KnownPairs {
    table: Option<Arc<Lexcomb>>,
    places: Vec<([Lemma; 2], f32)>,
    computed: usize,
}

fn place([head, dependent]: [Lemma; 2]) -> usize {
    ((u64::from(head) << 32 | u64::from(dependent)).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - BITS))
        as usize
}

impl KnownPairs {
    #[inline]
    fn turn_to(&mut self, table: &Arc<Lexcomb>) {
        if !self.table.as_ref().is_some_and(|own| Arc::ptr_eq(own, table)) {
            (self.table, self.places) = (Some(table.clone()), vec![([Lemma::MAX; 2], 0.0); 1 << BITS]);
        }
    }

    /// [`Lexcomb::pair`].
    #[inline]
    pub(super) fn pair(&mut self, table: &Arc<Lexcomb>, head: Lemma, dependent: Lemma) -> f32 {
        self.turn_to(table);
        let known = &mut self.places[place([head, dependent])];
        if known.0 != [head, dependent] {
            self.computed += 1;
            if self.computed > MANY {
                table.index_pairs();
            }
            *known = ([head, dependent], table.pair(head, dependent));
        }
        known.1
    }

    /// [`Lexcomb::prefetch`], for those that are not known.
    pub(super) fn prefetch(&mut self, table: &Arc<Lexcomb>, pairs: &mut Vec<[Lemma; 2]>) {
        self.turn_to(table);
        pairs.iter().for_each(|&pair| prefetch_start(&self.places[place(pair)]));
        pairs.retain(|&pair| self.places[place(pair)].0 != pair);
        table.prefetch(pairs);
    }
}
