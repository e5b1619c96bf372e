//! Searching sentences, and parsing those that need it.

use std::fmt;
use std::sync::{Mutex, PoisonError};

use crate::criterion::Criterion;
use crate::error::{Error, Result, suggest};
use crate::find::{Asked, Following, Masks, Match, Patterns};
use crate::grammar::UD_RELATIONS;
use crate::morph::FormCache;
use crate::parser::{Parser, Worker};
use crate::text::Sentence;
use crate::text::conllu::{PARTS_OF_SPEECH, Row};
use crate::tree::{Parse, base_relation};

/// Where a [`Search`] takes readings and trees from. By default a pattern with links is put to the
/// built-in parser's trees, and any other to all the readings of each word.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SearchOptions {
    /// The parser. If its grammar has a lexicon, [give that](crate::Grammar::apply_lexicon) to the reader too.
    pub parser: Option<Parser>,
    /// Put patterns without links to the parse too, so that they see one reading of each word.
    pub parse: bool,
    /// Take the tags and the trees of CoNLL-U input, and parse nothing.
    pub trust_tags: bool,
    /// Follow no link of a parse whose confidence is under this.
    pub min_confidence: f32,
    /// Follow the links of the [enhanced graph](crate::Tree::enhanced). A trusted sentence that has DEPS gives its own.
    pub enhanced: bool,
}

/// Patterns with a source of trees. Threads can share it.
///
/// ```
/// use hurma::{InputFormat, Patterns, Reader, Search, SearchOptions};
///
/// let search = Search::new(Patterns::new("[читать] >obj [1:]")?, SearchOptions::default())?;
/// let sentences = Reader::from_text("Ёж спит. Мальчик читает новую книгу.", InputFormat::Text);
/// let mut objects = Vec::new();
/// search.find(sentences.collect::<Result<_, _>>()?, |matches| {
///     objects.extend(matches.iter().filter_map(|found| found.phrase(1)));
///     Ok(())
/// })?;
/// assert_eq!(objects, ["новую книгу"]);
/// # Ok::<(), hurma::Error>(())
/// ```
pub struct Search {
    pub(crate) patterns: Patterns,
    source: Source,
    following: Following,
}

enum Source {
    Readings,
    Tags,
    Parses(Box<Parses>),
}

struct Parses {
    parser: Parser,
    idle: Mutex<Vec<Worker>>,
    asked: Asked,
    /// Over every reading that the parser may choose, to tell which sentences need no parse.
    masks: FormCache<Masks>,
}

/// The first relation of the patterns that is neither UD's nor one of `own`, with advice.
fn strange_relation(patterns: &Patterns, own: &[String]) -> Option<String> {
    let own = own.iter().map(|relation| base_relation(relation));
    let known: Vec<&str> = UD_RELATIONS.split_whitespace().chain(own).chain(["ref"]).collect();
    let is_known = |name: &&str| known.iter().any(|known| known.to_lowercase() == *name);
    let name = patterns.relations().into_iter().find(|name| !is_known(name))?;
    Some(format!("unknown relation `{name}` in the pattern; {}", suggest(name, known)))
}

impl Search {
    /// # Errors
    /// If the options contradict one another, or a pattern names a relation that the parser never gives.
    pub fn new(patterns: Patterns, options: SearchOptions) -> Result<Self> {
        let SearchOptions { parser, parse, trust_tags, min_confidence, enhanced } = options;
        let refuse = |cause: &str| Err(Error::Argument(cause.to_owned()));
        let has_links = patterns.first_with_links().is_some();
        if !(0.0..=1.0).contains(&min_confidence) {
            return refuse("the least confidence must be from 0 to 1");
        } else if trust_tags && (parse || min_confidence > 0.0) {
            return refuse("with trusted tags nothing is parsed, and links have no confidence");
        } else if min_confidence > 0.0 && !has_links {
            return refuse("a least confidence is for patterns with links, and these have none");
        } else if enhanced && !has_links {
            return refuse("the enhanced graph is for patterns with links, and these have none");
        } else if !enhanced && let Some(name) = patterns.first_enhanced_relation() {
            log::warn!(
                "`{name}` is a relation of the enhanced graph, which this search does not follow; ask for `enhanced`"
            );
        }
        let source = if trust_tags {
            // A treebank may have relations of its own.
            strange_relation(&patterns, &[]).inspect(|cause| log::warn!("{cause}"));
            Source::Tags
        } else if parse || has_links {
            let mut parser = parser.unwrap_or_default();
            parser.confident = true;
            if min_confidence > 0.0 && parser.k().get(Criterion::Context) == 0.0 {
                return refuse("links have no confidence when `context` is 0");
            }
            if let Some(cause) = strange_relation(&patterns, &parser.grammar().relations) {
                return refuse(&cause);
            }
            Source::Parses(Box::new(Parses {
                masks: FormCache::full(patterns.cached_forms()),
                parser: if min_confidence > 0.0 { parser.single() } else { parser.bare() },
                idle: Mutex::default(),
                asked: if parse { Asked::All } else { Asked::WithLinks },
            }))
        } else {
            Source::Readings
        };
        Ok(Self { patterns, source, following: Following { enhanced, least_confidence: min_confidence } })
    }

