//! Tokens, and walking their tree. They are native, since making Python objects of them would take about as
//! long as parsing.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use hurma::Criterion;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyTuple};

use crate::{HurmaError, raise};

/// Signs that open or close a phrase, and so stay at its edge.
const ENCLOSING: &str = "«»„“”‘’\"'()[]{}";

/// A token as it stands in the command's JSON.
#[derive(Clone, Default, PartialEq, IntoPyObjectRef, FromPyObject)]
#[pyo3(from_item_all)]
struct Record {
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
    // Pickles may be older than the keys from here on.
    #[pyo3(default)]
    fault: Option<Fault>,
    #[pyo3(default)]
    correct_form: Option<String>,
    #[pyo3(default)]
    deps: Option<Vec<Edge>>,
    #[pyo3(default)]
    readings: Option<Vec<Reading>>,
}

/// The keys that JSON has only if they were asked for.
const ON_REQUEST: [&str; 2] = ["deps", "readings"];

/// A reading that syntax leaves possible, as a `dict`.
#[derive(Clone, Default, PartialEq, IntoPyObjectRef, FromPyObject)]
#[pyo3(from_item_all)]
struct Reading {
    lemma: String,
    upos: String,
    feats: String,
    probability: f64,
}

impl Reading {
    fn of((reading, probability): (&hurma::Reading, f32)) -> Self {
        let (lemma, upos) = (reading.lemma().to_owned(), reading.upos().to_owned());
        Self { lemma, upos, feats: reading.feats(), probability: round(probability) }
    }
}

/// A link of the enhanced graph, as a `dict`.
#[derive(Clone, Default, PartialEq, IntoPyObjectRef, FromPyObject)]
#[pyo3(from_item_all)]
struct Edge {
    head: usize,
    deprel: String,
}

/// The rule that a link breaks and why, as a `dict`.
#[derive(Clone, Default, PartialEq, IntoPyObjectRef, FromPyObject)]
#[pyo3(from_item_all)]
struct Fault {
    rule: String,
    reason: String,
}

/// A link's weight by criterion, which becomes a `dict` only when it is asked for.
#[derive(Clone, Default, PartialEq)]
struct Weights(Vec<(Criterion, f64)>);

impl<'py> IntoPyObject<'py> for &Weights {
    type Target = PyDict;
    type Output = Bound<'py, PyDict>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        self.0.iter().map(|(criterion, weight)| (criterion.name(), weight)).into_py_dict(py)
    }
}

impl<'py> FromPyObject<'_, 'py> for Weights {
    type Error = PyErr;

    fn extract(weights: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let weight = |(name, weight): (Bound<'_, PyAny>, Bound<'_, PyAny>)| {
            Ok((name.extract::<String>()?.parse().map_err(raise)?, weight.extract()?))
        };
        weights.cast::<PyDict>()?.iter().map(weight).collect::<PyResult<_>>().map(Self)
    }
}

/// Takes a record with every part to a `dict` and back.
pub fn rehearse(py: Python<'_>) -> PyResult<()> {
    let record = Record {
        fault: Some(Fault::default()),
        deps: Some(vec![Edge::default()]),
        readings: Some(vec![Reading::default()]),
        ..Record::default()
    };
    (&record).into_pyobject(py)?.extract::<Record>().map(drop)
}

/// To the four decimals of the command's JSON.
pub fn round(value: f32) -> f64 {
    (f64::from(value) * 1e4).round() / 1e4 + 0.0
}

impl Record {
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
            correct_form: link.correct_form.map(str::to_owned),
            deps: None,
            readings: None,
        }
    }

    fn is_conjunct(&self) -> bool {
        self.deprel.split(':').next() == Some("conj")
    }
}

/// The words of one tree, which its tokens share. It knows nothing of those, so it is freed with the last of them.
#[pyclass(frozen, module = "hurma._hurma")]
pub struct Tree {
    words: Vec<Record>,
    /// Whether the words are a whole tree, and not one token that was made from a `dict`.
    is_whole: bool,
}

impl Tree {
    /// One of a parse's trees. As in JSON, the first has the kept readings.
    pub fn of(parse: &hurma::Parse, rank: usize, enhanced: bool) -> Self {
        let tree = &parse.trees()[rank];
        let words = (1..).zip(parse.sentence().tokens().zip(tree.links()));
        let mut words: Vec<_> = words.map(|(id, (token, link))| Record::of(id, &token, &link)).collect();
        for edge in if enhanced { tree.enhanced() } else { Vec::new() } {
            let own = Edge { head: edge.head.map_or(0, |head| head + 1), deprel: edge.relation.into_owned() };
            words[edge.dependent].deps.get_or_insert_default().push(own);
        }
        for (token, word) in words.iter_mut().enumerate().filter(|_| rank == 0) {
            let kept: Vec<_> = parse.readings(token).map(Reading::of).collect();
            word.readings = (!kept.is_empty()).then_some(kept);
        }
        Self { words, is_whole: true }
    }

