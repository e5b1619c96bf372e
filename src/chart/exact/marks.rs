//! Which marks a sentence can supply to the two ends of a link.
//!
//! A rule for relative clauses may fit any verb, but not one with no *который* in reach. Telling the bounds so
//! is what keeps them from counting on a heavy rule in every sentence.

use crate::grammar::masks::{Masks, common};
use crate::grammar::{Flags, Grammar, Side};
use crate::weight::Weights;

/// A set of the first 128 marks and carried values. Any others are taken to be always at hand.
type Set = u128;

/// What one word brings to a constituent that holds it.
#[derive(Clone, Copy, Default)]
struct Source {
    /// As its head, and as the head's dependent on each side.
    own: Set,
    given: [Set; 2],
}

pub(super) struct MarksInReach {
    /// The flag of each mark.
    flags: Vec<usize>,
    /// For each rule, the marks that it sets.
    giving: Vec<Set>,
    /// The rules that set any, for a dependent on each side.
    givers: Masks,
    /// The marks that some rule passes upward.
    passing: Set,
    /// By the place of a shared atom, and whether it is steady.
    of_atoms: Vec<[Option<Source>; 2]>,
    words: Vec<Source>,
    /// For each word, what it may bring to any head that has it on the left, and on the right.
    brought: Vec<[Set; 2]>,
    /// For each word, what those before it and those after it may bring.
    around: Vec<[Set; 2]>,
    /// For each rule, sets of marks of which its head, or else its dependent, needs one.
    needs: Vec<Box<[(usize, Set)]>>,
}

/// The marks that the head and the dependent of a link may have.
#[derive(Clone, Copy)]
pub(super) struct AtHand([Set; 2]);

impl MarksInReach {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut marks = Self {
            flags: grammar.mark_flags().bits().take(Set::BITS as usize).collect(),
            giving: Vec::new(),
            givers: Masks::new(grammar.rules.len(), Side::BOTH.len()),
            passing: 0,
            of_atoms: Vec::new(),
            words: Vec::new(),
            brought: Vec::new(),
            around: Vec::new(),
            needs: Vec::new(),
        };
        let tracked = marks.flags.iter().fold(Flags::default(), |all, &flag| all | Flags::one(flag));
        for (index, rule) in grammar.rules.iter().enumerate() {
            // The head of a lowered link is not the word that its rule's condition is about.
            let parts =
                [&rule.head, &rule.dependent].into_iter().enumerate().skip(rule.lowering.iter().len());
            let needs =
                parts.flat_map(|(role, part)| part.condition.needs(tracked).map(move |need| (role, need)));
            marks.needs.push(needs.map(|(role, need)| (role, marks.set_of(&need))).collect());
            let passed = marks.set_of(&rule.effect.copied);
            let given = marks.set_of(&rule.effect.gives()) & !passed | marks.set_of(&rule.effect.set);
            Side::BOTH
                .into_iter()
                .for_each(|side| marks.givers.set(side as usize, index, given != 0 && rule.allows(side)));
            marks.giving.push(given);
            marks.passing |= passed;
        }
        marks
    }

    fn set_of(&self, flags: &Flags) -> Set {
        flags
            .bits()
            .filter_map(|flag| self.flags.binary_search(&flag).ok())
            .fold(0, |marks, mark| marks | 1 << mark)
    }

    fn source(&self, leaf: usize, weights: &Weights<'_>) -> Source {
        let given = |side: Side| {
            let rules = common([weights.roles(leaf).depending(), self.givers.get(side as usize)]);
            rules.fold(0, |marks, rule| marks | self.giving[rule])
        };
        Source { own: self.set_of(&weights.atom(leaf).state.flags), given: Side::BOTH.map(given) }
    }

    /// Starts on a sentence.
    pub(super) fn read(&mut self, weights: &Weights<'_>) {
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
        self.brought.clear();
        self.brought.extend(self.words.iter().map(|&Source { own, given }| {
            given.map(|marks| marks | (own | given[0] | given[1]) & self.passing)
        }));
        self.around.clear();
        self.around.resize(self.words.len(), [0; 2]);
        for (word, mirrored) in (1..self.words.len()).zip((1..self.words.len()).rev()) {
            self.around[word][0] = self.around[word - 1][0] | self.brought[word - 1][0];
            self.around[mirrored - 1][1] = self.around[mirrored][1] | self.brought[mirrored][1];
        }
    }

    /// A head has what lies towards its dependent and, if that is on the right, all on its left.
    /// A dependent has all but what lies beyond its head.
    #[inline]
    pub(super) fn at_hand(&self, head: usize, dependent: usize) -> AtHand {
        let between = self.brought.get(head.min(dependent) + 1..head.max(dependent)).unwrap_or_default();
        let [left, right] = between.iter().fold([0; 2], |all, own| [all[0] | own[0], all[1] | own[1]]);
        let [of_head, of_dependent] = match Side::of(head, dependent) {
            Side::Left => [left, self.around[dependent][0] | right],
            Side::Right => [self.around[head][0] | right, left | self.around[dependent][1]],
        };
        AtHand([self.words[head].own | of_head, self.words[dependent].own | of_dependent])
    }

    #[inline]
    pub(super) fn allows(&self, rule: usize, AtHand(marks): &AtHand) -> bool {
        self.needs[rule].iter().all(|&(role, need)| need & marks[role % 2] != 0)
    }
}
