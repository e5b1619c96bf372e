//! What the network should predict, as CoNLL-U gives it.

use std::borrow::Cow;

use crate::context::model::MOST_RELATIONS;
use crate::context::shape::{PREDICTED, Shape};
use crate::error::{Error, Result};
use crate::morph::{Grammemes, grammemes};
use crate::text::Sentence;
use crate::text::conllu::Row;
use crate::tree::base_relation;

/// Up to three likely classes with their probabilities in 255ths. All zero means "do not learn this".
#[derive(Clone, Copy, Default)]
pub(super) struct Soft(pub [(u8, u8); 3]);

impl Soft {
    pub(super) fn certain(class: usize) -> Self {
        Self([(class as u8, 255), (0, 0), (0, 0)])
    }

    pub(super) fn of(probabilities: &[f32]) -> Self {
        Self::of_classes(probabilities.iter().copied().enumerate())
    }

    fn of_classes(probabilities: impl Iterator<Item = (usize, f32)>) -> Self {
        let mut best = [(0, 0.0f32); 4];
        for (class, probability) in probabilities {
            if probability > best[2].1 {
                best[3] = (class, probability);
                best.sort_by(|one, other| other.1.total_cmp(&one.1));
            }
        }
        let total: f32 = best[..3].iter().map(|entry| entry.1).sum();
        Self(std::array::from_fn(|rank| (best[rank].0 as u8, (best[rank].1 / total * 255.0).round() as u8)))
    }

    fn share(self, class: usize) -> f32 {
        self.0.iter().filter(|entry| usize::from(entry.0) == class).map(|entry| f32::from(entry.1)).sum()
    }

    /// Half this, whose likeliest class stays first if it was certain, and half a teacher's doubts.
    /// A tree knows what no single word does.
    pub(super) fn blended(self, doubts: Self) -> Self {
        if !self.is_known() {
            return self;
        }
        let mut classes =
            [self.0, doubts.0].concat().iter().map(|entry| usize::from(entry.0)).collect::<Vec<_>>();
        classes.sort_unstable();
        classes.dedup();
        Self::of_classes(
            classes.into_iter().map(|class| (class, 1.001 * self.share(class) + doubts.share(class))),
        )
    }

    /// Without those of the less likely classes that are not `sound`.
    pub(super) fn pruned(self, sound: impl Fn(usize) -> bool) -> Self {
        let kept = |&(class, share): &(usize, u8)| share > 0 && (class == self.likeliest() || sound(class));
        let entries = self.0.map(|(class, share)| (usize::from(class), share));
        if self.0[1].1 == 0 {
            return self;
        }
        Self::of_classes(entries.into_iter().filter(kept).map(|(class, share)| (class, f32::from(share))))
    }

    /// With each class under its new number. One that has none is left out.
    pub(super) fn renumbered(self, number: impl Fn(usize) -> Option<usize>) -> Self {
        Self(self.0.map(|(class, share)| number(class.into()).map_or((0, 0), |new| (new as u8, share))))
    }

    pub(super) fn is_known(self) -> bool {
        self.0[0].1 > 0
    }

