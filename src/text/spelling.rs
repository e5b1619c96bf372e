//! The clean spelling of a word, which the dictionary is asked about. Output keeps the original.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

const LATIN: &str = "AaBCcEeëËHKkMOoPpTXxYy";
const CYRILLIC: &str = "АаВСсЕеёЁНКкМОоРрТХхУу";
const ENTITIES: [(&str, &str); 5] =
    [("&#39;", "'"), ("&quot;", "\""), ("&lt;", "<"), ("&gt;", ">"), ("&amp;", "&")];

pub(crate) fn is_cyrillic(letter: char) -> bool {
    matches!(letter, '\u{400}'..='\u{4ff}')
}

/// Whether a list with spaces between its words holds this one, spelled exactly so.
pub(crate) fn is_listed(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|listed| listed == word)
}

/// Soft hyphens, zero-width spaces and joiners, and marks of the direction of writing.
pub(super) fn is_invisible(letter: char) -> bool {
    matches!(
        letter,
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}'
    )
}

/// An accent that is typed after the stressed vowel, and not over it.
pub(super) fn is_spacing_stress(letter: char) -> bool {
    matches!(letter, '´' | 'ˊ')
}

fn is_stress(letter: char) -> bool {
    matches!(letter, '\u{300}' | '\u{301}') || is_spacing_stress(letter)
}

fn cyrillic_twin(letter: char) -> Option<char> {
    LATIN.chars().position(|latin| latin == letter).and_then(|at| CYRILLIC.chars().nth(at))
}

/// The word in Cyrillic, if each of its other letters has a Cyrillic look-alike.
pub(crate) fn as_cyrillic(word: &str) -> Option<String> {
    let twin = |letter: char| {
        if letter.is_alphabetic() && !is_cyrillic(letter) { cyrillic_twin(letter) } else { Some(letter) }
    };
    word.chars().map(twin).collect()
}

/// Removes stress marks and invisible characters, composes й and ё, and mends Latin look-alikes
/// inside Cyrillic words.
pub(crate) fn clean(form: &str) -> Cow<'_, str> {
    let plain = |letter: char| matches!(letter, 'А'..='я' | 'ё' | 'Ё' | '-');
    if form.chars().all(plain) || (form.is_ascii() && !form.contains('&')) {
        return Cow::Borrowed(form);
    }
    let unescaped = ENTITIES.iter().fold(form.to_owned(), |text, (entity, sign)| text.replace(entity, sign));
    let russian = unescaped.contains(is_cyrillic);
    let kept = unescaped
        .nfd()
        .filter(|&letter| !(is_invisible(letter) || russian && (is_stress(letter) || letter == '\u{fe0f}')));
    let simple = kept.map(|letter| match letter {
        '\u{2010}' | '\u{2011}' => '-',
        _ if letter.is_whitespace() => ' ',
        _ => letter,
    });
    let word: String = simple.nfc().collect();
    let mend = |part: &str| {
        part.contains(is_cyrillic).then(|| as_cyrillic(part)).flatten().unwrap_or_else(|| part.to_owned())
    };
    let word: String = word.split_inclusive('-').map(mend).collect();
    if word.trim().is_empty() { Cow::Borrowed(form) } else { Cow::Owned(word) }
}

/// Lower case with ё as е: the spelling in which lemmas are compared.
pub(crate) fn fold(word: &str) -> String {
    folded(word).into_owned()
}

/// The same, borrowed if it is all in small Russian letters.
pub(crate) fn folded(word: &str) -> Cow<'_, str> {
    // In UTF-8, the letters from а to я.
    let is_small = |pair: &[u8; 2]| matches!(pair, [0xd0, 0xb0..=0xbf] | [0xd1, 0x80..=0x8f]);
    let (small, rest) =
        word.split_at(2 * word.as_bytes().as_chunks().0.iter().take_while(|pair| is_small(pair)).count());
    if rest.is_empty() {
        return small.into();
    }
    let mut folded = String::with_capacity(word.len());
    folded.push_str(small);
    for letter in rest.chars() {
        match letter {
            'ё' | 'Ё' => folded.push('е'),
            'а'..='я' => folded.push(letter),
            'А'..='Я' => folded.extend(char::from_u32(letter as u32 - 'А' as u32 + 'а' as u32)),
            _ if letter.is_ascii() => folded.push(letter.to_ascii_lowercase()),
            _ => folded.extend(letter.to_lowercase()),
        }
    }
    folded.into()
}

pub(crate) fn capitalise(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

fn is_same_letter(one: char, other: char) -> bool {
    let small = |letter: char| match letter {
        'ё' | 'Ё' => 'е',
        _ => letter.to_lowercase().next().unwrap_or(letter),
    };
    one == other || small(one) == small(other)
}

/// Gives a lemma the capitals of its form, part by part; a name gets one in any case.
pub(crate) fn match_case(lemma: &str, form: &str, name: bool) -> String {
    let mut matched = String::with_capacity(lemma.len());
    let mut parts = form.split('-');
    for part in lemma.split_inclusive('-') {
        let (mut written, mut alike) = (parts.next().unwrap_or("").chars(), true);
        // Past the letters that the two share, the form's last such letter tells the case of the ending.
        let mut capital = false;
        for (at, letter) in part.chars().enumerate() {
            let other = written.next();
            alike &= other.is_some_and(|other| is_same_letter(other, letter));
            capital = if alike || at == 0 && name {
                other.is_some_and(char::is_uppercase)
            } else {
                capital && at > 1
            };
            if capital { matched.extend(letter.to_uppercase()) } else { matched.push(letter) }
        }
    }
    if name && matched.starts_with(is_cyrillic) { capitalise(&matched) } else { matched }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_is_lower_case_without_yo() {
        for word in ["", "дом", "ёж", "всё", "ЁЛКА", "Юрий", "домЪ", "из-за", "яNYé", "a", "5-й", "іѣѲ"]
        {
            assert_eq!(fold(word), word.to_lowercase().replace('ё', "е"));
        }
    }

    #[test]
    fn damage_is_removed() {
        for (written, word) in [
            ("кни\u{301}гу", "книгу"),
            ("мои\u{306}", "мой"),
            ("е\u{308}ж", "ёж"),
            ("пере\u{ad}нос", "перенос"),
            ("мoлoкo", "молоко"),
            ("молокó", "молоко"),
            ("кто\u{2011}то", "кто-то"),
            ("&#39;&#39;", "''"),
        ] {
            assert_eq!(clean(written), word);
        }
    }

    #[test]
    fn foreign_words_stay_foreign() {
        for word in ["café", "CEO-директор", "Windowsом", "\u{200b}"] {
            assert_eq!(clean(word), word);
        }
    }
}
