//! The tutorials, run as they are written. In a `console` block, a line after `$` is a command and
//! the lines under it must appear, in order, in its output; `...` stands for anything. `cat` of a file
//! that the page has not named before shows a file that the reader is to have, and so makes it.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use crate::common::*;

/// Each command of a page, with what it is said to print.
fn steps(page: &str) -> Vec<(&str, &str)> {
    let blocks = page.split("```console").skip(1).map(|block| block.split("```").next().unwrap());
    let steps = blocks.flat_map(|block| block.split("\n$ ").skip(1));
    steps.map(|step| step.split_once('\n').unwrap_or((step, ""))).collect()
}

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
    let steps = steps(&text);
    for (at, &(command, expected)) in steps.iter().enumerate() {
        let is_new = |name: &&str| {
            !name.contains([' ', '/']) && steps[..at].iter().all(|(earlier, _)| !earlier.contains(name))
        };
        if let Some(name) = command.strip_prefix("cat ").filter(is_new) {
            scratch.file(name, format!("{}\n", expected.trim_end()));
        }
        let output = Command::new("sh")
            .args(["-c", &format!("({command}) 2>&1")])
            .env("PATH", &path)
            .current_dir(scratch.path(""))
            .output()
            .unwrap();
        let printed = String::from_utf8(output.stdout).unwrap();
        // Proofreading exits with 1 when it finds something.
        let has_found = command.contains("hurma proofread") && output.status.code() == Some(1);
        let has_worked = output.status.success() || has_found && !printed.contains("error: ");
        assert_eq!(has_worked, !expected.contains("error: "), "{page}: {command}\n{printed}");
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
    }
    steps.len()
}

/// Every page, or only the one that `PAGE` names, as in `PAGE=docs/find.md`.
fn pages() -> Vec<String> {
    let listed = std::fs::read_dir("docs").unwrap().map(|file| file.unwrap().path().display().to_string());
    let all = listed.filter(|page| page.ends_with(".md")).chain(["README.md".to_owned()]);
    std::env::var("PAGE").map_or_else(|_| all.collect(), |page| vec![page])
}

#[test]
fn the_tutorials_print_what_they_show() {
    let pages = pages();
    let commands: usize = std::thread::scope(|scope| {
        let runs: Vec<_> = pages.iter().map(|page| scope.spawn(|| follow(page))).collect();
        runs.into_iter().map(|run| run.join().unwrap()).sum()
    });
    assert!(commands >= pages.len(), "{commands} commands were found");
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
