//! A tree drawn with box characters: a line for each word, and arcs to the left of them.

use std::fmt;

use super::conllu::format_count;
use super::escape::printable;
use super::levels::levels;
use super::table::{align, row};
use crate::tree::{Parse, Tree};

const UP: usize = 1;
const DOWN: usize = 2;
const LEFT: usize = 4;
const RIGHT: usize = 8;
/// The character for each set of directions in which lines leave a cell.
const BOXES: [char; 16] = [' ', '│', '│', '│', '─', '┘', '┐', '┤', '─', '└', '┌', '├', '─', '┴', '┬', '┼'];

/// The arcs beside each token.
fn arcs(tree: &Tree) -> Vec<String> {
    let levels = levels(tree);
    let width = levels.iter().max().unwrap_or(&0) + 1;
    let mut cells = vec![vec![0; width]; levels.len()];
    for (token, node) in tree.nodes.iter().enumerate() {
        let column = if node.head.is_some() { width - levels[token] } else { 0 };
        let head = node.head.unwrap_or(token);
        for line in head.min(token)..head.max(token) {
            cells[line][column] |= DOWN;
            cells[line + 1][column] |= UP;
        }
        for line in [head, token] {
            cells[line][column] |= RIGHT;
            cells[line][column + 1..].iter_mut().for_each(|cell| *cell |= LEFT | RIGHT);
        }
    }
    cells.iter().map(|line| line.iter().map(|&cell| BOXES[cell]).chain(['►']).collect()).collect()
}

impl fmt::Display for Parse {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}", printable(self.sentence.text()))?;
        if let Some(count) = self.count {
            writeln!(out, "trees: {}", format_count(count))?;
        }
        for (rank, tree) in self.trees.iter().enumerate() {
            if self.ranked {
                writeln!(out, "{}", printable(&self.caption(rank)))?;
            }
            let words = arcs(tree).into_iter().zip(self.sentence.tokens()).zip(tree.links());
            let mut rows = Vec::new();
            for (index, ((arcs, token), link)) in words.enumerate() {
                let mut reading = link.reading.to_string();
                for (other, probability) in
                    self.readings(index).filter(|(own, _)| rank == 0 && *own != link.reading)
                {
                    reading += &format!(", or {other} ({probability:.2})");
                }
                rows.push(row![format!("{arcs} {}", token.form), link.relation, reading]);
            }
            out.write_str(&align(&rows))?;
        }
        Ok(())
    }
}
