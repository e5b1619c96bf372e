//! A compiled grammar, and which of its rules apply.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::index::atom::{Atom, Atoms, Precision};
use super::index::filter::RuleFilter;
use super::index::roles::{Roles, RuleSet};
use super::rules::flags::Flags;
use super::rules::rule::{
    Agreement, Force, Lowering, RootRule, Rule, Side, State, TypeWeights, WordRule, visible_flags,
};
use super::rules::symbols::{Spelling, Symbols, WORD};
use super::source::files::Sources;
use super::source::lexicon::Words;
use crate::criterion::PerCriterion;
use crate::morph::{Grammemes, Reading, Word, grammemes};
use crate::rewrite::Rewrite;
use crate::text::Reader;
use crate::text::lexicon::Lexicon;
use crate::text::spelling::folded;
use crate::tree::base_relation;

/// A compiled grammar. `Display` gives it as YAML that needs no other file.
#[derive(Clone)]
pub struct Grammar {
    pub(super) sources: Arc<Sources>,
    pub(crate) k: PerCriterion,
    pub(crate) weights: TypeWeights,
    pub(super) symbols: Symbols,
    pub(super) own_words: Words,
    /// The first are the parts of speech, which a reading falls back on if no word rule takes it.
    pub(crate) categories: Vec<String>,
    pub(super) layers: Vec<String>,
    pub(crate) relations: Vec<String>,
    pub(crate) words: Vec<WordRule>,
    pub(crate) roots: Vec<RootRule>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) rewrites: Vec<Rewrite>,
    /// As a bit mask, the rules that can link words which are not neighbours.
    pub(crate) far_reaching: Vec<u64>,
    /// The rules that insist or forbid.
    pub(crate) deciding: Vec<usize>,
    /// The rules that lower their link.
    pub(crate) lowering: Vec<usize>,
    /// The flags that binary and root rules can tell apart. Dropping the rest lets more constituents merge.
    pub(crate) visible: Flags,
    pub(super) atoms: Arc<Atoms>,
}

impl Grammar {
    /// The grammar's own `k` coefficients.
    pub fn k(&self) -> PerCriterion {
        self.k
    }

    /// Has a reader cut its text by this grammar's `lexicon`, and its sentences take their readings from
    /// there in searches and chunkers. A parser does this itself for the readers that it is given.
    pub fn apply_lexicon(&self, reader: Reader) -> Reader {
        reader.with_lexicon(self.lexicon().cloned())
    }

    /// `None` if the grammar has no words of its own.
    pub(crate) fn lexicon(&self) -> Option<&Arc<Lexicon>> {
        self.own_words.lexicon.as_ref()
    }

    /// Applies the first word rule that takes the reading. `place` holds its `Place` grammemes.
    pub(crate) fn atom(&self, word: &Word, reading: &Reading, place: Grammemes) -> Arc<Atom> {
        let lists =
            |spelling: Spelling, text: &str| self.symbols.members[spelling as usize].get(text).copied();
        let listed = [lists(Spelling::Lemma, &folded(&reading.lemma)), lists(Spelling::Form, &word.spelling)];
        let others = listed
            .into_iter()
            .flatten()
            .chain(reading.foreign.iter().filter_map(|name| self.symbols.get(name)));
        let flags = others.fold(
            Flags::from(reading.grammemes | word.seen_traits() | place) | Flags::one(WORD),
            |all, flags| all | flags,
        );
        let rule = self.words.iter().position(|rule| rule.condition.holds(&flags));
        let (flags, category) = match rule.map(|rule| &self.words[rule]) {
            Some(rule) => (rule.effect.apply(&flags, &flags), rule.category),
            None => (flags, (reading.grammemes & grammemes!("POS=")).indices().next().unwrap_or(0) as u16),
        };
        self.atoms.get(
            State { flags: flags & self.visible, category, layer: 0, turned: false },
            rule.map(|rule| rule as u16),
        )
    }

    /// The filters of the rules that take a constituent as it stands: as a head, and as a dependent.
    #[inline]
    pub(crate) fn filters(&self) -> &[RuleFilter; 2] {
        self.atoms.filters(&self.rules, self.categories.len())
    }

