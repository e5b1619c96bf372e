//! Words beside the dictionary's: the built-in abbreviations, and over them those of a grammar's
//! `lexicon`. `docs/lexicon.md` describes the entries.

mod entry;
mod model;
mod names;
mod neighbours;
mod table;

use std::borrow::Cow;
use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock, OnceLock};

pub(crate) use entry::{Entry, Fault, Field, Record};
use model::Model;
pub(crate) use names::Found;
use names::Names;
use neighbours::Neighbours;
use rumorph::Analysis;
pub(crate) use table::read_table;

use super::block::PARTS_OF_SPEECH;
use super::known::{analyses, can_be_word, is_capital_letter, is_number, is_whole_word, pos};
use super::spelling::{clean, fold};
use super::tokens::Tokens;
use super::view::SEGMENTER;
use crate::dictionary::dictionary;
use crate::hash::FastMap;

const MOST_ENTRIES: usize = 2_000_000;
/// The most entries with one form or one stem.
const MOST_HOMONYMS: usize = 32;
/// No ending has more letters, even with the suffixes of a participle.
const LONGEST_ENDING: usize = 16;

/// One layer of entries, which win over those of the layers under it.
#[derive(Default)]
pub(crate) struct Lexicon {
    /// No two lexicons have the same, so caches can tell whose readings they hold.
    pub id: u64,
    under: Option<Arc<Lexicon>>,
    count: usize,
    /// By folded form, less the full stop of an abbreviation. Forms that have none come first.
    forms: FastMap<Box<str>, Vec<Entry>>,
    /// Entries that inflect, by folded stem.
    stems: FastMap<Box<str>, Vec<Entry>>,
    models: FastMap<(String, &'static str), Arc<Model>>,
    names: Names,
    /// The keys of `forms` in which some entry asks about its neighbours, with what the dictionary has for each.
    choosy: FastMap<Box<str>, OnceLock<Standing>>,
    /// Whether some word of the user's holds a sign, and so may have been cut in two.
    has_signs: bool,
}

/// What a form is with no full stop.
#[derive(Clone, Copy, PartialEq)]
enum Standing {
    NoWord,
    /// More often an abbreviation: `мин`.
    RareWord,
    Word,
}

impl Standing {
    fn of(form: &str) -> Self {
        match (is_whole_word(form, 1), can_be_word(form)) {
            (true, _) => Self::Word,
            (_, true) => Self::RareWord,
            _ => Self::NoWord,
        }
    }

