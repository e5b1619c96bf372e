//! The rules that would mend one corrected link, from the general to the narrow.

use super::actions::can_be_written;
use super::append::Addition;
use super::conditions::Index;
use super::examples::{Instance, describe_change, example};
use super::lesson::{Lesson, WHOLE};
use super::polish::{Tried, best};
use super::search::Seed;
use super::spell::{self, counted};
use super::words::{WordEntry, with_entries};
use crate::error::Result;
use crate::parser::{Parser, Team};
use crate::rewrite::{Draft, Move, Place, Rewrite, Test, Trait};
use crate::text::Sentence;
use crate::tree::Parse;

const MOST_OFFERS: usize = 4;
/// The actions whose conditions are searched for in the gold trees.
const MOST_SEARCHED: usize = 4;
/// For each of the [`scopes`], the links by which it must do better on gold to go first. A narrow rule breaks
/// little, but it also mends little beyond its own sentence.
const HANDICAPS: [i32; 5] = [0, 0, 0, 2, 4];
/// The changed links that are listed of each kind.
const MOST_LISTED: usize = 5;
/// Parts of speech whose words are few, so that a correction is likelier to be about the word than its class.
const CLOSED: [&str; 8] = ["DET", "PRON", "ADP", "PART", "CCONJ", "SCONJ", "AUX", "PUNCT"];

/// Sentences with the trees that the parser gives them now.
pub(crate) struct Parsed<'a> {
    pub sentences: &'a [Sentence],
    pub drafts: &'a [Draft],
}

#[derive(Default, serde::Serialize)]
pub(crate) struct Changes {
    pub count: usize,
    pub examples: Vec<Change>,
}

#[derive(serde::Serialize)]
pub(crate) struct Change {
    /// The sentence's place in its file.
    index: usize,
    text: String,
    link: String,
}

/// An addition to the grammar, with the links that it would change.
pub(crate) struct Offer {
    pub name: String,
    pub addition: Addition,
    pub fixed: Changes,
    pub broken: Changes,
    pub corpus: Changes,
}

/// A correction, and what to judge rules for it by.
pub(crate) struct Correction<'a> {
    pub parser: &'a Parser,
    pub team: &'a Team,
    /// The sentence as it is parsed with no pins, and with them.
    pub plain: &'a Parse,
    pub pinned: &'a Parse,
    pub word: usize,
    pub gold: Parsed<'a>,
    pub corpus: Parsed<'a>,
}

