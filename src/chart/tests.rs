//! The chart against its plain twin and against brute force.

use std::collections::BTreeMap;

use approx::assert_abs_diff_eq;
use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::brute_force::{Links, best_cover, best_with_lowering, brute_force, probabilities};
use super::plain;
use super::search::Breadth;
use super::states::{Meeting, States};
use crate::grammar::Side;
use crate::lexcomb::{Collocation, pack};
use crate::tree::Proof;
use crate::weight::Steering;
use crate::{Criterion, Grammar, InputFormat, Parser, Reader, Sentence};

/// With this the candidates leave nothing out.
pub(crate) const OPEN: Breadth = Breadth { margin: 1e4, width: 1000, pairs: 1_000_000 };

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

fn random_grammar(random: &mut Rng) -> String {
    let number = |random: &mut Rng| f32::from(random.i8(-30..30)) / 10.0;
    let mut yaml = format!(
        "layers: [a, b]\nrelations: {{obj: {}, root: {}}}\npenalty: 1.5\n",
        number(random),
        number(random)
    );
    yaml += &format!(
        "words: [{{category: A, when: {{POS: NOUN}}, weight: {}}}, {{category: B, when: {{POS: VERB}}}}, \
         {{category: A, when: {{lemma: x}}, mark: m, carry: Case}}, {{category: B}}]\n",
        number(random)
    );
    yaml += pick(
        random,
        &["", "", "roots: [{category: A, when: {Case: Nom}, weight: 2}, {category: B, relaxed: true}]\n"],
    );
    yaml += "rules:\n";
    for _ in 0..random.usize(1..7) {
        let part = |random: &mut Rng| pick(random, &["A", "B", "A|B", "A|B"]);
        let condition = |random: &mut Rng| {
            pick(
                random,
                &[
                    "{}",
                    "{}",
                    "{}",
                    "{Case: Nom}",
                    "{has: m}",
                    "{not: m}",
                    "{lemma: [x, y]}",
                    "{has: word}",
                    "{Case: [Acc, none]}",
                ],
            )
        };
        yaml += &format!(
            "  - {{rule: {} -> {} {}, head: {}, relation: {}, governor: {}, dependent: {}, weight: {}{}{}{}{}{}}}\n",
            pick(random, &["A", "B"]),
            part(random),
            part(random),
            pick(random, &["left", "right"]),
            pick(random, &["obj", "amod", "nsubj"]),
            condition(random),
            condition(random),
            number(random),
            pick(random, &["", ", order: either", ", order: either, inverted: -0.7"]),
            pick(
                random,
                &[
                    "",
                    "",
                    ", agree: Case",
                    ", agree: [Case, Number]",
                    ", agree: {Case: m.Case}",
                    ", relaxed: true"
                ]
            ),
            pick(
                random,
                &[
                    "",
                    "",
                    ", once: m",
                    ", unmark: m",
                    ", pass: m",
                    ", take: Case",
                    ", set: {Number: none}",
                    ", mark: m, carry: Case"
                ]
            ),
            pick(random, &["", ", layer: a", ", layer: b", ", preposition: true"]),
            pick(random, &["", "", "", "", "", "", ", insist: true", ", forbid: true"]),
        );
    }
    yaml
}

pub(crate) fn random_sentence(random: &mut Rng) -> Sentence {
    let reading = |random: &mut Rng| {
        let (lemma, upos) = (pick(random, &["x", "y", "z"]), pick(random, &["NOUN", "VERB", "ADP"]));
        let feats = pick(random, &["_", "Case=Nom", "Case=Acc|Number=Sing", "Case=Acc,Nom|Number=Plur"]);
        serde_json::json!({"lemma": lemma, "upos": upos, "feats": feats, "probability": random.f32()})
    };
    let token = |random: &mut Rng| {
        let form = pick(random, &["дом", "в", "стали"]);
        let readings: Vec<_> = (0..random.usize(1..3)).map(|_| reading(random)).collect();
        serde_json::json!({"form": form, "readings": readings})
    };
    let line =
        serde_json::json!({"tokens": (0..random.usize(1..6)).map(|_| token(random)).collect::<Vec<_>>()});
    Reader::from_text(&line.to_string(), InputFormat::Readings).next().unwrap().unwrap()
}

pub(crate) fn random_parser(random: &mut Rng, more_rules: &str) -> Parser {
    let lemma = |random: &mut Rng| pick(random, &["x", "y", "z"]);
    let count = |random: &mut Rng| {
        (
            Collocation::new(lemma(random), "obl", random.bool().then(|| lemma(random)), lemma(random)),
            random.u64(1..60),
        )
    };
    let table = pack((0..8).map(|_| count(random)).collect(), 1, None).unwrap();
    let builder = Parser::builder()
        .grammar(Grammar::from_yaml(&(random_grammar(random) + more_rules), "random").unwrap())
        .lexcomb(table)
        .exact(true)
        .strict(random.u8(..4) == 0);
    let k = |random: &mut Rng| [0.0, 0.0, 0.3, 1.0, 2.5, -1.0][random.usize(..6)];
    Criterion::ALL
        .into_iter()
        .fold(builder, |builder, criterion| builder.k(criterion, k(random)))
        .build()
        .unwrap()
}

