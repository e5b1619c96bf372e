//! Finding what the writer of a sentence meant.
//!
//! 1. Each word that the network suspects enters the chart in its other forms too, at a price.
//! 2. If such a form wins, the network reads the sentence again with it, so the tree is the good sentence's.
//! 3. The written words are then held to that tree. What they break there is the fault. If they break
//!    nothing, there was no slip.

use std::sync::Arc;

use super::{Parser, Worker};
use crate::context::{Scorer, Scores};
use crate::criterion::Criterion;
use crate::forest::Derivation;
use crate::grammar::Side;
use crate::morph::{Breach, Meant, Slip, Word, grammemes};
use crate::tree::{Fault, Node, Reason, Tree};
use crate::weight::{Candidate, Entry, Steering, Weights, Wish, candidates};

/// Below these log-odds of a slip, a word is read only as it is written. The bar is lower where that makes
/// a gap in the grammar beside the word, and lower still where it makes a fault.
const SUSPECT: f32 = -0.3;
const SUSPECT_BY_GAP: f32 = -2.0;
const SUSPECT_BY_FAULT: f32 = -4.5;
/// The bar for each word but the likeliest.
const SECOND_SUSPECT: f32 = -1.0;
/// The most words of a sentence that are tried in other forms.
const MOST_SUSPECTS: usize = 6;
const MOST_ALTERNATIVES: usize = 2;
/// How far below the chosen form another may be, by the network's tags, to be suggested beside it.
const RIVAL: f32 = 1.2;
/// A word that is less surely wrong is left as it stands.
const LEAST_CONFIDENCE: f32 = 0.2;

/// The network's memory for a mended sentence, so that the batch that it has read stays.
#[derive(Default)]
pub(super) struct Rereader {
    scorer: Scorer,
    scores: Scores,
}

struct Suspect {
    at: usize,
    log_odds: f32,
    /// The one that the chart chose comes first, once it has.
    candidates: Vec<Candidate>,
}

/// What a search found, in terms that outlive its weights.
struct Found {
    weight: f32,
    /// For each word.
    readings: Vec<usize>,
    links: Vec<Wish>,
    breaches: Vec<Breach>,
    /// The links that no strict rule makes.
    strained: usize,
}

impl Found {
    /// Whether a word is an attribute of a noun that has conjuncts.
    fn modifies_series(&self, word: usize) -> bool {
        let (own, is) =
            (&self.links[word], |link: &Wish, relation| link.relation.as_deref() == Some(relation));
        (is(own, "det") || is(own, "amod") || is(own, "acl"))
            && self.links.iter().any(|other| other.head == own.head && is(other, "conj"))
    }

    fn of(derivation: &Derivation, weights: &Weights<'_>) -> Self {
        let (grammar, steps) = (&*weights.criteria.grammar, &derivation.steps);
        let (mut links, mut breaches, mut strained) = (Vec::new(), Vec::new(), 0);
        for (word, step) in steps.iter().enumerate() {
            let rule = step.rule.filter(|_| step.head != word);
            let relation = rule.map(|rule| grammar.relations[grammar.rules[rule].relation].clone());
            links.push(Wish { head: step.rule.map(|_| step.head), relation, ..Wish::default() });
            strained += usize::from(rule.map_or(step.rule.is_none(), |rule| grammar.rules[rule].relaxed));
            let fault = rule.zip(step.joined).and_then(|(rule, [own, other])| {
                grammar.fault(rule, &other, &own, Side::of(step.head, word))
            });
            let breach = |Fault { rule, reason }| Breach { dependent: word, head: step.head, rule, reason };
            breaches.extend(fault.map(breach));
        }
        let readings = steps.iter().map(|step| weights.leaves()[step.leaf].reading).collect();
        Self { weight: derivation.weight, readings, links, breaches, strained }
    }
}

impl Parser {
    /// What keeps words from being read as other forms of their lexemes. A slip is a fault that the network
    /// foresaw, so a grammar that allows no faults allows no slips.
    pub(crate) fn obstacle_to_slips(&self) -> Option<&'static str> {
        let criteria = &*self.criteria;
        match criteria.active_model().filter(|_| criteria.k.get(Criterion::Context) > 0.0) {
            _ if self.as_written => Some("every word is read as it is written"),
            _ if criteria.strict => Some("a strict parser allows no faults"),
            _ if criteria.grammar.rules.iter().all(|rule| rule.breaks.is_none()) => {
                Some("no rule of the grammar has `breaks`")
            }
            None => Some("that takes the network, so `context` must be above 0"),
            Some(model) if !model.knows_slips() => {
                Some("the model has not learned slips; train one from the built-in model")
            }
            Some(_) => None,
        }
    }
}

