//! The tutorials, run as they are written. In a `console` block, a line after `$` is a command and
//! the lines under it must appear, in order, in its output; `...` stands for anything.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use crate::common::*;

fn follow(page: &str) -> usize {
    let scratch = Scratch::new();
    for folder in ["testset", "grammars"] {
        std::os::unix::fs::symlink(Path::new(folder).canonicalize().unwrap(), scratch.path(folder)).unwrap();
    }
    let path = format!(
        "{}:{}",
        Path::new(env!("CARGO_BIN_EXE_hurma")).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let text = read(page);
    let blocks = text.split("```console").skip(1).map(|block| block.split("```").next().unwrap());
    let steps = blocks.flat_map(|block| block.split("\n$ ").skip(1)).map(|step| {
        let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
        let output = Command::new("sh")
            .args(["-c", &format!("({command}) 2>&1")])
            .env("PATH", &path)
            .current_dir(scratch.path(""))
            .output()
            .unwrap();
        let printed = String::from_utf8(output.stdout).unwrap();
        assert_eq!(output.status.success(), !expected.contains("error: "), "{page}: {command}\n{printed}");
        let squeeze = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        expected.lines().flat_map(|line| line.split("...")).map(squeeze).fold(
            squeeze(&printed),
            |rest, part| {
                rest.split_once(&part)
                    .unwrap_or_else(|| panic!("{page}: `{command}` does not print `{part}`:\n{printed}"))
                    .1
                    .to_owned()
            },
        );
    });
    steps.count()
}

#[test]
fn the_tutorials_print_what_they_show() {
    for page in [
        "README.md",
        "docs/grammar.md",
        "docs/workbench.md",
        "docs/learning.md",
        "docs/lexicon.md",
        "docs/find.md",
        "docs/enhanced.md",
        "docs/shallow.md",
        "docs/lexcomb.md",
    ] {
        assert!(follow(page) > 0, "{page}");
    }
}

#[test]
fn every_command_has_examples_in_its_help() {
    let commands = "parse,proofread,eval,learn,tune,train,explain,find,chunk,serve,completions,grammar check,grammar coverage,grammar export,\
        lexcomb build,lexcomb merge,lexcomb pack,lexcomb show,patterns mine,patterns apply";
    for name in commands.split(',') {
        assert_has(
            &ok(&name.split(' ').chain(["--help"]).collect::<Vec<_>>(), ""),
            &["Examples:", &format!("hurma {name}")],
        );
    }
    assert_has(&ok(&["completions", "bash"], ""), &["--kbest"]);
}
