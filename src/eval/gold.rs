//! A gold treebank, and the ways of parsing it.

use std::time::{Duration, Instant};

use super::alignment::{Alignment, Scoring};
use super::annotated::{Annotated, require_same_text};
use super::network::network_alone;
use super::readings::OwnReadings;
use super::scores::Scores;
use crate::criterion::PerCriterion;
use crate::error::Result;
use crate::morph::Grammemes;
use crate::parser::{Parser, Team};
use crate::text::{InputFormat, Reader, Sentence};
use crate::tree::{Parse, gold_heads};
use crate::weight::{Steering, Wish};

/// How the trees to be scored are made.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Method {
    /// Parsing from the gold tokens, or from the text with less of its segmentation given.
    Parse(InputFormat),
    /// The tree closest to gold that the grammar allows.
    Oracle,
    /// The network with a projective decoder and no grammar.
    NetworkAlone,
}

pub(crate) struct Gold {
    pub sentences: Vec<Sentence>,
    pub trees: Vec<Annotated>,
    pub team: Team,
    pub scoring: Scoring,
    /// For when the text is split anew.
    readings: Option<OwnReadings>,
}

pub(super) fn gold_wishes(sentence: &Sentence) -> Vec<Wish> {
    let rows = sentence.block.iter().flat_map(|block| &block.rows);
    let wishes = rows.enumerate().map(|(word, row)| Wish {
        head: row.head.map(|head| head.checked_sub(1).unwrap_or(word)),
        relation: Some(row.relation.clone()).filter(|relation| relation != "_"),
        grammemes: Grammemes::parse(&row.upos, &row.feats).0,
    });
    wishes.collect()
}

/// Steers towards a sentence's own tree, or with a negative bonus away from it.
pub(super) fn towards_gold(sentence: &Sentence, bonus: f32) -> Steering {
    Steering::Towards { wishes: gold_wishes(sentence), bonus, breaks_ties: true }
}

impl Gold {
    pub(crate) fn new(sentences: Vec<Sentence>) -> Result<Self> {
        let tree = |sentence| gold_heads(sentence).and_then(|_| Annotated::of_rows(sentence));
        Ok(Self {
            trees: sentences.iter().map(tree).collect::<Result<_>>()?,
            sentences,
            team: Team::default(),
            scoring: Scoring::default(),
            readings: None,
        })
    }

    /// This treebank, to be parsed with these readings in place of the dictionary's.
    pub(crate) fn with_readings(mut self, readings: OwnReadings) -> Self {
        self.sentences.iter_mut().for_each(|sentence| readings.supply(sentence));
        Self { readings: Some(readings), ..self }
    }

    /// This treebank, to be parsed with its own tags.
    pub(crate) fn trusting_tags(mut self) -> Result<Self> {
        self.sentences.iter_mut().try_for_each(Sentence::trust_tags)?;
        Ok(Self { readings: Some(OwnReadings::new(self.sentences.iter().cloned().map(Ok))?), ..self })
    }

    /// The places of sentences from all over the treebank that have about this many words, or of all if it has fewer.
    pub(super) fn sample(&self, words: usize) -> Vec<usize> {
        let step = self.sentences.iter().map(Sentence::len).sum::<usize>().div_ceil(words).max(1);
        (0..self.sentences.len()).step_by(step).collect()
    }

    /// Gives some other sentence the user's own readings, if this treebank is parsed with any.
    pub(crate) fn supply(&self, sentence: &mut Sentence) {
        if let Some(readings) = &self.readings {
            readings.supply(sentence);
        }
    }

    fn parse_anew(&self, parser: &Parser, mut sentences: Vec<Sentence>) -> Vec<Parse> {
        sentences.iter_mut().for_each(|sentence| self.supply(sentence));
        self.team.parse(parser, &sentences)
    }

    pub(crate) fn oracle(&self, parser: &Parser, sentences: &[Sentence]) -> Vec<Parse> {
        self.team.parse_steered(&parser.bare().with_k(PerCriterion::default()), sentences, |sentence| {
            towards_gold(sentence, 1.0)
        })
    }

