//! Finding the entries and names for tokens, through all the layers of a lexicon.

use rumorph::Analysis;

use super::entry::Entry;
use super::names::Found;
use super::standing::Standing;
use super::{Lexicon, key_of};
use crate::dictionary::dictionary;
use crate::text::known::{can_be_word, is_capital_letter, is_number};
use crate::text::tokens::Tokens;

/// No ending has more letters, even with the suffixes of a participle.
const LONGEST_ENDING: usize = 16;

impl Entry {
    /// Whether a token's letter case allows this entry.
    fn suits(&self, token: &str) -> bool {
        if !token.starts_with(char::is_uppercase) {
            // A name does not take over the common word that is spelled like it.
            return !self.is_capital || self.is_own && !can_be_word(token);
        }
        // `ОС` and `ПП` are acronyms, and not abbreviations in capitals.
        self.is_own || !self.is_abbreviation || token.chars().skip(1).all(|letter| !letter.is_uppercase())
    }
}

impl Lexicon {
    fn layers(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |layer| layer.under.as_deref())
    }

    /// This layer's entries for a token, with or without its full stop.
    fn listed<'a>(&'a self, key: &str, token: &str) -> impl Iterator<Item = &'a Entry> {
        let dotted = token.len() > 1 && token.ends_with('.');
        let entries = self.forms.get(key).into_iter().flatten();
        entries.filter(move |entry| (entry.is_abbreviation || !dotted) && entry.suits(token))
    }

    /// Which entry for a token its neighbours call for, as a number that [`Self::entries`] takes.
    /// `form` is the token in its usual spelling.
    pub(crate) fn choose(&self, tokens: &impl Tokens, index: usize, form: &str) -> Option<usize> {
        // Most tokens are told by their length.
        if self.under.is_none() && form.len() > 14 {
            return None;
        }
        let key = key_of(form);
        let standing =
            self.layers().find_map(|layer| layer.choosy.get(&*key))?.get_or_init(|| Standing::of(&key));
        let may_be_short = standing.may_be_short(tokens, index, form);
        if !may_be_short && self.under.is_none() && *standing == Standing::Word {
            return None;
        }
        let mut passed = 0;
        for layer in self.layers() {
            let entries: Vec<&Entry> = layer.listed(&key, form).collect();
            let allowed = |entry: &Entry| may_be_short || !entry.is_abbreviation;
            let holds = |entry: &&Entry| {
                allowed(entry) && !entry.neighbours.are_any() && entry.neighbours.hold(tokens, index)
            };
            if let Some(at) = entries.iter().position(holds) {
                return Some(passed + at);
            }
            if entries.iter().any(|entry| allowed(entry) && entry.neighbours.are_any()) {
                return None;
            }
            passed += entries.len();
        }
        None
    }

    /// The entries that give a token its readings, each with the analyses of its model if it has one.
    pub(crate) fn entries(&self, token: &str, choice: Option<usize>) -> Vec<(&Entry, Vec<Analysis>)> {
        let key = key_of(token);
        let alike = |first: &Entry, entry: &Entry| {
            entry.neighbours == first.neighbours && entry.is_abbreviation == first.is_abbreviation
        };
        let all =
            || self.layers().flat_map(|layer| layer.listed(&key, token).map(move |entry| (layer, entry)));
        let group = |(layer, first): (_, &Entry)| {
            let entries = Self::listed(layer, &key, token).filter(|entry| alike(first, entry));
            entries.map(|entry| (entry, Vec::new())).collect::<Vec<_>>()
        };
        if let Some(choice) = choice {
            return all().nth(choice).map(group).unwrap_or_default();
        }
        // With no full stop, it is the abbreviation only if it can be nothing else.
        let is_short = |entry: &Entry| {
            !entry.is_abbreviation
                || !is_capital_letter(token)
                    && (token.ends_with('.')
                        || if entry.is_own {
                            !can_be_word(token)
                        } else {
                            token.starts_with(char::is_lowercase) && !dictionary().is_known(token)
                        })
        };
        for layer in self.layers() {
            let first = layer.listed(&key, token).find(|entry| entry.neighbours.are_any() && is_short(entry));
            let mut found = first.map(|first| group((layer, first))).unwrap_or_default();
            if !token.ends_with('.') {
                found.extend(layer.inflected(&key, token));
            }
            if !found.is_empty() {
                return found;
            }
        }
        // An entry in the wrong place is still better than a guess, and the last is the most general.
        let last = all().filter(|(_, entry)| is_short(entry)).last();
        last.filter(|_| !dictionary().is_known(token)).map(group).unwrap_or_default()
    }

    fn inflected<'a>(&'a self, key: &str, token: &str) -> Vec<(&'a Entry, Vec<Analysis>)> {
        if self.stems.is_empty() {
            return Vec::new();
        }
        let cuts = [key.len()].into_iter().chain(key.char_indices().rev().map(|(at, _)| at));
        let stems =
            cuts.take(LONGEST_ENDING).filter_map(|cut| Some((self.stems.get(&key[..cut])?, &key[cut..])));
        let entries = stems.flat_map(|(entries, ending)| entries.iter().map(move |entry| (entry, ending)));
        entries
            .filter(|(entry, _)| entry.suits(token))
            .filter_map(|(entry, ending)| Some((entry, entry.model.as_ref()?.analyses(ending))))
            .filter(|(_, analyses)| !analyses.is_empty())
            .collect()
    }

    /// The entry by which the full stop after a word is the word's own.
    pub(crate) fn abbreviation(&self, tokens: &impl Tokens, index: usize) -> Option<&Entry> {
        let (word, dotted) = (tokens.at(index), tokens.with_stop(index));
        let key = key_of(word);
        if !self.layers().any(|layer| layer.forms.contains_key(&*key)) {
            return None;
        }
        let choice = self.choose(tokens, index, dotted);
        let entry = self.entries(dotted, choice).first()?.0;
        // An entry that asks nothing of its neighbours is sure of itself, but `Серж.` may be a name,
        // and a number may open the next sentence.
        let is_plain = word.starts_with(char::is_lowercase) && !is_number(tokens.at(index + 2));
        let is_trusted = entry.neighbours.are_any() && (entry.is_own || is_plain);
        let is_sure = choice.is_some() || is_trusted || !can_be_word(word);
        is_sure.then_some(entry)
    }

    /// Whether these letters are a unit, which is cut off a number that it is glued to.
    pub(crate) fn is_unit(&self, letters: &str) -> bool {
        let key = key_of(letters);
        self.layers().any(|layer| layer.listed(&key, letters).any(|entry| entry.neighbours.follow_number()))
    }

    pub(crate) fn has_signs(&self) -> bool {
        self.layers().any(|layer| layer.has_signs)
    }

    /// Whether some entry has this word.
    pub(crate) fn lists(&self, word: &str) -> bool {
        !self.entries(word, None).is_empty()
    }

    /// Whether a user's entry has it.
    pub(crate) fn has_word(&self, word: &str) -> bool {
        self.has_own(word, |_| true)
    }

    pub(crate) fn has_own(&self, word: &str, test: impl Fn(&Entry) -> bool) -> bool {
        self.under.is_some() && self.entries(word, None).iter().any(|(entry, _)| entry.is_own && test(entry))
    }

    /// The names among some tokens, from the left and each as long as it can be.
    pub(crate) fn names(&self, tokens: &impl Tokens) -> Vec<Found<'_>> {
        let (mut found, mut start) = (Vec::new(), 0);
        let layers: Vec<&Self> = self.layers().filter(|layer| !layer.names.is_empty()).collect();
        let lemmas =
            |form: &str| self.entries(form, None).iter().map(|(entry, _)| entry.lemma.to_string()).collect();
        while !layers.is_empty() && tokens.span(start).is_some() {
            let names = layers.iter().filter_map(|layer| layer.names.at(tokens, start, &lemmas));
            // A name of one word does not take over the common word either.
            let is_common =
                || tokens.at(start).starts_with(char::is_lowercase) && can_be_word(tokens.at(start));
            let longest =
                names.max_by_key(|name| name.tokens.end).filter(|name| name.tokens.len() > 1 || !is_common());
            start = longest.as_ref().map_or(start + 1, |name| name.tokens.end);
            found.extend(longest);
        }
        found
    }
}
