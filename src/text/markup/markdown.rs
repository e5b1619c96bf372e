//! Markdown as the events of the HTML that it stands for.

use std::collections::VecDeque;

use pulldown_cmark::{BrokenLink, CodeBlockKind, Event as Mark, LinkType, Options, Parser, Tag as Span};

use super::event::{Event, Events, Tag};
use super::html::Html;
use crate::error::Result;
use crate::text::lines::{Line, Lines};

/// A link may be defined anywhere in a file, so only a very long one is read in parts of about this size.
const PART: usize = 1 << 21;
const OPTIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_HEADING_ATTRIBUTES)
    .union(Options::ENABLE_DEFINITION_LIST)
    .union(Options::ENABLE_GFM);
/// An element whose text is left out.
const HIDDEN: &str = "template";

pub(super) struct Markdown {
    lines: Lines,
    /// The first line of the next part.
    ahead: Option<Line>,
    events: VecDeque<Event>,
}

fn element(span: &Span<'_>) -> &'static str {
    match span {
        Span::CodeBlock(CodeBlockKind::Indented) => "pre",
        Span::CodeBlock(_) | Span::Image { .. } => HIDDEN,
        Span::Link { .. } => "a",
        Span::Emphasis | Span::Strong | Span::Strikethrough | Span::Superscript | Span::Subscript => "mark",
        _ => "address",
    }
}

/// Converters write a long dash as `---`, and a short one as `--`. Between spaces that reads as a dash as it
/// stands, and in `--help` it is none.
fn with_dashes(text: &str) -> String {
    let text = text.replace("---", "—");
    let mut parts = text.split("--");
    let first = parts.next().unwrap_or("").to_owned();
    parts.fold(first, |text, part| {
        let is_option = part.starts_with(|sign: char| sign.is_ascii_alphabetic() || sign == '>');
        let is_kept = is_option || text.ends_with(' ') && part.starts_with(' ');
        text + if is_kept { "--" } else { "–" } + part
    })
}

/// The length of the settings between two `---` at the top of a file.
fn front_matter(text: &str) -> Option<usize> {
    let inside = text.strip_prefix("---\n").filter(|inside| !inside.starts_with('\n'))?;
    let end = ["\n---\n", "\n...\n"].iter().filter_map(|end| inside.find(end)).min()?;
    inside[..end].contains(':').then_some(end + "---\n\n---".len())
}

impl Markdown {
    pub(super) fn new(lines: Lines) -> Self {
        Self { lines, ahead: None, events: VecDeque::new() }
    }

    /// The next part, which ends between two blocks if it can, and its first line.
    fn part(&mut self) -> Result<(String, usize)> {
        let (mut text, mut first, mut last, mut is_fenced) = (String::new(), None, None, false);
        while let Some(line) = self.ahead.take().map_or_else(|| self.lines.next(), |line| Ok(Some(line)))? {
            let starts_block =
                text.ends_with('\n') && line.text.starts_with(char::is_alphanumeric) && !is_fenced;
            if text.len() > PART && starts_block || text.len() > 4 * PART {
                self.ahead = Some(line);
                break;
            }
            is_fenced ^= line.text.starts_with("```") || line.text.starts_with("~~~");
            if last.replace(line.number).is_some_and(|last| last < line.number) {
                text.push('\n');
            }
            first = first.or(Some(line.number));
            // These fence a block that is text like any other.
            if is_fenced || !line.text.starts_with(":::") {
                text.push_str(&line.text);
            }
        }
        text.extend(first.map(|_| '\n'));
        Ok((text, first.unwrap_or(1)))
    }

    fn add_html(&mut self, html: &str, first_line: usize) -> Result<()> {
        let mut html = Html::new(Lines::of_text(self.lines.name(), html));
        while let Some(event) = html.next()? {
            self.events.push_back(match event {
                Event::Text(text, line) => Event::Text(text, first_line + line - 1),
                tag => tag,
            });
        }
        Ok(())
    }

    fn add(&mut self, text: &str, first_line: usize) -> Result<()> {
        let breaks: Vec<usize> = memchr::memchr_iter(b'\n', text.as_bytes()).collect();
        let start = front_matter(text).filter(|_| first_line == 1).unwrap_or(0);
        // `[text][name]` is a link even if its name is defined in another part; `[text]` may be brackets.
        let undefined = |link: BrokenLink<'_>| {
            (link.link_type == LinkType::Reference && text.len() > PART).then(|| ("".into(), "".into()))
        };
        let marks = Parser::new_with_broken_link_callback(&text[start..], OPTIONS, Some(undefined));
        let (mut open, mut html, mut html_line) = (Vec::new(), String::new(), 0);
        for (mark, bytes) in marks.into_offset_iter() {
            let line = first_line + breaks.partition_point(|&at| at < start + bytes.start);
            if !html.is_empty() && !matches!(mark, Mark::Html(_) | Mark::Text(_)) {
                self.add_html(&std::mem::take(&mut html), html_line)?;
            }
            match mark {
                // An element that one block of HTML opens may be closed by a later one.
                Mark::Start(Span::HtmlBlock) => {
                    open.push("");
                    html_line = line;
                }
                Mark::Start(span) => {
                    let mut tag = Tag::named(element(&span));
                    open.push(element(&span));
                    if let Span::Link { dest_url, .. } = span {
                        tag.attributes.push(("href".to_owned(), dest_url.into_string()));
                    }
                    self.events.push_back(Event::Open(tag));
                }
                Mark::End(_) => self.events.extend(open.pop().map(|name| Event::Close(name.to_owned()))),
                Mark::Html(text) => html.push_str(&text),
                Mark::InlineHtml(text) => self.add_html(&text, line)?,
                Mark::Text(text) => self.events.push_back(Event::Text(with_dashes(&text), line)),
                Mark::Code(text) => self.events.push_back(Event::Text(text.into_string(), line)),
                Mark::SoftBreak => self.events.push_back(Event::Text("\n".to_owned(), line)),
                Mark::HardBreak => self.events.push_back(Event::Open(Tag::named("br"))),
                _ => {}
            }
        }
        Ok(())
    }
}

impl Events for Markdown {
    fn next(&mut self) -> Result<Option<Event>> {
        while self.events.is_empty() {
            let (text, first_line) = self.part()?;
            if text.is_empty() {
                break;
            }
            self.add(&text, first_line)?;
        }
        Ok(self.events.pop_front())
    }
}
