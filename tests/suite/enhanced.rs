//! The enhanced graph.

use crate::common::*;
use crate::find::links::tree;

const FACTS: &str = "[2:;verb;] >nsubj [1:] >obj [3:]";

/// The links that the graph has and the tree lacks, as `head>relation>dependent`, in the order of their dependents.
fn added(conllu: &str) -> String {
    let rows: Vec<Vec<&str>> =
        conllu.lines().filter(|line| line.contains('\t')).map(|row| row.split('\t').collect()).collect();
    let links =
        rows.iter().flat_map(|row| row[8].split('|').map(move |link| (row, link.split_once(':').unwrap())));
    let links = links.filter(|(row, (head, relation))| *head != row[6] || !relation.starts_with(row[7]));
    let link = |(row, (head, relation)): (&Vec<&str>, (&str, &str))| {
        format!("{}>{relation}>{}", rows[head.parse::<usize>().unwrap() - 1][1], row[1])
    };
    links.map(link).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let text: String = cases.iter().map(|case| format!("{}\n", case.0)).collect();
    let output = ok(&["parse", "--enhanced", "--input", "lines"], text);
    let found: Vec<_> =
        cases.iter().zip(output.split("\n\n")).map(|(case, conllu)| (case.0, added(conllu))).collect();
    assert_eq!(found, cases.iter().map(|case| (case.0, case.1.to_owned())).collect::<Vec<_>>());
}

#[test]
fn conjuncts_share_what_agreement_and_valency_allow() {
    check(&[
        ("Он купил хлеб и молоко.", "купил>obj>молоко"),
        ("Мы жили в Москве и Твери.", "жили>obl:в:loc>Твери"),
        ("Он купил и продал дом.", "продал>nsubj>Он купил>obj>дом"),
        ("Он сидел и читал книгу.", "читал>nsubj>Он"),
        ("Он открыл дверь и ушёл.", "ушёл>nsubj>Он"),
        ("Он поел и прочитал книгу.", "прочитал>nsubj>Он"),
        ("Он бежал и был пойман.", "пойман>nsubj:pass>Он"),
        ("Он пришёл, и стемнело.", ""),
        ("Он пришёл, она встала и ушла.", "ушла>nsubj>она"),
    ]);
}

#[test]
fn an_xcomp_gets_its_subject() {
    check(&[
        ("Сосед решил продать дом.", "продать>nsubj:xsubj>Сосед"),
        ("Врач велел больному лежать.", "лежать>nsubj:xsubj>больному"),
        ("Врач велел лежать.", ""),
        ("Мать заставила сына учиться.", "учиться>nsubj:xsubj>сына"),
        ("Отец обещал сыну приехать.", "приехать>nsubj:xsubj>Отец"),
        ("Он хочет начать работать.", "начать>nsubj:xsubj>Он работать>nsubj:xsubj>Он"),
        ("Мы считаем брата героем.", "героем>nsubj:xsubj>брата"),
        ("Дом должен быть построен.", "построен>nsubj:pass:xsubj>Дом"),
    ]);
}

#[test]
fn a_relative_pronoun_gives_its_role_to_its_noun() {
    check(&[
        ("Вот книга, которую он купил.", "купил>obj>книга книга>ref>которую"),
        ("Вот дом, в котором мы жили.", "жили>obl:в:loc>дом дом>ref>котором"),
        ("Вот дом, где мы жили.", "жили>obl>дом дом>ref>где"),
        ("Вот сосед, который решил уйти.", "решил>nsubj>сосед уйти>nsubj:xsubj>сосед сосед>ref>который"),
    ]);
}

#[test]
fn obliques_take_their_preposition_and_case() {
    let deps =
        column(&ok(&["parse", "--enhanced"], "Из-за дождя брат друга сидел во дворе в течение часа."), 8);
    assert_has(&deps, &[":obl:изза:gen ", ":nmod:gen ", ":obl:в:loc ", ":obl:в_течение:gen "]);
    let text = "Он пришёл через пять минут. Цена выросла в 2 раза. Он уснул во время урока. Это письмо от Google. Он ушёл в связи со смертью.";
    assert_has(
        &column(&ok(&["parse", "--enhanced"], text), 8),
        &[":через:acc ", ":в:acc ", ":во_время:gen ", ":от:gen ", ":в_связи_с:ins "],
    );
}