    /// Whether a token is written or placed as an abbreviation. Elsewhere `с` and `им` are themselves.
    fn may_be_short(self, tokens: &impl Tokens, index: usize, form: &str) -> bool {
        let (before, after) = (tokens.at(index.wrapping_sub(1)), tokens.at(index + 1));
        let by_standing = self == Self::NoWord || self == Self::RareWord && is_number(before);
        form.ends_with('.')
            || after == "." && tokens.has_stop(index)
            || after == "/"
            || before == "/" && !after.starts_with(char::is_uppercase)
            || before.ends_with(|sign: char| sign.is_ascii_digit() || sign == '.') && tokens.is_glued(index)
            || by_standing && !is_capital_letter(form)
    }
}

/// A token's key in [`Lexicon::forms`].
fn key_of(token: &str) -> Cow<'_, str> {
    let bare = token.strip_suffix('.').filter(|bare| !bare.is_empty()).unwrap_or(token);
    if bare.chars().all(|letter| matches!(letter, 'а'..='я')) {
        bare.into()
    } else {
        fold(&clean(bare)).into()
    }
}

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
    /// The built-in abbreviations, which lie under every other lexicon.
    pub(crate) fn russian() -> &'static Arc<Self> {
        static RUSSIAN: LazyLock<Arc<Lexicon>> = LazyLock::new(|| {
            let mut lexicon = Lexicon::default();
            let table = include_str!("../../../grammars/lexicon/abbreviations.tsv");
            read_table(table, "abbreviations.tsv", |record| lexicon.add(record))
                .expect("the built-in tables are tested");
            Arc::new(lexicon)
        });
        &RUSSIAN
    }

    /// An empty layer.
    pub(crate) fn over(under: Arc<Self>) -> Self {
        static LAST_ID: AtomicU64 = AtomicU64::new(0);
        let id = LAST_ID.fetch_add(1, Ordering::Relaxed) + 1;
        Self { id, count: under.count, under: Some(under), ..Self::default() }
    }

    pub(crate) fn add(&mut self, record: &Record<'_>) -> Result<(), Fault> {
        record.check()?;
        self.count += 1;
        if self.count > MOST_ENTRIES {
            return Err(
                Field::Lemma.fault(format!("the lexicon is over the limit of {MOST_ENTRIES} entries"))
            );
        }
        match record.get(Field::Name) {
            "" => self.add_word(record),
            name => self.add_name(name),
        }
    }

    fn add_name(&mut self, name: &str) -> Result<(), Fault> {
        let words: Vec<&str> = if name.chars().all(|letter| letter.is_alphabetic() || letter == ' ') {
            name.split_whitespace().collect()
        } else {
            // With a word after it, the name's last abbreviation keeps its full stop, as it does in a sentence.
            let spans = SEGMENTER.tokenize(&format!("{name} a"));
            spans.iter().filter_map(|span| name.get(span.start..span.end)).collect()
        };
        if !(1..=names::LONGEST).contains(&words.len()) {
            return Err(Field::Name.fault(format!("a name must have from 1 to {} tokens", names::LONGEST)));
        }
        self.names.add(&words);
        Ok(())
    }

    fn add_word(&mut self, record: &Record<'_>) -> Result<(), Fault> {
        let either =
            |one, other| Some(record.get(one)).filter(|text| !text.is_empty()).unwrap_or(record.get(other));
        let (form, lemma) = (either(Field::Form, Field::Lemma), either(Field::Lemma, Field::Form));
        let mut upos =
            PARTS_OF_SPEECH.into_iter().find(|&upos| upos == record.get(Field::Upos)).unwrap_or("");
        let (key, like) = (key_of(form), record.get(Field::Like));
        let model = if like.is_empty() { None } else { Some(self.model(like, upos)?) };
        if upos.is_empty() && model.is_none() {
            upos = analyses(lemma).first().map(pos).ok_or_else(|| {
                Field::Lemma.fault(format!(
                    "the dictionary has no `{lemma}`; give its `upos`, or a word that it is `like`"
                ))
            })?;
        }
        let neighbours = Neighbours::parse(record.get(Field::After), record.get(Field::Before));
        if !neighbours.are_any() {
            self.choosy.insert((*key).into(), OnceLock::new());
        }
        self.has_signs |= self.under.is_some() && !key.chars().all(char::is_alphabetic);
        let homonyms = match &model {
            Some(model) => {
                self.stems.entry(model.stem_of(&key).map_err(|cause| Field::Like.fault(cause))?.into())
            }
            None => self.forms.entry((*key).into()),
        };
        let homonyms = homonyms.or_insert_with(|| Vec::with_capacity(1));
        homonyms.push(Entry {
            lemma: lemma.into(),
            upos,
            feats: record.get(Field::Feats).into(),
            model,
            neighbours,
            weight: record.weight()?,
            is_abbreviation: form.len() > 1 && form.ends_with('.'),
            is_capital: form.starts_with(char::is_uppercase),
            is_own: self.under.is_some(),
        });
        homonyms.sort_by_key(|entry| entry.is_abbreviation);
        if homonyms.len() > MOST_HOMONYMS {
            return Err(Field::Lemma
                .fault(format!("`{form}` is over the limit of {MOST_HOMONYMS} entries for one word")));
        }
        Ok(())
    }

    fn model(&mut self, like: &str, upos: &'static str) -> Result<Arc<Model>, Fault> {
        let key = (like.to_owned(), upos);
        if let Some(model) = self.models.get(&key) {
            return Ok(model.clone());
        }
        let model = Arc::new(Model::find(like, upos).map_err(|cause| Field::Like.fault(cause))?);
        self.models.insert(key, model.clone());
        Ok(model)
    }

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
            let longest = names.max_by_key(|name| name.tokens.end);
            start = longest.as_ref().map_or(start + 1, |name| name.tokens.end);
            found.extend(longest);
        }
        found
    }
}

impl fmt::Debug for Lexicon {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Lexicon({} entries)", self.count)
    }
}
