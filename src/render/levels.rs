//! How high each arc must be drawn to clear those under it.

use crate::tree::Tree;

/// The level of each token's arc, from 1; 0 for the root.
pub(super) fn levels(tree: &Tree) -> Vec<usize> {
    let arcs: Vec<_> = tree.nodes.iter().enumerate().map(|(token, node)| (token, node.head)).collect();
    stack(&arcs, arcs.len())
}

/// The same for any arcs, each a token and its head. Arcs over `MOST` levels share the last,
/// which keeps the drawing of a very long sentence from growing with its square.
pub(super) fn stack(arcs: &[(usize, Option<usize>)], tokens: usize) -> Vec<usize> {
    const MOST: usize = 60;
    let span = |arc: usize| arcs[arc].1.map(|head| head.min(arcs[arc].0)..head.max(arcs[arc].0));
    let mut order: Vec<usize> = (0..arcs.len()).collect();
    order.sort_by_key(|&arc| span(arc).map(|gaps| gaps.len()));
    // The highest arc so far over the gap after each token.
    let (mut heights, mut levels) = (vec![0; tokens], vec![0; arcs.len()]);
    for (arc, gaps) in order.into_iter().filter_map(|arc| Some((arc, span(arc)?))) {
        levels[arc] = (heights[gaps.clone()].iter().max().unwrap_or(&0) + 1).min(MOST);
        heights[gaps].fill(levels[arc]);
    }
    levels
}
