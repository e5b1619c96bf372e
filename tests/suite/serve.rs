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
        serde_json::from_str(&self.send(request, &format!("Host: {}", self.address), &body.to_string()).1)
            .unwrap()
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
