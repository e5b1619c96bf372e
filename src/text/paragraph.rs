//! Joining hard-wrapped lines into paragraphs.
//!
//! A line break is a boundary unless there is evidence against it, because many corpora have a
//! sentence or a message a line, with no final punctuation and no blank lines.

use super::lines::Line;

/// Text is not wrapped at a width outside this range.
const WIDTHS: std::ops::RangeInclusive<usize> = 24..=200;

/// Lines that run on, as one string.
#[derive(Default)]
pub(super) struct Paragraph {
    pub text: String,
    pub parts: Vec<Part>,
    /// Whether it is the rest of one that was too long to hold.
    pub goes_on: bool,
}

/// Where one line of a paragraph came from.
pub(super) struct Part {
    pub byte: usize,
    pub offset: usize,
    pub line: usize,
}

impl Paragraph {
    pub(super) fn of(lines: &[Line]) -> Self {
        let mut paragraph = Self::default();
        for line in lines {
            let text = line.text.trim();
            let mut end = paragraph.text.chars().rev();
            let broken_word =
                matches!(end.next(), Some('-' | '\u{ad}')) && end.next().is_some_and(char::is_alphanumeric);
            if !(paragraph.text.is_empty() || broken_word && text.starts_with(char::is_alphanumeric)) {
                paragraph.text.push(' ');
            }
            let indent = line.text.chars().take_while(|letter| letter.is_whitespace()).count();
            paragraph.parts.push(Part {
                byte: paragraph.text.len(),
                offset: line.offset + indent,
                line: line.number,
            });
            paragraph.text.push_str(text);
        }
        paragraph
    }
}

pub(super) fn ends_sentence(text: &str) -> bool {
    text.trim_end_matches([' ', '\t', '"', '»', '”', ')']).ends_with(['.', '!', '?', '…'])
}

fn starts_small(line: &Line) -> bool {
    line.text.trim_start().starts_with(char::is_lowercase)
}

fn is_blank(line: &Line) -> bool {
    line.text.trim().is_empty()
}

fn width(line: &Line) -> usize {
    let visible = |letter: &char| !matches!(letter, '\u{300}'..='\u{36f}');
    line.text.trim_end().chars().filter(visible).take(WIDTHS.end() + 1).count()
}

/// Whether the first word of `next` would not have fitted on `line`, give or take a ragged margin.
fn is_full(line: &Line, next: &Line, page: usize) -> bool {
    let word = next.text.split_whitespace().next().map_or(0, |word| word.chars().count());
    width(line) + 1 + word > page * 9 / 10
}

/// The width of the page, if nearly all lines that break a sentence are full.
fn page_width(lines: &[Line]) -> Option<usize> {
    let breaks = || {
        lines
            .windows(2)
            .filter(|pair| !is_blank(&pair[0]) && !is_blank(&pair[1]) && !ends_sentence(&pair[0].text))
    };
    let page = breaks().map(|pair| width(&pair[0])).max().filter(|page| WIDTHS.contains(page))?;
    let full = breaks().filter(|pair| is_full(&pair[0], &pair[1], page)).count();
    let running_on = breaks().filter(|pair| starts_small(&pair[1])).count();
    let overlong = lines.iter().filter(|line| width(line) > page + 15).count();
    let punctuated = lines.iter().any(|line| ends_sentence(&line.text) || line.text.contains(". "));
    (full * 4 >= breaks().count() * 3 && running_on * 3 >= full && overlong * 10 <= lines.len() && punctuated)
        .then_some(page)
}

/// Groups lines into paragraphs, leaving blank lines out.
pub(super) fn paragraphs(lines: &[Line]) -> Vec<&[Line]> {
    let page = page_width(lines);
    let (mut found, mut start) = (Vec::new(), 0);
    for (index, line) in lines.iter().enumerate() {
        if is_blank(line) {
            start = index + 1;
            continue;
        }
        let runs_on = lines.get(index + 1).filter(|next| !is_blank(next)).is_some_and(|next| {
            let item =
                next.text.starts_with("  ") && !line.text.starts_with("  ") && ends_sentence(&line.text);
            let wrapped = page.is_some_and(|page| is_full(line, next, page)) && !item;
            let unfinished = !ends_sentence(&line.text) && starts_small(next) && !starts_small(&lines[start]);
            let dialogue =
                ends_sentence(&line.text) && next.text.trim_start().starts_with(['—', '–', '-', '•']);
            (wrapped && !dialogue) || unfinished || line.text.trim_end().ends_with(',')
        });
        if !runs_on {
            found.push(&lines[start..=index]);
            start = index + 1;
        }
    }
    found
}
