//! What a rule asks of one constituent.

use std::sync::{Arc, OnceLock};

use super::flags::Flags;

/// Tests that must all hold.
#[derive(Clone, Debug, Default)]
pub(crate) struct Condition {
    /// The tests as they are run, compiled when they first are.
    program: OnceLock<(Program, Start)>,
    tests: Vec<Test>,
}

impl PartialEq for Condition {
    fn eq(&self, other: &Self) -> bool {
        self.tests == other.tests
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Test {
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
            Self::Either(choices) => choices.iter().any(|choice| choice.unmet(own).next().is_none()),
        }
    }
}

impl Extend<Test> for Condition {
    fn extend<I: IntoIterator<Item = Test>>(&mut self, tests: I) {
        self.tests.extend(tests);
        self.program.take();
    }
}

impl Condition {
    pub(crate) fn tests(&self) -> &[Test] {
        &self.tests
    }

    #[inline]
    pub(crate) fn holds(&self, flags: &Flags) -> bool {
        self.can_hold(flags, flags)
    }

    /// Whether it can hold of a constituent that has all of `must` and nothing outside `may`.
    #[inline]
    pub(crate) fn can_hold(&self, may: &Flags, must: &Flags) -> bool {
        let (program, start) = self.program.get_or_init(|| {
            let mut program = Program::default();
            let start = program.add(self);
            (program, start)
        });
        program.run(*start, may, must)
    }

    /// The demands that `flags` fail.
    pub(crate) fn unmet<'a>(&'a self, flags: &'a Flags) -> impl Iterator<Item = &'a str> {
        self.tests.iter().filter(|test| !test.kind.holds(flags)).map(|test| &*test.demand)
    }

    /// Every flag that it looks at.
    pub(crate) fn mentions(&self) -> Flags {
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

    /// Whether it is no more than what it [needs](Self::needs) and [forbids](Self::forbids), and if so the number of needs.
    pub(crate) fn plain_needs(&self) -> Option<usize> {
        let is_need = |own: &Self| matches!(own.tests[..], [Test { kind: TestKind::AnyOf(_), .. }]);
        self.tests.iter().try_fold(0, |count, test| match &test.kind {
            TestKind::NoneOf(_) => Some(count),
            TestKind::AnyOf(_) => Some(count + 1),
            TestKind::Either(choices) => choices.iter().all(is_need).then_some(count + 1),
            TestKind::AnyOrLacking { .. } => None,
        })
    }

    /// The flags that it rules out whatever else holds.
    pub(crate) fn forbids(&self) -> Flags {
        let own =
            |test: &Test| if let TestKind::NoneOf(flags) = test.kind { flags } else { Flags::default() };
        self.tests.iter().fold(Flags::default(), |all, test| all | own(test))
    }

    /// The number of tests, counting those inside alternatives.
    pub(crate) fn size(&self) -> usize {
        let inner = |test: &Test| {
            if let TestKind::Either(choices) = &test.kind { choices.iter().map(Self::size).sum() } else { 0 }
        };
        self.tests.iter().map(|test| 1 + inner(test)).sum()
    }
}

/// One look at one word of the flags.
#[derive(Clone, Copy, Debug)]
struct Look {
    mask: u64,
    index: u8,
    /// Whether it is at the flags that a constituent must have, and not at those that it may.
    at_certain: bool,
    /// Where to go on if none of the mask is there, and if some is.
    next: [u32; 2],
}

const HOLDS: u32 = u32::MAX;
const FAILS: u32 = u32::MAX - 1;

/// Conditions as looks that lead to one another, in one run of memory. Each leads to earlier ones only.
#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    looks: Vec<Look>,
}

/// The first look of one condition.
pub(crate) type Start = u32;

impl Program {
    pub(crate) fn add(&mut self, condition: &Condition) -> Start {
        self.all(condition, HOLDS, FAILS)
    }

    /// Adds the looks for a condition, and returns the first. The tests that most often fail are run first.
    fn all(&mut self, condition: &Condition, mut then: u32, otherwise: u32) -> u32 {
        for test in &condition.tests {
            match &test.kind {
                TestKind::Either(choices) => {
                    then = choices.iter().rfold(otherwise, |next, choice| self.all(choice, then, next));
                }
                TestKind::AnyOrLacking { values, feature } => {
                    let lacking = self.any(feature, true, otherwise, then);
                    then = self.any(values, false, then, lacking);
                }
                TestKind::AnyOf(_) | TestKind::NoneOf(_) => {}
            }
        }
        then = self.any(&condition.forbids(), true, otherwise, then);
        for test in &condition.tests {
            if let TestKind::AnyOf(flags) = &test.kind {
                then = self.any(flags, false, then, otherwise);
            }
        }
        then
    }

    fn any(&mut self, flags: &Flags, at_certain: bool, then: u32, otherwise: u32) -> u32 {
        flags.words().fold(otherwise, |otherwise, (index, mask)| {
            self.looks.push(Look { mask, index: index as u8, at_certain, next: [otherwise, then] });
            self.looks.len() as u32 - 1
        })
    }

    #[inline]
    pub(crate) fn run(&self, mut at: Start, may: &Flags, must: &Flags) -> bool {
        while let Some(look) = self.looks.get(at as usize) {
            let flags = if look.at_certain { must } else { may };
            at = if flags.word(look.index.into()) & look.mask == 0 { look.next[0] } else { look.next[1] };
        }
        at == HOLDS
    }
}
