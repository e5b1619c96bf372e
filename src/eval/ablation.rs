//! The experiment of the Hurma paper (section 3): what each criterion is worth.

use std::fmt;

use serde::Serialize;

use super::annotated::Annotated;
use super::gold::Gold;
use super::scores::{Scores, two_digits};
use crate::criterion::{Criterion, PerCriterion};
use crate::parser::Parser;
use crate::render::table::{align, row};
use crate::text::Sentence;
use crate::text::spelling::clean;
use crate::tree::Parse;
use crate::weight::Steering;

#[derive(Serialize)]
pub(crate) struct Ablation {
    sentences: usize,
    rows: Vec<Setting>,
}

#[derive(Serialize)]
struct Setting {
    criteria: String,
    #[serde(serialize_with = "two_digits")]
    uas: f64,
    #[serde(serialize_with = "two_digits")]
    las: f64,
    #[serde(serialize_with = "two_digits")]
    whole_trees: f64,
}

/// At most 150 characters, and no punctuation but quotes and the final sign.
pub(crate) fn passes_paper_filter(sentence: &Sentence) -> bool {
    let is_sign = |word: usize| !clean(sentence.form(word)).contains(char::is_alphanumeric);
    let is_quote = |word: usize| clean(sentence.form(word)).chars().all(|sign| "\"'`«»„“”‘’".contains(sign));
    let inner = (0..sentence.len()).rfind(|&word| !is_sign(word)).unwrap_or(0);
    sentence.text().chars().count() <= 150 && (0..inner).all(|word| !is_sign(word) || is_quote(word))
}

/// The tree that strict rules give, where they give one, and else the one that all rules give.
/// Without this, a setting that lacks `type` would get the relaxed rules for nothing, and they join anything.
fn strict_first(
    gold: &Gold,
    parser: &Parser,
    steering: &(dyn Fn(&Sentence) -> Steering + Sync),
) -> Vec<Parse> {
    let mut parses = gold.team.parse_steered(&parser.strict(), &gold.sentences, steering);
    let failed: Vec<&mut Parse> = parses.iter_mut().filter(|parse| !parse.tree().is_full()).collect();
    let again = gold.team.parse_steered(
        parser,
        &failed.iter().map(|parse| parse.sentence.clone()).collect::<Vec<_>>(),
        steering,
    );
    failed.into_iter().zip(again).for_each(|(parse, relaxed)| *parse = relaxed);
    parses
}

/// Scores an arbitrary choice, each active criterion alone, each left out, and all together.
pub(crate) fn ablate(gold: &Gold, parser: &Parser, seed: u64, progress: &dyn Fn(f32)) -> Ablation {
    let (parser, all) = (parser.bare(), parser.k());
    let active: Vec<Criterion> =
        all.iter().filter(|(_, k)| *k != 0.0).map(|(criterion, _)| criterion).collect();
    let keeping = |keep: &dyn Fn(Criterion) -> bool| {
        PerCriterion(Criterion::ALL.map(|criterion| if keep(criterion) { all.get(criterion) } else { 0.0 }))
    };
    let mut settings = vec![("arbitrary choice".to_owned(), PerCriterion::default())];
    settings.extend(
        active.iter().map(|&one| (format!("{} alone", one.name()), keeping(&|criterion| criterion == one))),
    );
    settings.extend(
        active.iter().map(|&one| (format!("all but {}", one.name()), keeping(&|criterion| criterion != one))),
    );
    settings.push(("all".to_owned(), all));
    let total = settings.len() as f32;
    let rows = settings.into_iter().enumerate().map(|(index, (criteria, k))| {
        let parser = parser.with_k(k);
        let arbitrary = |sentence: &Sentence| {
            Steering::Arbitrary(seed.wrapping_mul(1 << 32).wrapping_add(sentence.origin.number as u64))
        };
        let parses = match (k.get(Criterion::Type), k.get(Criterion::Context)) {
            _ if index == 0 => strict_first(gold, &parser, &arbitrary),
            (0.0, 0.0) => strict_first(gold, &parser, &|_| Steering::None),
            _ => gold.team.parse(&parser, &gold.sentences),
        };
        let Scores { uas, las, whole_trees, .. } =
            Scores::of(&gold.align(&parses.iter().map(Annotated::of_parse).collect::<Vec<_>>()));
        progress((index + 1) as f32 / total);
        Setting { criteria, uas, las, whole_trees }
    });
    Ablation { sentences: gold.sentences.len(), rows: rows.collect() }
}

impl fmt::Display for Ablation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let two = |value: f64| format!("{value:.2}");
        let mut rows = vec![row![format!("{} sentences", self.sentences), "UAS", "LAS", "whole trees"]];
        rows.extend(
            self.rows.iter().map(|one| row![one.criteria, two(one.uas), two(one.las), two(one.whole_trees)]),
        );
        out.write_str(&align(&rows))
    }
}