impl Worker {
    fn entry(&self, word: Word) -> Arc<Entry> {
        Arc::new(Entry::new(word, &self.parser.criteria.table))
    }

    /// The best tree of these words, by the scores of the written sentence or of the `mended` one. `None` if the
    /// sentence has proved too hard to search again.
    fn try_words(&mut self, entries: &[Arc<Entry>], steering: &Steering, mended: bool) -> Option<Found> {
        if self.chart.was_hard {
            return None;
        }
        let scores = if mended { &self.rereader.scores } else { &self.scores };
        let mut weights =
            Weights::new(&self.parser.criteria, entries, Some(scores), steering, &mut self.memory);
        Some(Found::of(&self.chart.best(&mut weights), &weights))
    }

    fn suspects(&self, entries: &[Arc<Entry>], written: &Tree, text: &str) -> Vec<Suspect> {
        let Some(model) = self.parser.criteria.active_model() else { return Vec::new() };
        let bar = |at: usize| {
            let of_link = |(word, node): (usize, &Node)| {
                let is_own = word == at || node.head == Some(at);
                // A relative pronoun's fault shows in the link of its clause.
                if node.fault.is_some() && (is_own || written.nodes[at].head == Some(word)) {
                    SUSPECT_BY_FAULT
                } else if is_own && (node.reason == Reason::Fragment || written.link(word).relaxed) {
                    SUSPECT_BY_GAP
                } else {
                    SUSPECT
                }
            };
            written.nodes.iter().enumerate().map(of_link).fold(SUSPECT, f32::min)
        };
        let is_suspect = |&(at, log_odds): &(usize, f32)| {
            log_odds > SUSPECT_BY_FAULT
                && log_odds > bar(at)
                && entries[at].word.may_be_slip()
                && written.link(at).reading.is_reliable()
        };
        let mut odds: Vec<_> = self.scores.slips(model).enumerate().filter(is_suspect).collect();
        if odds.is_empty() || self.parser.obstacle_to_slips().is_some() {
            return Vec::new();
        }
        odds.sort_by(|one, other| other.1.total_cmp(&one.1));
        // Two slips in a sentence are rare, and the word beside a slip is often suspected with it.
        let first = odds[0].0;
        odds.retain(|&(at, log_odds)| at == first || log_odds > SECOND_SUSPECT);
        let words: Vec<_> = entries.iter().map(|entry| &*entry.word).collect();
        let suspect = |(at, log_odds)| {
            let candidates = candidates(&words, at, &self.scores, self.parser.words(), text.contains('ё'));
            (!candidates.is_empty()).then_some(Suspect { at, log_odds, candidates })
        };
        odds.into_iter().take(MOST_SUSPECTS).filter_map(suspect).collect()
    }

    /// Lets the chart choose each suspect's form, keeps those that it changed, and returns the words then.
    fn choose_forms(
        &mut self,
        suspects: &mut Vec<Suspect>,
        entries: &[Arc<Entry>],
        steering: &Steering,
    ) -> Option<Vec<Arc<Entry>>> {
        let mut words = entries.to_vec();
        for &Suspect { at, log_odds, ref candidates } in &*suspects {
            words[at] = self.entry(self.parser.criteria.with_slips(
                &entries[at].word,
                at,
                candidates,
                &self.scores,
                log_odds,
            ));
        }
        let trial = self.try_words(&words, steering, false)?;
        suspects.retain_mut(|Suspect { at, candidates, .. }| {
            let form = words[*at].word.readings[trial.readings[*at]].correct_form();
            let chosen = candidates.iter().position(|one| Some(&*one.form) == form);
            chosen.inspect(|&chosen| candidates[..=chosen].rotate_right(1));
            words[*at] =
                chosen.map_or_else(|| entries[*at].clone(), |_| self.entry(candidates[0].word.clone()));
            chosen.is_some()
        });
        Some(words)
    }

    /// The other forms of a suspect with which the `mended` words have the tree that was `meant`.
    fn alternatives(
        &mut self,
        suspect: &Suspect,
        mended: &[Arc<Entry>],
        meant: &Found,
        held: &Steering,
    ) -> Vec<String> {
        let (mut words, chosen) = (mended.to_vec(), &suspect.candidates[0]);
        let is_rival =
            |other: &&Candidate| other.score > chosen.score - RIVAL && other.changes <= chosen.changes;
        let rivals = suspect.candidates[1..].iter().filter(is_rival);
        let fitting = rivals.filter(|other| {
            words[suspect.at] = self.entry(other.in_lexeme());
            self.try_words(&words, held, true).is_some_and(|tree| tree.strained <= meant.strained)
        });
        fitting.take(MOST_ALTERNATIVES).map(|other| other.form.clone()).collect()
    }

