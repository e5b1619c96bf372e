//! Raw text as people really write it. The expected values are model-labelled.

use hurma::{InputFormat, Parser, Reader};

use crate::common::*;

/// `|` marks where a sentence ends.
#[track_caller]
fn assert_sentences(cases: &[&str]) {
    for case in cases {
        let sentences = Reader::from_text(&case.replace('|', ""), InputFormat::Text);
        let found: Vec<String> = sentences.map(|sentence| sentence.unwrap().text().to_owned()).collect();
        assert_eq!(found, case.split('|').map(str::trim).collect::<Vec<_>>());
    }
}

fn tokens(text: &str) -> String {
    let letters: Vec<char> = text.chars().collect();
    let mut forms = Vec::new();
    for sentence in Reader::from_text(text, InputFormat::Text) {
        for token in sentence.unwrap().tokens() {
            assert_eq!(letters[token.offsets].iter().collect::<String>(), token.form);
            forms.push(token.form.to_owned());
        }
    }
    forms.join(" ")
}

/// Each case is a sentence, one of its words, and parts of that word's reading.
#[track_caller]
fn assert_readings(cases: &[(&str, &str, &[&str])]) {
    let parser = Parser::new();
    for (text, form, parts) in cases {
        let parse = &parser.parse(text).unwrap()[0];
        let mut words = parse.sentence().tokens().zip(parse.tree().links());
        let (_, link) = words.find(|(token, _)| token.form == *form).unwrap();
        assert_has(&format!("{text} {} {}", link.reading, link.relation), parts);
    }
}

#[test]
fn wrapped_lines_are_joined_and_lines_of_a_list_are_not() {
    let wrapped = "Вчера вечером на заседании выступил министр\nИванов, который долго рассказывал о том, как\n\
        будет устроен новый мост, построенный в 1995 г.\nнад рекой. Все слушали его молча и потом ушли\nдомой.\n";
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
        "Мой ЁЖ СПИТ в НОВОМ доме с котом.",
        "Мой ёж спи´т в но´вом до\u{200b}м\u{200b}е с кото\u{200d}м.",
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
fn a_letter_that_labels_a_thing_ends_a_sentence_and_an_initial_does_not() {
    assert_sentences(&[
        "Нам нужен план Б.| Старый провалился.",
        "Нам нужен план Б.| Иван его придумает.",
        "Соедините точки А и Б.| Получится отрезок.",
        "В РЫБЕ МНОГО ВИТАМИНА А.| ВРАЧИ РАДЫ.",
        "Это сказал поэт А. Блок.",
        "Я читал стихи А. Блока и прозу А. Белого.",
        "Выступила группа В. Цоя.",
    ]);
}

#[test]
fn quotes_and_brackets_hold_their_sentence_together() {
    assert_sentences(&[
        "Он читал повесть «Снег. Лёд. Вода» всю ночь.",
        "«Что? Где? Когда?» идёт по субботам.",
        "Мы купили журналы «Дом», «Сад. Огород» и газету.",
        "Форум „Наука. Техника. Школа. Театр. Кино. Спорт. Город. Село“ прошёл в мае.",
        "Результат [см. табл. 2. Данные за год] нас удивил.",
        "Мы читали «Горы. Реки».| Потом спали.",
        "Он сказал: «Я устал.| Идите без меня».| Мы ушли.",
    ]);
}

#[test]
fn text_in_small_letters_is_split_and_its_abbreviations_are_not() {
    assert_sentences(&[
        "стало темно.| все ушли!| где ты?| это я.| открой.",
        "было в 2020.| купил iphone.| он сказал «нет».| мы ушли.",
        "2 дня шёл дождь.|потом вышло солнце.",
        "Дождь кончился.| мы вышли во двор.| там было тихо.",
        "я позвонил им.| они не ответили.",
        "живу на ул. новой в г. твери",
        "Ах! как хорошо.",
        "Это совр. название.",
    ]);
}

#[test]
fn invisible_characters_make_no_token_and_hide_no_boundary() {
    let marked = "\u{202a}Дом\u{202c} стоит\u{200b}, кот\u{200b}спит\u{fe0f}. \u{200e}Ёж \u{2068}ест\u{2069}. \u{200b}";
    assert_eq!(tokens(marked), "Дом стоит , кот спит . Ёж ест .");
    assert_eq!(ok(&["parse"], marked), ok(&["parse"], "Дом стоит, кот спит. Ёж ест."));
}

#[test]
fn an_emoji_is_one_token_wherever_it_stands() {
    assert_eq!(tokens("❤️Люблю👋🏻семью👨‍👩‍👧очень"), "❤️ Люблю 👋🏻 семью 👨‍👩‍👧 очень");
    assert_eq!(tokens("1️⃣Купите хлебℹ️тут"), "1️⃣ Купите хлеб ℹ️ тут");
}

#[test]
fn any_mix_of_odd_characters_keeps_every_letter_at_its_offset() {
    let parts = "\u{200b}|\u{200d}|\u{ad}|\u{a0}|\u{301}|´|\u{fe0f}|\u{20e3}|\u{202a}|\u{feff}|\u{2028}|\0|«|»|\"|(|)|\
        😀|ℹ|1|§|.|?|-| | | |\t|а|А.|Т.|c|дом|рис.|план|Он|он";
    let (parts, mut random) = (parts.split('|').collect::<Vec<_>>(), fastrand::Rng::with_seed(1));
    let letters = |text: &str| text.replace(|sign: char| !sign.is_alphanumeric(), "");
    for _ in 0..20_000 {
        let text: String = (0..random.usize(..14)).map(|_| parts[random.usize(..parts.len())]).collect();
        assert_eq!(letters(&tokens(&text)), letters(&text), "{text:?}");
    }
}

#[test]
fn capitals_keep_names_and_abbreviations() {
    assert_readings(&[
        ("ОН УЕХАЛ ВО ФРАНЦИЮ В 1914 Г. ИЗ МГУ", "ФРАНЦИЮ", &["Франция PROPN"]),
        ("ОН УЕХАЛ ВО ФРАНЦИЮ В 1914 Г. ИЗ МГУ", "МГУ", &[" МГУ PROPN"]),
        ("В 1914 Г. ОН ПАХАЛ ЗЕМЛЮ", "ЗЕМЛЮ", &["земля NOUN"]),
        ("Я живу в МОСКВЕ", "МОСКВЕ", &["Москва PROPN"]),
    ]);
}

#[test]
fn an_unknown_word_gets_the_cases_that_its_ending_allows() {
    let offered = |word: &str| json(&["explain", "--json", word], "")[0]["readings"].to_string();
    assert_has(&offered("бряксной"), &["бряксной ADJ Case=Nom|Degree=Pos|Gender=Masc"]);
    assert_has(&offered("шмурдяка"), &["шмурдяк NOUN Animacy=Anim|Case=Acc|Gender=Masc"]);
}

#[test]
fn syntax_chooses_a_homonyms_rarer_lexeme() {
    assert_readings(&[
        ("Отец починил деревянную полку.", "полку", &["полка NOUN", "Case=Acc"]),
        ("Он служил в пехотном полку.", "полку", &["полк NOUN", "Case=Loc"]),
        ("Нож из прочной стали сломался.", "стали", &["сталь NOUN", "Case=Gen"]),
        ("Я берегу твоё письмо.", "берегу", &["беречь VERB"]),
        ("Эти типы стали есть в нашем цехе.", "есть", &["есть VERB", "xcomp"]),
        ("Дети хотят есть.", "есть", &["есть VERB", "xcomp"]),
    ]);
}
