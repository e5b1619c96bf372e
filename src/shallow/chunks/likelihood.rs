//! The CRF's loss on labelled sentences, and its gradient.

use super::crf::N;
use super::features::{CONJUNCTIONS, REACH};

/// The weights are this many transitions, then a row for each feature.
pub(super) const TRANSITIONS: usize = (N + 1) * N;
pub(super) const OFFSETS: usize = 2 * REACH + 1;

pub(super) struct Token {
    /// The number of its word type.
    pub word: u32,
    pub label: u8,
    pub conjunctions: [u32; CONJUNCTIONS],
}

pub(super) fn plus(one: [f64; N], other: &[f64; N]) -> [f64; N] {
    std::array::from_fn(|label| one[label] + other[label])
}

/// The loss and gradient of some sentences. Own features' slopes are gathered by word type first.
pub(super) struct Part {
    pub loss: f64,
    pub gradient: Vec<f64>,
    pub types: Vec<[[f64; N]; OFFSETS]>,
}

impl Part {
    /// The forward-backward algorithm, scaled at each word.
    pub(super) fn add(
        &mut self,
        tokens: &[Token],
        transitions: &[[f64; N]],
        rows: &[[f64; N]],
        sums: &[[[f64; N]; OFFSETS]],
    ) {
        let seen = |at: usize| {
            (0..OFFSETS).filter_map(move |offset| {
                Some((tokens.get((at + offset).wrapping_sub(REACH))?.word as usize, offset))
            })
        };
        let factors: [[f64; N]; N + 1] = std::array::from_fn(|from| transitions[from].map(f64::exp));
        let (mut emissions, mut forward) = (Vec::new(), Vec::<[f64; N]>::new());
        for (at, token) in tokens.iter().enumerate() {
            let scores = seen(at).fold([0.0; N], |sum, (word, offset)| plus(sum, &sums[word][offset]));
            let scores = token.conjunctions.iter().fold(scores, |sum, &row| plus(sum, &rows[row as usize]));
            let most = scores.into_iter().fold(f64::MIN, f64::max);
            let emission = scores.map(|score| (score - most).exp());
            let reach = |to: usize| {
                forward.last().map_or(factors[N][to], |before| {
                    (0..N).map(|from| before[from] * factors[from][to]).sum()
                })
            };
            let alphas: [f64; N] = std::array::from_fn(|to| reach(to) * emission[to]);
            let (total, from) = (
                alphas.iter().sum::<f64>(),
                at.checked_sub(1).map_or(N, |before| tokens[before].label.into()),
            );
            self.loss += total.ln() + most
                - scores[usize::from(token.label)]
                - transitions[from][usize::from(token.label)];
            self.gradient[from * N + usize::from(token.label)] -= 1.0;
            emissions.push(emission.map(|factor| factor / total));
            forward.push(alphas.map(|alpha| alpha / total));
        }
        let mut backward = [1.0; N];
        for (at, token) in tokens.iter().enumerate().rev() {
            let mut slope: [f64; N] = std::array::from_fn(|label| forward[at][label] * backward[label]);
            let onward: [f64; N] = std::array::from_fn(|to| emissions[at][to] * backward[to]);
            for (to, onward) in onward.iter().enumerate() {
                match at.checked_sub(1) {
                    Some(before) => (0..N).for_each(|from| {
                        self.gradient[from * N + to] += forward[before][from] * factors[from][to] * onward
                    }),
                    None => self.gradient[N * N + to] += slope[to],
                }
            }
            backward = std::array::from_fn(|from| (0..N).map(|to| factors[from][to] * onward[to]).sum());
            slope[usize::from(token.label)] -= 1.0;
            seen(at)
                .for_each(|(word, offset)| self.types[word][offset] = plus(self.types[word][offset], &slope));
            let rows = self.gradient[TRANSITIONS..].as_chunks_mut::<N>().0;
            token.conjunctions.iter().for_each(|&row| rows[row as usize] = plus(rows[row as usize], &slope));
        }
    }
}
