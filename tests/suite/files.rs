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
fn the_named_encoding_settles_a_doubt_about_another_file_and_no_more() {
    let (scratch, text) = (Scratch::new(), encoding_rs::KOI8_R.encode("Вот ыщ и мельник.\n").0);
    let find = |pattern: &[u8]| {
        let run = run(&["find", "--encoding", "koi8-r", "-f", &scratch.file("my.patterns", pattern)], &text);
        (run.out, run.err)
    };
    assert_eq!(find(&encoding_rs::KOI8_R.encode("[ыщ]").0), ("Вот ⟦ыщ⟧ и мельник.\n".into(), String::new()));
    for other in [encoding_rs::UTF_8, encoding_rs::IBM866] {
        assert_eq!(find(&other.encode("[мельник|пекарь]").0).0, "Вот ыщ и ⟦мельник⟧.\n");
    }
    let yaml = "rules: [{name: ыщ, rule: NOUN -> ADJ NOUN, head: right, relation: amod}]";
    let grammar = scratch.file("my.yaml", encoding_rs::KOI8_R.encode(yaml).0);
    let arguments = ["parse", "--format", "json", "--encoding", "koi8-r", "--grammar", &grammar];
    assert_eq!(json(&arguments, encoding_rs::KOI8_R.encode("новый дом").0)[0]["tokens"][0]["rule"], "ыщ");
}

#[test]
fn the_enhanced_graph_stays_with_its_tree() {
    let rows =
        "1\tДом\tдом\tNOUN\t_\t_\t2\tnsubj\t2:nsubj\t_\n2\tстоит\tстоять\tVERB\t_\t_\t0\troot\t0:root\t_\n";
    assert_eq!(column(&ok(&["chunk", "--format", "conllu"], rows), 8), "2:nsubj 0:root");
    assert_eq!(column(&ok(&["parse"], rows.replace("2:nsubj", "2:obj")), 8), "2:nsubj 0:root");
}

