mod brute_force;
pub mod links;
mod outputs;

use hurma::{InputFormat, Patterns, Reader};

use crate::common::*;

const NOUN_GROUP: &str = "([;!adv;]?[;!adj; gender+, number+, case+])+[;!noun; gender+, number+, case+]";

fn found(pattern: &str, text: &str) -> Vec<String> {
    let (patterns, sentence) = (
        Patterns::new(pattern).unwrap(),
        Reader::from_text(text, InputFormat::Lines).next().unwrap().unwrap(),
    );
    patterns.find(&sentence).iter().map(|found| found.text().to_owned()).collect()
}

#[track_caller]
fn check(pattern: &str, matching: &[&str], others: &[&str]) {
    matching.iter().for_each(|text| assert_eq!(found(pattern, text), [*text], "{pattern}"));
    others.iter().for_each(|text| assert_eq!(found(pattern, text), [""; 0], "{pattern} in {text}"));
}

#[test]
fn the_papers_terminals() {
    check("[;prep;]", &["в", "из-за"], &["дом"]);
    check("[БЫТЬ;verb;]", &["был", "будут"], &["стал"]);
    check("[БЫТЬ;verb; tense=past, gender=m]", &["был"], &["была", "будет"]);
    check("[;noun; case=i]", &["стол", "стали", "Москва"], &["стола", "читать"]);
    check("[;!noun;]", &["стол"], &["стали", "печь"]);
    check("[!КРАСНЫЙ ;adj; case=i, gender=f]", &["красная"], &["красной", "синяя"]);
    check("[;noun; case=i & ;verb; ]", &["печь", "стали"], &["стол", "читать"]);
    check("[;noun; case+][;adj; case-]", &["дом новой"], &["книгами новыми"]);
    check("[;adj; comp=-com]", &["новый"], &["новее"]);
}

#[test]
fn the_papers_noun_groups() {
    check(
        NOUN_GROUP,
        &["новый дом", "очень прочными деревянными домами"],
        &["новая дом", "новой стали", "дом"],
    );
    let settled = "([;!adv;]?[2:;!adj;\ngender+, number+, case+, comp=-com])+([3:;noun; gender+, number+, case+\n& ;verb; ] | [3:;noun; gender+, number+, case+ & ;adj; ])[!;prep]";
    let after_word =
        format!("([;prep;] | [!;verb;] | [!;deepr;] | [!;participle;] | [;poss_pron;]) {settled}");
    let matching =
        ["из прочной стали от", "построил новую печь в", "открыв новую столовую в", "нашу новую печь из"];
    check(
        &after_word,
        &matching,
        &["из прочного стали от", "из прочной бумаги от", "из прочной стали нож", "дом прочной стали от"],
    );
    let at_start = "^([;!adv;]? [;!adj; gender+, number+, case+, comp=-com])+([;noun; gender+,\nnumber+, case+ & ;adj; ] | [;noun; gender+, number+, case+ & ;verb; ])[!;prep;]";
    check(at_start, &["Новая печь в", "Очень светлая столовая от"], &["И новая печь в", "Новый печь в"]);
}

#[test]
fn agreement_holds_for_one_choice_across_the_whole_match() {
    // `большой` agrees with `новый` and with `книге`, but in different cases.
    let pattern = "[;adj;case+,gender+]{2}[;noun;case+,gender+]";
    check(pattern, &["новой большой книге"], &["новый большой книге"]);
}

#[test]
fn names_of_both_kinds_in_any_letter_case() {
    check("[ЁЖ;NOUN;Case=GEN,NUMBER=sing]", &["ежа", "Ежа"], &["ежи"]);
    check("[;VERB;VerbForm=Part]", &["читавший"], &["читал"]);
    check("[;verb;]", &["читал"], &["читавший", "читая"]);
    check("![;noun;case=r]", &["стола"], &["книги"]);
    check("[дом|сад]{2,3}[\\;]$", &["дом сад дома;"], &["дом;", "дом сад; и"]);
}

#[test]
fn no_pattern_takes_exponential_time() {
    assert_eq!(found("(([]*)*|[]+){1,20}[сад]", &"дом ".repeat(2000)), [""; 0]);
}

