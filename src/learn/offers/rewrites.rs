//! The rewrites that would mend one corrected link, from the general to the narrow.

use super::correction::{Correction, Effect, Offer};
use crate::error::Result;
use crate::learn::actions::can_be_written;
use crate::learn::append::Addition;
use crate::learn::conditions::Index;
use crate::learn::examples::{Instance, example};
use crate::learn::generalise::{Tried, best};
use crate::learn::sample::{Sample, WHOLE};
use crate::learn::search::Seed;
use crate::learn::yaml;
use crate::rewrite::{Draft, Move, Place, Rewrite, Test, Trait};

const MOST_OFFERS: usize = 4;
/// The actions whose conditions are searched for in the gold trees.
const MOST_SEARCHED: usize = 4;
/// For each of the [`scopes`], the links by which it must do better on gold to go first. A narrow rule breaks
/// little, but it also mends little beyond its own sentence.
const HANDICAPS: [i32; 5] = [0, 0, 0, 2, 4];
/// Parts of speech whose words are few, so that a correction is likelier to be about the word than its class.
const CLOSED: [&str; 8] = ["DET", "PRON", "ADP", "PART", "CCONJ", "SCONJ", "AUX", "PUNCT"];

/// Sets of tests that the word passes, the likeliest to be meant first.
fn scopes(draft: &Draft, word: usize) -> Vec<Vec<Test>> {
    let ask = |place: Place, at: Option<usize>, key: &str| {
        Trait::all_of(draft, at?)
            .find(|one| one.key() == key && can_be_written(one))
            .map(|one| Test::new(place, one))
    };
    let own = |key| ask(Place::Dependent, Some(word), key);
    let governor = |key| ask(Place::Governor, draft.head(word), key);
    let marker = draft.children(word).find(|&child| matches!(&*draft.ties[child].relation, "case" | "mark"));
    let marker = ask(Place::Child, marker, "lemma");
    let (form, kind) = (marker.clone().or(own("Case")).or(own("VerbForm")), own("POS"));
    let mut scopes = vec![
        vec![kind.clone(), marker, governor("POS")],
        vec![kind.clone(), form.clone(), governor("POS")],
        vec![own("lemma"), governor("POS")],
        vec![kind.clone(), form, governor("lemma")],
        vec![own("lemma"), governor("lemma")],
    ];
    if kind.is_some_and(|kind| CLOSED.contains(&kind.any_of[0].spelled().1)) {
        scopes[..3].rotate_right(1);
    }
    scopes.into_iter().map(|scope| scope.into_iter().flatten().collect()).collect()
}

fn target(seed: &Seed) -> Option<&[Test]> {
    if let Move::Attach { target, .. } = &seed.action.movement { Some(target) } else { None }
}

impl Correction<'_> {
    /// Rewrites that mend the word. The last sample is the corrected sentence.
    fn rewrites(&self, samples: &[Sample]) -> Vec<Rewrite> {
        let (gold, [own]) = samples.split_at(samples.len() - 1) else { return Vec::new() };
        let mends = |rewrite: &Rewrite| {
            rewrite.applied(&own.draft).is_some_and(|after| after.ties[self.word] == own.gold[self.word])
        };
        // In a swap, it is the new head that the rule is about.
        let anchors =
            std::iter::once(self.word).chain(own.gold[self.word].head.filter(|&head| !own.is_right(head)));
        let mut seeds: Vec<(usize, Seed)> =
            anchors.flat_map(|word| Seed::all(own, word).map(move |seed| (word, seed))).collect();
        seeds.retain(|(word, seed)| {
            let is_swap = matches!(seed.action.movement, Move::Swap { .. });
            (*word == self.word || is_swap) && mends(&seed.with(Vec::new()))
        });
        // One example is too little to trust a move that does not say what kind of head it wants.
        let is_blind = |seed: &Seed| target(seed).is_some_and(|tests| tests.iter().all(|test| test.negated));
        if !seeds.iter().all(|(_, seed)| is_blind(seed)) {
            seeds.retain(|(_, seed)| !is_blind(seed));
        }
        // A head's part of speech says more of other sentences than the role that it has in this one.
        seeds.sort_by_key(|(_, seed)| {
            target(seed).is_some_and(|tests| tests.iter().all(|test| test.any_of[0].key() != "POS"))
        });
        let in_scope = |scope: usize| {
            let rules =
                seeds.iter().map(|(word, seed)| seed.with(scopes(&own.draft, *word).swap_remove(scope)));
            best(rules.filter(mends).map(|rewrite| Tried::new(rewrite, samples)).collect())
        };
        let scoped = HANDICAPS
            .into_iter()
            .enumerate()
            .filter_map(|(scope, handicap)| Some((in_scope(scope)?, handicap)));
        let mut found: Vec<(Tried, i32)> = scoped.collect();
        if !gold.is_empty() {
            let index = Index::new(samples);
            let searched = seeds.iter().take(MOST_SEARCHED).map(|(word, seed)| {
                let mut cases = seed.cases(samples);
                let corrected =
                    cases.iter_mut().filter(|case| (case.sample, case.word) == (gold.len(), *word));
                corrected.for_each(|case| case.gain = 1 << 16);
                seed.with(index.best_condition(&cases))
            });
            let searched = searched.filter(mends).map(|rewrite| Tried::new(rewrite, samples));
            found.extend(best(searched.collect()).filter(|rule| rule.evidence > 0.0).map(|rule| (rule, 0)));
        }
        found.sort_by_key(|(rule, handicap)| rule.tally.lost - rule.tally.won + handicap * WHOLE);
        let mut rewrites: Vec<Rewrite> = Vec::new();
        for (Tried { rewrite, .. }, _) in found {
            if rewrites.len() < MOST_OFFERS && !rewrites.contains(&rewrite) {
                rewrites.push(rewrite);
            }
        }
        rewrites
    }

    fn rewrite_offer(&self, mut rewrite: Rewrite, own: &Sample, gold: &[Sample]) -> Result<Offer> {
        let (grammar, sentence) = (self.parser.grammar(), self.plain.sentence());
        let after = rewrite.applied(&own.draft).unwrap_or_else(|| own.draft.clone());
        let instance = [Instance { sentence, before: &own.draft, after, word: self.word }];
        rewrite.name = yaml::name(&rewrite, |name| grammar.has_name(name)).into();
        let all: Vec<_> = grammar.rewrites.iter().chain([&rewrite]).collect();
        let text = self
            .team
            .with_worker(self.parser, |worker| example(worker, &all, &instance))
            .map(|found| found.0);
        rewrite.examples.extend(text);
        let entries = vec![yaml::entry(&rewrite, &instance[0].describe())];
        let trial = self.try_out(Addition { section: "rewrites", entries })?;
        Ok(self.offer(&rewrite.name, trial, &Effect::Rewrite(&rewrite), gold))
    }

    pub(super) fn rewrite_offers(&self, gold: &[Sample]) -> Result<Vec<Offer>> {
        let own = Sample { draft: Draft::new(self.plain.tree()), gold: Draft::new(self.pinned.tree()).ties };
        if own.is_right(self.word) {
            return Ok(Vec::new());
        }
        let rewrites = self.rewrites(&[gold, std::slice::from_ref(&own)].concat());
        rewrites.into_iter().map(|rewrite| self.rewrite_offer(rewrite, &own, gold)).collect()
    }
}
