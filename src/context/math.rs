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

/// Adding this to a small number leaves the nearest integer in the low bits.
const ROUNDER: f32 = 12_582_912.0;

/// `exp` of a number that is not positive, to a relative error of 1e-5.
#[inline(always)]
pub(crate) fn exp(x: f32) -> f32 {
    let power = x.max(-60.0) * std::f32::consts::LOG2_E;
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

/// `target += factor * source`.
#[inline(always)]
pub(super) fn add_scaled(target: &mut [f32], factor: f32, source: &[f32]) {
    for (target, source) in target.iter_mut().zip(source) {
        *target += factor * source;
    }
}

/// Turns scores into log-probabilities.
#[inline(always)]
pub(super) fn log_softmax(scores: &mut [f32]) {
    let best = scores.iter().fold(f32::MIN, |best, &score| if score > best { score } else { best });
    let (chunks, rest) = scores.as_chunks::<8>();
    let mut sums = [0.0f32; 8];
    for chunk in chunks {
        for lane in 0..8 {
            sums[lane] += exp(chunk[lane] - best);
        }
    }
    let sum = sums.iter().sum::<f32>() + rest.iter().map(|score| exp(score - best)).sum::<f32>();
    let norm = best + sum.ln();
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
            assert_relative_eq!(exp(-x.abs()), (-x.abs()).exp(), max_relative = 2e-5);
            assert_eq!(quantise(x / 2.0), (x / 2.0 * UNIT).round_ties_even() as i16);
        }
    }
}
