//! `eval`, and the options for your own morphology.

use crate::common::*;

pub const GOLD: &str = "# sent_id = a\n1\tМать\tмать\tNOUN\t_\tCase=Acc\t2\tobj\t_\t_\n2\tлюбит\tлюбить\tVERB\t_\t_\t0\troot\t_\t_\n\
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

/// CoNLL-U from `FORM LEMMA UPOS FEATS HEAD DEPREL` for each word, with commas between words.
pub fn tree(words: &str) -> String {
    let row = |(word, id): (&str, usize)| {
        let [form, lemma, upos, feats, head, relation] = word.split_whitespace().collect::<Vec<_>>()[..]
        else {
            panic!("{word}")
        };
        format!("{id}\t{form}\t{lemma}\t{upos}\t_\t{feats}\t{head}\t{relation}\t_\t_\n")
    };
    words.split(',').zip(1..).map(row).collect::<String>() + "\n"
}

const BUILT: &str = "Дом дом NOUN Case=Nom 3 nsubj:pass, был быть AUX _ 3 aux:pass, построен построить VERB _ 0 root, \
    у у ADP _ 6 case, самой самый ADJ Case=Gen 6 amod, реки река NOUN Case=Gen 3 obl, . . PUNCT _ 3 punct";

/// The report on `BUILT` with these replacements.
fn spoiled(changes: &[(&str, &str)], options: &[&str]) -> serde_json::Value {
    let (scratch, words) =
        (Scratch::new(), changes.iter().fold(BUILT.to_owned(), |all, (old, new)| all.replace(old, new)));
    let system = scratch.file("system.conllu", tree(&words));
    json(&[&["eval", "--json", "--system", &system], options].concat(), tree(BUILT)).remove(0)
}

/// The expected figures are those that `udeval -v` prints for the same files.
#[test]
fn clas_mlas_and_blex_are_those_of_the_official_scorer() {
    for (change, expected) in [
        (("3 punct", "6 punct"), [100.0, 100.0, 100.0]),
        (("у ADP", "у PART"), [100.0, 75.0, 100.0]),
        (("6 case", "3 case"), [100.0, 50.0, 100.0]),
        (("река NOUN Case=Gen", "рек NOUN Case=Gen|Variant=Long"), [100.0, 100.0, 75.0]),
        (("Case=Nom", "Case=Acc"), [100.0, 75.0, 100.0]),
        (("6 amod", "6 det"), [85.71, 57.14, 85.71]),
        (("реки река NOUN Case=Gen 3 obl, . . PUNCT _ 3 punct", "реки. река NOUN Case=Gen 3 obl"), [50.0; 3]),
    ] {
        let report = spoiled(&[change], &[]);
        assert_eq!([&report["clas"], &report["mlas"], &report["blex"]], expected, "{change:?}");
    }
    assert_has(&refused(1, &["eval", "--grammar", TINY, "--min", "mlas=51"], GOLD), &["mlas is 0.00"]);
}

#[test]
fn subtypes_can_count_and_punctuation_can_be_left_out() {
    let changes = [("nsubj:pass", "nsubj"), ("3 punct", "6 punct")];
    let las = |options: &[&str]| spoiled(&changes, options)["las"].as_f64().unwrap();
    let all = [las(&[]), las(&["--subtypes"]), las(&["--no-punct"]), las(&["--subtypes", "--no-punct"])];
    assert_eq!(all, [85.71, 71.43, 100.0, 83.33]);
    let report = spoiled(&changes, &["--subtypes", "--no-punct"]);
    assert_eq!(report["words"], 6);
    assert_eq!(
        report["confusions"],
        serde_json::json!([{"gold": "nsubj:pass", "found": "nsubj", "links": 1, "right_head": 1}])
    );
    let relations = report["relations"].to_string();
    assert!(relations.contains("aux:pass") && !relations.contains("punct"), "{relations}");
}

#[test]
fn a_baseline_must_be_scored_in_the_same_way() {
    let scratch = Scratch::new();
    let (saved, eval) = (scratch.path("run.json"), ["eval", "--grammar", TINY]);
    ok(&[&eval[..], &["--no-punct", "--save", &saved]].concat(), GOLD);
    let again = ok(&[&eval[..], &["--no-punct", "--k", "type=-1", "--baseline", &saved]].concat(), GOLD);
    assert_has(
        &again,
        &["scored without punctuation", "LAS 33.33 -> 100.00", "the change is +66.67 (95% interval"],
    );
    assert_has(
        &refused(1, &[&eval[..], &["--baseline", &saved]].concat(), GOLD),
        &["run.json", "without punctuation"],
    );
}

