//! Named lists and conditions, which may use each other in any order and across files.

use super::document::Item;
use super::outline::Named;
use crate::error::Result;
use crate::hash::FastMap;

/// How many definitions may wait for each other at once.
const DEEPEST: usize = 32;

/// Each is read when it is first needed. A name means its last definition, so that an extending grammar
/// changes it for the rules that it inherits too; inside that definition it means the one before.
pub(crate) struct Definitions<'a, T> {
    kind: &'static str,
    written: Vec<Named<'a>>,
    by_name: FastMap<&'a str, Vec<usize>>,
    values: Vec<Option<T>>,
    /// Those that are being read, innermost last.
    open: Vec<usize>,
}

impl<'a, T: Clone> Definitions<'a, T> {
    pub(crate) fn new(kind: &'static str, written: Vec<Named<'a>>) -> Self {
        let mut by_name = FastMap::<_, Vec<usize>>::default();
        written.iter().enumerate().for_each(|(index, one)| by_name.entry(one.name).or_default().push(index));
        Self { kind, values: vec![None; written.len()], written, by_name, open: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.written.len()
    }

    /// The definition that `name` means where `item` uses it.
    pub(crate) fn find(&self, name: &str, item: &Item<'_>) -> Result<usize> {
        let within = self.open.last().copied().filter(|&open| self.written[open].name == name);
        let mut namesakes = self.by_name.get(name).into_iter().flatten().copied();
        namesakes.rfind(|&index| within.is_none_or(|within| index < within)).ok_or_else(|| {
            let others = self.written.iter().map(|one| one.name).filter(|other| *other != name);
            item.unknown(self.kind, name, others)
        })
    }

    pub(crate) fn value(&self, index: usize) -> Option<T> {
        self.values[index].clone()
    }

    /// Starts on a definition, which [`Self::end`] ends.
    pub(crate) fn begin(&mut self, index: usize) -> Result<Item<'a>> {
        let Named { name, item, .. } = &self.written[index];
        if self.open.contains(&index) {
            let cause = format!("the {} `{name}` is defined through itself", self.kind);
            return Err(item.blame_key(name, &cause, "spell one of them out"));
        }
        if self.open.len() == DEEPEST {
            let cause = format!("over {DEEPEST} definitions wait for later ones");
            return Err(item.blame_key(name, &cause, "put this one above those that use it"));
        }
        self.open.push(index);
        Ok(item.clone())
    }

    pub(crate) fn end(&mut self, value: T) -> T {
        if let Some(index) = self.open.pop() {
            self.values[index] = Some(value.clone());
        }
        value
    }
}
