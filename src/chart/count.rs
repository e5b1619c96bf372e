//! The number of projective trees.
//!
//! A tree is counted once for each choice of readings under which the grammar allows it. No choice
//! is counted twice: a head takes its dependents in one order, and one rule applies for a relation.
//! Weights play no part, so constituents are merged by state alone, whatever their head.

use super::states::{StateId, States};
use crate::grammar::Side;
use crate::hash::FastMap;
use crate::weight::Weights;

/// About a second's work.
const MOST_PAIRS: usize = 30_000_000;

/// `None` if counting would take too long. Exact up to 2⁵³.
pub(super) fn count_trees(states: &mut States, weights: &Weights<'_>) -> Option<f64> {
    let words = weights.words();
    // `cells[end][length - 1]`, each in the order in which its states were first made.
    let mut cells: Vec<Vec<Vec<(StateId, f64)>>> = vec![Vec::new(); words + 1];
    let (mut pairs, mut rules, mut places) = (0, Vec::new(), FastMap::default());
    for (start, end) in (1..=words).flat_map(|end| (0..end).rev().map(move |start| (start, end))) {
        let mut cell: Vec<(StateId, f64)> = Vec::new();
        places.clear();
        let mut add = |state: StateId, count: f64| {
            let place = *places.entry(state).or_insert(cell.len());
            match cell.get_mut(place) {
                Some(known) => known.1 += count,
                None => cell.push((state, count)),
            }
        };
        if end - start == 1 {
            weights.leaves()[weights.leaves_of(start)]
                .iter()
                .for_each(|leaf| add(states.number(weights.state(leaf)), 1.0));
        }
        for middle in start + 1..end {
            let (left, right) = (&cells[middle][middle - start - 1], &cells[end][end - middle - 1]);
            pairs += left.len() * right.len() + 1;
            if pairs > MOST_PAIRS {
                return None;
            }
            for (heads, dependents, side) in [(right, left, Side::Left), (left, right, Side::Right)] {
                for (&(head, head_count), &(dependent, dependent_count)) in
                    heads.iter().flat_map(|head| dependents.iter().map(move |other| (head, other)))
                {
                    states.joining(head, dependent, side, &mut rules);
                    rules.retain(|&rule| !states.lowers(rule));
                    pairs += rules.len();
                    rules.iter().for_each(|&rule| {
                        add(states.after(rule, head, dependent, side), head_count * dependent_count)
                    });
                }
            }
        }
        cells[end].push(cell);
    }
    let rooted = cells[words][words - 1]
        .iter()
        .filter(|(state, _)| states.grammar.rooting(states.state(*state), states.strict).is_some());
    Some(rooted.fold(0.0, |sum, whole| sum + whole.1)).filter(|count| count.is_finite())
}
