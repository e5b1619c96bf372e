//! Grammars made of other grammars, and rules that win.

use hurma::{Criterion, Grammar, Parser};

use crate::common::*;

fn parser(yaml: &str) -> Parser {
    Parser::builder().grammar(Grammar::from_yaml(yaml, "my.yaml").unwrap()).build().unwrap()
}

fn on_tiny(yaml: &str) -> Parser {
    parser(&format!("extends: {TINY}\n{yaml}"))
}

fn relations(parser: &Parser, text: &str) -> String {
    parser.parse(text).unwrap()[0].tree().links().map(|link| link.relation).collect::<Vec<_>>().join(" ")
}

fn weight(parser: &Parser, text: &str) -> f32 {
    parser.parse(text).unwrap()[0].tree().weight()
}

fn mistake(yaml: &str) -> String {
    Grammar::from_yaml(yaml, "my.yaml").unwrap_err().to_string()
}

const POSSESSOR: &str =
    "{name: mine, rule: NP -> AP NP, head: right, dependent: {POS: DET, form: [его, ее, их]}";

#[test]
fn an_insisting_rule_overrules_the_network_and_changes_nothing_else() {
    let text = "Мы видели её дом и этот сад.";
    assert_eq!(relations(&Parser::new(), text), "nsubj root det obj cc det conj punct");
    let mine = parser(&format!("extends: ru\nrules: [{POSSESSOR}, relation: nmod, insist: true}}]"));
    assert_eq!(relations(&mine, text), "nsubj root nmod obj cc det conj punct");
}

#[test]
fn a_forbidden_relation_is_given_by_no_rule_and_nor_are_its_subtypes() {
    let ban = |relation| {
        format!(
            "extends: ru\nrules: [{{rule: VP -> NP VP, head: right, relation: {relation}, forbid: true}}]"
        )
    };
    assert_eq!(relations(&Parser::new(), "Дом построен."), "nsubj:pass root punct");
    assert!(!relations(&parser(&ban("nsubj")), "Дом построен.").starts_with("nsubj"));
    assert_eq!(relations(&parser(&ban("obj")), "Дом построен."), "nsubj:pass root punct");
}

#[test]
fn own_rules_go_first_a_namesake_replaces_and_a_rule_can_be_removed() {
    let rule = |parser: Parser| {
        parser.parse("новый дом").unwrap()[0].tree().links().next().unwrap().rule.map(str::to_owned)
    };
    let own = "rules: [{name: own, rule: NP -> AP NP, head: right, relation: amod}]";
    assert_eq!(rule(on_tiny(own)).as_deref(), Some("own"));
    let replaced = on_tiny("rules: [{name: adjective-noun, rule: NP -> AP NP, head: right, relation: det}]");
    assert_eq!(relations(&replaced, "новый дом"), "det root");
    assert_eq!(rule(on_tiny("remove: adjective-noun")), None);
    assert_has(
        &mistake(&format!("extends: {TINY}\nremove: adjective-nuon")),
        &["my.yaml:2", "`adjective-noun`"],
    );
}

#[test]
fn numbers_apart_from_the_rules_count_unless_the_rule_itself_has_one() {
    let gain = |yaml: &str| weight(&on_tiny(yaml), "новый дом") - weight(&on_tiny(""), "новый дом");
    approx::assert_abs_diff_eq!(gain("weights: {rules: {adjective-noun: 3}}"), 3.0, epsilon = 1e-3);
    let both = "weights: {rules: {a: 3}}\nrules: [{name: a, rule: NP -> AP NP, head: right, relation: amod, weight: 2}]";
    approx::assert_abs_diff_eq!(gain(both), 2.0, epsilon = 1e-3);
    assert_eq!(on_tiny("k: {lexical: 7}").k().get(Criterion::Lexical), 7.0);
    assert_has(&mistake("extends: ru\nweights: {rules: {nonesuch: 1}}"), &["my.yaml:2", "no `nonesuch`"]);
}

