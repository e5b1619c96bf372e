//! Output files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::TempPath;

use crate::error::{Error, Result};
use crate::interrupt::Interrupt;

/// A file written beside its destination and renamed by [`OutputFile::commit`]. If it is dropped
/// before that, an older file of the same name stays as it was.
///
/// The new file takes the older one's mode and, where the system allows, its owner. A name that ends
/// in `.gz` gets gzip. Through a symbolic link, the link's target is written.
#[derive(Debug)]
pub struct OutputFile {
    writer: BufWriter<Sink>,
    /// `None` for a device, a pipe or an open descriptor, which a rename would replace.
    draft: Option<TempPath>,
    path: PathBuf,
}

#[derive(Debug)]
enum Sink {
    Plain(File),
    Packed(Box<GzEncoder<File>>),
}

impl Sink {
    fn finish(self) -> io::Result<File> {
        match self {
            Self::Plain(file) => Ok(file),
            Self::Packed(packer) => packer.finish(),
        }
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Plain(file) => file.write(bytes),
            Self::Packed(packer) => packer.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Plain(file) => file.flush(),
            Self::Packed(packer) => packer.flush(),
        }
    }
}

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

/// Where a path leads.
enum Target {
    /// A name that is no link. There may be no such file yet.
    Name(PathBuf),
    /// A process's open file, such as `/proc/42/fd/1` or `/dev/fd/1`.
    Descriptor(PathBuf),
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn follow(path: &Path) -> io::Result<Target> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let folder = fs::canonicalize(folder_of(&path))?;
        if folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd") {
            return Ok(Target::Descriptor(folder.join(path.file_name().unwrap_or_default())));
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(Target::Name(path)),
        }
    }
    Err(io::Error::other("its symbolic links lead in a circle"))
}

/// Opens a descriptor's file so that nothing in it is lost. Standard output and error are written
/// through themselves, which keeps the place that the shell will write at next.
fn open_descriptor(link: &Path) -> io::Result<File> {
    #[cfg(unix)]
    {
        use std::os::fd::AsFd;
        let is_own = link.starts_with("/dev/fd")
            || fs::canonicalize("/proc/self").is_ok_and(|own| link.starts_with(own));
        match link.file_name().and_then(|name| name.to_str()).filter(|_| is_own) {
            Some("1") => return Ok(io::stdout().as_fd().try_clone_to_owned()?.into()),
            Some("2") => return Ok(io::stderr().as_fd().try_clone_to_owned()?.into()),
            _ => {}
        }
    }
    File::options().append(true).open(link)
}

/// Gives a draft the owner and the mode of the file that it will replace.
fn inherit(draft: &File, older: &fs::Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away; others may still be able to keep its group.
        let _ = fchown(draft, Some(older.uid()), Some(older.gid()))
            .or_else(|_| fchown(draft, None, Some(older.gid())));
    }
    draft.set_permissions(older.permissions())
}

impl OutputFile {
    /// Starts the file, so that a place that cannot be written is found before any work is done.
    ///
    /// # Errors
    /// If the system refuses.
    pub fn create(path: &Path) -> Result<Self> {
        Self::open(path).map_err(|error| Error::io(path.display(), error))
    }

    fn open(path: &Path) -> io::Result<Self> {
        let is_packed = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
        let writer = |file| {
            BufWriter::new(if is_packed {
                Sink::Packed(Box::new(GzEncoder::new(file, Compression::fast())))
            } else {
                Sink::Plain(file)
            })
        };
        let direct = |file| Ok(Self { writer: writer(file), draft: None, path: path.into() });
        // Through a symbolic link, it is the target that is written.
        let path = match follow(path)? {
            Target::Descriptor(link) => return direct(open_descriptor(&link)?),
            Target::Name(target) => target,
        };
        let older = fs::metadata(&path).ok();
        if older.as_ref().is_some_and(|older| !older.is_file()) {
            return direct(Interrupt::waiting(|| File::create(&path))?);
        }
        let folder = folder_of(&path);
        let draft =
            tempfile::Builder::new().prefix(".hurma-").make_in(folder, |name| File::create_new(name))?;
        let (file, draft) = draft.into_parts();
        if let Some(older) = older {
            inherit(&file, &older)?;
        }
        Ok(Self { writer: writer(file), draft: Some(draft), path })
    }

    /// Puts the file in its place.
    ///
    /// # Errors
    /// If the system refuses; an older file then stays as it was.
    pub fn commit(self) -> Result<()> {
        let failed = |error| Error::io(self.path.display(), error);
        let file =
            self.writer.into_inner().map_err(io::Error::from).and_then(Sink::finish).map_err(failed)?;
        let Some(draft) = self.draft else { return Ok(()) };
        file.sync_all().map_err(failed)?;
        drop(file);
        draft.persist(&self.path).map_err(|refusal| failed(refusal.error))
    }

    /// Writes all of `bytes` and commits.
    ///
    /// # Errors
    /// As for [`Self::commit`].
    pub fn fill(mut self, bytes: &[u8]) -> Result<()> {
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
