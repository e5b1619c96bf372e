//! "Why not mine?": what stands against links that did not win.

use serde::Serialize;

use super::rival::{Rival, describe};
use crate::chart::Chart;
use crate::error::{Error, Result};
use crate::eval::gold::gold_wishes;
use crate::grammar::{Force, Grammar, Rule, Side, State};
use crate::parser::{Worker, build_tree};
use crate::text::Sentence;
use crate::text::spelling::{clean, fold};
use crate::tree::{Link, Tree, gold_heads};
use crate::weight::{Steering, Weights, Wish};

pub(crate) enum Question {
    /// Each is `head:dependent` or `head:dependent:relation`.
    Links(Vec<String>),
    /// The sentence's own CoNLL-U tree.
    Gold,
}

#[derive(Debug, Serialize)]
pub(super) struct Answer {
    pub verdicts: Vec<Verdict>,
    /// The best tree with as many of the links as the grammar allows, if that is not the winner.
    pub rival: Option<Rival>,
}

#[derive(Debug, Serialize)]
pub(super) struct Verdict {
    pub link: String,
    pub won: bool,
    /// The rule that can make it, and whether that is a relaxed one.
    pub rule: Option<String>,
    pub relaxed: bool,
    /// If it won by a relaxed rule, the strict one that makes it in another tree.
    pub strict_rule: Option<String>,
    /// What the nearest strict rules have against it.
    pub refusals: Vec<String>,
}

/// A word by its number or its form.
fn find_word(sentence: &Sentence, name: &str) -> Result<usize> {
    let same: Vec<usize> =
        (0..sentence.len()).filter(|&word| fold(&clean(sentence.form(word))) == fold(&clean(name))).collect();
    match (name.parse::<usize>(), &same[..]) {
        (Ok(number), _) if (1..=sentence.len()).contains(&number) => Ok(number - 1),
        (_, [word]) => Ok(*word),
        (_, []) => Err(Error::Argument(format!(
            "the sentence has no word `{name}`; give its form, or its number from 1 to {}",
            sentence.len()
        ))),
        (_, [first, ..]) => Err(Error::Argument(format!(
            "`{name}` is in the sentence more than once; give its number, such as {}",
            first + 1
        ))),
    }
}

/// What changed a link after the chart made it.
pub(crate) fn editor(grammar: &Grammar, link: &Link<'_>) -> String {
    let rewrite = link.rule.filter(|name| grammar.is_rewrite(name));
    rewrite.map_or("a convention of the model".to_owned(), |name| format!("the rewrite {name}"))
}

fn is_granted(wish: &Wish, word: usize, link: &Link<'_>) -> bool {
    let same_relation = wish.relation.as_deref().is_none_or(|relation| relation == link.relation);
    wish.head == Some(link.head.unwrap_or(word)) && same_relation && link.rule.is_some()
}

/// The states of a dependent and a head that are worth blaming a rule for: those of neighbouring
/// constituents in the chart, or failing that, of the bare words. Likeliest first.
fn candidates(chart: &Chart, weights: &Weights<'_>, dependent: usize, head: usize) -> Vec<[State; 2]> {
    const MOST_PAIRS: usize = 400;
    let of = |word: usize| chart.constituents().filter(move |constituent| constituent.head == word);
    let touching = of(dependent).flat_map(|own| {
        of(head)
            .filter(move |other| own.span.end == other.span.start || other.span.end == own.span.start)
            .map(move |other| [*own.state, *other.state])
    });
    let pairs: Vec<_> = touching.take(MOST_PAIRS).collect();
    let bare =
        |word: usize| weights.leaves()[weights.leaves_of(word)].iter().map(|leaf| *weights.state(leaf));
    if pairs.is_empty() {
        bare(dependent).flat_map(|own| bare(head).map(move |other| [own, other])).collect()
    } else {
        pairs
    }
}

fn refusals(grammar: &Grammar, pairs: &[[State; 2]], side: Side, relation: Option<&str>) -> Vec<String> {
    const SHOWN: usize = 3;
    let fits = |rule: &&Rule| {
        !rule.relaxed
            && rule.force != Force::Forbid
            && relation.is_none_or(|wished| wished == grammar.relations[rule.relation])
    };
    let nearest = |rule| {
        pairs
            .iter()
            .map(|[dependent, head]| grammar.refusal(rule, head, dependent, side))
            .min_by_key(|refusal| refusal.distance)
            .map(|refusal| (rule, refusal))
    };
    let mut found: Vec<_> = grammar.rules.iter().filter(fits).filter_map(nearest).collect();
    found.sort_by_key(|(_, refusal)| refusal.distance);
    let Some((rule, closest)) = found.first() else {
        return vec![format!("no strict rule gives the relation {}", relation.unwrap_or("asked for"))];
    };
    if closest.reasons.is_empty() {
        let mut fitting = pairs.iter().filter(|[dependent, head]| rule.fits(head, dependent, side));
        if let Some(other) =
            fitting.find_map(|[dependent, head]| grammar.overruling(rule, head, dependent, side))
        {
            let verb = if other.force == Force::Forbid { "forbids" } else { "insists on" };
            return vec![format!("{} {verb} {}", other.name, grammar.relations[other.relation])];
        }
        return vec![format!(
            "{} would join them, but no tree holds this link together with the other words",
            rule.name
        )];
    }
    let close = found.iter().take(SHOWN).take_while(|(_, refusal)| refusal.distance <= closest.distance + 4);
    close.map(|(rule, refusal)| format!("{}: {}", rule.name, refusal.reasons.join("; "))).collect()
}