    fn head(&self, word: usize) -> Option<usize> {
        self.words[word].head.checked_sub(1)
    }

    /// A word and those under it, in their order, reached through the links of words that `follows` allows.
    fn under(&self, top: usize, follows: impl Fn(&Record) -> bool) -> Vec<usize> {
        let above = |&word: &usize| self.head(word).filter(|_| follows(&self.words[word]));
        let reaches_top = |&word: &usize| std::iter::successors(Some(word), above).any(|word| word == top);
        (0..self.words.len()).filter(reaches_top).collect()
    }

    fn text(&self, run: &[usize]) -> String {
        let words = run.iter().map(|&word| &self.words[word]);
        let text: String =
            words.flat_map(|word| [&*word.form, if word.space_after { " " } else { "" }]).collect();
        text.trim_end().to_owned()
    }
}

#[pymethods]
impl Tree {
    /// Takes what `to_dict` gives for each token, which is how a tree is unpickled.
    #[new]
    fn new(words: Vec<Record>) -> PyResult<Self> {
        let (count, tree) = (words.len(), Self { words, is_whole: true });
        let reaches_root =
            |word| std::iter::successors(Some(word), |&word| tree.head(word)).nth(count).is_none();
        if tree.words.iter().any(|word| word.head > count) || !(0..count).all(reaches_root) {
            return Err(HurmaError::new_err("the heads of these tokens make no tree"));
        }
        Ok(tree)
    }

    /// These tokens, which are a whole sentence, as tokens of one tree.
    #[staticmethod]
    fn join(py: Python<'_>, tokens: Vec<PyRef<'_, Token>>) -> PyResult<Vec<Token>> {
        let words = tokens.iter().map(|token| token.record().clone()).collect();
        Ok(Self::tokens(&Bound::new(py, Self::new(words)?)?))
    }

    pub fn tokens(tree: &Bound<'_, Self>) -> Vec<Token> {
        (0..tree.get().words.len()).map(|word| Token { tree: tree.clone().unbind(), word }).collect()
    }

    fn __reduce__<'py>(tree: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        Ok((tree.get_type(), (&tree.get().words,)).into_pyobject(tree.py())?.into_any())
    }
}

/// One word with its chosen reading and its link. `id` and `head` count from 1; the root's head is 0.
#[pyclass(frozen, module = "hurma")]
pub struct Token {
    tree: Py<Tree>,
    word: usize,
}

impl Token {
    fn record(&self) -> &Record {
        &self.tree.get().words[self.word]
    }

    fn whole_tree(&self) -> PyResult<&Tree> {
        let alone =
            || HurmaError::new_err("this token was made without its sentence, so it has no relatives");
        Some(self.tree.get()).filter(|tree| tree.is_whole).ok_or_else(alone)
    }

    fn relatives(&self, py: Python<'_>, words: impl IntoIterator<Item = usize>) -> Vec<Self> {
        words.into_iter().map(|word| Self { tree: self.tree.clone_ref(py), word }).collect()
    }
}

#[pymethods]
impl Token {
    /// Takes what `to_dict` gives. Pickles give a tree and a place in it.
    #[new]
    #[pyo3(signature = (fields, word = 0))]
    fn new(fields: &Bound<'_, PyAny>, word: usize) -> PyResult<Self> {
        let tree = match fields.cast::<Tree>() {
            Ok(tree) => tree.clone().unbind(),
            Err(_) => Py::new(fields.py(), Tree { words: vec![fields.extract()?], is_whole: false })?,
        };
        if word >= tree.get().words.len() {
            return Err(HurmaError::new_err("the token is past the end of its tree"));
        }
        Ok(Self { tree, word })
    }

    #[getter]
    fn id(&self) -> usize {
        self.record().id
    }

    #[getter]
    fn form(&self) -> &str {
        &self.record().form
    }

    #[getter]
    fn start(&self) -> usize {
        self.record().start
    }

    #[getter]
    fn end(&self) -> usize {
        self.record().end
    }

    #[getter]
    fn space_after(&self) -> bool {
        self.record().space_after
    }

    #[getter]
    fn lemma(&self) -> &str {
        &self.record().lemma
    }

    #[getter]
    fn upos(&self) -> &str {
        &self.record().upos
    }

