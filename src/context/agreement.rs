//! Whether two words can agree. A bag of grammemes does not tell that to a small network, so it is
//! worked out here. Models store a weight for each test by its place, so the tests cannot change.

use super::math::one_vector;
use crate::morph::{Grammemes, Word, grammemes};

/// What two words are compared in.
#[derive(Clone, Copy)]
pub(super) enum Test {
    /// An adjective or participle with a noun, in case, number and gender.
    Attribute,
    /// A nominative with a predicate, in person, number and gender.
    Subject,
    /// A relative pronoun, or a word of its clause, with a noun before it, in number and gender.
    Relative,
    /// Any two declined words: in case; in number and gender; in all three.
    Case,
    Class,
    Apposition,
    /// Two predicates, in person, number and gender.
    Predicates,
    /// Two verbs, in form and tense.
    Verbs,
}

const TESTS: usize = 8;
/// Each test is passed, failed, or does not apply. The first two are the network's inputs.
pub(super) const OUTCOMES: usize = 2 * TESTS;
/// The outcomes against the nearest word to each side, as its dependent and as its head.
pub(super) const SIGNALS: usize = 4 * OUTCOMES;

/// For each test, the values that a word can have in it, a bit each. 0 where it takes no part.
type Values = [u32; TESTS];
/// Set among the values of a word that often takes this part. A noun that is a verb once in a
/// thousand must not hide the real verb from the words beyond it.
const USUAL: u32 = 1 << 31;
const USUAL_SHARE: f32 = 0.2;

/// All that the tests need of a word, over all its readings.
#[derive(Clone, Copy, Default)]
pub(super) struct Inflection {
    as_dependent: Values,
    as_head: Values,
}

/// A bit for each of `values` that `set` has, or for all of them if it has none.
fn choice(set: Grammemes, values: &[Grammemes]) -> u32 {
    let found = values.iter().rfold(0, |bits, value| bits << 1 | u32::from(set.has_any(*value)));
    if found == 0 { (1 << values.len()) - 1 } else { found }
}

/// The three genders of the singular, and the plural.
fn classes(set: Grammemes) -> u32 {
    let genders =
        choice(set, &[grammemes!("Gender=Masc"), grammemes!("Gender=Fem"), grammemes!("Gender=Neut")]);
    let numbers = choice(set, &[grammemes!("Number=Sing"), grammemes!("Number=Plur")]);
    ((numbers & 1) * genders) | ((numbers & 2) << 2)
}

/// Every pair of one of `values` and one of `classes`.
fn crossed(values: u32, classes: u32) -> u32 {
    (0..7).filter(|value| values >> value & 1 != 0).fold(0, |bits, value| bits | classes << (4 * value))
}

const CASES: [Grammemes; 6] = [
    grammemes!("Case=Nom", "Case=Voc"),
    grammemes!("Case=Gen", "Case=Par"),
    grammemes!("Case=Dat"),
    grammemes!("Case=Ins"),
    grammemes!("Case=Loc"),
    grammemes!("Case=Acc"),
];

fn verb_kind(set: Grammemes) -> u32 {
    const KINDS: [Grammemes; 6] = [
        grammemes!("VerbForm=Inf"),
        grammemes!("VerbForm=Conv"),
        grammemes!("VerbForm=Part"),
        grammemes!("Mood=Imp"),
        grammemes!("Tense=Past"),
        grammemes!("VerbForm=Fin"),
    ];
    KINDS.iter().position(|kind| set.has_any(*kind)).map_or(0, |kind| 1 << kind)
}

/// One reading's values in each test, as a dependent and as a head.
fn values(set: Grammemes) -> [[u32; 2]; TESTS] {
    let only = |holds: bool, values: u32| if holds { values } else { 0 };
    let (declined, classes) = (set.has_any(grammemes!("Case=")), classes(set));
    let noun = declined && set.has_any(grammemes!("POS=NOUN", "POS=PROPN", "POS=PRON"));
    let attribute = declined && !noun && set.has_any(grammemes!("Number="));
    let predicate = set.has_any(grammemes!("VerbForm=Fin", "Variant=Short"));
    let relative =
        declined && set.has_any(grammemes!("PronType=Rel")) && !set.has_any(grammemes!("PronType=Int"));
    let cases = only(declined, choice(set, &CASES));
    // The accusative of animate nouns counts as a seventh case.
    let animacy = choice(set, &[grammemes!("Animacy=Inan"), grammemes!("Animacy=Anim")]);
    let cells = crossed(cases & 31 | ((cases & 32) * animacy), classes);
    let third = only(!predicate && !set.has_any(grammemes!("Person=")), 4);
    let persons = [grammemes!("Person=1"), grammemes!("Person=2"), grammemes!("Person=3")];
    let persons = crossed(if third == 0 { choice(set, &persons) } else { third }, classes);
    let mut values = [[0; 2]; TESTS];
    for (test, as_dependent, as_head) in [
        (Test::Attribute, only(attribute, cells), only(noun, cells)),
        (Test::Subject, only((noun || relative) && cases & 1 != 0, persons), only(predicate, persons)),
        (Test::Relative, only(relative, classes), only(noun, classes)),
        (Test::Case, cases, cases),
        (Test::Class, only(declined, classes), only(declined, classes)),
        (Test::Apposition, cells, cells),
        (Test::Predicates, only(predicate, persons), only(predicate, persons)),
        (Test::Verbs, verb_kind(set), verb_kind(set)),
    ] {
        values[test as usize] = [as_dependent, as_head];
    }
    values
}

