//! The packed table's file.

use std::path::Path;

use super::counts::CountsReader;
use super::pack::pack;
use super::table::{BARE, Lexcomb, Rows, Slot, grand_total};
use crate::error::Result;
use crate::storage::{Array, Decoder, Encoder, Format};
use crate::text::{Decoding, Source, read_bytes};

const FORMAT: Format = Format { magic: b"HURMALEX", version: 1, noun: "lexical table" };

/// Whether a file is a packed table and not counts in TSV.
pub(super) fn is_packed(path: &Path) -> Result<bool> {
    // Looking into a pipe would use it up.
    if !path.is_file() {
        return Ok(false);
    }
    let mut start = Vec::new();
    Source::open(path)?.read_more(&mut start)?;
    Ok(start.starts_with(b"HURMA") || FORMAT.magic.starts_with(&start))
}

impl Lexcomb {
    /// Reads a packed table, or counts in TSV, which it packs.
    ///
    /// # Errors
    /// If the file cannot be read, or is cut short, damaged or from a newer version.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(path.as_ref(), Decoding::Guess)
    }

    pub(crate) fn read(path: &Path, decoding: Decoding) -> Result<Self> {
        if is_packed(path)? {
            return Self::from_bytes(&read_bytes(path)?, &path.display().to_string());
        }
        pack(CountsReader::open(path, decoding)?.collect::<Result<_>>()?, 1, None)
    }

    /// Reads the bytes of a packed table, which errors will call `name`.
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
        let keys: Vec<u64> = file.array()?;
        let (lemmas, spellings): (_, Array<u8>) = (keys.len(), file.long(None)?);
        let lines = || std::str::from_utf8(spellings.bytes()).map(|text| text.matches('\n').count());
        file.require(
            file.is_built_in() || keys.is_sorted() && lines() == Ok(lemmas),
            "its lemmas are out of order",
        )?;
        let relations: Vec<&str> = file.text()?.split_terminator('\n').collect();
        let slot =
            |(relation, preposition): (&&str, u32)| Slot { relation: (*relation).to_owned(), preposition };
        let slots: Vec<Slot> = relations.iter().zip(file.sized(relations.len())?).map(slot).collect();
        let links = read_rows(&mut file, lemmas)?;
        let (link_slots, counts): (Array<u16>, _) =
            (file.long(Some(links.lemmas.len()))?, file.long(Some(links.lemmas.len()))?);
        let known = slots.iter().all(|slot| slot.preposition == BARE || (slot.preposition as usize) < lemmas);
        file.require(
            file.is_built_in() || known && link_slots.iter().all(|slot| usize::from(slot) < slots.len()),
            "a relation is unknown",
        )?;
        let totals: Vec<f32> = file.sized(3 * lemmas)?;
        let prepositions = read_rows(&mut file, lemmas)?;
        let preposition_counts: Array<f32> = file.long(Some(2 * prepositions.lemmas.len()))?;
        let is_count = |count: f32| count == 0.0 || (1.0..1e15).contains(&count);
        file.require(
            file.is_built_in() || totals.iter().copied().chain(preposition_counts.iter()).all(is_count),
            "a count is impossible",
        )?;
        let neighbours = read_rows(&mut file, lemmas)?;
        let (similarities, vectors): (_, Vec<i8>) = (file.sized(neighbours.lemmas.len())?, file.array()?);
        file.require(vectors.len().is_multiple_of(lemmas), "its sizes disagree")?;
        let totals = totals.as_chunks().0.to_vec();
        let total = grand_total(&totals);
        Ok(Self {
            keys: keys.into(),
            seen: Default::default(),
            spellings,
            slots,
            links,
            link_slots,
            counts,
            totals,
            total,
            prepositions,
            preposition_counts,
            neighbours,
            similarities,
            vectors,
        })
    }

    /// The bytes of the packed table's file.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut file = Encoder::new(&FORMAT);
        let write_rows = |file: &mut Encoder, rows: &Rows| {
            file.array(&rows.starts);
            file.array(rows.lemmas.bytes());
        };
        file.array(&self.keys);
        file.array(self.spellings.bytes());
        file.text(&self.slots.iter().flat_map(|slot| [&slot.relation, "\n"]).collect::<String>());
        file.array(&self.slots.iter().map(|slot| slot.preposition).collect::<Vec<_>>());
        write_rows(&mut file, &self.links);
        file.array(self.link_slots.bytes());
        file.array(self.counts.bytes());
        file.array(self.totals.as_flattened());
        write_rows(&mut file, &self.prepositions);
        file.array(self.preposition_counts.bytes());
        write_rows(&mut file, &self.neighbours);
        file.array(&self.similarities);
        file.array(&self.vectors);
        file.finish()
    }
}

fn read_rows(file: &mut Decoder<'_>, lemmas: usize) -> Result<Rows> {
    let rows = Rows { starts: file.sized(lemmas + 1)?, lemmas: file.long(None)? };
    let inside = rows.starts.is_sorted() && rows.starts[lemmas] as usize == rows.lemmas.len();
    file.require(
        file.is_built_in() || inside && rows.lemmas.iter().all(|lemma| (lemma as usize) < lemmas),
        "a row is out of bounds",
    )?;
    Ok(rows)
}
