//! Which marks a sentence can supply to the two ends of a link.
//!
//! A rule for relative clauses may fit any verb, but not one with no *который* in reach. Telling the bounds so
//! is what keeps them from counting on a heavy rule in every sentence.

use std::ops::Range;

use super::masks::{Masks, bits};
use crate::grammar::{Flags, Grammar, Side};
use crate::weight::Weights;

/// A set of the first 128 marks and carried values. Any others are taken to be always at hand.
type Marks = u128;

/// What one word brings to a constituent that holds it.
#[derive(Clone, Copy, Default)]
struct Source {
    /// As its head, and as the head's dependent on each side.
    own: Marks,
    given: [Marks; 2],
}

pub(super) struct Supply {
    /// The flag of each mark.
    flags: Vec<usize>,
    /// For each rule, the marks that it sets.
    giving: Vec<Marks>,
    /// The rules that set any, for a dependent on each side.
    givers: Masks,
    /// The marks that some rule passes upward.
    passing: Marks,
    /// By the place of a shared atom, and whether it is steady.
    of_atoms: Vec<[Option<Source>; 2]>,
    words: Vec<Source>,
    /// Sets of marks of which a head, or else a dependent, needs one; and for each, the rules that ask so.
    needs: [Vec<Marks>; 2],
    asking: [Masks; 2],
    /// The rules that each link of the sentence may have.
    rules: Masks,
    /// `[dependent][head]`: the place in `rules`, once it is known.
    links: Vec<Option<u32>>,
}

impl Supply {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut supply = Self {
            flags: grammar.mark_flags().bits().take(Marks::BITS as usize).collect(),
            giving: Vec::new(),
            givers: Masks::new(grammar.rules.len(), Side::BOTH.len()),
            passing: 0,
            of_atoms: Vec::new(),
            words: Vec::new(),
            needs: Default::default(),
            asking: [0, 1].map(|_| Masks::new(grammar.rules.len(), 0)),
            rules: Masks::new(grammar.rules.len(), 0),
            links: Vec::new(),
        };
        let tracked = supply.flags.iter().fold(Flags::default(), |all, &flag| all | Flags::one(flag));
        for (index, rule) in grammar.rules.iter().enumerate() {
            // The head of a lowered link is not the word that its rule's condition is about.
            for (role, part) in
                [&rule.head, &rule.dependent].into_iter().enumerate().skip(rule.lowering.iter().len())
            {
                for need in part.condition.needs(tracked) {
                    let need = supply.marks(&need);
                    let place =
                        supply.needs[role].iter().position(|&known| known == need).unwrap_or_else(|| {
                            supply.needs[role].push(need);
                            supply.asking[role].grow(1)
                        });
                    supply.asking[role].set(place, index, true);
                }
            }
            let passed = supply.marks(&rule.effect.copied);
            let given = supply.marks(&rule.effect.gives()) & !passed | supply.marks(&rule.effect.set);
            Side::BOTH
                .into_iter()
                .for_each(|side| supply.givers.set(side as usize, index, given != 0 && rule.allows(side)));
            supply.giving.push(given);
            supply.passing |= passed;
        }
        supply
    }

    fn marks(&self, flags: &Flags) -> Marks {
        flags
            .bits()
            .filter_map(|flag| self.flags.binary_search(&flag).ok())
            .fold(0, |marks, mark| marks | 1 << mark)
    }

    fn source(&self, leaf: usize, weights: &Weights<'_>) -> Source {
        let given = |side: Side| {
            let words =
                weights.prospects(leaf).depending().iter().zip(self.givers.get(side as usize)).enumerate();
            let rules =
                words.flat_map(|(word, (own, givers))| bits(own & givers).map(move |bit| 64 * word + bit));
            rules.fold(0, |marks, rule| marks | self.giving[rule])
        };
        Source { own: self.marks(&weights.atom(leaf).state.flags), given: Side::BOTH.map(given) }
    }

    /// Starts on a sentence.
    pub(super) fn read(&mut self, weights: &Weights<'_>) {
        self.rules.reset(self.giving.len());
        self.links.clear();
        self.links.resize(weights.words() * weights.words(), None);
        self.words.clear();
        self.words.resize(weights.words(), Source::default());
        for (index, leaf) in weights.leaves().iter().enumerate() {
            let (place, steady) = (weights.atom(index).number, usize::from(leaf.steady));
            let known = place.and_then(|place| self.of_atoms.get(place)?[steady]);
            let source = known.unwrap_or_else(|| self.source(index, weights));
            if let (None, Some(place)) = (known, place) {
                self.of_atoms.resize(self.of_atoms.len().max(place + 1), [None; 2]);
                self.of_atoms[place][steady] = Some(source);
            }
            let Source { own, given: [left, right] } = self.words[leaf.word];
            self.words[leaf.word] =
                Source { own: own | source.own, given: [left | source.given[0], right | source.given[1]] };
        }
    }

    /// The marks that a constituent of this head may have if it lies within `span`.
    fn within(&self, head: usize, span: Range<usize>) -> Marks {
        let from = |words: &[Source], side: Side| {
            let each = |source: &Source| {
                source.given[side as usize] | (source.own | source.given[0] | source.given[1]) & self.passing
            };
            words.iter().fold(0, |marks, source| marks | each(source))
        };
        self.words[head].own
            | from(&self.words[span.start..head], Side::Left)
            | from(&self.words[head + 1..span.end], Side::Right)
    }

    /// The rules that the marks at hand allow this link.
    pub(super) fn rules(&mut self, head: usize, dependent: usize, grammar: &Grammar) -> &[u64] {
        let (words, link) = (self.words.len(), dependent * self.words.len() + head);
        let place = self.links[link].unwrap_or_else(|| {
            let (as_head, as_dependent) = match Side::of(head, dependent) {
                Side::Left => (dependent + 1..head + 1, 0..head),
                Side::Right => (0..dependent, head + 1..words),
            };
            let (marks, place) =
                ([self.within(head, as_head), self.within(dependent, as_dependent)], self.rules.grow(1));
            let allowed = self.rules.get_mut(place);
            if head.abs_diff(dependent) > 1 {
                allowed.copy_from_slice(&grammar.far_reaching)
            } else {
                allowed.fill(u64::MAX)
            }
            for ((needs, asking), marks) in self.needs.iter().zip(&self.asking).zip(marks) {
                for (need, _) in needs.iter().enumerate().filter(|(_, need)| *need & marks == 0) {
                    allowed
                        .iter_mut()
                        .zip(asking.get(need))
                        .for_each(|(allowed, asking)| *allowed &= !asking);
                }
            }
            place as u32
        });
        self.links[link] = Some(place);
        self.rules.get(place as usize)
    }
}
