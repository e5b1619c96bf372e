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
    for format in ["svg", "dot"] {
        let picture = ok(&[&parse[..], &[format, "--kbest", "2"]].concat(), &tokens);
        assert_has(&picture, &["tree 1, weight ", "tree 2, weight ", "стекло NOUN", "стечь ADV"]);
        assert!(!picture.contains("мать NOUN\"") && !picture.contains(">мать NOUN<"), "{picture}");
        assert!(!ok(&[&parse[..], &[format]].concat(), &tokens).contains("tree 1"));
    }
}
