//! Rewrites, pins and `learn`.

use hurma::{Grammar, InputFormat, Parse, Parser, Pin, Reader, Sentence};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::common::*;

fn parser(yaml: &str) -> Parser {
    let grammar = Grammar::from_yaml(&format!("extends: ru\n{yaml}"), "test").unwrap();
    Parser::builder().grammar(grammar).build().unwrap()
}

/// Each word's relation and head, counted from 1.
fn links(parse: &Parse) -> String {
    let links =
        parse.tree().links().map(|link| format!("{}{}", link.relation, link.head.map_or(0, |head| head + 1)));
    links.collect::<Vec<_>>().join(" ")
}

fn sentence(text: &str) -> Sentence {
    Sentence::from_tokens(text.split(' ')).unwrap()
}

fn is_tree(parse: &Parse) -> bool {
    let links: Vec<_> = parse.tree().links().collect();
    let reaches_root =
        |word| std::iter::successors(Some(word), |&word: &usize| links[word].head).nth(links.len()).is_none();
    links.iter().filter(|link| link.head.is_none()).count() == 1
        && links.iter().all(|link| link.head.is_none() == (link.relation == "root"))
        && (0..links.len()).all(reaches_root)
}

const PREPOSITIONS: &str = "{name: prepositions, dependent: {relation: case}, demote: pobj}";

#[test]
fn each_kind_of_rewrite_does_what_the_manual_says() {
    let (walk, list) = ("Он живёт в старом доме .", "Мы купили хлеб , сыр и молоко");
    for (rewrite, text, expected) in [
        (
            "{dependent: {relation: obl}, child: {lemma: в}, relation: loc}",
            walk,
            "nsubj2 root0 case5 amod5 loc2 punct2",
        ),
        ("{child: {lemma: в, POS: ADJ}, relation: loc}", walk, "nsubj2 root0 case5 amod5 obl2 punct2"),
        (
            "{governor: {POS: VERB}, dependent: {Case: any}, child: {not: relation=case}, relation: bare}",
            walk,
            "bare2 root0 case5 amod5 obl2 punct2",
        ),
        (PREPOSITIONS, walk, "nsubj2 root0 obl2 amod5 pobj3 punct2"),
        (
            "{dependent: {relation: case}, demote: same, relation: prep, carry: amod}",
            walk,
            "nsubj2 root0 prep2 amod3 obl3 punct2",
        ),
        (
            "{dependent: {relation: obl}, demote: cop, carry: outer}",
            walk,
            "nsubj2 cop5 case5 amod5 root0 punct5",
        ),
        ("{dependent: {POS: PUNCT}, attach: left}", walk, "nsubj2 root0 case5 amod5 obl2 punct5"),
        (
            "{dependent: {relation: conj}, attach: left-sibling, target: {relation: conj}}",
            list,
            "nsubj2 root0 obj2 punct5 conj3 cc7 conj5",
        ),
        (
            "{dependent: {relation: [cc, punct]}, attach: above}",
            list,
            "nsubj2 root0 obj2 punct3 conj3 cc3 conj3",
        ),
        (
            "{dependent: {relation: conj}, demote: conj, carry: conj}",
            list,
            "nsubj2 root0 conj7 punct5 conj7 cc7 obj2",
        ),
        (
            "{dependent: {relation: cc}, attach: left-phrase}",
            list,
            "nsubj2 root0 obj2 punct5 conj3 cc5 conj3",
        ),
    ] {
        let parse = parser(&format!("rewrites: [{rewrite}]")).worker().parse(sentence(text));
        assert_eq!(links(&parse), expected, "{rewrite}");
    }
}

