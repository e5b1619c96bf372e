//! The HTML that is left in scraped text. Unlike in a page, a `<` here is text unless it plainly starts a tag.

use std::ops::Range;

use super::entities::{reference, standard};
use super::event::Tag;
use super::flow::Role;
use super::vocabulary::{html_role, is_html_element};

/// Elements that are left out with all that they hold.
const CODE: [&str; 2] = ["script", "style"];

/// The length of the tag that a text starts with, and its name, which for a comment is empty.
fn tag(text: &str) -> Option<(usize, &str)> {
    let inside = text.strip_prefix('<')?;
    let inside = &inside[..inside.find(['<', '>']).filter(|&end| inside[end..].starts_with('>'))?];
    let bare = inside.strip_prefix('/').unwrap_or(inside).trim_end_matches([' ', '/']);
    let (name, attributes) = bare.split_once(char::is_whitespace).unwrap_or((bare, "="));
    if inside.starts_with("!--") || name.eq_ignore_ascii_case("!doctype") {
        return Some((inside.len() + 2, ""));
    }
    (is_html_element(name) && attributes.contains('=')).then_some((inside.len() + 2, name))
}

/// The text without its tags and entities, and for each of its characters those that it came from.
/// `None` if it has none.
pub(in crate::text) fn strip_remains(text: &str) -> Option<(String, Vec<Range<usize>>)> {
    if !text.contains(['<', '&']) {
        return None;
    }
    let small = text.to_ascii_lowercase();
    let last_ends = CODE.map(|name| small.rfind(&format!("</{name}>")));
    let (mut plain, mut sources, mut byte, mut offset) = (String::new(), Vec::new(), 0, 0);
    while let Some(letter) = text[byte..].chars().next() {
        let rest = &text[byte..];
        let entity = || reference(rest).and_then(|found| Some((found.len(), standard(found)?)));
        let (length, stands_for) = match tag(&small[byte..]) {
            Some((length, name)) => {
                let is_closed =
                    CODE.iter().zip(last_ends).any(|(code, end)| *code == name && end > Some(byte));
                let end = is_closed.then(|| small[byte..].find(&format!("</{name}>"))).flatten();
                let gap = match html_role(&Tag::named(name)) {
                    Role::Break => "\n",
                    Role::Block | Role::Paragraph | Role::Preformatted | Role::Note => "\n\n",
                    _ => "",
                };
                (end.filter(|&end| end > 0 && !rest.starts_with("</")).unwrap_or(length), gap.into())
            }
            None => entity().unwrap_or((letter.len_utf8(), rest[..letter.len_utf8()].into())),
        };
        let characters = offset..offset + rest[..length].chars().count();
        // `<br>` and the line break after it are one break.
        if !(letter == '\n' && plain.ends_with('\n') && text[..byte].trim_end_matches('\r').ends_with('>')) {
            plain.push_str(&stands_for);
            sources.extend(stands_for.chars().map(|_| characters.clone()));
        }
        (byte, offset) = (byte + length, characters.end);
    }
    (plain != text).then_some((plain, sources))
}