/// Compares one random case, and returns its number of trees.
fn compare(seed: u64, more_rules: &str) -> usize {
    let mut random = Rng::with_seed(seed);
    let (parser, sentence) = (random_parser(&mut random, more_rules), random_sentence(&mut random));
    parser.worker().inspect(&sentence, &Steering::None, |parser, chart, weights| {
        let (count, distinct) = brute_force(weights);
        assert_eq!(chart.count(weights), Some(count as f64));
        let mut ranked: Vec<f32> = distinct.values().copied().collect();
        ranked.sort_by(|one, other| other.total_cmp(one));
        match (plain::best_weight(weights), ranked.first()) {
            (Some(plain), Some(&best)) => assert_abs_diff_eq!(plain, best, epsilon = 2e-3),
            (plain, best) => assert_eq!(plain.as_ref(), best),
        }
        match (chart.sparse(weights, &OPEN), ranked.first()) {
            (Some(sparse), Some(&best)) => assert_abs_diff_eq!(sparse.weight, best, epsilon = 2e-3),
            (sparse, best) => assert_eq!(sparse.is_some(), best.is_some()),
        }
        for wanted in [1, 3, 25] {
            let mut found = vec![chart.best(weights)];
            found.extend(chart.runners_up(weights, &found[0], wanted - 1).0);
            assert_eq!(found[0].proof, Proof::Found);
            if count == 0 {
                let (pieces, weight) = best_cover(weights, 0);
                assert_eq!(found[0].steps.iter().filter(|step| step.rule.is_none()).count(), pieces);
                assert_abs_diff_eq!(found[0].weight, weight, epsilon = 2e-3);
                continue;
            }
            let links: BTreeMap<Links, f32> =
                found.iter().map(|tree| (tree.links(parser.grammar()).collect(), tree.weight)).collect();
            assert_eq!((found.len(), links.len()), (wanted.min(ranked.len()), found.len()));
            found
                .iter()
                .zip(&ranked)
                .for_each(|(tree, weight)| assert_abs_diff_eq!(tree.weight, weight, epsilon = 2e-3));
            links
                .iter()
                .for_each(|(links, weight)| assert_abs_diff_eq!(distinct[links], weight, epsilon = 2e-3));
        }
        count
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn best_weight_count_and_k_best_equal_brute_force(seed: u64) {
        compare(seed, "");
    }
}

#[test]
fn a_grammar_of_over_512_rules_equals_brute_force() {
    let rule = |at: usize| {
        let (lemma, relation) =
            (if at % 50 == 49 { "x" } else { "w" }, ["obl", "obj", "advmod", "conj"][at / 150]);
        format!(
            "  - {{rule: A -> A|B A|B, head: left, order: either, relation: {relation}, dependent: {{lemma: {lemma}}}, weight: {}}}\n",
            at as f32 / 300.0
        )
    };
    let rules: String = (0..600).map(rule).collect();
    assert!((0..12).filter(|&seed| compare(seed, &rules) > 1).count() > 3);
}

#[test]
fn random_cases_include_no_trees_and_many() {
    let counts: Vec<usize> = (0..200).map(|seed| compare(seed, "")).collect();
    assert!(counts.iter().filter(|&&count| count == 0).count() > 20);
    assert!(counts.iter().filter(|&&count| count > 25).count() > 20);
}

#[test]
fn one_rule_that_joins_anything_gives_each_projective_tree_once() {
    let grammar =
        Grammar::from_yaml("rules: [{rule: X -> X X, head: left, order: either, relation: dep}]", "any")
            .unwrap();
    let parser =
        Parser::builder().grammar(grammar).k(Criterion::Context, 0.0).count_trees(true).build().unwrap();
    // Projective trees with one root: C(3n - 2, n - 1) / n.
    for (words, trees) in [(1, 1.0), (2, 2.0), (3, 7.0), (4, 30.0), (5, 143.0), (10, 690_690.0)] {
        let line = format!(
            "{{\"tokens\": [{}]}}",
            vec![r#"{"form": "a", "readings": [{"upos": "X"}]}"#; words].join(",")
        );
        let sentence = Reader::from_text(&line, InputFormat::Readings).next().unwrap().unwrap();
        assert_eq!(parser.worker().parse(sentence).tree_count(), Some(trees));
    }
}

#[test]
fn pruning_keeps_the_best_weight_under_the_russian_grammar() {
    for context in [0.0, Parser::new().k().get(Criterion::Context)] {
        let mut worker =
            Parser::builder().k(Criterion::Context, context).exact(true).build().unwrap().worker();
        for text in ["Мать любит дочь .", "Он живёт в городе", "стали мыла печь три", "чай с молоком остыл"]
        {
            worker.inspect(
                &Sentence::from_tokens(text.split(' ')).unwrap(),
                &Steering::None,
                |_, chart, weights| {
                    let pruned = chart.best(weights);
                    assert_eq!(pruned.proof, Proof::Found);
                    let is_projective = pruned.steps.iter().all(|step| step.head == step.holder);
                    let gain = pruned.weight - plain::best_weight(weights).unwrap();
                    assert!(gain > -1e-3 && (gain < 1e-3 || !is_projective), "{text}: {gain}");
                },
            );
        }
    }
}

#[test]
fn sifted_rules_equal_tested_ones_under_the_russian_grammar() {
    let parser = Parser::builder().k(Criterion::Context, 0.0).build().unwrap();
    let text = "В связи с тем , что два старых дома стали ненужными , он хотел их продать".split(' ');
    parser.worker().inspect(
        &Sentence::from_tokens(text).unwrap(),
        &Steering::None,
        |parser, chart, weights| {
            chart.best(weights);
            let (grammar, mut states) = (parser.grammar(), States::new(parser.criteria.grammar.clone()));
            let (mut random, mut found, mut joined) = (Rng::with_seed(1), Vec::new(), 0);
            for side in Side::BOTH.into_iter().cycle().take(20_000) {
                let [head, dependent] = [(); 2].map(|()| random.choice(chart.states()).unwrap());
                let meeting =
                    Meeting { head: states.number(head), dependent: states.number(dependent), side };
                states.joining(&meeting, &mut found);
                let mut plain = grammar.joining(head, dependent, side, false);
                plain.retain(|&rule| grammar.rules[rule].lowering.is_none());
                assert_eq!(found, plain);
                joined += usize::from(found.iter().any(|&rule| !grammar.rules[rule].relaxed));
            }
            assert!(joined > 1000, "{joined}");
        },
    );
}

#[test]
fn the_best_tree_with_a_lowered_link_equals_brute_force() {
    let mut crossing = 0;
    for seed in 0..1500 {
        let mut random = Rng::with_seed(seed);
        let rules = format!(
            "  - {{rule: A|B -> A|B A|B, head: left, order: either, relation: xcomp}}\n  \
            - {{rule: A|B -> A|B A|B, head: left, order: either, relation: obl, weight: 2{}, lower: {{path: {}, when: {}}}}}\n",
            pick(&mut random, &["", ", agree: Case", ", once: m", ", relaxed: true"]),
            pick(&mut random, &["xcomp", "obj|xcomp", "[amod, xcomp xcomp|nsubj]"]),
            pick(&mut random, &["{}", "{POS: VERB}", "{not: m}"]),
        );
        let (parser, sentence) = (random_parser(&mut random, &rules), random_sentence(&mut random));
        if sentence.len() > 4 {
            continue;
        }
        parser.worker().inspect(&sentence, &Steering::None, |_, chart, weights| {
            let Some(best) = best_with_lowering(weights).filter(|best| best.is_finite()) else { return };
            for found in
                [chart.best(weights), chart.sparse(weights, &OPEN).unwrap_or_else(|| panic!("seed {seed}"))]
            {
                assert_abs_diff_eq!(found.weight, best, epsilon = 2e-3);
                crossing += usize::from(found.steps.iter().any(|step| step.head != step.holder));
            }
        });
    }
    assert!(crossing > 100, "{crossing}");
}

#[test]
fn the_sum_over_the_chart_gives_each_link_its_share_of_all_trees() {
    let mut doubtful = 0;
    for seed in 0..600 {
        let mut random = Rng::with_seed(seed);
        let (parser, sentence) = (random_parser(&mut random, ""), random_sentence(&mut random));
        parser.worker().inspect(&sentence, &Steering::None, |parser, chart, weights| {
            let (best, grammar) = (chart.best(weights), parser.grammar());
            let odds = chart.around(weights, &best, &OPEN, false).odds(grammar, &best);
            for ((word, head, relation), share) in probabilities(weights) {
                let found = odds.of(
                    grammar,
                    word,
                    head,
                    relation.map_or("root", |relation| &grammar.relations[relation]),
                );
                assert!(
                    (f64::from(found) - share).abs() < 0.005,
                    "seed {seed}: {found} for {share}\n{grammar}\n{}",
                    parser.k()
                );
                doubtful += usize::from((0.2..0.8).contains(&share));
            }
        });
    }
    assert!(doubtful > 50, "{doubtful}");
}
