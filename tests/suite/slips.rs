//! Slips, typos and `proofread`.

use hurma::{Finding, Parser, Pin};

use crate::common::*;

fn parse(text: &str) -> String {
    ok(&["parse"], text)
}

fn links(conllu: &str) -> (String, String) {
    (column(conllu, 6), column(conllu, 7))
}

fn corrections(conllu: &str) -> Vec<&str> {
    conllu.split(['\t', '|', '\n']).filter_map(|item| item.strip_prefix("CorrectForm=")).collect()
}

#[test]
fn a_typo_gets_the_lemma_and_the_tree_of_the_word_that_was_meant() {
    let (typed, meant) =
        ("Сегондя мальчик читалл интерсную кнмгу.", "Сегодня мальчик читал интересную книгу.");
    let (parsed, good) = (parse(typed), parse(meant));
    assert_eq!(column(&parsed, 1), "Сегондя мальчик читалл интерсную кнмгу .");
    assert_eq!(corrections(&parsed), ["Сегодня", "читал", "интересную", "книгу"]);
    assert_eq!(parsed.matches("Typo=Yes").count(), 4);
    assert_eq!((column(&parsed, 2), links(&parsed)), (column(&good, 2), links(&good)));
    assert_eq!(json(&["parse", "--format", "json"], typed)[0]["tokens"][2]["correct_form"], "читал");
}

#[test]
fn names_new_words_and_old_forms_are_no_typos() {
    let parsed = parse(
        "Мы встретили Карлтона и Варвиру. Чувак задонатил и поймал кринж. Глокая куздра штеко будланула бокра. \
         Мне хотелося спать. Джоуи ушёл.",
    );
    assert!(corrections(&parsed).is_empty(), "{parsed}");
}

#[test]
fn a_word_of_the_lexicon_is_no_typo() {
    let (scratch, text) = (Scratch::new(), "Я купил телфон.");
    assert_eq!(corrections(&parse(text)), ["телефон"]);
    let grammar = scratch.file("my.yaml", "extends: ru\nlexicon:\n  - {lemma: телфон, like: стол}\n");
    let parsed = ok(&["parse", "--grammar", &grammar], text);
    assert_eq!((column(&parsed, 2).as_str(), corrections(&parsed).len()), ("я купить телфон .", 0));
}

#[test]
fn words_can_be_read_as_they_are_written() {
    let parsed = ok(&["parse", "--as-written"], "Девочка пришёл домой. Я купил телфон.");
    assert!(!parsed.contains("Typo=Yes") && corrections(&parsed).is_empty(), "{parsed}");
}

#[test]
fn proofreading_is_refused_where_it_could_find_nothing() {
    for (option, cause) in [
        (&["--as-written"][..], "as it is written"),
        (&["--strict"], "strict"),
        (&["--k", "context=0"], "`context`"),
        (&["--grammar", TINY], "`breaks`"),
        (&["--model", "tests/formats/context-2.model"], "has not learned slips"),
        (&["--min-confidence", "2"], "from 0 to 1"),
    ] {
        assert_has(&refused(2, &[&["proofread"], option].concat(), "Кот спит."), &[cause]);
    }
}

/// A sentence with a slip, the form that was meant, and what `proofread` says.
const SLIPS: [(&str, &str, &str); 8] = [
    ("Вопреки прогнозов дождь кончился.", "прогнозам", "прогнозов is genitive, but вопреки takes the dative"),
    ("Девочка пришёл домой.", "пришла", "пришёл is masculine, but its subject девочка is feminine"),
    ("Мы купили новый машину.", "новую", "новый is masculine, but машину is feminine"),
    ("Они живет в лесу.", "живут", "живет is singular, but its subject они is plural"),
    ("Он управляет завод.", "заводом", "завод is accusative, but управляет takes the instrumental"),
    ("Он хочет учится в Москве.", "учиться", "учится is a finite verb, but хочет takes an infinitive"),
    ("Книга, который я прочитал, лежит на столе.", "которую", "который is masculine, but книга is feminine"),
    (
        "Повышение цен на продукты вызвали недовольство.",
        "вызвало",
        "вызвали is plural, but its subject повышение is singular",
    ),
];

#[test]
fn a_slip_is_named_and_leaves_the_tree_that_was_meant() {
    let parser = Parser::new();
    for (text, form, message) in SLIPS {
        let [finding] = &parser.proofread(text, Finding::MIN_CONFIDENCE).unwrap()[..] else {
            panic!("{text}")
        };
        assert_eq!(finding.message, format!("{message}: {form}"));
        let meant = text.replace(&finding.form, form);
        let [parsed, good] = [text, &meant].map(|text| parser.parse(text).unwrap()[0].to_conllu());
        assert_eq!((links(&parsed), column(&parsed, 2)), (links(&good), column(&good, 2)), "{text}");
        assert_eq!((corrections(&parsed), corrections(&good)), (vec![form], vec![]));
    }
}