#[test]
fn a_bad_byte_is_reported_by_line_after_the_lines_before_it() {
    let run = run(&["parse"], [TEXT.as_bytes(), b"\xff\n"].concat());
    assert_eq!((run.code, texts(&run.out).len()), (Some(1), 3));
    assert_has(&run.err, &["<stdin>:3", "UTF-8"]);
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
    assert_has(&refused(1, &["parse", "Мама мыла раму."], ""), &["no such file", "standard input"]);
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

#[cfg(target_os = "linux")]
#[test]
fn output_through_a_link_loses_nothing() {
    use std::os::unix::fs::symlink;
    let (scratch, parsed) = (Scratch::new(), ok(&["parse"], TEXT));
    let (link, log) = (scratch.path("out"), scratch.file("log", "older\n"));
    symlink("/proc/self/fd/1", &link).unwrap();
    for _ in 0..2 {
        let appended = std::fs::File::options().append(true).open(&log).unwrap();
        let mut child = command(&["parse", "-o", &link]).stdout(appended).spawn().unwrap();
        child.stdin.take().unwrap().write_all(TEXT.as_bytes()).unwrap();
        assert!(child.wait().unwrap().success());
    }
    assert_eq!(read(&log), format!("older\n{parsed}{parsed}"));
    let (dangling, circle) = (scratch.path("dangling"), scratch.path("circle"));
    symlink("target", &dangling).unwrap();
    symlink("circle", &circle).unwrap();
    ok(&["parse", "-o", &dangling], TEXT);
    assert_eq!(read(&scratch.path("target")), parsed);
    assert_has(&refused(1, &["parse", "-o", &circle], TEXT), &["circle"]);
    assert!([link, dangling, circle].iter().all(|path| std::path::Path::new(path).is_symlink()));
}

#[test]
fn output_is_gzipped_if_its_name_says_so() {
    let scratch = Scratch::new();
    let path = scratch.path("out.gz");
    for arguments in [&["parse"][..], &["find", "[мельник]"], &["lexcomb", "build"]] {
        ok(&[arguments, &["-o", &path]].concat(), TEXT);
        let mut unpacked = String::new();
        flate2::read::GzDecoder::new(std::fs::File::open(&path).unwrap())
            .read_to_string(&mut unpacked)
            .unwrap();
        assert_eq!(unpacked, ok(arguments, TEXT));
    }
}

#[test]
fn every_stored_file_is_gzipped_once_if_its_name_says_so() {
    let scratch = Scratch::new();
    let (counts, table, saved) =
        (scratch.path("c.tsv.gz"), scratch.path("t.gz"), scratch.path("run.json.GZ"));
    ok(&["lexcomb", "build", "-o", &counts], TEXT);
    ok(&["lexcomb", "pack", &counts, "-o", &table], "");
    ok(&["eval", "testset/numerals.conllu", "--save", &saved], "");
    hurma::write_counts([], scratch.path("none.gz")).unwrap();
    for (path, start) in [(&table, "HURMA"), (&saved, "{"), (&scratch.path("none.gz"), "#")] {
        let mut unpacked = Vec::new();
        flate2::read::GzDecoder::new(std::fs::File::open(path).unwrap()).read_to_end(&mut unpacked).unwrap();
        assert!(unpacked.starts_with(start.as_bytes()), "{path}");
    }
    ok(&["parse", "--lexcomb", &table], TEXT);
}

#[cfg(unix)]
#[test]
fn output_keeps_the_mode_and_the_owner_of_the_older_file() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
    let scratch = Scratch::new();
    let path = scratch.file("out.conllu", "older");
    std::fs::set_permissions(&path, PermissionsExt::from_mode(0o640)).unwrap();
    // Only root can give the file away. For others, the owner to keep is themselves.
    chown(&path, Some(1234), Some(2345)).ok();
    let state = || std::fs::metadata(&path).map(|file| (file.uid(), file.gid(), file.mode())).unwrap();
    let before = state();
    ok(&["parse", "-o", &path], TEXT);
    assert_eq!((state(), texts(&read(&path)).len()), (before, 3));
}

#[test]
fn a_documents_id_goes_through_conllu_and_back() {
    use hurma::{InputFormat, Parser, Reader};
    let mut worker = Parser::new().worker();
    let mut conllu = String::new();
    for id in ["отзыв 5%", "b"] {
        let reader = Reader::from_text("Дом стоит. Сад цветёт.", InputFormat::Text).with_document(id);
        conllu.extend(reader.map(|sentence| worker.parse(sentence.unwrap()).to_conllu()));
    }
    let opened: Vec<_> = conllu.lines().filter_map(|line| line.strip_prefix("# newdoc id = ")).collect();
    assert_eq!(opened, ["отзыв%205%25", "b"]);
    let read = Reader::from_text(&conllu, InputFormat::Conllu);
    let ids: Vec<_> = read.map(|sentence| sentence.unwrap().document().unwrap().to_owned()).collect();
    assert_eq!(ids, ["отзыв 5%", "отзыв 5%", "b", "b"]);
}

#[test]
fn an_encoding_is_not_guessed_from_too_little() {
    let scratch = Scratch::new();
    let english = "The quick brown fox jumps over the lazy dog again.\n";
    let late = format!("Copyright © 2001\n{}{TEXT}", english.repeat(2000));
    let mut files = vec![encoding_rs::WINDOWS_1251.encode(&late).0.into_owned()];
    // The first byte of the first Russian letter ends a chunk.
    files.extend((65533..=65537).map(|length| ["\n".repeat(length), TEXT.to_owned()].concat().into_bytes()));
    for bytes in files {
        let run = run(&["find", "[мельник]", "--count", &scratch.file("text", bytes)], "");
        assert_eq!((run.out.as_str(), run.err.as_str()), ("1\n", ""));
    }
}