    /// The gold text as a user would bring it.
    fn resegmented(&self, parser: &Parser, format: InputFormat) -> Result<Vec<Sentence>> {
        let mut text = String::new();
        for (index, sentence) in self.sentences.iter().enumerate() {
            let new_file = index == 0 || sentence.origin.file != self.sentences[index - 1].origin.file;
            let new_paragraph =
                new_file || sentence.block.as_ref().is_some_and(|block| block.starts_paragraph());
            text.extend([
                if new_paragraph || format == InputFormat::Lines { "\n\n" } else { " " },
                sentence.text(),
            ]);
        }
        parser.grammar().apply_lexicon(Reader::from_text(&text, format)).collect()
    }

    pub(crate) fn run(&self, parser: &Parser, method: Method) -> Result<Vec<Annotated>> {
        let parses = match method {
            Method::Parse(format @ (InputFormat::Text | InputFormat::Lines)) => {
                self.parse_anew(parser, self.resegmented(parser, format)?)
            }
            Method::Parse(InputFormat::Tokens) => {
                let bare = self
                    .sentences
                    .iter()
                    .map(|sentence| Sentence::from_tokens(sentence.tokens().map(|token| token.form)));
                self.parse_anew(parser, bare.collect::<Result<_>>()?)
            }
            Method::Parse(_) => self.team.parse(parser, &self.sentences),
            Method::Oracle => self.oracle(parser, &self.sentences),
            Method::NetworkAlone => {
                return self
                    .sentences
                    .iter()
                    .zip(&self.trees)
                    .map(|(sentence, gold)| network_alone(parser, sentence, gold))
                    .collect();
            }
        };
        Ok(parses.iter().map(Annotated::of_parse).collect())
    }

    pub(crate) fn align<'a>(&'a self, system: &'a [Annotated]) -> Alignment<'a> {
        Alignment::new(&self.trees, system, self.scoring)
    }

    /// The trees from gold tokens, with no confidence.
    pub(crate) fn parse(&self, parser: &Parser) -> Vec<Annotated> {
        self.team.parse(&parser.bare(), &self.sentences).iter().map(Annotated::of_parse).collect()
    }

    /// Their scores.
    pub(crate) fn score(&self, parser: &Parser) -> Scores {
        Scores::of(&self.align(&self.parse(parser)))
    }

    /// Each parser's trees, and the words that it gets through in a second. While time allows they take more turns,
    /// and the best counts, so that cold caches and other work on the machine tell as little as they can.
    pub(crate) fn parse_timed<const N: usize>(&self, parsers: [&Parser; N]) -> [(Vec<Annotated>, f64); N] {
        const MOST_TURNS: usize = 3;
        const ENOUGH: Duration = Duration::from_millis(500);
        let (words, began) = (self.sentences.iter().map(Sentence::len).sum::<usize>() as f64, Instant::now());
        let turn = |parser| {
            let start = Instant::now();
            (self.parse(parser), words / start.elapsed().as_secs_f64().max(1e-6))
        };
        let mut results = parsers.map(turn);
        for _ in (1..MOST_TURNS).take_while(|_| began.elapsed() < ENOUGH) {
            results
                .iter_mut()
                .zip(parsers)
                .for_each(|((_, speed), parser)| *speed = speed.max(turn(parser).1));
        }
        results
    }

    /// Another parser's output for the same text.
    pub(crate) fn accept(&self, system: &[Sentence], name: &str) -> Result<Vec<Annotated>> {
        require_same_text(&self.sentences, system, name)?;
        system.iter().map(Annotated::of_rows).collect()
    }
}

impl Parser {
    /// Parses the tokens of a treebank on all cores and scores the trees against its own.
    ///
    /// # Errors
    /// If the reader fails, or a sentence has no tree.
    pub fn evaluate(&self, gold: Reader) -> Result<Scores> {
        let gold = Gold::new(gold.collect::<Result<_>>()?)?;
        Ok(Scores::new(&gold.trees, &gold.run(&self.single(), Method::Parse(InputFormat::Conllu))?))
    }
}
