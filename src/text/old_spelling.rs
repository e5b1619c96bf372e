//! Spelling from before 1918, brought up to date by the table `grammars/lexicon/old-spelling.tsv`.

use std::sync::LazyLock;

use super::lists::rows;
use super::spelling::{capitalise, folded, is_cyrillic};
use crate::dictionary::dictionary;

/// A word is tried in at most this many spellings.
const MOST_SPELLINGS: usize = 16;

/// Where in a word, or in its part between hyphens, the old letters stand.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Whole,
    Start,
    End,
    Anywhere,
}

struct Change {
    when: &'static str,
    place: Place,
    old: &'static str,
    new: &'static str,
}

static CHANGES: LazyLock<Vec<Change>> = LazyLock::new(|| {
    let change = |[when, old, new]: [&'static str; 3]| {
        let place = match (when, old.starts_with('^'), old.ends_with('$')) {
            ("word", ..) => Place::Whole,
            (_, true, _) => Place::Start,
            (.., true) => Place::End,
            _ => Place::Anywhere,
        };
        Change { when, place, old: old.trim_matches(['^', '$']), new: new.trim_matches('_') }
    };
    rows(include_str!("../../grammars/lexicon/old-spelling.tsv")).map(change).collect()
});

impl Change {
    fn fits(&self, part: &str) -> bool {
        match self.place {
            Place::Whole => part == self.old,
            Place::Start => part.starts_with(self.old),
            Place::End => part.ends_with(self.old) && part != self.old,
            Place::Anywhere => part.contains(self.old),
        }
    }

    fn apply(&self, word: &str) -> Option<String> {
        let change = |part: &str| match self.place {
            _ if !self.fits(part) => part.to_owned(),
            Place::Whole | Place::Start => [self.new, &part[self.old.len()..]].concat(),
            Place::End => [&part[..part.len() - self.old.len()], self.new].concat(),
            Place::Anywhere => part.replace(self.old, self.new),
        };
        let parts = || word.split('-');
        parts().any(|part| self.fits(part)).then(|| parts().map(change).collect::<Vec<_>>().join("-"))
    }
}

/// A quick test that few of today's words pass. Changes inside a word all need a letter that is rare today.
fn may_be_old(form: &str) -> bool {
    let is_plain =
        form.chars().all(|letter| matches!(letter, 'А'..='я' | 'ё') && !matches!(letter, 'ъ' | 'Ъ'));
    if !is_plain {
        return form.contains(is_cyrillic);
    }
    let word = folded(form);
    // One byte rules most changes out.
    let may_fit = |change: &&Change| match change.place {
        Place::Whole | Place::End => word.bytes().next_back() == change.old.bytes().next_back(),
        Place::Start => word.as_bytes().get(1) == change.old.as_bytes().get(1),
        Place::Anywhere => false,
    };
    CHANGES.iter().filter(may_fit).any(|change| change.fits(&word))
}

fn modern_in_small_letters(word: &str) -> Option<String> {
    let changes = |when: &'static str| CHANGES.iter().filter(move |change| change.when == when);
    if let Some(change) = changes("word").find(|change| change.fits(word)) {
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
    if !may_be_old(form) {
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
