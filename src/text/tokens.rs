//! A row of tokens and what their neighbours say of them, the same in a paragraph that is being cut
//! and in a finished sentence.

use std::ops::Range;

use super::known::{analyses, has, is_number, is_superscript, pos};
use super::lists::LISTS;
use super::spelling::fold;

/// The most labels of one noun that are followed back to it.
const MOST_LABELS: usize = 12;

pub(crate) trait Tokens {
    /// The text that the tokens are cut from.
    fn source(&self) -> &str;

    /// The bytes of the token at a place, if there is one.
    fn span(&self, index: usize) -> Option<Range<usize>>;

    /// The token at a place; empty if there is none.
    fn at(&self, index: usize) -> &str {
        self.span(index).map_or("", |span| &self.source()[span])
    }

    /// Whether no space parts this token from the one before it.
    fn is_glued(&self, index: usize) -> bool {
        self.span(index.wrapping_sub(1))
            .zip(self.span(index))
            .is_some_and(|(one, next)| one.end == next.start)
    }

    /// Whether it is a word whose full stop is a token of its own.
    fn has_stop(&self, index: usize) -> bool {
        let next = index.wrapping_add(1);
        self.span(next).is_some_and(|span| span.len() == 1 && self.source().as_bytes()[span.start] == b'.')
            && self.is_glued(next)
            && self.at(index).ends_with(char::is_alphabetic)
    }

    /// The token, with its full stop if that was cut off.
    fn with_stop(&self, index: usize) -> &str {
        let whole = |span: Range<usize>| span.start..span.end + usize::from(self.has_stop(index));
        self.span(index).map_or("", |span| &self.source()[whole(span)])
    }

    /// The place before this one, past a word's full stop.
    fn before(&self, index: usize) -> usize {
        index.wrapping_sub(1 + usize::from(self.has_stop(index.wrapping_sub(2))))
    }

    /// The place after this one, past its full stop.
    fn after(&self, index: usize) -> usize {
        index + 1 + usize::from(self.has_stop(index))
    }

    /// Whether it is a number that names a thing, as in `ст. 15 ГК`, and does not count what follows.
    fn is_label(&self, index: usize) -> bool {
        let is_digits = |at: usize| is_number(self.at(at)) && !self.at(at).starts_with(char::is_alphabetic);
        if !is_digits(index) {
            return false;
        }
        let continues =
            |at: usize| is_digits(at.wrapping_sub(2)) && LISTS.label_links.contains(self.at(at - 1));
        let first = (0..MOST_LABELS).fold(index, |at, _| if continues(at) { at - 2 } else { at });
        let noun = self.before(first);
        if is_numbering(self, noun) {
            // In `5 ч. 30 мин.` the abbreviation is a unit, and in `ч. 1 ст. 264` it is not.
            let earlier = self.before(noun);
            let is_unit = is_digits(earlier)
                && self.at(noun).chars().count() == 2
                && !is_numbering(self, self.before(earlier))
                && !is_numbered(self.at(self.before(earlier)));
            !is_unit && (first == index || !counts_next(self, index))
        } else {
            is_numbered(self.at(noun)) && !counts_next(self, index)
        }
    }

    /// The end of the footnote mark that starts here, right after a word or a sign: `¹`, `[5]`, `[2, 3]`.
    fn footnote_end(&self, index: usize) -> Option<usize> {
        let form = self.at(index);
        if form == "["
            && self.is_glued(index)
            && !self.at(index - 1).ends_with(|c: char| c.is_ascii_alphabetic())
        {
            let inside = |at: &usize| is_number(self.at(*at)) || matches!(self.at(*at), "," | "-" | "–");
            let end = index + 1 + (index + 1..index + MOST_LABELS).take_while(inside).count();
            return (end > index + 1 && self.at(end) == "]").then_some(end + 1);
        }
        (form.starts_with(is_superscript) && form.chars().all(is_superscript) && self.is_glued(index))
            .then_some(index + 1)
    }
}

fn is_numbering(tokens: &(impl Tokens + ?Sized), index: usize) -> bool {
    let form = tokens.with_stop(index);
    (form.ends_with('.') || !form.starts_with(char::is_alphanumeric))
        && LISTS.numbering.contains(&*fold(form))
}

fn is_numbered(form: &str) -> bool {
    form.chars().nth(2).is_some()
        && analyses(form).first().is_some_and(|best| LISTS.numbered.contains(&*fold(&best.lemma)))
}

/// Whether the noun after a number has the form that the number would give it.
fn counts_next(tokens: &(impl Tokens + ?Sized), index: usize) -> bool {
    let (number, next) = (tokens.at(index), tokens.at(index + 1));
    if next == "%" || next.starts_with(char::is_lowercase) && is_number(number) && number.contains(',') {
        return true;
    }
    let teen = number.len() > 1 && number.as_bytes()[number.len() - 2] == b'1';
    let wanted = if number.ends_with(['2', '3', '4']) && !teen { "Sing" } else { "Plur" };
    let words = (index + 1..index + 4)
        .take_while(|&at| tokens.at(at).starts_with(char::is_lowercase) && !is_numbering(tokens, at));
    let mut words = words.map(|at| analyses(tokens.at(at).trim_end_matches('.')));
    let noun = words.find(|found| found.first().is_none_or(|best| !matches!(pos(best), "ADJ" | "DET")));
    noun.is_some_and(|found| {
        found.first().is_some_and(|best| pos(best) == "NOUN")
            && found.iter().any(|one| {
                let lemma = fold(&one.lemma);
                let is_whole = LISTS.numbered.contains(&*lemma) || LISTS.documents.contains(&*lemma);
                has(one, "Case", "Gen") && has(one, "Number", wanted) && !(is_whole && wanted == "Sing")
            })
    })
}

/// A token, and whether a sentence starts with it.
pub(super) struct Piece {
    pub bytes: Range<usize>,
    pub starts: bool,
}

/// The tokens of a paragraph.
pub(super) struct Pieces<'a> {
    pub text: &'a str,
    pub pieces: Vec<Piece>,
}

impl Tokens for Pieces<'_> {
    fn source(&self) -> &str {
        self.text
    }

    fn span(&self, index: usize) -> Option<Range<usize>> {
        self.pieces.get(index).map(|piece| piece.bytes.clone())
    }
}

impl Pieces<'_> {
    /// Cuts tokens in two, each given by its place and the bytes of its first part. Places must rise.
    pub(super) fn cut(&mut self, cuts: &[(usize, usize)]) {
        if cuts.is_empty() {
            return;
        }
        let mut cuts = cuts.iter().peekable();
        for (index, Piece { bytes, starts }) in std::mem::take(&mut self.pieces).into_iter().enumerate() {
            let middle = cuts.next_if(|cut| cut.0 == index).map(|cut| bytes.start + cut.1);
            self.pieces.push(Piece { bytes: bytes.start..middle.unwrap_or(bytes.end), starts });
            self.pieces.extend(middle.map(|middle| Piece { bytes: middle..bytes.end, starts: false }));
        }
    }

    /// Joins the token at each of these rising places to the one before it.
    pub(super) fn join(&mut self, places: &[usize]) {
        if places.is_empty() {
            return;
        }
        for (index, piece) in std::mem::take(&mut self.pieces).into_iter().enumerate() {
            match self.pieces.last_mut().filter(|_| places.binary_search(&index).is_ok()) {
                Some(last) => last.bytes.end = piece.bytes.end,
                None => self.pieces.push(piece),
            }
        }
    }
}
