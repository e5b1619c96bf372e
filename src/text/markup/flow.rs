//! Making passages of a document's text, by the roles of the elements around it.

use std::collections::VecDeque;
use std::mem::take;

use crate::text::known::is_superscript;
use crate::text::paragraph::{ends_sentence, ends_with_hyphen};
use crate::text::passage::{Container, Passage};
use crate::text::spelling::is_cyrillic;

/// Of more open elements, the outermost are forgotten. Old pages never close their `<font>` and `<p>`.
const DEEPEST: usize = 256;
/// A block of more bytes is cut at the end of a sentence, and one of four times as many anywhere.
const LONGEST_BLOCK: usize = 1 << 18;
/// No more notes wait for their paragraph to end.
const MOST_NOTES: usize = 1000;
const LONGEST_MARK: usize = 24;

/// What an element does to the text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    /// It starts and ends a paragraph.
    Block,
    /// The same, and all unknown elements in it are inline.
    Paragraph,
    /// A block whose line breaks count. It is taken for code unless it reads as Russian prose.
    Preformatted,
    Inline,
    /// Inline, but a block of nothing else is left out.
    Code,
    /// Its digits are superscripts: `м²`.
    Raised,
    /// A link within the document, left out if it is only the mark of a footnote.
    Anchor,
    /// A word, which is kept apart from the word before it.
    Word,
    /// A line of verse or a sentence: it has spaces around it.
    Spaced,
    /// A line break that the author made.
    Break,
    /// The end of a printed line, which may have broken a word with a hyphen, or without one.
    Wrap,
    Glue,
    Hyphen,
    /// It is put after the paragraph that it stands in.
    Note,
    Skip,
    /// Inline if it stands in running text, and otherwise a block.
    Unknown,
}

impl Role {
    fn is_block(self) -> bool {
        matches!(self, Self::Block | Self::Paragraph | Self::Preformatted)
    }
}

/// What will stand before the next character. Of two, the later in this list wins.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Gap {
    #[default]
    None,
    BetweenWords,
    Space,
    Wrap,
    Line,
    Indent,
    BlankLine,
    Glue,
}

/// What an element passes on to those inside it.
#[derive(Clone, Copy, Default)]
struct Style {
    is_skipped: bool,
    is_code: bool,
    is_raised: bool,
    is_preformatted: bool,
    is_in_paragraph: bool,
}

impl Style {
    fn with(mut self, role: Role) -> Self {
        match role {
            Role::Skip => self.is_skipped = true,
            Role::Code => self.is_code = true,
            Role::Raised => self.is_raised = true,
            Role::Preformatted => self.is_preformatted = true,
            Role::Paragraph => (self.is_in_paragraph, self.is_preformatted) = (true, false),
            Role::Spaced | Role::Word => self.is_in_paragraph = true,
            Role::Note => self = Self { is_skipped: self.is_skipped, ..Self::default() },
            _ => {}
        }
        self
    }
}

struct Element {
    name: String,
    role: Role,
    style: Style,
    /// Whether text has stood right in it.
    has_text: bool,
    /// The number of the block and the byte where it opened.
    start: (usize, usize),
}

#[derive(Default)]
struct Block {
    text: String,
    gap: Gap,
    /// The byte with which each line of the file starts.
    lines: Vec<(usize, usize)>,
    /// Whether some of it is not code, and whether some is not preformatted.
    has_prose: bool,
    has_flowing_text: bool,
}

impl Block {
    fn is_code(&self) -> bool {
        let reads_as_prose = || {
            let count = |wanted: fn(char) -> bool| self.text.chars().filter(|&sign| wanted(sign)).count();
            3 * count(is_cyrillic) >= 2 * count(|sign| !sign.is_whitespace())
                && self.text.contains(['.', '!', '?'])
        };
        !(self.has_prose && (self.has_flowing_text || reads_as_prose()))
    }

    fn into_passage(mut self) -> Passage {
        let (mut byte, mut offset) = (0, 0);
        for (start, _) in &mut self.lines {
            offset += self.text[byte..*start].chars().count();
            (byte, *start) = (*start, offset);
        }
        let line = self.lines.first().map_or(1, |first| first.1);
        Passage { text: self.text, line, container: Container::Block { lines: self.lines } }
    }

    fn widen(&mut self, gap: Gap) {
        if gap > self.gap {
            self.gap = gap;
        }
    }

