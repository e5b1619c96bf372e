//! Joining hard-wrapped lines into paragraphs.
//!
//! A line break is a boundary unless there is evidence against it, because many corpora have a
//! sentence or a message a line, with no final punctuation and no blank lines.

use super::known::{analyses, is_in_dictionary, pos};
use super::lines::Line;

/// Text is not wrapped at a width outside this range.
const WIDTHS: std::ops::RangeInclusive<usize> = 24..=200;

/// What breaks a word at the end of a line. Only the first two can be part of the word; text recognition
/// writes the last.
const HYPHENS: [char; 4] = ['-', '\u{2010}', '\u{ad}', '¬'];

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
    /// The blank characters before it on that line.
    pub indent: usize,
}

impl Paragraph {
    pub(super) fn of(lines: &[Line]) -> Self {
        let mut paragraph = Self::default();
        for line in lines {
            let text = line.text.trim();
            if ends_with_hyphen(&paragraph.text) && text.starts_with(char::is_alphanumeric) {
                if is_hyphenation(&paragraph.text, text) {
                    paragraph.text.pop();
                } else if is_left_hanging(&paragraph.text, text) {
                    paragraph.text.push(' ');
                }
            } else if !paragraph.text.is_empty() {
                paragraph.text.push(' ');
            }
            let indent = line.text.chars().take_while(|letter| letter.is_whitespace()).count();
            paragraph.parts.push(Part {
                byte: paragraph.text.len(),
                offset: line.offset + indent,
                line: line.number,
                indent,
            });
            paragraph.text.push_str(text);
        }
        paragraph
    }
}

pub(super) fn ends_with_hyphen(text: &str) -> bool {
    text.strip_suffix(HYPHENS).is_some_and(|rest| rest.ends_with(char::is_alphanumeric))
}

/// Whether the hyphen that ends `before` is there only because the line ended: `ана-` `лиза`, but not
/// `кто-` `то`.
fn is_hyphenation(before: &str, after: &str) -> bool {
    let is_in_word = |letter: char| letter.is_alphabetic() || matches!(letter, '-' | '\u{301}');
    let Some(before) = before.strip_suffix(&HYPHENS[..2]) else { return true };
    let start = before.rsplit(|letter| !is_in_word(letter)).next().unwrap_or("");
    let end = after.split(|letter| !is_in_word(letter)).next().unwrap_or("").trim_end_matches('-');
    let is_name = end.starts_with(char::is_uppercase) && start.contains(char::is_lowercase);
    // In `северо-за-` `падный` the parts next to the break are a word too.
    let near = [start.rsplit('-').next(), end.split('-').next()].map(Option::unwrap_or_default).concat();
    !(start.is_empty() || end.is_empty() || is_name || is_in_dictionary(&format!("{start}-{end}")))
        && (is_in_dictionary(&[start, end].concat()) || is_in_dictionary(&near))
}

/// Whether a hyphen stands for the end of a later word: `двух-` `и трёхлетний`.
fn is_left_hanging(before: &str, after: &str) -> bool {
    let (start, end) = (before.rsplit(' ').next().unwrap_or(""), after.split(' ').next().unwrap_or(""));
    analyses(end).first().is_some_and(|best| pos(best) == "CCONJ")
        && !is_in_dictionary(&[start, end].concat())
}

/// Whether a line stops at a comma, a preposition or a conjunction.
fn cannot_end(text: &str) -> bool {
    let is_link = |word: &str| {
        let found = analyses(word);
        let linking = found.iter().filter(|one| matches!(pos(one), "ADP" | "CCONJ" | "SCONJ"));
        linking.map(|one| one.prob).sum::<f64>() > 0.9 && found.iter().all(|one| pos(one) != "ADV")
    };
    text.ends_with(',')
        || text
            .rsplit_once(' ')
            .is_some_and(|(_, word)| word.chars().all(char::is_lowercase) && is_link(word))
}

pub(super) fn ends_sentence(text: &str) -> bool {
    text.trim_end_matches([' ', '\t', '"', '»', '”', ')']).ends_with(['.', '!', '?', '…'])
}

fn starts_small(line: &Line) -> bool {
    line.text.trim_start().starts_with(char::is_lowercase)
}

/// Whether a word goes on in the next line. Before a capital it must be such as `Петров-` `Водкин`.
fn is_broken(line: &Line, next: &Line) -> bool {
    let word = line.text.split_whitespace().next_back().unwrap_or("");
    let is_name =
        word.starts_with(char::is_uppercase) && next.text.trim_start().starts_with(char::is_uppercase);
    ends_with_hyphen(word) && (starts_small(next) || is_name)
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
            let broken = is_broken(line, next);
            (wrapped && !dialogue) || unfinished || broken || cannot_end(line.text.trim_end())
        });
        if !runs_on {
            found.push(&lines[start..=index]);
            start = index + 1;
        }
    }
    found
}
