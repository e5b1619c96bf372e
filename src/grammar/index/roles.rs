//! What a word might become, as masks of the rules that it could ever take part in.

use super::filter::RuleFilter;
use super::reach::Reach;
use crate::grammar::rules::flags::Flags;
use crate::grammar::rules::masks::{Masks, bits, members, overlap};
use crate::grammar::rules::rule::{Force, RootRule, Rule, Side, State};
use crate::grammar::rules::symbols::WORD;

const TAKING: usize = 0;
const HEADING: usize = 2;
const DEPENDING: usize = 4;

/// An over-estimate of the rules that a word can ever take part in.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Roles {
    masks: Masks,
    pub roots: Box<[usize]>,
    /// The rules that lower their link, [folded]: those that it may hold a word by on each side, be the real head by,
    /// and depend by.
    pub holding: [u64; 2],
    pub hosting: u64,
    pub lifted: u64,
    /// Whether it may depend by a rule that changes its head's grammemes.
    pub reinflects: bool,
}

/// The bit of the `rank`th rule of a short list. Past 64 of them, several share one.
pub(crate) fn folded(rank: usize) -> u64 {
    1 << (rank % 64)
}

/// The rules of a list that these bits may stand for.
#[inline]
pub(crate) fn unfolded(rules: &[usize], folded: u64) -> impl Iterator<Item = usize> {
    bits(folded).flat_map(|bit| rules[bit..].iter().step_by(64).copied())
}

/// What roles depend on of a grammar.
#[derive(Clone, Copy)]
pub(crate) struct RuleSet<'a> {
    pub rules: &'a [Rule],
    pub roots: &'a [RootRule],
    pub categories: usize,
    pub lowering: &'a [usize],
}

/// Finds the roles of words under one grammar.
pub(crate) struct RoleFinder {
    /// Whether the rules that change grammemes are left out.
    steady: bool,
    as_head: RuleFilter,
    as_dependent: RuleFilter,
    /// The same as `as_head`, but for the real heads of lowered links.
    as_host: RuleFilter,
    /// For each side, the rules that may take a dependent there, and that may give a link.
    allowed: Masks,
    /// For each category, the rules by which a head grows into it.
    making: Masks,
    /// For each rule, every flag that it may give.
    gifts: Vec<Flags>,
}

impl RoleFinder {
    pub(crate) fn new(rules: &[Rule], categories: usize, steady: bool) -> Self {
        let growing: Vec<_> = rules.iter().filter(|rule| !(steady && rule.reinflects)).collect();
        let given = growing.iter().fold(Flags::one(WORD), |all, rule| all | rule.effect.gives());
        let taken = growing.iter().fold(Flags::one(WORD), |all, rule| all | rule.effect.cleared);
        // A word has the mark `word`, so a demand for it tells nothing.
        let filter = |parts: &[&_]| RuleFilter::new(parts, categories, given, taken);
        let mut making = Masks::new(rules.len(), categories);
        let (heads, dependents): (Vec<_>, Vec<_>) =
            rules.iter().map(|rule| (&rule.head, &rule.dependent)).unzip();
        let hosts: Vec<_> =
            rules.iter().map(|rule| rule.lowering.as_ref().map_or(&rule.head, |own| &own.head)).collect();
        let mut allowed = Masks::new(rules.len(), DEPENDING);
        for (index, rule) in rules.iter().enumerate() {
            rule.result.inspect(|&result| making.set(result.into(), index, !(steady && rule.reinflects)));
            for side in Side::BOTH.into_iter().filter(|&side| rule.allows(side)) {
                allowed.set(TAKING + side as usize, index, true);
                allowed.set(HEADING + side as usize, index, rule.force != Force::Forbid);
            }
        }
        Self {
            steady,
            allowed,
            as_host: filter(&hosts),
            as_head: filter(&heads),
            as_dependent: filter(&dependents),
            making,
            gifts: rules.iter().map(|rule| rule.effect.gives()).collect(),
        }
    }

    /// The categories that a word may grow into, and the rules that it may head, as far as the filter tells.
    fn growth(&self, state: &State, categories: usize) -> (Flags, Vec<u64>) {
        let (mut reached, passing) = (Flags::one(state.category.into()), self.as_head.passing(&state.flags));
        loop {
            let (rules, before) = (self.as_head.among(&passing, &reached), reached);
            (0..categories)
                .filter(|&made| overlap(&rules, self.making.get(made)))
                .for_each(|made| reached.insert(made));
            if reached == before {
                return (reached, rules);
            }
        }
    }

