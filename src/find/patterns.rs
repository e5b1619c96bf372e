//! Compiled patterns, and searching a sentence with them.

use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::automaton::{Automaton, Label};
use super::found::{Match, MatchedToken};
use super::list::{self, Entry};
use super::syntax::Syntax;
use super::terminal::{Choices, Seen, readings};
use crate::error::Result;
use crate::morph::{Lexicon, Word};
use crate::text::{Decoding, Sentence, read_text};

const MOST_BYTES: usize = 4 << 20;
/// What the cache of masks may take. Its entries are small, so it can hold most of a language's forms.
const CACHE_BYTES: usize = 32 << 20;
static EVERY_CHOICE: [u64; Choices::MOST / 64] = [u64::MAX; Choices::MOST / 64];

/// One pattern or a list of them, ready to search with. Threads can share it.
///
/// ```
/// use hurma::{Patterns, Sentence};
///
/// let patterns = Patterns::new("[;adj;case+,number+,gender+][1:;noun;case+,number+,gender+]")?;
/// let sentence = Sentence::from_tokens(["Мы", "живём", "в", "новом", "доме"])?;
/// let found = patterns.find(&sentence);
/// assert_eq!((found[0].text(), found[0].lemmas()), ("новом доме", "новый дом".to_owned()));
/// # Ok::<(), hurma::Error>(())
/// ```
pub struct Patterns {
    patterns: Vec<Pattern>,
    /// For each word form, the masks of all terminals of all patterns; empty if it fits none.
    masks: Lexicon<Box<[u64]>>,
    words: Lexicon<Word>,
}

struct Pattern {
    name: String,
    line: usize,
    syntax: Syntax,
    automaton: Automaton,
    /// Where its masks start among a word's.
    offset: usize,
}

impl Pattern {
    fn mask<'a>(&'a self, masks: &'a [Arc<Box<[u64]>>]) -> impl Fn(usize, Label) -> Option<&'a [u64]> {
        let width = self.syntax.choices.width();
        move |place, label| match label {
            Label::Word { terminal, .. } => {
                masks.get(place.wrapping_sub(1))?.get(self.offset + terminal * width..)?.get(..width)
            }
            Label::Start => (place == 0).then(|| &EVERY_CHOICE[..width]),
            Label::End => (place == masks.len() + 1).then(|| &EVERY_CHOICE[..width]),
        }
    }

    fn spans(&self, masks: &[Arc<Box<[u64]>>]) -> Vec<Range<usize>> {
        self.automaton.spans(masks.len() + 2, self.syntax.choices.width(), &self.mask(masks))
    }

    /// The tokens of a span, under the agreement choice that makes their readings likeliest.
    fn tokens(
        &self,
        span: Range<usize>,
        masks: &[Arc<Box<[u64]>>],
        words: &[Arc<Word>],
    ) -> Vec<MatchedToken> {
        let Syntax { terminals, choices, .. } = &self.syntax;
        let path = self.automaton.path(span, choices.width(), &self.mask(masks));
        let step = |(place, &state): (usize, &usize)| match self.automaton.labels[state] {
            Label::Word { terminal, capture } => {
                Some((place - 1, capture, &terminals[terminal].descriptions[0], readings(&words[place - 1])))
            }
            Label::Start | Label::End => None,
        };
        let steps: Vec<_> = (path.start..).zip(&path.states).filter_map(step).collect();
        let fitting: Vec<Vec<&Seen<'_>>> =
            steps.iter().map(|(.., description, seen)| description.fitting(seen).collect()).collect();
        let likeliest = |step: usize, choice| {
            let allowed =
                fitting[step].iter().filter(|seen| steps[step].2.allows(seen, &choices.features, choice));
            allowed
                .map(|seen| seen.reading)
                .rev()
                .max_by(|one, other| one.probability().total_cmp(&other.probability()))
                .expect("the choice suits the step")
        };
        let suits =
            choices.all.iter().enumerate().filter(|(bit, _)| path.choices[bit / 64] >> (bit % 64) & 1 == 1);
        let scored = suits.map(|(_, &choice)| {
            (choice, (0..steps.len()).map(|step| likeliest(step, choice).probability()).sum::<f32>())
        });
        let (choice, _) =
            scored.max_by(|one, other| one.1.total_cmp(&other.1)).expect("a match has a choice");
        steps
            .iter()
            .enumerate()
            .map(|(step, &(token, capture, ..))| MatchedToken {
                token,
                capture,
                reading: likeliest(step, choice).clone(),
            })
            .collect()
    }
}

