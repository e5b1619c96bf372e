//! A grammar's file as it is stored, so that it can be written back in its own encoding.

use std::path::Path;

use encoding_rs::{
    Encoding, IBM866, ISO_8859_5, KOI8_R, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, X_MAC_CYRILLIC,
};

use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::storage::write_file;
use crate::text::{Decoding, read_bytes};

const ENCODINGS: [&Encoding; 8] =
    [UTF_8, WINDOWS_1251, KOI8_R, IBM866, X_MAC_CYRILLIC, ISO_8859_5, UTF_16LE, UTF_16BE];

pub(super) struct StoredText {
    pub text: String,
    encoding: &'static Encoding,
}

impl StoredText {
    pub(super) fn new(text: String) -> Self {
        Self { text, encoding: UTF_8 }
    }

    /// The file of a grammar, with its own line breaks, in the encoding that gives this very grammar.
    pub(super) fn of(grammar: &Grammar, path: &Path) -> Result<Self> {
        let (bytes, whole) = (read_bytes(path)?, grammar.to_string());
        let read = |encoding: &'static Encoding| {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes)?.into_owned();
            let other = Grammar::from_yaml_at(&text, path, Decoding::Guess).ok()?;
            (encoding == UTF_8 || other.to_string().trim_end() == whole.trim_end())
                .then_some(Self { text, encoding })
        };
        ENCODINGS.into_iter().find_map(read).ok_or_else(|| {
            Error::file(path.display(), "rules cannot be added to a file in this encoding; save it as UTF-8")
        })
    }

    fn bytes(&self, path: &Path) -> Vec<u8> {
        if self.encoding == UTF_16LE || self.encoding == UTF_16BE {
            let order = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return self.text.encode_utf16().flat_map(order).collect();
        }
        let (bytes, _, has_lost) = self.encoding.encode(&self.text);
        if has_lost {
            let (path, encoding) = (path.display(), self.encoding.name());
            log::warn!("{path}: it is now in UTF-8, since {encoding} lacks a letter of the new rules");
            return self.text.clone().into_bytes();
        }
        bytes.into_owned()
    }

    pub(super) fn write(&self, path: &Path) -> Result<()> {
        write_file(path, &self.bytes(path))
    }
}
