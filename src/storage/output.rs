//! Output files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::error::{Error, Result};

/// A file written beside its destination and renamed by [`OutputFile::commit`]. If it is dropped
/// before that, an older file of the same name stays as it was.
pub(crate) struct OutputFile {
    writer: BufWriter<File>,
    /// `None` for a device or a pipe, which a rename would replace.
    draft: Option<TempPath>,
    path: PathBuf,
}

impl OutputFile {
    pub(crate) fn create(path: &Path) -> Result<Self> {
        Self::open(path).map_err(|error| Error::io(path.display(), error))
    }

    fn open(path: &Path) -> io::Result<Self> {
        let older = fs::metadata(path).ok();
        if older.as_ref().is_some_and(|older| !older.is_file()) {
            return Ok(Self { writer: BufWriter::new(File::create(path)?), draft: None, path: path.into() });
        }
        // Through a symbolic link, it is the target that is replaced.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        fs::metadata(folder)?;
        let draft =
            tempfile::Builder::new().prefix(".hurma-").make_in(folder, |name| File::create_new(name))?;
        let (file, draft) = draft.into_parts();
        if let Some(older) = older {
            file.set_permissions(older.permissions())?;
        }
        Ok(Self { writer: BufWriter::new(file), draft: Some(draft), path })
    }

    pub(crate) fn commit(mut self) -> Result<()> {
        let failed = |error| Error::io(self.path.display(), error);
        self.writer.flush().map_err(failed)?;
        let Some(draft) = self.draft else { return Ok(()) };
        self.writer.get_ref().sync_all().map_err(failed)?;
        drop(self.writer);
        draft.persist(&self.path).map_err(|refusal| failed(refusal.error))
    }

    /// Writes all of `bytes` and commits.
    pub(crate) fn fill(mut self, bytes: &[u8]) -> Result<()> {
        self.write_all(bytes).map_err(|error| Error::io(self.path.display(), error))?;
        self.commit()
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

pub(crate) fn write_file(path: &Path, bytes: &[u8]) -> Result<()> {
    OutputFile::create(path)?.fill(bytes)
}
