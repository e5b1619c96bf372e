//! The sentences of a paragraph, with their tokens and offsets.

use std::ops::Range;

use anyseg::Span;

use super::lexicon::Lexicon;
use super::paragraph::Paragraph;
use super::sentence::{Place, Sentence};
use super::tokens::{Piece, Pieces};
use super::view::{SEGMENTER, View, is_unseen};
use crate::error::{Error, Result};

/// How much of the segmentation the input has already done.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ready {
    Nothing,
    Sentences,
    Tokens,
}

fn pieces(text: &str, ready: Ready, lexicon: &Lexicon) -> Vec<Piece> {
    let view = if ready == Ready::Tokens { View::verbatim(text) } else { View::of(text) };
    let piece = |span: &Span| Piece { bytes: span.start..span.end, starts: false };
    let mut pieces = match ready {
        Ready::Tokens => ready_tokens(text),
        Ready::Sentences => {
            let pieces = SEGMENTER.tokenize(&view.text).iter().map(piece).collect();
            let mut pieces = Pieces { text: &view.text, pieces };
            pieces.correct_tokens(lexicon);
            pieces.pieces
        }
        Ready::Nothing => {
            let document = SEGMENTER.segment(&view.text);
            let mut pieces: Vec<Piece> = document.tokens().iter().map(piece).collect();
            for sentence in 0..document.sentence_count() {
                pieces[document.sentence(sentence).tokens.start].starts = true;
            }
            let mut pieces = Pieces { text: &view.text, pieces };
            pieces.correct_tokens(lexicon);
            pieces.correct_boundaries(lexicon);
            pieces.pieces
        }
    };
    pieces.iter_mut().for_each(|piece| piece.bytes = view.source(piece.bytes.clone()));
    pieces
}

/// A non-breaking space stays inside its token, as in `10 000`.
fn ready_tokens(text: &str) -> Vec<Piece> {
    let piece = |token: &str| {
        let start = token.as_ptr() as usize - text.as_ptr() as usize;
        Piece { bytes: start..start + token.len(), starts: false }
    };
    let separator = |letter: char| letter.is_control() || (letter.is_whitespace() && letter != '\u{a0}');
    text.split(separator).map(str::trim).filter(|token| !token.is_empty()).map(piece).collect()
}

/// Turns rising byte positions in a paragraph into character offsets in the source.
struct Cursor<'a> {
    paragraph: &'a Paragraph,
    part: usize,
    byte: usize,
    offset: usize,
}

impl Cursor<'_> {
    /// The start of a token belongs to the line that begins there; its end, to the line before.
    fn offset(&mut self, byte: usize, is_start: bool) -> usize {
        while let Some(next) =
            self.paragraph.parts.get(self.part + 1).filter(|next| next.byte < byte + usize::from(is_start))
        {
            (self.part, self.byte, self.offset) = (self.part + 1, next.byte, next.offset);
        }
        self.offset += self.paragraph.text.as_bytes()[self.byte..byte]
            .iter()
            .filter(|&&byte| byte & 0xc0 != 0x80)
            .count();
        self.byte = byte;
        self.offset
    }
}

/// Copies a sentence's text so that nothing but spaces stands between its tokens, as CoNLL-U requires.
fn rewrite_gaps(sentence: &mut Sentence) {
    let (old, mut end) = (std::mem::take(&mut sentence.text), 0);
    for place in &mut sentence.places {
        let Range { start, end: next_end } = place.bytes;
        let space = |letter: char| if letter == '\u{a0}' { letter } else { ' ' };
        let gap = old[end..start].chars().filter(|&letter| !is_unseen(letter)).map(space);
        sentence.text.extend(gap);
        // Two words that only a zero-width space parted must not run together.
        if end < start
            && sentence.text.ends_with(char::is_alphanumeric)
            && old[start..].starts_with(char::is_alphanumeric)
        {
            sentence.text.push(' ');
        }
        place.bytes = sentence.text.len()..sentence.text.len() + next_end - start;
        sentence.text.push_str(&old[start..next_end]);
        end = next_end;
    }
}

pub(super) fn sentences(
    paragraph: &Paragraph,
    ready: Ready,
    lexicon: &Lexicon,
    file: &str,
    found: &mut impl Extend<Sentence>,
) -> Result<()> {
    let text = &paragraph.text;
    let mut cursor = Cursor { paragraph, part: 0, byte: 0, offset: paragraph.parts[0].offset };
    let mut opens_paragraph = ready == Ready::Nothing && !paragraph.goes_on;
    for tokens in pieces(text, ready, lexicon).chunk_by(|_, next| !next.starts) {
        let (start, end) = (tokens[0].bytes.start, tokens[tokens.len() - 1].bytes.end);
        let mut sentence = Sentence { text: text[start..end].to_owned(), ..Sentence::default() };
        sentence.origin.opens_paragraph = std::mem::take(&mut opens_paragraph);
        let next = text[end..].chars().find(|&letter| !is_unseen(letter));
        sentence.is_glued_to_next =
            next.is_some_and(|letter| !letter.is_whitespace() && !letter.is_control());
        sentence.places.reserve_exact(tokens.len());
        let (mut odd_gap, mut last_end) = (false, start);
        for Piece { bytes: span, .. } in tokens {
            let (offset, part) = (cursor.offset(span.start, true), &paragraph.parts[cursor.part]);
            let characters = offset..cursor.offset(span.end, false);
            Sentence::check_form(&text[span.clone()]).map_err(|cause| Error::line(file, part.line, cause))?;
            sentence.origin.place(sentence.places.len(), part.line, part.indent + offset - part.offset);
            sentence.places.push(Place { bytes: span.start - start..span.end - start, characters });
            odd_gap |= !matches!(&text.as_bytes()[last_end..span.start], b"" | b" ");
            last_end = span.end;
        }
        if odd_gap {
            rewrite_gaps(&mut sentence);
        }
        found.extend([sentence]);
    }
    Ok(())
}
