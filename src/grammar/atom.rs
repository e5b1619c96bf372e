//! Readings as one-word constituents. Those that rules cannot tell apart are one atom, which threads share.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::reach::Reach;
use super::rule::{Force, RootRule, Rule, Side, State};
use crate::hash::FastMap;

/// Past this many, atoms are no longer shared, so that memory is bounded.
const MOST_ATOMS: usize = 20_000;

pub(crate) struct Atom {
    pub state: State,
    /// The word rule that made it.
    pub rule: Option<u16>,
    /// Its place among the shared ones.
    pub number: Option<usize>,
    /// In any sentence, and in one where no rule can change its grammemes.
    prospects: [OnceLock<Prospects>; 2],
}

/// What an atom might become: an over-estimate of the rules that it can ever take part in, as bit masks.
pub(crate) struct Prospects {
    masks: Box<[u64]>,
    width: usize,
    pub roots: Box<[usize]>,
    /// The rules that insist or forbid, folded into one word: those that it may head, and depend by.
    decides: u64,
    is_decided: u64,
}

/// Whether a bit mask of rules holds this one.
#[inline]
pub(crate) fn has_rule(mask: &[u64], rule: usize) -> bool {
    mask[rule / 64] >> (rule % 64) & 1 == 1
}

const TAKING: usize = 0;
const HEADING: usize = 2;
const DEPENDING: usize = 4;

impl Prospects {
    fn new(state: &State, rules: &[Rule], roots: &[RootRule], steady: bool) -> Self {
        let (reach, width) = (
            Reach::of(state, rules.iter().filter(|rule| !(steady && rule.reinflects))),
            rules.len().div_ceil(64),
        );
        let (mut masks, mut decides, mut is_decided) = (vec![0; (DEPENDING + 1) * width], 0, 0);
        let mut deciding = 1u64;
        for (index, rule) in rules.iter().enumerate() {
            let mut set = |mask: usize, member: bool| {
                masks[mask * width + index / 64] |= u64::from(member) << (index % 64)
            };
            let (takes, depends) = (reach.may_be(&rule.head), reach.may_be(&rule.dependent));
            let heads = rule.lowering.as_ref().map_or(takes, |lowering| reach.may_be(&lowering.head));
            for side in Side::BOTH.into_iter().filter(|&side| rule.allows(side)) {
                set(TAKING + side as usize, takes);
                set(HEADING + side as usize, heads && rule.force != Force::Forbid);
            }
            set(DEPENDING, depends);
            if rule.force != Force::Allow {
                decides |= deciding * u64::from(takes);
                is_decided |= deciding * u64::from(depends);
                deciding = deciding.rotate_left(1);
            }
        }
        let roots = (0..roots.len()).filter(|&root| reach.may_be(&roots[root].part)).collect();
        Self { masks: masks.into(), width, roots, decides, is_decided }
    }

    /// Whether it may head a rule that insists or forbids.
    #[inline]
    pub(crate) fn decides(&self) -> bool {
        self.decides != 0
    }

    /// Whether it may do so with that dependent.
    #[inline]
    pub(crate) fn decides_on(&self, dependent: &Self) -> bool {
        self.decides & dependent.is_decided != 0
    }

    #[inline]
    fn mask(&self, mask: usize) -> &[u64] {
        &self.masks[mask * self.width..][..self.width]
    }

    /// The rules that may fit it as the head of a dependent on that side.
    #[inline]
    pub(crate) fn taking(&self, side: Side) -> &[u64] {
        self.mask(TAKING + side as usize)
    }

    /// The rules whose link it may head: for one that lowers its link, as the real head.
    #[inline]
    pub(crate) fn heading(&self, side: Side) -> &[u64] {
        self.mask(HEADING + side as usize)
    }

    #[inline]
    pub(crate) fn depending(&self) -> &[u64] {
        self.mask(DEPENDING)
    }
}

impl Atom {
    #[inline]
    pub(super) fn prospects(&self, rules: &[Rule], roots: &[RootRule], steady: bool) -> &Prospects {
        self.prospects[usize::from(steady)].get_or_init(|| Prospects::new(&self.state, rules, roots, steady))
    }
}

type Key = (State, Option<u16>);

/// The atoms met so far under one grammar.
#[derive(Default)]
pub(super) struct Atoms(Mutex<FastMap<Key, Arc<Atom>>>);

impl Atoms {
    pub(super) fn get(&self, state: State, rule: Option<u16>) -> Arc<Atom> {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(atom) = known.get(&(state, rule)) {
            return atom.clone();
        }
        let number = Some(known.len()).filter(|&number| number < MOST_ATOMS);
        let atom = Arc::new(Atom { state, rule, number, prospects: Default::default() });
        if number.is_some() {
            known.insert((state, rule), atom.clone());
        }
        atom
    }
}
