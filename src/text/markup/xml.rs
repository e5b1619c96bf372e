//! XML as events. The slips of real files pass: a bare `&` or `<`, HTML's entities, tags that overlap.

use std::io::{self, BufRead};

use quick_xml::events::{BytesStart, Event as Markup};

use super::entities::Entities;
use super::event::{Event, Events, Tag};
use super::feed::{Feed, Position};
use crate::error::Result;
use crate::text::lines::Lines;

/// A longer text comes in several events.
const LONGEST_TEXT: usize = 1 << 16;

pub(in crate::text) struct Xml {
    reader: quick_xml::Reader<Feed>,
    position: Position,
    entities: Entities,
    buffer: Vec<u8>,
    /// The outermost element, and how many of that name are open.
    root: String,
    open_roots: usize,
}

fn tag(start: &BytesStart<'_>, is_empty: bool, entities: &mut Entities) -> Result<Tag, String> {
    let mut attributes = Vec::new();
    for attribute in start.html_attributes().with_checks(false).map_while(Result::ok) {
        attributes
            .push((attribute.key.local_name().into_inner().to_owned(), entities.decode(&attribute.value)?));
    }
    Ok(Tag { name: start.local_name().into_inner().to_owned(), attributes, is_empty })
}

impl Xml {
    pub(in crate::text) fn new(lines: Lines) -> Self {
        let feed = Feed::new(lines);
        let (position, mut reader) = (feed.position.clone(), quick_xml::Reader::from_reader(feed));
        let config = reader.config_mut();
        (config.check_end_names, config.allow_unmatched_ends) = (false, true);
        Self {
            reader,
            position,
            entities: Entities::default(),
            buffer: Vec::new(),
            root: String::new(),
            open_roots: 0,
        }
    }

    /// Reads the text before the next tag into the buffer. The tokeniser would hold all of it at once.
    fn read_text(&mut self) -> io::Result<()> {
        let feed = self.reader.get_mut();
        while self.buffer.len() < LONGEST_TEXT {
            let bytes = feed.fill_buf()?;
            let starts_name =
                |&byte: &u8| byte.is_ascii_alphabetic() || b"/!?_".contains(&byte) || byte > 0xc2;
            let tag = memchr::memchr_iter(b'<', bytes).find(|at| bytes.get(at + 1).is_none_or(starts_name));
            let length = tag.unwrap_or(bytes.len());
            self.buffer.extend(&bytes[..length]);
            feed.consume(length);
            if length == 0 || tag.is_some() {
                break;
            }
        }
        Ok(())
    }

    fn read(&mut self) -> Result<Option<Event>, String> {
        loop {
            let line = self.position.line_at(self.reader.get_ref().consumed);
            self.buffer.clear();
            self.read_text().map_err(|error| error.to_string())?;
            if !self.buffer.is_empty() {
                return Ok(Some(Event::Text(
                    self.entities.decode(&String::from_utf8_lossy(&self.buffer))?,
                    line,
                )));
            }
            let markup = self.reader.read_event_into(&mut self.buffer);
            return Ok(Some(match markup.map_err(|error| format!("this is not valid XML: {error}"))? {
                Markup::Start(start) => {
                    let tag = tag(&start, false, &mut self.entities)?;
                    if self.open_roots == 0 {
                        self.root.clone_from(&tag.name);
                    }
                    self.open_roots += usize::from(tag.name == self.root);
                    Event::Open(tag)
                }
                Markup::Empty(start) => Event::Open(tag(&start, true, &mut self.entities)?),
                Markup::End(end) => {
                    let name = end.local_name().into_inner();
                    self.open_roots = self.open_roots.saturating_sub(usize::from(name == self.root));
                    Event::Close(name.to_owned())
                }
                Markup::CData(text) => Event::Text(text.into_inner().into_owned(), line),
                Markup::DocType(doctype) => {
                    if let Some(name) = self.entities.declare(&doctype).first() {
                        self.position
                            .warn(format!("entities in other files, such as `{name}`, are left out"));
                    }
                    continue;
                }
                Markup::Eof if self.open_roots > 0 => {
                    return Err(format!("the file is cut short: <{}> is not closed", self.root));
                }
                Markup::Eof => return Ok(None),
                _ => continue,
            }));
        }
    }

    /// The opening tags of a small file that only lists things.
    pub(in crate::text) fn tags(mut self) -> Result<Vec<Tag>> {
        const MOST: usize = 1 << 20;
        let mut tags = Vec::new();
        while let Some(event) = self.next()? {
            if let Event::Open(tag) = event {
                tags.push(tag);
            }
            if tags.len() > MOST {
                return Err(self.position.error(format!("the list is over the limit of {MOST} elements")));
            }
        }
        Ok(tags)
    }
}

impl Events for Xml {
    fn next(&mut self) -> Result<Option<Event>> {
        self.read().map_err(|cause| self.position.error(cause))
    }
}
