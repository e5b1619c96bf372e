use crate::common::*;

#[test]
fn the_miner_applies_both_thresholds_and_drops_mere_extensions() {
    let table = "POS1,#host1,POShost1,POS2,#host2,POShost2,POS3,#host3,POShost3,total_entries\n\
        ADP,_,_,ADJ,3,NOUN,NOUN,_,_,10\nADP,3,NOUN,ADJ,3,NOUN,NOUN,_,_,90\nDET,2,NOUN,NOUN,_,_,#,_,_,49\n\
        VERB,_,_,ADP,4,NOUN,ADJ,4,NOUN,NOUN,_,_,60\n";
    let mined = ok(&["patterns", "mine", &Scratch::new().file("counts.csv", table)], "");
    let rows: Vec<&str> = mined.lines().skip_while(|line| !line.starts_with("tags")).skip(1).collect();
    assert_eq!(rows, ["ADP ADJ NOUN\t2\t3\t100\t100\t_", "VERB ADP ADJ NOUN\t2\t4\t60\t60\t_"]);
}

#[test]
fn mined_patterns_apply_to_raw_text_and_to_tags() {
    let scratch = Scratch::new();
    ok(
        &["patterns", "mine", "--min-count", "5", "--agreement", "-o", &scratch.path("my.links")],
        ok(&["parse"], "Живём в новом доме.\n".repeat(5)),
    );
    assert_has(&read(&scratch.path("my.links")), &["ADP ADJ+ NOUN\t1\t3\t5\t5\tв новом доме"]);
    assert_eq!(
        column(
            &ok(&["patterns", "apply", "--patterns", &scratch.path("my.links")], "И на старом мосту темно"),
            6
        ),
        "_ 4 4 _ _"
    );
    let tagged = ok(&["parse"], "Хлеб в новой печи сгорел.");
    assert_has(&column(&ok(&["patterns", "apply", "--trust-tags"], &tagged), 6), &["_ 4 4 "]);
    assert_has(&refused(1, &["patterns", "apply", "--trust-tags"], "Текст."), &["no tags to trust"]);
}

#[test]
fn fixed_links_overrule_the_weights() {
    let scratch = Scratch::new();
    let flag = format!("--fix-links={}", scratch.file("odd.links", "ADJ NOUN\t2\t1\n"));
    assert_eq!(
        [column(&ok(&["parse"], "новый дом"), 6), column(&ok(&["parse", &flag], "новый дом"), 6)],
        ["2 0", "0 1"]
    );
}

#[test]
fn phrases_come_with_heads_and_dictionary_forms() {
    let terms = |text: &str, extra: &[&str]| {
        ok(&[&["chunk", "--format", "terms"], extra].concat(), text).replace("1\t", "")
    };
    for extra in [&[][..], &["--from-parse"]] {
        assert_eq!(
            terms("Он ушёл из Верховного суда Российской Федерации.", extra),
            "Верховный суд Российской Федерации\n"
        );
        assert_eq!(
            terms("Мы говорили с Анной Петровой о новых книгах.", extra),
            "Анна Петрова\nновая книга\n"
        );
        assert_eq!(
            terms("Старые часы стоят в Соединённых Штатах.", extra).lines().next(),
            Some("Соединенные Штаты")
        );
    }
    assert_eq!(ok(&["chunk"], "Вижу новую книгу."), "Вижу [новую *книгу* | новая книга].\n");
    assert_eq!(
        column(&ok(&["chunk", "--format", "conllu"], "Вижу новую книгу ."), 9),
        "_ Chunk=B Chunk=IH|Term=новая книга _"
    );
    let chunk = &json(&["chunk", "--format", "json"], "Вижу новую книгу.")[0]["chunks"][0];
    assert_eq!([&chunk["start"], &chunk["end"], &chunk["head"]["start"]], [5, 16, 11]);
}

#[test]
fn dictionary_forms_after_numerals_in_the_plural_and_in_capitals() {
    let check = |cases: &[(&str, &str)], extra: &[&str]| {
        let (texts, terms): (Vec<_>, Vec<_>) = cases.iter().copied().unzip();
        let table = ok(&[&["chunk", "--phrases", "--input", "lines"], extra].concat(), texts.join("\n"));
        let found: Vec<_> = table.lines().skip(1).filter_map(|row| row.split('\t').next()).collect();
        assert_eq!(found, terms, "{extra:?}");
    };
    let base = [
        ("Он съел три красных яблока.", "красное яблоко"),
        ("Он прочёл две большие книги.", "большая книга"),
        ("Вышли 22 новых закона.", "новый закон"),
        ("У него нет денег.", "деньги"),
        ("Мы говорили о правах человека.", "права человека"),
        ("Мы были во всех помещениях.", "все помещения"),
        ("Я недоволен ужасным качеством ТОВАРА.", "ужасное качество товара"),
        ("Я доволен качеством ЕДЫ.", "качество еды"),
        ("Я ПИШУ О ГЕРБЕ РОССИИ.", "герб России"),
        ("Он изучил все обстоятельства.", "все обстоятельства"),
        ("Так сказала Одинцова.", "Одинцова"),
        ("Она жила у Одинцова.", "Одинцов"),
        ("Об этом заявил Песков.", "Песков"),
        ("Он прилетел из Нидерландов.", "Нидерланды"),
        ("Он ждал пять часов.", "час"),
        ("Он собрал сведения.", "сведения"),
        ("Он ждёт решения ООН.", "решение ООН"),
        ("Он боится самого страшного зверя.", "самый страшный зверь"),
    ];
    check(&base, &[]);
    check(&base, &["--from-parse"]);
    let counted = [
        ("Он съел три красных яблока.", "три красных яблока"),
        ("Он пришёл с двумя большими книгами.", "две большие книги"),
        ("Он говорил о пяти новых законах.", "пять новых законов"),
        ("Он прочёл одну новую книгу.", "одна новая книга"),
    ];
    check(&counted, &["--recursive", "--from-parse"]);
}

