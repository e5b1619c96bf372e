//! What holds for the output of every command: its name, its documents, and its ids.

use std::path::Path;

use crate::common::*;

const TEXT: &str = "Вижу новый дом.";

#[test]
fn the_name_chooses_the_format() {
    let scratch = Scratch::new();
    for (command, name, start) in [
        (&["parse"][..], "tree.svg", "<svg"),
        (&["parse"], "tree.JSON", "{\"version\""),
        (&["parse"], "tree.gv", "digraph"),
        (&["parse"], "tree.tex", "% \\usepackage"),
        (&["parse"], "tree.txt", "# newpar"),
        (&["parse", "--format", "conllu"], "tree.svg", "# newpar"),
        (&["find", "[дом]"], "found.csv", "\u{feff}left,"),
        (&["find", "[дом]"], "found.tsv", "file\t"),
        (&["find", "[1:дом]", "--group-by", "1"], "found.tsv", "1\tcount"),
        (&["find", "[дом]"], "found.jsonl", "{\"version\""),
        (&["chunk"], "terms.csv", "\u{feff}count,"),
        (&["chunk"], "phrases.tsv", "term\tphrase"),
        (&["chunk", "--rank"], "terms.tsv", "count\tterm"),
        (&["lexcomb", "show", "чай"], "tea.csv", "\u{feff}relation,"),
    ] {
        ok(&[command, &["-o", &scratch.path(name)]].concat(), TEXT);
        assert!(read(&scratch.path(name)).starts_with(start), "{command:?} {name}");
    }
}

#[test]
fn a_name_that_promises_another_format_is_refused() {
    let scratch = Scratch::new();
    for (command, name, advice) in [
        (&["find", "[дом]"][..], "found.xlsx", ".csv"),
        (&["find", "[дом]", "--format", "csv"], "found.xlsx", ".csv"),
        (&["find", "[дом]"], "found.conllu", ".csv, .tsv, .json"),
        (&["parse"], "tree.png", ".svg"),
        (&["parse"], "tree.csv.gz", ".conllu"),
        (&["chunk"], "terms.docx", ".txt"),
        (&["lexcomb", "build"], "my.lexcomb", "lexcomb pack"),
        (&["lexcomb", "pack", "-"], "counts.tsv", ".lexcomb"),
        (&["chunk", "--train"], "model.json", ".crf"),
        (&["grammar", "export"], "rules.json", ".yaml"),
        (&["patterns", "apply"], "links.json", ".conllu"),
    ] {
        assert_has(&refused(2, &[command, &["-o", &scratch.path(name)]].concat(), TEXT), &[name, advice]);
        assert!(!Path::new(&scratch.path(name)).exists());
    }
}

#[test]
fn deps_are_in_every_sentence_or_in_none() {
    let scratch = Scratch::new();
    scratch.file("a.conllu", ok(&["parse"], "Ёж спит"));
    scratch.file("c.conllu", ok(&["parse"], "Кот спит"));
    assert_eq!(column(&ok(&["parse", &scratch.path("")], ""), 8), "_ _ _ _");
    scratch.file("b.conllu", ok(&["parse", "--enhanced"], "Пёс спит"));
    for command in [&["parse"][..], &["chunk", "--format", "conllu"]] {
        let output = ok(&[command, &[&scratch.path("")]].concat(), "");
        assert_eq!(column(&output, 8), ["2:nsubj 0:root"; 3].join(" "));
    }
    scratch.file("d.txt", "Сом спит");
    assert_eq!(column(&ok(&["parse", &scratch.path("")], ""), 8), ["2:nsubj 0:root"; 4].join(" "));
}

