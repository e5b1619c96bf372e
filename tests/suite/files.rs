//! Files as people really have them.

use std::io::{Read, Write};

use flate2::write::GzEncoder;

use crate::common::*;

const TEXT: &str = "Старый мельник жил у реки. Его дочь пекла хлеб.\nЗимой мельница стояла.\n";

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn variants(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let wide =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let mut all = vec![
        marked.clone().into_bytes(),
        wide(&marked, u16::to_le_bytes),
        wide(&marked, u16::to_be_bytes),
        wide(text, u16::to_le_bytes),
    ];
    all.extend(
        [encoding_rs::WINDOWS_1251, encoding_rs::KOI8_R, encoding_rs::IBM866, encoding_rs::GBK]
            .map(|page| page.encode(text).0.into_owned()),
    );
    all.extend(
        [text.replace('\n', "\r\n"), text.replace('\n', "\r"), text.trim_end().to_owned()]
            .map(String::into_bytes),
    );
    all.push(gzip(&encoding_rs::WINDOWS_1251.encode(text).0));
    all
}

#[test]
fn every_encoding_and_line_end_gives_the_same_result() {
    let (scratch, conllu) = (Scratch::new(), ok(&["parse"], TEXT));
    let expected = ok(&["parse", "--format", "json"], TEXT);
    for variant in variants(TEXT) {
        let run = run(&["parse", "--format", "json"], variant);
        assert_eq!((run.out, run.err.as_str()), (expected.clone(), ""));
    }
    for variant in variants(&conllu) {
        assert_eq!(ok(&["parse", &scratch.file("any.name", variant)], ""), conllu);
    }
    for variant in variants(&read(TINY)) {
        assert_has(
            &ok(&["grammar", "check", &scratch.file("grammar.yaml", variant)], ""),
            &["4 examples, no problems"],
        );
    }
}

#[test]
fn russian_after_a_long_ascii_start_is_still_guessed() {
    let bytes = ["ok\n".repeat(30_000).as_bytes(), &encoding_rs::KOI8_R.encode(TEXT).0].concat();
    assert_eq!(ok(&["find", "[мельник]", "--count"], bytes), "1\n");
}

#[test]
fn a_doubtful_guess_is_reported_and_can_be_overridden() {
    let bytes = encoding_rs::KOI8_R.encode("ыщ\n").0;
    assert_has(&run(&["parse"], &bytes).err, &["warning", "--encoding"]);
    assert_eq!(texts(&ok(&["parse", "--encoding", "koi8-r"], &bytes)), ["ыщ"]);
}

#[test]
fn a_bad_byte_is_reported_by_line_after_the_lines_before_it() {
    let run = run(&["parse"], [TEXT.as_bytes(), b"\xff\n"].concat());
    assert_eq!((run.code, texts(&run.out).len()), (Some(1), 3));
    assert_has(&run.err, &["<stdin>:3", "UTF-8"]);
}

#[test]
fn wrapped_lines_are_joined_and_lines_of_a_list_are_not() {
    let wrapped = "Вчера вечером на заседании выступил министр\nИванов, который долго рассказывал о том, как\nбудет устроен новый мост, построенный в 1995 г.\nнад рекой. Все слушали его молча и потом ушли\nдомой.\n";
    assert_eq!(ok(&["parse"], wrapped), ok(&["parse"], wrapped.replace('\n', " ")));
    assert_eq!(texts(&ok(&["parse"], "Новости дня\nМост открыт\n")), ["Новости дня", "Мост открыт"]);
    assert_eq!(texts(&ok(&["parse"], "привет всем\nкак дела\n")), ["привет всем", "как дела"]);
    assert_eq!(column(&ok(&["parse"], "Это был кто-\nто из сосе-\nдей.\n"), 2), "это быть кто-то из сосед .");
}