impl Question {
    fn wishes(&self, sentence: &Sentence) -> Result<Vec<Wish>> {
        let Self::Links(links) = self else {
            return gold_heads(sentence).map(|_| gold_wishes(sentence));
        };
        let mut wishes = vec![Wish::default(); sentence.len()];
        for link in links {
            let mut parts = link.splitn(3, ':').map(str::trim);
            let (Some(head), Some(dependent)) = (parts.next(), parts.next()) else {
                return Err(Error::Argument(format!(
                    "`{link}` is not a link; write HEAD:DEPENDENT or HEAD:DEPENDENT:RELATION"
                )));
            };
            let dependent = find_word(sentence, dependent)?;
            let head = if matches!(head, "0" | "root") { dependent } else { find_word(sentence, head)? };
            wishes[dependent] =
                Wish { head: Some(head), relation: parts.next().map(str::to_owned), ..Wish::default() };
        }
        Ok(wishes)
    }

    pub(super) fn answer(&self, worker: &mut Worker, sentence: &Sentence, winner: &Tree) -> Result<Answer> {
        let wishes = self.wishes(sentence)?;
        let bonus = 200.0 * winner.k.iter().map(|(_, k)| k.abs()).sum::<f32>().max(0.01);
        let steering = Steering::Towards { wishes: wishes.clone(), bonus, breaks_ties: false };
        Ok(worker.inspect(sentence, &steering, |parser, chart, weights| {
            let derivation = chart.best(weights);
            let (tree, mut verdicts) = (build_tree(parser, weights, &derivation, None), Vec::new());
            for (word, wish, head) in
                wishes.iter().enumerate().filter_map(|(word, wish)| Some((word, wish, wish.head?)))
            {
                let won = is_granted(wish, word, &winner.link(word));
                let made = Some(if won { winner } else { &tree }.link(word))
                    .filter(|link| is_granted(wish, word, link));
                let relation =
                    wish.relation.as_deref().or(made.as_ref().map(|link| link.relation)).unwrap_or("");
                let link = describe(sentence, word, Some(head).filter(|&head| head != word), relation);
                let strict =
                    Some(tree.link(word)).filter(|link| is_granted(wish, word, link) && !link.relaxed);
                let strict_rule =
                    strict.as_ref().filter(|_| won && winner.link(word).relaxed).and_then(|link| link.rule);
                let (chart_head, chart_relation) = tree.chart_link(word);
                let is_rewritten = made.is_none()
                    && tree.nodes[word].edit.is_some()
                    && chart_head.unwrap_or(word) == head
                    && wish.relation.as_deref().is_none_or(|own| own == chart_relation);
                // The link of a slip is a strict rule's, between the words that were meant.
                let slip =
                    made.as_ref().and_then(|link| link.fault.filter(|fault| link.rule == Some(&fault.rule)));
                let refusals = match (&made, slip) {
                    (_, Some(fault)) => {
                        vec![format!("it is a slip as the words are written: {}", fault.reason)]
                    }
                    (None, _) if is_rewritten => {
                        let editor = editor(parser.grammar(), &tree.link(word));
                        vec![format!("the chart can make it, but {editor} changes it")]
                    }
                    (Some(link), _) if !link.relaxed || strict.is_some() => Vec::new(),
                    _ if head == word => {
                        vec!["no strict root rule takes a sentence with this head".to_owned()]
                    }
                    _ => {
                        let joined = derivation.steps[word]
                            .joined
                            .filter(|_| derivation.steps[word].holder == derivation.steps[word].head)
                            .filter(|_| derivation.steps[word].head == head && made.is_some());
                        let pairs =
                            joined.map_or_else(|| candidates(chart, weights, word, head), |pair| vec![pair]);
                        refusals(parser.grammar(), &pairs, Side::of(head, word), wish.relation.as_deref())
                    }
                };
                let (rule, relaxed) = made.map_or((None, false), |link| {
                    (link.rule.map(str::to_owned), link.relaxed && slip.is_none())
                });
                if !(won && matches!(self, Self::Gold)) {
                    verdicts.push(Verdict {
                        link,
                        won,
                        rule,
                        relaxed,
                        strict_rule: strict_rule.map(str::to_owned),
                        refusals,
                    });
                }
            }
            let possible = verdicts
                .iter()
                .any(|verdict| !verdict.won && verdict.rule.is_some() || verdict.strict_rule.is_some());
            Answer { rival: possible.then(|| Rival::new(sentence, winner, &tree)), verdicts }
        }))
    }
}
