//! Parsing. Every call that does real work releases the GIL.

use std::path::PathBuf;
use std::sync::Mutex;

use hurma::{Grammar, Lexcomb, Model, Sentence, Worker};
use pyo3::prelude::*;

use crate::raise;
use crate::reader::{Reader, sentences};
use crate::results::Parse;
use crate::threads::{in_shares, lock, on_text, on_threads, patiently};

#[pyclass(frozen)]
pub struct Parser {
    pub parser: hurma::Parser,
    idle: Mutex<Vec<Worker>>,
}

/// Read off the attributes of any object.
#[derive(FromPyObject)]
struct Switches {
    strict: bool,
    exact: bool,
    confidence: bool,
}

impl Parser {
    fn parse_all(&self, sentences: Vec<Sentence>) -> Vec<Parse> {
        let parse = |share| {
            let mut worker = lock(&self.idle).pop().unwrap_or_else(|| self.parser.worker());
            let parses = worker.parse_batch(share);
            lock(&self.idle).push(worker);
            parses
        };
        in_shares(sentences, parse).into_iter().flatten().map(Parse).collect()
    }
}

#[pymethods]
impl Parser {
    #[new]
    fn new(
        grammar: Option<&str>,
        model: Option<&[u8]>,
        lexcomb: Option<&[u8]>,
        k: Vec<(String, f32)>,
        kbest: Option<usize>,
        switches: Switches,
    ) -> PyResult<Self> {
        let Switches { strict, exact, confidence } = switches;
        let build = || {
            let mut builder = hurma::Parser::builder().strict(strict).exact(exact).confidence(confidence);
            if let Some(yaml) = grammar {
                builder = builder.grammar(Grammar::from_yaml(yaml, "<grammar>")?);
            }
            if let Some(bytes) = model {
                builder = builder.model(Model::from_bytes(bytes, "<model>")?);
            }
            if let Some(bytes) = lexcomb {
                builder = builder.lexcomb(Lexcomb::from_bytes(bytes, "<lexcomb>")?);
            }
            for (name, value) in &k {
                builder = builder.k(name.parse()?, *value);
            }
            kbest.into_iter().fold(builder, hurma::ParserBuilder::kbest).build()
        };
        Ok(Self { parser: build().map_err(raise)?, idle: Mutex::default() })
    }

    fn k(&self) -> Vec<(&'static str, f32)> {
        self.parser.k().iter().map(|(criterion, value)| (criterion.name(), value)).collect()
    }

    /// The sentences of each text up to the first bad one, and that one's error.
    fn parse_texts(
        this: Py<Self>,
        py: Python<'_>,
        texts: Vec<Bound<'_, PyAny>>,
        input: String,
        threads: usize,
    ) -> PyResult<(Vec<Vec<Parse>>, Option<PyErr>)> {
        // A string with a lone surrogate has no UTF-8.
        let mut failure = None;
        let texts: Vec<String> = texts
            .iter()
            .map_while(|text| text.extract().map_err(|error| failure = Some(error)).ok())
            .collect();
        on_text(py, texts.iter().map(String::len).sum(), threads, move || {
            let parser = Some(&this.get().parser);
            let read = |text: &String| {
                sentences(text, &input, parser).map_err(|error| failure = Some(raise(error))).ok()
            };
            let texts: Vec<_> = texts.iter().map_while(read).collect();
            let counts: Vec<usize> = texts.iter().map(Vec::len).collect();
            let mut parses = this.get().parse_all(texts.into_iter().flatten().collect()).into_iter();
            (counts.into_iter().map(|count| parses.by_ref().take(count).collect()).collect(), failure)
        })
    }

    fn parse_tokens(this: Py<Self>, py: Python<'_>, tokens: Vec<String>) -> PyResult<Parse> {
        let sentence = Sentence::from_tokens(tokens).map_err(raise)?;
        on_text(py, sentence.text().len(), 1, move || this.get().parse_all(vec![sentence]).swap_remove(0))
    }

    fn open(&self, path: PathBuf, input: Option<&str>, encoding: Option<&str>) -> PyResult<Reader> {
        Reader::open(vec![path], input, encoding, Some(&self.parser))
    }

    /// The next sentences of a file, and the error that ended it, if one did.
    fn parse_next(
        this: Py<Self>,
        py: Python<'_>,
        reader: Py<Reader>,
        threads: usize,
    ) -> PyResult<(Vec<Parse>, Option<PyErr>)> {
        on_threads(py, threads, move || {
            let (sentences, failure) = reader.get().next(threads);
            (this.get().parse_all(sentences), failure.map(raise))
        })
    }

    fn evaluate(&self, py: Python<'_>, paths: Vec<PathBuf>) -> PyResult<String> {
        let (parser, gold) =
            (self.parser.clone(), hurma::Reader::from_files(paths, hurma::InputFormat::Conllu.into()));
        patiently(py, move || parser.evaluate(gold).map(|scores| scores.to_json()))?.map_err(raise)
    }

    /// The explanation as text and as JSON.
    fn explain(&self, py: Python<'_>, sentence: String, link: Option<String>) -> PyResult<(String, String)> {
        let parser = self.parser.clone();
        let explain =
            move || parser.explain(&sentence, link.as_deref()).map(|why| (why.to_string(), why.to_json()));
        on_threads(py, 2, explain)?.map_err(raise)
    }
}
