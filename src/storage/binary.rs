//! The container of every binary format: 8 bytes of magic, a `u32` version, the payload's length
//! as `u64` and its CRC-32, then the payload. Numbers are little-endian, and each array or string
//! follows its length in bytes as `u64`.

use bytemuck::Pod;

use super::array::{Array, swap_if_big_endian};
use crate::error::{Error, Result, newer_version};

const HEADER: usize = 24;

/// One kind of binary file.
pub(crate) struct Format {
    pub magic: &'static [u8; 8],
    /// The version that is written, and the newest that is read.
    pub version: u32,
    /// What users call such a file.
    pub noun: &'static str,
}

/// FNV-1a. Files store these hashes, so the function can never change.
pub(crate) fn stable_hash(parts: &[&str]) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    parts.iter().fold(0xcbf2_9ce4_8422_2325, |hash, part| step(part.bytes().fold(hash, step), 0xff))
}

pub(crate) struct Encoder {
    bytes: Vec<u8>,
}

impl Encoder {
    pub(crate) fn new(format: &Format) -> Self {
        let mut bytes = [&format.magic[..], &format.version.to_le_bytes()].concat();
        bytes.resize(HEADER, 0);
        Self { bytes }
    }

    pub(crate) fn number(&mut self, value: u64) {
        self.bytes.extend(value.to_le_bytes());
    }

    pub(crate) fn array<T: Pod>(&mut self, values: &[T]) {
        self.number(size_of_val(values) as u64);
        let start = self.bytes.len();
        self.bytes.extend_from_slice(bytemuck::cast_slice(values));
        swap_if_big_endian::<T>(&mut self.bytes[start..]);
    }

    pub(crate) fn text(&mut self, text: &str) {
        self.array(text.as_bytes());
    }

    pub(crate) fn finish(mut self) -> Vec<u8> {
        let (header, payload) = self.bytes.split_at_mut(HEADER);
        header[12..20].copy_from_slice(&(payload.len() as u64).to_le_bytes());
        header[20..].copy_from_slice(&crc32fast::hash(payload).to_le_bytes());
        self.bytes
    }
}

pub(crate) struct Decoder<'a> {
    rest: &'a [u8],
    /// All the bytes, if they are part of the program.
    built_in: Option<&'static [u8]>,
    pub version: u32,
    file: &'a str,
    noun: &'static str,
}

impl<'a> Decoder<'a> {
    pub(crate) fn new(format: &Format, bytes: &'a [u8], file: &'a str) -> Result<Self> {
        let decoder = Self::open(format, bytes, file)?;
        let is_whole = crc32fast::hash(decoder.rest).to_le_bytes() == bytes[20..HEADER];
        decoder.require(is_whole, "its checksum is wrong").map(|()| decoder)
    }

    /// For a file that is part of the program. Tests check it, so that a start need not read it through.
    pub(crate) fn built_in(format: &Format, bytes: &'static [u8], file: &'a str) -> Result<Self> {
        Ok(Self { built_in: Some(bytes), ..Self::open(format, bytes, file)? })
    }

    pub(crate) fn is_built_in(&self) -> bool {
        self.built_in.is_some()
    }

    fn open(format: &Format, bytes: &'a [u8], file: &'a str) -> Result<Self> {
        let noun = format.noun;
        let refuse = |cause: String| Err(Error::file(file, cause));
        if bytes.is_empty() {
            return refuse(format!("the file is empty, not a {noun}"));
        }
        if !format.magic.starts_with(&bytes[..bytes.len().min(8)]) {
            return refuse(format!("this is not a hurma {noun}"));
        }
        let Some((header, rest)) = bytes.split_at_checked(HEADER) else {
            return refuse(format!("the {noun} is cut short; copy or build it again"));
        };
        let field = |from: usize, to: usize| {
            header[from..to].iter().rfold(0, |sum, &byte| sum << 8 | u64::from(byte))
        };
        let (version, length) = (field(8, 12), field(12, 20));
        if version > u64::from(format.version) {
            return refuse(newer_version(noun, version, format.version));
        }
        if (rest.len() as u64) < length {
            let found = rest.len();
            return refuse(format!(
                "the {noun} is cut short ({found} of {length} bytes); copy or build it again"
            ));
        }
        let decoder = Self { rest, built_in: None, version: version as u32, file, noun };
        decoder.require(version > 0 && rest.len() as u64 == length, "its header is wrong")?;
        Ok(decoder)
    }

