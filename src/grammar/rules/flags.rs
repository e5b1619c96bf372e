//! Sets of everything that a condition can ask about: grammemes, marks, and lists that a word is on.

use std::hash::{Hash, Hasher};
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use bitvec::array::BitArray;
use bitvec::order::Lsb0;

use crate::morph::Grammemes;

const WORDS: usize = 16;

/// The first bits are the built-in [`Grammemes`]; a grammar gives out the rest.
#[derive(Clone, Copy, Default, Debug)]
pub(crate) struct Flags(BitArray<[u64; WORDS], Lsb0>);

impl Flags {
    pub(crate) const CAPACITY: usize = 64 * WORDS;

    pub(crate) const ALL: Self = Self(BitArray { data: [u64::MAX; WORDS], ..BitArray::ZERO });

    pub(crate) fn one(bit: usize) -> Self {
        let mut flags = Self::default();
        flags.insert(bit);
        flags
    }

    #[inline]
    pub(crate) fn insert(&mut self, bit: usize) {
        self.0.data[bit / 64] |= 1 << (bit % 64);
    }

    #[inline]
    pub(crate) fn has(&self, bit: usize) -> bool {
        self.0.data[bit / 64] >> (bit % 64) & 1 == 1
    }

    pub(crate) fn meets(&self, other: &Self) -> bool {
        self.0.data.iter().zip(&other.0.data).fold(0, |common, (one, other)| common | one & other) != 0
    }

    pub(crate) fn bits(&self) -> impl Iterator<Item = usize> {
        super::masks::members(&self.0.data)
    }

    /// Calls `each` with the same, which is faster.
    #[inline(always)]
    pub(crate) fn for_each(&self, each: impl FnMut(usize)) {
        super::masks::for_members(&self.0.data, each);
    }

    /// A hash that is spread well enough to stand for the set in a table.
    pub(crate) fn digest(&self, seed: u64) -> u64 {
        let mix = |one: u64, other: u64| {
            let product = u128::from(one ^ 0x2d35_8dcc_aa6c_78a5) * u128::from(other ^ 0x8bb8_4b93_962e_acc9);
            product as u64 ^ (product >> 64) as u64
        };
        // The products do not wait for each other, and each word is offset in its own way.
        let pairs = self.0.data.chunks_exact(2).zip(1u64..);
        let offset = |place: u64| place.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        mix(pairs.fold(0, |all, (pair, at)| all ^ mix(pair[0] ^ offset(at), pair[1] ^ offset(at + 8))), seed)
    }

    /// Flags from `64 * index` on.
    #[inline]
    pub(crate) fn word(&self, index: usize) -> u64 {
        self.0.data[index % WORDS]
    }

    /// The words that are not empty, each with its index.
    pub(crate) fn words(&self) -> impl Iterator<Item = (usize, u64)> {
        self.0.data.iter().copied().enumerate().filter(|&(_, word)| word != 0)
    }

    #[inline]
    fn zip(mut self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        self.0.data.iter_mut().zip(&other.0.data).for_each(|(own, &other)| *own = combine(*own, other));
        self
    }
}

impl From<Grammemes> for Flags {
    fn from(grammemes: Grammemes) -> Self {
        let bits = grammemes.bits();
        let mut flags = Self::default();
        flags.0.data[..2].copy_from_slice(&[bits as u64, (bits >> 64) as u64]);
        flags
    }
}

impl PartialEq for Flags {
    fn eq(&self, other: &Self) -> bool {
        self.0.data.iter().zip(&other.0.data).fold(0, |differing, (one, other)| differing | one ^ other) == 0
    }
}

impl Eq for Flags {}

impl Hash for Flags {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.digest(0));
    }
}

impl BitOr for Flags {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        self.zip(other, |one, other| one | other)
    }
}

impl BitOrAssign for Flags {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl BitAnd for Flags {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        self.zip(other, |one, other| one & other)
    }
}

impl Sub for Flags {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.zip(other, |one, other| one & !other)
    }
}

/// A few flags, kept so that testing them touches only the words that they are in.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sparse(Box<[(usize, u64)]>);

impl From<Flags> for Sparse {
    fn from(flags: Flags) -> Self {
        Self(flags.words().collect())
    }
}

impl Sparse {
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub(crate) fn meets(&self, flags: &Flags) -> bool {
        self.0.iter().any(|&(index, word)| flags.word(index) & word != 0)
    }

    /// Whether two sets have the same of them.
    #[inline]
    pub(crate) fn are_alike(&self, one: &Flags, other: &Flags) -> bool {
        self.0.iter().fold(0, |all, &(index, word)| all | (one.word(index) ^ other.word(index)) & word) == 0
    }

    /// Calls `each` with those of them that `flags` has.
    #[inline]
    pub(crate) fn among(&self, flags: &Flags, mut each: impl FnMut(usize)) {
        for &(index, word) in &self.0 {
            super::masks::bits(flags.word(index) & word).for_each(|bit| each(64 * index + bit));
        }
    }
}
