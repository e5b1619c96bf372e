//! Joining the constituents of two neighbouring cells.

use super::{Inputs, Pair, Step, Table};
use crate::chart::bounds::{Bounds, Estimate};
use crate::chart::cell::{Cell, Constituent, NONE, Split};
use crate::chart::projective::{least, most};
use crate::chart::states::Meeting;
use crate::grammar::Side;
use crate::weight::Likely;

/// The work of trying the rules on a pair and of offering a constituent, beside a glance at a pair.
const JOIN: usize = 12;
const OFFER: usize = 12;

impl Table {
    pub(super) fn join_cells(&mut self, left: &Cell, right: &Cell, end: usize, inputs: &mut Inputs<'_, '_>) {
        let span = left.start..end;
        for (heads, dependents, side) in [(right, left, Side::Left), (left, right, Side::Right)] {
            let (mut rank, last) = (0, if side == Side::Left { heads.start } else { end });
            for head in heads.constituents.clone() {
                let Constituent { word, leaf, regret, excess, end, .. } = self.constituents[head];
                if side == Side::Left && word + 1 != end {
                    continue;
                }
                self.work += 2;
                let estimate = inputs.bounds.estimate(leaf as usize, word.into(), span.clone());
                let both = excess + dependents.excess;
                if !self.admits(span.start, estimate.floor + both, both, inputs) {
                    continue;
                }
                rank += 1;
                let most_tried = if dependents.start + 1 == last {
                    usize::MAX
                } else {
                    (inputs.limits.pairs / rank).max(1)
                };
                if dependents.dependents.len() > most_tried {
                    self.lose(estimate.floor + both);
                }
                self.work += dependents.dependents.len().min(most_tried);
                let so_far = estimate.floor - estimate.within + regret;
                for at in dependents.dependents.clone().take(most_tried) {
                    let dependent = self.dependents[at];
                    let other = &self.constituents[dependent as usize];
                    let link = inputs.bounds.under(other.leaf as usize, leaf as usize, word.into());
                    if self.admits(span.start, so_far + other.regret + link, excess + other.excess, inputs) {
                        self.join([head as u32, dependent], side, estimate, inputs);
                    }
                }
            }
        }
    }

    /// Tries every rule on one pair.
    fn join(&mut self, places: [u32; 2], side: Side, estimate: Estimate, inputs: &mut Inputs<'_, '_>) {
        let [head, dependent] = places.map(|place| self.constituents[place as usize]);
        let (pair, bounds) = (Pair { head, dependent, places, side, estimate }, inputs.bounds);
        self.work += JOIN;
        let roles = [head.leaf, dependent.leaf].map(|leaf| inputs.weights.roles(leaf as usize));
        let meeting = Meeting { head: head.state, dependent: dependent.state, side, roles };
        let mut best = self.find_links(&pair, &meeting, inputs);
        let plain =
            |rule, link| Step { rule, link, held: head.held, lowered: NONE, floor: f32::NEG_INFINITY };
        let may_cross =
            dependent.held != NONE || bounds.crossings.as_host(dependent.word.into()) < f32::INFINITY;
        for index in 0..self.rules.len() {
            let step = plain(self.rules[index], self.links[index]);
            if dependent.held == NONE {
                self.take(&pair, step, inputs);
            }
            if may_cross {
                self.host(&pair, step, inputs);
            }
        }
        if bounds.crossings.regret(dependent.leaf as usize, head.word.into()) < f32::INFINITY {
            self.rules.clear();
            inputs.states.lifting(&meeting, &mut self.rules);
            for index in 0..self.rules.len() {
                best = most(self.lift(&pair, plain(self.rules[index], 0.0), inputs), best);
            }
        }
        if inputs.limits.is_beam() {
            self.note(head.leaf as usize, dependent.leaf as usize, best, bounds);
        }
    }

