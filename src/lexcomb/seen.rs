//! A bit for each pair that a table may have counted. Most pairs that are asked about it has not, and this tells so
//! without a search.

use std::sync::OnceLock;

use crate::prefetch::prefetch_start;

/// About one pair in this many is taken for a counted one.
const BITS_FOR_A_PAIR: usize = 12;

/// It is empty until it is filled, which takes a few milliseconds.
#[derive(Clone, Default)]
pub(super) struct SeenPairs(OnceLock<Vec<u64>>);

/// It follows from the table that holds it.
impl PartialEq for SeenPairs {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// A word of so many, and a bit in it.
#[inline]
fn place([head, dependent]: [u32; 2], words: usize) -> (usize, u64) {
    let hash = (u64::from(head) << 32 | u64::from(dependent)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let bit = ((u128::from(hash) * (64 * words) as u128) >> 64) as usize;
    (bit / 64, 1 << (bit % 64))
}

impl SeenPairs {
    pub(super) fn fill(&self, count: usize, pairs: impl Iterator<Item = [u32; 2]>) {
        self.0.get_or_init(|| {
            let words = count * BITS_FOR_A_PAIR / 64 + 1;
            let mut bits = vec![0; words];
            pairs.map(|pair| place(pair, words)).for_each(|(word, bit)| bits[word] |= bit);
            bits
        });
    }

    #[inline]
    pub(super) fn may_have(&self, pair: [u32; 2]) -> bool {
        self.0.get().is_none_or(|bits| {
            let (word, bit) = place(pair, bits.len());
            bits[word] & bit != 0
        })
    }

    #[inline]
    pub(super) fn prefetch(&self, pair: [u32; 2]) {
        self.0.get().inspect(|bits| prefetch_start(&bits[place(pair, bits.len()).0]));
    }
}
