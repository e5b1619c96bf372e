//! Tests of `train`.

use hurma::{InputFormat, Model, Parser, Pin, Reader, Sentence};

use crate::common::*;

const SMALL: [&str; 7] = ["--from-scratch", "--hidden", "32", "--layers", "1", "--rate", "0.02"];

/// Returns the model's path and what the command said.
#[track_caller]
fn train(scratch: &Scratch, name: &str, arguments: &[&[&str]]) -> (String, String) {
    let path = scratch.path(name);
    let run = run(&[&["train", "-o", &path], &arguments.concat()[..]].concat(), "");
    assert_eq!(run.code, Some(0), "{}", run.err);
    (path, run.err)
}

fn las(model: &str, gold: &str) -> f64 {
    json(&["eval", "--json", "--no-grammar", "--model", model], gold)[0]["las"].as_f64().unwrap()
}

fn bytes(path: &str) -> Vec<u8> {
    std::fs::read(path).unwrap()
}

/// The built-in parser's trees of the test set's sentences.
fn trees() -> Vec<String> {
    ok(&["parse", "--input", "lines"], prose()).split_inclusive("\n\n").map(str::to_owned).collect()
}

#[test]
fn training_is_seeded() {
    let scratch = Scratch::new();
    let seeded =
        |seed| bytes(&train(&scratch, "model", &[&["testset", "--epochs", "1", "--seed", seed], &SMALL]).0);
    assert!(seeded("1") == seeded("1") && seeded("1") != seeded("2"));
}

#[test]
fn a_network_learns_from_trees_from_a_teacher_and_from_parsed_text() {
    let (scratch, trees) = (Scratch::new(), trees());
    let (all, one) = (scratch.file("all.conllu", trees.concat()), scratch.file("one.conllu", &trees[0]));
    let (teacher, log) =
        train(&scratch, "teacher", &[&[&all, "--epochs", "15", "--dev", "testset/names.conllu"], &SMALL]);
    assert_has(&log, &["100%", "names UAS"]);
    assert!(las(&teacher, &trees.concat()) > 50.0);
    // The one gold tree has few of the relations, and the rest come with the labels.
    let text = scratch.file("raw.txt", prose());
    for source in
        [&["--teacher", "models/ru.model", "--text", &text, "--input", "lines"][..], &["--parsed", &all]]
    {
        let (student, _) = train(&scratch, "student", &[&[&one, "--epochs", "15"], source, &SMALL]);
        assert!(las(&student, &trees.concat()) > 50.0, "{source:?}");
    }
}

#[test]
fn parsed_text_that_breaks_agreement_is_left_out() {
    let scratch = Scratch::new();
    let clause = |first: &str, last: &str| {
        format!(
            "1\tОкно\t_\t_\t_\t_\t2\t{first}\t_\t_\n2\tразбил\t_\t_\t_\t_\t0\troot\t_\t_\n\
             3\tмяч\t_\t_\t_\t_\t2\t{last}\t_\t_\n4\t.\t_\t_\t_\t_\t_\t_\t_\t_\n\n"
        )
    };
    let parsed = scratch.file("parsed.conllu", clause("nsubj", "obj") + &clause("obj", "nsubj").repeat(2));
    let arguments = ["testset/names.conllu", "--epochs", "1", "--parsed", &parsed];
    assert_has(&train(&scratch, "model", &[&arguments, &SMALL]).1, &["1 of 3 sentences break agreement"]);
}

#[test]
fn going_on_from_a_model_keeps_what_it_knows() {
    let (scratch, trees) = (Scratch::new(), trees());
    let before = las("models/ru.model", &trees.concat());
    let few = scratch.file("few.conllu", trees[..3].concat().replacen("\tpunct\t", "\tsign\t", 1));
    let (model, log) = train(&scratch, "model", &[&[&few]]);
    assert_has(&log, &["Too few sentences to hold any out", "New relations", "sign"]);
    assert!(las(&model, &trees.concat()) > before - 1.0);
    // A model of other sizes, and of the first version, needs no options either.
    let old = "tests/formats/context-1.model";
    let gold = ok(&["parse", "--grammar", TINY], "Мальчик читает новую книгу.");
    let (model, _) = train(&scratch, "small", &[&[&scratch.file("gold.conllu", &gold), "--from", old]]);
    assert_eq!(las(&model, &gold), 100.0);
}

