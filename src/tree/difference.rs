//! How one tree of a sentence differs from the first, in a reader's words.

use super::parse::{Link, Parse, Tree};
use crate::criterion::outweighs;
use crate::morph::{Reading, grammemes};

/// A token that has another lemma, part of speech, case or head than in the first tree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// Its place among the tokens, from 0.
    pub token: usize,
    /// What it is now, such as `стали is сталь, a noun, genitive, under типы (nmod)`.
    pub description: String,
}

/// What grammars of Russian call UD's values.
const NAMES: [(&str, &str); 36] = [
    ("ADJ", "an adjective"),
    ("ADP", "a preposition"),
    ("ADV", "an adverb"),
    ("AUX", "an auxiliary"),
    ("CCONJ", "a coordinating conjunction"),
    ("DET", "a determiner"),
    ("INTJ", "an interjection"),
    ("NOUN", "a noun"),
    ("NUM", "a numeral"),
    ("PART", "a particle"),
    ("PRON", "a pronoun"),
    ("PROPN", "a name"),
    ("PUNCT", "punctuation"),
    ("SCONJ", "a subordinating conjunction"),
    ("SYM", "a symbol"),
    ("VERB", "a verb"),
    ("X", "a word of no class"),
    ("Case=Nom", "nominative"),
    ("Case=Gen", "genitive"),
    ("Case=Dat", "dative"),
    ("Case=Acc", "accusative"),
    ("Case=Ins", "instrumental"),
    ("Case=Loc", "prepositional"),
    ("Case=Par", "partitive"),
    ("Case=Voc", "vocative"),
    ("", "caseless"),
    ("Animacy=Anim", "animate"),
    ("Animacy=Inan", "inanimate"),
    ("Gender=Masc", "masculine"),
    ("Gender=Fem", "feminine"),
    ("Gender=Neut", "neuter"),
    ("Number=Sing", "singular"),
    ("Number=Plur", "plural"),
    ("Person=1", "first-person"),
    ("Person=2", "second-person"),
    ("Person=3", "third-person"),
];

pub(crate) fn name(value: &str) -> &str {
    NAMES.iter().find(|(own, _)| *own == value).map_or(value, |(_, name)| name)
}

fn cases(reading: &Reading) -> String {
    let mut cases: Vec<_> = (reading.grammemes & grammemes!("Case=")).names().map(name).collect();
    cases.extend(reading.foreign_cases());
    if cases.is_empty() { name("").to_owned() } else { cases.join(" or ") }
}

fn is_moved(before: &Link<'_>, own: &Link<'_>) -> bool {
    own.head != before.head && !before.reading.has(grammemes!("POS=PUNCT"))
}

impl Tree {
    /// The tokens in which two trees of a sentence are different analyses.
    pub(crate) fn parts_from(&self, first: &Self) -> impl Iterator<Item = usize> {
        let differs = |(before, own): (Link<'_>, Link<'_>)| {
            is_moved(&before, &own) || !own.reading.has_sense_of(before.reading)
        };
        first
            .links()
            .zip(self.links())
            .map(differs)
            .enumerate()
            .filter_map(|(token, differs)| differs.then_some(token))
    }

    /// Whether it weighs more by more than rounding errors.
    pub(crate) fn outweighs(&self, other: &Self) -> bool {
        outweighs(self.weight, other.weight)
    }
}

impl Parse {
    /// How one of its [trees](Self::trees) differs from the first. Relations alone and the heads of punctuation do not count.
    pub fn differences(&self, tree: &Tree) -> Vec<Difference> {
        let sentence = &self.sentence;
        let word = |token: usize| {
            let form = sentence.form(token);
            let is_repeated = (0..sentence.len()).any(|other| other != token && sentence.form(other) == form);
            if is_repeated { format!("{form} (word {})", token + 1) } else { form.to_owned() }
        };
        let describe = |token: usize| {
            let (before, own, mut parts) = (self.tree().link(token), tree.link(token), Vec::new());
            let (old, new) = (before.reading, own.reading);
            parts.extend((new.lemma() != old.lemma()).then(|| new.lemma().to_owned()));
            parts.extend((new.upos() != old.upos()).then(|| name(new.upos()).to_owned()));
            parts.extend(
                Some(cases(new)).filter(|own| *own != cases(old) && (parts.is_empty() || own != name(""))),
            );
            if is_moved(&before, &own) {
                parts.push(
                    own.head.map_or_else(|| "the root".to_owned(), |head| format!("under {}", word(head))),
                );
            }
            let relation = if own.head.is_some() && own.relation != before.relation {
                format!(" ({})", own.relation)
            } else {
                String::new()
            };
            Difference { token, description: format!("{} is {}{relation}", word(token), parts.join(", ")) }
        };
        tree.parts_from(self.tree()).map(describe).collect()
    }

    /// A line to stand over one of several trees.
    pub(crate) fn caption(&self, rank: usize) -> String {
        let tree = &self.trees[rank];
        let (heavier, differences) =
            (if tree.outweighs(self.tree()) { ", heavier than the first" } else { "" }, self.describe(tree));
        format!(
            "tree {}, weight {:.3}{heavier}{}{differences}",
            rank + 1,
            tree.weight,
            if differences.is_empty() { "" } else { ": " }
        )
    }

    /// Those differences in one line.
    pub(crate) fn describe(&self, tree: &Tree) -> String {
        self.differences(tree).into_iter().map(|own| own.description).collect::<Vec<_>>().join("; ")
    }
}
