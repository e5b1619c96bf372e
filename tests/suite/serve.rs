//! The workbench's API. `tests/browser` drives the page.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;
use std::time::Duration;

use serde_json::{Value, json};

use crate::common::*;

struct Server {
    child: Child,
    address: String,
}

impl Server {
    fn start(arguments: &[&str]) -> Self {
        let (mut child, mut line) =
            (command(&[&["serve", "--port", "0"], arguments].concat()).spawn().unwrap(), String::new());
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
        Self { child, address: line.split('/').nth(2).unwrap().to_owned() }
    }

    fn send(&self, request: &str, headers: &str, body: &str) -> (u16, String) {
        let (mut stream, mut response) = (TcpStream::connect(&self.address).unwrap(), Vec::new());
        // The server may answer and hang up before an oversized body is sent.
        let _ = write!(
            stream,
            "{request} HTTP/1.1\r\n{headers}\r\nConnection: close\r\nContent-Length: {}\r\n\r\n{body}",
            body.len()
        );
        let _ = stream.read_to_end(&mut response);
        let response = String::from_utf8(response).unwrap();
        (response[9..12].parse().unwrap(), response.split_once("\r\n\r\n").unwrap().1.to_owned())
    }

    fn call(&self, request: &str, body: &Value) -> Value {
        let headers = format!("Host: {}\r\nContent-Type: application/json", self.address);
        serde_json::from_str(&self.send(request, &headers, &body.to_string()).1).unwrap()
    }

    /// The first rule that is offered for making `её` an `nmod`.
    fn offer(&self) -> Value {
        self.call("POST /api/offers", &correction("nmod"))["offers"][0].clone()
    }

    fn accept(&self, offer: &Value) -> Value {
        self.call("POST /api/accept", &json!({"offer": offer["id"]}))
    }

