//! A grammar's own words.

use hurma::{Chunker, Grammar, InputFormat, Parse, Parser, Reader};

use crate::common::*;

const ENTRIES: &str = "
  - {lemma: ксарелто, upos: NOUN, feats: Gender=Neut}
  - {lemma: рофлить, like: пилить}
  - {form: зу., lemma: участок, upos: NOUN}
  - {name: Яндекс Станция Мини}
";
const TABLE: &str = "form\tlemma\tupos\tfeats\tlike\tname\n\tксарелто\tNOUN\tGender=Neut\n\tрофлить\t\t\tпилить\n\
    зу.\tучасток\tNOUN\n\t\t\t\t\tЯндекс Станция Мини\n";
const TEXT: &str = "Он рофлил на зу. Петрова без ксарелто и Яндекс Станции Мини.";

fn grammar(entries: &str) -> Grammar {
    Grammar::from_yaml(&format!("extends: ru\nlexicon: {entries}"), "my.yaml").unwrap()
}

fn parser(entries: &str) -> Parser {
    Parser::builder().grammar(grammar(entries)).build().unwrap()
}

/// The reading that a word of a one-sentence text gets.
#[track_caller]
fn reading(parser: &Parser, text: &str, form: &str) -> String {
    let [parse] = &parser.parse(text).unwrap()[..] else { panic!("`{text}` is not one sentence") };
    let mut words = parse.sentence().tokens().zip(parse.tree().links());
    words.find(|(token, _)| token.form == form).unwrap().1.reading.to_string()
}

/// Whether just one of these tokens has links to others.
fn is_one_subtree(parse: &Parse, name: std::ops::Range<usize>) -> bool {
    let inside = |at: Option<usize>| at.is_some_and(|at| name.contains(&at));
    let links = || parse.tree().links().enumerate();
    let tops: Vec<_> = links().filter(|(at, link)| inside(Some(*at)) && !inside(link.head)).collect();
    tops.len() == 1
        && links().all(|(at, link)| inside(Some(at)) || !inside(link.head) || link.head == Some(tops[0].0))
}

#[test]
fn a_word_with_one_form_stands_in_any_case() {
    let parser = parser(ENTRIES);
    for (text, form, case) in [
        ("Ксарелто помогло больному.", "Ксарелто", "Case=Nom"),
        ("Врач назначил ксарелто.", "ксарелто", "Case=Acc"),
        ("ОН ЖИВЁТ БЕЗ КСАРЕЛТО", "КСАРЕЛТО", "Case=Gen"),
    ] {
        assert_has(&reading(&parser, text, form), &["ксарелто NOUN", case, "Gender=Neut"]);
    }
}

#[test]
fn a_word_inflects_like_its_model() {
    let parser = parser(
        "[{lemma: рофлить, like: пилить}, {lemma: чиназёнок, like: котёнок}, {lemma: Зюзя, like: Катя},
          {lemma: кринжовый, like: новый}, {lemma: дашборд, like: стол, feats: {Animacy: Anim}}]",
    );
    for (text, form, parts) in [
        ("Я рофлю.", "рофлю", &["рофлить VERB", "Person=1"][..]),
        ("Он ушёл, рофля.", "рофля", &["рофлить VERB", "VerbForm=Conv"]),
        ("Мы играли с чиназятами.", "чиназятами", &["чиназёнок NOUN", "Case=Ins", "Number=Plur"]),
        ("Я пришёл к Зюзе.", "Зюзе", &["Зюзя PROPN", "Case=Dat", "Gender=Fem"]),
        ("Шутка кринжова.", "кринжова", &["кринжовый ADJ", "Variant=Short"]),
        ("Мы думали о дашборде.", "дашборде", &["дашборд NOUN", "Animacy=Anim", "Case=Loc"]),
    ] {
        assert_has(&reading(&parser, text, form), parts);
    }
}

