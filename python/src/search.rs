//! Pattern search and noun-phrase chunks.

use std::path::PathBuf;

use pyo3::prelude::*;

use crate::parser::sentences;
use crate::raise;

#[pyclass(frozen)]
pub struct Patterns(hurma::Patterns);

#[pymethods]
impl Patterns {
    #[new]
    fn new(pattern: &str) -> PyResult<Self> {
        hurma::Patterns::new(pattern).map(Self).map_err(raise)
    }

    /// Each match as JSON.
    fn find(&self, py: Python<'_>, text: &str, input: &str) -> PyResult<Vec<String>> {
        let of = |sentence: &hurma::Sentence| {
            self.0.find(sentence).iter().map(hurma::Match::to_json).collect::<Vec<_>>()
        };
        py.detach(|| sentences(text, input).map(|sentences| sentences.iter().flat_map(of).collect()))
            .map_err(raise)
    }
}

#[pyclass(frozen)]
pub struct Chunker(hurma::Chunker);

/// A phrase's text, dictionary form and head, and its offsets.
type Chunk = (String, String, String, usize, usize);

#[pymethods]
impl Chunker {
    #[new]
    fn new(recursive: bool, path: Option<PathBuf>) -> PyResult<Self> {
        let built_in = || Ok(if recursive { hurma::Chunker::recursive() } else { hurma::Chunker::new() });
        path.map_or_else(built_in, hurma::Chunker::from_file).map(Self).map_err(raise)
    }

    fn chunk(&self, py: Python<'_>, text: &str, input: &str) -> PyResult<Vec<Chunk>> {
        let of = |sentence: &hurma::Sentence| {
            let tokens: Vec<_> = sentence.tokens().collect();
            let record = |chunk: hurma::Chunk| {
                let own = &tokens[chunk.tokens];
                let text: String = own
                    .iter()
                    .flat_map(|token| [token.form, if token.space_after { " " } else { "" }])
                    .collect();
                (
                    text.trim_end().to_owned(),
                    chunk.term,
                    tokens[chunk.head].form.to_owned(),
                    own[0].offsets.start,
                    own[own.len() - 1].offsets.end,
                )
            };
            self.0.chunk(sentence).into_iter().map(record).collect::<Vec<_>>()
        };
        py.detach(|| sentences(text, input).map(|sentences| sentences.iter().flat_map(of).collect()))
            .map_err(raise)
    }
}
