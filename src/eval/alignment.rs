//! The system's words matched with the gold ones.

use serde::{Deserialize, Serialize};

use super::annotated::{Annotated, Labelled};

/// What counts. By default, as in CoNLL 2018, punctuation does and relation subtypes do not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Scoring {
    pub subtypes: bool,
    pub no_punct: bool,
}

impl Scoring {
    /// A word's relation as it is compared.
    pub(super) fn relation(self, word: &Labelled) -> &str {
        if self.subtypes { &word.deprel } else { &word.relation }
    }

    pub(super) fn counts(self, word: &Labelled) -> bool {
        !(self.no_punct && (word.relation == "punct" || word.upos == "PUNCT"))
    }
}

impl std::fmt::Display for Scoring {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let with = |is_with: bool| if is_with { "with" } else { "without" };
        write!(out, "{} punctuation and {} relation subtypes", with(!self.no_punct), with(self.subtypes))
    }
}

/// What the system made of one gold word.
#[derive(Clone, Copy)]
pub(super) struct Outcome<'a> {
    pub gold: &'a Labelled,
    /// Whether it is scored. Gold alone decides that.
    pub counts: bool,
    /// The system's word with the same characters, and that word's head.
    pub word: Option<&'a Labelled>,
    pub head: Option<&'a Labelled>,
    /// That head's number in the gold sentence, 0 for the root; `None` if gold has no such word there.
    pub head_number: Option<usize>,
    /// How many function words hang on the system's word.
    pub function_words: usize,
    pub attached: bool,
    pub labelled: bool,
}

impl Outcome<'_> {
    pub(super) fn is_wrong(&self) -> bool {
        self.counts && !self.labelled
    }
}

/// One gold sentence.
pub(super) struct Aligned<'a> {
    pub outcomes: Vec<Outcome<'a>>,
    /// The system's words that start in it, are scored, and match no gold word.
    strays: Vec<&'a Labelled>,
}

impl<'a> Aligned<'a> {
    pub(super) fn scored(&self) -> impl Iterator<Item = &Outcome<'a>> {
        self.outcomes.iter().filter(|outcome| outcome.counts)
    }

    /// The system's words that are scored.
    pub(super) fn produced(&self) -> impl Iterator<Item = &'a Labelled> {
        self.scored().filter_map(|outcome| outcome.word).chain(self.strays.iter().copied())
    }
}

/// Words are matched by their characters, as in CoNLL 2018, so the system may have its own tokens and sentences.
pub(crate) struct Alignment<'a> {
    pub(super) scoring: Scoring,
    pub(super) sentences: Vec<Aligned<'a>>,
    pub(super) system: &'a [Annotated],
}

/// A word with the characters that it and its head cover in the whole text, spaces not counted.
struct Placed<'a> {
    word: &'a Labelled,
    head: Option<&'a Labelled>,
    span: (usize, usize),
    head_span: Option<(usize, usize)>,
    function_words: usize,
}

fn place(sentences: &[Annotated]) -> impl Iterator<Item = Vec<Placed<'_>>> {
    let mut offset = 0;
    sentences.iter().map(move |Annotated { words, .. }| {
        let advance = |word: &Labelled| {
            let start = offset;
            offset += word.form.chars().filter(|letter| !letter.is_whitespace()).count();
            (start, offset)
        };
        let (spans, mut function_words): (Vec<_>, _) =
            (words.iter().map(advance).collect(), vec![0; words.len()]);
        let heads = words.iter().filter(|word| word.is_function_word()).filter_map(|word| word.head);
        heads.for_each(|head| function_words[head] += 1);
        let placed = words.iter().enumerate().map(|(at, word)| Placed {
            word,
            head: word.head.map(|head| &words[head]),
            span: spans[at],
            head_span: word.head.map(|head| spans[head]),
            function_words: function_words[at],
        });
        placed.collect()
    })
}

impl<'a> Alignment<'a> {
    pub(crate) fn new(gold: &'a [Annotated], system: &'a [Annotated], scoring: Scoring) -> Self {
        let mut candidates = place(system).flatten().peekable();
        let sentence = |words: Vec<Placed<'a>>| {
            let (mut outcomes, mut strays) = (Vec::with_capacity(words.len()), Vec::new());
            let number = |span| Some(words.binary_search_by_key(&span, |word| word.span).ok()? + 1);
            for gold in &words {
                let found = candidates.next_if(|found| found.span == gold.span);
                while let Some(stray) = candidates.next_if(|stray| stray.span.0 < gold.span.1) {
                    strays.extend(Some(stray.word).filter(|word| scoring.counts(word)));
                }
                let (found, relation) = (found.as_ref(), scoring.relation(gold.word));
                let attached = found.filter(|found| found.head_span == gold.head_span);
                outcomes.push(Outcome {
                    gold: gold.word,
                    counts: scoring.counts(gold.word),
                    word: found.map(|found| found.word),
                    head: found.and_then(|found| found.head),
                    head_number: found.and_then(|found| found.head_span.map_or(Some(0), number)),
                    function_words: found.map_or(0, |found| found.function_words),
                    attached: attached.is_some(),
                    labelled: attached.is_some_and(|found| scoring.relation(found.word) == relation),
                });
            }
            Aligned { outcomes, strays }
        };
        Self { scoring, sentences: place(gold).map(sentence).collect(), system }
    }
}
