//! Compiled rules, and the states of constituents that they join.

use super::condition::Condition;
use super::flags::Flags;
use super::symbols::{Feature, WORD};

pub(crate) const UD_RELATIONS: &str = "acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj \
    dep det discourse dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan \
    parataxis punct reparandum vocative xcomp";

/// All that rules can see of a constituent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct State {
    pub flags: Flags,
    pub category: u16,
    /// The outermost layer used so far on the side where the head is taking dependents.
    pub layer: u8,
    /// Whether the head has taken a right dependent. It takes no left ones after that, so each
    /// tree is built in one order only.
    pub turned: bool,
}

impl State {
    pub(crate) fn digest(&self) -> u64 {
        self.flags.digest(
            (u64::from(self.category) << 9 | u64::from(self.layer) << 1 | u64::from(self.turned))
                .wrapping_mul(0x9e37_79b9_7f4a_7c15),
        )
    }
}

/// Where a dependent stands from its head.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    pub(crate) const BOTH: [Self; 2] = [Self::Left, Self::Right];

    pub(crate) fn other(self) -> Self {
        if self == Self::Left { Self::Right } else { Self::Left }
    }

    pub(crate) fn of(head: usize, dependent: usize) -> Self {
        if dependent < head { Self::Left } else { Self::Right }
    }
}

/// What a rule asks of its head, its dependent or the root.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    /// A set of category numbers.
    pub categories: Flags,
    pub condition: Condition,
}

impl Part {
    /// Whether it takes single words only.
    pub(crate) fn is_word(&self) -> bool {
        self.condition.needs(Flags::one(WORD)).next().is_some()
    }

    #[inline]
    pub(crate) fn accepts(&self, state: &State) -> bool {
        self.categories.has(state.category.into()) && self.condition.holds(&state.flags)
    }
}

/// How a rule changes the head's flags.
#[derive(Clone, Debug, Default)]
pub(crate) struct Effect {
    pub cleared: Flags,
    pub set: Flags,
    /// Taken over from the dependent, where it has them.
    pub copied: Flags,
    /// What the marks that it sets take along, from the dependent or, in a word rule, from the word.
    pub carried: Vec<Carried>,
}

/// A value of a feature, and the flag that stands for it under a mark.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Carried {
    pub from: usize,
    pub to: usize,
}

impl Effect {
    pub(crate) fn apply(&self, head: &Flags, source: &Flags) -> Flags {
        let mut flags = (*head - self.cleared) | self.set | (*source & self.copied);
        self.carried.iter().filter(|value| source.has(value.from)).for_each(|value| flags.insert(value.to));
        flags
    }

    /// The flags of the dependent that it reads.
    pub(crate) fn reads(&self) -> Flags {
        self.carried.iter().fold(self.copied, |all, value| all | Flags::one(value.from))
    }

    /// Every flag that it may give.
    pub(crate) fn gives(&self) -> Flags {
        self.carried.iter().fold(self.set | self.copied, |all, value| all | Flags::one(value.to))
    }
}

/// A feature of the head and one of the dependent that must share a value. Most often they are the same
/// feature; if not, one is the other as a mark carries it, and their values stand in the same order.
#[derive(Clone, Debug)]
pub(crate) struct Agreement {
    pub head: Feature,
    pub dependent: Feature,
}

impl Agreement {
    pub(crate) fn clashes(&self, head: &Flags, dependent: &Flags) -> bool {
        let mut values = self.head.values.bits().zip(self.dependent.values.bits());
        head.meets(&self.head.values)
            && dependent.meets(&self.dependent.values)
            && !values.any(|(own, other)| head.has(own) && dependent.has(other))
    }
}

/// What a rule does to a pair that it fits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Force {
    /// It may join them, beside the rules for other relations.
    Allow,
    /// It alone may join them, and the network is not asked about the relation.
    Insist,
    /// No rule may give them its relation.
    Forbid,
}

/// The most links between the word that a rule attaches a dependent to and its real head.
pub(crate) const LONGEST_PATH: usize = 3;

/// How a link is lowered from the word that the chart attaches it to, to its real head.
#[derive(Clone, Debug)]
pub(crate) struct Lowering {
    /// The ways down. Each step of one is a set of relations.
    pub paths: Vec<Vec<Vec<usize>>>,
    /// What is asked of the real head, with all its own dependents, and what it must agree in.
    pub head: Part,
    pub agree: Vec<Agreement>,
}

