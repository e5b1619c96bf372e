//! The automaton against a matcher that tries every path and every reading of every word.

use std::ops::Range;

use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::Patterns;
use super::syntax::{Body, Expression, Syntax, parse};
use super::terminal::readings;
use crate::morph::{Grammemes, Word, grammemes};
use crate::text::Sentence;

/// Where a partial match has got to, with each reading taken and the features it marks `+` and `-`.
type Partial = (usize, Vec<[Grammemes; 3]>);

struct Naive<'a> {
    syntax: &'a Syntax,
    words: Vec<Word>,
}

impl Naive<'_> {
    fn advance(&self, expression: &Expression, from: &Partial) -> Vec<Partial> {
        let all = |partials: Vec<Partial>, part: &Expression| {
            partials.iter().flat_map(|partial| self.advance(part, partial)).collect::<Vec<_>>()
        };
        match expression {
            Expression::Start => Vec::from_iter((from.0 == 0).then(|| from.clone())),
            Expression::End => Vec::from_iter((from.0 == self.words.len()).then(|| from.clone())),
            Expression::Sequence(parts) => parts.iter().fold(vec![from.clone()], all),
            Expression::Either(parts) => parts.iter().flat_map(|part| self.advance(part, from)).collect(),
            Expression::Repeat(part, least, most) => {
                let (mut partials, mut found) = (vec![from.clone()], Vec::new());
                for count in 0..=most.unwrap_or(least + self.words.len()) {
                    found.extend(partials.iter().filter(|_| count >= *least).cloned());
                    partials = distinct(all(partials, part));
                }
                distinct(found)
            }
            Expression::Word(terminal, _) => {
                let Some(seen) = self.words.get(from.0).map(|word| readings(word, &word.spelling)) else {
                    return Vec::new();
                };
                self.syntax.terminals[*terminal].descriptions.iter().fold(
                    vec![(from.0 + 1, from.1.clone())],
                    |partials, description| {
                        let taken = description
                            .fitting(&seen)
                            .map(|seen| [seen.grammemes, description.agreeing, description.differing]);
                        let taken: Vec<_> =
                            taken.map(|[own, plus, minus]| [own & (plus | minus), plus, minus]).collect();
                        distinct(
                            partials
                                .iter()
                                .flat_map(|(at, before)| {
                                    taken.iter().map(move |&one| (*at, [&before[..], &[one]].concat()))
                                })
                                .collect(),
                        )
                    },
                )
            }
        }
    }

    fn is_consistent(taken: &[[Grammemes; 3]]) -> bool {
        [grammemes!("Case="), grammemes!("Number="), grammemes!("Gender=")].into_iter().all(|feature| {
            let values = |role: usize| {
                taken.iter().filter(move |one| one[role].has_any(feature)).map(move |one| one[0] & feature)
            };
            let shared: Vec<Grammemes> = values(1).filter(|value| !value.is_empty()).collect();
            shared.iter().all(|value| *value == shared[0])
                && values(2).all(|value| !value.is_empty() && !shared.contains(&value))
        })
    }

    fn spans(&self) -> Vec<Range<usize>> {
        let Body::Run(expression) = &self.syntax.body else { panic!("the pattern has operators") };
        let (mut found, mut start) = (Vec::new(), 0);
        while start < self.words.len() {
            let whole = self.advance(expression, &(start, Vec::new()));
            let end = whole
                .iter()
                .filter(|partial| Self::is_consistent(&partial.1))
                .map(|partial| partial.0)
                .max()
                .unwrap_or(0);
            found.extend((end > start).then_some(start..end));
            start = end.max(start + 1);
        }
        found
    }
}

fn distinct(mut partials: Vec<Partial>) -> Vec<Partial> {
    for partial in &mut partials {
        partial.1.sort_by_key(|one| one.map(Grammemes::bits));
        partial.1.dedup();
    }
    partials.sort_by_key(|partial| {
        (partial.0, partial.1.iter().map(|one| one.map(Grammemes::bits)).collect::<Vec<_>>())
    });
    partials.dedup();
    partials
}

fn random_pattern(random: &mut Rng, depth: usize) -> String {
    const TERMINALS: [&str; 16] = [
        "[]",
        "[;noun;]",
        "[;!noun;]",
        "[!;prep;]",
        "[;adj;case+,gender+]",
        "[1:;noun;case+,number+,gender+]",
        "[;;case+]",
        "[;noun;case-]",
        "[;noun;number+ & ;verb;]",
        "[;;case=-i]",
        "[сталь|дом]",
        "[;verb;number+]",
        r#"["дома"|"стали";;case+]"#,
        "[/.*(ый|ой)/|в;;gender+]",
        r#"[/"[дк].*[аи]"/]"#,
        "[!/ст.*/]",
    ];
    let part = |random: &mut Rng| {
        let atom = match random.usize(..8) {
            0 | 1 if depth > 0 => format!("({})", random_pattern(random, depth - 1)),
            2 if depth > 0 => {
                format!("({}|{})", random_pattern(random, depth - 1), random_pattern(random, depth - 1))
            }
            _ => TERMINALS[random.usize(..TERMINALS.len())].to_owned(),
        };
        atom + ["", "", "", "?", "*", "+", "{2}", "{0,2}", "{2,}"][random.usize(..9)]
    };
    (0..random.usize(1..4)).map(|_| part(random)).collect()
}

/// Compares one random case, and returns its number of matches.
fn compare(seed: u64) -> usize {
    const WORDS: [&str; 10] =
        ["стали", "мыла", "новой", "новые", "дом", "дома", "книги", "в", "большой", "быстро"];
    let mut random = Rng::with_seed(seed);
    let anchors = [["", "", "^", "(^|[;prep;])"], ["", "", "$", "($|[;verb;])"]]
        .map(|anchors| anchors[random.usize(..4)]);
    let pattern = format!("{}{}{}", anchors[0], random_pattern(&mut random, 2), anchors[1]);
    let forms: Vec<&str> = (0..random.usize(1..6)).map(|_| WORDS[random.usize(..WORDS.len())]).collect();
    // A `case-` with no `case+` is refused.
    let Ok(syntax) = parse(&pattern) else { return 0 };
    let expected =
        Naive { syntax: &syntax, words: forms.iter().map(|form| Word::analyse_plainly(form)).collect() }
            .spans();
    let (patterns, sentence) = (Patterns::new(&pattern).unwrap(), Sentence::from_tokens(&forms).unwrap());
    assert_eq!(patterns.spans(&sentence), expected, "{pattern} on {forms:?}");
    let found: Vec<_> = patterns.find(&sentence).iter().map(|found| found.text().to_owned()).collect();
    assert_eq!(found, expected.iter().map(|span| forms[span.clone()].join(" ")).collect::<Vec<_>>());
    expected.len()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn the_automaton_finds_what_the_naive_matcher_does(seed: u64) {
        compare(seed);
    }
}

#[test]
fn random_cases_often_match() {
    assert!((0..200).filter(|&seed| compare(seed) > 0).count() > 40);
}
