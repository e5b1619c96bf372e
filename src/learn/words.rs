//! Lexicon entries for the words that the parser misreads.

use std::cmp::Reverse;

use super::append::{Addition, extended};
use super::sample::{Sample, Tally};
use super::yaml::{Entry, scalar};
use crate::error::Result;
use crate::hash::FastMap;
use crate::morph::{Grammemes, grammemes};
use crate::parser::{Parser, Team};
use crate::rewrite::Draft;
use crate::text::Sentence;
use crate::text::conllu::PARTS_OF_SPEECH;
use crate::text::spelling::{clean, fold};
use crate::tree::Parse;

/// How one form is to be read.
#[derive(Clone, Debug)]
pub(super) struct WordEntry {
    pub form: String,
    pub lemma: String,
    pub upos: String,
    features: Grammemes,
}

/// An entry, with the uses of its word that it reads rightly and the parser did not, and what it did to links.
pub(super) struct LearnedWord {
    pub entry: WordEntry,
    pub uses: usize,
    pub tally: Tally,
}

fn spelling(form: &str) -> String {
    fold(&clean(form))
}

impl WordEntry {
    fn new(form: &str, lemma: &str, upos: &str, feats: &str) -> Self {
        let features = Grammemes::parse(upos, feats).0.features();
        Self { form: clean(form).into_owned(), lemma: lemma.to_owned(), upos: upos.to_owned(), features }
    }

    /// The word as this tree reads it.
    pub(super) fn of(parse: &Parse, word: usize) -> Self {
        let reading = parse.tree().link(word).reading;
        Self::new(parse.sentence().form(word), reading.lemma(), reading.upos(), &reading.feats())
    }

    fn is(&self, lemma: &str, upos: &str) -> bool {
        self.upos == upos && spelling(&self.lemma) == spelling(lemma)
    }

    pub(super) fn is_read_so(&self, parse: &Parse, word: usize) -> bool {
        let reading = parse.tree().link(word).reading;
        self.is(reading.lemma(), reading.upos())
    }

    fn places<'a>(&self, sentence: &'a Sentence) -> impl Iterator<Item = usize> + use<'a> {
        let own = spelling(&self.form);
        (0..sentence.len()).filter(move |&word| spelling(sentence.form(word)) == own)
    }

    pub(super) fn touches(&self, sentence: &Sentence) -> bool {
        self.places(sentence).next().is_some()
    }

    pub(super) fn entry(&self, comment: &str) -> Entry {
        let feats = self.features.names().collect::<Vec<_>>().join("|");
        let fields = [("form", &self.form), ("lemma", &self.lemma), ("upos", &self.upos), ("feats", &feats)];
        let given = fields.into_iter().filter(|(_, value)| !value.is_empty());
        let fields = given.map(|(key, value)| (key.to_owned(), scalar(value))).collect();
        Entry { comment: comment.to_owned(), fields, is_short: true }
    }
}

