//! Reading one file's events into passages.

use super::event::{Event, Events};
use super::flow::Flow;
use super::remains::strip_remains;
use super::vocabulary::Vocabulary;
use crate::error::{Error, Result};
use crate::interrupt::Interrupt;
use crate::text::passage::{Passage, Passages};

pub(super) struct Walk {
    /// `None` at the end.
    events: Option<Box<dyn Events>>,
    vocabulary: Vocabulary,
    flow: Flow,
    /// A fault that waits until the text before it has been handed out.
    failure: Option<Error>,
}

impl Walk {
    pub(super) fn new(events: Box<dyn Events>, vocabulary: Vocabulary) -> Self {
        Self { events: Some(events), vocabulary, flow: Flow::default(), failure: None }
    }

    fn text(&mut self, text: &str, line: usize) {
        match self.vocabulary {
            // Outside these, Word keeps the codes of fields and the places of pictures.
            Vocabulary::Docx if self.flow.ancestors().next() != Some("t") => {}
            // A field of a feed or a dump holds raw text, often with escaped HTML.
            Vocabulary::General | Vocabulary::Unknown if !self.flow.is_in_paragraph() => {
                self.flow.text(strip_remains(text).as_ref().map_or(text, |plain| &plain.0), line, true);
            }
            _ => self.flow.text(text, line, false),
        }
    }
}

impl Passages for Walk {
    fn next(&mut self) -> Result<Option<Passage>> {
        while self.flow.ready.is_empty()
            && let Some(events) = &mut self.events
        {
            Interrupt::check();
            match events.next() {
                Ok(Some(Event::Open(tag))) => self.vocabulary.open(tag, &mut self.flow),
                Ok(Some(Event::Close(name))) => self.flow.close(&name),
                Ok(Some(Event::Text(text, line))) => self.text(&text, line),
                end => {
                    (self.events, self.failure) = (None, end.err());
                    self.flow.finish();
                }
            }
        }
        self.flow.ready.pop_front().map(Ok).or_else(|| self.failure.take().map(Err)).transpose()
    }
}
