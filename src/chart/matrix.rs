//! Tables of regrets. Rows are padded with infinity, so that every loop runs over whole vectors.

use wide::f32x8;

use crate::grammar::masks::bits;

const LANES: usize = 8;
const NEVER: f32 = f32::INFINITY;

type Vector = [f32; LANES];

/// Written with `if`, since `f32::min` spends time on NaN.
#[inline(always)]
pub(super) fn least(one: f32, other: f32) -> f32 {
    if one < other { one } else { other }
}

#[inline(always)]
pub(super) fn most(one: f32, other: f32) -> f32 {
    if one > other { one } else { other }
}

#[derive(Default)]
pub(super) struct Matrix {
    stride: usize,
    values: Vec<Vector>,
}

impl Matrix {
    /// Makes it infinite throughout.
    pub(super) fn reset(&mut self, rows: usize, columns: usize) {
        self.fill(rows, columns, NEVER);
    }

    pub(super) fn fill(&mut self, rows: usize, columns: usize, value: f32) {
        self.stride = columns.div_ceil(LANES);
        self.values.clear();
        self.values.resize(rows * self.stride, [value; LANES]);
    }

    #[inline(always)]
    pub(super) fn at(&self, row: usize, column: usize) -> f32 {
        self.values.as_flattened()[row * self.stride * LANES + column]
    }

    #[inline(always)]
    pub(super) fn at_mut(&mut self, row: usize, column: usize) -> &mut f32 {
        &mut self.values.as_flattened_mut()[row * self.stride * LANES + column]
    }

    pub(super) fn row(&self, row: usize) -> &[f32] {
        self.tail(row, 0).as_flattened()
    }

    /// Calls `each` with the columns of a row whose values are finite and at most `limit`, in order.
    #[inline(always)]
    pub(super) fn for_within(&self, row: usize, limit: f32, mut each: impl FnMut(usize)) {
        let limit = f32x8::splat(least(limit, f32::MAX));
        for (block, vectors) in self.tail(row, 0).chunks(64 / LANES).enumerate() {
            let within = |all: u64, &vector: &Vector| {
                all << LANES | u64::from(f32x8::from_array(vector).simd_le(limit).to_bitmask())
            };
            bits(vectors.iter().rfold(0, within)).for_each(|bit| each(64 * block + bit));
        }
    }

    pub(super) fn row_mut(&mut self, row: usize) -> &mut [f32] {
        self.tail_mut(row, 0).as_flattened_mut()
    }

    /// A row from the vector that holds `column`.
    #[inline(always)]
    pub(super) fn tail(&self, row: usize, column: usize) -> &[Vector] {
        &self.values[row * self.stride + column / LANES..(row + 1) * self.stride]
    }

    #[inline(always)]
    pub(super) fn tail_mut(&mut self, row: usize, column: usize) -> &mut [Vector] {
        &mut self.values[row * self.stride + column / LANES..(row + 1) * self.stride]
    }

    /// Lowers one row to a row of another matrix plus `extra`.
    #[inline(always)]
    pub(super) fn relax_by(&mut self, row: usize, other: &Self, its: usize, extra: f32) {
        relax(self.tail_mut(row, 0), other.tail(its, 0), extra);
    }

    /// Lowers one row to another row of the same matrix plus `extra`.
    #[inline(always)]
    pub(super) fn relax_from(&mut self, row: usize, other: usize, column: usize, extra: f32) {
        let span = |row: usize| row * self.stride + column / LANES..(row + 1) * self.stride;
        if let Ok([own, other]) = self.values.get_disjoint_mut([span(row), span(other)]) {
            relax(own, other, extra);
        }
    }
}

/// Lowers each value to its counterpart plus `extra`, where that is less.
#[inline(always)]
pub(super) fn relax(own: &mut [Vector], other: &[Vector], extra: f32) {
    for (own, other) in own.iter_mut().zip(other) {
        let (mut lanes, other) = (*own, *other);
        for lane in 0..LANES {
            lanes[lane] = least(other[lane] + extra, lanes[lane]);
        }
        *own = lanes;
    }
}

#[inline(always)]
pub(super) fn least_sum(one: &[Vector], other: &[Vector]) -> f32 {
    let mut best = [NEVER; LANES];
    for (one, other) in one.iter().zip(other) {
        for lane in 0..LANES {
            best[lane] = least(one[lane] + other[lane], best[lane]);
        }
    }
    let half = |lane: usize| least(best[lane], best[lane + 4]);
    least(least(half(0), half(2)), least(half(1), half(3)))
}
