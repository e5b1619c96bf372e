//! A trained network and its file.

use std::fmt;
use std::path::Path;

use multiversion::multiversion;

use super::agreement::{Inflection, OUTCOMES, SIGNALS};
use super::conventions::Conventions;
use super::features::features;
use super::kernel::Dense;
use super::math::quantise;
use super::shape::{DISTANCES, LANES, Shape};
use crate::error::Result;
use crate::morph::{Grammemes, Word};
use crate::prefetch::{prefetch, prefetch_start};
use crate::storage::{Array, Decoder, Encoder, Format, Hashes, write_file};
use crate::text::read_bytes;

const FORMAT: Format = Format { magic: b"HURMANET", version: 3, noun: "context model" };
pub(super) const WIDEST: usize = 1024;
pub(super) const MOST_LAYERS: usize = 8;
pub(super) const MOST_RELATIONS: usize = 255;

/// The network behind the `context` criterion, as `hurma train` writes it.
#[derive(Clone)]
pub struct Model {
    pub(super) shape: Shape,
    pub(super) embeddings: Embeddings,
    /// Forward then backward, layer by layer: `[input, previous state] -> four gates`.
    pub(super) cells: Vec<Dense>,
    pub(super) output: Dense,
    /// The biaffine map, from a dependent's vector to what it asks of a head.
    pub(super) query: Dense,
    pub(super) relation: Dense,
    pub(super) arc_distance: Vec<f32>,
    pub(super) label_distance: Vec<f32>,
    /// A row for each outcome of the agreement tests, added to the relation classifier's hidden layer.
    pub(super) label_agreement: Vec<f32>,
    /// A row for each signal of agreement, added to a word's embedding.
    pub(super) signals: Vec<i16>,
    pub(super) sharpness: Sharpness,
    /// For each relation, the one that it grew out of when training added it; else itself.
    pub(super) origins: Vec<u8>,
    pub(crate) conventions: Conventions,
}

/// What scores are multiplied by to make their probabilities true: the inverses of temperatures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Sharpness {
    pub heads: f32,
    pub relations: f32,
    /// A reading's features are predicted apart but go together, so the sum of their log-probabilities
    /// counts one doubt several times.
    pub readings: f32,
}

impl Sharpness {
    /// That of a model that met no unseen trees, and of every model of version 1.
    pub(super) const UNFITTED: Self = Self { heads: 1.0, relations: 1.0, readings: 0.4 };
}

/// 8-bit rows with a scale each, sorted by feature key.
#[derive(Clone)]
pub(super) struct Embeddings {
    pub keys: Hashes,
    pub scales: Vec<f32>,
    pub rows: Array<i8>,
}

impl Embeddings {
    pub(super) fn new(keys: &[u64], values: &[f32], width: usize) -> Self {
        let step = |row: &[f32]| row.iter().fold(1e-9f32, |most, value| most.max(value.abs())) / 127.0;
        let scales: Vec<f32> = values.chunks_exact(width).map(step).collect();
        let rows =
            values.iter().enumerate().map(|(at, value)| (value / scales[at / width]).round() as i8).collect();
        Self { keys: keys.to_vec().into(), scales, rows }
    }

