//! Documents with markup, and tables of texts.

use std::io::Cursor;

use hurma::{Grammar, InputFormat, ReadOptions, Reader, Sentence};

use crate::common::*;

#[path = "../documents/zip.rs"]
mod zip;
use zip::{zip, zip_parts};

const MILL: [&str; 10] = [
    "Старая мельница",
    "Мельник жил у самой реки, а его дочь пекла хлеб.",
    "Об этом пишет местная газета.",
    "Зимой мельница стояла — вода замерзала.",
    "Зерно сушат.",
    "Муку просеивают.",
    "Товар",
    "Цена",
    "Мука",
    "Три рубля",
];
const NOTE: &str = "Река называлась Тихой.";
const REVIEWS: &str = "r1 Чайник красивый, но шумит.|r1 Называется \"Ветерок\".|r3 Пришёл с трещиной|\
    r3 Деньги вернули — и то хорошо.|r3 Больше не куплю.";

/// A file of `tests/documents`, zipped if it is kept as parts.
fn sample(name: &str) -> Vec<u8> {
    let path = format!("tests/documents/{name}");
    std::fs::read(&path).unwrap_or_else(|_| zip_parts(&read(&format!("{path}.parts"))))
}

fn reader(name: &str, bytes: impl AsRef<[u8]>) -> Reader {
    Reader::from_stream(name, Cursor::new(bytes.as_ref().to_vec()), ReadOptions::default())
}

/// The sentences with `|` between them, each after its document's id. An error comes last.
fn shown(reader: Reader) -> String {
    let show = |sentence: Sentence| match sentence.document() {
        Some(id) => format!("{id} {sentence}"),
        None => sentence.to_string(),
    };
    reader.map(|read| read.map_or_else(|error| format!("error: {error}"), show)).collect::<Vec<_>>().join("|")
}

#[track_caller]
fn assert_read(name: &str, cases: &[(&str, &str)]) {
    for (content, expected) in cases {
        assert_eq!(shown(reader(name, content)), *expected, "{content}");
    }
}

#[test]
fn every_document_gives_its_text_by_name_by_content_and_by_option() {
    for (extension, note_at) in
        [("html", 10), ("md", 10), ("fb2", 10), ("tei", 3), ("docx", 10), ("odt", 3), ("epub", 3)]
    {
        let name = format!("mill.{extension}");
        let (bytes, expected) =
            (sample(&name), [&MILL[..note_at], &[NOTE], &MILL[note_at..]].concat().join("|"));
        assert_eq!(shown(reader(&name, &bytes)), expected, "{name}");
        assert_eq!(shown(reader("unnamed", &bytes)), expected, "{name}");
        let format: InputFormat = extension.replace("md", "markdown").parse().unwrap();
        assert_eq!(
            shown(Reader::from_stream("a.txt", Cursor::new(bytes), format.into())),
            expected,
            "{name}"
        );
    }
    let zipped = zip([("книга.FB2", &sample("mill.fb2")[..])]);
    assert_eq!(shown(reader("a.fb2.zip", zipped)), shown(reader("a.fb2", sample("mill.fb2"))));
}

#[test]
fn a_sentence_runs_across_cues() {
    let expected = "Старая мельница|Мельник жил у самой реки, а его дочь пекла хлеб для Ивана Петровича.|\
        [шум воды]|- Сколько мешков|- Сорок & ещё 12";
    for name in ["mill.srt", "mill.vtt"] {
        assert_eq!(
            [shown(reader(name, sample(name))), shown(reader("unnamed", sample(name)))],
            [expected; 2]
        );
    }
    let rolling = "WEBVTT\n\n00:01.000 --> 00:02.000\n \nмы<00:01.500><c> идём</c>\n\n\
        00:02.000 --> 00:03.000\nмы идём\nдомой<00:02.500><c> пешком</c>\n";
    assert_read("a.vtt", &[(rolling, "мы идём домой пешком")]);
}

#[test]
fn pages_as_people_write_them() {
    assert_read(
        "a.html",
        &[
            ("<b><p>Дом</b> стоит.</p>Сад</p>Лес", "Дом стоит.|Сад|Лес"),
            ("Комната в 20 м<sup>2</sup>, см. <a href='#5'>5</a>.", "Комната в 20 м², см. 5."),
            ("Он <a href='#n'>[3]</a> ушёл <a href='#n'>*</a>.", "Он ушёл."),
            ("Первая строка<br>Вторая строка<br><br>третья", "Первая строка|Вторая строка|третья"),
            (
                "<pre>Мельник жил у реки\nи молол зерно.\n\nГлава вторая</pre>",
                "Мельник жил у реки и молол зерно.|Глава вторая",
            ),
            (
                "<pre><code>Это код, хотя и русский.</code></pre>Вызовите <code>print</code>.",
                "Вызовите print.",
            ),
            ("Итоги ана-\nлиза двух-\nи трёхлеток, 2 &lt; 3.", "Итоги анализа двух- и трёхлеток, 2 < 3."),
            (&format!("{}Дом стоит.", "<font><p>".repeat(2000)), "Дом стоит."),
        ],
    );
    assert_read("a.md", &[("Он --- друг ![кот](a.png), `x`\n<b>и</b> [вот][].", "Он — друг , x и [вот][].")]);
    assert_read("a.md", &[("1941--1945 -- без --help, --вот.", "1941–1945 -- без --help, –вот.")]);
}