#[test]
fn a_list_or_condition_is_changed_for_inherited_rules_too_and_may_add_to_itself() {
    let scratch = Scratch::new();
    let base = "lists: {l: [новый]}\nconditions: {c: {lemma: $l}}\nk: {context: 0}\n\
        rules: [{rule: NOUN -> ADJ NOUN, head: right, relation: amod, dependent: c}]";
    let base = scratch.file("base.yaml", base);
    let both = |yaml: &str| {
        ["новый дом", "старый дом"]
            .map(|text| relations(&parser(&format!("extends: {base}\n{yaml}")), text).starts_with("amod"))
    };
    assert_eq!(both(""), [true, false]);
    assert_eq!(both("lists: {l: [старый]}"), [false, true]);
    assert_eq!(both("lists: {l: [$l, старый]}"), [true, true]);
    assert_eq!(both("conditions: {c: {any: [c, d]}, d: {lemma: старый}}"), [true, true]);
    assert_has(&mistake("rules: []\nconditions: {a: {is: b}, b: {is: a}}"), &["my.yaml:2", "through itself"]);
}

#[test]
fn paths_start_from_the_file_and_the_text_of_a_grammar_needs_none_of_them() {
    let scratch = Scratch::new();
    scratch.file("base.yaml", read(TINY));
    scratch.file(
        "adverbs.yaml",
        "# Adverbs.\nrules: {rule: VP -> ADV VP, head: right, relation: advmod, dependent: {not: form=2.50}}",
    );
    let grammar =
        Grammar::from_file(scratch.file("my.yaml", "extends: base.yaml\ninclude: adverbs.yaml")).unwrap();
    drop(scratch);
    assert_eq!(relations(&parser(&grammar.to_string()), "Мальчик быстро читает"), "nsubj advmod root");
}

#[test]
fn a_mistake_in_another_file_names_that_file() {
    let scratch = Scratch::new();
    let error = |yaml: &str| Grammar::from_file(scratch.file("my.yaml", yaml)).unwrap_err().to_string();
    scratch.file("part.yaml", "\nrules: [{rule: X -> X X, head: lft, relation: dep}]");
    assert_has(&error("include: part.yaml"), &["part.yaml:2", "`left`"]);
    assert_has(&error("\nextends: lost.yaml"), &["my.yaml:2", "cannot read", "lost.yaml"]);
    assert_has(&error("extends: my.yaml"), &["my.yaml:1", "circle"]);
}

#[test]
fn the_exported_grammar_is_one_file_with_all_the_comments_and_the_same_trees() {
    let exported = ok(&["grammar", "export"], "");
    assert!(!exported.lines().any(|line| line.starts_with("include:") || line.starts_with("extends:")));
    for part in std::fs::read_dir("grammars/ru").into_iter().flatten() {
        let text = read(part.unwrap().path().to_str().unwrap());
        let rules = text.split_once("\nrules:").map_or("", |parts| parts.1);
        rules.lines().for_each(|line| assert!(exported.contains(line), "lost: {line}"));
    }
    let scratch = Scratch::new();
    let path = scratch.file("all.yaml", exported);
    assert_eq!(ok(&["parse", "--grammar", &path], prose()), ok(&["parse"], prose()));
}

