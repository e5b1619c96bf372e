//! Sets of rules as bit masks.

/// Sets of rules, all of one width, stored end to end.
#[derive(Default, PartialEq, Eq, Hash)]
pub(crate) struct Masks {
    pub width: usize,
    bits: Vec<u64>,
}

impl Masks {
    pub(crate) fn new(rules: usize, sets: usize) -> Self {
        Self { width: rules.div_ceil(64), bits: vec![0; sets * rules.div_ceil(64)] }
    }

    /// Leaves no sets.
    pub(crate) fn reset(&mut self, rules: usize) {
        self.width = rules.div_ceil(64);
        self.bits.clear();
    }

    #[inline]
    pub(crate) fn word(&self, set: usize, word: usize) -> u64 {
        self.bits[set * self.width + word]
    }

    #[inline]
    pub(crate) fn has(&self, set: usize, rule: usize) -> bool {
        has_rule(self.get(set), rule)
    }

    /// Adds `count` empty sets at the end, and returns the place of the first.
    pub(crate) fn grow(&mut self, count: usize) -> usize {
        let first = self.bits.len() / self.width.max(1);
        self.bits.resize(self.bits.len() + count * self.width, 0);
        first
    }

    #[inline]
    pub(crate) fn set(&mut self, set: usize, rule: usize, member: bool) {
        self.bits[set * self.width + rule / 64] |= u64::from(member) << (rule % 64);
    }

    #[inline]
    pub(crate) fn get_mut(&mut self, set: usize) -> &mut [u64] {
        &mut self.bits[set * self.width..][..self.width]
    }

    #[inline]
    pub(crate) fn get(&self, set: usize) -> &[u64] {
        &self.bits[set * self.width..][..self.width]
    }
}

/// The places of the set bits, lowest first.
#[inline]
pub(crate) fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

/// The rules of a set, in order.
#[inline]
pub(crate) fn members(mask: &[u64]) -> impl Iterator<Item = usize> {
    mask.iter().enumerate().flat_map(|(word, &rules)| bits(rules).map(move |bit| 64 * word + bit))
}

#[inline]
pub(crate) fn has_rule(mask: &[u64], rule: usize) -> bool {
    mask[rule / 64] >> (rule % 64) & 1 == 1
}

/// The set of those rules that pass a test.
pub(crate) fn mask_of<T>(rules: &[T], test: impl Fn(&T) -> bool) -> Vec<u64> {
    let word = |rules: &[T]| rules.iter().rfold(0, |word, rule| word << 1 | u64::from(test(rule)));
    rules.chunks(64).map(word).collect()
}

/// Whether two sets have a rule in common.
#[inline]
pub(crate) fn overlap(one: &[u64], other: &[u64]) -> bool {
    one.iter().zip(other).fold(0, |common, (one, other)| common | one & other) != 0
}

/// The words of a mask that are not empty, each with its index.
pub(crate) fn sparse(mask: &[u64]) -> Vec<(usize, u64)> {
    mask.iter().copied().enumerate().filter(|&(_, rules)| rules != 0).collect()
}
