//! What parsing gives.

use pyo3::prelude::*;

use crate::Collocation;
use crate::token::{Token, Tree, round};

#[pyclass(frozen)]
pub struct Parse {
    pub parse: hurma::Parse,
    /// Whether its tokens, CoNLL-U and JSON have the enhanced graph.
    pub enhanced: bool,
}

#[pymethods]
impl Parse {
    fn __len__(&self) -> usize {
        self.parse.sentence().tokens().len()
    }

    fn text(&self) -> &str {
        self.parse.sentence().text()
    }

    fn document(&self) -> Option<&str> {
        self.parse.sentence().document()
    }

    /// The weight and the tokens of each tree, best first.
    fn trees(&self, py: Python<'_>) -> PyResult<Vec<(f64, Vec<Token>)>> {
        let tokens = |(rank, tree): (usize, &hurma::Tree)| {
            let words = Bound::new(py, Tree::of(&self.parse, rank, self.enhanced))?;
            Ok((round(tree.weight()), Tree::tokens(&words)))
        };
        self.parse.trees().iter().enumerate().map(tokens).collect()
    }

    /// For each tree after the first, the id of each token that differs from the first's, and how.
    fn differences(&self) -> Vec<Vec<(usize, String)>> {
        let of = |tree| self.parse.differences(tree).into_iter().map(|one| (one.token + 1, one.description));
        self.parse.trees()[1..].iter().map(|tree| of(tree).collect()).collect()
    }

    /// Each slip as JSON, and as the command prints it.
    fn findings(&self) -> Vec<(String, String)> {
        self.parse.findings().iter().map(|finding| (finding.to_json(), finding.to_string())).collect()
    }

    fn to_conllu(&self) -> String {
        if self.enhanced { self.parse.enhanced().to_conllu() } else { self.parse.to_conllu() }
    }

    fn to_json(&self) -> String {
        if self.enhanced { self.parse.enhanced().to_json() } else { self.parse.to_json() }
    }

    fn to_svg(&self) -> String {
        self.parse.to_svg()
    }

    fn to_dot(&self) -> String {
        self.parse.to_dot()
    }

    fn to_tikz(&self) -> String {
        self.parse.to_tikz()
    }

    fn draw(&self) -> String {
        self.parse.to_string()
    }

    fn collocations(&self) -> Vec<Collocation> {
        let own = |one: &hurma::Collocation| {
            (
                one.head().to_owned(),
                one.relation().to_owned(),
                one.preposition().map(str::to_owned),
                one.dependent().to_owned(),
            )
        };
        self.parse.collocations().iter().map(own).collect()
    }
}