    fn state_when(&self, ready: impl Fn(&Value) -> bool) -> Value {
        let states = (0..600).map(|_| {
            std::thread::sleep(Duration::from_millis(50));
            self.call("GET /api/state", &Value::Null)
        });
        states.into_iter().find(ready).expect("the state is reached")
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}

fn correction(relation: &str) -> Value {
    json!({"text": "Мы нашли её дом.", "pins": [{"word": 3, "head": 4, "relation": relation}], "word": 3})
}

#[test]
fn it_parses_and_explains_with_the_callers_coefficients() {
    let server = Server::start(&["--grammar", TINY]);
    assert!(server.address.starts_with("127.0.0.1:"));
    let answer = server.call(
        "POST /api/parse",
        &json!({"text": "Мать любит дочь", "k": {"type": -1}, "kbest": 5, "chart": true}),
    );
    assert_eq!(
        (&answer["trees"][0]["tokens"][0]["deprel"], answer["trees"].as_array().unwrap().len()),
        (&"obj".into(), 2)
    );
    assert_eq!(answer["chart"].as_array().unwrap().last().unwrap()["last"], 3);
    let answer = server.call("POST /api/explain", &json!({"text": "новая дом", "links": ["2:1"]}));
    assert_eq!(answer["answer"]["verdicts"][0]["refusals"][0], "adjective-noun: Gender is Fem against Masc");
    assert_has(
        server.call("POST /api/parse", &json!({"text": "дом", "k": {"typo": 1}}))["error"].as_str().unwrap(),
        &["`type`"],
    );
}

#[test]
fn it_gives_analyses_with_the_words_where_they_part() {
    let server = Server::start(&["--grammar", TINY]);
    let trees =
        server.call("POST /api/parse", &json!({"text": "Мать любит дочь", "analyses": 5}))["trees"].take();
    assert_eq!(trees[1]["differing_tokens"], json!([1, 3]));
    assert_has(trees[1]["differs"].as_str().unwrap(), &["Мать is accusative"]);
    let both = server.call("POST /api/parse", &json!({"text": "дом", "analyses": 2, "kbest": 2}));
    assert_has(both["error"].as_str().unwrap(), &["not for both"]);
}

#[test]
fn it_refuses_foreign_hosts_large_requests_and_paths() {
    let server = Server::start(&[]);
    assert_eq!(server.send("GET /", "Host: localhost:1", "").0, 200);
    assert_eq!(server.send("GET /", "Host: localhost.example", "").0, 403);
    assert_eq!(
        server
            .send("POST /api/parse", "Host: localhost\r\nOrigin: http://site.example", "{\"text\": \"дом\"}")
            .0,
        403
    );
    assert_eq!(server.send("POST /api/parse", "Host: localhost", &" ".repeat(66_000)).0, 413);
    assert_eq!(server.send("GET /../Cargo.toml", "Host: localhost", "").0, 404);
}

#[test]
fn an_edit_reloads_and_a_mistake_leaves_the_last_good_grammar() {
    let (scratch, request) = (Scratch::new(), json!({"text": "Мать любит дочь"}));
    let gold = scratch.file("gold.conllu", ok(&["parse", "--grammar", TINY], "Мать любит дочь"));
    let server = Server::start(&["--grammar", &scratch.file("my.yaml", read(TINY)), "--gold", &gold]);
    assert_eq!(
        server.state_when(|state| state["gold"]["up_to_date"] == true)["gold"]["scores"]["las"],
        100.0
    );
    scratch.file("my.yaml", read(TINY).replace("inverted: 0.5", "inverted: 5"));
    let state = server.state_when(|state| state["revision"] == 2 && state["gold"]["up_to_date"] == true);
    assert_eq!(state["gold"]["change"]["broken"][0]["text"], "Мать любит дочь");
    scratch.file("my.yaml", read(TINY).replace("Case: Nom", "Case: Nomn"));
    server.state_when(|state| state["error"].as_str().is_some_and(|error| error.contains("my.yaml:25")));
    assert_eq!(server.call("POST /api/parse", &request)["trees"][0]["tokens"][0]["deprel"], "obj");
}

#[test]
fn a_half_sent_request_is_cut_off() {
    let server = Server::start(&[]);
    let halves = [
        "GET / HTTP/1.1\r\nHo",
        "POST /api/parse HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\n{",
    ];
    let streams = halves.map(|half| {
        let mut stream = TcpStream::connect(&server.address).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        stream.write_all(half.as_bytes()).unwrap();
        stream
    });
    assert_eq!(server.send("GET /", "Host: localhost", "").0, 200);
    let answers = streams.map(|stream| std::io::read_to_string(stream).expect("the server hangs up"));
    assert!(answers[1].starts_with("HTTP/1.1 408"), "{answers:?}");
}

#[test]
fn a_long_sentence_gets_fewer_trees() {
    let answer =
        Server::start(&[]).call("POST /api/parse", &json!({"text": "дом и сад ".repeat(30), "kbest": 50}));
    assert_eq!(answer["trees"].as_array().unwrap().len(), 8);
}

#[test]
fn an_offer_counts_its_effects_and_is_added_and_undone_around_other_edits() {
    let scratch = Scratch::new();
    let tree = |text: &str| ok(&["parse"], text);
    let gold = tree("Он взял её книгу.").replace("\tdet\t", "\tnmod\t") + &tree("Я вижу этот дом.");
    let (gold, corpus) =
        (scratch.file("gold.conllu", gold), scratch.file("raw.txt", "Это её сад. Вот её кот и мой пёс."));
    let grammar = scratch.file("my.yaml", "extends: ru\n");
    let server = Server::start(&["--grammar", &grammar, "--gold", &gold, "--corpus", &corpus]);
    let offer = server.offer();
    assert_eq!(["fixed", "broken", "corpus"].map(|kind| offer[kind]["count"].as_u64().unwrap()), [1, 0, 2]);
    scratch.file("my.yaml", "extends: ru\nk: {distance: 0.5}\n");
    assert_has(server.accept(&offer)["error"].as_str().unwrap(), &["has changed since"]);
    assert_eq!(server.accept(&server.offer())["revision"], 3);
    assert_eq!(
        server.state_when(|state| state["gold"]["up_to_date"] == true)["gold"]["scores"]["las"],
        100.0
    );
    ok(&["grammar", "check", &grammar], "");
    let mine = "  - {name: mine, dependent: {relation: obj}, relation: dobj}\n";
    scratch.file("my.yaml", read(&grammar) + mine);
    server.call("POST /api/undo", &json!({}));
    assert_eq!(read(&grammar), format!("extends: ru\nk: {{distance: 0.5}}\n\nrewrites:\n{mine}"));
}

#[test]
fn a_reading_that_the_dictionary_lacks_is_offered_as_a_lexicon_entry() {
    let scratch = Scratch::new();
    let server = Server::start(&["--grammar", &scratch.file("my.yaml", "extends: ru")]);
    let pin = json!({"word": 3, "lemma": "ксарелто", "upos": "NOUN", "feats": "Gender=Neut"});
    let offers =
        server.call("POST /api/offers", &json!({"text": "Он пьёт ксарелто.", "pins": [pin], "word": 3}));
    assert_eq!(offers["offers"][0]["section"], "lexicon", "{offers}");
    server.accept(&offers["offers"][0]);
    let token =
        &server.call("POST /api/parse", &json!({"text": "Врач назначил ксарелто."}))["trees"][0]["tokens"][2];
    assert_eq!([&token["lemma"], &token["upos"], &token["deprel"]], ["ксарелто", "NOUN", "obj"]);
}

#[test]
fn corrections_are_added_and_replaced_but_never_over_an_edit() {
    let scratch = Scratch::new();
    let older = format!("# mine\n{}", ok(&["parse"], "Идёт дождь."));
    let file = scratch.file("corrected.conllu", &older);
    let server = Server::start(&["--corrections", &file]);
    for relation in ["nmod", "poss"] {
        assert_eq!(server.call("POST /api/save", &correction(relation))["sentences"], 2);
    }
    assert_eq!(column(read(&file).strip_prefix(&older).unwrap(), 7), "nsubj root poss obj punct");
    let edited = read(&file).replace("poss", "amod");
    scratch.file("corrected.conllu", &edited);
    assert_has(
        server.call("POST /api/save", &correction("nmod"))["error"].as_str().unwrap(),
        &["was edited there"],
    );
    assert_eq!(server.call("POST /api/save", &json!({"text": "Мы спим."}))["sentences"], 3);
    assert!(read(&file).starts_with(&edited));
    assert_eq!(json(&["eval", "--json", &file], "")[0]["sentences"], 3);
}

#[test]
fn a_sentence_with_the_same_letters_is_another_sentence() {
    let scratch = Scratch::new();
    let file = scratch.path("corrected.conllu");
    let server = Server::start(&["--corrections", &file]);
    let both = ["Так же он ушёл.", "Также он ушёл."];
    for text in both {
        assert_eq!(server.call("POST /api/parse", &json!({"text": text}))["saved"], false);
        server.call("POST /api/save", &json!({"text": text}));
    }
    assert_eq!(texts(&read(&file)), both);
    assert_eq!(column(&read(&file), 1), "Так же он ушёл . Также он ушёл .");
}

/// Every column is filled, and there is an empty node.
const RICH: &str = "# sent_id = a\n# text = Мы нашли её дом.\n\
    1\tМы\tмы\tPRON\tPRP\t_\t2\tnsubj\t2:nsubj|2.1:nsubj\tGloss=we\n\
    2\tнашли\tнайти\tVERB\tVBC\t_\t0\troot\t0:root\t_\n\
    2.1\tнашли\tнайти\tVERB\tVBC\t_\t_\t_\t2:conj\t_\n\
    3\tеё\tеё\tDET\tPRP$\t_\t4\tdet\t2.1:dep|4:det\tGloss=her\n\
    4\tдом\tдом\tNOUN\tNN\t_\t2\tobj\t2:obj:acc\tGloss=house|SpaceAfter=No\n\
    5\t.\t.\tPUNCT\t.\t_\t2\tpunct\t2:punct\t_\n\n";

#[test]
fn saving_again_keeps_the_other_columns_and_a_new_sentence_gets_deps_as_the_rest_have() {
    let scratch = Scratch::new();
    let file = scratch.file("corrected.conllu", RICH);
    let server = Server::start(&["--corrections", &file]);
    server.call("POST /api/save", &correction("nmod"));
    let saved = read(&file);
    assert_eq!([0, 4, 9].map(|index| column(&saved, index)), [0, 4, 9].map(|index| column(RICH, index)));
    assert_eq!(column(&saved, 8), column(RICH, 8).replace("4:det", "4:nmod"));
    server.call("POST /api/save", &json!({"text": "Мы спим."}));
    assert_eq!(column(read(&file).strip_prefix(&saved).unwrap(), 8), "2:nsubj 0:root 2:punct");
}

#[test]
fn a_file_without_deps_gets_none_and_a_pinned_lemma_no_spaces() {
    let scratch = Scratch::new();
    let file = scratch.path("corrected.conllu");
    let server = Server::start(&["--corrections", &file, "--gold", &scratch.file("gold.conllu", RICH)]);
    let body = json!({"text": "Кот спит", "pins": [{"word": 1, "lemma": " котик\u{a0}", "upos": "NOUN"}]});
    let headers = "Host: localhost\r\nContent-Type: Application/JSON ; charset=UTF-8";
    assert_eq!(server.send("POST /api/save", headers, &body.to_string()).0, 200);
    assert_has(&read(&file), &["\tКот\tкотик\tNOUN"]);
    server.call("POST /api/save", &json!({"item": {"list": "gold", "index": 0}}));
    assert_eq!([column(&read(&file), 0), column(&read(&file), 8)], ["1 2 1 2 3 4 5", "_ _ _ _ _ _ _"]);
}

#[test]
fn sliders_and_their_curves_score_as_eval_does() {
    let scratch = Scratch::new();
    let gold = scratch.file("gold.conllu", ok(&["parse", "--grammar", TINY], "Мать любит дочь. Кот спит."));
    let server = Server::start(&["--grammar", TINY, "--gold", &gold]);
    let eval = |k: &str| json(&["eval", "--json", "--grammar", TINY, "--k", k, &gold], "")[0]["las"].clone();
    let (own, moved) = (eval("type=1"), eval("type=-1"));
    let answer = server.call("POST /api/score", &json!({"k": {"type": -1}}));
    assert_eq!([&answer["change"]["las_before"], &answer["scores"]["las"]], [&own, &moved]);
    assert_eq!(answer["change"]["broken"][0]["text"], "Мать любит дочь.");
    let las = server.call("POST /api/curve", &json!({"criterion": "type", "values": [-1, 1]}))["las"].take();
    assert_eq!(las, json!([moved, own]));
    assert_has(
        Server::start(&[]).call("POST /api/score", &json!({}))["error"].as_str().unwrap(),
        &["--gold"],
    );
}

#[test]
fn typed_words_get_the_users_own_tags() {
    let scratch = Scratch::new();
    let gold =
        "1\tcats\tcat\tNOUN\t_\tCase=Nom\t2\tnsubj\t_\t_\n2\tsleep\tsleep\tVERB\t_\t_\t0\troot\t_\t_\n\n";
    let gold = scratch.file("gold.conllu", gold);
    let server = Server::start(&["--grammar", TINY, "--gold", &gold, "--trust-tags"]);
    let token = &server.call("POST /api/parse", &json!({"text": "sleep cats"}))["trees"][0]["tokens"][1];
    assert_eq!([&token["lemma"], &token["deprel"]], ["cat", "nsubj"]);
}

#[test]
fn every_offer_gives_the_pinned_tree_with_its_readings() {
    let scratch = Scratch::new();
    let start = "extends: ru\nrules: [] # mine\n...\n";
    let grammar = scratch.file("my.yaml", start);
    let server = Server::start(&["--grammar", &grammar]);
    let tree = |request: &Value| {
        let tokens = server.call("POST /api/parse", request)["trees"][0]["tokens"].take();
        let columns = |token: &Value| ["head", "deprel", "feats"].map(|key| token[key].to_string());
        tokens.as_array().unwrap().iter().map(columns).collect::<Vec<_>>()
    };
    let rights = "Собственнику принадлежат права владения, пользования и распоряжения своим имуществом";
    // Whichever head the parser prefers, the other one needs another case.
    let other = if tree(&json!({"text": rights}))[7][0] == "4" { 3 } else { 4 };
    for (text, pin) in [
        (rights, json!({"word": 8, "head": other})),
        ("Мать любит дочь", json!({"word": 1, "relation": "obj"})),
    ] {
        let request = json!({"text": text, "word": pin["word"], "pins": [pin]});
        let (pinned, offers) =
            (tree(&request), || server.call("POST /api/offers", &request)["offers"].take());
        let count = offers().as_array().unwrap().len();
        assert!(count > 0, "{text}");
        for index in 0..count {
            let offer = offers()[index].take();
            assert_has(offer["yaml"].as_str().unwrap(), &["weight: ", "example: "]);
            server.accept(&offer);
            assert_eq!(tree(&json!({"text": text})), pinned, "{offer}");
            server.call("POST /api/undo", &json!({}));
            assert_eq!(read(&grammar), start);
        }
    }
}

#[test]
fn another_sites_request_writes_nothing() {
    let scratch = Scratch::new();
    let (grammar, file) = (scratch.file("my.yaml", "extends: ru\n"), scratch.path("corrected.conllu"));
    let server = Server::start(&["--grammar", &grammar, "--corrections", &file]);
    let accept = json!({"offer": server.offer()["id"]});
    for (route, body) in
        [("POST /api/accept", accept), ("POST /api/save", correction("nmod")), ("POST /api/undo", json!({}))]
    {
        for (headers, status) in [
            ("Content-Type: application/json\r\nOrigin: http://site.example", 403),
            ("Content-Type: application/json\r\nOrigin: null", 403),
            ("Content-Type: application/json\r\nSec-Fetch-Site: same-site", 403),
            ("Content-Type: text/plain", 415),
        ] {
            assert_eq!(
                server.send(route, &format!("Host: localhost\r\n{headers}"), &body.to_string()).0,
                status
            );
        }
    }
    assert_eq!((read(&grammar).as_str(), std::fs::exists(file).unwrap()), ("extends: ru\n", false));
}
