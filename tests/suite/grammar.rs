use hurma::Grammar;

use crate::common::*;

/// The error for the tiny grammar with one edit.
fn mistake(right: &str, wrong: &str) -> String {
    assert!(read(TINY).contains(right));
    Grammar::from_yaml(&read(TINY).replacen(right, wrong, 1), "my.yaml").unwrap_err().to_string()
}

#[test]
fn a_mistake_gets_its_file_line_text_and_fix() {
    assert_has(
        &mistake("Case: Nom", "Case: Nomn"),
        &["my.yaml:25: unknown grammeme `Case=Nomn`", "dependent: {Case: Nomn}", "^^^^ did you mean `Nom`?"],
    );
    assert_has(
        &mistake("VP -> NP VP", "VP -> Np VP"),
        &["my.yaml:21: unknown category `Np`", "did you mean `NP`?"],
    );
    assert_has(
        &mistake("relation: amod", "relatoin: amod"),
        &["my.yaml:17: unknown key `relatoin`", "did you mean `relation`?"],
    );
    assert_has(
        &mistake("NP -> AP NP", "NP -> AP AP NP"),
        &["my.yaml:15: the rule is not binary", "split it"],
    );
    assert_has(&mistake("    head: right\n", ""), &["my.yaml:14: there is no `head`", "head: left"]);
    assert_has(
        &mistake("[Case, Number", "[Case, number"),
        &["my.yaml:18: unknown feature `number`", "`Number`"],
    );
    assert_has(&mistake("{Case: Nom}", "{not: subjct}"), &["unknown mark `subjct`", "`subject`"]);
    assert_has(&mistake("relation: obj", "relation: objj"), &["unknown relation `objj`", "`obj`"]);
    assert_has(&mistake("weight: 1.0", "weight: 1,5"), &["my.yaml:28", "not a weight"]);
    assert_has(&mistake("weight: 1.0", "head: left"), &["my.yaml:28", "twice"]);
    assert_has(&mistake("    relation: amod", "\trelation: amod"), &["my.yaml:17", "tabs"]);
    assert_has(&mistake("version: 1", "version: 3"), &["my.yaml:2", "upgrade hurma"]);
}

#[test]
fn runaway_aliases_and_conditions_are_refused() {
    let level = |n: usize| format!("a{n}: &a{n} [{}]\n", vec![format!("*a{}", n - 1); 30].join(","));
    let aliases =
        format!("a0: &a0 [{}]\n{}", vec!["x"; 2000].join(","), (1..8).map(level).collect::<String>());
    assert_has(&Grammar::from_yaml(&aliases, "bomb").unwrap_err().to_string(), &["limit"]);
    let doubling: String = (1..40).map(|n| format!("  c{n}: {{any: [c{0}, c{0}]}}\n", n - 1)).collect();
    assert_has(
        &Grammar::from_yaml(&format!("rules: []\nconditions:\n  c0: {{Case: Nom}}\n{doubling}"), "bomb")
            .unwrap_err()
            .to_string(),
        &["limit"],
    );
}

#[test]
fn the_built_in_grammar_passes_its_own_check() {
    assert_has(&ok(&["grammar", "check"], ""), &["no problems"]);
}

#[test]
fn check_finds_bad_examples_dead_rules_and_unreachable_categories() {
    let extra = "  - {name: orphan, rule: XP -> XP NP, head: left, relation: dep}\n\
        \x20 - {name: twin, rule: NP -> AP NP, head: right, relation: amod, agree: [Case, Number, Gender], dependent: {Degree: Pos}}\n\
        \x20 - {name: idle, rule: QP -> NUM NUM, head: left, relation: flat}\n";
    let scratch = Scratch::new();
    let run = run(
        &["grammar", "check", &scratch.file("my.yaml", read(TINY).replace("новый дом", "новая дом") + extra)],
        "",
    );
    assert_eq!(run.code, Some(1));
    assert_has(
        &run.out,
        &[
            "category XP is unreachable: no word",
            "category QP is unreachable: it is part of no",
            "rule orphan can never",
            "rule twin can never",
            "«новая дом»",
        ],
    );
    assert_eq!(run.out.lines().count(), 5);
}

#[test]
fn coverage_counts_rules_and_missing_links() {
    let coverage = &json(
        &["grammar", "coverage", "--json", "--grammar", TINY],
        ok(&["parse"], "Мальчик быстро бежит. Мальчик читает книгу."),
    )[0];
    let rule =
        coverage["rules"].as_array().unwrap().iter().find(|rule| rule["rule"] == "verb-object").unwrap();
    assert_eq!((&rule["fired"], &rule["right"]), (&1.into(), &1.into()));
    assert_eq!(coverage["missing"][0]["link"], "advmod: ADV before VERB");
}

#[test]
fn a_long_condition_is_refused_and_not_cut_and_brackets_as_words_are_no_nesting() {
    let rule =
        |condition: String| format!("{{rule: X -> X X, head: left, relation: dep, dependent: {condition}}}");
    let load = |rules: String| Grammar::from_yaml(&format!("rules: [{rules}]"), "long");
    let long = rule(format!("{{all: [{}]}}", "{Case: Nom},".repeat(501)));
    assert_has(&load(long).unwrap_err().to_string(), &["long:1", "limit of 500 tests"]);
    assert!(load(vec![rule("{form: \"[\"}".into()); 100].join(",")).is_ok());
}