    /// What an atom might become.
    #[inline]
    pub(crate) fn roles<'a>(&self, atom: &'a Atom, precision: Precision) -> &'a Roles {
        let Self { rules, roots, categories, lowering, .. } = self;
        self.atoms.roles(atom, precision, RuleSet { rules, roots, categories: categories.len(), lowering })
    }

    /// The rules that join two constituents. This is the definition; the chart has a faster twin.
    #[cfg(test)]
    pub(crate) fn joining(&self, head: &State, dependent: &State, side: Side, strict: bool) -> Vec<usize> {
        let applying = |head, dependent, side| {
            let fits = |&index: &usize| {
                !(strict && self.rules[index].relaxed) && self.rules[index].joins(head, dependent, side)
            };
            let mut found = (0..self.rules.len()).filter(fits).collect();
            self.settle(&mut found);
            found
        };
        let insists = |found: &[usize]| found.iter().any(|&rule| self.rules[rule].force == Force::Insist);
        let mut found = applying(head, dependent, side);
        if !insists(&found) && insists(&applying(dependent, head, side.other())) {
            found.retain(|&rule| self.rules[rule].lowering.is_some());
        }
        found
    }

    /// Of all the rules that fit a pair, keeps those that apply. Forbidden relations go; then the first
    /// rule that insists stays alone, or with none, the first for each relation. Rules that lower their
    /// link are about another pair, and stay.
    pub(crate) fn settle(&self, fitting: &mut Vec<usize>) {
        let (lowering, all): (Vec<usize>, Vec<usize>) =
            fitting.drain(..).partition(|&rule| self.rules[rule].lowering.is_some());
        let forbidden =
            |rule: usize| all.iter().any(|&ban| self.forbids(&self.rules[ban], &self.rules[rule]));
        let allowed = || all.iter().copied().filter(|&rule| !forbidden(rule));
        let insisting = allowed().find(|&rule| self.rules[rule].force == Force::Insist);
        for rule in allowed().filter(|&rule| insisting.is_none_or(|insisting| insisting == rule)) {
            if fitting.iter().all(|&earlier| self.rules[earlier].relation != self.rules[rule].relation) {
                fitting.push(rule);
            }
        }
        fitting.extend(lowering);
    }

    /// The ways down which a rule lowers its link.
    pub(crate) fn paths(&self, rule: usize) -> &[Vec<Vec<usize>>] {
        self.rules[rule].lowering.as_ref().map_or(&[], |lowering| &lowering.paths)
    }

    /// Whether a rule lowers its link to this head, and no rule that insists or forbids stands against that.
    pub(crate) fn lowers(&self, rule: usize, head: &State, dependent: &State, side: Side) -> bool {
        let takes = |lowering: &Lowering| {
            lowering.head.accepts(head)
                && !lowering.agree.iter().any(|pair| pair.clashes(&head.flags, &dependent.flags))
        };
        let rule = &self.rules[rule];
        rule.lowering.as_ref().is_some_and(takes) && self.overruling(rule, head, dependent, side).is_none()
    }

    /// A rule that keeps a pair from getting the relation of `rule`, by forbidding it or insisting on another.
    pub(crate) fn overruling(
        &self,
        rule: &Rule,
        head: &State,
        dependent: &State,
        side: Side,
    ) -> Option<&Rule> {
        let objects = |other: &&Rule| {
            other.force == Force::Insist && other.relation != rule.relation || self.forbids(other, rule)
        };
        self.deciding
            .iter()
            .map(|&other| &self.rules[other])
            .filter(objects)
            .find(|other| other.fits(head, dependent, side))
    }

    /// The lists of words of which a dependent must be on one, to depend by any of these rules; `None` if it need not.
    pub(crate) fn lists_of_dependents(&self, rules: impl Iterator<Item = usize>) -> Option<Flags> {
        let needs = |rule: usize| self.rules[rule].dependent.condition.needs(self.symbols.of_lists).next();
        rules.map(needs).try_fold(Flags::default(), |all, own| Some(all | own?))
    }

    /// The marks, and the values that they carry.
    pub(crate) fn mark_flags(&self) -> Flags {
        let marks = &self.symbols.marks;
        self.symbols.names(marks).fold(*marks, |all, mark| all | self.symbols.carried_by(mark)) & self.visible
    }

    /// The flags that rules read of a dependent, or of the real head of a lowered link.
    pub(crate) fn flags_of_dependents(&self) -> Flags {
        let mut read = Flags::default();
        for rule in &self.rules {
            read = rule
                .agree
                .iter()
                .fold(read | rule.effect.reads() | rule.dependent.condition.mentions(), |all, pair| {
                    all | pair.dependent.values
                });
            if let Some(Lowering { head, agree, .. }) = &rule.lowering {
                read = agree.iter().fold(read | head.condition.mentions(), |all, pair| {
                    all | pair.head.values | pair.dependent.values
                });
            }
        }
        read
    }

    /// The flags that rules read of a constituent of several words. Most lists are of single words.
    pub(crate) fn flags_of_phrases(&self) -> Flags {
        visible_flags(&self.rules, &self.roots, |part| !part.is_word())
    }

    /// The flags that are read of a lowered link's two ends when it is settled.
    pub(crate) fn flags_of_ends(&self) -> Flags {
        let agreed = |pairs: &[Agreement]| {
            pairs.iter().fold(Flags::default(), |all, pair| all | pair.head.values | pair.dependent.values)
        };
        let read = |rule: &Rule| match &rule.lowering {
            // A fault's reason is found from all of both.
            Some(_) if rule.breaks.is_some() => self.visible,
            Some(lowering) => lowering.head.condition.mentions() | agreed(&lowering.agree),
            None => {
                rule.head.condition.mentions() | rule.dependent.condition.mentions() | agreed(&rule.agree)
            }
        };
        let rules = self.lowering.iter().chain(&self.deciding);
        rules.fold(Flags::default(), |all, &rule| all | read(&self.rules[rule]))
    }

    /// The files that it was read from, less the built-in ones.
    pub(crate) fn files(&self) -> impl Iterator<Item = &Path> {
        self.sources.texts().map(|(path, _)| path)
    }

    /// Whether `ban` forbids the relation of `rule`. Forbidding `obl` forbids `obl:agent` too.
    pub(super) fn forbids(&self, ban: &Rule, rule: &Rule) -> bool {
        let [banned, given] = [ban, rule].map(|rule| self.relations[rule.relation].as_str());
        ban.force == Force::Forbid && (banned == given || banned == base_relation(given))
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

impl fmt::Debug for Grammar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Grammar({}, {} rules)", self.sources.main().name, self.rules.len())
    }
}
