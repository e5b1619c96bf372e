//! HTML as events. It is cut into tags as a browser would, and no markup is an error.

use html5gum::{DefaultEmitter, IoReader, StartTag, Token, Tokenizer, naive_next_state};

use super::event::{Event, Events, Tag};
use super::feed::{Feed, Position};
use crate::error::Result;
use crate::text::lines::Lines;

pub(super) struct Html {
    tokens: Tokenizer<IoReader<Feed>, DefaultEmitter<usize>>,
    position: Position,
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

impl Html {
    pub(super) fn new(lines: Lines) -> Self {
        let feed = Feed::new(lines);
        let position = feed.position.clone();
        Self {
            tokens: Tokenizer::new_with_emitter(IoReader::new(feed), DefaultEmitter::new_with_span()),
            position,
        }
    }

    fn open(&mut self, tag: &StartTag<usize>) -> Tag {
        self.position.line_at(tag.span.start);
        // XHTML has `<title/>` and `<script/>`, which in HTML would take in the rest of the page.
        if let Some(state) = naive_next_state(&tag.name).filter(|_| !tag.self_closing) {
            self.tokens.set_state(state);
        }
        let local = |name: &[u8]| text(name.strip_prefix(b"epub:").unwrap_or(name));
        let attributes = tag.attributes.iter().map(|(name, value)| (local(name), text(value))).collect();
        Tag { name: text(&tag.name), attributes, is_empty: tag.self_closing }
    }
}

impl Events for Html {
    fn next(&mut self) -> Result<Option<Event>> {
        while let Some(token) = self.tokens.next() {
            return Ok(Some(match token.map_err(|error| self.position.error(error))? {
                Token::StartTag(tag) => Event::Open(self.open(&tag)),
                Token::EndTag(tag) => Event::Close(text(&tag.name)),
                Token::String(run) => Event::Text(text(&run), self.position.line_at(run.span.start)),
                Token::Comment(_) | Token::Doctype(_) | Token::Error(_) => continue,
            }));
        }
        Ok(None)
    }
}
