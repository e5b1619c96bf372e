//! The main scores of each gold file.

use std::fmt;

use serde::Serialize;

use super::annotated::{Annotated, Outcome, match_words, words_produced};
use super::gold::Gold;
use super::scores::{percent, two_digits};
use crate::render::table::{align, row};

#[derive(Serialize)]
pub(crate) struct ByFile(Vec<FileScores>);

#[derive(Serialize)]
struct FileScores {
    file: String,
    sentences: usize,
    words: usize,
    #[serde(serialize_with = "two_digits")]
    uas: f64,
    #[serde(serialize_with = "two_digits")]
    las: f64,
    #[serde(serialize_with = "two_digits")]
    whole_trees: f64,
}

impl ByFile {
    /// `None` if there is only one file.
    pub(crate) fn new(gold: &Gold, system: &[Annotated]) -> Option<Self> {
        let (outcomes, produced) = (match_words(&gold.trees, system), words_produced(&gold.trees, system));
        let mut next = 0;
        let files =
            gold.sentences.chunk_by(|one, other| one.origin.file == other.origin.file).map(|sentences| {
                let range = next..next + sentences.len();
                next = range.end;
                let (outcomes, produced) = (&outcomes[range.clone()], produced[range].iter().sum::<usize>());
                let words = outcomes.iter().map(Vec::len).sum::<usize>();
                let f1 = |right: fn(&&Outcome<'_>) -> bool| {
                    percent(2 * outcomes.iter().flatten().filter(right).count(), words + produced)
                };
                let whole = outcomes.iter().filter(|words| words.iter().all(|word| word.labelled));
                FileScores {
                    file: sentences[0].origin.file.to_string(),
                    sentences: sentences.len(),
                    words,
                    uas: f1(|outcome| outcome.attached),
                    las: f1(|outcome| outcome.labelled),
                    whole_trees: percent(whole.count(), sentences.len()),
                }
            });
        Some(Self(files.collect())).filter(|files| files.0.len() > 1)
    }
}

impl fmt::Display for ByFile {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let two = |value: f64| format!("{value:.2}");
        let mut rows = vec![row!["file", "sentences", "words", "UAS", "LAS", "whole trees"]];
        rows.extend(self.0.iter().map(|one| {
            row![one.file, one.sentences, one.words, two(one.uas), two(one.las), two(one.whole_trees)]
        }));
        out.write_str(&align(&rows))
    }
}
