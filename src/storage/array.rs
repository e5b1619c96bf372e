//! A long array of numbers as a file holds it, so that a built-in file need not be copied.

use std::borrow::Cow;
use std::marker::PhantomData;

use bytemuck::Pod;

use crate::prefetch::prefetch_start;

pub(super) fn swap_if_big_endian<T: Pod>(bytes: &mut [u8]) {
    if cfg!(target_endian = "big") {
        bytes.chunks_exact_mut(size_of::<T>()).for_each(<[u8]>::reverse);
    }
}

/// Its bytes are little-endian, and need not be aligned.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Array<T> {
    bytes: Cow<'static, [u8]>,
    kind: PhantomData<T>,
}

#[inline(always)]
fn number<T: Pod>(bytes: &[u8]) -> T {
    let mut number = bytemuck::pod_read_unaligned(bytes);
    swap_if_big_endian::<T>(bytemuck::bytes_of_mut(&mut number));
    number
}

impl<T: Pod> Array<T> {
    pub(super) fn new(bytes: Cow<'static, [u8]>) -> Self {
        Self { bytes, kind: PhantomData }
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(crate) fn len(&self) -> usize {
        self.bytes.len() / size_of::<T>()
    }

    #[inline(always)]
    pub(crate) fn at(&self, index: usize) -> T {
        number(&self.bytes[index * size_of::<T>()..][..size_of::<T>()])
    }

    /// Starts to load a number, if there is one at that place.
    #[inline(always)]
    pub(crate) fn prefetch(&self, index: usize) {
        self.bytes.get(index * size_of::<T>()).inspect(|&byte| prefetch_start(byte));
    }

    #[inline(always)]
    pub(crate) fn range(&self, range: std::ops::Range<usize>) -> impl Iterator<Item = T> {
        let size = size_of::<T>();
        self.bytes[range.start * size..range.end * size].chunks_exact(size).map(number)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = T> {
        self.range(0..self.len())
    }
}

impl<T: Pod> FromIterator<T> for Array<T> {
    fn from_iter<I: IntoIterator<Item = T>>(numbers: I) -> Self {
        let mut bytes = bytemuck::cast_slice(&numbers.into_iter().collect::<Vec<T>>()).to_vec();
        swap_if_big_endian::<T>(&mut bytes);
        Self::new(bytes.into())
    }
}