    #[inline(always)]
    pub(super) fn row(&self, row: usize, width: usize) -> &[i8] {
        bytemuck::cast_slice(&self.rows.bytes()[row * width..][..width])
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn embed(embeddings: &Embeddings, width: usize, word: &Word) -> Box<[i16]> {
    let mut sum = vec![0.0f32; width];
    let (features, keys) = (features(word), &embeddings.keys);
    keys.prefetch(features.iter().map(|feature| feature.key));
    let mut rows = Vec::with_capacity(features.len());
    rows.extend(features.iter().filter_map(|feature| {
        let row = keys.find(feature.key)?;
        prefetch(embeddings.row(row, width));
        prefetch_start(&embeddings.scales[row]);
        Some((row, feature.value))
    }));
    for (row, value) in rows {
        let factor = value * embeddings.scales[row];
        for (sum, &value) in sum.iter_mut().zip(embeddings.row(row, width)) {
            *sum += factor * f32::from(value);
        }
    }
    sum.into_iter().map(quantise).chain(Inflection::of(word).packed()).collect()
}

impl Model {
    /// Reads a model that `hurma train` wrote.
    ///
    /// # Errors
    /// If the file cannot be read, or is cut short, damaged or from a newer version.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        Self::from_bytes(&read_bytes(path.as_ref())?, &path.as_ref().display().to_string())
    }

    /// Reads the bytes of a model file, which errors will call `name`.
    ///
    /// # Errors
    /// If they are cut short, damaged or from a newer version.
    pub fn from_bytes(bytes: &[u8], name: &str) -> Result<Self> {
        Self::decode(Decoder::new(&FORMAT, bytes, name)?)
    }

    pub(crate) fn built_in(bytes: &'static [u8], name: &str) -> Result<Self> {
        Self::decode(Decoder::built_in(&FORMAT, bytes, name)?)
    }

    fn decode(mut file: Decoder<'_>) -> Result<Self> {
        let is_first_version = file.version == 1;
        let shape = read_shape(&mut file)?;
        let keys: Vec<u64> = file.array()?;
        file.require(keys.is_sorted(), "its features are out of order")?;
        let embeddings = Embeddings {
            scales: file.weights(keys.len())?,
            rows: file.long(Some(keys.len() * shape.embedding))?,
            keys: keys.into(),
        };
        let mut dense = |inputs: usize, outputs: usize| -> Result<Dense> {
            Ok(Dense::of_parts(
                inputs,
                &file.sized(inputs * outputs)?,
                file.weights(outputs)?,
                file.weights(outputs)?,
            ))
        };
        let (hidden, layout) = (shape.hidden, shape.layout());
        // Version 1 knew nothing of agreement, which is the same as giving it no weight.
        let mut model = Self {
            embeddings,
            cells: (0..2 * shape.layers)
                .map(|cell| dense(shape.input(cell / 2) + hidden, 4 * hidden))
                .collect::<Result<_>>()?,
            output: dense(2 * hidden, if is_first_version { layout.tags.end } else { layout.width() })?
                .widened(layout.width()),
            query: dense(shape.arc, shape.arc)?,
            relation: dense(shape.label, shape.relation_columns())?,
            arc_distance: file.weights(DISTANCES)?,
            label_distance: file.weights(DISTANCES * shape.label)?,
            label_agreement: vec![0.0; OUTCOMES * shape.label],
            signals: vec![0; SIGNALS * shape.embedding],
            sharpness: Sharpness::UNFITTED,
            origins: (0..shape.relations.len() as u8).collect(),
            conventions: Conventions::default(),
            shape,
        };
        if !is_first_version {
            model.label_agreement = file.weights(model.label_agreement.len())?;
            model.signals = file.sized(model.signals.len())?;
            let factors = file.weights(3)?;
            file.require(factors.iter().all(|&factor| factor > 0.0), "a temperature is not positive")?;
            model.sharpness = Sharpness { heads: factors[0], relations: factors[1], readings: factors[2] };
            model.origins = file.sized(model.origins.len())?;
            let is_older = |(relation, &origin): (usize, &u8)| usize::from(origin) <= relation;
            file.require(model.origins.iter().enumerate().all(is_older), "a relation has no origin")?;
        }
        if file.version >= 3 {
            model.shape.slips = file.number()? != 0;
            model.conventions = Conventions::read(&mut file)?;
        }
        Ok(model)
    }

    /// The bytes of the model's file.
    pub fn to_bytes(&self) -> Vec<u8> {
        // A model that needs nothing of version 3 stays one that earlier releases can read.
        let version = if self.shape.slips || !self.conventions.is_empty() { FORMAT.version } else { 2 };
        let (mut file, shape) = (Encoder::new(&Format { version, ..FORMAT }), &self.shape);
        for size in [shape.embedding, shape.hidden, shape.arc, shape.label, shape.layers] {
            file.number(size as u64);
        }
        file.text(&shape.relations.join(" "));
        let names = |values: &Vec<Grammemes>| {
            values.iter().flat_map(|value| value.names()).collect::<Vec<_>>().join(" ")
        };
        file.text(&shape.tags.iter().map(names).collect::<Vec<_>>().join("\n"));
        file.array(&self.embeddings.keys);
        file.array(&self.embeddings.scales);
        file.array(self.embeddings.rows.bytes());
        for dense in self.cells.iter().chain([&self.output, &self.query, &self.relation]) {
            file.array(&dense.weights());
            file.array(&dense.scales);
            file.array(&dense.bias);
        }
        file.array(&self.arc_distance);
        file.array(&self.label_distance);
        file.array(&self.label_agreement);
        file.array(&self.signals);
        file.array(&[self.sharpness.heads, self.sharpness.relations, self.sharpness.readings]);
        file.array(&self.origins);
        if version >= 3 {
            file.number(shape.slips.into());
            self.conventions.write(&mut file);
        }
        file.finish()
    }

    /// Writes the model to a file, which appears only when it is whole.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        write_file(path.as_ref(), &self.to_bytes())
    }