/// A binary rule.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub name: String,
    pub head: Part,
    pub dependent: Part,
    /// `None` keeps the head's category.
    pub result: Option<u16>,
    /// Where the dependent stands in the production as written.
    pub side: Side,
    pub either_order: bool,
    pub relation: usize,
    pub agree: Vec<Agreement>,
    pub layer: Option<u8>,
    pub effect: Effect,
    /// Whether it changes the head's own grammemes, with `take` or `set`.
    pub reinflects: bool,
    pub relaxed: bool,
    /// For a fault, the rules that it stands in for. A fault is relaxed too.
    pub breaks: Option<Vec<usize>>,
    pub force: Force,
    pub lowering: Option<Lowering>,
    /// Whether the dependent is a preposition that the three-word weight should see.
    pub preposition: bool,
    pub examples: Vec<String>,
}

impl Rule {
    pub(crate) fn allows(&self, side: Side) -> bool {
        self.either_order || side == self.side
    }

    /// Whether it takes single words only, which are then neighbours.
    pub(crate) fn joins_neighbours(&self) -> bool {
        self.lowering.is_none() && self.head.is_word() && self.dependent.is_word()
    }

    /// Whether the head has not yet gone past this rule's side and layer.
    pub(crate) fn is_in_turn(&self, head: &State, side: Side) -> bool {
        match (side, head.turned) {
            (Side::Left, true) => false,
            (Side::Right, false) => true,
            _ => self.layer.is_none_or(|layer| layer >= head.layer),
        }
    }

    /// The features on which both have a value and no value in common.
    pub(crate) fn clashes<'a>(
        &'a self,
        head: &'a State,
        dependent: &'a State,
    ) -> impl Iterator<Item = &'a Agreement> {
        self.agree.iter().filter(|agreement| agreement.clashes(&head.flags, &dependent.flags))
    }

    #[cfg(test)]
    pub(crate) fn joins(&self, head: &State, dependent: &State, side: Side) -> bool {
        self.is_in_turn(head, side) && self.fits(head, dependent, side)
    }

    /// Whether it is about this pair, whatever the head has taken on its other side.
    pub(crate) fn fits(&self, head: &State, dependent: &State, side: Side) -> bool {
        self.allows(side)
            && self.head.accepts(head)
            && self.dependent.accepts(dependent)
            && self.clashes(head, dependent).next().is_none()
    }

    pub(crate) fn apply(&self, head: &State, dependent: &State, side: Side) -> State {
        let turned = side == Side::Right;
        State {
            flags: self.effect.apply(&(head.flags - Flags::one(WORD)), &dependent.flags),
            category: self.result.unwrap_or(head.category),
            layer: self.layer.unwrap_or(if turned == head.turned { head.layer } else { 0 }),
            turned,
        }
    }
}

/// A lexical rule: it turns a reading into a constituent.
#[derive(Clone, Debug)]
pub(crate) struct WordRule {
    pub name: String,
    pub category: u16,
    pub condition: Condition,
    pub effect: Effect,
}

/// What a whole sentence may be.
#[derive(Clone, Debug)]
pub(crate) struct RootRule {
    pub name: String,
    pub part: Part,
    pub relaxed: bool,
}

/// Every number that makes up the `type` criterion. They lie apart from the rules so that `tune`
/// can change them without compiling the grammar again.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct TypeWeights {
    pub relations: Vec<f32>,
    /// For each binary rule, by the [`Side`] of its dependent.
    pub rules: Vec<[f32; 2]>,
    pub words: Vec<f32>,
    pub roots: Vec<f32>,
    /// What every relaxed rule pays on top of its weight.
    pub penalty: f32,
    /// What a fault pays on top of that.
    pub fault: f32,
}

/// The flags that binary and root rules can tell apart, by the parts that count.
pub(crate) fn visible_flags(rules: &[Rule], roots: &[RootRule], counts: impl Fn(&Part) -> bool) -> Flags {
    let parts = rules
        .iter()
        .flat_map(|rule| [&rule.head, &rule.dependent])
        .chain(roots.iter().map(|root| &root.part));
    let lowerings = || rules.iter().flat_map(|rule| &rule.lowering);
    let parts = parts.chain(lowerings().map(|lowering| &lowering.head));
    let agreed = rules
        .iter()
        .flat_map(|rule| &rule.agree)
        .chain(lowerings().flat_map(|lowering| &lowering.agree))
        .map(|pair| pair.head.values | pair.dependent.values);
    let carried = rules.iter().flat_map(|rule| &rule.effect.carried).map(|value| Flags::one(value.from));
    parts
        .filter(|part| counts(part))
        .map(|part| part.condition.mentions())
        .chain(agreed)
        .chain(carried)
        .fold(Flags::default(), |all, flags| all | flags)
}