#[test]
fn the_words_of_a_listed_name_keep_their_lemmas() {
    let scratch = Scratch::new();
    let names = "[{name: Яндекс Станция Мини}, {name: Александр Пушкин}, {name: улица Ленина}]";
    let grammar = scratch.file("names.yaml", format!("extends: ru\nlexicon: {names}\n"));
    let text = "Я купил Яндекс Станцию Мини. Это дом Александра Пушкина. Иду по улице Ленина.";
    let lemmas = column(&ok(&["parse", "--grammar", &grammar], text), 2).to_lowercase();
    assert_has(&lemmas, &["яндекс станция мини .", "александр пушкин .", "улица ленин ."]);
    let terms = column(&ok(&["chunk", "--phrases", "--grammar", &grammar], text), 0);
    assert_has(&terms, &["Яндекс Станция Мини ", "улица Ленина"]);
}

#[test]
fn phrases_are_read_off_an_annotated_sentence() {
    let conllu = ok(&["parse"], "Вижу новую книгу брата.");
    let sentence = hurma::Reader::from_text(&conllu, hurma::InputFormat::Conllu).next().unwrap().unwrap();
    assert_eq!(hurma::Chunker::new().chunk_annotated(&sentence).unwrap()[0].term, "новая книга брата");
}

#[test]
fn recursive_phrases_hold_groups_and_conjuncts() {
    for extra in [&[][..], &["--from-parse"]] {
        assert_eq!(
            ok(&[&["chunk", "--recursive"], extra].concat(), "Вышла книга о войне и мире."),
            "Вышла [*книга* о войне и мире].\n"
        );
    }
}

#[test]
fn a_trained_chunker_fits_its_treebank() {
    let scratch = Scratch::new();
    for extra in [&["--forms"][..], &["--trust-tags"]] {
        ok(&[&["chunk", "--train", "testset", "-o", &scratch.path("my.crf")], extra].concat(), "");
        let scores = ok(&["chunk", "--eval", "testset", "--crf", &scratch.path("my.crf")], "");
        assert!(
            scores.lines().nth(1).unwrap().rsplit(' ').next().unwrap().parse::<f64>().unwrap() > 97.0,
            "{scores}"
        );
    }
}

#[test]
fn the_parsers_options_are_refused_where_nothing_is_parsed() {
    assert_has(&refused(2, &["chunk", "--grammar", TINY], ""), &["--from-parse"]);
    assert_has(&refused(2, &["lexcomb", "build", "--k", "context=0"], ""), &["--parse"]);
}

#[test]
fn conjoined_nouns_keep_their_number() {
    assert_eq!(
        ok(&["chunk", "--recursive", "--format", "terms"], "Кошки и собаки спят."),
        "1\tкошки и собаки\n"
    );
}

#[test]
fn terms_are_ranked_against_the_built_in_counts_or_a_corpus() {
    let text =
        "Человек спит. ".repeat(4) + &"Квантовая запутанность исчезла. ".repeat(2) + "Прошла долгая ночь.";
    let terms = |extra: &[&str]| column(&ok(&[&["chunk"], extra].concat(), &text), 1);
    assert_eq!(terms(&["--format", "terms"]), "человек квантовая запутанность долгая ночь");
    assert_eq!(terms(&["--rank"]), "term квантовая запутанность долгая ночь человек");
    assert_eq!(terms(&["--min-length", "2", "--min-count", "2"]), "квантовая запутанность");
    let scratch = Scratch::new();
    let reference = scratch.file("physics.txt", "Квантовая запутанность исчезла. ".repeat(9));
    assert_eq!(terms(&["--reference", &reference]), "term человек долгая ночь квантовая запутанность");
    assert_has(
        &ok(&["chunk", "--format", "csv"], &text),
        &["\u{feff}count,term,reference,keyness\r\n2,квантовая"],
    );
}
