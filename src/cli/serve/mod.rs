//! `hurma serve`: the workbench page and its JSON API.

mod connections;
mod corpus;
mod corrections;
mod guarded;
mod http;
mod lock;
mod mend;
mod offers;
mod request;
mod sentence;
mod treebank;
mod watched;
mod workbench;

use std::net::{IpAddr, TcpListener};
use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;

use self::corpus::Corpus;
use self::corrections::Corrections;
use self::treebank::Treebank;
use self::watched::WatchedGrammar;
use self::workbench::Workbench;
use super::common::{Input, Parts, emit};
use super::morphology::{Morphology, warn_if_foreign};
use crate::error::{Error, Result};
use crate::eval::Gold;
use crate::parser::LONGEST_SENTENCE;
use crate::text::Sentence;

/// Open the workbench in a browser: look into trees, correct them, and accept the rules that mend them
///
/// Saving the grammar file reloads it. The server writes no file but those of --grammar and --corrections.
#[derive(Args)]
#[command(after_help = "Examples:
  hurma serve
  hurma serve --grammar my.yaml --gold gold.conllu --port 8080
  hurma serve --grammar my.yaml --corpus texts.txt --corrections corrected.conllu")]
#[command(mut_arg("trust_tags", |arg| arg.requires("gold").help("Give each word the lemmas and tags that it has in --gold")))]
pub(super) struct Serve {
    /// A treebank to walk, and to score after each edit. May be repeated
    #[arg(long, value_name = "FILE")]
    gold: Vec<PathBuf>,
    /// Raw text to walk, least confident sentences first, and to try rules on. May be repeated
    #[arg(long, value_name = "FILE")]
    corpus: Vec<PathBuf>,
    /// The words of the corpus that are read; they are parsed again after each edit
    #[arg(long, value_name = "N", default_value_t = 50_000)]
    corpus_words: usize,
    /// The CoNLL-U file to which corrected trees are saved
    #[arg(long, value_name = "FILE")]
    corrections: Option<PathBuf>,
    /// The address to listen on. There is no login, so anyone who can reach it can use it
    #[arg(long, value_name = "IP", default_value = "127.0.0.1")]
    host: IpAddr,
    /// The port; 0 takes any free one
    #[arg(long, default_value_t = 7878)]
    port: u16,
    /// A name, besides localhost, by which browsers may ask for the server. May be repeated
    #[arg(long, value_name = "NAME")]
    allow_host: Vec<String>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    parts: Parts,
    #[command(flatten)]
    morphology: Morphology,
}

impl Serve {
    fn corpus(&self, gold: &Gold) -> Result<Vec<Sentence>> {
        let (mut sentences, mut words) = (Vec::new(), 0);
        if self.corpus.is_empty() {
            return Ok(sentences);
        }
        // From here on the input is cut by the grammar's lexicon.
        self.parts.grammar.iter().try_for_each(|path| self.input.grammar(path).map(drop))?;
        for sentence in self.input.reader(&self.corpus)? {
            if words >= self.corpus_words {
                log::warn!("only the first {words} words of the corpus are used; --corpus-words takes more");
                break;
            }
            let mut sentence = sentence?;
            gold.supply(&mut sentence);
            if sentence.len() <= LONGEST_SENTENCE {
                words += sentence.len();
                sentences.push(sentence);
            }
        }
        Ok(sentences)
    }

    pub(super) fn run(self) -> Result<()> {
        self.input.set_threads();
        let builder = self.parts.builder_without_grammar(&self.input)?;
        let gold = if self.gold.is_empty() { Vec::new() } else { self.input.treebank(&self.gold)? };
        let gold = self.morphology.gold(gold, self.input.encoding)?;
        let grammar =
            WatchedGrammar::new(builder, self.parts.grammar.clone(), self.input.decoding_of_others())?;
        let (parser, corpus) = (grammar.current().parser, Corpus::new(self.corpus(&gold)?));
        self.parts.warn_of_unused_files(parser.grammar().k());
        warn_if_foreign(&parser, &gold.sentences);
        let corrections = self.corrections.as_deref().map(Corrections::open).transpose()?;
        let workbench = Arc::new(Workbench::new(grammar, Treebank::new(gold), corpus, corrections));
        let failed = |error| Error::io(std::net::SocketAddr::new(self.host, self.port), error);
        let listener = TcpListener::bind((self.host, self.port)).map_err(failed)?;
        if !self.host.is_loopback() && (self.parts.grammar.is_some() || self.corrections.is_some()) {
            log::warn!(
                "anyone who can reach this address can add to the files of --grammar and --corrections"
            );
        }
        emit(None, &format!("The workbench is at http://{}/\n", listener.local_addr().map_err(failed)?))?;
        workbench.watch();
        let routes = http::routes(workbench, self.allow_host, self.host.is_loopback());
        connections::serve(listener, routes).map_err(failed)
    }
}
