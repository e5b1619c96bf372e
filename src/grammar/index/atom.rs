//! Readings as one-word constituents. Those that rules cannot tell apart are one atom, which threads share.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::filter::RuleFilter;
use super::roles::{RoleFinder, Roles, RuleSet};
use crate::grammar::rules::flags::Flags;
use crate::grammar::rules::rule::{Part, Rule, State};
use crate::hash::{FastMap, FastSet};

/// Past this many, atoms are no longer shared, so that memory is bounded.
const MOST_ATOMS: usize = 40_000;

/// How closely an atom's roles are told.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Precision {
    /// Quickly found, with many rules that can never apply.
    Rough,
    Close,
    /// For a sentence in which no rule can change its grammemes.
    Steady,
}

#[repr(C)]
pub(crate) struct Atom {
    pub state: State,
    /// The word rule that made it. It lies beside the state, with which it is loaded.
    pub rule: Option<u16>,
    /// Its place among the shared ones.
    pub number: Option<usize>,
    /// By [`Precision`].
    roles: [OnceLock<Arc<Roles>>; 3],
}

/// The atoms met so far under one grammar.
#[derive(Default)]
pub(crate) struct Atoms {
    /// By the hash of the state and the rule.
    atoms: Mutex<FastMap<u64, Arc<Atom>>>,
    /// Many atoms have the same.
    roles: Mutex<FastSet<Arc<Roles>>>,
    finders: [OnceLock<RoleFinder>; 2],
    filters: OnceLock<[RuleFilter; 2]>,
}

impl Atoms {
    pub(crate) fn get(&self, state: State, rule: Option<u16>) -> Arc<Atom> {
        let key = state.digest() ^ rule.map_or(0, |rule| u64::from(rule) + 1);
        let mut known = self.atoms.lock().unwrap_or_else(PoisonError::into_inner);
        let number = match known.get(&key) {
            Some(atom) if atom.state == state && atom.rule == rule => return atom.clone(),
            Some(_) => None,
            None => Some(known.len()).filter(|&number| number < MOST_ATOMS),
        };
        let atom = Arc::new(Atom { state, rule, number, roles: Default::default() });
        if number.is_some() {
            known.insert(key, atom.clone());
        }
        atom
    }

    /// The filters of the rules that take a constituent as it stands: as a head, and as a dependent.
    #[inline]
    pub(crate) fn filters(&self, rules: &[Rule], categories: usize) -> &[RuleFilter; 2] {
        let filter = |part: fn(&Rule) -> &Part| {
            RuleFilter::new(
                &rules.iter().map(part).collect::<Vec<_>>(),
                categories,
                Flags::default(),
                Flags::default(),
            )
        };
        self.filters.get_or_init(|| [filter(|rule| &rule.head), filter(|rule| &rule.dependent)])
    }

    #[inline]
    pub(crate) fn roles<'a>(&self, atom: &'a Atom, precision: Precision, grammar: RuleSet<'_>) -> &'a Roles {
        atom.roles[precision as usize].get_or_init(|| {
            let steady = precision == Precision::Steady;
            let finder = self.finders[usize::from(steady)]
                .get_or_init(|| RoleFinder::new(grammar.rules, grammar.categories, steady));
            let own = Arc::new(match precision {
                Precision::Rough => finder.rough_roles(&atom.state, grammar),
                _ => finder.roles(&atom.state, grammar),
            });
            let mut known = self.roles.lock().unwrap_or_else(PoisonError::into_inner);
            if known.len() < MOST_ATOMS {
                known.insert(own.clone());
            }
            known.get(&own).cloned().unwrap_or(own)
        })
    }
}