impl Patterns {
    /// Compiles one pattern.
    ///
    /// # Errors
    /// The first mistake, with a caret under it.
    pub fn new(pattern: &str) -> Result<Self> {
        Ok(Self::compile(vec![list::entry("1".to_owned(), pattern, 0, "pattern", 1)?]))
    }

    /// Reads a file of patterns, one to a line, each with `name:` before it if wanted.
    ///
    /// # Errors
    /// If the file cannot be read, or a pattern has a mistake.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(path.as_ref(), Decoding::Guess)
    }

    pub(crate) fn read(path: &Path, decoding: Decoding) -> Result<Self> {
        Self::from_list(&read_text(path, decoding, MOST_BYTES)?, &path.display().to_string())
    }

    pub(crate) fn from_list(source: &str, file: &str) -> Result<Self> {
        Ok(Self::compile(list::entries(source, file)?))
    }

    /// The patterns of several lists as one.
    pub(crate) fn join(lists: Vec<Self>) -> Self {
        Self::compile(
            lists
                .into_iter()
                .flat_map(|list| list.patterns)
                .map(|Pattern { name, line, syntax, .. }| Entry { name, line, syntax })
                .collect(),
        )
    }

    fn compile(entries: Vec<Entry>) -> Self {
        let mut size = 0;
        let pattern = |Entry { name, line, syntax }| {
            let offset = size;
            size += syntax.terminals.len() * syntax.choices.width();
            Pattern { name, line, automaton: Automaton::new(&syntax.expression), syntax, offset }
        };
        let patterns = entries.into_iter().map(pattern).collect();
        Self {
            patterns,
            masks: Lexicon::plain(CACHE_BYTES / (160 + 8 * size)),
            words: Lexicon::plain(Lexicon::<Word>::USUAL),
        }
    }

    /// The line of the first pattern that lacks one of these captures.
    pub(crate) fn first_without(&self, captures: &[u16]) -> Option<usize> {
        let has = |pattern: &Pattern, wanted: u16| {
            pattern
                .automaton
                .labels
                .iter()
                .any(|label| matches!(*label, Label::Word { capture, .. } if capture == Some(wanted)))
        };
        self.patterns
            .iter()
            .find(|pattern| !captures.iter().all(|&capture| has(pattern, capture)))
            .map(|pattern| pattern.line)
    }

    fn masks(&self, sentence: &Sentence) -> Vec<Arc<Box<[u64]>>> {
        self.masks.entries(sentence, |word| {
            let (seen, mut masks) = (readings(&word), Vec::new());
            for Syntax { terminals, choices, .. } in self.patterns.iter().map(|pattern| &pattern.syntax) {
                for terminal in terminals {
                    let start = masks.len();
                    masks.resize(start + choices.width(), 0);
                    choices.mask(terminal, &seen, &mut masks[start..]);
                }
            }
            if masks.iter().all(|&mask| mask == 0) { Box::default() } else { masks.into() }
        })
    }

    /// The tokens of each match, in order. This is faster than [`Self::find`].
    pub(crate) fn spans(&self, sentence: &Sentence) -> Vec<Range<usize>> {
        let masks = self.masks(sentence);
        let tokens = |places: Range<usize>| places.start.max(1) - 1..(places.end - 1).min(masks.len());
        let mut spans: Vec<_> =
            self.patterns.iter().flat_map(|pattern| pattern.spans(&masks)).map(tokens).collect();
        spans.sort_by_key(|span| span.start);
        spans
    }

    /// The matches in order. Each pattern's are leftmost, longest, and do not overlap one another.
    pub fn find<'a>(&'a self, sentence: &'a Sentence) -> Vec<Match<'a>> {
        let (masks, mut words, mut found) = (self.masks(sentence), None, Vec::new());
        for pattern in &self.patterns {
            for span in pattern.spans(&masks) {
                let words = words.get_or_insert_with(|| self.words.entries(sentence, |word| word));
                found.push(Match {
                    sentence,
                    pattern: &pattern.name,
                    tokens: pattern.tokens(span, &masks, words),
                });
            }
        }
        found.sort_by_key(|found| found.tokens[0].token);
        found
    }
}

impl fmt::Debug for Patterns {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list().entries(self.patterns.iter().map(|pattern| &pattern.name)).finish()
    }
}