impl Inflection {
    /// Its length in [`Self::packed`] form.
    pub(super) const PACKED: usize = 4 * TESTS;

    pub(super) fn of(word: &Word) -> Self {
        let (mut all, mut shares) = ([[0; TESTS]; 2], [[0.0; TESTS]; 2]);
        for reading in word.own_readings() {
            for (test, parts) in values(reading.grammemes).into_iter().enumerate() {
                for (part, values) in parts.into_iter().enumerate().filter(|(_, values)| *values != 0) {
                    shares[part][test] += reading.probability;
                    all[part][test] |= values | if shares[part][test] >= USUAL_SHARE { USUAL } else { 0 };
                }
            }
        }
        Self { as_dependent: all[0], as_head: all[1] }
    }

    /// The form in which it follows a word's embedding.
    pub(super) fn packed(self) -> [i16; Self::PACKED] {
        bytemuck::cast([self.as_dependent, self.as_head])
    }

    pub(super) fn unpacked(packed: &[i16]) -> Self {
        let [as_dependent, as_head] = bytemuck::pod_read_unaligned(bytemuck::cast_slice(packed));
        Self { as_dependent, as_head }
    }
}

/// A set of outcomes or of signals, by their numbers.
#[derive(Clone, Copy, Default)]
pub(super) struct Outcomes(u64);

/// The bit of a test's outcome, if it has one.
#[inline(always)]
fn outcome(test: usize, one: u32, other: u32) -> u32 {
    let failed = if one.min(other) == 0 { 0 } else { 1 << (TESTS + test) };
    if one & other & !USUAL == 0 { failed } else { 1 << test }
}

impl Outcomes {
    #[inline(always)]
    fn of(one: &Values, other: &Values) -> Self {
        Self((0..TESTS).fold(0, |bits, test| bits | outcome(test, one[test], other[test])).into())
    }

    pub(super) fn fails(self, test: Test) -> bool {
        self.0 >> (TESTS + test as usize) & 1 != 0
    }
}

impl Iterator for Outcomes {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let number = (self.0 != 0).then(|| self.0.trailing_zeros() as usize);
        self.0 &= self.0.wrapping_sub(1);
        number
    }
}

/// Heads that are tested at once.
pub(super) const ABREAST: usize = 16;

/// The outcomes for every pair of words in a sentence.
#[derive(Clone, Default)]
pub(super) struct Agreement {
    /// `[group of heads][test]`: the words' values as heads, side by side.
    as_heads: Vec<[[u32; ABREAST]; TESTS]>,
    /// `[dependent][group of heads]`; none for a word with itself.
    pairs: Vec<[u32; ABREAST]>,
}

impl Agreement {
    #[inline(always)]
    pub(super) fn fill(&mut self, sentence: &[Inflection]) {
        const RELATIVE: usize = Test::Relative as usize;
        let groups = sentence.len().div_ceil(ABREAST);
        self.as_heads.clear();
        self.as_heads.resize(groups, Default::default());
        for (head, word) in sentence.iter().enumerate() {
            (0..TESTS)
                .for_each(|test| self.as_heads[head / ABREAST][test][head % ABREAST] = word.as_head[test]);
        }
        self.pairs.clear();
        self.pairs.resize(sentence.len() * groups, [0; ABREAST]);
        // A relative clause hangs by its predicate, which therefore answers for the last pronoun before it.
        let (mut pronoun, mut pronoun_values) = (0, 0);
        for (dependent, word) in sentence.iter().enumerate() {
            if word.as_dependent[RELATIVE] != 0 {
                (pronoun, pronoun_values) = (dependent, word.as_dependent[RELATIVE]);
            }
            let row = &mut self.pairs[dependent * groups..][..groups];
            for (group, (pairs, heads)) in row.iter_mut().zip(&self.as_heads).enumerate() {
                let (before, mut bits) = (pronoun.saturating_sub(group * ABREAST) as u32, [0; ABREAST]);
                for (test, heads) in heads.iter().enumerate() {
                    let (own, reach) = if test == RELATIVE {
                        (pronoun_values, before)
                    } else {
                        (word.as_dependent[test], u32::MAX)
                    };
                    one_vector();
                    for lane in 0..ABREAST {
                        bits[lane] |= outcome(test, if (lane as u32) < reach { own } else { 0 }, heads[lane]);
                    }
                }
                *pairs = bits;
            }
            row.as_flattened_mut()[dependent] = 0;
        }
    }