#[test]
fn any_xml_is_read_by_its_shape() {
    assert_read(
        "a.xml",
        &[
            ("<r><a>Иван</a> <b1>Москва</b1></r>", "Иван|Москва"),
            ("<r><кто>Иван</кто> живёт в <где>Омске</где>.</r>", "Иван живёт в Омске."),
            ("<r><кто>Иван</кто>Дом стоит.</r>", "Иван|Дом стоит."),
            ("<r>Первая строка\nВторая строка\n  Ивана</r>", "Первая строка|Вторая строка Ивана"),
            ("<r><d><![CDATA[Дом<br/>Сад]]></d><d>Лес &lt;b&gt;шумит&lt;/b&gt;</d></r>", "Дом|Сад|Лес шумит"),
            ("<p>Иванов & сын, 2 < 3 &hellip; &own;</p>", "Иванов & сын, 2 < 3 … &own;"),
            (
                "<r><p>Дом стоит.</p>\n<p>Сад",
                "Дом стоит.|Сад|error: a.xml:2: the file is cut short: <r> is not closed",
            ),
        ],
    );
}

#[test]
fn plain_text_is_not_taken_for_markup() {
    for text in ["<Иван> привет", "# Глава первая", "1\nДом", "{так} вот", "Привет,мир", "---\nДом"]
    {
        assert_eq!(shown(reader("unnamed", text)), shown(Reader::from_text(text, InputFormat::Text)));
    }
    assert_eq!(texts(&ok(&["parse", "--input", "text"], "<p>Дом</p>")), ["<p>Дом</p>"]);
}

#[test]
fn a_declared_encoding_is_obeyed_unless_the_bytes_refute_it() {
    for (page, name) in [(encoding_rs::KOI8_R, "koi8-r"), (encoding_rs::IBM866, "cp866")] {
        for start in [format!("<?xml version='1.0' encoding='{name}'?>"), format!("<meta charset={name}>")] {
            let text = format!("{start}<p>ыщ</p>");
            assert_eq!([shown(reader("a", page.encode(&text).0)), shown(reader("a", &text))], ["ыщ"; 2]);
        }
    }
    let resaved = encoding_rs::WINDOWS_1251.encode("<meta charset='utf-8'><p>Мельник жил у реки.</p>").0;
    assert_eq!(shown(reader("a", resaved)), "Мельник жил у реки.");
}

