//! What a token is looked up as. Two tokens with one key have the same readings, so it is also
//! the key of every cache by word form.

use std::borrow::Cow;

use super::capitals::Capitals;
use super::grammemes::{Grammemes, grammemes};
use super::setting::{Setting, is_last_initial};
use crate::dictionary::dictionary;
use crate::text::lexicon::Lexicon;
use crate::text::spelling::{as_cyrillic, is_cyrillic};
use crate::text::{Sentence, Tokens};

/// A sign's key starts with one of these, for a neighbour on its left, its right or both sides
/// with no space between. That tells a hyphen from a dash, and an opening quote from a closing one.
const GLUE: [&str; 3] = ["\t", "\n", "\r"];

/// A key taken apart. As text it is a mark from [`GLUE`], the form, and a tab with the setting's number.
pub(super) struct Key<'a> {
    pub form: &'a str,
    pub glue: Grammemes,
    pub setting: Option<Setting>,
}

impl<'a> Key<'a> {
    pub(super) fn parse(key: &'a str) -> Self {
        let sides = [grammemes!("Glued=Left"), grammemes!("Glued=Right"), grammemes!("Glued=")];
        let glued = GLUE.iter().zip(sides).find_map(|(mark, sides)| Some((key.strip_prefix(mark)?, sides)));
        let (rest, glue) = glued.unwrap_or((key, Grammemes::EMPTY));
        let (form, number) = rest.split_once('\t').unwrap_or((rest, ""));
        Self { form, glue, setting: number.parse().ok().map(Setting::numbered) }
    }
}

/// The key of each token, under the built-in lexicon.
pub(crate) fn keys(sentence: &Sentence) -> impl Iterator<Item = Cow<'_, str>> {
    keys_under(sentence, Lexicon::russian())
}

pub(super) fn keys_under<'a>(
    sentence: &'a Sentence,
    lexicon: &'a Lexicon,
) -> impl Iterator<Item = Cow<'a, str>> {
    let capitals = Capitals::of(sentence);
    let set = |form: &str, setting: Setting| Cow::Owned(format!("{form}\t{}", setting.number()));
    (0..sentence.len()).map(move |index| {
        let form = sentence.form(index);
        let usual = match form.as_bytes() {
            [_, _] if is_last_initial(sentence, index) => return set(form, Setting::Initial),
            // These two bytes start the Russian letters in UTF-8.
            [0xd0 | 0xd1, ..] => capitals.usual(form, index),
            [letter, ..] if letter.is_ascii_alphabetic() => disguised(sentence, index, capitals.shouted)
                .filter(|_| !lexicon.has_word(form))
                .map(|word| capitals.usual(&word, index).unwrap_or(word)),
            _ if form.len() > 6 || form.contains(char::is_alphanumeric) => None,
            _ => {
                return match usize::from(sentence.is_glued(index))
                    + 2 * usize::from(sentence.is_glued(index + 1))
                {
                    0 => Cow::Borrowed(form),
                    sides => Cow::Owned([GLUE[sides - 1], form].concat()),
                };
            }
        };
        // A word that the lexicon has in capitals stays in them.
        let is_listed = || lexicon.has_own(form, |entry| entry.is_capital);
        let usual = usual.filter(|_| !is_listed()).map_or(Cow::Borrowed(form), Cow::Owned);
        match Setting::of(sentence, index, &usual, lexicon) {
            Some(setting) => set(&usual, setting),
            None => usual,
        }
    })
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