#[test]
fn later_trees_take_no_id_that_a_sentence_has() {
    let sentence =
        |id: &str| ok(&["parse"], "Мать любит дочь").replace("sent_id = 1", &format!("sent_id = {id}"));
    let ids = |conllu: String| -> Vec<String> {
        conllu.lines().filter_map(|line| line.strip_prefix("# sent_id = ")).map(String::from).collect()
    };
    let (first, second) = (sentence("a2"), sentence("a2-2"));
    assert_eq!(
        ids(ok(&["parse", "--kbest", "2"], format!("{first}{second}"))),
        ["a2", "a2--2", "a2-2", "a2-2-2"]
    );
    // With more than a batch between them, a file is looked through first, and a stream cannot be.
    let filler: String =
        (0..2500).map(|id| format!("# sent_id = {id}\n1\t.\t_\t_\t_\t_\t_\t_\t_\t_\n\n")).collect();
    let (scratch, far) = (Scratch::new(), format!("{first}{filler}{second}"));
    let ends = |ids: Vec<String>| [&ids[..2], &ids[ids.len() - 2..]].concat();
    let of_file = ok(&["parse", "--kbest", "2", &scratch.file("far.conllu", &far)], "");
    assert_eq!(ends(ids(of_file)), ["a2", "a2--2", "a2-2", "a2-2-2"]);
    assert_eq!(ends(ids(ok(&["parse", "--kbest", "2"], far))), ["a2", "a2-2", "a2-2@", "a2-2@-2"]);
}

/// The last column of a CSV table of one row: its name and its cell.
fn last_column(table: &str) -> [String; 2] {
    let mut rows = csv::ReaderBuilder::new().has_headers(false).from_reader(table.as_bytes()).into_records();
    [(); 2].map(|()| rows.next().unwrap().unwrap().iter().next_back().unwrap().to_owned())
}

#[test]
fn a_rows_id_reaches_every_output() {
    let table = format!("id,text\n\"r,17\",{TEXT}\n");
    let conllu = ok(&["parse"], &table);
    assert!(conllu.starts_with("# newdoc id = r,17\n"));
    for command in [&["parse"][..], &["find", "[дом]"], &["chunk"]] {
        let arguments = [command, &["--format", "json"]].concat();
        for input in [&table, &conllu] {
            assert_eq!(json(&arguments, input)[0]["doc_id"], "r,17");
        }
        assert!(json(&arguments, TEXT)[0].get("doc_id").is_none());
    }
    for (command, name) in
        [(&["find", "[дом]"][..], "doc_id"), (&["chunk"], "doc_ids"), (&["chunk", "--phrases"], "doc_id")]
    {
        let arguments = [command, &["--format", "csv"]].concat();
        assert_eq!(last_column(&ok(&arguments, &table)), [name, "r,17"]);
        assert_eq!(last_column(&ok(&[&arguments[..], &["--doc-ids"]].concat(), &conllu)), [name, "r,17"]);
    }
    assert_eq!(ok(&["find", "[дом]"], &table), "r,17: Вижу новый ⟦дом⟧.\n");
    assert_eq!(ok(&["chunk", "--format", "terms"], &table), "1\tновый дом\tr,17\n");
}

#[test]
fn the_documents_of_conllu_add_no_column_unasked() {
    let conllu = format!("# newdoc id = a.txt\n{}", ok(&["parse"], TEXT));
    let table = ok(&["find", "[дом]", "--format", "tsv"], &conllu);
    assert_eq!(table.lines().map(|row| row.split('\t').count()).collect::<Vec<_>>(), [10, 10]);
    assert_eq!(ok(&["chunk", "--format", "terms"], &conllu), "1\tновый дом\n");
}

#[test]
fn tikz_keeps_text_as_text() {
    let tikz = ok(&["parse", "--format", "tikz", "--input", "tokens"], "5 % A&B \\ [ x_1 ☺ за\u{301}мок");
    assert_has(
        &tikz,
        &[
            r"{5} \& {\%} \& {A\char38{}B} \& {\textbackslash{}} \& {[} \& {x\_1} \& ",
            "[U+263A]",
            r"{з\'{а}мок}",
            r"\deproot[",
        ],
    );
    let tikz = ok(&["parse", "--format", "tikz", "--enhanced"], "Сосед решил уйти");
    assert_has(&tikz, &["]{2}{1}{nsubj}\n", "[edge below, edge height=3ex]{3}{1}{nsubj:xsubj}\n\\end"]);
}
