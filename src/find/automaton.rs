//! A pattern as a position automaton (Glushkov's), run with a set of agreement choices in each state.
//!
//! The sentence is read with a mark before its first word and another after its last, which `^`
//! and `$` match. One backward pass finds from where a match can be finished; forward passes then
//! never enter a dead end, so a search is linear in the sentence for any pattern.

use super::syntax::Expression;

#[derive(Clone, Copy, Debug)]
pub(super) enum Label {
    Word { terminal: usize, capture: Option<u16> },
    Start,
    End,
}

#[derive(Debug, Default)]
pub(super) struct Automaton {
    /// A state for each terminal of the pattern, in order. Earlier states are preferred for captures.
    pub labels: Vec<Label>,
    follow: Vec<Vec<usize>>,
    first: Vec<usize>,
    is_last: Vec<bool>,
}

#[derive(Default)]
struct Fragment {
    first: Vec<usize>,
    last: Vec<usize>,
    required: bool,
}

/// A match: the place of its first step, and each step's state. Place 0 is the start mark.
pub(super) struct Path {
    pub start: usize,
    pub states: Vec<usize>,
    /// The choices that suit every step.
    pub choices: Vec<u64>,
}

/// A mask of choices for each place and state.
struct Grid {
    bits: Vec<u64>,
    states: usize,
    width: usize,
}

impl Grid {
    fn get(&self, place: usize, state: usize) -> &[u64] {
        &self.bits[(place * self.states + state) * self.width..][..self.width]
    }
}

fn meet(one: &[u64], other: &[u64]) -> bool {
    one.iter().zip(other).any(|(one, other)| one & other != 0)
}

impl Automaton {
    pub(super) fn new(expression: &Expression) -> Self {
        let mut automaton = Self::default();
        let whole = automaton.compile(expression);
        automaton.is_last = (0..automaton.labels.len()).map(|state| whole.last.contains(&state)).collect();
        for states in &mut automaton.follow {
            states.sort_unstable();
            states.dedup();
        }
        Self { first: whole.first, ..automaton }
    }

    fn state(&mut self, label: Label) -> Fragment {
        self.labels.push(label);
        self.follow.push(Vec::new());
        Fragment { first: vec![self.labels.len() - 1], last: vec![self.labels.len() - 1], required: true }
    }

    fn connect(&mut self, from: &[usize], to: &[usize]) {
        from.iter().for_each(|&state| self.follow[state].extend(to));
    }

    fn then(&mut self, mut before: Fragment, mut after: Fragment) -> Fragment {
        self.connect(&before.last, &after.first);
        before.first.extend(after.first.iter().filter(|_| !before.required));
        after.last.extend(before.last.iter().filter(|_| !after.required));
        Fragment { first: before.first, last: after.last, required: before.required || after.required }
    }

    fn compile(&mut self, expression: &Expression) -> Fragment {
        match expression {
            &Expression::Word(terminal, capture) => self.state(Label::Word { terminal, capture }),
            Expression::Start => self.state(Label::Start),
            Expression::End => self.state(Label::End),
            Expression::Sequence(parts) => parts.iter().fold(Fragment::default(), |before, part| {
                let after = self.compile(part);
                self.then(before, after)
            }),
            Expression::Either(parts) => {
                parts.iter().fold(Fragment { required: true, ..Fragment::default() }, |all, part| {
                    let Fragment { first, last, required } = self.compile(part);
                    Fragment {
                        first: [all.first, first].concat(),
                        last: [all.last, last].concat(),
                        required: all.required && required,
                    }
                })
            }
            Expression::Repeat(part, least, most) => {
                let count = most.unwrap_or(*least).max(1);
                let copies: Vec<Fragment> = (0..count).map(|_| self.compile(part)).collect();
                if most.is_none() {
                    self.connect(&copies[count - 1].last, &copies[count - 1].first);
                }
                // Nesting the optional copies, as a(a(a)?)?, keeps the transitions linear in their number.
                copies.into_iter().enumerate().rfold(Fragment::default(), |rest, (index, copy)| {
                    let joined = self.then(copy, rest);
                    Fragment { required: joined.required && index < *least, ..joined }
                })
            }
        }
    }

