//! `eval`, `explain` and `tune`.

use crate::common::*;

const GOLD: &str = "# sent_id = a\n1\tМать\tмать\tNOUN\t_\tCase=Acc\t2\tobj\t_\t_\n2\tлюбит\tлюбить\tVERB\t_\t_\t0\troot\t_\t_\n\
    3\tдочь\tдочь\tNOUN\t_\tCase=Nom\t2\tnsubj:x\t_\tSpaceAfter=No\n4\t.\t.\tPUNCT\t_\t_\t2\tpunct\t_\t_\n\n";

#[test]
fn scores_are_those_worked_out_by_hand() {
    let scratch = Scratch::new();
    let system = GOLD
        .replace("2\tobj", "2\tobl")
        .replace("2\tpunct", "3\tpunct")
        .replace("nsubj:x", "nsubj")
        .replace("Case=Acc", "Case=Gen");
    let scores = &json(&["eval", "--json", "--system", &scratch.file("system.conllu", system)], GOLD)[0];
    let figures =
        ["uas", "las", "whole_trees", "upos", "feats", "lemmas"].map(|name| scores[name].as_f64().unwrap());
    assert_eq!(figures, [75.0, 50.0, 0.0, 100.0, 75.0, 100.0]);
    assert_eq!(
        scores["errors"]
            .as_array()
            .unwrap()
            .iter()
            .map(|kind| kind["count"].as_u64().unwrap())
            .collect::<Vec<_>>(),
        [0, 0, 1, 0, 1]
    );
}

#[test]
fn a_system_with_other_tokens_is_scored_by_f1() {
    let scratch = Scratch::new();
    let glued = GOLD.replace("3\tдочь", "3\tдочь.").replace("4\t.\t.\tPUNCT\t_\t_\t2\tpunct\t_\t_\n", "");
    assert_eq!(
        json(&["eval", "--json", "--system", &scratch.file("glued.conllu", glued)], GOLD)[0]["las"],
        57.14
    );
    let other = scratch.file("other.conllu", GOLD.replace("Мать\t", "Брат\t"));
    assert_has(
        &refused(1, &["eval", "--system", &other], GOLD),
        &[
            "other.conllu:2: the text differs from the gold file's at <stdin>:2",
            "here: [Брат] любит",
            "gold: [Мать] любит",
        ],
    );
}

#[test]
fn a_baseline_on_other_tokens_gives_the_same_las_as_the_table() {
    let scratch = Scratch::new();
    let glued = GOLD.replace("3\tдочь", "3\tдочь.").replace("4\t.\t.\tPUNCT\t_\t_\t2\tpunct\t_\t_\n", "");
    let (glued, run) = (scratch.file("glued.conllu", glued), scratch.path("run.json"));
    ok(&["eval", "--system", &glued, "--save", &run], GOLD);
    let report = &json(&["eval", "--json", "--system", &glued, "--baseline", &run], GOLD)[0];
    assert_eq!(
        [&report["las"], &report["baseline"]["las_before"], &report["baseline"]["las_after"]],
        [57.14; 3]
    );
}

#[test]
fn each_gold_file_gets_a_row() {
    let scratch = Scratch::new();
    let hard = scratch.file("hard.conllu", GOLD);
    let easy = scratch.file("easy.conllu", ok(&["parse", "--grammar", TINY], "Мальчик читает книгу"));
    let report = &json(&["eval", "--json", "--grammar", TINY, &hard, &easy], "")[0];
    assert_eq!(
        [&report["files"][0]["las"], &report["files"][1]["las"], &report["las"]],
        [50.0, 100.0, 71.43]
    );
    assert_has(&ok(&["eval", "--grammar", TINY, &hard, &easy], ""), &["hard.conllu", "easy.conllu"]);
}

#[test]
fn only_a_significant_loss_fails() {
    let scratch = Scratch::new();
    let (good, bad) = (scratch.path("good.json"), scratch.path("bad.json"));
    let eval = |extra: &[&str], copies: usize| {
        run(&[&["eval", "--grammar", TINY], extra].concat(), GOLD.repeat(copies))
    };
    eval(&["--k", "type=-1", "--save", &good], 8);
    eval(&["--save", &bad], 8);
    let loss = eval(&["--baseline", &good, "--fail-on-loss"], 8);
    assert_eq!(loss.code, Some(1));
    assert_has(&loss.err, &["LAS fell from 100.00 to 50.00"]);
    assert_eq!(eval(&["--baseline", &good, "--fail-on-loss"], 2).code, Some(0));
    assert_eq!(eval(&["--baseline", &good, "--fail-on-loss=0.0001"], 8).code, Some(0));
    assert_eq!(eval(&["--k", "type=-1", "--baseline", &bad, "--fail-on-loss"], 8).code, Some(0));
}

