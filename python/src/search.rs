//! Pattern search.

use std::path::PathBuf;

use hurma::{Patterns, SearchOptions, Sentence};
use pyo3::prelude::*;

use crate::parser::Parser;
use crate::raise;
use crate::reader::{FileOptions, Reader, Texts, UpToError, sentences};
use crate::results::Parse;
use crate::threads::{in_shares, on_threads};

#[pyclass(frozen)]
pub struct Search {
    search: hurma::Search,
    /// For its lexicon.
    parser: Option<hurma::Parser>,
}

/// A match as JSON, the text to its left and to its right, and the id of its document.
type Match = (String, String, String, Option<String>);

fn record(found: &hurma::Match<'_>) -> Match {
    let (left, right) = found.context();
    (found.to_json(), left.to_owned(), right.to_owned(), found.sentence().document().map(str::to_owned))
}

impl Search {
    /// The matches up to the first bad sentence, and that one's error.
    fn find_all(&self, sentences: Vec<Sentence>) -> (Vec<Match>, Option<hurma::Error>) {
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
        enhanced: bool,
    ) -> PyResult<Self> {
        let mut options = SearchOptions::default();
        let parser = parser.map(|parser| parser.parser.clone());
        options.parser.clone_from(&parser);
        (options.parse, options.trust_tags, options.min_confidence) = (parse, trust_tags, min_confidence);
        options.enhanced = enhanced;
        let search = Patterns::new(pattern).and_then(|patterns| hurma::Search::new(patterns, options));
        Ok(Self { search: search.map_err(raise)?, parser })
    }

    fn open(&self, paths: Vec<PathBuf>, options: FileOptions) -> PyResult<Reader> {
        Reader::open(paths, options, self.parser.as_ref())
    }

    fn find_in_texts(
        this: Py<Self>,
        py: Python<'_>,
        texts: Texts,
        input: String,
        threads: usize,
    ) -> PyResult<UpToError<Vec<Match>>> {
        texts.work(py, threads, move |texts| {
            texts.each(|text| {
                let (found, failure) =
                    this.get().find_all(sentences(text, &input, this.get().parser.as_ref())?);
                failure.map_or(Ok(found), Err)
            })
        })
    }

    fn find_in_parse(&self, parse: &Parse) -> PyResult<Vec<Match>> {
        Ok(self.search.find_in_parse(&parse.parse).map_err(raise)?.iter().map(record).collect())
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
