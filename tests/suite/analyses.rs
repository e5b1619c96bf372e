//! `parse --analyses` and `--keep-readings`.

use hurma::{Criterion, Parse, Parser, Tree};
use serde_json::Value;

use crate::common::{ok, refused};

fn parse(parser: &Parser, text: &str) -> Parse {
    parser.parse(text).unwrap().remove(0)
}

/// A meaning is `WORD lemma LEMMA`, `WORD case CASE` or `WORD head WORD`.
fn means(parse: &Parse, tree: &Tree, meaning: &str) -> bool {
    let [word, kind, value] = meaning.split(' ').collect::<Vec<_>>()[..] else { panic!("{meaning}") };
    let forms: Vec<_> = parse.sentence().tokens().map(|token| token.form).collect();
    let link = tree.links().nth(forms.iter().position(|form| *form == word).unwrap()).unwrap();
    match kind {
        "lemma" => link.reading.lemma() == value,
        "case" => link.reading.feats().contains(&format!("Case={value}")),
        _ => link.head.is_some_and(|head| forms[head] == value),
    }
}

fn has_all(parse: &Parse, meanings: &[&str]) -> bool {
    meanings.iter().all(|meaning| parse.trees().iter().any(|tree| means(parse, tree, meaning)))
}

#[test]
fn the_textbook_ambiguities_are_in_the_first_five() {
    let parser = Parser::builder().analyses(5).build().unwrap();
    for (text, meanings) in [
        ("Эти типы стали есть в цехе.", &["стали lemma стать", "стали lemma сталь", "стали head типы"][..]),
        ("Он видел их семью своими глазами.", &["семью lemma семья", "семью lemma семь"]),
        ("Мать любит дочь.", &["Мать case Nom", "дочь case Nom"]),
        ("Косой косил косой.", &["косой lemma коса"]),
    ] {
        let found = parse(&parser, text);
        assert!(has_all(&found, meanings), "{found}");
        assert_eq!(format!("{:?}", found.tree()), format!("{:?}", parse(&Parser::new(), text).tree()));
    }
    let plain = parse(&parser, "Мама мыла раму.");
    assert!(!has_all(&plain, &["раму lemma Рам"]) && !has_all(&plain, &["Мама lemma Мама"]), "{plain}");
}

#[test]
fn ambiguous_sentences_show_both_meanings_and_plain_ones_few() {
    let (parser, table) = (
        Parser::builder().analyses(5).build().unwrap(),
        std::fs::read_to_string("testset/ambiguous.tsv").unwrap(),
    );
    let rows = table
        .lines()
        .filter(|line| !line.starts_with('#'))
        .skip(1)
        .map(|line| line.split('\t').collect::<Vec<_>>());
    let (plain, ambiguous): (Vec<_>, Vec<_>) = rows.partition(|row| row[0] == "plain");
    let missed: Vec<_> =
        ambiguous.iter().filter(|row| !has_all(&parse(&parser, row[1]), &row[2..])).collect();
    assert!(10 * missed.len() <= ambiguous.len(), "{missed:?}");
    let analyses: usize = plain.iter().map(|row| parse(&parser, row[1]).trees().len()).sum();
    assert!(analyses < 2 * plain.len(), "{analyses}");
}

#[test]
fn independent_ambiguities_show_once_each_before_they_combine() {
    let found = parse(&Parser::builder().analyses(30).build().unwrap(), "На полке стояли белки.");
    let counts: Vec<_> = found.trees().iter().map(|tree| found.differences(tree).len()).collect();
    assert!(counts.is_sorted() && counts[0] == 0 && counts.contains(&2), "{found}");
    assert!(found.trees().iter().flat_map(Tree::links).all(|link| !link.relaxed));
}

#[test]
fn they_work_without_the_network_and_with_a_grammar_and_readings_of_ones_own() {
    let parser =
        Parser::builder().k(Criterion::Context, 0.0).analyses(5).keep_readings(0.05).build().unwrap();
    let found = parse(&parser, "Мать любит дочь.");
    assert!(has_all(&found, &["Мать case Nom", "дочь case Nom"]), "{found}");
    assert!(found.readings(0).count() > 1);
    let noun = |form: &str| {
        format!(
            r#"{{"form": "{form}", "readings": [{{"lemma": "{form}", "upos": "NOUN", "feats": "Case=Nom"}}, {{"lemma": "{form}", "upos": "NOUN", "feats": "Case=Acc"}}]}}"#
        )
    };
    let line = format!(
        r#"{{"tokens": [{}, {{"form": "b", "readings": [{{"lemma": "b", "upos": "VERB", "feats": "VerbForm=Fin"}}]}}]}}"#,
        noun("a")
    );
    let own = ok(
        &[
            "parse",
            "--grammar",
            "grammars/tiny.yaml",
            "--input",
            "readings",
            "--analyses",
            "5",
            "--keep-readings",
        ],
        &line,
    );
    assert!(
        own.contains("# tree_differs = a is accusative (obj)")
            && own.contains("OtherReadings=a/NOUN/Case:Acc/0."),
        "{own}"
    );
}

#[test]
fn every_format_says_how_an_analysis_differs() {
    for format in ["conllu", "json", "tree", "dot", "tikz"] {
        let written = ok(&["parse", "--analyses", "2", "--format", format], "Мать любит дочь.");
        assert!(written.contains("Мать is accusative (obj); дочь is nominative (nsubj)"), "{written}");
    }
    assert!(refused(2, &["parse", "--analyses", "0"], "Да.").contains("from 1 to"));
}

#[test]
fn kept_readings_are_those_that_syntax_leaves_and_a_second_parse_drops_the_old_ones() {
    let readings = |option: &str, token: usize| {
        let record: Value =
            serde_json::from_str(&ok(&["parse", option, "--format", "json"], "Мы долго говорили о графе."))
                .unwrap();
        record["tokens"][token]["readings"].as_array().unwrap().clone()
    };
    let usual = readings("--keep-readings", 4);
    assert!(
        ["граф", "графа"].iter().all(|lemma| usual.iter().any(|own| own["lemma"] == *lemma)),
        "{usual:?}"
    );
    assert!(usual.iter().all(|own| own["feats"].as_str().unwrap().contains("Case=Loc")), "{usual:?}");
    assert!(
        (0.85..1.001).contains(&usual.iter().map(|own| own["probability"].as_f64().unwrap()).sum::<f64>())
    );
    assert_eq!(readings("--keep-readings=0.9", 4).len(), 1);
    let first = ok(&["parse", "--keep-readings"], "Мы долго говорили о графе.");
    assert!(first.contains("OtherReadings=граф") && !ok(&["parse"], &first).contains("OtherReadings"));
    assert!(refused(2, &["parse", "--keep-readings=2"], "Да.").contains("from 0 to 1"));
}

#[test]
fn a_pin_gets_the_analysis_that_has_it_and_not_a_fault() {
    let parser = Parser::new();
    let sentence = parse(&parser, "Мать любит дочь").sentence().clone();
    let pinned = parser.worker().parse_pinned(sentence, &[hurma::Pin::word(0).relation("obj")]).unwrap();
    assert!(has_all(&pinned, &["Мать case Acc", "дочь case Nom"]), "{pinned}");
}
