//! The `hurma` command: a file for each subcommand. It reads arguments and prints; the work is the library's.

mod chunk;
mod common;
mod eval;
mod explain;
mod find;
mod grammar;
mod learn;
mod lexcomb;
mod morphology;
mod parse;
mod patterns;
mod proofread;
mod serve;
mod train;
mod tune;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::error::{Error, Result};

/// Parses Russian into Universal Dependencies trees, with a grammar that you can edit
#[derive(Parser)]
#[command(
    name = "hurma",
    version,
    after_help = "Examples:
  echo \"Эти типы стали есть в нашем цехе.\" | hurma parse --format tree
  hurma parse corpus.txt.gz -o corpus.conllu
  hurma explain \"Мать любит дочь.\"

Exit status: 0 on success, 1 for bad input or a failed check, 2 for bad usage."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Parse(parse::Parse),
    Explain(explain::Explain),
    Proofread(proofread::Proofread),
    Eval(eval::Eval),
    Learn(learn::Learn),
    Tune(tune::Tune),
    Train(train::Train),
    #[command(subcommand)]
    Grammar(grammar::Grammar),
    Find(find::Find),
    #[command(subcommand)]
    Lexcomb(lexcomb::Lexcomb),
    #[command(subcommand)]
    Patterns(patterns::Patterns),
    Chunk(chunk::Chunks),
    Serve(serve::Serve),
    /// Print a completion script for a shell
    #[command(after_help = "Examples:
  source <(hurma completions bash)
  hurma completions fish > ~/.config/fish/completions/hurma.fish")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

struct Logger;

impl log::Log for Logger {
    fn enabled(&self, metadata: &log::Metadata<'_>) -> bool {
        metadata.target().starts_with("hurma")
    }

    fn log(&self, record: &log::Record<'_>) {
        if self.enabled(record.metadata()) {
            let prefix = if record.level() <= log::Level::Warn { "warning: " } else { "" };
            let _ = writeln!(io::stderr(), "{prefix}{}", record.args());
        }
    }

    fn flush(&self) {}
}

fn run(command: Command) -> Result<ExitCode> {
    let done = match command {
        Command::Proofread(command) => return command.run(),
        Command::Parse(command) => command.run(),
        Command::Eval(command) => command.run(),
        Command::Learn(command) => command.run(),
        Command::Tune(command) => command.run(),
        Command::Train(command) => command.run(),
        Command::Grammar(command) => command.run(),
        Command::Find(command) => command.run(),
        Command::Lexcomb(command) => command.run(),
        Command::Patterns(command) => command.run(),
        Command::Chunk(command) => command.run(),
        Command::Explain(command) => command.run(),
        Command::Serve(command) => command.run(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "hurma", &mut script);
            common::emit(None, &String::from_utf8_lossy(&script))
        }
    };
    done.map(|()| ExitCode::SUCCESS)
}

/// Runs the command with the process's arguments.
pub fn main() -> ExitCode {
    if log::set_logger(&Logger).is_ok() {
        log::set_max_level(log::LevelFilter::Info);
    }
    match run(Arguments::parse().command) {
        Ok(code) => code,
        // Whoever was reading has all they wanted.
        Err(Error::Io { source, .. }) if source.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            let _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::from(if matches!(error, Error::Argument(_)) { 2 } else { 1 })
        }
    }
}
