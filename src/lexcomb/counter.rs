//! Counting in bounded memory: what does not fit goes to sorted temporary files, merged at the end.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Seek, Write};
use std::path::Path;

use super::counts::{self, Collocation, Count, CountsReader};
use super::file::is_packed;
use super::table::Lexcomb;
use crate::error::{Error, Result};
use crate::hash::FastMap;
use crate::storage::OutputFile;
use crate::text::Encoding;

/// What one entry costs beyond its text: the allocator's share, a map slot while the map doubles,
/// and its place in the list that is sorted.
const ENTRY_BYTES: usize = 120;
/// Runs are merged when there are this many, to keep open files and their buffers few.
const MOST_RUNS: usize = 48;

pub(crate) const USUAL_MEGABYTES: usize = 512;

type Run = Box<dyn Iterator<Item = io::Result<Count>>>;

pub(crate) struct Counter {
    counts: FastMap<Collocation, u64>,
    bytes: usize,
    most_bytes: usize,
    runs: Vec<File>,
}

fn failed(error: io::Error) -> Error {
    Error::io(format!("a temporary file in {}", std::env::temp_dir().display()), error)
}

impl Counter {
    pub(crate) fn new(most_bytes: usize) -> Self {
        Self { counts: FastMap::default(), bytes: 0, most_bytes, runs: Vec::new() }
    }

    pub(crate) fn add(&mut self, (collocation, count): Count) -> Result<()> {
        let size = collocation.0.len() + ENTRY_BYTES;
        let total = self.counts.entry(collocation).or_insert_with(|| {
            self.bytes += size;
            0
        });
        *total = total.saturating_add(count);
        if self.bytes > self.most_bytes { self.spill().map_err(failed) } else { Ok(()) }
    }

    /// Adds a table in either form.
    pub(crate) fn add_table(&mut self, path: &Path, encoding: Option<Encoding>) -> Result<()> {
        if is_packed(path)? {
            return Lexcomb::read(path, encoding.into())?
                .collocations()
                .try_for_each(|count| self.add(count));
        }
        CountsReader::open(path, encoding.into())?.try_for_each(|count| self.add(count?))
    }

    fn spill(&mut self) -> io::Result<()> {
        let older = if self.runs.len() >= MOST_RUNS { std::mem::take(&mut self.runs) } else { Vec::new() };
        let mut run = BufWriter::new(tempfile::tempfile()?);
        for count in self.merged(older) {
            let (collocation, count) = count?;
            writeln!(run, "{}\t{count}", collocation.0)?;
        }
        let mut run = run.into_inner()?;
        run.rewind()?;
        self.runs.push(run);
        Ok(())
    }

    /// Empties the map, and merges it with `files`.
    fn merged(&mut self, files: Vec<File>) -> Merge {
        let mut held: Vec<Count> = self.counts.drain().collect();
        held.sort_unstable();
        self.bytes = 0;
        let parse = |line: String| {
            let (key, count) = line.rsplit_once('\t').unwrap_or_default();
            Ok((Collocation(key.into()), count.parse::<u64>().map_err(io::Error::other)?))
        };
        let stored = files
            .into_iter()
            .map(|file| Box::new(BufReader::new(file).lines().map(move |line| line.and_then(parse))) as Run);
        let runs: Vec<Run> = stored.chain([Box::new(held.into_iter().map(Ok)) as Run]).collect();
        Merge { waiting: (0..runs.len()).collect(), runs, next: BinaryHeap::new() }
    }

    /// The counts in order.
    pub(crate) fn finish(mut self) -> impl Iterator<Item = Result<Count>> {
        let runs = std::mem::take(&mut self.runs);
        self.merged(runs).map(|count| count.map_err(failed))
    }

    /// Writes the counts of at least `least` as TSV. Errors call the output `name`.
    pub(crate) fn write(self, least: u64, out: &mut dyn Write, name: &str) -> Result<()> {
        let failed = |error| Error::io(name, error);
        counts::write_header(out).map_err(failed)?;
        for count in self.finish() {
            let count = count?;
            if count.1 >= least {
                counts::write_row(out, &count).map_err(failed)?;
            }
        }
        counts::write_end(out).map_err(failed)
    }
}

/// Adds up counts and writes them as the TSV that [`Lexcomb::from_file`] reads.
///
/// # Errors
/// If the file cannot be written; an older one then stays as it was.
pub fn write_counts(
    counts: impl IntoIterator<Item = (Collocation, u64)>,
    path: impl AsRef<Path>,
) -> Result<()> {
    let (mut file, mut counter) = (OutputFile::create(path.as_ref())?, Counter::new(USUAL_MEGABYTES << 20));
    counts.into_iter().try_for_each(|count| counter.add(count))?;
    counter.write(1, &mut file, &path.as_ref().display().to_string())?;
    file.commit()
}

struct Merge {
    runs: Vec<Run>,
    /// The runs whose next count is not in `next` yet.
    waiting: Vec<usize>,
    next: BinaryHeap<Reverse<(Count, usize)>>,
}

impl Iterator for Merge {
    type Item = io::Result<Count>;

    fn next(&mut self) -> Option<Self::Item> {
        while let Some(run) = self.waiting.pop() {
            match self.runs[run].next() {
                Some(Ok(count)) => self.next.push(Reverse((count, run))),
                Some(Err(error)) => return Some(Err(error)),
                None => {}
            }
        }
        let Reverse(((collocation, mut total), run)) = self.next.pop()?;
        self.waiting.push(run);
        while self.next.peek().is_some_and(|Reverse(((other, _), _))| *other == collocation) {
            let Reverse(((_, count), run)) = self.next.pop()?;
            total = total.saturating_add(count);
            self.waiting.push(run);
        }
        Some(Ok((collocation, total)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spilling_changes_nothing() {
        let count = |most_bytes| {
            let (mut counter, mut random) = (Counter::new(most_bytes), fastrand::Rng::with_seed(1));
            for _ in 0..5000 {
                let [head, dependent] = [(); 2].map(|()| random.u8(..30).to_string());
                counter.add((Collocation::new(&head, "amod", None, &dependent), 1)).unwrap();
            }
            (counter.runs.len(), counter.finish().map(Result::unwrap).collect::<Vec<_>>())
        };
        let ((no_runs, whole), (runs, spilled)) = (count(usize::MAX), count(3000));
        assert!(no_runs == 0 && (1..=MOST_RUNS).contains(&runs));
        assert_eq!(whole, spilled);
        assert_eq!(whole.iter().map(|count| count.1).sum::<u64>(), 5000);
    }
}
