use approx::assert_abs_diff_eq;

use crate::common::*;

const COUNTS: &str = "пить\tobj\t_\tчай\t30\nзаваривать\tobj\t_\tчай\t20\nзаваривать\tobj\t_\tкофе\t20\nналить\tobj\t_\tчай\t20\n\
    налить\tobj\t_\tкофе\t20\nчитать\tobj\t_\tкнига\t300\nжить\tobl\tв\tгород\t90\nпить\tadvmod\t_\tжадно\t1\n";

/// One criterion's value for the last word's link.
fn value(table: &str, criterion: &str, text: &str) -> f64 {
    let parse =
        &json(&["parse", "--format", "json", "--lexcomb", table, "--k", "lexical=1,preposition=1"], text)[0];
    parse["tokens"].as_array().unwrap().last().unwrap()["weights"][criterion].as_f64().unwrap()
}

#[test]
fn patterns_collect_all_four_kinds() {
    let counts = ok(
        &["lexcomb", "build"],
        "Мальчик громко смеялся. Мы живём в городе. Вот крыша сарая. Это новый дом.",
    );
    assert_has(
        &counts,
        &[
            "смеяться\tadvmod\t_\tгромко\t1",
            "жить\tobl\tв\tгород\t1",
            "крыша\tnmod\t_\tсарай\t1",
            "дом\tamod\t_\tновый\t1",
        ],
    );
}

#[test]
fn trees_give_the_same_counts_from_a_file_and_from_the_parser() {
    let counts = ok(&["lexcomb", "build"], ok(&["parse"], prose()));
    assert_has(&counts, &["любить\tnsubj\t_\tмать\t"]);
    assert_eq!(counts, ok(&["lexcomb", "build", "--parse"], prose()));
}

#[test]
fn shards_merge_into_the_table_of_one_run_and_survive_packing() {
    let (scratch, prose) = (Scratch::new(), prose());
    let (first, second) = prose.split_at(prose.match_indices('\n').nth(70).unwrap().0);
    let shards = [(first, "1.tsv"), (second, "2.tsv.gz")].map(|(text, name)| {
        ok(&["lexcomb", "build", "-o", &scratch.path(name)], text);
        scratch.path(name)
    });
    let whole = ok(&["lexcomb", "build"], &prose);
    assert_eq!(ok(&["lexcomb", "merge", &shards[1], &shards[0]], ""), whole);
    ok(&["lexcomb", "pack", &shards[0], &shards[1], "-o", &scratch.path("packed")], "");
    assert_eq!(ok(&["lexcomb", "merge", &scratch.path("packed")], ""), whole);
    assert_has(&refused(1, &["lexcomb", "merge"], whole.replace("# end\n", "")), &["cut short"]);
}

#[test]
fn the_criteria_are_mutual_information_smoothed_by_interchangeable_words() {
    let scratch = Scratch::new();
    let table = scratch.file("counts.tsv", COUNTS);
    assert_abs_diff_eq!(
        value(&table, "lexical", "пьёт чай"),
        (31.0f64 / (31.0 / 3.0 * 70.0 / 501.0 + 1.0)).ln(),
        epsilon = 1e-3
    );
    // Neither pair was seen, but `кофе` has the contexts of `чай`.
    assert!(value(&table, "lexical", "пьёт кофе") > value(&table, "lexical", "пьёт книгу") + 1.0);
    assert_abs_diff_eq!(
        value(&table, "preposition", "живёт в шалаше"),
        (91.0f64 / (90.0 * 90.0 / 501.0 + 1.0)).ln(),
        epsilon = 1e-3
    );
    assert_has(
        &ok(&["lexcomb", "show", "--lexcomb", &table, "чаю"], ""),
        &["пить", "30", "interchangeable with: кофе"],
    );
}

#[test]
fn word_vectors_can_be_the_source() {
    let scratch = Scratch::new();
    let vectors = [("чай_NOUN", [1.0f32, 0.0]), ("квас", [1.0, 0.1]), ("пить", [0.6, 0.8])];
    let text: String = vectors.iter().map(|(word, [x, y])| format!("{word} {x} {y}\n")).collect();
    let binary = vectors.iter().flat_map(|(word, [x, y])| {
        [word.as_bytes(), b" ", &x.to_le_bytes(), &y.to_le_bytes(), b"\n"].concat()
    });
    let (counts, table) = (scratch.file("counts.tsv", COUNTS), scratch.path("table"));
    for file in [
        scratch.file("v.txt", format!("3 2\n{text}")),
        scratch.file("v.bin", b"3 2\n".iter().copied().chain(binary).collect::<Vec<u8>>()),
    ] {
        ok(&["lexcomb", "pack", &counts, "--vectors", &file, "-o", &table], "");
        assert!(value(&table, "lexical", "пьёт квас") > 0.3 && value(&counts, "lexical", "пьёт квас") == 0.0);
        ok(&["lexcomb", "pack", "--vectors", &file, "-o", &table], "");
        assert_abs_diff_eq!(value(&table, "lexical", "пьёт чай"), 2.0 * 0.6, epsilon = 0.02);
    }
}

