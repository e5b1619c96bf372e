//! What a rewrite asks of a word and of those around it.

use std::sync::Arc;

use super::draft::Draft;
use crate::morph::Grammemes;
use crate::tree::base_relation;

/// Where, from the word in question, a test looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Place {
    Dependent,
    Governor,
    Grandparent,
    Child,
    Sibling,
    LeftSibling,
    RightSibling,
    Previous,
    Next,
}

/// Something that is true or false of one word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Trait {
    /// A relation with no subtype stands for its subtypes too.
    Relation(Arc<str>),
    /// The relation that the chart gave, before any rewrite.
    Was(Arc<str>),
    Lemma(Arc<str>),
    Form(Arc<str>),
    /// Whether it stands left of its head.
    Left(bool),
    /// A built-in grammeme, by its place among them.
    Grammeme(usize),
    /// `Name=Value` from the user's own morphology.
    Foreign(Arc<str>),
    /// None of these.
    Lacks(Arc<[Trait]>),
}

/// The tests of one place that are not negated must all hold of one word there. A negated test holds if no
/// word there has any of its traits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Test {
    pub place: Place,
    pub any_of: Vec<Trait>,
    pub negated: bool,
}

impl Place {
    /// Each with its key in a grammar.
    pub(crate) const ALL: [(Self, &str); 9] = [
        (Self::Dependent, "dependent"),
        (Self::Governor, "governor"),
        (Self::Grandparent, "grandparent"),
        (Self::Child, "child"),
        (Self::Sibling, "sibling"),
        (Self::LeftSibling, "left-sibling"),
        (Self::RightSibling, "right-sibling"),
        (Self::Previous, "previous"),
        (Self::Next, "next"),
    ];

    pub(crate) fn holds_several(self) -> bool {
        matches!(self, Self::Child | Self::Sibling | Self::LeftSibling | Self::RightSibling)
    }

    pub(crate) fn words(self, draft: &Draft, word: usize) -> impl Iterator<Item = usize> {
        let (head, one) = (draft.head(word), |at: Option<usize>| at.map_or(0..0, |at| at..at + 1));
        let range = match self {
            Self::Dependent => one(Some(word)),
            Self::Governor => one(head),
            Self::Grandparent => one(head.and_then(|head| draft.head(head))),
            Self::Child | Self::Sibling => 0..draft.len(),
            Self::LeftSibling => 0..word,
            Self::RightSibling => word + 1..draft.len(),
            Self::Previous => one(word.checked_sub(1)),
            Self::Next => one(Some(word + 1).filter(|&next| next < draft.len())),
        };
        let parent = if self == Self::Child { Some(word) } else { head };
        range.filter(move |&other| !self.holds_several() || (other != word && draft.head(other) == parent))
    }
}

/// Whether `name` is this relation, or the one that it is a subtype of.
pub(crate) fn is_kind_of(relation: &str, name: &str) -> bool {
    relation.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with(':'))
}

impl Trait {
    pub(crate) fn holds(&self, draft: &Draft, word: usize) -> bool {
        let facts = &draft.words[word];
        match self {
            Self::Relation(name) => is_kind_of(&draft.ties[word].relation, name),
            Self::Was(name) => is_kind_of(&facts.was, name),
            Self::Lemma(lemma) => facts.lemma == *lemma,
            Self::Form(form) => facts.form == *form,
            Self::Left(left) => draft.head(word).is_some_and(|head| (word < head) == *left),
            Self::Grammeme(bit) => facts.grammemes.bits() >> bit & 1 == 1,
            Self::Foreign(pair) => facts.foreign.iter().any(|own| **own == **pair),
            Self::Lacks(traits) => !traits.iter().any(|one| one.holds(draft, word)),
        }
    }

    /// All that holds of a word, but what it lacks.
    pub(crate) fn all_of(draft: &Draft, word: usize) -> impl Iterator<Item = Self> {
        let (facts, tie) = (&draft.words[word], &draft.ties[word]);
        let kinds = |relation: &Arc<str>| {
            let base = Some(base_relation(relation)).filter(|base| base.len() < relation.len());
            base.map(Arc::from).into_iter().chain([relation.clone()])
        };
        kinds(&tie.relation)
            .map(Self::Relation)
            .chain(facts.grammemes.indices().map(Self::Grammeme))
            .chain(facts.foreign.iter().map(|pair| Self::Foreign(pair.as_str().into())))
            .chain(tie.head.map(|head| Self::Left(word < head)))
            .chain([Self::Lemma(facts.lemma.clone()), Self::Form(facts.form.clone())])
            .chain(kinds(&facts.was).map(Self::Was))
    }

    /// Its key and its value in a grammar.
    pub(crate) fn spelled(&self) -> (&str, &str) {
        match self {
            Self::Relation(name) => ("relation", name),
            Self::Was(name) => ("was", name),
            Self::Lemma(lemma) => ("lemma", lemma),
            Self::Form(form) => ("form", form),
            Self::Left(left) => ("side", if *left { "left" } else { "right" }),
            Self::Grammeme(bit) => Grammemes::all_names()[*bit].split_once('=').unwrap_or_default(),
            Self::Foreign(pair) => pair.split_once('=').unwrap_or_default(),
            Self::Lacks(traits) => (traits.first().map_or("", |one| one.spelled().0), "none"),
        }
    }

    pub(crate) fn key(&self) -> &str {
        self.spelled().0
    }
}

impl Test {
    pub(crate) fn new(place: Place, one: Trait) -> Self {
        Self { place, any_of: vec![one], negated: false }
    }

    fn finds(&self, draft: &Draft, word: usize) -> bool {
        self.any_of.iter().any(|one| one.holds(draft, word))
    }

    pub(crate) fn holds(&self, draft: &Draft, word: usize) -> bool {
        self.place.words(draft, word).any(|there| self.finds(draft, there)) != self.negated
    }
}

pub(super) fn hold(tests: &[Test], draft: &Draft, word: usize) -> bool {
    let together = |place: Place| {
        let own = || tests.iter().filter(move |test| test.place == place && !test.negated);
        place.words(draft, word).any(|there| own().all(|test| test.finds(draft, there)))
    };
    tests.iter().all(|test| {
        if test.place.holds_several() && !test.negated {
            together(test.place)
        } else {
            test.holds(draft, word)
        }
    })
}
