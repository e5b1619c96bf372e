//! Spelling from before 1918, brought up to date by the table `grammars/lexicon/old-spelling.tsv`.

use std::sync::LazyLock;

use super::lists::rows;
use super::spelling::{capitalise, is_cyrillic};
use crate::dictionary::dictionary;

/// A word is tried in at most this many spellings.
const MOST_SPELLINGS: usize = 16;

struct Change {
    when: &'static str,
    old: &'static str,
    new: &'static str,
}

static CHANGES: LazyLock<Vec<Change>> = LazyLock::new(|| {
    let table = include_str!("../../grammars/lexicon/old-spelling.tsv");
    rows(table).map(|[when, old, new]| Change { when, old, new: new.trim_matches('_') }).collect()
});

impl Change {
    fn apply(&self, word: &str) -> Option<String> {
        if !word.contains(self.old.trim_matches(['^', '$'])) {
            return None;
        }
        let change = |part: &str| {
            let changed = match (self.old.strip_prefix('^'), self.old.strip_suffix('$')) {
                (Some(start), _) => part.strip_prefix(start).map(|rest| [self.new, rest].concat()),
                (_, Some(end)) => part.strip_suffix(end).map(|rest| [rest, self.new].concat()),
                _ => Some(part.replace(self.old, self.new)),
            };
            changed.filter(|changed| !changed.is_empty()).unwrap_or_else(|| part.to_owned())
        };
        Some(word.split('-').map(change).collect::<Vec<_>>().join("-")).filter(|changed| changed != word)
    }
}

fn modern_in_small_letters(word: &str) -> Option<String> {
    let changes = |when: &'static str| CHANGES.iter().filter(move |change| change.when == when);
    if let Some(change) = changes("word").find(|change| change.old == word) {
        return Some(change.new.to_owned());
    }
    if dictionary().is_known(word) {
        return None;
    }
    let sure = changes("always").fold(word.to_owned(), |word, change| change.apply(&word).unwrap_or(word));
    let mut spellings = vec![sure];
    for change in changes("known") {
        let more: Vec<String> = spellings.iter().filter_map(|spelling| change.apply(spelling)).collect();
        spellings.extend(more);
        spellings.truncate(MOST_SPELLINGS);
    }
    let known = spellings.iter().position(|spelling| dictionary().is_known(spelling));
    Some(spellings.swap_remove(known.unwrap_or(0))).filter(|modern| modern != word)
}

/// Today's spelling of a clean form, if it has another.
pub(crate) fn modern(form: &str) -> Option<String> {
    if !form.contains(is_cyrillic) {
        return None;
    }
    let modern = modern_in_small_letters(&form.to_lowercase())?;
    let mut written = form.split('-');
    let part = |part: &str| match written.next() {
        Some(written) if written.starts_with(char::is_uppercase) => capitalise(part),
        _ => part.to_owned(),
    };
    Some(modern.split('-').map(part).collect::<Vec<_>>().join("-"))
}