/// The forms that gold always reads as one word and the parser has no such reading of, commonest first.
/// Where it has the reading and passes it over, the fault is not the lexicon's.
fn misread(parses: &[&Parse]) -> Vec<WordEntry> {
    struct Seen {
        entry: WordEntry,
        missed: usize,
        /// Whether the dictionary has the form, as another word.
        is_known: bool,
        varies: bool,
    }
    let (mut places, mut forms) = (FastMap::default(), Vec::<Seen>::new());
    for parse in parses {
        let sentence = parse.sentence();
        for (word, row) in sentence.block.iter().flat_map(|block| &block.rows).enumerate() {
            let entry = WordEntry::new(sentence.form(word), &row.lemma, &row.upos, &row.feats);
            let readings = &parse.tree().nodes[word].word.readings;
            let missed =
                usize::from(!readings.iter().any(|reading| entry.is(reading.lemma(), reading.upos())));
            let place = *places.entry(spelling(&entry.form)).or_insert(forms.len());
            match forms.get_mut(place) {
                Some(seen) => {
                    seen.varies |= !seen.entry.is(&entry.lemma, &entry.upos);
                    seen.missed += missed;
                    seen.entry.features = seen.entry.features & entry.features;
                    if entry.form.starts_with(char::is_lowercase) {
                        seen.entry.form = entry.form;
                    }
                }
                None => {
                    let is_known =
                        readings.iter().any(|reading| reading.has(grammemes!("Source=Dictionary")));
                    forms.push(Seen { entry, missed, is_known, varies: false });
                }
            }
        }
    }
    forms.retain(|Seen { entry, missed, is_known, varies }| {
        let is_word =
            entry.form.starts_with(char::is_alphabetic) && !entry.form.contains(char::is_whitespace);
        // One odd use must not outweigh a word of the dictionary everywhere.
        *missed > usize::from(*is_known)
            && !varies
            && is_word
            && entry.lemma != "_"
            && PARTS_OF_SPEECH.contains(&&*entry.upos)
    });
    forms.sort_by_key(|seen| Reverse(seen.missed));
    forms.into_iter().map(|seen| seen.entry).collect()
}

/// The parser with these entries in its lexicon.
pub(super) fn with_entries<'a>(
    parser: &Parser,
    entries: impl Iterator<Item = &'a WordEntry>,
) -> Result<Parser> {
    let entries = entries.map(|word| word.entry("")).collect();
    Ok(extended(parser, &[Addition { section: "lexicon", entries }])?.bare())
}

/// At most `most` entries that are taken up and cost no link. They are tried all at once, on the sentences
/// that hold their words, and each answers for those sentences.
pub(super) fn learn_words(
    parser: &Parser,
    team: &Team,
    parses: &[&Parse],
    most: usize,
) -> Result<Vec<LearnedWord>> {
    /// Of this many entries tried for each one that may be kept, those that mend links are preferred.
    const TRIED: usize = 5;
    let mut entries = misread(parses);
    entries.truncate(most.saturating_mul(TRIED));
    if entries.is_empty() {
        return Ok(Vec::new());
    }
    let by_form: FastMap<_, _> =
        entries.iter().enumerate().map(|(at, entry)| (spelling(&entry.form), at)).collect();
    let used = |parse: &Parse| -> Vec<(usize, usize)> {
        let forms = parse.sentence().tokens().map(|token| by_form.get(&spelling(token.form)));
        forms.enumerate().filter_map(|(word, entry)| Some((*entry?, word))).collect()
    };
    let touched: Vec<&Parse> = parses.iter().copied().filter(|parse| !used(parse).is_empty()).collect();
    let sentences: Vec<Sentence> = touched.iter().map(|parse| parse.sentence().clone()).collect();
    let again = team.parse(&with_entries(parser, entries.iter())?, &sentences);
    let mut words: Vec<_> =
        entries.into_iter().map(|entry| LearnedWord { entry, uses: 0, tally: Tally::default() }).collect();
    for (before, after) in touched.into_iter().zip(&again) {
        let tally =
            Sample::new(before.sentence(), Draft::new(before.tree())).tally(&Draft::new(after.tree()));
        let mut used = used(before);
        used.iter()
            .for_each(|&(at, word)| words[at].uses += usize::from(words[at].entry.is_read_so(after, word)));
        used.sort_unstable();
        used.dedup_by_key(|(at, _)| *at);
        used.into_iter().for_each(|(at, _)| words[at].tally += tally);
    }
    // A word that was met once and changed no link says too little to be worth a line.
    words.retain(|word| {
        word.uses > 0 && (word.tally.won > word.tally.lost || word.uses > 1 && word.tally.lost == 0)
    });
    words.sort_by_key(|word| Reverse((word.tally.won - word.tally.lost, word.uses)));
    words.truncate(most);
    Ok(words)
}
