use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

pub const TINY: &str = "grammars/tiny.yaml";

pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hurma"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child = command(arguments).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    // The command may refuse before it has read everything.
    std::thread::spawn(move || stdin.write_all(&input).ok());
    let output = child.wait_with_output().unwrap();
    Run {
        code: output.status.code(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

#[track_caller]
pub fn ok(arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    let run = run(arguments, input);
    assert_eq!(run.code, Some(0), "{arguments:?}: {}", run.err);
    run.out
}

/// The message of a run that must exit with `code`.
#[track_caller]
pub fn refused(code: i32, arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    let run = run(arguments, input);
    assert_eq!(run.code, Some(code), "{arguments:?}: {}", run.err);
    run.err
}

#[track_caller]
pub fn json(arguments: &[&str], input: impl AsRef<[u8]>) -> Vec<Value> {
    ok(arguments, input).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "`{part}` is not in:\n{text}");
    }
}

/// One column of CoNLL-U, counted from 0, with spaces between its values.
pub fn column(conllu: &str, index: usize) -> String {
    let rows = conllu.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    rows.map(|row| row.split('\t').nth(index).unwrap()).collect::<Vec<_>>().join(" ")
}

pub fn texts(conllu: &str) -> Vec<&str> {
    conllu.lines().filter_map(|line| line.strip_prefix("# text = ")).collect()
}

pub fn read(path: &str) -> String {
    std::fs::read_to_string(path).unwrap()
}

/// The test set's sentences, a line each.
pub fn prose() -> String {
    let mut files: Vec<_> =
        std::fs::read_dir("testset").unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files
        .iter()
        .flat_map(|file| {
            texts(&read(file.to_str().unwrap())).iter().map(|text| format!("{text}\n")).collect::<Vec<_>>()
        })
        .collect()
}

pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    pub fn file(&self, name: &str, content: impl AsRef<[u8]>) -> String {
        std::fs::write(self.path(name), content).unwrap();
        self.path(name)
    }
}