#[test]
fn the_network_and_the_rules_see_a_dictionary_word() {
    let yaml = "lexicon: [{lemma: брюмк, like: стол}]\n\
        rules: [{rule: NOUN -> ADJ NOUN, head: right, relation: amod, governor: {Source: Dictionary}}]";
    let parser = Parser::builder().grammar(Grammar::from_yaml(yaml, "my.yaml").unwrap()).build().unwrap();
    let full = |text: &str| parser.parse(text).unwrap()[0].tree().is_full();
    assert_eq!([full("новым брюмком"), full("новым хрюмзяком")], [true, false]);
}

#[test]
fn an_abbreviation_ends_no_sentence_by_itself() {
    let (own, plain) = (parser(ENTRIES), Parser::new());
    let text = "Дом стоит возле зу. Петрова.";
    assert_eq!(plain.parse(text).unwrap().len(), 2);
    assert_has(&reading(&own, text, "зу."), &["участок NOUN", "Abbr=Yes", "Case=Gen", "Gender=Masc"]);
    assert_has(&reading(&own, "Он продал свой зу.", "зу"), &["участок NOUN"]);
    assert_eq!(own.parse("Он продал свой зу. Потом уехал.").unwrap().len(), 2);
}

#[test]
fn neighbours_choose_among_entries_and_the_built_in_ones_serve_elsewhere() {
    let parser = parser("[{form: г., lemma: гора, before: [Эльбрус, Казбек]}, {form: Ю&Ю, upos: PROPN}]");
    assert_has(&reading(&parser, "Мы поднялись на г. Эльбрус.", "г."), &["гора NOUN"]);
    assert_has(&reading(&parser, "Мы приехали в г. Омск.", "г."), &["город NOUN"]);
    assert_has(&reading(&parser, "Он пишет на Ю&Ю.", "Ю&Ю"), &["Ю&Ю PROPN"]);
}

#[test]
fn an_entry_leaves_the_dictionarys_words_their_readings() {
    let parser =
        parser("[{lemma: Мыло, upos: PROPN, feats: Gender=Masc}, {form: стекло, lemma: стекло, upos: ADV}]");
    assert_has(&reading(&self::parser("[{name: Жди}]"), "Ты жди меня.", "жди"), &["ждать VERB"]);
    assert_has(&reading(&parser, "Я купил мыло.", "мыло"), &["мыло NOUN"]);
    assert_has(&reading(&parser, "Мы смотрим на новое стекло.", "стекло"), &["стекло NOUN"]);
}

#[test]
fn a_name_stays_one_subtree_in_any_case() {
    let names = "[{name: Яндекс Станция Мини}, {name: Красный Октябрь}, {name: \"Ешь! Молись! Люби\"}]";
    let parser = parser(names);
    let tiny = format!("lexicon: {names}\n{}", read(TINY));
    let tiny = Parser::builder().grammar(Grammar::from_yaml(&tiny, "tiny.yaml").unwrap()).build().unwrap();
    for (text, name) in [
        ("Яндекс Станция Мини играет музыку.", 0..3),
        ("Я подарил Яндекс Станцию Мини сестре.", 2..5),
        ("Мы торгуем Яндекс Станциями Мини весь год.", 2..5),
        ("говорю с яндекс станцией мини утром", 2..5),
        ("Продали Красному Октябрю завода половину.", 1..3),
        ("Мы читали Ешь! Молись! Люби вечером.", 2..7),
    ] {
        for parser in [&parser, &tiny] {
            let [parse] = &parser.parse(text).unwrap()[..] else { panic!("`{text}` is not one sentence") };
            assert!(is_one_subtree(parse, name.clone()), "{parse}");
        }
    }
    let parse = &parser.parse("Я подарил Яндекс Станцию Мини сестре.").unwrap()[0];
    assert_eq!(column(&parse.to_conllu(), 6), "2 0 4 2 4 2 2");
    assert!(parse.tree().is_full() && parse.tree().links().all(|link| link.fault.is_none()), "{parse}");
}

