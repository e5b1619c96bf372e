use std::io::{BufRead, BufReader, Write};

use approx::assert_abs_diff_eq;
use hurma::{Criterion, Grammar, InputFormat, Parser, Reader, Sentence};

use crate::common::*;

#[test]
fn conllu_has_the_chosen_readings_and_the_spacing() {
    let expected = "# newpar\n# sent_id = 1\n# text = Вижу новую книгу.\n\
        1\tВижу\tвидеть\tVERB\t_\tAspect=Imp|Mood=Ind|Number=Sing|Person=1|Tense=Pres|VerbForm=Fin|Voice=Act\t0\troot\t_\t_\n\
        2\tновую\tновый\tADJ\t_\tCase=Acc|Degree=Pos|Gender=Fem|Number=Sing\t3\tamod\t_\t_\n\
        3\tкнигу\tкнига\tNOUN\t_\tAnimacy=Inan|Case=Acc|Gender=Fem|Number=Sing\t1\tobj\t_\tSpaceAfter=No\n\
        4\t.\t.\tPUNCT\t_\t_\t1\tpunct\t_\t_\n\n";
    assert_eq!(ok(&["parse"], "Вижу новую книгу.\n"), expected);
    assert_eq!(ok(&["parse", "--k", "context=0"], "Вижу новую книгу.\n"), expected);
}

#[test]
fn json_offsets_index_the_source_and_weights_add_up() {
    let source = "  Ёж спит.\nНовый\u{a0}дом  стоит у реки.\n";
    let (letters, sentences): (Vec<char>, _) =
        (source.chars().collect(), json(&["parse", "--format", "json"], source));
    assert_eq!(sentences.len(), 2);
    for sentence in &sentences {
        let tokens = sentence["tokens"].as_array().unwrap();
        for token in tokens {
            let span = token["start"].as_u64().unwrap() as usize..token["end"].as_u64().unwrap() as usize;
            assert_eq!(letters[span].iter().collect::<String>(), token["form"]);
            assert!((0.0..=1.0).contains(&token["confidence"].as_f64().unwrap()));
        }
        let parts = tokens.iter().flat_map(|token| token["weights"].as_object().unwrap().values());
        assert_abs_diff_eq!(
            parts.map(|part| part.as_f64().unwrap()).sum::<f64>(),
            sentence["weight"].as_f64().unwrap(),
            epsilon = 0.01
        );
        assert_eq!(sentence["constituents"].as_array().unwrap().len(), tokens.len() - 1);
    }
    assert_eq!(sentences[1]["tokens"][0]["rule"], "adjective-noun");
}

#[test]
fn offsets_in_a_string_count_both_characters_of_a_windows_line_end() {
    let parses = Parser::new().parse("Да.\r\nНет.").unwrap();
    assert_eq!(parses[1].sentence().tokens().next().unwrap().offsets, 5..8);
}

#[test]
fn lines_and_tokens_keep_the_users_boundaries() {
    assert_eq!(texts(&ok(&["parse", "--input", "lines"], "Да. Нет.\n\nкто-то\n")), ["Да. Нет.", "кто-то"]);
    assert_eq!(column(&ok(&["parse", "--input", "tokens"], "Нью Йорк, да!\n"), 1), "Нью Йорк, да!");
}

#[test]
fn another_language_parses_from_its_own_readings() {
    let yaml = "k: {context: 0}\nfeatures: {Definite: [Def, Ind]}\n\
        rules: [{rule: NOUN -> DET NOUN, head: right, relation: det, agree: [Definite, Number]}]";
    let parser = Parser::builder().grammar(Grammar::from_yaml(yaml, "en").unwrap()).build().unwrap();
    let line = r#"{"tokens": [{"form": "the", "readings": [{"upos": "DET", "feats": "Definite=Def"}]},
        {"form": "saw", "readings": [{"lemma": "see", "upos": "VERB"}, {"upos": "NOUN", "feats": "Definite=Ind"},
        {"lemma": "saw", "upos": "NOUN", "feats": {"Number": "Sing", "Definite": "Def"}}]}]}"#;
    let sentence = Reader::from_text(&line.replace('\n', ""), InputFormat::Readings).next().unwrap().unwrap();
    let conllu = parser.worker().parse(sentence).to_conllu();
    assert_eq!(
        [column(&conllu, 5), column(&conllu, 7)],
        ["Definite=Def Definite=Def|Number=Sing", "det root"]
    );
    let wrong = refused(
        1,
        &["parse", "--input", "readings"],
        "\n{\"tokens\": [{\"form\": \"a\", \"readings\": [{\"upos\": \"NUON\"}]}]}",
    );
    assert_has(&wrong, &["<stdin>:2", "did you mean `NOUN`"]);
}