#[test]
fn a_new_relation_is_learned_and_scored_on_held_out_sentences() {
    let renamed = trees().concat().replace("\tpunct\t", "\tsign\t");
    let treebank = Reader::from_text(&renamed, InputFormat::Conllu).take(70).map(Result::unwrap).collect();
    let trained = Model::russian().train(treebank, Vec::new()).unwrap();
    assert_eq!((trained.held_out, trained.unchanged), (10, false));
    assert_eq!(trained.new_relations, ["sign"]);
    assert!(trained.after.unwrap() > trained.before.unwrap() + 10.0, "{trained}");
    assert_has(
        &trained.to_string(),
        &["on 10 held-out sentences", "the whole parser:", "before", "punct to sign"],
    );
    assert!(trained.parser_after.unwrap() > trained.parser_before.unwrap() + 10.0, "{trained}");
    // The grammar has no rule for it.
    let parser = Parser::builder().model(trained.model).build().unwrap();
    let parsed = parser.parse("Мальчик читает книгу, а кот спит.").unwrap()[0].to_conllu();
    assert_eq!(column(&parsed, 7), "nsubj root obj sign cc nsubj conj sign");
}

#[test]
fn training_that_gains_nothing_says_so_and_changes_nothing() {
    let (scratch, trees) = (Scratch::new(), trees());
    let wrong = scratch.file("wrong.conllu", trees[..10].concat().replace("\tpunct\t", "\tobj\t"));
    let dev = scratch.file("dev.conllu", trees[10..40].concat());
    let (model, log) =
        train(&scratch, "model", &[&[&wrong, "--dev", &dev, "--rate", "0.05", "--epochs", "10"]]);
    assert_has(&log, &["Nothing was gained"]);
    assert!(bytes(&model) == Model::russian().to_bytes());
}

#[test]
fn a_sentence_with_no_tree_is_refused_with_its_line() {
    let scratch = Scratch::new();
    let bare = scratch.file("bare.conllu", "1\tДа\t_\t_\t_\t_\t_\t_\t_\t_\n\n");
    assert_has(
        &refused(1, &["train", &bare, "-o", &scratch.path("model")], ""),
        &["bare.conllu:1", "no HEAD"],
    );
}

const PAIR: &str = "Мы купили хлеб и молоко.";

/// Trees in which an object is a `dobj`, and a conjunction hangs on the first conjunct.
fn older_trees() -> String {
    let text =
        "Он читает книги и журналы. Она любит чай и кофе. Мы видели лес и поле. Я взял ручку и тетрадь.";
    ok(&["parse"], [PAIR, text].join(" ")).replace("\tobj\t", "\tdobj\t").replace("\t5\tcc\t", "\t3\tcc\t")
}

fn links(arguments: &[&str]) -> (String, String) {
    let tree = ok(&[&["parse"], arguments].concat(), PAIR);
    (column(&tree, 6), column(&tree, 7))
}

#[test]
fn the_parser_follows_the_trees_where_the_grammar_refuses_them() {
    let scratch = Scratch::new();
    let (trees, pace) = (scratch.file("older.conllu", older_trees()), ["--rate", "0.003", "--epochs", "25"]);
    let (model, log) = train(&scratch, "model", &[&[&trees], &pace]);
    assert_has(&log, &["the whole parser:  66.7 before, 100.0 after", "obj to dobj", "grammar refuses: "]);
    assert_eq!(links(&["--model", &model]), ("2 0 2 3 3 2".into(), "nsubj root dobj cc conj punct".into()));
    let (model, log) = train(&scratch, "model", &[&[&trees, "--network-only"], &pace]);
    assert_has(&log, &["once its grammar has rules for them: dobj"]);
    assert!(!links(&["--model", &model]).1.contains("dobj"));
}

/// It was trained from scratch on [`older_trees`].
const OLDER_MODEL: &str = "tests/formats/context-3.model";

