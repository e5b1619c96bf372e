//! Parsing. Every call that does real work releases the GIL.

use std::path::PathBuf;
use std::sync::Mutex;

use hurma::{Grammar, Lexcomb, Model, ParserBuilder, Sentence, Worker};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::raise;
use crate::reader::{FileOptions, Reader, Texts, UpToError, sentences};
use crate::results::Parse;
use crate::threads::{in_shares, lock, on_text, on_threads, patiently};

#[pyclass(frozen)]
pub struct Parser {
    pub parser: hurma::Parser,
    /// Whether its parses show their enhanced graphs.
    pub enhanced: bool,
    idle: Mutex<Vec<Worker>>,
}

/// Read off the attributes of any object.
#[derive(FromPyObject)]
pub struct Switches {
    kbest: Option<usize>,
    strict: bool,
    exact: bool,
    confidence: bool,
    enhanced: bool,
    analyses: Option<usize>,
    keep_readings: Option<f32>,
    as_written: bool,
}

/// Where a grammar comes from.
#[derive(FromPyObject)]
pub enum GrammarSource {
    /// As the first pickles have it.
    Yaml(String),
    /// The name and the text of each of its files.
    Texts(Vec<(String, String)>),
    File(PathBuf),
}

impl GrammarSource {
    fn compile(self) -> hurma::Result<Grammar> {
        match self {
            Self::Yaml(yaml) => Grammar::from_yaml(&yaml, "<grammar>"),
            Self::Texts(texts) => Grammar::from_texts(texts),
            Self::File(path) => Grammar::from_file(path),
        }
    }
}

impl Parser {
    fn parse_all(&self, sentences: Vec<Sentence>) -> Vec<Parse> {
        let parse = |share| {
            let mut worker = lock(&self.idle).pop().unwrap_or_else(|| self.parser.worker());
            let parses = worker.parse_batch(share);
            lock(&self.idle).push(worker);
            parses
        };
        in_shares(sentences, parse)
            .into_iter()
            .flatten()
            .map(|parse| Parse { parse, enhanced: self.enhanced })
            .collect()
    }
}

#[pymethods]
impl Parser {
    #[new]
    fn new(
        py: Python<'_>,
        grammar: Option<GrammarSource>,
        model: Option<PyBackedBytes>,
        lexcomb: Option<PyBackedBytes>,
        k: Vec<(String, f32)>,
        switches: Switches,
    ) -> PyResult<Self> {
        let Switches { kbest, strict, exact, confidence, enhanced, analyses, keep_readings, as_written } =
            switches;
        let build = move || {
            let mut builder = hurma::Parser::builder()
                .strict(strict)
                .exact(exact)
                .confidence(confidence)
                .as_written(as_written);
            if let Some(source) = grammar {
                builder = builder.grammar(source.compile()?);
            }
            if let Some(bytes) = model {
                builder = builder.model(Model::from_bytes(&bytes, "<model>")?);
            }
            if let Some(bytes) = lexcomb {
                builder = builder.lexcomb(Lexcomb::from_bytes(&bytes, "<lexcomb>")?);
            }
            for (name, value) in &k {
                builder = builder.k(name.parse()?, *value);
            }
            let builder = analyses.into_iter().fold(builder, ParserBuilder::analyses);
            let builder = keep_readings.into_iter().fold(builder, ParserBuilder::keep_readings);
            kbest.into_iter().fold(builder, ParserBuilder::kbest).build()
        };
        Ok(Self { parser: on_threads(py, 1, build)?.map_err(raise)?, enhanced, idle: Mutex::default() })
    }

    fn k(&self) -> Vec<(&'static str, f32)> {
        self.parser.k().iter().map(|(criterion, value)| (criterion.name(), value)).collect()
    }

    /// The name and the text of each file of the grammar.
    fn grammar_texts(&self) -> Vec<(String, &str)> {
        self.parser.grammar().texts()
    }

    fn check_proofreading(&self) -> PyResult<()> {
        self.parser.check_proofreading().map_err(raise)
    }

    fn parse_texts(
        this: Py<Self>,
        py: Python<'_>,
        texts: Texts,
        input: String,
        threads: usize,
    ) -> PyResult<UpToError<Vec<Parse>>> {
        texts.work(py, threads, move |texts| {
            let (texts, failure) = texts.each(|text| sentences(text, &input, Some(&this.get().parser)));
            let counts: Vec<usize> = texts.iter().map(Vec::len).collect();
            let mut parses = this.get().parse_all(texts.into_iter().flatten().collect()).into_iter();
            (counts.into_iter().map(|count| parses.by_ref().take(count).collect()).collect(), failure)
        })
    }

    fn parse_tokens(this: Py<Self>, py: Python<'_>, tokens: Vec<String>) -> PyResult<Parse> {
        let sentence = Sentence::from_tokens(tokens).map_err(raise)?;
        on_text(py, sentence.text().len(), 1, move || this.get().parse_all(vec![sentence]).swap_remove(0))
    }

    fn open(&self, path: PathBuf, options: FileOptions) -> PyResult<Reader> {
        Reader::open(vec![path], options, Some(&self.parser))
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
