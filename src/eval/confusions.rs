//! The relations that are most often taken for others.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use super::alignment::{Aligned, Alignment};
use crate::render::table::{align, row};

/// The text shows this many. JSON has them all.
const SHOWN: usize = 10;

/// Commonest first.
#[derive(Serialize)]
#[serde(transparent)]
pub(crate) struct Confusions(Vec<Confusion>);

#[derive(Serialize)]
struct Confusion {
    gold: String,
    found: String,
    links: usize,
    /// Those of them in which only the relation is wrong.
    right_head: usize,
}

impl Confusions {
    pub(crate) fn new(alignment: &Alignment<'_>) -> Self {
        let (scoring, mut counts) = (alignment.scoring, BTreeMap::<_, [usize; 2]>::new());
        for outcome in alignment.sentences.iter().flat_map(Aligned::scored) {
            let gold = scoring.relation(outcome.gold);
            if let Some(found) =
                outcome.word.map(|word| scoring.relation(word)).filter(|found| *found != gold)
            {
                let [links, right_head] = counts.entry((gold, found)).or_default();
                (*links, *right_head) = (*links + 1, *right_head + usize::from(outcome.attached));
            }
        }
        let all = counts.into_iter().map(|((gold, found), [links, right_head])| Confusion {
            gold: gold.to_owned(),
            found: found.to_owned(),
            links,
            right_head,
        });
        let mut all: Vec<_> = all.collect();
        all.sort_by_key(|confusion| Reverse(confusion.links));
        Self(all)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl fmt::Display for Confusions {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rows = vec![row!["commonest confusions", "links", "with the right head"]];
        let line = |one: &Confusion| {
            row![format!("{} taken for {}", one.gold, one.found), one.links, one.right_head]
        };
        rows.extend(self.0.iter().take(SHOWN).map(line));
        out.write_str(&align(&rows))
    }
}
