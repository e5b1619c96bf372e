//! `eval`, `explain`, `tune` and `train`.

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
    assert_has(&refused(1, &["eval", "--system", &other], GOLD), &["other.conllu:1", "differs"]);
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
    let (old, new) = (read("grammars/ru.yaml"), read(&tuned));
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

#[test]
fn training_is_seeded_and_learns() {
    let scratch = Scratch::new();
    let train = |name: &str, extra: &[&str]| {
        let run = run(
            &[
                &[
                    "train",
                    "testset",
                    "--from-scratch",
                    "--hidden",
                    "32",
                    "--layers",
                    "1",
                    "--rate",
                    "0.02",
                    "-o",
                    &scratch.path(name),
                ],
                extra,
            ]
            .concat(),
            "",
        );
        assert_eq!(run.code, Some(0), "{}", run.err);
        (std::fs::read(scratch.path(name)).unwrap(), run.err)
    };
    let (model, log) = train("teacher", &["--epochs", "20", "--dev", "testset/names.conllu"]);
    assert_has(&log, &["100%", "names UAS"]);
    assert!(
        model == train("again", &["--epochs", "20"]).0
            && train("one", &["--epochs", "1"]).0 != train("two", &["--epochs", "1", "--seed", "2"]).0
    );
    train(
        "student",
        &[
            "--epochs",
            "20",
            "--teacher",
            &scratch.path("teacher"),
            "--text",
            &scratch.file("raw.txt", prose()),
        ],
    );
    for name in ["teacher", "student"] {
        assert!(
            json(&["eval", "--json", "--no-grammar", "--model", &scratch.path(name), "testset"], "")[0]["las"]
                .as_f64() > Some(65.0)
        );
    }
}
