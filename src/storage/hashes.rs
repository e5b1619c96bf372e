//! A sorted list of hashes, in which a hash's place is its number.

use std::ops::Deref;

use crate::prefetch::prefetch_start;

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Hashes {
    sorted: Vec<u64>,
    /// The range of hashes is cut into about as many buckets as there are hashes. This is where each starts.
    starts: Vec<u32>,
}

fn bucket(hash: u64, buckets: usize) -> usize {
    ((u128::from(hash) * buckets as u128) >> 64) as usize
}

impl From<Vec<u64>> for Hashes {
    fn from(sorted: Vec<u64>) -> Self {
        let mut starts = vec![0; sorted.len() + 2];
        sorted.iter().for_each(|&hash| starts[bucket(hash, sorted.len()) + 1] += 1);
        (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        Self { sorted, starts }
    }
}

impl Deref for Hashes {
    type Target = [u64];

    fn deref(&self) -> &[u64] {
        &self.sorted
    }
}

impl Hashes {
    #[inline]
    pub(crate) fn find(&self, hash: u64) -> Option<usize> {
        let &[start, end] = self.starts.get(bucket(hash, self.len())..)?.first_chunk()?;
        self.sorted[start as usize..end as usize].binary_search(&hash).ok().map(|at| start as usize + at)
    }

    /// Starts to load what [`Self::find`] reads for these hashes.
    #[inline]
    pub(crate) fn prefetch(&self, hashes: impl Iterator<Item = u64>) {
        let starts = hashes.filter_map(|hash| self.starts.get(bucket(hash, self.len())));
        starts.filter_map(|&start| self.sorted.get(start as usize)).for_each(prefetch_start);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hash_is_found_however_the_others_are_spread() {
        let mut random = fastrand::Rng::with_seed(1);
        assert_eq!(Hashes::default().find(7), None);
        for (count, shift) in [(0, 0), (1, 0), (9, 0), (3000, 0), (3000, 20)] {
            let mut sorted: Vec<u64> = (0..count).map(|_| random.u64(..) >> shift).collect();
            sorted.sort_unstable();
            let hashes = Hashes::from(sorted.clone());
            for hash in sorted.iter().copied().chain([0, u64::MAX, random.u64(..)]) {
                assert_eq!(hashes.find(hash), sorted.iter().position(|&other| other == hash));
            }
        }
    }
}
