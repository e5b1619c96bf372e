//! Where the trees that a model was trained on depart from what the grammar makes.

use crate::error::Result;
use crate::storage::{Decoder, Encoder};

/// What a model may do to the chart's tree. Training finds it, and the built-in model has none.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Conventions {
    /// A relation of the grammar, and one of the model's that the trees give to such links. If they also
    /// keep the grammar's name, that is listed too.
    pub names: Vec<(String, String)>,
    /// One of the model's relations and a part of speech of its head: a kind of link that the trees have
    /// where the grammar refuses it.
    pub links: Vec<(String, String)>,
}

impl Conventions {
    pub(crate) fn is_empty(&self) -> bool {
        self.names.is_empty() && self.links.is_empty()
    }

    /// Whether a link that the grammar calls `relation` may be given the model's `label`.
    pub(crate) fn renames(&self, relation: &str, label: &str) -> bool {
        self.names.iter().any(|(old, new)| old == relation && new == label)
    }

    /// Whether the trees give another name to some links that the grammar calls `relation`.
    pub(crate) fn has_names_for(&self, relation: &str) -> bool {
        self.names.iter().any(|(old, _)| old == relation)
    }

    /// Whether the network may make this kind of link by itself.
    pub(crate) fn admits(&self, label: &str, head_upos: &str) -> bool {
        self.links.iter().any(|(relation, upos)| relation == label && upos == head_upos)
    }

    /// Each list is a text with a line for each pair, and a tab within it.
    pub(super) fn write(&self, file: &mut Encoder) {
        for pairs in [&self.names, &self.links] {
            file.text(&pairs.iter().map(|(one, other)| format!("{one}\t{other}\n")).collect::<String>());
        }
    }

    pub(super) fn read(file: &mut Decoder<'_>) -> Result<Self> {
        let pair = |line: &str| line.split_once('\t').map(|(one, other)| (one.to_owned(), other.to_owned()));
        let mut pairs = || {
            let pairs: Option<Vec<_>> = file.text()?.lines().map(pair).collect();
            pairs.ok_or_else(|| file.damaged("one of its conventions is not a pair"))
        };
        Ok(Self { names: pairs()?, links: pairs()? })
    }
}
