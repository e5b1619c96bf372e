//! What a token is looked up as. Two tokens with one key have the same readings, so it is also
//! the key of every cache by word form.

use std::borrow::Cow;

use super::capitals::Capitals;
use super::grammemes::{Grammemes, grammemes};
use crate::dictionary::dictionary;
use crate::text::Sentence;
use crate::text::spelling::{as_cyrillic, is_cyrillic};

/// A sign's key starts with one of these, for a neighbour on its left, its right or both sides
/// with no space between. That tells a hyphen from a dash, and an opening quote from a closing one.
const GLUE: [&str; 3] = ["\t", "\n", "\r"];

/// The key of each token.
pub(crate) fn keys(sentence: &Sentence) -> impl Iterator<Item = Cow<'_, str>> {
    let capitals = Capitals::of(sentence);
    (0..sentence.len()).map(move |index| {
        let form = sentence.form(index);
        match form.as_bytes() {
            // These two bytes start the Russian letters in UTF-8.
            [0xd0 | 0xd1, ..] => capitals.usual(form, index).map_or(Cow::Borrowed(form), Cow::Owned),
            [letter, ..] if letter.is_ascii_alphabetic() => {
                match disguised(sentence, index, capitals.shouted) {
                    Some(word) => Cow::Owned(capitals.usual(&word, index).unwrap_or(word)),
                    None => Cow::Borrowed(form),
                }
            }
            _ if form.len() > 6 || form.contains(char::is_alphanumeric) => Cow::Borrowed(form),
            _ => {
                let left = index > 0 && !sentence.space_after(index - 1);
                match usize::from(left) + 2 * usize::from(!sentence.space_after(index)) {
                    0 => Cow::Borrowed(form),
                    sides => Cow::Owned([GLUE[sides - 1], form].concat()),
                }
            }
        }
    })
}

/// Splits a key into the form and the `Glued` grammemes.
pub(super) fn unglue(key: &str) -> (&str, Grammemes) {
    let sides = [grammemes!("Glued=Left"), grammemes!("Glued=Right"), grammemes!("Glued=")];
    let glued = GLUE.iter().zip(sides).find_map(|(mark, sides)| Some((key.strip_prefix(mark)?, sides)));
    glued.unwrap_or((key, Grammemes::EMPTY))
}

/// A Russian word typed wholly or from its start in Latin look-alikes, among Russian words.
fn disguised(sentence: &Sentence, index: usize, shouted: bool) -> Option<String> {
    let form = sentence.form(index);
    let word = as_cyrillic(form)?;
    if form.contains(is_cyrillic) {
        return Some(word);
    }
    // A capital in mid-sentence is a label or an abbreviation: `витамин C`, `компания HP`.
    let label = index > 0 && form.contains(char::is_uppercase) && !shouted;
    let foreign = |at: usize| {
        at < sentence.len() && sentence.form(at).is_ascii() && as_cyrillic(sentence.form(at)).is_none()
    };
    let russian_next = index + 1 < sentence.len() && sentence.form(index + 1).contains(char::is_alphanumeric);
    let plausible =
        !label && !foreign(index.wrapping_sub(1)) && !foreign(index + 1) && (russian_next || form.len() > 1);
    (plausible && sentence.text().contains(is_cyrillic) && dictionary().is_known(&word)).then_some(word)
}
