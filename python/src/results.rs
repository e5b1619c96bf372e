//! What parsing gives. Tokens are native, since making Python objects of them would take half as long
//! again as parsing.

use hurma::Criterion;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyType};

use crate::{Collocation, raise};

#[pyclass(frozen)]
pub struct Parse(pub hurma::Parse);

/// One word with its chosen reading and its link. `id` and `head` count from 1; the root's head is 0.
#[pyclass(frozen, eq, get_all, module = "hurma")]
#[derive(PartialEq)]
pub struct Token {
    id: usize,
    form: String,
    start: usize,
    end: usize,
    space_after: bool,
    lemma: String,
    upos: String,
    feats: String,
    head: usize,
    deprel: String,
    rule: Option<String>,
    relaxed: bool,
    weight: f64,
    weights: Weights,
    confidence: Option<f64>,
    fault: Option<Fault>,
}

/// The rule that a link breaks and why, as a `dict`.
#[derive(Clone, PartialEq, IntoPyObject, FromPyObject)]
#[pyo3(from_item_all)]
struct Fault {
    rule: String,
    reason: String,
}

/// A link's weight by criterion, which becomes a `dict` only when it is asked for.
#[derive(Clone, PartialEq)]
struct Weights(Vec<(Criterion, f64)>);

impl<'py> IntoPyObject<'py> for Weights {
    type Target = PyDict;
    type Output = Bound<'py, PyDict>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        self.0.into_iter().map(|(criterion, weight)| (criterion.name(), weight)).into_py_dict(py)
    }
}

const FIELDS: [&str; 16] = [
    "id",
    "form",
    "start",
    "end",
    "space_after",
    "lemma",
    "upos",
    "feats",
    "head",
    "deprel",
    "rule",
    "relaxed",
    "weight",
    "weights",
    "confidence",
    "fault",
];

/// To the four decimals of the command's JSON.
fn round(value: f32) -> f64 {
    (f64::from(value) * 1e4).round() / 1e4 + 0.0
}

impl Token {
    fn of(id: usize, token: &hurma::Token<'_>, link: &hurma::Link<'_>) -> Self {
        Self {
            id,
            form: token.form.to_owned(),
            start: token.offsets.start,
            end: token.offsets.end,
            space_after: token.space_after,
            lemma: link.reading.lemma().to_owned(),
            upos: link.reading.upos().to_owned(),
            feats: link.reading.feats(),
            head: link.head.map_or(0, |head| head + 1),
            deprel: link.relation.to_owned(),
            rule: link.rule.map(str::to_owned),
            relaxed: link.relaxed,
            weight: round(link.weights.total()),
            weights: Weights(
                link.weights.iter().map(|(criterion, weight)| (criterion, round(weight))).collect(),
            ),
            confidence: link.confidence.map(round),
            fault: link.fault.map(|fault| Fault { rule: fault.rule.clone(), reason: fault.reason.clone() }),
        }
    }
}

#[pymethods]
impl Token {
    /// Takes what `to_dict` gives, which is how a token is unpickled.
    #[new]
    fn new(fields: &Bound<'_, PyAny>) -> PyResult<Self> {
        let field = |name: &str| fields.get_item(name);
        let weight = |(name, weight): (Bound<'_, PyAny>, Bound<'_, PyAny>)| {
            Ok((name.extract::<String>()?.parse().map_err(raise)?, weight.extract()?))
        };
        Ok(Self {
            id: field("id")?.extract()?,
            form: field("form")?.extract()?,
            start: field("start")?.extract()?,
            end: field("end")?.extract()?,
            space_after: field("space_after")?.extract()?,
            lemma: field("lemma")?.extract()?,
            upos: field("upos")?.extract()?,
            feats: field("feats")?.extract()?,
            head: field("head")?.extract()?,
            deprel: field("deprel")?.extract()?,
            rule: field("rule")?.extract()?,
            relaxed: field("relaxed")?.extract()?,
            weight: field("weight")?.extract()?,
            weights: Weights(
                field("weights")?.cast::<PyDict>()?.iter().map(weight).collect::<PyResult<_>>()?,
            ),
            confidence: field("confidence")?.extract()?,
            // Pickles may be older than this key.
            fault: field("fault").ok().map_or(Ok(None), |fault| fault.extract())?,
        })
    }

    /// The token as it stands in the command's JSON.
    fn to_dict<'py>(token: &Bound<'py, Self>) -> PyResult<Bound<'py, PyDict>> {
        let fields = PyDict::new(token.py());
        FIELDS.iter().try_for_each(|name| fields.set_item(name, token.getattr(name)?))?;
        Ok(fields)
    }

    fn __reduce__<'py>(token: &Bound<'py, Self>) -> PyResult<(Bound<'py, PyType>, (Bound<'py, PyDict>,))> {
        Ok((token.get_type(), (Self::to_dict(token)?,)))
    }

    fn __repr__(&self) -> String {
        let Self { id, form, lemma, upos, head, deprel, .. } = self;
        format!(
            "Token(id={id}, form={form:?}, lemma={lemma:?}, upos={upos:?}, head={head}, deprel={deprel:?})"
        )
    }
}

#[pymethods]
impl Parse {
    fn __len__(&self) -> usize {
        self.0.sentence().tokens().len()
    }

    fn text(&self) -> &str {
        self.0.sentence().text()
    }

    /// The weight and the tokens of each tree, heaviest first.
    fn trees(&self) -> Vec<(f64, Vec<Token>)> {
        let tokens = |tree: &hurma::Tree| {
            (1..)
                .zip(self.0.sentence().tokens().zip(tree.links()))
                .map(|(id, (token, link))| Token::of(id, &token, &link))
                .collect()
        };
        self.0.trees().iter().map(|tree| (round(tree.weight()), tokens(tree))).collect()
    }

    fn to_conllu(&self) -> String {
        self.0.to_conllu()
    }

    fn to_json(&self) -> String {
        self.0.to_json()
    }

    fn to_svg(&self) -> String {
        self.0.to_svg()
    }

    fn to_dot(&self) -> String {
        self.0.to_dot()
    }

    fn draw(&self) -> String {
        self.0.to_string()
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
        self.0.collocations().iter().map(own).collect()
    }
}
