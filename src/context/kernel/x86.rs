//! The kernels for x86-64. A portable crate fixes its instructions when it is compiled, and these are chosen at run time.

use std::arch::x86_64::*;

use bytemuck::{cast, cast_slice_mut};

use super::{Kernel, LANES, Product, narrowing};

/// Those that this processor can run, fastest first.
pub(super) fn kernels() -> impl Iterator<Item = Kernel> {
    macro_rules! product {
        ($name:ident) => {
            // SAFETY: a kernel is given out only if the processor has the instructions that it needs.
            (|dense, input, factors, output| unsafe { $name::apply(dense, input, factors, output) })
                as Product
        };
    }
    // SAFETY: as above, and each of them needs AVX2.
    let (to_bytes, to_pairs) = (
        |row: &_, rounded: &mut _| unsafe { narrow::<true>(row, rounded) },
        |row: &_, rounded: &mut _| unsafe { narrow::<false>(row, rounded) },
    );
    let has_avx2 = is_x86_feature_detected!("avx2");
    let all = [
        (
            has_avx2 && is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512vnni"),
            Kernel {
                name: "avx512-vnni",
                of_pairs: product!(avx512_pairs),
                of_bytes: Some(product!(avx512_bytes)),
                narrow: to_bytes,
            },
        ),
        (
            has_avx2 && is_x86_feature_detected!("avxvnni"),
            Kernel {
                name: "avx-vnni",
                of_pairs: product!(avx_pairs),
                of_bytes: Some(product!(avx_bytes)),
                narrow: to_bytes,
            },
        ),
        (has_avx2, Kernel { name: "avx2", of_pairs: product!(avx2), of_bytes: None, narrow: to_pairs }),
    ];
    all.into_iter().filter_map(|(is_there, kernel)| is_there.then_some(kernel))
}

/// The twin of [`super::narrow`], for a row of whole vectors.
#[target_feature(enable = "avx2")]
fn narrow<const AS_BYTES: bool>(row: &[i16], rounded: &mut [i16]) -> i16 {
    let (vectors, mut sizes) = (row.as_chunks::<LANES>().0, _mm256_setzero_si256());
    for &vector in vectors {
        sizes = _mm256_max_epu16(sizes, _mm256_abs_epi16(cast(vector)));
    }
    let largest = cast::<_, [u16; LANES]>(sizes).into_iter().fold(0, u16::max);
    let factor = narrowing(largest.try_into().unwrap_or(i16::MAX));
    let round = |vector: [i16; LANES]| _mm256_mulhrs_epi16(cast(vector), _mm256_set1_epi16(factor));
    if AS_BYTES {
        for (bytes, &vector) in
            cast_slice_mut::<_, u8>(rounded).as_chunks_mut::<LANES>().0.iter_mut().zip(vectors)
        {
            let [low, high]: [__m128i; 2] = cast(round(vector));
            *bytes = cast(_mm_xor_si128(_mm_packs_epi16(low, high), _mm_set1_epi8(i8::MIN)));
        }
    } else {
        for (own, &vector) in rounded.as_chunks_mut::<LANES>().0.iter_mut().zip(vectors) {
            *own = cast(round(vector));
        }
    }
    factor
}

