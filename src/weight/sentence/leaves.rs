//! The readings of a sentence's words, and what each may become in it.

use std::sync::Arc;

use super::{Leaf, Weights, WeightsMemory};
use crate::criterion::Criterion;
use crate::grammar::masks::overlap;
use crate::grammar::{Roles, Side};

/// The three-word weight sees a noun's preposition if no other stands between them and it is at
/// most this far. That leaves one candidate for each noun, so the chart's bounds stay tight.
const FARTHEST_PREPOSITION: usize = 6;

impl Weights<'_> {
    /// Each loop has nothing but loads, so that the waits for memory overlap.
    pub(super) fn find_atoms(&mut self) {
        let (grammar, last) = (&*self.criteria.grammar, self.entries.len() - 1);
        for (word, entry) in self.entries.iter().enumerate() {
            self.atoms.extend(entry.atoms(grammar, word == 0, word == last).iter().map(Arc::as_ref));
        }
        self.roles.extend(self.atoms.iter().map(|atom| grammar.roles(atom, true)));
        let touch = |own: &&Roles| own.depending().first().copied().unwrap_or(0);
        std::hint::black_box(self.roles.iter().map(touch).fold(0, |all, word| all ^ word));
    }

    pub(super) fn find_leaves(&mut self) {
        self.memory.leaves.clear();
        self.memory.starts.clear();
        self.memory.prepositions.clear();
        self.memory.headrooms.clear();
        self.memory.lemmas = 0;
        let mut nearest = None;
        for (word, entry) in self.entries.iter().enumerate() {
            let start = self.memory.leaves.len();
            self.memory.starts.push(start);
            for (index, (reading, prepared)) in entry.word.readings.iter().zip(&entry.readings).enumerate() {
                let mut leaf = Leaf {
                    word,
                    reading: index,
                    head: start + prepared.first_of_lemma,
                    rule: self.atoms[start + index].rule,
                    weight: 0.0,
                    steady: true,
                    lemma: prepared.lemma,
                    place: self.memory.lemmas as u32,
                };
                match self.memory.leaves.get(leaf.head) {
                    Some(first) => leaf.place = first.place,
                    None => self.memory.lemmas += 1,
                }
                leaf.weight = self.reading_values(&leaf).times(&self.criteria.k).total()
                    + self.steering.reading(word, reading.grammemes);
                self.memory.leaves.push(leaf);
            }
            let counts = self.k(Criterion::Preposition) != 0.0;
            let preposition = nearest.filter(|&(at, _)| counts && word - at <= FARTHEST_PREPOSITION);
            self.memory.prepositions.push(preposition);
            let [pair, triple] = self.criteria.lexical_headroom;
            let is_known = entry.readings.iter().any(|reading| reading.lemma.is_some());
            let headroom = if is_known { pair } else { 0.0 } + preposition.map_or(0.0, |_| triple);
            self.memory.headrooms.push(headroom);
            if let Some(lemma) = entry.preposition {
                nearest = lemma.map(|lemma| (word, lemma));
            }
        }
        self.memory.starts.push(self.memory.leaves.len());
    }

    /// A numeral can give a noun any case. Knowing where there is none makes the chart's bounds far tighter.
    pub(super) fn find_roles(&mut self) {
        let (grammar, reinflecting) = (&*self.criteria.grammar, &self.criteria.reinflecting);
        let WeightsMemory { leaves, starts, rules: offered, .. } = &mut *self.memory;
        // A word that is reinflected from one side may then reinflect one on the other, so this goes to and fro.
        let (words, mut side, mut passes_left) = (self.entries.len(), Side::Left, 2);
        while passes_left > 0 {
            passes_left -= 1;
            offered.clear();
            offered.resize(reinflecting.len(), 0);
            let mut is_any_offered = false;
            for word in (0..words).map(|at| if side == Side::Left { at } else { words - 1 - at }) {
                for leaf in (starts[word]..starts[word + 1]).filter(|_| is_any_offered) {
                    if leaves[leaf].steady && overlap(self.roles[leaf].taking(side), offered) {
                        (leaves[leaf].steady, passes_left) = (false, 1);
                        self.roles[leaf] = grammar.roles(self.atoms[leaf], false);
                    }
                }
                for roles in &self.roles[starts[word]..starts[word + 1]] {
                    if roles.reinflects {
                        let rules = roles.depending().iter().zip(reinflecting);
                        offered.iter_mut().zip(rules).for_each(|(all, (own, rules))| *all |= own & rules);
                        is_any_offered = true;
                    }
                }
            }
            side = side.other();
        }
    }
}
