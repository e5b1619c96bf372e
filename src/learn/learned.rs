//! What was learned: a grammar to save, and a report.

use std::fmt;
use std::path::{Component, Path, PathBuf};

use serde::Serialize;

use super::append::Addition;
use super::fit::{Fit, LearnOptions};
use super::sample::Tally;
use super::stored::StoredText;
use super::yaml::{counted, scalar};
use crate::error::{Error, Result};
use crate::eval::Scores;
use crate::grammar::Grammar;
use crate::render::json::{round, versioned};
use crate::render::table::{align, row};
use crate::text::Decoding;

/// The result of [`Parser::learn`](crate::Parser::learn). `Display` gives the report of `hurma learn`.
#[derive(Debug)]
pub struct Learned {
    pub(super) summary: Summary,
    pub(super) additions: [Addition; 2],
    pub(super) base: Grammar,
    pub(super) grammar: Grammar,
}

#[derive(Debug, Serialize)]
pub(super) struct Summary {
    sentences: usize,
    rules: Vec<Effect>,
    words: Vec<Effect>,
    /// Whether there are as many rules as were allowed.
    at_limit: bool,
    held_out: Option<HeldOut>,
}

#[derive(Debug, Serialize)]
struct Effect {
    name: String,
    fixed: usize,
    broken: usize,
}

#[derive(Debug, Serialize)]
pub(super) struct HeldOut {
    /// Whether they are the gold sentences themselves, each scored by rules that were learned without it.
    cross_validated: bool,
    sentences: usize,
    uas_before: f64,
    uas_after: f64,
    las_before: f64,
    las_after: f64,
}

impl HeldOut {
    pub(super) fn new(cross_validated: bool, before: &Scores, after: &Scores) -> Self {
        let [uas_before, uas_after, las_before, las_after] =
            [before.uas, after.uas, before.las, after.las].map(|score| round(score, 2));
        Self { cross_validated, sentences: before.sentences, uas_before, uas_after, las_before, las_after }
    }
}

impl Summary {
    pub(super) fn new(sentences: usize, fit: &Fit, options: LearnOptions, held_out: Option<HeldOut>) -> Self {
        let effect = |name: &str, tally: &Tally| Effect {
            name: name.to_owned(),
            fixed: tally.fixed,
            broken: tally.broken,
        };
        Self {
            sentences,
            rules: fit.steps.iter().map(|step| effect(&step.rewrite.name, &step.tally)).collect(),
            words: fit.words.iter().map(|word| effect(&word.entry.form, &word.tally)).collect(),
            at_limit: fit.steps.len() == options.max_rules,
            held_out,
        }
    }
}

/// The way from a folder to a file, both of which exist.
fn relative(folder: &Path, file: &Path) -> Result<PathBuf> {
    let real = |path: &Path| {
        Path::new(".").join(path).canonicalize().map_err(|error| Error::io(path.display(), error))
    };
    let (folder, file) = (real(folder)?, real(file)?);
    let common = folder.components().zip(file.components()).take_while(|(one, other)| one == other).count();
    // Files that share only the root are not moved together.
    if common < 2 {
        return Ok(file);
    }
    let up = folder.components().skip(common).map(|_| Component::ParentDir);
    Ok(up.chain(file.components().skip(common)).collect())
}

impl Learned {
    /// The parser's grammar with what was learned.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The report as one line of JSON.
    pub fn to_json(&self) -> String {
        versioned(&self.summary)
    }

    /// The text of a grammar that is to be saved at `path`.
    fn text_for(&self, path: &Path) -> Result<StoredText> {
        let (name, own) = (path.display().to_string(), self.base.own_file());
        let is_target = |file: &Path| {
            path.canonicalize().is_ok_and(|path| file.canonicalize().is_ok_and(|file| file == path))
        };
        let mut stored = match self.base.files().position(is_target).filter(|_| own.is_some()) {
            Some(0) => StoredText::of(&self.base, path)?,
            Some(_) => {
                return Err(Error::file(
                    name,
                    "the grammar that was learned from needs this file; write to another",
                ));
            }
            None => {
                let extends = match own {
                    Some(file) => {
                        let way = relative(path.parent().unwrap_or(Path::new("")), file)?;
                        format!(
                            " {}",
                            scalar(&if way == Path::new("ru") {
                                "./ru".into()
                            } else {
                                way.to_string_lossy()
                            })
                        )
                    }
                    None => self.base.as_base(),
                };
                StoredText::new(format!(
                    "# Learned from {}. Rewrites change the finished tree, in the order in which they stand.\n\
                     version: 2\nextends:{extends}\n",
                    counted(self.summary.sentences, "sentence")
                ))
            }
        };
        for addition in &self.additions {
            stored.text = addition.added_to(&stored.text, &name)?;
        }
        Ok(stored)
    }

    /// Writes a short grammar that extends the parser's. If `path` is that grammar's own file, the new rules
    /// are added to it, in its style and encoding. A name that ends in `.gz` gets gzip.
    ///
    /// # Errors
    /// If the file cannot be written, or the parser's grammar is made from it.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let (path, stored) = (path.as_ref(), self.text_for(path.as_ref())?);
        Grammar::from_yaml_at(&stored.text, path, Decoding::Guess)?;
        stored.write(path)
    }
}

impl fmt::Display for Learned {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Summary { sentences, rules, words, at_limit, held_out } = &self.summary;
        for (title, effects) in [("rule", rules), ("word", words)] {
            if !effects.is_empty() {
                let rows = effects.iter().map(|Effect { name, fixed, broken }| row![fixed, broken, name]);
                writeln!(
                    out,
                    "{}",
                    align(&std::iter::once(row!["fixed", "broke", title]).chain(rows).collect::<Vec<_>>())
                )?;
            }
        }
        let limit = if *at_limit { ", as many rules as were allowed" } else { "" };
        let (rules, words) = (counted(rules.len(), "rule"), counted(words.len(), "word"));
        writeln!(out, "{rules} and {words} from {}{limit}", counted(*sentences, "sentence"))?;
        let Some(scores) = held_out else {
            return writeln!(
                out,
                "There are too few sentences to set any aside, so the gain is not measured."
            );
        };
        let how = if scores.cross_validated {
            ", each by rules that were learned without it"
        } else {
            " that it did not learn from"
        };
        let two = |value: f64| format!("{value:.2}");
        let table = align(&[
            row!["", "UAS", "LAS"],
            row!["before", two(scores.uas_before), two(scores.las_before)],
            row!["after", two(scores.uas_after), two(scores.las_after)],
        ]);
        write!(out, "scored on {}{how}\n{table}", counted(scores.sentences, "sentence"))?;
        if scores.las_after <= scores.las_before {
            writeln!(out, "Nothing was gained on those sentences.")?;
        }
        Ok(())
    }
}
