//! Runs: what one parser made of a treebank, in a form that can be saved and compared.

use std::collections::{BTreeMap, VecDeque};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::alignment::{Aligned, Outcome, Scoring};
use super::annotated::{Annotated, describe_link};
use super::gold::Gold;
use super::measures::{Fraction, Measure};
use super::scores::count_relations;
use crate::error::{Error, Result, newer_version};
use crate::hash::FastMap;
use crate::render::json::to_line;
use crate::text::{Decoding, Sentence, read_text};

const FORMAT: &str = "hurma run";
const VERSION: u32 = 2;
const MOST_BYTES: usize = 1 << 30;

/// Marks, besides 0 for a wrong head and 1 for a right head with a wrong relation.
pub(super) const RIGHT: u8 = 2;
const NOT_SCORED: u8 = 3;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Run {
    format: String,
    version: u32,
    #[serde(default)]
    pub scoring: Scoring,
    pub(super) sentences: Vec<Record>,
}

/// One gold sentence. Version 1 has the first five fields only.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Record {
    pub sent_id: String,
    pub forms: Vec<String>,
    /// Each word's link, in words.
    pub links: Vec<String>,
    pub marks: Vec<u8>,
    /// In version 1, the number of the parser's words where it had other tokens than gold.
    #[serde(default, skip_serializing)]
    produced: Option<u32>,
    /// The parser's word for each gold one, if it has that token.
    #[serde(default)]
    pub words: Vec<Option<Found>>,
    #[serde(default)]
    pub measures: BTreeMap<Measure, Fraction>,
    /// The F1 score of each relation.
    #[serde(default)]
    pub relations: BTreeMap<String, Fraction>,
}

/// A word's head by its number among the gold words, its relation, and its part of speech.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Found(pub Option<usize>, pub String, pub String);

impl Record {
    fn new(sentence: &Sentence, aligned: &Aligned<'_>, scoring: Scoring) -> Self {
        let link = |one: &Outcome<'_>| {
            one.word.map_or("other tokens".to_owned(), |word| describe_link(scoring.relation(word), one.head))
        };
        let mark = |one: &Outcome<'_>| match one.counts {
            true => u8::from(one.attached) + u8::from(one.labelled),
            false => NOT_SCORED,
        };
        let found = |one: &Outcome<'_>| {
            one.word.map(|word| Found(one.head_number, scoring.relation(word).to_owned(), word.upos.clone()))
        };
        let relations = count_relations(std::slice::from_ref(aligned), scoring).into_iter();
        Self {
            sent_id: sentence.id(),
            forms: sentence.tokens().map(|token| token.form.to_owned()).collect(),
            links: aligned.outcomes.iter().map(link).collect(),
            marks: aligned.outcomes.iter().map(mark).collect(),
            produced: None,
            words: aligned.outcomes.iter().map(found).collect(),
            measures: Measure::ALL.map(|(measure, ..)| (measure, aligned.measure(measure))).into(),
            relations: relations
                .map(|(name, [gold, system, right])| (name.to_owned(), Fraction::f1(right, gold, system)))
                .collect(),
        }
    }

    /// Works out the measures that the marks of version 1 tell.
    fn measure_marks(&mut self) {
        let (words, right) = (self.forms.len(), self.right());
        let f1 = |right| Fraction::f1(right, words, self.produced.map_or(words, |words| words as usize));
        self.measures = BTreeMap::from([
            (Measure::Uas, f1(self.marks.iter().filter(|&&mark| mark > 0).count())),
            (Measure::Las, f1(right)),
            (Measure::WholeTrees, Fraction((right == words).into(), 1)),
        ]);
    }

    pub(super) fn right(&self) -> usize {
        self.marks.iter().filter(|&&mark| mark == RIGHT).count()
    }

    pub(super) fn scored_words(&self) -> usize {
        self.marks.iter().filter(|&&mark| mark != NOT_SCORED).count()
    }

    pub(super) fn measure(&self, measure: Measure) -> Fraction {
        self.measures.get(&measure).copied().unwrap_or_default()
    }

    fn is_sound(&self) -> bool {
        let words = self.forms.len();
        [self.links.len(), self.marks.len()] == [words; 2]
            && [0, words].contains(&self.words.len())
            && self.words.iter().flatten().all(|word| word.0.is_none_or(|head| head <= words))
            && self.measures.contains_key(&Measure::Las)
    }
}

impl Run {
    pub(crate) fn new(gold: &Gold, system: &[Annotated]) -> Self {
        let (aligned, scoring) = (gold.align(system).sentences, gold.scoring);
        let records =
            gold.sentences.iter().zip(&aligned).map(|(one, aligned)| Record::new(one, aligned, scoring));
        Self { format: FORMAT.to_owned(), version: VERSION, scoring, sentences: records.collect() }
    }

    pub(crate) fn read(path: &Path) -> Result<Self> {
        #[derive(Deserialize)]
        struct Header {
            version: u64,
        }
        let (name, text) = (path.display(), read_text(path, Decoding::Guess, MOST_BYTES)?);
        let broken = |error: serde_json::Error| {
            Error::line(
                &name,
                error.line().max(1),
                format!("this is not a whole saved run ({error}); save one with `hurma eval --save`"),
            )
        };
        let Header { version } = serde_json::from_str(&text).map_err(broken)?;
        if version > VERSION.into() {
            return Err(Error::file(name, newer_version("saved run", version, VERSION)));
        }
        let mut run: Self = serde_json::from_str(&text).map_err(broken)?;
        if version == 1 {
            run.sentences.iter_mut().for_each(Record::measure_marks);
        }
        if run.format != FORMAT || !run.sentences.iter().all(Record::is_sound) {
            return Err(Error::file(name, "the saved run is damaged"));
        }
        Ok(run)
    }

    pub(crate) fn to_json(&self) -> String {
        to_line(self) + "\n"
    }

    /// The sentences that both runs have: each one's place in this run, with the baseline's record and this run's.
    pub(super) fn beside<'a>(&'a self, baseline: &'a Self) -> Vec<(usize, [&'a Record; 2])> {
        let mut earlier: FastMap<&[String], VecDeque<&Record>> = FastMap::default();
        for record in &baseline.sentences {
            earlier.entry(&record.forms).or_default().push_back(record);
        }
        let pair = |(index, now): (usize, &'a Record)| {
            Some((index, [earlier.get_mut(&now.forms[..])?.pop_front()?, now]))
        };
        self.sentences.iter().enumerate().filter_map(pair).collect()
    }
}