#[test]
fn rewrites_are_inherited_in_order_and_give_way_to_later_rules_that_insist_or_forbid() {
    let scratch = Scratch::new();
    scratch.file(
        "base.yaml",
        "extends: ru\nrewrites: [{name: first, dependent: {relation: [det, nmod]}, relation: amod}]",
    );
    let link = |yaml: &str| {
        let own = scratch.file("own.yaml", format!("extends: base.yaml\n{yaml}"));
        let exported = Grammar::from_file(own).unwrap().to_string();
        let token = &json(
            &["parse", "--format", "json", "--grammar", &scratch.file("whole.yaml", exported)],
            "её дом",
        )[0]["tokens"][0];
        format!("{} {}", token["deprel"].as_str().unwrap(), token["rule"].as_str().unwrap())
    };
    assert_eq!(
        link("rewrites: [{name: second, dependent: {relation: amod, was: det}, relation: poss}]"),
        "poss second"
    );
    assert!(link("remove: first").starts_with("det"));
    let rule = "name: mine, rule: NP -> AP NP, head: right, dependent: {form: её}";
    assert_eq!(link(&format!("rules: [{{{rule}, relation: nmod, insist: true}}]")), "nmod mine");
    assert!(link(&format!("rules: [{{{rule}, relation: amod, forbid: true}}]")).starts_with("det"));
}

#[test]
fn a_mistake_in_a_rewrite_is_named() {
    for (rewrite, cause) in [
        ("{dependent: {relation: nsbj}, relation: x}", "did you mean `nsubj`?"),
        ("{dependent: {POS: NOUN}}", "there is no `relation` here"),
        ("{attach: upward}", "unknown value `upward`"),
        ("{relation: root}", "cannot be given"),
        ("{relation: x, carry: all}", "add `demote`"),
        ("{dependent: {not: comma}, relation: x}", "expected KEY=VALUE"),
    ] {
        let error =
            Grammar::from_yaml(&format!("extends: ru\nrewrites: [{rewrite}]"), "my.yaml").unwrap_err();
        assert_has(&error.to_string(), &["my.yaml:2", cause]);
    }
    let scratch = Scratch::new();
    let idle = scratch.file(
        "my.yaml",
        "extends: ru\nrewrites: [{name: idle, dependent: {relation: obj}, relation: x, example: новый дом}]",
    );
    assert_has(&run(&["grammar", "check", &idle], "").out, &["rewrite idle: it does not apply"]);
}

#[test]
fn any_rewrites_leave_a_tree() {
    let moves = ["above", "left", "right", "left-sibling", "right-sibling", "left-phrase", "right-phrase"]
        .map(|path| format!("attach: {path}"))
        .into_iter()
        .chain(
            ["demote: same", "demote: x, carry: all", "demote: x, carry: outer, relation: y", "relation: z"]
                .map(String::from),
        );
    let text: String = prose().lines().step_by(9).map(|line| format!("{line}\n\n")).collect();
    for movement in moves {
        let rules = format!("rewrites: [{{{movement}}}, {{dependent: {{side: left}}, {movement}}}]");
        assert!(parser(&rules).parse(&text).unwrap().iter().all(is_tree), "{movement}");
    }
}

#[test]
fn the_rest_is_parsed_again_around_a_pin() {
    let mut worker = Parser::new().worker();
    let mut pinned =
        |text: &str, pins: &[Pin]| worker.parse_pinned(sentence(text), pins).map(|parse| links(&parse));
    assert_eq!(pinned("Мать любит дочь", &[Pin::word(2).feats("Case=Nom")]).unwrap(), "obj2 root0 nsubj2");
    assert_eq!(
        pinned("Он нашёл ключ от склада", &[Pin::word(4).head(1)]).unwrap(),
        "nsubj2 root0 obj2 case5 obl2"
    );
    assert_eq!(
        pinned("Мать любит дочь", &[Pin::word(2).head(1).relation("mine")]).unwrap(),
        "nsubj2 root0 mine2"
    );
    for (pins, cause) in [
        (vec![Pin::word(0).head(1), Pin::word(1).head(0)], "cycle"),
        (vec![Pin::word(0).head(None), Pin::word(1).relation("root")], "another word is pinned as the root"),
        (vec![Pin::word(3).head(0)], "past the sentence's 3 words"),
        (vec![Pin::word(1).feats("Case=Gen")], "no such reading"),
        (vec![Pin::word(1).relation("a\tb")], "cannot be a relation"),
    ] {
        assert_has(&pinned("Мать любит дочь", &pins).unwrap_err().to_string(), &[cause]);
    }
    let parse = parser(&format!("rewrites: [{PREPOSITIONS}]"))
        .worker()
        .parse_pinned(sentence("Он живёт в доме"), &[Pin::word(3).head(2)]);
    assert_eq!(links(&parse.unwrap()), "nsubj2 root0 obl2 pobj3");
}

