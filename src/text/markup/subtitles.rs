//! SRT and WebVTT as the events of HTML: speech runs on from cue to cue until its speaker changes or stops.

use std::collections::VecDeque;

use super::entities::Entities;
use super::event::{Event, Events, Tag};
use crate::error::{Error, Result};
use crate::text::lines::{Line, Lines};
use crate::text::paragraph::ends_sentence;

/// The seconds of silence that end a paragraph, unless the text shows that the sentence goes on.
const PAUSE: f64 = 2.0;
/// Speech with no punctuation, as a recogniser writes it, is cut at the first cue after this many words.
const MOST_BARE_WORDS: usize = 30;

pub(super) struct Subtitles {
    lines: Lines,
    events: VecDeque<Event>,
    /// A line that is the name of a cue if times follow it.
    held: Option<Line>,
    is_vtt: bool,
    /// Whether there have been times since the last blank line, and any lines at all.
    in_cue: bool,
    in_block: bool,
    /// Whether words have times of their own. Such captions roll, each cue repeating the last line.
    rolls: bool,
    /// When the last cue ends, and the silence before this one until its first line is read.
    end: f64,
    silence: Option<f64>,
    speaker: String,
    last: String,
    bare_words: usize,
}

/// The seconds at which a cue starts and ends, if this is its line of times.
pub(in crate::text) fn cue_times(line: &str) -> Option<(f64, f64)> {
    let seconds = |time: &str| {
        let mut parts = time.split(':').map(|part| part.replace(',', ".").parse::<f64>().ok());
        parts.try_fold(0.0, |sum, part| Some(sum * 60.0 + part?)).filter(|_| time.contains(':'))
    };
    let (start, rest) = line.split_once("-->")?;
    Some((seconds(start.trim())?, seconds(rest.split_whitespace().next()?)?))
}

impl Subtitles {
    pub(super) fn new(lines: Lines) -> Self {
        Self {
            lines,
            events: VecDeque::new(),
            held: None,
            is_vtt: false,
            in_cue: false,
            in_block: false,
            rolls: false,
            end: 0.0,
            silence: None,
            speaker: String::new(),
            last: String::new(),
            bare_words: 0,
        }
    }

    /// A line less its `<i>`, `<v Anna>` and `{\an8}`, and whether it names a new speaker.
    fn without_tags(&mut self, line: &str) -> (String, bool) {
        let (mut text, mut rest, mut is_new) = (String::new(), line, false);
        while let Some(at) = rest.find(['<', '{']) {
            let (sign, inside) = rest[at..].split_at(1);
            text.push_str(&rest[..at]);
            let end = inside.find(['<', '>', '{', '}']).filter(|&end| match (sign, &inside[end..=end]) {
                ("<", ">") => inside.starts_with(|first: char| first.is_ascii_alphanumeric() || first == '/'),
                signs => signs == ("{", "}") && inside.starts_with('\\'),
            });
            match end.map(|end| &inside[..end]) {
                None => text.push_str(sign),
                Some(tag) if tag.starts_with("v ") || tag.starts_with("v.") => {
                    is_new = std::mem::replace(&mut self.speaker, tag.to_owned()) != tag;
                }
                Some(tag) if tag.starts_with("br") => text.push(' '),
                Some(tag) => self.rolls |= tag.starts_with(|first: char| first.is_ascii_digit()),
            }
            rest = &inside[end.map_or(0, |end| end + 1)..];
        }
        text.push_str(rest);
        (text.replace("\\N", " ").replace("\\h", " "), is_new)
    }

    fn say(&mut self, line: &Line) -> Result<()> {
        let (text, is_new_speaker) = self.without_tags(&line.text);
        let decoded = Entities::default().decode(&text);
        let text = decoded.map_err(|cause| Error::line(self.lines.name(), line.number, cause))?;
        let text = text.trim();
        if text.is_empty() || self.rolls && text == self.last {
            return Ok(());
        }
        let said = Event::Text(format!("{text}\n"), line.number);
        // `[музыка]` is no part of the sentence around it.
        if text.starts_with('[') && text.find(']') == Some(text.len() - 1) {
            self.events.extend([Event::Open(Tag::named("aside")), said, Event::Close("aside".to_owned())]);
            return Ok(());
        }
        let goes_on =
            text.trim_start_matches(|sign: char| !sign.is_alphanumeric()).starts_with(char::is_lowercase);
        let is_reply = text.starts_with(['-', '–', '—', '>']) && !goes_on && !self.last.ends_with(',');
        let stops = self.silence.take().is_some_and(|silence| {
            self.bare_words > MOST_BARE_WORDS
                || silence > PAUSE && (ends_sentence(&self.last) || !self.last.ends_with(',')) && !goes_on
        });
        if is_new_speaker || is_reply || stops {
            self.events.push_back(Event::Open(Tag::named("hr")));
            self.bare_words = 0;
        }
        for word in text.split_whitespace() {
            self.bare_words = if word.ends_with(char::is_alphanumeric) { self.bare_words + 1 } else { 0 };
        }
        text.clone_into(&mut self.last);
        self.events.push_back(said);
        Ok(())
    }

    fn add(&mut self, line: Line) -> Result<()> {
        let (text, held) = (line.text.trim(), self.held.take());
        if let Some((start, end)) = cue_times(text) {
            // The silence before a cue with nothing new in it counts for the next.
            self.silence = Some(self.silence.unwrap_or(0.0) + start - self.end);
            (self.end, self.in_cue, self.in_block) = (end, true, true);
            return Ok(());
        }
        if text.is_empty() && !self.is_vtt || line.text.is_empty() {
            // Some files have a blank line after every line.
            (self.in_cue, self.in_block, self.held) = (false, false, held);
            return Ok(());
        }
        if let Some(held) = held {
            self.say(&held)?;
        }
        let is_first = !std::mem::replace(&mut self.in_block, true);
        self.is_vtt |= is_first && text.starts_with("WEBVTT");
        // Outside its cues, WebVTT has only a header, notes, styles and names of cues.
        if self.is_vtt && !self.in_cue {
            Ok(())
        } else if text.parse::<u32>().is_ok() {
            self.held = Some(line);
            Ok(())
        } else {
            self.say(&line)
        }
    }
}

impl Events for Subtitles {
    fn next(&mut self) -> Result<Option<Event>> {
        while self.events.is_empty() {
            match (self.lines.next()?, &self.held) {
                (Some(line), _) => self.add(line)?,
                (None, Some(_)) => self.held.take().map_or(Ok(()), |held| self.say(&held))?,
                (None, None) => break,
            }
        }
        Ok(self.events.pop_front())
    }
}