    pub(super) fn likeliest(self) -> usize {
        usize::from(self.0[0].0)
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Target {
    pub head: Soft,
    /// The relation to the likeliest head.
    pub relation: Soft,
    pub tags: [Soft; PREDICTED.len()],
    /// Whether the word is written in another form than the tags say; `None` if that is not to be learned.
    pub slip: Option<bool>,
}

impl Target {
    /// The likeliest value of each feature that is known.
    pub(super) fn grammemes(&self, shape: &Shape) -> Grammemes {
        let known = self.tags.iter().zip(&shape.tags).filter(|(tag, _)| tag.is_known());
        known.fold(Grammemes::EMPTY, |all, (tag, values)| all | values[tag.likeliest()])
    }
}

/// Adds the relations of a sentence that `shape` lacks, after those that it has.
pub(super) fn add_relations(sentence: &Sentence, shape: &mut Shape) -> Result<()> {
    for row in sentence.block.iter().flat_map(|block| &block.rows) {
        let name = relation_name(row);
        if name != "_" && !shape.relations.iter().any(|known| *known == name) {
            if shape.relations.len() == MOST_RELATIONS {
                let cause =
                    format!("`{name}` is one more than the {MOST_RELATIONS} relations that a model holds");
                return Err(Error::line(&sentence.origin.file, row.line, cause));
            }
            shape.relations.push(name.into_owned());
        }
    }
    Ok(())
}

/// A model's file parts the names by spaces.
fn relation_name(row: &Row) -> Cow<'_, str> {
    if row.relation.contains(' ') {
        row.relation.replace(' ', "_").into()
    } else {
        row.relation.as_str().into()
    }
}

/// Reads the item `KEY=CLASS:SHARE,...` of MISC, in which a teacher gives its likeliest classes.
fn doubts(
    row: &Row,
    key: &str,
    classes: usize,
    class: impl Fn(&str) -> Option<usize>,
) -> Result<Option<Soft>, String> {
    let Some(list) = row.misc.split('|').find_map(|item| item.strip_prefix(key)?.strip_prefix('=')) else {
        return Ok(None);
    };
    let mut probabilities = vec![0.0; classes];
    for item in list.split(',') {
        let (name, share) = item
            .rsplit_once(':')
            .and_then(|(name, share)| {
                Some((name, share.parse().ok().filter(|share| (0.0..=1.0).contains(share))?))
            })
            .ok_or_else(|| format!("`{item}` in {key} is not a name, a colon and a probability"))?;
        if let Some(probability) = class(name).and_then(|class| probabilities.get_mut(class)) {
            *probability = share;
        }
    }
    Ok(probabilities.iter().any(|&share| share > 0.0).then(|| Soft::of(&probabilities)))
}

/// The targets of parsed text, with the probabilities that its MISC gives for heads and relations.
pub(super) fn parsed_targets(sentence: &Sentence, shape: &Shape) -> Result<Vec<Target>> {
    let mut targets = targets(sentence, shape);
    let rows = sentence.block.iter().flat_map(|block| &block.rows);
    for (word, (target, row)) in targets.iter_mut().zip(rows).enumerate() {
        let refuse = |cause| Error::line(&sentence.origin.file, row.line, cause);
        let head = |number: &str| Some(number.parse::<usize>().ok()?.checked_sub(1).unwrap_or(word));
        let relation = |name: &str| shape.relations.iter().position(|known| known == name);
        if let Some(heads) = doubts(row, "Heads", sentence.len(), head).map_err(refuse)? {
            target.head = target.head.blended(heads);
        }
        if let Some(relations) = doubts(row, "Relations", shape.relations.len(), relation).map_err(refuse)? {
            target.relation = target.relation.blended(relations);
        }
    }
    Ok(targets)
}

/// What the rows of a sentence say. Whatever they leave blank is not learned.
pub(super) fn targets(sentence: &Sentence, shape: &Shape) -> Vec<Target> {
    let class = |found: Option<usize>| found.map_or_else(Soft::default, Soft::certain);
    let relation = |name: &str| shape.relations.iter().position(|known| known == name);
    let target = |(word, row): (usize, &Row)| {
        let ((grammemes, _), name) = (Grammemes::parse(&row.upos, &row.feats), relation_name(row));
        Target {
            head: class(row.head.map(|head| head.checked_sub(1).unwrap_or(word))),
            relation: class(row.head.and(relation(&name).or_else(|| relation(base_relation(&name))))),
            tags: std::array::from_fn(|feature| {
                class(shape.tags[feature].iter().position(|value| grammemes.has_any(*value)))
            }),
            // A word that its annotators marked may be a slip, or a typo of any other kind.
            slip: (!grammemes.has_any(grammemes!("Typo=Yes"))).then_some(false),
        }
    };
    sentence.block.iter().flat_map(|block| &block.rows).enumerate().map(target).collect()
}
