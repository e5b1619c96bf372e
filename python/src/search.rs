//! Pattern search and noun-phrase chunks.

use std::path::PathBuf;

use hurma::{Patterns, SearchOptions, Sentence};
use pyo3::prelude::*;

use crate::parser::Parser;
use crate::raise;
use crate::reader::{Reader, sentences};
use crate::threads::{in_shares, on_text, on_threads};

#[pyclass(frozen)]
pub struct Search {
    search: hurma::Search,
    /// For its lexicon.
    parser: Option<hurma::Parser>,
}

/// A match as JSON, and the text to its left and to its right.
type Match = (String, String, String);

impl Search {
    /// The matches up to the first bad sentence, and that one's error.
    fn find_all(&self, sentences: Vec<Sentence>) -> (Vec<Match>, Option<hurma::Error>) {
        let record = |found: &hurma::Match<'_>| {
            let (left, right) = found.context();
            (found.to_json(), left.to_owned(), right.to_owned())
        };
        let find = |share| {
            let mut found = Vec::new();
            let outcome = self.search.find(share, |matches| {
                found.extend(matches.iter().map(record));
                Ok(())
            });
            (found, outcome)
        };
        let mut all = Vec::new();
        let outcome = in_shares(sentences, find).into_iter().try_for_each(|(found, outcome)| {
            all.extend(found);
            outcome
        });
        (all, outcome.err())
    }
}

#[pymethods]
impl Search {
    #[new]
    fn new(
        pattern: &str,
        parser: Option<&Parser>,
        parse: bool,
        trust_tags: bool,
        min_confidence: f32,
    ) -> PyResult<Self> {
        let mut options = SearchOptions::default();
        let parser = parser.map(|parser| parser.parser.clone());
        options.parser.clone_from(&parser);
        (options.parse, options.trust_tags, options.min_confidence) = (parse, trust_tags, min_confidence);
        let search = Patterns::new(pattern).and_then(|patterns| hurma::Search::new(patterns, options));
        Ok(Self { search: search.map_err(raise)?, parser })
    }

    fn open(&self, paths: Vec<PathBuf>, input: Option<&str>, encoding: Option<&str>) -> PyResult<Reader> {
        Reader::open(paths, input, encoding, self.parser.as_ref())
    }

    fn find(this: Py<Self>, py: Python<'_>, text: String, input: String) -> PyResult<Vec<Match>> {
        let find = on_text(py, text.len(), 1, move || {
            let (found, failure) = this.get().find_all(sentences(&text, &input, this.get().parser.as_ref())?);
            failure.map_or(Ok(found), Err)
        });
        find?.map_err(raise)
    }

    /// The matches in the next sentences of some files, `None` at their end, and the error that ended them.
    fn find_next(
        this: Py<Self>,
        py: Python<'_>,
        reader: Py<Reader>,
        threads: usize,
    ) -> PyResult<(Option<Vec<Match>>, Option<PyErr>)> {
        on_threads(py, threads, move || {
            let (sentences, unread) = reader.get().next(threads);
            let (any, (found, failure)) = (!sentences.is_empty(), this.get().find_all(sentences));
            (any.then_some(found), failure.or(unread).map(raise))
        })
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

    fn chunk(
        this: Py<Self>,
        py: Python<'_>,
        text: String,
        input: String,
        parser: Option<&Parser>,
    ) -> PyResult<Vec<Chunk>> {
        let parser = parser.map(|parser| parser.parser.clone());
        let of = move |sentence: &Sentence| {
            hurma::Interrupt::check();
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
            this.get().0.chunk(sentence).into_iter().map(record).collect::<Vec<_>>()
        };
        on_text(py, text.len(), 1, move || {
            Ok(sentences(&text, &input, parser.as_ref())?.iter().flat_map(of).collect())
        })?
        .map_err(raise)
    }
}
