//! What a rule asks of one constituent.

use std::sync::Arc;

use super::flags::{Flags, Sparse};

/// Tests that must all hold.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Condition {
    tests: Vec<Test>,
    /// The same tests as they are run: masks for the simple ones, then the rest.
    masks: Vec<Mask>,
    others: Vec<Other>,
}

/// What is forbidden and required in one word of the flags.
#[derive(Clone, Debug, PartialEq)]
struct Mask {
    index: usize,
    forbidden: u64,
    required: u64,
}

#[derive(Clone, Debug, PartialEq)]
enum Other {
    AnyOf(Sparse),
    AnyOrLacking { values: Sparse, feature: Sparse },
    Either(Arc<[Condition]>),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Test {
    pub kind: TestKind,
    /// What is asked, in words: `have Case Nom or Acc`.
    pub demand: Arc<str>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum TestKind {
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
    fn mentions(&self) -> Flags {
        match self {
            Self::AnyOf(flags) | Self::NoneOf(flags) | Self::AnyOrLacking { feature: flags, .. } => *flags,
            Self::Either(choices) => {
                choices.iter().fold(Flags::default(), |all, choice| all | choice.mentions())
            }
        }
    }

    /// The flags whose presence can make it hold.
    fn wanted(&self) -> Flags {
        match self {
            Self::AnyOf(flags) | Self::AnyOrLacking { values: flags, .. } => *flags,
            Self::NoneOf(_) => Flags::default(),
            Self::Either(choices) => {
                let tests = choices.iter().flat_map(|choice| &choice.tests);
                tests.fold(Flags::default(), |all, test| all | test.kind.wanted())
            }
        }
    }

    /// The plain twin of [`Condition::holds`].
    fn holds(&self, own: &Flags) -> bool {
        match self {
            Self::AnyOf(flags) => own.meets(flags),
            Self::NoneOf(flags) => !own.meets(flags),
            Self::AnyOrLacking { values, feature } => own.meets(values) || !own.meets(feature),
            Self::Either(choices) => choices.iter().any(|choice| choice.holds(own)),
        }
    }
}

impl Extend<Test> for Condition {
    fn extend<I: IntoIterator<Item = Test>>(&mut self, tests: I) {
        for test in tests {
            match &test.kind {
                TestKind::NoneOf(flags) => {
                    flags.words().for_each(|(index, word)| self.mask(index).forbidden |= word)
                }
                TestKind::AnyOf(flags) if flags.bits().count() == 1 => {
                    flags.words().for_each(|(index, word)| self.mask(index).required |= word)
                }
                &TestKind::AnyOf(flags) => self.others.insert(0, Other::AnyOf(flags.into())),
                &TestKind::AnyOrLacking { values, feature } => self
                    .others
                    .insert(0, Other::AnyOrLacking { values: values.into(), feature: feature.into() }),
                TestKind::Either(choices) => self.others.push(Other::Either(choices.clone())),
            }
            self.tests.push(test);
        }
    }
}

impl Condition {
    pub(super) fn tests(&self) -> &[Test] {
        &self.tests
    }

    fn mask(&mut self, index: usize) -> &mut Mask {
        let place = self.masks.iter().position(|mask| mask.index == index).unwrap_or_else(|| {
            self.masks.push(Mask { index, forbidden: 0, required: 0 });
            self.masks.len() - 1
        });
        &mut self.masks[place]
    }

    #[inline]
    pub(crate) fn holds(&self, flags: &Flags) -> bool {
        self.can_hold(flags, flags)
    }

    /// Whether it can hold of a constituent that has all of `must` and nothing outside `may`.
    #[inline]
    pub(crate) fn can_hold(&self, may: &Flags, must: &Flags) -> bool {
        let fails =
            |mask: &Mask| must.word(mask.index) & mask.forbidden | mask.required & !may.word(mask.index) != 0;
        !self.masks.iter().any(fails) && (self.others.is_empty() || self.others_can_hold(may, must))
    }

    fn others_can_hold(&self, may: &Flags, must: &Flags) -> bool {
        self.others.iter().all(|test| match test {
            Other::AnyOf(flags) => flags.meets(may),
            Other::AnyOrLacking { values, feature } => values.meets(may) || !feature.meets(must),
            Other::Either(choices) => choices.iter().any(|choice| choice.can_hold(may, must)),
        })
    }

    /// The demands that `flags` fail.
    pub(super) fn unmet<'a>(&'a self, flags: &'a Flags) -> impl Iterator<Item = &'a str> {
        self.tests.iter().filter(|test| !test.kind.holds(flags)).map(|test| &*test.demand)
    }

    /// Every flag that it looks at.
    pub(super) fn mentions(&self) -> Flags {
        self.tests.iter().fold(Flags::default(), |all, test| all | test.kind.mentions())
    }

    /// Sets of these marks, of each of which a constituent needs at least one.
    pub(crate) fn needs(&self, marks: Flags) -> impl Iterator<Item = Flags> {
        let (rest, none) = (Flags::ALL - marks, Flags::default());
        let fails = move |test: &&Test| match &test.kind {
            TestKind::AnyOf(flags) => !flags.meets(&rest),
            TestKind::Either(choices) => !choices.iter().any(|choice| choice.can_hold(&rest, &none)),
            TestKind::NoneOf(_) | TestKind::AnyOrLacking { .. } => false,
        };
        self.tests.iter().filter(fails).map(move |test| test.kind.wanted() & marks)
    }

    /// The flags that it rules out whatever else holds.
    pub(crate) fn forbids(&self) -> Flags {
        let own =
            |test: &Test| if let TestKind::NoneOf(flags) = test.kind { flags } else { Flags::default() };
        self.tests.iter().fold(Flags::default(), |all, test| all | own(test))
    }

    /// The number of tests, counting those inside alternatives.
    pub(super) fn size(&self) -> usize {
        let inner = |test: &Test| {
            if let TestKind::Either(choices) = &test.kind { choices.iter().map(Self::size).sum() } else { 0 }
        };
        self.tests.iter().map(|test| 1 + inner(test)).sum()
    }
}