    /// The words that were meant, if they are not the `entries`, whose best tree is `written`. The worker's
    /// scores are then theirs. `text` is the sentence's.
    pub(super) fn mend(
        &mut self,
        entries: &[Arc<Entry>],
        steering: &Steering,
        written: &Tree,
        text: &str,
    ) -> Option<Vec<Arc<Entry>>> {
        // A search that is steered towards some tree asks about the words as they stand.
        if matches!(steering, Steering::Towards { .. } | Steering::Arbitrary(_)) {
            return None;
        }
        let mut suspects = self.suspects(entries, written, text);
        if suspects.is_empty() {
            return None;
        }
        let mended = self.choose_forms(&mut suspects, entries, steering)?;
        let criteria = self.parser.criteria.clone();
        let model = criteria.active_model().filter(|_| !suspects.is_empty())?;
        let Rereader { scorer, scores } = &mut self.rereader;
        scorer.read(model, [mended.iter().map(|entry| entry.input(model))]);
        scorer.score(model, 0, scores);
        let meant = self.try_words(&mended, steering, true)?;
        let held = Steering::Pinned(meant.links.clone());
        let Found { mut breaches, strained, .. } = self.try_words(entries, &held, true)?;
        breaches.retain(|breach| !meant.breaches.contains(breach));
        let gain = (meant.weight - written.weight) / criteria.k.get(Criterion::Context);
        let mends_fault =
            written.nodes.iter().filter(|node| node.fault.is_some()).count() > meant.breaches.len();
        let evidence = |suspect: &Suspect| {
            // An infinitive and a finite verb have no feature to disagree in, so their mix-up makes no fault.
            let is_plain = mends_fault || suspect.candidates[0].changes == 0;
            let is_plural =
                entries[suspect.at].word.own_readings().any(|reading| reading.has(grammemes!("Number=Plur")));
            let chosen = &mended[suspect.at].word.readings[meant.readings[suspect.at]];
            let is_for_series =
                is_plural && chosen.has(grammemes!("Number=Sing")) && meant.modifies_series(suspect.at);
            confidence(suspect.log_odds, gain, is_plain, is_for_series)
        };
        let is_reliable = |at: usize| mended[at].word.readings[meant.readings[at]].is_reliable();
        let is_sure = |breach: &Breach| is_reliable(breach.head) && is_reliable(breach.dependent);
        let is_broken =
            if breaches.is_empty() { strained > meant.strained } else { breaches.iter().any(is_sure) };
        if !is_broken || suspects.iter().all(|suspect| evidence(suspect) < LEAST_CONFIDENCE) {
            return None;
        }
        let mut marked = mended.clone();
        for suspect in &suspects {
            let slip = Slip {
                written: entries[suspect.at].word.own_readings().map(|reading| reading.grammemes).collect(),
                alternatives: if self.parser.terse {
                    Vec::new()
                } else {
                    self.alternatives(suspect, &mended, &meant, &held)
                },
                confidence: evidence(suspect),
                breaches: breaches.clone(),
            };
            let Candidate { word, form, .. } = &suspect.candidates[0];
            let meant = Meant { form: form.clone(), price: criteria.slip_price(suspect.log_odds) };
            marked[suspect.at] = self.entry(word.clone().meant_by(slip, &meant));
        }
        std::mem::swap(&mut self.scores, &mut self.rereader.scores);
        Some(marked)
    }
}

/// The probability that a word is wrong, from the network's log-odds of that, from what the tree gains by its
/// correction in the network's units, and from whether the sentence is `plainly` wrong. A plural that may be
/// `for_series` of singular nouns is less likely to be. The numbers are chosen on pairs of a good and a spoiled sentence.
fn confidence(log_odds: f32, gain: f32, plainly: bool, for_series: bool) -> f32 {
    const BIAS: f32 = -3.3;
    const OF_LOG_ODDS: f32 = 0.46;
    const OF_GAIN: f32 = 0.41;
    const IF_PLAIN: f32 = 1.7;
    const IF_FOR_SERIES: f32 = -1.5;
    /// A greater gain says more of the network's confusion than of the word.
    const MOST_GAIN: f32 = 8.0;
    let sum = BIAS
        + OF_LOG_ODDS * log_odds
        + OF_GAIN * gain.min(MOST_GAIN)
        + IF_PLAIN * f32::from(plainly)
        + IF_FOR_SERIES * f32::from(for_series);
    1.0 / (1.0 + (-sum).exp())
}
