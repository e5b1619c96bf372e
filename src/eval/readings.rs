//! The user's own morphology, for text that comes without it: a treebank's, or a grammar's examples.

use crate::error::Result;
use crate::hash::FastMap;
use crate::text::{GivenReading, Sentence};

/// The most readings that one form gathers from all its uses.
const MOST_READINGS: usize = 200;

#[derive(Clone, Default)]
pub(crate) struct OwnReadings {
    sentences: FastMap<Vec<String>, Vec<Vec<GivenReading>>>,
    /// By the form in lower case.
    words: FastMap<String, Vec<GivenReading>>,
}

fn forms(sentence: &Sentence) -> Vec<String> {
    sentence.tokens().map(|token| token.form.to_owned()).collect()
}

impl OwnReadings {
    /// From sentences that have their readings, or CoNLL-U tags.
    pub(crate) fn new(sentences: impl IntoIterator<Item = Result<Sentence>>) -> Result<Self> {
        let mut own = Self::default();
        for sentence in sentences {
            let mut sentence = sentence?;
            sentence.trust_tags()?;
            for (token, readings) in sentence.tokens().zip(&sentence.given) {
                let known = own.words.entry(token.form.to_lowercase()).or_default();
                for new in readings {
                    let same = |old: &GivenReading| {
                        (&old.lemma, &old.upos, &old.feats) == (&new.lemma, &new.upos, &new.feats)
                    };
                    if known.len() < MOST_READINGS && !known.iter().any(same) {
                        known.push(new.clone());
                    }
                }
            }
            own.sentences.entry(forms(&sentence)).or_insert(sentence.given);
        }
        Ok(own)
    }

    /// Gives a sentence the readings that it has in the file, or else each word those that it has anywhere there.
    /// A word that is not there is left to the dictionary.
    pub(crate) fn supply(&self, sentence: &mut Sentence) {
        let forms = forms(sentence);
        let of_word = |form: &String| self.words.get(&form.to_lowercase()).cloned().unwrap_or_default();
        sentence.given =
            self.sentences.get(&forms).cloned().unwrap_or_else(|| forms.iter().map(of_word).collect());
    }
}
