//! Sets of rules as bit masks.

/// A mask is a whole number of blocks, so that loops over it are a few vector operations.
pub(crate) const BLOCK: usize = 8;
pub(crate) type Block = [u64; BLOCK];

fn width(rules: usize) -> usize {
    rules.div_ceil(64).next_multiple_of(BLOCK)
}

#[inline(always)]
pub(crate) fn blocks(mask: &[u64]) -> &[Block] {
    mask.as_chunks().0
}

#[inline(always)]
pub(crate) fn both(one: &Block, other: &Block) -> Block {
    std::array::from_fn(|word| one[word] & other[word])
}

#[inline(always)]
pub(crate) fn is_empty(block: &Block) -> bool {
    block.iter().fold(0, |any, word| any | word) == 0
}

/// Calls `each` with the members of a block, in order. Empty words cost no branch.
#[inline(always)]
pub(crate) fn for_members<const WORDS: usize>(block: &[u64; WORDS], mut each: impl FnMut(usize)) {
    let mut words = (0..WORDS).fold(0u32, |words, word| words | u32::from(block[word] != 0) << word);
    let mut rest = *block;
    while words != 0 {
        let word = words.trailing_zeros() as usize % WORDS;
        let rules = rest[word];
        rest[word] = rules & (rules - 1);
        words &= !(u32::from(rest[word] == 0) << word);
        each(64 * word + rules.trailing_zeros() as usize);
    }
}

/// Sets of rules, all of one width, stored end to end.
#[derive(Default, PartialEq, Eq, Hash)]
pub(crate) struct Masks {
    pub width: usize,
    bits: Vec<u64>,
}

impl Masks {
    pub(crate) fn new(rules: usize, sets: usize) -> Self {
        Self { width: width(rules), bits: vec![0; sets * width(rules)] }
    }

    /// Leaves no sets.
    pub(crate) fn reset(&mut self, rules: usize) {
        self.width = width(rules);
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

/// The rules that all these sets have, in order.
#[inline]
pub(crate) fn common<const SETS: usize>(sets: [&[u64]; SETS]) -> impl Iterator<Item = usize> {
    let shared = move |word: usize| sets.iter().fold(u64::MAX, |all, set| all & set[word]);
    (0..sets[0].len()).flat_map(move |word| bits(shared(word)).map(move |bit| 64 * word + bit))
}

#[inline]
pub(crate) fn has_rule(mask: &[u64], rule: usize) -> bool {
    mask[rule / 64] >> (rule % 64) & 1 == 1
}

/// The set of those rules that pass a test.
pub(crate) fn mask_of<T>(rules: &[T], test: impl Fn(&T) -> bool) -> Vec<u64> {
    let word = |rules: &[T]| rules.iter().rfold(0, |word, rule| word << 1 | u64::from(test(rule)));
    rules.chunks(64).map(word).chain(std::iter::repeat(0)).take(width(rules.len())).collect()
}

/// Whether two sets have a rule in common.
#[inline]
pub(crate) fn overlap(one: &[u64], other: &[u64]) -> bool {
    blocks(one).iter().zip(blocks(other)).any(|(one, other)| !is_empty(&both(one, other)))
}

/// The words of a mask that are not empty, each with its index.
pub(crate) fn sparse(mask: &[u64]) -> Vec<(usize, u64)> {
    mask.iter().copied().enumerate().filter(|&(_, rules)| rules != 0).collect()
}

/// Adds the rules of one set to another.
#[inline]
pub(crate) fn add_rules(all: &mut [u64], more: &[u64]) {
    for (all, more) in all.as_chunks_mut::<BLOCK>().0.iter_mut().zip(blocks(more)) {
        *all = std::array::from_fn(|word| all[word] | more[word]);
    }
}