    pub(crate) fn damaged(&self, detail: &str) -> Error {
        Error::file(self.file, format!("the {} is damaged: {detail}; copy or build it again", self.noun))
    }

    pub(crate) fn require(&self, holds: bool, detail: &str) -> Result<()> {
        if holds { Ok(()) } else { Err(self.damaged(detail)) }
    }

    fn take(&mut self, length: u64) -> Result<&'a [u8]> {
        let split = usize::try_from(length).ok().and_then(|length| self.rest.split_at_checked(length));
        let (taken, rest) = split.ok_or_else(|| self.damaged("a part runs past the end"))?;
        self.rest = rest;
        Ok(taken)
    }

    pub(crate) fn number(&mut self) -> Result<u64> {
        Ok(u64::from_le(bytemuck::pod_read_unaligned(self.take(8)?)))
    }

    fn numbers<T>(&mut self) -> Result<&'a [u8]> {
        let length = self.number()?;
        let bytes = self.take(length)?;
        self.require(bytes.len() % size_of::<T>() == 0, "an array ends in the middle of a number")
            .map(|()| bytes)
    }

    /// An array that stays where it is if the file is built in. It must have `length` elements, if that is given.
    pub(crate) fn long<T: Pod>(&mut self, length: Option<usize>) -> Result<Array<T>> {
        let bytes = self.numbers::<T>()?;
        let array = Array::new(match self.built_in {
            Some(all) => all[all.len() - self.rest.len() - bytes.len()..][..bytes.len()].into(),
            None => bytes.to_vec().into(),
        });
        self.require(length.is_none_or(|length| array.len() == length), "its sizes disagree").map(|()| array)
    }

    pub(crate) fn array<T: Pod>(&mut self) -> Result<Vec<T>> {
        let bytes = self.numbers::<T>()?;
        let mut values = vec![T::zeroed(); bytes.len() / size_of::<T>()];
        let target = bytemuck::cast_slice_mut(&mut values);
        target.copy_from_slice(bytes);
        swap_if_big_endian::<T>(target);
        Ok(values)
    }

    /// An array that must have `length` elements.
    pub(crate) fn sized<T: Pod>(&mut self, length: usize) -> Result<Vec<T>> {
        let values = self.array()?;
        self.require(values.len() == length, "its sizes disagree")?;
        Ok(values)
    }

    /// An array of `length` weights, all of a size that arithmetic cannot overflow on.
    pub(crate) fn weights(&mut self, length: usize) -> Result<Vec<f32>> {
        let values = self.sized::<f32>(length)?;
        self.require(values.iter().all(|value| value.abs() < 1e4), "a weight is out of range")?;
        Ok(values)
    }

    pub(crate) fn text(&mut self) -> Result<&'a str> {
        let length = self.number()?;
        std::str::from_utf8(self.take(length)?).map_err(|_| self.damaged("a name is not UTF-8"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FORMAT: Format = Format { magic: b"HURMATST", version: 2, noun: "sample" };

    fn sample() -> Vec<u8> {
        let mut encoder = Encoder::new(&FORMAT);
        encoder.text("хурма");
        encoder.array(&[1i16, -2, 3]);
        encoder.finish()
    }

    fn refusal(bytes: &[u8]) -> String {
        Decoder::new(&FORMAT, bytes, "f").err().expect("refused").to_string()
    }

    #[test]
    fn reads_back_what_was_written() {
        let bytes = sample();
        let mut decoder = Decoder::new(&FORMAT, &bytes, "f").unwrap();
        assert_eq!(decoder.text().unwrap(), "хурма");
        assert_eq!(decoder.array::<i16>().unwrap(), [1, -2, 3]);
        assert!(decoder.number().is_err());
    }

    #[test]
    fn tells_cut_damaged_and_newer_files_apart() {
        let bytes = sample();
        for length in 1..bytes.len() {
            assert!(refusal(&bytes[..length]).contains("cut short"));
        }
        let changed = |at: usize| {
            let mut bytes = sample();
            bytes[at] += 1;
            refusal(&bytes)
        };
        assert!(changed(0).contains("not a hurma sample"));
        assert!(changed(8).contains("newer hurma"));
        assert!(changed(bytes.len() - 1).contains("damaged"));
    }

    #[test]
    fn the_hash_is_fixed() {
        assert_eq!(stable_hash(&[""]), 0xaf64_724c_8602_eb6e);
        assert_ne!(stable_hash(&["ab", "c"]), stable_hash(&["a", "bc"]));
    }
}
