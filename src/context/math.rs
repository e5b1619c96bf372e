//! Arithmetic that vectorises, and that gives the same bits on every processor: it uses only
//! correctly rounded operations, in a fixed order.

/// A Padé approximant, within 1e-4 of `tanh`.
#[inline(always)]
pub(super) fn tanh(x: f32) -> f32 {
    let x = x.clamp(-4.97, 4.97);
    let square = x * x;
    x * (135135.0 + square * (17325.0 + square * (378.0 + square)))
        / (135135.0 + square * (62370.0 + square * (3150.0 + square * 28.0)))
}

#[inline(always)]
pub(super) fn sigmoid(x: f32) -> f32 {
    0.5 + 0.5 * tanh(0.5 * x)
}

/// `tanh(x / stretch) / stretch` to within 5e-4, in half the steps. The scorer rounds to 8 bits, which is coarser.
#[inline(always)]
pub(super) fn rough_tanh(x: f32, stretch: f32) -> f32 {
    let x = x.clamp(-4.0 * stretch, 4.0 * stretch);
    let (square, unit) = (x * x, stretch * stretch);
    x * (12.572_991 * unit + square)
        / (12.594_552 * unit * unit + square * (5.145_306_5 * unit + square * 0.075_859_73))
}

#[inline(always)]
pub(super) fn rough_sigmoid(x: f32) -> f32 {
    0.5 + rough_tanh(x, 2.0)
}

/// Adding this to a small number leaves the nearest integer in the low bits.
const ROUNDER: f32 = 12_582_912.0;

/// `exp` of a number up to 80, to a relative error of 1e-5.
#[inline(always)]
pub(crate) fn exp(x: f32) -> f32 {
    let power = if x > -60.0 { x } else { -60.0 } * std::f32::consts::LOG2_E;
    let rounded = power + ROUNDER;
    let rest = (power - (rounded - ROUNDER)) * std::f32::consts::LN_2;
    let series = 1.0 + rest * (1.0 + rest * (0.5 + rest * (1.0 / 6.0 + rest * (1.0 / 24.0 + rest / 120.0))));
    series * f32::from_bits((rounded.to_bits() << 23).wrapping_add(1.0f32.to_bits()))
}

/// The value of 1.0 in a 16-bit activation.
pub(super) const UNIT: f32 = 1024.0;

#[inline(always)]
pub(super) fn quantise(x: f32) -> i16 {
    ((x * UNIT).clamp(-16383.0, 16383.0) + ROUNDER).to_bits() as i16
}

/// The dot product of slices whose length is a multiple of 16.
#[inline(always)]
pub(super) fn dot(left: &[f32], right: &[f32]) -> f32 {
    let mut sums = [0.0f32; 16];
    for (left, right) in left.as_chunks::<16>().0.iter().zip(right.as_chunks::<16>().0) {
        for lane in 0..16 {
            sums[lane] += left[lane] * right[lane];
        }
    }
    let half: [f32; 8] = std::array::from_fn(|lane| sums[lane] + sums[lane + 8]);
    let quarter: [f32; 4] = std::array::from_fn(|lane| half[lane] + half[lane + 4]);
    (quarter[0] + quarter[2]) + (quarter[1] + quarter[3])
}

/// Stands in a loop whose body is one vector's work, and keeps the compiler from vectorising across its turns instead.
#[inline(always)]
pub(super) fn one_vector() {
    std::hint::black_box(());
}

/// Maps a slice whose length is a multiple of 16, with no loop for a rest.
#[inline(always)]
pub(super) fn map_vectors<T>(source: &[f32], target: &mut [T], map: impl Fn(f32) -> T) {
    for (source, target) in source.as_chunks::<16>().0.iter().zip(target.as_chunks_mut::<16>().0) {
        let source = *source;
        one_vector();
        for lane in 0..16 {
            target[lane] = map(source[lane]);
        }
    }
}

/// `target += factor * source`.
#[inline(always)]
pub(super) fn add_scaled(target: &mut [f32], factor: f32, source: &[f32]) {
    for (target, source) in target.iter_mut().zip(source) {
        *target += factor * source;
    }
}

#[inline(always)]
fn gather(mut lanes: [f32; 8], join: impl Fn(f32, f32) -> f32) -> f32 {
    for lane in 0..4 {
        lanes[lane] = join(lanes[lane], lanes[lane + 4]);
    }
    join(join(lanes[0], lanes[2]), join(lanes[1], lanes[3]))
}

/// The logarithm of the sum of `exp`.
#[inline(always)]
pub(super) fn log_sum(vectors: &[[f32; 8]]) -> f32 {
    let most = |one: f32, other: f32| if one > other { one } else { other };
    let (mut bests, mut sums) = ([f32::MIN; 8], [0.0; 8]);
    for vector in vectors {
        one_vector();
        (0..8).for_each(|lane| bests[lane] = most(bests[lane], vector[lane]));
    }
    let best = gather(bests, most);
    for vector in vectors {
        one_vector();
        for lane in 0..8 {
            sums[lane] += exp(vector[lane] - best);
        }
    }
    best + gather(sums, |one, other| one + other).ln()
}

/// Turns scores into log-probabilities.
pub(super) fn log_softmax(scores: &mut [f32]) {
    let best = scores.iter().copied().fold(f32::MIN, f32::max);
    let norm = best + scores.iter().map(|score| exp(score - best)).sum::<f32>().ln();
    scores.iter_mut().for_each(|score| *score -= norm);
}

#[cfg(test)]
mod tests {
    use approx::{assert_abs_diff_eq, assert_relative_eq};

    use super::*;

    #[test]
    fn approximations_follow_the_real_functions() {
        for x in (-800..800).map(|step| step as f32 / 50.0) {
            assert_abs_diff_eq!(tanh(x), x.tanh(), epsilon = 2e-4);
            assert_abs_diff_eq!(rough_tanh(x, 1.0), x.tanh(), epsilon = 5e-4);
            assert_abs_diff_eq!(rough_sigmoid(x), 1.0 / (1.0 + (-x).exp()), epsilon = 3e-4);
            assert_relative_eq!(exp(-x.abs()), (-x.abs()).exp(), max_relative = 2e-5);
            assert_eq!(quantise(x / 2.0), (x / 2.0 * UNIT).round_ties_even() as i16);
        }
    }
}
