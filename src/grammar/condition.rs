//! What a rule asks of one constituent.

use std::sync::Arc;

use super::flags::Flags;

/// Tests that must all hold.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Condition {
    tests: Vec<Test>,
    /// The same tests as they are run: two masks for the simple ones, then the rest.
    forbidden: Flags,
    required: Flags,
    others: Vec<TestKind>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Test {
    pub kind: TestKind,
    /// What is asked, in words: `have Case Nom or Acc`.
    pub demand: Arc<str>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TestKind {
    AnyOf(Flags),
    NoneOf(Flags),
    /// One of `values`, or else no value of `feature` at all.
    AnyOrLacking {
        values: Flags,
        feature: Flags,
    },
    Either(Arc<[Condition]>),
}

impl TestKind {
    pub(crate) fn holds(&self, flags: &Flags) -> bool {
        self.can_hold(flags, flags)
    }

    /// Whether it can hold of a constituent that has all of `must` and nothing outside `may`.
    fn can_hold(&self, may: &Flags, must: &Flags) -> bool {
        match self {
            TestKind::AnyOf(flags) => may.meets(flags),
            TestKind::NoneOf(flags) => !must.meets(flags),
            TestKind::AnyOrLacking { values, feature } => may.meets(values) || !must.meets(feature),
            TestKind::Either(choices) => choices.iter().any(|choice| choice.can_hold(may, must)),
        }
    }
}

impl Extend<Test> for Condition {
    fn extend<I: IntoIterator<Item = Test>>(&mut self, tests: I) {
        for test in tests {
            match &test.kind {
                TestKind::NoneOf(flags) => self.forbidden |= *flags,
                TestKind::AnyOf(flags) if flags.bits().count() == 1 => self.required |= *flags,
                other => self.others.push(other.clone()),
            }
            self.tests.push(test);
        }
    }
}

impl Condition {
    pub(super) fn tests(&self) -> &[Test] {
        &self.tests
    }

    pub(crate) fn holds(&self, flags: &Flags) -> bool {
        self.can_hold(flags, flags)
    }

    #[inline]
    pub(crate) fn can_hold(&self, may: &Flags, must: &Flags) -> bool {
        !must.meets(&self.forbidden)
            && self.required - *may == Flags::default()
            && self.others.iter().all(|kind| kind.can_hold(may, must))
    }

    /// The demands that `flags` fail.
    pub(super) fn unmet<'a>(&'a self, flags: &'a Flags) -> impl Iterator<Item = &'a str> {
        self.tests.iter().filter(|test| !test.kind.holds(flags)).map(|test| &*test.demand)
    }

    /// Every flag that it looks at.
    pub(super) fn mentions(&self) -> Flags {
        let one = |test: &Test| match &test.kind {
            TestKind::AnyOf(flags)
            | TestKind::NoneOf(flags)
            | TestKind::AnyOrLacking { feature: flags, .. } => *flags,
            TestKind::Either(choices) => {
                choices.iter().fold(Flags::default(), |all, choice| all | choice.mentions())
            }
        };
        self.tests.iter().fold(Flags::default(), |all, test| all | one(test))
    }

    /// The flags that it rules out whatever else holds.
    pub(crate) fn forbids(&self) -> Flags {
        self.forbidden
    }

    /// The tests that [`Self::forbids`] and [`Self::requires`] do not cover.
    pub(crate) fn others(&self) -> &[TestKind] {
        &self.others
    }

    /// The flags that it asks for whatever else holds.
    pub(crate) fn requires(&self) -> Flags {
        self.required
    }

    /// The number of tests, counting those inside alternatives.
    pub(super) fn size(&self) -> usize {
        let inner = |test: &Test| {
            if let TestKind::Either(choices) = &test.kind { choices.iter().map(Self::size).sum() } else { 0 }
        };
        self.tests.iter().map(|test| 1 + inner(test)).sum()
    }
}
