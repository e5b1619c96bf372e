//! Telling what a file is from its first bytes.

use std::fmt;
use std::str::FromStr;

use encoding_rs::{
    EUC_KR, GBK, IBM866, ISO_8859_5, KOI8_R, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251,
    WINDOWS_1252, X_MAC_CYRILLIC,
};

use crate::dictionary::dictionary;
use crate::error::Error;

/// A character encoding, parsed from a name such as `utf-8`, `utf-16`, `cp1251`, `koi8-r` or `cp866`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(super) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let label = name.to_lowercase().replace('_', "-");
        let label = label.trim_end_matches("-sig").replace("16-", "16");
        let label = match label.as_str() {
            "1251" | "windows1251" | "win1251" => "cp1251",
            "koi8r" => "koi8-r",
            "utf16" | "utf16le" => "utf-16le",
            other => other,
        };
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(Self).ok_or_else(|| {
            Error::Argument(format!("unknown encoding `{name}`; try utf-8, utf-16, cp1251, koi8-r or cp866"))
        })
    }
}

impl Encoding {
    pub(super) fn is_wide(self) -> bool {
        self.0 == UTF_16LE || self.0 == UTF_16BE
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.0.name())
    }
}

/// How a file's encoding is settled.
#[derive(Clone, Copy)]
pub(crate) enum Decoding {
    Guess,
    Named(Encoding),
    /// By a guess, or as this if the guess is doubtful.
    InDoubt(Encoding),
    /// As the file says of itself, unless its bytes plainly show that it was saved anew.
    Declared(Encoding),
}

impl From<Option<Encoding>> for Decoding {
    fn from(encoding: Option<Encoding>) -> Self {
        encoding.map_or(Self::Guess, Self::Named)
    }
}

pub(super) struct Guess {
    pub encoding: Encoding,
    pub doubtful: bool,
}

impl Guess {
    /// Whether it proves a file's own word wrong. Editors keep the declaration when they save as UTF-8 or
    /// from it, and put in Latin-1 when they know no better.
    pub(super) fn refutes(&self, declared: Encoding) -> bool {
        self.encoding != declared
            && (self.encoding.0 == UTF_8
                || self.encoding.is_wide()
                || declared.0 == UTF_8
                || declared.0 == WINDOWS_1252 && !self.doubtful)
    }
}

/// What kind of file this is and what to do with it, if it is not plain text.
pub(super) fn foreign_format(start: &[u8]) -> Option<&'static str> {
    let holds = |part: &[u8]| start.windows(part.len()).any(|window| window == part);
    Some(match start {
        [b'%', b'P', b'D', b'F', b'-', ..] => "a PDF; extract its text first: pdftotext FILE.pdf FILE.txt",
        [b'P', b'K', 3, 4, ..] if holds(b"word/") => "a Word document (.docx), not plain text",
        [b'P', b'K', 3, 4, ..] if holds(b"xl/") => "an Excel workbook (.xlsx), not plain text",
        [b'P', b'K', 3, 4, ..] => "a ZIP archive or an office document (.docx, .odt), not plain text",
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            "an old Office document (.doc, .xls), or one with a password; save it as .docx or .xlsx"
        }
        [b'{', b'\\', b'r', b't', b'f', ..] => "an RTF document; save it as .docx or as plain text",
        [0x89, b'P', b'N', b'G', ..] | [0xff, 0xd8, 0xff, 0xe0 | 0xe1 | 0xdb, ..] => {
            "a binary image, not text"
        }
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..]
        | [0xfd, b'7', b'z', b'X', ..]
        | [0x28, 0xb5, 0x2f, 0xfd, ..] => "compressed with bzip2, xz or zstd; unpack it, or use gzip",
        _ if start.get(257..263).is_some_and(|mark| mark == b"ustar\0" || mark == b"ustar ")
            && start[..100].contains(&0) =>
        {
            "a tar archive; unpack it, and name the folder"
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "in UTF-32; save it as UTF-8",
        _ if wide(start).is_none() && is_binary(start) => "a binary file, not text",
        _ => return None,
    })
}

fn is_binary(sample: &[u8]) -> bool {
    let controls = sample.iter().filter(|&&byte| byte < 9 || (14..26).contains(&byte)).count();
    // A stray NUL in a scraped text is no reason to refuse it.
    controls * 50 > sample.len()
        && (controls > 2 || std::str::from_utf8(sample).is_err() || controls == sample.len())
}

