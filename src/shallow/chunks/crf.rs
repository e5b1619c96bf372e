//! A trained CRF: its file, and the best labels for a sentence.

use std::ops::Range;

use super::features::{Profile, REACH, at_offset, conjunctions, describe};
use super::phrases::{Kind, LABELS, Phrase};
use crate::error::Result;
use crate::hash::FastMap;
use crate::morph::Word;
use crate::storage::{Decoder, Encoder, Format};

const FORMAT: Format = Format { magic: b"HURMACRF", version: 1, noun: "chunk model" };
/// The number of labels.
pub(super) const N: usize = LABELS.len();
/// Weights are stored in steps of 1/STEPS.
pub(super) const STEPS: f32 = 1000.0;

pub(crate) struct Crf {
    pub(crate) kind: Kind,
    pub(super) with_forms: bool,
    /// Whether it was trained on a treebank's own tags, and so expects them.
    pub(crate) trusts_tags: bool,
    /// `[from][to]`; the last row is from the start of the sentence.
    pub(super) transitions: [[f32; N]; N + 1],
    /// By the high half of a feature's hash.
    pub(super) weights: FastMap<u32, [i16; N]>,
}

/// A word form with its own features' weights summed, for each place from which it is seen.
pub(super) struct Weighed {
    pub word: Word,
    profile: Profile,
    sums: [[i32; N]; 2 * REACH + 1],
}

pub(super) fn key(feature: u64) -> u32 {
    (feature >> 32) as u32
}

impl Crf {
    fn add(&self, sums: &mut [i32; N], feature: u64) {
        if let Some(weights) = self.weights.get(&key(feature)) {
            sums.iter_mut().zip(weights).for_each(|(sum, &weight)| *sum += i32::from(weight));
        }
    }

    pub(super) fn weigh(&self, word: Word) -> Weighed {
        let ((profile, own), mut sums) = (describe(&word, self.with_forms), [[0; N]; 2 * REACH + 1]);
        for (offset, sums) in sums.iter_mut().enumerate() {
            own.iter().for_each(|&feature| self.add(sums, at_offset(feature, offset)));
        }
        Weighed { word, profile, sums }
    }

    /// Viterbi's search, over label sequences in which each phrase has exactly one head.
    pub(super) fn phrases(&self, words: &[&Weighed]) -> Vec<Phrase> {
        // A state is a label, with `I` told apart before the head and after it: O, B, I, BH, IH, then I after.
        const LABEL: [usize; 6] = [0, 1, 2, 3, 4, 2];
        const CLOSED: &[usize] = &[0, 3, 4, 5];
        const BEFORE: [&[usize]; 6] = [CLOSED, CLOSED, &[1, 2], CLOSED, &[1, 2], &[3, 4, 5]];
        let mut best = [f32::NEG_INFINITY; 6];
        best[0] = 0.0;
        let mut trail: Vec<[u8; 6]> = Vec::with_capacity(words.len());
        let greatest = |states: &[usize], score: &dyn Fn(usize) -> f32| {
            states.iter().fold((states[0], f32::NEG_INFINITY), |best, &state| {
                if score(state) > best.1 { (state, score(state)) } else { best }
            })
        };
        for word in 0..words.len() {
            let mut sums = [0; N];
            for offset in 0..=2 * REACH {
                if let Some(seen) = words.get((word + offset).wrapping_sub(REACH)) {
                    sums.iter_mut().zip(seen.sums[offset]).for_each(|(sum, weight)| *sum += weight);
                }
            }
            conjunctions(|at| words.get(at).map(|word| &word.profile), word)
                .into_iter()
                .for_each(|feature| self.add(&mut sums, feature));
            let steps: [(usize, f32); 6] = std::array::from_fn(|state| {
                greatest(BEFORE[state], &|from| {
                    best[from] + self.transitions[if word == 0 { N } else { LABEL[from] }][LABEL[state]]
                })
            });
            best = std::array::from_fn(|state| steps[state].1 + sums[LABEL[state]] as f32 / STEPS);
            trail.push(steps.map(|step| step.0 as u8));
        }
        let (mut state, mut found, mut end, mut head) =
            (greatest(CLOSED, &|state| best[state]).0, Vec::new(), words.len(), 0);
        for (word, before) in trail.iter().enumerate().rev() {
            head = if matches!(state, 3 | 4) { word } else { head };
            found.extend(matches!(state, 1 | 3).then(|| Phrase { tokens: Range { start: word, end }, head }));
            end = if matches!(state, 0 | 1 | 3) { word } else { end };
            state = before[state].into();
        }
        found.reverse();
        found
    }

    pub(crate) fn from_bytes(bytes: &[u8], name: &str) -> Result<Self> {
        let mut file = Decoder::new(&FORMAT, bytes, name)?;
        let [recursive, with_forms, trusts_tags] =
            [file.number()?, file.number()?, file.number()?].map(|flag| flag != 0);
        let transitions = file.weights((N + 1) * N)?;
        let keys: Vec<u32> = file.array()?;
        let weights: Vec<i16> = file.sized(N * keys.len())?;
        Ok(Self {
            kind: if recursive { Kind::Recursive } else { Kind::Base },
            with_forms,
            trusts_tags,
            transitions: std::array::from_fn(|from| transitions.as_chunks().0[from]),
            weights: keys.into_iter().zip(weights.as_chunks().0.iter().copied()).collect(),
        })
    }

    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let mut file = Encoder::new(&FORMAT);
        [self.kind == Kind::Recursive, self.with_forms, self.trusts_tags]
            .into_iter()
            .for_each(|flag| file.number(flag.into()));
        file.array(self.transitions.as_flattened());
        let mut keys: Vec<u32> = self.weights.keys().copied().collect();
        keys.sort_unstable();
        file.array(&keys);
        file.array(&keys.iter().flat_map(|key| self.weights[key]).collect::<Vec<_>>());
        file.finish()
    }

    pub(crate) fn built_in(kind: Kind) -> Self {
        let bytes: &[u8] = match kind {
            Kind::Base => hurma_models::BASE_CHUNKER,
            Kind::Recursive => hurma_models::RECURSIVE_CHUNKER,
        };
        Self::from_bytes(bytes, "np.crf").expect("the built-in models are tested")
    }
}
