//! A corrected sentence, and what an addition to the grammar does to it, to the gold file and to the corpus.

use crate::error::Result;
use crate::interrupt::Interrupt;
use crate::learn::append::{Addition, extended};
use crate::learn::examples::describe_change;
use crate::learn::sample::Sample;
use crate::learn::yaml::counted;
use crate::parser::{Parser, Team};
use crate::rewrite::{Draft, Rewrite};
use crate::text::Sentence;
use crate::tree::Parse;

/// The changed links that are listed of each kind.
const MOST_LISTED: usize = 5;

/// Sentences with the trees that the parser gives them now.
pub(crate) struct Parsed<'a> {
    pub sentences: &'a [Sentence],
    pub drafts: &'a [Draft],
}

#[derive(Default, serde::Serialize)]
pub(crate) struct Changes {
    pub count: usize,
    pub examples: Vec<Change>,
}

#[derive(serde::Serialize)]
pub(crate) struct Change {
    /// The sentence's place in its file.
    index: usize,
    text: String,
    link: String,
}

/// An addition to the grammar, with the links that it would change.
pub(crate) struct Offer {
    pub name: String,
    pub addition: Addition,
    /// Where the tree that it gives the corrected sentence is not the pinned one.
    pub differences: Vec<String>,
    /// Whether it makes every change that the pin made, whatever else it does.
    pub is_complete: bool,
    pub fixed: Changes,
    pub broken: Changes,
    pub corpus: Changes,
}

/// A correction, and what to judge rules for it by.
pub(crate) struct Correction<'a> {
    pub parser: &'a Parser,
    pub team: &'a Team,
    /// The sentence as it is parsed with no pins, and with them.
    pub plain: &'a Parse,
    pub pinned: &'a Parse,
    pub word: usize,
    pub gold: Parsed<'a>,
    pub corpus: Parsed<'a>,
}

/// An addition, the parser that has it, and the tree that this gives the corrected sentence with no pins.
pub(super) struct Trial {
    addition: Addition,
    pub parser: Parser,
    pub parse: Parse,
}

/// How to learn what an addition does to other sentences.
pub(super) enum Effect<'a> {
    /// By applying it to their trees.
    Rewrite(&'a Rewrite),
    /// By parsing again those that it may touch.
    Reparse(&'a dyn Fn(&Sentence) -> bool),
}

impl Changes {
    fn add(&mut self, index: usize, sentence: &Sentence, word: usize, drafts: [&Draft; 2]) {
        self.count += 1;
        if self.examples.len() < MOST_LISTED {
            let link = describe_change(sentence, word, drafts);
            self.examples.push(Change { index, text: sentence.text().to_owned(), link });
        }
    }
}

/// Whether two trees attach and read a word alike.
fn agree(one: &Parse, other: &Parse, word: usize) -> bool {
    let [one, other] = [one, other].map(|parse| parse.tree().link(word));
    (one.head, one.relation, one.reading.to_string())
        == (other.head, other.relation, other.reading.to_string())
}

impl Correction<'_> {
    /// The words that the pin changed.
    pub(super) fn changed(&self) -> impl Iterator<Item = usize> {
        (0..self.plain.sentence().len()).filter(|&word| !agree(self.plain, self.pinned, word))
    }

    /// Whether the pin left every head and reading as it was.
    pub(super) fn is_relabelling(&self) -> bool {
        let mut links = self.plain.tree().links().zip(self.pinned.tree().links());
        links.all(|(old, new)| (old.head, old.reading) == (new.head, new.reading))
    }

    /// Whether a tree has every change that the pin made.
    pub(super) fn is_mended_in(&self, parse: &Parse) -> bool {
        self.changed().all(|word| agree(parse, self.pinned, word))
    }

    fn differences(&self, parse: &Parse) -> Vec<String> {
        let sentence = parse.sentence();
        let describe = |word: usize| {
            let (own, pinned) = (parse.tree().link(word), self.pinned.tree().link(word));
            let what = match own.head {
                _ if (own.head, own.relation) == (pinned.head, pinned.relation) => own.reading.to_string(),
                Some(head) => format!("{} of {}", own.relation, sentence.form(head)),
                None => "the root".to_owned(),
            };
            format!(
                "{} {} {what}",
                sentence.form(word),
                if agree(parse, self.plain, word) { "stays" } else { "becomes" }
            )
        };
        (0..sentence.len()).filter(|&word| !agree(parse, self.pinned, word)).map(describe).collect()
    }

    /// The addition is read back from its text, as it will be once it is accepted.
    pub(super) fn try_out(&self, addition: Addition) -> Result<Trial> {
        let parser = extended(self.parser, std::slice::from_ref(&addition))?.bare();
        let parse = self.team.with_worker(&parser, |worker| worker.parse(self.plain.sentence().clone()));
        Ok(Trial { addition, parser, parse })
    }

    /// The new tree of each sentence that may have one, with its place.
    fn redone(&self, file: &Parsed<'_>, parser: &Parser, effect: &Effect<'_>) -> Vec<(usize, Draft)> {
        Interrupt::check();
        match effect {
            Effect::Rewrite(rewrite) => {
                let drafts = file.drafts.iter().enumerate();
                drafts.filter_map(|(index, draft)| Some((index, rewrite.applied(draft)?))).collect()
            }
            Effect::Reparse(touches) => {
                let touched = file.sentences.iter().enumerate().filter(|(_, sentence)| touches(sentence));
                let (places, sentences): (Vec<_>, Vec<_>) =
                    touched.map(|(index, one)| (index, one.clone())).unzip();
                let parses = self.team.parse(parser, &sentences);
                places.into_iter().zip(parses.iter().map(|parse| Draft::new(parse.tree()))).collect()
            }
        }
    }

    /// Counts what an addition changes, and says so in its comment.
    pub(super) fn offer(&self, name: &str, trial: Trial, effect: &Effect<'_>, gold: &[Sample]) -> Offer {
        let Trial { mut addition, parser, parse } = trial;
        let [mut fixed, mut broken, mut corpus]: [Changes; 3] = Default::default();
        for (index, after) in self.redone(&self.gold, &parser, effect) {
            for (word, tie) in after.ties.iter().enumerate() {
                let changes = match gold[index].gain(word, tie) {
                    0 => continue,
                    1.. => &mut fixed,
                    _ => &mut broken,
                };
                changes.add(index, &self.gold.sentences[index], word, [&gold[index].draft, &after]);
            }
        }
        for (index, after) in self.redone(&self.corpus, &parser, effect) {
            let before = &self.corpus.drafts[index];
            for word in (0..before.len()).filter(|&word| before.ties[word] != after.ties[word]) {
                corpus.add(index, &self.corpus.sentences[index], word, [before, &after]);
            }
        }
        let mut verdict = "From a correction".to_owned();
        if !gold.is_empty() {
            verdict +=
                &format!("; fixed {} of gold and broke {}", counted(fixed.count, "link"), broken.count);
        }
        for entry in &mut addition.entries {
            entry.comment = format!("{verdict}. {}", entry.comment).trim_end().to_owned();
        }
        let (differences, is_complete) = (self.differences(&parse), self.is_mended_in(&parse));
        Offer { name: name.to_owned(), addition, differences, is_complete, fixed, broken, corpus }
    }
}
