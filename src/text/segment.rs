//! Tokens and sentences of a paragraph: `anyseg`'s, with a few kinds of boundary corrected.

use std::ops::Range;
use std::sync::LazyLock;

use anyseg::{Segmenter, Span};

use super::paragraph::Paragraph;
use super::sentence::{Place, Sentence};
use super::spelling::{clean, is_cyrillic};
use crate::dictionary::dictionary;
use crate::error::{Error, Result};

static SEGMENTER: LazyLock<Segmenter> =
    LazyLock::new(|| Segmenter::new("ru").expect("anyseg is built with Russian"));

/// A title in quotes is at most this many tokens; a longer quotation is split into sentences.
const LONGEST_TITLE: usize = 14;

/// How much of the segmentation the input has already done.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ready {
    Nothing,
    Sentences,
    Tokens,
}

/// A token, and whether a sentence starts with it.
struct Piece {
    span: Span,
    starts: bool,
}

fn pieces(text: &str, ready: Ready) -> Vec<Piece> {
    let mut pieces = raw_pieces(text, ready);
    if ["\u{200b}", "\u{2060}", "\u{feff}"].iter().any(|space| text.contains(space)) && ready != Ready::Tokens
    {
        // A zero-width space may part two words or hide inside one; the dictionary tells which.
        pieces.dedup_by(|next, kept| {
            let whole = clean(&text[kept.span.start..next.span.end]);
            let hidden = kept.span.end < next.span.start
                && whole.chars().all(is_cyrillic)
                && dictionary().is_known(&whole);
            kept.span.end = if hidden { next.span.end } else { kept.span.end };
            hidden
        });
    }
    pieces
}

fn raw_pieces(text: &str, ready: Ready) -> Vec<Piece> {
    let piece = |span: Span| Piece { span, starts: false };
    match ready {
        Ready::Tokens => {
            let span = |token: &str| {
                let start = token.as_ptr() as usize - text.as_ptr() as usize;
                Span { start, end: start + token.len() }
            };
            let separator =
                |letter: char| letter.is_control() || (letter.is_whitespace() && letter != '\u{a0}');
            text.split(separator)
                .map(str::trim)
                .filter(|token| !token.is_empty())
                .map(span)
                .map(piece)
                .collect()
        }
        Ready::Sentences => SEGMENTER.tokenize(text).into_iter().map(piece).collect(),
        Ready::Nothing => {
            let document = SEGMENTER.segment(text);
            let mut pieces: Vec<Piece> = document.tokens().iter().copied().map(piece).collect();
            for sentence in 0..document.sentence_count() {
                pieces[document.sentence(sentence).tokens.start].starts = true;
            }
            split_after_letters(text, &mut pieces);
            split_lower_case(text, &mut pieces);
            keep_titles_whole(text, &mut pieces);
            pieces
        }
    }
}

/// A known word that no reading makes a name.
fn is_common_word(form: &str) -> bool {
    let (form, dictionary) = (clean(form), dictionary());
    let name =
        |analysis: &rumorph::Analysis| dictionary.ud_tag(analysis.ud).is_some_and(|tag| tag.pos() == "PROPN");
    dictionary.is_known(&form) && !dictionary.analyze(&form).iter().any(name)
}

/// A letter that labels the noun before it is no initial: `витамина А. Врачи советуют`.
fn split_after_letters(text: &str, pieces: &mut Vec<Piece>) {
    let is_noun = |form: &str| {
        let best = dictionary()
            .analyze(form)
            .into_iter()
            .next()
            .and_then(|analysis| dictionary().ud_tag(analysis.ud));
        // A person's title (`писатель А. Белый`) is followed by an initial.
        best.is_some_and(|tag| tag.pos() == "NOUN" && tag.feat("Animacy") == Some("Inan"))
    };
    for index in (1..pieces.len().saturating_sub(1)).rev() {
        let span = pieces[index].span;
        let letter = span.end - span.start <= 3
            && span
                .slice(text)
                .strip_suffix('.')
                .is_some_and(|letter| letter.starts_with(char::is_uppercase));
        if !letter {
            continue;
        }
        let (before, after) = (pieces[index - 1].span.slice(text), pieces[index + 1].span.slice(text));
        let capital = after.starts_with(char::is_uppercase) && !after.ends_with('.');
        if capital && before.starts_with(char::is_lowercase) && is_noun(before) && is_common_word(after) {
            pieces[index].span.end -= 1;
            pieces[index + 1].starts = true;
            pieces.insert(
                index + 1,
                Piece { span: Span { start: span.end - 1, end: span.end }, starts: false },
            );
        }
    }
}

/// Someone who starts a sentence with a small letter starts the next one so too.
fn split_lower_case(text: &str, pieces: &mut [Piece]) {
    let mut careless = false;
    for index in 0..pieces.len() {
        if pieces[index].starts {
            careless = pieces[index].span.slice(text).starts_with(char::is_lowercase);
        } else if careless && index >= 2 {
            let [word, mark, next] = [index - 2, index - 1, index].map(|at| pieces[at].span.slice(text));
            let spaced = pieces[index].span.start > pieces[index - 1].span.end;
            let full_stop = mark == "." && word.chars().count() > 2 && dictionary().is_known(&clean(word));
            let ends = full_stop || mark.chars().all(|sign| matches!(sign, '!' | '?'));
            pieces[index].starts = ends && spaced && next.starts_with(char::is_lowercase);
        }
    }
}

/// A short title in quotes or brackets in the middle of a sentence does not end it.
fn keep_titles_whole(text: &str, pieces: &mut [Piece]) {
    for open in 1..pieces.len() {
        let (span, before) = (pieces[open].span, pieces[open - 1].span);
        let closer = match span.slice(text) {
            "«" => "»",
            "„" => "“",
            "“" => "”",
            "(" => ")",
            "\"" if before.end < span.start => "\"",
            _ => continue,
        };
        if pieces[open].starts || !before.slice(text).ends_with(char::is_alphanumeric) {
            continue;
        }
        let inside = &mut pieces[open + 1..];
        if let Some(close) =
            inside.iter().take(LONGEST_TITLE).position(|piece| piece.span.slice(text) == closer)
        {
            inside[..=close].iter_mut().for_each(|piece| piece.starts = false);
        }
    }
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
        sentence.text.extend(old[end..start].chars().map(space));
        place.bytes = sentence.text.len()..sentence.text.len() + next_end - start;
        sentence.text.push_str(&old[start..next_end]);
        end = next_end;
    }
}

pub(super) fn sentences(
    paragraph: &Paragraph,
    ready: Ready,
    file: &str,
    found: &mut impl Extend<Sentence>,
) -> Result<()> {
    let text = &paragraph.text;
    let mut cursor = Cursor { paragraph, part: 0, byte: 0, offset: paragraph.parts[0].offset };
    for tokens in pieces(text, ready).chunk_by(|_, next| !next.starts) {
        let (start, end) = (tokens[0].span.start, tokens[tokens.len() - 1].span.end);
        let mut sentence = Sentence { text: text[start..end].to_owned(), ..Sentence::default() };
        cursor.offset(start, true);
        sentence.origin.line = paragraph.parts[cursor.part].line;
        sentence.places.reserve_exact(tokens.len());
        let (mut odd_gap, mut last_end) = (false, start);
        for Piece { span, .. } in tokens {
            let characters = cursor.offset(span.start, true)..cursor.offset(span.end, false);
            Sentence::check_form(span.slice(text))
                .map_err(|cause| Error::line(file, paragraph.parts[cursor.part].line, cause))?;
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