    /// Leaves in `rules` and `links` the ways to join a pair, but for relations too unlikely for the limits.
    /// Returns the most that the link can weigh.
    fn find_links(&mut self, pair: &Pair, meeting: &Meeting<'_>, inputs: &mut Inputs<'_, '_>) -> f32 {
        let (Pair { head, dependent, estimate, .. }, Inputs { states, weights, bounds, limits }) =
            (pair, inputs);
        let leaf = dependent.leaf as usize;
        let headroom = weights.lexical_headroom(dependent.word.into());
        let link = weights.link(head.word.into(), dependent.word.into());
        let so_far = estimate.floor - estimate.within + head.regret + dependent.regret;
        let in_step = bounds.least() + limits.step + head.excess + dependent.excess;
        let allowed = least(in_step, self.growing[usize::from(head.start.min(dependent.start))].cutoff);
        // Regret is a constant less the weight, so the same function turns it back.
        let needed = bounds.optimism.regret(leaf, allowed - so_far) - headroom - 1e-3;
        let (likely, mut lost) = link.likely(needed);
        match likely {
            Likely::Columns(columns) => states.joining_as(
                meeting,
                columns.iter().map(|ranked| link.rules_of(ranked)),
                &mut self.rules,
            ),
            Likely::Rules(rules) => states.joining(meeting, rules, &mut self.rules),
        }
        self.links.clear();
        self.rules.retain(|&rule| {
            let weight = link.by(rule);
            if weight < needed {
                lost = most(weight, lost);
            } else {
                self.links.push(weight);
            }
            weight >= needed
        });
        let lexical = if self.links.is_empty() {
            headroom
        } else {
            weights.lexical(head.leaf as usize, leaf, dependent.sees_preposition)
        };
        self.links.iter_mut().for_each(|weight| *weight += lexical);
        self.lose(so_far + bounds.optimism.regret(leaf, lost + lexical));
        self.links.iter().copied().fold(lost + lexical, most)
    }

    /// Records that a link was tried between two leaves, and got this weight at best.
    pub(in crate::chart) fn note(&mut self, head: usize, dependent: usize, link: f32, bounds: &Bounds) {
        let optimism = &bounds.optimism;
        let tried = self.tried.at_mut(optimism.leaves[dependent].sense, optimism.leaves[head].sense);
        *tried = least(*tried, optimism.regret(dependent, link));
    }

    /// Makes the constituent that a step gives, if the limits let it through.
    #[inline]
    pub(super) fn take(&mut self, pair: &Pair, step: Step, inputs: &mut Inputs<'_, '_>) {
        let (Pair { head, dependent, estimate, .. }, rule) = (pair, step.rule);
        let regret = head.regret
            + dependent.regret
            + inputs.bounds.optimism.regret(dependent.leaf as usize, step.link);
        let (start, excess) = (head.start.min(dependent.start), regret - estimate.within);
        let outlook = most(step.floor, estimate.floor + excess);
        if !self.admits(start.into(), outlook, head.excess + dependent.excess, inputs) {
            return;
        }
        let Inputs { states, weights, limits, .. } = inputs;
        let state = states.after(rule, head.state, dependent.state, pair.side);
        let constituent = Constituent {
            start,
            end: head.end.max(dependent.end),
            state,
            is_usable: limits.is_beam() && step.held == NONE && states.is_usable(state),
            sees_preposition: head.sees_preposition
                || (weights.preposition_of(head.word.into()) == Some(dependent.word.into())
                    && states.grammar.rules[rule].preposition),
            held: step.held,
            weight: head.weight + dependent.weight + step.link,
            regret,
            excess,
            outlook,
            split: Split {
                head: pair.places[0],
                dependent: pair.places[1],
                rule: rule as u32,
                link: step.link,
                lowered: step.lowered,
            },
            splits: NONE,
            ..*head
        };
        self.work += OFFER;
        self.offer(constituent, weights.leaves()[head.leaf as usize].head, limits);
    }
}
