//! A small file of each version of each stored format must open in every later release.
//! Files in `tests/formats` are never regenerated; a new version adds a new one.

use crate::common::*;

fn stored(name: &str) -> String {
    format!("tests/formats/{name}")
}

#[test]
fn version_1_of_every_format_opens() {
    let (grammar, text) = (stored("grammar-1.yaml"), "Мальчик читает новую книгу.");
    assert_eq!(column(&ok(&["parse", "--grammar", &grammar], text), 7), "nsubj root amod obj punct");
    assert_eq!(
        column(&ok(&["parse", "--grammar", &grammar, &stored("readings-1.jsonl")], ""), 7),
        "nsubj root"
    );
    let gold = ok(&["parse", "--grammar", &grammar], text);
    assert_eq!(
        json(&["eval", "--json", "--no-grammar", "--model", &stored("context-1.model")], &gold)[0]["las"],
        100.0
    );
    assert_has(
        &ok(&["eval", "--grammar", &grammar, "--baseline", &stored("run-1.json")], &gold),
        &["LAS 100.00 -> 100.00"],
    );
    for table in ["counts-1.tsv", "table-1.lexcomb"] {
        assert_has(
            &ok(&["lexcomb", "merge", &stored(table)], ""),
            &["жить\tobl\tв\tгород\t1\n", "читать\tobj\t_\tкнига\t1\n"],
        );
    }
    assert_eq!(ok(&["find", "-f", &stored("search-1.patterns")], text), "Мальчик читает ⟦новую книгу⟧.\n");
    assert_eq!(
        column(&ok(&["patterns", "apply", "--patterns", &stored("ngrams-1.links")], text), 6),
        "_ _ 4 _ _"
    );
    assert_eq!(
        ok(&["chunk", "--format", "terms", "--crf", &stored("chunks-1.crf")], text),
        "1\tмальчик\n1\tновая книга\n"
    );
}

#[test]
fn version_2_of_the_grammar_opens() {
    let parse = |text| ok(&["parse", "--grammar", &stored("grammar-2.yaml")], text);
    let tree = parse("новая книга которую хотел прочитать");
    assert_eq!((column(&tree, 6), column(&tree, 7)), ("2 0 5 2 4".into(), "det root obj acl xcomp".into()));
    assert_has(&parse("старая дом"), &["Fault=adjective-noun"]);
}

#[test]
fn version_2_of_the_context_model_opens() {
    let parse = ["parse", "--grammar", &stored("grammar-1.yaml")];
    // It went on from the first version's file, and learned a new name for punctuation.
    let gold = ok(&parse, "Мальчик читает новую книгу.").replace("\tpunct\t", "\tsign\t");
    let model = stored("context-2.model");
    assert_eq!(json(&["eval", "--json", "--no-grammar", "--model", &model], &gold)[0]["las"], 100.0);
    assert!(hurma::Model::from_file(&model).unwrap().to_bytes() == std::fs::read(&model).unwrap());
}

#[test]
fn cut_damaged_and_newer_binary_files_get_a_clear_message() {
    let scratch = Scratch::new();
    for (name, arguments) in [
        ("context-1.model", ["parse", "--model"]),
        ("table-1.lexcomb", ["parse", "--lexcomb"]),
        ("chunks-1.crf", ["chunk", "--crf"]),
    ] {
        let bytes = std::fs::read(stored(name)).unwrap();
        let changed = |at: usize| [&bytes[..at], &[bytes[at] ^ 2], &bytes[at + 1..]].concat();
        for (content, cause) in [
            (bytes[..bytes.len() / 2].to_vec(), "cut short"),
            (changed(bytes.len() / 2), "damaged"),
            (changed(9), "newer hurma"),
        ] {
            assert_has(
                &refused(1, &[&arguments[..], &[&scratch.file(name, content)]].concat(), ""),
                &[name, cause],
            );
        }
    }
}

#[test]
fn newer_text_files_get_a_clear_message() {
    let scratch = Scratch::new();
    let commands: [(&str, &[&str]); 4] = [
        ("counts-1.tsv", &["parse", "--lexcomb"]),
        ("search-1.patterns", &["find", "-f"]),
        ("ngrams-1.links", &["patterns", "apply", "--patterns"]),
        ("run-1.json", &["eval", "--baseline"]),
    ];
    for (name, arguments) in commands {
        let newer =
            read(&stored(name)).replace("version 1", "version 99").replace("\"version\":1", "\"version\":99");
        assert_has(
            &refused(1, &[arguments, &[&scratch.file(name, newer)]].concat(), ""),
            &[name, "newer hurma"],
        );
    }
}