#[test]
fn a_stored_models_conventions_open_and_its_links_say_where_they_came_from() {
    assert!(Model::from_file(OLDER_MODEL).unwrap().to_bytes() == bytes(OLDER_MODEL));
    let link = |options: &[&str], word: usize| {
        let parse =
            &json(&[&["parse", "--format", "json", "--model", OLDER_MODEL], options].concat(), PAIR)[0];
        ["head", "deprel", "rule"].map(|key| parse["tokens"][word][key].to_string()).join(" ")
    };
    assert_eq!(link(&[], 3), r#"3 "cc" "model""#);
    // With strict rules alone the model only renames.
    assert_eq!(link(&["--strict"], 2), r#"2 "dobj" "verb-object""#);
    assert_has(&link(&["--strict"], 3), &[r#"5 "cc""#]);
    let answer = ok(&["explain", PAIR, "--model", OLDER_MODEL, "--link", "купили:хлеб:obj"], "");
    assert_has(&answer, &["a convention of the model changes it"]);
}

#[test]
fn the_users_rules_and_pins_win_over_a_models_conventions() {
    let scratch = Scratch::new();
    let with = |rule: &str| {
        let grammar = scratch
            .file("my.yaml", format!("extends: ru\nrelations: {{dobj: 0}}\nrules: [{{name: mine, {rule}}}]"));
        links(&["--model", OLDER_MODEL, "--grammar", &grammar])
    };
    let object = "rule: VP -> VP NP, head: left, dependent: {Case: Acc}";
    assert_has(&with(&format!("{object}, relation: obj, insist: true")).1, &[" obj "]);
    assert!(!with(&format!("{object}, relation: dobj, forbid: true")).1.contains("dobj"));
    let conjunction = "rule: NP -> NP Conj, head: left, relation: cc";
    for (force, is_made) in [("weight: -0.01", true), ("weight: -50", false), ("forbid: true", false)] {
        let (heads, relations) = with(&format!("{conjunction}, {force}"));
        assert_eq!(heads.starts_with("2 0 2 3") && relations.contains(" cc "), is_made, "{force}");
    }
    let parser = Parser::builder().model(Model::from_file(OLDER_MODEL).unwrap()).build().unwrap();
    let sentence = Sentence::from_tokens(["Мы", "купили", "хлеб", "и", "молоко", "."]).unwrap();
    let pinned = parser.worker().parse_pinned(sentence, &[Pin::word(3).head(4)]).unwrap();
    assert_eq!(column(&pinned.to_conllu(), 6), "2 0 2 5 3 2");
}

#[test]
fn a_model_with_conventions_gives_a_tree_for_any_sentence() {
    let parsed = ok(
        &["parse", "--input", "lines", "--model", OLDER_MODEL],
        prose().lines().take(60).collect::<Vec<_>>().join("\n"),
    );
    // `eval` refuses gold with a cycle.
    assert_eq!(json(&["eval", "--json", "--model", OLDER_MODEL], &parsed)[0]["las"], 100.0);
    assert!(parsed.split_terminator("\n\n").all(|tree| tree.matches("\t0\troot\t").count() == 1));
}

#[test]
fn a_network_is_trained_for_another_language_on_its_own_tags() {
    let scratch = Scratch::new();
    let tree = |words| crate::evaluation::tree(words);
    let trees =
        tree("Hund Hund NOUN Case=Nom 2 nsubj, sieht sehen VERB _ 0 root, Mann Mann NOUN Case=Acc 2 obj")
            + &tree(
                "Hund Hund NOUN Case=Acc 2 obj, sieht sehen VERB _ 0 root, Mann Mann NOUN Case=Nom 2 nsubj",
            );
    let rules = "k: {lexical: 0, preposition: 0}\nrules:
      - {name: subject, rule: VERB -> NOUN VERB, head: right, order: either, relation: nsubj}
      - {name: object, rule: VERB -> NOUN VERB, head: right, order: either, relation: obj}";
    let (gold, grammar) = (scratch.file("de.conllu", trees.repeat(8)), scratch.file("de.yaml", rules));
    let own = [&gold, "--grammar", &grammar, "--trust-tags"];
    let (model, _) = train(&scratch, "de.model", &[&own, &SMALL, &["--epochs", "60"]]);
    // Only the tags tell the two sentences apart.
    assert_eq!(json(&[&["eval", "--json", "--model", &model], &own[..]].concat(), "")[0]["las"], 100.0);
}