#[test]
fn a_grammar_for_another_language_is_scored_tuned_and_checked_with_its_own_readings() {
    let scratch = Scratch::new();
    let grammar = scratch.file(
        "de.yaml",
        "k: {context: 0}\nrules: [{rule: NOUN -> DET NOUN, head: right, relation: det, example: das Haus}]",
    );
    let word =
        |form: &str, upos: &str| format!(r#"{{"form": "{form}", "readings": [{{"upos": "{upos}"}}]}}"#);
    let line = |noun: &str| format!("{{\"tokens\": [{}, {}]}}\n", word("Das", "DET"), word(noun, "NOUN"));
    let readings = scratch.file("de.jsonl", line("Haus") + &line("Buch"));
    let gold = ok(&["parse", "--grammar", &grammar, "--input", "readings", &readings], "");
    let las = |extra: &[&str]| {
        json(&[&["eval", "--json", "--grammar", &grammar], extra].concat(), &gold)[0]["las"].clone()
    };
    let own =
        [las(&["--trust-tags"]), las(&["--readings", &readings]), las(&["--trust-tags", "--input", "lines"])];
    assert_eq!((las(&[]), own), (0.0.into(), [100.0; 3].map(Into::into)));
    let report =
        ok(&["tune", "--grammar", &grammar, "--trust-tags", "-o", &scratch.path("tuned.yaml")], &gold);
    assert_has(&report, &["after   100.00  100.00", "words/s before"]);
    refused(1, &["grammar", "check", &grammar], "");
    ok(&["grammar", "check", &grammar, "--readings", &readings], "");
}

#[test]
fn broken_gold_is_refused_by_line() {
    assert_has(&refused(1, &["eval"], GOLD.replace("0\troot", "1\troot")), &["<stdin>:3", "cycle"]);
    assert_has(&refused(1, &["eval"], GOLD.replace("0\troot", "9\troot")), &["<stdin>:3", "4 words"]);
}

#[test]
fn the_oracle_finds_what_the_weights_miss() {
    let las = |extra: &[&str]| {
        json(&[&["eval", "--json", "--grammar", TINY], extra].concat(), GOLD)[0]["las"].clone()
    };
    assert_eq!([las(&[]), las(&["--oracle"]), las(&["--input", "text"])], [50.0, 100.0, 50.0]);
}

#[test]
fn a_baseline_lists_what_changed_and_a_threshold_fails() {
    let scratch = Scratch::new();
    ok(&["eval", "--grammar", TINY, "--save", &scratch.path("run.json"), "--min", "las=50"], GOLD);
    let report =
        ok(&["eval", "--grammar", TINY, "--k", "type=-1", "--baseline", &scratch.path("run.json")], GOLD);
    assert_has(
        &report,
        &["fixed (+2) a:", "Мать: nsubj of любит -> obj of любит", "50.00 -> 100.00, 1 fixed, 0 broken"],
    );
    assert_has(&refused(1, &["eval", "--grammar", TINY, "--min", "las=51"], GOLD), &["las is 50.00"]);
}

#[test]
fn ablation_is_seeded_and_criteria_beat_chance() {
    let arguments = [
        "eval",
        "--ablate",
        "--paper-filter",
        "--json",
        "--k",
        "context=0",
        "testset/ambiguities.conllu",
        "testset/relative.conllu",
    ];
    let table = json(&arguments, "");
    assert_eq!(table, json(&arguments, ""));
    let rows = table[0]["rows"].as_array().unwrap();
    assert_eq!(
        (rows.len(), &rows[0]["criteria"], &table[0]["sentences"]),
        (12, &"arbitrary choice".into(), &20.into())
    );
    assert!(rows[0]["las"].as_f64() < rows[11]["las"].as_f64());
}

#[test]
fn explain_names_the_refusing_rule_or_the_losing_criterion() {
    let refusal = ok(&["explain", "--grammar", TINY, "новая дом", "--link", "дом:новая:amod"], "");
    assert_has(&refusal, &["дом -> новая amod is refused", "adjective-noun: Gender is Fem against Masc"]);
    assert_has(
        &ok(&["explain", "новая дом", "--link", "2:1:amod"], ""),
        &["relaxed rule", "adjective-noun: Gender is Fem against Masc"],
    );
    let gold = ok(
        &["explain", "--grammar", TINY, "--chart", "--gold", &Scratch::new().file("gold.conllu", GOLD), "a"],
        "",
    );
    assert_has(
        &gold,
        &[
            "любит -> Мать obj is allowed by verb-object",
            "lost by 0.58, most of all on type",
            "readings: 4;",
            "1-4",
        ],
    );
    assert_has(&refused(2, &["explain", "новая дом", "--link", "дом:сад"], ""), &["no word `сад`"]);
}

#[test]
fn tune_mends_bad_coefficients_and_keeps_the_rest_of_the_file() {
    let scratch = Scratch::new();
    let (tuned, plot) = (scratch.path("tuned.yaml"), format!("distance={}", scratch.path("plot.svg")));
    let bad = "context=0,distance=-3,type=0.01,lexical=5,reading=0.25";
    let report = ok(&["tune", "testset", "--k", bad, "--hold", "reading", "--plot", &plot, "-o", &tuned], "");
    let uas = |row: &str| {
        report
            .lines()
            .find_map(|line| line.strip_prefix(row))
            .unwrap()
            .split_whitespace()
            .next()
            .unwrap()
            .parse::<f64>()
            .unwrap()
    };
    assert!(uas("after") > uas("before") + 10.0, "{report}");
    let (old, new) = (ok(&["grammar", "export"], ""), read(&tuned));
    assert_has(&new, &["  reading: 0.25\n", "  context: 0.0\n"]);
    assert_eq!(old.split_once("\npenalty").unwrap().1, new.split_once("\npenalty").unwrap().1);
    assert_has(&read(&scratch.path("plot.svg")), &["<polyline", "k for distance"]);
}

#[test]
fn tune_fits_rule_weights_in_place() {
    let scratch = Scratch::new();
    let tuned = scratch.path("tuned.yaml");
    ok(
        &["tune", "--grammar", TINY, "--weights", "--epochs", "8", "--hold", "type", "-o", &tuned],
        GOLD.repeat(10),
    );
    assert_eq!(json(&["eval", "--json", "--grammar", &tuned], GOLD)[0]["las"], 100.0);
    assert_has(&read(&tuned), &["# The tutorial's grammar", "    once: object\n    weight: "]);
}
