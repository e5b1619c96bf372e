//! The network with a plain projective decoder, to show what the grammar adds.

use super::annotated::Annotated;
use crate::context::{Scorer, Scores, best_projective_tree};
use crate::error::{Error, Result};
use crate::morph::Reading;
use crate::parser::Parser;
use crate::text::Sentence;
use crate::tree::base_relation;

/// Overwrites a copy of `gold` with the network's own best readings, tree and relations.
pub(super) fn network_alone(parser: &Parser, sentence: &Sentence, gold: &Annotated) -> Result<Annotated> {
    let model = parser
        .criteria
        .active_model()
        .ok_or_else(|| Error::Argument("with no grammar, `context` must not be 0".to_owned()))?;
    let (entries, mut scorer, mut scores) = (parser.entries(sentence), Scorer::default(), Scores::default());
    scorer.read(model, [entries.iter().map(|entry| entry.input(model))]);
    scorer.score(model, 0, &mut scores);
    let heads = best_projective_tree(entries.len(), |head, dependent| scores.heads(dependent)[head]);
    let (mut tree, mut relations) = (gold.clone(), Vec::new());
    for (index, word) in tree.words.iter_mut().enumerate() {
        scores.relations(model, heads[index], index, &mut relations);
        let best = (0..relations.len())
            .max_by(|&one, &other| relations[one].total_cmp(&relations[other]))
            .unwrap_or(0);
        let weight = |reading: &Reading| {
            scores.reading(index, reading.grammemes) + 0.1 * reading.probability().max(1e-4).ln()
        };
        let readings = &entries[index].word.readings;
        let reading = readings
            .iter()
            .max_by(|one, other| weight(one).total_cmp(&weight(other)))
            .unwrap_or(&readings[0]);
        (word.lemma, word.upos, word.feats) =
            (reading.lemma().to_owned(), reading.upos().to_owned(), reading.feats());
        word.head = Some(heads[index]).filter(|&head| head != index);
        word.deprel = model.relations()[best].clone();
        word.relation = base_relation(&word.deprel).to_owned();
    }
    Ok(tree)
}
