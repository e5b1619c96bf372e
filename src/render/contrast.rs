//! What tells a sentence's trees apart in a picture.

use crate::morph::{Reading, grammemes};
use crate::tree::Parse;

fn case(reading: &Reading) -> Option<&'static str> {
    (reading.grammemes & grammemes!("Case=")).names().next()?.strip_prefix("Case=")
}

impl Parse {
    /// What stands under a word: its part of speech, and its lemma and case where some tree has others.
    pub(super) fn tag(&self, rank: usize, token: usize) -> String {
        let own = self.trees[rank].link(token).reading;
        let others = || self.trees.iter().map(|tree| tree.link(token).reading);
        let lemma = others().any(|other| other.lemma() != own.lemma()).then(|| own.lemma());
        let case = case(own).filter(|&own| others().filter_map(case).any(|other| other != own));
        [lemma, Some(own.upos()), case].into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    /// For each word, whether this tree parts from the first there; of the first, whether any other does.
    pub(super) fn partings(&self, rank: usize) -> Vec<bool> {
        let (first, mut parts) = (self.tree(), vec![false; self.sentence.len()]);
        for tree in if rank == 0 { &self.trees[1..] } else { &self.trees[rank..=rank] } {
            let is_relabelled = |&token: &usize| tree.link(token).relation != first.link(token).relation;
            let relabelled = (0..tree.nodes.len()).filter(is_relabelled);
            tree.parts_from(first).chain(relabelled).for_each(|token| parts[token] = true);
        }
        parts
    }
}
