//! Each word's readings. None is left out: those that matter get a row, and the rest are listed in short.

use serde::Serialize;

use crate::grammar::Grammar;
use crate::morph::Reading;
use crate::render::json::round;
use crate::render::table::{align, row};
use crate::text::Sentence;
use crate::tree::Tree;
use crate::weight::{Leaf, Weights};

/// Of the readings that no tree in view has, only those that weigh at most this much less than the best of their word get
/// a row, and only so many.
const UNLIKELY: f64 = 3.0;
const MOST_ROWS: usize = 4;

#[derive(Debug, Serialize)]
pub(super) struct ReadingRecord {
    reading: String,
    /// The word rule that made it a constituent.
    rule: Option<String>,
    probability: f64,
    weight: f64,
    chosen: bool,
    /// The analyses that have it, from 1.
    analyses: Vec<usize>,
    /// With its place among the word's.
    #[serde(skip)]
    own: (usize, Reading),
}

impl ReadingRecord {
    /// For each word. `trees` are the analyses.
    pub(super) fn all(grammar: &Grammar, weights: &Weights<'_>, trees: &[Tree]) -> Vec<Vec<Self>> {
        let record = |leaf: &Leaf| {
            let reading = &weights.entries[leaf.word].word.readings[leaf.reading];
            let has_it = |tree: &Tree| tree.nodes[leaf.word].reading == leaf.reading;
            Self {
                reading: reading.to_string(),
                rule: leaf.rule.map(|rule| grammar.words[usize::from(rule)].name.clone()),
                probability: round(reading.probability().into(), 4),
                weight: round(leaf.weight.into(), 4),
                chosen: has_it(&trees[0]),
                analyses: (1..).zip(trees).filter(|(_, tree)| has_it(tree)).map(|(rank, _)| rank).collect(),
                own: (leaf.reading, reading.clone()),
            }
        };
        let of_word = |word| weights.leaves()[weights.leaves_of(word)].iter().map(record).collect();
        (0..weights.words()).map(of_word).collect()
    }

    fn lexeme(&self) -> String {
        format!("{} {}", self.own.1.lemma(), self.own.1.upos())
    }

    /// The values of the features that tell it from the others of its lexeme, as `Gen Sing`.
    fn in_short(&self, all: &[Self]) -> String {
        let alike: Vec<_> = all
            .iter()
            .filter(|other| other.lexeme() == self.lexeme())
            .map(|other| other.own.1.feats())
            .collect();
        let is_telling = |pair: &&str| {
            alike.len() == 1 || alike.iter().any(|feats| feats.split('|').all(|own| own != *pair))
        };
        let feats = self.own.1.feats();
        let values = feats.split('|').filter(is_telling).map(|pair| match pair.split_once('=') {
            Some((name, "Yes")) => name,
            Some((_, value)) if value.len() > 1 => value,
            _ => pair,
        });
        values.collect::<Vec<_>>().join(" ")
    }
}

/// `in_view` has, for each further tree that is spoken of, the place of each word's reading.
pub(super) fn tables(sentence: &Sentence, readings: &[Vec<ReadingRecord>], in_view: &[&[usize]]) -> String {
    let (mut rows, mut rest) =
        (vec![row!["", "word", "", "reading", "probability", "weight", "analyses"]], Vec::new());
    for (word, all) in readings.iter().enumerate() {
        let mut ranked: Vec<_> = all.iter().collect();
        ranked.sort_by(|one, other| other.chosen.cmp(&one.chosen).then(other.weight.total_cmp(&one.weight)));
        let best = all.iter().map(|one| one.weight).fold(f64::MIN, f64::max);
        let mut lexemes: Vec<(String, Vec<String>)> = Vec::new();
        for (place, one) in ranked.into_iter().enumerate() {
            let is_used = !one.analyses.is_empty() || in_view.iter().any(|tree| tree[word] == one.own.0);
            if is_used || place < MOST_ROWS && one.weight >= best - UNLIKELY {
                let (number, form) = if place == 0 {
                    ((word + 1).to_string(), sentence.form(word))
                } else {
                    Default::default()
                };
                let analyses: Vec<_> = one.analyses.iter().map(usize::to_string).collect();
                let (probability, weight) = (format!("{:.3}", one.probability), format!("{:.2}", one.weight));
                let star = if one.chosen { "*" } else { "" };
                rows.push(row![number, form, star, one.reading, probability, weight, analyses.join(",")]);
            } else if let Some((_, forms)) = lexemes.iter_mut().find(|(lexeme, _)| *lexeme == one.lexeme()) {
                forms.push(one.in_short(all));
            } else {
                lexemes.push((one.lexeme(), vec![one.in_short(all)]));
            }
        }
        rest.extend(
            lexemes
                .iter()
                .map(|(lexeme, forms)| row![word + 1, sentence.form(word), lexeme, forms.join(", ")]),
        );
    }
    let rest = (!rest.is_empty()).then(|| format!("Less likely readings\n{}", align(&rest)));
    format!("Readings (* is chosen)\n{}{}", align(&rows), rest.unwrap_or_default())
}
