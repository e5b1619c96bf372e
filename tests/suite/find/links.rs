//! Patterns with links, and the tables of their matches.

use hurma::{Patterns, Search, SearchOptions};

use crate::common::*;

const TEXT: &str =
    "Суд принял важное решение. Ёж спит. Вчера парламент принял закон, а суд принял решение.\n";

/// CoNLL-U from rows of `form lemma UPOS feats head relation`, with ` / ` between them.
pub fn tree(rows: &str) -> String {
    let row = |(id, row): (usize, &str)| {
        let [form, lemma, upos, feats, head, relation] = row.split(' ').collect::<Vec<_>>()[..] else {
            panic!()
        };
        format!("{id}\t{form}\t{lemma}\t{upos}\t_\t{feats}\t{head}\t{relation}\t_\t_\n")
    };
    (1..).zip(rows.split(" / ")).map(row).collect::<String>() + "\n"
}

fn gold() -> String {
    tree(
        "Интересную интересный ADJ Case=Acc 4 amod / он он PRON Case=Nom 3 nsubj / читал читать VERB _ 0 root / \
         книгу книга NOUN Case=Acc 3 obj / , , PUNCT _ 6 punct / купленную купить VERB Case=Acc 4 acl / \
         вчера вчера ADV _ 6 advmod / , , PUNCT _ 6 punct / молча молча ADV _ 3 advmod",
    )
}

/// Some columns of a table, without its header.
fn cells(table: &str, columns: std::ops::Range<usize>) -> Vec<String> {
    table.lines().skip(1).map(|row| row.split('\t').collect::<Vec<_>>()[columns.clone()].join("|")).collect()
}

#[test]
fn raw_text_is_parsed_on_the_way() {
    let pattern = "[1:принять;verb;] >nsubj [2:] >obj [3:;noun;]";
    assert_has(
        &ok(&["find", pattern], TEXT),
        &["⟦Суд⟧ ⟦принял⟧ важное ⟦решение⟧.\n", "⟦парламент принял закон⟧"],
    );
    let table = ok(&["find", pattern, "--format", "tsv"], TEXT);
    assert_eq!(cells(&table, 10..13), ["принял|Суд|решение", "принял|парламент|закон", "принял|суд|решение"]);
    assert_eq!(
        ok(&["find", pattern, "--format", "lemmas"], TEXT).lines().next(),
        Some("2\tпринять суд решение")
    );
    let found = &json(&["find", pattern, "--format", "json"], TEXT)[0];
    assert_eq!([&found["phrases"]["3"], &found["captures"]["3"][0]["deprel"]], ["важное решение", "obj"]);
}

#[test]
fn skipping_sentences_loses_no_match() {
    let (prose, parsed) = (prose(), ok(&["parse"], prose()));
    // Among them are readings that only the parser has, and `!`, which is true of any chosen reading.
    for pattern in [
        "[;verb;] >obj [;!noun;]",
        "[] > [;pron;]",
        "[;noun;case+] >amod [;adj;case+]",
        "[;propn;] < [] !>> [;adp;]",
        "[;!adj;][;!noun;case=r]",
    ] {
        let matches =
            |input: &str, flag| cells(&ok(&["find", pattern, flag, "--format", "tsv"], input), 6..9);
        let found = matches(&prose, "--parse");
        assert!(!found.is_empty(), "{pattern}");
        assert_eq!(found, matches(&parsed, "--trust-tags"), "{pattern}");
    }
}

#[test]
fn only_sentences_that_could_match_are_parsed() {
    // A sentence that is too long gets a warning when it is parsed.
    let warnings = |pattern| run(&["find", pattern], "кот спит ".repeat(160)).err;
    assert_has(&warnings("[спать] > [кот]"), &["in pieces"]);
    assert_eq!([warnings("[спать] > [пёс]"), warnings("[спать] . [кот]")], ["", ""]);
}

