//! The main scores of each gold file.

use std::fmt;

use serde::Serialize;

use super::alignment::{Aligned, Alignment};
use super::gold::Gold;
use super::measures::Measure;
use super::scores::two_digits;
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
    pub(crate) fn new(gold: &Gold, alignment: &Alignment<'_>) -> Option<Self> {
        let mut next = 0;
        let files =
            gold.sentences.chunk_by(|one, other| one.origin.file == other.origin.file).map(|sentences| {
                let range = next..next + sentences.len();
                next = range.end;
                let total = |measure| alignment.total(range.clone(), measure);
                FileScores {
                    file: sentences[0].origin.file.to_string(),
                    sentences: sentences.len(),
                    words: alignment.sentences[range.clone()].iter().flat_map(Aligned::scored).count(),
                    uas: total(Measure::Uas),
                    las: total(Measure::Las),
                    whole_trees: total(Measure::WholeTrees),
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