#[test]
fn the_text_lists_the_commonest_confusions_first() {
    let one = tree("Мать мать NOUN _ 2 nsubj, любит любить VERB _ 0 root, дочь дочь NOUN _ 2 iobj");
    let text = ok(&["eval", "--grammar", TINY], one + &GOLD.repeat(2));
    let rows = text.split("commonest confusions").nth(1).unwrap().lines().skip(1).take(4);
    assert_eq!(
        rows.map(|row| row.split_whitespace().collect::<Vec<_>>().join(" ")).collect::<Vec<_>>(),
        ["nsubj taken for obj 2 2", "obj taken for nsubj 2 2", "iobj taken for obj 1 1", ""]
    );
}

/// The cells of the row of a report that starts with `name`.
fn cells(page: &str, name: &str) -> String {
    let row = page.lines().find(|line| line.starts_with(&format!("<tr><th>{name}<"))).unwrap();
    let texts = row.split('<').filter_map(|tag| Some(tag.split_once('>')?.1)).filter(|text| !text.is_empty());
    texts.skip(2).collect::<Vec<_>>().join(" | ")
}

#[test]
fn a_report_sets_two_parsers_side_by_side_and_keeps_text_as_text() {
    let scratch = Scratch::new();
    let gold = GOLD.replace("sent_id = a", "sent_id = </script><b>").replace("\tobj\t", "\t<i>\t").repeat(8);
    let (system, page) = (scratch.file("<u>.conllu", &gold), scratch.path("report.html"));
    ok(&["eval", "--grammar", TINY, "--system", &system, "--report", &page], &gold);
    let page = read(&page);
    let both = "50.00 | 50.0 to 50.0 | 100.00 | 100.0 to 100.0 | +50.00 | +50.0 to +50.0";
    assert_eq!([cells(&page, "LAS"), cells(&page, "1 to 5"), cells(&page, "&lt;stdin&gt;")], [both; 3]);
    assert_has(&page, &["&lt;u&gt;.conllu is the better", "<tr><th>&lt;i&gt;<", "\\u003c/script>"]);
    assert!(!["<u>", "><b>", "<i><", "src=", "href=\"http"].iter().any(|part| page.contains(part)));
    let missing = scratch.path("no/report.html");
    assert_has(&refused(1, &["eval", "--report", &missing], GOLD), &["report.html"]);
}

#[test]
fn runs_of_both_versions_can_be_the_baseline_of_a_report() {
    let (scratch, gold) = (Scratch::new(), ok(&["parse", "--grammar", TINY], "Мальчик читает новую книгу."));
    for (run, upos) in [("run-1.json", "– | 100.00"), ("run-2.json", "100.00 | too few | 100.00")] {
        let (run, page) = (format!("tests/formats/{run}"), scratch.path("report.html"));
        ok(&["eval", "--grammar", TINY, "--baseline", &run, "--report", &page], &gold);
        let page = read(&page);
        assert!(cells(&page, "LAS").ends_with("+0.00 | too few") && cells(&page, "UPOS").starts_with(upos));
        assert_has(&page, &["The difference may be chance"]);
    }
}

#[test]
fn a_model_or_a_table_that_is_turned_off_gets_a_warning() {
    let scratch = Scratch::new();
    let said = |options: &[&str]| run(&[&["parse"], options].concat(), "Кот спит.").err;
    let (model, table) = ("tests/formats/context-1.model", "tests/formats/table-1.lexcomb");
    let off = scratch.file("off.yaml", "extends: ru\nk: {context: 0}");
    assert_has(&said(&["--model", model, "--k", "context=0"]), &["warning: --model does nothing"]);
    assert_has(&said(&["--model", model, "--grammar", &off]), &["warning: --model does nothing"]);
    assert_has(&said(&["--lexcomb", table, "--k", "lexical=0,preposition=0"]), &["--lexcomb does nothing"]);
    assert_eq!(
        said(&["--model", model, "--lexcomb", table, "--grammar", &off, "--k", "context=1,lexical=0"]),
        ""
    );
}

#[test]
fn the_russian_table_and_network_get_a_warning_with_another_language() {
    let said = |words: &str, k: &str| run(&["eval", "--trust-tags", "--k", k], tree(words)).err;
    let ukrainian = "Кіт кіт NOUN _ 2 nsubj, їсть їсти VERB _ 0 root, рибу риба NOUN _ 2 obj";
    assert_has(
        &said(ukrainian, "type=1"),
        &["lexical table is the built-in Russian", "network is the built-in"],
    );
    assert_eq!([said(ukrainian, "lexical=0,preposition=0,context=0"), said(BUILT, "type=1")], ["", ""]);
}