#[test]
fn fragments_hang_on_the_main_one() {
    let conllu = ok(&["parse", "--grammar", TINY], "вчера мальчик читал новую книгу");
    assert_eq!([column(&conllu, 6), column(&conllu, 7)], ["3 3 0 5 3", "dep nsubj root amod obj"]);
    assert_eq!(column(&conllu, 9), "Fragment=Yes _ Fragment=Yes _ _");
}

#[test]
fn k_best_trees_are_ranked_and_distinct() {
    let conllu = ok(&["parse", "--grammar", TINY, "--kbest", "5", "--count-trees"], "Мать любит дочь.");
    assert_eq!(column(&conllu, 7), "nsubj root obj punct obj root nsubj punct");
    assert_has(&conllu, &["# sent_id = 1-2", "# tree_rank = 2", "# tree_count = 4"]);
    assert_eq!(ok(&["parse", "--grammar", TINY], &conllu).matches("tree_").count(), 0);
}

#[test]
fn coefficients_steer_the_tree() {
    let subject = |k: &str| column(&ok(&["parse", "--grammar", TINY, "--k", k], "Мать любит дочь"), 7);
    assert_eq!([subject("type=1"), subject("type=-1")], ["nsubj root obj", "obj root nsubj"]);
    assert_has(&refused(2, &["parse", "--k", "distanse=1"], ""), &["did you mean `distance`"]);
    assert_has(&refused(2, &["parse", "--k", "type=NaN"], ""), &["between"]);
}

#[test]
fn a_relation_that_the_model_never_saw_still_works() {
    let yaml =
        read(TINY).replace("relation: amod", "relation: определение") + "relations: {определение: 1}\n";
    let parser = Parser::builder()
        .grammar(Grammar::from_yaml(&yaml, "own").unwrap())
        .k(Criterion::Context, 1.0)
        .build()
        .unwrap();
    assert_eq!(
        column(&parser.parse("Мальчик читает новую книгу.").unwrap()[0].to_conllu(), 7),
        "nsubj root определение obj punct"
    );
}

#[test]
fn output_is_the_same_on_any_number_of_threads_and_in_any_batch() {
    let text = prose().repeat(5);
    let one = ok(&["parse", "--format", "json", "--threads", "1"], &text);
    assert_eq!(one, ok(&["parse", "--format", "json", "--threads", "3"], &text));
    let mut worker = Parser::new().worker();
    for (sentence, line) in Reader::from_text(&text, InputFormat::Text).zip(one.lines()).skip(300).take(40) {
        assert_eq!(worker.parse(sentence.unwrap()).to_json().replace("<text>", "<stdin>"), line);
    }
}

#[test]
fn a_line_down_a_pipe_is_answered_before_the_pipe_closes() {
    for threads in ["1", "2"] {
        let mut child = command(&["parse", "--format", "json", "--threads", threads]).spawn().unwrap();
        let (mut input, mut answers) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
        for line in ["Мама мыла раму.", "без точки", "Yes"] {
            input.write_all(format!("{line}\n").as_bytes()).unwrap();
            assert_has(&answers.next().unwrap().unwrap(), &[line]);
        }
        drop(input);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn a_sentence_past_the_limit_is_one_tree_with_every_word() {
    let run = run(&["parse"], "стали мыла печь три ".repeat(100));
    assert_has(&run.err, &["<stdin>:1", "400 tokens", "in pieces"]);
    assert_eq!(column(&run.out, 1), "стали мыла печь три ".repeat(100).trim_end());
    assert_eq!(column(&run.out, 7).matches("root").count(), 1);
    assert_has(
        &ok(&["eval", "--system", &Scratch::new().file("long.conllu", &run.out)], &run.out),
        &["100.00"],
    );
}

#[test]
fn markup_in_a_sentence_stays_text() {
    let parse = Parser::new()
        .worker()
        .parse(Sentence::from_tokens(["<script>", "\"\\", "&amp;", "\u{1b}[2J"]).unwrap());
    assert_has(&parse.to_svg(), &[">&lt;script&gt;<", ">&amp;amp;<"]);
    assert_has(&parse.to_dot(), &[r#"label = "\"\\\n"#]);
    assert!(!parse.to_svg().contains("<script") && !parse.to_string().contains('\u{1b}'));
}

#[test]
fn the_terminal_drawing_has_an_arc_for_each_link() {
    let drawing = ok(&["parse", "--format", "tree", "--grammar", TINY], "Мальчик читает книгу.");
    let arcs: Vec<&str> = drawing.lines().filter_map(|line| Some(line.split_once('►')?.0)).collect();
    assert_eq!(arcs, ["  ┌", "─┬┼", " │└", " └─"]);
}