    /// For each head, a bit for each outcome.
    #[inline(always)]
    pub(super) fn row(&self, dependent: usize) -> &[[u32; ABREAST]] {
        &self.pairs[dependent * self.as_heads.len()..][..self.as_heads.len()]
    }

    #[inline(always)]
    pub(super) fn between(&self, head: usize, dependent: usize) -> Outcomes {
        Outcomes(self.row(dependent).as_flattened()[head].into())
    }
}

/// Each word's signals. They go into the recurrence, so that a noun can learn that it is the subject
/// because the one across the verb cannot be.
#[inline(always)]
pub(super) fn signals(sentence: &[Inflection]) -> Vec<Outcomes> {
    let mut signals = vec![Outcomes::default(); sentence.len()];
    let nearer = |nearest: &mut Values, own: &Values| {
        *nearest = std::array::from_fn(|test| if own[test] & USUAL != 0 { own[test] } else { nearest[test] });
    };
    for side in 0..2 {
        let mut nearest = Inflection::default();
        for step in 0..sentence.len() {
            let at = if side == 0 { step } else { sentence.len() - 1 - step };
            let Inflection { as_dependent, as_head } = &sentence[at];
            let both = Outcomes::of(as_dependent, &nearest.as_head).0
                | Outcomes::of(as_head, &nearest.as_dependent).0 << OUTCOMES;
            signals[at].0 |= both << (2 * OUTCOMES * side);
            nearer(&mut nearest.as_dependent, as_dependent);
            nearer(&mut nearest.as_head, as_head);
        }
    }
    signals
}

#[cfg(test)]
mod tests {
    use super::*;

    fn inflections(text: &str) -> Vec<Inflection> {
        let through_packing = |form| Inflection::unpacked(&Inflection::of(&Word::analyse(form)).packed());
        text.split(' ').map(through_packing).collect()
    }

    /// Whether the test is passed; `None` if it does not apply.
    fn outcome(text: &str, head: usize, dependent: usize, test: Test) -> Option<bool> {
        let mut agreement = Agreement::default();
        agreement.fill(&inflections(text));
        let mut outcomes = agreement.between(head, dependent);
        outcomes.find(|number| number % TESTS == test as usize).map(|number| number < TESTS)
    }

    #[test]
    fn pairs_are_compared_over_all_their_readings() {
        for (pair, test, expected) in [
            ("деревянную полку", Test::Attribute, Some(true)),
            ("деревянному полку", Test::Attribute, Some(true)),
            ("деревянной полку", Test::Attribute, Some(false)),
            ("рыжий кота", Test::Attribute, Some(false)),
            ("спящих котов", Test::Attribute, Some(true)),
            ("быстро кот", Test::Attribute, None),
            ("ветер сорвал", Test::Subject, Some(true)),
            ("яблоко сорвал", Test::Subject, Some(false)),
            ("я сорвала", Test::Subject, Some(true)),
            ("я сорвёт", Test::Subject, Some(false)),
            ("кот сорву", Test::Subject, Some(false)),
            ("грушу сорвал", Test::Subject, None),
            ("котом кошкой", Test::Case, Some(true)),
            ("котом кошке", Test::Case, Some(false)),
            ("была сорван", Test::Predicates, Some(false)),
            ("петь плясать", Test::Verbs, Some(true)),
        ] {
            assert_eq!(outcome(pair, 1, 0, test), expected, "{pair}");
        }
    }

    #[test]
    fn a_clause_answers_for_its_relative_pronoun() {
        let of_head = |head| outcome("хвост кошки , который видит пёс", head, 4, Test::Relative);
        assert_eq!([0, 1, 5].map(of_head), [Some(true), Some(false), None]);
        // The same across two groups of heads.
        let long = "и ".repeat(ABREAST - 1) + "хвост кошки , который видит пёс";
        let of_head = |head| outcome(&long, ABREAST - 1 + head, ABREAST + 3, Test::Relative);
        assert_eq!([0, 1, 5].map(of_head), [Some(true), Some(false), None]);
    }

    #[test]
    fn a_noun_hears_of_the_nearest_predicate_on_each_side() {
        let signals = signals(&inflections("яблоко вчера сорвал ветер"));
        let (passed, failed) = (Test::Subject as usize, TESTS + Test::Subject as usize);
        assert!(signals[0].clone().any(|signal| signal == 2 * OUTCOMES + failed));
        assert!(signals[3].clone().any(|signal| signal == passed));
    }
}
