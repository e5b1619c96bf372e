//! Advice on lemmas that no word has, since a search for one would silently find nothing.

use super::spelling::is_spelled;
use crate::morph::{Word, grammemes};
use crate::text::known::LONGEST_WORD;
use crate::text::lexicon::Lexicon;
use crate::text::spelling::{capitalise, fold, is_cyrillic};

/// What was probably meant by a folded lemma, if no word has it.
pub(super) fn likely_fix(lemma: &str, lexicon: &Lexicon) -> Option<String> {
    if !lemma.contains(is_cyrillic) || lemma.len() > LONGEST_WORD || lexicon.lists(lemma) {
        return None;
    }
    let bare = lemma.trim_matches(['"', '\'', '«', '»', '“', '”', '„']);
    if lemma.starts_with('/') || lemma.ends_with('/') {
        return Some(
            "a regular expression stands between two slashes, with `\\` before any / ; or &".to_owned(),
        );
    } else if bare != lemma {
        return Some(format!("each word form stands in straight quotes of its own: [\"{bare}\"]"));
    } else if lemma.contains(['*', '?', '+', '(', ')', '^', '$']) {
        let is_glob = !lemma.contains(['.', '+', '(', ')']);
        let expression = if is_glob { lemma.replace('?', ".").replace('*', ".*") } else { lemma.to_owned() };
        return Some(format!("a regular expression stands between slashes: [/{expression}/]"));
    } else if lemma.contains(' ') {
        return Some(format!(
            "a terminal is one word: [{}]",
            lemma.split_whitespace().collect::<Vec<_>>().join("][")
        ));
    }
    let words = [lemma.to_owned(), capitalise(lemma), lemma.to_uppercase()]
        .map(|form| Word::of(&form, lexicon, true));
    let mut readings = words.iter().flat_map(|word| &word.readings);
    // Only the dictionary is sure that a form is no lemma.
    let known = readings.clone().find(|reading| reading.has(grammemes!("Source=Dictionary", "Source=Rule")));
    let is_lemma =
        readings.any(|reading| is_spelled(&reading.lemma, lemma) || is_spelled(reading.lemma(), lemma));
    let meant = known.unwrap_or(&words[0].readings[0]).lemma();
    (!is_lemma && fold(meant) != lemma)
        .then(|| format!("write [{meant}] for every form of the word, or [\"{lemma}\"] for this one"))
}
