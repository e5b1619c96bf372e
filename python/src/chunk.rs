//! Noun-phrase chunks.

use std::path::PathBuf;

use hurma::Sentence;
use pyo3::prelude::*;

use crate::parser::Parser;
use crate::raise;
use crate::reader::{Texts, UpToError, sentences};
use crate::results::Parse;

#[pyclass(frozen)]
pub struct Chunker(hurma::Chunker);

/// A phrase's text, dictionary form and head, its offsets, and the places of its first and last tokens.
type Chunk = (String, String, String, usize, usize, usize, usize);

fn records(sentence: &Sentence, chunks: Vec<hurma::Chunk>) -> Vec<Chunk> {
    let tokens: Vec<_> = sentence.tokens().collect();
    let record = |hurma::Chunk { tokens: places, head, term, .. }| {
        let (first, last, own) = (places.start, places.end - 1, &tokens[places]);
        let text: String =
            own.iter().flat_map(|token| [token.form, if token.space_after { " " } else { "" }]).collect();
        let (start, end) = (tokens[first].offsets.start, tokens[last].offsets.end);
        (text.trim_end().to_owned(), term, tokens[head].form.to_owned(), start, end, first, last)
    };
    chunks.into_iter().map(record).collect()
}

#[pymethods]
impl Chunker {
    #[new]
    fn new(recursive: bool, path: Option<PathBuf>) -> PyResult<Self> {
        let built_in = || Ok(if recursive { hurma::Chunker::recursive() } else { hurma::Chunker::new() });
        path.map_or_else(built_in, hurma::Chunker::from_file).map(Self).map_err(raise)
    }

    /// The model's chunks in each text. The parser only lends its lexicon.
    fn chunk_texts(
        this: Py<Self>,
        py: Python<'_>,
        texts: Texts,
        input: String,
        threads: usize,
        parser: Option<&Parser>,
    ) -> PyResult<UpToError<Vec<Chunk>>> {
        let parser = parser.map(|parser| parser.parser.clone());
        texts.work(py, threads, move |texts| {
            texts.each(|text| {
                let of = |sentence: &Sentence| {
                    hurma::Interrupt::check();
                    records(sentence, this.get().0.chunk(sentence))
                };
                Ok(sentences(text, &input, parser.as_ref())?.iter().flat_map(of).collect())
            })
        })
    }

    /// The chunks of a parse, read off its tree or else found by the model.
    fn chunk_parse(&self, parse: &Parse, from_tree: bool) -> Vec<Chunk> {
        let sentence = parse.parse.sentence();
        records(sentence, if from_tree { self.0.chunk_parse(&parse.parse) } else { self.0.chunk(sentence) })
    }

    /// The same for the first sentence of some CoNLL-U.
    fn chunk_conllu(&self, conllu: &str, from_tree: bool) -> PyResult<Vec<Chunk>> {
        let chunk = |sentence: hurma::Result<Sentence>| {
            let sentence = sentence?;
            let chunks = if from_tree { self.0.chunk_annotated(&sentence)? } else { self.0.chunk(&sentence) };
            Ok(records(&sentence, chunks))
        };
        hurma::Reader::from_text(conllu, hurma::InputFormat::Conllu)
            .next()
            .map_or(Ok(vec![]), chunk)
            .map_err(raise)
    }
}