    /// By the filters alone, which is many times faster and lets more rules through.
    pub(crate) fn rough_roles(&self, state: &State, grammar: RuleSet<'_>) -> Roles {
        let mut masks = Masks::new(grammar.rules.len(), DEPENDING + 1);
        let (reached, head) = self.growth(state, grammar.categories);
        let [host, depending] = [&self.as_host, &self.as_dependent]
            .map(|filter| filter.among(&filter.passing(&state.flags), &reached));
        for side in Side::BOTH.map(|side| side as usize) {
            for (word, (head, host)) in head.iter().zip(&host).enumerate() {
                masks.get_mut(TAKING + side)[word] = head & self.allowed.word(TAKING + side, word);
                masks.get_mut(HEADING + side)[word] = host & self.allowed.word(HEADING + side, word);
            }
        }
        masks.get_mut(DEPENDING).copy_from_slice(&depending);
        Roles::new(masks, (0..grammar.roots.len()).collect(), grammar)
    }

    pub(crate) fn roles(&self, state: &State, grammar: RuleSet<'_>) -> Roles {
        let RuleSet { rules, roots, .. } = grammar;
        let (mut reach, mut masks) = (Reach::of(state), Masks::new(rules.len(), DEPENDING + 1));
        let mut waiting: Vec<usize> = members(&self.growth(state, grammar.categories).1).collect();
        loop {
            let before = reach;
            waiting.retain(|&index| {
                let rule = &rules[index];
                if !reach.may_be(&rule.head) {
                    return true;
                }
                for side in Side::BOTH.into_iter().filter(|&side| rule.allows(side)) {
                    masks.set(TAKING + side as usize, index, true);
                    let heads = rule.force != Force::Forbid && rule.lowering.is_none();
                    masks.set(HEADING + side as usize, index, heads);
                }
                if rule.force != Force::Forbid && !(self.steady && rule.reinflects) {
                    reach.take(rule, &self.gifts[index]);
                }
                false
            });
            if reach == before {
                break;
            }
        }
        for &index in grammar.lowering {
            let heads = rules[index].lowering.as_ref().is_some_and(|lowering| reach.may_be(&lowering.head));
            for side in Side::BOTH.into_iter().filter(|&side| rules[index].allows(side)) {
                masks.set(HEADING + side as usize, index, heads);
            }
        }
        for index in
            members(&self.as_dependent.among(&self.as_dependent.passing(&state.flags), &reach.categories))
        {
            masks.set(DEPENDING, index, reach.may_be(&rules[index].dependent));
        }
        Roles::new(masks, (0..roots.len()).filter(|&root| reach.may_be(&roots[root].part)).collect(), grammar)
    }
}

impl Roles {
    fn new(masks: Masks, roots: Box<[usize]>, grammar: RuleSet<'_>) -> Self {
        let fold = |rules: &[usize], set: usize| {
            let own = rules.iter().enumerate().filter(|(_, rule)| masks.has(set, **rule));
            own.fold(0, |all, (rank, _)| all | folded(rank))
        };
        let either_side = |rules: &[usize], set: usize| fold(rules, set) | fold(rules, set + 1);
        let holding = [TAKING, TAKING + 1].map(|set| fold(grammar.lowering, set));
        let (hosting, lifted) = (either_side(grammar.lowering, HEADING), fold(grammar.lowering, DEPENDING));
        let reinflects = members(masks.get(DEPENDING)).any(|rule| grammar.rules[rule].reinflects);
        Self { masks, roots, holding, hosting, lifted, reinflects }
    }

    /// The rules that may fit it as the head of a dependent on that side.
    #[inline]
    pub(crate) fn taking(&self, side: Side) -> &[u64] {
        self.masks.get(TAKING + side as usize)
    }

    /// The rules whose link it may head: for one that lowers its link, as the real head.
    #[inline]
    pub(crate) fn heading(&self, side: Side) -> &[u64] {
        self.masks.get(HEADING + side as usize)
    }

    #[inline]
    pub(crate) fn depending(&self) -> &[u64] {
        self.masks.get(DEPENDING)
    }
}