    /// For each place in `places` and each state, the choices under which a match can go through
    /// there and be finished, at a place that `may_end` allows.
    fn viable<'a>(
        &self,
        places: std::ops::Range<usize>,
        width: usize,
        mask: &impl Fn(usize, Label) -> Option<&'a [u64]>,
        may_end: impl Fn(usize) -> bool,
    ) -> Grid {
        let states = self.labels.len();
        let mut grid = Grid { bits: vec![0; (places.len() + 1) * states * width], states, width };
        for (row, place) in places.enumerate().rev() {
            for (state, &label) in self.labels.iter().enumerate() {
                let Some(own) = mask(place, label) else { continue };
                let ends = self.is_last[state] && may_end(place);
                for (word, &own) in own.iter().enumerate().filter(|(_, own)| **own != 0) {
                    let onward = if ends {
                        u64::MAX
                    } else {
                        self.follow[state].iter().fold(0, |all, &next| all | grid.get(row + 1, next)[word])
                    };
                    grid.bits[(row * states + state) * width + word] = own & onward;
                }
            }
        }
        grid
    }

    /// The place after the longest match from `start`, if there is one.
    fn longest(&self, viable: &Grid, start: usize) -> Option<usize> {
        let width = viable.width;
        if self.first.iter().all(|&state| viable.get(start, state).iter().all(|&word| word == 0)) {
            return None;
        }
        let mut current = vec![0; self.labels.len() * width];
        self.first
            .iter()
            .for_each(|&state| current[state * width..][..width].copy_from_slice(viable.get(start, state)));
        let mut place = start;
        while current.iter().any(|&word| word != 0) {
            place += 1;
            let mut next = vec![0; current.len()];
            for (at, &choices) in current.iter().enumerate().filter(|(_, choices)| **choices != 0) {
                self.follow[at / width].iter().for_each(|&state| {
                    next[state * width + at % width] |= choices & viable.get(place, state)[at % width]
                });
            }
            current = next;
        }
        Some(place)
    }

    /// The leftmost longest matches that do not overlap. `mask` gives the choices under which a
    /// place fits a label.
    pub(super) fn spans<'a>(
        &self,
        places: usize,
        width: usize,
        mask: &impl Fn(usize, Label) -> Option<&'a [u64]>,
    ) -> Vec<std::ops::Range<usize>> {
        let viable = self.viable(0..places, width, mask, |_| true);
        let (mut found, mut start) = (Vec::new(), 0);
        while start < places {
            // A match from the start mark and one from the first word begin at the same word.
            let rivals = (start..=start.max(1).min(places - 1))
                .filter_map(|from| Some(from..self.longest(&viable, from)?));
            let best = rivals
                .rev()
                .max_by_key(|span| span.end)
                .filter(|span| span.start.max(1) < span.end.min(places - 1));
            start = best.as_ref().map_or(start.max(1) + 1, |span| span.end);
            found.extend(best);
        }
        found
    }

    /// One way through a span that [`Self::spans`] gave.
    pub(super) fn path<'a>(
        &self,
        span: std::ops::Range<usize>,
        width: usize,
        mask: &impl Fn(usize, Label) -> Option<&'a [u64]>,
    ) -> Path {
        let viable = self.viable(span.clone(), width, mask, |place| place + 1 == span.end);
        let mut path = Path { start: span.start, states: Vec::new(), choices: vec![u64::MAX; width] };
        for row in 0..span.len() {
            let options = path.states.last().map_or(&self.first, |&state| &self.follow[state]);
            let state = options
                .iter()
                .copied()
                .filter(|&state| meet(viable.get(row, state), &path.choices))
                .min()
                .expect("the span is a match");
            path.choices
                .iter_mut()
                .zip(viable.get(row, state))
                .for_each(|(choices, viable)| *choices &= viable);
            path.states.push(state);
        }
        path
    }
}