    #[getter]
    fn feats(&self) -> &str {
        &self.record().feats
    }

    #[getter]
    fn head(&self) -> usize {
        self.record().head
    }

    #[getter]
    fn deprel(&self) -> &str {
        &self.record().deprel
    }

    #[getter]
    fn rule(&self) -> Option<&str> {
        self.record().rule.as_deref()
    }

    #[getter]
    fn relaxed(&self) -> bool {
        self.record().relaxed
    }

    #[getter]
    fn weight(&self) -> f64 {
        self.record().weight
    }

    #[getter]
    fn weights(&self) -> &Weights {
        &self.record().weights
    }

    #[getter]
    fn confidence(&self) -> Option<f64> {
        self.record().confidence
    }

    #[getter]
    fn fault(&self) -> Option<&Fault> {
        self.record().fault.as_ref()
    }

    /// The form that was meant, if the word is taken for a typo or a slip.
    #[getter]
    fn correct_form(&self) -> Option<&str> {
        self.record().correct_form.as_deref()
    }

    /// Its links in the enhanced graph, if the parser was asked for that.
    #[getter]
    fn deps(&self) -> Option<&Vec<Edge>> {
        self.record().deps.as_ref()
    }

    /// The readings that syntax leaves possible, likeliest first, if the parser was asked to keep them.
    #[getter]
    fn readings(&self) -> Option<&Vec<Reading>> {
        self.record().readings.as_ref()
    }

    /// The token that this one depends on; `None` for the root.
    #[getter]
    fn parent(&self, py: Python<'_>) -> PyResult<Option<Self>> {
        Ok(self.relatives(py, self.whole_tree()?.head(self.word)).pop())
    }

    /// The tokens that depend on this one, in their order.
    #[getter]
    fn children(&self, py: Python<'_>) -> PyResult<Vec<Self>> {
        let tree = self.whole_tree()?;
        Ok(self.relatives(py, (0..tree.words.len()).filter(|&word| tree.head(word) == Some(self.word))))
    }

    /// This token and all that is under it, in their order.
    #[getter]
    fn subtree(&self, py: Python<'_>) -> PyResult<Vec<Self>> {
        Ok(self.relatives(py, self.whole_tree()?.under(self.word, |_| true)))
    }

    /// The other members of the series that `conj` links make with this token, in their order.
    #[getter]
    fn conjuncts(&self, py: Python<'_>) -> PyResult<Vec<Self>> {
        let tree = self.whole_tree()?;
        let earlier = |&word: &usize| tree.head(word).filter(|_| tree.words[word].is_conjunct());
        let first = std::iter::successors(Some(self.word), earlier).last().unwrap_or(self.word);
        Ok(self.relatives(
            py,
            tree.under(first, Record::is_conjunct).into_iter().filter(|&word| word != self.word),
        ))
    }

    /// The text of the subtree, less the commas and the like at its edges. `…` stands for a gap.
    #[getter]
    fn phrase(&self) -> PyResult<String> {
        let tree = self.whole_tree()?;
        let stays = |&word: &usize| {
            word == self.word
                || tree.words[word].deprel != "punct"
                || ENCLOSING.contains(&tree.words[word].form)
        };
        let words = tree.under(self.word, |_| true);
        let runs = words.chunk_by(|one, next| one + 1 == *next).filter_map(|run| {
            Some(tree.text(&run[run.iter().position(stays)?..=run.iter().rposition(stays)?]))
        });
        Ok(runs.collect::<Vec<_>>().join(" … "))
    }

    /// The token as it stands in the command's JSON.
    fn to_dict<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let fields = self.record().into_pyobject(py)?;
        for key in ON_REQUEST {
            if fields.get_item(key)?.is_some_and(|value| value.is_none()) {
                fields.del_item(key)?;
            }
        }
        Ok(fields)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let is_whole = self.tree.get().is_whole;
        let fields =
            if is_whole { self.tree.bind(py).clone().into_any() } else { self.to_dict(py)?.into_any() };
        (py.get_type::<Self>(), (fields, self.word)).into_pyobject(py)
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.record() == other.record()
    }

    fn __hash__(&self) -> u64 {
        let Record { id, form, start, .. } = self.record();
        BuildHasherDefault::<DefaultHasher>::default().hash_one((id, form, start))
    }

    fn __repr__(&self) -> String {
        let Record { id, form, lemma, upos, head, deprel, .. } = self.record();
        format!(
            "Token(id={id}, form={form:?}, lemma={lemma:?}, upos={upos:?}, head={head}, deprel={deprel:?})"
        )
    }
}
