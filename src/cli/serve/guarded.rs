//! Changing a file that an editor may have open too.

use std::io::{ErrorKind, Write};
use std::path::Path;

use crate::error::{Error, Result};
use crate::storage::OutputFile;

/// The file's text; empty if it is not there.
pub(super) fn read(path: &Path) -> Result<String> {
    // What is written to a pipe or a device cannot be read back, or kept from a half-written state.
    if path.metadata().is_ok_and(|file| !file.is_file()) || path.extension().is_some_and(|end| end == "gz") {
        return Err(Error::file(path.display(), "the workbench writes only plain files"));
    }
    match std::fs::read_to_string(path) {
        Ok(text) => Ok(text),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(String::new()),
        Err(error) if error.kind() == ErrorKind::InvalidData => {
            Err(Error::file(path.display(), "the workbench writes only files in UTF-8; save this one so"))
        }
        Err(error) => Err(Error::io(path.display(), error)),
    }
}

/// Puts `new` in the file's place, whole, unless it has ceased to hold `old` while that was being written.
pub(super) fn replace(path: &Path, old: &str, new: &str) -> Result<()> {
    if path.metadata().is_ok_and(|file| file.permissions().readonly()) {
        return Err(Error::file(path.display(), "the file is read-only"));
    }
    let mut file = OutputFile::create(path)?;
    file.write_all(new.as_bytes())
        .and_then(|()| file.flush())
        .map_err(|error| Error::io(path.display(), error))?;
    if read(path)? != old {
        return Err(Error::file(path.display(), "it was edited just now, and is left as it is; try again"));
    }
    file.commit()
}
