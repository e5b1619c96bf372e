//! `tune`, and what `train` does for the whole parser.

use crate::common::*;
use crate::evaluation::{GOLD, tree};

const USUAL: &str = "Мать мать NOUN _ 2 nsubj, любит любить VERB _ 0 root, дочь дочь NOUN _ 2 obj";

/// UAS in the row of the report that starts with `name`.
fn uas(report: &str, name: &str) -> f64 {
    let row = report.lines().find_map(|line| line.strip_prefix(name)).unwrap();
    row.split_whitespace().next().unwrap().parse().unwrap()
}

fn las(grammar: &str, gold: &str) -> f64 {
    json(&["eval", "--json", "--grammar", grammar], gold)[0]["las"].as_f64().unwrap()
}

#[test]
fn bad_coefficients_are_mended_on_the_scale_that_type_had() {
    let scratch = Scratch::new();
    let (tuned, bad) = (scratch.path("tuned.yaml"), "context=0,distance=-3,type=0.5,lexical=5,reading=0.25");
    let gold = ["testset/prepositions.conllu", "--dev", "testset/noun-groups.conllu"];
    let run = run(&[&["tune", "--k", bad, "--hold", "reading", "-o", &tuned], &gold[..]].concat(), "");
    assert!(uas(&run.out, "after") > uas(&run.out, "before") + 10.0, "{}", run.out);
    assert_has(&run.out, &["LAS changed by +", "(95% interval +", "p = 0.", "has the fitted numbers"]);
    assert_has(&run.err, &["tuning:   0% done", "tuning: 100% done"]);
    let text = read(&tuned);
    assert_has(&text, &["\nextends: ru\n", "  type: 0.5\n", "  reading: 0.25\n", "  context: 0.0\n"]);
    assert_eq!(text.lines().count(), 11, "{text}");
    let scores = &json(&["eval", "--json", "--grammar", &tuned, gold[2]], "")[0];
    assert_eq!(scores["uas"], uas(&run.out, "after"));
}

#[test]
fn rule_weights_are_fitted_in_place() {
    let scratch = Scratch::new();
    let tuned = scratch.path("tuned.yaml");
    let report =
        ok(&["tune", "--grammar", TINY, "--weights", "--epochs", "8", "-o", &tuned], GOLD.repeat(40));
    assert_has(&report, &["The gain is more than chance would give."]);
    assert_eq!(las(&tuned, GOLD), 100.0);
    assert_has(&read(&tuned), &["# The tutorial's grammar", "    once: object\n    weight: "]);
}

#[test]
fn weights_fitted_from_the_built_in_grammar_extend_it_too() {
    let scratch = Scratch::new();
    let tuned = scratch.path("tuned.yaml");
    let report =
        ok(&["tune", "--k", "context=0", "--weights", "--epochs", "12", "-o", &tuned], GOLD.repeat(5));
    assert_has(&report, &["Nothing was gained for sure: a change of this size may be chance."]);
    let text = read(&tuned);
    assert!(
        text.contains("extends: ru") && text.contains("\nweights:\n") && text.lines().count() < 50,
        "{text}"
    );
    assert_eq!(las(&tuned, GOLD), 100.0);
}

#[test]
fn numbers_that_do_worse_are_written_only_on_request() {
    let scratch = Scratch::new();
    let (tuned, dev) = (scratch.path("tuned.yaml"), scratch.file("dev.conllu", tree(USUAL)));
    let tune = ["tune", "--grammar", TINY, "--weights", "--epochs", "8", "--dev", &dev, "-o", &tuned];
    let report = ok(&tune, GOLD.repeat(10));
    assert_has(&report, &["LAS changed by -66.67", "Nothing was gained", "has the numbers from before"]);
    assert_eq!(read(&tuned), read(TINY));
    assert_has(&ok(&[&tune[..], &["--even-if-worse"]].concat(), GOLD.repeat(10)), &["Nothing was gained"]);
    assert_eq!(las(&tuned, GOLD), 100.0);
}

#[test]
fn a_plot_is_true_to_scale_and_marks_the_chosen_value() {
    let scratch = Scratch::new();
    let (tuned, plot) = (scratch.path("tuned.yaml"), scratch.path("plot.svg"));
    let options = ["--k", "distance=0.06", "--plot", &format!("distance={plot}"), "-o", &tuned];
    let report = ok(&[&["tune", "--grammar", TINY], &options[..]].concat(), tree(USUAL).repeat(2));
    assert_has(&report, &["Nothing was gained: the fitted numbers do no better."]);
    let plot = read(&plot);
    let number = |text: &str, start: &str, end: char| -> f64 {
        text.split(start).nth(1).unwrap().split(end).next().unwrap().parse().unwrap()
    };
    let points = plot.lines().filter(|line| line.starts_with("<circle"));
    let points: Vec<_> =
        points.map(|line| (number(line, "<title>", ':'), number(line, "cx=\"", '"'))).collect();
    let ((_, left), (most, right)) = (points[0], points[points.len() - 1]);
    assert!(points.iter().all(|(k, x)| (left + (right - left) * k / most - x).abs() < 0.2), "{points:?}");
    let chosen = points.iter().find(|point| point.0 == 0.06).unwrap().1;
    assert_has(&plot, &["k for distance", "chosen: 0.06", &format!("<path d=\"M{chosen:.1} 28V")]);
}

#[test]
fn a_name_that_promises_another_format_is_refused() {
    let scratch = Scratch::new();
    let (wrong, gold) = (scratch.path("out.pdf"), "testset/names.conllu");
    for [command, option] in
        [["tune", "-o"], ["learn", "-o"], ["train", "-o"], ["eval", "--report"], ["eval", "--save"]]
    {
        assert_has(&run(&[command, gold, option, &wrong], "").err, &["cannot write .pdf"]);
    }
}