#[test]
fn json_has_the_graph_only_when_asked() {
    let token = |extra: &[&str]| {
        json(&[&["parse", "--format", "json"], extra].concat(), "Он решил уйти.")[0]["tokens"][0].clone()
    };
    let deps = serde_json::json!([{"head": 2, "deprel": "nsubj"}, {"head": 3, "deprel": "nsubj:xsubj"}]);
    assert_eq!((&token(&["--enhanced"])["deps"], token(&[]).get("deps")), (&deps, None));
    let found = json(&["find", "--enhanced", "[уйти] >nsubj [1:]", "--format", "json"], "Он решил уйти.");
    assert_eq!(found[0]["captures"]["1"][0]["deps"], deps);
    assert_has(&refused(2, &["parse", "--enhanced", "--format", "svg"], ""), &["conllu, json or tikz"]);
}

#[test]
fn find_follows_the_graph_of_a_parse_or_of_a_file() {
    let text = "Иван и Пётр купили и продали дом.";
    let facts = |extra: &[&str], input: &str| {
        let table =
            ok(&[&["find", "--enhanced", FACTS, "--group-by", "1:phrase,2,3"], extra].concat(), input);
        [0, 1, 2].map(|index| column(&table, index))
    };
    let four = ["1:phrase Иван Иван Пётр Пётр", "2 купить продать купить продать", "3 дом дом дом дом"];
    assert_eq!(facts(&[], text), four);
    assert_eq!(facts(&["--trust-tags"], &ok(&["parse", "--enhanced"], text)), four);
    assert_eq!(facts(&["--trust-tags"], &ok(&["parse"], text)), four);
    assert_eq!(ok(&["find", "-c", FACTS], text), "0\n");
}

#[test]
fn a_pattern_may_leave_out_the_end_of_a_relation() {
    let conllu = ok(&["parse"], "Дом построен в городе.");
    let count = |relation: &str| {
        ok(&["find", "-c", "--trust-tags", "--enhanced", &format!("[] >{relation} []")], &conllu)
            .trim()
            .to_owned()
    };
    assert_eq!(
        ["obl", "obl:в", "obl:в:loc", "obl:в:acc", "obl:на", "nsubj"].map(count),
        ["1", "1", "1", "0", "0", "0"]
    );
    assert_has(&run(&["find", "[] >obl:в []"], "").err, &["enhanced graph"]);
    assert_has(&refused(2, &["find", "--enhanced", "[дом]"], ""), &["patterns with links"]);
}

#[test]
fn a_files_own_graph_is_followed_as_it_is() {
    let conllu = |deps: &str| {
        let rows = tree("а а X _ 0 root / б б X _ 1 obj / в в X _ 1 conj");
        rows.replace("root\t_", "root\t0:root|2:nmod")
            .replace("obj\t_", &format!("obj\t{deps}"))
            .replace("conj\t_", "conj\t2.1:obj")
    };
    let count = |pattern| ok(&["find", "-c", "--trust-tags", "--enhanced", pattern], conllu("1:iobj"));
    assert_eq!(
        ["[] >iobj []", "[] >obj []", "[] >conj []", "[б] >> []"].map(count),
        ["1\n", "0\n", "1\n", "2\n"]
    );
    assert_has(
        &refused(1, &["find", "--trust-tags", "--enhanced", "[] > []"], conllu("9:obj")),
        &["<stdin>:2", "9:obj"],
    );
}

#[test]
fn a_shared_link_is_as_doubtful_as_those_that_it_rests_on() {
    let text = "Сосед решил продать дом.";
    let tokens = &json(&["parse", "--format", "json"], text)[0]["tokens"];
    let least =
        [0, 2].map(|word| tokens[word]["confidence"].as_f64().unwrap()).into_iter().fold(1.0, f64::min);
    let count = |share: f64| {
        let share = share.min(1.0).to_string();
        ok(&["find", "-c", "--enhanced", "[продать] >nsubj []", "--min-confidence", &share], text)
    };
    assert_eq!([count(least - 0.001), count(least + 0.001)], ["1\n", "0\n"]);
}

#[test]
fn every_graph_is_sorted_and_hangs_together() {
    let prose: String = prose().lines().step_by(4).flat_map(|line| [line, "\n"]).collect();
    for parse in hurma::Parser::builder().confidence(false).build().unwrap().parse(&prose).unwrap() {
        let (graph, mut reached) = (parse.tree().enhanced(), vec![false; parse.sentence().tokens().len()]);
        assert!(graph.is_sorted_by(|one, next| one < next), "{parse}");
        for edge in graph.iter().cycle().take(graph.len() * reached.len()) {
            assert_ne!(edge.head, Some(edge.dependent));
            reached[edge.dependent] |= edge.head.is_none_or(|head| reached[head]);
        }
        assert!(!reached.contains(&false), "{parse}");
    }
}
