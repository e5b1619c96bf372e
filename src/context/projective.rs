//! Eisner's decoder: the best projective tree under head scores alone, with no grammar.

use ndarray::Array3;

const LEFTWARD: usize = 0;
const RIGHTWARD: usize = 1;

/// The best weight of a span and the split that gives it, by `[start, end, direction]`.
type Table = Array3<(f32, usize)>;

fn best(splits: std::ops::Range<usize>, weight: impl Fn(usize) -> f32) -> (f32, usize) {
    let first = (f32::NEG_INFINITY, splits.start);
    splits
        .map(|split| (weight(split), split))
        .fold(first, |best, next| if next.0 > best.0 { next } else { best })
}

/// The head of each word, given `weight(head, dependent)`. The one root is its own head.
pub(crate) fn best_projective_tree(words: usize, weight: impl Fn(usize, usize) -> f32) -> Vec<usize> {
    let mut complete = Table::from_elem((words, words, 2), (0.0, 0));
    let mut open = complete.clone();
    for length in 1..words {
        for (start, end) in (0..words - length).map(|start| (start, start + length)) {
            let (inside, split) = best(start..end, |at| {
                complete[[start, at, RIGHTWARD]].0 + complete[[at + 1, end, LEFTWARD]].0
            });
            open[[start, end, LEFTWARD]] = (inside + weight(end, start), split);
            open[[start, end, RIGHTWARD]] = (inside + weight(start, end), split);
            complete[[start, end, LEFTWARD]] =
                best(start..end, |at| complete[[start, at, LEFTWARD]].0 + open[[at, end, LEFTWARD]].0);
            complete[[start, end, RIGHTWARD]] = best(start + 1..end + 1, |at| {
                open[[start, at, RIGHTWARD]].0 + complete[[at, end, RIGHTWARD]].0
            });
        }
    }
    let (_, root) = best(0..words, |root| {
        complete[[0, root, LEFTWARD]].0 + complete[[root, words - 1, RIGHTWARD]].0 + weight(root, root)
    });
    let mut heads = vec![root; words];
    let mut pending = vec![(0, root, LEFTWARD), (root, words - 1, RIGHTWARD)];
    while let Some((start, end, direction)) = pending.pop() {
        if start == end {
            continue;
        }
        let child = complete[[start, end, direction]].1;
        let (head, link, rest) = if direction == LEFTWARD {
            (end, (child, end), (start, child))
        } else {
            (start, (start, child), (child, end))
        };
        heads[child] = head;
        let split = open[[link.0, link.1, direction]].1;
        pending.extend([
            (rest.0, rest.1, direction),
            (link.0, split, RIGHTWARD),
            (split + 1, link.1, LEFTWARD),
        ]);
    }
    heads
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crossing_link_gives_way() {
        // 2 -> 0 and 1 -> 3 cross, and the second is worth less.
        let weights = [((2, 0), 5.0), ((1, 3), 3.0), ((2, 1), 1.0), ((2, 3), 1.0), ((2, 2), 1.0)];
        let weight = |head, dependent| {
            weights.iter().find(|link| link.0 == (head, dependent)).map_or(0.0, |link| link.1)
        };
        assert_eq!(best_projective_tree(4, weight), [2, 2, 2, 2]);
        assert_eq!(best_projective_tree(1, weight), [0]);
    }
}