#[test]
fn damaged_spelling_gets_the_clean_words_readings_and_keeps_its_form() {
    let clean = ok(&["parse"], "Мой ёж спит в новом доме с котом.");
    for damaged in [
        "Мои\u{306} е\u{308}ж спи\u{301}т в но\u{ad}вом\u{a0}до\u{301}ме с котом.",
        "Moй еж cпит в нoвoм дoмe c кoтoм.",
        "МОЙ ЁЖ СПИТ В НОВОМ ДОМЕ С КОТОМ.",
        "Мой ёж спит\u{200b} в новом до\u{200b}ме с котом.",
    ] {
        let conllu = ok(&["parse"], damaged);
        assert_eq!(
            column(&conllu, 1).replace([' ', '\u{200b}'], ""),
            damaged.replace([' ', '\u{a0}', '\u{200b}'], "")
        );
        for field in [2, 3, 5, 6, 7] {
            assert_eq!(column(&conllu, field), column(&clean, field), "{damaged}");
        }
    }
}

#[test]
fn sentences_end_where_a_reader_would_end_them() {
    let count = |text: &str| texts(&ok(&["parse"], text)).len();
    assert_eq!(count("Нам нужен план Б. Старый провалился."), 2);
    assert_eq!(count("Это сказал поэт А. Блок."), 1);
    assert_eq!(count("Он читал повесть «Снег. Лёд. Вода» всю ночь."), 1);
    assert_eq!(count("стало темно. все ушли! где ты?"), 3);
    assert_eq!(count("живу на ул. новой в г. твери"), 1);
}

#[test]
fn conllu_comes_back_whole() {
    let rows = "# newdoc id = d\n# sent_id = s1\n# text = Пойдём-ка домой\n# note = 1\n1-2\tПойдём-ка\t_\t_\t_\t_\t_\t_\t_\t_\n\
        1\tПойдём\t_\t_\tV\t_\t_\t_\t0:root\tNE=O\n2\tка\t_\t_\t_\t_\t_\t_\t1:advmod\t_\n2.1\tмы\tмы\tPRON\t_\t_\t_\t_\t1:nsubj\t_\n\
        3\tдомой\t_\t_\t_\t_\t_\t_\t1:advmod\tSpaceAfter=No|A=b";
    let parsed = ok(&["parse"], rows);
    assert!(parsed.starts_with("# newdoc id = d\n# sent_id = s1\n# text = Пойдём-ка домой\n# note = 1\n"));
    for field in [0, 1, 4, 8, 9] {
        assert_eq!(column(&parsed, field), column(rows, field));
    }
    assert_has(
        &refused(1, &["parse"], rows.replace("\tNE=O", "")),
        &["<stdin>:6", "expected 10 columns, found 9"],
    );
    assert_has(
        &refused(1, &["parse"], rows.replace("3\tдомой", "4\tдомой")),
        &["<stdin>:9", "expected the ID 3"],
    );
}

#[test]
fn what_is_not_text_is_named() {
    let binary: Vec<u8> = (0..4000u32).map(|byte| (byte * byte / 7) as u8).collect();
    for (bytes, kind) in [
        (&b"%PDF-1.7\n"[..], "PDF"),
        (b"PK\x03\x04....word/document.xml", ".docx"),
        (&binary, "binary"),
        (&gzip(TEXT.as_bytes())[..40], "cut short"),
    ] {
        assert_has(&refused(1, &["parse"], bytes), &["<stdin>", kind]);
    }
    assert_has(&refused(1, &["parse", "no-such-file"], ""), &["no-such-file"]);
    assert_has(&refused(1, &["parse"], "а".repeat(40_000)), &["<stdin>:1", "limit"]);
}

#[test]
fn empty_input_gives_empty_output() {
    for arguments in [
        &["parse"][..],
        &["parse", "--format", "svg"],
        &["chunk"],
        &["patterns", "apply"],
        &["find", "[дом]"],
    ] {
        assert_eq!([ok(arguments, ""), ok(arguments, " \n\n")], ["", ""]);
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let scratch = Scratch::new();
    let mut child = command(&["parse", &scratch.file("long.txt", prose().repeat(20))]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_failed_run_leaves_the_older_output_as_it_was() {
    let scratch = Scratch::new();
    let older = scratch.file("out.conllu", "older");
    refused(1, &["parse", "-o", &older], [TEXT.as_bytes(), b"\xff\n"].concat());
    assert_eq!((read(&older).as_str(), std::fs::read_dir(scratch.path("")).unwrap().count()), ("older", 1));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    assert_has(&refused(1, &["parse", "-o", "/dev/full"], TEXT), &["/dev/full", "No space"]);
}