    /// Calls `each` with the matches of every sentence that has some, in order. It runs on this thread,
    /// and is fastest on a few thousand words at a time.
    ///
    /// # Errors
    /// The first error of `each`, or of a sentence that lacks the tags or the tree that are to be trusted.
    pub fn find(
        &self,
        sentences: Vec<Sentence>,
        mut each: impl FnMut(&[Match<'_>]) -> Result<()>,
    ) -> Result<()> {
        let patterns = &self.patterns;
        sentences.first().inspect(|sentence| patterns.check_lemmas(sentence));
        let mut deliver = |found: Vec<Match<'_>>| if found.is_empty() { Ok(()) } else { each(&found) };
        match &self.source {
            Source::Readings => {
                sentences.iter().try_for_each(|sentence| deliver(patterns.find_in_readings(sentence)))
            }
            Source::Tags => sentences.into_iter().try_for_each(|mut sentence| {
                let is_tagged = |row: &Row| PARTS_OF_SPEECH.contains(&row.upos.as_str());
                if !sentence.block.as_ref().is_some_and(|block| block.rows.iter().all(is_tagged)) {
                    // This passes only the `readings` input, and otherwise says what is missing.
                    sentence.trust_tags()?;
                }
                deliver(match &sentence.block {
                    Some(block) => patterns.find_in_rows(&sentence, &block.rows, self.following.enhanced)?,
                    None if patterns.first_with_links().is_none() => patterns.find_in_readings(&sentence),
                    None => return Err(sentence.error("there is no tree to trust: the input is not CoNLL-U")),
                })
            }),
            Source::Parses(parses) => parses.find(self, &sentences, &mut deliver),
        }
    }

    /// The matches that [`Self::find`] gives for a sentence that is already parsed, so that many searches
    /// cost one parse. With `trust_tags`, it is the parse that is trusted.
    ///
    /// # Errors
    /// If there is a least confidence, and the parse was made without any.
    pub fn find_in_parse<'a>(&'a self, parse: &'a Parse) -> Result<Vec<Match<'a>>> {
        let lacks_confidence = || {
            let mut links = parse.tree().links().filter(|link| link.rule.is_some()).peekable();
            links.peek().is_some() && links.all(|link| link.confidence.is_none())
        };
        if self.following.least_confidence > 0.0 && lacks_confidence() {
            return Err(Error::Argument("a least confidence needs a parse whose links have one".to_owned()));
        }
        self.patterns.check_lemmas(parse.sentence());
        Ok(match &self.source {
            Source::Readings => self.patterns.find_in_readings(parse.sentence()),
            Source::Tags => self.matches(parse.sentence(), Some(parse), Asked::All),
            Source::Parses(parses) => self.matches(parse.sentence(), Some(parse), parses.asked),
        })
    }

    /// The matches of the patterns that are `asked` in the parse, if there is one, and of the rest in all readings.
    fn matches<'a>(
        &'a self,
        sentence: &'a Sentence,
        parse: Option<&'a Parse>,
        asked: Asked,
    ) -> Vec<Match<'a>> {
        let mut found =
            if asked == Asked::All { Vec::new() } else { self.patterns.find_in_readings(sentence) };
        if let Some(parse) = parse {
            found.extend(self.patterns.find_in_parse(parse, asked, self.following));
            found.sort_by_key(|found| found.span().start);
        }
        found
    }

    pub(crate) fn trusts_tags(&self) -> bool {
        matches!(self.source, Source::Tags)
    }

    pub(crate) fn parses(&self) -> bool {
        matches!(self.source, Source::Parses(_))
    }
}

impl Parses {
    fn find(
        &self,
        search: &Search,
        sentences: &[Sentence],
        deliver: &mut dyn FnMut(Vec<Match<'_>>) -> Result<()>,
    ) -> Result<()> {
        let patterns = &search.patterns;
        let could_match = |sentence: &Sentence| {
            let prepare = |word| patterns.masks_before_parsing(&word);
            patterns.could_match(
                sentence,
                &self.masks.entries_under(sentence, self.parser.words(), prepare),
                self.asked,
            )
        };
        let wanted: Vec<bool> = sentences.iter().map(could_match).collect();
        let batch = sentences.iter().zip(&wanted).filter(|(_, wanted)| **wanted).map(|(one, _)| one.clone());
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let mut worker = idle().pop().unwrap_or_else(|| self.parser.worker());
        let mut parses = worker.parse_batch(batch.collect()).into_iter();
        idle().push(worker);
        for (sentence, wanted) in sentences.iter().zip(wanted) {
            let parse = if wanted { parses.next() } else { None };
            deliver(search.matches(sentence, parse.as_ref(), self.asked))?;
        }
        Ok(())
    }
}

impl fmt::Debug for Search {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Search({:?})", self.patterns)
    }
}