#[test]
fn a_table_from_a_spreadsheet_is_the_same_as_entries() {
    let (scratch, expected) = (Scratch::new(), parser(ENTRIES).parse(TEXT).unwrap()[0].to_conllu());
    let quoted = |row: &str| format!("\"{}\"\r\n", row.replace('\t', "\",\""));
    let excel =
        format!("sep=;\r\n{}", TABLE.replace('\t', ";").replace("lemma", " Lemma ").replace('\n', ";\r\n"));
    for table in [
        TABLE.as_bytes().to_vec(),
        format!("Мои слова; май\n\n{}", TABLE.replace("NOUN", "noun").replace(' ', "\u{a0}")).into_bytes(),
        format!("\u{feff}{}", TABLE.lines().map(quoted).collect::<String>()).into_bytes(),
        encoding_rs::WINDOWS_1251.encode(&excel).0.into_owned(),
        format!("\u{feff}# мои слова\n\n{TABLE}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ] {
        scratch.file("words.csv", table);
        let path = scratch.file("my.yaml", "extends: ru\nlexicon: words.csv");
        assert_eq!(ok(&["parse", "--grammar", &path], TEXT), expected);
    }
}

#[test]
fn no_row_of_a_table_is_lost_to_quotes_or_comments() {
    let scratch = Scratch::new();
    for table in [
        "lemma;note\nдом;\"первая строка\n# вторая\"\nсад;\nлес;\"да\"\n",
        "\"# lemma; form\";;\nlemma;note\nдом\n\"# a; b\";;\n#;;\nсад\n\"# две\nстроки\";\nлес\n",
        "lemma;note\nдом;\"Ромашка\" и другие\n# так;\"нельзя\nсад;5\"\nлес;\"в конце\n",
    ] {
        let exported = grammar(&format!("'{}'", scratch.file("words.csv", table))).to_string();
        assert_has(&exported, &["{lemma: дом}", "{lemma: сад}", "{lemma: лес}"]);
        assert!(!exported.contains("{lemma: '#") && !exported.contains("{lemma: \"#"), "{table}");
    }
}

#[test]
fn the_first_version_of_a_table_opens_and_a_newer_one_is_refused() {
    assert_has(&reading(&parser("tests/formats/lexicon-1.tsv"), "Пришли 5 уч. школы.", "уч."), &["ученик"]);
    let scratch = Scratch::new();
    let table =
        scratch.file("new.tsv", read("tests/formats/lexicon-1.tsv").replace("lexicon 1", "lexicon 2"));
    let error = Grammar::from_yaml(&format!("extends: ru\nlexicon: '{table}'"), "my.yaml").unwrap_err();
    assert_has(&error.to_string(), &["new.tsv:1", "newer hurma"]);
}

#[test]
fn a_lexicon_passes_through_extends_and_export() {
    let scratch = Scratch::new();
    std::fs::create_dir(scratch.path("base")).unwrap();
    scratch.file("base/words.tsv", TABLE);
    let base =
        scratch.file("base/base.yaml", "extends: ru\n# Our words.\nlexicon:\n  - {table: words.tsv}\n");
    let own = scratch.file("my.yaml", "extends: base/base.yaml\nlexicon: [{form: зу., lemma: устройство}]");
    let parsed = [&base, &own].map(|path| ok(&["parse", "--grammar", path], TEXT));
    assert_has(&column(&parsed[0], 2), &["рофлить на участок"]);
    assert_has(&column(&parsed[1], 2), &["рофлить на устройство"]);
    let exported = [&base, &own].map(|path| Grammar::from_file(path).unwrap().to_string());
    assert_has(&exported[0], &["# Our words.", "- {lemma: рофлить, like: пилить}"]);
    std::fs::remove_dir_all(scratch.path("base")).unwrap();
    assert_eq!(
        exported.map(|yaml| ok(&["parse", "--grammar", &scratch.file("out.yaml", yaml)], TEXT)),
        parsed
    );
}

#[test]
fn commands_that_do_not_parse_use_it_too() {
    let scratch = Scratch::new();
    let path = scratch.file("my.yaml", format!("extends: ru\nlexicon: {ENTRIES}"));
    assert_eq!(texts(&ok(&["chunk", "--format", "conllu", "--grammar", &path], TEXT)), [TEXT]);
    assert_eq!(ok(&["find", "[рофлить]", "--count", "--grammar", &path], "Я рофлю. Мы рофлим."), "2\n");
    let reader = || Reader::from_text("Дом стоит на зу. Петрова.", InputFormat::Text);
    let sentences: Vec<_> = grammar(ENTRIES).apply_lexicon(reader()).map(Result::unwrap).collect();
    assert_eq!((sentences.len(), reader().count()), (1, 2));
    assert!(Chunker::new().chunk(&sentences[0]).iter().any(|chunk| chunk.tokens.contains(&3)));
}

#[test]
fn a_mistake_gets_its_line_and_a_fix() {
    for (entry, parts) in [
        ("{lema: дом}", &["unknown key `lema`", "`lemma`"][..]),
        ("{lemma: брюмк}", &["no `брюмк`", "`upos`"]),
        ("{lemma: брюмк, upos: NOUM}", &["`NOUN`"]),
        ("{lemma: брюмк, upos: NOUN, feats: Gender=Nuet}", &["`Neut`"]),
        ("{lemma: брюмк, upos: NOUN, feats: Gendr=Neut}", &["`Gender`"]),
        ("{lemma: брюмк, like: хрюмз}", &["no `хрюмз`"]),
        ("{lemma: брюмк, like: столом}", &["write `стол`"]),
        ("{lemma: брюмк, like: пилить}", &["`ить`"]),
        ("{lemma: два слова, upos: NOUN}", &["`name`"]),
        ("{name: Два Слова, upos: NOUN}", &["takes no `upos`"]),
        ("{upos: NOUN}", &["needs a `lemma`"]),
        ("{lemma: дом, weight: 0}", &["weight `0`"]),
        ("nowhere.csv", &["cannot read", "nowhere.csv"]),
    ] {
        let error =
            Grammar::from_yaml(&format!("extends: ru\nlexicon:\n  - {entry}"), "my.yaml").unwrap_err();
        assert_has(&error.to_string(), &[&["my.yaml:3"], parts].concat());
    }
    let scratch = Scratch::new();
    let path = scratch.file("my.yaml", "extends: ru\nlexicon: words.csv");
    for (table, parts) in [
        ("", &["words.csv:1", "name the columns"][..]),
        ("дом,NOUN\n", &["words.csv:1", "name the columns"][..]),
        ("lemma,upos\n# note\n\nдом,NOUN\n\nбрюмк,NOUM\n", &["words.csv:6", "`NOUN`"]),
        ("lemma,upos\nдом,NOUN,лишнее\n", &["words.csv:2", "`лишнее`"]),
        ("lemma,upos\n\"дом,NOUN\nсад,NOUN\n", &["words.csv:2", "line break"]),
        ("lemma;note\nдом;\"открыта\nсад;\n", &["words.csv:2", "not closed"]),
        ("lemma\tnote\nдом\t\"открыта\nсад\t\nлес\t\"закрыта\"\n", &["words.csv:2", "not closed"]),
        ("\"# hurma lexicon 2\";;\nlemma;note\n", &["words.csv:1", "newer hurma"]),
    ] {
        scratch.file("words.csv", table);
        assert_has(&refused(1, &["parse", "--grammar", &path], ""), parts);
    }
}

#[test]
fn an_abbreviation_stands_in_a_case() {
    let (parser, text) = (Parser::new(), "В 1990 г. он жил в 5 км от города.");
    assert_has(&reading(&parser, text, "г."), &["год NOUN", "Case=Loc"]);
    assert_has(&reading(&parser, text, "км"), &["километр NOUN", "Case="]);
}

#[test]
fn signs_and_variants_are_their_own_lemmas_and_are_still_found_by_the_usual_one() {
    let text = "Он живёт во дворе со мной 🤷\u{200d}♀\u{fe0f}";
    assert_eq!(column(&ok(&["parse"], text), 2), "он жить во двор со я 🤷\u{200d}♀\u{fe0f}");
    for input in [text, &ok(&["parse"], text)] {
        assert_eq!(ok(&["find", "--count", "[двор;;] >case [в;;]"], input).trim(), "1");
    }
}
