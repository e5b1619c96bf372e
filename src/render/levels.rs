//! How high each arc must be drawn to clear those under it.

use crate::tree::Tree;

/// The level of each token's arc, from 1; 0 for the root. Arcs over `MOST` levels share the last,
/// which keeps the drawing of a very long sentence from growing with its square.
pub(super) fn levels(tree: &Tree) -> Vec<usize> {
    const MOST: usize = 60;
    let span = |token: usize| tree.nodes[token].head.map(|head| head.min(token)..head.max(token));
    let mut order: Vec<usize> = (0..tree.nodes.len()).collect();
    order.sort_by_key(|&token| span(token).map(|gaps| gaps.len()));
    // The highest arc so far over the gap after each token.
    let (mut heights, mut levels) = (vec![0; order.len()], vec![0; order.len()]);
    for (token, gaps) in order.into_iter().filter_map(|token| Some((token, span(token)?))) {
        levels[token] = (heights[gaps.clone()].iter().max().unwrap_or(&0) + 1).min(MOST);
        heights[gaps].fill(levels[token]);
    }
    levels
}
