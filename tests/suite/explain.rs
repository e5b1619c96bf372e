//! What `explain` and `grammar check` say.

use crate::common::*;

#[test]
fn a_subtype_is_another_relation() {
    let answer = |text: &str, link: &str| ok(&["explain", text, "--link", link], "");
    let active = answer("Мама мыла раму.", "мыла:Мама:nsubj:pass");
    assert!(!active.contains("is in the best tree"), "{active}");
    assert_has(&active, &["мыла -> Мама nsubj:pass is "]);
    assert_has(&answer("Мама мыла раму.", "мыла:Мама:nsubj"), &["nsubj is in the best tree"]);
    assert_has(&answer("Дом построен.", "2:1:nsubj:pass"), &["nsubj:pass is in the best tree"]);
    assert!(!answer("Дом построен.", "2:1:nsubj").contains("is in the best tree"));
}

#[test]
fn a_rule_that_insists_in_vain_is_named_with_the_least_weight_that_wins() {
    let (scratch, text) = (Scratch::new(), "Мать любит дочь");
    let grammar = |weight: f64| {
        let rule = format!(
            "{{name: mine, rule: VP -> NP VP, head: right, relation: obj, once: object, \
             dependent: {{lemma: мать, Case: Acc}}, insist: true, weight: {weight}, example: {text}}}"
        );
        scratch.file("my.yaml", format!("extends: ru\nrules: [{rule}]"))
    };
    let idle = |weight| {
        json(&["explain", "--json", "--grammar", &grammar(weight), text], "")[0]["idle_rules"].clone()
    };
    let least = idle(-2.0)[0]["weight"].as_f64().unwrap();
    let advice = [
        "reads Мать as мать NOUN",
        "Case=Nom",
        "Case=Acc",
        &format!("`weight: {least}` on the rule would win"),
    ];
    assert_has(&ok(&["explain", "--grammar", &grammar(-2.0), text], ""), &advice);
    let check = run(&["grammar", "check", &grammar(-2.0)], "");
    assert_eq!(check.code, Some(1));
    assert_has(&check.out, &advice);
    let relation = |weight| column(&ok(&["parse", "--grammar", &grammar(weight)], text), 7);
    assert_eq!([relation(least - 0.1), relation(least)], ["nsubj root obj", "obj root nsubj"]);
    assert_eq!(idle(least), serde_json::json!([]));
}

#[test]
fn a_picture_of_several_trees_has_their_ranks_and_weights_and_the_lemmas_that_differ() {
    let tokens = r#"{"tokens": [{"form": "Мать", "readings": [{"upos": "NOUN", "feats": "Case=Nom"}]},
        {"form": "любит", "readings": [{"upos": "VERB"}]}, {"form": "стекло", "readings": [
        {"upos": "NOUN", "lemma": "стекло", "probability": 0.9}, {"upos": "ADV", "lemma": "стечь", "probability": 0.1}]}]}"#;
    let (scratch, tokens) = (Scratch::new(), tokens.replace('\n', " "));
    let rules = "k: {context: 0}\nrules:
      - {name: a, rule: VERB -> NOUN VERB, head: right, order: either, relation: nsubj}
      - {name: b, rule: VERB -> VERB ADV, head: left, relation: advmod}";
    let parse = ["parse", "--grammar", &scratch.file("my.yaml", rules), "--input", "readings", "--format"];
    for format in ["svg", "dot", "tikz"] {
        let picture = ok(&[&parse[..], &[format, "--kbest", "2"]].concat(), &tokens);
        assert_has(&picture, &["tree 1, weight ", "tree 2, weight ", "стекло NOUN", "стечь ADV"]);
        assert!(!picture.contains("любит VERB<") && !picture.contains("nлюбит VERB"), "{picture}");
        assert!(!ok(&[&parse[..], &[format]].concat(), &tokens).contains("tree 1"));
    }
}

#[test]
fn the_analyses_come_first_and_the_words_where_they_part_are_marked() {
    let text = "Эти типы стали есть в цехе.";
    let answer = ok(&["explain", text], "");
    let (lead, readings) = answer.split_once("Readings (* is chosen)").unwrap();
    assert_has(lead, &["⟦стали⟧", "Analysis 2 ", "стали is сталь, a noun, genitive"]);
    assert_has(readings, &["сталь NOUN Animacy=Inan|Case=Gen"]);
    let (explained, parsed) = (
        &json(&["explain", "--json", text], "")[0],
        &json(&["parse", "--format", "json", "--analyses", "5"], text)[0],
    );
    let tokens = |trees: &serde_json::Value| -> Vec<_> {
        trees.as_array().unwrap().iter().map(|tree| tree["differing_tokens"].clone()).collect()
    };
    assert_eq!(tokens(&explained["analyses"]), tokens(&parsed["alternatives"]));
    assert!(explained["runner_up"]["lost_by"].is_number());
    assert_has(
        &ok(&["explain", "Мальчик читает.", "--grammar", TINY], ""),
        &["There is no other likely analysis."],
    );
}

#[test]
fn no_reading_is_hidden_and_one_that_a_question_needs_gets_a_row() {
    let text = "Мама мыла раму.";
    let answer = ok(&["explain", text], "");
    let readings = answer.split("Readings (* is chosen)").nth(1).unwrap();
    for reading in json(&["explain", "--json", text], "")[0]["readings"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|word| word.as_array().unwrap())
    {
        let lexeme: Vec<_> = reading["reading"].as_str().unwrap().split(' ').take(2).collect();
        assert_has(readings, &[&lexeme.join(" ")]);
    }
    let asked = ok(&["explain", text, "--link", "мыла:раму:iobj"], "");
    let needed = asked.lines().find_map(|line| line.strip_prefix("  раму as ")).unwrap();
    assert!(!readings.contains(needed) && asked.matches(needed).count() == 2, "{asked}");
}
