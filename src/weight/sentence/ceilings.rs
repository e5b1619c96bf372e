//! What only a search by true bounds needs: every reading, and a ceiling for every link.

use super::{Weights, WeightsMemory};
use crate::criterion::Criterion;
use crate::grammar::masks::{add_rules, has_rule, overlap};
use crate::grammar::{Precision, Side};
use crate::weight::criteria::UNLIKELIEST;

impl Weights<'_> {
    /// Prepares every leaf, and finds the ceilings.
    pub(crate) fn prepare_all(&mut self) {
        if std::mem::replace(&mut self.is_whole, true) {
            return;
        }
        for leaf in 0..self.atoms.len() {
            self.roles[leaf] = Some(self.criteria.grammar.roles(self.find_atom(leaf), Precision::Steady));
            self.memory.leaves[leaf].steady = true;
        }
        self.find_roles();
        self.find_ceilings();
        self.forget_links();
    }

    /// Undoes that, so that a search finds the same whatever was asked before it.
    pub(crate) fn forget_roles(&mut self) {
        if std::mem::take(&mut self.is_whole) {
            self.memory.outstanding.fill(false);
            self.roles.fill(None);
            self.forget_links();
        }
    }

    /// A numeral can give a noun any case. Knowing where there is none makes the chart's bounds far tighter.
    fn find_roles(&mut self) {
        let (grammar, reinflecting) = (&*self.criteria.grammar, &self.criteria.reinflecting);
        let WeightsMemory { leaves, starts, rules: offered, .. } = &mut *self.memory;
        // A word that is reinflected from one side may then reinflect one on the other, so this goes to and fro.
        let (words, mut side, mut passes_left) = (self.entries.len(), Side::Left, 2);
        while passes_left > 0 {
            passes_left -= 1;
            offered.clear();
            offered.resize(reinflecting.len(), 0);
            let mut is_any_offered = false;
            for word in (0..words).map(|at| if side == Side::Left { at } else { words - 1 - at }) {
                for leaf in (starts[word]..starts[word + 1]).filter(|_| is_any_offered) {
                    if leaves[leaf].steady
                        && self.roles[leaf].is_some_and(|roles| overlap(roles.taking(side), offered))
                    {
                        (leaves[leaf].steady, passes_left) = (false, 1);
                        self.roles[leaf] = self.atoms[leaf].map(|atom| grammar.roles(atom, Precision::Close));
                    }
                }
                for roles in self.roles[starts[word]..starts[word + 1]].iter().flatten() {
                    if roles.reinflects {
                        let rules = roles.depending().iter().zip(reinflecting);
                        offered.iter_mut().zip(rules).for_each(|(all, (own, rules))| *all |= own & rules);
                        is_any_offered = true;
                    }
                }
            }
            side = side.other();
        }
    }

    /// For each head, a quick upper bound on the weight of any link to it.
    pub(crate) fn ceilings(&self, dependent: usize) -> &[f32] {
        &self.memory.ceilings[dependent * self.words()..][..self.words()]
    }

    /// A heavy rule raises the ceilings of the words that it can take, and of no others.
    fn find_ceilings(&mut self) {
        let (criteria, words) = (self.criteria, self.words());
        let rest = (self.k(Criterion::Context) * UNLIKELIEST).max(0.0) + self.steering.headroom();
        let mut possible = std::mem::take(&mut self.memory.rules);
        self.memory.ceilings.clear();
        for word in 0..words {
            possible.fill(0);
            for leaf in self.leaves_of(word) {
                add_rules(&mut possible, self.roles(leaf).depending());
            }
            self.memory.outstanding[word] = overlap(&possible, &criteria.outstanding);
            let mut rules =
                criteria.heaviest.iter().filter(|(rule, _)| has_rule(&possible, *rule)).peekable();
            let near = rules.peek().map_or(f32::NEG_INFINITY, |rule| rule.1);
            let far = rules
                .find(|(rule, _)| has_rule(&criteria.grammar.far_reaching, *rule))
                .map_or(f32::NEG_INFINITY, |rule| rule.1);
            let arcs = &self.memory.arcs[word * words..][..words];
            let (start, headroom) = (self.memory.ceilings.len(), self.memory.headrooms[word]);
            self.memory.ceilings.extend(arcs.iter().map(|arc| arc + (rest + headroom + far)));
            for (head, arc) in arcs.iter().enumerate().take(word + 2).skip(word.saturating_sub(1)) {
                let own = if head == word { criteria.heaviest_root } else { headroom + near };
                self.memory.ceilings[start + head] = arc + (rest + own);
            }
        }
        self.memory.rules = possible;
    }
}
