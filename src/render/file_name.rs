//! The format that the name of an output file promises.

use std::path::Path;

use crate::error::{Error, Result};

/// Endings of the text formats, each under its usual one.
const TEXT: [&[&str]; 11] = [
    &["conllu", "conll"],
    &["json", "jsonl", "ndjson"],
    &["tsv"],
    &["csv"],
    &["svg"],
    &["dot", "gv"],
    &["tex", "tikz"],
    &["html", "htm"],
    &["xml", "tei", "fb2"],
    &["yaml", "yml"],
    &["rtf"],
];

/// Endings that no text can stand under, with what to do instead.
const BINARY: [(&[&str], &str); 6] = [
    (&["xlsx", "xls", "xlsm", "ods"], "`find` and `chunk` write .csv, which spreadsheets open"),
    (
        &["png", "jpg", "jpeg", "gif", "webp", "bmp", "tiff", "pdf", "eps"],
        "`parse` draws trees as .svg, .dot and .tex",
    ),
    (&["docx", "doc", "odt", "epub", "pptx"], "name a .txt file"),
    (&["zip", "bz2", "xz", "zst", "7z", "rar", "tar", "tgz"], "a name that ends in .gz is compressed"),
    (
        &["parquet", "feather", "pkl", "pickle", "sqlite", "spacy"],
        "the Python package makes data frames and spaCy documents",
    ),
    (&["lexcomb"], "`hurma lexcomb pack` makes that of a .tsv file"),
];

/// The ending of a name in small letters, before any `.gz`.
fn ending(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy().to_lowercase();
    Some(name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?.1.to_owned())
}

/// The format to write: the one `asked` for, or else the one among `formats` that the name ends in.
/// `None` if neither says. A name that no format of the command suits is refused.
pub(crate) fn format_for<F: Copy>(
    path: Option<&Path>,
    asked: Option<F>,
    formats: &[(&str, F)],
) -> Result<Option<F>> {
    let Some((path, ending)) = path.and_then(|path| Some((path.display(), ending(path)?))) else {
        return Ok(asked);
    };
    let is_own = formats.iter().any(|format| format.0 == ending);
    if let Some((_, fix)) = BINARY.iter().find(|kind| !is_own && kind.0.contains(&&*ending)) {
        return Err(Error::Argument(format!("{path}: this command cannot write .{ending}; {fix}")));
    }
    let Some(kind) = TEXT.iter().find(|kind| kind.contains(&&*ending)).filter(|_| asked.is_none()) else {
        return Ok(asked);
    };
    formats.iter().find(|format| format.0 == kind[0]).map(|format| Some(format.1)).ok_or_else(|| {
        let known: Vec<_> = formats.iter().map(|format| format!(".{}", format.0)).collect();
        Error::Argument(format!(
            "{path}: this command cannot write .{ending}; it writes {}",
            known.join(", ")
        ))
    })
}

/// The same for a command that has one format.
pub(crate) fn check_name(path: Option<&Path>, ending: &str) -> Result<()> {
    format_for(path, None, &[(ending, ())]).map(drop)
}
