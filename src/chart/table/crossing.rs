//! The steps that hold, pass up and settle the ends of a crossing link.

use super::cell::{Inputs, NONE, Pair, Step, Table};
use super::lowering::{Held, Host, Lifted, Lowered, Path, settle};
use crate::chart::guide::Guide;
use crate::grammar::Side;

impl Table {
    fn hold(&mut self, held: Held) -> u32 {
        *self.held_places.entry(held).or_insert_with(|| {
            self.held.push(held);
            self.held.len() as u32 - 1
        })
    }

    /// Takes a step that settles a link. `advance` is what the lifted word has been given for it so far.
    fn lower(
        &mut self,
        pair: &Pair,
        step: Step,
        (lifted, host): (Lifted, Host),
        advance: f32,
        inputs: &mut Inputs<'_, '_, impl Guide>,
    ) {
        if let Some(link) = settle(lifted, host, pair.head.word.into(), inputs.states, inputs.weights) {
            self.lowered.push(Lowered { lifted, host, link, own: step.link });
            let lowered = self.lowered.len() as u32 - 1;
            self.take(pair, Step { link: step.link + link - advance, held: NONE, lowered, ..step }, inputs);
        }
    }

    /// The most that the real link of a leaf could weigh. It counts as the weight until the link is settled.
    fn advance(leaf: u32, pair: &Pair, Inputs { guide, .. }: &Inputs<'_, '_, impl Guide>) -> f32 {
        guide.regret(leaf as usize, guide.crossings().regret(leaf as usize, pair.head.word.into()))
    }

    /// Joins a pair by a rule that lowers its link, and returns the most that the link could weigh.
    pub(super) fn lift(&mut self, pair: &Pair, step: Step, inputs: &mut Inputs<'_, '_, impl Guide>) -> f32 {
        let (own, advance) = (&pair.dependent, Self::advance(pair.dependent.leaf, pair, inputs));
        if advance == f32::NEG_INFINITY || own.held != NONE {
            return f32::NEG_INFINITY;
        }
        let lifted = Lifted {
            leaf: own.leaf,
            state: inputs.states.as_end(own.state),
            sees_preposition: own.sees_preposition,
            rule: step.rule as u32,
        };
        match (pair.side, self.held.get(pair.head.held as usize)) {
            (Side::Left, None) => {
                let held = self.hold(Held::Lifted(lifted));
                self.take(pair, Step { link: advance, held, ..step }, inputs);
            }
            (Side::Right, Some(&Held::Host(host))) => {
                self.lower(pair, Step { link: 0.0, ..step }, (lifted, host), 0.0, inputs)
            }
            _ => {}
        }
        advance
    }

    /// Joins a pair by an ordinary rule, with the dependent or the word that it holds as a real head.
    pub(super) fn host(&mut self, pair: &Pair, step: Step, inputs: &mut Inputs<'_, '_, impl Guide>) {
        let below = match self.held.get(pair.dependent.held as usize) {
            Some(&Held::Host(host)) => host,
            _ => Host {
                leaf: pair.dependent.leaf,
                state: inputs.states.as_end(pair.dependent.state),
                path: Path::default(),
            },
        };
        let floor = inputs.guide.crossings().as_host(inputs.weights.leaves()[below.leaf as usize].word);
        let (grammar, state) = (&inputs.states.grammar, inputs.states.state(below.state));
        let takes =
            |&rule: &usize| grammar.rules[rule].lowering.as_ref().is_some_and(|own| own.head.accepts(state));
        let lowering = inputs.states.lowering().filter(takes);
        let path = (floor < f32::INFINITY)
            .then(|| below.path.under(grammar.rules[step.rule].relation, grammar, lowering));
        let Some(path) = path.flatten() else { return };
        let host = Host { path, ..below };
        match self.held.get(pair.head.held as usize) {
            None => {
                let held = self.hold(Held::Host(host));
                self.take(pair, Step { held, floor, ..step }, inputs);
            }
            Some(&Held::Lifted(lifted)) => {
                let advance = Self::advance(lifted.leaf, pair, inputs);
                self.lower(pair, step, (lifted, host), advance, inputs);
            }
            Some(Held::Host(_)) => {}
        }
    }
}
