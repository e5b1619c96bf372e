//! Matches counted by the values of some captures, with Rychlý's logDice.

use std::sync::Arc;

use super::field::{Field, Part};
use super::search::Search;
use super::sheet::{Cell, Sheet};
use crate::error::Result;
use crate::find::Match;
use crate::hash::FastMap;
use crate::text::Sentence;
use crate::text::lexicon::Lexicon;
use crate::text::spelling::fold;

/// The counts of a corpus, or of a part of it.
#[derive(Default)]
pub(crate) struct Groups {
    /// By folded values; with the values as they were first written.
    rows: FastMap<Vec<String>, (Vec<String>, u64)>,
    /// Every word of the input, by its lemma if the input gives one and it is wanted, and else by its form.
    lemmas: FastMap<String, u64>,
    forms: FastMap<String, u64>,
    /// The user's lexicon, if the input was read with one.
    lexicon: Option<Arc<Lexicon>>,
}

/// A group, with the frequency of its last value in the whole input.
struct Row {
    values: Vec<String>,
    count: u64,
    frequency: u64,
    score: f64,
}

fn add(counts: &mut FastMap<String, u64>, word: &str, count: u64) {
    match counts.get_mut(word) {
        Some(total) => *total += count,
        None => drop(counts.insert(word.to_owned(), count)),
    }
}

fn last_part(fields: &[Field]) -> Part {
    fields.last().and_then(|field| field.part).unwrap_or(Part::Lemma)
}

impl Groups {
    /// Counts the words of a sentence, whether or not it has a match.
    pub(crate) fn add_words(&mut self, sentence: &Sentence, fields: &[Field], search: &Search) {
        let part = last_part(fields);
        self.lexicon.clone_from(&sentence.lexicon);
        let rows = sentence.block.as_ref().filter(|_| search.trusts_tags()).map(|block| &block.rows);
        for word in (0..sentence.len()).filter(|_| matches!(part, Part::Lemma | Part::Form)) {
            let given = sentence.given.get(word).and_then(|given| given.first()).map(|given| &given.lemma);
            match rows.map(|rows| &rows[word].lemma).or(given).filter(|_| part == Part::Lemma) {
                Some(lemma) => add(&mut self.lemmas, lemma, 1),
                None => add(&mut self.forms, sentence.form(word), 1),
            }
        }
    }

    pub(crate) fn add_match(&mut self, found: &Match<'_>, fields: &[Field]) -> Result<()> {
        let values: Vec<String> =
            fields.iter().map(|field| field.read(found, Part::Lemma)).collect::<Result<_>>()?;
        self.rows.entry(values.iter().map(|value| fold(value)).collect()).or_insert((values, 0)).1 += 1;
        Ok(())
    }

    /// Adds the counts of a later part of the corpus.
    pub(crate) fn append(&mut self, later: Self) {
        self.lexicon = later.lexicon.or(self.lexicon.take());
        for (key, (values, count)) in later.rows {
            self.rows.entry(key).or_insert((values, 0)).1 += count;
        }
        later.lemmas.into_iter().for_each(|(lemma, count)| *self.lemmas.entry(lemma).or_default() += count);
        later.forms.into_iter().for_each(|(form, count)| *self.forms.entry(form).or_default() += count);
    }

    /// By folded lemma or form. Most sentences may never be parsed, so a form counts for its likeliest lemma.
    fn frequencies(&self, part: Part, search: &Search) -> FastMap<String, u64> {
        let mut frequencies = FastMap::default();
        let lexicon: &Lexicon = self.lexicon.as_ref().unwrap_or_else(|| Lexicon::russian());
        self.lemmas.iter().for_each(|(lemma, &count)| add(&mut frequencies, &fold(lemma), count));
        for (form, &count) in &self.forms {
            let alone = Sentence::from_tokens([form]).ok().filter(|_| part == Part::Lemma);
            let words = alone.map(|alone| search.patterns.words.entries_under(&alone, lexicon, |word| word));
            add(
                &mut frequencies,
                &fold(words.as_ref().map_or(form, |words| words[0].readings[0].lemma.as_str())),
                count,
            );
        }
        frequencies
    }

    fn rows(self, part: Part, search: &Search) -> Vec<Row> {
        let frequencies = self.frequencies(part, search);
        let (mut with_rest, mut with_last) = (FastMap::<_, u64>::default(), FastMap::<_, u64>::default());
        for (key, (_, count)) in &self.rows {
            *with_rest.entry(&key[..key.len() - 1]).or_default() += count;
            *with_last.entry(&key[key.len() - 1]).or_default() += count;
        }
        let row = |(key, (values, count)): (&Vec<String>, &(Vec<String>, u64))| {
            let (rest, last) = (&key[..key.len() - 1], &key[key.len() - 1]);
            let frequency = with_last[last].max(frequencies.get(last).copied().unwrap_or(0));
            let score = 14.0 + (2.0 * *count as f64 / (with_rest[rest] + frequency) as f64).log2();
            Row { values: values.clone(), count: *count, frequency, score }
        };
        self.rows.iter().map(row).collect()
    }

    /// The groups of at least `least` matches: the commonest first, or else those of the highest score.
    pub(crate) fn table(
        self,
        fields: &[Field],
        search: &Search,
        least: u64,
        by_score: bool,
        sheet: Sheet,
    ) -> String {
        let mut rows = self.rows(last_part(fields), search);
        rows.retain(|row| row.count >= least);
        rows.sort_by(|one, other| {
            let (score, count) = (other.score.total_cmp(&one.score), other.count.cmp(&one.count));
            if by_score { score.then(count) } else { count.then(score) }
                .then_with(|| one.values.cmp(&other.values))
        });
        let names = fields.iter().map(Field::to_string);
        let mut out = sheet.header(names.chain(["count", "frequency", "logdice"].map(String::from)));
        for Row { values, count, frequency, score } in rows {
            let numbers = [Cell::Count(count), Cell::Count(frequency), Cell::Score(score)];
            sheet.row(values.into_iter().map(Cell::text).chain(numbers), &mut out);
        }
        out
    }
}