    fn push(&mut self, sign: char, line: usize) {
        let gap = match take(&mut self.gap) {
            Gap::None | Gap::Glue => "",
            _ if self.text.is_empty() => "",
            Gap::BetweenWords if !sign.is_alphanumeric() || self.text.ends_with(['(', '«', '„', '-']) => {
                ""
            }
            // The reader of raw text knows when to join these.
            Gap::Wrap if sign.is_lowercase() && ends_with_hyphen(&self.text) => "\n",
            Gap::BetweenWords | Gap::Space | Gap::Wrap => " ",
            Gap::Line => "\n",
            Gap::Indent => "\n  ",
            Gap::BlankLine => "\n\n",
        };
        self.text.push_str(gap);
        if self.lines.last().is_none_or(|last| last.1 != line) {
            self.lines.push((self.text.len(), line));
        }
        self.text.push(sign);
    }

    /// Drops what stands from this byte on if it is such as `[1]`, `¹`, `*` or `↩`.
    fn drop_mark(&mut self, start: usize) {
        let Some(mark) = self.text.get(start..).filter(|mark| mark.len() <= LONGEST_MARK) else { return };
        let is_sign = |sign: char| is_superscript(sign) || "*†‡↩↑^¶#\u{fe0e}\u{fe0f}".contains(sign);
        let inside = mark.trim().strip_prefix(['[', '{']).and_then(|inside| inside.strip_suffix([']', '}']));
        if inside.is_some_and(|inside| inside.chars().all(|sign| sign.is_numeric() || is_sign(sign)))
            || mark.trim().chars().all(is_sign)
        {
            if mark.starts_with(char::is_whitespace) {
                self.widen(Gap::BetweenWords);
            }
            self.text.truncate(start);
            self.lines.truncate(self.lines.partition_point(|line| line.0 < start));
        }
    }
}

#[derive(Default)]
pub(super) struct Flow {
    pub ready: VecDeque<Passage>,
    open: Vec<Element>,
    block: Block,
    /// How many blocks have been started.
    blocks: usize,
    /// The blocks that open notes have broken into, and the notes that wait for them to end.
    interrupted: Vec<Block>,
    notes: Vec<Passage>,
    /// Whether an unknown element that may have been a block has just closed.
    may_end: bool,
    /// Whether an unknown element has just opened or closed outside any paragraph.
    at_seam: bool,
}

fn raised(sign: char) -> char {
    sign.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or(sign)
}

impl Flow {
    fn style(&self) -> Style {
        self.open.last().map(|element| element.style).unwrap_or_default()
    }

    pub(super) fn is_in_paragraph(&self) -> bool {
        self.style().is_in_paragraph
    }

    /// The names of the open elements, innermost first.
    pub(super) fn ancestors(&self) -> impl Iterator<Item = &str> {
        self.open.iter().rev().map(|element| element.name.as_str())
    }

    /// Gives the rest of an open element one more role. 0 is the innermost.
    pub(super) fn restyle(&mut self, ancestor: usize, role: Role) {
        self.open
            .iter_mut()
            .rev()
            .take(ancestor + 1)
            .for_each(|element| element.style = element.style.with(role));
    }

    fn end_block(&mut self) {
        let block = take(&mut self.block);
        (self.blocks, self.may_end) = (self.blocks + 1, false);
        let passage = (!block.text.is_empty() && !block.is_code()).then(|| block.into_passage());
        if self.interrupted.is_empty() {
            self.ready.extend(passage);
        } else {
            self.notes.extend(passage);
        }
        if self.interrupted.is_empty() || self.notes.len() > MOST_NOTES {
            self.ready.extend(self.notes.drain(..));
        }
    }

