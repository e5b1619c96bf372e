//! Finding the runs of tags in which a link nearly always holds.

use std::cmp::Reverse;
use std::ops::RangeInclusive;
use std::path::Path;

use super::patterns::{LinkPattern, LinkPatterns};
use super::tags::{Detail, LONGEST_NGRAM, Ngram, Tag};
use crate::error::{Error, Result};
use crate::hash::{FastMap, FastSet};
use crate::morph::Word;
use crate::text::{Encoding, Lines, Sentence};
use crate::tree::annotated_rows;

pub(crate) struct Thresholds {
    /// The least share of a run's occurrences in which the link holds, and the least number.
    pub precision: f64,
    pub count: u64,
}

#[derive(Default)]
struct Counts {
    total: u64,
    /// Each link's dependent and head, with its count.
    links: Vec<((u8, u8), u64)>,
    /// The occurrence with the most links inside it, and their number.
    example: Option<(usize, Box<str>)>,
}

pub(crate) struct Miner {
    lengths: RangeInclusive<usize>,
    detail: Detail,
    counts: FastMap<Ngram, Counts>,
}

impl Miner {
    pub(crate) fn new(lengths: RangeInclusive<usize>, detail: Detail) -> Self {
        Self { lengths, detail, counts: FastMap::default() }
    }

    /// `heads` are places in the window.
    fn add(&mut self, tags: &[Tag], heads: &[Option<usize>], count: u64, example: Option<&str>) {
        if !self.lengths.contains(&tags.len()) || tags.iter().any(|tag| tag.is_foreign()) {
            return;
        }
        let counts = self.counts.entry(Ngram::new(tags)).or_default();
        counts.total = counts.total.saturating_add(count);
        for link in
            heads.iter().enumerate().filter_map(|(dependent, head)| Some((dependent as u8, (*head)? as u8)))
        {
            match counts.links.iter_mut().find(|known| known.0 == link) {
                Some(known) => known.1 = known.1.saturating_add(count),
                None => counts.links.push((link, count)),
            }
        }
        // The example should show the usual links, so it is replaced only by one with more of them.
        let usual = |(dependent, head): (usize, &Option<usize>)| {
            counts.links.iter().any(|&(link, seen)| {
                usize::from(link.0) == dependent && Some(link.1.into()) == *head && seen > counts.total / 2
            })
        };
        let shown = heads.iter().enumerate().filter(|&link| usual(link)).count();
        if let Some(example) = example
            .filter(|_| counts.total > 2 && counts.example.as_ref().is_none_or(|known| known.0 < shown))
        {
            counts.example = Some((shown, example.into()));
        }
    }

    /// Counts a sentence whose `words` carry its own tags.
    pub(crate) fn add_tree(&mut self, sentence: &Sentence, words: &[&Word]) -> Result<()> {
        let (rows, tags) = (annotated_rows(sentence)?, Tag::of_words(words, self.detail));
        for (start, window) in self.lengths.clone().flat_map(|length| tags.windows(length).enumerate()) {
            // A word's number in CoNLL-U is its place among the tags, since a boundary stands at 0.
            let head = |place: usize| {
                rows.get(place.wrapping_sub(1))?
                    .head
                    .filter(|&head| head > 0 && head != place)?
                    .checked_sub(start)
            };
            let heads: [Option<usize>; LONGEST_NGRAM] =
                std::array::from_fn(|at| head(start + at).filter(|&head| head < window.len()));
            let tokens = start.max(1) - 1..(start + window.len() - 1).min(rows.len());
            self.add(window, &heads[..window.len()], 1, Some(sentence.slice(tokens)));
        }
        Ok(())
    }

    /// Counts a CSV table with the columns `POS1,#host1,POShost1,...,total_entries`.
    pub(crate) fn add_table(&mut self, path: &Path, encoding: Option<Encoding>) -> Result<()> {
        let mut lines = Lines::open(path, encoding.into())?;
        if self.detail != Detail::default() {
            return Err(Error::file(lines.name(), "a count table has no case or agreement to mine"));
        }
        while let Some(line) = lines.next()? {
            let fields: Vec<&str> =
                line.text.split([',', ';', '\t']).map(|field| field.trim().trim_matches('"')).collect();
            if fields[0] != "POS1" && fields.iter().any(|field| !field.is_empty()) {
                self.add_row(&fields).map_err(|cause| Error::line(lines.name(), line.number, cause))?;
            }
        }
        Ok(())
    }

    fn add_row(&mut self, fields: &[&str]) -> Result<(), String> {
        let (words, &[count]) = fields.as_chunks::<3>() else {
            return Err("expected three columns for each word (POS, #host, POShost) and then total_entries"
                .to_owned());
        };
        let tags = words.iter().map(|word| Tag::parse(word[0])).collect::<Result<Vec<_>, _>>()?;
        let head =
            |(at, word): (usize, &[&str; 3])| match word[1].parse::<usize>().map(|head| head.wrapping_sub(1))
            {
                _ if word[1] == "_" => Ok(None),
                Ok(head)
                    if head != at
                        && [at, head]
                            .iter()
                            .all(|&place| tags.get(place).is_some_and(|&tag| tag != Tag::BOUNDARY)) =>
                {
                    Ok(Some(head))
                }
                _ => Err(format!("#host `{}` is neither `_` nor the place of another word", word[1])),
            };
        let heads = words.iter().enumerate().map(head).collect::<Result<Vec<_>, _>>()?;
        self.add(
            &tags,
            &heads,
            count.parse().map_err(|_| format!("the count `{count}` is not a whole number"))?,
            None,
        );
        Ok(())
    }

    /// The links that pass, less those that a shorter run inside theirs already gives.
    pub(crate) fn finish(self, thresholds: &Thresholds) -> LinkPatterns {
        let mut passed = Vec::new();
        for (&ngram, Counts { total, links, example }) in &self.counts {
            let passes = |right: u64| {
                right >= thresholds.count && right as f64 / *total as f64 >= thresholds.precision
            };
            passed.extend(links.iter().filter(|link| passes(link.1)).map(|&((dependent, head), right)| {
                LinkPattern {
                    ngram,
                    dependent: dependent.into(),
                    head: head.into(),
                    right,
                    total: *total,
                    example: example.as_ref().map_or(String::new(), |example| example.1.to_string()),
                }
            }));
        }
        let known: FastSet<_> =
            passed.iter().map(|pattern| (pattern.ngram, pattern.dependent, pattern.head)).collect();
        passed.retain(|&LinkPattern { ngram, dependent, head, .. }| {
            let tags = ngram.tags();
            let mut inner = (0..=dependent.min(head))
                .flat_map(|start| (dependent.max(head) + 1..=tags.len()).map(move |end| start..end));
            !inner.any(|run| {
                run.len() < tags.len()
                    && known.contains(&(
                        Ngram::new(&tags[run.clone()]),
                        dependent - run.start,
                        head - run.start,
                    ))
            })
        });
        passed.sort_by_cached_key(|pattern| {
            (
                pattern.ngram.tags().len(),
                Reverse(pattern.total),
                pattern.ngram,
                pattern.dependent,
                pattern.head,
            )
        });
        LinkPatterns::new(self.detail, passed)
    }
}
