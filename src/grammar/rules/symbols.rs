//! The meaning of each flag in one grammar.

use super::flags::Flags;
use crate::hash::FastMap;
use crate::morph::Grammemes;

/// The built-in mark of a constituent that is a single word.
pub(crate) const WORD: usize = Grammemes::COUNT;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Spelling {
    Lemma,
    Form,
}

#[derive(Clone, Debug)]
pub(crate) struct Feature {
    pub name: String,
    pub values: Flags,
}

#[derive(Clone, Debug)]
pub(crate) struct Symbols {
    /// `Case=Nom` for a grammeme, the bare name for a mark, and nothing for a list of words.
    names: Vec<String>,
    numbers: FastMap<String, usize>,
    pub features: Vec<Feature>,
    pub marks: Flags,
    pub of_lists: Flags,
    lists: FastMap<(Spelling, Vec<String>), usize>,
    /// The lists that each folded lemma and form is on.
    pub members: [FastMap<String, Flags>; 2],
}

impl Symbols {
    pub(crate) fn new() -> Self {
        let mut symbols = Self {
            names: Vec::new(),
            numbers: FastMap::default(),
            features: Vec::new(),
            marks: Flags::default(),
            of_lists: Flags::default(),
            lists: FastMap::default(),
            members: Default::default(),
        };
        for (feature, value) in Grammemes::all_names().iter().filter_map(|name| name.split_once('=')) {
            symbols.declare_value(feature, value);
        }
        symbols.declare_mark("word");
        symbols
    }

    /// `None` when the flags have run out.
    fn declare(&mut self, name: &str) -> Option<Flags> {
        if let Some(known) = self.get(name) {
            return Some(known);
        }
        if self.names.len() == Flags::CAPACITY {
            return None;
        }
        if !name.is_empty() {
            self.numbers.insert(name.to_owned(), self.names.len());
        }
        self.names.push(name.to_owned());
        Some(Flags::one(self.names.len() - 1))
    }

    pub(crate) fn declare_value(&mut self, feature: &str, value: &str) -> Option<Flags> {
        let flag = self.declare(&format!("{feature}={value}"))?;
        match self.features.iter_mut().find(|known| known.name == feature) {
            Some(known) => known.values |= flag,
            None => self.features.push(Feature { name: feature.to_owned(), values: flag }),
        }
        Some(flag)
    }

    /// Declares `mark.Feature`, which has the values of `feature`.
    pub(crate) fn declare_carried(&mut self, mark: &str, feature: &Feature) -> Option<Flags> {
        let values: Vec<String> = self.values(&feature.values).map(str::to_owned).collect();
        let name = format!("{mark}.{}", feature.name);
        values.iter().try_fold(Flags::default(), |all, value| Some(all | self.declare_value(&name, value)?))
    }

    /// The flags of all that a mark carries.
    pub(crate) fn carried_by(&self, mark: &str) -> Flags {
        let own = self
            .features
            .iter()
            .filter(|feature| feature.name.rsplit_once('.').is_some_and(|name| name.0 == mark));
        own.fold(Flags::default(), |all, feature| all | feature.values)
    }

    pub(crate) fn declare_mark(&mut self, name: &str) -> Option<Flags> {
        self.declare(name).inspect(|&flag| self.marks |= flag)
    }

    pub(crate) fn declare_list(&mut self, spelling: Spelling, mut words: Vec<String>) -> Option<Flags> {
        words.sort();
        let key = (spelling, words);
        if let Some(&bit) = self.lists.get(&key) {
            return Some(Flags::one(bit));
        }
        let flag = self.declare("")?;
        for word in &key.1 {
            *self.members[spelling as usize].entry(word.clone()).or_default() |= flag;
        }
        self.of_lists |= flag;
        self.lists.insert(key, self.names.len() - 1);
        Some(flag)
    }

    pub(crate) fn get(&self, name: &str) -> Option<Flags> {
        self.numbers.get(name).map(|&bit| Flags::one(bit))
    }

    pub(crate) fn names<'a>(&'a self, flags: &'a Flags) -> impl Iterator<Item = &'a str> {
        flags.bits().map(|bit| self.names[bit].as_str()).filter(|name| !name.is_empty())
    }

    /// The values among `flags`, without their features' names.
    pub(crate) fn values<'a>(&'a self, flags: &'a Flags) -> impl Iterator<Item = &'a str> {
        self.names(flags).filter_map(|name| Some(name.split_once('=')?.1))
    }
}
