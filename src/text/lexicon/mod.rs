//! Words beside the dictionary's: the built-in abbreviations, and over them those of a grammar's
//! `lexicon`. `docs/lexicon.md` describes the entries.

mod entry;
mod lookup;
mod model;
mod names;
mod neighbours;
mod standing;
mod table;

use std::borrow::Cow;
use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock, OnceLock};

pub(crate) use entry::{Entry, Fault, Field, Record};
use model::Model;
use names::Names;
use neighbours::Neighbours;
use standing::Standing;
pub(crate) use table::{read_table, table_text};

use super::block::PARTS_OF_SPEECH;
use super::known::{analyses, pos};
use super::spelling::{clean, fold};
use super::view::SEGMENTER;
use crate::hash::FastMap;

const MOST_ENTRIES: usize = 2_000_000;
/// The most entries with one form or one stem.
const MOST_HOMONYMS: usize = 32;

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

/// A token's key in [`Lexicon::forms`].
fn key_of(token: &str) -> Cow<'_, str> {
    let bare = token.strip_suffix('.').filter(|bare| !bare.is_empty()).unwrap_or(token);
    if bare.chars().all(|letter| matches!(letter, 'а'..='я')) {
        bare.into()
    } else {
        fold(&clean(bare)).into()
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
}

impl fmt::Debug for Lexicon {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Lexicon({} entries)", self.count)
    }
}
