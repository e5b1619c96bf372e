//! Learning from gold trees, and parsing around pins.

use std::path::PathBuf;

use hurma::{Error, InputFormat, LearnOptions, Model, OutputFile, Pin, Reader, Sentence};
use pyo3::prelude::*;

use crate::parser::Parser;
use crate::raise;
use crate::results::Parse;
use crate::threads::{on_threads, patiently};

fn treebank(paths: Vec<PathBuf>) -> hurma::Result<Vec<Sentence>> {
    Reader::from_files(paths, InputFormat::Conllu.into()).collect()
}

/// Saves the grammar, and returns the report as text and as JSON.
#[pyfunction]
pub fn learn(
    py: Python<'_>,
    parser: &Parser,
    gold: Vec<PathBuf>,
    dev: Vec<PathBuf>,
    output: PathBuf,
    max_rules: usize,
    max_words: usize,
) -> PyResult<(String, String)> {
    let (parser, mut options) = (parser.parser.clone(), LearnOptions::default());
    (options.max_rules, options.max_words) = (max_rules, max_words);
    let learned =
        patiently(py, move || parser.learn(treebank(gold)?, treebank(dev)?, options))?.map_err(raise)?;
    learned.save(output).map_err(raise)?;
    Ok((learned.to_string(), learned.to_json()))
}

/// The figures of training, as a `dict`.
#[derive(Default, IntoPyObject)]
pub struct Training {
    before: Option<f32>,
    after: Option<f32>,
    parser_before: Option<f32>,
    parser_after: Option<f32>,
    held_out: usize,
    unchanged: bool,
    new_relations: Vec<String>,
}

/// Saves the model, and returns the report as text and as figures.
#[pyfunction]
pub fn train(
    py: Python<'_>,
    model: Option<PathBuf>,
    gold: Vec<PathBuf>,
    dev: Vec<PathBuf>,
    output: PathBuf,
) -> PyResult<(String, Training)> {
    // The draft is made first, so that a folder that cannot be written is found before the work is done.
    let file = py.detach(|| OutputFile::create(&output)).map_err(raise)?;
    let work = move || {
        model.map_or_else(|| Ok(Model::russian()), Model::from_file)?.train(treebank(gold)?, treebank(dev)?)
    };
    let trained = patiently(py, work)?.map_err(raise)?;
    py.detach(|| file.fill(&trained.model.to_bytes())).map_err(raise)?;
    let text = trained.to_string();
    let hurma::Trained {
        before, after, parser_before, parser_after, held_out, unchanged, new_relations, ..
    } = trained;
    Ok((text, Training { before, after, parser_before, parser_after, held_out, unchanged, new_relations }))
}

/// Read off the attributes of `hurma.Pin`, in which words count from 1 and the root is 0.
#[derive(FromPyObject)]
pub struct Pinned {
    id: usize,
    head: Option<usize>,
    deprel: Option<String>,
    lemma: Option<String>,
    upos: Option<String>,
    feats: Option<String>,
}

impl Pinned {
    fn pin(&self) -> hurma::Result<Pin> {
        let word =
            self.id.checked_sub(1).ok_or_else(|| Error::Argument("a pin's id counts from 1".to_owned()))?;
        let pin = self.head.map_or(Pin::word(word), |head| Pin::word(word).head(head.checked_sub(1)));
        let pin = self.deprel.as_deref().into_iter().fold(pin, Pin::relation);
        let pin = self.lemma.as_deref().into_iter().fold(pin, Pin::lemma);
        let pin = self.upos.as_deref().into_iter().fold(pin, Pin::upos);
        Ok(self.feats.as_deref().into_iter().fold(pin, Pin::feats))
    }
}

#[derive(FromPyObject)]
pub enum Words {
    Text(String),
    Tokens(Vec<String>),
}

#[pyfunction]
pub fn parse_pinned(py: Python<'_>, parser: &Parser, words: Words, pins: Vec<Pinned>) -> PyResult<Parse> {
    let (enhanced, parser) = (parser.enhanced, parser.parser.clone());
    let work = move || {
        let sentence = match words {
            Words::Tokens(tokens) => Sentence::from_tokens(tokens),
            Words::Text(text) => {
                let reader = Reader::from_text(&text.replace(['\n', '\r'], " "), InputFormat::Lines);
                parser
                    .grammar()
                    .apply_lexicon(reader)
                    .next()
                    .unwrap_or_else(|| Sentence::from_tokens([""; 0]))
            }
        };
        parser
            .worker()
            .parse_pinned(sentence?, &pins.iter().map(Pinned::pin).collect::<hurma::Result<Vec<_>>>()?)
    };
    on_threads(py, 1, work)?.map(|parse| Parse { parse, enhanced }).map_err(raise)
}