#[test]
fn a_sentence_of_a_document_has_its_line_and_its_own_offsets() {
    let lines = |name: &str| {
        let found = json(&["find", "[газета|зерно]", "--format", "json"], sample(name));
        found.iter().map(|found| found["line"].as_u64().unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(
        ["mill.html", "mill.md", "mill.tei", "mill.docx"].map(lines),
        [[10, 14], [9, 17], [9, 11], [2, 4]]
    );
    for sentence in reader("a.html", sample("mill.html")).map(Result::unwrap) {
        let letters: Vec<char> = sentence.text().chars().collect();
        assert!(sentence.tokens().all(|token| String::from_iter(&letters[token.offsets]) == token.form));
    }
}

#[test]
fn what_expands_too_far_is_refused_and_nothing_outside_is_read() {
    let levels: String = (1..12)
        .map(|level| format!("<!ENTITY e{level} '{}'>", format!("&e{};", level - 1).repeat(10)))
        .collect();
    for doctype in [format!("<!ENTITY e0 ''>{levels}"), "<!ENTITY e11 '&e11;'>".to_owned()] {
        assert_has(
            &shown(reader("a.xml", format!("<!DOCTYPE r [{doctype}]>\n<r>&e11;</r>"))),
            &["a.xml:2", "limit"],
        );
    }
    let scratch = Scratch::new();
    let outside =
        format!("<!DOCTYPE r [<!ENTITY e SYSTEM '{}'>]><r>Дом &e;</r>", scratch.file("other", "Сад"));
    assert_read("a.xml", &[(&outside, "Дом")]);
    let mut bomb = zip([("a.fb2", &vec![b' '; 40 << 20][..])]);
    assert_has(&shown(reader("a.zip", &bomb)), &["a.zip", "would unpack", "limit"]);
    let listed = bomb.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    bomb[listed + 24..listed + 28].copy_from_slice(&1000u32.to_le_bytes());
    assert_has(&shown(reader("a.zip", &bomb)), &["a.zip", "damaged"]);
}

#[test]
fn what_cannot_be_read_is_named_and_in_a_folder_skipped() {
    let (scratch, docx) = (Scratch::new(), sample("mill.docx"));
    for (name, bytes, cause) in [
        ("a.pdf", &b"%PDF-1.7\n"[..], "pdftotext"),
        ("b.zip", &zip([("a.txt", &b"a"[..])]), "unpack it"),
        ("c.docx", &docx[..docx.len() / 2], "cut short"),
        ("d.csv", b"file,year\na.txt,1990\n", "`file`, `year`"),
    ] {
        assert_has(
            &shown(Reader::from_files([scratch.file(name, bytes)], ReadOptions::default())),
            &[name, cause],
        );
    }
    scratch.file("e.docx", &docx);
    assert_eq!(run(&["parse", &scratch.path("")], "").err.matches("skipped").count(), 4);
    let run = run(&["find", "[мельница]", "--count", &scratch.path("")], "");
    assert_eq!((run.out.as_str(), run.err.matches("skipped").count()), ("2\n", 4), "{}", run.err);
    assert_has(&refused(1, &["chunk", "--input", "odt"], &docx), &["docx, not odt"]);
}

#[test]
fn each_row_of_a_table_is_a_document() {
    for name in ["reviews.csv", "reviews.xlsx", "reviews.jsonl"] {
        assert_eq!(shown(reader(name, sample(name))), REVIEWS, "{name}");
        assert_eq!(shown(reader("unnamed", sample(name))), REVIEWS, "{name}");
        assert_eq!(
            shown(reader("a.txt", sample(name)).with_column("Review").with_id_column("1")),
            REVIEWS,
            "{name}"
        );
        assert_has(
            &shown(reader(name, sample(name)).with_column("text")),
            &["no column `text`", "`id`", "`review`"],
        );
    }
    let run = run(&["parse", "tests/documents/reviews.csv"], "");
    assert_eq!(
        run.out.lines().filter_map(|line| line.strip_prefix("# newdoc id = ")).collect::<Vec<_>>(),
        ["r1", "r3"]
    );
    assert_has(&run.err, &["column `review`", "column `id`"]);
    let chosen = ok(&["parse", "--column", "review", "--id-column", "stars"], sample("reviews.csv"));
    assert_has(&chosen, &["# newdoc id = 5\n", "# newdoc id = 1\n"]);
}

#[test]
fn tables_as_people_save_them() {
    let (one, two) = ("Дом стоит, а сад цветёт.", "Лес шумит, и река течёт.");
    let both = format!("1 {one}|2 {two}");
    for table in [
        format!("текст\n{one}\n{two}\n"),
        format!("{one}\n{two}\n"),
        format!("5;{one}\n4;{two}\n"),
        format!("sep=|\nоценка|текст\n5|{one}\n4|{two}"),
        format!(
            "Отзывы, май;;\n;;\nавтор;текст;\nИванов Иван Иванович;{one};\n;;\nПетров Пётр Ильич;{two};\n"
        ),
        format!("Отзывы\n\n,text\n0,\"{one}\"\n1,\"{two}\"\n"),
        format!("id, text\n1, \"{one}\"\n2, \"{two}\"\n"),
        format!("id\ttext\tnote\n1\t{one}\n2\t{two}\tда\n"),
    ] {
        assert_read("a.csv", &[(&table, &both)]);
    }
    assert_read(
        "a.tsv",
        &[
            (
                "id\ttext\n1\t\"Дом стоит\n2\tСад цветёт\"\n3\t\"Лес\" шумит",
                "1 \"Дом стоит|2 Сад цветёт\"|3 \"Лес\" шумит",
            ),
            ("id\ttext\n\t\"Дом\nСад\"\n", "row-1 Дом|row-1 Сад"),
            ("text\nДом\n\"\"\nСад\n", "1 Дом|3 Сад"),
            ("id\ttext\n", ""),
        ],
    );
    assert_eq!(shown(reader("a", "{\"a\": {\"b\": [\"Дом\", \"Сад\"]}}").with_column("a.b")), "1 Дом|1 Сад");
}

#[test]
fn a_wrong_row_is_an_error_after_the_rows_before_it() {
    for (name, table, parts) in [
        ("a.csv", "id,text\n1,Дом\n2,\"Сад\n3,Лес\n", ["1 Дом|error: a.csv:3", "not closed"]),
        ("a.csv", "id,text\n1,Дом\n2,Сад, лес\n", ["1 Дом|error: a.csv:3", "3 cells, not 2"]),
        ("a.jsonl", "{\"text\": \"Дом\"}\n{\"text\n", ["1 Дом|error: a.jsonl:2", "JSON object"]),
        ("a.json", "[\n  {\"text\": \"Дом\"}\n]", ["a.json:1", "JSON list"]),
        (
            "a.csv",
            "a,b\nДом стоит у реки,Сад цветёт у дома\n",
            ["a.csv:1", "several columns hold prose (`a`, `b`)"],
        ),
    ] {
        assert_has(&shown(reader(name, table)), &parts);
    }
}

#[test]
fn offsets_in_a_cell_count_its_markup_and_a_bracket_that_is_no_tag_stays() {
    let cell = "<P class=a>Дом&nbsp;&mdash; <b>сад</b><script>x</script>: a<b и c>d, <имя> & <3";
    let table = format!("{}", serde_json::json!({"text": cell}));
    assert_eq!(shown(reader("a.jsonl", &table)), "1 Дом\u{a0}— сад: a<b и c>d, <имя> & <3");
    let (sentence, letters) =
        (reader("a.jsonl", &table).next().unwrap().unwrap(), Vec::from_iter(cell.chars()));
    let written: Vec<String> =
        sentence.tokens().map(|token| String::from_iter(&letters[token.offsets])).collect();
    assert_eq!(written[..4], ["Дом", "&mdash;", "сад", ":"]);
}

#[test]
fn a_lexicon_may_be_a_workbook() {
    let row = |number: usize, cells: &[&str]| {
        let cell = |text: &&str| format!("<c t='inlineStr'><is><t>{text}</t></is></c>");
        format!("<row r='{number}'>{}</row>", cells.iter().map(cell).collect::<String>())
    };
    let (scratch, parts) = (Scratch::new(), read("tests/documents/reviews.xlsx.parts"));
    let load = |last: &[&str]| {
        let rows = [
            row(1, &["# a; b"]),
            row(2, &["lemma", "like", "note"]),
            row(3, &["рофлить", "пилить", "\"a\n# b"]),
            row(7, last),
        ];
        let book =
            format!("{}{}</sheetData></worksheet>", parts.split("<row").next().unwrap(), rows.concat());
        let path = scratch.file("words.xlsx", zip_parts(&book));
        Grammar::from_yaml(&format!("extends: ru\nlexicon: '{path}'"), "my.yaml")
    };
    let exported = load(&["гуглить", "пилить"]).unwrap().to_string();
    assert_has(&exported, &["{lemma: рофлить, like: пилить}", "{lemma: гуглить, like: пилить}"]);
    assert_has(&load(&["брюмк"]).unwrap_err().to_string(), &["words.xlsx:7", "брюмк"]);
}

#[test]
fn no_damage_to_a_file_makes_its_reader_panic() {
    let mut random = fastrand::Rng::with_seed(1);
    let signs = [
        "<",
        ">",
        "\"",
        "&",
        "\n",
        ",",
        "\t",
        "</p>",
        "<note>",
        "<pre>",
        "-->",
        "{",
        "я",
        "\u{301}",
        "<a href='#'>",
    ];
    let mut names: Vec<_> =
        std::fs::read_dir("tests/documents").unwrap().map(|file| file.unwrap().file_name()).collect();
    names.sort();
    let (mut sentences, mut errors) = (0, 0);
    for name in names.iter().map(|name| name.to_str().unwrap()).filter(|name| !name.ends_with(".rs")) {
        for _ in 0..100 {
            let mut text: Vec<char> = read(&format!("tests/documents/{name}")).chars().collect();
            for _ in 0..random.usize(1..8) {
                let at = random.usize(..=text.len());
                let end = (at + random.usize(..12)).min(text.len());
                text.splice(at..end, signs[random.usize(..signs.len())].chars());
            }
            let text = String::from_iter(text);
            let mut bytes = if name.ends_with(".parts") { zip_parts(&text) } else { text.into_bytes() };
            if random.usize(..4) == 0 {
                let at = random.usize(..bytes.len());
                bytes[at] = random.u8(..);
            }
            for sentence in reader(name, bytes) {
                match sentence {
                    Ok(sentence) => sentences += usize::from(sentence.tokens().len() > 0),
                    Err(error) => errors += usize::from(error.to_string().starts_with(name)),
                }
            }
        }
    }
    assert!(sentences > 3000 && errors > 100, "{sentences} sentences, {errors} errors");
}