#[test]
fn a_mark_carries_features_upward_and_a_fault_says_what_it_breaks() {
    let yaml = "k: {context: 0, lexical: 0}\nwords:
  - {category: WH, when: {lemma: который, Case: Nom}, mark: wh, carry: Gender}\nrules:
  - {rule: VERB -> WH VERB, head: right, relation: nsubj, pass: wh}
  - {rule: NOUN -> NOUN NOUN, head: left, relation: nmod, dependent: {Case: Gen}}
  - {name: relative, rule: NOUN -> NOUN VERB, head: left, relation: acl, agree: {Gender: wh.Gender}}
  - {name: wrong, rule: NOUN -> NOUN VERB, head: left, relation: acl, breaks: relative}";
    let parser = parser(yaml);
    let clause = |text: &str| parser.parse(text).unwrap().remove(0);
    let head = |text: &str| clause(text).tree().links().last().unwrap().head;
    assert_eq!((head("брат актрисы который поёт"), head("брат актрисы которая поёт")), (Some(0), Some(1)));
    let faulty = clause("брат которая поёт");
    assert_has(&faulty.to_conllu(), &["Fault=relative|FaultReason=wh.Gender is Fem against Masc"]);
    assert_has(
        &faulty.to_json(),
        &[r#""relaxed":true,"fault":{"rule":"relative","reason":"wh.Gender is Fem"#],
    );
    let again = ok(&["parse", "--grammar", TINY], faulty.to_conllu());
    assert!(!again.contains("Fault"), "{again}");
}

#[test]
fn a_word_that_looks_like_a_number_stays_a_word_and_on_means_true() {
    for form in ["2.50", "1e3", "0x10", "True"] {
        let yaml = format!(
            "k: {{context: 0}}\nlists: {{weight: [{form}]}}\nwords: [{{category: A, when: {{form: $weight}}}}, {{category: B}}]\n\
            rules: [{{rule: B -> B A, head: left, relation: appos, relaxed: on}}]"
        );
        let parse = parser(&yaml).worker().parse(hurma::Sentence::from_tokens(["цена", form]).unwrap());
        assert!(parse.tree().links().last().unwrap().relaxed, "{form}");
    }
    assert_has(
        &mistake("rules: [{rule: X -> X X, head: left, relation: dep, relaxed: oh}]"),
        &["`true` or `false`"],
    );
}

#[test]
fn confidence_answers_to_a_weight_as_odds_do() {
    let odds = |weight: f32| {
        let rule = format!(
            "{{name: own, rule: Noun -> Noun PP, head: left, relation: nmod, dependent: tight, weight: {weight}}}"
        );
        let builder = Parser::builder()
            .grammar(Grammar::from_yaml(&format!("extends: ru\nrules: [{rule}]"), "my").unwrap());
        let parse =
            builder.kbest(5).build().unwrap().parse("Он увидел девушку с биноклем.").unwrap().remove(0);
        let links = || parse.trees().iter().map(|tree| tree.links().nth(4).unwrap());
        let of = |relation| links().find(|link| link.relation == relation).unwrap().confidence.unwrap();
        of("nmod") / of("obl")
    };
    approx::assert_relative_eq!(odds(1.0) / odds(0.0), std::f32::consts::E, max_relative = 0.1);
}

#[test]
fn explain_finds_the_strict_rule_that_another_reading_allows_and_answers_first() {
    let text = ok(&["explain", "Закон принял парламент.", "--link", "принял:Закон:obj"], "");
    let (answer, _) = text.split_once("Readings").unwrap();
    assert_has(answer, &["принял -> Закон obj is "]);
    assert!(!answer.contains("relaxed") && answer.contains("verb-object"), "{text}");
}

#[test]
fn a_link_is_lowered_to_its_real_head_and_keeps_its_rule() {
    let parse = Parser::new().parse("Это книга, которую он хотел прочитать.").unwrap().remove(0);
    let link = parse.tree().links().nth(3).unwrap();
    assert_eq!((link.head, link.relation, link.rule), (Some(6), "obj", Some("raised-object")));
    let total: f32 = parse.tree().links().map(|link| link.weights.total()).sum();
    approx::assert_abs_diff_eq!(total, parse.tree().weight(), epsilon = 1e-3);
    let heads = column(&ok(&["parse"], "Какую ты хочешь купить машину?"), 6);
    assert_eq!(heads, "5 3 0 3 4 3");
}

#[test]
fn tune_scale_softens_a_parser_that_is_too_sure_and_keeps_what_it_extends() {
    let scratch = Scratch::new();
    // The treebank disagrees with the parser half of the time.
    let tree = ok(&["parse"], "Мать любит дочь.");
    let swapped =
        tree.replace("\tnsubj\t", "\tx\t").replace("\tobj\t", "\tnsubj\t").replace("\tx\t", "\tobj\t");
    let (gold, tuned) =
        (scratch.file("gold.conllu", (tree + &swapped).repeat(3)), scratch.path("tuned.yaml"));
    let own = scratch.file("my.yaml", "# Mine.\nextends: ru\n");
    ok(&["tune", &gold, "--grammar", &own, "--scale", "--hold", "fault", "-o", &tuned], "");
    assert_has(&read(&tuned), &["# Mine.", "extends: ru"]);
    let confidence = |grammar: &str| {
        let parse = json(&["parse", "--format", "json", "--grammar", grammar], "Мать любит дочь.").remove(0);
        parse["tokens"][0]["confidence"].as_f64().unwrap()
    };
    assert!(confidence(&tuned) < confidence(&own) - 0.1, "{} for {}", confidence(&tuned), confidence(&own));
}
