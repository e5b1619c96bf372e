//! What a token is looked up as. Two tokens with one key have the same readings, so it is also
//! the key of every cache by word form.

use std::borrow::Cow;

use super::grammemes::{Grammemes, grammemes};
use crate::dictionary::dictionary;
use crate::text::Sentence;
use crate::text::spelling::{as_cyrillic, capitalise, clean, is_cyrillic};

/// A sign's key starts with one of these, for a neighbour on its left, its right or both sides
/// with no space between. That tells a hyphen from a dash, and an opening quote from a closing one.
const GLUE: [&str; 3] = ["\t", "\n", "\r"];

/// The key of each token.
pub(crate) fn keys(sentence: &Sentence) -> impl Iterator<Item = Cow<'_, str>> {
    let shouted = is_shouted(sentence);
    (0..sentence.len()).map(move |index| {
        let form = sentence.form(index);
        match form.as_bytes() {
            [0xd0 | 0xd1, ..] if shouted => quiet(form, index == 0),
            [0xd0 | 0xd1, ..] => Cow::Borrowed(form),
            [first, ..] if first.is_ascii_alphabetic() => match disguised(sentence, index) {
                Some(word) if shouted => Cow::Owned(quiet(&word, index == 0).into_owned()),
                word => word.map_or(Cow::Borrowed(form), Cow::Owned),
            },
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

fn is_shouted(sentence: &Sentence) -> bool {
    !sentence.text().contains(char::is_lowercase)
}

/// A word of a sentence in capitals, in the letter case that it would usually have.
fn quiet(form: &str, first: bool) -> Cow<'_, str> {
    let (dictionary, word) = (dictionary(), clean(form).to_lowercase());
    let best =
        dictionary.analyze(&word).into_iter().next().and_then(|analysis| dictionary.ud_tag(analysis.ud));
    let name = best.is_some_and(|tag| tag.pos() == "PROPN");
    let abbreviation = best.is_some_and(|tag| tag.feat("Abbr").is_some()) && name;
    let known = dictionary.is_known(&word);
    match word.chars().count() {
        length if abbreviation || (!known && length <= 4) || form.ends_with('.') && length == 2 => {
            Cow::Borrowed(form)
        }
        _ if first || name => Cow::Owned(
            word.split_inclusive('-')
                .enumerate()
                .map(|(at, part)| if at == 0 || name { capitalise(part) } else { part.to_owned() })
                .collect(),
        ),
        _ => Cow::Owned(word),
    }
}

/// A Russian word typed wholly or from its start in Latin look-alikes, among Russian words.
fn disguised(sentence: &Sentence, index: usize) -> Option<String> {
    let form = sentence.form(index);
    let word = as_cyrillic(form)?;
    if form.contains(is_cyrillic) {
        return Some(word);
    }
    // A capital in mid-sentence is a label or an abbreviation: `витамин C`, `компания HP`.
    let label = index > 0 && form.contains(char::is_uppercase) && !is_shouted(sentence);
    let foreign = |at: usize| {
        at < sentence.len() && sentence.form(at).is_ascii() && as_cyrillic(sentence.form(at)).is_none()
    };
    let russian_next = index + 1 < sentence.len() && sentence.form(index + 1).contains(char::is_alphanumeric);
    let plausible =
        !label && !foreign(index.wrapping_sub(1)) && !foreign(index + 1) && (russian_next || form.len() > 1);
    (plausible && sentence.text().contains(is_cyrillic) && dictionary().is_known(&word)).then_some(word)
}
