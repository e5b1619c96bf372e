//! The lexical weights of the pairs that were last asked for.

use std::sync::Arc;

use crate::lexcomb::{Lemma, Lexcomb};

const BITS: u32 = 16;

/// Each pair has one place, and takes it from whichever had it.
#[derive(Default)]
pub(super) struct KnownPairs {
    table: Option<Arc<Lexcomb>>,
    places: Vec<([Lemma; 2], f32)>,
}

impl KnownPairs {
    /// [`Lexcomb::pair`].
    #[inline]
    pub(super) fn pair(&mut self, table: &Arc<Lexcomb>, head: Lemma, dependent: Lemma) -> f32 {
        if !self.table.as_ref().is_some_and(|own| Arc::ptr_eq(own, table)) {
            *self = Self { table: Some(table.clone()), places: vec![([Lemma::MAX; 2], 0.0); 1 << BITS] };
        }
        let hash = (u64::from(head) << 32 | u64::from(dependent)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let place = &mut self.places[(hash >> (64 - BITS)) as usize];
        if place.0 != [head, dependent] {
            *place = ([head, dependent], table.pair(head, dependent));
        }
        place.1
    }
}
