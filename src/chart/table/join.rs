//! Joining the constituents of two neighbouring cells.

use super::cell::{Cell, Constituent, Inputs, NONE, Pair, Split, Step, Table};
use crate::chart::guide::{Estimate, Guide};
use crate::chart::matrix::{least, most};
use crate::chart::states::Meeting;
use crate::grammar::Side;

/// The work of trying the rules on a pair and of offering a constituent, beside a glance at a pair.
const JOIN: usize = 12;
const OFFER: usize = 12;

impl Table {
    pub(super) fn join_cells(
        &mut self,
        left: &Cell,
        right: &Cell,
        end: usize,
        inputs: &mut Inputs<'_, '_, impl Guide>,
    ) {
        let span = left.start..end;
        for (heads, dependents, side) in [(right, left, Side::Left), (left, right, Side::Right)] {
            let (mut rank, last) = (0, if side == Side::Left { heads.start } else { end });
            for head in heads.constituents.clone() {
                let Constituent { word, leaf, regret, excess, end, .. } = self.constituents[head];
                if side == Side::Left && word + 1 != end {
                    continue;
                }
                self.work += 2;
                let estimate = inputs.guide.estimate(leaf as usize, word.into(), span.clone());
                let both = excess + dependents.excess;
                if !self.admits(
                    span.start,
                    estimate.floor + both - inputs.guide.headroom(),
                    both,
                    inputs.guide.slack(word.into()),
                    inputs,
                ) {
                    continue;
                }
                rank += 1;
                let most_tried = if dependents.start + 1 == last {
                    usize::MAX
                } else {
                    (inputs.limits.pairs / rank).max(1)
                };
                self.work += dependents.dependents.len().min(most_tried);
                let so_far = estimate.floor - estimate.within + regret;
                for at in dependents.dependents.clone().take(most_tried) {
                    let dependent = self.dependents[at];
                    let other = &self.constituents[dependent as usize];
                    let link = inputs.guide.under(other.leaf as usize, leaf as usize, word.into());
                    let slack = most(inputs.guide.slack(word.into()), inputs.guide.slack(other.word.into()));
                    if self.admits(
                        span.start,
                        so_far + other.regret + link,
                        excess + other.excess,
                        slack,
                        inputs,
                    ) {
                        self.join([head as u32, dependent], side, estimate, slack, inputs);
                    }
                }
            }
        }
    }

    /// Tries every rule on one pair.
    fn join(
        &mut self,
        places: [u32; 2],
        side: Side,
        estimate: Estimate,
        slack: f32,
        inputs: &mut Inputs<'_, '_, impl Guide>,
    ) {
        let [head, dependent] = places.map(|place| self.constituents[place as usize]);
        // A favourite link that the grammar refuses is made all the same, so that there is a tree, which shows where
        // the trouble is.
        let rivals = &self.growing[usize::from(head.start.min(dependent.start))].constituents;
        let is_needed = inputs.guide.is_favourite(dependent.word.into(), head.word.into(), &estimate)
            && !rivals.iter().any(|rival| rival.word == head.word && rival.is_usable);
        let step = if is_needed { f32::INFINITY } else { inputs.limits.step + slack };
        let allowed = inputs.guide.least() + step + head.excess + dependent.excess;
        let pair = Pair { head, dependent, places, side, estimate, allowed };
        self.work += JOIN;
        let meeting = Meeting { head: head.state, dependent: dependent.state, side };
        let mut best = self.find_links(&pair, &meeting, inputs);
        let plain =
            |rule, link| Step { rule, link, held: head.held, lowered: NONE, floor: f32::NEG_INFINITY };
        let may_cross =
            dependent.held != NONE || inputs.guide.crossings().as_host(dependent.word.into()) < f32::INFINITY;
        for index in 0..self.links.len() {
            let step = plain(self.links[index].0, self.links[index].1);
            if dependent.held == NONE {
                self.take(&pair, step, inputs);
            }
            if may_cross {
                self.host(&pair, step, inputs);
            }
        }
        if inputs.guide.crossings().regret(dependent.leaf as usize, head.word.into()) < f32::INFINITY {
            self.rules.clear();
            inputs.states.lifting(&meeting, &mut self.rules);
            for index in 0..self.rules.len() {
                best = most(self.lift(&pair, plain(self.rules[index], 0.0), inputs), best);
            }
        }
        inputs.guide.note(head.leaf as usize, dependent.leaf as usize, best);
    }

    /// Leaves in `links` the ways to join a pair, but for relations too unlikely for the limits.
    /// Returns the most that the link can weigh.
    fn find_links(&mut self, pair: &Pair, meeting: &Meeting, inputs: &mut Inputs<'_, '_, impl Guide>) -> f32 {
        let (Pair { head, dependent, estimate, .. }, Inputs { states, weights, guide, limits }) =
            (pair, inputs);
        let (leaf, word) = (dependent.leaf as usize, usize::from(dependent.word));
        let lexical = weights.lexical(head.leaf as usize, leaf, dependent.sees_preposition);
        let margin = limits.relations + guide.slack(word);
        let link = weights.link(head.word.into(), word);
        let so_far = estimate.floor - estimate.within + head.regret + dependent.regret;
        let allowed = least(pair.allowed, self.growing[usize::from(head.start.min(dependent.start))].cutoff);
        let needed = guide.regret(leaf, allowed - so_far) - lexical - 1e-3;
        let lost = states.likely(meeting, &link, needed, margin, &mut self.rules);
        let best = self.rules.iter().map(|&rule| link.by(rule)).fold(f32::NEG_INFINITY, most);
        self.links.clear();
        for &rule in &self.rules {
            let weight = link.by(rule);
            if weight >= most(needed, best - margin) {
                self.links.push((rule, weight + lexical));
            }
        }
        most(lost, best) + lexical
    }

    /// Makes the constituent that a step gives, if the limits let it through.
    #[inline]
    pub(super) fn take(&mut self, pair: &Pair, step: Step, inputs: &mut Inputs<'_, '_, impl Guide>) {
        let (Pair { head, dependent, estimate, .. }, rule) = (pair, step.rule);
        let regret = head.regret + dependent.regret + inputs.guide.regret(dependent.leaf as usize, step.link);
        let (start, excess) = (head.start.min(dependent.start), regret - estimate.within);
        let outlook = most(step.floor, estimate.floor + excess);
        if outlook > least(pair.allowed, self.growing[usize::from(start)].cutoff) || outlook.is_nan() {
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
        self.offer(constituent, limits);
    }
}