impl Changes {
    fn add(&mut self, index: usize, sentence: &Sentence, word: usize, drafts: [&Draft; 2]) {
        self.count += 1;
        if self.examples.len() < MOST_LISTED {
            let link = describe_change(sentence, word, drafts);
            self.examples.push(Change { index, text: sentence.text().to_owned(), link });
        }
    }
}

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
    fn offer<F>(
        &self,
        name: &str,
        lessons: &[Lesson],
        addition: impl FnOnce(&Offer) -> Addition,
        change: F,
    ) -> Offer
    where
        F: Fn(&Sentence, &Draft) -> Option<Draft>,
    {
        let blank = Addition { section: "", yaml: String::new() };
        let mut offer = Offer {
            name: name.to_owned(),
            addition: blank,
            fixed: Changes::default(),
            broken: Changes::default(),
            corpus: Changes::default(),
        };
        for (index, (lesson, sentence)) in lessons.iter().zip(self.gold.sentences).enumerate() {
            let Some(after) = change(sentence, &lesson.draft) else { continue };
            for (word, gain) in
                after.ties.iter().enumerate().map(|(word, tie)| (word, lesson.gain(word, tie)))
            {
                if gain != 0 {
                    let changes = if gain > 0 { &mut offer.fixed } else { &mut offer.broken };
                    changes.add(index, sentence, word, [&lesson.draft, &after]);
                }
            }
        }
        for (index, (draft, sentence)) in self.corpus.drafts.iter().zip(self.corpus.sentences).enumerate() {
            let Some(after) = change(sentence, draft) else { continue };
            for word in (0..draft.len()).filter(|&word| draft.ties[word] != after.ties[word]) {
                offer.corpus.add(index, sentence, word, [draft, &after]);
            }
        }
        Offer { addition: addition(&offer), ..offer }
    }

    /// What a comment says of an offer.
    fn verdict(&self, offer: &Offer) -> String {
        if self.gold.sentences.is_empty() {
            return "From a correction".to_owned();
        }
        format!(
            "From a correction; fixed {} of gold and broke {}",
            counted(offer.fixed.count, "link"),
            offer.broken.count
        )
    }

    /// Rewrites that mend the word. The last lesson is the corrected sentence.
    fn rewrites(&self, lessons: &[Lesson]) -> Vec<Rewrite> {
        let (gold, [own]) = lessons.split_at(lessons.len() - 1) else { return Vec::new() };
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
            best(rules.filter(mends).map(|rewrite| Tried::new(rewrite, lessons)).collect())
        };
        let scoped = HANDICAPS
            .into_iter()
            .enumerate()
            .filter_map(|(scope, handicap)| Some((in_scope(scope)?, handicap)));
        let mut found: Vec<(Tried, i32)> = scoped.collect();
        if !gold.is_empty() {
            let index = Index::new(lessons);
            let searched = seeds.iter().take(MOST_SEARCHED).map(|(word, seed)| {
                let mut cases = seed.cases(lessons);
                let corrected =
                    cases.iter_mut().filter(|case| (case.lesson, case.word) == (gold.len(), *word));
                corrected.for_each(|case| case.gain = 1 << 16);
                seed.with(index.best_condition(&cases))
            });
            let searched = searched.filter(mends).map(|rewrite| Tried::new(rewrite, lessons));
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

    fn rewrite_offer(&self, mut rewrite: Rewrite, own: &Lesson, lessons: &[Lesson]) -> Offer {
        let (grammar, sentence) = (self.parser.grammar(), self.plain.sentence());
        let after = rewrite.applied(&own.draft).unwrap_or_else(|| own.draft.clone());
        let instance = [Instance { sentence, before: &own.draft, after, word: self.word }];
        rewrite.name = spell::name(&rewrite, |name| grammar.has_name(name)).into();
        let all: Vec<_> = grammar.rewrites.iter().chain([&rewrite]).collect();
        let text = self
            .team
            .with_worker(self.parser, |worker| example(worker, &all, &instance))
            .map(|found| found.0);
        rewrite.examples.extend(text);
        let entry = |offer: &Offer| Addition {
            section: "rewrites",
            yaml: spell::entry(&rewrite, &format!("{}. {}", self.verdict(offer), instance[0].describe())),
        };
        self.offer(&rewrite.name, lessons, entry, |_, draft| rewrite.applied(draft))
    }

    /// A lexicon entry for the word, if it was read as another word and the entry mends that.
    fn word_offer(&self, lessons: &[Lesson]) -> Result<Option<Offer>> {
        let entry = WordEntry::of(self.pinned, self.word);
        if entry.is_read_so(self.plain, self.word) {
            return Ok(None);
        }
        let parser = with_entries(self.parser, std::iter::once(&entry))?;
        let parse =
            |sentence: &Sentence| self.team.with_worker(&parser, |worker| worker.parse(sentence.clone()));
        if !entry.is_read_so(&parse(self.plain.sentence()), self.word) {
            return Ok(None);
        }
        let change = |sentence: &Sentence, _: &Draft| {
            entry.touches(sentence).then(|| Draft::new(parse(sentence).tree()))
        };
        Ok(Some(self.offer(&entry.form, lessons, |offer| entry.addition(&self.verdict(offer)), change)))
    }

    /// The best first. There are none if the word is as it was, or no rule can say how it changed.
    pub(crate) fn offers(&self) -> Result<Vec<Offer>> {
        let pairs = self.gold.sentences.iter().zip(self.gold.drafts);
        let mut lessons: Vec<_> =
            pairs.map(|(sentence, draft)| Lesson::new(sentence, draft.clone())).collect();
        let own = Lesson { draft: Draft::new(self.plain.tree()), gold: Draft::new(self.pinned.tree()).ties };
        let mut offers = Vec::from_iter(self.word_offer(&lessons)?);
        if !own.is_right(self.word) {
            lessons.push(own.clone());
            offers.extend(
                self.rewrites(&lessons)
                    .into_iter()
                    .map(|rewrite| self.rewrite_offer(rewrite, &own, &lessons)),
            );
        }
        Ok(offers)
    }
}
