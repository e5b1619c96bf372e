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
fn a_word_broken_at_the_end_of_a_line_is_joined_if_the_dictionary_prefers_it_whole() {
    for (broken, whole) in [
        ("итоги ана-\nлиза бы-\nли в конце го-\nда.", "итоги анализа были в конце года."),
        ("Кто-\nто вышел из-\nза угла по-\nновому.", "Кто-то вышел из-за угла по-новому."),
        ("Кто-ни-\nбудь час-\nто слушает панк-\nрок?", "Кто-нибудь часто слушает панк-рок?"),
        ("На северо-за-\nпаде жил Петров-\nВодкин.", "На северо-западе жил Петров-Водкин."),
        ("Это ксарел\u{ad}\nто, лекар¬\nство 5-\nго класса.", "Это ксарелто, лекарство 5-го класса."),
    ] {
        assert_eq!(texts(&ok(&["parse"], broken)), [whole]);
    }
    let sentence = Reader::from_text("Это бы-\nло так.", InputFormat::Text).next().unwrap().unwrap();
    assert_eq!(
        sentence.tokens().map(|token| token.offsets).collect::<Vec<_>>(),
        [0..3, 4..10, 11..14, 14..15]
    );
}

#[test]
fn a_line_that_ends_with_a_preposition_or_a_conjunction_goes_on() {
    let parsed = ok(&["parse"], "Мы едем к\nМарине и\nПете\nВсем пока\nЕщё увидимся\n");
    assert_eq!(texts(&parsed), ["Мы едем к Марине и Пете", "Всем пока", "Ещё увидимся"]);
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

/// Each case is a sentence, one of its words, that word's head, and their relation.
#[track_caller]
fn assert_links(cases: &[(&str, &str, &str, &str)]) {
    let parser = Parser::new();
    for &(text, form, head, relation) in cases {
        let parse = &parser.parse(text).unwrap()[0];
        let forms: Vec<&str> = parse.sentence().tokens().map(|token| token.form).collect();
        let link = parse.tree().links().nth(forms.iter().position(|&other| other == form).unwrap()).unwrap();
        assert_eq!((link.head.map(|at| forms[at]), link.relation), (Some(head), relation), "{parse}");
    }
}

#[test]
fn an_abbreviation_ends_a_sentence_only_where_the_next_word_cannot_be_its_own() {
    assert_sentences(&[
        "Приём идёт в каб. 214 на наб. Фонтанки.",
        "Склад: мкр. Южный, д. 5 корп. 2, оф. Б.",
        "Фильм снял реж. Рязанов по сценарию проф. Орлова.",
        "Термин взят из нем. Zeitgeist (англ. Spirit).",
        "В 1914 г. Германия объявила войну.",
        "Война началась в 1914 г.| Германия напала первой.",
        "Мы прошли 5 км.| Лагерь был пуст.",
        "Я позвонил им.| Они молчали.",
        "Старик был нем.| Дети жалели его.",
        "Нож упал на пол.| Иван поднял его.",
        "Нож упал на пол.| 5 минут он лежал там.",
        "Так сказал Франц.| Мария кивнула.",
        "Нажмите кнопку ОК.| Окно закроется.",
        "Купили хлеб, соль и т. п.| Иван нёс сумку.",
    ]);
}

#[test]
fn initials_stay_with_their_surname() {
    assert_sentences(&[
        "Акт составлен инженером Кротовым П. Н.",
        "Акт подписан Кротовым П. Н.| Стороны согласны.",
        "Кротов П. Н. История мостов.",
    ]);
    assert_links(&[("Заявление подала Орлова Е. В.", "В", "Орлова", "flat:name")]);
}

#[test]
fn an_abbreviations_neighbours_choose_its_lemma() {
    assert_readings(&[
        ("Он живёт в г. Омске.", "г.", &["город NOUN"]),
        ("Он родился в 1980 г. в Омске.", "г.", &["год NOUN"]),
        ("Возьмите 200 г муки.", "г", &["грамм NOUN"]),
        ("Адрес: д. 7 г. Тверь.", "г.", &["город NOUN"]),
        ("Он живёт в д. Ивановка.", "д.", &["деревня NOUN"]),
        ("Он живёт в д. 7 по Лесной.", "д.", &["дом NOUN"]),
        ("Это храм XII в.", "в", &["век NOUN"]),
        ("Г. Омск стоит на Иртыше.", "Г.", &["город NOUN"]),
        ("Суд применил ст. ст. 5 и 7.", "ст.", &["статья NOUN"]),
        ("Выступил к.т.н. Орлов.", "к.т.н.", &["кандидат NOUN"]),
        ("Пришёл Г. Петров.", "Г.", &["PROPN"]),
    ]);
}

#[test]
fn units_and_footnote_marks_are_cut_off() {
    assert_eq!(tokens("5кг 0,5л 350руб. за 16ГБ в 2010г."), "5 кг 0,5 л 350 руб. за 16 ГБ в 2010 г .");
    assert_eq!(tokens("дом 5а, 10В класс, 3D, 90х, б/у"), "дом 5а , 10В класс , 3D , 90х , б/у");
    assert_eq!(tokens("завод¹² и 20 м², x²"), "завод ¹² и 20 м² , x²");
}

#[test]
fn a_name_from_a_program_is_one_token() {
    assert_eq!(
        tokens("В C#, C++ и .NET есть System.IO.File. Это так."),
        "В C# , C++ и .NET есть System.IO.File . Это так ."
    );
}

#[test]
fn list_numbers_and_footnote_marks_belong_to_their_sentences() {
    assert_sentences(&[
        "1. Откройте окно.| 2. Нажмите кнопку.| 2.1. Ждите.",
        "Мост открыли в мае.[3][4]| Его строили год.²| Он цел.",
        "Он умер.[нет источника]| Дом продали.*| Сад остался.",
        "Счёт был 2.| Мы выиграли.",
    ]);
    assert_links(&[
        ("2. Старый мастер откроет окно.", "2", "откроет", "discourse"),
        ("б) вынести мусор", "б", "вынести", "discourse"),
        ("IV. Права сторон", "IV", "Права", "discourse"),
        ("Мост открыли[3, 4] в мае.", "3", "открыли", "parataxis"),
    ]);
}

#[test]
fn a_number_after_a_part_of_a_document_counts_nothing() {
    assert_links(&[
        ("Суд применил п. 3 ст. 10 ТК РФ.", "3", "п.", "nummod"),
        ("Суд применил п. 3 ст. 10 ТК РФ.", "10", "ст.", "nummod"),
        ("Это сказано в пункте 2 настоящей статьи.", "2", "пункте", "nummod"),
        ("Это сказано в статьях 5, 7 и 9 Кодекса.", "9", "5", "conj"),
    ]);
    let head = |text: &str, word: usize| {
        Parser::new().parse(text).unwrap()[0].tree().links().nth(word).unwrap().head
    };
    assert_eq!([head("Я нашёл в статье 15 ошибок.", 4), head("Прошло 5 ч. 30 мин.", 3)], [Some(5), Some(4)]);
}

#[test]
fn phrases_of_documents_hold_together() {
    assert_links(&[
        ("Это было в две тысячи десятом году.", "в", "году", "case"),
        ("Это было в две тысячи десятом году.", "тысячи", "десятом", "compound"),
        ("Поезд идёт со скоростью 90 км/ч.", "ч", "км", "nmod"),
        ("Это решает суд и (или) прокурор.", "или", "и", "conj"),
        ("Мы ушли, т.к. устали.", "к.", "т.", "fixed"),
        ("Пришли все, в т.ч. дети.", "ч.", "в", "fixed"),
        ("Купили хлеб, соль и т.д.", "д", "т.", "fixed"),
    ]);
}

#[test]
fn a_womans_name_is_not_read_as_a_mans() {
    assert_readings(&[
        ("Вчера Валентина Орлова ушла.", "Валентина", &["Валентина PROPN", "Case=Nom", "Gender=Fem"]),
        ("Мы говорили про Александру Белову.", "Белову", &["Белова PROPN", "Case=Acc"]),
        ("Я помог Александру Белову.", "Белову", &["Белов PROPN", "Case=Dat"]),
        ("Мы говорили с Анной Забор.", "Забор", &["Забор PROPN", "Case=Ins", "Gender=Fem"]),
    ]);
}

#[test]
fn an_added_reading_keeps_the_gender_and_number_of_its_source() {
    let readings = json(&["explain", "--json", "Результаты"], "")[0]["readings"].to_string();
    assert_has(&readings, &["PROPN"]);
    let count = |part: &str| readings.matches(part).count();
    assert_eq!([count("Gender=Masc"), count("Number=Plur")], [count("Case="); 2], "{readings}");
}

#[test]
fn old_spelling_gets_todays_readings() {
    let old = ok(&["parse"], "Русскія войска безъ стараго генерала разсказали о Россіи и объ ея дѣтяхъ.");
    let new = ok(&["parse"], "Русские войска без старого генерала рассказали о России и об её детях.");
    for field in [2, 3, 5, 6, 7] {
        assert_eq!(column(&old, field), column(&new, field));
    }
}

#[test]
fn a_lemma_has_its_capitals_and_hyphens_where_they_belong() {
    assert_readings(&[
        ("Это опера Римского-Корсакова.", "Римского-Корсакова", &[" Римский-Корсаков PROPN"]),
        ("Пришёл Жан-Жак.", "Жан-Жак", &[" Жан-Жак PROPN"]),
        ("Он играет пост-рок.", "пост-рок", &[" пост-рок NOUN"]),
        ("См. главу 5.", "См.", &[" смотреть VERB"]),
    ]);
}