#[test]
fn trusted_tags_serve_runs_of_words_too() {
    let tagged = tree("Они они PRON _ _ _ / стали стать VERB _ _ _")
        + &tree("из из ADP _ _ _ / стали сталь NOUN _ _ _");
    assert_eq!(ok(&["find", "-c", "[сталь;noun;]"], &tagged), "2\n");
    assert_eq!(ok(&["find", "--trust-tags", "[сталь;noun;]"], &tagged), "из ⟦стали⟧\n");
    assert_has(&refused(1, &["find", "--trust-tags", "[] > []"], &tagged), &["<stdin>:1", "no HEAD"]);
    assert_has(&refused(1, &["find", "--trust-tags", "[]"], TEXT), &["no tags to trust"]);
    assert_has(&run(&["find", "[] > []"], gold()).err, &["--trust-tags"]);
}

#[test]
fn siblings_share_a_head() {
    let pairs = |pattern| cells(&ok(&["find", "--trust-tags", pattern, "--format", "tsv"], gold()), 7..8);
    assert_eq!(pairs("[] $+ []"), ["вчера ,"]);
    assert_eq!(pairs("[он] $++ []"), ["он книга", "он молча"]);
    assert_eq!(pairs("[книга] $-- [] !$+ []"), ["книга он"]);
    assert_has(&Patterns::new("[]+ $+ []").unwrap_err().to_string(), &["repetitions"]);
    assert_has(&Patterns::new("[] > [] $").unwrap_err().to_string(), &["anchors"]);
}

#[test]
fn one_parse_serves_many_searches() {
    let parses =
        hurma::Parser::builder().confidence(false).build().unwrap().parse("Они стали есть хлеб.").unwrap();
    let count = |pattern, change: fn(&mut SearchOptions)| {
        let mut options = SearchOptions::default();
        change(&mut options);
        let search = Search::new(Patterns::new(pattern).unwrap(), options).unwrap();
        search.find_in_parse(&parses[0]).map(|matches| matches.len()).ok()
    };
    assert_eq!(
        [count("[сталь]", |_| ()), count("[сталь]", |options| options.parse = true)],
        [Some(1), Some(0)]
    );
    assert_eq!(count("[] >nsubj []", |options| options.enhanced = true), Some(2));
    assert_eq!(count("[] > []", |options| options.min_confidence = 0.5), None);
}

#[test]
fn a_broken_tree_comes_after_the_matches_before_it() {
    let run = run(&["find", "--trust-tags", "[] >obj []"], gold() + &tree("а а X _ 2 obj / б б X _ 1 obj"));
    assert_eq!((run.code, run.out.lines().count()), (Some(1), 1));
    assert_has(&run.err, &["<stdin>:12", "cycle"]);
}

#[test]
fn a_capture_gives_its_word_or_its_phrase() {
    let arguments =
        ["find", "--trust-tags", "[] >obj ([1:] >acl [2:])", "--captures", "1,1:lemma,1:phrase,2:phrase"];
    assert_eq!(
        ok(&arguments, gold()),
        "left\tmatch\tright\t1\t1:lemma\t1:phrase\t2:phrase\tfile\tline\tsent_id\tpattern\n\
         Интересную он\tчитал книгу , купленную\tвчера , молча\tкнигу\tкнига\t\
         Интересную … книгу , купленную вчера\tкупленную вчера\t<stdin>\t1\t1\t1\n"
    );
    assert_has(&refused(2, &["find", "[1:]", "--captures", "1:phrase"], ""), &["--parse"]);
    assert_has(&refused(2, &["find", "[1:]", "--group-by", "2"], ""), &["no capture 2"]);
}

#[test]
fn doubtful_links_are_dropped_and_still_deny() {
    let prose = prose();
    let count = |pattern, least| {
        ok(&["find", "-c", pattern, "--min-confidence", least], &prose).trim().parse::<u32>().unwrap()
    };
    let parses = json(&["parse", "--format", "json"], &prose);
    let links = parses
        .iter()
        .flat_map(|parse| parse["tokens"].as_array().unwrap())
        .filter(|token| token["head"] != 0);
    // JSON rounds to four decimals.
    let sure = links.filter(|token| token["confidence"].as_f64().is_some_and(|share| share == 1.0)).count();
    assert_eq!(count("[] > []", "0.99995") as usize, sure);
    assert!(count("[] > []", "0.99995") < count("[] > []", "0"));
    assert_eq!(count("[] !> []", "0.99995"), count("[] !> []", "0"));
}

