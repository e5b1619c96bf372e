//! Word vectors from a word2vec file, as the source of interchangeability.

use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use ndarray::{Array2, Axis};
use rayon::prelude::*;

use super::cut_words::CutWords;
use super::similarity::{Neighbour, closest};
use super::table::{Lemma, Lexcomb};
use crate::error::{Error, Result};
use crate::hash::FastSet;
use crate::text::spelling::{clean, fold};
use crate::text::{Encoding, Lines, Source};

/// Such files list the commonest words first; the rest are not read.
const MOST_WORDS: usize = 100_000;
const WIDEST: usize = 4096;

#[derive(Default)]
pub(crate) struct Vectors {
    pub(super) words: Vec<String>,
    seen: FastSet<String>,
    width: usize,
    /// A row of length 1 for each word.
    values: Vec<f32>,
}

/// The number of words and the width, if this is the header line.
fn header(line: &str) -> Option<(usize, usize)> {
    let (words, width) = line.trim().split_once(' ')?;
    Some((words.parse().ok()?, width.parse().ok()?))
}

impl Vectors {
    /// Reads the text or the binary format. A tag after a word (`дом_NOUN`) is dropped.
    pub(crate) fn read(path: &Path, encoding: Option<Encoding>) -> Result<Self> {
        let name = path.display().to_string();
        let mut vectors = Self::default();
        if name.trim_end_matches(".gz").ends_with(".bin") {
            vectors
                .read_binary(BufReader::new(Source::open(path)?))
                .map_err(|cause| Error::file(&name, cause))?;
        } else {
            let source = Source::open(path)?;
            let source = Source::new(&source.name.clone(), CutWords::new(source, encoding), false)?;
            vectors.read_text(Lines::new(source, encoding.into()))?;
        }
        if vectors.words.is_empty() {
            Err(Error::file(name, "the file holds no word vectors"))
        } else {
            Ok(vectors)
        }
    }

    fn read_text(&mut self, mut lines: Lines) -> Result<()> {
        let (mut promised, mut found) = (0, 0);
        while found < MOST_WORDS
            && let Some(line) = lines.next()?
        {
            if let Some((words, width)) = header(&line.text).filter(|_| line.number == 1) {
                (promised, self.width) = (words, width);
            } else if let Some((word, numbers)) = line.text.trim_end().split_once([' ', '\t']) {
                let vector = numbers
                    .split_ascii_whitespace()
                    .map(|number| number.parse().map_err(|_| format!("`{number}` is not a number")));
                let added =
                    vector.collect::<Result<Vec<f32>, _>>().and_then(|vector| self.add(word, &vector));
                added.map_err(|cause| Error::line(lines.name(), line.number, cause))?;
                found += 1;
            }
        }
        if found < promised.min(MOST_WORDS) {
            return Err(Error::file(
                lines.name(),
                format!("the file is cut short: it has {found} of {promised} vectors"),
            ));
        }
        Ok(())
    }

    fn read_binary(&mut self, mut reader: impl BufRead) -> Result<(), String> {
        let word = |reader: &mut dyn BufRead, end: u8| {
            let mut bytes = Vec::new();
            reader
                .take(1024)
                .read_until(end, &mut bytes)
                .map(|_| String::from_utf8_lossy(&bytes).trim().to_owned())
        };
        let first = word(&mut reader, b'\n').map_err(|error| error.to_string())?;
        let (words, width) =
            header(&first).filter(|header| header.1 <= WIDEST).ok_or("this is not a binary word2vec file")?;
        let mut bytes = vec![0; 4 * width];
        for found in 0..words.min(MOST_WORDS) {
            let entry = word(&mut reader, b' ').and_then(|word| reader.read_exact(&mut bytes).map(|()| word));
            let word =
                entry.map_err(|_| format!("the file is cut short: it has {found} of {words} vectors"))?;
            self.add(
                &word,
                &bytes.as_chunks().0.iter().map(|&number| f32::from_le_bytes(number)).collect::<Vec<_>>(),
            )?;
        }
        Ok(())
    }

    fn add(&mut self, word: &str, vector: &[f32]) -> Result<(), String> {
        if self.width == 0 {
            self.width = vector.len().min(WIDEST);
        }
        let length = vector.iter().map(|value| value * value).sum::<f32>().sqrt();
        if vector.len() != self.width || !length.is_finite() {
            return Err(format!(
                "expected {} finite numbers after `{word}`, found {}",
                self.width,
                vector.len()
            ));
        }
        let tagged = word
            .rsplit_once('_')
            .filter(|(_, tag)| !tag.is_empty() && tag.bytes().all(|byte| byte.is_ascii_uppercase()));
        let word = fold(&clean(tagged.map_or(word, |(word, _)| word)));
        if length > 0.0 && !word.is_empty() && !word.contains(['\t', '\n']) && self.seen.insert(word.clone())
        {
            self.words.push(word);
            self.values.extend(vector.iter().map(|value| value / length));
        }
        Ok(())
    }

    /// A row for each of the table's lemmas; zero for those that have no vector.
    fn matrix(&self, table: &Lexcomb) -> Array2<f32> {
        let mut matrix = Array2::zeros((table.keys.len(), self.width));
        for (word, vector) in self.words.iter().zip(self.values.chunks_exact(self.width)) {
            if let Some(lemma) = table.lemma(word) {
                matrix.row_mut(lemma as usize).assign(&ndarray::aview1(vector));
            }
        }
        matrix
    }

    pub(super) fn quantised(&self, table: &Lexcomb) -> Vec<i8> {
        self.matrix(table).iter().map(|value| (value * 127.0).round() as i8).collect()
    }

    /// Each lemma's nearest among those that the table has counts for, sorted by lemma.
    pub(super) fn neighbours(&self, table: &Lexcomb) -> Vec<Neighbour> {
        const BLOCK: usize = 128;
        let matrix = self.matrix(table);
        let counted: Vec<usize> = (0..matrix.nrows())
            .filter(|&lemma| table.totals[lemma][0] + table.totals[lemma][1] > 0.0)
            .collect();
        let candidates = matrix.select(Axis(0), &counted);
        let block = |(index, rows): (usize, ndarray::ArrayView2<'_, f32>)| {
            let cosines = rows.dot(&candidates.t());
            let of = |(row, cosines): (usize, ndarray::ArrayView1<'_, f32>)| {
                closest(
                    (index * BLOCK + row) as Lemma,
                    counted.iter().zip(cosines).map(|(&lemma, &cosine)| (lemma as Lemma, cosine)),
                )
            };
            cosines.outer_iter().enumerate().flat_map(of).collect::<Vec<_>>()
        };
        matrix
            .axis_chunks_iter(Axis(0), BLOCK)
            .collect::<Vec<_>>()
            .into_par_iter()
            .enumerate()
            .flat_map_iter(block)
            .collect()
    }
}
