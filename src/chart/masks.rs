//! Sets of rules as bit masks.

/// Sets of rules, all of one width, stored end to end.
#[derive(Default)]
pub(super) struct Masks {
    pub width: usize,
    bits: Vec<u64>,
}

impl Masks {
    pub(super) fn new(rules: usize, sets: usize) -> Self {
        Self { width: rules.div_ceil(64), bits: vec![0; sets * rules.div_ceil(64)] }
    }

    /// Leaves no sets.
    pub(super) fn reset(&mut self, rules: usize) {
        self.width = rules.div_ceil(64);
        self.bits.clear();
    }

    #[inline]
    pub(super) fn word(&self, set: usize, word: usize) -> u64 {
        self.bits[set * self.width + word]
    }

    pub(super) fn has(&self, set: usize, rule: usize) -> bool {
        self.bits[set * self.width + rule / 64] >> (rule % 64) & 1 == 1
    }

    /// Adds `count` empty sets at the end, and returns the place of the first.
    pub(super) fn grow(&mut self, count: usize) -> usize {
        let first = self.bits.len() / self.width.max(1);
        self.bits.resize(self.bits.len() + count * self.width, 0);
        first
    }

    pub(super) fn set(&mut self, set: usize, rule: usize, member: bool) {
        self.bits[set * self.width + rule / 64] |= u64::from(member) << (rule % 64);
    }

    pub(super) fn get_mut(&mut self, set: usize) -> &mut [u64] {
        &mut self.bits[set * self.width..][..self.width]
    }

    #[inline]
    pub(super) fn get(&self, set: usize) -> &[u64] {
        &self.bits[set * self.width..][..self.width]
    }
}

/// The places of the set bits, lowest first.
#[inline]
pub(super) fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}