#[test]
fn a_named_encoding_wins_over_a_byte_order_mark() {
    let marked = [b"\xef\xbb\xbf", &*encoding_rs::WINDOWS_1251.encode(TEXT).0].concat();
    assert_eq!(ok(&["parse", "--encoding", "cp1251"], &marked), ok(&["parse"], TEXT));
    assert_has(&refused(1, &["parse", "--encoding", "utf-8"], &marked), &["<stdin>:1", "another encoding"]);
    let wide: Vec<u8> = format!("\u{feff}{TEXT}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(ok(&["parse", "--encoding", "utf-16"], wide), ok(&["parse"], TEXT));
}

#[test]
fn gzip_gives_all_that_it_holds() {
    let (text, expected) = (prose(), ok(&["chunk"], prose()));
    let packed = gzip(text.as_bytes());
    let cut = run(&["chunk"], &packed[..packed.len() / 2]);
    assert_has(&cut.err, &["cut short"]);
    assert!(cut.code == Some(1) && expected.starts_with(&cut.out) && cut.out.len() > expected.len() / 3);
    assert_eq!(ok(&["chunk"], [&packed[..], &[0; 700]].concat()), expected);
    assert_eq!(ok(&["chunk"], [&packed[..], &[0; 3], &packed].concat()), expected.repeat(2));
    let mut tar = vec![0; 512];
    tar[..5].copy_from_slice(b"a.txt");
    tar[257..262].copy_from_slice(b"ustar");
    tar.extend(text.as_bytes());
    assert_has(&refused(1, &["parse"], gzip(&tar)), &["tar archive"]);
}

#[test]
fn output_tells_files_and_paragraphs_apart() {
    let scratch = Scratch::new();
    let (text, rows) =
        (scratch.file("my text.txt", TEXT), scratch.file("b.conllu", ok(&["parse"], "Дом стоит.")));
    let comments = |arguments: &[&str]| {
        let conllu = ok(&[&["parse"], arguments].concat(), "").replace(&scratch.path(""), "");
        let wanted = |line: &&str| line.starts_with("# new") || line.starts_with("# sent_id");
        conllu.lines().filter(wanted).map(|line| &line[2..]).collect::<Vec<_>>().join("; ")
    };
    assert_eq!(
        comments(&[&text, &rows, &rows]),
        "newdoc id = my%20text.txt; newpar; sent_id = 1; sent_id = 2; newpar; sent_id = 3; \
         newdoc id = b.conllu; newpar; sent_id = 1@2; newdoc id = b.conllu; newpar; sent_id = 1@3"
    );
    assert_eq!(comments(&["--kbest", "2", &rows]), "newpar; sent_id = 1; sent_id = 1-2");
    assert_eq!(comments(&["--kbest", "2", &text]).matches("newdoc").count(), 1);
    let records = json(&["parse", "--format", "json", &text, &rows], "");
    assert_eq!([&records[0]["file"], &records[3]["file"]], [&text, &rows]);
}

#[test]
fn a_sentence_glued_to_the_next_says_so() {
    assert_eq!(
        column(&ok(&["parse"], "Стой!Иди. Жди."), 9),
        "SpaceAfter=No SpaceAfter=No SpaceAfter=No _ SpaceAfter=No _"
    );
}

#[test]
fn the_head_of_a_fixed_expression_has_the_whole_ones_part_of_speech() {
    let feats = column(&ok(&["parse"], "В течение года он молчал, потому что устал."), 5);
    assert!(
        feats.starts_with("ExtPos=ADP ")
            && feats.contains("ExtPos=SCONJ")
            && feats.matches("ExtPos").count() == 2,
        "{feats}"
    );
}

#[test]
fn a_file_with_an_enhanced_graph_has_one_in_every_sentence() {
    let plain = "1\tСпит\t_\t_\t_\t_\t0\troot\t0:root\t_\n";
    let rows = format!("{plain}1.1\tон\t_\t_\t_\t_\t_\t_\t1:nsubj\t_\n\n{plain}");
    assert_eq!(column(&ok(&["parse"], rows), 8), "0:root 1:nsubj 0:root");
}
