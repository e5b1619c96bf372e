//! Tests of `train`.

use hurma::{InputFormat, Model, Parser, Reader};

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
    assert_has(&trained.to_string(), &["on 10 held-out sentences", "before", "after"]);
    // A grammar with no rule for it parses as before.
    let parser = Parser::builder().model(trained.model).build().unwrap();
    let parsed = parser.parse("Мальчик читает книгу, а кот спит.").unwrap()[0].to_conllu();
    assert_eq!(column(&parsed, 7), "nsubj root obj punct cc nsubj conj punct");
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