#[test]
fn a_good_tree_of_the_written_words_wins() {
    let parsed =
        parse("Решение принял суд. Окно разбил мяч. Цены определяет спрос. Она задонатила стримеру.");
    assert!(corrections(&parsed).is_empty(), "{parsed}");
    assert!(column(&parsed, 7).starts_with(&"obj root nsubj punct ".repeat(3)), "{parsed}");
}

#[test]
fn surnames_and_abbreviations_are_no_slips() {
    let parsed = parse("Вчера Мингазов был задержан. Решение ФИФА удивило всех. Роль сыграла Хартнетт.");
    assert!(corrections(&parsed).is_empty(), "{parsed}");
}

#[test]
fn the_tree_keeps_the_fault_and_its_weights_add_up() {
    let parse = &Parser::new().parse("Девочка пришёл домой.").unwrap()[0];
    let links: Vec<_> = parse.tree().links().collect();
    assert_eq!(links[0].fault.unwrap().reason, "Gender is Fem against Masc");
    assert_has(&links[1].reading.feats(), &["Gender=Fem", "Typo=Yes"]);
    let sum: f32 = links.iter().map(|link| link.weights.total()).sum();
    approx::assert_abs_diff_eq!(sum, parse.tree().weight(), epsilon = 1e-3);
}

#[test]
fn a_dear_fault_or_a_pinned_reading_keeps_the_word_as_it_is() {
    let (scratch, text) = (Scratch::new(), "Девочка пришёл домой.");
    let grammar = scratch.file("my.yaml", "extends: ru\nfault: 1000\n");
    assert!(corrections(&ok(&["parse", "--grammar", &grammar], text)).is_empty());
    let parser = Parser::new();
    let sentence = parser.parse(text).unwrap()[0].sentence().clone();
    let parse = parser.worker().parse_pinned(sentence, &[Pin::word(1).feats("Gender=Masc")]).unwrap();
    assert_eq!(parse.tree().links().nth(1).unwrap().correct_form, None);
}

#[test]
fn proofread_gives_the_place_and_marks_the_word() {
    let scratch = Scratch::new();
    let file = scratch.file("essay.txt", "Всё хорошо.\n\nДождь кончился. Мы купили новый машину.\n");
    let found = run(&["proofread", &file], "");
    assert_eq!(found.code, Some(1));
    let lines = [
        &format!("{file}:3:27: новый is masculine, but машину is feminine: новую"),
        "  Мы купили новый машину.",
        "            ^^^^^\n",
    ];
    assert_eq!(found.out, lines.join("\n"));
    let object: serde_json::Value = run(&["proofread", "--format", "json", &file], "").out.parse().unwrap();
    let expected = serde_json::json!({
        "file": file, "line": 3, "start": 39, "end": 44, "form": "новый", "suggestions": ["новую"], "rule": "adjective-noun"
    });
    expected.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&object[key], value));
    assert!((0.5..1.0).contains(&object["confidence"].as_f64().unwrap()));
    assert_eq!(ok(&["proofread", "--min-confidence", "1", &file], ""), "");
}

#[test]
fn proofread_leaves_good_text_and_spelling_alone() {
    assert_eq!(ok(&["proofread"], "Вопреки прогнозам дождь кончился. Я купил телфон."), "");
    assert_eq!(ok(&["proofread"], "Такие отказ, признание, условия заносятся в протокол."), "");
}

#[test]
fn a_group_in_the_wrong_case_has_one_cause_and_capitals_stay() {
    let findings = Parser::new().proofread("СОГЛАСНО НОВОГО ПРИКАЗА ВСЕ ВЫХОДЯТ НА РАБОТУ.", 0.5).unwrap();
    assert_eq!(
        findings.iter().map(|finding| &*finding.message).collect::<Vec<_>>(),
        [
            "НОВОГО is genitive, but СОГЛАСНО takes the dative: НОВОМУ",
            "ПРИКАЗА is genitive, but СОГЛАСНО takes the dative: ПРИКАЗУ"
        ]
    );
}

#[test]
fn chat_parses_as_edited_text_does() {
    for (edited, typed) in [
        ("Я думаю, что Маша придёт, если будет время.", "я думаю что маша придёт если будет время"),
        ("Когда пришёл курьер, дома никого не было.", "когда пришёл курьер дома никого не было"),
    ] {
        assert_eq!(column(&parse(typed), 7), column(&parse(edited), 7).replace(" punct", ""), "{typed}");
    }
}

#[test]
fn a_slip_is_found_in_a_very_long_sentence() {
    let text = "Мальчик читал книгу, ".repeat(24) + "а потом девочка пришёл домой.";
    assert_eq!(corrections(&parse(&text)), ["пришла"]);
}
