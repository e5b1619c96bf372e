//! Trees for LaTeX's `tikz-dependency` package.

use std::fmt::Write;

use super::escape::{latex, printable};
use super::levels::{levels, stack};
use crate::enhanced::{Edge, Enhanced, without_extensions};
use crate::tree::Parse;

/// The height of one level of arcs, in `ex`. The package's own heights grow with an arc's length.
const LEVEL: usize = 3;

/// `added` are links to draw under the words.
fn draw(parse: &Parse, rank: usize, added: &[Edge<'_>], out: &mut String) {
    let (sentence, tree) = (&parse.sentence, &parse.trees[rank]);
    if parse.ranked {
        let _ = writeln!(out, "% {}", printable(&parse.caption(rank)));
    }
    // In braces, a cell that starts with `[` or `|` is not taken for options.
    let forms: Vec<_> = sentence.tokens().map(|token| format!("{{{}}}", latex(token.form))).collect();
    let tags: Vec<_> = (0..sentence.len())
        .map(|token| format!("{{\\scriptsize {}}}", latex(&parse.tag(rank, token))))
        .collect();
    out.push_str(
        "% \\usepackage[T2A]{fontenc} \\usepackage{tikz-dependency}\n\\begin{dependency}\n  \\begin{deptext}[column sep=1em]\n",
    );
    let _ = writeln!(
        out,
        "    {} \\\\\n    {} \\\\\n  \\end{{deptext}}",
        forms.join(" \\& "),
        tags.join(" \\& ")
    );
    let mut arc = |style: &str, level: usize, head: Option<usize>, dependent: usize, relation: &str| {
        let (command, head) =
            head.map_or(("deproot", String::new()), |head| ("depedge", format!("{{{}}}", head + 1)));
        let (height, dependent, relation) = (LEVEL * level, dependent + 1, latex(relation));
        let _ =
            writeln!(out, "  \\{command}[{style}edge height={height}ex]{head}{{{dependent}}}{{{relation}}}");
    };
    let levels = levels(tree);
    let top = levels.iter().max().unwrap_or(&0) + 1;
    for (token, link) in tree.links().enumerate() {
        arc("", link.head.map_or(top, |_| levels[token]), link.head, token, link.relation);
    }
    let below: Vec<_> = added.iter().map(|edge| (edge.dependent, edge.head)).collect();
    for (edge, level) in added.iter().zip(stack(&below, sentence.len())) {
        arc("edge below, ", level, edge.head, edge.dependent, &edge.relation);
    }
    out.push_str("\\end{dependency}\n\n");
}

impl Parse {
    /// A `dependency` environment of LaTeX's `tikz-dependency` package for each tree.
    pub fn to_tikz(&self) -> String {
        let mut out = String::new();
        (0..self.trees.len()).for_each(|rank| draw(self, rank, &[], &mut out));
        out
    }
}

impl Enhanced<'_> {
    /// [`Parse::to_tikz`], with the links that the enhanced graph adds drawn under the words.
    pub fn to_tikz(&self) -> String {
        let mut out = String::new();
        for (rank, tree) in self.0.trees.iter().enumerate() {
            let mut added = tree.enhanced();
            added.retain(|edge| {
                let basic = tree.link(edge.dependent);
                basic.head != edge.head
                    || without_extensions(basic.relation) != without_extensions(&edge.relation)
            });
            draw(self.0, rank, &added, &mut out);
        }
        out
    }
}
