//! A dictionary word that other words inflect like.

use rumorph::Analysis;

use crate::dictionary::dictionary;
use crate::text::known::{analyses, has, pos};
use crate::text::spelling::{capitalise, fold};

#[derive(Debug)]
pub(crate) struct Model {
    /// Folded, as is `stem`.
    lemma: String,
    pos: &'static str,
    /// What all its forms start with.
    stem: String,
}

impl Model {
    /// The likeliest word with this lemma; one of the part of speech `upos` if there is any.
    pub(super) fn find(like: &str, upos: &str) -> Result<Self, String> {
        let (found, lemma) = (analyses(like), fold(like));
        let lexemes = || found.iter().filter(|one| fold(&one.lemma) == lemma);
        let Some(word) = lexemes().find(|one| pos(one) == upos).or_else(|| lexemes().next()) else {
            return Err(match found.first() {
                Some(other) => format!("`{like}` is not a dictionary form; write `{}`", other.lemma),
                None => format!("the dictionary has no `{like}`; name a common word that inflects so"),
            });
        };
        // Degrees take prefixes, and abbreviations drop endings.
        let is_plain = |form: &&Analysis| {
            let odd = [("Degree", "Cmp"), ("Degree", "Sup"), ("Abbr", "Yes"), ("Typo", "Yes")];
            !odd.iter().any(|(feature, value)| has(form, feature, value))
        };
        let mut stem = lemma.clone();
        for form in dictionary().forms(word).iter().filter(is_plain) {
            let form = fold(&form.word);
            while !form.starts_with(&stem) {
                stem.pop();
            }
        }
        Ok(Self { lemma, pos: pos(word), stem })
    }

    /// The part of a folded lemma that stands for the model's stem.
    pub(super) fn stem_of<'a>(&self, lemma: &'a str) -> Result<&'a str, String> {
        let (model, ending) = (&self.lemma, &self.lemma[self.stem.len()..]);
        let is_open = |word: &str| word.ends_with(['а', 'е', 'и', 'о', 'у', 'ы', 'э', 'ю', 'я', 'й', 'ь']);
        match lemma.strip_suffix(ending) {
            Some(stem) if !stem.is_empty() && (is_open(model) || !is_open(lemma)) => Ok(stem),
            _ if ending.is_empty() => Err(format!("a word like `{model}` ends in a consonant")),
            _ => Err(format!("a word like `{model}` has a stem and then `{ending}`")),
        }
    }

    /// The analyses of the model's form with this ending.
    pub(super) fn analyses(&self, ending: &str) -> Vec<Analysis> {
        let form = [&self.stem, ending].concat();
        let mut found = analyses(&if self.pos == "PROPN" { capitalise(&form) } else { form }).to_vec();
        found.retain(|one| pos(one) == self.pos && fold(&one.lemma) == self.lemma);
        found
    }
}