#[test]
fn groups_are_counted_and_scored() {
    let table = ok(&["find", "[1:;verb;] >obj [2:]", "--group-by", "1,2"], format!("{TEXT}Закон строг."));
    // 14 + log2(2 * 2 / (3 + 2)) and 14 + log2(2 * 1 / (3 + 2)): `закон` counts where nothing matches too.
    assert_eq!(
        table,
        "1\t2\tcount\tfrequency\tlogdice\nпринять\tрешение\t2\t2\t13.68\nпринять\tзакон\t1\t2\t12.68\n"
    );
    let arguments = ["find", "[] >obj [2:]", "--group-by", "2", "--min-count", "2", "--format", "csv-ru"];
    assert_eq!(ok(&arguments, TEXT), "\u{feff}2;count;frequency;logdice\r\nрешение;2;2;13,68\r\n");
}

#[test]
fn csv_keeps_text_as_text() {
    let table = ok(&["find", "[1:дом]", "--format", "csv"], "- Да, \"дом\" тут");
    assert!(table.starts_with("\u{feff}left,match,right,1,file,"));
    let rows: Vec<_> =
        csv::Reader::from_reader(table.as_bytes()).into_records().map(Result::unwrap).collect();
    assert_eq!(rows[0].iter().take(4).collect::<Vec<_>>(), ["'- Да, \"", "дом", "\" тут", "дом"]);
    assert_eq!(ok(&["find", "[дом]", "--format", "csv"], "").lines().count(), 1);
}

#[test]
fn mistakes_in_links_get_a_caret() {
    for (pattern, cause) in [
        ("[] >obj", "a word is needed"),
        ("[][] > []", "an operator is needed"),
        ("[]+ > []", "repetitions"),
        ("[] > ([] > []", "never closed"),
        ("[] >obj: []", "not a relation"),
        ("[] <root []", "!< []"),
        ("[] !> [1:]", "cannot be captured"),
    ] {
        assert_has(&Patterns::new(pattern).unwrap_err().to_string(), &[cause, "^"]);
    }
    assert_has(&refused(2, &["find", "[] >nsbj []"], ""), &["did you mean `nsubj`"]);
    // Inside a terminal, these signs are letters as they always were.
    assert_eq!(ok(&["find", "-c", "[>][\\]|.]"], "а > ."), "1\n");
}

#[test]
fn the_limits_cover_links() {
    let nested = "([] > ".repeat(101) + "[]" + &")".repeat(101);
    for pattern in ["[] > ".repeat(1000) + "[]", nested] {
        assert_has(&Patterns::new(&pattern).unwrap_err().to_string(), &["limit"]);
    }
    let flat = tree(&format!("а а X _ 0 root{}", " / б б X _ 1 dep".repeat(30)));
    // More assignments than can be listed, and none after more tries than can be made.
    for (dependents, count) in [(12, "50000\n"), (31, "0\n")] {
        let run = run(&["find", "-c", "--trust-tags", &format!("[]{}", " > []".repeat(dependents))], &flat);
        assert_eq!(run.out, count);
        assert_has(&run.err, &["<stdin>:1", "limit"]);
    }
}

#[test]
fn the_users_lexicon_serves_every_search() {
    let scratch = Scratch::new();
    let grammar =
        scratch.file("my.yaml", "extends: ru\nlexicon:\n  - {form: зюзьнул, lemma: зюзя, upos: NOUN}\n");
    let with = |arguments: &[&str], text| ok(&[arguments, &["--grammar", &grammar]].concat(), text);
    let text = "Вот новый зюзьнул. Зюзьнул тут.";
    assert_eq!(ok(&["find", "-c", "[зюзя]"], text), "0\n");
    assert_eq!(with(&["find", "-c", "[зюзя]"], text), "2\n");
    assert_has(&with(&["find", "[1:зюзя] > [новый]", "--group-by", "1"], text), &["зюзя\t1\t2\t"]);
    assert_has(&with(&["chunk"], text), &["[новый *зюзьнул*"]);
    assert_has(&with(&["lexcomb", "build", "--parse"], text), &["зюзя\tamod\t_\tновый"]);
    let links = scratch.file("my.links", "ADJ NOUN\t1\t2\n");
    assert_eq!(column(&with(&["patterns", "apply", "--patterns", &links], "новый зюзьнул"), 6), "2 _");
}