#[test]
fn a_table_that_went_through_a_spreadsheet_reads_the_same() {
    let expected = ok(&["lexcomb", "merge"], "пить\tobj\t_\tчай\t12\nпить\tpunct\t_\t\"\t3\n");
    let saved = "\"№\";\"Count\";\"Head\";\"Dependent\";\"Relation\";\"Preposition\"\r\n\
        1;1.2E+01;\"пить\";\"чай\";\"obj\";\r\n2;3.0;\"пить\";\"\"\"\";\"punct\";\"_\"\r\n";
    assert_eq!(ok(&["lexcomb", "merge"], saved.replace(';', "\t")), expected);
    assert_has(
        &refused(1, &["lexcomb", "merge"], "а\tobj\t_\tб\t1.5\n"),
        &["<stdin>:1", "not a whole number"],
    );
}

/// Lemmas that a `csv` reader or a spreadsheet would take for something else.
const AWKWARD: [&str; 9] = ["\"", "\"\"", "\"а\"", "-", "-а", "+1", "=а", "'-а", "'а"];

#[test]
fn tables_read_as_csv_and_hold_no_formula() {
    let rows: String = AWKWARD.iter().map(|lemma| format!("{lemma}\tpunct\t_\t{lemma}\t1\n")).collect();
    let table = ok(&["lexcomb", "merge"], format!("# hurma lexcomb counts, version 1\n{rows}"));
    assert_eq!(table, read("tests/formats/counts-2.tsv"));
    let mut reader = csv::ReaderBuilder::new();
    let reader = reader.delimiter(b'\t').comment(Some(b'#')).from_reader(table.as_bytes());
    let heads: Vec<String> = reader.into_records().map(|row| row.unwrap()[0].to_owned()).collect();
    assert_eq!(heads, ["\"", "\"\"", "\"а\"", "''-а", "'а", "'+1", "'-", "'-а", "'=а"]);
    // With its first line, and as a program that drops comments saves it.
    assert_eq!(ok(&["lexcomb", "merge"], &table), table);
    assert_eq!(ok(&["lexcomb", "merge"], table.split_once('\n').unwrap().1), table);
}

#[test]
fn a_word_cut_in_mid_character_spoils_no_other_vector() {
    let scratch = Scratch::new();
    let (cut, table) = (&"длинный".as_bytes()[..9], scratch.path("table"));
    let utf8 =
        [b"4 2\n", cut, " 1 1\nчай 1 0\n".as_bytes(), b"x\xd0_NOUN 0 1\n", "пить 0.6 0.8\n".as_bytes()]
            .concat();
    // In Windows-1251, `в` alone looks like a cut character.
    let cp1251 = encoding_rs::WINDOWS_1251.encode("в 1 1\nчай 1 0\nхороший 0 1\nпить 0.6 0.8\n").0.to_vec();
    for content in [utf8, cp1251] {
        ok(&["lexcomb", "pack", "--vectors", &scratch.file("v.txt", content), "-o", &table], "");
        assert_abs_diff_eq!(value(&table, "lexical", "пьёт чай"), 2.0 * 0.6, epsilon = 0.02);
    }
}

#[test]
fn passive_subjects_are_shown_apart() {
    let scratch = Scratch::new();
    let table = scratch.path("counts.tsv");
    ok(&["lexcomb", "build", "--parse", "-o", &table], "Парламент принял закон. Решение было принято.");
    let show = |relation, format| {
        ok(
            &["lexcomb", "show", "принять", "--lexcomb", &table, "--relation", relation, "--format", format],
            "",
        )
    };
    assert_eq!(column(&show("nsubj", "tsv"), 3), "dependent парламент");
    assert_eq!(column(&show("nsubj:*,obj", "tsv"), 0), "relation nsubj nsubj:pass obj");
    assert_has(&show("nsubj:pass", "csv"), &["\u{feff}relation,head,", "\r\nnsubj:pass,принять,,решение,1,"]);
}
