//! What to train, and the defaults for all that is not said.

use crate::context::model::{MOST_LAYERS, MOST_RELATIONS, Model, WIDEST};
use crate::context::shape::{LANES, PREDICTED, Shape};
use crate::error::{Error, Result};

#[derive(Default)]
pub(crate) struct Settings {
    pub seed: u64,
    pub epochs: Option<usize>,
    pub hidden: Option<usize>,
    pub layers: Option<usize>,
    pub dropout: Option<f32>,
    pub rate: Option<f32>,
    /// The model to start from.
    pub parent: Option<Model>,
    /// The models that label the raw text and add their doubts to the parsed text.
    pub teachers: Vec<Model>,
    /// Whether to learn one layer from the raw text alone, which is of use only as a parent.
    pub pretrain: bool,
    /// Whether to return the last model in place of the best.
    pub keep_last: bool,
}

/// How fast and how long to learn.
pub(super) struct Pace {
    pub epochs: usize,
    pub rate: f32,
    pub dropout: f32,
    pub batch_words: usize,
    /// Whether embeddings are held back. A small treebank would pull the words that it has away from the
    /// words that it lacks.
    pub cautious: bool,
}

impl Settings {
    /// The parent, if the new network has its sizes and so goes on from all that it knows.
    pub(super) fn continued(&self) -> Option<&Model> {
        self.parent.as_ref().filter(|parent| {
            let Shape { hidden, layers, tags, .. } = &parent.shape;
            let same =
                self.hidden.is_none_or(|own| own == *hidden) && self.layers.is_none_or(|own| own == *layers);
            same && tags.len() == PREDICTED.len() && parent.parses() && !self.pretrain
        })
    }

    /// The new network's shape, before the treebanks add their relations.
    pub(super) fn shape(&self) -> Result<Shape> {
        let mut shape = match self.continued() {
            Some(parent) => parent.shape.clone(),
            None => self.fresh_shape()?,
        };
        for name in self.teachers.iter().flat_map(Model::relations) {
            if !shape.relations.contains(name) {
                shape.relations.push(name.clone());
            }
        }
        if shape.relations.len() > MOST_RELATIONS {
            return Err(Error::Argument("the teachers know more relations than one model holds".to_owned()));
        }
        Ok(shape)
    }

    fn fresh_shape(&self) -> Result<Shape> {
        let parent = self.parent.as_ref().map(|parent| &parent.shape);
        let hidden = self.hidden.or(parent.map(|parent| parent.hidden)).unwrap_or(96);
        let layers = if self.pretrain { 1 } else { self.layers.unwrap_or(2) };
        if !(1..=WIDEST).contains(&hidden)
            || !hidden.is_multiple_of(LANES)
            || !(1..=MOST_LAYERS).contains(&layers)
        {
            return Err(Error::Argument(format!(
                "a network has 1 to {MOST_LAYERS} layers of up to {WIDEST} units, a multiple of {LANES}"
            )));
        }
        Ok(Shape {
            embedding: parent.map_or(128, |parent| parent.embedding),
            hidden,
            layers,
            arc: hidden.min(128),
            label: hidden.min(96),
            relations: Vec::new(),
            tags: Shape::default_tags(),
            slips: false,
        })
    }

    /// For so many words of gold trees and of other text.
    pub(super) fn pace(&self, gold: usize, other: usize) -> Pace {
        /// A treebank of this many words holds nearly every word that has an embedding.
        const LARGE_TREEBANK: usize = 3_000_000;
        let cautious = self.parent.is_some() && other == 0 && gold < LARGE_TREEBANK;
        let mut pace = Pace { epochs: 30, rate: 0.003, dropout: 0.25, batch_words: 600, cautious };
        if cautious && self.continued().is_some() {
            // Adam moves every weight by the rate however little the data says, so a few trees get a low one.
            pace.rate = (1e-7 * gold as f32).min(5e-6 * (gold as f32).sqrt()).min(0.002);
            pace.batch_words = (gold / 20).clamp(100, 600);
            (pace.epochs, pace.dropout) = (20, 0.1);
        }
        Pace {
            epochs: self.epochs.unwrap_or(pace.epochs),
            rate: self.rate.unwrap_or(pace.rate),
            dropout: self.dropout.unwrap_or(pace.dropout),
            ..pace
        }
    }
}
