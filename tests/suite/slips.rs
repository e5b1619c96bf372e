//! Slips, typos and `proofread`.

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
    let (typed, meant) = ("Вчреа мальчик читалл интерсную кнмгу.", "Вчера мальчик читал интересную книгу.");
    let (parsed, good) = (parse(typed), parse(meant));
    assert_eq!(column(&parsed, 1), "Вчреа мальчик читалл интерсную кнмгу .");
    assert_eq!(corrections(&parsed), ["Вчера", "читал", "интересную", "книгу"]);
    assert_eq!(parsed.matches("Typo=Yes").count(), 4);
    assert_eq!((column(&parsed, 2), links(&parsed)), (column(&good, 2), links(&good)));
    assert_eq!(json(&["parse", "--format", "json"], typed)[0]["tokens"][2]["correct_form"], "читал");
}

#[test]
fn names_new_words_and_old_forms_are_no_typos() {
    let parsed = parse(
        "Мы встретили Карлтона и Варвиру. Чувак задонатил и поймал кринж. Глокая куздра штеко будланула бокра. \
         Мне хотелося спать.",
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
