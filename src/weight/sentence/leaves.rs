//! The readings of a sentence's words, and what each may become in it.

use super::{Leaf, Weights};
use crate::criterion::Criterion;
use crate::grammar::{Atom, Precision, Roles};

/// The three-word weight sees a noun's preposition if no other stands between them and it is at
/// most this far. That leaves one candidate for each noun, so the chart's bounds stay tight.
const FARTHEST_PREPOSITION: usize = 6;

impl<'a> Weights<'a> {
    /// A leaf as a constituent, which also settles its weight.
    #[inline]
    pub(super) fn find_atom(&mut self, leaf: usize) -> &'a Atom {
        let (own, last) = (&mut self.memory.leaves[leaf], self.entries.len() - 1);
        self.atoms[leaf].get_or_insert_with(|| {
            let atom = self.entries[own.word].atom(
                own.reading,
                &self.criteria.grammar,
                own.word == 0,
                own.word == last,
            );
            own.rule = atom.rule;
            own.weight += self.criteria.k.get(Criterion::Type)
                * atom.rule.map_or(0.0, |rule| self.criteria.types.words[usize::from(rule)]);
            atom
        })
    }

    /// Whether a leaf weighs this much, which makes it ready for the chart. One that is far too light is not looked at.
    #[inline]
    pub(crate) fn prepare_if(&mut self, leaf: usize, weight: f32) -> bool {
        if self.atoms[leaf].is_none()
            && self.memory.leaves[leaf].weight + self.criteria.heaviest_word_rule < weight
        {
            return false;
        }
        self.find_atom(leaf);
        self.memory.leaves[leaf].weight >= weight
    }

    /// Whether a reading with this lemma may depend by a heavy rule, which most often names its words.
    #[inline]
    pub(crate) fn may_be_heavy(&mut self, lemma: usize) -> bool {
        let lists = self.criteria.heavy_lists.as_ref();
        let may = lists.is_none_or(|lists| lists.meets(&self.find_atom(lemma).state.flags));
        self.memory.outstanding[self.memory.leaves[lemma].word] |= may;
        may
    }

    /// A word's heaviest leaf.
    pub(crate) fn heaviest_leaf(&mut self, word: usize) -> usize {
        let (mut best, mut weight) = (self.memory.starts[word], f32::MIN);
        let first = self
            .leaves_of(word)
            .max_by(|&one, &other| self.leaves()[one].weight.total_cmp(&self.leaves()[other].weight));
        for leaf in first.into_iter().chain(self.leaves_of(word)) {
            if self.prepare_if(leaf, weight) {
                (best, weight) = (leaf, self.memory.leaves[leaf].weight);
            }
        }
        best
    }

    /// What a prepared leaf might become, told more closely than the chart needs.
    pub(crate) fn close_roles(&self, leaf: usize) -> &'a Roles {
        self.criteria.grammar.roles(self.atom(leaf), Precision::Close)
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
            entry.prefetch_atoms();
            for (index, prepared) in entry.readings.iter().enumerate() {
                let mut leaf = Leaf {
                    word,
                    reading: index,
                    head: start + prepared.first_of_lemma as usize,
                    rule: None,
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
                    + self.steering.reading(word, prepared.grammemes);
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
        (self.atoms, self.roles) =
            (vec![None; self.memory.leaves.len()], vec![None; self.memory.leaves.len()]);
        self.memory.outstanding.clear();
        self.memory.outstanding.resize(self.entries.len(), false);
    }
}
