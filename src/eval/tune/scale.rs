//! Putting all weights on one scale, on which a weight of 1 makes a tree e times as likely.
//!
//! Accuracy does not change when every weight is doubled, but probabilities do. So this fits by likelihood, and only
//! four numbers: `context`, a factor common to the other criteria, and the two penalties. That is few enough to fit on a
//! small treebank, which must be one that the network has not seen.

use rayon::prelude::*;

use super::{Held, tidy};
use crate::chart::Breadth;
use crate::criterion::{Criterion, PerCriterion};
use crate::eval::gold::{Gold, gold_wishes};
use crate::parser::{LONGEST_SENTENCE, Parser, Worker};
use crate::text::Sentence;
use crate::weight::Steering;

/// What a gold link is taken to have at least, since the grammar allows some of them in no tree.
const UNLIKELIEST: f32 = 1e-3;
/// Each number in turn is multiplied or divided by these for as long as that helps.
const STRIDES: [f32; 2] = [1.5, 1.2];
const MOST_MOVES: usize = 6;

/// Factors on `context`, the other criteria, `penalty` and `fault`.
type Factors = [f32; 4];

/// The parser with these factors, and with `type` folded into the weights, so that they read as they count.
fn scaled(parser: &Parser, [context, common, penalty, fault]: Factors) -> Parser {
    let (old, mut types) = (parser.k(), parser.criteria.types.clone());
    let mut k = PerCriterion(old.0.map(|k| tidy(k * common)));
    k.set(Criterion::Context, tidy(old.get(Criterion::Context) * context));
    k.set(Criterion::Type, 1.0);
    let scale = |weight: &mut f32, factor: f32| {
        *weight = (*weight * old.get(Criterion::Type) * factor * 1000.0).round() / 1000.0 + 0.0;
    };
    let rules = types.rules.as_flattened_mut().iter_mut();
    rules
        .chain(&mut types.relations)
        .chain(&mut types.words)
        .chain(&mut types.roots)
        .for_each(|weight| scale(weight, common));
    scale(&mut types.penalty, penalty);
    scale(&mut types.fault, fault);
    parser.with_numbers(k, types)
}

fn log_likelihood(worker: &mut Worker, sentence: &Sentence) -> f64 {
    worker.inspect(sentence, &Steering::None, |parser, chart, weights| {
        let (best, wide) =
            (chart.best(weights), Breadth { margin: 6.0 / weights.unit(), width: 12, pairs: usize::MAX });
        let odds = chart.around(weights, &best, &wide, false).odds(&weights.criteria.grammar, &best);
        let links = gold_wishes(sentence).into_iter().enumerate();
        let shares = links
            .filter_map(|(word, wish)| Some(odds.of(parser.grammar(), word, wish.head?, &wish.relation?)));
        shares.map(|share| f64::from((share + UNLIKELIEST).ln())).sum()
    })
}

pub(super) fn fit(gold: &Gold, parser: &Parser, held: &[Held], progress: &dyn Fn(f32)) -> Parser {
    let sentences: Vec<_> =
        gold.sentences.iter().filter(|sentence| sentence.len() <= LONGEST_SENTENCE).collect();
    let score = |factors| {
        let parser = scaled(parser, factors);
        let share = sentences.len().div_ceil(rayon::current_num_threads()).max(1);
        let each = |sentences: &[&Sentence]| {
            let mut worker = parser.worker();
            sentences.iter().map(|sentence| log_likelihood(&mut worker, sentence)).collect::<Vec<_>>()
        };
        // Summed in order, so that the number of threads changes nothing.
        sentences.par_chunks(share).flat_map_iter(each).collect::<Vec<_>>().iter().sum::<f64>()
    };
    let is_context = |held: &Held| *held == Held::Criterion(Criterion::Context);
    let moves = [
        parser.k().get(Criterion::Context) != 0.0 && !held.iter().any(is_context),
        !held.iter().any(|held| matches!(held, Held::Criterion(_)) && !is_context(held)),
        !held.contains(&Held::Penalty),
        !held.contains(&Held::Fault),
    ];
    let steps: Vec<_> = STRIDES
        .iter()
        .flat_map(|&stride| (0..moves.len()).filter(|&at| moves[at]).map(move |at| (stride, at)))
        .collect();
    let mut best = (score([1.0; 4]), [1.0; 4]);
    for (done, &(stride, at)) in steps.iter().enumerate() {
        let before = best.0;
        for factor in [stride, 1.0 / stride] {
            for _ in 0..MOST_MOVES {
                let mut next = best.1;
                next[at] *= factor;
                match score(next) {
                    better if better > best.0 => best = (better, next),
                    _ => break,
                }
            }
            if best.0 > before {
                break;
            }
        }
        progress((done + 1) as f32 / steps.len() as f32);
    }
    scaled(parser, best.1)
}