    pub(super) fn open(&mut self, name: String, mut role: Role) {
        let (style, in_text) = (self.style(), self.open.last().is_some_and(|parent| parent.has_text));
        if role == Role::Unknown && (style.is_in_paragraph || in_text) {
            self.at_seam = !style.is_in_paragraph;
            role = Role::Inline;
        }
        if style.is_skipped {
            role = Role::Skip;
        }
        match role {
            Role::Block | Role::Paragraph | Role::Preformatted | Role::Unknown => self.end_block(),
            Role::Note
                if self.block.text.is_empty() || self.may_end || self.interrupted.len() > DEEPEST / 8 =>
            {
                role = Role::Block;
                self.end_block();
            }
            Role::Note => {
                self.interrupted.push(take(&mut self.block));
                self.blocks += 1;
            }
            Role::Spaced if self.may_end => self.end_block(),
            Role::Spaced => self.block.widen(Gap::Space),
            Role::Word => self.block.widen(Gap::BetweenWords),
            Role::Break if self.block.gap >= Gap::Line => self.block.widen(Gap::BlankLine),
            Role::Break => self.block.widen(Gap::Line),
            Role::Wrap => self.block.widen(Gap::Wrap),
            Role::Glue => self.block.widen(Gap::Glue),
            Role::Hyphen => self.text("-", self.block.lines.last().map_or(1, |last| last.1), false),
            _ => {}
        }
        if self.open.len() >= DEEPEST {
            let outermost =
                self.open.iter().position(|element| !matches!(element.role, Role::Note | Role::Skip));
            self.open.remove(outermost.unwrap_or(DEEPEST - 1));
        }
        let start = (self.blocks, self.block.text.len());
        self.open.push(Element { name, role, style: style.with(role), has_text: false, start });
    }

    /// Closes the innermost open element of this name, with those left open in it.
    pub(super) fn close(&mut self, name: &str) {
        let Some(at) = self.open.iter().rposition(|element| element.name == name) else {
            if name == "p" && !self.style().is_skipped {
                self.end_block();
            }
            return;
        };
        // In `<b><p>one</b> two</p>` the paragraph goes on.
        if self.open[at].role == Role::Inline && self.open[at..].iter().any(|element| element.role.is_block())
        {
            self.open.remove(at);
        } else {
            self.close_from(at);
        }
    }

    /// Closes all but this many elements.
    fn close_from(&mut self, depth: usize) {
        while self.open.len() > depth
            && let Some(element) = self.open.pop()
        {
            match element.role {
                Role::Block | Role::Paragraph | Role::Preformatted => self.end_block(),
                Role::Note => {
                    self.end_block();
                    self.block = self.interrupted.pop().unwrap_or_default();
                }
                Role::Spaced => self.block.widen(Gap::Space),
                Role::Anchor if element.start.0 == self.blocks => self.block.drop_mark(element.start.1),
                Role::Unknown => (self.may_end, self.at_seam) = (true, true),
                _ => {}
            }
        }
    }

    pub(super) fn finish(&mut self) {
        self.close_from(0);
        self.end_block();
    }

    /// Adds text that starts on this line. If its `breaks_count`, a line break in it is the author's
    /// unless the next line is indented.
    pub(super) fn text(&mut self, text: &str, mut line: usize, breaks_count: bool) {
        let style = self.style();
        if style.is_skipped {
            return;
        }
        let is_glued = self.block.gap == Gap::None && !self.block.text.ends_with(['(', '«', '„', '"', '-']);
        if take(&mut self.at_seam) && is_glued && text.starts_with(char::is_uppercase) {
            self.end_block();
        }
        let mut has_text = false;
        for (at, sign) in text.char_indices() {
            let is_at_margin = self.block.gap >= Gap::Line;
            match sign {
                '\n' => {
                    line += 1;
                    let is_kept = style.is_preformatted
                        || breaks_count
                            && !text[at + 1..].starts_with([' ', '\t'])
                            && at + 1 < text.len()
                            && has_text;
                    let kept = if is_at_margin { Gap::BlankLine } else { Gap::Line };
                    self.block.widen(if is_kept { kept } else { Gap::Wrap });
                }
                ' ' | '\t' if style.is_preformatted && is_at_margin => self.block.widen(Gap::Indent),
                _ if sign.is_ascii_whitespace() => self.block.widen(Gap::Space),
                _ => {
                    let length = self.block.text.len();
                    let is_at_end = || self.block.gap > Gap::None && ends_sentence(&self.block.text);
                    let may_be_cut = length > 4 * LONGEST_BLOCK && self.block.gap > Gap::None;
                    if length > LONGEST_BLOCK && (is_at_end() || may_be_cut || length > 5 * LONGEST_BLOCK) {
                        self.end_block();
                    }
                    self.block.push(if style.is_raised { raised(sign) } else { sign }, line);
                    self.block.has_prose |= !style.is_code;
                    self.block.has_flowing_text |= !style.is_preformatted;
                    has_text = true;
                }
            }
        }
        self.may_end &= !has_text;
        if let Some(parent) = self.open.last_mut() {
            parent.has_text |= has_text;
        }
    }
}
