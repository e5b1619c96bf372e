//! A file with no markup: guessing its format, and cutting its lines into sentences.

use std::collections::VecDeque;
use std::sync::Arc;

use super::format::InputFormat;
use super::lexicon::Lexicon;
use super::lines::{Line, Lines};
use super::paragraph::{Paragraph, ends_sentence, paragraphs};
use super::segment::{self, Ready};
use super::sentence::Sentence;
use super::source::PAUSE;
use super::{conllu, given};
use crate::error::{Error, Result};

/// Raw text is looked at in windows of about this many lines or characters, to see if it is wrapped.
const WINDOW_LINES: usize = 200;
const WINDOW_CHARACTERS: usize = 1 << 14;

pub(super) struct Plain {
    name: Arc<str>,
    lines: Lines,
    format: Option<InputFormat>,
    /// Lines that were read and put back.
    ahead: VecDeque<Line>,
    paused: bool,
    /// Whether the lines ahead are the rest of a paragraph, and the number of the last line cut into sentences.
    in_paragraph: bool,
    last_line: usize,
    /// The id in the last `# newdoc` of CoNLL-U.
    document: Option<Arc<str>>,
}

impl Plain {
    pub(super) fn new(lines: Lines, format: Option<InputFormat>) -> Self {
        Self {
            name: lines.name().into(),
            lines,
            format,
            ahead: VecDeque::new(),
            paused: false,
            in_paragraph: false,
            last_line: 0,
            document: None,
        }
    }

    fn line(&mut self) -> Result<Option<Line>> {
        self.paused = false;
        self.ahead.pop_front().map_or_else(|| self.lines.next(), |line| Ok(Some(line)))
    }

    /// Whether the writer has fallen silent, and may be waiting for an answer.
    pub(super) fn is_paused(&mut self) -> bool {
        self.paused || (self.ahead.is_empty() && self.lines.is_idle(PAUSE))
    }

    fn guess_format(&mut self) -> Result<InputFormat> {
        let name = self.name.to_lowercase();
        match name.trim_end_matches(".gz").rsplit_once('.') {
            Some((_, "conllu" | "conll")) => return Ok(InputFormat::Conllu),
            Some((_, "jsonl")) => return Ok(InputFormat::Readings),
            _ => {}
        }
        while let Some(line) = self.lines.next()? {
            let text = line.text.trim();
            let format = if conllu::looks_like_row(&line.text) || text.starts_with("# sent_id =") {
                Some(InputFormat::Conllu)
            } else if text.starts_with('{') && text.contains("\"tokens\"") && text.contains("\"readings\"") {
                Some(InputFormat::Readings)
            } else {
                (!text.is_empty() && !conllu::is_comment(&line)).then_some(InputFormat::Text)
            };
            self.ahead.push_back(line);
            if format.is_some() || self.ahead.len() > WINDOW_LINES || self.lines.is_idle(PAUSE * 8) {
                return Ok(format.unwrap_or(InputFormat::Text));
            }
        }
        Ok(InputFormat::Text)
    }

    /// Adds the next sentences to `found`, and returns `false` at the end of the file.
    pub(super) fn read(&mut self, lexicon: &Lexicon, found: &mut VecDeque<Sentence>) -> Result<bool> {
        let format = match self.format {
            Some(format) => format,
            None => self.guess_format()?,
        };
        self.format = Some(format);
        let ready = match format {
            InputFormat::Text => return self.read_text(lexicon, found),
            InputFormat::Conllu => return self.read_conllu(found),
            InputFormat::Tokens => Ready::Tokens,
            _ => Ready::Sentences,
        };
        let Some(line) = self.line()? else { return Ok(false) };
        if format != InputFormat::Readings {
            segment::sentences(&Paragraph::of(&[line]), ready, lexicon, &self.name, found)?;
        } else if !line.text.trim().is_empty() {
            let mut sentence =
                given::parse(&line.text).map_err(|cause| Error::line(&self.name, line.number, cause))?;
            sentence.origin.line = line.number;
            found.push_back(sentence);
        }
        Ok(true)
    }

    fn read_conllu(&mut self, found: &mut VecDeque<Sentence>) -> Result<bool> {
        let (mut block, mut has_rows) = (Vec::new(), false);
        while let Some(line) = self.line()? {
            if !line.text.trim().is_empty() {
                has_rows |= !conllu::is_comment(&line);
                block.push(line);
            } else if has_rows {
                break;
            }
        }
        if has_rows {
            let mut sentence = conllu::parse(&block, &self.name)?;
            sentence.origin.line = block[0].number;
            if let Some(id) = block.iter().find_map(|line| conllu::opened_document(&line.text)) {
                self.document = (!id.is_empty()).then(|| id.into());
            }
            sentence.origin.document = self.document.clone();
            found.push_back(sentence);
        } else if let Some(first) = block.first() {
            log::warn!("{}:{}: comments with no sentence after them are left out", self.name, first.number);
        }
        Ok(has_rows)
    }

    fn read_text(&mut self, lexicon: &Lexicon, found: &mut VecDeque<Sentence>) -> Result<bool> {
        let mut window: Vec<Line> = Vec::new();
        let more = loop {
            let line = match self.line() {
                Ok(Some(line)) => line,
                other => break other.map(|_| false),
            };
            // A line that stops in mid-sentence is more likely to be continued, so it is given longer.
            let patience = if ends_sentence(&line.text) { PAUSE } else { PAUSE * 6 };
            let span = line.offset - window.first().map_or(line.offset, |first| first.offset);
            window.push(line);
            self.paused = self.ahead.is_empty() && self.lines.is_idle(patience);
            if self.paused || window.len() >= WINDOW_LINES || span > WINDOW_CHARACTERS {
                break Ok(true);
            }
        };
        let mut groups = paragraphs(&window);
        // The last paragraph may go on in the next window, unless it fills this one.
        let open = window.last().is_some_and(|line| !line.text.trim().is_empty());
        let unfinished = matches!(more, Ok(true)) && !self.paused && open;
        let held = match groups.as_slice() {
            [_, .., last] if unfinished => last.len(),
            [only] if unfinished => only.iter().rev().position(|line| ends_sentence(&line.text)).unwrap_or(0),
            _ => 0,
        };
        let is_cut = groups.last().is_some_and(|last| (1..last.len()).contains(&held));
        if let Some(last) = groups.last_mut() {
            *last = &last[..last.len() - held];
        }
        for lines in groups.into_iter().filter(|lines| !lines.is_empty()) {
            let goes_on = std::mem::take(&mut self.in_paragraph) || lines[0].number == self.last_line;
            self.last_line = lines[lines.len() - 1].number;
            let paragraph = Paragraph { goes_on, ..Paragraph::of(lines) };
            segment::sentences(&paragraph, Ready::Nothing, lexicon, &self.name, found)?;
        }
        self.in_paragraph |= is_cut;
        for line in window.drain(window.len() - held..).rev() {
            self.ahead.push_front(line);
        }
        more
    }
}