#[test]
fn no_regular_expression_takes_exponential_time() {
    assert_eq!(found(r#"[/"(а*)*б"/|/(а|аа)+б/]"#, &"а".repeat(5000)), [""; 0]);
}

#[test]
fn forms_and_regular_expressions() {
    check(r#"["женщины"]"#, &["женщины", "Женщины"], &["женщина"]);
    check(r#"["ёлки"|сад;noun;]"#, &["елки", "саду"], &["ёлка"]);
    check("[/.*ость/]", &["радостью", "гостя"], &["радостный", "гостья"]);
    check(r#"[/"женщ.*"/]"#, &["женщин"], &["женский"]);
    check(r"[/[А-В]\w{2}|ёж/;noun;]+", &["бык ежа"], &["дом", "быстро"]);
    // A form is as the text has it, though its readings are those of today's spelling.
    check(r#"[/".*ъ"/]"#, &["домъ"], &["дом"]);
    check(r#"["дом"]"#, &["дом"], &["домъ"]);
    assert_eq!(ok(&["find", "-c", r#"[] >nsubj ["домъ"]"#], "Стоит домъ."), "1\n");
    for (pattern, cause) in
        [("[/(а/]", "unclosed group"), ("[/а)(б/]", "unopened"), ("[/.{99}{99}{99}/]", "limit")]
    {
        assert_has(&Patterns::new(pattern).unwrap_err().to_string(), &[cause, "^"]);
    }
}

#[test]
fn quotes_slashes_and_anchors_mean_what_they_did() {
    check(r#"["][]["]"#, &["\"дом\""], &["дом"]);
    check(r#"["|«|"]"#, &["\"", "«"], &["дом"]);
    check("[/][;noun;][/]", &["/ дом /"], &["дом"]);
    check("[/|-|/]", &["/", "-"], &["дом"]);
    check("[/;sym|punct;][/ & /]", &["/ /"], &["/"]);
    for pattern in ["[дом]$+", "[дом] $+ [сад]?", "[сад] $+ [сад] | [дом]"] {
        check(pattern, &["дом"], &["сад"]);
    }
}

#[test]
fn a_lemma_that_no_word_has_gets_advice() {
    let advice = |pattern| run(&["find", pattern], "Вот дом.").err;
    assert_has(&advice("[женщины]"), &["warning", "[женщина]", r#"["женщины"]"#]);
    assert_has(&advice("[] > [женщ*]"), &["[/женщ.*/]"]);
    assert_has(&advice("[.*ость]"), &["[/.*ость/]"]);
    assert_has(&advice("[«женщины»]"), &[r#"["женщины"]"#]);
    assert_eq!(advice(r#"[женщина|Москва|США|во|ёж|мочь|стать|зюзя|?|*|.|iphone|"женщины"|/женщ.*/]"#), "");
}

#[test]
fn a_remark_may_follow_the_version() {
    let scratch = Scratch::new();
    let file = |version| scratch.file("my.patterns", format!("# hurma patterns, version {version}\n[дом]\n"));
    assert_eq!(ok(&["find", "-c", "-f", &file("1, for the survey")], "дом"), "1\n");
    assert_has(&refused(1, &["find", "-f", &file("2 (draft)")], ""), &["version 2, from a newer hurma"]);
    assert_has(&refused(1, &["find", "-f", &file("one")], ""), &["my.patterns:1", "is no version"]);
    let links = scratch.file("my.links", "# hurma link patterns, version 1\t\tmine\nADJ NOUN\t1\t2\n");
    assert_eq!(column(&ok(&["patterns", "apply", "--patterns", &links], "новый дом"), 6), "2 _");
}

#[test]
fn a_bad_pattern_gets_a_caret_under_the_fault() {
    let message = refused(2, &["find", "[дом;nuon;]"], "");
    assert_has(&message, &["1 | [дом;nuon;]\n  |      ^^^^ did you mean `noun`?"]);
    for (pattern, cause) in [
        ("([дом]", "never closed"),
        ("[дом", "never closed"),
        ("*", "nothing to repeat"),
        ("[]{3,1}", "repetitions"),
        ("[;;case-]", "differ"),
        ("([]{99}){99}", "limit"),
        ("дом", "unexpected"),
    ] {
        assert_has(&Patterns::new(pattern).unwrap_err().to_string(), &[cause, "^"]);
    }
    let list = Scratch::new();
    assert_has(
        &refused(
            1,
            &["find", "-f", &list.file("my.patterns", "# one\n[дом]\nb: [сад]\n  [;;gender=x]\n")],
            "",
        ),
        &["my.patterns:4", "unknown value `x`"],
    );
}

#[test]
fn every_output_format() {
    let (text, pattern) = ("Вот новый дом. В новом доме тепло.\n", "[1:;adj;case+][2:;noun;case+]");
    assert_eq!(ok(&["find", pattern], text), "Вот ⟦новый дом⟧.\nВ ⟦новом доме⟧ тепло.\n");
    assert_eq!(ok(&["find", pattern, "--count"], text), "2\n");
    assert_eq!(ok(&["find", pattern, "--format", "lemmas"], text), "2\tновый дом\n");
    assert_has(
        &ok(&["find", pattern, "--format", "tsv"], text),
        &["\t17\t27\t1\tновом доме\tновый дом\t1=новом 2=доме\t"],
    );
    let capture = &json(&["find", pattern, "--format", "json"], text)[1]["captures"]["2"][0];
    assert_eq!((&capture["start"], &capture["lemma"]), (&23.into(), &"дом".into()));
}

#[test]
fn folders_are_searched_and_their_binary_files_skipped() {
    let scratch = Scratch::new();
    let (file, _) = (scratch.file("a.txt", "Сад.\nВот дом.\n"), scratch.file("b.pdf", "%PDF-1.4"));
    let run = run(&["find", "[дом]", &scratch.path("")], "");
    assert_eq!(run.out, format!("{file}:2: Вот ⟦дом⟧.\n"));
    assert_has(&run.err, &["b.pdf: skipped"]);
}
