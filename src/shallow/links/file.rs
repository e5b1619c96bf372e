//! The file of link patterns, which people can read and edit.

use std::fmt;
use std::path::Path;

use super::patterns::{LinkPattern, LinkPatterns};
use super::tags::{Detail, LONGEST_NGRAM, Ngram, Tag};
use crate::error::{Error, Result};
use crate::find::check_version;
use crate::hash::FastSet;
use crate::render::escape::tsv;
use crate::text::{Decoding, read_text};

const MOST_BYTES: usize = 64 << 20;
const VERSION: &str = "# hurma link patterns, version ";
const DETAIL: &str = "# detail:";
const COLUMNS: &str = "tags\tdependent\thead\tright\ttotal\texample";

fn pattern(line: &str, detail: Detail) -> Result<LinkPattern, String> {
    let fields: Vec<&str> = line.split('\t').map(str::trim).collect();
    let (&[tags, dependent, head], rest) = fields
        .split_first_chunk()
        .ok_or(format!("expected columns with tabs between them: {}", COLUMNS.replace('\t', ", ")))?;
    let tags = tags.split_whitespace().map(Tag::parse).collect::<Result<Vec<_>, _>>()?;
    if !(2..=LONGEST_NGRAM).contains(&tags.len()) {
        return Err(format!("a pattern has from 2 to {LONGEST_NGRAM} tags"));
    }
    if tags.iter().any(|tag| tag.detail().agreement && !detail.agreement || tag.detail().case && !detail.case)
    {
        return Err(format!(
            "the tags show case or agreement; say so above them, as in `{DETAIL} agreement case`"
        ));
    }
    let place = |text: &str| {
        let place = text
            .parse::<usize>()
            .ok()
            .map(|place| place.wrapping_sub(1))
            .filter(|&place| tags.get(place).is_some_and(|&tag| tag != Tag::BOUNDARY));
        place.ok_or(format!("`{text}` is not the place of a word among the tags, counted from 1"))
    };
    let count = |at: usize| {
        rest.get(at).filter(|text| !text.is_empty()).map_or(Ok(1), |text| {
            text.parse().map_err(|_| format!("the count `{text}` is not a whole number"))
        })
    };
    let (dependent, head, right, total) = (place(dependent)?, place(head)?, count(0)?, count(1)?);
    if dependent == head || right > total {
        return Err("a word cannot hang on itself, nor a link be right more often than it is met".to_owned());
    }
    Ok(LinkPattern {
        ngram: Ngram::new(&tags),
        dependent,
        head,
        right,
        total,
        example: rest.get(2).copied().unwrap_or("").to_owned(),
    })
}

impl LinkPatterns {
    /// Reads a file, or gives the built-in set.
    pub(crate) fn load(path: Option<&Path>, decoding: Decoding) -> Result<Self> {
        match path {
            Some(path) => Self::parse(&read_text(path, decoding, MOST_BYTES)?, &path.display().to_string()),
            None => Self::parse(hurma_models::LINKS, "ru.links"),
        }
    }

    pub(super) fn parse(source: &str, file: &str) -> Result<Self> {
        let (mut detail, mut patterns) = (Detail::default(), Vec::new());
        for (number, line) in (1..).zip(source.lines().map(str::trim_end)) {
            check_version(line, VERSION, "file of link patterns")
                .map_err(|cause| Error::line(file, number, cause))?;
            if let Some(names) = line.strip_prefix(DETAIL) {
                detail = Detail { agreement: names.contains("agreement"), case: names.contains("case") };
            } else if !(line.is_empty()
                || line == COLUMNS
                || line.starts_with(VERSION)
                || line.starts_with('#') && !line.contains('\t'))
            {
                patterns.push(pattern(line, detail).map_err(|cause| Error::line(file, number, cause))?);
            }
        }
        Ok(Self::new(detail, patterns))
    }

    /// For each length, the number of tag sequences and of links in them.
    pub(crate) fn summary(&self) -> Vec<String> {
        let of_length = |length: usize| {
            let links: Vec<Ngram> = self
                .patterns
                .iter()
                .map(|pattern| pattern.ngram)
                .filter(|ngram| ngram.tags().len() == length)
                .collect();
            let sequences = links.iter().collect::<FastSet<_>>().len();
            (sequences > 0)
                .then(|| format!("{length}-grams: {sequences} tag sequences, {} links", links.len()))
        };
        (2..=LONGEST_NGRAM).filter_map(of_length).collect()
    }
}

impl fmt::Display for LinkPatterns {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Detail { agreement, case } = self.detail;
        writeln!(
            out,
            "{VERSION}1\n{DETAIL} pos{}{}",
            if agreement { " agreement" } else { "" },
            if case { " case" } else { "" }
        )?;
        writeln!(
            out,
            "# In these tags, the word at `dependent` hung on the one at `head` `right` times out of `total`."
        )?;
        writeln!(
            out,
            "# Places count from 1. `#` is a sentence boundary, and `+` means \"agrees with the next word\"."
        )?;
        self.summary().iter().try_for_each(|line| writeln!(out, "# {line}"))?;
        writeln!(out, "{COLUMNS}")?;
        for LinkPattern { ngram, dependent, head, right, total, example } in &self.patterns {
            writeln!(
                out,
                "{ngram}\t{}\t{}\t{right}\t{total}\t{}",
                dependent + 1,
                head + 1,
                tsv(if example.is_empty() { "_" } else { example })
            )?;
        }
        Ok(())
    }
}