#[test]
fn pins_that_are_accepted_all_hold() {
    let pin = (
        prop::option::of(0..8usize),
        prop::option::of(prop::sample::select(vec!["obj", "case", "obl:x", "mine"])),
    );
    let pins = prop::collection::btree_map(0..7usize, pin, 1..6);
    let parsers =
        [Parser::builder().kbest(3).build().unwrap(), parser(&format!("rewrites: [{PREPOSITIONS}]"))];
    let config =
        Config { cases: 80, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let test = TestRunner::new(config).run(&(pins, 0..2usize), |(wishes, parser)| {
        let pins = wishes.iter().map(|(&word, (head, relation))| {
            let pin = head.map_or(Pin::word(word), |head| Pin::word(word).head(head.checked_sub(1)));
            relation.iter().copied().fold(pin, Pin::relation)
        });
        let parse = parsers[parser]
            .worker()
            .parse_pinned(sentence("Мальчик нашёл ключ от старого склада ."), &pins.collect::<Vec<_>>());
        prop_assume!(parse.is_ok());
        let parse = parse.unwrap();
        prop_assert!(is_tree(&parse));
        for tree in parse.trees() {
            for (&word, (head, relation)) in &wishes {
                let link = tree.links().nth(word).unwrap();
                prop_assert!(head.is_none_or(|head| link.head == head.checked_sub(1)));
                prop_assert!(relation.is_none_or(|relation| link.relation == relation));
            }
        }
        Ok(())
    });
    test.unwrap();
}

#[test]
fn any_whole_tree_can_be_pinned() {
    let (mut worker, mut random) = (Parser::new().worker(), fastrand::Rng::with_seed(1));
    for _ in 0..25 {
        let mut order: Vec<usize> = (0..7).collect();
        random.shuffle(&mut order);
        let mut heads = [None; 7];
        (1..7).for_each(|at| heads[order[at]] = Some(order[random.usize(..at)]));
        let pins: Vec<_> = (0..7).map(|word| Pin::word(word).head(heads[word])).collect();
        let parse = worker.parse_pinned(sentence("Мальчик нашёл ключ от старого склада ."), &pins).unwrap();
        assert!(is_tree(&parse) && parse.tree().links().map(|link| link.head).eq(heads), "{heads:?}");
    }
}

/// The test set's sentences in another convention: every other one to learn from, and the rest.
fn convention(rewrites: &str) -> [String; 2] {
    let parses = parser(&format!("rewrites: [{rewrites}]")).parse(&prose().replace('\n', "\n\n")).unwrap();
    [0, 1].map(|half| parses.iter().skip(half).step_by(2).map(Parse::to_conllu).collect())
}

#[test]
fn a_convention_is_learned_as_a_few_rules_that_hold_on_other_sentences() {
    let scratch = Scratch::new();
    let [taught, rest] = convention(&format!(
        "{PREPOSITIONS}, {{dependent: {{relation: obj}}, relation: \"1-компл\"}}, {{dependent: {{lemma: \",\"}}, attach: left}}"
    ));
    let (grammar, dev) = (scratch.path("my.yaml"), scratch.file("rest.conllu", &rest));
    let report = &json(&["learn", "--json", "--dev", &dev, "-o", &grammar], &taught)[0];
    assert!(report["held_out"]["las_before"].as_f64() < Some(85.0), "{report}");
    assert_eq!(
        (&report["held_out"]["las_after"], report["rules"].as_array().unwrap().len()),
        (&100.0.into(), 3)
    );
    assert_eq!(json(&["eval", "--json", "--grammar", &grammar], &rest)[0]["las"], 100.0);
    let text = read(&grammar);
    assert_has(
        &text,
        &["extends: ru\n", "name: case-heads-its-governor", "name: obj-as-1-компл", "links and broke 0."],
    );
    assert_eq!(text.matches("example: ").count(), 3);
    ok(&["grammar", "check", &grammar], "");
    ok(&["learn", "--threads", "1", "--dev", &dev, "-o", &scratch.path("again.yaml")], &taught);
    assert_eq!(read(&scratch.path("again.yaml")), text);
}

#[test]
fn learning_goes_on_from_a_grammar_beside_it_or_in_it() {
    let scratch = Scratch::new();
    let [taught, _] =
        convention(&format!("{PREPOSITIONS}, {{dependent: {{relation: obj}}, relation: dobj}}"));
    let (first, second) = (scratch.path("first.yaml"), scratch.path("second.yaml"));
    assert_has(
        &ok(&["learn", "--max-rules", "1", "-o", &first], &taught),
        &["1 rule and", "learned without it"],
    );
    let before = read(&first);
    ok(&["learn", "--grammar", &first, "-o", &second], &taught);
    assert_has(&read(&second), &["extends: \"first.yaml\""]);
    assert_has(&refused(1, &["learn", "--grammar", &second, "-o", &first], &taught), &["needs this file"]);
    ok(&["learn", "--grammar", &first, "-o", &first], &taught);
    assert!(read(&first).starts_with(&before));
    assert_eq!(json(&["eval", "--json", "--grammar", &first], &taught)[0]["las"], 100.0);
}

#[test]
fn rules_are_added_to_a_grammar_however_it_is_laid_out_and_stored() {
    let scratch = Scratch::new();
    let gold =
        ok(&["parse"], "Он читает книгу. Мы купили хлеб. Кот ловит мышь. Она пишет письмо. Я вижу дом.")
            .replace("\tobj\t", "\tyes\t");
    let learn_in_place = |file: &str| {
        ok(&["learn", "--grammar", file, "-o", file], &gold);
        assert_eq!(json(&["eval", "--json", "--grammar", file], &gold)[0]["las"], 100.0, "{file}");
        std::fs::read(file).unwrap()
    };
    learn_in_place(&scratch.file("flow.yaml", "{extends: ru, rewrites: []}"));
    let closed = learn_in_place(&scratch.file("closed.yaml", "extends: ru\n...\n"));
    assert_has(&String::from_utf8(closed).unwrap(), &["relation: \"yes\"\n", "\n...\n"]);
    let start = "# Правила нашего проекта\r\nextends: ru\r\n";
    let older = encoding_rs::WINDOWS_1251.encode(start).0;
    let bytes = learn_in_place(&scratch.file("windows.yaml", &older));
    assert!(bytes.starts_with(&older) && bytes.len() > older.len() && bytes.ends_with(b"\r\n"));
    let packed = scratch.path("my.yaml.gz");
    ok(&["learn", "--max-rules", "0", "-o", &packed], &gold);
    assert!(std::fs::read(&packed).unwrap().starts_with(b"\x1f\x8b"));
    assert!(learn_in_place(&packed).starts_with(b"\x1f\x8b"));
}

#[test]
fn a_misread_word_gets_a_lexicon_entry_and_nothing_else_is_invented() {
    let text = "Врач назначил ксарелто.\n\nОн пьёт ксарелто.\n\nМы купили хлеб.";
    let knowing = parser("lexicon: [{lemma: ксарелто, upos: NOUN, feats: Gender=Neut}]");
    let gold: String = knowing.parse(text).unwrap().iter().map(Parse::to_conllu).collect();
    let sentences = || Reader::from_text(&gold, InputFormat::Conllu).map(Result::unwrap).collect::<Vec<_>>();
    let learned = Parser::new().learn(sentences(), Vec::new(), Default::default()).unwrap();
    assert_has(&learned.grammar().to_string(), &["{form: ксарелто, lemma: ксарелто, upos: NOUN"]);
    let again = knowing.learn(sentences(), Vec::new(), Default::default()).unwrap();
    assert_has(&again.to_string(), &["0 rules and 0 words", "Nothing was gained"]);
    assert_has(
        &knowing.learn(sentences()[..1].to_vec(), Vec::new(), Default::default()).unwrap().to_string(),
        &["too few"],
    );
}

#[test]
fn stored_rewrites_still_open() {
    let parsed = ok(&["parse", "--grammar", "tests/formats/rewrites-2.yaml"], "Он живёт в доме.");
    assert_eq!([column(&parsed, 6), column(&parsed, 7)], ["2 0 2 3 4", "nsubj root loc pobj punct"]);
}
