//! Parsing. Every call that does real work releases the GIL.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use hurma::{Grammar, Lexcomb, Model, ReadOptions, Sentence, Worker};
use pyo3::prelude::*;

use crate::raise;
use crate::results::Parse;

/// The words that a thread takes at a time.
const SHARE: usize = 2000;

#[pyclass(frozen)]
pub struct Parser {
    parser: hurma::Parser,
    idle: Mutex<Vec<Worker>>,
}

#[pyclass(frozen)]
pub struct Reader(Mutex<hurma::Reader>);

fn lock<T>(mutex: &Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn sentences(text: &str, input: &str) -> hurma::Result<Vec<Sentence>> {
    hurma::Reader::from_text(text, input.parse()?).collect()
}

/// Takes sentences until they hold `words` words.
fn take(sentences: &mut impl Iterator<Item = Sentence>, words: usize) -> Vec<Sentence> {
    let mut size = 0;
    std::iter::from_fn(|| {
        (size < words).then(|| sentences.next().inspect(|sentence| size += sentence.tokens().len()))?
    })
    .collect()
}

impl Parser {
    fn parse_all(&self, sentences: Vec<Sentence>, threads: usize) -> Vec<Parse> {
        let mut sentences = sentences.into_iter();
        let shares: Vec<_> = std::iter::repeat_with(|| take(&mut sentences, SHARE))
            .take_while(|share| !share.is_empty())
            .collect();
        let helpers = threads.min(shares.len()).saturating_sub(1);
        let (shares, done) = (Mutex::new(shares.into_iter().enumerate()), Mutex::new(Vec::new()));
        let work = || {
            let mut worker = lock(&self.idle).pop().unwrap_or_else(|| self.parser.worker());
            for (number, share) in std::iter::from_fn(|| lock(&shares).next()) {
                let parses = worker.parse_batch(share);
                lock(&done).push((number, parses));
            }
            lock(&self.idle).push(worker);
        };
        std::thread::scope(|scope| {
            for _ in 0..helpers {
                scope.spawn(work);
            }
            work();
        });
        let mut done = std::mem::take(&mut *lock(&done));
        done.sort_by_key(|share| share.0);
        done.into_iter().flat_map(|share| share.1).map(Parse).collect()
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
        strict: bool,
    ) -> PyResult<Self> {
        let build = || {
            let mut builder = hurma::Parser::builder().strict(strict);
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
        &self,
        py: Python<'_>,
        texts: Vec<String>,
        input: &str,
        threads: usize,
    ) -> (Vec<Vec<Parse>>, Option<PyErr>) {
        py.detach(|| {
            let mut failure = None;
            let read = |text: &String| sentences(text, input).map_err(|error| failure = Some(error)).ok();
            let texts: Vec<_> = texts.iter().map_while(read).collect();
            let counts: Vec<usize> = texts.iter().map(Vec::len).collect();
            let mut parses = self.parse_all(texts.into_iter().flatten().collect(), threads).into_iter();
            (
                counts.into_iter().map(|count| parses.by_ref().take(count).collect()).collect(),
                failure.map(raise),
            )
        })
    }

    fn parse_tokens(&self, py: Python<'_>, tokens: Vec<String>) -> PyResult<Parse> {
        let sentence = Sentence::from_tokens(tokens).map_err(raise)?;
        Ok(py.detach(|| self.parse_all(vec![sentence], 1).swap_remove(0)))
    }

    /// The next sentences of a file, and the error that ended it, if one did.
    fn parse_next(&self, py: Python<'_>, reader: &Reader, threads: usize) -> (Vec<Parse>, Option<PyErr>) {
        py.detach(|| {
            let mut failure = None;
            let sentences = take(
                &mut lock(&reader.0)
                    .by_ref()
                    .map_while(|sentence| sentence.map_err(|error| failure = Some(error)).ok()),
                16 * SHARE * threads,
            );
            (self.parse_all(sentences, threads), failure.map(raise))
        })
    }

    fn evaluate(&self, py: Python<'_>, paths: Vec<PathBuf>) -> PyResult<String> {
        let gold = hurma::Reader::from_files(paths, hurma::InputFormat::Conllu.into());
        py.detach(|| self.parser.evaluate(gold)).map(|scores| scores.to_json()).map_err(raise)
    }

    /// The explanation as text and as JSON.
    fn explain(&self, py: Python<'_>, sentence: &str, link: Option<&str>) -> PyResult<(String, String)> {
        py.detach(|| self.parser.explain(sentence, link))
            .map(|explanation| (explanation.to_string(), explanation.to_json()))
            .map_err(raise)
    }
}

#[pymethods]
impl Reader {
    #[new]
    fn new(path: PathBuf, input: Option<&str>, encoding: Option<&str>) -> PyResult<Self> {
        let mut options = ReadOptions::default();
        options.format = input.map(str::parse).transpose().map_err(raise)?;
        options.encoding = encoding.map(str::parse).transpose().map_err(raise)?;
        Ok(Self(Mutex::new(hurma::Reader::from_files([path], options))))
    }
}
