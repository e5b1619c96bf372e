//! The number of projective trees.
//!
//! A tree is counted once for each choice of readings under which the grammar allows it. No choice
//! is counted twice: a head takes its dependents in one order, and one rule applies for a relation.
//! Weights play no part, so constituents are merged by state alone, whatever their head.

use super::states::{Meeting, StateId, States};
use crate::grammar::Side;
use crate::hash::FastMap;
use crate::weight::Weights;

/// About a second's work.
const MOST_PAIRS: usize = 30_000_000;
/// The work of trying all rules on a pair, beside that of applying one.
const PAIR: usize = 4;

/// The constituents of a span that have one state.
#[derive(Clone, Copy)]
struct Alike {
    state: StateId,
    count: f64,
}

/// `None` if counting would take too long. Exact up to 2⁵³.
pub(super) fn count_trees(states: &mut States, weights: &Weights<'_>) -> Option<f64> {
    let words = weights.words();
    // `cells[end][length - 1]`, each in the order in which its states were first made.
    let mut cells: Vec<Vec<Vec<Alike>>> = vec![Vec::new(); words + 1];
    let (mut pairs, mut rules, mut places) = (0, Vec::new(), FastMap::default());
    for (start, end) in (1..=words).flat_map(|end| (0..end).rev().map(move |start| (start, end))) {
        let mut cell: Vec<Alike> = Vec::new();
        places.clear();
        let mut add = |new: Alike| {
            let place = *places.entry(new.state).or_insert(cell.len());
            match cell.get_mut(place) {
                Some(known) => known.count += new.count,
                None => cell.push(new),
            }
        };
        for leaf in weights.leaves_of(start).filter(|_| end - start == 1) {
            add(Alike { state: states.number(&weights.atom(leaf).state), count: 1.0 });
        }
        for middle in start + 1..end {
            let (left, right) = (&cells[middle][middle - start - 1], &cells[end][end - middle - 1]);
            pairs += PAIR * left.len() * right.len() + 1;
            if pairs > MOST_PAIRS {
                return None;
            }
            for (heads, dependents, side) in [(right, left, Side::Left), (left, right, Side::Right)] {
                for (head, dependent) in
                    heads.iter().flat_map(|head| dependents.iter().map(move |other| (head, other)))
                {
                    states
                        .joining(&Meeting { head: head.state, dependent: dependent.state, side }, &mut rules);
                    pairs += rules.len();
                    for &rule in &rules {
                        let state = states.after(rule, head.state, dependent.state, side);
                        add(Alike { state, count: head.count * dependent.count });
                    }
                }
            }
        }
        cells[end].push(cell);
    }
    let rooted = cells[words][words - 1]
        .iter()
        .filter(|whole| states.grammar.rooting(states.state(whole.state), states.strict).is_some());
    Some(rooted.fold(0.0, |sum, whole| sum + whole.count)).filter(|count| count.is_finite())
}