/// UTF-16, by its byte-order mark or by the high bytes of Latin (0) and Cyrillic (4) letters.
pub(super) fn wide(sample: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    if let Some((encoding, _)) = encoding_rs::Encoding::for_bom(sample) {
        return (encoding != UTF_8).then_some(encoding);
    }
    let fits = |high: usize| {
        let letter = |pair: &&[u8]| pair[high] == 4 || (pair[high] == 0 && pair[1 - high] >= 9);
        sample.chunks_exact(2).filter(letter).count() * 10 > sample.len() / 2 * 7
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(high, _)| fits(high)).map(|(_, encoding)| encoding)
}

/// Guesses the encoding. `None` means that the sample is ASCII, which decides nothing.
pub(super) fn guess(sample: &[u8], at_start: bool) -> Option<Guess> {
    let sure = |encoding| Some(Guess { encoding: Encoding(encoding), doubtful: false });
    if at_start && let Some(encoding) = wide(sample) {
        return sure(encoding);
    }
    if sample.is_ascii() {
        return None;
    }
    let (mut good, mut bad) = (0, 0);
    for chunk in sample.utf8_chunks() {
        good += chunk.valid().bytes().filter(|byte| !byte.is_ascii()).count();
        bad += chunk.invalid().len();
    }
    // A few bad bytes are damage in a UTF-8 file, to be reported with their line.
    let only_cut = std::str::from_utf8(sample).err().is_none_or(|error| error.error_len().is_none());
    if good > 4 * bad || (only_cut && good > 0) {
        return sure(UTF_8);
    }
    Some(guess_code_page(sample))
}

/// The code page under which the most letters make up Russian words.
fn guess_code_page(sample: &[u8]) -> Guess {
    // Only words with bytes past ASCII tell, and they may stand far apart.
    let words = sample.split(u8::is_ascii_whitespace).filter(|word| !word.is_ascii());
    let near = |word: &[u8]| word.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(32);
    let sample: Vec<u8> =
        words.flat_map(|word| word[near(word)..].iter().chain(b" ")).copied().take(4096).collect();
    let sample = &sample[..];
    let known_letters = |encoding: &'static encoding_rs::Encoding| -> usize {
        let (text, _) = encoding.decode_without_bom_handling(sample);
        let words = text.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_ascii());
        // One code page shows another's text with its letter case turned over.
        let plausible = |word: &&str| {
            let tail = || word.chars().skip(1);
            tail().all(char::is_lowercase) || word.chars().all(char::is_uppercase)
        };
        let length = |word: &str| word.chars().count();
        words
            .filter(plausible)
            .filter(|word| length(word) > 1 && dictionary().is_known(word))
            .map(length)
            .sum()
    };
    // The East Asian pages have Cyrillic letters too.
    let pages = [WINDOWS_1251, KOI8_R, IBM866, X_MAC_CYRILLIC, ISO_8859_5, GBK, SHIFT_JIS, EUC_KR]
        .map(|page| (page, known_letters(page)));
    let (best, letters) = pages.into_iter().rev().max_by_key(|page| page.1).unwrap_or((WINDOWS_1251, 0));
    let high = sample.iter().filter(|byte| !byte.is_ascii()).count();
    if letters * (if best.is_single_byte() { 2 } else { 4 }) > high {
        return Guess { encoding: Encoding(best), doubtful: letters < 8 };
    }
    // Signs such as © and « are the same in Windows-1251 and 1252, and Russian may yet follow them.
    let (signs, _) = WINDOWS_1251.decode_without_bom_handling(sample);
    if !signs.contains(|sign: char| sign.is_alphabetic() && !sign.is_ascii()) {
        return Guess { encoding: Encoding(WINDOWS_1251), doubtful: true };
    }
    let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
    detector.feed(sample, true);
    let detected = detector.guess(Some(b"ru"), chardetng::Utf8Detection::Deny);
    let encoding = if detected.is_single_byte() {
        detected
    } else if high * 4 > sample.len() {
        best
    } else {
        WINDOWS_1252
    };
    Guess { encoding: Encoding(encoding), doubtful: true }
}