    /// The relations that the model was trained on.
    pub(crate) fn relations(&self) -> &[String] {
        &self.shape.relations
    }

    /// The name of each of [`Self::relations`] for a grammar that `knows` some names. A relation that
    /// training added and the grammar lacks goes by the name that the model gave such links before.
    pub(crate) fn relations_for(&self, knows: impl Fn(&str) -> bool) -> Vec<&str> {
        let mut names: Vec<&str> = Vec::new();
        for (name, &origin) in self.relations().iter().zip(&self.origins) {
            names.push(names.get(usize::from(origin)).filter(|_| !knows(name)).unwrap_or(&name.as_str()));
        }
        names
    }

    /// Whether it has learned to tell a wrong ending.
    pub(crate) fn knows_slips(&self) -> bool {
        self.shape.slip_column().is_some()
    }

    /// The places among [`Self::relations`] of those that its conventions give to links of a grammar's `relation`.
    pub(crate) fn names_of(&self, relation: &str) -> impl Iterator<Item = usize> {
        (0..self.relations().len()).filter(|&at| self.conventions.renames(relation, &self.relations()[at]))
    }

    /// Whether it has learned from trees. One that is only pretrained has not.
    pub(super) fn parses(&self) -> bool {
        self.arc_distance.iter().any(|&weight| weight != 0.0)
    }

    /// The network's input for a word, which depends on nothing else: its embedding, then its inflection.
    pub(crate) fn embed(&self, word: &Word) -> Box<[i16]> {
        embed(&self.embeddings, self.shape.embedding, word)
    }
}

fn read_shape(file: &mut Decoder<'_>) -> Result<Shape> {
    let mut size = |step: usize, most: usize| {
        let size = usize::try_from(file.number()?).unwrap_or(0);
        file.require((1..=most).contains(&size) && size % step == 0, "a layer has an impossible size")
            .map(|()| size)
    };
    let (embedding, hidden, arc, label) =
        (size(LANES, WIDEST)?, size(LANES, WIDEST)?, size(LANES, WIDEST)?, size(LANES, WIDEST)?);
    let layers = size(1, MOST_LAYERS)?;
    let relations: Vec<String> = file.text()?.split(' ').map(str::to_owned).collect();
    let tags: Vec<Vec<Grammemes>> =
        file.text()?.split('\n').map(|names| names.split(' ').map(Grammemes::select).collect()).collect();
    file.require(relations.len() <= MOST_RELATIONS, "it has too many relations")?;
    let values = || tags.iter().flatten();
    file.require(
        values().count() <= Grammemes::COUNT && values().all(|value| value.indices().count() == 1),
        "it names an unknown grammeme",
    )?;
    Ok(Shape { embedding, hidden, layers, arc, label, relations, tags, slips: false })
}

impl fmt::Debug for Model {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Shape { layers, hidden, .. } = self.shape;
        write!(out, "Model({layers} layers of {hidden}, {} features)", self.embeddings.keys.len())
    }
}