/// A kernel that works in blocks of up to six rows by `panels` panels, with every sum in a register.
/// A panel is `parts` vectors, and `add` adds the products of a pair of inputs and their weights to a vector of sums.
macro_rules! kernel {
    ($name:ident, $features:literal, $vector:ty, parts: $parts:literal, rows: $rows:literal, panels: $panels:literal, $splat:ident, $add:expr) => {
        mod $name {
            use std::arch::x86_64::*;

            use crate::context::kernel::{Dense, LANES};

            #[target_feature(enable = $features)]
            pub(super) fn apply(dense: &Dense, input: &[i16], factors: &[f32], output: &mut [f32]) {
                let panels = dense.outputs() / LANES;
                let wide = (panels + 1).next_multiple_of($panels) - $panels;
                (0..wide)
                    .step_by($panels)
                    .for_each(|panel| columns::<$panels>(dense, panel, input, factors, output));
                match panels - wide {
                    0 => {}
                    1 => columns::<1>(dense, wide, input, factors, output),
                    2 => columns::<2>(dense, wide, input, factors, output),
                    _ => columns::<3>(dense, wide, input, factors, output),
                }
            }

            #[inline]
            #[target_feature(enable = $features)]
            fn columns<const PANELS: usize>(
                dense: &Dense,
                panel: usize,
                mut input: &[i16],
                mut factors: &[f32],
                mut output: &mut [f32],
            ) {
                while !input.is_empty() {
                    let rows = (input.len() / dense.inputs).min($rows);
                    match rows {
                        1 => block::<1, PANELS>(dense, panel, input, factors, output),
                        2 => block::<2, PANELS>(dense, panel, input, factors, output),
                        3 => block::<3, PANELS>(dense, panel, input, factors, output),
                        4 => block::<4, PANELS>(dense, panel, input, factors, output),
                        5 => block::<5, PANELS>(dense, panel, input, factors, output),
                        _ => block::<6, PANELS>(dense, panel, input, factors, output),
                    }
                    (input, factors, output) = (
                        &input[rows * dense.inputs..],
                        &factors[rows..],
                        &mut output[rows * dense.outputs()..],
                    );
                }
            }

            #[inline]
            #[target_feature(enable = $features)]
            fn block<const ROWS: usize, const PANELS: usize>(
                dense: &Dense,
                panel: usize,
                rows: &[i16],
                factors: &[f32],
                results: &mut [f32],
            ) {
                let (pairs, outputs) = (dense.inputs / 2, dense.outputs());
                let lines =
                    dense.lines[panel * pairs..][..PANELS * pairs].as_ptr().cast::<[$vector; $parts]>();
                let rows = rows[..ROWS * dense.inputs].as_ptr().cast::<i32>();
                let starts = dense.starts[panel * LANES..].as_chunks::<LANES>().0;
                // SAFETY: any 16 integers are so many vectors, and the other way round.
                let start = |own: usize| unsafe {
                    std::mem::transmute::<[i32; LANES], [$vector; $parts]>(starts[own])
                };
                let mut sums = [std::array::from_fn::<_, PANELS, _>(start); ROWS];
                for at in 0..pairs {
                    // SAFETY: the slices above hold a line for each panel and a pair for each row, `pairs` times.
                    let weights: [_; PANELS] =
                        std::array::from_fn(|own| unsafe { lines.add(own * pairs + at).read() });
                    for (row, sums) in sums.iter_mut().enumerate() {
                        let pair = $splat(unsafe { rows.add(row * pairs + at).read_unaligned() });
                        for (sums, weights) in sums.iter_mut().zip(weights) {
                            for (sum, weights) in sums.iter_mut().zip(weights) {
                                *sum = $add(*sum, pair, weights);
                            }
                        }
                    }
                }
                let columns = panel * LANES..(panel + PANELS) * LANES;
                let (scales, bias) = (&dense.scales[columns.clone()], &dense.bias[columns.clone()]);
                for (row, sums) in sums.into_iter().enumerate() {
                    let (results, factor) = (&mut results[row * outputs..][columns.clone()], factors[row]);
                    for (own, sums) in sums.into_iter().enumerate() {
                        let sums = unsafe { std::mem::transmute::<[$vector; $parts], [i32; LANES]>(sums) };
                        for (at, sum) in (own * LANES..).zip(sums) {
                            results[at] = sum as f32 * factor * scales[at] + bias[at];
                        }
                    }
                }
            }
        }
    };
}

kernel!(avx512_pairs, "avx512f,avx512vnni", __m512i, parts: 1, rows: 6, panels: 4, _mm512_set1_epi32, _mm512_dpwssd_epi32);
kernel!(avx512_bytes, "avx512f,avx512vnni", __m512i, parts: 1, rows: 6, panels: 4, _mm512_set1_epi32, _mm512_dpbusd_epi32);
kernel!(avx_pairs, "avx2,avxvnni", __m256i, parts: 2, rows: 6, panels: 1, _mm256_set1_epi32, _mm256_dpwssd_avx_epi32);
kernel!(avx_bytes, "avx2,avxvnni", __m256i, parts: 2, rows: 6, panels: 1, _mm256_set1_epi32, _mm256_dpbusd_avx_epi32);
kernel!(avx2, "avx2", __m256i, parts: 2, rows: 6, panels: 1, _mm256_set1_epi32, |sum, pair, weights| {
    _mm256_add_epi32(sum, _mm256_madd_epi16(pair, weights))
});
