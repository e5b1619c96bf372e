//! Labelled sentences as hurried people would write them, anew for each batch.
//!
//! The tree and the tags stay those of the good sentence, so the network learns what was meant. A word
//! that got a wrong ending is marked, which teaches the output for slips.

mod haste;
mod slips;
mod usage;

use fastrand::Rng;

use self::usage::Usage;
use super::data::{Example, Types};
use super::targets::Target;
use crate::context::shape::Shape;
use crate::morph::{Grammemes, Word};
use crate::tree::base_relation;

/// The share of sentences in which a slip is tried, and of those, the share in which another is.
const SLIPS: f32 = 0.33;
const SECOND_SLIPS: f32 = 0.08;

pub(super) struct Spoiler<'a> {
    types: &'a Types,
    shape: Shape,
    usage: Usage,
}

/// A batch of sentences with the word types that only they have.
pub(super) struct Spoiled {
    pub examples: Vec<Example>,
    /// They are numbered after those of [`Types`].
    pub new_types: Vec<Word>,
}

/// A word of a good sentence with its labels. The root is its own head.
struct Token<'a> {
    word: &'a Word,
    head: usize,
    /// Without its subtype; empty if it is not known.
    relation: &'a str,
    tags: Grammemes,
}

/// A sentence that is being spoiled.
struct Draft<'a> {
    tokens: Vec<Token<'a>>,
    targets: Vec<Target>,
    /// What is written in place of each word, if anything is.
    written: Vec<Option<Word>>,
    dropped: Vec<bool>,
}

fn tokens<'a>(example: &Example, types: &'a Types, shape: &'a Shape) -> Vec<Token<'a>> {
    let token = |(&word, target): (&u32, &Target)| Token {
        word: &types.words[word as usize],
        head: target.head.likeliest(),
        relation: match target.relation.is_known() {
            true => base_relation(&shape.relations[target.relation.likeliest()]),
            false => "",
        },
        tags: target.grammemes(shape),
    };
    example.words.iter().zip(&example.targets).map(token).collect()
}

/// The dependents of a word that have one of these relations.
fn dependents<'a>(
    tokens: &'a [Token<'a>],
    head: usize,
    relations: &'a [&str],
) -> impl Iterator<Item = usize> + 'a {
    (0..tokens.len())
        .filter(move |&at| at != head && tokens[at].head == head && relations.contains(&tokens[at].relation))
}

fn has_dependent(tokens: &[Token<'_>], head: usize, relations: &[&str]) -> bool {
    dependents(tokens, head, relations).next().is_some()
}

/// One of the options, each as likely as its weight.
fn choose<T>(mut options: Vec<(T, f32)>, random: &mut Rng) -> Option<T> {
    let mut left = random.f32() * options.iter().map(|option| option.1).sum::<f32>();
    let chosen = options.iter().position(|option| {
        left -= option.1;
        left < 0.0
    })?;
    Some(options.swap_remove(chosen).0)
}

impl<'a> Spoiler<'a> {
    /// Learns from the `examples` what good text allows.
    pub(super) fn new<'e>(
        types: &'a Types,
        shape: &Shape,
        examples: impl Iterator<Item = &'e Example>,
    ) -> Self {
        let mut usage = Usage::default();
        examples.for_each(|example| usage.count(&tokens(example, types, shape)));
        Self { types, shape: shape.clone(), usage }
    }

    pub(super) fn spoil(&self, examples: &[&Example], random: &mut Rng) -> Spoiled {
        let mut new_types = Vec::new();
        let examples =
            examples.iter().map(|example| self.spoil_one(example, &mut new_types, random)).collect();
        Spoiled { examples, new_types }
    }

    fn spoil_one(&self, example: &Example, new_types: &mut Vec<Word>, random: &mut Rng) -> Example {
        let mut draft = Draft {
            tokens: tokens(example, self.types, &self.shape),
            targets: example.targets.clone(),
            written: vec![None; example.words.len()],
            dropped: vec![false; example.words.len()],
        };
        if random.f32() < SLIPS {
            for _ in 0..1 + usize::from(random.f32() < SECOND_SLIPS) {
                slips::make(&mut draft, &self.usage, random);
            }
        }
        haste::apply(&mut draft, random);
        let Draft { targets, written, dropped, .. } = draft;
        let place =
            |old: usize| (!dropped[old]).then(|| dropped[..old].iter().filter(|&&gone| !gone).count());
        let mut spoiled = Example::default();
        for (at, (written, target)) in
            written.into_iter().zip(targets).enumerate().filter(|(at, _)| !dropped[*at])
        {
            spoiled.words.push(written.map_or(example.words[at], |word| {
                new_types.push(word);
                (self.types.words.len() + new_types.len() - 1) as u32
            }));
            spoiled.targets.push(Target { head: target.head.renumbered(place), ..target });
        }
        spoiled
    }
}

#[cfg(test)]
mod tests;
