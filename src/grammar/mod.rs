//! Grammars: binary rules in YAML, compiled and checked. `docs/grammar.md` describes the format.

mod condition;
mod document;
mod flags;
mod load;
mod load_condition;
mod reach;
mod refusal;
mod rewrite;
mod rule;
mod symbols;
mod yaml;

use std::fmt;
use std::path::Path;

pub(crate) use condition::TestKind;
pub(crate) use flags::Flags;
pub(crate) use reach::Reach;
pub(crate) use rule::{Part, RootRule, Rule, Side, State, TypeWeights, WordRule};
pub(crate) use symbols::Feature;
use symbols::{Spelling, Symbols, WORD};

use crate::criterion::PerCriterion;
use crate::error::{Error, Result};
use crate::morph::{Grammemes, Reading, Word, grammemes};
use crate::text::spelling::fold;
use crate::text::{Decoding, read_text};

const MOST_BYTES: usize = 4 << 20;
const MOST_RULES: usize = 4096;

/// A compiled grammar. `Display` gives its YAML.
#[derive(Clone)]
pub struct Grammar {
    name: String,
    source: String,
    pub(crate) k: PerCriterion,
    pub(crate) weights: TypeWeights,
    symbols: Symbols,
    /// The first are the parts of speech, which a reading falls back on if no word rule takes it.
    pub(crate) categories: Vec<String>,
    layers: Vec<String>,
    pub(crate) relations: Vec<String>,
    pub(crate) words: Vec<WordRule>,
    pub(crate) roots: Vec<RootRule>,
    pub(crate) rules: Vec<Rule>,
    /// The flags that binary and root rules can tell apart. Dropping the rest lets more constituents merge.
    pub(crate) visible: Flags,
}

/// A reading as a one-word constituent.
#[derive(Clone, Copy)]
pub(crate) struct Atom {
    pub state: State,
    /// The word rule that made it.
    pub rule: Option<u16>,
}

fn visible_flags(rules: &[Rule], roots: &[RootRule]) -> Flags {
    let conditions = rules
        .iter()
        .flat_map(|rule| [&rule.head, &rule.dependent])
        .chain(roots.iter().map(|root| &root.part));
    let agreed = rules.iter().flat_map(|rule| &rule.agree).map(|feature| feature.values);
    conditions
        .map(|part| part.condition.mentions())
        .chain(agreed)
        .fold(Flags::default(), |all, flags| all | flags)
}

impl Grammar {
    /// The built-in Russian grammar.
    pub fn russian() -> Self {
        Self::from_yaml(include_str!("../../grammars/ru.yaml"), "ru.yaml")
            .expect("the built-in grammar is tested")
    }

    /// Compiles a grammar, which errors will call `name`.
    ///
    /// # Errors
    /// The first mistake, with its line and the likely fix.
    pub fn from_yaml(yaml: &str, name: &str) -> Result<Self> {
        if yaml.len() > MOST_BYTES {
            return Err(Error::file(name, format!("the grammar is over the limit of {MOST_BYTES} bytes")));
        }
        // YAML has more line breaks than `\n`; with only that one, its line numbers are ours.
        let source = yaml
            .trim_start_matches('\u{feff}')
            .replace("\r\n", "\n")
            .replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
        load::load(name, source.replace('\u{a0}', " "))
    }

    /// Reads and compiles a grammar file in any of the encodings that text may have.
    ///
    /// # Errors
    /// If the file cannot be read, or has a mistake.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(path.as_ref(), Decoding::Guess)
    }

    pub(crate) fn read(path: &Path, decoding: Decoding) -> Result<Self> {
        Self::from_yaml(&read_text(path, decoding, MOST_BYTES)?, &path.display().to_string())
    }

    /// The grammar's own `k` coefficients.
    pub fn k(&self) -> PerCriterion {
        self.k
    }

    /// Applies the first word rule that takes the reading. `place` holds its `Place` grammemes.
    pub(crate) fn atom(&self, word: &Word, reading: &Reading, place: Grammemes) -> Atom {
        let lists =
            |spelling: Spelling, text: &str| self.symbols.members[spelling as usize].get(text).copied();
        let listed = [lists(Spelling::Lemma, &fold(&reading.lemma)), lists(Spelling::Form, &word.spelling)];
        let others = listed
            .into_iter()
            .flatten()
            .chain(reading.foreign.iter().filter_map(|name| self.symbols.get(name)));
        let flags = others
            .fold(Flags::from(reading.grammemes | word.traits | place) | Flags::one(WORD), |all, flags| {
                all | flags
            });
        let rule = self.words.iter().position(|rule| rule.condition.holds(&flags));
        let (flags, category) = match rule.map(|rule| &self.words[rule]) {
            Some(rule) => ((flags - rule.effect.cleared) | rule.effect.set, rule.category),
            None => (flags, (reading.grammemes & grammemes!("POS=")).indices().next().unwrap_or(0) as u16),
        };
        Atom {
            state: State { flags: flags & self.visible, category, layer: 0, turned: false },
            rule: rule.map(|rule| rule as u16),
        }
    }

    /// The rules that join two constituents: for each relation, the first that fits.
    /// This is the definition; the chart has a faster twin.
    #[cfg(test)]
    pub(crate) fn joining(&self, head: &State, dependent: &State, side: Side, strict: bool) -> Vec<usize> {
        let mut found: Vec<usize> = Vec::new();
        for (index, rule) in self.rules.iter().enumerate().filter(|(_, rule)| !(strict && rule.relaxed)) {
            if rule.joins(head, dependent, side)
                && found.iter().all(|&earlier| self.rules[earlier].relation != rule.relation)
            {
                found.push(index);
            }
        }
        found
    }

    /// The first root rule that takes a constituent.
    pub(crate) fn rooting(&self, state: &State, strict: bool) -> Option<usize> {
        self.roots.iter().position(|root| !(strict && root.relaxed) && root.part.accepts(state))
    }

    /// A state as `NP[Case=Nom, subject]`.
    pub(crate) fn describe(&self, state: &State) -> String {
        let shown = state.flags
            & (self.symbols.marks | Flags::from(grammemes!("Case=", "Number=", "Gender=", "VerbForm=")));
        let shown = shown - Flags::one(WORD);
        let names: Vec<&str> =
            self.symbols.names(&shown).map(|name| name.rsplit('=').next().unwrap_or(name)).collect();
        let category = &self.categories[usize::from(state.category)];
        if names.is_empty() { category.clone() } else { format!("{category}[{}]", names.join(" ")) }
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.source)
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Grammar({}, {} rules)", self.name, self.rules.len())
    }
}
