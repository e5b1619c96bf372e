//! Terms ranked by how much commoner they are than in a reference: Kilgarriff's "simple maths".

use std::sync::Arc;

use super::documents::row_id;
use super::sheet::{Cell, Sheet};
use crate::hash::FastMap;
use crate::lexcomb::{Lemma, Lexcomb};
use crate::morph::{FormCache, Word};
use crate::render::escape::tsv;
use crate::text::Sentence;
use crate::text::spelling::fold;

const MILLION: f64 = 1e6;
/// A longer term is taken to be unknown to a table of links.
const LONGEST_KNOWN: usize = 12;
/// The most documents that are listed for a term, which keeps memory flat and a cell readable.
const MOST_DOCUMENTS: usize = 20;

/// The terms of a corpus, or of a part of it.
#[derive(Default)]
pub(crate) struct Terms {
    counts: FastMap<String, u64>,
    tokens: u64,
    /// The first documents that have each term, and one more to tell that the list is cut.
    documents: FastMap<String, Vec<Arc<str>>>,
}

/// What terms are compared with.
pub(crate) enum Reference<'a> {
    Corpus(Terms),
    /// Counts of links, from which a term's count is estimated.
    Table(&'a Lexcomb),
}

fn words(term: &str) -> impl Iterator<Item = &str> {
    term.split(' ')
        .map(|word| word.trim_matches(|sign: char| !sign.is_alphanumeric()))
        .filter(|word| !word.is_empty())
}

/// About how often a table's corpus had a term: one word as often as its lemma, and several no more
/// often than the rarest link of the commonest tree over them.
fn estimate(term: &str, table: &Lexcomb, lexicon: &FormCache<Word>) -> f32 {
    let Some(sentence) = Sentence::from_tokens(words(term)).ok().filter(|term| term.len() <= LONGEST_KNOWN)
    else {
        return 0.0;
    };
    let lemmas = |word: Arc<Word>| -> Vec<Lemma> {
        let spellings = word.readings.iter().map(|reading| reading.lemma.as_str()).chain([&*word.spelling]);
        let mut lemmas: Vec<Lemma> = spellings.filter_map(|lemma| table.lemma(lemma)).collect();
        lemmas.dedup();
        lemmas
    };
    let mut apart: Vec<Vec<Lemma>> =
        lexicon.entries(&sentence, |word| word).into_iter().map(lemmas).collect();
    let mut joined = apart.swap_remove(0);
    let mut count = joined.iter().map(|&lemma| table.frequency(lemma)).fold(0.0, f32::max);
    while !apart.is_empty() {
        let link = |word: &[Lemma]| {
            let pairs = word.iter().flat_map(|&one| joined.iter().map(move |&other| (one, other)));
            pairs.map(|(one, other)| table.count(one, other).max(table.count(other, one))).fold(0.0, f32::max)
        };
        let links = apart.iter().map(|word| link(word)).enumerate();
        let (next, link) = links.max_by(|one, other| one.1.total_cmp(&other.1)).unwrap_or_default();
        count = count.min(link);
        joined.extend(apart.swap_remove(next));
    }
    count
}

impl Terms {
    /// The rows of a table are always noted, and with `all_documents` those of CoNLL-U too.
    pub(crate) fn add(
        &mut self,
        sentence: &Sentence,
        terms: impl Iterator<Item = String>,
        all_documents: bool,
    ) {
        self.tokens += sentence.len() as u64;
        let document = if all_documents { sentence.origin.document.as_ref() } else { row_id(sentence) };
        for term in terms {
            if let Some(id) = document {
                self.add_documents(term.clone(), [id.clone()]);
            }
            *self.counts.entry(term).or_default() += 1;
        }
    }

    fn add_documents(&mut self, term: String, ids: impl IntoIterator<Item = Arc<str>>) {
        let known = self.documents.entry(term).or_default();
        for id in ids {
            if known.len() <= MOST_DOCUMENTS && !known.contains(&id) {
                known.push(id);
            }
        }
    }

    fn documents_of(&self, term: &str) -> String {
        let ids = self.documents.get(term).into_iter().flatten().enumerate();
        ids.map(|(index, id)| if index < MOST_DOCUMENTS { id } else { "…" }).collect::<Vec<_>>().join(" | ")
    }

    pub(crate) fn append(&mut self, other: Self) {
        self.tokens += other.tokens;
        other.documents.into_iter().for_each(|(term, ids)| self.add_documents(term, ids));
        other.counts.into_iter().for_each(|(term, count)| *self.counts.entry(term).or_default() += count);
    }

    /// Keeps the terms of at least this many words and this count.
    pub(crate) fn keep(&mut self, length: usize, least: u64) {
        self.counts.retain(|term, count| *count >= least && (length <= 1 || words(term).count() >= length));
    }

    /// A count, a term and any documents on each line, commonest first.
    pub(crate) fn by_count(&self) -> String {
        let mut rows: Vec<_> = self.counts.iter().collect();
        rows.sort_by_key(|&(term, count)| (std::cmp::Reverse(count), term));
        let line = |(term, count): (&String, &u64)| {
            let ids = (!self.documents.is_empty()).then(|| format!("\t{}", tsv(&self.documents_of(term))));
            format!("{count}\t{}{}\n", tsv(term), ids.unwrap_or_default())
        };
        rows.into_iter().map(line).collect()
    }

    /// A table with the most telling terms first.
    pub(crate) fn by_keyness(&self, reference: &Reference<'_>, sheet: Sheet) -> String {
        let (mut folded, lexicon) =
            (FastMap::<String, u64>::default(), FormCache::plain(FormCache::<Word>::USUAL));
        let size = match reference {
            Reference::Table(table) => f64::from(table.size()),
            Reference::Corpus(corpus) => {
                corpus
                    .counts
                    .iter()
                    .for_each(|(term, count)| *folded.entry(fold(term)).or_default() += count);
                corpus.tokens as f64
            }
        };
        // One in a million, or once in a reference that is too small to tell that from never.
        let smoothing = (MILLION / size.max(1.0)).max(1.0);
        let row = |(term, &count): (&'_ String, &u64)| {
            let elsewhere = match reference {
                Reference::Table(table) => estimate(term, table, &lexicon).round() as u64,
                Reference::Corpus(_) => folded.get(&fold(term)).copied().unwrap_or(0),
            };
            let rate = |count: u64, size: f64| count as f64 * MILLION / size.max(1.0) + smoothing;
            (count, elsewhere, rate(count, self.tokens as f64) / rate(elsewhere, size))
        };
        let mut rows: Vec<_> = self.counts.iter().map(|entry| (entry.0, row(entry))).collect();
        rows.sort_by(|one, other| other.1.2.total_cmp(&one.1.2).then_with(|| one.0.cmp(other.0)));
        let has_documents = !self.documents.is_empty();
        let names = ["count", "term", "reference", "keyness"].into_iter();
        let mut out = sheet.header(names.chain(has_documents.then_some("doc_ids")));
        for (term, (count, elsewhere, score)) in rows {
            let cells = [Cell::Count(count), Cell::text(term), Cell::Count(elsewhere), Cell::Score(score)];
            sheet.row(
                cells.into_iter().chain(has_documents.then(|| Cell::text(self.documents_of(term)))),
                &mut out,
            );
        }
        out
    }
}
